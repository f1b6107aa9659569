// Votes, claims, airports, tours and trees.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Random, seeded } from './families.ts';
import type { Job } from './job-section.ts';

/** The weights of the Treaty of Nice. The quota is 255. */
const COUNCIL = [29, 29, 29, 29, 27, 27, 14, 13, 12, 12, 12, 12, 12, 10, 10, 10, 7, 7, 7, 7, 7, 4, 4, 4, 4, 4, 3];

const DOUBLE_MAJORITY = '--quota 65% --head-count 55%';

type Cells = (i: number, random: Random) => readonly number[];

/** In `options`, HALF stands for just over half the sum of the first numbers. */
function job(name: string, header: string, count: number, cells: Cells, options: string, target?: number): Job {
  return {
    name: `classics: ${name}`,
    ...(target && { target }),
    make({ scratch }) {
      const [file, random] = [join(scratch, 'classic.csv'), seeded(1998)];
      const rows = Array.from({ length: count }, (_, i) => cells(i, random));
      writeFileSync(file, [header, ...rows.map((row, i) => `p${i},${row}`)].join('\n'));
      const half = Math.floor(rows.reduce((sum, [amount]) => sum + amount, 0) / 2) + 1;
      return ['solve', file, '--game', ...options.replace('HALF', String(half)).split(' ')];
    },
  };
}

const upTo =
  (most: number): Cells =>
  (_, random) => [1 + random(most)];
const falling =
  (most: number): Cells =>
  (i) => [Math.ceil(most / (i + 1))];
const place: Cells = (i, random) => [random(1000), random(1000), i && 1 + random(5)];
const vote = (name: string, count: number, cells: Cells, rule: string, target?: number): Job =>
  job(`${rule}, ${name}`, 'party,seats', count, cells, `voting --quota HALF --rule ${rule}`, target);
const bank = (rule: string, target: number): Job => ({
  name: `classics: ${rule}, aiib-votes.csv`,
  target,
  make: ({ data }) => [
    'solve',
    join(data, 'aiib-votes.csv'),
    ...`--game voting --quota majority --rule ${rule}`.split(' '),
  ],
});
const asCore = ({ name, make }: Job): Job => ({
  name: name.replace(/\w+,/, 'core,'),
  make: (bench) => make(bench).slice(0, -2).with(0, 'core'),
  growth: [name, 1.5],
});
const map = (name: string, count: number, options: string, target?: number): Job =>
  job(`nucleon, ${name}`, 'place,x,y,demand', count + 1, place, options, target);

export const CLASSIC_JOBS: readonly Job[] = [
  job('nucleolus, EU Council', 'state,votes', 27, (i) => [COUNCIL[i]], 'voting --quota 255 --rule nucleolus', 100),
  ...['nucleolus', 'nucleon', 'shapley'].map((rule) => vote('vote of 100, weights to 50', 100, upTo(50), rule, 1000)),
  asCore(vote('vote of 100, weights to 50', 100, upTo(50), 'nucleon')),
  vote('vote of 100, weights 1,000/i', 100, falling(1000), 'nucleolus', 1000),
  bank('banzhaf', 20),
  bank('shapley', 1200),
  vote('190 members, 5,000,000 votes', 190, upTo(52_631), 'banzhaf', 300),
  { ...vote('190 members, weights 850,000/i', 190, falling(850_000), 'shapley'), large: true, megabytes: 2000 },
  vote('vote of 40, weights to 10^9', 40, upTo(1e9), 'shapley'),
  job('nucleolus, double majority of 27', 'state,votes', 27, upTo(8e7), `voting ${DOUBLE_MAJORITY} --rule nucleolus`),
  job('nucleolus, 100,000 claims', 'name,claim', 100_000, upTo(1e6), 'claims --estate HALF --rule nucleolus'),
  job('nucleolus, 100,000 airport users', 'name,cost', 100_000, upTo(1e6), 'airport --rule nucleolus'),
  job('shapley, 100,000 airport users, 100 costs', 'name,cost', 100_000, upTo(100), 'airport --rule shapley'),
  map('tour of 18', 18, 'tour', 100),
  map('tour of 20', 20, 'tour'),
  map('tour of 18 with a capacity', 18, 'tour --capacity 15'),
  map('tree of 22', 22, 'tree'),
];
