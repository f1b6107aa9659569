// What the files of all classic games share: one row for each name.

import { valueOfGame } from '../../base/arguments.ts';
import { InputError } from '../../errors.ts';
import { type Fraction, ZERO } from '../../exact/fraction.ts';
import type { Numeric } from '../../exact/rational.ts';
import type { Entry, Named } from '../../games/entries.ts';
import type { Game } from '../../games/kinds.ts';
import { LIMITS } from '../../limits.ts';
import { option } from '../../mention.ts';
import { quote } from '../../text.ts';
import { checkLimit } from '../counts.ts';
import { readFrom } from '../frame/account.ts';
import { BAD_NUMBER } from '../frame/candidate.ts';
import type { Column } from '../frame/columns.ts';
import { checkWidth, commentWarnings, type Frame, frameOf, HEADER_OR_NOT, turned } from '../frame/frame.ts';
import { checkHeader } from '../frame/list.ts';
import { HEADS_NAMES, headsAmount, headsList, TOTAL, YEAR } from '../headings.ts';
import { type Cell, SAMPLE_SIZE } from '../lines.ts';
import { looksNumeric, numberReader } from '../numbers.ts';
import type { Decimal, ReadOptions } from '../options.ts';
import { playerName, type Row } from '../rows.ts';
import { Sequence } from '../sequence.ts';

/** Labels of rows that people add to such a list, and that would pass for players. */
const NO_PLAYER = /^(?:quota|majority|threshold|estate|capacity|sub-?total|total\b.*):?$/i;

export interface Listed {
  readonly frame: Frame;
  readonly rows: readonly (Row & Named)[];
  readonly names: Column;
  /** The columns that hold neither the names nor the numbers of the rows. */
  readonly others: readonly Column[];
  /** That of the numbers that have been read. */
  decimal?: Decimal | undefined;
  /** The game's. */
  readonly warnings: string[];
}

export function listedIn(frame: Frame, options: ListOptions, warnings: string[]): Listed {
  const { grid, columns, header, width } = frame;
  if (frame.sample.length === 0) throw new InputError('the file has no rows. Write one for each name.', frame.line);
  checkLimit(frame.rows.count(), LIMITS.players);
  checkHeader(frame, options);
  const used = columns.filter(({ index, cells }) => index < width && cells.length > 0);
  // Behind numbered players and their amounts, words with gaps or repeats are notes.
  const isNotes = ({ index, cells }: Column): boolean => index > 1 && new Set(cells).size < frame.sample.length;
  const names = used.find((column) => column.holdsNames && !(header && isNotes(column))) ?? used[0];
  const isIndex = (column: Column): boolean =>
    width > 2 && (column === frame.labels || column.isBookkeeping || (!header && column.countsRows));
  const others = columns.filter(
    (column) => column !== names && (column.heading || used.includes(column)) && !isIndex(column),
  );

  const nameIn = (cells: readonly string[]): string => playerName(cells[names.index] ?? '');
  const rows = frame.rows.take(Infinity).map(({ cells, line }) => ({ name: nameIn(cells), cells, line }));
  for (const row of rows) checkWidth(row, width);
  const [{ name, cells, line }] = rows;
  if (!header && options.header === undefined && HEADS_NAMES.test(name))
    throw new InputError(`this row may be a header or a player. Give ${HEADER_OR_NOT}.`, line);
  if (header && grid.hasHeader === undefined && headsList(name) && cells.some((cell) => YEAR.test(cell)))
    warnings.push(`line ${line} was read as a player. If it is a header, remove the one above.`);
  const known = new Set(rows.map(({ name }) => name));
  const joined = rows.find(({ name }) => name.includes('+') && name.split('+').every((part) => known.has(part.trim())));
  if (joined) {
    const remedy = `List only single names, or leave out ${option('game')}.`;
    throw new InputError(`${quote(joined.name)} is a coalition. ${remedy}`, joined.line);
  }
  warnings.push(...frame.warnings, ...commentWarnings(frame));
  return { frame, rows, names, others, warnings };
}

export function checkPlayers(rows: readonly Named[]): void {
  const row = rows.find(({ name }) => name === '' || TOTAL.test(name) || NO_PLAYER.test(name));
  if (!row) return;
  if (row.name === '') throw new InputError('this row has no name. Write one, or remove the row.', row.line);
  throw new InputError(`${quote(row.name)} would count as a player. Remove the row, or rename the player.`, row.line);
}

/** Rows without names, each under the one in `names`, or else under its number. */
export function withNames(frame: Frame, rows: readonly Row[], names?: readonly string[]): Frame {
  const { grid, skipped, warnings, doubt } = frame;
  const named = rows.map(({ line, cells }, i) => ({ line, cells: [names?.[i] ?? String(i + 1), ...cells] }));
  return { ...frameOf({ ...grid, rows: Sequence.of(named), hasHeader: false }, {}), skipped, warnings, doubt };
}

