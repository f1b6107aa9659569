// A game in which a coalition is worth its best packing of listed groups. docs/groups.md describes it.

import type { Criterion, Details, LeastCores, RuleId, Shortcut } from '../../base/abilities.ts';
import { BaseGame, type GameParts } from '../../base/game.ts';
import type { Members, Oracle } from '../../base/oracle.ts';
import { reportProgress, restOn } from '../../base/run.ts';
import type { Highs } from '../../engines/highs.ts';
import { bestPacking, MOST_WITHOUT_HIGHS } from '../../engines/packing/best.ts';
import { type BestPacking, type Groups, groupsByPlayer } from '../../engines/packing/groups.ts';
import { boundWithout } from '../../engines/packing/prices.ts';
import { fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import { sum, type Vector } from '../../exact/vector.ts';
import { buildGraph, NONE } from '../../matching/graph.ts';
import type { OnProgress } from '../../progress.ts';
import { mostForPackingTable, packingTable } from '../../table/packings.ts';
import type { Table } from '../../table/table.ts';
import { counted } from '../../text.ts';
import { MatchingGame } from '../matching/game.ts';
import { packingDetails } from './details.ts';
import { joiningGains, only, packingLosses, type Weigh } from './margins.ts';
import { groupOracle } from './oracle.ts';
import { GroupSolver, leastCostTax } from './shortcuts.ts';

const UNPROVED =
  'This rests on the solver HiGHS, and is not proved: it is exact if the packings of groups that HiGHS calls best are so.';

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
  readonly family = 'groups';
  override readonly title: string;
  /** The groups with a positive gain, each once. In a cost game the weights are savings, and no group is a single player. */
  readonly groups: Groups;
  /** Loaded if some component is large. */
  readonly highs: Highs | undefined;
  /** Whether it is a kidney pool, whose nodes have numbers and need an owner only if they are in some group. */
  readonly isPool: boolean;
  /** If all groups are pairs: the matching game of the gains, which does the work. Edge g is group g. */
  private readonly matching: MatchingGame | undefined;
  private readonly costs: readonly bigint[] | undefined;
  private readonly found: { best?: BestPacking; byPlayer?: number[][]; solver?: GroupSolver; details?: Details } = {};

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

  /** A best packing of any groups. If it is not proved, the run rests on HiGHS. */
  packing(groups: Groups, onProgress: OnProgress = reportProgress): BestPacking {
    const packing = bestPacking(groups, { highs: this.highs, onProgress });
    if (!packing.proved) restOn(UNPROVED);
    return packing;
  }

  /** A best packing of all groups. It is found once. */
  get best(): BestPacking {
    if (!this.found.best && this.matching) {
      const { mate, weight } = this.matching.best.matching;
      const chosen = [...mate].filter((arc) => arc !== NONE && arc % 2 === 0).map((arc) => arc >> 1);
      this.found.best = { chosen: chosen.sort((g, h) => g - h), weight, proved: true };
    }
    this.found.best ??= this.packing(this.groups);
    return this.found.best;
  }

  /** By player: the numbers of its groups. */
  get groupsOf(): readonly (readonly number[])[] {
    this.found.byPlayer ??= groupsByPlayer(this.groups);
    return this.found.byPlayer;
  }

  worth(members: readonly number[]): bigint {
    const { costs } = this;
    const gain = members.length === this.players.length ? this.best.weight : this.packing(this.among(members)).weight;
    return costs ? sum(members.map((player) => costs[player])) - gain : gain;
  }

  /** The groups that some players can form. */
  among(players: readonly number[]): Groups {
    const { members } = this.groups;
    const inside = new Set(players);
    const kept = players.flatMap((player) =>
      this.groupsOf[player].filter((g) => members[g][0] === player && members[g].every((other) => inside.has(other))),
    );
    return only(this.groups, kept);
  }

  override get summary(): string {
    return `${super.summary}, ${counted(this.groups.weights.length, 'group')} with a ${this.cost ? 'saving' : 'gain'}`;
  }

  override get caveat(): string | undefined {
    return this.best.proved ? undefined : UNPROVED;
  }

  override get mostForTable(): number {
    return mostForPackingTable([...this.groups.weights, ...(this.costs ?? [])]);
  }

  override listWorths(onProgress: OnProgress): Table {
    return packingTable(this.groups, this.scale, onProgress, this.costs);
  }

  private get solver(): GroupSolver {
    const { size } = this.groups;
    const { highs } = this;
    const onStep = (): void => reportProgress({ phase: 'packing', done: 0, total: 1 });
    this.found.solver ??= new GroupSolver(this, this.groups, {
      best: (groups) => this.packing({ ...groups, size }).chosen,
      bound: (groups, aim) =>
        highs && groups.members.length > MOST_WITHOUT_HIGHS ? boundWithout(groups, aim, highs, onStep) : undefined,
    });
    return this.found.solver;
  }

  override shortcut(rule: RuleId): Shortcut | undefined {
    return this.matching ? this.matching.shortcut(rule) : rule.criterion && this.solver.shortcut(rule.criterion);
  }

  override simplest(criterion: Criterion): Criterion {
    return (this.matching ?? this.solver).simplest(criterion);
  }

  override leastCores(): LeastCores | undefined {
    const ofPairs = this.matching?.leastCores();
    if (!this.matching || !ofPairs) return this.solver.leastCores();
    const cover = Rational.reduce(fraction(this.matching.best.fractional.weight2x, 2n));
    return { ...ofPairs, least: { ...ofPairs.least, cost: leastCostTax(this, cover) } };
  }

  override get oracle(): Oracle | undefined {
    if (this.players.length < 2) return undefined;
    return { ...(this.matching?.oracle ?? groupOracle(this.solver.parts, this.solver.packer)), mostByTable: 12 };
  }

  override marginals(): Vector {
    return this.matching?.marginals() ?? packingLosses(this.groups, this.best, this.weigh);
  }

  override joiner(): (order: Int32Array) => Vector {
    return this.matching?.joiner() ?? joiningGains(this.groups, this.weigh);
  }

  /** The weight of a best packing, as one of many steps. */
  private readonly weigh: Weigh = (groups, done, total) => {
    const onStep = (): void => reportProgress({ phase: 'packing', done, total });
    onStep();
    return this.packing(groups, onStep).weight;
  };

  override subgame(kept: Members): GroupGame {
    const { members, weights } = this.among(kept);
    const numbers = new Map(kept.map((player, number) => [player, number]));
    const renumbered = members.map((group) => group.map((player) => numbers.get(player) as number));
    const groups = { size: kept.length, members: renumbered, weights };
    const costs = this.costs && kept.map((player) => this.alone[player]);
    return new GroupGame({ ...this.partsAmong(kept), groups, costs, highs: this.highs });
  }

  override details(): Details {
    this.found.details ??= packingDetails(this.players, this.groups, this.best.chosen);
    return this.found.details;
  }
}
