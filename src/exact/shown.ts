import type { Fraction } from './fraction.ts';
import { Rational } from './rational.ts';
import { formatUnits } from './round.ts';

/** A decimal with more places says no more than its fraction. */
const MOST_PLACES = 400;

/** An amount for a message: as a decimal if that is exact. */
export function shown(amount: Fraction): string {
  const exact = Rational.reduce(amount);
  const near = exact.toNumber();
  if (Number.isFinite(near) && exact.equals(near)) return String(near);
  const { numerator, denominator } = exact;
  const power = 10n ** BigInt(MOST_PLACES);
  if (denominator === 1n || power % denominator !== 0n) return String(exact);
  const decimal = formatUnits(numerator * (power / denominator), MOST_PLACES).replace(/0+$/, '');
  // A power of 2 as the denominator makes a long decimal of a short fraction.
  return decimal.length <= String(exact).length + 2 ? decimal : String(exact);
}
