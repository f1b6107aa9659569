// Functions of a coalition that a pass over the table can evaluate quickly: exactly, and in doubles.

import { errorBound } from '../exact/estimate.ts';
import { fraction, toNumber } from '../exact/fraction.ts';
import { abs } from '../exact/integer.ts';
import { sumOfMagnitudes, type Vector } from '../exact/vector.ts';
import { membersOf, subsetSumsInDoubles, summing } from './coalition.ts';
import type { Table } from './table.ts';

/** The function of a coalition S: each(S) + once + value·v(S). */
export interface Affine {
  readonly each: Vector;
  readonly once: bigint;
  readonly value: bigint;
}

export function affineAt({ each, once, value }: Affine, table: Table, coalition: number): bigint {
  return membersOf(coalition).reduce((total, i) => total + each[i], once + value * table.at(coalition));
}

/** `affineAt` for many coalitions. Its tables are made at the first call. */
export function evaluator({ each, once, value }: Affine, table: Table): (coalition: number) => bigint {
  let sum: ((coalition: number) => bigint) | undefined;
  return (coalition) => {
    sum ??= summing(each, once);
    return sum(coalition) + value * table.at(coalition);
  };
}

/**
 * A positive multiple of an affine function, in doubles. For the coalition (h << lowSize) + l it is
 * high[h] + low[l] + slope·numbers[coalition], to within `error`.
 */
export interface Estimates {
  readonly lowSize: number;
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly slope: number;
  /** 0 when all terms and sums are whole numbers below 2^53. Then ties cost nothing extra. */
  readonly error: number;
}

export function estimatesOf({ each, once, value }: Affine, table: Table): Estimates {
  const magnitude = sumOfMagnitudes(each) + abs(once) + abs(value) * (table.largest + 1n) + 1n;
  const isExact = table.isNarrow && magnitude <= Number.MAX_SAFE_INTEGER;
  const toDouble = (term: bigint): number => (isExact ? Number(term) : toNumber(fraction(term, magnitude)));
  const lowSize = table.size >> 1;
  const terms = each.map(toDouble);
  return {
    lowSize,
    low: subsetSumsInDoubles(terms.slice(0, lowSize)),
    high: subsetSumsInDoubles(terms.slice(lowSize), toDouble(once)),
    slope: toDouble(value * table.unit),
    error: isExact ? 0 : errorBound(1),
  };
}
