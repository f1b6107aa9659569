// The second step of reading: a grid without its margins and its title, as a header and a body in columns.

import { InputError } from '../../errors.ts';
import { option } from '../../mention.ts';
import { counted, quote } from '../../text.ts';
import { headsPlayers, isHeading, YEAR } from '../headings.ts';
import { type Cell, SAMPLE_SIZE } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import { filled, type Grid, type Row, taken, trimmedRow } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import type { Hints } from './candidate.ts';
import { Column, endsInNumber } from './columns.ts';
import { findTop, usualWidth } from './header.ts';

/** The sample of a wide matrix has fewer rows. */
const MOST_SAMPLED_CELLS = 100_000;
export const HEADER_OR_NOT = `${option('header', true)} or ${option('header', false)}`;
const COMMENT_MARK = /^(?:#+|%+|\/\/)\s*/;

export interface Frame {
  /** What the frame was made of. Its rows include the title and the header. */
  readonly grid: Grid;
  readonly header: Row | undefined;
  /** The body. */
  readonly rows: Sequence<Row>;
  /** Its first rows. */
  readonly sample: readonly Row[];
  /** The number of cells that a row should have. Some may have more. */
  readonly width: number;
  readonly columns: readonly Column[];
  /** The first column, if it has no heading though the others do, or only numbers rows of names. */
  readonly labels: Column | undefined;
  /** For a message about the whole: the line of the header, or of the first row. */
  readonly line: number | undefined;
  /** For the line that says what was read: the rows that are not in the body, and why. */
  readonly skipped: readonly string[];
  /** Of a title that is not plainly one. */
  readonly warnings: readonly string[];
  /** A warning, if the first row may as well be a header as not. It matters where a lost row would not be missed. */
  readonly doubt: string | undefined;
  readonly fault: InputError | undefined;
}

/** @throws InputError if a row of the game would be lost as a title. */
export function frameOf(grid: Grid, hints: Hints): Frame {
  const frame = draftFrame(grid, hints);
  if (frame.fault) throw frame.fault;
  return frame;
}

/** For a grid that may be cut at the wrong marks. The caller must heed the `fault`. */
export function draftFrame(whole: Grid, hints: Hints): Frame {
  const grid = whole.hasHeader === undefined ? withoutMargin(whole) : whole;
  const opening = sampleOf(grid.rows);
  const top = findTop(grid, opening, hints);
  const { title, start, doubtful, fault } = top;

  // A title may start further left than the table.
  const margin = title.length > 0 ? marginOf(grid.rows.skip(title.length)) : 0;
  if (margin > 0) {
    const inner = draftFrame({ ...grid, rows: grid.rows.skip(title.length) }, hints);
    const columns = inner.columns.map(
      ({ index, heading }) => new Column(index, index + margin + 1, heading, inner.sample),
    );
    const warnings = inner.header ? inner.warnings : [titleWarning(title, opening[title.length])];
    const skipped = [...taken(title, 'a title'), ...inner.skipped];
    return { ...inner, columns, labels: inner.labels && columns[0], skipped, warnings, fault: fault ?? inner.fault };
  }

  const written =
    top.header ?? (hints.header === false ? undefined : commentedHeader(grid, opening.slice(start), hints));
  const { header, rows } = unstacked(written, withoutRepeats(grid.rows.skip(start), top.header));
  const sample = header ? sampleOf(rows) : opening.slice(start);
  const width = header?.cells.length ?? usualWidth(sample);
  const length = Math.max(header?.cells.length ?? 0, ...sample.map(({ cells }) => cells.length));
  const columns = Array.from({ length }, (_, i) => new Column(i, i + 1, header?.cells[i] ?? '', sample));
  const isIndexed =
    !header && sample.length > 1 && columns[0].countsRows && [1, 2].every((i) => columns[i]?.holdsNames);
  const headerRows = header ? [header, ...opening.slice(title.length + 1, start)] : [];
  const isSkipped = header ? title.some((row) => filled(row) > 1) : title.length > 0;
  return {
    grid,
    header,
    rows,
    sample,
    width,
    columns,
    labels: header?.cells[0] === '' || isIndexed ? columns[0] : undefined,
    line: (header ?? sample[0])?.line,
    skipped: [...taken(title, 'a title'), ...taken(grid.hasHeader === undefined ? headerRows : [], 'the header')],
    warnings: isSkipped ? [titleWarning(title, opening[title.length])] : [],
    fault,
    doubt: doubtful && doubtAbout(doubtful, top.header ? 'header' : hints.isList ? 'player' : 'pair'),
  };
}

/** A row of names above a row of numbers, as two columns. R prints a long one in several such pairs of rows. */
export function turned({ grid, header, sample }: Frame): Frame | undefined {
  const isNumbers = ({ cells }: Row): boolean => cells.every(looksNumeric);
  const isPrinted = grid.separator === ' ' && grid.rows.every((row, i) => isNumbers(row) === (i % 2 === 1));
  if (sample.length > (header ? 1 : 2) && !isPrinted) return undefined;
  const all = isPrinted ? grid.rows.take(Infinity) : sampleOf(grid.rows).slice(-2);
  const rows: Row[] = [];
  for (let i = 0; i < all.length; i += 2) {
    const [names, { cells, line } = { cells: [], line: 0 }] = [all[i].cells, all[i + 1]];
    const extra = cells.length - names.length;
    const first = Number(extra === 1 || !looksNumeric(cells[0] ?? '') || (names[0] === '' && cells[0] !== '0'));
    if ((extra !== 0 && extra !== 1) || !cells.slice(first).every(looksNumeric)) return undefined;
    for (let j = first; j < cells.length; j++) rows.push({ line, cells: [names[j - extra], cells[j]] });
  }
  if (rows.length < 2) return undefined;
  const frame = frameOf({ rows: Sequence.of(rows), separator: grid.separator, hasHeader: false }, {});
  return { ...frame, skipped: ['rows were read as columns'] };
}

export function cellsIn(rows: Sequence<Row>, column: number): Sequence<Cell> {
  return rows.map(({ cells, line }) => ({ text: cells[column] ?? '', line }));
}

/** Refuses a row with more cells than there are columns. */
export function checkWidth({ cells, line }: Row, width: number): void {
  if (cells.length <= width) return;
  const remedy = 'Put a name or a number that contains the separator in double quotes, and head every column.';
  throw new InputError(`this row has ${cells.length} cells where ${width} are expected. ${remedy}`, line);
}

/** A comment in the shape of a row was switched off on purpose, or has a name that starts with #. */
export function commentWarnings({ grid, header }: Frame, hasShape = endsInNumber, noun = 'row'): string[] {
  // People put a blank after the mark of a real comment.
  const mayBeRow = (row: Row): boolean =>
    row.cells.length > 1 && /^(?:#|%|\/\/)(?:[^\s#%]| \d+$)/.test(row.cells[0]) && row.line !== header?.line;
  const shaped = grid.comments?.filter((row) => mayBeRow(row) && hasShape(row));
  const [first] = shaped?.take(1) ?? [];
  if (!shaped || !first) return [];
  return [
    `skipped ${counted(shaped.count(), 'comment')} in the shape of a ${noun} (first: line ${first.line}). ` +
      `If ${quote(first.cells[0])} is a player, put the name in double quotes.`,
  ];
}

function doubtAbout({ line, cells }: Row, reading: string): string {
  return `line ${line} (${quote(cells.join(', '))}) was read as a ${reading}. To settle that, give ${HEADER_OR_NOT}.`;
}

function titleWarning(title: readonly Row[], next: Row): string {
  return `skipped ${counted(title.length, 'row')} above line ${next.line} as a title.`;
}

function sampleOf(rows: Sequence<Row>): Row[] {
  let cellCount = 0;
  return rows.until(({ cells }, i) => {
    cellCount += cells.length;
    return i >= SAMPLE_SIZE || (cellCount - cells.length > MOST_SAMPLED_CELLS && i > 4);
  });
}

/** The number of empty columns on the left, as in a sheet whose table starts in B2. */
function marginOf(rows: Sequence<Row>): number {
  let margin = Infinity;
  rows.each(({ cells }) => {
    margin = Math.min(margin, cells.findIndex(Boolean));
    return margin <= 0;
  });
  return margin === Infinity ? 0 : margin;
}

function withoutMargin(grid: Grid): Grid {
  const margin = marginOf(grid.rows);
  if (margin <= 0) return grid;
  const cut = ({ line, cells }: Row): Row => ({ line, cells: cells.slice(Math.min(margin, cells.findIndex(Boolean))) });
  return { ...grid, rows: grid.rows.map(cut), comments: grid.comments?.map(cut) };
}

/** Joined files repeat their header. Two names or some numbers are taken for that only if they are plainly headings. */
function withoutRepeats(rows: Sequence<Row>, header: Row | undefined): Sequence<Row> {
  const headings = header?.cells ?? [];
  if (headings.length > 2 ? headings.every(looksNumeric) : headings.length < 2 || !headings.every(isHeading))
    return rows;
  return rows.filter(({ cells }) => cells[1] !== headings[1] || headings.some((heading, i) => cells[i] !== heading));
}

/** `#,buyer,seller` above the first row, or `# source target weight` as NumPy writes it. */
function commentedHeader({ comments, separator }: Grid, body: readonly Row[], { isList }: Hints): Row | undefined {
  const last = comments?.until(({ line }) => line > (body[0]?.line ?? 0)).at(-1);
  if (!last || last.cells.length < 2) return undefined;
  // In `# of trip,buyer,seller` the mark is a word.
  const first = last.cells[0].replace(COMMENT_MARK, '').replace(/^of .*/, '');
  const cells = [...(first ? [first] : separator === ' ' ? [] : ['#']), ...last.cells.slice(1)];
  const isAmount = (cell: string): boolean => looksNumeric(cell) && !(isList && !first && YEAR.test(cell));
  if (cells.length !== usualWidth(body) || cells.some(isAmount)) return undefined;
  const isWord = (cell: string): boolean => isHeading(cell) || headsPlayers(cell) || cell === 'w';
  const hasWords = cells.some(isHeading) && cells.every((cell) => isWord(cell) || !cell.includes(' '));
  const isPlain = !first || (cells.length > 2 && cells.slice(1).every(isHeading));
  const isNew = !body.some((row) => row.cells.includes(cells[1]));
  const isHeader = separator === ' ' ? cells.every(isWord) : isPlain || (hasWords && isNew);
  return isHeader ? { line: last.line, cells } : undefined;
}

/** Blocks that stand side by side under the same headings become one. */
function unstacked(header: Row | undefined, rows: Sequence<Row>): { header: Row | undefined; rows: Sequence<Row> } {
  const headings = header?.cells ?? [];
  const period = headings.indexOf(headings[0], 2);
  const block = trimmedRow(headings.slice(0, Math.max(period, 0)), header?.line ?? 0);
  const isPeriodic =
    block.cells.length > 1 &&
    block.cells.some(isHeading) &&
    (headings.length - block.cells.length) % period === 0 &&
    headings.every((heading, i) => heading === headings[i % period]);
  if (!isPeriodic) return { header, rows };
  const partsOf = ({ cells, line }: Row): Row[] =>
    cells.flatMap((_, i) => (i % period === 0 ? trimmedRow(cells.slice(i, i + period), line) : []));
  return { header: block, rows: rows.flatMap(partsOf).filter(({ cells }) => cells.length > 0) };
}
