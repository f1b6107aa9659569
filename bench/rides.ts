// Seeded ride files, like those that ExMAS writes: what each rider's trip costs alone, and what each shared ride costs.
import { type Random, seeded } from './families.ts';

interface Trip {
  readonly from: Point;
  readonly to: Point;
}
type Point = readonly [number, number];

/** Riders come in order of time. Those of one ride are at most this far apart in that order. */
const WINDOW = 250;
const SEATS = 4;

const distance = ([a, b]: Point, [c, d]: Point): number => Math.sqrt((a - c) ** 2 + (b - d) ** 2);

/** Places are denser towards the centre of the town. */
function place(random: Random): Point {
  const along = (): number => random(500) + random(500) + random(500);
  return [along(), along()];
}

/** The length of a ride that picks up and drops off in the same order, or Infinity if somebody's detour is too long. */
function rideLength(trips: readonly Trip[], detour: number): number {
  const stops = [...trips.map(({ from }) => from), ...trips.map(({ to }) => to)];
  const reached = [0];
  for (let i = 1; i < stops.length; i++) reached.push(reached[i - 1] + distance(stops[i - 1], stops[i]));
  const isBearable = ({ from, to }: Trip, i: number): boolean =>
    reached[i + trips.length] - reached[i] <= (1 + detour) * distance(from, to);
  return trips.every(isBearable) ? reached[stops.length - 1] : Infinity;
}

/**
 * The text of a file for `--game groups --cost`. With the usual `detour` there are about 1.3 shared rides for each rider,
 * most of them pairs, and nearly all are in one component.
 */
export function rides(riders: number, detour = 0.05, seed = 2020): string {
  const random = seeded(seed);
  const trips = Array.from({ length: riders }, (): Trip => ({ from: place(random), to: place(random) }));
  const alone = trips.map(({ from, to }) => Math.round(distance(from, to)));
  const lines = ['riders,cost', ...alone.map((cost, rider) => `r${rider},${cost}`)];
  const extend = (ride: readonly number[]): void => {
    for (let next = ride[ride.length - 1] + 1; next < Math.min(riders, ride[0] + WINDOW); next++) {
      const [{ from, to }, stop] = [trips[ride[0]], trips[next].from];
      if (distance(from, stop) + distance(stop, to) > (1 + detour) * distance(from, to)) continue;
      const longer = [...ride, next];
      const cost = Math.round(
        rideLength(
          longer.map((rider) => trips[rider]),
          detour,
        ),
      );
      if (cost >= longer.reduce((total, rider) => total + alone[rider], 0)) continue;
      lines.push(`${longer.map((rider) => `r${rider}`).join('+')},${cost}`);
      if (longer.length < SEATS) extend(longer);
    }
  };
  for (let first = 0; first < riders; first++) extend([first]);
  return `${lines.join('\n')}\n`;
}
