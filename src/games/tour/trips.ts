// The shortest round trips of all coalitions at once, by Held and Karp's dynamic programme.
import { ensure } from '../../errors.ts';
import { sum, type Vector } from '../../exact/vector.ts';
import type { OnProgress } from '../../progress.ts';
import { lowestMember, membersOf, summing } from '../../table/coalition.ts';
import { type Distances, forSums } from '../places.ts';

/** What one trip can carry, and by player what it needs, in the same units. No demand is above the capacity. */
export interface Loads {
  readonly capacity: bigint;
  readonly demands: Vector;
}

export interface Tours {
  /** By coalition. These are bigints if the distances are: see `forSums`. */
  readonly lengths: readonly number[];
  /** The trips of all players, each as its stops in order. */
  readonly trips: readonly (readonly number[])[];
}

const PROGRESS_STEP = 1 << 14;

export function shortestTours(places: Distances, loads: Loads | undefined, onProgress: OnProgress): Tours {
  const { depot } = places;
  const total = 2 ** depot;
  const { between, listOf } = forSums(places);
  const from = (a: number, b: number): number => between[a * (depot + 1) + b];
  const report = (done: number): void => onProgress({ phase: 'table', done, total: loads ? 2 * total : total });

  // By set and member: the shortest path from the depot through the set that ends there. A set's members stand together.
  const paths = listOf((depot * total) / 2);
  const firstPath = new Int32Array(total);
  const lengths = listOf(total);
  const extended = (set: number, goal: number): number => {
    let least = set === 0 ? from(depot, goal) : Infinity;
    for (let rest = set, path = firstPath[set]; rest !== 0; rest &= rest - 1, path++) {
      const length = paths[path] + from(lowestMember(rest), goal);
      if (length < least) least = length;
    }
    return least;
  };
  for (let set = 1, path = 0; set < total; set++) {
    if (set % PROGRESS_STEP === 1) report(set);
    firstPath[set] = path;
    for (let rest = set; rest !== 0; rest &= rest - 1)
      paths[path++] = extended(set ^ (rest & -rest), lowestMember(rest));
    lengths[set] = extended(set, depot);
  }

  const stopsOf = (set: number, goal: number): number[] => {
    if (set === 0) return [];
    const isBest = (stop: number, k: number): boolean =>
      paths[firstPath[set] + k] + from(stop, goal) === extended(set, goal);
    const last = membersOf(set).findLast(isBest) as number;
    return [...stopsOf(set ^ (1 << last), last), last];
  };
  const sets = loads ? splitIntoTrips(lengths, loads, (done) => report(total + done)) : [total - 1];
  const tours = { lengths, trips: sets.map((set) => stopsOf(set, depot)) };
  checkTrips(places, loads, tours);
  return tours;
}

/** Turns the length of each set's one trip into that of its best trips that fit. Gives those of all players. */
function splitIntoTrips(lengths: number[], { capacity, demands }: Loads, report: (done: number) => void): number[] {
  const loadOf = summing(demands);
  const fits = new Uint8Array(lengths.length).map((_, set) => Number(loadOf(set) <= capacity));
  /** By set: a part of it that is served apart from the rest, or the set itself if it is one trip. */
  const parts = new Int32Array(lengths.length);
  for (let set = 1; set < lengths.length; set++) {
    if (set % PROGRESS_STEP === 1) report(set);
    const [first, others] = [set & -set, set & (set - 1)];
    let least = fits[set] ? lengths[set] : Infinity;
    parts[set] = set;
    for (let rest = others; rest !== 0; rest = (rest - 1) & others) {
      const part = first | (others ^ rest);
      if (!fits[part] || !(lengths[part] + lengths[rest] < least)) continue;
      least = lengths[part] + lengths[rest];
      parts[set] = part;
    }
    lengths[set] = least;
  }
  const tripsOf = (set: number): number[] =>
    parts[set] === set ? [set] : [parts[set], set ^ parts[set]].flatMap(tripsOf);
  return tripsOf(lengths.length - 1);
}

/** The legs of a trip, as pairs of places. */
export function legsOf(stops: readonly number[], depot: number): [number, number][] {
  return [depot, ...stops].map((place, i) => [place, stops[i] ?? depot]);
}

/** The length of some trips, once they are seen to visit each stop once, and to fit. */
export function checkedLength(
  { depot, distances }: Distances,
  loads: Loads | undefined,
  trips: Tours['trips'],
): bigint {
  const stops = trips.flat().sort((a, b) => a - b);
  ensure(stops.length === depot && stops.every((stop, i) => stop === i), 'the trips do not visit each place once');
  const fits = (trip: readonly number[]): boolean =>
    loads ? sum(trip.map((stop) => loads.demands[stop])) <= loads.capacity : trips.length === 1;
  ensure(trips.every(fits), 'a trip carries too much');
  return sum(trips.flatMap((trip) => legsOf(trip, depot)).map(([a, b]) => distances[a][b]));
}

export function checkTrips(places: Distances, loads: Loads | undefined, { lengths, trips }: Tours): void {
  const length = checkedLength(places, loads, trips);
  ensure(length === BigInt(lengths[lengths.length - 1]), 'the trips do not have the length that was found');
}
