// From the text of a model to its game.

import { inRun } from '../../base/run.ts';
import { loadHighs } from '../../engines/highs.ts';
import { InputError } from '../../errors.ts';
import type { GameOfValues } from '../../games/kinds.ts';
import { type ModelGame, openModel } from '../../games/model/game.ts';
import { option } from '../../mention.ts';
import { checkOptions, SWITCH } from '../../options.ts';
import { PROGRESS, type ProgressOptions } from '../../progress.ts';
import { FILE_OPTIONS, type ReadOptions } from '../options.ts';
import { readLp } from './lp.ts';
import { readMps } from './mps.ts';

export interface ModelGameOptions extends ProgressOptions, Pick<ReadOptions, 'gap' | 'jobs' | 'cache'> {
  /** What the names of the players' switches start with. It is `member` by default. */
  readonly members?: string | undefined;
  /** Says that the model is a minimum. Only an MPS file that names no direction may need it. */
  readonly cost?: boolean | undefined;
}

/** The first word of an MPS file, after any comments. */
const MPS_OPENING = /^(?:NAME|OBJSEN(?:SE)?|OBJNAME|ROWS)\b/i;

/**
 * The game of an LP or MILP that has a binary switch for each player. A coalition is worth the optimum with its members'
 * switches at 1 and the others at 0. A minimum is a cost game.
 *
 * @param text The model, in the LP or the MPS format.
 * @example
 * solve(await modelGame(await readFile('community.lp', 'utf8')));
 */
export async function modelGame(text: string, options: ModelGameOptions = {}): Promise<GameOfValues> {
  const { members, gap, jobs, cache } = FILE_OPTIONS;
  checkOptions(options, { members, gap, jobs, cache, cost: SWITCH, ...PROGRESS });
  if (typeof text !== 'string') throw new InputError('modelGame takes the text of a model. For bytes, use readGame.');
  return readModel(text.replace(/^\ufeff/, ''), options, []);
}

export async function readModel(content: string, options: ModelGameOptions, warnings: string[]): Promise<ModelGame> {
  const { cost = false } = options;
  const program = MPS_OPENING.test(/^[^*\s].*/m.exec(content)?.[0] ?? '') ? readMps(content, cost) : readLp(content);
  program.check();
  if (cost && program.isMaximum)
    throw new InputError(`the model is a maximum, so its values are gains. Leave out ${option('cost', true)}.`);
  const highs = await loadHighs();
  warnings.push(...program.warnings);
  return inRun({ onProgress: options.onProgress }, () => openModel(highs, program, options, warnings));
}
