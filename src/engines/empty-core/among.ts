// Best matchings of a graph under other weights than its own.
import { bestMatching } from '../../matching/best.ts';
import { buildGraph, type Graph, NONE } from '../../matching/graph.ts';
import type { Payoffs } from '../simplex/row.ts';

/** An odd cycle of smaller blossoms, or one vertex. */
export interface Blossom {
  readonly vertices: ReadonlySet<number>;
  readonly parts: readonly Blossom[];
  /** Link i is an edge from part i to the next. */
  readonly links: readonly number[];
  readonly hasDual: boolean;
}

export interface Best {
  readonly edges: number[];
  readonly weight: bigint;
  /** Each comes before its parts. */
  readonly blossoms: Blossom[];
}

/** The best matching among the edges that are given a positive weight. */
export function bestAmong({ size, ends }: Graph, weights: readonly bigint[]): Best {
  const chosen = [...weights.keys()].filter((e) => weights[e] > 0n);
  const graph = buildGraph(size, Int32Array.from(chosen.flatMap((e) => [ends[2 * e], ends[2 * e + 1]])));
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
