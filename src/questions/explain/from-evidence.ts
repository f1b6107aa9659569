// From what an engine left behind to the reasons for each payoff of a lexicographic rule.
import type { CoalitionOf, Coalitions, Deciding } from '../../base/abilities.ts';
import type { BaseGame } from '../../base/game.ts';
import { choose } from '../../engines/simplex/choose.ts';
import { type Face, fractionsOf, type Round, type Sum } from '../../engines/simplex/row.ts';
import { ensure } from '../../errors.ts';
import { type Fraction, fraction, ZERO } from '../../exact/fraction.ts';
import { BlossomReasons } from './from-blossoms.ts';
import { CycleReasons } from './from-cycles.ts';
import { RoundReasons } from './from-rounds.ts';
import type { Obstacle, Reason, Settled, Solved } from './reason.ts';

/** Up to here a table takes no time, and its certificate names all the coalitions of the first level. */
const MOST_LISTED_WITHOUT_CORE = 16;

/** An obstacle lists no more coalitions of all but one than have this many members together, or else one. */
const MOST_MEMBERS = 100_000;

interface Reasons {
  of(player: number): Reason;
}

export function reasonsOf({ game, rule, request, found: { gains, evidence } }: Solved): Reasons {
  ensure(evidence !== undefined && evidence.engine !== 'active set', 'a rule with levels has left no evidence');
  const total = [{ members: game.everybody }];
  switch (evidence.engine) {
    case 'simplex':
      return fromRounds(gains, evidence, ({ members }) => ({ members, value: game.gain(members) }), total);
    case 'parts':
      return fromRounds(gains, evidence, evidence.coalitionOf, evidence.rounds.length > 0 ? [] : total);
    case 'contraction':
      return new CycleReasons(evidence);
    case 'empty core':
      if (gains.length > MOST_LISTED_WITHOUT_CORE) return new BlossomReasons(evidence);
      return reasonsOf({ game, rule, request, found: rule.solve(game, request) });
    case 'formula':
      return { of: (player) => fromFormula(game, evidence.deciding(player)) };
    case 'none':
      return { of: (player) => amongEarners(evidence.earners, game.total, player) };
  }
}

function fromRounds(
  gains: readonly Fraction[],
  { face, rounds }: { readonly face?: Face; readonly rounds: readonly Round[] },
  coalitionOf: CoalitionOf,
  fixed: readonly Sum[],
): Reasons {
  const reasons = new RoundReasons(gains.length, rounds, coalitionOf, fixed);
  const extreme = (player: number, sign: bigint): Fraction => {
    const own = gains.map((_, other) => (other === player ? sign : 0n));
    return fractionsOf(choose(face as Face, own).point)[player];
  };
  const open = (player: number): Reason => ({ kind: 'open', least: extreme(player, -1n), most: extreme(player, 1n) });
  return { of: (player) => reasons.of(player) ?? open(player) };
}

function fromFormula(game: BaseGame, { level, more, less }: Deciding): Settled {
  const obstacleOf = ({ coalitions = [], allBut = [] }: Coalitions): Obstacle => {
    const named = allBut.slice(0, Math.ceil(MOST_MEMBERS / game.players.length));
    const lists = [...coalitions, ...named.map((player) => game.everybody.filter((other) => other !== player))];
    const groups = lists.map((members) => ({ members, value: game.gain(members.toSorted((a, b) => a - b)) }));
    return { groups, floors: [], isPartial: named.length < allBut.length };
  };
  return { kind: 'settled', level, more: obstacleOf(more), less: obstacleOf(less) };
}

/** Those who earn the total divide it freely, and keep all of it. */
function amongEarners(earners: readonly number[], total: bigint, player: number): Reason {
  if (total === 0n || earners.includes(player)) return { kind: 'open', least: ZERO, most: fraction(total) };
  const groups = [{ members: earners, value: total }];
  return { kind: 'settled', level: 0, more: { groups, floors: [] }, less: { groups: [], floors: [player] } };
}
