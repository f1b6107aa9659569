// Amounts and shares as they stand in sentences.
import { type Fraction, fraction, toNumber } from '../exact/fraction.ts';
import { abs, floorDivide } from '../exact/integer.ts';
import { Rational } from '../exact/rational.ts';
import { formatUnits } from '../exact/round.ts';

/** How the user wants amounts shown. With neither, each output has its own default. */
export interface AmountStyle {
  readonly exact?: boolean | undefined;
  /** Decimal places, to which the payoffs are rounded so that they add up. */
  readonly round?: number | undefined;
  /** Writes an amount in a sentence, for an output that has a format of its own. */
  readonly spell?: (amount: Rational) => string;
  /** By player: the rounded payoffs of a table beside the sentences, which then give the same amounts. */
  readonly paid?: readonly Rational[] | undefined;
  /** The same for the split that a rule has started from. */
  readonly before?: readonly Rational[] | undefined;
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
export function inWords(amount: Rational, { exact, spell }: AmountStyle = {}): string {
  if (spell) return spell(amount);
  const places = placesToShow([amount], 1);
  if (isWholeAt(amount, places) && (!exact || places === 0)) return amount.toFixed(places);
  return exact ? amount.toString() : `about ${amount.toFixed(places)}`;
}

/** A share that needs more decimals than this to differ from 0% or 100% is said to be just beside it. */
const MOST_PERCENT_PLACES = 8;

/**
 * A share in percent, rounded down so that "at least" stays true. It has two decimals, and more if those would make it
 * look like exactly nothing or exactly all. Undefined if that takes too many.
 */
export function percentDigits({ numerator, denominator }: Rational): string | undefined {
  for (let places = 2; places <= MOST_PERCENT_PLACES; places++) {
    const all = 100n * 10n ** BigInt(places);
    const units = floorDivide(numerator * all, denominator);
    if ((units !== 0n && units !== all) || units * denominator === numerator * all) return formatUnits(units, places);
  }
  return undefined;
}

/** `96.29%`, `100.0005%`, or `just over 100%`. */
export function percentBelow(share: Rational): string {
  const digits = percentDigits(share)?.replace(/\.?0+$/, '');
  return digits === undefined ? `just over ${share.compare(1n) > 0 ? 100 : 0}%` : `${digits}%`;
}

/** `at least 96.29% (26/27)`, or `about` in place of `at least`. The fraction is added where it is short and says more. */
export function shareInWords(share: Rational, claim: 'at least' | 'about'): string {
  const { numerator, denominator } = share;
  const digits = percentDigits(share);
  const percent = percentBelow(share);
  if (digits === undefined) return claim === 'about' ? percent : percent.replace('just over', 'more than');
  if (share.multiply(100n).equals(digits)) return claim === 'about' ? percent : `at least ${percent}`;
  const isShort = denominator < 1000n && numerator > 0n && numerator < 1000n;
  return `${claim} ${percent}${isShort ? ` (${share})` : ''}`;
}

/** In the user's units, for a variance in whole units. It is no exact number, so a double will do. */
export function standardError({ scale }: { readonly scale: bigint }, { numerator, denominator }: Fraction): number {
  // The square may be outside the range of doubles where its root is not.
  const bottom = denominator * scale * scale;
  const half = BigInt(2 * (numerator.toString(16).length - bottom.toString(16).length));
  const near = half > 0n ? fraction(numerator, bottom << (2n * half)) : fraction(numerator << (-2n * half), bottom);
  return Math.sqrt(toNumber(near)) * 2 ** Number(half);
}

/** To two significant digits. */
export function roughly(amount: number): string {
  return String(Number(amount.toPrecision(2)));
}

/** The words that differ between a game of gains and one of costs, each under its word for gains. */
const TERMS = {
  gets: ['gets', 'pays'],
  get: ['get', 'pay'],
  getting: ['getting', 'paying'],
  payoff: ['payoff', 'payment'],
  value: ['value', 'cost'],
  isWorth: ['is worth', 'costs'],
  gain: ['gain', 'save'],
  gains: ['gains', 'saves'],
  more: ['more', 'less'],
  less: ['less', 'more'],
  ofItsOwn: ['of its own value', 'of what it could save on its own'],
  /** What a coalition does with its gain. */
  keeps: ['gets', 'saves'],
};

export function termsFor(isCost: boolean): Record<keyof typeof TERMS, string> {
  const terms = Object.entries(TERMS).map(([term, [ofGains, ofCosts]]) => [term, isCost ? ofCosts : ofGains]);
  return Object.fromEntries(terms);
}
