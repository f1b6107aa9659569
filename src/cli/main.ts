#!/usr/bin/env node
import { makeProgram, runProgram } from './program.ts';
import { PROCESS } from './surroundings.ts';

// A failed write is handled where it is made. Without a listener it would also crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const args = process.argv.slice(2);
const program = makeProgram(PROCESS, args[0]);
// A command that keeps running is added here, so that no request of `batch` can name it.
program
  .command('batch')
  .description('many commands in one process, with a line of JSON for each')
  .addHelpText(
    'after',
    '\nA request, on standard input:\n  {"id": 1, "args": ["solve", "g.csv"], "files": {"g.csv": "A,B,5"}}',
  )
  .action(async () => (await import('./batch.ts')).serveBatch());

// Not awaited: the parts that are loaded on demand import this module, and would wait for it for ever.
void runProgram(program, args, PROCESS);
