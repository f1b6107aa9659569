// What each kind of tax asks for a coalition, as functions that a pass over the table can evaluate quickly.
import type { Fraction } from '../exact/fraction.ts';
import type { Vector } from '../exact/vector.ts';
import { membersOf, summing } from './coalition.ts';
import type { Table } from './table.ts';

export const TAXES = ['additive', 'multiplicative', 'per-capita', 'surplus'] as const;
/** How an ε-core lowers what a coalition may claim. */
export type Tax = (typeof TAXES)[number];

/** The function of a coalition S: each(S) + once + value·v(S). */
export interface Form {
  readonly each: Vector;
  readonly once: bigint;
  readonly value: bigint;
}

/** A coalition's level under payoffs x is (x(S) − a(S)) / b(S), where b(S) > 0. */
export interface Measure {
  readonly a: Form;
  readonly b: Form;
}

/** Whether the tax's levels are ratios. The others are amounts. */
export function isProportional(tax: Tax): boolean {
  return tax === 'multiplicative' || tax === 'surplus';
}

export function measureOf(table: Table, tax: Tax): Measure {
  const singles = table.singles();
  const none: Form = { each: singles.map(() => 0n), once: 0n, value: 0n };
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
export function slackForm({ a, b }: Measure, x: Vector, { numerator: t, denominator }: Fraction): Form {
  return {
    each: x.map((payoff, i) => payoff - denominator * a.each[i] - t * b.each[i]),
    once: -denominator * a.once - t * b.once,
    value: -denominator * a.value - t * b.value,
  };
}

export function formAt({ each, once, value }: Form, table: Table, coalition: number): bigint {
  return membersOf(coalition).reduce((total, i) => total + each[i], once + value * table.at(coalition));
}

/** `formAt` for many coalitions. Its tables are made at the first call. */
export function evaluator({ each, once, value }: Form, table: Table): (coalition: number) => bigint {
  let sum: ((coalition: number) => bigint) | undefined;
  return (coalition) => {
    sum ??= summing(each, once);
    return sum(coalition) + value * table.at(coalition);
  };
}
