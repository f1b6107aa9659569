// The first level of the nucleolus of a matching game whose core is empty, and one coalition that stays at it.
import { sum } from '../../exact/vector.ts';
import type { Graph } from '../../matching/graph.ts';
import type { Point } from '../simplex/row.ts';
import { averageOf, type Blend, holds, type OddSet, roomIn, weightOf } from './blend.ts';
import { type Blossom, bestPositiveMatching, gainsAt, respread } from './blossoms.ts';
import { type Flow, oddCuts } from './odd-cuts.ts';
import { type Relaxed, solveRelaxation } from './relaxation.ts';

const MOST_AVERAGED = 8;

export interface LeastCore {
  /** One point of the least core, with its level. */
  readonly point: Point;
  /** The edges of a matching whose players are at that level in the whole least core. */
  readonly centre: readonly number[];
  /** A mixture of matchings which, with one more of the centre, shows that no level is higher. */
  readonly others: Blend;
  /** The proof that `others` is a mixture of matchings. */
  readonly flows: readonly Flow[];
}

/** Adds odd sets to the relaxation until its duals are a mixture of matchings. `total` is the best matching's weight. */
export function leastCore(graph: Graph, weights: readonly bigint[], total: bigint, onStep: () => void): LeastCore {
  const oddSets = new Map<string, OddSet>();
  /** The last solutions, which all reach the same level. The newest is first. */
  let recent: Relaxed[] = [];
  for (let attempt = 0; ; attempt++) {
    onStep();
    const { point, blend } = solveRelaxation(graph, weights, total, [...oddSets.values()], attempt);
    const isAsGood = ({ point: old }: Relaxed): boolean => old.t * point.denominator === point.t * old.denominator;
    recent = [{ point, blend }, ...recent.filter(isAsGood)].slice(0, MOST_AVERAGED);
    const blossoms = blossomsAt(graph, weights, total, point);
    const found = blossoms.filter(({ hasDual }) => hasDual).map(({ vertices }) => vertices);

    // In a graph full of ties, one vertex of the LP after another overfills some new odd set. Averaging them helps, and
    // so does spreading them anew. The plain solution comes last: the sets that it overfills are sure to be new.
    const average = averageOf(recent.map((solution) => solution.blend));
    const spread = respread(graph, average, blossoms);
    const best = weightOf(spread, weights) === weightOf(average, weights) ? spread : average;
    for (const candidate of [best, blend]) {
      const { overfull } = oddCuts(graph, candidate);
      if (overfull.length === 0) return { point, ...takeCentre(graph, candidate, [...oddSets.values()], onStep) };
      found.push(...overfull);
    }
    for (const set of found) oddSets.set([...set].sort().join(), set);
  }
}

/** The blossoms of the largest coalition that is worst off, once the payoffs are scaled to the total. */
function blossomsAt(graph: Graph, weights: readonly bigint[], total: bigint, { x }: Point): Blossom[] {
  const gains = gainsAt(graph, weights, { x: x.map((payoff) => payoff * total), denominator: sum(x) });
  return bestPositiveMatching(
    graph,
    gains.map((gain) => gain * BigInt(graph.size) + 1n),
  ).blossoms;
}

/** Splits a little of one matching off a mixture. That matching has to fill every odd set that the mixture fills. */
function takeCentre(
  graph: Graph,
  blend: Blend,
  known: readonly OddSet[],
  onStep: () => void,
): Omit<LeastCore, 'point'> {
  const full = known.filter((set) => roomIn(set, graph, blend) === 0n);
  // The centre gets one part in n·mass. Amounts are whole, so a set that is not full has a room of at least 1, and of n
  // after scaling: more than the (|B| − 1)/2 that it loses if the centre has no edge in it. Only full sets can overflow.
  const times = BigInt(graph.size);
  for (;;) {
    onStep();
    const counts = new Array<bigint>(graph.ends.length / 2).fill(0n);
    for (const e of blend.amounts.keys()) counts[e] = BigInt(full.filter((set) => holds(set, graph, e)).length);
    const centre = bestPositiveMatching(graph, counts).edges;
    const amounts = new Map(
      [...blend.amounts].map(([e, amount]) => [e, times * amount - (centre.includes(e) ? 1n : 0n)]),
    );
    const others = { amounts, mass: times * blend.mass - 1n };
    const { overfull, flows } = oddCuts(graph, others);
    if (overfull.length === 0) return { centre, others, flows };
    full.push(...overfull);
  }
}
