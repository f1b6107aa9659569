// A split that the user proposes: a file of players and amounts, or what `solve` wrote.
import { InputError } from '../errors.ts';
import { isNumber } from '../exact/parse.ts';
import { Rational } from '../exact/rational.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { suggestNames } from '../suggest.ts';
import { counted, printable, quote } from '../text.ts';
import { type Column, listed } from './frame/columns.ts';
import { cellsIn, checkWidth, type Frame, frameOf, turned } from './frame/frame.ts';
import { headsAmount } from './headings.ts';
import { linesOf, SAMPLE_SIZE } from './lines.ts';
import { findDecimal, looksNumeric, numberReader } from './numbers.ts';
import type { ReadOptions } from './options.ts';
import { type Grid, playerName, type Row, rowOf, unguarded } from './rows.ts';
import { Sequence } from './sequence.ts';
import { quotedRows } from './syntax/delimited.ts';
import { type Content, gridOf, openSource, type Source, unpack } from './syntax/source.ts';

/** What the file gives each player. */
type Noun = 'payoff' | 'key';
type PayoffOptions = Pick<ReadOptions, 'name' | 'decimal' | 'sheet'> & { readonly noun?: Noun | undefined };

const PLAYER = /^(?:player|name|owner)s?$/i;
/** The earlier the better: `solve` writes a number as `exact` and as `value`. */
const AMOUNTS: Record<Noun, readonly RegExp[]> = {
  payoff: [/^exact$/, /^(?:payoffs?|pays)$/i],
  key: [/^keys?$/i, /^exact$/, /^(?:payoffs?|pays)$/i],
};
const NO_AMOUNT = /^(?:rank|position|partner)$/i;
/** The header of the CSV that `solve` writes. */
const OUR_CSV = /^player,payoff(?:,[a-z]+)*\n/;
/** As `solve` writes an exact amount, which may have many more digits than any weight. */
const EXACT = /^-?\d+(?:\/[1-9]\d*)?$/;

/**
 * The amount of each player, in the order of `players`.
 *
 * @throws InputError unless the file names every player once, and nobody else.
 */
export async function readPayoffs(
  content: Content,
  players: readonly string[],
  { decimal, sheet, noun = 'payoff' }: PayoffOptions = {},
  warnings: string[] = [],
): Promise<Map<string, Rational>> {
  const source = await openSource(await unpack(content), { decimal, sheet, topic: 'payoffs' }, warnings);
  const { grid, isOurs } = await payoffGrid(source);
  const playerCalled = finder(players, grid.separator === ',');
  const isKnown = (cell: string): boolean => playerCalled(cell) !== undefined;
  const upright = frameOf(grid, { isKnown });
  const isWide =
    upright.sample.length === 1 && players.length > 1 && !upright.columns.some(({ heading }) => PLAYER.test(heading));
  const frame = (isWide && turned(upright)) || upright;
  const { header, rows } = frame;
  const [name, amount] = findColumns(frame, isKnown, noun);
  const amounts = cellsIn(rows, amount);
  const mark = isOurs ? 'point' : (decimal ?? findDecimal(amounts, { noun, separator: grid.separator, warnings }));
  const read = numberReader(amounts, { noun, decimal: mark });

  const found = new Map<string, { payoff: Rational; line: number }>();
  rows.each((row) => {
    const { cells, line } = row;
    const [called = '', text = ''] = [cells[name], cells[amount]];
    const player = playerCalled(called);
    if (player === undefined) {
      if (/^(?:total|sum)$/i.test(called)) return;
      throw new InputError(`${quote(called)} is no player of the game. ${suggestNames(called, players)}`, line);
    }
    const earlier = found.get(player)?.line;
    if (earlier) throw new InputError(`${quote(player)} already has a ${noun}, on line ${earlier}. Remove one.`, line);
    checkWidth(row, Math.max(header?.cells.length ?? 0, name + 1, amount + 1));
    if (text.length > LIMITS.payoffDigits.most) throw pastLimit(LIMITS.payoffDigits, 'Round the payoffs.', line);
    found.set(player, { payoff: EXACT.test(text) ? Rational.from(text) : Rational.reduce(read(text, line)), line });
  });
  const unpaid = players.filter((player) => !found.has(player));
  if (unpaid.length === 0) return new Map(players.map((player) => [player, found.get(player)?.payoff as Rational]));
  const others = unpaid.length > 1 ? `, like ${counted(unpaid.length - 1, 'other player')}` : '';
  throw new InputError(`${quote(unpaid[0])} has no ${noun}${others}. List every player, even one whose ${noun} is 0.`);
}

