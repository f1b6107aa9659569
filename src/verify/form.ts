// Functions of a coalition: exactly, and for a table also in doubles, which decide only outside their error bound.
import { errorBound } from '../exact/estimate.ts';
import { fraction, toNumber } from '../exact/fraction.ts';
import { abs, signOf } from '../exact/integer.ts';
import { greatest, sumOfMagnitudes, type Vector } from '../exact/vector.ts';

export type Members = readonly number[];

/** The function each(S) + once + factor·value(S) of a coalition S. */
export type Affine = readonly [each: Vector, once: bigint, factor: bigint];

/** Values by *place*: in a table a coalition's bit mask, and in a list its number from 1. Place 0 is the empty coalition. */
export interface Column {
  /** Each value over `unit`, to within one rounding and 2^−200 of `largest`. */
  readonly numbers: ArrayLike<number>;
  readonly unit: bigint;
  /** At least the magnitude of every value. */
  readonly largest: bigint;
  at(place: number): bigint;
}

export function columnOf(values: Vector): Column {
  const largest = greatest(values.map(abs));
  const unit = (largest >> 900n) + 1n;
  return { numbers: Float64Array.from(values, (value) => Number(value / unit)), unit, largest, at: (s) => values[s] };
}

export interface Form {
  /** `more` is added to the coalition's value. */
  sign(place: number, more?: bigint): number;
  /** Visits each place at which the function is negative, and perhaps others. */
  doubts(visit: (place: number) => void): void;
}

export function sumAt(vector: Vector, members: Members): bigint {
  let total = 0n;
  for (const member of members) total += vector[member];
  return total;
}

export function onList([each, once, factor]: Affine, values: Column, listed: readonly Members[]): Form {
  return {
    sign: (place, more = 0n) => signOf(sumAt(each, listed[place]) + once + factor * (values.at(place) + more)),
    doubts(visit) {
      for (const place of listed.keys()) visit(place);
    },
  };
}

/** It looks up the sums of a coalition's two halves. */
export class OnTable implements Form {
  private readonly half: number;
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly slope: number;
  /** 0 if all terms are whole numbers that doubles hold. Otherwise the terms are scaled to add up to 1 at most. */
  private readonly error: number;
  /** `low` and `high` in `bigint`, once a doubt needs them. */
  private exact: Vector[] | undefined;

  constructor(
    private readonly affine: Affine,
    private readonly values: Column,
  ) {
    const [each, once, factor] = affine;
    const reach = sumOfMagnitudes(each) + abs(once) + abs(factor) * (values.largest + 1n);
    const isExact = reach <= Number.MAX_SAFE_INTEGER;
    const near = (term: bigint): number => toNumber(fraction(term, isExact ? 1n : reach));
    this.half = each.length >> 1;
    this.low = subsetSums(each.slice(0, this.half).map(near), 0);
    this.high = subsetSums(each.slice(this.half).map(near), near(once));
    this.slope = near(factor * values.unit);
    this.error = isExact ? 0 : errorBound(1);
  }

  sign(place: number, more = 0n): number {
    const { low, high, half, slope, error, values } = this;
    const estimate = low[place & (low.length - 1)] + high[place >> half] + slope * values.numbers[place];
    if (!more && (Math.abs(estimate) > error || error === 0)) return Math.sign(estimate);
    const [each, once, factor] = this.affine;
    this.exact ??= [each.slice(0, half), each.slice(half)].map((part) =>
      part.reduce((sums, term) => sums.concat(sums.map((sum) => sum + term)), [0n]),
    );
    const sum = this.exact[0][place & (low.length - 1)] + this.exact[1][place >> half];
    return signOf(sum + once + factor * (values.at(place) + more));
  }

  doubts(visit: (place: number) => void): void {
    const { low, high, slope, error } = this;
    const { numbers } = this.values;
    for (let h = 0; h < high.length; h++) {
      const [first, enough] = [h * low.length, error - high[h]];
      for (let l = 0; l < low.length; l++) {
        l = pastClear(l, low, slope, numbers, first, enough);
        if (!(low[l] + slope * numbers[first + l] >= enough)) visit(first + l);
      }
    }
  }
}

/** Skips places that are clear, but never the last. Four at a time and free of calls, a pass takes under half the time. */
function pastClear(
  from: number,
  low: Float64Array,
  slope: number,
  numbers: ArrayLike<number>,
  first: number,
  enough: number,
): number {
  let l = from;
  for (let s = first + l; l + 4 < low.length; l += 4, s += 4) {
    if (!(low[l] + slope * numbers[s] >= enough && low[l + 1] + slope * numbers[s + 1] >= enough)) break;
    if (!(low[l + 2] + slope * numbers[s + 2] >= enough && low[l + 3] + slope * numbers[s + 3] >= enough)) break;
  }
  return l;
}

function subsetSums(terms: readonly number[], start: number): Float64Array {
  const sums = new Float64Array(1 << terms.length).fill(start);
  terms.forEach((term, i) => {
    for (let set = 0; set < 1 << i; set++) sums[set + (1 << i)] = sums[set] + term;
  });
  return sums;
}
