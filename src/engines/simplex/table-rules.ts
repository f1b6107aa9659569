// The lexicographic rules of a table, and the first level of each tax. All results are checked.
import type { Fraction } from '../../exact/fraction.ts';
import type { Vector } from '../../exact/vector.ts';
import type { OnProgress } from '../../progress.ts';
import { measureOf, type Tax } from '../../table/form.ts';
import type { Table } from '../../table/table.ts';
import { checkTable } from './check-table.ts';
import { maximise, maximiseOnce, type Outcome } from './engine.ts';
import { divisionsOf, type Round } from './row.ts';
import { TableSource } from './table-source.ts';

/** What each player gets at least: no limit, 0, or its own value. */
export type Floor = 'none' | 'zero' | 'own';

export interface Lexicographic {
  readonly tax: Tax;
  readonly floor: Floor;
}

function floorsOf(table: Table, floor: Floor): Vector {
  // The equal split gives every coalition more than v(S) − 2·largest − 1, so no best point comes down to this.
  const unreachable = -3n * (table.largest + 1n);
  return table.singles().map((own) => ({ none: unreachable, zero: 0n, own })[floor]);
}

/** The floors must not add up to more than the total. Amounts are in the table's whole units. */
export function solveTable(
  table: Table,
  { tax, floor }: Lexicographic,
  onProgress: OnProgress,
): Outcome & { readonly levels: Fraction[] } {
  const measure = measureOf(table, tax);
  const start = divisionsOf(table.at(table.all), floorsOf(table, floor));
  let progress = { phase: 'levels', done: 0, total: 1 };
  const source = new TableSource(table, measure, () => onProgress(progress));
  const outcome = maximise(start, source, (done, total) => {
    progress = { phase: 'levels', done, total };
  });
  onProgress({ phase: 'checking', done: 0, total: 1 });
  const { demands } = checkTable(table, measure, start, outcome, true);
  return { ...outcome, levels: demands.map(({ level }) => level) };
}

/** Undefined if no coalition bounds the level. */
export function firstRound(table: Table, { tax, floor }: Lexicographic, onPass: () => void): Round | undefined {
  const measure = measureOf(table, tax);
  const start = divisionsOf(table.at(table.all), floorsOf(table, floor));
  const outcome = maximiseOnce(start, new TableSource(table, measure, onPass));
  checkTable(table, measure, start, outcome, outcome.rounds.length === 0);
  return outcome.rounds[0];
}
