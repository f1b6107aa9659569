// The values of a matching game: of all players, of some, and of every coalition.
import { greatest } from '../../exact/vector.ts';
import { LIMITS, longDigitsOf } from '../../limits.ts';
import { bestMatching } from '../../matching/best.ts';
import type { FractionalMatching, Matching } from '../../matching/certificate.ts';
import { bestFractionalMatching } from '../../matching/fractional.ts';
import { type Graph, Subgraphs } from '../../matching/graph.ts';
import { toWholes, wholesFor } from '../../matching/whole.ts';
import type { OnProgress } from '../../progress.ts';
import { Table } from '../../table/table.ts';

/** Progress is reported before each run of this many coalitions. With the longest weights, a run fills 20 MB. */
const TABLE_RUN = 8192;

export interface Matchings {
  readonly fractional: FractionalMatching;
  readonly matching: Matching;
  readonly hasCore: boolean;
}

export class Pairs {
  private matchings: Matchings | undefined;
  private subgraphs: Subgraphs | undefined;

  /** Weights are whole and positive. */
  constructor(
    readonly graph: Graph,
    readonly weights: readonly bigint[],
  ) {}

  /** The best matchings of the whole graph. They are found once. */
  get best(): Matchings {
    if (!this.matchings) {
      const fractional = bestFractionalMatching(this.graph, this.weights);
      const matching = bestMatching(this.graph, this.weights, fractional);
      this.matchings = { fractional, matching, hasCore: fractional.weight2x === 2n * matching.weight };
    }
    return this.matchings;
  }

  /** The number of players who are in some pair. */
  get paired(): number {
    const { firstArc } = this.graph;
    return firstArc.reduce((count, first, u) => count + Number(u > 0 && first > firstArc[u - 1]), 0);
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
    if (typeof wholesFor(this.weights).zero === 'number') return LIMITS.tablePlayers.most;
    const mostValues = Math.min(LIMITS.longValues.most, LIMITS.digitsInAll.most / longDigitsOf(greatest(this.weights)));
    return Math.floor(Math.log2(mostValues));
  }

  /** A coalition's last player is either unmatched, or matched with an earlier one. */
  table(scale: bigint, onProgress: OnProgress): Table {
    const { size, ends, firstArc, arcs } = this.graph;
    const wholes = wholesFor(this.weights);
    const weights = toWholes(this.weights, wholes);
    const values = wholes.zeros(2 ** size);
    for (let last = 0; last < size; last++) {
      const half = 1 << last;
      values.copyWithin(half, 0, half);
      for (const arc of arcs.subarray(firstArc[last], firstArc[last + 1])) {
        const partner = 1 << ends[arc ^ 1];
        for (let start = 0; start < half; start += TABLE_RUN) {
          onProgress({ phase: 'table', done: half, total: values.length });
          const end = Math.min(start + TABLE_RUN, half);
          for (let others = start | partner; others < end; others = (others + 1) | partner) {
            const matched = values[others ^ partner] + weights[arc >> 1];
            if (matched > values[half + others]) values[half + others] = matched;
          }
        }
      }
    }
    return values instanceof Float64Array
      ? Table.narrow(values, scale)
      : Table.of(size, scale, (coalition) => BigInt(values[coalition]));
  }
}
