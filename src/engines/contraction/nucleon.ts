import { fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import { bestMatching } from '../../matching/best.ts';
import { bestFractionalMatching } from '../../matching/fractional.ts';
import type { Graph } from '../../matching/graph.ts';
import type { Progress } from '../../progress.ts';
import { checkNucleon, type Nucleon } from './check-nucleon.ts';
import { contract } from './engine.ts';

/** The nucleon of a graph with two or more edges, all of positive weight, checked. */
export function graphNucleon(
  graph: Graph,
  weights: readonly bigint[],
  onProgress: (progress: Progress) => void = () => {},
): Nucleon {
  onProgress({ phase: 'matching', done: 0, total: 1 });
  const fractional = bestFractionalMatching(graph, weights);
  const matching = bestMatching(graph, weights, fractional);
  const found = contract(graph, weights, fractional, 'ratio', (done, total) =>
    onProgress({ phase: 'levels', done, total }),
  );

  // The engine shared out ν*. By Proposition 2.2(i), payoffs and levels scale with the total.
  const first = Rational.reduce(fraction(2n * matching.weight, fractional.weight2x));
  const payoffs = found.payoffs.map((payoff) => payoff.multiply(first));
  const levels = found.levels.map(({ t, cycles }) => ({ ratio: t.add(1n).multiply(first), cycles }));

  const nucleon = { payoffs, levels, fractional, matching };
  checkNucleon(graph, weights, nucleon, (done, total) => onProgress({ phase: 'checking', done, total }));
  return nucleon;
}
