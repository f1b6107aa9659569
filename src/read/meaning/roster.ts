// From the labels of a table's rows to its players and coalitions.

import { InputError } from '../../errors.ts';
import { LIMITS, type Limit, pastLimit } from '../../limits.ts';
import { option } from '../../mention.ts';
import { AS_MASKS, type Numbering } from '../../table/coalition.ts';
import { quote } from '../../text.ts';
import { countsUp } from '../frame/columns.ts';
import type { Frame } from '../frame/frame.ts';
import { checkHeader } from '../frame/list.ts';
import { type Census, partsOf, type Spelling, undressed, unwrapped, wordIn } from '../frame/spelling.ts';
import { COUNT, headsValue, TOTAL } from '../headings.ts';
import type { ReadOptions } from '../options.ts';
import { numbered, playerName, type Row } from '../rows.ts';
import { type Listing, numberingFor, SKIPPED } from './listing.ts';

export interface Labelled {
  readonly frame: Frame;
  readonly census: Census;
  /** Whether its heading says that a label is a number, whose bit i is player i + 1. */
  readonly isMask: boolean;
  readonly labelOf: (row: Row) => string;
  readonly valueIn: (row: Row) => string;
}

export const AS_GROUPS = `If only the listed groups can form, give ${option('game', 'groups')}.`;

type Coalitions = Pick<Listing, 'players' | 'coalitions' | 'numbering'>;

/** A row whose label may be no player's name: `N`, `none`, `0`, `Total`. */
interface Odd {
  readonly place: number;
  readonly word: string;
  readonly row: Row;
}

export function coalitionsOf(table: Labelled, options: ReadOptions, warnings: string[]): Coalitions {
  const { frame, labelOf } = table;
  if (areMasks(table)) return masksOf(table);

  // Some words show only later that they are players. A second pass gives those their place in the order.
  const { joined } = table.census;
  const first = readLabels(table, joined, options);
  const late = first.odd.filter((odd) => isPlayer(odd, first, table)).map(({ word }) => word);
  const pass = late.length > 0 ? readLabels(table, new Set([...joined, ...late]), options) : first;
  const { roster, coalitions, odd } = pass;
  // Before a word for all players is filled in, which would join everybody.
  if (options.missing === 'zero') warnings.push(...loneWarnings(frame, roster, coalitions));
  const { everybody, numbering } = roster;
  for (const { place, word, row } of odd) {
    if (TOTAL.test(word) && !wordIn(word)) {
      const remedy = 'Remove the row, or write N if it is that of all players.';
      throw new InputError(`${quote(word)} is no coalition. ${remedy}`, row.line);
    }
    coalitions[place] = isCount(place, word, row, pass, table) ? SKIPPED : wordIn(word) === 'everybody' ? everybody : 0;
    if (coalitions[place] === everybody && labelOf(row) === 'N') {
      warnings.push(`"N" (line ${row.line}) was read as all players together. If it is one of them, rename it.`);
    }
  }

  const isSingle = (coalition: number): boolean => coalition !== SKIPPED && numbering.membersOf(coalition).length < 2;
  if (roster.players.length > 1 && coalitions.every(isSingle)) throw onlySingles(roster.players, frame.sample[0].line);
  if (frame.doubt && !headsValue(frame.header?.cells[1] ?? ''))
    checkHeader(frame, {}, (label) => roster.knowsAll(label));
  if (!options.missing) checkStrangers(frame, roster.players, coalitions);
  return { players: named(roster.players, frame), coalitions, numbering };
}

export function onlySingles(players: readonly string[], line: number | undefined): InputError {
  const [first, second] = players.length > 1 ? players : 'AB';
  const mayBeMasks = players.length > 6 && countsUp(players) && Number.isInteger(Math.log2(Number(players.at(-1)) + 1));
  return new InputError(
    'each row has one player and a number, and no coalition has more than one member. A game also needs what they ' +
      `gain or pay together: add a row for each coalition, such as ${quote(`${first}+${second}`)} and its number. ` +
      `For a vote, claims or an airport, give ${option('game')}.${mayBeMasks ? ' If the rows are bit masks, head their column "mask".' : ''}`,
    line,
  );
}

interface Pass {
  readonly roster: Roster;
  readonly coalitions: number[];
  readonly odd: readonly Odd[];
}

