// Payoffs on a graph of three or more players, judged without listing coalitions.

import type { Judge, Worst } from '../../base/judge-types.ts';
import { errorBound } from '../../exact/estimate.ts';
import {
  add,
  compare,
  type Fraction,
  fraction,
  lowestTerms,
  negate,
  subtract,
  toNumber,
  ZERO,
} from '../../exact/fraction.ts';
import { overOneDenominator } from '../../exact/vector.ts';
import { groupBy } from '../../group-by.ts';
import { bestMatching, matchingLosses } from '../../matching/best.ts';
import { buildGraph, componentsOf, type Graph, NONE } from '../../matching/graph.ts';
import { isProportional } from '../../table/form.ts';
import type { MatchingGame } from './game.ts';

/** Pairs that gain by leaving together and are connected. Each has a denominator of its own, as they may be long. */
interface Cluster {
  readonly players: readonly number[];
  readonly graph: Graph;
  readonly gains: readonly bigint[];
  readonly denominator: bigint;
}

export function graphJudge(game: MatchingGame): Judge {
  return {
    total: bestMatching(game.graph, game.weights).weight,
    worstExcess: (x) => worstExcess(game, x),
    // Once a payoff is negative, the least ratio need not be on an edge.
    worstRatio: (x) => (x.some(isNegative) ? undefined : worstEdge(game, x)),
    reaches(x, tax, level) {
      if (isProportional(tax)) return !x.some(isNegative) && compare(worstEdge(game, x)?.value ?? level, level) >= 0;
      if (tax === 'additive') return compare(worstExcess(game, x).value, negate(level)) <= 0;
      return (
        worstExcess(
          game,
          x.map((payoff) => subtract(payoff, level)),
        ).value.numerator <= 0n
      );
    },
  };
}

function isNegative({ numerator }: Fraction): boolean {
  return numerator < 0n;
}

function endsOf({ ends }: Graph, e: number): number[] {
  return ends[2 * e] < ends[2 * e + 1] ? [ends[2 * e], ends[2 * e + 1]] : [ends[2 * e + 1], ends[2 * e]];
}

