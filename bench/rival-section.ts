// This build beside that of another checkout, with --beside. The targets are for commit ab5528d.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Bench, markdownTable, verdict } from './bench.ts';
import { edgeListOf, type Sample, sortingMarket, sparse, upTo } from './families.ts';
import { COMMAND, median, timeCommand } from './measure.ts';

interface Race {
  /** Of a file in the data folder, unless there is a `make`. */
  readonly name: string;
  readonly make?: () => Sample;
  readonly args?: readonly string[];
  readonly runs: number;
  /** The most time that this build may take, over that of the other. */
  readonly target?: number;
  readonly large?: boolean;
}

/** The most memory that this build may take, over that of the other. */
const MOST_MEMORY = 1.1;

const RACES: readonly Race[] = [
  { name: 'reference.csv.gz', runs: 11, target: 0.9 },
  { name: 'nearly-additive.csv.gz', runs: 3, target: 0.35 },
  { name: 'two-prices-3000.csv.gz', runs: 3, target: 0.25 },
  { name: 'dense-rides.csv', args: ['--game', 'groups'], runs: 3, target: 0.3 },
  { name: 'pool-first-64.wmd', args: ['--cycles', '3'], runs: 3, target: 0.3 },
  { name: 'sorting market', make: () => sortingMarket(1_000), runs: 5 },
  {
    name: '100,000 random players',
    make: () => sparse(100_000, 500_000, upTo(1_000_000)),
    args: ['--csv'],
    runs: 3,
    target: 0.9,
    large: true,
  },
];

/** The two take turns, and must give the same payoffs. */
export function rivalSection({ wants, scratch, data }: Bench, checkout: string): void {
  const print = markdownTable(['input', 'the other (s)', 'command (s)', 'ratio', 'target', 'ratio of MB']);
  // Loading extra certificates would add the same time to both, so they get none.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  for (const { name, make, args = [], runs, target, large = false } of RACES) {
    if (!wants({ name: `beside: ${name}`, large })) continue;
    const file = make ? join(scratch, 'game.csv') : join(data, name);
    if (make) writeFileSync(file, edgeListOf(make()));
    if (!existsSync(file)) {
      print([name, 'not measured: name the folder of its file with --data', '', '', '', '']);
      continue;
    }
    const run = (command: string) => ({
      ...timeCommand(['solve', file, ...args], scratch, 1, command, env),
      payoffs: payoffsIn(readFileSync(join(scratch, 'result'), 'utf8')),
    });
    const pairs = Array.from({ length: runs }, () => ({
      other: run(join(checkout, 'dist/cli.js')),
      own: run(COMMAND),
    }));
    if (pairs.some(({ other, own }) => other.payoffs !== own.payoffs)) throw new Error(`${name}: the payoffs differ`);

    const ratio = median(pairs.map(({ other, own }) => own.seconds / other.seconds));
    const memory = median(pairs.map(({ other, own }) => own.megabytes / other.megabytes));
    print([
      name,
      median(pairs.map(({ other }) => other.seconds)).toFixed(2),
      median(pairs.map(({ own }) => own.seconds)).toFixed(2),
      ratio.toFixed(2),
      target === undefined ? '' : verdict(String(target), ratio <= target && memory <= MOST_MEMORY),
      memory.toFixed(2),
    ]);
  }
}

/** Each player with its payoff, from JSON or CSV. Partners are left out, as several matchings may be best. */
function payoffsIn(output: string): string {
  if (!output.startsWith('{')) return output.replace(/^([^,]*,[^,\n]*).*$/gm, '$1');
  const { payoffs } = JSON.parse(output) as { payoffs: { player: string; exact: string }[] };
  return payoffs.map(({ player, exact }) => `${player},${exact}`).join('\n');
}
