// Results as the sheets of a workbook: the words first, and then the table, whose amounts are numbers.
import { readingOf } from '../base/reading.ts';
import { type AmountStyle, isWholeAt, placesToShow, termsFor } from '../base/words.ts';
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import type { Rivals } from '../questions/compare.ts';
import type { Core } from '../questions/core.ts';
import type { Warned } from '../questions/result.ts';
import type { Solution } from '../questions/solve.ts';
import { ruleNamed } from '../rules/rules.ts';
import {
  amountsOf,
  amountWriter,
  BELOW_PLAYERS,
  type Exhibit,
  type Row,
  roundingNote,
  ruleColumns,
} from './amounts.ts';
import { compareNotes } from './compare-text.ts';
import { coreVerdict } from './core-text.ts';
import { decimal, epsilonCell } from './csv.ts';
import { amountsIn, payoffTable } from './solve-text.ts';
import type { Listing } from './table.ts';
import type { Findings } from './wording.ts';
import { type Cell, checkRowCount, type Worksheet } from './workbook.ts';

export { workbook } from './workbook.ts';

/** A spreadsheet keeps this many digits of a number. */
const DIGITS = 15;

type SheetTable = NonNullable<Worksheet['table']>;

export interface SheetStyle extends AmountStyle {
  readonly title?: string | undefined;
  readonly unit?: string | undefined;
}

/** The words take at most four rows, so that the reader of payoffs finds the table below them. */
export function splitSheet(game: Game, solution: Solution, found: Findings, style: SheetStyle): Worksheet {
  const amounts = amountsIn(solution);
  const places = style.round ?? placesToShow(amounts, game.players.length);
  const { rows, names } = payoffTable(game, solution, style, amountWriter(style, decimal));
  const [headings, ...body] = rows;
  // The game's own column, such as a weight, is not rounded with the split.
  const first = game.details().column ? 2 : 1;
  const cellsOf = (row: readonly string[]): Cell[] =>
    row.map((text, column) => (column < names ? text : amountCell(text, style, column < first ? undefined : places)));
  const isRounded = !style.exact && amounts.some((amount) => !isWholeAt(amount, places));
  const rounding =
    style.round === undefined ? 'The cells hold more digits than they show.' : roundingNote(solution, style);
  const notes = [
    found.verdict,
    [...found.details, ...readNote(game)],
    warningsOf(solution),
    [unitNote(style), isRounded ? rounding : ''],
  ];
  return {
    name: 'Split',
    title: style.title ?? `Split by the ${ruleNamed(solution.rule).title}`,
    notes: notes.map(paragraph).filter(Boolean),
    table: sheetTable(headings, names, body.slice(0, -1).map(cellsOf), cellsOf(body[body.length - 1])),
  };
}

export function compareSheet(game: Game, rivals: Rivals & { readonly caveat?: string }, style: SheetStyle): Worksheet {
  const { rules } = rivals;
  const total = game.stated(game.everybody, game.total);
  const amounts = [total, ...rules.flatMap(({ solution }) => [...solution.payoffs.values()])];
  const places = style.round ?? placesToShow(amounts, game.players.length);
  const columns = ruleColumns(rivals, style, amountWriter(style, decimal));
  const rows = [...game.players, ...BELOW_PLAYERS].map((label, i) => [
    label,
    ...columns.map(({ cells }) => (i > game.players.length ? cells[i] : amountCell(cells[i], style, places))),
  ]);
  const notes = [...compareNotes(game, rivals), ...readNote(game), paragraph(warningsOf(game)), unitNote(style)];
  return {
    name: 'Rules',
    title: `What each player ${termsFor(game.cost).gets}, rule by rule`,
    notes: notes.filter(Boolean),
    table: sheetTable(['player', ...columns.map(({ name }) => name)], 1, rows),
  };
}

