// A separation oracle finds the coalitions that violate an inequality, without listing all of them. A kind that has one
// gets its verdicts at any size, and if it also takes a span, the rules with levels.

import { sumAt } from '../engines/simplex/row.ts';
import type { Span } from '../engines/simplex/span.ts';
import { add, compare, type Fraction, fraction, subtract, times } from '../exact/fraction.ts';
import { least, overOneDenominator } from '../exact/vector.ts';
import type { Affine } from '../table/affine.ts';
import type { Measure, Tax } from '../table/tax.ts';

export type Members = readonly number[];

/** `Affine` in fractions: on a large graph the payoffs have no short common denominator. */
export interface Slack {
  readonly each: readonly Fraction[];
  readonly once: Fraction;
  readonly value: Fraction;
}

/** A proper coalition, with its level under some tax. */
export interface CoalitionLevel {
  readonly members: Members;
  readonly level: Fraction;
}

export interface Ranking {
  /** By the levels of a tax, or by the share x(S) / v(S) of a graph's pairs only. */
  readonly by: Tax | 'pairs';
  /** The worst first. No coalition of the ranking that is left out does worse than the last. */
  readonly coalitions: readonly CoalitionLevel[];
}

export interface Oracle {
  /**
   * Some proper coalitions, among them one with a negative slack if there is any. `slack.value` is negative. Only an
   * oracle with `known` is given a span, and then only the coalitions outside it count.
   */
  separate(slack: Slack, span?: Span): Members[];
  /** Coalitions to start from, with all single players. They or all players together have the largest gain. */
  known?(): Members[];
  /** Up to this size a split is judged through the table, which takes no time and can rank all coalitions. */
  readonly mostByTable?: number;
  /** The same for a split with a negative payoff, whose worst ratio only the table finds, if not the usual size. */
  readonly mostForNegativePayoffs?: number;
  /** Whether it looks only at `known`, and so takes any slack. */
  readonly isList?: boolean;
  /** The proper coalition with the least slack, and that slack. No gain of such a game is negative. */
  least?(slack: Slack): CoalitionLevel;
  /** If coalitions split into parts, and no payoff is negative: the parts with the least x(S) / v(S). No coalition has less. */
  worstParts?(x: readonly Fraction[], count: number): Ranking;
}

export function oracleOfLeast(least: (slack: Slack) => CoalitionLevel, worstParts?: Oracle['worstParts']): Oracle {
  return { separate: (slack) => [least(slack).members], least, ...(worstParts && { worstParts }) };
}

/** `candidates` gives proper coalitions, among them one on which the slack is least. */
export function oracleOfCandidates(
  game: { gain(members: Members): bigint },
  candidates: (slack: Affine) => Members[],
): Oracle {
  return oracleOfLeast((given) => {
    const slack = inWholes(given);
    const found = candidates(slack);
    const slacks = found.map((members) => evaluate(slack, game, members));
    return { members: found[slacks.indexOf(least(slacks))], level: fraction(least(slacks), slack.denominator) };
  });
}

/** x(S) − a(S) − level·b(S). */
export function slackOf({ a, b }: Measure, x: readonly Fraction[], level: Fraction): Slack {
  const claim = (fixed: bigint, rising: bigint): Fraction => add(fraction(fixed), times(level, rising));
  return {
    each: x.map((payoff, i) => (a.each[i] || b.each[i] ? subtract(payoff, claim(a.each[i], b.each[i])) : payoff)),
    once: claim(-a.once, -b.once),
    value: claim(-a.value, -b.value),
  };
}

/** The slack times its common denominator. */
export function inWholes({ each, once, value }: Slack): Affine & { readonly denominator: bigint } {
  const { numerators, denominator } = overOneDenominator([...each, once, value]);
  return {
    each: numerators.slice(0, -2),
    once: numerators[each.length],
    value: numerators[each.length + 1],
    denominator,
  };
}

export function inFractions({ each, once, value }: Affine): Slack {
  return { each: each.map((term) => fraction(term)), once: fraction(once), value: fraction(value) };
}

export function evaluate(
  { each, once, value }: Affine,
  game: { gain(members: Members): bigint },
  members: Members,
): bigint {
  return sumAt({ members }, each) + once + (value === 0n ? 0n : value * game.gain(members));
}

/** Puts an entry into a list that is sorted by level, behind its equals, and keeps the first `count`. */
export function rankIn(worst: CoalitionLevel[], entry: CoalitionLevel, count: number): void {
  let place = worst.length;
  while (place > 0 && compare(entry.level, worst[place - 1].level) < 0) place--;
  worst.splice(place, 0, entry);
  if (worst.length > count) worst.pop();
}
