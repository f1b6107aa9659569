import type { Details } from '../../base/abilities.ts';
import type { Members } from '../../base/oracle.ts';
import { ensure, InputError } from '../../errors.ts';
import { fraction } from '../../exact/fraction.ts';
import { shown } from '../../exact/shown.ts';
import { risingOrder, sum } from '../../exact/vector.ts';
import { checkOptions } from '../../options.ts';
import type { OnProgress } from '../../progress.ts';
import { lowestMember } from '../../table/coalition.ts';
import { Table } from '../../table/table.ts';
import { quote } from '../../text.ts';
import type { GameOfPlaces } from '../kinds.ts';
import {
  forSums,
  PLACE_OPTION_TYPES,
  type PlaceList,
  type PlaceOptions,
  Places,
  type Site,
  sitesOf,
} from '../places.ts';
import { atItsSize, type Plan, RouteGame } from '../routes.ts';

/** docs/routes.md states it. */
const MOST_FOR_TABLE = 22;
const PROGRESS_STEP = 1 << 14;

/** A cost game of networks that join places to a depot. */
class TreeGame extends RouteGame {
  readonly family = 'tree';
  override readonly title = 'tree game';
  override readonly noun = 'tree';

  override get mostForTable(): number {
    return MOST_FOR_TABLE;
  }

  /** Some member is a leaf of the shortest tree: it is joined to the nearest place of the others' tree. */
  override listWorths(onProgress: OnProgress): Table {
    const { depot, distances } = this.places;
    const { between, listOf } = forSums(this.places);
    const nearest = distances.map((row) => Int32Array.from(risingOrder(row)));
    const total = 2 ** depot;
    const lengths = listOf(total);
    for (let set = 1; set < total; set++) {
      if (set % PROGRESS_STEP === 1) onProgress({ phase: 'table', done: set, total });
      let least = Infinity;
      for (let rest = set; rest !== 0; rest &= rest - 1) {
        const leaf = lowestMember(rest);
        const others = set ^ (1 << leaf);
        let k = 0;
        while (((others | total) & (1 << nearest[leaf][k])) === 0) k++;
        const length = lengths[others] + between[leaf * (depot + 1) + nearest[leaf][k]];
        if (length < least) least = length;
      }
      lengths[set] = least;
    }
    ensure(BigInt(lengths[total - 1]) === this.worth(this.everybody), 'two ways to the shortest tree disagree');
    return Table.of(depot, this.scale, (coalition) => BigInt(lengths[coalition]));
  }

  subgame(kept: Members): GameOfPlaces {
    return atItsSize(new TreeGame(this.places.only(kept)));
  }

  detailsOf({ paths }: Plan): Details {
    const { places } = this;
    const { names, depot } = places;
    const links = paths as readonly [number, number][];
    const parents = new Map(links.map(([from, to]) => [to, names[from]]));
    return {
      sentences: [`The shortest tree joins all places to ${names[depot]}, each by way of the one in the column "via".`],
      fields: { links: links.map(([from, to]) => [names[from], names[to]]) },
      column: { heading: 'via', absent: '', cell: (player) => parents.get(player) },
      chart: places.chart({ heading: 'The shortest tree', links: [links], isDirected: false }),
    };
  }

  /** The shortest tree by Prim's method. Each link leads away from the depot. */
  plan(members: Members): Plan {
    const { depot, distances } = this.places;
    const links: [number, number][] = [];
    let offers = members.map((member): [number, number] => [depot, member]);
    while (offers.length > 0) {
      const best = offers.reduce((a, b) => (distances[b[0]][b[1]] < distances[a[0]][a[1]] ? b : a));
      const [, joined] = best;
      links.push(best);
      offers = offers
        .filter((offer) => offer !== best)
        .map(([from, to]) => [distances[joined][to] < distances[from][to] ? joined : from, to]);
    }
    return { paths: links, length: sum(links.map(([from, to]) => distances[from][to])) };
  }
}

/**
 * The cost game in which a coalition costs the shortest tree on its members and the depot.
 *
 * @example
 * treeGame([['well', 0, 0], ['Ann', 3, 0], ['Bo', 3, 4]]).value(['Ann', 'Bo']); // 7
 * @throws InputError past 200 players, or if a distance is not the same both ways.
 */
export function treeGame(places: PlaceList, options: PlaceOptions = {}): GameOfPlaces {
  checkOptions(options, PLACE_OPTION_TYPES);
  return treeGameOf(sitesOf(places, options), options.depot);
}

export function treeGameOf(
  sites: readonly Site[],
  depot: string | number | undefined,
  warnings: readonly string[] = [],
): GameOfPlaces {
  const places = new Places(sites, depot, warnings);
  const { names, distances, scale } = places;
  distances.forEach((row, a) => {
    const b = row.findIndex((distance, b) => distance !== distances[b][a]);
    if (b < 0) return;
    const [there, back] = [row[b], distances[b][a]].map((distance) => shown(fraction(distance, scale)));
    const fact = `it is ${there} from ${quote(names[a])} to ${quote(names[b])}, but ${back} back`;
    throw new InputError(
      `${fact}. A tree needs the same distance both ways.`,
      sites.find(({ name }) => name === names[a])?.line,
    );
  });
  return atItsSize(new TreeGame(places));
}
