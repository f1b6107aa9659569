// The separation oracle of a group game. A coalition's value is the sum over its best packing, so its slack is the sum
// of the slacks of those parts. The least slack is therefore a best packing under the weights factor·w(g) − prices(g).

import { type CoalitionLevel, type Oracle, oracleOfLeast, rankIn } from '../../base/oracle.ts';
import { type Ally, gainAt, type Packer, type Packing, type Part } from '../../engines/groups/allies.ts';
import { AllyComponents, ComponentStore } from '../../engines/groups/components.ts';
import { add, compare, type Fraction, negate, over, subtract, sumOf, sumOfMany } from '../../exact/fraction.ts';

/** For two players or more. */
export function groupOracle(parts: readonly Part[], packer: Packer): Oracle {
  return oracleOfLeast(
    ({ each, once, value }) => {
      const { members, level } = leastSlack(parts, each, negate(value), packer);
      return { members, level: add(level, once) };
    },
    (x, count) => {
      const worst: CoalitionLevel[] = [];
      for (const { members, weight } of parts) {
        if (weight > 0n)
          rankIn(worst, { members, level: over(sumOf(members.map((player) => x[player])), weight) }, count);
      }
      // A group may be worth more than its own gain, if it can split. Those with the least share cannot.
      return { by: 'multiplicative', coalitions: worst.filter(({ level }) => compare(level, worst[0].level) === 0) };
    },
  );
}

/** The proper coalition with the least prices(S) − factor·v(S). */
function leastSlack(
  parts: readonly Part[],
  prices: readonly Fraction[],
  factor: Fraction,
  packer: Packer,
): CoalitionLevel {
  const priced = parts.map((part): Ally => ({ ...part, paid: sumOf(part.members.map((player) => prices[player])) }));
  const gaining = priced.filter((part) => gainAt(part, factor).numerator > 0n);
  if (gaining.length === 0) {
    const slacks = priced.map((part) => ({ members: part.members, level: negate(gainAt(part, factor)) }));
    const lowest = slacks.reduce((worst, other) => (compare(other.level, worst.level) < 0 ? other : worst));
    // On a tie a group is named, as it says more.
    return slacks.find(({ members, level }) => members.length > 1 && compare(level, lowest.level) === 0) ?? lowest;
  }
  const components = new AllyComponents(gaining, new ComponentStore(packer));
  const best = new Map(components.all.map((component) => [component, component.best(factor, [])]));
  const covered = [...best.values()].flatMap(({ allies }) => allies.flatMap(({ members }) => members));
  if (covered.length === prices.length) {
    // All players together cannot leave, so the one who matters least stays out.
    const losses = covered.map((player) => {
      const [component] = components.meeting([player]).keys();
      const [whole, rest] = [best.get(component) as Packing, component.best(factor, [player])];
      return { component, rest, loss: subtract(gainAt(whole, factor), gainAt(rest, factor)) };
    });
    const { component, rest } = losses.reduce((least, other) => (compare(other.loss, least.loss) < 0 ? other : least));
    best.set(component, rest);
  }
  const packings = [...best.values()];
  const members = packings.flatMap(({ allies }) => allies.flatMap((ally) => ally.members)).sort((u, v) => u - v);
  return { members, level: negate(sumOfMany(packings.map((packing) => gainAt(packing, factor)))) };
}
