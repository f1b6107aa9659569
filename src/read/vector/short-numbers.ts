import type { Decimal } from '../options.ts';

const PLUS = 43;
export const COMMA = 44;
const MINUS = 45;
export const POINT = 46;
const ZERO = 48;
const LETTER_E = 101;
/** Stands for "no short number". */
const NOWHERE = -1;

/** In the order by size, each value misses the cache. Stored in batches, they wait for the memory together. */
export const BATCH = 1024;

/** A batch of plain decimals whose digits fit a double. Reading one makes no object. */
export class ShortNumbers {
  count = 0;
  /** Number i is digits[i] / 10^places[i], with places[i] ≥ 0. */
  readonly digits = new Float64Array(BATCH);
  readonly places = new Int32Array(BATCH);
  private readonly mark: number;

  constructor(
    private readonly bytes: Uint8Array,
    decimal: Decimal,
  ) {
    this.mark = decimal === 'point' ? POINT : COMMA;
  }

  /** Reads the number that starts here into a slot, and returns where it ends, or −1. */
  read(start: number, slot: number): number {
    const { bytes } = this;
    const { length } = bytes;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let at = first;
    for (; at < length && (bytes[at] ^ ZERO) <= 9; at++) digits = 10 * digits + (bytes[at] ^ ZERO);
    if (at === first) return NOWHERE;

    let places = 0;
    if (at < length && bytes[at] === this.mark) {
      // Zeros count only once another digit follows: NumPy pads every number to eighteen places.
      let seen = 0;
      for (at++; at < length && (bytes[at] ^ ZERO) <= 9; at++) {
        if (++seen > 100) return NOWHERE;
        if (bytes[at] === ZERO) continue;
        for (; places < seen; places++) digits *= 10;
        digits += bytes[at] ^ ZERO;
      }
    }
    // Exponents as C writes them: e+05.
    if (at + 3 < length && (bytes[at] | 32) === LETTER_E && (bytes[at + 1] === PLUS || bytes[at + 1] === MINUS)) {
      const tens = bytes[at + 2] ^ ZERO;
      const ones = bytes[at + 3] ^ ZERO;
      if (tens > 9 || ones > 9) return NOWHERE;
      const exponent = 10 * tens + ones;
      places = bytes[at + 1] === MINUS ? places + exponent : places - exponent;
      for (at += 4; places < 0; places++) digits *= 10;
    }
    if (digits > Number.MAX_SAFE_INTEGER) return NOWHERE;
    this.digits[slot] = first > start ? 0 - digits : digits;
    this.places[slot] = digits === 0 ? 0 : places;
    return at;
  }
}
