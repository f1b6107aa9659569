// What each kind of tax asks for a coalition.
import type { Fraction } from '../exact/fraction.ts';
import type { Vector } from '../exact/vector.ts';
import type { Affine } from './affine.ts';

export const TAXES = ['additive', 'multiplicative', 'per-capita', 'surplus'] as const;
/** How an ε-core lowers what a coalition may claim. */
export type Tax = (typeof TAXES)[number];

/** A coalition's level under payoffs x is (x(S) − a(S)) / b(S), where b(S) > 0. */
export interface Measure {
  readonly a: Affine;
  readonly b: Affine;
}

/** Whether the tax's levels are ratios. The others are amounts. */
export function isProportional(tax: Tax): boolean {
  return tax === 'multiplicative' || tax === 'surplus';
}

/** `singles` is what each player is worth alone. */
export function measureOf(singles: Vector, tax: Tax): Measure {
  const none: Affine = { each: singles.map(() => 0n), once: 0n, value: 0n };
  const worth = { ...none, value: 1n };
  switch (tax) {
    case 'additive':
      return { a: worth, b: { ...none, once: 1n } };
    case 'multiplicative':
      return { a: none, b: worth };
    case 'per-capita':
      return { a: worth, b: { ...none, each: singles.map(() => 1n) } };
    case 'surplus':
      return { a: { ...none, each: singles }, b: { ...worth, each: singles.map((single) => -single) } };
  }
}

/** x(S) − a(S) − t·b(S), times a denominator that the payoffs x and the level t have in common. */
export function slackAtLevel({ a, b }: Measure, x: Vector, { numerator: t, denominator }: Fraction): Affine {
  return {
    each: x.map((payoff, i) => payoff - denominator * a.each[i] - t * b.each[i]),
    once: -denominator * a.once - t * b.once,
    value: -denominator * a.value - t * b.value,
  };
}
