// The part of a network that is drawn: all of it, up to limits past which a picture would be a blot.

import type { Details } from '../../base/abilities.ts';
import type { Rational } from '../../exact/rational.ts';
import { buildGraph, endsOf, type Graph, indexArray, NONE } from '../../matching/graph.ts';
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

export type Network = NonNullable<Details['network']>;

interface Dot {
  /** The player's index in the game. */
  readonly player: number;
  /** The payoff, or in a cost game the saving, as a share of the largest. */
  readonly size: number;
  readonly matched: boolean;
}

/** A pair, or a larger group. */
export interface Link {
  /** Indices into the dots. */
  readonly ends: readonly number[];
  /** In the game's whole units. */
  readonly weight: bigint;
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

/** The pairs of a graph or the groups of a list, by their numbers. */
interface Ties {
  /** It joins the players of each. */
  readonly graph: Graph;
  readonly possible: readonly number[];
  /** By player: the one that it forms, or NONE. */
  readonly formed: Int32Array;
  membersOf(tie: number): readonly number[];
}

/** Each of some players with the next, and the last of three or more with the first. */
export function ringOf(players: readonly number[]): (readonly [number, number])[] {
  const steps = players.map((player, i) => [player, players[(i + 1) % players.length]] as const);
  return players.length > 2 ? steps : steps.slice(0, 1);
}

function tiesOf(network: Network, size: number): Ties {
  if ('graph' in network) {
    const { graph, weights, mate } = network;
    const formed = mate.map((arc) => (arc === NONE ? NONE : arc >> 1));
    return { graph, possible: [...weights.keys()], formed, membersOf: (edge) => endsOf(graph, edge) };
  }
  const { members, chosen } = network;
  const possible = [...members.keys()].filter((group) => members[group].length > 1);
  const graph = buildGraph(size, new Int32Array(possible.flatMap((group) => ringOf(members[group]).flat())));
  const formed = indexArray(size);
  for (const group of chosen) for (const player of members[group]) formed[player] = group;
  return { graph, possible, formed, membersOf: (group) => members[group] };
}

export function partToDraw(network: Network, solution: Solution): Part {
  const payoffs = [...(solution.savings ?? solution.payoffs).values()];
  const ties = tiesOf(network, payoffs.length);
  const [{ weights }, { graph, formed, membersOf }] = [network, ties];
  const eligible = [...payoffs.keys()].filter(
    (u) => graph.size <= MOST_WITH_LONERS || graph.firstArc[u] < graph.firstArc[u + 1],
  );
  const drawn = eligible.length > MOST_PLAYERS ? excerpt(ties, payoffs) : eligible;
  const sizes = sharesOfLargest(drawn.map((u) => payoffs[u]));
  const dots = drawn.map((player, i) => ({ player, size: Math.max(sizes[i], 0), matched: formed[player] !== NONE }));

  const dotOf = indexArray(graph.size);
  for (const [i, u] of drawn.entries()) dotOf[u] = i;
  const isMatched = (tie: number): boolean => formed[membersOf(tie)[0]] === tie;
  const dotsOf = (tie: number): number[] => membersOf(tie).map((u) => dotOf[u]);
  const among = ties.possible.filter((tie) => !dotsOf(tie).includes(NONE));
  const strokes = among.reduce((count, tie) => count + ringOf(membersOf(tie)).length, 0);
  const heaviest = (): number[] => {
    const degrees = new Int32Array(drawn.length);
    return among
      .toSorted((e, f) => Number(weights[f] - weights[e]))
      .filter((tie) => isMatched(tie) || dotsOf(tie).filter((dot) => degrees[dot]++ < HEAVIEST).length > 0);
  };
  const kept = strokes > mostPairs(drawn.length) ? heaviest() : among;
  const links = kept.map((tie) => ({ ends: dotsOf(tie), weight: weights[tie], matched: isMatched(tie) }));
  return { dots, links, thinned: kept.length < among.length, loners: graph.size - eligible.length };
}

/** The players nearest to the best paid, each with their partners. Where those run out, the next best paid is taken. */
function excerpt({ graph, formed, membersOf }: Ties, payoffs: readonly Rational[]): number[] {
  const depths = indexArray(graph.size);
  const drawn = new Set<number>();
  for (const start of byFallingAmount(payoffs)) {
    for (const u of depths[start] === NONE ? breadthFirst(graph, start, depths) : []) {
      drawn.add(u);
      if (formed[u] !== NONE) for (const partner of membersOf(formed[u]).slice(0, EXCERPT)) drawn.add(partner);
      if (drawn.size >= EXCERPT) return [...drawn];
    }
  }
  return [...drawn];
}
