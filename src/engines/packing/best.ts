// The best packing of any groups: each component goes to the method that suits it. docs/groups.md explains them.
import { bestMatching } from '../../matching/best.ts';
import { buildGraph, NONE } from '../../matching/graph.ts';
import { listenerOf, type ProgressOptions } from '../../progress.ts';
import type { Highs } from '../highs.ts';
import { checkPacking } from './bound.ts';
import { packByBranching } from './branching.ts';
import { type BestPacking, type Groups, type Packing, splitter, subgroups } from './groups.ts';
import { EFFORT, packLarge } from './large.ts';

/** Branching is always quick on a component with at most this many groups. */
export const MOST_WITHOUT_HIGHS = 48;
/** The work of branching before HiGHS is asked, which is about that of a small LP. A group takes 20 units at the least. */
const FIRST_BRANCHING = 30_000;
/** With more groups, branching could go deeper than the stack. */
const MOST_FOR_BRANCHING = 3000;
/** Progress is reported after each such amount of branching. */
const PROGRESS_STEP = 100_000;

export interface PackingOptions extends ProgressOptions {
  /** To be given if `needsHighs`. Without it, branching goes on for as long as it takes. */
  readonly highs?: Highs | undefined;
}

/** Whether a packing of these groups, or of some of them, may take long without HiGHS. */
export function needsHighs(groups: Groups): boolean {
  return splitter(groups)([...groups.members.keys()]).some(
    (component) => component.length > MOST_WITHOUT_HIGHS && component.some((g) => groups.members[g].length > 2),
  );
}

/** Its groups are in rising order. */
export function bestPacking(groups: Groups, options: PackingOptions = {}): BestPacking {
  const all = [...groups.members.keys()];
  if (all.length < 2) return { chosen: all, weight: groups.weights[0] ?? 0n, proved: true };
  const packing = new Packer(options, all.length).among(groups, all);
  checkPacking(groups, packing);
  packing.chosen.sort((a, b) => a - b);
  return packing;
}

class Packer {
  /** The groups of the components that are done. */
  private done = 0;
  private unreported = 0;

  constructor(
    private readonly options: PackingOptions,
    private readonly total: number,
  ) {}

  among(groups: Groups, kept: readonly number[]): BestPacking {
    const own = subgroups(groups, kept);
    const chosen: number[] = [];
    let [weight, proved] = [0n, true];
    for (const component of splitter(own)([...kept.keys()])) {
      const done = this.done + component.length;
      const found = this.component(component.length === kept.length ? own : subgroups(own, component));
      for (const group of found.chosen) chosen.push(kept[component[group]]);
      weight += found.weight;
      proved &&= found.proved;
      this.done = done;
    }
    return { chosen, weight, proved };
  }

  private component(groups: Groups): BestPacking {
    const { highs } = this.options;
    const { length } = groups.members;
    const isSmall = length <= MOST_WITHOUT_HIGHS;
    if (!isSmall && groups.members.every((players) => players.length <= 2))
      return { ...packPairs(groups), proved: true };
    const branched = this.branch(groups, isSmall || !highs ? Infinity : FIRST_BRANCHING);
    if (branched) return { ...branched, proved: true };
    return packLarge(groups, {
      highs: highs as Highs,
      onStep: (gap) => this.report(gap),
      among: (kept) => this.among(groups, kept),
      byBranching: () => this.branch(groups, EFFORT.branching),
    });
  }

  private branch(groups: Groups, most: number): Packing | undefined {
    if (most < Infinity && groups.members.length > Math.min(most / 20, MOST_FOR_BRANCHING)) return undefined;
    let left = most;
    return packByBranching(groups, (work) => {
      this.unreported += work;
      if (this.unreported >= PROGRESS_STEP) this.report();
      left -= work;
      return left >= 0;
    });
  }

  private report(gap?: number): void {
    const { done, total } = this;
    this.unreported = 0;
    const note = gap === undefined ? {} : { note: `gap ${Number((100 * gap).toPrecision(2))}%` };
    listenerOf(this.options)({ phase: 'packing', done, total, ...note });
  }
}

/** Of pairs and single players: a best matching, in which a pair weighs what it gains over its members alone. */
function packPairs({ size, members, weights }: Groups): Packing {
  const alone = new Map<number, number>();
  const own = (player: number): bigint => weights[alone.get(player) ?? NONE] ?? 0n;
  members.forEach(([player, partner], group) => {
    if (partner === undefined && weights[group] > own(player)) alone.set(player, group);
  });
  const surplusOf = (group: number): bigint => weights[group] - own(members[group][0]) - own(members[group][1]);
  const pairs = [...members.keys()].filter((group) => members[group].length === 2 && surplusOf(group) > 0n);
  const graph = buildGraph(size, new Int32Array(pairs.flatMap((group) => members[group])));
  const chosen = [...bestMatching(graph, pairs.map(surplusOf)).mate].flatMap((arc, player) => {
    if (arc === NONE) return alone.get(player) ?? [];
    return arc % 2 === 0 ? pairs[arc >> 1] : [];
  });
  return { chosen, weight: chosen.reduce((total, group) => total + weights[group], 0n) };
}
