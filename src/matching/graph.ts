import { groupBy } from '../group-by.ts';

/**
 * An undirected graph on the vertices 0 … size − 1, without loops.
 *
 * Edge e has two arcs, 2e and 2e + 1. Arc a runs from `ends[a]` to `ends[a ^ 1]`, so `a ^ 1` is its reverse and
 * `a >> 1` its edge.
 */
export interface Graph {
  readonly size: number;
  readonly ends: Int32Array;
  /** The arcs that leave v are `arcs[firstArc[v]]` … `arcs[firstArc[v + 1] − 1]`. */
  readonly firstArc: Int32Array;
  readonly arcs: Int32Array;
}

/** Stands for "no vertex", "no arc" and the like in every index array. */
export const NONE = -1;

// Node 20 compiles a long loop while it runs, and gives that code up at the next loop of the same function: again in
// every later call. So in code that runs on both large and small graphs, each such loop has a function of its own.
export function buildGraph(size: number, ends: Int32Array): Graph {
  const firstArc = runningSums(degreesOf(size, ends));
  return { size, ends, firstArc, arcs: arcsByTail(ends, firstArc.slice()) };
}

/** Vertex v's is at v + 1. */
function degreesOf(size: number, ends: Int32Array): Int32Array {
  const degrees = new Int32Array(size + 1);
  for (let arc = 0; arc < ends.length; arc++) degrees[ends[arc] + 1]++;
  return degrees;
}

function runningSums(counts: Int32Array): Int32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

function arcsByTail(ends: Int32Array, next: Int32Array): Int32Array {
  const arcs = new Int32Array(ends.length);
  for (let arc = 0; arc < ends.length; arc++) arcs[next[ends[arc]]++] = arc;
  return arcs;
}

/** The graph with more vertices and edges. The old ones keep their numbers. */
export function extendGraph(graph: Graph, size: number, moreEnds: readonly number[]): Graph {
  const ends = new Int32Array(graph.ends.length + moreEnds.length);
  ends.set(graph.ends);
  ends.set(moreEnds, graph.ends.length);
  return buildGraph(size, ends);
}

/** The same vertices with only some of the edges. Edge i of the result is `edges[i]`. */
export function withEdges({ size, ends }: Graph, edges: readonly number[]): Graph {
  const kept = new Int32Array(2 * edges.length);
  for (let arc = 0; arc < kept.length; arc++) kept[arc] = ends[2 * edges[arc >> 1] + (arc & 1)];
  return buildGraph(size, kept);
}

/** An edge's two ends, the lower first. */
export function endsOf({ ends }: Graph, edge: number): [number, number] {
  const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
  return u < v ? [u, v] : [v, u];
}

export interface Subgraph {
  readonly graph: Graph;
  /** By vertex of the subgraph: its number in the whole graph. */
  readonly vertices: number[];
}

/** Makes graphs of their own out of some of a graph's edges, each at a cost in proportion to those edges. */
export class Subgraphs {
  /** By vertex: its number in the subgraph that is being made, and otherwise NONE. */
  private readonly numbers: Int32Array;

  constructor(private readonly whole: Graph) {
    this.numbers = indexArray(whole.size);
  }

  /** Edge i of the result is `edges[i]`. The vertices `first` get the first numbers, and the others as they appear. */
  of(edges: readonly number[], first: Iterable<number> = []): Subgraph {
    const { numbers, whole } = this;
    const vertices: number[] = [];
    for (const v of first) if (numbers[v] === NONE) numbers[v] = vertices.push(v) - 1;
    const ends = new Int32Array(2 * edges.length);
    for (let arc = 0; arc < ends.length; arc++) {
      const v = whole.ends[2 * edges[arc >> 1] + (arc & 1)];
      if (numbers[v] === NONE) numbers[v] = vertices.push(v) - 1;
      ends[arc] = numbers[v];
    }
    for (const v of vertices) numbers[v] = NONE;
    return { graph: buildGraph(vertices.length, ends), vertices };
  }
}

/** By vertex: the first vertex of its connected component, when only some edges count. */
export function componentsOf({ size, ends, firstArc, arcs }: Graph, isKept: (edge: number) => boolean): Int32Array {
  const componentOf = indexArray(size);
  for (let root = 0; root < size; root++) {
    const reached = [root];
    for (const v of reached) {
      if (componentOf[v] !== NONE) continue;
      componentOf[v] = root;
      for (let i = firstArc[v]; i < firstArc[v + 1]; i++) if (isKept(arcs[i] >> 1)) reached.push(ends[arcs[i] ^ 1]);
    }
  }
  return componentOf;
}

/** Some edges, split into the connected sets that they form by themselves. Each keeps the order of the list. */
export function connectedSets(graph: Graph, edges: readonly number[]): number[][] {
  const kept = new Set(edges);
  const roots = componentsOf(graph, (e) => kept.has(e));
  return [...groupBy(edges, (e) => roots[graph.ends[2 * e]]).values()];
}

/** In the order of `arcs`, so that a scan reads them in sequence: where each arc leads. */
export function headsOf({ ends, arcs }: Graph): Int32Array {
  const heads = new Int32Array(arcs.length);
  for (let i = 0; i < arcs.length; i++) heads[i] = ends[arcs[i] ^ 1];
  return heads;
}

/** Every edge joins a left and a right vertex. If the graph has an odd cycle, both are the one list of all vertices. */
export interface Sides {
  readonly lefts: readonly number[];
  readonly rights: readonly number[];
}

export function sidesOf({ size, ends, firstArc, arcs }: Graph): Sides {
  const sideOf = new Int8Array(size);
  const all = [...sideOf.keys()];
  for (let root = 0; root < size; root++) {
    if (sideOf[root] !== 0) continue;
    sideOf[root] = 1;
    const reached = [root];
    for (const v of reached) {
      for (let i = firstArc[v]; i < firstArc[v + 1]; i++) {
        const other = ends[arcs[i] ^ 1];
        if (sideOf[other] === sideOf[v]) return { lefts: all, rights: all };
        if (sideOf[other] === 0) reached.push(other);
        sideOf[other] = -sideOf[v];
      }
    }
  }
  return { lefts: all.filter((v) => sideOf[v] > 0), rights: all.filter((v) => sideOf[v] < 0) };
}

/** An array of indices, all `NONE`. */
export function indexArray(length: number): Int32Array {
  return new Int32Array(length).fill(NONE);
}
