// Exact amounts as short text, and as doubles to draw with. Amounts may be far outside the range of doubles.
import { isWholeAt, percentBelow, percentDigits } from '../base/words.ts';
import { compare, type Fraction, fraction, sumOfMany, toNumber } from '../exact/fraction.ts';
import { abs } from '../exact/integer.ts';
import { Rational } from '../exact/rational.ts';
import { shown } from '../exact/shown.ts';
import { grouped } from '../text.ts';
import type { AmountWriter } from '../write/amounts.ts';

export const NOTHING = Rational.from(0n);

export function sumOf(amounts: readonly Rational[]): Rational {
  return Rational.reduce(sumOfMany(amounts));
}

export function leastOf(amounts: readonly Rational[]): Rational {
  return amounts.reduce((least, amount) => (amount.compare(least) < 0 ? amount : least));
}

export function greatestOf(amounts: readonly Rational[]): Rational {
  return amounts.reduce((greatest, amount) => (amount.compare(greatest) > 0 ? amount : greatest));
}

function magnitudeOf(amounts: readonly Rational[]): Rational {
  return greatestOf([greatestOf([NOTHING, ...amounts]), leastOf([NOTHING, ...amounts]).multiply(-1n)]);
}

/** a / b as a double, for b > 0. */
export function quotient(a: Fraction, b: Fraction): number {
  return toNumber(fraction(a.numerator * b.denominator, a.denominator * b.numerator));
}

/** Each amount over the largest magnitude among them: from −1 to 1. */
export function sharesOfLargest(amounts: readonly Rational[]): number[] {
  const largest = magnitudeOf(amounts);
  return amounts.map((amount) => (largest.numerator === 0n ? 0 : quotient(amount, largest)));
}

/** The amounts' indices, from the largest amount down. Equal amounts keep their order. */
export function byFallingAmount(amounts: readonly Rational[]): number[] {
  const near = amounts.map(toNumber);
  return [...amounts.keys()].sort((i, j) => near[j] - near[i] || compare(amounts[j], amounts[i]));
}

/** The power of ten of the leading digit, or 0 for 0. */
export function exponentOf({ numerator, denominator }: Fraction): number {
  if (numerator === 0n) return 0;
  const guess = String(abs(numerator)).length - String(denominator).length;
  return compare(fraction(abs(numerator), denominator), powerOfTen(guess)) < 0 ? guess - 1 : guess;
}

export function powerOfTen(exponent: number): Rational {
  const power = 10n ** BigInt(Math.abs(exponent));
  return Rational.reduce(exponent < 0 ? fraction(1n, power) : fraction(power));
}

/** Two decimals, or more if the largest amount would show fewer than three digits. Undefined if an exponent does better. */
export function placesFor(amounts: readonly Rational[]): number | undefined {
  const exponent = exponentOf(magnitudeOf(amounts));
  return exponent < -6 || exponent > 14 ? undefined : Math.max(2, 2 - exponent);
}

/** To the decimals of `placesFor`, or to none if all amounts are whole. */
export function formatFor(amounts: readonly Rational[]): AmountWriter {
  const places = placesFor(amounts);
  if (places === undefined) return scientific;
  const allWhole = amounts.every(({ denominator }) => denominator === 1n);
  return (amount) => decimal(amount, allWhole && amount.denominator === 1n ? 0 : places);
}

/** Decimals if a few are exact, and otherwise a fraction. */
export function exactFormatFor(amounts: readonly Rational[]): AmountWriter {
  const choices = [0, 2, 3, 4, 5, 6, 7, 8, 9];
  const places = choices.find((places) => amounts.every((amount) => isWholeAt(amount, places)));
  return (amount) => (places === undefined ? shown(amount).replace('-', '−') : decimal(amount, places));
}

/** With no trailing zeros, for an amount that stands by itself. */
export function brief(amount: Rational): string {
  return formatFor([amount])(amount).replace(/(\.\d*?[1-9])0+$/, '$1');
}

/** Rounded down like the guarantee, and with at least two decimals, so that a column of them lines up. */
export function percent(share: Rational): string {
  const digits = percentDigits(share);
  if (digits === undefined) return percentBelow(share);
  const rounded = Rational.from(digits);
  return `${exponentOf(rounded) > 8 ? scientific(rounded) : decimal(rounded, digits.split('.')[1].length)}%`;
}

/** A loss that rounds to 0 keeps its sign. */
export function decimal(amount: Rational, places: number): string {
  const [whole, ...decimals] = amount.toFixed(places).replace('-', '').split('.');
  return (amount.numerator < 0n ? '−' : '') + [grouped(BigInt(whole)), ...decimals].join('.');
}

function scientific(amount: Rational): string {
  const exponent = exponentOf(amount);
  return amount.numerator === 0n
    ? '0'
    : `${decimal(amount.divide(powerOfTen(exponent)), 3)}e${String(exponent).replace('-', '−')}`;
}
