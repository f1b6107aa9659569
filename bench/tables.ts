// The tables of the benchmark, as values by bit mask.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sizeOf } from '../src/table/coalition.ts';
import { type Random, seeded } from './families.ts';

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

/** The same for the random table as int16 in a .npy file, which is written piece by piece. */
export function arrayArguments(size: number, folder: string): string[] {
  const file = join(folder, 'vector.npy');
  const header = `{'descr': '<i2', 'fortran_order': False, 'shape': (${2 ** size - 1},), }`;
  writeFileSync(file, `\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, 'latin1');
  const worth = randomWorth();
  for (let first = 1; first < 2 ** size; first += VALUES_PER_WRITE) {
    const piece = new Int16Array(Math.min(VALUES_PER_WRITE, 2 ** size - first));
    for (let i = 0; i < piece.length; i++) piece[i] = worth(first + i);
    appendFileSync(file, new Uint8Array(piece.buffer));
  }
  return [file, '--order', 'binary'];
}

function tableOf(size: number, worth: (coalition: number) => number): Float64Array {
  return new Float64Array(2 ** size).map((_, coalition) => worth(coalition));
}

/** v(S) is uniform in 1 to 100·|S|, and single players are worth 0. */
function randomWorth(draw = seeded(1998)): (coalition: number) => number {
  return (coalition) => {
    const size = sizeOf(coalition);
    return size < 2 ? 0 : 1 + draw(100 * size);
  };
}

export function random(size: number, draw?: Random): Float64Array {
  return tableOf(size, randomWorth(draw));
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
