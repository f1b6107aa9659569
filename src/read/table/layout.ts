// Where a table's coalitions and values stand, and whether a sheet is such a table at all.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { COALITION, headsValue, namesBothEnds } from '../headings.ts';
import { MOST_TITLE_ROWS, SAMPLE_SIZE } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { filled, type Row, type Sheet, type Split } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import { findSpelling, type Spelling, unwrapped } from './spelling.ts';

export interface Layout {
  readonly separator: string;
  /** The title and the header, if there are any. */
  readonly above: readonly Row[];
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

/** The way of reading the sheet as a table that needs the fewest players, if there is any. */
export function findLayout(sheet: Sheet, options: ReadOptions): Layout | undefined {
  const layouts = [sheet, ...sheet.rivals(), ...turned(sheet)].flatMap((split) => {
    try {
      return layoutsOf(split, options);
    } catch (error) {
      // Quotes do not pair up around the wrong separator.
      if (split !== sheet && error instanceof InputError) return [];
      throw error;
    }
  });
  const cost = ({ spelling }: Layout): number =>
    spelling.joiner === undefined ? Number.MAX_SAFE_INTEGER : spelling.players.size;
  return layouts.sort((a, b) => cost(a) - cost(b))[0];
}

/** A row of coalitions above a row of values, as two columns. */
function turned({ separator, rows }: Split): Split[] {
  const [labels, values, more] = rows.take(3);
  if (more || !values || labels.cells.length < 3 || labels.cells.length !== values.cells.length) return [];
  if (!values.cells.every(looksNumeric)) return [];
  const pairs = labels.cells.map((label, i) => ({ line: values.line, cells: [label, values.cells[i]] }));
  return [{ separator, rows: Sequence.of(pairs) }];
}

function layoutsOf({ separator, rows: all }: Split, options: ReadOptions): Layout[] {
  const top = all.take(MOST_TITLE_ROWS);
  const start = firstValueRow(top, options.header);
  const above = top.slice(0, start);
  const rows = all.skip(start);
  const sample = rows.take(SAMPLE_SIZE);
  const headings = above.at(-1)?.cells ?? [];

  const columns: (number | undefined)[] = [];
  if (headings.length > 2) {
    const headed = headings.findIndex((heading) => COALITION.test(heading));
    const isIndexed = headings[0] === '' && sample.every(({ cells }) => /^\d+$/.test(cells[0]));
    const column = headed >= 0 ? headed : Number(isIndexed);
    if (sample.every(({ cells }) => cells.length <= headings.length)) columns.push(column);
  }
  const valued = sample.filter(({ cells }) => looksNumeric(cells[cells.length - 1]));
  if (2 * valued.length > sample.length) columns.push(undefined);
  return columns.map((column) => {
    const spelling = findSpelling(sample.map((row) => labelOf(row, { column, separator })));
    return { separator, above, rows, sample, column, spelling };
  });
}

function firstValueRow(top: readonly Row[], hasHeader: boolean | undefined): number {
  const hasValue = ({ cells }: Row): boolean => cells.slice(1).some(looksNumeric);
  if (hasHeader === false) return 0;
  const header = top.findIndex(
    (row) => row.cells.length > 1 && (/^[ck]oal/i.test(row.cells[0]) || headsValue(row.cells[1])) && !hasValue(row),
  );
  if (header >= 0) return header + 1;
  if (hasHeader) return top.findIndex(({ cells }) => cells.length > 1) + 1;
  return Math.max(top.findIndex(hasValue), 0);
}

/** A quick test, which spares edge lists the search for a layout. */
export function mayBeTable({ rows }: Sheet, options: ReadOptions): boolean {
  const sample = rows.take(SAMPLE_SIZE);
  if (options.weight === 'none' || sample.slice(0, MOST_TITLE_ROWS).some(namesBothEnds)) return false;
  const hasSigns = ({ cells }: Row): boolean =>
    /^(?:\w*[({[])|\+/.test(cells[0]) || cells.some((cell) => COALITION.test(cell));
  const body = sample.slice(firstValueRow(sample.slice(0, MOST_TITLE_ROWS), options.header));
  return (
    sample.length === 2 || sample.some(hasSigns) || body.some((row) => filled(row) < 3 || row.cells[1]?.includes('+'))
  );
}

/** Whether the rows are coalitions beyond doubt. Any other two or three columns are an edge list, or a question. */
export function isTable(layout: Layout, { missing, cost }: ReadOptions): boolean {
  const { above, sample, column, spelling } = layout;
  const { joiner, coalitions, players } = spelling;
  const labels = sample.map((row) => labelOf(row, layout));
  const headings = above.at(-1)?.cells ?? [];
  const isHeaded = COALITION.test(headings[column ?? 0] ?? '') && headings.some(headsValue);
  if (!coalitions.some((members) => members.length > 1)) return isHeaded && headings.length === 2;

  const distinct = new Set(
    coalitions.filter(({ length }) => length > 0).map((members) => members.toSorted().join('\n')),
  );
  // The empty coalition may be written as 0, which looks like one more player.
  const isWhole = [2 ** players.size - 1, players.has('0') && 2 ** (players.size - 1)].includes(distinct.size);
  const repeats = coalitions.filter(({ length }) => length > 0).length - distinct.size;
  if (isWhole && distinct.size >= 7) return true;
  if (isHeaded) return repeats < distinct.size;
  const isOneCell = column === undefined && sample.every(({ cells }) => cells.length <= 2);
  if (isOneCell && (missing || cost || (repeats === 0 && headings.length === 2 && headsValue(headings[1]))))
    return true;
  if (labels.every((label) => /^\d*$/.test(label))) return false;

  const isBracketed = labels.every((label) => unwrapped(label) !== label && !/[()[\]{}]/.test(unwrapped(label)));
  const sharesMembers = coalitions.flat().length > players.size;
  if (isBracketed || (joiner === '+' && isOneCell && sharesMembers)) return 4 * repeats <= distinct.size + 1;
  if (repeats > 0 || (column !== undefined && !isWhole && joiner !== '+')) return false;
  const singles = coalitions.filter(({ length }) => length === 1).length;
  const isDense = isOneCell && distinct.size >= 4 * players.size;
  return players.size <= LIMITS.tablePlayers.most && (isDense || (2 * singles > players.size && hasSingles(spelling)));
}

/** Whether some coalition of several consists of players who are also listed alone. */
function hasSingles({ coalitions }: Spelling): boolean {
  const singles = new Set(coalitions.filter(({ length }) => length === 1).flat());
  return coalitions.some((members) => members.length > 1 && members.every((member) => singles.has(member)));
}
