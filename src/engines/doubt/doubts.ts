// Which coalitions may be treated below their level, as far as bounds on their gains can tell. docs/few-values.md has
// the method. All amounts are doubles.

import { Span } from '../simplex/span.ts';
import { Cube, tightened } from './cube.ts';
import { addTo, type Inequality } from './relaxation.ts';

type Members = readonly number[];

/** The function of a coalition S: constant + prices(S). */
export interface Linear {
  readonly constant: number;
  readonly prices: Float64Array;
}

/** No coalition outside the span may gain more than its allowance. Each level's span holds that of the one before. */
export interface Level {
  readonly allowance: Linear;
  readonly span: Span;
}

/** A coalition that a move changes is outside the span of that move's level. */
interface Move extends Linear {
  readonly allowance: Linear;
}

export function valueAt({ constant, prices }: Linear, members: Members): number {
  let total = constant;
  for (let i = 0; i < members.length; i++) total += prices[members[i]];
  return total;
}

export function flipped(members: Members, player: number): number[] {
  const place = members.findIndex((other) => other >= player);
  if (place < 0) return [...members, player];
  return members[place] === player ? members.toSpliced(place, 1) : members.toSpliced(place, 0, player);
}

export class Doubts {
  /** Independent moves, those of the last level first. The first that changes a coalition gives its level. */
  private readonly moves: Move[] = [];

  /** Every gain is at most each of the `bounds`, which may grow in number. `rounded` gives the highest gain that a bound allows. */
  constructor(
    private readonly size: number,
    private readonly bounds: readonly Linear[],
    levels: readonly Level[],
    private readonly rounded = (bound: number): number => bound,
  ) {
    const taken = new Span(size);
    for (const { allowance, span } of levels.toReversed()) {
      for (const move of span.sparseMoves) {
        if (size - taken.freedom === span.freedom) break;
        if (taken.fix([move]).length === 0) continue;
        const prices = new Float64Array(size);
        for (const [k, player] of move.members.entries()) prices[player] = Number(move.factors[k]);
        this.moves.push({ constant: 0, prices, allowance });
      }
    }
  }

  /** The most that a coalition may gain. It is infinite for one that has no level. */
  allowanceOf(members: Members): number {
    const move = this.moves.find((move) => valueAt(move, members) !== 0);
    return move ? valueAt(move.allowance, members) : Infinity;
  }

  /** By how much a coalition's gain may pass its allowance. */
  doubtOf(members: Members): number {
    let least = Infinity;
    for (const bound of this.bounds) least = Math.min(least, valueAt(bound, members));
    return this.rounded(least) - this.allowanceOf(members);
  }

  /** By player: the doubt of a coalition once that player has joined or left. */
  doubtsAround(members: Members): Float64Array {
    const { size, moves } = this;
    const signs = new Float64Array(size).fill(1);
    for (const player of members) signs[player] = -1;
    const least = new Float64Array(size).fill(Infinity);
    for (const bound of this.bounds) {
      const here = valueAt(bound, members);
      const { prices } = bound;
      for (let i = 0; i < size; i++) {
        const there = here + signs[i] * prices[i];
        if (there < least[i]) least[i] = there;
      }
    }
    const [changes, allowances] = [[] as number[], [] as number[]];
    return least.map((gain, i) => {
      for (let k = 0; k < moves.length; k++) {
        changes[k] ??= valueAt(moves[k], members);
        if (changes[k] + signs[i] * moves[k].prices[i] === 0) continue;
        allowances[k] ??= valueAt(moves[k].allowance, members);
        return this.rounded(gain) - allowances[k] - signs[i] * moves[k].allowance.prices[i];
      }
      return -Infinity;
    });
  }

  /**
   * Every coalition whose doubt is above the margin, under the bounds that there are by then. The coalitions are divided by
   * the first move that changes them, and by the direction. The first level comes first: its search is the shortest, and a
   * failure there changes all others. `onNode` is that of `Cube`, and `onBetween` may add a bound.
   */
  *all(margin: number, onNode: () => boolean, onBetween?: (point: ArrayLike<number>) => void): Generator<number[]> {
    const { size, moves, bounds } = this;
    /** The bounds as rows, for the level of the present move. */
    let [rows, level]: [Inequality[], Linear | undefined] = [[], undefined];
    const sides = moves.map(({ prices }) => [prices, prices.map((entry) => -entry)]);
    const unmoved = sides.flat().map((side) => tightened(side, 0));
    for (const [k, { allowance }] of [...moves.entries()].reverse()) {
      if (allowance !== level) [rows, level] = [[], allowance];
      for (const side of sides[k]) {
        const cube = new Cube(size, onNode, (point) => {
          onBetween?.(point);
          catchUp();
        });
        for (const row of [tightened(side, 1), ...unmoved.slice(0, 2 * k)]) cube.add(row);
        let count = 0;
        const catchUp = (): void => {
          for (const { constant, prices } of bounds.slice(rows.length)) {
            const factors = prices.slice();
            addTo(factors, -1, allowance.prices);
            rows.push(tightened(factors, margin + allowance.constant - constant));
          }
          while (count < rows.length) cube.add(rows[count++]);
        };
        catchUp();
        for (const members of cube.corners()) {
          if (this.doubtOf(members) > margin) yield members;
          catchUp();
        }
      }
    }
  }
}
