// A split that the user proposes: a file of players and amounts, or what `solve` wrote.
import { InputError } from '../errors.ts';
import { Rational } from '../exact/rational.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { suggestNames } from '../suggest.ts';
import { counted, printable, quote } from '../text.ts';
import { listed } from './columns.ts';
import { isJson } from './find-format.ts';
import { checkLineCount, linesOf, MOST_TITLE_ROWS, SAMPLE_SIZE } from './lines.ts';
import { looksNumeric, numberReader } from './numbers.ts';
import type { ReadOptions } from './options.ts';
import { cellsIn, playerName, type Row, rowOf, type Split, sheetOf, splitRows } from './rows.ts';
import { type Content, openSource, type Source, unpack } from './source.ts';

const PLAYER = /^(?:player|name|owner)s?$/i;
/** The earlier the better: `solve` writes a number as `exact` and as `value`. */
const AMOUNTS = [/^exact$/, /^(?:payoffs?|pays)$/i, /share|amount|pay|cost|allocation/i];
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
  { decimal }: Pick<ReadOptions, 'name' | 'decimal'> = {},
): Promise<Map<string, Rational>> {
  const { split, isOurs } = await payoffSheet(await openSource(await unpack(content), { decimal }, []));
  const playerCalled = finder(players, split.separator === ',');
  const top = split.rows.take(MOST_TITLE_ROWS);
  const firstEntry = top.findIndex((row) => isEntry(row, playerCalled));
  const start = isOurs ? 1 : Math.max(firstEntry, 0);
  const header: Row | undefined = top[start - 1];
  const rows = split.rows.skip(start);
  const [name, amount] = findColumns(header, rows.take(SAMPLE_SIZE));
  const style = { noun: 'payoff', decimal: isOurs ? 'point' : decimal, separator: split.separator } as const;
  const read = numberReader(cellsIn(rows, amount), style);

  const found = new Map<string, { payoff: Rational; line: number }>();
  rows.each(({ cells, line }) => {
    const [called = '', text = ''] = [cells[name], cells[amount]];
    const player = playerCalled(called);
    if (player === undefined) {
      if (/^(?:total|sum)$/i.test(called)) return;
      throw new InputError(`${quote(called)} is no player of the game. ${suggestNames(called, players)}`, line);
    }
    const earlier = found.get(player)?.line;
    if (earlier) throw new InputError(`${quote(player)} already has a payoff, on line ${earlier}. Remove one.`, line);
    if (cells.length > Math.max(header?.cells.length ?? 0, amount + 1)) {
      const remedy = 'Write a player and one amount, and put a number that contains the separator in double quotes.';
      throw new InputError(`there are ${cells.length} cells. ${remedy}`, line);
    }
    if (text.length > LIMITS.payoffDigits.most) throw pastLimit(LIMITS.payoffDigits, 'Round the payoffs.', line);
    found.set(player, { payoff: EXACT.test(text) ? Rational.from(text) : Rational.reduce(read(text, line)), line });
  });
  return inOrder(found, players);
}

function inOrder(found: ReadonlyMap<string, { payoff: Rational }>, players: readonly string[]): Map<string, Rational> {
  const unpaid = players.filter((player) => !found.has(player));
  if (unpaid.length > 0) {
    const others = unpaid.length > 1 ? `, like ${counted(unpaid.length - 1, 'other player')}` : '';
    throw new InputError(
      `${quote(unpaid[0])} has no payoff${others}. List every player, with 0 for one who gets nothing.`,
    );
  }
  return new Map(players.map((player) => [player, found.get(player)?.payoff as Rational]));
}

/** `isOurs` says that the rows start with a header, and have decimal points. */
async function payoffSheet({ text, separator }: Source): Promise<{ split: Split; isOurs: boolean }> {
  if (isJson(text)) {
    const { jsonRows } = await import('./json-rows.ts');
    const { rows, hasHeader } = jsonRows(text, /"payoffs"\s*:\s*[[{]/.test(text) ? 'payoffs' : undefined);
    return { split: sheetOf(rows), isOurs: hasHeader };
  }
  if (/^player,payoff,(?:partner|saving)\n|^player,payoff\n(?:.*,-?[\d./e+-]+\n)+$/.test(text.slice(0, 1 << 16))) {
    const { csvRows } = await import('./quoted.ts');
    const rows = csvRows(text, ',').filter(({ cells }) => cells.length > 0);
    return { split: { separator: ',', rows }, isOurs: true };
  }
  checkLineCount(text);
  const printed = printedTable(text);
  return printed
    ? { split: sheetOf(printed), isOurs: true }
    : { split: await splitRows(text, separator), isOurs: false };
}

/** The table that `solve` prints for people: a header, and then rows between two rules. */
function printedTable(text: string): Row[] | undefined {
  const isRule = (line: string): boolean => /^-+(?: {2}-+)+$/.test(line);
  const lines = linesOf(text);
  const header = lines.take(SAMPLE_SIZE).findIndex((line) => isRule(line.text)) - 1;
  if (header < 0) return undefined;
  const rows: Row[] = [];
  let rules = 0;
  lines.skip(header).each(({ text: content, line }) => {
    if (isRule(content)) return ++rules === 2;
    return void rows.push(rowOf(content.split(/ {2,}/), line));
  });
  return rows;
}

/** Finds a player by its name, also as the writers make it safe for a terminal and a spreadsheet. */
function finder(players: readonly string[], isCsv: boolean): (cell: string) => string | undefined {
  const byText = new Map<string, string>();
  for (const player of players) byText.set(playerName(printable(player).trim()), player);
  for (const player of players) byText.set(player, player);
  const find = (text: string): string | undefined => byText.get(text) ?? byText.get(playerName(text));
  const guarded = (text: string): string | undefined =>
    /^'+\s*[-+=@]/.test(text) ? find(text.slice(1).trim()) : undefined;
  return (cell) => (isCsv ? (guarded(cell) ?? find(cell)) : (find(cell) ?? guarded(cell)));
}

/** A first row whose name is misspelt, or whose amount is mistyped, is no header. */
function isEntry({ cells }: Row, playerCalled: (cell: string) => string | undefined): boolean {
  const isPlayer = playerCalled(cells[0]) !== undefined;
  const hasNumber = cells.slice(1).some(looksNumeric);
  const isHeading = cells[0] === '' || PLAYER.test(cells[0]);
  return isHeading ? isPlayer && hasNumber : isPlayer || hasNumber;
}

/** The columns of the names and of the amounts. */
function findColumns(header: Row | undefined, sample: readonly Row[]): [number, number] {
  const all = (header?.cells ?? []).map((heading, index) => ({ heading, index }));
  if (all.length < 2) return [0, 1];
  const name =
    all.find(({ heading }) => PLAYER.test(heading))?.index ?? Number(all.length > 2 && all[0].heading === '');
  const others = all.filter(({ heading, index }) => index !== name && (heading !== '' || all.length === 2));
  const numeric = others.filter(({ index }) => sample.some(({ cells }) => looksNumeric(cells[index] ?? '')));
  const choices = [...AMOUNTS.map((pattern) => others.filter(({ heading }) => pattern.test(heading))), numeric, others];
  const [amount] = choices.find(({ length }) => length === 1) ?? [];
  if (amount) return [name, amount.index];
  throw new InputError(`the payoff could be in any of the columns ${listed(others)}. Head one "payoff".`, header?.line);
}
