// The rules that people compare with, and the tables that need the most memory.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sizeOf } from '../src/table/coalition.ts';
import type { Bench } from './bench.ts';
import { edgeListOf, sparse, upTo, type Weight } from './families.ts';
import type { Job } from './job-section.ts';
import { arrayArguments, random, vectorArguments } from './tables.ts';

const SIZE = 20;

/** A key of 1 to 20. Single players are worth 0 in the random table, so own values are no key there. */
function keyArguments({ scratch }: Bench): string[] {
  const file = join(scratch, 'key.csv');
  writeFileSync(file, ['player,amount', ...Array.from({ length: SIZE }, (_, i) => `${i + 1},${i + 1}`)].join('\n'));
  return ['--key', file];
}

/** The random table, with so much for all players together that every rule has a solution. */
function rich(): Float64Array {
  return random(SIZE).with(-1, 100 * SIZE);
}

/** Its values as the savings of players who would pay 200 each. */
function costArguments(size: number, { scratch }: Bench): string[] {
  const costs = random(size).map((saving, coalition) => 200 * sizeOf(coalition) - saving);
  return [...vectorArguments(costs, scratch), '--cost'];
}

function graphFile(size: number, weight: Weight, { scratch }: Bench): string {
  const file = join(scratch, 'graph.csv');
  writeFileSync(file, edgeListOf(sparse(size, 4 * size, weight)));
  return file;
}

const digits =
  (count: number): Weight =>
  (draw) =>
    10n ** BigInt(count - 1) * BigInt(1 + draw(9)) + BigInt(draw(1000));

const onTable = (rule: string, values: () => Float64Array, more?: (bench: Bench) => string[]): Job => ({
  name: `rules: ${rule}`,
  make: (bench) => ['solve', ...vectorArguments(values(), bench.scratch), '--rule', rule, ...(more?.(bench) ?? [])],
  target: 40,
});

export const RULE_JOBS: readonly Job[] = [
  ...['equal', 'banzhaf', 'nearest-stable'].map((rule) => onTable(rule, () => random(SIZE))),
  ...['proportional', 'equal-profit'].map((rule) => onTable(rule, () => random(SIZE), keyArguments)),
  ...['marginal', 'gately', 'tau'].map((rule) => onTable(rule, rich)),
  {
    name: 'rules: cost-nucleon',
    make: (bench) => ['solve', ...costArguments(SIZE, bench), '--rule', 'cost-nucleon'],
    target: 40,
  },
  {
    name: 'rules: compare --rules all',
    make: (bench) => [
      'compare',
      ...vectorArguments(random(SIZE), bench.scratch),
      '--rules',
      'all',
      ...keyArguments(bench),
    ],
    target: 150,
  },
  {
    name: 'rules: 1,000 samples of rides-amsterdam.csv',
    make: ({ data }) => ['solve', join(data, 'rides-amsterdam.csv'), '--rule', 'shapley', '--samples', '1000'],
    target: 400,
  },
];

export const ARRAY_JOBS: readonly Job[] = (
  [
    [28, { target: 400 }],
    [30, { megabytes: 4_000, large: true }],
  ] as const
).flatMap(([size, limits]) =>
  ['nucleon', 'nucleolus'].map(
    (rule): Job => ({
      name: `int16: ${rule}, ${size} players`,
      make: ({ scratch }) => ['solve', ...arrayArguments(size, scratch), '--rule', rule],
      ...limits,
    }),
  ),
);

export const MEMORY_JOBS: readonly Job[] = [
  { name: 'memory: nucleon, cost table of 26', make: (bench) => ['solve', ...costArguments(26, bench)], large: true },
  ...(
    [
      [26, '6', upTo(999_999)],
      [22, '700', digits(700)],
      [20, '2,000', digits(2000)],
    ] as const
  ).map(
    ([size, length, weight]): Job => ({
      name: `memory: Shapley value, graph of ${size}, weights of ${length} digits`,
      make: (bench) => ['solve', graphFile(size, weight, bench), '--rule', 'shapley'],
      large: true,
    }),
  ),
];
