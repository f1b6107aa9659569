// Places with the distances between them, which tours and trees share. The depot is no player, and comes last.

import type { Chart } from '../base/abilities.ts';
import { isList, nameOf, numbering, valueOfGame } from '../base/arguments.ts';
import { InputError } from '../errors.ts';
import { type Fraction, fraction, subtract, toNumber } from '../exact/fraction.ts';
import { squareRoot } from '../exact/integer.ts';
import type { Numeric } from '../exact/rational.ts';
import { shown } from '../exact/shown.ts';
import { greatest, least, type Vector } from '../exact/vector.ts';
import { NAME_OR_NUMBER, typeOf } from '../options.ts';
import { grouped, quote } from '../text.ts';
import { inWholeUnits, type Named, rosterOf } from './entries.ts';

/** Distances between points are rounded to six decimals. */
const PER_UNIT = 1_000_000n;
/** In kilometres. */
const EARTH_RADIUS = 6371;
const DEGREE = Math.PI / 180;
/** docs/routes.md states these limits. A table holds millions of sums of distances. */
const MOST = { stops: 200, digits: 40 };

/** Points as `[name, x, y]`, or only names if there are `distances`. */
export type PlaceList = Iterable<string | number | readonly [name: string | number, x: Numeric, y: Numeric]>;

export interface PlaceOptions {
  /** The place that is no player. It is the first by default. */
  readonly depot?: string | number | undefined;
  /** From row to column, in the order of the places. */
  readonly distances?: readonly (readonly Numeric[])[] | undefined;
}

/** A place as it is given. All have a point, or a row, or both: the point then serves only the map. */
export interface Site extends Named {
  /** x and y, or on the globe the longitude and the latitude in degrees. */
  readonly point?: readonly Fraction[] | undefined;
  readonly isOnGlobe?: boolean | undefined;
  /** The distance to each place. */
  readonly row?: readonly Fraction[] | undefined;
}

/** Some stops, and then the depot. */
export interface Distances {
  readonly depot: number;
  /** From row to column, in whole units. */
  readonly distances: readonly Vector[];
}

export const PLACE_OPTION_TYPES = { depot: NAME_OR_NUMBER, distances: typeOf('list', 'a list of rows', Array.isArray) };

export function sitesOf(places: PlaceList, { distances }: PlaceOptions): Site[] {
  const shape = "give a list of places such as ['Ann', 3, 4], or of names together with { distances }.";
  if (!isList(places)) throw new InputError(shape);
  const list = [...places];
  if (distances && [distances, ...distances].some((row) => !Array.isArray(row) || row.length !== list.length)) {
    throw new InputError(`distances: give ${list.length} rows of ${list.length}, one for each place.`);
  }
  return list.map((place, i): Site => {
    if (distances ? Array.isArray(place) : !Array.isArray(place) || place.length !== 3) throw new InputError(shape);
    const [given, ...point] = [place].flat();
    const name = nameOf(given, `place ${i + 1}`);
    const amounts = (distances?.[i] ?? point).map((amount) => valueOfGame(amount, `the place ${quote(name)}`));
    return distances ? { name, row: amounts } : { name, point: amounts };
  });
}

export class Places implements Distances {
  /** The players, and then the depot. */
  readonly names: readonly string[];
  readonly depot: number;
  readonly distances: readonly Vector[];
  readonly scale: bigint;
  readonly warnings: readonly string[];
  private readonly points: Chart['points'];

  constructor(
    private readonly sites: readonly Site[],
    depot: string | number | undefined,
    warnings: readonly string[],
  ) {
    const roster = rosterOf(sites, warnings);
    if (sites.length < 2) throw new InputError('there is only a depot. List at least one more place.');
    checkPlaceCount(sites.length);
    const home = depot === undefined ? 0 : numbering(roster.players, 'place')(depot, 'depot');
    const order = [...[...sites.keys()].filter((i) => i !== home), home];
    const { wholes, scale } = inWholeUnits(order.flatMap((i) => order.map((j) => distanceBetween(sites, i, j))));
    if (greatest(wholes) >= 10n ** BigInt(MOST.digits)) {
      throw new InputError(`the distances are past the limit of ${MOST.digits} digits. Round or rescale them.`);
    }
    this.names = order.map((i) => sites[i].name);
    this.depot = sites.length - 1;
    const rows = order.map((_, i) => wholes.slice(i * order.length, (i + 1) * order.length));
    this.distances = sites[0].row ? rows : noLongerThanByDepot(rows);
    this.scale = scale;
    this.warnings = roster.warnings;
    this.points = sites[0].point && pointsOnMap(order.map((i) => sites[i]));
  }

