// The exact check of a projection, by the conditions of Karush, Kuhn and Tucker. The distance is strictly convex, so
// only the nearest point meets them.
import { ensure } from '../../errors.ts';
import { add, compare, type Fraction, fraction, subtract, sumOfMany } from '../../exact/fraction.ts';
import type { Rational } from '../../exact/rational.ts';
import type { Row } from '../simplex/row.ts';

/** The points with a given total that meet rows x(S) ≥ a. There may be too many rows to list. */
export interface Polytope {
  readonly total: bigint;
  violated(x: readonly Fraction[]): Row | undefined;
  isRow(row: Row): boolean;
}

export interface Active {
  readonly row: Row;
  readonly multiplier: Rational;
}

export interface Projection {
  readonly x: readonly Rational[];
  readonly active: readonly Active[];
}

/** That the point meets the rows that are not active is left to the caller. */
export function checkProjection(target: readonly Fraction[], polytope: Polytope, { x, active }: Projection): void {
  ensure(compare(sumOfMany(x), fraction(polytope.total)) === 0, 'the payoffs do not add up');
  const pushed = [...target];
  for (const { row, multiplier } of active) {
    ensure(polytope.isRow(row), 'the projection rests on a row that the game does not have');
    ensure(multiplier.numerator >= 0n, 'a multiplier is negative');
    ensure(compare(sumOfMany(row.members.map((i) => x[i])), fraction(row.a)) === 0, 'an active row is not tight');
    for (const i of row.members) pushed[i] = add(pushed[i], multiplier);
  }
  // What is left of the move is the total's multiplier, which is the same for all.
  const rests = x.map((amount, i) => subtract(amount, pushed[i]));
  ensure(
    rests.every((rest) => compare(rest, rests[0]) === 0),
    'the multipliers do not account for the move',
  );
}
