import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { quote } from '../text.ts';
import { compare, type Fraction, fraction, lowestTerms, negate, toNumber } from './fraction.ts';
import { gcd } from './integer.ts';
import { parseFraction } from './parse.ts';
import { formatUnits, roundToUnits } from './round.ts';

/** A number as the library takes it. A `number` is read as its shortest decimal, so 0.1 is 1/10. */
export type Numeric = number | bigint | string | Rational;

/** An exact rational number of any size: immutable, in lowest terms, with a positive denominator. */
export class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;

  private constructor({ numerator, denominator }: Fraction) {
    if (typeof denominator !== 'bigint') throw new TypeError("Make a Rational with Rational.from, as in from('1/3')");
    this.numerator = numerator;
    this.denominator = denominator;
    Object.freeze(this);
  }

  /**
   * @example
   * Rational.from(0.1); // 1/10
   * Rational.from('2.5e3'); // 2500
   * Rational.from('26/6'); // 13/3
   * @throws InputError if the value is no finite number.
   */
  static from(value: Numeric): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === 'bigint') return new Rational(fraction(value));
    const text = String(value).trim();
    // Digits that are written out are allowed for, so that every `exact` text of a result can be read back.
    const mostDigits = text.includes('/') ? Infinity : LIMITS.digits.most + text.length;
    const parsed = typeof value === 'object' ? undefined : parseFraction(text, mostDigits);
    if (!parsed) throw new InputError(`${quote(text)} is not a number. Write it like 12, 2.5, 1e-3 or 1/3.`);
    return Rational.reduce(parsed);
  }

  /** @internal */
  static reduce(value: Fraction): Rational {
    return new Rational(lowestTerms(value));
  }

  add(other: Numeric): Rational {
    return this.plus(Rational.from(other));
  }

  subtract(other: Numeric): Rational {
    return this.plus(negate(Rational.from(other)));
  }

  multiply(other: Numeric): Rational {
    const { numerator, denominator } = Rational.from(other);
    // Cancelling crosswise is quick when one factor is short, and leaves lowest terms.
    const first = gcd(this.numerator, denominator);
    const second = gcd(numerator, this.denominator);
    return new Rational(
      fraction((this.numerator / first) * (numerator / second), (this.denominator / second) * (denominator / first)),
    );
  }

  /** @throws RangeError on division by zero, as `bigint` does. */
  divide(other: Numeric): Rational {
    const { numerator, denominator } = Rational.from(other);
    if (numerator === 0n) throw new RangeError('Division by zero');
    const inverse = numerator < 0n ? fraction(-denominator, -numerator) : fraction(denominator, numerator);
    return this.multiply(new Rational(inverse));
  }

  /** −1, 0 or 1 as this is less than, equal to or greater than the other. */
  compare(other: Numeric): -1 | 0 | 1 {
    return compare(this, Rational.from(other));
  }

  equals(other: Numeric): boolean {
    return this.compare(other) === 0;
  }

  /** The nearest double. */
  toNumber(): number {
    return toNumber(this);
  }

  /** A decimal with exactly `places` decimals; halves round away from zero. */
  toFixed(places = 0): string {
    if (!Number.isInteger(places) || places < 0) throw new RangeError('places must be a whole number, 0 or more');
    return formatUnits(roundToUnits(this, places), places);
  }

  /** `13/3`, or `7` for a whole number. */
  toString(): string {
    return this.denominator === 1n ? String(this.numerator) : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): { exact: string; value: number } {
    return { exact: this.toString(), value: this.toNumber() };
  }

  /** Text where JavaScript asks for text, and the nearest double for `Number(r)` and the operators. */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'string' ? this.toString() : this.toNumber();
  }

  /** The other is in lowest terms too, so only a factor of both denominators can cancel (Knuth, TAOCP 4.5.1). */
  private plus({ numerator, denominator }: Fraction): Rational {
    const shared = gcd(this.denominator, denominator);
    const top = this.numerator * (denominator / shared) + numerator * (this.denominator / shared);
    const cancelled = gcd(top, shared);
    return new Rational(fraction(top / cancelled, (this.denominator / shared) * (denominator / cancelled)));
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Rational ${this.toString()}`;
  }
}

export function magnitude(amount: Rational): Rational {
  return amount.numerator < 0n ? amount.multiply(-1n) : amount;
}