export function exhibitSheet(game: Game, exhibit: Exhibit, result: Warned, style: SheetStyle): Worksheet {
  const { title, sentences, headings, names, totals } = exhibit;
  const places = style.round ?? placesToShow(amountsOf(exhibit), game.players.length);
  const write = amountWriter(style, decimal);
  const cellsOf = (row: Row): Cell[] =>
    row.map((cell = '') => (typeof cell === 'string' ? cell : amountCell(write(cell), style, places)));
  return {
    name: totals ? 'What if' : 'Sensitivity',
    title,
    notes: [...sentences, ...readNote(game), ...warningsOf(result), unitNote(style)].filter(Boolean),
    table: sheetTable(headings, names, exhibit.rows.map(cellsOf), totals && cellsOf(totals)),
  };
}

/** Only for owners. */
export function planSheets({ plan }: Solution): Worksheet[] {
  const rows = plan?.map((nodes) => [nodes.join(' + ')]);
  return rows ? [{ name: 'Plan', table: sheetTable(['nodes'], 1, rows) }] : [];
}

export function coreSheet(game: Game, result: Core, style: AmountStyle): Worksheet {
  const cellOf = (epsilon: Rational): Cell => amountCell(epsilonCell(epsilon, style), style, style.round);
  const rows = Object.entries(result.least).map(([tax, epsilon]) => [tax, epsilon ? cellOf(epsilon) : '-']);
  const skipped = result.skipped.map(({ tax, reason }) => `As for the least ${tax} ε, ${reason}.`);
  return {
    name: 'Core',
    notes: [paragraph(coreVerdict(game, result)), ...skipped, ...readNote(game), ...warningsOf(result)],
    table: sheetTable(['ε-core', 'least ε'], 1, rows),
  };
}

export function wordsSheet(name: string, sentences: readonly string[], result: Warned): Worksheet {
  return { name, notes: [...sentences, ...warningsOf(result)] };
}

/** A value that a spreadsheet would round is text, so that the sheet is read back as the same game. */
export function listingSheet({ headings, names, longestName, count, rows }: Listing, caveat?: string): Worksheet {
  checkRowCount(count + 1);
  const valueCell = (text: string): Cell => (text === '' ? null : fitsNumber(text) ? { digits: text } : text);
  function* cells(): Iterable<Cell[]> {
    for (const row of rows) yield row.map((text, column) => (column < names ? text : valueCell(text)));
  }
  const widths = names > 0 ? [longestName] : headings.slice(0, -1).map(({ length }) => length);
  return { name: 'Game', notes: caveat ? [caveat] : [], table: { headings, names, rows: cells(), widths } };
}

/** Text, if no number of a spreadsheet is what was asked for, or comes close. */
function amountCell(text: string, { exact, round }: AmountStyle, places: number | undefined): Cell {
  const near = text === '' ? Number.NaN : Number(text);
  const isCut = (exact || round !== undefined) && !fitsNumber(text);
  return Number.isFinite(near) && !isCut ? { digits: String(near), places } : text;
}

/** Whether a spreadsheet keeps this number as it is. */
function fitsNumber(text: string): boolean {
  return /^-?[\d.]+$/.test(text) && text.replace(/^[-0.]+|\./g, '').length <= DIGITS;
}

function paragraph(sentences: readonly string[]): string {
  return sentences
    .map((sentence) => (sentence.startsWith(' ') ? `${sentence.trim()};` : sentence))
    .join(' ')
    .trim();
}

function warningsOf({ warnings }: Warned): string[] {
  return warnings.map((warning) => `Warning: ${warning}`);
}

function unitNote({ unit }: SheetStyle): string {
  return unit ? `Amounts are in ${unit}.` : '';
}

function sheetTable(headings: readonly string[], names: number, rows: Cell[][], totals?: Cell[]): SheetTable {
  const widths = Array.from({ length: names }, (_, column) =>
    rows.reduce((widest, row) => Math.max(widest, String(row[column]).length), 0),
  );
  return { headings, names, rows, widths, ...(totals && { totals }) };
}

function readNote(game: Game): string[] {
  const reading = readingOf(game);
  return reading ? [`Read: ${reading.line}.`] : [];
}
