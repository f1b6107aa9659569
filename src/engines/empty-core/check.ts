// The exact check of a least core. It runs the blossom solver once, and that matching is proved by its duals.
//
// A mixture of matchings that covers no player more than c times is paid at most c·ν. So under any payoffs, one of its
// matchings falls short by its weight minus c·ν or more; and if none falls short by more, all do by just that.
import { ensure } from '../../errors.ts';
import { abs } from '../../exact/integer.ts';
import { greatest, sum } from '../../exact/vector.ts';
import type { Graph } from '../../matching/graph.ts';
import type { Point } from '../simplex/row.ts';
import { type Blend, loadsOf, weightOf } from './blend.ts';
import { bestPositiveMatching, gainsAt } from './blossoms.ts';
import type { LeastCore } from './least-core.ts';
import { type Flow, networkOf } from './odd-cuts.ts';

/** Shows that the level is the highest, that the centre is at it in the whole least core, and that `payoffs` reach it. */
export function checkLeastCore(
  graph: Graph,
  weights: readonly bigint[],
  total: bigint,
  { point: { t, denominator }, centre, others, flows }: LeastCore,
  payoffs: Point,
): void {
  checkMixture(graph, others, flows);
  const ofCentre = { amounts: new Map(centre.map((e) => [e, 1n])), mass: 1n };
  const centreLoads = loadsOf(graph, ofCentre);
  ensure(
    ofCentre.amounts.size === centre.length && centreLoads.every((load) => load <= 1n),
    'the centre is no matching',
  );

  const most = greatest(loadsOf(graph, others).map((load, u) => load + centreLoads[u]));
  const weight = weightOf(others, weights) + weightOf(ofCentre, weights);
  ensure((most * total - weight) * denominator === t * (others.mass + 1n), 'the mixture does not bound the level');

  const { x } = payoffs;
  ensure(
    x.every((payoff) => payoff >= 0n) && sum(x) === total * payoffs.denominator,
    'the payoffs do not divide the total',
  );
  const shortfall = bestPositiveMatching(graph, gainsAt(graph, weights, payoffs)).weight;
  ensure(shortfall * denominator === -t * payoffs.denominator, 'a coalition falls short of the least core');
}

/** Every odd set holds just one end of some flow, so at least the mass leaves it, and it is not overfull. */
function checkMixture(graph: Graph, blend: Blend, flows: readonly Flow[]): void {
  const { graph: network, capacities } = networkOf(graph, blend);
  ensure(blend.mass >= 0n && capacities.every((capacity) => capacity >= 0n), 'the mixture overfills a player');
  const isOdd = new Uint8Array(network.size);
  for (const { source, sink, along } of flows) {
    const sent = new Array<bigint>(network.size).fill(0n);
    capacities.forEach((capacity, e) => {
      ensure(abs(along[e]) <= capacity, 'a flow exceeds a capacity');
      sent[network.ends[2 * e]] += along[e];
      sent[network.ends[2 * e + 1]] -= along[e];
    });
    const isKept = sent.every((amount, u) => amount === 0n || u === source || u === sink);
    ensure(isKept && sent[source] >= blend.mass, 'a flow does not carry the mass');
    isOdd[source] ^= 1;
    isOdd[sink] ^= 1;
  }
  ensure(isOdd.subarray(0, graph.size).every(Boolean), 'the flows leave an odd set unproved');
}
