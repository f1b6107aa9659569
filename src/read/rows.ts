// Rows of cells: what the first step of reading makes of any file that is not a graph's own format.
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { quote } from '../text.ts';
import { checkLimit } from './counts.ts';
import { Sequence } from './sequence.ts';

export interface Row {
  readonly line: number;
  /** Trimmed, and without empty cells at the end. */
  readonly cells: readonly string[];
}

/** The cells of a file, and what its syntax says about them. */
export interface Grid {
  /** No row is empty. */
  readonly rows: Sequence<Row>;
  /** A space stands for any run of blanks, and a tab also for a sheet. JSON has none. */
  readonly separator?: string | undefined;
  /** The comment lines, split like rows, with their marks. */
  readonly comments?: Sequence<Row> | undefined;
  /** Whether the first row is a header, if the syntax tells. */
  readonly hasHeader?: boolean | undefined;
  /** Whether the two columns are keys and their values, as in a JSON object or a list of equations. */
  readonly isKeyed?: boolean | undefined;
  /** Whether each row but the first starts with a number in quotes, as R writes the names of rows. */
  readonly quotesRowNumbers?: boolean | undefined;
  /** The players, if the file lists them apart from its rows. */
  readonly players?: readonly string[] | undefined;
  /** Whether the file says outside its rows that it holds costs. */
  readonly isCost?: boolean | undefined;
  /** Each line cut in two before its last number. In `A|B,5` or `A B: 5` the likeliest separator is part of a cell. */
  readonly otherCuts?: (() => Grid[]) | undefined;
}

const WORD = /"([^"]*)"(?!\S)|\S+/g;
const NEEDS_NORMALISING = /[^ -~]| {2}/;
const INVISIBLE = /[\u00ad\u200b\u2060]/g;
/** Our CSV puts an apostrophe before a name that a spreadsheet would run as a formula. */
const GUARDED = /^'+\s*[-+=@]/;

/** Takes over the array, which may have holes. */
export function rowOf(cells: string[], line: number): Row {
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i]?.trim() ?? '';
  return trimmedRow(cells, line);
}

/** For cells that are trimmed already. */
export function trimmedRow(cells: string[], line: number): Row {
  while (cells.length > 0 && cells[cells.length - 1] === '') cells.pop();
  return { line, cells };
}

export function filled({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

export function withHeader(header: Row, rows: Sequence<Row>): Sequence<Row> {
  return new Sequence((visit) => visit(header) === true || rows.each(visit));
}

/** Splits a line and trims its cells, in half the time that `split` takes. */
export function cellsOf(text: string, separator: string): string[] {
  const cells: string[] = [];
  for (let start = 0; ; ) {
    const end = text.indexOf(separator, start);
    cells.push(text.slice(start, end < 0 ? text.length : end).trim());
    if (end < 0) return cells;
    checkLimit(cells.length, LIMITS.cells);
    start = end + 1;
  }
}

/** Splits at blanks, apart from those in quotes, and drops a comment at the end. */
export function words(line: string): string[] {
  const found: string[] = [];
  WORD.lastIndex = 0;
  for (let word = WORD.exec(line); word && !(word[0] === '#' && found.length >= 2); word = WORD.exec(line)) {
    checkLimit(found.push(word[1] ?? word[0]), LIMITS.cells);
  }
  return found;
}

/** A name as the game knows it: the same letters are the same player, however accents and spaces are encoded. */
export function playerName(cell: string): string {
  if (!NEEDS_NORMALISING.test(cell)) return cell;
  const visible = cell.replace(INVISIBLE, '').replace(/\p{Zs}+/gu, ' ');
  return visible.trim().normalize('NFC');
}

/** The number of a name among those that were met, from 0. A new one is added. */
export function numberIn(numbers: Map<string, number>, name: string): number {
  return numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
}

/** Names for players who have none: `1`, `2` and so on, after the prefix. */
export function numbered(length: number, prefix = '', first = 1): string[] {
  return Array.from({ length }, (_, i) => prefix + (first + i));
}

/** The players that head rows or columns, each once. */
export function distinctNames(cells: readonly string[], lineOf: (index: number) => number | undefined): string[] {
  const names = new Set<string>();
  cells.map(playerName).forEach((name, i) => {
    if (name === '') throw new InputError('a row or a column has no name. Fill it in.', lineOf(i));
    if (names.add(name).size <= i)
      throw new InputError(`two players are called ${quote(name)}. Rename one.`, lineOf(i));
  });
  return [...names];
}

/** The name that our CSV wrote as this cell. */
export function unguarded(cell: string): string {
  return GUARDED.test(cell) ? cell.slice(1).trim() : cell;
}

/** `line 1 is the header`, or `lines 1 to 3 are a title`. Nothing for no rows. */
export function taken(rows: readonly Row[], as: string, apart = false): string[] {
  const lines = rows.map(({ line }) => line);
  if (lines.length < 2) return lines.map((line) => `line ${line} is ${as}`);
  const span = apart ? `line ${lines[0]} and ${lines.length - 1} more` : `lines ${lines[0]} to ${lines.at(-1)}`;
  return [`${span} are ${as}`];
}
