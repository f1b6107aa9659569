// The options that say how a game's file is read, which all commands share.

import type { Command } from 'commander';
import { InputError } from '../errors.ts';
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { type Given, picked } from '../options.ts';
import type { OnProgress } from '../progress.ts';
import { LIMIT_OPTIONS } from '../questions/options.ts';
import { type GameOptions, readOptions } from '../read/kinds.ts';
import { OWNERS } from '../read/options.ts';
import { readContent } from '../read/read-game.ts';
import { isWorkbook } from '../read/syntax/source.ts';
import { printable } from '../text.ts';
import { addFlags } from './flags.ts';
import type { Surroundings } from './surroundings.ts';
import { tuneCompilerFor } from './v8.ts';

export type InputFlags = Omit<GameOptions, 'name' | 'onProgress'> & Given<typeof OWNERS>;

export function addInputOptions(command: Command): Command {
  return addFlags(command.optionsGroup('Input:'), { ...readOptions(), ...OWNERS, ...LIMIT_OPTIONS });
}

/** The games that were read from a workbook, and so have used up `--sheet`. */
const fromWorkbooks = new WeakSet<Game>();

/**
 * Reads the game at a path, or on standard input for `-`. The progress is that of building the owners' table.
 * `hasSideFile` says that the command reads another file, which `--sheet` may be meant for.
 */
export async function loadGame(
  surroundings: Surroundings,
  path: string,
  flags: InputFlags,
  onProgress: OnProgress,
  hasSideFile: boolean,
): Promise<Game> {
  const { order, owners } = flags;
  const options = { ...picked(flags, readOptions()), name: path, onProgress };
  let isBook = false;
  const read = (bytes: Uint8Array): Promise<Game> => {
    isBook = isWorkbook(bytes);
    const sheet = isBook || !(hasSideFile || owners) ? flags.sheet : undefined;
    return readContent(bytes, { ...options, sheet }, true);
  };
  const nodes = await withFile(surroundings, path, read, order !== undefined);
  if (isBook) fromWorkbooks.add(nodes);
  if (owners === undefined) return nodes;
  (await import('../games/owners.ts')).checkOwnable(nodes);
  const game = await withSideFile(surroundings, owners, nodes, flags, async (bytes, sheet) =>
    (await import('../read/owners.ts')).readOwnerGame(nodes, bytes, { name: nameOf(owners), sheet, onProgress }),
  );
  if (isBook) fromWorkbooks.add(game);
  return game;
}

/** Reads a file with one number for each of the `players`, who are by default those of the game. */
export function loadAmounts(
  surroundings: Surroundings,
  path: string,
  game: Game,
  flags: InputFlags,
  warn: (warnings: readonly string[]) => void,
  { noun, players = game.players }: { readonly noun?: 'key'; readonly players?: readonly string[] } = {},
): Promise<Map<string, Rational>> {
  return withSideFile(surroundings, path, game, flags, async (bytes, sheet) => {
    const { readPayoffs } = await import('../read/payoffs.ts');
    const warnings: string[] = [];
    const options = { name: path, decimal: flags.decimal, sheet, noun };
    const amounts = await readPayoffs(bytes, players, options, warnings);
    warn(warnings.map((text) => `${nameOf(path)}: ${text}`));
    return amounts;
  });
}

function withSideFile<Result>(
  surroundings: Surroundings,
  path: string,
  game: Game,
  { sheet }: InputFlags,
  work: (bytes: Uint8Array, sheet: InputFlags['sheet']) => Promise<Result>,
): Promise<Result> {
  return withFile(surroundings, path, (bytes) =>
    work(bytes, isWorkbook(bytes) && !fromWorkbooks.has(game) ? sheet : undefined),
  );
}

function nameOf(path: string): string {
  return path === '-' ? 'standard input' : printable(path);
}

/** Works on the bytes of a file, and puts the file's name before any message about them. */
async function withFile<Result>(
  surroundings: Surroundings,
  path: string,
  work: (bytes: Uint8Array) => Promise<Result>,
  mayBeVector = false,
): Promise<Result> {
  const bytes = await surroundings.read(path, mayBeVector);
  await tuneCompilerFor(bytes.length);
  try {
    return await work(bytes);
  } catch (error) {
    throw error instanceof InputError ? error.at(nameOf(path)) : error;
  }
}
