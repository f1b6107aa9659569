import type { Command } from 'commander';
import { core } from '../questions/core.ts';
import { coreText } from '../write/core-text.ts';
import { coreCsv } from '../write/csv.ts';
import { addInputOptions } from './input.ts';
import { addOutputOptions } from './output.ts';
import { answer, type Flags, gameCommand } from './run.ts';

export function addCoreCommand(program: Command): void {
  const command = gameCommand(program, 'core', 'is the core empty; the least ε of each ε-core');
  addInputOptions(addOutputOptions(command, 'tax, epsilon'));
  command.action((path: string, flags: Flags) =>
    answer([path], flags, ({ game, onProgress, warn }) => {
      const result = core(game, { onProgress });
      const csv = (): Iterable<string> => {
        warn(result.skipped.map(({ tax, reason }) => `as for the least ${tax} ε, ${reason}.`));
        return coreCsv(result, flags);
      };
      return { result, text: (setting) => coreText(setting, result), csv };
    }),
  );
}
