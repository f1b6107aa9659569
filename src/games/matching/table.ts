import { LIMITS } from '../../limits.ts';
import { toWholes, wholesFor } from '../../matching/whole.ts';
import { Table } from '../../table/table.ts';
import { makeTableGame, type TableGame } from '../table/game.ts';
import type { MatchingGame } from './game.ts';

const tables = new WeakMap<MatchingGame, TableGame>();

function fitsDoubles({ weights }: MatchingGame): boolean {
  return typeof wholesFor(weights).zero === 'number';
}

/** The most players for which a graph with these weights is turned into a table. */
export function mostForTable(game: MatchingGame): number {
  return fitsDoubles(game) ? LIMITS.tablePlayers.most : Math.log2(LIMITS.longValues.most);
}

/** The same game with every coalition's value written out. It must have at most `mostForTable` players. */
export function asTableGame(game: MatchingGame): TableGame {
  const known = tables.get(game);
  if (known) return known;
  const made = makeTableGame({ players: game.players, table: tableOf(game), warnings: game.warnings });
  tables.set(game, made);
  return made;
}

/** A coalition's last player is either unmatched, or matched with an earlier one. */
function tableOf(game: MatchingGame): Table {
  const { size, ends, firstArc, arcs } = game.graph;
  const wholes = wholesFor(game.weights);
  const weights = toWholes(game.weights, wholes);
  const values = wholes.zeros(2 ** size);
  for (let last = 0; last < size; last++) {
    const half = 1 << last;
    values.copyWithin(half, 0, half);
    for (const arc of arcs.subarray(firstArc[last], firstArc[last + 1])) {
      const partner = 1 << ends[arc ^ 1];
      for (let others = partner; others < half; others = (others + 1) | partner) {
        const matched = values[others ^ partner] + weights[arc >> 1];
        if (matched > values[half + others]) values[half + others] = matched;
      }
    }
  }
  return values instanceof Float64Array
    ? Table.narrow(values, game.scale)
    : Table.of(size, game.scale, (coalition) => BigInt(values[coalition]));
}
