// Text to rows of cells: comments, separators and margins.
import { LIMITS, pastLimit } from '../limits.ts';
import { type Cell, isComment, linesOf, SAMPLE_SIZE } from './lines.ts';
import { looksNumeric } from './numbers.ts';
import { findSeparator, words } from './separator.ts';
import { Sequence } from './sequence.ts';

export interface Row {
  readonly line: number;
  /** Trimmed, and without empty cells at the end. */
  readonly cells: readonly string[];
}

export interface Split {
  /** A space stands for any run of blanks. */
  readonly separator: string;
  /** No row is empty. */
  readonly rows: Sequence<Row>;
}

export interface Sheet extends Split {
  /** The comment lines, split like rows, with their marks. */
  readonly comments: Sequence<Row>;
  /** The same text split at other marks. In `A|B,5` or `A B: 5` the likeliest mark is part of the first cell. */
  readonly rivals: () => Split[];
}

/** `known` is the separator, if the text was made from cells. */
export async function splitRows(whole: string, known?: string): Promise<Sheet> {
  const declared = /^"?sep=(.)"?(?=\n|$)/.exec(whole);
  const text = whole.slice(declared?.[0].length);
  const stated = known ?? declared?.[1];
  const lines = linesOf(text);
  const hasComments = ['#', '%', '//'].some((mark) => text.includes(mark));
  const body = hasComments ? lines.filter((line) => !isComment(line.text)) : lines;
  const commentLines = hasComments ? lines.filter((line) => isComment(line.text)) : Sequence.of([]);
  const sample = body.take(SAMPLE_SIZE).map((line) => line.text);
  const separator = stated ?? findSeparator(sample);

  // Most files have no quotes, and loading the CSV parser takes longer than reading them.
  const quoted = text.includes('"') ? (await import('./quoted.ts')).quotedRows(text) : undefined;
  const splitAt = (mark: string): Sequence<Row> => {
    const rows = quoted && mark !== ' ' ? quoted(mark) : body.map((line) => unquotedRow(line, mark));
    return rows.filter(({ cells }) => cells.length > 0 && !(mark === '|' && isRule(cells)));
  };
  const rows = splitAt(separator);
  const others = [...'\t;=:,| '].filter((mark) => !stated && mark !== separator && sample.at(-1)?.includes(mark));
  return {
    separator,
    rows: withoutMargin(separator === '\t' && !known ? withSpacesAsTabs(rows) : rows),
    comments: commentLines.map((line) => unquotedRow(line, separator)),
    rivals: () => others.map((mark) => ({ separator: mark, rows: splitAt(mark) })),
  };
}

/** A sheet of rows that were never text. */
export function sheetOf(rows: readonly Row[]): Sheet {
  return { separator: '\t', rows: Sequence.of(rows), comments: Sequence.of([]), rivals: () => [] };
}

/** The line under the header of a Markdown table. */
function isRule(cells: readonly string[]): boolean {
  return cells[0] === '' && cells.every((cell) => /^(?::?-{3,}:?)?$/.test(cell));
}

function unquotedRow({ text, line }: Cell, separator: string): Row {
  return separator === ' ' ? rowOf(words(text), line) : trimmedRow(cellsOf(text, separator), line);
}

/** Splits a line and trims its cells, in half the time that `split` takes. */
export function cellsOf(text: string, separator: string): string[] {
  const cells: string[] = [];
  for (let start = 0; ; ) {
    const end = text.indexOf(separator, start);
    cells.push(text.slice(start, end < 0 ? text.length : end).trim());
    if (end < 0) return cells;
    if (cells.length > LIMITS.cells.most) throw pastLimit(LIMITS.cells, 'Start each row on a new line.');
    start = end + 1;
  }
}

/** Takes over the array. */
export function rowOf(cells: string[], line: number): Row {
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
  return trimmedRow(cells, line);
}

function trimmedRow(cells: string[], line: number): Row {
  while (cells.length > 0 && cells[cells.length - 1] === '') cells.pop();
  return { line, cells };
}

export function filled({ cells }: Row): number {
  return cells.filter((cell) => cell !== '').length;
}

export function cellsIn(rows: Sequence<Row>, column: number): Sequence<Cell> {
  return rows.map(({ cells, line }) => ({ text: cells[column] ?? '', line }));
}

/** Files that were edited by hand mix tabs and spaces. They are split at both, if that makes their rows even. */
function withSpacesAsTabs(rows: Sequence<Row>): Sequence<Row> {
  let [narrowest, width] = [Infinity, 0];
  rows.each(({ cells }) => {
    narrowest = Math.min(narrowest, cells.length);
    width = Math.max(width, cells.length);
  });
  if (narrowest >= width) return rows;
  const blanks = ({ cells }: Row): string[] => words(cells.join(' '));
  if (!rows.every((row, i) => (i === 0 && row.cells.length === 1) || blanks(row).length === width)) return rows;
  const [first] = rows.take(1);
  return rows.map((row) => {
    const split = row.cells.length === width ? row : rowOf(blanks(row), row.line);
    const isTitle = row.line === first.line && row.cells.length === 1 && !split.cells.some(looksNumeric);
    return isTitle ? row : split;
  });
}

/** Drops empty columns on the left, as from a sheet whose table starts in B2. */
function withoutMargin(rows: Sequence<Row>): Sequence<Row> {
  let margin = Infinity;
  rows.each(({ cells }) => {
    margin = Math.min(margin, cells.findIndex(Boolean));
    return margin === 0;
  });
  return margin === 0 ? rows : rows.map(({ line, cells }) => ({ line, cells: cells.slice(margin) }));
}

/** A name as the game knows it: the same letters are the same player, however accents and spaces are encoded. */
export function playerName(cell: string): string {
  if (!/[^ -~]| {2}/.test(cell)) return cell;
  const visible = cell.replace(/[\u00ad\u200b\u2060]/g, '').replace(/\p{Zs}+/gu, ' ');
  return visible.trim().normalize('NFC');
}
