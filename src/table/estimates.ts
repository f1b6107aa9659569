import { errorBound } from '../exact/estimate.ts';
import { fraction, toNumber } from '../exact/fraction.ts';
import { abs } from '../exact/integer.ts';
import { sumOfMagnitudes } from '../exact/vector.ts';
import { nearSubsetSums } from './coalition.ts';
import type { Form } from './form.ts';
import type { Table } from './table.ts';

/**
 * A positive multiple of a form, in doubles. For the coalition (h << lowSize) + l it is
 * high[h] + low[l] + slope·near[coalition], to within `error`.
 */
export interface Estimates {
  readonly lowSize: number;
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly slope: number;
  /** 0 when all terms and sums are whole numbers below 2^53. Then ties cost nothing extra. */
  readonly error: number;
}

export function estimatesOf({ each, once, value }: Form, table: Table): Estimates {
  const magnitude = sumOfMagnitudes(each) + abs(once) + abs(value) * (table.largest + 1n) + 1n;
  const isExact = table.isNarrow && magnitude <= Number.MAX_SAFE_INTEGER;
  const near = (term: bigint): number => (isExact ? Number(term) : toNumber(fraction(term, magnitude)));
  const lowSize = table.size >> 1;
  const terms = each.map(near);
  return {
    lowSize,
    low: nearSubsetSums(terms.slice(0, lowSize)),
    high: nearSubsetSums(terms.slice(lowSize), near(once)),
    slope: near(value * table.unit),
    error: isExact ? 0 : errorBound(1),
  };
}
