// A source whose rows are all listed.
import { errorBound } from '../../exact/estimate.ts';
import { fraction, toNumber } from '../../exact/fraction.ts';
import { abs } from '../../exact/integer.ts';
import { greatest, sumOfMagnitudes, type Vector } from '../../exact/vector.ts';
import { type Face, type Point, type Row, type Source, slackAt } from './row.ts';
import type { Span } from './span.ts';

/** `errorBound` allows for no more roundings. A longer row is never estimated. */
const LONGEST_ESTIMATED = 64;

/** A row as one sum over the vector (x, t, 1), in doubles. */
interface Entry {
  readonly row: Row;
  readonly indices: readonly number[];
  readonly factors: readonly number[];
}

export class ListedSource implements Source {
  /** The rows that were violated once are searched first. The others, only when none of those is violated. */
  private pool: Entry[] = [];
  private rest: Entry[];

  constructor(
    private readonly size: number,
    rows: readonly Row[],
    readonly cap: bigint,
  ) {
    this.rest = rows.map((row) => ({
      row,
      indices: [...row.members, size, size + 1],
      factors: [...row.members.map((_, i) => Number(row.factors?.[i] ?? 1n)), -Number(row.b), -Number(row.a)],
    }));
  }

  /** For a face on which the sum of all payoffs is fixed, so that none can go far. Every row needs b > 0. */
  static on({ floors, point }: Face, rows: readonly Row[]): ListedSource {
    const reach = sumOfMagnitudes(point.x) / point.denominator + 2n * sumOfMagnitudes(floors) + 1n;
    const weight = ({ members, factors }: Row): bigint => (factors ? sumOfMagnitudes(factors) : BigInt(members.length));
    const cap = greatest([0n, ...rows.map((row) => weight(row) * reach + abs(row.a))]) + 1n;
    return new ListedSource(floors.length, rows, cap);
  }

  search(span: Span): (point: Point) => Row | undefined {
    this.pool = this.pool.filter(({ row }) => !span.contains(row));
    return (point) => {
      const measure = measurer(point);
      return worstOf(this.pool, measure) ?? worstOf(this.admit(span, measure), measure);
    };
  }

  /** Moves the most violated rows to the pool, and drops those that it finds in the span. */
  private admit(span: Span, measure: (entry: Entry) => number): Entry[] {
    const slacks = Float64Array.from(this.rest, measure);
    const violated = [...slacks.keys()].filter((i) => slacks[i] < 0).sort((i, j) => slacks[i] - slacks[j]);
    const admitted: Entry[] = [];
    const isTaken = new Uint8Array(slacks.length);
    for (const i of violated) {
      if (admitted.length > 4 * this.size) break;
      isTaken[i] = 1;
      if (!span.contains(this.rest[i].row)) admitted.push(this.rest[i]);
    }
    this.rest = this.rest.filter((_, i) => !isTaken[i]);
    this.pool.push(...admitted);
    return admitted;
  }
}

function worstOf(entries: readonly Entry[], measure: (entry: Entry) => number): Row | undefined {
  let worst: Row | undefined;
  let least = 0;
  for (const entry of entries) {
    const slack = measure(entry);
    if (slack < least) [worst, least] = [entry.row, slack];
  }
  return worst;
}

/** Gives a row's slack at the point as a double that is negative exactly when the row is violated. */
function measurer(point: Point): (entry: Entry) => number {
  const whole: Vector = [...point.x, point.t, point.denominator];
  const near = Float64Array.from(whole, Number);
  return ({ row, indices, factors }) => {
    let estimate = 0;
    let size = 0;
    for (let i = 0; i < indices.length; i++) {
      const term = factors[i] * near[indices[i]];
      estimate += term;
      size += Math.abs(term);
    }
    if (size <= Number.MAX_SAFE_INTEGER) return estimate;
    if (indices.length <= LONGEST_ESTIMATED && Math.abs(estimate) > errorBound(size)) return estimate;
    return Math.max(toNumber(fraction(slackAt(row, point))), -Number.MAX_VALUE);
  };
}
