// What `solve` does with the option `proof`.
import { resolve } from 'node:path';
import { InputError } from '../errors.ts';
import { option } from '../mention.ts';
import type { Solution } from '../questions/solve.ts';
import { isWorkbookPath } from './output.ts';
import { type Flags, inputsOf, type Work } from './run.ts';
import type { Surroundings } from './surroundings.ts';

export function checkProofPath(surroundings: Surroundings, path: string, gamePath: string, flags: Flags): void {
  if (flags.apart) throw new InputError(`there is no proof with ${option('apart', true)}. Leave one out.`);
  if (!/\.(?:json|xlsx)$/i.test(path)) {
    throw new InputError(
      `${option('proof')} takes the name of a file that ends in .json or .xlsx, such as proof.json.`,
    );
  }
  if ([flags.output, flags.cache].some((other) => other !== undefined && resolve(other) === resolve(path))) {
    throw new InputError(`${option('proof')} needs a file of its own. Choose another name.`);
  }
  surroundings.checkOutput(path, inputsOf([gamePath], flags), false);
}

export async function solveWithProof(surroundings: Surroundings, work: Work, path: string): Promise<Solution> {
  const { proofFile } = await import('../write/proof.ts');
  const { solution, warnings, content } = proofFile(isWorkbookPath(path) ? 'xlsx' : 'json', work.game, work.options);
  work.warn(warnings);
  await surroundings.write(content, path);
  return solution;
}
