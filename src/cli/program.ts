// The commands that answer and end, and how a command line is run.

import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { printable } from '../text.ts';
import * as commands from './commands.ts';
import { failureOf } from './failure.ts';
import { addNextCommand } from './next-command.ts';
import type { Surroundings } from './surroundings.ts';
import { addTemplateCommand } from './template-command.ts';
import { addVerifyCommand } from './verify-command.ts';

const COMMANDS = new Map<string, (program: Command, surroundings: Surroundings) => void>([
  ['solve', commands.addSolveCommand],
  ['compare', commands.addCompareCommand],
  ['core', commands.addCoreCommand],
  ['check', commands.addCheckCommand],
  ['explain', commands.addExplainCommand],
  ['whatif', commands.addWhatifCommand],
  ['sensitivity', commands.addSensitivityCommand],
  ['report', commands.addReportCommand],
  ['table', commands.addTableCommand],
  ['template', addTemplateCommand],
  ['next', addNextCommand],
  ['verify', addVerifyCommand],
]);

const FIRST_STEPS = `
From a blank sheet to a report on a shared cost:
  nucleon template Alder Birch Cedar --cost -o costs.xlsx   then fill it in
  nucleon report costs.xlsx --cost -o report.html

Or do the same in a browser:
  nucleon web`;

/** If the first argument names a command, only that one is set up: all of them take half as long as solving a small game. */
export function makeProgram(surroundings: Surroundings, firstArgument = ''): Command {
  const program = new Command('nucleon')
    .description('Divide a joint gain or cost fairly and exactly.')
    .version(manifest.version)
    .configureOutput({
      writeOut: (text) => surroundings.inform(text),
      writeErr: (text) => surroundings.complain(text),
      outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
    })
    .exitOverride()
    .addHelpText('after', FIRST_STEPS);
  const named = COMMANDS.get(firstArgument);
  for (const addCommand of named ? [named] : COMMANDS.values()) addCommand(program, surroundings);
  return program;
}

/** Any failure becomes a message and an exit code. */
export async function runProgram(program: Command, args: readonly string[], surroundings: Surroundings): Promise<void> {
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    const { code, message } = failureOf(error, surroundings.wording);
    surroundings.complain(message);
    surroundings.setExitCode(code);
  }
}
