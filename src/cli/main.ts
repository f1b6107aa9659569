#!/usr/bin/env node
import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { printable } from '../text.ts';
import { addCheckCommand } from './check-command.ts';
import {
  addCompareCommand,
  addCoreCommand,
  addExplainCommand,
  addReportCommand,
  addSolveCommand,
  addTableCommand,
} from './commands.ts';
import { failureOf } from './failure.ts';

// A failed write is handled where it is made. Without a listener it would also crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const program = new Command('nucleon')
  .description('Divide a joint gain or cost fairly and exactly.')
  .version(manifest.version)
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
  .exitOverride()
  .addHelpText('afterAll', '\nExample, for a file of lines such as Ann,Bo,5:\n  nucleon solve rides.csv --round 2');
addSolveCommand(program);
addCompareCommand(program);
addCoreCommand(program);
addCheckCommand(program);
addExplainCommand(program);
addReportCommand(program);
addTableCommand(program);

// Not awaited: the parts that are loaded on demand import this module, and would wait for it for ever.
program.parseAsync().catch((error: unknown) => {
  const { code, message } = failureOf(error);
  process.stderr.write(message);
  process.exitCode = code;
});