/** `names` are known to be players. */
function readLabels(table: Labelled, names: ReadonlySet<string>, options: ReadOptions): Pass {
  const { frame, census: spelling, labelOf } = table;
  const { numbering, limit } = numberingFor(options);
  const roster = new Roster(spelling, numbering, limit);
  const listed = frame.grid.players?.map(playerName) ?? [];
  const hasNumbers = (label: string): boolean =>
    /^[^\p{L}]*\d/u.test(label) && !roster.membersOf(label).some((name) => listed.includes(playerName(name)));
  if (!frame.sample.map(labelOf).some(hasNumbers)) for (const name of listed) roster.add(name, frame.line);

  const { joiner = '' } = spelling;
  const isPlain = /^[+|,;&]$/.test(joiner);
  const [coalitions, odd]: [number[], Odd[]] = [[], []];
  frame.rows.each((row) => {
    const label = labelOf(row);
    // Rows that were added to a table may bring their header along.
    if (options.missing === 'ignore' && row.cells.join() === frame.header?.cells.join())
      return void coalitions.push(SKIPPED);
    const word = unwrapped(label, spelling.prefix);
    const isOdd =
      !(isPlain && word.includes(joiner)) &&
      (wordIn(word) || label === '0' || TOTAL.test(word) || (coalitions.length === 0 && COUNT.test(word)));
    if (isOdd && !names.has(word)) odd.push({ place: coalitions.push(0) - 1, word, row });
    else coalitions.push(roster.coalitionOf(word, row.line));
  });
  return { roster, coalitions, odd };
}

function isPlayer({ place, word, row }: Odd, pass: Pass, table: Labelled): boolean {
  const { roster, coalitions } = pass;
  if (roster.knowsAll(word) || roster.players.length === 0) return true;
  if (isCount(place, word, row, pass, table) || TOTAL.test(word)) return false;
  // Two words may be the only two players' names.
  if (wordIn(word) === 'everybody') {
    const grand = coalitions.indexOf(roster.everybody);
    return grand >= 0 && word === 'N' && table.valueIn(table.frame.rows.skip(grand).take(1)[0]) !== table.valueIn(row);
  }
  return COUNT.test(word) || (/^(?:0|NA)$/.test(word) && /[1-9]/.test(table.valueIn(row).replace(/e.*/i, '')));
}

function isCount(place: number, word: string, row: Row, { roster, coalitions }: Pass, { valueIn }: Labelled): boolean {
  const { length } = roster.players;
  const isTaken = word !== 'N' || coalitions.includes(roster.everybody);
  return place === 0 && COUNT.test(word) && valueIn(row) === String(length) && isTaken;
}

/** A heading says so, or the file lists n players beside the keys 1 to 2^n − 1. Labels may show that it is wrong. */
function areMasks({ frame, census: { joiner }, isMask, labelOf }: Labelled): boolean {
  const labels = frame.sample.map(labelOf);
  if (joiner || !labels.every((label) => /^\d/.test(label))) return false;
  const count = 2 ** (frame.grid.players?.length ?? 0);
  return isMask || (count > 2 && labels.every((label) => Number(label) < count) && frame.rows.count() >= count - 1);
}

function masksOf({ frame, labelOf }: Labelled): Coalitions {
  const labels = frame.sample.map(labelOf);
  const isBinary = labels.every((label) => /^[01]+$/.test(label));
  const coalitions: number[] = [];
  let union = 0;
  frame.rows.each((row) => {
    const label = labelOf(row);
    const mask = Number(isBinary ? `0b${label}` : label);
    if (!/^(?:\d+(?:\.0)?|0b[01]+|0x[\da-f]+)$/i.test(label) || Number.isNaN(mask))
      throw new InputError(`${quote(label)} is no bit mask. Write 5 for the players 1 and 3.`, row.line);
    if (mask >= 2 ** LIMITS.tablePlayers.most) throw pastLimit(LIMITS.tablePlayers, 'Merge some players.', row.line);
    coalitions.push(mask);
    union |= mask;
  });
  const length = Math.max(32 - Math.clz32(union), frame.grid.players?.length ?? 1);
  return { players: named(numbered(length), frame), coalitions, numbering: AS_MASKS };
}

/** Where the file lists names apart from its rows, the rows may number them from 0 or from 1. */
function named(players: readonly string[], { grid, line }: Frame): readonly string[] {
  const names = grid.players?.map(playerName);
  if (!names || (players.length === names.length && players.every((name) => names.includes(name)))) return players;
  const first = players.includes('0') ? 0 : 1;
  const renamed = players.map((number) => names[Number(number) - first]);
  if (renamed.every(Boolean) && new Set(renamed).size === names.length && players.length === names.length)
    return renamed;
  const stranger = players.find((name) => !names.includes(name)) ?? players[0];
  const cause = `the coalitions do not fit the list of players: look at ${quote(stranger)}`;
  throw new InputError(`${cause}. Use the same names in both.`, line);
}

