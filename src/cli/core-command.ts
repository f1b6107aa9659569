import type { Command } from 'commander';
import { core } from '../rules/core.ts';
import { coreText } from '../write/core-text.ts';
import { coreCsv } from '../write/csv.ts';
import { addInputOptions } from './input.ts';
import { addOutputOptions } from './output.ts';
import { answer, type Flags, gameCommand } from './run.ts';

export function addCoreCommand(program: Command): void {
  const command = gameCommand(program, 'core', 'is the core empty; the least ε of each ε-core');
  addInputOptions(addOutputOptions(command, 'tax, epsilon'));
  command.action((path: string, flags: Flags) =>
    answer([path], flags, ({ game, onProgress }) => {
      const result = core(game, { onProgress });
      return { result, text: (setting) => coreText(setting, result), csv: () => coreCsv(result, flags) };
    }),
  );
}
