import type { Fraction } from './fraction.ts';
import { Rational } from './rational.ts';

/** An amount for a message: as a decimal if that is exact. */
export function shown(amount: Fraction): string {
  const exact = Rational.reduce(amount);
  const near = exact.toNumber();
  return Number.isFinite(near) && exact.equals(near) ? String(near) : String(exact);
}
