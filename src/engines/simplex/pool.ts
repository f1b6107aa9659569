// Where the simplex engine gets its violated rows. There may be far too many rows to list, and a search among them is
// dear. So the rows that were violated once are kept in a pool, and the source is searched only when none of those is.
import type { Point, Row } from './row.ts';
import type { Span } from './span.ts';

/** An entry stands for a row, in whatever form the source is quick to evaluate: a table's is a bit mask. */
export interface RowSource<Entry> {
  readonly cap: bigint;
  /** The entries that the pool starts with. */
  readonly seeds: readonly Entry[];
  /** The test of whether an entry is outside a span. */
  outside(span: Span): (entry: Entry) => boolean;
  at(point: Point): Violations<Entry>;
  rowOf(entry: Entry): Row;
}

/** The rows that one point violates. */
export interface Violations<Entry> {
  /** About the most violated of some entries, and undefined only if none is violated. */
  worstOf(entries: readonly Entry[]): Entry | undefined;
  /** Some entries outside the span, among them a violated one if there is any. `isOutside` is the source's own test. */
  search(isOutside: (entry: Entry) => boolean, span: Span): Entry[];
}

export interface Pool {
  /** More than any level can be. */
  readonly cap: bigint;
  /** For one round: the function that gives a row outside the span that a point violates, if there is one. */
  violatedOutside(span: Span): (point: Point) => Row | undefined;
}

export function poolOf<Entry>(source: RowSource<Entry>): Pool {
  let entries = source.seeds;
  return {
    cap: source.cap,
    violatedOutside(span) {
      const isOutside = source.outside(span);
      entries = entries.filter(isOutside);
      return (point) => {
        const violations = source.at(point);
        let worst = violations.worstOf(entries);
        if (worst === undefined) {
          const found = violations.search(isOutside, span);
          entries = entries.concat(found);
          worst = violations.worstOf(found);
        }
        return worst === undefined ? undefined : source.rowOf(worst);
      };
    },
  };
}
