// What `solve` does with the option `proof`.
import { resolve } from 'node:path';
import { InputError } from '../errors.ts';
import { option } from '../mention.ts';
import type { Solution, SolveOptions } from '../questions/solve.ts';
import { isWorkbookPath } from './output.ts';
import type { Flags, Work } from './run.ts';
import type { Surroundings } from './surroundings.ts';

export function checkProofPath(surroundings: Surroundings, path: string, inputs: string[], flags: Flags): void {
  if (!/\.(?:json|xlsx)$/i.test(path)) {
    throw new InputError(
      `${option('proof')} takes the name of a file that ends in .json or .xlsx, such as proof.json.`,
    );
  }
  if ([flags.output, flags.cache].some((other) => other !== undefined && resolve(other) === resolve(path))) {
    throw new InputError(`${option('proof')} needs a file of its own. Choose another name.`);
  }
  surroundings.checkOutput(path, flags.owners === undefined ? inputs : [...inputs, flags.owners], false);
}

export async function solveWithProof(work: Work, options: SolveOptions, path: string): Promise<Solution> {
  const { proofFile } = await import('../write/proof.ts');
  const { solution, warnings, content } = proofFile(isWorkbookPath(path) ? 'xlsx' : 'json', work.game, options);
  work.warn(warnings);
  await work.surroundings.write(content, path);
  return solution;
}
