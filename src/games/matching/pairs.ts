// The values of a matching game: of all players, of some, and of every coalition.
import { bestMatching } from '../../matching/best.ts';
import type { Matchings } from '../../matching/certificate.ts';
import { bestFractionalMatching } from '../../matching/fractional.ts';
import { type Graph, Subgraphs } from '../../matching/graph.ts';
import type { OnProgress } from '../../progress.ts';
import { mostForPackingTable, packingTable } from '../../table/packings.ts';
import type { Table } from '../../table/table.ts';

export interface BestMatchings extends Matchings {
  readonly hasCore: boolean;
}

export class Pairs {
  private matchings: BestMatchings | undefined;
  private subgraphs: Subgraphs | undefined;

  /** Weights are whole and positive. */
  constructor(
    readonly graph: Graph,
    readonly weights: readonly bigint[],
  ) {}

  /** The best matchings of the whole graph. They are found once. */
  get best(): BestMatchings {
    if (!this.matchings) {
      const fractional = bestFractionalMatching(this.graph, this.weights);
      const matching = bestMatching(this.graph, this.weights, fractional);
      this.matchings = { fractional, matching, hasCore: fractional.weight2x === 2n * matching.weight };
    }
    return this.matchings;
  }

  /** The weight of a best matching among some players. It costs what their own pairs cost. */
  weightAmong(members: readonly number[]): bigint {
    const { size, ends, firstArc, arcs } = this.graph;
    if (members.length === size) return this.best.matching.weight;
    const inside = new Set(members);
    const edges = members.flatMap((u) =>
      [...arcs.subarray(firstArc[u], firstArc[u + 1])]
        .filter((arc) => arc % 2 === 0 && inside.has(ends[arc ^ 1]))
        .map((arc) => arc >> 1),
    );
    if (edges.length < 2) return this.weights[edges[0]] ?? 0n;
    this.subgraphs ??= new Subgraphs(this.graph);
    return bestMatching(
      this.subgraphs.of(edges).graph,
      edges.map((e) => this.weights[e]),
    ).weight;
  }

  /** The most players whose table fits in memory, with values as long as these weights. */
  get mostForTable(): number {
    return mostForPackingTable(this.weights);
  }

  table(scale: bigint, onProgress: OnProgress): Table {
    const { graph, weights } = this;
    const members = weights.map((_, e) => [...graph.ends.slice(2 * e, 2 * e + 2).sort()]);
    return packingTable({ size: graph.size, members, weights }, scale, onProgress);
  }
}
