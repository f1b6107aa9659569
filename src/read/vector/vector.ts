// Bare vectors: the values of all coalitions in an agreed order. The players are 1 to n.

import { readAs } from '../../base/reading.ts';
import { InputError } from '../../errors.ts';
import type { Game } from '../../games/kinds.ts';
import { TableGame } from '../../games/table/game.ts';
import { LIMITS } from '../../limits.ts';
import { option } from '../../mention.ts';
import { TableBuilder } from '../../table/builder.ts';
import { coalitionsInOrder, type Order, playersOfVector } from '../../table/order.ts';
import type { Table } from '../../table/table.ts';
import { counted, quote } from '../../text.ts';
import { checkLimit } from '../counts.ts';
import { costWarnings } from '../headings.ts';
import { type Cell, SAMPLE_SIZE } from '../lines.ts';
import { findDecimal, looksNumeric, type NumberStyle, numberReader } from '../numbers.ts';
import { checkOptionsApply, type Decimal, type ReadOptions } from '../options.ts';
import { type Grid, numbered, playerName } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import type { NpyArray } from '../syntax/npy.ts';
import { tableByCopy, tableInPlace } from './array.ts';
import { findVectorLayout, OPENING, type VectorLayout } from './layout.ts';
import { QUOTE, Scanner } from './scanner.ts';
import { COMMA, POINT, ShortNumbers } from './short-numbers.ts';

export const NOT_A_VECTOR = `If the file is no bare vector, leave out ${option('order')} and ${option('format')}.`;

/** What a file says about its values. */
type About = Pick<Grid, 'players' | 'isCost' | 'separator'> & {
  readonly heading: string;
  readonly skipped?: readonly string[];
  readonly decimal?: Decimal | undefined;
};

/** How NumPy prints a number inside a list. */
const NUMPY_NUMBER = /np\.(?:float|u?int)\d+\(([^()]*)\)/g;

/** The opening of a file as text, if the file needs no decoding to be read as a vector. */
export function asciiOpening(bytes: Uint8Array): string | undefined {
  const opening = bytes.subarray(0, OPENING);
  return opening.every((byte) => byte >= 9 && byte < 128) ? new TextDecoder().decode(opening) : undefined;
}

/** `content` is text, or bytes whose opening is ASCII. Undefined if the values stand in a frame, or there are none. */
export function readVector(content: Uint8Array | string, options: ReadOptions, warnings: string[]): Game | undefined {
  checkOptionsApply(options, 'vector');
  const opening = typeof content === 'string' ? content.slice(0, OPENING) : (asciiOpening(content) as string);
  if (opening.search(NUMPY_NUMBER) >= 0) {
    return typeof content === 'string' ? readVector(content.replace(NUMPY_NUMBER, '$1'), options, warnings) : undefined;
  }
  const found = findVectorLayout(opening, options);
  if (!found) return undefined;
  if (found.fault) throw found.fault;
  if (found.isInDoubt) {
    const readings = `one value (${option('decimal', 'comma')}), or the number of its row and a value (${option('decimal', 'point')})`;
    throw new InputError(`each line could be ${readings}. Give the option that applies.`, found.line);
  }
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const layout = { ...found, start: new TextEncoder().encode(opening.slice(0, found.start)).length };

  const values = new Sequence<Cell>((visit) => {
    const scanner = new Scanner(bytes, layout);
    while (scanner.next() && visit({ text: scanner.text(), line: scanner.line }) !== true);
  });
  const length = countValues(new Scanner(bytes, layout));
  const size = checkedSize(length, values, layout);
  const order = orderOf(size, options);

  const decimal = options.decimal ?? decimalOf(bytes, layout, values, warnings);
  const read = numberReader(values, { ...options, noun: 'value', decimal, warnings });
  // Short numbers pass the reader by, so it is shown the first, of which it may have to warn.
  const [first] = values.take(SAMPLE_SIZE).map(({ text, line }) => read(text, line));
  const scanner = new Scanner(bytes, layout);
  if (length === 2 ** size && scanner.next()) checkEmpty(first.numerator === 0n, length, scanner.line);
  const batch = options.digits ? undefined : new ShortNumbers(bytes, decimal);
  const [builder, nextCoalition] = [TableBuilder.forVector(size), coalitionsInOrder(size, order)];
  while (scanner.next()) {
    if (batch && scanner.readRun(batch)) store(batch, builder, nextCoalition);
    else builder.set(nextCoalition(), read(scanner.text(), scanner.line));
  }
  // The quick count takes a late `...` for a value.
  if (scanner.count < length) throw new InputError('the vector ends early. Look for missing values.', scanner.line);
  const table = builder.build();
  return gameOf(table, { heading: layout.name ?? layout.header?.text ?? '', decimal }, options, warnings);
}

/** The same for values that were cells of a frame. */
export function readCells(values: Sequence<Cell>, about: About, options: ReadOptions, warnings: string[]): Game {
  const length = values.count();
  const size = playersOfVector(length);
  const nextCoalition = coalitionsInOrder(size, orderOf(size, options));
  const read = numberReader(values, { ...options, noun: 'value', separator: about.separator, warnings });
  const builder = TableBuilder.forVector(size);
  const first = Number(length === 2 ** size);
  for (const { text, line } of first ? values.take(1) : []) checkEmpty(read(text, line).numerator === 0n, length, line);
  values.skip(first).each(({ text, line }) => builder.set(nextCoalition(), read(text, line)));
  return gameOf(builder.build(), { ...about, decimal: read.decimal }, options, warnings);
}

