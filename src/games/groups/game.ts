// A game in which a coalition is worth its best packing of listed groups. docs/groups.md describes it.
import type { Criterion, Details, LeastCores, RuleId, Shortcut } from '../../base/abilities.ts';
import { BaseGame, type GameParts } from '../../base/game.ts';
import type { Judge } from '../../base/judge.ts';
import type { Part } from '../../engines/groups/clusters.ts';
import type { Highs } from '../../engines/highs.ts';
import { bestPacking } from '../../engines/packing/best.ts';
import { type BestPacking, type Groups, groupsByPlayer } from '../../engines/packing/groups.ts';
import { type Fraction, fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import { sum, type Vector } from '../../exact/vector.ts';
import { buildGraph, NONE } from '../../matching/graph.ts';
import { listenerOf, type OnProgress } from '../../progress.ts';
import { mostForPackingTable, packingTable } from '../../table/packings.ts';
import type { Table } from '../../table/table.ts';
import type { Tax } from '../../table/tax.ts';
import { counted } from '../../text.ts';
import { MatchingGame } from '../matching/game.ts';
import { packingDetails } from './details.ts';
import { groupJudge } from './judge.ts';
import { joiningGains, packingLosses, type Weigh } from './margins.ts';
import { GroupSolver, leastCostTax } from './shortcuts.ts';

/** Up to this size the table takes no time, and can rank all coalitions. */
const MOST_JUDGED_BY_TABLE = 12;

export interface GroupParts extends Omit<GameParts, 'cost'> {
  readonly groups: Groups;
  /** Of a cost game, by player: the cost alone, times `scale`. */
  readonly costs?: readonly bigint[] | undefined;
  readonly highs?: Highs | undefined;
  readonly isPool?: boolean | undefined;
}

/** A game in which players form groups of any size. Made by `groupGame` or `readGame`. */
export class GroupGame extends BaseGame {
  readonly kind = 'table';
  /** @internal */
  override readonly title: string;
  /** @internal The groups with a positive gain, each once. In a cost game the weights are savings, and no group is a single player. */
  readonly groups: Groups;
  /** @internal Loaded if some component is large. */
  readonly highs: Highs | undefined;
  /** @internal Whether it is a kidney pool, whose nodes have numbers and need an owner only if they are in some group. */
  readonly isPool: boolean;
  /** @internal If all groups are pairs: the matching game of the gains, which does the work. Edge g is group g. */
  private readonly matching: MatchingGame | undefined;
  /** @internal */
  private readonly costs: readonly bigint[] | undefined;
  /** @internal */
  private readonly found: { best?: BestPacking; byPlayer?: number[][]; solver?: GroupSolver; details?: Details } = {};
  /** @internal Whether every packing so far was proved. */
  private isProved = true;
  /** @internal Of the work that is going on. */
  private listener: OnProgress | undefined;

  /** @internal */
  constructor(parts: GroupParts) {
    super({ ...parts, cost: parts.costs !== undefined });
    this.title = this.cost ? 'group game of costs' : 'group game';
    this.groups = parts.groups;
    this.highs = parts.highs;
    this.costs = parts.costs;
    this.isPool = parts.isPool ?? false;
    const { size, members, weights } = parts.groups;
    if (size > 2 && members.length > 1 && members.every(({ length }) => length === 2)) {
      const graph = buildGraph(size, new Int32Array(members.flat()));
      this.matching = new MatchingGame({ players: this.players, scale: this.scale, graph, weights });
    }
  }

  /** @internal A best packing of any groups. If it is not proved, the game has a `caveat` from then on. */
  packing(groups: Groups, onProgress = this.listener): BestPacking {
    const packing = bestPacking(groups, { highs: this.highs, onProgress });
    this.isProved &&= packing.proved;
    return packing;
  }

  /** @internal A best packing of all groups. It is found once. */
  get best(): BestPacking {
    if (!this.found.best && this.matching) {
      const { mate, weight } = this.matching.pairs.best.matching;
      const chosen = [...mate].filter((arc) => arc !== NONE && arc % 2 === 0).map((arc) => arc >> 1);
      this.found.best = { chosen: chosen.sort((g, h) => g - h), weight, proved: true };
    }
    this.found.best ??= this.packing(this.groups);
    return this.found.best;
  }

  /** @internal By player: the numbers of its groups. */
  get groupsOf(): readonly (readonly number[])[] {
    this.found.byPlayer ??= groupsByPlayer(this.groups);
    return this.found.byPlayer;
  }

  /** @internal */
  worth(members: readonly number[]): bigint {
    const { costs } = this;
    const gain = members.length === this.players.length ? this.best.weight : this.packing(this.among(members)).weight;
    return costs ? sum(members.map((player) => costs[player])) - gain : gain;
  }

  /** @internal The groups that some players can form. */
  among(players: readonly number[]): Groups {
    const { size, members, weights } = this.groups;
    const inside = new Set(players);
    const kept = players.flatMap((player) =>
      this.groupsOf[player].filter((g) => members[g][0] === player && members[g].every((other) => inside.has(other))),
    );
    return { size, members: kept.map((g) => members[g]), weights: kept.map((g) => weights[g]) };
  }

  /** @internal */
  override get summary(): string {
    return `${super.summary}, ${counted(this.groups.weights.length, 'group')} with a ${this.cost ? 'saving' : 'gain'}`;
  }

  /** @internal */
  override get caveat(): string | undefined {
    if (this.isProved) return undefined;
    return 'This rests on the solver HiGHS, and is not proved: it is exact if the packings of groups that HiGHS calls best are so.';
  }

  /** @internal */
  override working<Result>(onProgress: OnProgress, work: (onProgress: OnProgress) => Result): Result {
    const outer = this.listener;
    this.listener = onProgress;
    try {
      return work(onProgress);
    } finally {
      this.listener = outer;
    }
  }

  /** @internal */
  override get mostForTable(): number {
    return mostForPackingTable([...this.groups.weights, ...(this.costs ?? [])]);
  }

  /** @internal */
  protected override listWorths(onProgress: OnProgress): Table {
    return packingTable(this.groups, this.scale, onProgress, this.costs);
  }

  /** @internal */
  private get solver(): GroupSolver {
    const { size } = this.groups;
    this.found.solver ??= new GroupSolver(this, this.groups, (groups) => this.packing({ ...groups, size }).chosen);
    return this.found.solver;
  }

  /** @internal */
  override shortcut(rule: RuleId): Shortcut | undefined {
    const { criterion } = rule;
    if (this.matching) return this.matching.shortcut(rule);
    return criterion && this.solver.shortcut(criterion, listenerOf({ onProgress: this.listener }));
  }

  /** @internal */
  override simplest(criterion: Criterion): Criterion {
    return (this.matching ?? this.solver).simplest(criterion);
  }

  /** @internal */
  override leastCores(onProgress: OnProgress): LeastCores | undefined {
    const ofPairs = this.matching?.leastCores(onProgress);
    if (!this.matching || !ofPairs) return this.working(onProgress, () => this.solver.leastCores(onProgress));
    const cover = Rational.reduce(fraction(this.matching.pairs.best.fractional.weight2x, 2n));
    return { ...ofPairs, least: { ...ofPairs.least, cost: leastCostTax(this, cover) } };
  }

  /** @internal */
  override judge(gains: readonly Fraction[]): Judge {
    const byTable = (): Judge => super.judge(gains);
    if (gains.length <= MOST_JUDGED_BY_TABLE) return byTable();
    const byGroups = (): Judge => groupJudge(this, this.solver.parts, this.solver.pack, gains, byTable);
    const ofPairs = this.matching?.judge(gains);
    if (!ofPairs) return byGroups();
    // The matching game does not know the costs.
    const under = (tax: Tax): Judge => (tax === 'cost' ? byGroups() : ofPairs);
    return {
      ...ofPairs,
      ranking: (tax, count) => under(tax).ranking(tax, count),
      reaches: (tax, level) => under(tax).reaches(tax, level),
    };
  }

  /** @internal */
  protected override findMarginals(): Vector {
    return this.matching?.marginals() ?? packingLosses(this.groups, this.best, this.weigh);
  }

  /** @internal */
  override joiner(): (order: Int32Array) => Vector {
    return this.matching?.joiner() ?? joiningGains(this.groups, this.weigh);
  }

  /** @internal The weight of a best packing, as one of many steps. */
  private readonly weigh: Weigh = (groups, done, total) => {
    const report = (): void => this.listener?.({ phase: 'packing', done, total });
    report();
    return this.packing(groups, report).weight;
  };

  /** @internal */
  override details(): Details {
    this.found.details ??= packingDetails(this.players, this.groups, this.best.chosen);
    return this.found.details;
  }

  /** @internal No gain is negative. A coalition's cost is that of its parts. */
  override unfitFor(tax: 'multiplicative' | 'cost'): number[] | undefined {
    if (tax !== 'cost' || this.players.length < 2) return undefined;
    const isFree = ({ members, weight }: Part): boolean => sum(members.map((player) => this.alone[player])) <= weight;
    return this.solver.parts.find(isFree)?.members.slice();
  }
}
