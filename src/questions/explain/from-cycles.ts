// Reasons from the contraction engine's certificate: the tight cycles of each level, and the fractional matching.
import type { Contracted } from '../../base/abilities.ts';
import type { Group } from '../../base/narrator.ts';
import { constraintsOf } from '../../engines/contraction/check.ts';
import { levelsOfFixing } from '../../engines/contraction/check-spans.ts';
import { constraintGraph, doubleCover } from '../../engines/contraction/constraints.ts';
import { ensure } from '../../errors.ts';
import { add, fraction, times } from '../../exact/fraction.ts';
import type { Graph } from '../../matching/graph.ts';
import { alliesAt } from './allies.ts';
import { type Link, playersOf, type Rules, shortestChain } from './chain.ts';
import type { Obstacle, Settled } from './reason.ts';

/** On a long path, thousands of coalitions would each hold nearly everybody. A list ends once it has both of these. */
const ENOUGH_GROUPS = 50;
const ENOUGH_NAMES = 1_000_000;

/** By constraint: how often it counts. */
type Counts = Map<number, number>;

export class CycleReasons {
  /** The constraint graph. */
  private readonly graph: Graph;
  private readonly fixedAt: Int32Array;
  /** Constraints that are tight at the first level, and cover every player twice. So none of them can rise. */
  private readonly balanced: Counts;
  private readonly halves: Counts;

  constructor(private readonly found: Contracted) {
    const { graph: game, fractional, matching, levels } = found;
    this.graph = constraintGraph(game);
    this.halves = doubleCover(game, fractional.halves);
    this.fixedAt = levelsOfFixing(this.graph, this.halves.keys(), levels);
    // With a core the matching will do, and it needs only one coalition.
    this.balanced = 2n * matching.weight === fractional.weight2x ? doubleCover(game, matching.mate) : this.halves;
  }

  of(player: number): Settled {
    const level = this.fixedAt[this.found.weights.length + player];
    const obstacle = level === 0 ? this.atFirstLevel(player) : this.atLaterLevel(player, level);
    return { kind: 'settled', level, more: obstacle(1), less: obstacle(-1) };
  }

  /**
   * At the first level only the total is fixed. The `balanced` constraints, under their weights, add up to that total.
   * So one of them can rise only if another falls, and the chain may treat each as fixed.
   */
  private atFirstLevel(player: number): (change: 1 | -1) => Obstacle {
    const { balanced } = this;
    const tight = new Set([...constraintsOf(this.found.levels[0]), ...this.halves.keys()]);
    const rules = { isFixed: (c: number) => balanced.has(c), isTight: (c: number) => tight.has(c) };
    return (change) => {
      const chain = this.chain(rules, player, change);
      const through = chain.flatMap(({ constraint }) => playersOf(this.graph, constraint));
      const sets = this.disjointSets(withoutNegatives(chain, balanced));
      const groups = sets.map((constraints) => ({ ...this.group(constraints, 0), marks: through }));
      return { ...this.obstacle(groups.filter(({ members }) => members.length < this.found.graph.size)), through };
    };
  }

  private atLaterLevel(player: number, level: number): (change: 1 | -1) => Obstacle {
    const { levelKind, levels } = this.found;
    const tight = new Set(constraintsOf(levels[level]));
    const rules = { isFixed: (c: number) => this.fixedAt[c] < level, isTight: (c: number) => tight.has(c) };
    const alliesOf = levelKind === 'ratio' ? alliesAt(this.found, levels[level].value) : () => [];
    return (change) => {
      const chain = this.chain(rules, player, change).map(({ constraint }) => constraint);
      const constraints = [...new Set(chain.filter(rules.isTight))];
      const through = chain.flatMap((constraint) => playersOf(this.graph, constraint));
      const groups = someGroups(constraints, (constraint) => {
        const group = this.group([constraint, ...alliesOf(playersOf(this.graph, constraint))], level);
        return { ...group, marks: [...playersOf(this.graph, constraint), ...through.slice(0, 2)] };
      });
      return { ...this.obstacle(groups), through, isPartial: groups.length < constraints.length };
    };
  }

  private chain(rules: Rules, player: number, change: 1 | -1): Link[] {
    const chain = shortestChain(this.graph, rules, player, change);
    ensure(chain !== undefined, 'nothing holds a payoff in place');
    return chain;
  }

  /** The nucleon has no level for a coalition without value. Such a one is tight because its players get 0. */
  private obstacle(all: readonly Group[]): Obstacle {
    const isFloor = ({ value }: Group): boolean => this.found.levelKind === 'ratio' && value === 0n;
    return {
      groups: all.filter((group) => !isFloor(group)),
      floors: all.filter(isFloor).flatMap(({ members }) => members),
    };
  }

  /**
   * The coalition of some disjoint constraints that together are tight, as the engine's check has shown. Their edges
   * are its best matching, or else it would get less than the level.
   */
  private group(constraints: readonly number[], level: number): Group {
    const value = constraints.reduce((sum, c) => sum + (this.found.weights[c] ?? 0n), 0n);
    const reached = this.found.levels[level].value;
    const payoff = this.found.levelKind === 'ratio' ? times(reached, value) : add(reached, fraction(value));
    return { members: constraints.flatMap((c) => playersOf(this.graph, c)), value, payoff };
  }

  /** Deals constraints into a few sets without a common player, each as often as it counts. */
  private disjointSets(counts: Counts): number[][] {
    const sets: { constraints: number[]; taken: Uint8Array }[] = [];
    for (const [constraint, count] of counts) {
      const players = playersOf(this.graph, constraint);
      for (let i = 0, left = count; left > 0; i++) {
        sets[i] ??= { constraints: [], taken: new Uint8Array(this.found.graph.size) };
        const { constraints, taken } = sets[i];
        if (players.some((u) => taken[u])) continue;
        for (const u of players) taken[u] = 1;
        constraints.push(constraint);
        left--;
      }
    }
    return sets.map(({ constraints }) => constraints);
  }
}

/** The coalitions of the first constraints, until there are enough. */
export function someGroups(constraints: readonly number[], groupOf: (constraint: number) => Group): Group[] {
  const groups: Group[] = [];
  for (let names = 0; groups.length < constraints.length && (groups.length < ENOUGH_GROUPS || names < ENOUGH_NAMES); ) {
    groups.push(groupOf(constraints[groups.length]));
    names += groups[groups.length - 1].members.length;
  }
  return groups;
}

/** Twice a chain, plus the least multiple of the balanced constraints that leaves no count negative. */
function withoutNegatives(chain: readonly Link[], balanced: Counts): Counts {
  const counts: Counts = new Map();
  const increase = (constraint: number, by: number) => counts.set(constraint, (counts.get(constraint) ?? 0) + by);
  for (const { constraint, sign } of chain) increase(constraint, 2 * sign);
  let multiple = 0;
  for (const [constraint, count] of balanced) multiple = Math.max(multiple, -(counts.get(constraint) ?? 0) / count);
  for (const [constraint, count] of balanced) increase(constraint, multiple * count);
  return counts;
}