  get players(): string[] {
    return this.names.slice(0, -1);
  }

  among(stops: readonly number[]): Distances {
    const kept = [...stops, this.depot];
    return { depot: stops.length, distances: kept.map((from) => kept.map((to) => this.distances[from][to])) };
  }

  /** As if no other stops had been listed. */
  only(stops: readonly number[]): Places {
    const names = new Set([...stops, this.depot].map((place) => this.names[place]));
    const isKept = (_: unknown, i: number): boolean => names.has(this.sites[i].name);
    const sites = this.sites.filter(isKept).map((site) => ({ ...site, row: site.row?.filter(isKept) }));
    return new Places(sites, this.names[this.depot], []);
  }

  chart(parts: Pick<Chart, 'heading' | 'links' | 'isDirected'>): Chart {
    return { ...parts, names: this.names, distances: this.distances, points: this.points };
  }
}

/**
 * The distances, row after row, and a maker of lists for their sums. They are doubles if every sum is exact in those,
 * and otherwise bigints. Code that only adds and compares them, also with Infinity, serves both.
 */
export function forSums({ distances }: Distances): { between: ArrayLike<number>; listOf(length: number): number[] } {
  const flat = distances.flat();
  if (greatest(flat) * BigInt(2 * distances.length) <= Number.MAX_SAFE_INTEGER) {
    return { between: Float64Array.from(flat, Number), listOf: (length) => new Float64Array(length) as never };
  }
  return { between: flat as never, listOf: (length) => new Array(length).fill(0n) };
}

/** The depot is one of the places that are counted. */
export function checkPlaceCount(count: number, line?: number): void {
  if (count - 1 <= MOST.stops) return;
  const remedy = `This one has ${grouped(count - 1)}. Merge some that lie close together.`;
  throw new InputError(`a tour or a tree has a limit of ${MOST.stops} places besides the depot. ${remedy}`, line);
}

/** Our rounding can make the straight way longer than that through the depot. Two stops would then lose by joining. */
function noLongerThanByDepot(rows: readonly Vector[]): Vector[] {
  const home = rows[rows.length - 1];
  return rows.map((row, from) => row.map((distance, to) => least([distance, home[from] + home[to]])));
}

/** From the first place, so that doubles keep small differences. On the globe, a degree east is shorter than one north. */
function pointsOnMap(sites: readonly Site[]): number[][] {
  const points = sites.map(({ point }) => point as Fraction[]);
  const moved = points.map((point) => point.map((x, axis) => toNumber(subtract(x, points[0][axis]))));
  if (!sites[0].isOnGlobe) return moved;
  const latitude = points.reduce((total, [, north]) => total + toNumber(north), 0) / points.length;
  return moved.map(([east, north]) => [(east - 360 * Math.round(east / 360)) * Math.cos(latitude * DEGREE), north]);
}

function distanceBetween(sites: readonly Site[], i: number, j: number): Fraction {
  const [from, to] = [sites[i], sites[j]];
  if (from.row) {
    const distance = from.row[j];
    if (i === j ? distance.numerator === 0n : distance.numerator >= 0n) return distance;
    const [goal, rule] = i === j ? ['itself', 'must be 0'] : [quote(to.name), 'cannot be negative'];
    const fact = `the distance from ${quote(from.name)} to ${goal} is ${shown(distance)}`;
    throw new InputError(`${fact}, but it ${rule}.`, from.line);
  }
  const [start, end] = [from.point, to.point] as Fraction[][];
  if (from.isOnGlobe) return fraction(BigInt(Math.round(greatCircle(start, end) * Number(PER_UNIT))), PER_UNIT);
  const [dx, dy] = start.map((x, axis) => subtract(x, end[axis]));
  const square = (dx.numerator * dy.denominator) ** 2n + (dy.numerator * dx.denominator) ** 2n;
  const length2x = squareRoot((square * (2n * PER_UNIT) ** 2n) / (dx.denominator * dy.denominator) ** 2n);
  return fraction((length2x + 1n) / 2n, PER_UNIT);
}

/** In kilometres, by the haversine formula. It gives the same both ways. */
function greatCircle(start: readonly Fraction[], end: readonly Fraction[]): number {
  const [east, north] = start.map((x, axis) => Math.sin((Math.abs(toNumber(subtract(x, end[axis]))) * DEGREE) / 2));
  const narrowing = Math.cos(toNumber(start[1]) * DEGREE) * Math.cos(toNumber(end[1]) * DEGREE);
  return 2 * EARTH_RADIUS * Math.asin(Math.min(Math.sqrt(north ** 2 + narrowing * east ** 2), 1));
}
