// The best matching of a general graph, and what it loses without each vertex. Exact for weights of any size.
import { Blossoms } from './blossoms.ts';
import {
  checkCritical,
  checkMatching,
  type Duals,
  type FractionalMatching,
  type Matching,
  type Matchings,
} from './certificate.ts';
import { bestFractionalMatching } from './fractional.ts';
import { extendGraph, type Graph, NONE } from './graph.ts';
import { Search } from './search.ts';
import { wholesFor } from './whole.ts';

/**
 * A matching of the greatest weight, with the duals that prove it, checked. Weights must be positive. The search
 * starts from the best fractional matching, which leaves one vertex per odd cycle to be dealt with.
 */
export function bestMatching(
  graph: Graph,
  weights: readonly bigint[],
  start: FractionalMatching = bestFractionalMatching(graph, weights),
): Matching {
  return complete(graph, weights, start, new Blossoms(graph.size, wholesFor(weights)));
}

export function bestMatchings(graph: Graph, weights: readonly bigint[]): Matchings {
  const fractional = bestFractionalMatching(graph, weights);
  const matching = bestMatching(graph, weights, fractional);
  return { graph, weights, fractional, matching, hasCore: fractional.weight2x === 2n * matching.weight };
}

/**
 * A best matching, and for each vertex how much less the best matching without that vertex weighs.
 *
 * A best matching without v differs from a best matching M by one alternating path from v, which either ends by
 * matching an unmatched vertex or leaves one more vertex unmatched. Add a root that is joined to every vertex, and give
 * each unmatched vertex a twin, matched to it and joined to the root, all by edges of weight 0. Both kinds of path now
 * end at the root, and one search from the root makes the whole graph a blossom. Its duals say what each vertex is worth.
 */
export function matchingLosses(
  graph: Graph,
  weights: readonly bigint[],
  start: FractionalMatching = bestFractionalMatching(graph, weights),
): Matching & { losses: bigint[]; nest: { graph: Graph; duals: Duals } } {
  const blossoms = new Blossoms(2 * graph.size + 1, wholesFor(weights));
  const best = complete(graph, weights, start, blossoms);

  const root = graph.size;
  const added: number[] = [];
  let size = root + 1;
  for (let v = 0; v < root; v++) {
    added.push(root, v);
    if (best.mate[v] !== NONE) continue;
    const twin = size++;
    blossoms.mate[v] = graph.ends.length + added.length;
    blossoms.mate[twin] = blossoms.mate[v] ^ 1;
    added.push(v, twin, root, twin);
  }
  const extended = extendGraph(graph, size, added);
  const extendedWeights = weights.concat(new Array<bigint>(added.length / 2).fill(0n));
  new Search(extended, extendedWeights, blossoms).exhaust(root);

  const duals = blossoms.duals(size);
  checkCritical(extended, extendedWeights, duals);
  const { vertex2x } = duals;
  return {
    ...best,
    nest: { graph: extended, duals },
    losses: vertex2x.slice(0, root).map((dual2x) => (dual2x - vertex2x[root]) / 2n),
  };
}

function complete(graph: Graph, weights: readonly bigint[], start: FractionalMatching, blossoms: Blossoms): Matching {
  const { mate, wholes } = blossoms;
  roundDown(graph, start.halves, mate);
  for (let v = 0; v < graph.size; v++) blossoms.raise(v, wholes.from(start.cover2x[v]));

  const search = new Search(graph, weights, blossoms);
  for (let v = 0; v < graph.size; v++) search.satisfy(v);

  const duals = blossoms.duals(graph.size);
  let weight = 0n;
  for (let v = 0; v < graph.size; v++) if (mate[v] !== NONE && mate[v] % 2 === 0) weight += weights[mate[v] >> 1];
  const matching = { mate: mate.slice(0, graph.size), weight, duals };
  checkMatching(graph, weights, matching);
  return matching;
}

/** The half-edges form paths and cycles. Matches every other edge of each, paths from their first vertex. */
export function roundDown({ size, ends }: Graph, halves: Int32Array, mate: Int32Array): void {
  const entered = new Uint8Array(size);
  for (const arc of halves) if (arc !== NONE) entered[ends[arc ^ 1]] = 1;
  const matchOnwards = (first: number): void => {
    let arc = halves[first];
    while (arc !== NONE && mate[ends[arc]] === NONE && mate[ends[arc ^ 1]] === NONE) {
      mate[ends[arc]] = arc;
      mate[ends[arc ^ 1]] = arc ^ 1;
      const skipped = halves[ends[arc ^ 1]];
      arc = skipped === NONE ? NONE : halves[ends[skipped ^ 1]];
    }
  };
  for (let v = 0; v < size; v++) if (!entered[v]) matchOnwards(v);
  for (let v = 0; v < size; v++) matchOnwards(v);
}
