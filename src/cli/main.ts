#!/usr/bin/env node
import { makeProgram, runProgram } from './program.ts';
import { PROCESS } from './surroundings.ts';

// A failed write is handled where it is made. Without a listener it would also crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const program = makeProgram(PROCESS);

// Not awaited: the parts that are loaded on demand import this module, and would wait for it for ever.
void runProgram(program, process.argv.slice(2), PROCESS);
