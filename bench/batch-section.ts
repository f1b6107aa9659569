import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Bench, markdownTable, verdict } from './bench.ts';
import { seeded } from './families.ts';
import { beside, COMMAND, median, secondsOf } from './measure.ts';
import { random } from './tables.ts';

const PLAYERS = 8;
const GAMES = 1000;
const MOST_STARTS = 25;
const ROUNDS = 5;
const STARTS_IN_A_ROUND = 5;
/** By the first of these numbers of requests, the heap has grown to its working size. */
const LONG_RUNS = [5000, 50_000];
const MOST_GROWTH = 1.25;
const OPTIONS = ['--order', 'binary'];

/** Many small games through `batch`: their time beside that of single starts, and the memory of a long run. */
export function batchSection({ wants, scratch }: Bench): void {
  if (!wants({ name: 'batch' })) return;
  const draw = seeded(1998);
  const games = Array.from({ length: GAMES }, () => random(PLAYERS, draw).join('\n'));
  const file = join(scratch, 'small.txt');
  writeFileSync(file, games[0]);
  const startOnce = (): number =>
    secondsOf(() => spawnSync(process.execPath, [COMMAND, 'solve', file, ...OPTIONS, '--json']));
  // The two take turns, so that both meet the same noise.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    start: median(Array.from({ length: STARTS_IN_A_ROUND }, startOnce)),
    batch: runBatch(games, GAMES).seconds,
  }));
  const [start, batch] = [median(rounds.map(({ start }) => start)), median(rounds.map(({ batch }) => batch))];
  markdownTable(['input', 'one start (s)', 'batch (s)', 'in starts', 'target'])([
    `batch: ${GAMES} games of ${PLAYERS} players`,
    start.toFixed(3),
    batch.toFixed(2),
    (batch / start).toFixed(1),
    verdict(String(MOST_STARTS), batch <= MOST_STARTS * start),
  ]);

  const [few, many] = LONG_RUNS.map((count) => runBatch(games, count).megabytes);
  markdownTable(['input', 'requests', 'MB', 'MB ×', 'target'])([
    'batch: memory',
    LONG_RUNS.join(' → '),
    `${few.toFixed(0)} → ${many.toFixed(0)}`,
    (many / few).toFixed(2),
    verdict(String(MOST_GROWTH), many <= MOST_GROWTH * few),
  ]);
}

function runBatch(games: readonly string[], count: number): { seconds: number; megabytes: number } {
  const requestOf = (id: number): object => ({
    id,
    args: ['solve', `g${id}`, ...OPTIONS],
    files: { [`g${id}`]: games[id % games.length] },
  });
  const input = Array.from({ length: count }, (_, id) => `${JSON.stringify(requestOf(id))}\n`).join('');
  const args = ['--require', beside('peak-memory.cjs'), COMMAND, 'batch'];
  const begun = performance.now();
  const { stdout, output } = spawnSync(process.execPath, args, {
    input,
    stdio: ['pipe', 'pipe', 'inherit', 'pipe'],
    maxBuffer: 2 ** 29,
  });
  const seconds = (performance.now() - begun) / 1000;
  const solved = String(stdout).match(/^\{"id": \d+, "exit": 0, "result": \{"rule"/gm)?.length;
  if (solved !== count) throw new Error(`nucleon batch solved ${solved ?? 0} of ${count} games.`);
  return { seconds, megabytes: (Number(output[3]) * 1024) / 1e6 };
}
