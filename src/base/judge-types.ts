import type { Fraction } from '../exact/fraction.ts';
import type { Tax } from '../table/form.ts';

/** A proper coalition, by its members' numbers, and how it is treated. */
export interface Worst {
  readonly members: readonly number[];
  readonly value: Fraction;
}

/** Answers questions about payoffs x, by player. All amounts are gains, in the game's whole units. */
export interface Judge {
  readonly total: bigint;
  /** The largest v(S) − x(S). */
  worstExcess(x: readonly Fraction[]): Worst | undefined;
  /** The least x(S) / v(S), where v(S) > 0. */
  worstRatio(x: readonly Fraction[]): Worst | undefined;
  /** Whether every proper coalition reaches this level of the tax: 1 − ε if it is proportional, and −ε if not. */
  reaches(x: readonly Fraction[], tax: Tax, level: Fraction): boolean;
}
