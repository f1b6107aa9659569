// The best matching of a forest, and what it loses without each vertex, in two passes.
//
// A vertex's loss is the most that one of its edges *offers*, or 0. An edge offers its weight, less the loss of its
// other end in the forest without that edge. The offers from below are found on the way up, and the others on the way down.
import { checkForest, type ForestMatching } from './certificate.ts';
import { type Graph, indexArray, NONE } from './graph.ts';

/** Checked. Undefined if the graph has a cycle. Weights must be positive. */
export function forestLosses(graph: Graph, weights: readonly bigint[]): ForestMatching | undefined {
  const { size, ends } = graph;
  const downwards = arcsFromRoots(graph);
  if (downwards.length < weights.length) return undefined;

  /** By vertex: its best offer so far, the arc of that edge that leaves it, and its second best offer. */
  const losses = new Array<bigint>(size).fill(0n);
  const bestArc = indexArray(size);
  const seconds = [...losses];
  const offer = (arc: number, otherLoss: bigint): void => {
    const v = ends[arc];
    const amount = weights[arc >> 1] - otherLoss;
    if (amount > losses[v]) {
      seconds[v] = losses[v];
      losses[v] = amount;
      bestArc[v] = arc;
    } else if (amount > seconds[v]) {
      seconds[v] = amount;
    }
  };
  for (const arc of downwards.toReversed()) offer(arc, losses[ends[arc ^ 1]]);

  // A vertex that its parent does not take, takes the child with the best offer.
  const mate = indexArray(size);
  let weight = 0n;
  for (const arc of downwards) {
    if (bestArc[ends[arc]] !== arc || mate[ends[arc]] !== NONE) continue;
    mate[ends[arc]] = arc;
    mate[ends[arc ^ 1]] = arc ^ 1;
    weight += weights[arc >> 1];
  }
  for (const arc of downwards) offer(arc ^ 1, (bestArc[ends[arc]] === arc ? seconds : losses)[ends[arc]]);

  const found = { mate, weight, losses };
  checkForest(graph, weights, found);
  return found;
}

/** The edges of a spanning forest, as arcs that lead away from its roots. Each comes after the arc above it. */
function arcsFromRoots({ size, ends, firstArc, arcs }: Graph): number[] {
  const isReached = new Uint8Array(size);
  const found: number[] = [];
  for (let root = 0; root < size; root++) {
    if (isReached[root]) continue;
    isReached[root] = 1;
    const reached = [root];
    for (const v of reached) {
      for (let i = firstArc[v]; i < firstArc[v + 1]; i++) {
        const child = ends[arcs[i] ^ 1];
        if (isReached[child]) continue;
        isReached[child] = 1;
        reached.push(child);
        found.push(arcs[i]);
      }
    }
  }
  return found;
}
