// A small game as cells that can be edited, and those cells as the text of a file.

import { readingOf } from '../src/base/reading.ts';
import { InputError } from '../src/errors.ts';
import { type Fraction, fraction } from '../src/exact/fraction.ts';
import { shown } from '../src/exact/shown.ts';
import { PartialGame } from '../src/games/dear/partial.ts';
import type { Game } from '../src/games/kinds.ts';
import { MatchingGame } from '../src/games/matching/game.ts';
import { TableGame } from '../src/games/table/game.ts';
import { option } from '../src/mention.ts';
import type { GameOptions } from '../src/read/kinds.ts';
import { playerName, type Row } from '../src/read/rows.ts';
import { quotedRows } from '../src/read/syntax/delimited.ts';
import { membersOf } from '../src/table/coalition.ts';
import { coalitionsInOrder } from '../src/table/order.ts';
import { grouped, printable, quote } from '../src/text.ts';
import type { Input } from './input.ts';

export const MOST_ROWS = 60;
export const MOST_PLAYERS = 10;

interface Shape {
  /** What a row is. */
  readonly noun: string;
  /** Above the fields, and in the text. */
  readonly labels: readonly string[];
  readonly headings: readonly string[];
  /** So many columns hold names, and the others amounts. */
  readonly names: number;
  readonly needs: string;
}

const amounts = (noun: string, label: string): Shape => ({
  noun,
  labels: ['Name', label],
  headings: ['name', label.toLowerCase()],
  names: 1,
  needs: `a name and a ${label.toLowerCase()}`,
});
const PLACES: Shape = {
  noun: 'place',
  labels: ['Place', 'x', 'y'],
  headings: ['place', 'x', 'y'],
  names: 1,
  needs: 'a name, x and y',
};

/** Apart from `pairs`, by the option `game`. `trips` is a tour with demands. */
export const SHAPES = {
  pairs: {
    noun: 'pair',
    labels: ['Player', 'Partner', 'Gain'],
    headings: ['player', 'partner', 'weight'],
    names: 2,
    needs: 'two names and a gain',
  },
  voting: amounts('voter', 'Weight'),
  claims: amounts('claimant', 'Claim'),
  airport: amounts('user', 'Cost'),
  tour: PLACES,
  trips: { ...PLACES, labels: [...PLACES.labels, 'Demand'], headings: [...PLACES.headings, 'demand'] },
  tree: PLACES,
} satisfies Record<string, Shape>;

export interface RowSheet {
  kind: keyof typeof SHAPES;
  readonly rows: string[][];
}

export interface CoalitionSheet {
  readonly kind: 'coalitions';
  readonly players: string[];
  /** By bit mask. */
  values: string[];
}

export type Sheet = RowSheet | CoalitionSheet;

/** What the page learns from a game that it has read. */
export interface Read {
  readonly sheet?: Sheet | undefined;
  /** Those under which the sheet is that game. */
  readonly options?: GameOptions | undefined;
  /** For a link, if the file is no text and has no sheet. */
  readonly plain?: Input | undefined;
}

/** Its numbers have the file's decimal mark. A game has none if it is too large, or its names would not survive a field. */
export function sheetOf(game: Game, given: GameOptions = {}): Read {
  if (game.players.length > 2 * MOST_ROWS || game.players.some((name) => printable(name) !== name)) return {};
  const { cells, decimal: mark } = readingOf(game) ?? {};
  const { game: kind, quota, headCount, estate, depot, capacity, digits, missing } = given;
  if (cells && kind && kind in SHAPES && cells.length <= MOST_ROWS) {
    const shape = cells[0].length === SHAPES.trips.labels.length ? 'trips' : (kind as RowSheet['kind']);
    const sheet = { kind: shape, rows: cells.map((row) => [...row]) };
    return { sheet, options: { game: kind, quota, headCount, estate, depot, capacity, digits, decimal: mark } };
  }
  let decimal = mark;
  const write = (amount: Fraction): string => {
    const text = shown(amount);
    if (text.includes('.')) decimal ??= 'point';
    return mark === 'comma' ? text.replace('.', ',') : text;
  };
  const isTable = game instanceof TableGame || game instanceof PartialGame;
  const sheet = isTable
    ? coalitionSheet(game, write)
    : game instanceof MatchingGame
      ? pairSheet(game, write)
      : undefined;
  return {
    sheet,
    options: { cost: game.cost || undefined, missing: missing === 'ignore' ? missing : undefined, decimal },
  };
}