/** `isOurs` says that `solve` wrote it, with decimal points. */
async function payoffGrid(source: Source): Promise<{ grid: Grid; isOurs: boolean }> {
  if (typeof source === 'string' && OUR_CSV.test(source)) {
    // Of the names that start like a comment, only these are written without quotes.
    const text = source.replace(/^(\/\/[^,"\n]*)(?=,-?\d)/gm, '"$1"');
    const rows = quotedRows(text, ',').rows.filter(({ cells }) => cells.length > 0);
    const isOurs = rows.skip(1).every(({ cells }) => isNumber(cells[1] ?? ''));
    return { grid: { separator: ',', rows, hasHeader: true }, isOurs };
  }
  const printed = typeof source === 'string' ? printedTable(source) : undefined;
  if (printed) return { grid: { rows: Sequence.of(printed), hasHeader: true }, isOurs: true };
  return { grid: await gridOf(source, 'payoffs'), isOurs: false };
}

/** The table that `solve` prints for people: a header, and then rows between two rules. */
function printedTable(text: string): Row[] | undefined {
  const isRule = (line: string): boolean => /^-+(?: {2}-+)+$/.test(line);
  const lines = linesOf(text);
  const header = lines.take(SAMPLE_SIZE).findIndex((line) => isRule(line.text)) - 1;
  if (header < 0) return undefined;
  const table = lines.skip(header).until(({ text }, i) => i > 1 && isRule(text));
  return table.filter(({ text }) => !isRule(text)).map(({ text, line }) => rowOf(text.split(/ {2,}/), line));
}

/** Finds a player by its name, also as the writers make it safe for a terminal and a spreadsheet. */
function finder(players: readonly string[], isCsv: boolean): (cell: string) => string | undefined {
  const byText = new Map<string, string>();
  for (const player of players) byText.set(playerName(printable(player).trim()), player);
  for (const player of players) byText.set(player, player);
  const find = (text: string): string | undefined => byText.get(text) ?? byText.get(playerName(text));
  return (cell) => (isCsv ? (find(unguarded(cell)) ?? find(cell)) : (find(cell) ?? find(unguarded(cell))));
}

/** The places of the name and of the amount in a row. Of two columns of amounts, only its heading can choose one. */
function findColumns(frame: Frame, isKnown: (cell: string) => boolean, noun: Noun): [number, number] {
  const { columns, labels, header, line } = frame;
  const holdsPlayers = ({ cells }: Column): boolean => cells.filter(isKnown).length >= Math.max(cells.length - 1, 1);
  const isIndex = (column: Column): boolean =>
    columns.length > 2 && column.countsRows && (column === labels || (!header && columns[1].holdsNames));
  const free = columns.filter((column) => !isIndex(column));
  const named = free.find((column) => column.holdsNames && holdsPlayers(column));
  // Amounts may look like the numbers of players.
  const first = free.find((column) => !headsAmount(column.heading) && column.cells.some(isKnown));
  const name =
    free.find(({ heading }) => PLAYER.test(heading)) ??
    (first === free[0] ? first : (named ?? (free.length === 2 ? first : undefined))) ??
    free[0];
  const others = free.filter((column) => column !== name && (column.heading !== '' || !header || free.length === 2));
  if (!header || others.length === 0) return [name?.index ?? 0, others[0]?.index ?? 1];

  const numeric = others.filter(({ cells }) => cells.some(looksNumeric));
  const amounts = numeric.filter((column) => !column.isBookkeeping && !NO_AMOUNT.test(column.heading));
  const headed = AMOUNTS[noun].map((pattern) => others.filter(({ heading }) => pattern.test(heading)));
  const [amount] = [...headed, amounts, numeric, others].find(({ length }) => length === 1) ?? [];
  if (amount) return [name.index, amount.index];
  const choice = listed(amounts.length > 1 ? amounts : others);
  throw new InputError(`the ${noun} could be in any of the columns ${choice}. Head one "${noun}".`, line);
}
