// How amounts are written: exactly, rounded to the nearest, or rounded so that they add up.
import { abs } from '../exact/integer.ts';
import { Rational } from '../exact/rational.ts';
import { roundParts } from '../exact/round.ts';
import type { Solution } from '../questions/solution.ts';

/** How the user wants amounts shown. With neither, each output has its own default. */
export interface AmountStyle {
  readonly exact?: boolean | undefined;
  /** Decimal places, to which the payoffs are rounded so that they add up. */
  readonly round?: number | undefined;
}

export type AmountWriter = (amount: Rational) => string;

export interface PayoffRow {
  readonly player: string;
  /** Undefined for a player who stays unmatched, and in a table. */
  readonly partner: string | undefined;
  readonly payoff: string;
  /** Only in a cost game. */
  readonly costs: { readonly alone: string; readonly saving: string } | undefined;
}

export function amountWriter({ exact, round }: AmountStyle, byDefault: AmountWriter): AmountWriter {
  if (exact) return String;
  return round === undefined ? byDefault : (amount) => amount.toFixed(round);
}

export function* payoffRows(solution: Solution, { round }: AmountStyle, write: AmountWriter): Iterable<PayoffRow> {
  const { payoffs, savings, total, pairs } = solution;
  const partners = new Map<string, string>();
  for (const [a, b] of pairs) partners.set(a, b).set(b, a);
  const rounded = round === undefined ? undefined : roundParts([...payoffs.values()], total, round);
  let i = 0;
  for (const [player, amount] of payoffs) {
    const payoff = rounded?.[i++] ?? write(amount);
    const alone = savings?.get(player)?.add(amount);
    // A rounded payment leaves the saving that is shown beside it.
    const costs = alone && { alone: write(alone), saving: write(alone.subtract(rounded ? payoff : amount)) };
    yield { player, partner: partners.get(player), payoff, costs };
  }
}

export function isWholeAt({ denominator }: Rational, places: number): boolean {
  return 10n ** BigInt(places) % denominator === 0n;
}

/**
 * Four decimals; more if a share of the first amount that is not 0 would show fewer than four digits; fewer if those are
 * exact for all amounts.
 */
export function placesToShow(amounts: readonly Rational[], shares: number): number {
  const { numerator, denominator } = amounts.find((amount) => amount.numerator !== 0n) ?? Rational.from(BigInt(shares));
  let most = 4;
  while (numerator !== 0n && abs(numerator) * 10n ** BigInt(most) < 1000n * denominator * BigInt(shares)) most++;
  let places = 0;
  for (const amount of amounts) while (places < most && !isWholeAt(amount, places)) places++;
  return places;
}

/** One amount in a sentence: a decimal if a short one is exact, and otherwise marked as rounded. */
export function inWords(amount: Rational, { exact }: AmountStyle = {}): string {
  const places = placesToShow([amount], 1);
  if (isWholeAt(amount, places) && (!exact || places === 0)) return amount.toFixed(places);
  return exact ? amount.toString() : `about ${amount.toFixed(places)}`;
}
