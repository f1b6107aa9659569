// Payoffs in a group game, judged without listing coalitions. A coalition splits into parts, and so does what it lacks.

import type { BaseGame } from '../../base/game.ts';
import type { Judge, Treated } from '../../base/judge.ts';
import { type Ally, Clusters, gainAt, type Pack, type Packing, type Part } from '../../engines/groups/clusters.ts';
import {
  add,
  compare,
  type Fraction,
  fraction,
  negate,
  over,
  subtract,
  sumOf,
  sumOfMany,
  times,
} from '../../exact/fraction.ts';
import { isProportional } from '../../table/tax.ts';

const NO_WORST_RATIO =
  'a payoff is negative, so the worst ratio is left out: among so many players it cannot be found then.';
const ONE = fraction(1n);

/** For two players or more. `byTable` serves the one test that the parts cannot. */
export function groupJudge(
  game: BaseGame,
  parts: readonly Part[],
  pack: Pack,
  x: readonly Fraction[],
  byTable: () => Judge,
): Judge {
  const isAnyNegative = x.some(({ numerator }) => numerator < 0n);
  const worstByAmount = (): Treated => leastSlack(parts, x, ONE, pack);
  /** With no negative payoff, a coalition's share is at least that of its worst part. */
  const worstShares = (count: number): Treated[] => {
    const worst: Treated[] = [];
    for (const { members, weight } of parts.filter((part) => part.weight > 0n)) {
      const level = over(sumOf(members.map((player) => x[player])), weight);
      let place = worst.length;
      while (place > 0 && compare(level, worst[place - 1].level) < 0) place--;
      worst.splice(place, 0, { members, level });
      if (worst.length > count) worst.pop();
    }
    // A group may be worth more than its own gain, if it can split. Those with the least share cannot.
    return worst.filter(({ level }) => compare(level, worst[0].level) === 0);
  };
  return {
    worstByAmount,
    worstByRatio: () => (isAnyNegative ? NO_WORST_RATIO : worstShares(1)[0]),
    ranking: (tax, count) =>
      isProportional(tax) && !isAnyNegative
        ? { by: 'multiplicative', coalitions: worstShares(count) }
        : { by: 'additive', coalitions: [worstByAmount()] },
    reaches(tax, level) {
      const { a, b } = game.measure(tax);
      const at = (fixed: bigint, rising: bigint): Fraction => add(fraction(fixed), times(level, rising));
      const factor = at(a.value, b.value);
      if (factor.numerator < 0n) return (tax === 'multiplicative' && !isAnyNegative) || byTable().reaches(tax, level);
      const prices = x.map((payoff, player) => subtract(payoff, at(a.each[player], b.each[player])));
      return compare(leastSlack(parts, prices, factor, pack).level, at(a.once, b.once)) >= 0;
    },
  };
}

/** The proper coalition with the least prices(S) − factor·v(S). */
function leastSlack(parts: readonly Part[], prices: readonly Fraction[], factor: Fraction, pack: Pack): Treated {
  const priced = parts.map((part): Ally => ({ ...part, paid: sumOf(part.members.map((player) => prices[player])) }));
  const gaining = priced.filter((part) => gainAt(part, factor).numerator > 0n);
  if (gaining.length === 0) {
    const slacks = priced.map((part): Treated => ({ members: part.members, level: negate(gainAt(part, factor)) }));
    // On a tie a group is named, as it says more.
    return slacks.reduce((worst, other) =>
      compare(other.level, worst.level) < Number(worst.members.length === 1 && other.members.length > 1)
        ? other
        : worst,
    );
  }
  const clusters = new Clusters(gaining, pack);
  const best = new Map(clusters.all.map((cluster) => [cluster, cluster.best(factor, [])]));
  const covered = [...best.values()].flatMap(({ allies }) => allies.flatMap(({ members }) => members));
  if (covered.length === prices.length) {
    // All players together cannot leave, so the one who matters least stays out.
    const losses = covered.flatMap((player) =>
      Array.from(clusters.meeting([player]), ([cluster]) => {
        const rest = cluster.best(factor, [player]);
        return { cluster, rest, loss: subtract(gainAt(best.get(cluster) as Packing, factor), gainAt(rest, factor)) };
      }),
    );
    const { cluster, rest } = losses.reduce((least, other) => (compare(other.loss, least.loss) < 0 ? other : least));
    best.set(cluster, rest);
  }
  const packings = [...best.values()];
  const members = packings.flatMap(({ allies }) => allies.flatMap((ally) => ally.members)).sort((u, v) => u - v);
  return { members, level: negate(sumOfMany(packings.map((packing) => gainAt(packing, factor)))) };
}
