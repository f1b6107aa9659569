// The Shapley value (1953): what each player adds on joining, averaged over all orders of joining.
import type { Found } from '../base/abilities.ts';
import type { BaseGame } from '../base/game.ts';
import type { Contribution, Group, Narrator, Told } from '../base/narrator.ts';
import { fractionsOf } from '../engines/simplex/row.ts';
import { add, ZERO } from '../exact/fraction.ts';
import { membersOf } from '../table/coalition.ts';
import { shapleyValue } from '../table/shapley.ts';
import type { Table } from '../table/table.ts';
import type { Rule } from './rule.ts';

export const shapley: Rule<'shapley'> = {
  name: 'shapley',
  title: 'Shapley value',
  idea: 'gives each player the value that it adds on joining, averaged over all orders of joining',
  costIdea: 'has each player pay the cost that it adds on joining, averaged over all orders of joining',
  solve(game, { onProgress }) {
    onProgress({ phase: 'shapley', done: 0, total: 1 });
    return { gains: fractionsOf(shapleyValue(game.table)) };
  },
  explain,
};

/** A coalition without the player, and what the player adds to its gain. */
interface Joining extends Group {
  readonly added: bigint;
}

function explain(game: BaseGame, say: Narrator, { evidence }: Found): Told {
  const { name, player, isCost, gains } = say;
  const joining = (members: number[]): Joining => {
    const value = game.gain(members);
    const added = game.gain([...members, player].sort((a, b) => a - b)) - value;
    return { members, value, added, payoff: members.reduce((paid, other) => add(paid, gains[other]), ZERO) };
  };
  const others = game.everybody.filter((other) => other !== player);
  const last = joining(others);
  // Where no engine ran, nobody adds anything but the last of the earners.
  const extremes = evidence?.engine === 'none' ? [[], last.added > 0n ? others : []] : extremesOf(game.table, player);
  const [least, most] = say.byPayoff(joining(extremes[0]), joining(extremes[1]));

  const adding = (joined: Joining): string =>
    `${say.amount([player], joined.added)}, ${joined.members.length > 0 ? `on joining ${say.group(joined)}` : 'on coming first'}`;
  const sentences = [
    `That is what ${name} adds to the ${isCost ? 'cost' : 'value'} on average, if the players join one by one in a random order.`,
  ];
  if (least.added === most.added) {
    sentences.push(`${name} adds ${say.amount([player], last.added)} in every order.`);
  } else {
    sentences.push(`The least that ${name} adds is ${adding(least)}.`, `The most is ${adding(most)}.`);
    const isLastNew = [least, most].every(({ members }) => members.length < others.length);
    if (isLastNew) sentences.push(`Coming last, ${name} adds ${adding(last)}.`);
  }
  const fact = (joined: Joining): Contribution => ({
    ...say.standing(joined),
    added: game.stated([player], joined.added),
  });
  return { sentences, facts: { contributions: { least: fact(least), most: fact(most), last: fact(last) } } };
}

/** The coalitions to whose gain a player adds least and most. */
function extremesOf(table: Table, player: number): number[][] {
  const bit = 1 << player;
  const { doubles } = table;
  const added =
    2n * table.largest <= Number.MAX_SAFE_INTEGER
      ? (others: number): number => doubles[others | bit] - doubles[others]
      : (others: number): bigint => table.at(others | bit) - table.at(others);

  let [least, most] = [0, 0];
  let [leastAdded, mostAdded] = [added(0), added(0)];
  for (let others = 0; others <= table.all; others = ((others | bit) + 1) & ~bit) {
    const amount = added(others);
    if (amount < leastAdded) [least, leastAdded] = [others, amount];
    if (amount > mostAdded) [most, mostAdded] = [others, amount];
  }
  return [least, most].map(membersOf);
}
