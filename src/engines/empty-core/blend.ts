// Amounts on edges. By Edmonds' theorem they are a mixture of matchings exactly when they overfill no vertex and no odd set.
import { lcm } from '../../exact/integer.ts';
import type { Graph } from '../../matching/graph.ts';

/** An odd number of vertices. */
export type OddSet = ReadonlySet<number>;

/** Edge e has amounts.get(e) / mass. */
export interface Blend {
  readonly amounts: ReadonlyMap<number, bigint>;
  readonly mass: bigint;
}

/** The most edges that a matching can have in the set. */
export function capacityOf(set: OddSet): bigint {
  return BigInt(set.size >> 1);
}

export function holds(set: OddSet, { ends }: Graph, edge: number): boolean {
  return set.has(ends[2 * edge]) && set.has(ends[2 * edge + 1]);
}

/** Negative if the set is overfull. */
export function roomIn(set: OddSet, graph: Graph, { amounts, mass }: Blend): bigint {
  let room = capacityOf(set) * mass;
  for (const [e, amount] of amounts) if (holds(set, graph, e)) room -= amount;
  return room;
}

/** By vertex: the sum of the amounts on its edges. */
export function loadsOf({ size, ends }: Graph, { amounts }: Blend): bigint[] {
  const loads = new Array<bigint>(size).fill(0n);
  for (const [e, amount] of amounts) for (const arc of [2 * e, 2 * e + 1]) loads[ends[arc]] += amount;
  return loads;
}

/** Times the blend's mass. */
export function weightOf({ amounts }: Blend, weights: readonly bigint[]): bigint {
  return [...amounts].reduce((total, [e, amount]) => total + amount * weights[e], 0n);
}

export function averageOf(blends: readonly Blend[]): Blend {
  const common = blends.reduce((multiple, { mass }) => lcm(multiple, mass), 1n);
  const sums = new Map<number, bigint>();
  for (const { amounts, mass } of blends) {
    for (const [e, amount] of amounts) sums.set(e, (sums.get(e) ?? 0n) + amount * (common / mass));
  }
  return { amounts: sums, mass: common * BigInt(blends.length) };
}
