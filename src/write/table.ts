// A game as the values of all its coalitions, in forms that the readers take for the same game.
import { fraction } from '../exact/fraction.ts';
import { shown } from '../exact/shown.ts';
import { sum } from '../exact/vector.ts';
import type { Game } from '../games/kinds.ts';
import { LIMITS } from '../limits.ts';
import { coalitionJson, jsonList, provenance, type Result, withJson } from '../questions/result.ts';
import { membersOf, summing } from '../table/coalition.ts';
import { coalitionsInOrder, type Order } from '../table/order.ts';
import { nameCell } from './csv.ts';

/** A name that can stand in `A+B` as it is: words of letters and digits, with a space or a sign between them. */
const PLAIN_NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:[ _.-][\p{L}\p{M}\p{N}]+)*$/u;

/** Beside 900, the readers would ask whether 1.125 is 1125. One more 0 settles that. */
const LIKE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;

export const AS_VECTOR =
  'with names, this table would be past the limits on files. So it is a bare vector: read it with --order binary, and the players are 1, 2, 3 and so on.';

function* coalitionsOf({ players }: Game, order: Order): Iterable<number> {
  const next = coalitionsInOrder(players.length, order);
  for (let count = 2 ** players.length - 1; count > 0; count--) yield next();
}

/** The function from a coalition to its value or its cost, written exactly. */
function valueWriter({ table, cost, alone, scale }: Game): (coalition: number) => string {
  const aloneOf = cost ? summing(alone) : undefined;
  return (coalition) => {
    const worth = aloneOf ? aloneOf(coalition) - table.at(coalition) : table.at(coalition);
    return scale === 1n ? String(worth) : shown(fraction(worth, scale)).replace(LIKE_THOUSANDS, '$&0');
  };
}

/** Undefined if the rows would be past the limits on what is read. */
export function tableCsv(game: Game): Iterable<string> | undefined {
  const { players, table, cost, alone, scale } = game;
  const isPlain = players.length > 1 && players.every((name) => PLAIN_NAME.test(name));
  const nameBytes = isPlain ? new TextEncoder().encode(players.join('+')).length / 2 : 2 * players.length;
  const valueBytes = `-${table.largest + (cost ? sum(alone) : 0n)}/${scale}`.length;
  if (table.all >= LIMITS.lines.most || table.all * (nameBytes + valueBytes + 1) > LIMITS.bytes.most) return undefined;

  const spell = (coalition: number): string =>
    isPlain
      ? game.namesOf(membersOf(coalition)).join('+')
      : players.map((_, player) => (coalition >> player) & 1).join();
  const written = valueWriter(game);
  return (function* () {
    yield `${isPlain ? 'coalition' : players.map(nameCell).join()},${cost ? 'cost' : 'value'}`;
    for (const coalition of coalitionsOf(game, 'size')) yield `${spell(coalition)},${written(coalition)}`;
  })();
}

export function* tableVector(game: Game): Iterable<string> {
  const written = valueWriter(game);
  for (const coalition of coalitionsOf(game, 'binary')) yield written(coalition);
}

export function tableResult(game: Game): Result {
  const entryOf = (coalition: number): object | null => {
    const members = membersOf(coalition);
    return coalitionJson({ coalition: game.namesOf(members), value: game.stated(members, game.table.at(coalition)) });
  };
  return withJson({}, () => ({
    players: game.players,
    cost: game.cost,
    coalitions: jsonList(coalitionsOf(game, 'size'), entryOf),
    ...provenance(game.caveat),
    warnings: () => game.warnings,
  }));
}
