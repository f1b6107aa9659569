import type { Evidence } from '../../base/found.ts';
import { bestAmong } from '../../engines/empty-core/among.ts';
import type { EmptyCoreNucleolus } from '../../engines/empty-core/nucleolus.ts';
import { type Row, sumAt } from '../../engines/simplex/row.ts';
import { fraction, times, ZERO } from '../../exact/fraction.ts';
import type { MatchingGame } from '../../games/matching/game.ts';
import { asTableGame } from '../../games/matching/table.ts';
import type { Matching } from '../../matching/certificate.ts';
import { NONE } from '../../matching/graph.ts';
import { matchingsOf } from '../../rules/reach.ts';
import { type Request, splitTable } from '../../rules/solve-table.ts';
import type { Solution } from '../solution.ts';
import { type Contracted, CycleReasons } from './from-cycles.ts';
import { RoundReasons } from './from-rounds.ts';
import type { Account, Group, Obstacle, Reason, Settled } from './reason.ts';
import { gainsAt, tableAccount } from './table-account.ts';

/** Up to here a table takes no time, and its certificate names all the coalitions of the first level. */
const MOST_LISTED_WITHOUT_CORE = 16;

export function graphAccount(game: MatchingGame, request: Request, solution: Solution, evidence: Evidence): Account {
  if (evidence.engine === 'nucleon') {
    const levels = evidence.levels.map(({ ratio, cycles }) => ({ value: ratio, cycles }));
    return contracted(game, { ...evidence, measure: 'ratio', levels });
  }
  if (evidence.engine === 'nucleolus') {
    const levels = evidence.levels.map(({ excess, cycles }) => ({ value: excess, cycles }));
    return contracted(game, { ...evidence, measure: 'excess', levels });
  }

  const { matching } = matchingsOf(game);
  if (evidence.engine === 'none') return atMostOnePair(game, matching, solution);
  if (evidence.engine === 'empty core' && game.players.length > MOST_LISTED_WITHOUT_CORE) {
    return withoutCore(game, matching, evidence);
  }
  const listed = evidence.engine === 'empty core' ? splitTable(asTableGame(game), request).evidence : evidence;
  return { ...tableAccount(listed, solution.dimension > 0), mate: matching.mate };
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
function withoutCore({ graph, weights }: MatchingGame, matching: Matching, found: EmptyCoreNucleolus): Account {
  const { payoffs: point, levels, paired, rounds } = found;
  const centre = found.centre.map((i) => paired[i]);
  const inCentre = new Set(centre);
  const isInside = (e: number): boolean => inCentre.has(graph.ends[2 * e]) && inCentre.has(graph.ends[2 * e + 1]);
  const centreValue = bestAmong(
    graph,
    weights.map((weight, e) => (isInside(e) ? weight : 0n)),
  ).weight;
  const neighbour = (row: Pick<Row, 'members' | 'a'>): Group => {
    const changed = row.members.map((i) => paired[i]);
    const members = [...changed.filter((u) => !inCentre.has(u)), ...centre.filter((u) => !changed.includes(u))];
    return { members, value: centreValue + row.a, payoff: fraction(sumAt({ members }, point.x), point.denominator) };
  };

  const reasons = new RoundReasons(paired.length, rounds, neighbour, found.centre);
  const reasonFor = (player: number): Settled => {
    const none: Obstacle = { groups: [], floors: [] };
    const ofCentre: Obstacle = { groups: [neighbour({ members: [], a: 0n })], floors: [] };
    // No round is needed for a player who is in no pair, or the only one whom the centre leaves out.
    const reason = (paired.includes(player) ? reasons.of(paired.indexOf(player)) : undefined) ?? {
      kind: 'settled',
      level: 0,
      more: ofCentre,
      less: none,
    };
    const isPartial = reason.level === 0;
    return { ...reason, more: { ...reason.more, isPartial }, less: { ...reason.less, isPartial } };
  };
  return { gains: gainsAt(point), total: matching.weight, levels, isSet: false, mate: matching.mate, reasonFor };
}

/** No engine runs here. A single pair divides its weight freely under the nucleon, and keeps all of it. */
function atMostOnePair(
  game: MatchingGame,
  { mate, weight }: Matching,
  { payoffs, levels, dimension }: Solution,
): Account {
  const reasonFor = (player: number): Reason => {
    if (weight === 0n || mate[player] !== NONE) return { kind: 'open', least: ZERO, most: fraction(weight) };
    const pair: Group = { members: [...game.graph.ends], value: weight, payoff: fraction(weight) };
    return { kind: 'settled', level: 0, more: { groups: [pair], floors: [] }, less: { groups: [], floors: [player] } };
  };
  const gains = [...payoffs.values()].map((payoff) => times(payoff, game.scale));
  return { gains, total: weight, levels, isSet: dimension > 0, mate, reasonFor };
}
