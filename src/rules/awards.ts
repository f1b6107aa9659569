// The three oldest rules for dividing an estate. They go by the claims themselves, and not by what coalitions are worth.
import { type Fraction, fraction, subtract } from '../exact/fraction.ts';
import { risingOrder, sum, type Vector } from '../exact/vector.ts';
import type { Rule } from './rule.ts';

/** By claim: the lesser of it and the one cap that makes these add up to an amount. That is at most all claims. */
export function cappedAlike(claims: Vector, amount: bigint): Fraction[] {
  let [left, capped] = [amount, BigInt(claims.length)];
  const parts = new Array<Fraction>(claims.length);
  for (const player of risingOrder(claims)) {
    const isMet = claims[player] * capped <= left;
    parts[player] = isMet ? fraction(claims[player]) : fraction(left, capped);
    if (isMet) [left, capped] = [left - claims[player], capped - 1n];
  }
  return parts;
}

function forClaims<Name extends string>(
  described: Omit<Rule<Name>, 'solve'>,
  awards: (claims: Vector, estate: bigint) => Fraction[],
): Rule<Name> {
  return {
    ...described,
    needs: 'few values',
    family: 'claims',
    obstacle: ({ claims }) => (claims ? undefined : 'it is for claims on an estate, and this game has none'),
    solve: (game) => ({ gains: awards(game.claims?.() as Vector, game.total) }),
  };
}

export const proportionalAwards = forClaims(
  {
    name: 'proportional-awards',
    title: 'proportional awards rule',
    idea: 'divides an estate in proportion to the claims',
    aliases: ['pari passu'],
  },
  (claims, estate) => {
    const all = sum(claims) || 1n;
    return claims.map((claim) => fraction(claim * estate, all));
  },
);

export const equalAwards = forClaims(
  {
    name: 'equal-awards',
    title: 'equal awards rule',
    idea: 'gives every claimant the same, but none more than its claim',
    aliases: ['constrained equal awards', 'CEA'],
  },
  cappedAlike,
);

export const equalLosses = forClaims(
  {
    name: 'equal-losses',
    title: 'equal losses rule',
    idea: 'takes the same from every claim, but leaves no claimant with less than 0',
    aliases: ['constrained equal losses', 'CEL'],
  },
  (claims, estate) => cappedAlike(claims, sum(claims) - estate).map((loss, i) => subtract(fraction(claims[i]), loss)),
);
