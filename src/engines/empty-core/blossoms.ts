// Best matchings of a graph under other weights than its own, and what their blossoms are good for.

import { sum } from '../../exact/vector.ts';
import { bestMatching } from '../../matching/best.ts';
import { type Graph, NONE, withEdges } from '../../matching/graph.ts';
import type { Payoffs } from '../simplex/row.ts';
import { type Blend, holds, loadsOf, roomIn } from './blend.ts';

/** An odd cycle of smaller blossoms, or one vertex. */
export interface Blossom {
  readonly vertices: ReadonlySet<number>;
  readonly parts: readonly Blossom[];
  /** Link i is an edge from part i to the next. */
  readonly links: readonly number[];
  readonly hasDual: boolean;
}

export interface NestedMatching {
  readonly edges: number[];
  readonly weight: bigint;
  /** Each comes before its parts. */
  readonly blossoms: Blossom[];
}

/** The best matching among the edges that are given a positive weight. */
export function bestPositiveMatching(whole: Graph, weights: readonly bigint[]): NestedMatching {
  const chosen = [...weights.keys()].filter((e) => weights[e] > 0n);
  const { size } = whole;
  const graph = withEdges(whole, chosen);
  const { mate, weight, duals } = bestMatching(
    graph,
    chosen.map((e) => weights[e]),
  );

  const all = Array.from(
    { length: size },
    (_, u): Blossom => ({ vertices: new Set([u]), parts: [], links: [], hasDual: false }),
  );
  for (const set of duals.oddSets) {
    const parts = set.parts.map((part) => all[part]);
    const vertices = new Set(parts.flatMap((part) => [...part.vertices]));
    all.push({ vertices, parts, links: set.links.map((arc) => chosen[arc >> 1]), hasDual: set.dual2x > 0n });
  }
  const edges = [...mate].filter((arc) => arc !== NONE && arc % 2 === 0).map((arc) => chosen[arc >> 1]);
  return { edges, weight, blossoms: all.slice(size).reverse() };
}

/** By edge: w(e) − x(e), times the point's denominator. */
export function gainsAt({ ends }: Graph, weights: readonly bigint[], { x, denominator }: Payoffs): bigint[] {
  return weights.map((weight, e) => weight * denominator - x[ends[2 * e]] - x[ends[2 * e + 1]]);
}

/**
 * Replaces the amounts inside each blossom that a blend fills by a true mixture of matchings with the same loads.
 * A blossom has a matching of all its vertices but any one, so nothing inside it is overfull afterwards.
 */
export function respread(graph: Graph, blend: Blend, blossoms: readonly Blossom[]): Blend {
  const amounts = new Map(blend.amounts);
  const begun = new Set<Blossom>();
  /** By vertex: how often the blossom at hand is to leave it out. */
  const leftOut = new Array<bigint>(graph.size).fill(0n);
  for (const blossom of blossoms) {
    const { vertices, parts, links } = blossom;
    if (!begun.has(blossom)) {
      if (roomIn(vertices, graph, blend) !== 0n) continue;
      const inner = new Map([...blend.amounts].filter(([e]) => holds(vertices, graph, e)));
      const loads = loadsOf(graph, { ...blend, amounts: inner });
      for (const u of vertices) leftOut[u] = blend.mass - loads[u];
      for (const e of inner.keys()) amounts.delete(e);
    }
    // When one part is left out, every other link from there on is matched.
    const often = parts.map((part) => sum([...part.vertices].map((u) => leftOut[u])));
    links.forEach((e, i) => {
      const amount = sum(often.filter((_, j) => ((i - j + parts.length) % parts.length) % 2 === 1));
      if (amount > 0n) amounts.set(e, amount);
      for (const arc of [2 * e, 2 * e + 1]) leftOut[graph.ends[arc]] += amount;
    });
    for (const part of parts) begun.add(part);
  }
  return { amounts, mass: blend.mass };
}
