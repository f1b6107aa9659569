// Reasons from the simplex engine's certificate: rounds of tight rows, with the weights that balance them.
//
// Once a player's payoff is fixed, it is a combination of fixed rows. Adding a multiple of a round's weights changes
// nothing that was still free, so the rows of the last level can all be given factors of one sign.

import type { CoalitionOf } from '../../base/abilities.ts';
import { rateAlong } from '../../engines/simplex/basis.ts';
import { type Round, type Row, type Sum, weightedSum } from '../../engines/simplex/row.ts';
import { type Lost, Span } from '../../engines/simplex/span.ts';
import { compare, type Fraction, fraction, lowestTerms, ZERO } from '../../exact/fraction.ts';
import { overOneDenominator } from '../../exact/vector.ts';
import type { Obstacle, Settled } from './reason.ts';

/** A round, with the directions that it took away. */
interface Step extends Round {
  readonly lost: readonly Lost[];
  /** The index of its level among the distinct ones. A round of floors belongs to the level before it. */
  readonly index: number;
}

export class RoundReasons {
  private readonly steps: Step[] = [];
  private readonly span: Span;
  /** By player: the last step that took away a direction in which it could move. */
  private readonly lastSteps: (Step | undefined)[] = [];

  /**
   * `fixed` are the sums that were fixed before the rounds. All players together can be left out if the first round
   * fixes them anyway.
   */
  constructor(
    size: number,
    rounds: readonly Round[],
    private readonly groupOf: CoalitionOf,
    fixed: readonly Sum[],
  ) {
    this.span = new Span(size);
    this.span.fix(fixed);
    let [index, last]: [number, Fraction | undefined] = [-1, undefined];
    for (const round of rounds) {
      if (round.level && (!last || compare(last, round.level) < 0)) [index, last] = [index + 1, round.level];
      const step = { ...round, lost: this.span.fix(round.rows), index };
      this.steps.push(step);
      for (const { edge } of step.lost) for (const player of edge.keys()) this.lastSteps[player] = step;
    }
  }

  /** Undefined if the payoff is never fixed, or was before the first round. */
  of(player: number): Settled | undefined {
    const [members, last] = [[player], this.lastSteps[player]];
    if (!last || !this.span.contains({ members })) return undefined;
    const level = last.index;
    const steps = this.steps.slice(0, this.steps.indexOf(last) + 1).filter(({ index }) => index === level);
    const [more, less] = [-1n, 1n].map((sign): Obstacle => {
      const rows = positiveRows(steps, { members, factors: [sign] });
      // A row that does not rise with the level is tight only when its players are at their floors.
      const floors = rows.filter(({ b }) => b <= 0n).flatMap((row) => row.members);
      return { groups: rows.filter(({ b }) => b > 0n).map((row) => this.groupOf(row, steps[0].level ?? ZERO)), floors };
    });
    return { kind: 'settled', level, more, less };
  }
}

/** Rows that, under positive factors, add up to the target plus something that was fixed before the first step. */
function positiveRows(steps: readonly Step[], target: Sum): Row[] {
  let needed: Row[] = [];
  let rest = target;
  for (const step of steps.toReversed()) {
    const { factors, multiple } = express(step, rest);
    needed = [...step.rows.filter((_, k) => factors[k] > 0n), ...needed];
    rest = weightedSum([rest, ...step.rows], [multiple, ...factors.map((factor) => -factor)]);
  }
  return needed;
}

/** Factors ≥ 0, not all positive, that make the rows a positive multiple of the target on all moves that were free. */
function express({ rows, weights, lost }: Step, target: Sum): { factors: bigint[]; multiple: bigint } {
  const shares = new Array<Fraction>(rows.length).fill(ZERO);
  for (const { place, edge } of lost) {
    const [wanted, own] = [rateAlong(target, edge), rateAlong(rows[place], edge)];
    shares[place] = lowestTerms(own > 0n ? fraction(wanted, own) : fraction(-wanted, -own));
  }
  const { numerators, denominator } = overOneDenominator(shares);
  const least = [...rows.keys()].reduce((a, b) => (numerators[b] * weights[a] < numerators[a] * weights[b] ? b : a));
  return {
    factors: weights.map((weight, k) => numerators[k] * weights[least] - numerators[least] * weight),
    multiple: denominator * weights[least],
  };
}
