// The part of a network that is drawn: all of it, up to limits past which a picture would be a blot.

import type { Details } from '../../base/abilities.ts';
import { fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import { indexArray, NONE } from '../../matching/graph.ts';
import type { Solution } from '../../questions/solve.ts';
import { byFallingAmount, sharesOfLargest } from '../numbers.ts';
import { breadthFirst } from './outline.ts';

const MOST_PLAYERS = 3000;
/** How many are drawn of a network that has more. */
const EXCERPT = 400;
/** In a larger network, the players who are in no pair would crowd out the rest. */
const MOST_WITH_LONERS = 14;
/** Of a network with more pairs than this, each player's `HEAVIEST` are drawn. */
const mostPairs = (players: number): number => 500 + 3 * players;
const HEAVIEST = 3;

export type Network = NonNullable<Details['network']> & { readonly players: readonly string[]; readonly scale: bigint };

interface Dot {
  /** The player's index in the game. */
  readonly player: number;
  readonly name: string;
  readonly payoff: Rational;
  /** The payoff as a share of the largest. */
  readonly size: number;
  readonly matched: boolean;
}

export interface Link {
  /** Indices into the dots. */
  readonly source: number;
  readonly target: number;
  readonly weight: Rational;
  readonly matched: boolean;
}

export interface Part {
  readonly dots: readonly Dot[];
  readonly links: readonly Link[];
  /** Whether some pairs among the drawn players are left out. */
  readonly thinned: boolean;
  /** How many players are left out because they are in no pair. */
  readonly loners: number;
}

export function partToDraw(network: Network, solution: Solution): Part {
  const { players, graph, weights, scale } = network;
  const payoffs = [...solution.payoffs.values()];
  const mates = network.mate.map((arc) => (arc === NONE ? NONE : graph.ends[arc ^ 1]));
  const eligible = [...players.keys()].filter(
    (u) => players.length <= MOST_WITH_LONERS || graph.firstArc[u] < graph.firstArc[u + 1],
  );
  const drawn = eligible.length > MOST_PLAYERS ? excerpt(network, payoffs, mates) : eligible;
  const sizes = sharesOfLargest(drawn.map((u) => payoffs[u]));
  const dots = drawn.map((u, i) => ({
    player: u,
    name: players[u],
    payoff: payoffs[u],
    size: Math.max(sizes[i], 0),
    matched: mates[u] !== NONE,
  }));

  const dotOf = indexArray(players.length);
  for (const [i, u] of drawn.entries()) dotOf[u] = i;
  const isMatched = (edge: number): boolean => mates[graph.ends[2 * edge]] === graph.ends[2 * edge + 1];
  const endsOf = (edge: number): number[] => [dotOf[graph.ends[2 * edge]], dotOf[graph.ends[2 * edge + 1]]];
  const among = [...weights.keys()].filter((edge) => !endsOf(edge).includes(NONE));
  const edges = among.length > mostPairs(drawn.length) ? heaviest(among, weights, endsOf, isMatched) : among;
  const links = edges.map((edge) => {
    const [source, target] = endsOf(edge);
    return { source, target, weight: Rational.reduce(fraction(weights[edge], scale)), matched: isMatched(edge) };
  });
  return { dots, links, thinned: edges.length < among.length, loners: players.length - eligible.length };
}

/** The players nearest to the best paid, each with their partner. Where those run out, the next best paid is taken. */
function excerpt({ graph }: Network, payoffs: readonly Rational[], mates: Int32Array): number[] {
  const depths = indexArray(graph.size);
  const drawn = new Set<number>();
  for (const start of byFallingAmount(payoffs)) {
    for (const u of depths[start] === NONE ? breadthFirst(graph, start, depths) : []) {
      drawn.add(u);
      if (mates[u] !== NONE) drawn.add(mates[u]);
      if (drawn.size >= EXCERPT) return [...drawn];
    }
  }
  return [...drawn];
}

function heaviest(
  edges: readonly number[],
  weights: readonly bigint[],
  endsOf: (edge: number) => number[],
  isMatched: (edge: number) => boolean,
): number[] {
  const degrees = new Int32Array(MOST_PLAYERS);
  return edges
    .toSorted((e, f) => Number(weights[f] - weights[e]))
    .filter((edge) => isMatched(edge) || endsOf(edge).filter((dot) => degrees[dot]++ < HEAVIEST).length > 0);
}
