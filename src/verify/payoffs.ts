// What is shown of final payoffs without a proof. All amounts are plain numbers, times `scale`.
import { compare, type Fraction, fraction, times } from '../exact/fraction.ts';
import type { Column } from './form.ts';
import { need } from './refusal.ts';

/** That the payoffs are those which the contraction engine's checker passed. */
export function checkSame(x: readonly Fraction[], passed: readonly Fraction[]): void {
  const areSame = passed.every((payoff, i) => compare(x[i], payoff) === 0);
  need(areSame, 'the payoffs are not those that were checked');
}

/** The Shapley value a second way: each coalition's Harsanyi dividend, shared equally. */
export function checkShapley(x: readonly Fraction[], values: Column): void {
  const dividends = Array.from(values.numbers, (_, set) => values.at(set));
  for (let bit = 1; bit < dividends.length; bit *= 2) {
    for (let set = 0; set < dividends.length; set++) if (set & bit) dividends[set] -= dividends[set ^ bit];
  }
  const players = [...x.keys()];
  const orders = players.reduce((product, player) => product * BigInt(player + 1), 1n);
  const shares = players.map(() => 0n);
  for (let set = 1; set < dividends.length; set++) {
    const members = players.filter((player) => (set >> player) & 1);
    const share = (dividends[set] * orders) / BigInt(members.length);
    for (const member of members) shares[member] += share;
  }
  const areShares = shares.every((share, player) => compare(times(x[player], orders), fraction(share)) === 0);
  need(areShares, 'the payoffs are not the Shapley value');
}
