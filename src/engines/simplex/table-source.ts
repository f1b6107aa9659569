import { fraction } from '../../exact/fraction.ts';
import { membersOf, nonZeroSum } from '../../table/coalition.ts';
import { formAt, type Measure, slackForm } from '../../table/form.ts';
import { Search } from '../../table/search.ts';
import type { Table } from '../../table/table.ts';
import type { Point, Row, Source } from './row.ts';
import type { Span } from './span.ts';

/** How many of the violated coalitions that a pass finds are kept. */
const MOST_FROM_A_PASS = 1000;

export function rowOf(table: Table, { a, b }: Measure, coalition: number): Row {
  return { members: membersOf(coalition), a: formAt(a, table, coalition), b: formAt(b, table, coalition) };
}

/** One row for each coalition of a table. Where b(S) ≤ 0, the floors must imply the row at every level from 0 up. */
export class TableSource implements Source {
  readonly cap: bigint;
  /** Coalitions that were violated once. The table is searched only when none of these is. */
  private pool: number[];

  constructor(
    private readonly table: Table,
    private readonly measure: Measure,
    private readonly onPass: () => void,
  ) {
    // No floor is below −3·(largest + 1), which bounds x(S) from above.
    this.cap = BigInt(4 * table.size + 2) * (table.largest + 1n);
    this.pool = membersOf(table.all).flatMap((player) => [1 << player, table.all ^ (1 << player)]);
  }

  search(span: Span): (point: Point) => Row | undefined {
    const { table, measure } = this;
    const isFree = nonZeroSum(span.keys);
    this.pool = this.pool.filter(isFree);
    return ({ x, t, denominator }) => {
      const search = new Search(table, slackForm(measure, x, fraction(t, denominator)));
      let worst = search.negativeAmong(this.pool);
      if (worst === undefined) {
        this.onPass();
        const found = search.negatives(isFree).sort((one, other) => search.estimate(one) - search.estimate(other));
        this.pool.push(...found.slice(0, MOST_FROM_A_PASS));
        worst = search.negativeAmong(found);
      }
      return worst === undefined ? undefined : rowOf(table, measure, worst);
    };
  }
}
