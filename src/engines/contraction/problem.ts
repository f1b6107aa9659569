import { add, type Fraction, negate, times, ZERO } from '../../exact/fraction.ts';
import { addLines, FLAT, type Line } from '../../exact/line.ts';
import { buildGraph, type Graph, NONE } from '../../matching/graph.ts';
import type { Costs } from './costs.ts';
import { Ranks } from './ranks.ts';
import type { Pairing } from './without-pairs.ts';

/** Some edges as a graph of their own, with whole weights under which the best matchings are the cheapest just after t. */
export class Problem {
  readonly graph: Graph;
  readonly weights: bigint[] = [];
  /** By vertex and by edge of `graph`: the original. */
  readonly vertices: number[] = [];
  private readonly edges: number[] = [];
  /** Undefined if all costs start at 0. Then the weights are the edges' own, and serve for every t. */
  readonly ranks: Ranks | undefined;

  /** `numbers` is room for a number by vertex. It must be all NONE, and is left so. */
  constructor(
    private readonly costs: Costs,
    edges: readonly number[],
    t: Fraction,
    numbers: Int32Array,
  ) {
    const { vertices } = this;
    const { ends } = costs.graph;
    for (const edge of edges) {
      for (let arc = 2 * edge; arc < 2 * edge + 2; arc++) {
        if (numbers[ends[arc]] === NONE) numbers[ends[arc]] = vertices.push(ends[arc]) - 1;
      }
    }
    const proportional = edges.every((edge) => costs.startsAtZero(edge));
    this.ranks = proportional ? undefined : new Ranks(vertices.map(costs.payoff), add(costs.base, t));
    const ownEnds: number[] = [];
    for (const edge of edges) {
      const u = numbers[ends[2 * edge]];
      const v = numbers[ends[2 * edge + 1]];
      const weight = this.ranks?.gain(costs.weight(edge), u, v) ?? costs.weight(edge);
      if (weight <= 0n) continue;
      ownEnds.push(u, v);
      this.edges.push(edge);
      this.weights.push(weight);
    }
    for (const vertex of vertices) numbers[vertex] = NONE;
    this.graph = buildGraph(vertices.length, new Int32Array(ownEnds));
  }

  costOf({ mate }: Pairing): Line {
    let line = FLAT;
    for (const arc of mate)
      if (arc !== NONE && arc % 2 === 0) line = addLines(line, this.costs.ofEdge(this.edges[arc >> 1]));
    return line;
  }

  /** The cost of one matching minus that of another. It is quick if they cover nearly the same vertices. */
  difference(a: Pairing, b: Pairing): Line {
    const { ranks, costs } = this;
    let standIn = a.weight - b.weight;
    if (!ranks) return { start: ZERO, fall: standIn };
    const paid: Fraction[] = [];
    this.vertices.forEach((vertex, v) => {
      if ((a.mate[v] === NONE) === (b.mate[v] === NONE)) return;
      const sign = a.mate[v] === NONE ? -1n : 1n;
      standIn += sign * ranks.standIns[v];
      paid.push(times(costs.payoff(vertex), sign));
    });
    return costs.line(paid, standIn / ranks.unit);
  }

  /** The line behind a vertex's loss. Losing it changes the best matching along one path, whose far end has a rank. */
  shareOf(v: number, loss: bigint): Line {
    const { ranks, costs } = this;
    if (loss === 0n) return FLAT;
    if (!ranks) return { start: ZERO, fall: loss };
    const { whole, payoff } = ranks.split(loss + ranks.standIns[v]);
    return costs.line([costs.payoff(this.vertices[v]), negate(payoff)], whole);
  }
}
