// Sums of what each player adds to all coalitions, weighted by their sizes: the Shapley and the Banzhaf value.
import { ensure } from '../errors.ts';
import { sum, type Vector } from '../exact/vector.ts';
import { membersOf, subsetSumsInDoubles } from './coalition.ts';
import type { Table } from './table.ts';

/** Its square times 2^26 is below 2^53, so a sum is reduced once for each high half. */
const CHECK_MODULUS = 8191;

/** By k: k!·(n − 1 − k)!, the orders in which a player arrives to find a given set of k others there. It is 0 at n. */
export function ordersOf(size: number): bigint[] {
  const factorials = [1n];
  for (let k = 1; k <= size; k++) factorials.push(factorials[k - 1] * BigInt(k));
  return factorials.map((factorial, k) => (k < size ? factorial * factorials[size - 1 - k] : 0n));
}

/** By size: the sum of the values of all coalitions. And by player and size: of those that hold the player. */
export interface SumsBySize {
  readonly bySize: Vector;
  readonly byMember: readonly Vector[];
}

/** The payoffs in the table's whole units, over the denominator n!. */
export function shapleyValue(table: Table): { x: Vector; denominator: bigint } {
  const orders = ordersOf(table.size);
  return { x: checkedContributions(table, orders), denominator: BigInt(table.size) * orders[0] };
}

/** By player: the sum of what it adds to each coalition of the others. */
export function banzhafSums(table: Table): Vector {
  return checkedContributions(table, new Array<bigint>(table.size + 1).fill(1n));
}

function checkedContributions(table: Table, weights: Vector): Vector {
  const x = contributions(sumsOf(table), weights);
  checkContributions(table, x, weights);
  return x;
}

/** What a player adds to a coalition of k others counts `weights[k]` times. */
export function contributions({ bySize, byMember }: SumsBySize, weights: Vector): Vector {
  return byMember.map((inside) =>
    sum(inside.map((total, k) => total * (weights[k - 1] ?? 0n) - (bySize[k] - total) * weights[k])),
  );
}

function sumsOf(table: Table): SumsBySize {
  const { size } = table;
  const lowSize = size >> 1;
  const bySize = new Array<bigint>(size + 1).fill(0n);
  const byMember = Array.from({ length: size }, () => bySize.slice());
  const [lowSums, highSums] = halfSums(table, lowSize);
  for (const [sums, offset] of [
    [lowSums, 0],
    [highSums, lowSize],
  ] as const) {
    sums.forEach((totals, half) => {
      const members = membersOf(half);
      totals.forEach((total, k) => {
        if (sums === lowSums) bySize[k] += BigInt(total);
        for (const member of members) byMember[offset + member][k] += BigInt(total);
      });
    });
  }
  return { bySize, byMember };
}

type Sums = (Float64Array | bigint[])[];

/** For each low half and each high half of a coalition, and each size: the sum of the values. Two additions a value. */
function halfSums(table: Table, lowSize: number): [Sums, Sums] {
  const { size, numbers } = table;
  const counts = subsetSumsInDoubles(new Array<number>(size - lowSize).fill(1));
  const inDoubles = table.isNarrow && table.largest * BigInt(counts.length) <= Number.MAX_SAFE_INTEGER;
  const sumsFor = (length: number): Sums =>
    Array.from({ length }, () => (inDoubles ? new Float64Array(size + 1) : new Array<bigint>(size + 1).fill(0n)));
  const [low, high] = [sumsFor(1 << lowSize), sumsFor(counts.length)];
  for (let h = 0, coalition = 0; h < high.length; h++) {
    for (let l = 0; l < low.length; l++, coalition++) {
      // One run never mixes doubles and bigints.
      const value = (inDoubles ? numbers[coalition] : table.at(coalition)) as number;
      (low[l] as Float64Array)[counts[h] + counts[l]] += value;
      (high[h] as Float64Array)[counts[h] + counts[l]] += value;
    }
  }
  return [low, high];
}

/** Works out Σ (i + 1)·x[i] straight from the definition, modulo a prime, in a pass of its own. */
export function checkContributions(table: Table, x: Vector, orders: Vector): void {
  const modulus = BigInt(CHECK_MODULUS);
  const lowSize = table.size >> 1;
  const halves = (terms: number[]): Int32Array[] =>
    [terms.slice(0, lowSize), terms.slice(lowSize)].map((half) => Int32Array.from(subsetSumsInDoubles(half)));
  const [lowMarks, highMarks] = halves(x.map((_, i) => i + 1));
  const [lowCounts, highCounts] = halves(x.map(() => 1));
  const allMarks = (table.size * (table.size + 1)) / 2;
  const weights = orders.map((count) => Number(count % modulus));

  let remainder = 0;
  for (let coalition = 1; coalition <= table.all; coalition++) {
    const [l, h] = [coalition & (lowMarks.length - 1), coalition >> lowSize];
    const [marks, k] = [lowMarks[l] + highMarks[h], lowCounts[l] + highCounts[h]];
    const value = table.isNarrow ? table.numbers[coalition] % CHECK_MODULUS : Number(table.at(coalition) % modulus);
    remainder += value * ((marks * weights[k - 1] - (allMarks - marks) * weights[k]) % CHECK_MODULUS);
    if (l === 0) remainder %= CHECK_MODULUS;
  }
  const marked = sum(x.map((payoff, i) => payoff * BigInt(i + 1)));
  ensure((marked - BigInt(remainder)) % modulus === 0n, 'the contributions fail their check sum');
}
