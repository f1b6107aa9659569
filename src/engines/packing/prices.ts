// Bounds on the best packing without some players, for all choices of those at once, from the prices of one LP.
//
// In the bound of bound.ts, each player's inequality has the limit 1. A packing that avoids the player meets it with the
// limit 0, so the bound falls by that player's price.
import { gcd } from '../../exact/integer.ts';
import { sum } from '../../exact/vector.ts';
import type { Highs } from '../highs.ts';
import { PRICE_BITS } from './bound.ts';
import { type Groups, playersOf, subgroups } from './groups.ts';
import { Relaxation } from './relaxation.ts';

/** From some players to a weight that no packing without them exceeds. */
export type BoundWithout = (avoided: readonly number[]) => bigint;

/** With a limit of 0, a player could have any high price, and the bound would be of no use where that player stays. */
const NEARLY_ABSENT = 2 ** -10;

/** The bound is at its best for the players `aim`. Those and all that it is asked about must be in some group. */
export function boundWithout(
  groups: Omit<Groups, 'size'>,
  aim: readonly number[],
  highs: Highs,
  onStep: () => void,
): BoundWithout {
  const all = [...groups.members.keys()];
  const rows = playersOf(groups, all);
  const rowOf = (player: number): number => rows.get(player) as number;
  const unit = groups.weights.reduce(gcd);
  const relaxation = new Relaxation(highs, subgroups(groups, all), onStep);
  try {
    for (const player of aim) relaxation.limit(rowOf(player), NEARLY_ABSENT);
    relaxation.solve();
    const prices = relaxation.prices();
    const { total } = relaxation.bound();
    return (avoided) => (((total - sum(avoided.map((player) => prices[rowOf(player)]))) >> PRICE_BITS) / unit) * unit;
  } finally {
    relaxation.dispose();
  }
}
