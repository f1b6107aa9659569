// The points of 0s and 1s that meet some inequalities: a depth-first search, with propagation and LP bounds.
import { type Inequality, Relaxation, ROUNDING } from './relaxation.ts';

/**
 * given·z ≥ least, scaled. A factor that meets the row by itself is cut down to just that: no corner is lost, and the LP is
 * much tighter.
 */
export function tightened(given: Float64Array, least: number): Inequality {
  let [lack, largest] = [least, 0];
  for (let i = 0; i < given.length; i++) {
    if (given[i] < 0) lack -= given[i];
    largest = Math.max(largest, Math.abs(given[i]));
  }
  if (lack <= 0) return { factors: given, least: -Infinity };
  const unit = Math.min(largest, lack) || 1;
  const factors = new Float64Array(given.length);
  let scaled = lack / unit;
  for (let i = 0; i < given.length; i++) {
    factors[i] = Math.max(Math.min(given[i], lack), -lack) / unit;
    if (factors[i] < 0) scaled += factors[i];
  }
  return { factors, least: scaled };
}

export class Cube {
  private readonly rows: Inequality[] = [];
  /** By row: what it has to spare at its best corner of the box. */
  private readonly spare: number[] = [];
  private readonly lower: Uint8Array;
  private readonly upper: Uint8Array;
  /** The unknowns that are fixed, in order. */
  private readonly trail: number[] = [];
  private relaxation: Relaxation | undefined;

  /** `onNode` is called at each step of the search, which stops if that gives false. `onBetween` may add a row that cuts off an LP's point between the corners. */
  constructor(
    private readonly size: number,
    private readonly onNode: () => boolean,
    private readonly onBetween?: (point: ArrayLike<number>) => void,
  ) {
    this.lower = new Uint8Array(size);
    this.upper = new Uint8Array(size).fill(1);
  }

  /** Also in the midst of a search. */
  add(row: Inequality): void {
    const { factors, least } = row;
    if (least === -Infinity) return;
    let best = 0;
    for (let i = 0; i < factors.length; i++) best += factors[i] * (factors[i] > 0 ? this.upper[i] : this.lower[i]);
    this.rows.push(row);
    this.spare.push(best - least);
  }

  /** All corners that meet the rows, some of them more than once, and perhaps others that come close. */
  *corners(): Generator<number[]> {
    const depth = this.trail.length;
    while (this.onNode() && this.propagate()) {
      this.relaxation ??= new Relaxation(this.rows, this.lower, this.upper);
      const isLeaf = this.trail.length === this.size;
      if (!isLeaf && !this.relaxation.solve()) break;
      const point = isLeaf ? this.lower : this.relaxation.point;
      const { length } = this.rows;
      if (point.every((share) => Math.abs(Math.min(share, 1 - share)) < 1e-6))
        yield [...point.keys()].filter((i) => point[i] > 0.5);
      else this.onBetween?.(point);
      if (isLeaf) break;
      if (this.rows.length > length) continue;
      const free = this.toBranchOn(this.relaxation);
      const first = Number(point[free] > 0.5);
      const before = this.trail.length;
      this.fix(free, first);
      yield* this.corners();
      this.undo(before);
      this.fix(free, 1 - first);
    }
    this.undo(depth);
  }

  /** The free unknown that weighs most in the rows with little to spare. One that is far from 0 and 1 counts for more. */
  private toBranchOn({ point, watched }: Relaxation): number {
    const weights = new Float64Array(this.size).fill(Number.EPSILON);
    for (const k of watched) {
      const [{ factors }, tightness] = [this.rows[k], 1 / (Math.abs(this.spare[k]) + 1e-9) ** 3];
      for (let i = 0; i < this.size; i++) weights[i] += tightness * Math.abs(factors[i]);
    }
    let [found, most] = [-1, -1];
    for (let i = 0; i < this.size; i++) {
      const score = weights[i] * (Math.abs(Math.min(point[i], 1 - point[i])) + 0.05);
      if (this.lower[i] < this.upper[i] && !(score <= most)) [found, most] = [i, score];
    }
    return found;
  }

  /** Fixes each unknown whose worse side alone would break a row. False if a row is broken. */
  private propagate(): boolean {
    const { rows, spare, size, lower, upper } = this;
    const error = 10 * ROUNDING * size;
    for (let before = -1; before < this.trail.length; ) {
      before = this.trail.length;
      for (let k = 0; k < rows.length; k++) {
        if (spare[k] < -error) return false;
        if (spare[k] >= 1) continue;
        const { factors } = rows[k];
        for (let i = 0; i < size; i++) {
          if (lower[i] < upper[i] && Math.abs(factors[i]) > spare[k] + error) this.fix(i, Number(factors[i] > 0));
        }
      }
    }
    return true;
  }

  private fix(i: number, value: number): void {
    [this.lower[i], this.upper[i]] = [value, value];
    this.trail.push(i);
    this.shift(i, -1);
  }

  private undo(depth: number): void {
    while (this.trail.length > depth) {
      const i = this.trail.pop() as number;
      this.shift(i, 1);
      [this.lower[i], this.upper[i]] = [0, 1];
    }
  }

  /** Takes from the rows what they lose by the value of a fixed unknown, or gives it back. */
  private shift(i: number, sign: number): void {
    const { rows, spare } = this;
    const side = this.lower[i] ? -1 : 1;
    for (let k = 0; k < rows.length; k++) {
      const loss = side * rows[k].factors[i];
      if (loss > 0) spare[k] += sign * loss;
    }
  }
}
