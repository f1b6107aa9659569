// The vocabulary of the simplex engine. It raises a level t under constraints on the payoffs x.
import { type Fraction, fraction } from '../../exact/fraction.ts';
import type { Vector } from '../../exact/vector.ts';

/** A linear function of x: the sum over `members`, each times its factor if there are `factors`. */
export interface Sum {
  readonly members: readonly number[];
  readonly factors?: Vector;
}

/** The constraint sum ≥ a + t·b, with b ≥ 0. */
export interface Row extends Sum {
  readonly a: bigint;
  readonly b: bigint;
}

/** The payoffs x[i] / denominator. */
export interface Payoffs {
  readonly x: Vector;
  readonly denominator: bigint;
}

/** Payoffs, and the level t / denominator. */
export interface Point extends Payoffs {
  readonly t: bigint;
}

/** The payoffs x ≥ floors at which every fixed sum is what it is at `point`. */
export interface Face {
  readonly floors: Vector;
  readonly fixed: readonly Sum[];
  readonly point: Point;
}

/**
 * Rows that are tight, with positive weights under which their sums add up to one that is fixed already. So none of
 * them can gain unless another loses.
 */
export interface Round {
  /** Undefined if the rows are all floors. */
  readonly level: Fraction | undefined;
  readonly rows: readonly Row[];
  readonly weights: Vector;
}

export function fractionsOf({ x, denominator }: Payoffs): Fraction[] {
  return x.map((payoff) => fraction(payoff, denominator));
}

export function sumAt({ members, factors }: Sum, x: Vector): bigint {
  let total = 0n;
  for (let i = 0; i < members.length; i++) {
    const term = x[members[i]];
    if (term !== 0n) total += factors ? factors[i] * term : term;
  }
  return total;
}

/** What a point has to spare in a row, times its denominator. */
export function slackAt(row: Row, { x, t, denominator }: Point): bigint {
  return sumAt(row, x) - row.a * denominator - row.b * t;
}

/** The sum of sums, each times its weight. */
export function weightedSum(sums: readonly Sum[], weights: Vector): Sum {
  const totals = new Map<number, bigint>();
  sums.forEach(({ members, factors }, k) => {
    for (const [i, member] of members.entries())
      totals.set(member, (totals.get(member) ?? 0n) + weights[k] * (factors?.[i] ?? 1n));
  });
  const members = [...totals.keys()].filter((i) => totals.get(i) !== 0n);
  return { members, factors: members.map((i) => totals.get(i) as bigint) };
}

/** The rows x[i] ≥ floors[i] + t·b. */
export function floorRows(floors: Vector, b = 0n): Row[] {
  return floors.map((a, player) => ({ members: [player], a, b }));
}

/** The ways to divide a total above floors, whose sum must not exceed it. */
export function divisionsOf(total: bigint, floors: Vector): Face {
  const x = [...floors];
  x[0] = floors.slice(1).reduce((rest, floor) => rest - floor, total);
  return { floors, fixed: [{ members: [...floors.keys()] }], point: { x, t: 0n, denominator: 1n } };
}
