// What the matching solvers return, and the exact checks of it. Nothing here searches.
import { ensure } from '../errors.ts';
import { type Graph, NONE } from './graph.ts';
import { Nesting, type OddSet } from './nesting.ts';

export interface FractionalMatching {
  /** By vertex: an arc that leaves it, or NONE. Each listed arc puts 1/2 on its edge. */
  readonly halves: Int32Array;
  /** By vertex: twice its value in a least fractional cover. */
  readonly cover2x: readonly bigint[];
  readonly weight2x: bigint;
}

export interface Matching {
  /** By vertex: the matched arc that leaves it, or NONE. */
  readonly mate: Int32Array;
  readonly weight: bigint;
  readonly duals: Duals;
}

export interface ForestMatching extends Omit<Matching, 'duals'> {
  /** By vertex: how much less the best matching without it weighs. */
  readonly losses: readonly bigint[];
}

/** A graph with its best matchings of both kinds. Its core is not empty just if they weigh the same. */
export interface Matchings {
  readonly graph: Graph;
  readonly weights: readonly bigint[];
  readonly hasCore: boolean;
  readonly fractional: FractionalMatching;
  readonly matching: Matching;
}

/** A solution of the dual of Edmonds' matching LP. */
export interface Duals {
  readonly vertex2x: readonly bigint[];
  readonly oddSets: readonly OddSet[];
}

/** A fractional matching and a cover of equal weight are both optimal. */
export function checkFractionalMatching(graph: Graph, weights: readonly bigint[], found: FractionalMatching): void {
  const { ends, size } = graph;
  const { halves, cover2x } = found;
  const load = new Int32Array(size);
  let weight2x = 0n;
  for (const arc of halves) {
    if (arc === NONE) continue;
    ensure(++load[ends[arc]] <= 2 && ++load[ends[arc ^ 1]] <= 2, 'the fractional matching overloads a vertex');
    weight2x += weights[arc >> 1];
  }
  weights.forEach((weight, e) => {
    ensure(cover2x[ends[2 * e]] + cover2x[ends[2 * e + 1]] >= 2n * weight, 'the cover misses an edge');
  });
  ensure(weight2x === found.weight2x, 'the fractional matching does not have its stated weight');
  ensure(weight2x === sumOfDuals(cover2x), 'the fractional matching weighs less than its cover');
}

/** A matching and a feasible dual of equal weight are both optimal. */
export function checkMatching(graph: Graph, weights: readonly bigint[], matching: Matching): void {
  const { weight, duals } = matching;
  checkPairs(graph, weights, matching);
  const bound2x = checkCover(graph, weights, duals).bound2x + sumOfDuals(duals.vertex2x);
  ensure(2n * weight === bound2x, 'the matching weighs less than its duals');
}

/**
 * Give the vertices on one side of a forest their losses, and their partners the *rest* of their edges. If that is a
 * cover, the matching is best, and no loss is too high. None is too low if each positive rest is needed for a second
 * edge: those edges lead from partner to partner to a rest of 0, along a path that costs just the loss to flip.
 */
export function checkForest(graph: Graph, weights: readonly bigint[], found: ForestMatching): void {
  const { size, ends, firstArc, arcs } = graph;
  const { mate, losses } = found;
  checkPairs(graph, weights, found);
  for (let v = 0; v < size; v++) {
    const rest = mate[v] === NONE ? 0n : weights[mate[v] >> 1] - losses[ends[mate[v] ^ 1]];
    let needed = 0n;
    for (let i = firstArc[v]; i < firstArc[v + 1]; i++) {
      const missing = weights[arcs[i] >> 1] - losses[ends[arcs[i] ^ 1]];
      if (arcs[i] !== mate[v] && missing > needed) needed = missing;
    }
    ensure(rest === needed, 'a loss in a forest is not what its partner can spare');
    ensure(mate[v] === NONE ? losses[v] === 0n : losses[v] >= 0n, 'a loss in a forest is no dual');
  }
}

function checkPairs({ ends }: Graph, weights: readonly bigint[], { mate, weight }: Omit<Matching, 'duals'>): void {
  let weight2x = 0n;
  mate.forEach((arc, v) => {
    if (arc === NONE) return;
    ensure(ends[arc] === v && mate[ends[arc ^ 1]] === (arc ^ 1), 'the pairs are no matching');
    weight2x += weights[arc >> 1];
  });
  ensure(weight2x === 2n * weight, 'the matching does not have its stated weight');
}

/**
 * Proves that, for every vertex v, the best perfect matching of the graph without v weighs a constant minus v's dual.
 * Feasible duals make that an upper bound. It is reached because the whole graph is a nest of odd cycles of tight
 * edges: such a nest has, for each v, a matching that misses only v and fills every odd set.
 */
export function checkCritical(graph: Graph, weights: readonly bigint[], duals: Duals): void {
  const { count } = checkBlossoms(graph, weights, duals);
  ensure(count[graph.size + duals.oddSets.length - 1] === graph.size, 'the last blossom does not span the graph');
}

/** Checks that the duals cover every edge, and that each odd set is an odd cycle of tight edges between its parts. */
export function checkBlossoms(graph: Graph, weights: readonly bigint[], duals: Duals): Nesting {
  const { ends } = graph;
  const nesting = checkCover(graph, weights, duals);
  for (const { parts, links } of duals.oddSets) {
    ensure(parts.length % 2 === 1, 'a blossom is an even cycle');
    parts.forEach((part, i) => {
      const arc = links[i];
      const next = parts[(i + 1) % parts.length];
      ensure(nesting.holds(part, ends[arc]) && nesting.holds(next, ends[arc ^ 1]), 'a blossom is no cycle');
      ensure(
        edgeCover2x(graph, duals, nesting, arc >> 1) === 2n * weights[arc >> 1],
        'an edge of a blossom is not tight',
      );
    });
  }
  return nesting;
}

function sumOfDuals(duals: readonly bigint[]): bigint {
  let sum = 0n;
  for (const dual of duals) {
    ensure(dual >= 0n, 'a vertex has a negative dual');
    sum += dual;
  }
  return sum;
}

/** Checks that the duals cover every edge, and returns how their odd sets are nested. */
function checkCover(graph: Graph, weights: readonly bigint[], duals: Duals): Nesting {
  const nesting = new Nesting(graph.size, duals.oddSets);
  for (let e = 0; e < weights.length; e++) {
    ensure(edgeCover2x(graph, duals, nesting, e) >= 2n * weights[e], 'the duals miss an edge');
  }
  return nesting;
}

function edgeCover2x({ ends }: Graph, { vertex2x }: Duals, nesting: Nesting, edge: number): bigint {
  const u = ends[2 * edge];
  const v = ends[2 * edge + 1];
  return vertex2x[u] + vertex2x[v] + nesting.around2x(u, v);
}
