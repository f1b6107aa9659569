// `checkMatching` for a part of a graph, on the numbers that the search runs on. It is called millions of times, and
// converting every dual to a bigint would take longer than the searches do.
import { ensure } from '../errors.ts';
import { type Graph, NONE } from './graph.ts';
import { Nesting, type OddSet } from './nesting.ts';
import type { Whole, Wholes } from './whole.ts';

/** An induced subgraph. */
export interface Part {
  readonly vertices: readonly number[];
  readonly edges: readonly number[];
  /** By vertex of the whole graph: 1 if it is in the part. */
  readonly has: Uint8Array;
}

/** A matching with its duals. */
export interface Claim {
  /** Must be exact for the sum of all weights. */
  readonly wholes: Wholes;
  readonly mate: Int32Array;
  vertexDual2x(v: number): Whole;
  oddSets(size: number): readonly OddSet[];
}

/** The weight of a matching, once its duals have proved that none inside the part is better. */
export function provedWeight({ size, ends }: Graph, weights2x: readonly Whole[], part: Part, claim: Claim): bigint {
  const { mate, wholes } = claim;
  let weight2x = wholes.zero;
  let bound2x = wholes.zero;
  for (const v of part.vertices) {
    const dual2x = claim.vertexDual2x(v);
    ensure(dual2x >= wholes.zero, 'a vertex has a negative dual');
    bound2x += dual2x;
    const arc = mate[v];
    if (arc === NONE) continue;
    const partner = ends[arc ^ 1];
    ensure(ends[arc] === v && mate[partner] === (arc ^ 1) && part.has[partner] === 1, 'the pairs are no matching');
    if (v < partner) weight2x += weights2x[arc >> 1];
  }

  const nesting = new Nesting(size, claim.oddSets(size));
  for (const e of part.edges) {
    const u = ends[2 * e];
    const v = ends[2 * e + 1];
    const missing2x = weights2x[e] - claim.vertexDual2x(u) - claim.vertexDual2x(v);
    ensure(missing2x <= wholes.zero || missing2x <= nesting.around2x(u, v), 'the duals miss an edge');
  }
  ensure(BigInt(weight2x) === BigInt(bound2x) + nesting.bound2x, 'the matching weighs less than its duals');
  return BigInt(weight2x) / 2n;
}
