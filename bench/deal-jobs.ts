// What follows a split: which values matter, who should cooperate, and amounts to be paid.
import { sizeOf } from '../src/table/coalition.ts';
import type { Job } from './job-section.ts';
import { random, vectorArguments } from './tables.ts';

/** All together gain so much that the core has room. */
function stable(size: number): Float64Array {
  return random(size).with(-1, 100 * size);
}

/** Values of up to 20 digits, which the search for a partition cannot hold as doubles. */
function long(size: number): Float64Array {
  return random(size).map((value, coalition) => value * 2 ** 56 + sizeOf(coalition) * 2 ** 20);
}

const job = (name: string, values: () => Float64Array, [command, ...options]: string[], limit: Partial<Job>): Job => ({
  name: `deals: ${name}`,
  make: ({ scratch }) => [command, ...vectorArguments(values(), scratch), ...options],
  ...limit,
});

export const DEAL_JOBS: readonly Job[] = [
  ...['nucleon', 'nucleolus', 'shapley'].map((rule) =>
    job(`sensitivity, ${rule}, 10 players`, () => random(10), ['sensitivity', '--rule', rule], { target: 200 }),
  ),
  job('sensitivity, 10 players with a core', () => stable(10), ['sensitivity'], { target: 200 }),
  job('sensitivity, 12 players', () => random(12), ['sensitivity'], { large: true }),
  job('--apart, 18 players', () => random(18), ['solve', '--apart'], { target: 200 }),
  job('--apart, 18 players, long values', () => long(18), ['solve', '--apart'], { large: true }),
  job('--round 0, 20 players with a core', () => stable(20), ['solve', '--round', '0'], { target: 40 }),
];
