// The values that rules need in bulk. Each follows from `worth`, unless the kind has a quicker way.
import { InputError } from '../errors.ts';
import { fraction } from '../exact/fraction.ts';
import type { Vector } from '../exact/vector.ts';
import { TableBuilder } from '../table/builder.ts';
import { membersOf } from '../table/coalition.ts';
import { banzhafSums } from '../table/shapley.ts';
import { savingsOf, type Table } from '../table/table.ts';
import { grouped } from '../text.ts';
import type { BaseGame } from './game.ts';
import { remembered, reportProgress } from './run.ts';

/** A table is built with a report of progress after each run of this many coalitions. */
const PROGRESS_STEP = 256;

/** Why the table cannot be made, if it cannot. */
export function tableLimitOf({ players: { length }, mostForTable, noun, lacksValues }: BaseGame): string | undefined {
  if (lacksValues) return lacksValues;
  if (length <= mostForTable) return undefined;
  return `it needs the value of every coalition, so it has a limit of ${mostForTable} players, and this ${noun} has ${grouped(length)}`;
}

/** The values or the costs of all coalitions. */
export const worthsOf = remembered((game: BaseGame): Table => {
  const limit = tableLimitOf(game);
  if (game.lacksValues) throw new InputError(`this cannot be done: ${limit}.`);
  if (limit) throw new InputError(`the game is too large for this: ${limit}. Merge some players.`);
  game.prepareTable?.(reportProgress);
  return game.listWorths?.(reportProgress) ?? listWorths(game);
});

/** Their gains. */
export const tableOf = remembered((game: BaseGame): Table => (game.cost ? savingsOf(worthsOf(game)) : worthsOf(game)));

function listWorths(game: BaseGame): Table {
  const builder = new TableBuilder(game.players.length);
  const total = 2 ** game.players.length;
  for (let coalition = 1; coalition < total; coalition++) {
    if (coalition % PROGRESS_STEP === 1) reportProgress({ phase: 'table', done: coalition, total });
    builder.set(coalition, fraction(game.worth(membersOf(coalition))));
  }
  return builder.build(game.scale);
}

/** By player: how much less all the others gain without it. */
export const marginalsOf = remembered((game: BaseGame): Vector => {
  const { everybody, total } = game;
  return game.marginals?.() ?? everybody.map((player) => total - game.gain(everybody.toSpliced(player, 1)));
});

/** By player: the sum of what it adds to the gain of each coalition of the others. */
export const swingsOf = remembered((game: BaseGame): Vector => game.swings?.() ?? banzhafSums(tableOf(game)));

/** The function from an order of joining to what each player adds to the gain of those before it, by player. */
export function joinerOf(game: BaseGame): (order: Int32Array) => Vector {
  const byGains = (order: Int32Array): Vector => {
    game.prepare?.(() => Array.from(order, (_, place) => [...order.slice(0, place + 1).sort()]));
    const added = new Array<bigint>(order.length);
    let before = 0n;
    order.forEach((player, place) => {
      const gain = game.gain([...order.slice(0, place + 1).sort()]);
      [added[player], before] = [gain - before, gain];
    });
    return added;
  };
  return game.joiner?.() ?? byGains;
}
