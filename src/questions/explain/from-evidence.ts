// From what an engine left behind to the reasons for each payoff of a lexicographic rule.
import type { CoalitionOf, Deciding, Family, Found, Request, WeightedGraph } from '../../base/abilities.ts';
import type { BaseGame } from '../../base/game.ts';
import type { Group } from '../../base/narrator.ts';
import { bestPositiveMatching } from '../../engines/empty-core/blossoms.ts';
import type { EmptyCoreNucleolus } from '../../engines/empty-core/nucleolus.ts';
import { choose } from '../../engines/simplex/choose.ts';
import { type Face, fractionsOf, type Round, type Row, type Sum, sumAt } from '../../engines/simplex/row.ts';
import { ensure } from '../../errors.ts';
import { type Fraction, fraction, sumOfMany, ZERO } from '../../exact/fraction.ts';
import { unitVector } from '../../exact/vector.ts';
import type { Rule } from '../../rules/rule.ts';
import { CycleReasons } from './from-cycles.ts';
import { RoundReasons } from './from-rounds.ts';
import type { Obstacle, Reason, Settled } from './reason.ts';

/** Up to here a table takes no time, and its certificate names all the coalitions of the first level. */
const MOST_LISTED_WITHOUT_CORE = 16;

/** An obstacle lists no more coalitions of all but one than have this many members together, or else one. */
const MOST_MEMBERS = 100_000;

export type Reasons = (player: number) => Reason;

export function reasonsOf(game: BaseGame, rule: Rule, request: Request, { gains, evidence }: Found): Reasons {
  ensure(evidence !== undefined && evidence.engine !== 'active set', 'a rule with levels has left no evidence');
  switch (evidence.engine) {
    case 'simplex':
      return fromRounds(gains, evidence, ({ members }) => ({ members, value: game.gain(members) }), [
        { members: game.everybody },
      ]);
    case 'parts':
      return fromRounds(
        gains,
        evidence,
        evidence.coalitionOf,
        evidence.rounds.length > 0 ? [] : [{ members: game.everybody }],
      );
    case 'contraction': {
      const reasons = new CycleReasons(evidence);
      return (player) => reasons.of(player);
    }
    case 'empty core':
      if (gains.length > MOST_LISTED_WITHOUT_CORE) return withoutCore(evidence);
      return reasonsOf(game, rule, request, rule.solve(game, request));
    case 'formula':
      return (player) => fromFormula(game, gains, evidence.deciding(player));
    case 'none':
      return amongEarners(evidence.earners, game.total);
  }
}

function fromRounds(
  gains: readonly Fraction[],
  { face, rounds }: { readonly face?: Face; readonly rounds: readonly Round[] },
  coalitionOf: CoalitionOf,
  fixed: readonly Sum[],
): Reasons {
  const groupOf = (row: Row, level: Fraction): Group => {
    const coalition = coalitionOf(row, level);
    return { ...coalition, payoff: sumOfMany(coalition.members.map((player) => gains[player])) };
  };
  const reasons = new RoundReasons(gains.length, rounds, groupOf, fixed);
  const extreme = (player: number, sign: bigint): Fraction => {
    const own = unitVector(gains.length, player).map((entry) => sign * entry);
    return fractionsOf(choose(face as Face, own).point)[player];
  };
  return (player) => reasons.of(player) ?? { kind: 'open', least: extreme(player, -1n), most: extreme(player, 1n) };
}

function fromFormula(game: BaseGame, gains: readonly Fraction[], { level, more, less }: Deciding): Settled {
  const obstacleOf = ({ coalitions = [], allBut = [] }: Family): Obstacle => {
    const named = allBut.slice(0, Math.ceil(MOST_MEMBERS / gains.length));
    const lists = [...coalitions, ...named.map((player) => game.everybody.filter((other) => other !== player))];
    const groups = lists.map((members) => ({
      members,
      value: game.gain(members.toSorted((a, b) => a - b)),
      payoff: sumOfMany(members.map((player) => gains[player])),
    }));
    return { groups, floors: [], isPartial: named.length < allBut.length };
  };
  return { kind: 'settled', level, more: obstacleOf(more), less: obstacleOf(less) };
}

/** The first level is proved by a mixture of matchings that is never taken apart, so only some of them have a name. */
function withoutCore(found: WeightedGraph & EmptyCoreNucleolus): Reasons {
  const { graph, weights, payoffs: point, paired, rounds } = found;
  const centre = found.centre.map((i) => paired[i]);
  const inCentre = new Set(centre);
  const isInside = (e: number): boolean => inCentre.has(graph.ends[2 * e]) && inCentre.has(graph.ends[2 * e + 1]);
  const centreValue = bestPositiveMatching(
    graph,
    weights.map((weight, e) => (isInside(e) ? weight : 0n)),
  ).weight;
  const neighbour = (row: Pick<Row, 'members' | 'a'>): Group => {
    const changed = row.members.map((i) => paired[i]);
    const members = [...changed.filter((u) => !inCentre.has(u)), ...centre.filter((u) => !changed.includes(u))];
    const payoff = fraction(sumAt({ members }, point.x), point.denominator);
    return { members, value: centreValue + row.a, payoff, marks: changed };
  };

  const fixed = [{ members: [...paired.keys()] }, { members: found.centre }];
  const reasons = new RoundReasons(paired.length, rounds, neighbour, fixed, true);
  return (player): Settled => {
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
}

/** Those who earn the total divide it freely, and keep all of it. */
function amongEarners(earners: readonly number[], total: bigint): Reasons {
  const together: Group = { members: earners, value: total, payoff: fraction(total) };
  return (player) =>
    total === 0n || earners.includes(player)
      ? { kind: 'open', least: ZERO, most: fraction(total) }
      : { kind: 'settled', level: 0, more: { groups: [together], floors: [] }, less: { groups: [], floors: [player] } };
}
