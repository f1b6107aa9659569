import type { Command } from 'commander';
import { compare } from '../questions/compare.ts';
import { compareText } from '../write/compare-text.ts';
import { compareCsv } from '../write/csv.ts';
import { addInputOptions } from './input.ts';
import { addOutputOptions } from './output.ts';
import { answer, type Flags, gameCommand } from './run.ts';

export function addCompareCommand(program: Command): void {
  const command = gameCommand(program, 'compare', 'every rule that applies, side by side');
  addInputOptions(addOutputOptions(command, 'player, and a column for each rule'));
  command.action((path: string, flags: Flags) =>
    answer([path], flags, ({ game, onProgress, warn }) => {
      const result = compare(game, { onProgress });
      const csv = (): Iterable<string> => {
        warn(result.skipped.map(({ rule, reason }) => `no ${rule}: ${reason}.`));
        return compareCsv(game, result, flags);
      };
      return { result, text: (setting) => compareText(setting, result), csv };
    }),
  );
}
