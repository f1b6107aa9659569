import type { Graph } from '../../matching/graph.ts';
import type { Progress } from '../../progress.ts';
import { checkNucleolus, type Nucleolus } from './check-nucleolus.ts';
import { contract } from './engine.ts';

/**
 * The nucleolus of a graph with three or more players and at least one edge, checked. Weights must be positive, and the
 * best fractional matching must weigh the same as the best matching: that is when the core is not empty.
 */
export function coreNucleolus(
  graph: Graph,
  weights: readonly bigint[],
  { fractional, matching }: Pick<Nucleolus, 'fractional' | 'matching'>,
  onProgress: (progress: Progress) => void = () => {},
): Nucleolus {
  const found = contract(graph, weights, fractional, 'excess', (done, total) =>
    onProgress({ phase: 'levels', done, total }),
  );
  const levels = found.levels.map(({ t, cycles }) => ({ excess: t, cycles }));

  const nucleolus = { payoffs: found.payoffs, levels, fractional, matching };
  checkNucleolus(graph, weights, nucleolus, (done, total) => onProgress({ phase: 'checking', done, total }));
  return nucleolus;
}
