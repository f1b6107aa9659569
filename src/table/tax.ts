// What each kind of tax asks for a coalition.
import { type Fraction, fraction } from '../exact/fraction.ts';
import type { Vector } from '../exact/vector.ts';
import type { Affine } from './affine.ts';

const GAIN_TAXES = ['additive', 'multiplicative', 'per-capita', 'surplus'] as const;
export const TAXES = [...GAIN_TAXES, 'cost'] as const;
/** How an ε-core lowers what a coalition may claim. A cost game also has the tax `'cost'`. */
export type GainTax = (typeof GAIN_TAXES)[number];
export type Tax = (typeof TAXES)[number];

export function taxesOf({ cost }: { readonly cost: boolean }): readonly Tax[] {
  return cost ? TAXES : GAIN_TAXES;
}

/** A coalition's level under payoffs x is (x(S) − a(S)) / b(S), where b(S) > 0. */
export interface Measure {
  readonly a: Affine;
  readonly b: Affine;
}

/** Whether the tax's levels are shares of a claim, so that the core begins at level 1. For the others it begins at 0. */
export function isProportional(tax: Tax): boolean {
  return tax === 'multiplicative' || tax === 'surplus';
}

/** Whether the tax's levels are ratios. The others are amounts. */
export function isRatio(tax: Tax): boolean {
  return isProportional(tax) || tax === 'cost';
}

/** `alone` is what each player is worth alone, or under the tax `cost` what it would pay. */
export function measureOf(alone: Vector, tax: Tax): Measure {
  const none: Affine = { each: alone.map(() => 0n), once: 0n, value: 0n };
  const worth = { ...none, value: 1n };
  switch (tax) {
    case 'cost':
      return { a: worth, b: { ...none, each: alone, value: -1n } };
    case 'additive':
      return { a: worth, b: { ...none, once: 1n } };
    case 'multiplicative':
      return { a: none, b: worth };
    case 'per-capita':
      return { a: worth, b: { ...none, each: alone.map(() => 1n) } };
    case 'surplus':
      return { a: { ...none, each: alone }, b: { ...worth, each: alone.map((single) => -single) } };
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

/** The same for payoffs x / denominator, and a level with a denominator of its own. */
export function slackOfSplit(
  measure: Measure,
  { x, denominator }: { x: Vector; denominator: bigint },
  level: Fraction,
): Affine {
  const scaled = x.map((payoff) => payoff * level.denominator);
  return slackAtLevel(measure, scaled, fraction(level.numerator * denominator, level.denominator * denominator));
}

/** −b(S): it is negative on the coalitions that have a level. */
export function lacksLevel({ b: { each, once, value } }: Measure): Affine {
  return { each: each.map((term) => -term), once: -once, value: -value };
}
