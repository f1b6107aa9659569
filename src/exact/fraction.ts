// Exact arithmetic for the solvers' inner loops. A sum is kept over the least common denominator of its terms but is
// not brought to lowest terms: that gcd costs more than everything else in a sum, and most sums are only compared.
import { abs, gcd, signOf } from './integer.ts';

/** A ratio of integers with a positive denominator, not necessarily in lowest terms. A `Rational` is one. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function fraction(numerator: bigint, denominator = 1n): Fraction {
  return { numerator, denominator };
}

export const ZERO: Fraction = fraction(0n);

export function negate(a: Fraction): Fraction {
  return fraction(-a.numerator, a.denominator);
}

export function add(a: Fraction, b: Fraction): Fraction {
  if (a.numerator === 0n) return b;
  if (b.numerator === 0n) return a;
  if (a.denominator === b.denominator) return fraction(a.numerator + b.numerator, a.denominator);
  if (a.denominator === 1n) return fraction(a.numerator * b.denominator + b.numerator, b.denominator);
  if (b.denominator === 1n) return fraction(a.numerator + b.numerator * a.denominator, a.denominator);
  const shared = gcd(a.denominator, b.denominator);
  const forA = b.denominator / shared;
  const forB = a.denominator / shared;
  return fraction(a.numerator * forA + b.numerator * forB, a.denominator * forA);
}

export function subtract(a: Fraction, b: Fraction): Fraction {
  return b.numerator === 0n ? a : add(a, negate(b));
}

export function times(a: Fraction, factor: bigint): Fraction {
  return fraction(a.numerator * factor, a.denominator);
}

/** a / divisor, for divisor > 0. */
export function over(a: Fraction, divisor: bigint): Fraction {
  return fraction(a.numerator, a.denominator * divisor);
}

/** The sign of a − b. */
export function compare(a: Fraction, b: Fraction): -1 | 0 | 1 {
  if (a.denominator === b.denominator) return signOf(a.numerator - b.numerator);
  return signOf(a.numerator * b.denominator - b.numerator * a.denominator);
}

/** A sum found without any gcd, and so over the product of unequal denominators. */
export function sumOf(terms: readonly Fraction[]): Fraction {
  let numerator = 0n;
  let denominator = 1n;
  for (const term of terms) {
    if (term.numerator === 0n) continue;
    if (numerator === 0n) {
      ({ numerator, denominator } = term);
    } else if (term.denominator === denominator) {
      numerator += term.numerator;
    } else {
      numerator = numerator * term.denominator + term.numerator * denominator;
      denominator *= term.denominator;
    }
  }
  return numerator === 0n ? ZERO : fraction(numerator, denominator);
}

/** Terms with one denominator are added first. Among 100,000 long fractions that spares most of the gcds. */
export function sumOfMany(terms: readonly Fraction[]): Fraction {
  const sums = new Map<string, Fraction>();
  for (const term of terms) {
    const key = term.denominator.toString(32);
    sums.set(key, add(sums.get(key) ?? ZERO, term));
  }
  return [...sums.values()].reduce((total, term) => add(total, lowestTerms(term)), ZERO);
}

export function signOfSum(terms: readonly Fraction[]): -1 | 0 | 1 {
  return signOf(sumOf(terms).numerator);
}

export function lowestTerms(a: Fraction): Fraction {
  const shared = gcd(a.numerator, a.denominator);
  return shared === 1n ? a : fraction(a.numerator / shared, a.denominator / shared);
}

/** A double after three roundings at most. It is several times quicker to find than the nearest. */
export function roughly(a: Fraction): number {
  const top = Number(a.numerator);
  const bottom = Number(a.denominator);
  return Math.abs(top) < Infinity && bottom < Infinity ? top / bottom : toNumber(a);
}

/** The nearest double, however long the two integers are; ±Infinity past the doubles' range. */
export function toNumber({ numerator, denominator }: Fraction): number {
  const top = Number(numerator);
  if (denominator === 1n || top === 0) return top;
  const bottom = Number(denominator);
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;

  // Divide to 60 bits or more (or to two bits below the smallest double), and let the last bit say "there is more".
  const size = abs(numerator);
  const shift = Math.min(bitsOf(denominator, bottom) - bitsOf(size, Math.abs(top)) + 67, 1076);
  const dividend = shift > 0 ? size << BigInt(shift) : size;
  const divisor = shift < 0 ? denominator << BigInt(-shift) : denominator;
  const quotient = dividend / divisor;
  const marked = quotient & 1n || quotient * divisor === dividend ? quotient : quotient + 1n;
  const half = shift >> 1;
  return Math.sign(top) * Number(marked) * 2 ** -half * 2 ** (half - shift);
}

/** The length of a positive integer to within 3 bits, given its nearest double. Writing it out takes far longer. */
function bitsOf(whole: bigint, nearest: number): number {
  if (nearest < Infinity) return Math.ceil(Math.log2(nearest));
  for (let dropped = 1000; dropped <= 8000; dropped += 1000) {
    const rest = Number(whole >> BigInt(dropped));
    if (rest < Infinity) return dropped + Math.ceil(Math.log2(rest));
  }
  return 4 * whole.toString(16).length;
}
