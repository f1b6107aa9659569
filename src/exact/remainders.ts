// The Chinese remainder theorem. Long counts are worked out in 32-bit integers, modulo one number after another.
import { gcd } from './integer.ts';

/** For `a` below the modulus and `b` up to it. A branch here would often be mispredicted, so the sign makes a mask. */
export function addModulo(a: number, b: number, modulus: number): number {
  const excess = (a - modulus + b) | 0;
  return (excess + ((excess >> 31) & modulus)) | 0;
}

/** Lists of numbers from 0 to 2^bits, given their remainders by any modulus below 2^31. */
export function fromRemainders(
  bits: number,
  remainders: (modulus: number, bitsDone: number) => number[][],
): bigint[][] {
  let lists: bigint[][] = [];
  for (let [product, modulus] = [1n, 2n ** 31n - 1n]; product <= 1n << BigInt(bits); modulus--) {
    if (gcd(product, modulus) > 1n) continue;
    const factor = inverse(product % modulus, modulus);
    // Adding a multiple of the product keeps the remainders so far.
    lists = remainders(Number(modulus), product.toString(2).length - 1).map((list, i) =>
      list.map((remainder, j) => {
        const known = lists[i]?.[j] ?? 0n;
        return known + product * (((BigInt(remainder) + modulus - (known % modulus)) * factor) % modulus);
      }),
    );
    product *= modulus;
  }
  return lists;
}

/** The b with a·b ≡ 1, by Euclid's method. The two have no common factor. */
function inverse(a: bigint, modulus: bigint): bigint {
  return a === 1n ? 1n : (1n + modulus * (a - inverse(modulus % a, a))) / a;
}
