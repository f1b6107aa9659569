// The three oldest rules for dividing an estate. They go by the claims themselves, and not by what coalitions are worth.
import type { Narrator } from '../base/narrator.ts';
import { type Fraction, fraction, over, subtract } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { greatest, risingOrder, sum, type Vector } from '../exact/vector.ts';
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

interface Awards<Name extends string> extends Omit<Rule<Name>, 'solve'> {
  awards(claims: Vector, estate: bigint): Fraction[];
  /** The one number that holds for all claimants, in a sentence. It is read off the largest claim and its award. */
  reason(say: Narrator, claim: bigint, award: Fraction): string;
}

function forClaims<Name extends string>({ awards, reason, ...described }: Awards<Name>): Rule<Name> {
  return {
    ...described,
    needs: 'few values',
    family: 'claims',
    obstacle: (game) => (game.claims ? undefined : 'it is for claims on an estate, and this game has none'),
    solve: (game) => ({ gains: awards(game.claims?.() as Vector, game.total) }),
    explain(game, say, { gains }) {
      const claims = game.claims?.() as Vector;
      const largest = claims.indexOf(greatest(claims));
      return { sentences: [`${reason(say, claims[largest], gains[largest])}. That just uses up the estate.`] };
    },
  };
}

export const proportionalAwards = forClaims({
  name: 'proportional-awards',
  title: 'proportional awards rule',
  idea: 'divides an estate in proportion to the claims',
  aliases: ['pari passu'],
  awards(claims, estate) {
    const all = sum(claims) || 1n;
    return claims.map((claim) => fraction(claim * estate, all));
  },
  reason: (say, claim, award) =>
    `Every claimant gets ${say.percent(Rational.reduce(over(award, claim || 1n)))} of its claim`,
});

export const equalAwards = forClaims({
  name: 'equal-awards',
  title: 'equal awards rule',
  idea: 'gives every claimant the same, but none more than its claim',
  aliases: ['constrained equal awards', 'CEA'],
  awards: cappedAlike,
  reason: (say, _, award) => `Every claimant gets ${say.magnitude(award)}, or its whole claim if that is less`,
});

export const equalLosses = forClaims({
  name: 'equal-losses',
  title: 'equal losses rule',
  idea: 'takes the same from every claim, but leaves no claimant with less than 0',
  aliases: ['constrained equal losses', 'CEL'],
  awards: (claims, estate) =>
    cappedAlike(claims, sum(claims) - estate).map((loss, i) => subtract(fraction(claims[i]), loss)),
  reason: (say, claim, award) =>
    `Every claimant loses ${say.magnitude(subtract(fraction(claim), award))}, or its whole claim if that is less`,
});
