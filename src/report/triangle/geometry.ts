// The splits of a three-player game, exactly and on the screen. A cost game appears here as its savings.
import type { Numeric, Rational } from '../../exact/rational.ts';
import type { Point } from '../labels.ts';
import { brief, greatestOf, leastOf, quotient, sumOf } from '../numbers.ts';

/** One amount for each of the three players. */
export type Triple = readonly Rational[];

/** The core is the splits of `total` that give each player from `least` to `most`. */
export interface Bounds {
  readonly total: Rational;
  /** What the player has alone. */
  readonly least: Triple;
  /** What is left when the other two take what they have together. */
  readonly most: Triple;
}

/** The triangle of the splits that give each player their floor or more. `side` is what is then left to divide. */
export interface Frame {
  readonly floors: Triple;
  readonly side: Rational;
}

function frameOf(total: Rational, floors: Triple): Frame {
  return { floors, side: total.subtract(sumOf(floors)) };
}

/** The smallest triangle around some splits. */
function frameAround(total: Rational, splits: readonly Triple[]): Frame {
  return frameOf(
    total,
    [0, 1, 2].map((i) => leastOf(splits.map((split) => split[i]))),
  );
}

function widened(total: Rational, { floors }: Frame, by: Numeric): Frame {
  return frameOf(
    total,
    floors.map((floor) => floor.subtract(by)),
  );
}

/** The imputations, widened to hold all the splits and every line that rules out a part of them. */
export function wholeFrame({ total, least, most }: Bounds, splits: readonly Triple[]): Frame {
  const tight = frameAround(total, [least, most, ...splits]);
  const shortfall = sumOf(least).subtract(total);
  if (shortfall.compare(0n) < 0) return tight;
  return widened(total, tight, [shortfall, tight.side].find((amount) => !amount.equals(0n)) ?? 1n);
}

/** A part of the whole that is worth enlarging, since all the splits huddle in it. */
export function detailFrame(total: Rational, whole: Frame, splits: readonly Triple[]): Frame | undefined {
  const tight = frameAround(total, splits);
  if (splits.length < 2 || tight.side.multiply(8n).compare(whole.side) > 0) return undefined;
  const { floors } = widened(total, tight, whole.side.divide(5n).subtract(tight.side).divide(3n));
  return frameOf(
    total,
    floors.map((floor, i) => greatestOf([floor, whole.floors[i]])),
  );
}

/** How near an amount for a player lies to that player's corner: 0 on the opposite side, 1 at the corner. */
export function nearness({ floors, side }: Frame, player: number, amount: Rational): number {
  return quotient(amount.subtract(floors[player]), side);
}

/** The distinct corners of the part of the core within a frame. At each, two players are at a bound. */
export function coreCorners({ total, least, most }: Bounds, { floors }: Frame): Triple[] {
  const lower = least.map((amount, i) => greatestOf([amount, floors[i]]));
  const corners = new Map<string, Triple>();
  for (const free of [0, 1, 2]) {
    const [j, k] = [(free + 1) % 3, (free + 2) % 3];
    for (const [a, b] of [
      [lower, lower],
      [lower, most],
      [most, lower],
      [most, most],
    ]) {
      const corner: Rational[] = [];
      [corner[j], corner[k], corner[free]] = [a[j], b[k], total.subtract(a[j]).subtract(b[k])];
      const inside = corner.every((amount, i) => amount.compare(lower[i]) >= 0 && amount.compare(most[i]) <= 0);
      if (inside) corners.set(corner.join(), corner);
    }
  }
  return [...corners.values()];
}

export const PLAYERS = [0, 1, 2];

export interface Trio extends Bounds {
  readonly players: readonly string[];
  /** Of a cost game: what each would pay alone. The bounds are then savings, and the series' amounts payments. */
  readonly costsAlone: Triple | undefined;
}

/** A triangle on the screen. */
export interface Panel {
  readonly frame: Frame;
  readonly corners: readonly Point[];
}

export function panelOf(frame: Frame, width: number): Panel {
  const [side, top] = [Math.min(width * 0.72, 420), 44];
  const bottom = top + (side * Math.sqrt(3)) / 2;
  const corners = [
    { x: width / 2, y: top },
    { x: (width - side) / 2, y: bottom },
    { x: (width + side) / 2, y: bottom },
  ];
  return { frame, corners };
}

export function pointOf({ frame, corners }: Panel, split: Triple): Point {
  const weights = split.map((amount, i) => nearness(frame, i, amount));
  const along = (axis: 'x' | 'y'): number => corners.reduce((sum, corner, i) => sum + weights[i] * corner[axis], 0);
  return { x: along('x'), y: along('y') };
}

/** What a coalition gets, or in a cost game pays, when it has this gain. */
export function amountFor({ costsAlone }: Trio, members: readonly number[], gain: Rational): string {
  return brief(costsAlone ? sumOf(members.map((i) => costsAlone[i])).subtract(gain) : gain);
}
