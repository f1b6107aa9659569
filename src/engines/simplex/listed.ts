// A source whose rows are listed: all of them, or those that are known so far.

import { errorBound } from '../../exact/estimate.ts';
import { fraction, toNumber } from '../../exact/fraction.ts';
import { abs } from '../../exact/integer.ts';
import { greatest, sumOfMagnitudes, type Vector } from '../../exact/vector.ts';
import { type Pool, poolOf, type RowSource, type Violations } from './pool.ts';
import { type Face, type Point, type Row, slackAt } from './row.ts';
import type { Span } from './span.ts';

/** `errorBound` allows for no more roundings. A longer row is never estimated. */
const LONGEST_ESTIMATED = 64;

/** A row as one sum over the vector (x, t, 1), in doubles. */
interface Entry {
  readonly row: Row;
  readonly indices: readonly number[];
  readonly factors: readonly number[];
}

export class ListedSource implements RowSource<Entry> {
  readonly seeds = [];
  /** The rows that no search has given away yet. */
  private rest: Entry[];

  constructor(
    private readonly size: number,
    rows: readonly Row[],
    readonly cap: bigint,
    /** Asked when no listed row is violated: rows outside the span, among them a violated one if there is any. */
    private readonly more: (point: Point, span: Span) => readonly Row[] = () => [],
  ) {
    this.rest = rows.map((row) => entryOf(row, size));
  }

  outside(span: Span): (entry: Entry) => boolean {
    return ({ row }) => !span.contains(row);
  }

  at(point: Point): Violations<Entry> {
    const slackOf = slackEstimator(point);
    return {
      worstOf: (entries) => worstOf(entries, slackOf),
      search: (isOutside, span) => {
        const taken = this.takeViolated(isOutside, slackOf);
        return taken.length > 0 ? taken : this.more(point, span).map((row) => entryOf(row, this.size));
      },
    };
  }

  rowOf({ row }: Entry): Row {
    return row;
  }

  /** Gives away the most violated rows, and drops those that it finds in the span. */
  private takeViolated(isOutside: (entry: Entry) => boolean, slackOf: (entry: Entry) => number): Entry[] {
    const slacks = Float64Array.from(this.rest, slackOf);
    const violated = [...slacks.keys()].filter((i) => slacks[i] < 0).sort((i, j) => slacks[i] - slacks[j]);
    const taken: Entry[] = [];
    const isTaken = new Uint8Array(slacks.length);
    for (const i of violated) {
      if (taken.length > 4 * this.size) break;
      isTaken[i] = 1;
      if (isOutside(this.rest[i])) taken.push(this.rest[i]);
    }
    this.rest = this.rest.filter((_, i) => !isTaken[i]);
    return taken;
  }
}

function entryOf(row: Row, size: number): Entry {
  return {
    row,
    indices: [...row.members, size, size + 1],
    factors: [...row.members.map((_, i) => Number(row.factors?.[i] ?? 1n)), -Number(row.b), -Number(row.a)],
  };
}

function worstOf(entries: readonly Entry[], slackOf: (entry: Entry) => number): Entry | undefined {
  let worst: Entry | undefined;
  let least = 0;
  for (const entry of entries) {
    const slack = slackOf(entry);
    if (slack < least) [worst, least] = [entry, slack];
  }
  return worst;
}

/** Gives a row's slack at the point as a double that is negative exactly when the row is violated. */
function slackEstimator(point: Point): (entry: Entry) => number {
  const whole: Vector = [...point.x, point.t, point.denominator];
  const doubles = Float64Array.from(whole, Number);
  return ({ row, indices, factors }) => {
    let estimate = 0;
    let size = 0;
    for (let i = 0; i < indices.length; i++) {
      const term = factors[i] * doubles[indices[i]];
      estimate += term;
      size += Math.abs(term);
    }
    if (size <= Number.MAX_SAFE_INTEGER) return estimate;
    if (indices.length <= LONGEST_ESTIMATED && Math.abs(estimate) > errorBound(size)) return estimate;
    return Math.max(toNumber(fraction(slackAt(row, point))), -Number.MAX_VALUE);
  };
}

/** For a face on which the sum of all payoffs is fixed, so that none can go far. Every row needs b > 0. */
export function poolOn({ floors, point }: Face, rows: readonly Row[]): Pool {
  const reach = sumOfMagnitudes(point.x) / point.denominator + 2n * sumOfMagnitudes(floors) + 1n;
  const weight = ({ members, factors }: Row): bigint => (factors ? sumOfMagnitudes(factors) : BigInt(members.length));
  const cap = greatest([0n, ...rows.map((row) => weight(row) * reach + abs(row.a))]) + 1n;
  return poolOf(new ListedSource(floors.length, rows, cap));
}
