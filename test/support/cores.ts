import { coreNucleolus } from '../../src/engines/contraction/solve.ts';
import { bestMatching } from '../../src/matching/best.ts';
import { bestFractionalMatching } from '../../src/matching/fractional.ts';
import { graphs, indexed } from './graphs.ts';

export function matchings({ graph, weights }) {
  const fractional = bestFractionalMatching(graph, weights);
  return { fractional, matching: bestMatching(graph, weights, fractional) };
}

export function graphsWithCore(least, most) {
  return graphs(least, most).filter((sample) => {
    const { fractional, matching } = matchings(indexed(sample));
    return fractional.weight2x === 2n * matching.weight;
  });
}

export function nucleolusOf(sample) {
  const game = indexed(sample);
  return coreNucleolus(game.graph, game.weights, matchings(game));
}
