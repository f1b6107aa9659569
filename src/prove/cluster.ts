// The best matching of some fixed edges, the best without each player, and a dual that shows both.
//
// `matchingLosses` nests the whole graph, with a root, into one blossom. That nest is found with rounded weights. Its
// cycles are tight, which gives each dual as an exact line; the caller tests those, and asks for more bits if they fail.
import { matchingLosses } from '../matching/best.ts';
import { buildGraph, type Graph } from '../matching/graph.ts';
import type { OddSet } from '../matching/nesting.ts';
import { type Amount, type Line, type Network, NOTHING, scaled, total } from '../verify/network.ts';

export class Nest {
  /** The players are its first vertices, and the root is the next. */
  private readonly graph: Graph;
  private readonly sets: readonly OddSet[];
  /** The edges that stay positive when they are rounded. Edge i of `graph` is the i-th. */
  private readonly edges: number[] = [];
  private readonly parent: number[] = [];

  constructor(
    private readonly network: Network,
    readonly players: readonly number[],
    edges: readonly number[],
    t: Amount,
    bits: bigint,
  ) {
    const places = new Map(players.map((u, place) => [u, place]));
    // A gain is t times w − x(u)/t − x(v)/t.
    const owed = players.map((u) => {
      const { numerator, denominator } = network.x[u];
      return ((numerator * t.denominator) << bits) / (denominator * t.numerator);
    });
    const [ends, weights] = [[] as number[], [] as bigint[]];
    for (const e of edges) {
      const [u, v] = network.ends[e].map((end) => places.get(end) as number);
      const weight = (network.weights[e] << bits) - owed[u] - owed[v];
      if (weight <= 0n) continue;
      this.edges.push(e);
      ends.push(u, v);
      weights.push(weight);
    }
    const { nest } = matchingLosses(buildGraph(players.length, Int32Array.from(ends)), weights);
    [this.graph, this.sets] = [nest.graph, nest.duals.oddSets];
    for (const [i, { parts }] of this.sets.entries()) for (const part of parts) this.parent[part] = this.graph.size + i;
  }

  /** The best matching without a player, or else of all: each cycle is matched around the part that is left out. */
  matching(without?: number): number[] {
    const { graph, sets, parent } = this;
    const found: number[] = [];
    const open = [
      [graph.size + sets.length - 1, without === undefined ? this.players.length : this.players.indexOf(without)],
    ];
    for (const [top, vertex] of open) {
      for (let part = vertex; part !== top; part = parent[part]) {
        const { parts, links } = sets[parent[part] - graph.size];
        for (let start = parts.indexOf(part), step = 1; step < parts.length; step += 2) {
          const i = (start + step) % parts.length;
          if (links[i] >> 1 < this.edges.length) found.push(this.edges[links[i] >> 1]);
          open.push([parts[i], graph.ends[links[i]]], [parts[(i + 1) % parts.length], graph.ends[links[i] ^ 1]]);
        }
      }
    }
    return found;
  }

  /** As a proof holds it. A set with the root is replaced by the rest of the players, with the ground. */
  dual(): object {
    const { graph, sets, parent, players } = this;
    const [root, steps] = [players.length, this.steps()];
    const listed: { line: Line; parts: number[] }[] = [];
    const close = (parts: number[], node: number): number[] => {
      const line = total([], [steps[node]]);
      return isZero(line) ? parts : [root + listed.push({ line, parts })];
    };
    const chain = [root];
    while (parent[chain[chain.length - 1]] !== undefined) chain.push(parent[chain[chain.length - 1]]);
    const onChain = new Set(chain);
    /** By node: the listed parts that it is made of. A twin has none. */
    const pieces = Array.from({ length: graph.size }, (_, v) => (v < root ? [v] : []));
    for (const [i, { parts }] of sets.entries()) {
      const inner = parts.flatMap((part) => (onChain.has(part) ? [] : pieces[part]));
      pieces.push(onChain.has(graph.size + i) ? inner : close(inner, graph.size + i));
    }
    for (let outside = [root], j = chain.length - 1; j > 0; j--)
      outside = close([...outside, ...pieces[chain[j]]], chain[j - 1]);

    const around: Line[] = [];
    for (let i = listed.length - 1; i >= 0; i--) {
      const sum = total([listed[i].line, around[root + 1 + i] ?? NOTHING]);
      for (const part of listed[i].parts) around[part] = sum;
    }
    return {
      players: players.map((_, v) => written(scaled(total([steps[v]], [around[v] ?? NOTHING]), 1, 2))),
      sets: listed.map(({ line, parts }) => [written(line), parts]),
    };
  }

  /** By vertex: twice its dual, plus those of all its sets. By set: minus its dual. The last set has none. */
  private steps(): Line[] {
    const { graph, network, edges } = this;
    const steps: Line[] = [];
    // `sums[node]` is the sum of the steps from a node up to `above[node]`, which is left out. Paths are shortened.
    const [above, sums] = [[] as number[], [] as Line[]];
    const sumFrom = (vertex: number): Line => {
      const path: number[] = [];
      let top = vertex;
      for (; above[top] !== undefined; top = above[top]) path.push(top);
      for (let i = path.length - 2; i >= 0; i--)
        [sums[path[i]], above[path[i]]] = [total([sums[path[i]], sums[path[i + 1]]]), top];
      return sums[vertex] ?? NOTHING;
    };
    for (const [i, { parts, links }] of this.sets.entries()) {
      // The steps of two neighbours add up to what their link still lacks. An odd cycle has one such solution.
      const lacking = links.map((arc) => {
        const gain = arc >> 1 < edges.length ? network.gain(edges[arc >> 1]) : NOTHING;
        return total([gain, gain], [sumFrom(graph.ends[arc]), sumFrom(graph.ends[arc ^ 1])]);
      });
      const [even, odd] = [0, 1].map((parity) => lacking.filter((_, k) => k % 2 === parity));
      let step = scaled(total(even, odd), 1, 2);
      for (const [k, part] of parts.entries()) {
        [steps[part], sums[part], above[part]] = [step, step, graph.size + i];
        step = total([lacking[k]], [step]);
      }
    }
    return steps;
  }
}

/** Most clusters are one pair. Its gain is the line of one set, which holds both players and the ground. */
export function pairNest(network: Network, edge: number): Pick<Nest, 'matching' | 'dual'> {
  return {
    matching: (without) => (without === undefined ? [edge] : []),
    dual: () => ({ players: [[], []], sets: [[written(network.gain(edge)), [0, 1, 2]]] }),
  };
}

function isZero({ slope, factors }: Line): boolean {
  return slope === 0n && factors.size === 0;
}

function written(line: Line): unknown[] {
  if (isZero(line)) return [];
  const [added, subtracted] = [[] as number[], [] as number[]];
  for (const [u, factor] of line.factors)
    for (let i = 0; i < Math.abs(factor); i++) (factor > 0 ? added : subtracted).push(u);
  return [String(line.slope), added, subtracted];
}
