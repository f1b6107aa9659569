// The Talmud rule, which is the nucleolus of a claims game (Aumann and Maschler, 1985).
//
// A coalition's level is the lesser of what it gets and what all the others lose. So the worst treated are single
// players and their complements, and each player has a level: the lesser of its award and its loss. That is half of its
// claim, up to a cap that makes the awards add up. The cap is on awards if the estate is at most half of all claims, and
// otherwise on losses.
import type { Deciding, Found } from '../../base/abilities.ts';
import { ensure } from '../../errors.ts';
import { compare, type Fraction, fraction, over, subtract, sumOfMany } from '../../exact/fraction.ts';
import { risingOrder, sum, type Vector } from '../../exact/vector.ts';
import { cappedAlike } from '../../rules/awards.ts';

/** For two players or more. */
export function talmud(claims: Vector, estate: bigint): Found {
  const deficit = sum(claims) - estate;
  const order = risingOrder(claims);
  const own = cappedAlike(claims, 2n * (estate <= deficit ? estate : deficit)).map((twice) => over(twice, 2n));
  const gains = own.map((level, player) => (estate <= deficit ? level : subtract(fraction(claims[player]), level)));
  checkTalmud(claims, estate, gains);

  // The largest claim takes what is left, and so has no level of its own.
  const levels: Fraction[] = [];
  const levelOf = new Int32Array(order.length);
  order.forEach((player, place) => {
    const isNew = place === 0 || compare(own[order[place - 1]], own[player]) < 0;
    if (isNew && place < order.length - 1) levels.push(own[player]);
    levelOf[player] = levels.length - 1;
  });

  const deciding = (player: number): Deciding => {
    const level = levelOf[player];
    const peers = order.filter((other) => other !== player && levelOf[other] === level);
    const isAwardAtLevel = compare(gains[player], levels[level]) === 0;
    const isLossAtLevel = compare(subtract(fraction(claims[player]), gains[player]), levels[level]) === 0;
    return {
      level,
      more: isLossAtLevel ? { allBut: [player] } : { coalitions: peers.map((peer) => [peer]) },
      less: isAwardAtLevel ? { coalitions: [[player]] } : { allBut: peers },
    };
  };
  return {
    gains,
    levels,
    evidence: { engine: 'formula', deciding },
  };
}

/** The rule's definition: the awards add up, and they or the losses are the half claims under one cap. */
export function checkTalmud(claims: Vector, estate: bigint, awards: readonly Fraction[]): void {
  ensure(compare(sumOfMany(awards), fraction(estate)) === 0, 'the awards do not add up to the estate');
  const parts = 2n * estate <= sum(claims) ? awards : awards.map((award, i) => subtract(fraction(claims[i]), award));
  const cap = parts.reduce((most, part) => (compare(part, most) > 0 ? part : most));
  parts.forEach((part, player) => {
    const side = compare(part, fraction(claims[player], 2n));
    ensure(side === 0 || (side < 0 && compare(part, cap) === 0), 'an award is neither half of its claim nor capped');
  });
}