type Write = (amount: Fraction) => string;

function pairSheet({ players, graph, weights, scale }: MatchingGame, write: Write): Sheet | undefined {
  if (weights.length > MOST_ROWS || players.length < 2) return undefined;
  const names = (edge: number): string[] => [players[graph.ends[2 * edge]], players[graph.ends[2 * edge + 1]]];
  const rows = weights.map((weight, edge) => [...names(edge), write(fraction(weight, scale))]);
  // A list of pairs can hold a player who is in no pair only through a pair that gains nothing.
  const loners = players.filter((_, u) => graph.firstArc[u] === graph.firstArc[u + 1]);
  return { kind: 'pairs', rows: [...rows, ...loners.map((name) => [name, players[name === players[0] ? 1 : 0], '0'])] };
}

function coalitionSheet(game: Game, write: Write): Sheet | undefined {
  const { players } = game;
  if (players.length > MOST_PLAYERS || players.some((name) => name.includes('+'))) return undefined;
  const values = Array.from({ length: 2 ** players.length }, (_, coalition) =>
    game instanceof PartialGame && !game.has(membersOf(coalition))
      ? ''
      : write(game.value(game.namesOf(membersOf(coalition)))),
  );
  return { kind: 'coalitions', players: [...players], values };
}

export function blankSheet(kind: Sheet['kind'], players: readonly string[]): Sheet {
  if (players.length < 2) throw new InputError('Type two names or more, one on each line.');
  checkNames(players);
  if (kind !== 'coalitions') {
    const depot = SHAPES[kind] === PLACES && !/^depot$/i.test(players[0]) ? [['Depot', '0', '0']] : [];
    const rows =
      kind === 'pairs'
        ? players.slice(0, MOST_ROWS).flatMap((name, i) => players.slice(i + 1).map((partner) => [name, partner, '']))
        : [...depot, ...players.map((name) => SHAPES[kind].labels.map((_, k) => (k === 0 ? name : '')))];
    if (rows.length <= MOST_ROWS) return { kind, rows };
    throw new InputError(`This table holds ${MOST_ROWS} rows. For more, write them in a spreadsheet, and open that.`);
  }
  if (players.length > MOST_PLAYERS) {
    throw new InputError(
      `This table holds ${MOST_PLAYERS} players. For more, fill in the workbook that the command "nucleon template" writes, and open that.`,
    );
  }
  return { kind: 'coalitions', players: [...players], values: new Array(2 ** players.length).fill('') };
}

/** The coalitions of a sheet, in the order of its rows. */
export function coalitionsOf({ players }: CoalitionSheet): number[] {
  return Array.from({ length: 2 ** players.length - 1 }, coalitionsInOrder(players.length, 'size'));
}

/** Refuses what the readers would describe in the terms of a file. */
export function checkSheet(sheet: Sheet, mayBeBlank = false): void {
  if (sheet.kind !== 'coalitions') {
    checkRows(sheet);
    return;
  }
  checkNames(sheet.players);
  const values = sheet.values.slice(1);
  const blanks = values.filter((text) => text.trim() === '').length;
  if (blanks === 0 || mayBeBlank) return;
  const count = `${grouped(blanks)} of the ${grouped(values.length)} cells ${blanks === 1 ? 'is' : 'are'} still blank`;
  throw new InputError(
    `${count}. Type each group's amount on its own, or paste a column.${blanks < values.length ? ` Or go by those that are filled in, with ${option('missing', 'ignore')}.` : ''}`,
  );
}

