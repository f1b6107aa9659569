import type { Criterion, Details, LeastCores, RuleId, Shortcut, WeightedGraph } from '../../base/abilities.ts';
import { BaseGame, type GameParts } from '../../base/game.ts';
import type { Members, Oracle } from '../../base/oracle.ts';
import type { Vector } from '../../exact/vector.ts';
import { bestMatching, bestMatchings, matchingLosses } from '../../matching/best.ts';
import type { Matchings } from '../../matching/certificate.ts';
import { endsOf, type Graph, Subgraphs } from '../../matching/graph.ts';
import { joiningWeights } from '../../matching/unions.ts';
import type { OnProgress } from '../../progress.ts';
import { mostForPackingTable, packingTable } from '../../table/packings.ts';
import type { Table } from '../../table/table.ts';
import { counted } from '../../text.ts';
import { pairingDetails } from './details.ts';
import { graphOracle } from './oracle.ts';
import { leastCoresOf, shortcutFor, simplestOnGraphs } from './shortcuts.ts';

/** A game in which a coalition is worth the best matching among its members. Made by `matchingGame` or `readGame`. */
export class MatchingGame extends BaseGame {
  readonly kind = 'matching';
  readonly family = 'matching';
  override readonly title = 'matching game';
  override readonly noun = 'graph';
  override readonly singlesAreZero = true;
  /** The pairs of positive weight. Vertex i is player i. */
  readonly graph: Graph;
  /** By edge: its weight times `scale`. */
  readonly weights: readonly bigint[];
  /** Whether it was read from a kidney pool, whose lists of owners are looser. */
  readonly isPool: boolean;
  private readonly found: { best?: Matchings; subgraphs?: Subgraphs } = {};

  constructor(parts: GameParts & WeightedGraph & { readonly isPool?: boolean }) {
    super(parts);
    this.isPool = parts.isPool ?? false;
    this.graph = parts.graph;
    this.weights = parts.weights;
  }

  /** The best matchings of the whole graph. They are found once. */
  get best(): Matchings {
    this.found.best ??= bestMatchings(this.graph, this.weights);
    return this.found.best;
  }

  /** It costs what the members' own pairs cost. */
  worth(members: readonly number[]): bigint {
    const { size, ends, firstArc, arcs } = this.graph;
    if (members.length === size) return this.best.matching.weight;
    const inside = new Set(members);
    const leaving = members.flatMap((u) => [...arcs.subarray(firstArc[u], firstArc[u + 1])]);
    const edges = leaving.filter((arc) => arc % 2 === 0 && inside.has(ends[arc ^ 1])).map((arc) => arc >> 1);
    const weights = edges.map((e) => this.weights[e]);
    if (edges.length < 2) return weights[0] ?? 0n;
    this.found.subgraphs ??= new Subgraphs(this.graph);
    return bestMatching(this.found.subgraphs.of(edges).graph, weights).weight;
  }

  override get summary(): string {
    return `${super.summary}, ${counted(this.weights.length, 'pair')}`;
  }

  override get mostForTable(): number {
    return mostForPackingTable(this.weights);
  }

  override listWorths(onProgress: OnProgress): Table {
    const { graph, weights } = this;
    const members = weights.map((_, e) => endsOf(graph, e));
    return packingTable({ size: graph.size, members, weights }, this.scale, onProgress);
  }

  override shortcut(rule: RuleId): Shortcut | undefined {
    return shortcutFor(this, rule);
  }

  override simplest(criterion: Criterion): Criterion {
    return simplestOnGraphs(criterion);
  }

  override get oracle(): Oracle | undefined {
    return this.players.length < 3 ? undefined : graphOracle(this);
  }

  override marginals(): Vector {
    return matchingLosses(this.graph, this.weights).losses;
  }

  override joiner(): (order: Int32Array) => Vector {
    return joiningWeights(this.graph, this.weights);
  }

  override leastCores(): LeastCores | undefined {
    return this.players.length < 3 ? undefined : leastCoresOf(this);
  }

  override subgame(kept: Members): MatchingGame {
    const inside = new Set(kept);
    const edges = [...this.weights.keys()].filter((e) => endsOf(this.graph, e).every((u) => inside.has(u)));
    const { graph } = new Subgraphs(this.graph).of(edges, kept);
    return new MatchingGame({ ...this.partsAmong(kept), graph, weights: edges.map((e) => this.weights[e]) });
  }

  override details(): Details {
    return pairingDetails(this.players, this.best);
  }
}
