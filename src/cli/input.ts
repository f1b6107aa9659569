// The options that say how a game's file is read, which all commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../errors.ts';
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { DUPLICATES } from '../games/matching/pair-list.ts';
import { MISSING } from '../games/table/coalition-list.ts';
import { LIMITS } from '../limits.ts';
import type { Progress } from '../progress.ts';
import { DECIMALS, FORMATS, GAMES, type ReadOptions } from '../read/options.ts';
import { readContent } from '../read/read-game.ts';
import { isWorkbook } from '../read/syntax/source.ts';
import { ORDERS } from '../table/order.ts';
import { printable } from '../text.ts';
import type { Surroundings } from './surroundings.ts';
import { tuneCompilerFor } from './v8.ts';

export interface InputFlags extends Omit<ReadOptions, 'name' | 'onProgress'> {
  /** The path of the file that lists each node with its owner. */
  readonly owners?: string | undefined;
}

export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .addOption(new Option('--format <format>', 'override the format that is found').choices(FORMATS))
    .option('--sheet <sheet>', "a workbook's sheet: a name, or a number from 1")
    .option(
      '--columns <a,b>',
      "the players' two columns, or the one of groups: headings, or numbers from 1",
      parseColumns,
    )
    .option('--weight <column>', 'the column or attribute of the weights or values: a name, a number from 1, or none')
    .option('--header', 'the first row is a header')
    .option('--no-header', 'the first row is no header')
    .addOption(new Option('--decimal <mark>', 'the decimal mark: point or comma').argParser(parseDecimal))
    .option('--digits <n>', 'round every weight or value to so many significant digits', parseDigits)
    .addOption(new Option('--duplicates <how>', 'combine the weights of a repeated pair or group').choices(DUPLICATES))
    .option('--owners <file>', "make the owners of a graph's nodes the players: a file of lines such as Ann,North")
    .addOption(
      new Option('--order <order>', "a bare vector's order: 1,2,3,12 or 1,2,12,3 or 1,12,123,13").choices(ORDERS),
    )
    .addOption(new Option('--missing <value>', 'what a coalition is worth that a table lacks').choices(MISSING))
    .option('--members <prefix>', "in a model: how the names of the players' switches start; by default member")
    .addOption(new Option('--game <kind>', 'the kind of game, for a file that is no graph and no table').choices(GAMES))
    .option('--quota <weight>', 'in a vote: the least weight that wins')
    .option('--estate <amount>', 'for claims: the amount that is divided')
    .option('--depot <name>', 'in a tour or a tree: the place that is no player; by default the first')
    .option('--capacity <amount>', 'in a tour: what one trip can carry of the column "demand"')
    .option('--cycles <pairs>', 'in a kidney pool: the most pairs in a cycle; by default 2', parseLength)
    .option('--chains <transplants>', 'in a kidney pool: the longest chain from an altruist; by default 0', parseLength)
    .option('--cost', 'the values are costs to be shared');
}

function parseColumns(text: string): string[] {
  return text.split(',').map((column) => column.trim());
}

function parseLength(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, such as 3.');
}

function parseDigits(text: string): number {
  const { most } = LIMITS.digits;
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
}

function parseDecimal(text: string): string {
  const mark = DECIMALS[['.', ','].indexOf(text)] ?? DECIMALS.find((name) => name === text);
  if (!mark) throw new InvalidArgumentError('Give point or comma.');
  return mark;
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
  onProgress?: (progress: Progress) => void,
  hasSideFile = false,
): Promise<Game> {
  const { format, columns, weight, header, decimal, digits, duplicates, order, missing, cost, owners } = flags;
  const options = {
    name: path,
    format,
    columns,
    weight,
    header,
    decimal,
    digits,
    duplicates,
    order,
    missing,
    cost,
    members: flags.members,
    game: flags.game,
    quota: flags.quota,
    estate: flags.estate,
    depot: flags.depot,
    capacity: flags.capacity,
    cycles: flags.cycles,
    chains: flags.chains,
    onProgress,
  };
  let isBook = false;
  const read = (bytes: Uint8Array): Promise<Game> => {
    isBook = isWorkbook(bytes);
    return readContent(
      bytes,
      { ...options, sheet: isBook || !(hasSideFile || owners) ? flags.sheet : undefined },
      true,
    );
  };
  const nodes = await withFile(surroundings, path, read, order !== undefined);
  if (isBook) fromWorkbooks.add(nodes);
  if (owners === undefined) return nodes;
  const owned: typeof import('../games/owners.ts') = await import('../games/owners.ts');
  owned.checkOwnable(nodes);
  const game = await withSideFile(surroundings, owners, nodes, flags, async (bytes, sheet, warnings) => {
    const rows = await (await import('../read/owners.ts')).readOwners(bytes, nodes.players, { sheet }, warnings);
    return owned.ownerGameFromRows(nodes, rows, 'line', {
      onProgress,
      warnings: warnings.map((text) => `${nameOf(owners)}: ${text}`),
    });
  });
  if (isBook) fromWorkbooks.add(game);
  return game;
}

/** Reads a file with one number for each of the game's players. */
export function loadAmounts(
  surroundings: Surroundings,
  path: string,
  game: Game,
  flags: InputFlags,
  warn?: (warnings: readonly string[]) => void,
  noun?: 'key',
): Promise<Map<string, Rational>> {
  return withSideFile(surroundings, path, game, flags, async (bytes, sheet, warnings) => {
    const amounts = await (await import('../read/payoffs.ts')).readPayoffs(
      bytes,
      game.players,
      { name: path, decimal: flags.decimal, sheet, noun },
      warnings,
    );
    warn?.(warnings.map((text) => `${nameOf(path)}: ${text}`));
    return amounts;
  });
}

function withSideFile<Result>(
  surroundings: Surroundings,
  path: string,
  game: Game,
  { sheet }: InputFlags,
  work: (bytes: Uint8Array, sheet: InputFlags['sheet'], warnings: string[]) => Promise<Result>,
): Promise<Result> {
  return withFile(surroundings, path, (bytes) =>
    work(bytes, isWorkbook(bytes) && !fromWorkbooks.has(game) ? sheet : undefined, []),
  );
}

function nameOf(path: string): string {
  return path === '-' ? 'standard input' : printable(path);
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
    throw new InputError(`${nameOf(path)}: ${error.message}`);
  }
}
