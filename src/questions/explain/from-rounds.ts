// Reasons from the simplex engine's certificate: rounds of tight rows, with the weights that balance them.
//
// Once a player's payoff is fixed, it is a combination of fixed rows. Adding a multiple of a round's weights changes
// nothing that was still free, so the rows of the last level can all be given factors of one sign.

import type { Group } from '../../base/narrator.ts';
import { type Round, type Row, type Sum, sumAt, weightedSum } from '../../engines/simplex/row.ts';
import { Span } from '../../engines/simplex/span.ts';
import { ensure } from '../../errors.ts';
import { compare, ZERO } from '../../exact/fraction.ts';
import type { Obstacle, Settled } from './reason.ts';

/** A round, with what was fixed before it. */
interface Step extends Round {
  readonly before: Span;
  /** The index of its level among the distinct ones. A round of floors belongs to the level before it. */
  readonly index: number;
}

export class RoundReasons {
  private readonly steps: Step[] = [];
  private readonly final: Span;

  /** `centre` is a coalition that was fixed before the rounds, at a first level from which theirs count. */
  constructor(
    size: number,
    rounds: readonly Round[],
    private readonly groupOf: (row: Row) => Group,
    centre?: readonly number[],
  ) {
    let span = Span.of(size, [{ members: [...new Array(size).keys()] }, { members: centre ?? [] }]);
    let [index, last] = centre ? [0, ZERO] : [-1, undefined];
    for (const round of rounds) {
      if (round.level && (!last || compare(last, round.level) < 0)) [index, last] = [index + 1, round.level];
      this.steps.push({ ...round, before: span, index });
      span = span.including(round.rows);
    }
    this.final = span;
  }

  /** Undefined if the payoff is never fixed, or was before the first round. */
  of(player: number): Settled | undefined {
    const members = [player];
    const earlier = this.steps.filter(({ before }) => before.moves.some((move) => move[player] !== 0n));
    if (earlier.length === 0 || !this.final.contains({ members })) return undefined;
    const level = earlier[earlier.length - 1].index;
    const steps = earlier.filter(({ index }) => index === level);
    const [more, less] = [-1n, 1n].map((sign): Obstacle => {
      const rows = positiveRows(steps, { members, factors: [sign] });
      // A row that does not rise with the level is tight only when its players are at their floors.
      const floors = rows.filter(({ b }) => b <= 0n).flatMap((row) => row.members);
      return { groups: rows.filter(({ b }) => b > 0n).map(this.groupOf), floors };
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
    rest = weightedSum(step.before.size, [rest, ...step.rows], [multiple, ...factors.map((factor) => -factor)]);
  }
  return needed;
}

/** Factors ≥ 0, not all positive, that make the rows a positive multiple of the target on all moves that were free. */
function express({ rows, weights, before }: Step, target: Sum): { factors: bigint[]; multiple: bigint } {
  // The unknowns are the rows' factors and, last, the target's. Each move gives one equation.
  const members = [...new Array(rows.length + 1).keys()];
  const equations = before.moves.map((move) => ({
    members,
    factors: [...rows.map((row) => sumAt(row, move)), -sumAt(target, move)],
  }));
  const found = Span.of(members.length, equations).moves.find((solution) => solution[rows.length] !== 0n);
  ensure(found !== undefined, 'a fixed payoff is no combination of fixed rows');
  const solution = found[rows.length] > 0n ? found : found.map((entry) => -entry);

  const least = [...rows.keys()].reduce((a, b) => (solution[b] * weights[a] < solution[a] * weights[b] ? b : a));
  return {
    factors: weights.map((weight, k) => solution[k] * weights[least] - solution[least] * weight),
    multiple: solution[rows.length] * weights[least],
  };
}
