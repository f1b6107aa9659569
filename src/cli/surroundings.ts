// All that a command touches outside itself. A command that goes through this also works as a request of `batch`.

import type { Game } from '../games/kinds.ts';
import { asFlag, type Wording } from '../mention.ts';
import type { GameOptions } from '../read/kinds.ts';
import { failureOf } from './failure.ts';
import { checkOutput, exists, holdsData, readInput, writeOutput, writeStandardOutput } from './files.ts';
import type { Content } from './output.ts';
import { ProgressLine } from './progress-line.ts';

export type Shown = (as: 'text' | 'html') => Promise<string>;

export interface Surroundings {
  /** Whether a person sees the output as it is written. */
  readonly isTerminal: boolean;
  /** How many lines of it they see at once: all, if it is no terminal. */
  readonly height: number;
  /** How messages name an option. */
  readonly wording: Wording;
  read(path: string, mayBeVector: boolean): Promise<Uint8Array>;
  exists(path: string): boolean;
  /** Whether this is a file on disk that is not empty. */
  holdsData(path: string): boolean;
  /** A game that takes the place of the file. */
  given?(flags: GameOptions): Promise<Game | undefined>;
  /** Takes the way to show an answer to people, in case that is asked for later. */
  keep?(shown: Shown): void;
  /** The game to work on, given the one that was read: the first, or the scenario of `--then`. */
  adopt(game: Game, isScenario?: boolean): Game;
  /** Refuses an output path that will not work, or that is one of the inputs. A proof is not the command's result. */
  checkOutput(path: string, inputPaths: readonly string[], isResult?: boolean): void;
  /** Writes the result: to a file, or else to the output. */
  write(content: Content, path: string | undefined): Promise<void>;
  /** Shows the help or the version. */
  inform(text: string): void;
  /** Shows an error, or a part of one. */
  complain(text: string): void;
  warn(warning: string): void;
  startProgress(): Pick<ProgressLine, 'show' | 'clear'>;
  setExitCode(code: number): void;
}

let hasFailed = false;

/** The disk, the standard streams and the exit code of this process. */
export const PROCESS: Surroundings = {
  get isTerminal() {
    return process.stdout.isTTY === true;
  },
  get height() {
    return this.isTerminal ? process.stdout.rows || 24 : Infinity;
  },
  wording: asFlag,
  read: readInput,
  exists,
  holdsData,
  adopt: (game) => game,
  checkOutput,
  write: writeOutput,
  inform: (text) =>
    writeStandardOutput([text]).catch((error) => {
      // The help is written in parts, and each of them fails.
      if (hasFailed) return;
      hasFailed = true;
      const { code, message } = failureOf(error);
      PROCESS.complain(message);
      process.once('beforeExit', () => PROCESS.setExitCode(code));
    }),
  complain: (text) => process.stderr.write(text),
  warn: (warning) => process.stderr.write(`warning: ${warning}\n`),
  startProgress: () => new ProgressLine(),
  setExitCode(code) {
    process.exitCode = code;
  },
};
