// Finds the odd sets that a blend overfills, or proves that there are none (Padberg and Rao).
//
// Join every vertex to one more, the *rest*, by an edge with the room that the vertex has left. An odd set is then
// overfull exactly when the edges that leave it hold less than the blend's mass. If there is such a set, there is one
// among the cuts of a Gomory-Hu tree.
import { greatest } from '../../exact/vector.ts';
import { buildGraph, type Graph, indexArray, NONE } from '../../matching/graph.ts';
import { type Blend, loadsOf, type OddSet } from './blend.ts';

export interface Network {
  readonly graph: Graph;
  /** By edge, in either direction. */
  readonly capacities: readonly bigint[];
}

export interface Flow {
  readonly source: number;
  readonly sink: number;
  /** By edge: what flows along its even arc. */
  readonly along: readonly bigint[];
}

export interface OddCuts {
  readonly overfull: OddSet[];
  /** If no set is overfull: flows of at least the mass, at whose ends every vertex lies an odd number of times. */
  readonly flows: Flow[];
}

/** The rest is the last vertex. The blend must not overfill any vertex. */
export function networkOf(graph: Graph, blend: Blend): Network {
  const ends = [...blend.amounts.keys()].flatMap((e) => [graph.ends[2 * e], graph.ends[2 * e + 1]]);
  for (let u = 0; u < graph.size; u++) ends.push(u, graph.size);
  return {
    graph: buildGraph(graph.size + 1, Int32Array.from(ends)),
    capacities: [...blend.amounts.values(), ...loadsOf(graph, blend).map((load) => blend.mass - load)],
  };
}

export function oddCuts(graph: Graph, blend: Blend): OddCuts {
  const network = networkOf(graph, blend);
  const { parents, values } = cutTree(network);
  const below = Array.from({ length: graph.size + 1 }, (): number[] => []);
  for (let u = 0; u < graph.size; u++) for (let above = u; above !== NONE; above = parents[above]) below[above].push(u);

  const odd = [...values.keys()].filter((u) => below[u].length % 2 === 1);
  const overfull = odd.filter((u) => values[u] < blend.mass).map((u) => new Set(below[u]));
  return { overfull, flows: overfull.length > 0 ? [] : odd.map((u) => greatestFlow(network, u, parents[u]).flow) };
}

/** Gusfield's method. The root is the last vertex. A vertex's subtree is a least cut between it and its parent. */
function cutTree(network: Network): { parents: Int32Array; values: bigint[] } {
  const root = network.graph.size - 1;
  const parents = new Int32Array(root + 1).fill(root);
  parents[root] = NONE;
  const values = new Array<bigint>(root).fill(0n);
  for (let source = 0; source < root; source++) {
    const sink = parents[source];
    const { value, isReached } = greatestFlow(network, source, sink);
    values[source] = value;
    for (let u = 0; u < root; u++) if (u !== source && parents[u] === sink && isReached(u)) parents[u] = source;
    if (sink === root || !isReached(parents[sink])) continue;
    [parents[source], parents[sink]] = [parents[sink], source];
    [values[source], values[sink]] = [values[sink], value];
  }
  return { parents, values };
}

/** By shortest augmenting paths. The vertices that are reached in the end form a least cut. */
function greatestFlow(
  { graph, capacities }: Network,
  source: number,
  sink: number,
): { flow: Flow; value: bigint; isReached: (vertex: number) => boolean } {
  const { ends, firstArc, arcs } = graph;
  const room: bigint[] = [];
  for (const capacity of capacities) room.push(capacity, capacity);
  for (let value = 0n; ; ) {
    const via = indexArray(graph.size);
    const isReached = (vertex: number): boolean => vertex === source || via[vertex] !== NONE;
    const queue = [source];
    for (let next = 0; next < queue.length && via[sink] === NONE; next++) {
      for (let i = firstArc[queue[next]]; i < firstArc[queue[next] + 1]; i++) {
        const arc = arcs[i];
        if (via[ends[arc ^ 1]] !== NONE || ends[arc ^ 1] === source || room[arc] === 0n) continue;
        via[ends[arc ^ 1]] = arc;
        queue.push(ends[arc ^ 1]);
      }
    }
    if (via[sink] === NONE) {
      return {
        flow: { source, sink, along: capacities.map((capacity, e) => capacity - room[2 * e]) },
        value,
        isReached,
      };
    }

    const path: number[] = [];
    for (let v = sink; v !== source; v = ends[via[v]]) path.push(via[v]);
    const amount = -greatest(path.map((arc) => -room[arc]));
    for (const arc of path) {
      room[arc] -= amount;
      room[arc ^ 1] += amount;
    }
    value += amount;
  }
}
