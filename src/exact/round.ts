import { compare, type Fraction, fraction, times } from './fraction.ts';
import { abs, floorDivide } from './integer.ts';

/** The value in units of 10^−places, to the nearest, with halves away from zero. */
export function roundToUnits(value: Fraction, places: number): bigint {
  const { numerator, denominator } = times(value, 10n ** BigInt(places));
  const size = (2n * abs(numerator) + denominator) / (2n * denominator);
  return numerator < 0n ? -size : size;
}

/** Writes a whole number of units of 10^−places as a decimal. */
export function formatUnits(units: bigint, places: number): string {
  const digits = String(abs(units)).padStart(places + 1, '0');
  const sign = units < 0n ? '-' : '';
  return places === 0 ? sign + digits : `${sign}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The least decimal with so many places that is not below the value. */
export function roundUp({ numerator, denominator }: Fraction, places: number): string {
  return formatUnits(-floorDivide(-numerator * 10n ** BigInt(places), denominator), places);
}

/**
 * The parts in units of 10^−places, rounded down; and the indices of those that lose by that, by falling remainder.
 * Equal remainders keep their order.
 */
export function roundDown(parts: readonly Fraction[], places: number): { floors: bigint[]; order: number[] } {
  const scale = 10n ** BigInt(places);
  const floors = parts.map((part) => floorDivide(part.numerator * scale, part.denominator));
  const remainders = parts.map(({ numerator, denominator }, i) =>
    fraction(numerator * scale - floors[i] * denominator, denominator),
  );
  const order = [...parts.keys()].filter((i) => remainders[i].numerator > 0n);
  // The leading 64 bits order nearly all remainders, and spare the sort its long multiplications.
  const leading = remainders.map(({ numerator, denominator }) => (numerator << 64n) / denominator);
  order.sort((i, j) => Number(leading[j] - leading[i]) || compare(remainders[j], remainders[i]));
  return { floors, order };
}