/** Amounts in a row, in a column without names, or after names with blanks, as two columns. `1,40` is the player 1. */
export function uprightOf(frame: Frame, options: ListOptions): Frame | undefined {
  const { grid, header, sample, columns, rows } = frame;
  const [{ cells, line } = { cells: [], line: 0 }] = sample;
  const isRow = sample.length === 1 && options.weight === undefined && cells.slice(1).every(looksNumeric);
  const isBare = isRow && looksNumeric(cells[0]);
  const isLabelled = isRow && cells.length > 2 && !header?.cells.slice(1).some(headsAmount);
  if (header && columns.length > 1 && (isBare || isLabelled)) return turned(frame);
  const alone = (cell: string): Row => ({ line, cells: [cell] });
  if (isBare && (columns.length > 2 || cells[0] !== '1')) return withNames(frame, cells.map(alone));
  if (columns.length === 1 && columns[0].holdsNumbers) {
    const mistyped = header && BAD_NUMBER.test(header.cells[0]) && !options.header ? [header] : [];
    return withNames(frame, [...mistyped, ...rows.take(Infinity)]);
  }
  const isSplit = grid.separator === ' ' && columns.length > Math.max(header?.cells.length ?? 0, 2);
  const endsName = ({ cells }: Row): boolean =>
    cells.findIndex(looksNumeric) === cells.length - 1 && !looksNumeric(cells.slice(-2).join(' '));
  // A name that is in both of the first columns shows a list of pairs.
  const arePairs = isSplit && columns[0].cells.some((word) => columns[1].cells.includes(word));
  if (!isSplit || arePairs || !rows.every(endsName)) return undefined;
  const names = rows.take(Infinity).map(({ cells }) => cells.slice(0, -1).join(' '));
  return withNames(frame, rows.map(({ cells, line }) => ({ line, cells: cells.slice(-1) })).take(Infinity), names);
}

/** Numbers that share their decimal mark and their unit. */
export function numbersIn(list: Listed, cells: readonly Cell[], noun: string, options: ListOptions): Fraction[] {
  const { decimal, digits } = options;
  const style = { noun, decimal, separator: list.frame.grid.separator, warnings: list.warnings };
  const [read, readWhole] = [digits, undefined].map((kept) =>
    numberReader(Sequence.of(cells), { ...style, digits: kept }),
  );
  // An option's amount has no line, and is not rounded.
  const numbers = cells.map(({ text, line }) => (line === 0 && digits ? readWhole : read)(text, line));
  list.decimal ??= read.decimal;
  return numbers;
}

/** Says how the list was read. `columns` are those that hold all that is known of a player, if there are such. */
export function readAsList(list: Listed, game: Game, what: string, columns?: readonly Column[]): Game {
  const isShort = columns && list.rows.length <= SAMPLE_SIZE;
  const cells = isShort
    ? list.rows.map(({ name, cells }) => [name, ...columns.map(({ index }) => cells[index] ?? '')])
    : undefined;
  return readFrom(list.frame, game, what, { decimal: list.decimal, cells });
}

/** With the options of the kinds whose file is a list. */
export interface ListOptions
  extends ReadOptions,
    Partial<Record<'quota' | 'headCount' | 'estate' | 'capacity', Numeric>> {
  readonly depot?: string | number | undefined;
}

/** A column's amounts. An option's text is read as one more of them, so that 1.500 or 51% means the same in both. */
export function entriesIn(
  list: Listed,
  { index }: Column,
  noun: string,
  options: ListOptions,
  name?: 'quota' | 'estate' | 'capacity',
): { entries: Entry[]; given: Fraction } {
  const value = name && options[name];
  const cells = list.rows.map(({ cells, line }) => ({ text: cells[index] ?? '', line }));
  if (typeof value === 'string') cells.push({ text: value.trim(), line: 0 });
  try {
    const amounts = numbersIn(list, cells, noun, options);
    const entries = list.rows.map(({ name, line }, i) => ({ name, line, amount: amounts[i] }));
    const given = amounts[entries.length] ?? (value === undefined ? ZERO : valueOfGame(value, option(`${name}`)));
    return { entries, given };
  } catch (error) {
    if (!(error instanceof InputError && error.line === 0)) throw error;
    throw new InputError(
      `${option(`${name}`)} ${quote(String(value))} is no plain number, nor written like the file's ${noun}s. Write it like 1250 or 2.5, or give ${option('decimal')}.`,
    );
  }
}
