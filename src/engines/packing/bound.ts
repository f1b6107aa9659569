// What proves a packing best. All of it is exact, and it holds whatever HiGHS has proposed.
//
// Write y(g) = 1 for a group in the packing, and 0 otherwise. An inequality Σ a(g)·y(g) ≤ b holds for every packing: at first
// there is one for each player, Σ y(g) ≤ 1 over its groups. Any prices u ≥ 0 on the inequalities then give
//
//     weight ≤ Σ u·b + Σ y(g)·excess(g),   where excess(g) = w(g) − Σ u·a(g).
import { ensure } from '../../errors.ts';
import { type Groups, groupsByPlayer, type Packing } from './groups.ts';

/** Prices, and the bounds that come from them, are in units of 2^−32. */
export const PRICE_BITS = 32n;

export interface Inequality {
  readonly groups: readonly number[];
  /** Whole and positive, for each of `groups`. */
  readonly coefficients: readonly number[];
  readonly limit: number;
}

export interface Bound {
  /** No packing that keeps to the choices weighs more. */
  readonly most: bigint;
  /** The same before it is rounded down, in the units of the prices. */
  readonly total: bigint;
  /** Whether a packing with this group might weigh so much. */
  allows(group: number, weight: bigint): boolean;
}

/** By group: whether it must be in the packing, or must not. The others are free. */
export type Choices = ReadonlyMap<number, boolean>;

/** By player. */
export function playerInequalities(groups: Groups): Inequality[] {
  return groupsByPlayer(groups).map((own) => ({ groups: own, coefficients: own.map(() => 1), limit: 1 }));
}

/**
 * Adds up whole multiples of inequalities, divides, and rounds down, as Chvátal and Gomory do. Half the sum over an odd set
 * B of players gives Σ ⌊|g ∩ B|/2⌋·y(g) ≤ (|B| − 1)/2.
 */
export function cutOf(terms: readonly (readonly [times: number, Inequality])[], divisor: number): Inequality {
  const isCount = (number: number): boolean => Number.isSafeInteger(number) && number >= 0;
  const sums = new Map<number, number>();
  let limit = 0;
  for (const [times, { groups, coefficients, limit: own }] of terms) {
    ensure(isCount(times), 'a cut takes an inequality a negative or broken number of times');
    for (const [k, group] of groups.entries()) sums.set(group, (sums.get(group) ?? 0) + times * coefficients[k]);
    limit += times * own;
  }
  ensure(divisor > 0 && [divisor, limit, ...sums.values()].every(isCount), 'a cut is not exact');
  const divided = (sum: number): number => (sum - (sum % divisor)) / divisor;
  const kept = [...sums].filter(([, sum]) => sum >= divisor);
  return {
    groups: kept.map(([group]) => group),
    coefficients: kept.map(([, sum]) => divided(sum)),
    limit: divided(limit),
  };
}

/** The prices are by inequality. They need not cover any group: what is missing is added to the bound. */
export function boundOf(
  weights: readonly bigint[],
  inequalities: readonly Inequality[],
  prices: readonly bigint[],
  choices: Choices,
): Bound {
  const excesses = weights.map((weight) => weight << PRICE_BITS);
  let total = 0n;
  inequalities.forEach(({ groups, coefficients, limit }, row) => {
    const price = prices[row];
    ensure(price >= 0n, 'a price in the bound on a packing is negative');
    if (price === 0n) return;
    total += price * BigInt(limit);
    for (let k = 0; k < groups.length; k++) {
      excesses[groups[k]] -= coefficients[k] === 1 ? price : price * BigInt(coefficients[k]);
    }
  });
  excesses.forEach((excess, group) => {
    if (choices.get(group) ?? excess > 0n) total += excess;
  });
  return {
    most: total >> PRICE_BITS,
    total,
    allows: (group, weight) => choices.get(group) ?? total + excesses[group] >= weight << PRICE_BITS,
  };
}

export function checkPacking({ members, weights }: Groups, { chosen, weight }: Packing): void {
  const players = chosen.flatMap((group) => members[group]);
  ensure(new Set(players).size === players.length, 'a player is in two groups of a packing');
  ensure(chosen.reduce((rest, group) => rest - weights[group], weight) === 0n, 'a packing has another weight');
}
