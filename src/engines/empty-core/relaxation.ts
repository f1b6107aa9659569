// The least core of a matching game as a sparse LP, from the dual of Edmonds' matching polytope:
//
//     maximise t    with    t ≤ ν − x(N) − Σ z(B)·(|B| − 1)/2,    x(N) ≥ ν,    x, z ≥ 0,
//                           x(e) + Σ z(B) over the odd sets B that hold e ≥ w(e) for each edge.
//
// With only some of the odd sets, t is a level that x reaches, but perhaps not the highest.

import { ensure } from '../../errors.ts';
import type { Graph } from '../../matching/graph.ts';
import { ListedSource } from '../simplex/listed.ts';
import { poolOf } from '../simplex/pool.ts';
import type { Point, Row } from '../simplex/row.ts';
import { Simplex } from '../simplex/simplex.ts';
import { type Blend, capacityOf, holds, type OddSet } from './blend.ts';

export interface Relaxed {
  /** The payoffs and the level. */
  readonly point: Point;
  /** The duals. If they are a mixture of matchings, the level is the highest. */
  readonly blend: Blend;
}

/** Where several solutions are best, each `attempt` is likely to give another. */
export function solveRelaxation(
  graph: Graph,
  weights: readonly bigint[],
  total: bigint,
  oddSets: readonly OddSet[],
  attempt: number,
): Relaxed {
  const { size, ends } = graph;
  const players = Array.from({ length: size }, (_, u) => u);
  const unknowns = [...players, ...oddSets.map((_, k) => size + k)];
  const edgeRows = weights.map((weight, e): Row => {
    const around = unknowns.slice(size).filter((_, k) => holds(oddSets[k], graph, e));
    return { members: [ends[2 * e], ends[2 * e + 1], ...around], a: weight, b: 0n };
  });
  const factors = [...players.map(() => -1n), ...oddSets.map((set) => -capacityOf(set))];
  const objective: Row = { members: unknowns, factors, a: -total, b: 1n };
  const rank = (e: number): number =>
    Math.imul(Math.imul(e + 1, 0x9e3779b1) >>> 8, Math.imul(2 * attempt + 1, 0x85ebca6b));
  const shuffled = [...edgeRows.keys()].sort((e, f) => rank(e) - rank(f)).map((e) => edgeRows[e]);
  const rows = [objective, { members: players, a: total, b: 0n }, ...shuffled];

  const zeros = unknowns.map(() => 0n);
  const simplex = new Simplex({ floors: zeros, fixed: [], point: { x: zeros, t: 0n, denominator: 1n } });
  const round = simplex.raise(poolOf(new ListedSource(unknowns.length, rows, 1n)));
  ensure(round !== undefined, 'the least core has no level');

  const duals = new Map(round.rows.map((row, k) => [row, round.weights[k]]));
  const amounts = new Map<number, bigint>();
  edgeRows.forEach((row, e) => {
    if (duals.has(row)) amounts.set(e, duals.get(row) as bigint);
  });
  const { point } = simplex;
  return { point: { ...point, x: point.x.slice(0, size) }, blend: { amounts, mass: duals.get(objective) as bigint } };
}
