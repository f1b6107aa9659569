// Seeded graphs for the benchmark. Players are 0 … size − 1.

export interface Sample {
  readonly size: number;
  readonly edges: readonly (readonly [number, number, bigint])[];
}

export function edgeListOf({ edges }: Sample): string {
  return ['source,target,weight', ...edges, ''].join('\n');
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

/** Homes are normally spread round the place of work. Each can share with the 10 nearest, and saves the shorter trip minus the way between them. */
export function commuters(size: number): Sample {
  const random = seeded(2020);
  const uniform = (): number => (1 + random(2 ** 30)) / 2 ** 30;
  const homes = Array.from({ length: size }, () => {
    const [trip, angle] = [5000 * Math.sqrt(-2 * Math.log(uniform())), 2 * Math.PI * uniform()];
    return { trip, x: trip * Math.cos(angle), y: trip * Math.sin(angle) };
  });
  const edges = new Map<number, [number, number, bigint]>();
  homes.forEach((home, u) => {
    const ways = Float64Array.from(homes, ({ x, y }) => Math.sqrt((x - home.x) ** 2 + (y - home.y) ** 2));
    const tenth = ways.toSorted()[10];
    ways.forEach((way, v) => {
      const saved = v === u || way > tenth ? 0 : Math.round(Math.min(home.trip, homes[v].trip) - way);
      if (saved > 0) edges.set(Math.min(u, v) * size + Math.max(u, v), [u, v, BigInt(saved)]);
    });
  });
  return { size, edges: [...edges.values()] };
}

/** As many workers as firms. Any two can pair, and are worth the product of their qualities, from 1 to 10,000. */
export function sortingMarket(size: number): Sample {
  const random = seeded(1973);
  const quality = Array.from({ length: size }, () => upTo(10_000)(random));
  const edges: [number, number, bigint][] = [];
  for (let u = 0; u < size / 2; u++) for (let v = size / 2; v < size; v++) edges.push([u, v, quality[u] * quality[v]]);
  return { size, edges };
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
