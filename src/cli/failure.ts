import { CommanderError } from 'commander';
import { InputError, isOutOfMemory, NoSolutionError, OUT_OF_MEMORY } from '../errors.ts';
import { asFlag, type Wording, worded } from '../mention.ts';
import { printable } from '../text.ts';

/** The exit code for an error, and what to say about it. */
export function failureOf(error: unknown, wording: Wording = asFlag): { code: number; message: string } {
  // Commander has said what there is to say, and also throws after --help and --version.
  if (error instanceof CommanderError) return { code: error.exitCode === 0 ? 0 : 2, message: '' };
  if (error instanceof InputError) return { code: 2, message: `error: ${worded(error.text, wording)}\n` };
  if (error instanceof NoSolutionError) return { code: 3, message: `error: ${worded(error.text, wording)}\n` };
  if (isOutOfMemory(error)) return { code: 2, message: `error: ${OUT_OF_MEMORY}\n` };
  const cause = printable(error instanceof Error ? error.message : String(error));
  const advice = 'This is a bug in nucleon-games, not in your input. Please report it, with the input if you can.';
  return { code: 70, message: `internal error: ${cause}\n${advice}\n` };
}
