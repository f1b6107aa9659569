// The options that say how a game's file is read, which all commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../errors.ts';
import type { Game } from '../games/kinds.ts';
import { DUPLICATES } from '../games/matching/pair-list.ts';
import { ownerGameFromRows } from '../games/owners.ts';
import { MISSING } from '../games/table/coalition-list.ts';
import type { Progress } from '../progress.ts';
import { DECIMALS, FORMATS, type ReadOptions } from '../read/options.ts';
import { readOwners } from '../read/owners.ts';
import { readGame } from '../read/read-game.ts';
import { ORDERS } from '../table/order.ts';
import { printable } from '../text.ts';
import type { Surroundings } from './surroundings.ts';
import { tuneCompilerFor } from './v8.ts';

export interface InputFlags extends Omit<ReadOptions, 'name'> {
  /** The path of the file that lists each node with its owner. */
  readonly owners?: string | undefined;
}

export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .addOption(new Option('--format <format>', 'override the format that is found').choices(FORMATS))
    .option('--sheet <sheet>', "a workbook's sheet: a name, or a number from 1")
    .option('--columns <a,b>', "the players' two columns: headings, or numbers from 1", parseColumns)
    .option('--weight <column>', 'the column or attribute of the weights or values: a name, a number from 1, or none')
    .option('--header', 'the first row is a header')
    .option('--no-header', 'the first row is no header')
    .addOption(new Option('--decimal <mark>', 'the decimal mark: point or comma').argParser(parseDecimal))
    .addOption(new Option('--duplicates <how>', 'combine the weights of a repeated pair').choices(DUPLICATES))
    .option('--owners <file>', "make the owners of a graph's nodes the players: a file of lines such as Ann,North")
    .addOption(new Option('--order <order>', "a bare vector's order: 1,2,3,12,... or 1,2,12,3,...").choices(ORDERS))
    .addOption(new Option('--missing <value>', 'what a coalition is worth that a table lacks').choices(MISSING))
    .option('--cost', "a table's values are costs to be shared");
}

function parseColumns(text: string): string[] {
  const columns = text.split(',').map((column) => column.trim());
  if (columns.length !== 2) throw new InvalidArgumentError('Give two columns, as in 2,3 or buyer,seller.');
  return columns;
}

function parseDecimal(text: string): string {
  const mark = DECIMALS[['.', ','].indexOf(text)] ?? DECIMALS.find((name) => name === text);
  if (!mark) throw new InvalidArgumentError('Give point or comma.');
  return mark;
}

/** Reads the game at a path, or on standard input for `-`. The progress is that of building the owners' table. */
export async function loadGame(
  surroundings: Surroundings,
  path: string,
  flags: InputFlags,
  onProgress?: (progress: Progress) => void,
): Promise<Game> {
  const { format, sheet, columns, weight, header, decimal, duplicates, order, missing, cost, owners } = flags;
  if (path === '-' && owners === '-')
    throw new InputError('only one file can come from standard input. Name the other.');
  const options = { name: path, format, sheet, columns, weight, header, decimal, duplicates, order, missing, cost };
  const game = await withFile(surroundings, path, (bytes) => readGame(bytes, options), order !== undefined);
  if (owners === undefined) return game;
  if (game.kind !== 'matching') throw new InputError('--owners is for graphs, and this game is a table. Leave it out.');
  return withFile(surroundings, owners, async (bytes) => {
    const rows = await readOwners(bytes, game.players);
    return ownerGameFromRows(game, rows, 'line', { onProgress });
  });
}

/** Works on the bytes of a file, and puts the file's name before any message about them. */
export async function withFile<Result>(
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
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${path === '-' ? 'standard input' : printable(path)}: ${error.message}`);
  }
}
