// Shared rides and kidney pools.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Job } from './job-section.ts';
import { rides } from './rides.ts';

const POOL = '00036-00000161.wmd';
const NODES_IN_POOL = 268;

function onRides(name: string, text: () => string, more: Partial<Job> = {}): Job {
  return {
    name: `groups: ${name}`,
    make({ scratch }) {
      const file = join(scratch, 'rides.csv');
      writeFileSync(file, text());
      return ['solve', file, '--game', 'groups', '--cost'];
    },
    ...more,
  };
}

/** Every ride costs the same, so that a group saves 1 for each rider but the first. */
const atOnePrice = (text: string): string => text.replace(/,\d+$/gm, ',1');
const onlyPairs = (text: string): string => text.replace(/^.*\+.*\+.*\n/gm, '');

export const GROUP_JOBS: readonly Job[] = [
  {
    name: 'groups: exmas-rides.csv',
    make: ({ data }) => [
      'solve',
      join(data, 'exmas-rides.csv'),
      ...'--game groups --cost --columns indexes --weight u_veh --duplicates min'.split(' '),
    ],
    target: 100,
  },
  onRides('3,000 riders', () => rides(3000)),
  onRides('30,000 riders', () => rides(30_000), { growth: ['groups: 3,000 riders', 20] }),
  onRides('30,000 riders, pairs only', () => onlyPairs(rides(30_000))),
  {
    name: `groups: four owners of ${POOL}, cycles of three`,
    make({ data, scratch }) {
      const owners = join(scratch, 'owners.csv');
      const rows = Array.from({ length: NODES_IN_POOL }, (_, node) => `${node + 1},country ${(node % 4) + 1}`);
      writeFileSync(owners, ['node,owner', ...rows].join('\n'));
      return ['solve', join(data, POOL), '--cycles', '3', '--owners', owners];
    },
    target: 600,
  },
  {
    name: 'groups: pool-first-128.wmd, cycles of three',
    make: ({ data }) => ['solve', join(data, 'pool-first-128.wmd'), '--cycles', '3'],
    target: 1500,
  },
  onRides('500 riders, equal gains', () => atOnePrice(rides(500)), { large: true }),
  onRides('400 riders in one dense cluster', () => rides(400, 0.2), { large: true }),
];
