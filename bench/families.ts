// Seeded graphs for the benchmark. Players are 0 … size − 1.

export interface Sample {
  readonly size: number;
  readonly edges: readonly (readonly [number, number, bigint])[];
}

/** Draws a whole number below its argument. */
export type Random = (below: number) => number;
export type Weight = (random: Random) => bigint;

/** Lehmer's generator with the multiplier 48,271, which is exact in doubles. */
export function seeded(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor((state / 2_147_483_647) * below);
  };
}

export const upTo =
  (most: number): Weight =>
  (random) =>
    BigInt(1 + random(most));
export const nearlyEqual: Weight = (random) => 10n ** 20n + BigInt(random(4));
export const spread: Weight = (random) => BigInt(100 + random(900)) * 10n ** BigInt(random(30));

function weighted(size: number, pairs: Iterable<readonly [number, number]>, weight: Weight, seed = 1998): Sample {
  const random = seeded(seed);
  return { size, edges: Array.from(pairs, ([u, v]) => [u, v, weight(random)]) };
}

function distinctPairs(size: number, count: number, draw: (random: Random) => [number, number]): [number, number][] {
  const random = seeded(1983);
  const pairs = new Map<number, [number, number]>();
  while (pairs.size < count) {
    const [u, v] = draw(random);
    if (u !== v) pairs.set(Math.min(u, v) * size + Math.max(u, v), [u, v]);
  }
  return [...pairs.values()];
}

export function sparse(size: number, count: number, weight: Weight, seed?: number): Sample {
  const pairs = distinctPairs(size, count, (random) => [random(size), random(size)]);
  return weighted(size, pairs, weight, seed);
}

/** Each weight is one number per player, up to 10^6, plus a little noise: nearly all edges are nearly tight. */
export function nearlyAdditive(size: number, count: number): Sample {
  const random = seeded(1969);
  const own = Array.from({ length: size }, () => upTo(1_000_000)(random));
  return {
    size,
    edges: sparse(size, count, upTo(1_000)).edges.map(([u, v, noise]) => [u, v, own[u] + own[v] + noise]),
  };
}

export function twoSided(size: number, count: number, weight: Weight): Sample {
  const pairs = distinctPairs(size, count, (random) => [random(size / 2), size / 2 + random(size / 2)]);
  return weighted(size, pairs, weight);
}

export function complete(size: number, weight: Weight): Sample {
  const pairs: [number, number][] = [];
  for (let u = 0; u < size; u++) for (let v = u + 1; v < size; v++) pairs.push([u, v]);
  return weighted(size, pairs, weight);
}

/** A grid of one row is a path. */
export function grid(rows: number, columns: number, weight: Weight): Sample {
  const size = rows * columns;
  const pairs: [number, number][] = [];
  for (let u = 0; u < size; u++) {
    if ((u + 1) % columns > 0) pairs.push([u, u + 1]);
    if (u + columns < size) pairs.push([u, u + columns]);
  }
  return weighted(size, pairs, weight);
}

/**
 * An even cycle with one light stretch, and a chord from each other player to the next but one. All chords are equally
 * close to tight, and both ends of each would send their partners to that one stretch.
 */
export function chordedCycle(size: number): Sample {
  const own = (u: number): bigint => (u < 2 ? 50n : 100n);
  const edges: [number, number, bigint][] = [];
  for (let u = 0; u < size; u++) edges.push([u, (u + 1) % size, own(u) + own((u + 1) % size)]);
  for (let u = 2; u + 2 < size; u++) edges.push([u, u + 2, 199n]);
  return { size, edges };
}
