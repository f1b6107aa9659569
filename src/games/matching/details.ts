// Who pairs with whom in a best matching, as the outputs tell it.
import type { Details } from '../../base/abilities.ts';
import type { Narrator, Told } from '../../base/narrator.ts';
import { add } from '../../exact/fraction.ts';
import { greatest } from '../../exact/vector.ts';
import { bestMatching } from '../../matching/best.ts';
import type { Matchings } from '../../matching/certificate.ts';
import { NONE } from '../../matching/graph.ts';
import { counted, grouped } from '../../text.ts';

export function pairingDetails(players: readonly string[], pairs: Matchings): Details {
  const { graph, weights } = pairs;
  const { mate } = pairs.matching;
  const named: [string, string][] = [];
  mate.forEach((arc, u) => {
    if (arc !== NONE && u < graph.ends[arc ^ 1]) named.push([players[u], players[graph.ends[arc ^ 1]]]);
  });
  const isMatched = (u: number): boolean => mate[u] !== NONE;
  return {
    sentences: [overview(named.length, players.length - 2 * named.length)],
    fields: { pairs: named },
    column: {
      heading: 'partner',
      absent: 'unmatched',
      cell: (u) => (isMatched(u) ? players[graph.ends[mate[u] ^ 1]] : undefined),
    },
    active: { name: 'the players of the best matching', has: isMatched },
    ...(weights.length > 0 && { network: { graph, weights, mate } }),
    about: (say) => (isMatched(say.player) ? aboutMatched : aboutUnmatched)(say, players, pairs),
  };
}

function overview(pairs: number, unmatched: number): string {
  if (pairs === 0) return 'No pair gains anything, so everybody stays unmatched and there is nothing to share.';
  const rest =
    unmatched === 0 ? 'nobody stays' : `${counted(unmatched, 'player')} ${unmatched === 1 ? 'stays' : 'stay'}`;
  return `The best matching forms ${counted(pairs, 'pair')}; ${rest} unmatched.`;
}

function aboutMatched(say: Narrator, players: readonly string[], { graph, weights, matching }: Matchings): Told {
  const { name, player, gains } = say;
  const arc = matching.mate[player];
  const partner = graph.ends[arc ^ 1];
  const pair = { members: [player, partner], value: weights[arc >> 1], payoff: add(gains[player], gains[partner]) };
  const [worth, gets] = [say.amount([], pair.value), say.payoff(pair.members)];
  return {
    sentences: [`${name} is matched with ${players[partner]}; the pair is worth ${worth} and gets ${gets}.`],
    facts: { pair: say.standing(pair) },
  };
}

function aboutUnmatched(say: Narrator, players: readonly string[], pairs: Matchings): Told {
  const { name, player } = say;
  const { ends, firstArc, arcs } = pairs.graph;
  const told = (sentence: string): Told => ({ sentences: [sentence], facts: { pair: null } });
  const own = arcs.subarray(firstArc[player], firstArc[player + 1]);
  if (own.length === 0) return told(`${name} is unmatched, because no pair with ${name} gains anything.`);
  const taken =
    own.length === 1
      ? `the only possible partner, ${players[ends[own[0] ^ 1]]}, is matched with someone else`
      : `each of the ${grouped(own.length)} possible partners is matched with someone else`;
  const [best, total] = [bestWith(pairs, own), pairs.matching.weight];
  const rival =
    best === total
      ? `Another matching that includes ${name} is just as good, and would lead to the same payoffs.`
      : `The best matching that includes ${name} is worth ${say.amount([], best)} instead of ${say.amount([], total)}.`;
  return told(`${name} is unmatched: ${taken}. ${rival}`);
}

/**
 * The weight of the best matching that uses one of a vertex's arcs. Using one breaks up at most one pair, so with the
 * greatest weight added to each of them, some best matching uses exactly one.
 */
function bestWith({ graph, weights }: Matchings, arcs: Int32Array): bigint {
  const bonus = greatest(weights);
  const raised = [...weights];
  for (const arc of arcs) raised[arc >> 1] += bonus;
  return bestMatching(graph, raised).weight - bonus;
}
