// The best way to break the players up into groups, by dynamic programming over the coalitions. It takes 3ⁿ/6 steps.
import type { Whole } from '../matching/whole.ts';
import type { OnProgress } from '../progress.ts';
import { subsetSumsInDoubles } from './coalition.ts';
import type { Table } from './table.ts';

/** docs/deals.md states it. */
export const MOST_APART = 18;
/** A quick search takes no more steps, which is some milliseconds. They are enough for any table of 15 players. */
const QUICK_STEPS = 3_000_000;
const PROGRESS_STEP = 1024;

/** The partition with the greatest total, and of those one with the fewest parts. Each part is a coalition. */
export function bestPartition(table: Table, onProgress: OnProgress): number[] {
  const isShort = table.isNarrow && table.largest * BigInt(table.size) <= Number.MAX_SAFE_INTEGER;
  const values = isShort ? Float64Array.from(table.numbers) : Array.from(table.numbers, (_, S) => table.at(S));
  return partition(values as unknown as Whole[], Infinity, (done) => {
    if (done % PROGRESS_STEP === 1) onProgress({ phase: 'partitions', done, total: table.all });
    return true;
  });
}

/**
 * A good partition, found in doubles. Payoffs that nearly hold rule out most of the search: raised alike until no
 * coalition gains more than its members get, they bound what the players who are left can add.
 */
export function goodPartition(table: Table, payoffs: readonly number[]): number[] {
  const values = Float64Array.from(table.numbers);
  const [paid, sizes] = [payoffs, payoffs.map(() => 1)].map((terms) => subsetSumsInDoubles(terms));
  let raise = 0;
  for (let S = 1; S <= table.all; S++) raise = Math.max(raise, (values[S] - paid[S]) / sizes[S]);
  return partition(values as unknown as Whole[], QUICK_STEPS, (covered, best) => {
    const rest = table.all ^ covered;
    return best[covered] + paid[rest] + raise * sizes[rest] > best[table.all];
  });
}

/** Each next part holds the first player who is in none yet. Once the steps are used up, it holds all of those. */
function partition(values: Whole[], steps: number, goesOn: (covered: number, best: Whole[]) => boolean): number[] {
  const all = values.length - 1;
  // By coalition: the total of its best partition so far, the number of parts, and those before the last, together.
  const best = values.slice();
  const counts = new Uint8Array(values.length).fill(1);
  const earlier = new Int32Array(values.length);
  let left = steps;
  for (let covered = 1; covered < all; covered += 2) {
    if (!goesOn(covered, best)) continue;
    const [rest, sofar, count] = [all ^ covered, best[covered], counts[covered] + 1];
    const first = rest & -rest;
    for (let others = rest ^ first; ; others = (others - 1) & (rest ^ first)) {
      const union = covered | first | others;
      const total = sofar + values[first | others];
      if (total >= best[union] && (total > best[union] || count < counts[union])) {
        best[union] = total;
        counts[union] = count;
        earlier[union] = covered;
      }
      if (others === 0 || left-- <= 0) break;
    }
  }
  const parts: number[] = [];
  for (let union = all; union !== 0; union = earlier[union]) parts.unshift(union ^ earlier[union]);
  return parts;
}
