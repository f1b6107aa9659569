// The search for coalitions on which a form is negative. Doubles decide outside their error bound, and bigints inside.
import type { Filter } from './coalition.ts';
import { type Estimates, estimatesOf } from './estimates.ts';
import { evaluator, type Form } from './form.ts';
import type { Table } from './table.ts';

export class Search {
  private readonly estimates: Estimates;
  private readonly exact: (coalition: number) => bigint;

  constructor(
    private readonly table: Table,
    form: Form,
  ) {
    this.estimates = estimatesOf(form, table);
    this.exact = evaluator(form, table);
  }

  /** One pass over the table. From each block of coalitions that share their high half, about the most negative. */
  negatives(counts: Filter): number[] {
    const { lowSize, high, error } = this.estimates;
    const found: number[] = [];
    for (let h = 0; h < high.length; h++) {
      const first = h << lowSize;
      const least = this.leastInBlock(first, counts);
      if (least === undefined) continue;
      const negative = this.estimate(least) < -error ? least : this.leastExactly(range(first, 1 << lowSize), counts);
      if (negative !== undefined) found.push(negative);
    }
    return found;
  }

  /** About the most negative of some coalitions, and undefined only if none is negative. */
  negativeAmong(coalitions: readonly number[]): number | undefined {
    const { error } = this.estimates;
    let least: number | undefined;
    let lowest = error;
    for (const coalition of coalitions) {
      const estimate = this.estimate(coalition);
      if (estimate < lowest) [least, lowest] = [coalition, estimate];
    }
    return least === undefined || lowest < -error ? least : this.leastExactly(coalitions, () => true);
  }

  estimate(coalition: number): number {
    const { lowSize, low, high, slope } = this.estimates;
    return low[coalition & (low.length - 1)] + slope * this.table.near[coalition] + high[coalition >> lowSize];
  }

  /** The coalition with the lowest estimate, if that may be negative. This loop is most of a large table's time. */
  private leastInBlock(first: number, counts: Filter): number | undefined {
    const { lowSize, low, high, slope, error } = this.estimates;
    const { near } = this.table;
    let least = -1;
    let lowest = error - high[first >> lowSize];
    for (let l = 0; l < low.length; l++) {
      const estimate = low[l] + slope * near[first + l];
      if (estimate < lowest && counts(first + l)) {
        least = first + l;
        lowest = estimate;
      }
    }
    return least < 0 ? undefined : least;
  }

  private leastExactly(coalitions: readonly number[], counts: Filter): number | undefined {
    let least: number | undefined;
    let lowest = 0n;
    for (const coalition of coalitions) {
      if (this.estimate(coalition) >= this.estimates.error || !counts(coalition)) continue;
      const value = this.exact(coalition);
      if (value < lowest) [least, lowest] = [coalition, value];
    }
    return least;
  }
}

function range(first: number, length: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < length; i++) numbers.push(first + i);
  return numbers;
}
