// The splits of a three-player game, exactly and on the screen. A cost game appears here as its savings.
import type { Rational } from '../../exact/rational.ts';
import type { Room } from '../labels.ts';
import { greatestOf, sumOf } from '../numbers.ts';
import type { Point } from '../plane.ts';
import { Simplex, type Split } from '../simplex.ts';

export const PLAYERS = [0, 1, 2];

/** The core is the splits of `total` that give each player from `least` to `most`. */
export interface Trio {
  readonly players: readonly string[];
  readonly total: Rational;
  /** What the player has alone. */
  readonly least: Split;
  /** What is left when the other two take what they have together. */
  readonly most: Split;
  /** Of a cost game: what each would pay alone. The bounds are then savings, and the series' amounts payments. */
  readonly costsAlone: readonly Rational[] | undefined;
  write(amount: Rational): string;
}

/** The imputations, widened to hold all the splits and every line that rules out a part of them. */
export function wholeOf({ total, least, most }: Trio, splits: readonly Split[]): Simplex {
  const tight = Simplex.around(total, [least, most, ...splits]);
  const shortfall = sumOf(least).subtract(total);
  if (shortfall.compare(0n) < 0) return tight;
  return tight.widened([shortfall, tight.side].find((amount) => !amount.equals(0n)) ?? 1n);
}

/** A part of the whole that is worth enlarging, since all the splits huddle in it. */
export function detailOf(whole: Simplex, splits: readonly Split[]): Simplex | undefined {
  const tight = Simplex.around(whole.total, splits);
  if (splits.length < 2 || tight.side.multiply(8n).compare(whole.side) > 0) return undefined;
  const { floors } = tight.widened(whole.side.divide(5n).subtract(tight.side).divide(3n));
  const within = floors.map((floor, i) => greatestOf([floor, whole.floors[i]]));
  return new Simplex(whole.total, within);
}

/** The distinct corners of the part of the core within a triangle. At each, two players are at a bound. */
export function coreCorners({ total, least, most }: Trio, { floors }: Simplex): Split[] {
  const lower = least.map((amount, i) => greatestOf([amount, floors[i]]));
  const corners = new Map<string, Split>();
  for (const free of PLAYERS) {
    const [j, k] = [(free + 1) % 3, (free + 2) % 3];
    for (const a of [lower[j], most[j]]) {
      for (const b of [lower[k], most[k]]) {
        const corner: Rational[] = [];
        [corner[j], corner[k], corner[free]] = [a, b, total.subtract(a).subtract(b)];
        const inside = corner.every((amount, i) => amount.compare(lower[i]) >= 0 && amount.compare(most[i]) <= 0);
        if (inside) corners.set(corner.join(), corner);
      }
    }
  }
  return [...corners.values()];
}

/** A triangle on the screen, while it is drawn. */
export interface Panel {
  readonly trio: Trio;
  readonly simplex: Simplex;
  readonly corners: readonly Point[];
  readonly room: Room;
}

export function cornersAt(width: number): Point[] {
  const [side, top] = [Math.min(width * 0.72, 420), 44];
  const bottom = top + (side * Math.sqrt(3)) / 2;
  return [
    { x: width / 2, y: top },
    { x: (width - side) / 2, y: bottom },
    { x: (width + side) / 2, y: bottom },
  ];
}

/** What a coalition gets, or in a cost game pays, when it has this gain. */
export function amountFor({ costsAlone, write }: Trio, members: readonly number[], gain: Rational): string {
  return write(costsAlone ? sumOf(members.map((i) => costsAlone[i])).subtract(gain) : gain);
}
