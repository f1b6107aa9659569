// A game as the values of all its coalitions, in forms that the readers take for the same game.

import type { Members } from '../base/oracle.ts';
import { worthsOf } from '../base/values.ts';
import { termsFor } from '../base/words.ts';
import { InputError } from '../errors.ts';
import { fraction } from '../exact/fraction.ts';
import { shown } from '../exact/shown.ts';
import type { Game } from '../games/kinds.ts';
import { LIMITS } from '../limits.ts';
import { option, worderOf } from '../mention.ts';
import { coalitionJson, jsonList, provenanceOf, type Result, withJson } from '../questions/result.ts';
import { membersOf } from '../table/coalition.ts';
import { coalitionsInOrder, type Order } from '../table/order.ts';
import { nameCell } from './csv.ts';

/** A name that can stand in `A+B` as it is: words of letters and digits, with a space or a sign between them. */
const PLAIN_NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:[ _.-][\p{L}\p{M}\p{N}]+)*$/u;

/** Beside 900, the readers would ask whether 1.125 is 1125. One more 0 settles that. */
const LIKE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;

export const AS_VECTOR = `with names, this table would be past the limits on files. So it is a bare vector: read it with ${option('order', 'binary')}, and the players are 1, 2, 3 and so on.`;

/** Only a bare vector has more players than this, and as text it may be too long to be read again. */
export function checkWritable({ players }: Game): void {
  if (players.length <= LIMITS.tablePlayers.most) return;
  throw new InputError(
    `a table is written out for at most ${LIMITS.tablePlayers.most} players, and this one has ${players.length}. Its own file lists every value.`,
  );
}

function* coalitionsOf({ players }: Pick<Game, 'players'>, order: Order): Iterable<number> {
  const next = coalitionsInOrder(players.length, order);
  for (let count = 2 ** players.length - 1; count > 0; count--) yield next();
}

/** The function from a coalition to its value or its cost, written exactly. */
function valueWriter(game: Game): (coalition: number) => string {
  const [{ scale }, worths] = [game, worthsOf(game)];
  return (coalition) => {
    const worth = worths.at(coalition);
    return scale === 1n ? String(worth) : shown(fraction(worth, scale)).replace(LIKE_THOUSANDS, '$&0');
  };
}

/** A row for each coalition: its members, and then its value. */
export interface Listing {
  readonly headings: readonly string[];
  /** 1 if the members are named in one column, and 0 if each player has a column of 0 and 1. */
  readonly names: number;
  readonly longestName: number;
  readonly count: number;
  readonly rows: Iterable<readonly string[]>;
}

function arePlain(players: readonly string[]): boolean {
  return players.length > 1 && players.every((name) => PLAIN_NAME.test(name));
}

/** Whether a listing with values of this length is within the limits on what is read. */
export function fitsInFile(players: readonly string[], valueBytes: number): boolean {
  const count = 2 ** players.length - 1;
  const nameBytes = arePlain(players) ? new TextEncoder().encode(players.join('+')).length / 2 : 2 * players.length;
  return count < LIMITS.lines.most && count * (nameBytes + valueBytes + 1) <= LIMITS.bytes.most;
}

/** Without `chosen`, of all coalitions. */
export function listingOf(
  players: readonly string[],
  cost: boolean,
  written: (coalition: number) => string,
  chosen?: readonly Members[],
): Listing {
  const isPlain = arePlain(players);
  const cellsOf = (members: Members): string[] =>
    isPlain
      ? [members.map((player) => players[player]).join('+')]
      : players.map((_, player) => (members.includes(player) ? '1' : '0'));
  function* rows(): Iterable<string[]> {
    if (chosen) yield* chosen.map((members, k) => [...cellsOf(members), written(k)]);
    else
      for (const coalition of coalitionsOf({ players }, 'size'))
        yield [...cellsOf(membersOf(coalition)), written(coalition)];
  }
  return {
    headings: [...(isPlain ? ['coalition'] : players), termsFor(cost).value],
    names: Number(isPlain),
    longestName: players.join('+').length,
    count: chosen?.length ?? 2 ** players.length - 1,
    rows: rows(),
  };
}

export function* listingCsv({ headings, rows }: Listing): Iterable<string> {
  yield headings.map(nameCell).join();
  for (const row of rows) yield row.join();
}

export function tableListing(game: Game): Listing {
  return listingOf(game.players, game.cost, valueWriter(game));
}

/** Undefined if the rows would be past the limits on what is read. */
export function tableCsv(game: Game): Iterable<string> | undefined {
  const valueBytes = `-${worthsOf(game).largest}/${game.scale}`.length;
  return fitsInFile(game.players, valueBytes) ? listingCsv(tableListing(game)) : undefined;
}

export function* tableVector(game: Game): Iterable<string> {
  const written = valueWriter(game);
  for (const coalition of coalitionsOf(game, 'binary')) yield written(coalition);
}

export function tableResult(game: Game, options: object = {}): Result {
  const entryOf = (coalition: number): object | null => {
    const value = game.unscaled(fraction(worthsOf(game).at(coalition)));
    return coalitionJson({ coalition: game.namesOf(membersOf(coalition)), value });
  };
  return withJson({}, () => ({
    players: game.players,
    cost: game.cost,
    coalitions: jsonList(coalitionsOf(game, 'size'), entryOf),
    ...provenanceOf(game),
    warnings: () => game.notes.map(worderOf(options)),
  }));
}
