// The nucleolus of a matching game whose core is empty, on the simplex engine. docs/simplex.md explains it.
import { add, type Fraction, fraction } from '../../exact/fraction.ts';
import { type Graph, Subgraphs } from '../../matching/graph.ts';
import type { OnProgress } from '../../progress.ts';
import { checkListed } from '../simplex/check.ts';
import { maximise } from '../simplex/engine.ts';
import { poolOn } from '../simplex/listed.ts';
import { divisionsOf, type Payoffs, type Round } from '../simplex/row.ts';
import { checkLeastCore } from './check.ts';
import { leastCore } from './least-core.ts';
import { neighbourRows } from './neighbours.ts';

export interface EmptyCoreNucleolus {
  readonly payoffs: Payoffs;
  readonly levels: readonly Fraction[];
  /** The players who are in some pair. The others get 0. `centre` and `rounds` number the players by this list. */
  readonly paired: readonly number[];
  /** The players of a coalition that is at the first level in the whole least core. */
  readonly centre: readonly number[];
  /** Their rows are neighbours of the centre, and their levels count from the first. */
  readonly rounds: readonly Round[];
}

/** `total` is the weight of a best matching, which must be less than that of a best fractional one. */
export function emptyCoreNucleolus(
  whole: Graph,
  weights: readonly bigint[],
  total: bigint,
  onProgress: OnProgress,
): EmptyCoreNucleolus {
  const { graph, paired } = pairedPart(whole);
  const reporting = (phase: string) => (done: number, all: number) => onProgress({ phase, done, total: all });
  const least = leastCore(graph, weights, total, () => reporting('least core')(0, 1));
  const centre = least.centre.flatMap((e) => [graph.ends[2 * e], graph.ends[2 * e + 1]]).sort((u, v) => u - v);
  const rows = neighbourRows(graph, weights, centre, reporting('neighbours'));

  const { floors, fixed } = divisionsOf(total, new Array<bigint>(graph.size).fill(0n));
  const face = { floors, fixed: [...fixed, { members: centre }], point: least.point };
  const outcome = maximise(face, poolOn(face, rows), reporting('levels'));

  reporting('checking')(0, 1);
  const { point } = outcome.face;
  checkLeastCore(graph, weights, total, least, point);
  const { demands } = checkListed(face, outcome, rows);

  const x = new Array<bigint>(whole.size).fill(0n);
  for (const [i, player] of paired.entries()) x[player] = point.x[i];
  const level = fraction(least.point.t, least.point.denominator);
  const later = demands.filter((demand) => demand.level.numerator > 0n).map((demand) => add(level, demand.level));
  return {
    payoffs: { x, denominator: point.denominator },
    levels: [level, ...later],
    paired,
    centre,
    rounds: outcome.rounds,
  };
}

/** The first level alone, under the same condition. */
export function leastCoreLevel(
  whole: Graph,
  weights: readonly bigint[],
  total: bigint,
  onProgress: OnProgress,
): Fraction {
  const { graph } = pairedPart(whole);
  const least = leastCore(graph, weights, total, () => onProgress({ phase: 'least core', done: 0, total: 1 }));
  checkLeastCore(graph, weights, total, least, least.point);
  return fraction(least.point.t, least.point.denominator);
}

/** The graph without the players who are in no pair. Edges keep their numbers. */
function pairedPart(whole: Graph): { graph: Graph; paired: number[] } {
  const edges = Array.from({ length: whole.ends.length / 2 }, (_, e) => e);
  const { graph, vertices } = new Subgraphs(whole).of(edges, whole.ends.toSorted());
  return { graph, paired: vertices };
}
