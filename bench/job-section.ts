// Whole commands, each against a target in U.
import { existsSync } from 'node:fs';
import { type Bench, markdownTable, verdict } from './bench.ts';
import { MOST_MEGABYTES } from './inputs.ts';
import { timeCommand } from './measure.ts';

export interface Job {
  readonly name: string;
  /** Writes any files, and gives the command, the game's file and the options. */
  make(bench: Bench): string[];
  /** The most that the whole process may take, in U. */
  readonly target?: number;
  /** The most memory that it may take, in place of `MOST_MEGABYTES`. */
  readonly megabytes?: number;
  /** The name of an earlier job, and how many times as long as that this one may take. */
  readonly growth?: readonly [name: string, most: number];
  /** Run once, and only with --large. */
  readonly large?: boolean;
}

export function jobSection(bench: Bench, jobs: readonly Job[]): void {
  const print = markdownTable(['job', 'command (s)', 'in U', 'target', 'MB']);
  const times = new Map<string, number>();
  for (const { name, make, target, growth, large, megabytes: room } of jobs.filter(bench.wants)) {
    const args = make(bench);
    if (!existsSync(args[1])) {
      print([name, 'not measured: name the folder of its file with --data', '', '', '']);
      continue;
    }
    const { seconds, megabytes, unit } = bench.withUnit(() => timeCommand(args, bench.scratch, large ? 1 : 3));
    const units = seconds / unit;
    times.set(name, units);
    const isSmall = megabytes <= (room ?? MOST_MEGABYTES);
    const ratio = units / (times.get(growth?.[0] ?? '') ?? Number.NaN);
    let cell = room ? verdict(`${room} MB`, isSmall) : '';
    if (target !== undefined) cell = verdict(String(target), units <= target && isSmall);
    else if (growth && ratio > 0) {
      cell = verdict(`${growth[1]} × the smaller (${ratio.toFixed(1)})`, ratio <= growth[1] && isSmall);
    }
    print([name, seconds.toFixed(2), units.toFixed(0), cell, megabytes.toFixed(0)]);
  }
}
