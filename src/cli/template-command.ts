import type { Command } from 'commander';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { FILE_OPTIONS } from '../read/options.ts';
import { checkTableSize } from '../table/builder.ts';
import { grouped, printable, quote } from '../text.ts';
import { fitsInFile, listingOf } from '../write/table.ts';
import { addFlags } from './flags.ts';
import { formOf, listingAs, outputOption } from './output.ts';
import { withExample } from './run.ts';
import type { Surroundings } from './surroundings.ts';

/** The room that is left for each value. */
const VALUE_BYTES = 12;

interface TemplateFlags {
  readonly cost?: boolean;
  readonly output?: string;
}

export function addTemplateCommand(program: Command, surroundings: Surroundings): void {
  const command = program
    .command('template')
    .description('a blank table of coalitions, to fill in')
    .argument('<names...>', 'the players; put a name with a space in quotes')
    .addOption(outputOption('write to a file, whole or not at all; CSV, or a workbook for .xlsx'));
  addFlags(command, { cost: FILE_OPTIONS.cost });
  withExample(command, 'for three villages that share a cost', 'Alder Birch "Old Mill" --cost -o costs.xlsx');
  command.action((names: string[], flags: TemplateFlags) => write(surroundings, playersOf(names), flags));
}

function playersOf(names: readonly string[]): string[] {
  const players = names.map((name) => name.trim().normalize('NFC'));
  if (players.length < 2) throw new InputError('a game needs two names or more, with spaces between: Ann Bo Cy.');
  checkTableSize(players.length);
  for (const [i, name] of players.entries()) {
    if (name === '') throw new InputError(`name ${i + 1} is empty. Give each player a name.`);
    if (printable(name) !== name) throw new InputError(`${quote(name)} has a control character. Take it out.`);
    if (players.indexOf(name) < i) throw new InputError(`two players are called ${quote(name)}. Rename one.`);
  }
  if (fitsInFile(players, VALUE_BYTES)) return players;
  const limits = `${grouped(LIMITS.lines.most)} lines and ${grouped(LIMITS.bytes.most)} bytes`;
  throw new InputError(`this table would be past the limits of ${limits} in a file. Merge some players.`);
}

async function write(surroundings: Surroundings, players: readonly string[], flags: TemplateFlags): Promise<void> {
  const [output, form] = [flags.output === '-' ? undefined : flags.output, formOf(flags)];
  if (form === 'json') throw new InputError('a template is CSV or a workbook. Name it like game.csv or game.xlsx.');
  if (output !== undefined) checkNotFilled(surroundings, output);
  const listing = listingOf(players, flags.cost === true, () => '');
  await surroundings.write(await listingAs(form, listing), output);
  if (output === undefined || !surroundings.isTerminal) return;
  const asked = flags.cost ? 'what each group would pay on its own' : 'what each group could gain on its own';
  const next = `nucleon solve ${printable(output)}${flags.cost ? ' --cost' : ''} --round 2`;
  surroundings.inform(`Fill in ${asked}: ${grouped(listing.count)} rows. Then run:\n  ${next}\n`);
}

/** The same command again would wipe out what has been typed into its blank rows since. */
export function checkNotFilled(surroundings: Surroundings, output: string): void {
  surroundings.checkOutput(output, []);
  if (!surroundings.holdsData(output)) return;
  throw new InputError(`${printable(output)} exists, and may be filled in. Remove it, or choose another name.`);
}
