import lehmerGcd from 'bigint-gcd';

const SHORT = 2n ** 64n;

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function signOf(a: bigint): -1 | 0 | 1 {
  if (a === 0n) return 0;
  return a < 0n ? -1 : 1;
}

/** The greatest common divisor, never negative. gcd(0, 0) is 0. */
export function gcd(a: bigint, b: bigint): bigint {
  if (a === 1n || b === 1n) return 1n;
  // Lehmer's method begins by measuring both numbers. If one is short, a remainder makes the other short sooner.
  if (b > 0n && b < SHORT) return lehmerGcd(a % b, b);
  return lehmerGcd(a, a > 0n && a < SHORT ? b % a : b);
}

/** The least common multiple of two positive integers. */
export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

/** The greatest integer that is at most a / b, for b > 0. */
export function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return quotient * b > a ? quotient - 1n : quotient;
}

/** The greatest integer whose square is at most a ≥ 0, by Newton's method from above. */
export function squareRoot(a: bigint): bigint {
  let root = 1n << BigInt(2 * a.toString(16).length);
  while (root * root > a) root = (root + a / root) >> 1n;
  return root;
}
