import { basename } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../errors.ts';
import { addInputOptions } from './input.ts';
import { outputOption } from './output.ts';
import { addRuleOptions, type RuleFlags } from './rule-options.ts';
import { type Flags, gameCommand, run } from './run.ts';

export function addReportCommand(program: Command): void {
  const command = addRuleOptions(gameCommand(program, 'report', 'all of it, with pictures, as one HTML file'));
  command.addOption(outputOption('the file to write, whole or not at all, such as report.html'));
  addInputOptions(command).action(async (path: string, flags: Flags & RuleFlags) => {
    checkDestination(flags.output);
    await run([path], flags, async ({ game, onProgress }) => {
      // The other commands should not pay for loading the drawing code.
      const { report } = await import('../report/report.ts');
      const { rule, maximize } = flags;
      return [report(game, { rule, maximize, name: path === '-' ? undefined : basename(path), onProgress })];
    });
  });
}

function checkDestination(output: string | undefined): void {
  if (output === undefined && process.stdout.isTTY) {
    throw new InputError('a report is an HTML file. Name it, as in -o report.html.');
  }
  if (/\.(?:pdf|png|svg|csv|json)$/i.test(output ?? '')) {
    throw new InputError('a report is an HTML file. Name it like report.html; a browser can print it as PDF.');
  }
}
