// Picks the engine for a rule on a graph.

import type { Found } from '../../base/found.ts';
import { coreNucleolus } from '../../engines/contraction/nucleolus.ts';
import { graphNucleon } from '../../engines/contraction/nucleon.ts';
import { emptyCoreNucleolus } from '../../engines/empty-core/nucleolus.ts';
import { fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import type { Matching } from '../../matching/certificate.ts';
import { NONE } from '../../matching/graph.ts';
import type { Split } from '../../questions/solution.ts';
import {
  LIMIT_WITHOUT_CORE,
  type Matchings,
  matchingsOf,
  outOfReach,
  pairedPlayers,
  reachesNucleolus,
} from '../../rules/reach.ts';
import { onGraphs, type Rule } from '../../rules/rules.ts';
import { type Request, splitTable } from '../../rules/solve-table.ts';
import { payoffsAt, unscaled } from '../../rules/units.ts';
import type { MatchingGame } from './game.ts';
import { asTableGame, mostForTable } from './table.ts';

const NOTHING = Rational.from(0n);

export function splitGraph(game: MatchingGame, request: Request): Found {
  const { players, graph, weights } = game;
  const { onProgress } = request;
  const rule = onGraphs(request.rule);
  if (weights.length === 0) return { split: nothingFor(players, rule), evidence: { engine: 'none' } };
  if (rule === 'nucleon') {
    if (weights.length === 1) return { split: nucleonOfOnePair(game, request), evidence: { engine: 'none' } };
    // With two pairs or more the nucleon is one point (Theorem 4.2).
    const found = graphNucleon(graph, weights, onProgress);
    const levels = found.levels.map(({ ratio }) => ratio);
    return {
      split: onePoint(game, found.matching, inUserUnits(game, found.payoffs), levels),
      evidence: { engine: 'nucleon', ...found },
    };
  }

  onProgress({ phase: 'matching', done: 0, total: 1 });
  const matchings = matchingsOf(game);
  if (rule === 'nucleolus' && players.length > 2) return nucleolus(game, matchings, request);
  const most = mostForTable(game);
  if (players.length > most)
    throw outOfReach(
      game,
      matchings,
      rule,
      `it needs the value of every coalition, so it has a limit of ${most} players`,
      players.length,
    );
  const { split, evidence } = splitTable(asTableGame(game), request);
  return { split: { ...split, pairs: pairsOf(game, matchings.matching) }, evidence };
}

function nucleolus(game: MatchingGame, matchings: Matchings, { rule, onProgress }: Request): Found {
  const { graph, weights } = game;
  const { matching } = matchings;
  if (matchings.hasCore) {
    const found = coreNucleolus(graph, weights, matchings, onProgress);
    const levels = found.levels.map(({ excess }) => unscaled(game, excess));
    return {
      split: onePoint(game, matching, inUserUnits(game, found.payoffs), levels),
      evidence: { engine: 'nucleolus', ...found },
    };
  }
  if (!reachesNucleolus(game, matchings))
    throw outOfReach(game, matchings, rule, LIMIT_WITHOUT_CORE, pairedPlayers(game));
  const found = emptyCoreNucleolus(graph, weights, matching.weight, onProgress);
  const levels = found.levels.map((level) => unscaled(game, level));
  return {
    split: onePoint(game, matching, payoffsAt(game, found.payoffs), levels),
    evidence: { engine: 'empty core', ...found },
  };
}

function nothingFor(players: readonly string[], rule: Rule): Split {
  const levels = rule === 'nucleon' || rule === 'shapley' || players.length < 2 ? [] : [NOTHING];
  const payoffs = new Map(players.map((name) => [name, NOTHING]));
  return { total: NOTHING, payoffs, levels, dimension: 0, equalities: [], pairs: [] };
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
