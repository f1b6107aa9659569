// A player's place in the best matching.
import { add, fraction } from '../../exact/fraction.ts';
import { greatest } from '../../exact/vector.ts';
import type { MatchingGame } from '../../games/matching/game.ts';
import { bestMatching } from '../../matching/best.ts';
import { NONE } from '../../matching/graph.ts';
import { grouped } from '../../text.ts';
import type { Narrator } from './narrator.ts';
import type { Account, Group } from './reason.ts';

/** The player, and then its partner. */
export function pairOf({ graph, weights }: MatchingGame, { mate, gains }: Account, player: number): Group | undefined {
  const arc = mate?.[player] ?? NONE;
  if (arc === NONE) return undefined;
  const partner = graph.ends[arc ^ 1];
  return { members: [player, partner], value: weights[arc >> 1], payoff: add(gains[player], gains[partner]) };
}

export function partnerSentence(say: Narrator, game: MatchingGame, total: bigint, pair: Group | undefined): string {
  const { name, player } = say;
  const amount = (gain: bigint): string => say.amount([], fraction(gain));
  if (pair) {
    const partner = game.players[pair.members[1]];
    return `${name} is matched with ${partner}; the pair is worth ${amount(pair.value)} and gets ${say.amount([], pair.payoff)}.`;
  }

  const { ends, firstArc, arcs } = game.graph;
  const own = arcs.subarray(firstArc[player], firstArc[player + 1]);
  if (own.length === 0) return `${name} is unmatched, because no pair with ${name} gains anything.`;
  const taken =
    own.length === 1
      ? `the only possible partner, ${game.players[ends[own[0] ^ 1]]}, is matched with someone else`
      : `each of the ${grouped(own.length)} possible partners is matched with someone else`;
  const best = bestWith(game, own);
  const rival =
    best === total
      ? `Another matching that includes ${name} is just as good, and would lead to the same payoffs.`
      : `The best matching that includes ${name} is worth ${amount(best)} instead of ${amount(total)}.`;
  return `${name} is unmatched: ${taken}. ${rival}`;
}

/** The weight of the best matching that uses one of a vertex's arcs. The bonus pays for the pair that gives way. */
function bestWith({ graph, weights }: MatchingGame, arcs: Int32Array): bigint {
  const bonus = greatest(weights);
  const raised = [...weights];
  for (const arc of arcs) raised[arc >> 1] += bonus;
  return bestMatching(graph, raised).weight - bonus;
}
