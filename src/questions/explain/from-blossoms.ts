// Reasons for the nucleolus of a graph with an empty core, from the tight constraints of its face.
//
// A constraint stands for one coalition: its own players, with all players but one of each blossom.
import type { Group } from '../../base/narrator.ts';
import { constraintsOf } from '../../engines/contraction/check.ts';
import { levelsOfFixing } from '../../engines/contraction/check-spans.ts';
import { constraintGraph } from '../../engines/contraction/constraints.ts';
import type { EmptyCoreNucleolus } from '../../engines/empty-core/nucleolus.ts';
import { Total } from '../../engines/empty-core/total.ts';
import { add, compare, type Fraction, subtract, sumOfMany } from '../../exact/fraction.ts';
import type { Graph } from '../../matching/graph.ts';
import { shortestChain } from './chain.ts';
import { someGroups } from './from-cycles.ts';
import type { Obstacle, Settled } from './reason.ts';

export class BlossomReasons {
  /** The face's constraint graph. */
  private readonly graph: Graph;
  /** By constraint: the step that fixes it. */
  private readonly fixedAt: Int32Array;

  constructor(private readonly found: EmptyCoreNucleolus) {
    const { face, steps } = found;
    this.graph = constraintGraph(face.graph);
    // Once a single group can change the sum of the payoffs, that group is fixed too.
    const total = new Total(face);
    const withTotal = steps.map((step) => {
      const forced = constraintsOf(step);
      total.fix(forced);
      const last = total.rates.size === 1 ? [...total.rates.keys()] : [];
      const own = last.map((group) => face.weights.length + total.groups.playersOf(2 * group)[0]);
      return { cycles: [], forced: [...forced, ...own] };
    });
    this.fixedAt = levelsOfFixing(this.graph, face.fixed, withTotal);
  }

  of(player: number): Settled {
    const { face, steps, levels } = this.found;
    const step = this.fixedAt[face.weights.length + player];
    const value = add(levels[0], steps[step].value);
    const obstacle = (change: 1 | -1): Obstacle =>
      step === 0 ? this.atFirstLevel(player, change) : this.atLaterLevel(player, change, step, value);
    const level = levels.findIndex((other) => compare(other, value) === 0);
    return { kind: 'settled', level, more: obstacle(1), less: obstacle(-1) };
  }

  /** The mixture that proves the first level is never taken apart, so this names one of its coalitions at most. */
  private atFirstLevel(player: number, change: 1 | -1): Obstacle {
    const { face, payoffs, levels } = this.found;
    if (change > 0) return { groups: [this.group([], [player], levels[0])], floors: [], isPartial: true };
    if (payoffs[player].numerator === 0n) return { groups: [], floors: [player] };
    const blossom = face.blossoms.find(({ players }) => players.includes(player));
    const pair = face.fixed.map((constraint) => this.playersOf(constraint)).find((ends) => ends.includes(player));
    const leftOut = blossom?.players.filter((other) => other !== player).slice(0, 1) ?? [];
    return { groups: [this.group(blossom ? [] : (pair ?? []), leftOut, levels[0])], floors: [], isPartial: true };
  }

  /** Where the total has a part in it, there may be no chain. Then all that the level made tight is in the way. */
  private atLaterLevel(player: number, change: 1 | -1, step: number, level: Fraction): Obstacle {
    const { face, steps } = this.found;
    const isFixed = (constraint: number): boolean => this.fixedAt[constraint] < step;
    const tight = new Set(constraintsOf(steps[step]).filter((constraint) => !isFixed(constraint)));
    const chain = shortestChain(this.graph, { isFixed, isTight: (c) => tight.has(c) }, player, change);
    const passed = chain?.map(({ constraint }) => constraint) ?? [...tight];
    const constraints = [...new Set(passed.filter((constraint) => tight.has(constraint)))];
    const groups = someGroups(constraints, (constraint) => {
      const spared = face.blossoms.find(({ edge }) => edge === constraint)?.spared ?? [];
      return this.group(this.playersOf(constraint), spared, level);
    });
    const through = passed.flatMap((constraint) => this.playersOf(constraint));
    return { groups, floors: [], through, isPartial: groups.length < constraints.length };
  }

  /** A blossom that has none of the given players gives up its first. The coalition is tight, which gives its value. */
  private group(joining: readonly number[], leftOut: readonly number[], level: Fraction): Group {
    const { face, payoffs } = this.found;
    const marks = [...joining, ...leftOut];
    const members = new Set(joining);
    for (const { players } of face.blossoms) {
      const kept = marks.some((u) => players.includes(u)) ? players : players.slice(1);
      for (const u of kept) if (!leftOut.includes(u)) members.add(u);
    }
    const payoff = sumOfMany([...members].map((u) => payoffs[u]));
    const { numerator, denominator } = subtract(payoff, level);
    return { members: [...members], value: numerator / denominator, payoff, marks };
  }

  /** Without the ground and the mirrors. */
  private playersOf(constraint: number): number[] {
    const { ends } = this.graph;
    return [ends[2 * constraint], ends[2 * constraint + 1]].filter((v) => v < this.found.face.players);
  }
}
