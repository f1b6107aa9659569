// The tables of the benchmark, as values by bit mask.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sizeOf } from '../src/table/coalition.ts';
import { seeded } from './families.ts';

export interface TableInput {
  readonly name: string;
  readonly make: () => Float64Array;
  /** The most that the whole process may take for each of the two rules, in U. */
  readonly target?: number;
  /** Run once, and only with --large. */
  readonly large?: boolean;
}

const VALUES_PER_WRITE = 1 << 20;

/** Writes a table to a file, and gives the arguments that read it. */
export function vectorArguments(values: Float64Array, folder: string): string[] {
  const file = join(folder, 'vector.txt');
  writeFileSync(file, '');
  for (let i = 1; i < values.length; i += VALUES_PER_WRITE) {
    appendFileSync(file, `${values.subarray(i, i + VALUES_PER_WRITE).join('\n')}\n`);
  }
  return [file, '--order', 'binary'];
}

function tableOf(size: number, worth: (coalition: number) => number): Float64Array {
  return new Float64Array(2 ** size).map((_, coalition) => worth(coalition));
}

/** v(S) is uniform in 1 to 100·|S|, and single players are worth 0. */
export function random(size: number, draw = seeded(1998)): Float64Array {
  return tableOf(size, (coalition) => (sizeOf(coalition) < 2 ? 0 : 1 + draw(100 * sizeOf(coalition))));
}

/** The matching game of a path with unit weights. */
function unitPath(size: number): Float64Array {
  return tableOf(size, (coalition) => {
    let pairs = 0;
    for (let rest = coalition; rest > 0; rest >>= (rest & 3) === 3 ? 2 : 1) if ((rest & 3) === 3) pairs++;
    return pairs;
  });
}

/** A function of the sum of one number per player, which is from 1 to 20, and of the sum of all. */
function ofSum(size: number, worth: (sum: number, all: number) => number): Float64Array {
  const draw = seeded(1998);
  const numbers = Array.from({ length: size }, () => 1 + draw(20));
  const sumOf = (coalition: number): number =>
    numbers.reduce((sum, number, i) => sum + ((coalition >> i) & 1) * number, 0);
  const all = sumOf(2 ** size - 1);
  return tableOf(size, (coalition) => worth(sumOf(coalition), all));
}

export const TABLES: readonly TableInput[] = [
  { name: 'random table', make: () => random(20), target: 30 },
  { name: 'table of the unit path', make: () => unitPath(20), target: 60 },
  { name: 'table of a weighted vote', make: () => ofSum(20, (sum, all) => Number(2 * sum > all)) },
  { name: 'convex table', make: () => ofSum(20, (sum) => sum * sum) },
  { name: 'random table, larger', make: () => random(24), target: 60 },
  { name: 'random table, largest', make: () => random(26), large: true },
];
