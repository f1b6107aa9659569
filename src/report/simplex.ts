// What the triangle and the tetrahedron share: the simplex of splits that is shown, and the core and markers in it.
// A cost game appears here as its savings.
import { type Numeric, Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { line, marker, polyline } from './figure.ts';
import { placesAround, type Room } from './labels.ts';
import { type Content, html } from './markup.ts';
import { leastOf, quotient, sumOf } from './numbers.ts';
import { type Box, between, crosses, distance, meanOf, outlineOf, type Point } from './plane.ts';
import type { Series } from './series.ts';

/** By player: a gain, in the game's whole units. */
export type Split = readonly Rational[];

export function splitsOf(game: Game, series: readonly Series[]): Split[] {
  return series.map(({ amounts }) => game.gainsAt(amounts).map(Rational.reduce));
}

/** The splits of a total that give each player their floor or more. */
export class Simplex {
  /** What is left to divide above the floors. */
  readonly side: Rational;

  constructor(
    readonly total: Rational,
    readonly floors: Split,
  ) {
    this.side = total.subtract(sumOf(floors));
  }

  /** The smallest that holds some splits. */
  static around(total: Rational, splits: readonly Split[]): Simplex {
    const floors = splits[0].map((_, player) => leastOf(splits.map((split) => split[player])));
    return new Simplex(total, floors);
  }

  widened(by: Numeric): Simplex {
    const floors = this.floors.map((floor) => floor.subtract(by));
    return new Simplex(this.total, floors);
  }

  /** What a player has at their own corner. */
  most(player: number): Rational {
    return this.floors[player].add(this.side);
  }

  /** By player: how near the split lies to their corner, from 0 on the opposite side to 1 at the corner. */
  shares(split: Split): number[] {
    return split.map((amount, player) => quotient(amount.subtract(this.floors[player]), this.side));
  }
}

export function pointAt(corners: readonly Point[], shares: readonly number[]): Point {
  const along = (axis: 'x' | 'y'): number => shares.reduce((sum, share, i) => sum + share * corners[i][axis], 0);
  return { x: along('x'), y: along('y') };
}

export const CORE_KEY = {
  sample: html`<rect class="core" x="-11" y="-6" width="22" height="12"/>`,
  meaning: 'the core',
};

/** The room that a marker needs, in pixels. */
export const MARKER = { width: 12, height: 12 };

/** Each at its true place, with the first on top. */
export function stacked(points: readonly Point[], marks: readonly number[]): Content {
  return points.map((point, i) => marker(marks[i], point)).reverse();
}

/** A marker that would cover an earlier one stands aside, towards the middle, on a line from its true place. */
export function markersAt(points: readonly Point[], marks: readonly number[], room: Room, middle: Point): Content {
  const placed = points.map((point) => room.take([{ ...point, ...MARKER }], () => 0));
  const moved = points.map((point, i) => {
    if (placed[i]) return undefined;
    const places = placesAround(point, [16, 30], MARKER);
    const crossings = (place: Box): number =>
      room.taken.filter((box) => crosses(between(point, place, 0.2), place, box)).length;
    const cost = (place: Box): number => distance(place, point) + distance(place, middle) / 4 + 40 * crossings(place);
    const place = room.take(places, cost) ?? point;
    return [
      line(point, place, 'leader'),
      marker(marks[i], place),
      html`<circle class="true-place" cx="${point.x}" cy="${point.y}" r="1.8"/>`,
    ];
  });
  return [placed.map((place, i) => place && marker(marks[i], place)), moved];
}

/** A core that is a point, a segment or a speck gets a wide rim, which shows around the markers on it. */
export function coreShape(points: readonly Point[]): Content {
  if (points.length === 0) return undefined;
  const [centre, outline] = [meanOf(points), outlineOf(points)];
  const isThin = points.length < 3 || points.every((point) => distance(point, centre) < 8);
  return (isThin ? ['rim', 'rim inner', 'core'] : ['core']).map((kind) => polyline(outline, kind, true));
}