/** The players, in the order in which they are met. */
class Roster {
  readonly players: string[] = [];
  /** By the text of a member, as it is written: its number, or −1 for none. */
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly spelling: Spelling,
    readonly numbering: Numbering,
    private readonly limit: Limit,
  ) {}

  get everybody(): number {
    return this.numbering.numberOf([...this.players.keys()]);
  }

  coalitionOf(inner: string, line: number): number {
    const { joiner } = this.spelling;
    const members: number[] = [];
    if (joiner?.length !== 1 || inner[0] === '"' || inner[0] === "'") {
      for (const part of partsOf(inner, joiner)) this.join(members, part, inner, line);
      return this.numbering.numberOf(members);
    }
    // Most of a large table's time is spent here, and `split` would double it.
    for (let start = 0, end = 0; end >= 0; start = end + 1) {
      end = inner.indexOf(joiner, start);
      this.join(members, inner.slice(start, end < 0 ? inner.length : end), inner, line);
    }
    return this.numbering.numberOf(members);
  }

  private join(members: number[], part: string, label: string, line: number): void {
    let player = this.numbers.get(part);
    if (player === undefined) {
      player = this.add(playerName(undressed(part)), line);
      this.numbers.set(part, player);
    }
    if (members.includes(player)) {
      throw new InputError(`${quote(undressed(part))} is twice in the coalition ${quote(label)}. Remove one.`, line);
    }
    if (player >= 0) members.push(player);
  }

  membersOf(label: string): string[] {
    return partsOf(unwrapped(label, this.spelling.prefix), this.spelling.joiner).map(undressed);
  }

  knowsAll(label: string): boolean {
    const members = this.membersOf(label);
    return (
      new Set(members).size === Math.max(members.length, 1) && members.every((name) => this.players.includes(name))
    );
  }

  /** Returns the player's number. */
  add(name: string, line: number | undefined): number {
    if (name === '') return -1;
    if (!this.players.includes(name) && this.players.push(name) > this.limit.most) {
      const remedy = `${quote(name)} is one too many. Check how the names are spelt, or merge some players. ${AS_GROUPS}`;
      throw pastLimit(this.limit, remedy, line);
    }
    return this.players.indexOf(name);
  }
}

/** A misspelt name makes a new player, and half of all coalitions go missing. The name is the better clue. */
function checkStrangers({ rows }: Frame, players: readonly string[], coalitions: readonly number[]): void {
  if (coalitions.length >= 2 ** players.length - 1 || coalitions.length < 2 ** (players.length - 1) - 1) return;
  for (const [player, name] of players.entries()) {
    const has = (coalition: number): boolean => coalition > 0 && (coalition & (1 << player)) !== 0;
    const first = coalitions.findIndex(has);
    if (players.length < 4 || first < 0 || first !== coalitions.findLastIndex(has)) continue;
    const remedy = `Correct the name, or add its missing coalitions. Write the empty coalition as {}, and that of all players as N. ${AS_GROUPS}`;
    throw new InputError(`${quote(name)} is in no other coalition. ${remedy}`, rows.skip(first).take(1)[0].line);
  }
}

/** Where missing coalitions count as 0, nothing else shows that a title or an unknown word has become a player. */
function loneWarnings({ rows }: Frame, { players, numbering }: Roster, coalitions: readonly number[]): string[] {
  const joined = new Set<number>();
  for (let k = coalitions.length - 1; k >= 0 && joined.size < players.length; k--) {
    const members = coalitions[k] === SKIPPED ? [] : numbering.membersOf(coalitions[k]);
    if (members.length > 1) for (const player of members) joined.add(player);
  }
  const lone = players.findIndex((_, player) => joined.size > 0 && !joined.has(player));
  const place = lone < 0 ? -1 : coalitions.indexOf(numbering.numberOf([lone]));
  if (place < 0) return [];
  const [name, { line }] = [players[lone], rows.skip(place).take(1)[0]];
  if (/^[ijkS]$/.test(name) && players.every((other) => other === name || /^\d+$/.test(other))) {
    throw new InputError(`${quote(name)} would be one more player. Give each coalition its own value.`, line);
  }
  const remedy = 'If it is none, remove it, or write {} for the empty coalition and N for that of all players.';
  return [`${quote(name)} (line ${line}) was read as a player who joins nobody. ${remedy}`];
}
