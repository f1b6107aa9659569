// The Shapley value (1953): what each player adds on joining, averaged over all orders of joining.

import type { Found, Request } from '../base/abilities.ts';
import type { BaseGame } from '../base/game.ts';
import type { Contribution, Group, Narrator, Told } from '../base/narrator.ts';
import { restOn } from '../base/run.ts';
import { joinerOf, tableLimitOf, tableOf } from '../base/values.ts';
import { termsFor } from '../base/words.ts';
import { fractionsOf } from '../engines/simplex/row.ts';
import { fraction } from '../exact/fraction.ts';
import { shuffler } from '../exact/random.ts';
import type { OnProgress } from '../progress.ts';
import { membersOf } from '../table/coalition.ts';
import { shapleyValue } from '../table/shapley.ts';
import type { Table } from '../table/table.ts';
import { grouped } from '../text.ts';
import type { Rule } from './rule.ts';

export const shapley: Rule<'shapley'> = {
  name: 'shapley',
  title: 'Shapley value',
  idea: 'gives each player the value that it adds on joining, averaged over all orders of joining',
  costIdea: 'has each player pay the cost that it adds on joining, averaged over all orders of joining',
  aliases: ['Shapley-Shubik'],
  takes: ['samples', 'seed'],
  solve(game, { samples, seed = 1, onProgress }) {
    if (samples) return sampled(game, samples, seed, onProgress);
    onProgress({ phase: 'shapley', done: 0, total: 1 });
    return { gains: fractionsOf(shapleyValue(tableOf(game))) };
  },
  explain(game, say, found, request) {
    const told = explain(game, say, found);
    return game.family === 'voting' ? { ...told, sentences: [inVote(game, say, found, request)] } : told;
  },
};

/** Every order hands out the whole total, so the averages add up exactly too. */
function sampled(game: BaseGame, samples: number, seed: number, onProgress: OnProgress): Found {
  const [join, shuffle] = [joinerOf(game), shuffler(seed)];
  const order = Int32Array.from(game.everybody);
  const [sums, squares] = [0, 1].map(() => game.players.map(() => 0n));
  for (let done = 0; done < samples; done++) {
    onProgress({ phase: 'shapley', done, total: samples });
    shuffle(order);
    join(order).forEach((added, player) => {
      if (added === 0n) return;
      sums[player] += added;
      squares[player] += added * added;
    });
  }
  const count = BigInt(samples);
  restOn(`The Shapley value is estimated from ${grouped(samples)} random orders (seed ${seed}), so it is not exact.`);
  return {
    gains: sums.map((sum) => fraction(sum, count)),
    variances: sums.map((sum, player) => fraction(count * squares[player] - sum * sum, count * count * (count - 1n))),
  };
}

/** A voter adds 1 in the orders in which its vote reaches the quota, and 0 in the rest. */
function inVote(game: BaseGame, say: Narrator, { gains, variances }: Found, { samples }: Request): string {
  const { name, player } = say;
  const orders = samples ? BigInt(samples) : game.everybody.reduce((product, i) => product * BigInt(i + 1), 1n);
  const count = (orders * gains[player].numerator) / gains[player].denominator;
  const lead = `If the members vote yes one by one, ${name} casts the deciding vote`;
  if (!variances) return `${lead} ${say.often(count, orders, 'orders')}.`;
  return `${lead} ${say.often(count, orders, 'random orders')}. The standard error is ${say.error(variances[player])}.`;
}

/** A coalition without the player, and what the player adds to its gain. */
interface Joining extends Group {
  readonly added: bigint;
}

function explain(game: BaseGame, say: Narrator, { evidence, variances }: Found): Told {
  const { name, player, isCost } = say;
  const joining = (members: number[]): Joining => {
    const value = game.gain(members);
    const added = game.gain([...members, player].sort((a, b) => a - b)) - value;
    return { members, value, added };
  };
  const others = game.everybody.filter((other) => other !== player);
  const last = joining(others);
  const subject = `${name}'s ${termsFor(isCost).payoff}`;
  const average = `what ${name} adds to the ${termsFor(isCost).value} on average, if the players join one by one in a random order`;
  if (variances || (tableLimitOf(game) && evidence?.engine !== 'none')) {
    const error = variances && say.error(variances[player]);
    const [first, final] = [game.singles[player], last.added].map((gain) => say.amount([player], gain));
    const sentences = [
      error ? `${subject} is an estimate of ${average}. Its standard error is ${error}.` : `${subject} is ${average}.`,
      `Coming first, ${name} adds ${first}, and coming last ${final}.`,
    ];
    return { sentences };
  }
  // Where no engine ran, nobody adds anything but the last of the earners.
  const extremes =
    evidence?.engine === 'none' ? [[], last.added > 0n ? others : []] : extremesOf(tableOf(game), player);
  const [least, most] = say.byPayoff(joining(extremes[0]), joining(extremes[1]));

  const adding = (joined: Joining): string =>
    `${say.amount([player], joined.added)}, ${joined.members.length > 0 ? `on joining ${say.group(joined)}` : 'on coming first'}`;
  const sentences = [`${subject} is ${average}.`];
  if (least.added === most.added) {
    sentences.push(`${name} adds ${say.amount([player], last.added)} in every order.`);
  } else {
    sentences.push(
      `The least that ${name} adds is ${adding(least)}.`,
      `The most that ${name} adds is ${adding(most)}.`,
    );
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
  const { numbers } = table;
  const added =
    2n * table.largest <= Number.MAX_SAFE_INTEGER
      ? (others: number): number => numbers[others | bit] - numbers[others]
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