/** x(e), without the gcd that `add` would spend. */
function paidTo({ ends }: Graph, e: number, x: readonly Fraction[]): Fraction {
  const [a, b] = [x[ends[2 * e]], x[ends[2 * e + 1]]];
  return fraction(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

/** The edges on which x(e) − factor·w(e) may be below `bound`, as far as doubles can tell. */
function edgesNear({ graph, weights }: MatchingGame, near: readonly number[], factor: number, bound: number): number[] {
  return [...weights.keys()].filter((e) => {
    const [a, b, claim] = [near[graph.ends[2 * e]], near[graph.ends[2 * e + 1]], factor * Number(weights[e])];
    return !(a + b - claim - bound > errorBound(Math.abs(a) + Math.abs(b) + Math.abs(claim) + Math.abs(bound)));
  });
}

/** The edge with the least x(e) / w(e), for x ≥ 0. */
function worstEdge(game: MatchingGame, x: readonly Fraction[]): Worst | undefined {
  const { graph, weights } = game;
  const near = x.map(toNumber);
  const ratioOf = (e: number): Fraction => {
    const { numerator, denominator } = paidTo(graph, e, x);
    return fraction(numerator, denominator * weights[e]);
  };
  const guesses = weights.map((weight, e) => (near[graph.ends[2 * e]] + near[graph.ends[2 * e + 1]]) / Number(weight));
  if (guesses.length === 0) return undefined;
  let worst = guesses.reduce((best, guess, e) => (guess < guesses[best] ? e : best), 0);
  let least = ratioOf(worst);
  // The ratio may have underflowed, so its double is raised by more than that can lose.
  for (const e of edgesNear(game, near, toNumber(least) + errorBound(0), 0)) {
    const ratio = ratioOf(e);
    if (compare(ratio, least) < 0) [worst, least] = [e, ratio];
  }
  return { members: endsOf(graph, worst), value: least };
}

/**
 * Players with a negative payoff are in the worst coalition anyway. The rest of it is a best matching under w − x.
 * If that is nobody, the worst is one player or one pair. If it is everybody, the one who matters least stays out.
 */
function worstExcess(game: MatchingGame, x: readonly Fraction[]): Worst {
  const clusters = clustersOf(
    game,
    x.map((payoff) => (isNegative(payoff) ? ZERO : payoff)),
  );
  const gather = (absent: number): Worst => {
    const members = new Set([...x.keys()].filter((u) => u !== absent && isNegative(x[u])));
    let value = [...members].reduce((total, u) => subtract(total, x[u]), ZERO);
    for (const cluster of clusters) {
      const { players, graph, gains, denominator } = cluster.players.includes(absent)
        ? without(cluster, absent)
        : cluster;
      const { mate, weight } = bestMatching(graph, gains);
      for (const [i, u] of players.entries()) if (mate[i] !== NONE) members.add(u);
      value = add(value, fraction(weight, denominator));
    }
    return { members: [...members].sort((u, v) => u - v), value };
  };

  const worst = gather(NONE);
  const proper = worst.members.length < x.length ? worst : gather(leastMissed(clusters, x));
  return proper.members.length > 0 ? proper : worstSmall(game, x);
}

function leastMissed(clusters: readonly Cluster[], x: readonly Fraction[]): number {
  const losses = x.map((payoff) => (isNegative(payoff) ? negate(payoff) : ZERO));
  for (const { players, graph, gains, denominator } of clusters) {
    matchingLosses(graph, gains).losses.forEach((loss, i) => {
      losses[players[i]] = add(losses[players[i]], fraction(loss, denominator));
    });
  }
  return losses.reduce((best, loss, u) => (compare(loss, losses[best]) < 0 ? u : best), 0);
}

/** The worst among single players and pairs. On a tie a pair is named, as it says more. */
function worstSmall(game: MatchingGame, x: readonly Fraction[]): Worst {
  const poorest = x.reduce((best, payoff, u) => (compare(payoff, x[best]) < 0 ? u : best), 0);
  let worst: Worst = { members: [poorest], value: negate(x[poorest]) };
  for (const e of edgesNear(game, x.map(toNumber), 1, toNumber(x[poorest])).reverse()) {
    const value = subtract(fraction(game.weights[e]), paidTo(game.graph, e, x));
    if (compare(value, worst.value) >= 0) worst = { members: endsOf(game.graph, e), value };
  }
  return worst;
}

function clustersOf(game: MatchingGame, x: readonly Fraction[]): Cluster[] {
  const { graph, weights } = game;
  const gaining = edgesNear(game, x.map(toNumber), 1, 0).filter(
    (e) => compare(paidTo(graph, e, x), fraction(weights[e])) < 0,
  );
  const isGaining = new Set(gaining);
  const roots = componentsOf(graph, (e) => isGaining.has(e));
  return [...groupBy(gaining, (e) => roots[graph.ends[2 * e]]).values()].map((edges) => {
    const players = [...new Set(edges.flatMap((e) => endsOf(graph, e)))];
    const numbers = new Map(players.map((u, i) => [u, i]));
    const ends = Int32Array.from(
      edges.flatMap((e) => endsOf(graph, e)),
      (u) => numbers.get(u) as number,
    );
    // The long denominators of a pair's two payoffs mostly cancel.
    const { numerators: gains, denominator } = overOneDenominator(
      edges.map((e) =>
        lowestTerms(subtract(fraction(weights[e]), add(x[graph.ends[2 * e]], x[graph.ends[2 * e + 1]]))),
      ),
    );
    return { players, graph: buildGraph(players.length, ends), gains, denominator };
  });
}

function without({ players, graph, gains, denominator }: Cluster, absent: number): Cluster {
  const kept = [...gains.keys()].filter((e) => endsOf(graph, e).every((i) => players[i] !== absent));
  const ends = Int32Array.from(kept.flatMap((e) => endsOf(graph, e)));
  return { players, graph: buildGraph(graph.size, ends), gains: kept.map((e) => gains[e]), denominator };
}
