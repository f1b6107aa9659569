// Long tours, carriers, and many owners.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Job } from './job-section.ts';

/** The nodes from `first` to `last` are dealt out to so many owners in turn. */
interface Owners {
  readonly count: number;
  readonly first: number;
  readonly last: number;
}

function job(name: string, file: string, options: string, target: number | undefined, owners?: Owners): Job {
  return {
    name: `routes: ${name}`,
    ...(target && { target }),
    large: (target ?? Infinity) > 2000,
    make({ data, scratch }) {
      const args = ['solve', join(data, file), ...options.split(' ')];
      if (!owners) return args;
      const { count, first, last } = owners;
      const rows = Array.from({ length: last - first + 1 }, (_, k) => `${first + k},owner ${(k % count) + 1}`);
      writeFileSync(join(scratch, 'owners.csv'), ['node,owner', ...rows].join('\n'));
      return [...args, '--owners', join(scratch, 'owners.csv')];
    },
  };
}

const POOL = '00036-00000161.wmd';
const inPool = (count: number, target?: number): Job =>
  job(`${count} owners of ${POOL}, cycles of three`, POOL, '--cycles 3 --rule nucleolus', target, {
    count,
    first: 1,
    last: 268,
  });

export const ROUTE_JOBS: readonly Job[] = [
  job('nucleolus of bays29.tsp', 'bays29.tsp', '--rule nucleolus', 200),
  job('nucleolus of berlin52.tsp', 'berlin52.tsp', '--rule nucleolus', 5000),
  job('six carriers in berlin52.tsp', 'berlin52.tsp', '--rule nucleolus', 400, { count: 6, first: 2, last: 52 }),
  job('four carriers in A-n32-k5.vrp', 'A-n32-k5.vrp', '--rule nucleolus', 600, { count: 4, first: 2, last: 32 }),
  inPool(15, 2000),
  inPool(30),
];
