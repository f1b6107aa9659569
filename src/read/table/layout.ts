// Where a table's coalitions and values may stand.
import { InputError } from '../../errors.ts';
import { COALITION, headsValue } from '../headings.ts';
import { MOST_TITLE_ROWS, SAMPLE_SIZE } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { filled, type Row, type Sheet, type Split } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import { findSpelling, type Spelling } from './spelling.ts';

/** The coalitions are looked for in so many columns. */
const MOST_COLUMNS = 6;

export interface Layout {
  readonly separator: string;
  /** The title and the header, if there are any. */
  readonly above: readonly Row[];
  /** By column: its heading, which may be empty. */
  readonly headings: readonly string[];
  readonly rows: Sequence<Row>;
  readonly sample: readonly Row[];
  /** The column of the coalitions. If undefined, a row's last cell is its value and all others are its members. */
  readonly column: number | undefined;
  readonly spelling: Spelling;
}

export function labelOf({ cells }: Row, { column, separator }: Pick<Layout, 'column' | 'separator'>): string {
  if (column !== undefined) return cells[column] ?? '';
  // Between blanks, the empty coalition leaves only its value.
  if (cells.length <= 2) return cells.length === 1 && cells[0] === '0' ? '' : cells[0];
  return cells.slice(0, -1).join(separator);
}

/** The ways of reading the sheet as a table. Those that need fewer players come first. */
export function findLayouts(sheet: Sheet, options: ReadOptions): Layout[] {
  const layouts = [sheet, ...(keepsSeparator(sheet, options) ? [] : sheet.rivals()), ...turned(sheet, options)].flatMap(
    (split) => {
      try {
        return layoutsOf(split, options);
      } catch (error) {
        // Quotes do not pair up around the wrong separator.
        if (split !== sheet && error instanceof InputError) return [];
        throw error;
      }
    },
  );
  const cost = ({ spelling }: Layout): number =>
    spelling.joiner === undefined ? Number.MAX_SAFE_INTEGER : spelling.players.size;
  return layouts.sort((a, b) => cost(a) - cost(b));
}

/** Even rows of three or more cells were split rightly: the comma of `A;B;2,5` or the blank of `A,B,€ 5` is no rival. */
function keepsSeparator({ rows }: Split, { format, missing }: ReadOptions): boolean {
  if (format === 'table' || missing) return false;
  const sample = rows.take(SAMPLE_SIZE);
  const body = sample.slice(sample.findIndex(({ cells }) => cells.length > 2));
  const isEven = body.every((row) => filled(row) > 2 && row.cells.length === body[0].cells.length);
  return isEven && sample.slice(1, -body.length).every(({ cells }) => !/\d$/.test(cells.join('')));
}

/** A row of coalitions above a row of values, as two columns. */
function turned({ separator, rows }: Split, { format }: ReadOptions): Split[] {
  const [labels, values, more] = rows.take(3);
  if (more || !values || labels.cells.length < 3 || labels.cells.length !== values.cells.length) return [];
  if (!values.cells.every(looksNumeric)) return [];
  // `1,2,12` above `2,3,5` are two pairs.
  if (!format && labels.cells.length === 3 && looksNumeric(labels.cells[2])) return [];
  const pairs = labels.cells.map((label, i) => ({ line: values.line, cells: [label, values.cells[i]] }));
  return [{ separator, rows: Sequence.of(pairs) }];
}

function layoutsOf({ separator, rows: all }: Split, options: ReadOptions): Layout[] {
  const top = all.take(MOST_TITLE_ROWS);
  const start = firstValueRow(top, options.header);
  const rows = all.skip(start);
  const sample = rows.take(SAMPLE_SIZE);
  const above = top.slice(0, start);
  const width = Math.max(...sample.map(({ cells }) => cells.length));
  const written = above.at(-1)?.cells ?? [];
  // R and pandas number the rows, and between spaces they leave out the heading for that.
  const isNumbered = width === written.length + 1 && sample.every(({ cells }) => cells.length === width);
  const headings = Array.from({ length: width }, (_, i) => written[isNumbered ? i - 1 : i] ?? '');

  const isMostlyNumbers = (cellOf: (cells: readonly string[]) => string | undefined): boolean =>
    2 * sample.filter(({ cells }) => looksNumeric(cellOf(cells) ?? '')).length > sample.length;
  const numeric = headings.slice(0, MOST_COLUMNS).map((_, i) => isMostlyNumbers((cells) => cells[i]));
  const endsInValue = isMostlyNumbers((cells) => cells.at(-1));
  const hasColumns = (width > 2 || !endsInValue) && numeric.includes(true);
  const columns = numeric.flatMap((is, i) => (hasColumns && (!is || COALITION.test(headings[i])) ? [i] : []));
  const choices =
    headings.some(Boolean) && written.length >= width - 1 ? [...columns, undefined] : [undefined, ...columns];
  return choices
    .filter((column) => column !== undefined || endsInValue)
    .map((column) => {
      const spelling = findSpelling(sample.map((row) => labelOf(row, { column, separator })));
      return { separator, above, headings, rows, sample, column, spelling };
    });
}

/** The index of the first row below the title and the header. */
export function firstValueRow(top: readonly Row[], hasHeader: boolean | undefined): number {
  if (hasHeader === false) return 0;
  const hasValue = ({ cells }: Row): boolean =>
    cells.length > 1 && cells.some((cell, i) => (i > 0 || cells.length === 2) && looksNumeric(cell));
  const isHeader = (row: Row): boolean =>
    row.cells.length > 1 &&
    ((COALITION.test(row.cells[0]) && row.cells[0].length > 1) || (headsValue(row.cells[1]) && !hasValue(row)));
  const header = top.findIndex(isHeader);
  if (header >= 0) return header + 1;
  if (hasHeader) return top.findIndex(({ cells }) => cells.length > 1) + 1;
  return Math.max(top.findIndex(hasValue), 0);
}
