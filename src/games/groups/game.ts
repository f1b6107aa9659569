// A game in which a coalition is worth its best packing of listed groups. docs/groups.md describes it.
import type { Criterion, LeastCores, Shortcut } from '../../base/abilities.ts';
import { BaseGame, type GameParts } from '../../base/game.ts';
import type { Judge } from '../../base/judge.ts';
import type { Part } from '../../engines/groups/clusters.ts';
import type { Highs } from '../../engines/highs.ts';
import { type BestPacking, bestPacking } from '../../engines/packing/best.ts';
import { type Groups, groupsByPlayer } from '../../engines/packing/groups.ts';
import type { Fraction } from '../../exact/fraction.ts';
import { sum } from '../../exact/vector.ts';
import { listenerOf, type OnProgress } from '../../progress.ts';
import { mostForPackingTable, packingTable } from '../../table/packings.ts';
import type { Table } from '../../table/table.ts';
import { counted } from '../../text.ts';
import { groupJudge } from './judge.ts';
import { GroupSolver } from './shortcuts.ts';

/** Up to this size the table takes no time, and can rank all coalitions. */
const MOST_JUDGED_BY_TABLE = 12;

export interface GroupParts extends Omit<GameParts, 'cost'> {
  readonly groups: Groups;
  /** Of a cost game, by player: the cost alone, times `scale`. */
  readonly costs?: readonly bigint[] | undefined;
  readonly highs?: Highs | undefined;
}

/** A game in which players form groups of any size. Made by `groupGame` or `readGame`. */
export class GroupGame extends BaseGame {
  /** @internal */
  static readonly maker: string = 'await groupGame';
  readonly kind = 'table';
  /** @internal */
  override readonly title: string;
  /** @internal The groups with a positive gain, each once. In a cost game the weights are savings, and no group is a single player. */
  readonly groups: Groups;
  /** @internal Loaded if some component is large. */
  readonly highs: Highs | undefined;
  /** @internal */
  private readonly costs: readonly bigint[] | undefined;
  /** @internal */
  private readonly found: { best?: BestPacking; byPlayer?: number[][]; solver?: GroupSolver } = {};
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
  }

  /** @internal A best packing of any groups. If it is not proved, the game has a `caveat` from then on. */
  packing(groups: Groups, onProgress = this.listener): BestPacking {
    const packing = bestPacking(groups, { highs: this.highs, onProgress });
    this.isProved &&= packing.proved;
    return packing;
  }

  /** @internal A best packing of all groups. It is found once. */
  get best(): BestPacking {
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
    return `${super.summary}, ${counted(this.groups.weights.length, 'group')}`;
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
  override shortcut({ criterion }: { readonly criterion?: Criterion }): Shortcut | undefined {
    return criterion && this.solver.shortcut(criterion, listenerOf({ onProgress: this.listener }));
  }

  /** @internal */
  override simplest(criterion: Criterion): Criterion {
    return this.solver.simplest(criterion);
  }

  /** @internal */
  override leastCores(onProgress: OnProgress): LeastCores | undefined {
    return this.working(onProgress, () => this.solver.leastCores(onProgress));
  }

  /** @internal */
  override judge(gains: readonly Fraction[]): Judge {
    const byTable = (): Judge => super.judge(gains);
    if (gains.length <= MOST_JUDGED_BY_TABLE) return byTable();
    return groupJudge(this, this.solver.parts, this.solver.pack, gains, byTable);
  }

  /** @internal No gain is negative. A coalition's cost is that of its parts. */
  override unfitFor(tax: 'multiplicative' | 'cost'): number[] | undefined {
    if (tax !== 'cost' || this.players.length < 2) return undefined;
    const isFree = ({ members, weight }: Part): boolean => sum(members.map((player) => this.alone[player])) <= weight;
    return this.solver.parts.find(isFree)?.members.slice();
  }
}
