import { amountOf, coalitionReader, isList, nameOf, valueOfGame } from '../../base/arguments.ts';
import type { GameParts } from '../../base/game.ts';
import { InputError } from '../../errors.ts';
import type { Numeric } from '../../exact/rational.ts';
import { checkOptions, oneOf, SWITCH } from '../../options.ts';
import { TableBuilder } from '../../table/builder.ts';
import { coalitionOf, membersOf } from '../../table/coalition.ts';
import { coalitionsInOrder, ORDERS, type Order } from '../../table/order.ts';
import type { Table } from '../../table/table.ts';
import { counted, grouped, quote } from '../../text.ts';
import { type ListedValue, partialGame } from '../dear/partial.ts';
import type { GameOfValues } from '../kinds.ts';
import { lookalikeWarnings } from '../lookalikes.ts';
import { CoalitionList, MISSING, type Missing } from './coalition-list.ts';
import { TableGame } from './game.ts';

type Entry = readonly [coalition: Iterable<string | number>, value: Numeric];

/** A vector, a list of coalitions with their values, or a function of a coalition's members. */
type Values = ArrayLike<Numeric> | Iterable<Entry> | ((coalition: string[]) => Numeric);

export interface TableGameOptions {
  /** A vector's order. It is needed from three players on. */
  readonly order?: Order | undefined;
  /** Without this, a list of coalitions must have them all. */
  readonly missing?: Missing | undefined;
  /** Whether the values are costs to be shared. */
  readonly cost?: boolean | undefined;
}

/**
 * The game with one value for each coalition of the players.
 *
 * @example
 * tableGame(['A', 'B'], [1, 2, 1000], { order: 'size' });
 * tableGame(['A', 'B'], [[['A'], 1], [['B'], 2], [['A', 'B'], 1000]]);
 * tableGame(['A', 'B', 'C'], (coalition) => (coalition.length > 1 ? 1 : 0));
 * @throws InputError naming the value at fault, counted from 1.
 */
export function tableGame(
  players: Iterable<string | number>,
  values: Values,
  options: TableGameOptions = {},
): GameOfValues {
  checkOptions(options, { order: oneOf(ORDERS), missing: oneOf(MISSING), cost: SWITCH });
  const { order, missing, cost } = options;
  const usage = "tableGame takes a list of players and their values, such as ['A', 'B'] and [1, 2, 1000].";
  const parts = partsOf(players, cost, isList(values) || typeof values === 'function', usage);
  const names = parts.players;
  if (typeof values === 'function') return new TableGame(parts, fromFunction(names, values));
  const list = (
    ArrayBuffer.isView(values) || Array.isArray(values) ? values : [...(values as Iterable<Entry>)]
  ) as unknown[];
  if (list.length > 0 && !Array.isArray(list[0]))
    return new TableGame(parts, fromVector(names.length, list as Numeric[], order));
  if (missing === 'ignore') return partialGame(parts, entriesIn(names, list), 'entry');
  const listed = new CoalitionList(names, 'entry');
  for (const { members, value, place } of entriesIn(names, list)) listed.add(coalitionOf(members), value, place);
  const table = listed.build(missing, cost);
  return new TableGame({ ...parts, warnings: [...listed.warnings, ...(parts.warnings ?? [])] }, table);
}

/** What the games of a program's players have in common. `usage` is the refusal of arguments of the wrong shape. */
export function partsOf(given: unknown, cost: boolean | undefined, hasValues: boolean, usage: string): GameParts {
  const players = isList(given) ? Array.from(given, (name) => nameOf(name, 'players')) : [];
  const seen = new Set<string>();
  const twice = players.find((name) => seen.size === seen.add(name).size);
  if (twice !== undefined) throw new InputError(`players: ${quote(twice)} is listed twice. Rename one.`);
  if (players.length === 0 || !hasValues) throw new InputError(usage);
  return { players, cost, warnings: lookalikeWarnings(players) };
}

/** A decimal of up to 15 digits is the shortest that gives its double, so arithmetic on doubles can find it. */
function put(builder: TableBuilder, coalition: number, value: Numeric, place: () => string): void {
  for (let places = 0, power = 1; typeof value === 'number' && places <= 15; places++, power *= 10) {
    const digits = Math.round(value * power);
    if (!(Math.abs(digits) < 1e15)) break;
    if (digits / power !== value) continue;
    builder.setDecimal(coalition, digits, places);
    return;
  }
  builder.set(coalition, valueOfGame(value, place()));
}

/** Sets what a function gave for a coalition. */
export function putWorth(builder: TableBuilder, players: readonly string[], coalition: number, worth: Numeric): void {
  const members = (): string[] => membersOf(coalition).map((player) => players[player]);
  put(builder, coalition, worth, () => `the value of ${quote(members().join(' + '))}`);
}

function fromFunction(players: readonly string[], worth: (coalition: string[]) => Numeric): Table {
  const builder = new TableBuilder(players.length);
  for (let coalition = 1; coalition < 2 ** players.length; coalition++) {
    putWorth(builder, players, coalition, worth(membersOf(coalition).map((player) => players[player])));
  }
  return builder.build();
}

function fromVector(size: number, vector: ArrayLike<Numeric>, order: Order | undefined): Table {
  const builder = TableBuilder.forVector(size);
  const first = vector.length - (2 ** size - 1);
  if (first !== 0 && first !== 1) {
    const expected = `${grouped(2 ** size - 1)}, or one more with the empty coalition's 0 in front`;
    throw new InputError(
      `the vector has ${counted(vector.length, 'value')}, but for ${counted(size, 'player')} it needs ${expected}.`,
    );
  }
  if (first === 1 && !amountOf(vector[0], 'value 1').equals(0n)) {
    throw new InputError(
      `value 1: a vector of ${grouped(vector.length)} values starts with the empty coalition, which must be worth 0.`,
    );
  }
  if (order === undefined && size > 2) {
    throw new InputError(
      "give the vector's order: { order: 'size' } for 1, 2, 3, 12, 13, 23, 123, or 'binary' for 1, 2, 12, 3, 13, 23, 123.",
    );
  }
  const next = coalitionsInOrder(size, order ?? 'binary');
  let i = first;
  const place = (): string => `value ${i + 1}`;
  for (; i < vector.length; i++) put(builder, next(), vector[i], place);
  return builder.build();
}

function* entriesIn(players: readonly string[], entries: readonly unknown[]): Iterable<ListedValue> {
  const membersIn = coalitionReader(players);
  for (const [i, entry] of entries.entries()) {
    const place = `entry ${i + 1}`;
    if (!Array.isArray(entry) || entry.length !== 2 || !isList(entry[0])) {
      throw new InputError(`${place}: an entry is a list of names and a value, such as [['A', 'B'], 5].`);
    }
    yield { members: membersIn(entry[0], place), value: valueOfGame(entry[1], place), place: i + 1 };
  }
}
