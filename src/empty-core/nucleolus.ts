// The nucleolus of a matching game whose core is empty, on the simplex engine. docs/simplex.md explains it.
import { add, type Fraction, fraction } from '../exact/fraction.ts';
import type { Graph } from '../matching/graph.ts';
import type { OnProgress } from '../progress.ts';
import { checkListed } from '../simplex/check.ts';
import { maximise } from '../simplex/engine.ts';
import { ListedSource } from '../simplex/listed.ts';
import { divisionsOf, type Point, type Round } from '../simplex/row.ts';
import { checkLeastCore } from './check.ts';
import { leastCore } from './least-core.ts';
import { neighbourRows } from './neighbours.ts';

export interface EmptyCoreNucleolus {
  readonly point: Point;
  readonly levels: readonly Fraction[];
  /** The players of a coalition that is at the first level in the whole least core. */
  readonly centre: readonly number[];
  /** Their rows are neighbours of the centre, and their levels count from the first. */
  readonly rounds: readonly Round[];
}

/** `total` is the weight of a best matching, which must be less than that of a best fractional one. */
export function emptyCoreNucleolus(
  graph: Graph,
  weights: readonly bigint[],
  total: bigint,
  onProgress: OnProgress,
): EmptyCoreNucleolus {
  const least = leastCore(graph, weights, total, () => onProgress({ phase: 'least core', done: 0, total: 1 }));
  const centre = least.centre.flatMap((e) => [graph.ends[2 * e], graph.ends[2 * e + 1]]).sort((u, v) => u - v);
  const rows = neighbourRows(graph, weights, centre, (done, all) =>
    onProgress({ phase: 'neighbours', done, total: all }),
  );

  const { floors, fixed } = divisionsOf(total, new Array<bigint>(graph.size).fill(0n));
  const face = { floors, fixed: [...fixed, { members: centre }], point: least.point };
  const outcome = maximise(face, ListedSource.on(face, rows), (done, all) =>
    onProgress({ phase: 'levels', done, total: all }),
  );

  onProgress({ phase: 'checking', done: 0, total: 1 });
  const { point } = outcome.face;
  checkLeastCore(graph, weights, total, least, point);
  const { demands } = checkListed(face, outcome, rows);
  const level = fraction(least.point.t, least.point.denominator);
  const later = demands.filter((demand) => demand.level.numerator > 0n).map((demand) => add(level, demand.level));
  return { point, levels: [level, ...later], centre, rounds: outcome.rounds };
}

/** The first level alone, under the same condition. */
export function leastCoreLevel(
  graph: Graph,
  weights: readonly bigint[],
  total: bigint,
  onProgress: OnProgress,
): Fraction {
  const least = leastCore(graph, weights, total, () => onProgress({ phase: 'least core', done: 0, total: 1 }));
  checkLeastCore(graph, weights, total, least, least.point);
  return fraction(least.point.t, least.point.denominator);
}
