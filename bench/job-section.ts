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
  /** Run once, and only with --large. */
  readonly large?: boolean;
}

export function jobSection(bench: Bench, jobs: readonly Job[]): void {
  const print = markdownTable(['job', 'command (s)', 'in U', 'target', 'MB']);
  for (const { name, make, target, large } of jobs.filter(bench.wants)) {
    const args = make(bench);
    if (!existsSync(args[1])) {
      print([name, 'not measured: name the folder of its file with --data', '', '', '']);
      continue;
    }
    const { seconds, megabytes, unit } = bench.withUnit(() => timeCommand(args, bench.scratch, large ? 1 : 3));
    print([
      name,
      seconds.toFixed(2),
      (seconds / unit).toFixed(0),
      target === undefined ? '' : verdict(String(target), seconds <= target * unit && megabytes <= MOST_MEGABYTES),
      megabytes.toFixed(0),
    ]);
  }
}
