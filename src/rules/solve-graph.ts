// Picks the engine for a rule on a graph.
import { coreNucleolus } from '../contraction/nucleolus.ts';
import { graphNucleon } from '../contraction/nucleon.ts';
import { emptyCoreNucleolus } from '../empty-core/nucleolus.ts';
import { fraction } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { asTableGame, mostForTable } from '../game/graph-table.ts';
import type { MatchingGame } from '../game/matching-game.ts';
import type { Matching } from '../matching/certificate.ts';
import { NONE } from '../matching/graph.ts';
import { MOST_WITHOUT_CORE, matchingsOf, outOfReach, reachesNucleolus } from './reach.ts';
import { onGraphs } from './rules.ts';
import type { Split } from './solution.ts';
import { type Request, splitTable } from './solve-table.ts';
import { payoffsAt, unscaled } from './units.ts';

const NOTHING = Rational.from(0n);

export function splitGraph(game: MatchingGame, request: Request): Split {
  const { players, weights } = game;
  const rule = onGraphs(request.rule);
  if (weights.length === 0) {
    const levels = rule === 'nucleon' || rule === 'shapley' || players.length < 2 ? [] : [NOTHING];
    return {
      total: NOTHING,
      payoffs: new Map(players.map((name) => [name, NOTHING])),
      levels,
      dimension: 0,
      equalities: [],
      pairs: [],
    };
  }
  if (rule === 'nucleon') return weights.length === 1 ? nucleonOfOnePair(game, request) : nucleon(game, request);

  request.onProgress({ phase: 'matching', done: 0, total: 1 });
  const matchings = matchingsOf(game);
  const { matching } = matchings;
  if (rule !== 'nucleolus' || players.length === 2) {
    const most = mostForTable(game);
    if (players.length > most) throw outOfReach(game, matchings, rule, 'it lists every coalition, which', most);
    return { ...splitTable(asTableGame(game), request), pairs: pairsOf(game, matching) };
  }
  if (!reachesNucleolus(game, matchings)) {
    throw outOfReach(game, matchings, request.rule, 'with an empty core it', MOST_WITHOUT_CORE);
  }
  if (matchings.hasCore) {
    const { payoffs, levels } = coreNucleolus(game.graph, weights, matchings, request.onProgress);
    return onePoint(
      game,
      matching,
      inUserUnits(game, payoffs),
      levels.map(({ excess }) => unscaled(game, excess)),
    );
  }
  const { point, levels } = emptyCoreNucleolus(game.graph, weights, matching.weight, request.onProgress);
  return onePoint(
    game,
    matching,
    payoffsAt(game, point),
    levels.map((level) => unscaled(game, level)),
  );
}

/** With two pairs or more the nucleon is one point (Theorem 4.2). */
function nucleon(game: MatchingGame, { onProgress }: Request): Split {
  const { payoffs, levels, matching } = graphNucleon(game.graph, game.weights, onProgress);
  return onePoint(
    game,
    matching,
    inUserUnits(game, payoffs),
    levels.map(({ ratio }) => ratio),
  );
}

/** Every division of the one pair's weight between its two players is in the nucleon. */
function nucleonOfOnePair(game: MatchingGame, { utility }: Request): Split {
  const { players, graph, weights } = game;
  const total = unscaled(game, fraction(weights[0]));
  const [u, v] = [Math.min(...graph.ends), Math.max(...graph.ends)];
  const pair: [string, string] = [players[u], players[v]];
  const payoffs = new Map(players.map((player) => [player, NOTHING]));
  if (!utility || utility[u] === utility[v]) for (const player of pair) payoffs.set(player, total.divide(2n));
  else payoffs.set(players[utility[u] > utility[v] ? u : v], total);

  const others = players.filter((player) => !pair.includes(player));
  return {
    total,
    payoffs,
    // Without other players the pair is no proper coalition, and no proper coalition has any value.
    levels: others.length > 0 ? [Rational.from(1n)] : [],
    dimension: 1,
    equalities: [
      { coalition: pair, value: total },
      ...others.map((player) => ({ coalition: [player], value: NOTHING })),
    ],
    pairs: [pair],
  };
}

/** Multiplying spares the long gcd that `unscaled` would repeat for each payoff. */
function inUserUnits(game: MatchingGame, payoffs: readonly Rational[]): Split['payoffs'] {
  const unit = unscaled(game, fraction(1n));
  return new Map(game.players.map((player, u) => [player, payoffs[u].multiply(unit)]));
}

function onePoint(game: MatchingGame, matching: Matching, payoffs: Split['payoffs'], levels: Split['levels']): Split {
  const total = unscaled(game, fraction(matching.weight));
  return { total, payoffs, levels, dimension: 0, equalities: [], pairs: pairsOf(game, matching) };
}

function pairsOf({ players, graph }: MatchingGame, { mate }: Matching): [string, string][] {
  const pairs: [string, string][] = [];
  mate.forEach((arc, u) => {
    if (arc !== NONE && u < graph.ends[arc ^ 1]) pairs.push([players[u], players[graph.ends[arc ^ 1]]]);
  });
  return pairs;
}
