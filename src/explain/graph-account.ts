// Runs the engine that `solve` would, and keeps its certificate.
import { coreNucleolus } from '../contraction/nucleolus.ts';
import { graphNucleon } from '../contraction/nucleon.ts';
import { bestAmong } from '../empty-core/among.ts';
import { emptyCoreNucleolus } from '../empty-core/nucleolus.ts';
import { fraction, times, ZERO } from '../exact/fraction.ts';
import { asTableGame, mostForTable } from '../game/graph-table.ts';
import type { MatchingGame } from '../game/matching-game.ts';
import { NONE } from '../matching/graph.ts';
import { type Matchings, matchingsOf, reachesNucleolus } from '../rules/reach.ts';
import { onGraphs } from '../rules/rules.ts';
import { splitGraph } from '../rules/solve-graph.ts';
import type { Request } from '../rules/solve-table.ts';
import { type Row, sumAt } from '../simplex/row.ts';
import { type Contracted, CycleReasons } from './from-cycles.ts';
import { RoundReasons } from './from-rounds.ts';
import type { Account, Group, Obstacle, Reason, Settled } from './reason.ts';
import { gainsAt, refuseAsSolveDoes, tableAccount } from './table-account.ts';

/** Up to here a table takes no time, and its certificate names all the coalitions of the first level. */
const MOST_LISTED_WITHOUT_CORE = 16;

export function graphAccount(game: MatchingGame, request: Request): Account {
  const { graph, weights } = game;
  const { onProgress } = request;
  const rule = onGraphs(request.rule);
  if (weights.length < (rule === 'nucleon' ? 2 : 1)) return atMostOnePair(game, request);
  if (rule === 'nucleon') {
    const found = graphNucleon(graph, weights, onProgress);
    const levels = found.levels.map(({ ratio, cycles }) => ({ value: ratio, cycles }));
    return contracted(game, { ...found, measure: 'ratio', levels });
  }

  onProgress({ phase: 'matching', done: 0, total: 1 });
  const matchings = matchingsOf(game);
  const isListed = rule !== 'nucleolus' || graph.size <= (matchings.hasCore ? 2 : MOST_LISTED_WITHOUT_CORE);
  const isInReach = isListed ? graph.size <= mostForTable(game) : reachesNucleolus(game, matchings);
  if (!isInReach) refuseAsSolveDoes(() => splitGraph(game, request));
  if (isListed) return { ...tableAccount(asTableGame(game), request), mate: matchings.matching.mate };
  if (!matchings.hasCore) return withoutCore(game, matchings, request);

  const found = coreNucleolus(graph, weights, matchings, onProgress);
  const levels = found.levels.map(({ excess, cycles }) => ({ value: excess, cycles }));
  return contracted(game, { ...found, measure: 'excess', levels });
}

function contracted({ graph, weights }: MatchingGame, found: Contracted): Account {
  const reasons = new CycleReasons(graph, weights, found);
  return {
    gains: found.payoffs,
    total: found.matching.weight,
    levels: found.levels.map(({ value }) => value),
    isSet: false,
    mate: found.matching.mate,
    reasonFor: (player) => reasons.of(player),
  };
}

/** The first level is proved by a mixture of matchings that is never taken apart, so only some of them have a name. */
function withoutCore({ graph, weights }: MatchingGame, { matching }: Matchings, { onProgress }: Request): Account {
  const { point, levels, centre, rounds } = emptyCoreNucleolus(graph, weights, matching.weight, onProgress);
  const inCentre = new Set(centre);
  const isInside = (e: number): boolean => inCentre.has(graph.ends[2 * e]) && inCentre.has(graph.ends[2 * e + 1]);
  const centreValue = bestAmong(
    graph,
    weights.map((weight, e) => (isInside(e) ? weight : 0n)),
  ).weight;
  const neighbour = ({ members: changed, a }: Pick<Row, 'members' | 'a'>): Group => {
    const members = [...changed.filter((u) => !inCentre.has(u)), ...centre.filter((u) => !changed.includes(u))];
    return { members, value: centreValue + a, payoff: fraction(sumAt({ members }, point.x), point.denominator) };
  };

  const reasons = new RoundReasons(graph.size, rounds, neighbour, centre);
  const reasonFor = (player: number): Settled => {
    const none: Obstacle = { groups: [], floors: [] };
    const ofCentre: Obstacle = { groups: [neighbour({ members: [], a: 0n })], floors: [] };
    // No round is needed for the one player whom the centre leaves out.
    const reason = reasons.of(player) ?? { kind: 'settled', level: 0, more: ofCentre, less: none };
    const isPartial = reason.level === 0;
    return { ...reason, more: { ...reason.more, isPartial }, less: { ...reason.less, isPartial } };
  };
  return { gains: gainsAt(point), total: matching.weight, levels, isSet: false, mate: matching.mate, reasonFor };
}

/** No engine runs here. A single pair divides its weight freely under the nucleon, and keeps all of it. */
function atMostOnePair(game: MatchingGame, request: Request): Account {
  const { payoffs, levels, dimension } = splitGraph(game, request);
  const { mate, weight } = matchingsOf(game).matching;
  const reasonFor = (player: number): Reason => {
    if (weight === 0n || mate[player] !== NONE) return { kind: 'open', least: ZERO, most: fraction(weight) };
    const pair: Group = { members: [...game.graph.ends], value: weight, payoff: fraction(weight) };
    return { kind: 'settled', level: 0, more: { groups: [pair], floors: [] }, less: { groups: [], floors: [player] } };
  };
  const gains = [...payoffs.values()].map((payoff) => times(payoff, game.scale));
  return { gains, total: weight, levels, isSet: dimension > 0, mate, reasonFor };
}