function checkNames(typed: readonly string[]): void {
  const names = typed.map((name) => playerName(name.trim()));
  for (const [i, name] of names.entries()) {
    if (name === '') throw new InputError(`Player ${i + 1} has no name. Type one, or remove the player.`);
    if (names.indexOf(name) < i) throw new InputError(`Two players are called ${quote(name)}. Rename one.`);
    if (name.includes('+')) throw new InputError(`A + joins the players of a coalition. Rename ${quote(name)}.`);
  }
}

function checkRows({ kind, rows }: RowSheet): void {
  const { noun, needs } = SHAPES[kind];
  // The depot needs no demand, and only the reader knows which place that is.
  const filled = rows.map((row) => row.slice(0, PLACES.labels.length).map((text) => text.trim() !== ''));
  if (!filled.flat().includes(true)) throw new InputError(`There is no ${noun} yet. Add one, with ${needs}.`);
  const unfinished = filled.findIndex((row) => row.includes(true) && row.includes(false));
  if (unfinished >= 0) throw new InputError(`a ${noun} needs ${needs}.`, unfinished + 2);
}

/** The header and the rows. Row i of the sheet is line i + 2. */
export function cellsOf(sheet: Sheet): (readonly string[])[] {
  if (sheet.kind !== 'coalitions') return [SHAPES[sheet.kind].headings, ...sheet.rows];
  const labelOf = (coalition: number): string =>
    membersOf(coalition)
      .map((i) => sheet.players[i].trim())
      .join('+');
  return [
    ['coalition', 'value'],
    ...coalitionsOf(sheet).map((coalition) => [labelOf(coalition), sheet.values[coalition]]),
  ];
}

export function csvOf(rows: readonly (readonly string[])[], separator: string): string {
  const cell = (text: string): string => (/[",;|#%\t\n]|^\/\//.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => `${row.some(Boolean) ? row.map(cell).join(separator) : ''}\n`).join('');
}

export function textOf(sheet: Sheet): string {
  return csvOf(cellsOf(sheet), ',');
}

/**
 * The sheet that wrote the input's text, or would have. So one with blanks or mistakes survives a link and an edit as
 * text. Undefined if an option asks for the text to be laid out in another way.
 */
export function sheetBehind({ sheet, text = '', options }: Input): Sheet | undefined {
  const { format, columns, weight, header, order, game } = options;
  if ([format, columns, weight, header, order, options.sheet].some((value) => value !== undefined)) return undefined;
  const kinds = game === undefined ? ['coalitions', 'pairs'] : game === 'tour' ? [game, 'trips'] : [game];
  const found = sheet ?? kinds.map((kind) => sheetIn(text, kind)).find(Boolean);
  return found && kinds.includes(found.kind) ? found : undefined;
}

function sheetIn(text: string, kind: string): Sheet | undefined {
  const { headings } = kind in SHAPES ? SHAPES[kind as RowSheet['kind']] : { headings: ['coalition', 'value'] };
  const rows = text.startsWith(`${headings}\n`) ? rowsIn(text.trimEnd()) : undefined;
  if (!rows || rows.some(({ cells, line }, i) => line !== i + 2 || cells.length > headings.length)) return undefined;
  const body = rows.map(({ cells }) => headings.map((_, k) => cells[k] ?? ''));
  if (kind in SHAPES) return body.length <= MOST_ROWS ? { kind: kind as RowSheet['kind'], rows: body } : undefined;
  const size = Math.log2(body.length + 1);
  if (!Number.isInteger(size) || size < 2 || size > MOST_PLAYERS) return undefined;
  const players = body.slice(0, size).map(([name]) => name);
  const sheet: CoalitionSheet = { kind: 'coalitions', players, values: new Array(2 ** size).fill('') };
  for (const [i, coalition] of coalitionsOf(sheet).entries()) sheet.values[coalition] = body[i][1];
  return cellsOf(sheet)
    .slice(1)
    .every(([label], i) => label === body[i][0])
    ? sheet
    : undefined;
}

/** Those below the header, as far as a sheet could hold them. Undefined if a quote is not closed. */
function rowsIn(text: string): Row[] | undefined {
  try {
    return quotedRows(text, ',')
      .rows.skip(1)
      .take(2 ** MOST_PLAYERS);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
