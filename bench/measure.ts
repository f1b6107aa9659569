// The three stopwatches: LEMON's matching, our matching, and our whole process.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { MatchingGame } from '../src/games/matching/game.ts';
import { bestMatching } from '../src/matching/best.ts';

export const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export const COMMAND = beside('../dist/cli.js');
/** Enough for the whole result of a table. */
const OPENING_BYTES = 100_000;
/** LEMON's sums must fit its 64-bit integers. */
const LARGEST_FOR_LEMON = 10n ** 12n;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function secondsOf(work: () => void): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

function medianSeconds(runs: number, work: () => void): number {
  return median(Array.from({ length: runs }, () => secondsOf(work)));
}

export function compileLemon(folder: string): string {
  const program = join(folder, 'lemon');
  const { status } = spawnSync('g++', ['-O2', '-w', beside('lemon.cpp'), '-o', program, '-llemon'], {
    stdio: 'inherit',
  });
  if (status !== 0) throw new Error('The benchmark needs g++ and LEMON. On Debian: apt-get install g++ liblemon-dev');
  return program;
}

/** The least time of some runs. Undefined if the weights are too large for LEMON. */
export function timeLemon(
  program: string,
  { graph, weights }: MatchingGame,
  runs: number,
): { seconds: number; weight: bigint } | undefined {
  if (weights.some((weight) => weight > LARGEST_FOR_LEMON)) return undefined;
  const edges = weights.map((weight, e) => `${graph.ends[2 * e]} ${graph.ends[2 * e + 1]} ${weight}\n`);
  const input = `${graph.size} ${weights.length}\n${edges.join('')}`;
  const output = execFileSync(program, [String(runs)], { input, encoding: 'utf8' });
  const results = output.trim().split('\n');
  return {
    seconds: Math.min(...results.map((line) => Number(line.split(' ')[1]))),
    weight: BigInt(results[0].split(' ')[0]),
  };
}

export function timeMatching({ graph, weights }: MatchingGame, runs: number): number {
  return medianSeconds(runs, () => bestMatching(graph, weights));
}

/** A command, with `--json` unless it has `--csv`, from the start of the process to the last byte of its output. */
export function timeCommand(
  commandArgs: readonly string[],
  scratch: string,
  runs: number,
  command = COMMAND,
  env = process.env,
): { seconds: number; megabytes: number; opening: string } {
  const form = commandArgs.includes('--csv') ? [] : ['--json'];
  const args = ['--require', beside('peak-memory.cjs'), command, ...commandArgs, ...form];
  const outputFile = join(scratch, 'result');
  let megabytes = 0;
  const seconds = medianSeconds(runs, () => {
    const stdout = openSync(outputFile, 'w');
    const { status, stderr, output } = spawnSync(process.execPath, args, {
      env,
      stdio: ['ignore', stdout, 'pipe', 'pipe'],
    });
    closeSync(stdout);
    if (status !== 0) throw new Error(`nucleon ${commandArgs.join(' ')} failed: ${stderr}`);
    megabytes = Math.max(megabytes, (Number(output[3]) * 1024) / 1e6);
  });

  const opening = Buffer.alloc(OPENING_BYTES);
  const written = openSync(outputFile, 'r');
  const length = readSync(written, opening);
  closeSync(written);
  return { seconds, megabytes, opening: opening.toString('utf8', 0, length) };
}
