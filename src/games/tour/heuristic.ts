// Short trips by ruin and recreate, after Christiaens and Vanden Berghe: take strings of stops out near one stop, put each
// back where it costs least, and accept the result as simulated annealing does. The same stops always get the same trips.
import { reportNote } from '../../base/run.ts';
import { sum } from '../../exact/vector.ts';
import type { Distances } from '../places.ts';
import { checkedLength, type Loads } from './trips.ts';

type Trips = readonly (readonly number[])[];

/** docs/routes.md states it. A single tour is only a start for HiGHS, and takes one round for each pair of stops. */
const ROUNDS_PER_STOP = 1500;
const MOST_REMOVED = 20;
const LONGEST_STRING = 10;
/** The chance that a position is passed over, so that a stop does not always go back to the same. */
const BLINK = 0.01;
/** The temperature falls from the first to the last share of a mean leg. */
const HEAT = { first: 1, last: 0.01 };
const PROGRESS_STEP = 4096;

/** Without loads it is one trip. The result is no longer than `start`, if that has any trips. */
export function goodTrips(places: Distances, loads: Loads | undefined, start: Trips = []): Trips {
  const search = new Search(places, loads);
  const first = start.length > 0 ? start : search.recreated([], [...new Array(places.depot).keys()]);
  let [present, best] = [first, first];
  let length = search.lengthOf(first);
  let least = length;
  const rounds = places.depot * (loads ? ROUNDS_PER_STOP : places.depot);
  for (let round = 0; round < rounds; round++) {
    if (round % PROGRESS_STEP === 0) reportNote(`trips for ${places.depot} stops`);
    const heat = (least / places.depot) * HEAT.first * (HEAT.last / HEAT.first) ** (round / rounds);
    const next = search.recreated(...search.ruined(present));
    const nextLength = search.lengthOf(next);
    if (nextLength < length - heat * Math.log(search.random())) [present, length] = [next, nextLength];
    if (nextLength < least) [best, least] = [next, nextLength];
  }
  // Doubles may have taken a longer plan for a shorter one.
  return checkedLength(places, loads, best) < checkedLength(places, loads, first) ? best : first;
}

class Search {
  private readonly depot: number;
  private readonly between: Float64Array[];
  /** By stop: all stops, from the nearest. */
  private readonly near: number[][];
  private state = 1;

  constructor(
    { depot, distances }: Distances,
    private readonly loads: Loads | undefined,
  ) {
    this.depot = depot;
    this.between = distances.map((row) => Float64Array.from(row, Number));
    const stops = [...new Array(depot).keys()];
    this.near = stops.map((from) => stops.toSorted((a, b) => this.between[from][a] - this.between[from][b]));
  }

  /** Between 0 and 1, by Park and Miller's generator. */
  random(): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return this.state / 2_147_483_647;
  }

  lengthOf(trips: Trips): number {
    const { between, depot } = this;
    let length = 0;
    for (const trip of trips) {
      for (let k = 0, at = depot; k <= trip.length; at = trip[k++])
        length += between[at][k < trip.length ? trip[k] : depot];
    }
    return length;
  }

  /** What is left of the trips, and the stops that were taken out. */
  ruined(trips: Trips): [number[][], number[]] {
    const below = (count: number): number => Math.floor(this.random() * count);
    const left = trips.map((trip) => trip.slice());
    const removed: number[] = [];
    const wanted = 1 + below(MOST_REMOVED);
    for (const stop of this.near[below(this.depot)]) {
      if (removed.length >= wanted) break;
      if (removed.includes(stop)) continue;
      const trip = left.find((trip) => trip.includes(stop)) as number[];
      const count = 1 + below(Math.min(trip.length, LONGEST_STRING));
      removed.push(...trip.splice(Math.max(trip.indexOf(stop) - below(count), 0), count));
    }
    return [left.filter(({ length }) => length > 0), removed];
  }

  /** The stops go back at random, or the heaviest first, or the farthest. */
  recreated(trips: number[][], stops: readonly number[]): Trips {
    const { between, depot, loads } = this;
    const way = this.random();
    const rankOf = (stop: number): number =>
      way < 0.2 ? between[depot][stop] : way < 0.6 && loads ? Number(loads.demands[stop]) : this.random();
    const ranked = stops.map((stop) => ({ stop, rank: rankOf(stop) })).sort((a, b) => b.rank - a.rank);
    const room = trips.map((trip) => (loads ? loads.capacity - sum(trip.map((stop) => loads.demands[stop])) : 0n));
    for (const { stop } of ranked) {
      const demand = loads?.demands[stop] ?? 0n;
      const onward = between[stop];
      let least = loads || trips.length === 0 ? between[depot][stop] + onward[depot] : Infinity;
      let [chosen, position] = [trips.length, 0];
      for (let t = 0; t < trips.length; t++) {
        if (room[t] < demand) continue;
        const trip = trips[t];
        for (let k = 0, at = depot; k <= trip.length; at = trip[k++]) {
          const next = k < trip.length ? trip[k] : depot;
          const detour = between[at][stop] + onward[next] - between[at][next];
          if (detour < least && (least === Infinity || this.random() > BLINK))
            [least, chosen, position] = [detour, t, k];
        }
      }
      trips[chosen] ??= [];
      trips[chosen].splice(position, 0, stop);
      room[chosen] = (room[chosen] ?? loads?.capacity ?? 0n) - demand;
    }
    return trips;
  }
}
