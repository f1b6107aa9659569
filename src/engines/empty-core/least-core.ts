// The least core of a matching game whose core is empty. docs/empty-core.md explains it.
//
// Write f(x) for the most by which a coalition falls short under the payoffs x. Among the mixtures of matchings that
// cover no player more than a share μ of the time, the best weighs g(μ) = min f(x) + μ·x(N). So each x gives a line above
// the concave g, and the least ε is the greatest g(μ) − μ·ν. Newton's method closes in on it between two such lines.
import { compare, type Fraction, fraction, lowestTerms, over } from '../../exact/fraction.ts';
import { sum } from '../../exact/vector.ts';
import { roundDown } from '../../matching/best.ts';
import { type Blend, bestBlend } from '../../matching/blend.ts';
import type { Duals, FractionalMatching, Matching } from '../../matching/certificate.ts';
import { type Graph, indexArray, NONE } from '../../matching/graph.ts';
import { Nesting } from '../../matching/nesting.ts';

export interface LeastCore {
  readonly epsilon: Fraction;
  /** The best mixture at the best μ. Its duals are payoffs, which need not add up to the total. */
  readonly blend: Blend;
  /** One point of the least core. */
  readonly point: readonly Fraction[];
}

/** Payoffs, with twice f(x) and twice x(N) − ν. */
interface Tangent {
  readonly x2x: readonly bigint[];
  readonly shortfall2x: bigint;
  readonly surplus2x: bigint;
}

/** The best matching must weigh less than the best fractional one. */
export function leastCore(
  graph: Graph,
  weights: readonly bigint[],
  { fractional, matching }: { readonly fractional: FractionalMatching; readonly matching: Matching },
  onStep: () => void,
): LeastCore {
  const tangentOf = ({ vertex2x, oddSets }: Duals): Tangent => ({
    x2x: vertex2x,
    shortfall2x: new Nesting(graph.size, oddSets).bound2x,
    surplus2x: sum(vertex2x) - 2n * matching.weight,
  });
  let rising = tangentOf({ vertex2x: fractional.cover2x, oddSets: [] });
  let falling = tangentOf(matching.duals);
  // The fractional matching, scaled, is the best mixture up to here.
  let risesAt = fraction(2n, 3n);
  for (;;) {
    const crossing = lowestTerms(
      fraction(falling.shortfall2x - rising.shortfall2x, rising.surplus2x - falling.surplus2x),
    );
    // Blossoms have up to 1/(1 − μ) players, and large ones are slow. So μ goes at most half of the way to 1.
    const halfway = fraction(risesAt.numerator + risesAt.denominator, 2n * risesAt.denominator);
    const share = compare(crossing, halfway) <= 0 ? crossing : halfway;
    const blend = bestBlend(graph, weights, startFrom(graph, fractional, share), onStep);
    const found = tangentOf(blend.duals);
    const epsilon = heightAt(found, share);
    if (compare(epsilon, heightAt(rising, crossing)) === 0) return { epsilon, blend, point: between(rising, falling) };
    if (found.surplus2x < 0n) falling = found;
    else [rising, risesAt] = [found, share];
  }
}

function heightAt({ shortfall2x, surplus2x }: Tangent, { numerator, denominator }: Fraction): Fraction {
  return over(fraction(shortfall2x * denominator + surplus2x * numerator, denominator), 2n);
}

/** The average of two tangents' payoffs that adds up to the total. */
function between(rising: Tangent, falling: Tangent): Fraction[] {
  const denominator = 2n * (rising.surplus2x - falling.surplus2x);
  return rising.x2x.map((x, u) => fraction(falling.x2x[u] * rising.surplus2x - x * falling.surplus2x, denominator));
}

/** The fractional matching without one player of each odd cycle, used for the whole share. */
function startFrom(graph: Graph, { halves, cover2x }: FractionalMatching, share: Fraction): Blend {
  const mate = indexArray(graph.size);
  roundDown(graph, halves, mate);
  const demand = 2n * share.numerator;
  const amounts = new Array<bigint>(graph.ends.length / 2).fill(0n);
  for (const arc of mate) if (arc !== NONE) amounts[arc >> 1] = demand;
  const demands = new Array<bigint>(graph.size).fill(demand);
  return { mass: 2n * share.denominator, demands, amounts, duals: { vertex2x: cover2x, oddSets: [] } };
}
