// The nucleolus's side of the check, for a game with a core: level ε asks x(e) ≥ w(e) + ε and x(u) ≥ ε.
//
// That covers all coalitions. A coalition's excess is the sum of those of its best matching's edges and of its unmatched
// players. In the core none of these is negative, and unless the coalition is fixed, one of them is unfixed.
import { ensure } from '../../errors.ts';
import { errorBound } from '../../exact/estimate.ts';
import { type Fraction, fraction, negate, roughly, signOfSum, ZERO } from '../../exact/fraction.ts';
import type { Rational } from '../../exact/rational.ts';
import type { Graph } from '../../matching/graph.ts';
import { type Answer, balancedConstraints, type Claim, checkLevels, type Demands } from './check.ts';
import { constraintGraph } from './constraints.ts';

/** An excess is x(S) − v(S). The first is 0. */
export type Nucleolus = Answer<{ readonly excess: Rational }>;

/** @throws InternalError unless the graph has a core and this is its nucleolus, with its true levels. */
export function checkNucleolus(
  game: Graph,
  weights: readonly bigint[],
  nucleolus: Nucleolus,
  onProgress: (done: number, total: number) => void = () => {},
): void {
  const { fractional, matching } = nucleolus;
  const levels = nucleolus.levels.map(({ excess, cycles }) => ({ value: excess, cycles }));
  ensure(fractional.weight2x === 2n * matching.weight, 'the core is empty');
  const balanced = balancedConstraints(game, fractional);
  checkExcesses(game, weights, { payoffs: nucleolus.payoffs, levels, balanced }, onProgress);
}

/** Checks levels that count from 0, among the payoffs that keep the balanced constraints tight. */
export function checkExcesses(
  game: Graph,
  weights: readonly bigint[],
  claim: Pick<Claim, 'levels' | 'balanced'> & { readonly payoffs: readonly Fraction[] },
  onProgress: (done: number, total: number) => void,
): void {
  const { levels, balanced } = claim;
  ensure(levels[0].value.numerator === 0n, 'the first level is not 0');
  const graph = constraintGraph(game);
  const payoffs = [...claim.payoffs, ZERO];
  const estimates = Float64Array.from(payoffs, roughly);
  const slackSignAt = (excess: Fraction): ((constraint: number) => number) => {
    const asked = roughly(excess);
    return (constraint) => {
      const [u, v] = [graph.ends[2 * constraint], graph.ends[2 * constraint + 1]];
      const weight = weights[constraint] ?? 0n;
      const due = Number(weight) + asked;
      const estimate = estimates[u] + estimates[v] - due;
      if (Math.abs(estimate) > errorBound(Math.abs(estimates[u]) + Math.abs(estimates[v]) + due))
        return Math.sign(estimate);
      return signOfSum([payoffs[u], payoffs[v], negate(excess), fraction(-weight)]);
    };
  };

  const atFirst = slackSignAt(ZERO);
  const isTightAtFirst = (constraint: number): boolean => atFirst(constraint) === 0;
  const demands = (): Demands[] =>
    levels.map(({ value }) => {
      const slackSign = slackSignAt(value);
      return {
        areMet: (constraints) => constraints.every((constraint) => slackSign(constraint) >= 0),
        slackSigns: (constraints) => constraints.map(slackSign),
        wouldRise: (constraints) => constraints.length > 0,
      };
    });
  checkLevels(graph, { balanced, levels, isTightAtFirst, demands }, onProgress);
}