/** The same for a .npy file, unless it is a matrix or needs the way through text. With `mayKeep`, its bytes may become the game's. */
export function readArray(
  array: NpyArray,
  options: ReadOptions,
  warnings: string[],
  mayKeep: boolean,
): Game | undefined {
  if (array.columnCount > 1 || options.digits) return undefined;
  checkOptionsApply(options, 'vector');
  const size = playersOfVector(array.count);
  const order = orderOf(size, options);
  const empty = array.count === 2 ** size ? Number(array.at(0)) : 0;
  if (!Number.isFinite(empty)) return undefined;
  checkEmpty(empty === 0, array.count, 1);
  const table = (mayKeep && order === 'binary' && tableInPlace(array, size)) || tableByCopy(array, size, order);
  return table && gameOf(table, { heading: '' }, options, warnings);
}

function orderOf(size: number, { order }: ReadOptions): Order {
  if (order || size <= 2) return order ?? 'binary';
  throw new InputError(
    `a vector for ${counted(size, 'player')} can list the coalitions in several orders. Give ${option('order', 'size')} for ` +
      `1, 2, 3, 12, 13, 23, 123 (CoopGame, TUGLab), ${option('order', 'binary')} for 1, 2, 12, 3, 13, 23, 123 (MatTuGames), ` +
      `or ${option('order', 'dictionary')} for 1, 12, 123, 13, 2, 23, 3.`,
  );
}

function checkEmpty(isZero: boolean, length: number, line: number): void {
  if (isZero) return;
  const cause = `a vector of ${counted(length, 'value')} starts with the empty coalition, which must be worth 0`;
  throw new InputError(`${cause}. Look for a value too many.`, line);
}

function gameOf(table: Table, about: About, { cost, order }: ReadOptions, warnings: string[]): Game {
  const { size } = table;
  const players = about.players?.map(playerName) ?? numbered(size);
  if (players.length !== size || new Set(players).size !== size) {
    throw new InputError(`the values are those of ${counted(size, 'player')}. List as many different names.`);
  }
  warnings.push(...costWarnings(about.heading.trim(), cost, about.isCost));
  const what = `a bare vector of ${cost ? 'costs' : 'values'}${order ? ` in ${order} order` : ''}`;
  const line = [what + (about.heading && `, headed ${quote(about.heading)}`), ...(about.skipped ?? [])].join('; ');
  return readAs(new TableGame({ players, cost, warnings }, table), { line, decimal: about.decimal });
}

function store({ count, digits, places }: ShortNumbers, builder: TableBuilder, nextCoalition: () => number): void {
  for (let i = 0; i < count; i++) builder.setDecimal(nextCoalition(), digits[i], places[i]);
}

function countValues(scanner: Scanner): number {
  const plain = scanner.countPlain() ?? 0;
  checkLimit(Math.log2(plain), LIMITS.vectorPlayers);
  // A wrong length is counted again, as a bracket that is not closed or an empty cell may be its cause.
  if (plain > 0 && [plain, plain + 1].some((length) => Number.isInteger(Math.log2(length)))) return plain;
  while (scanner.next() && scanner.count <= 2 ** LIMITS.vectorPlayers.most);
  checkLimit(Math.log2(scanner.count), LIMITS.vectorPlayers, scanner.line);
  return scanner.count;
}

/** If the length is wrong because the file holds more than numbers, that is the better thing to say. */
function checkedSize(length: number, values: Sequence<Cell>, { header }: VectorLayout): number {
  const word = values.take(1000).find(({ text }) => !looksNumeric(text));
  if (word) throw new InputError(`the value ${quote(word.text)} is not a number. ${NOT_A_VECTOR}`, word.line);
  if (header && Number.isInteger(Math.log2(length + 2)) && length > 2) {
    const cause = `${quote(header.text)} was read as a header, and without it the vector is one value short`;
    throw new InputError(`${cause}. Write it as a number, or look for the value that is missing.`, header.line);
  }
  return playersOfVector(length);
}

function decimalOf(bytes: Uint8Array, layout: VectorLayout, values: Sequence<Cell>, warnings: string[]): Decimal {
  const { separators, isBracketed, start } = layout;
  const style: NumberStyle = { noun: 'value', separator: separators || '\n', warnings };
  const hasCommaInValue = separators.includes(',') ? bytes.includes(QUOTE, start) : bytes.includes(COMMA, start);
  // The first points may all stand before three digits, as in 1.300.
  const pointed = values.take(SAMPLE_SIZE).filter(({ text }) => text.includes('.'));
  const mayGroup = pointed.length > 0 && pointed.every(({ text }) => /\.\d{3}(?!\d|e)/.test(text));
  const isInDoubt = hasCommaInValue || mayGroup || (separators === ';' && bytes.includes(POINT, start));
  return isInDoubt && !isBracketed ? findDecimal(values, style) : 'point';
}
