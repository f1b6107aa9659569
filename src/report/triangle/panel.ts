// A three-player game on the screen.
import type { Rational } from '../../exact/rational.ts';
import type { Point } from '../labels.ts';
import { brief, sumOf } from '../numbers.ts';
import { type Bounds, type Frame, nearness, type Triple } from './geometry.ts';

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
