import type { Command } from 'commander';
import type { GameParts } from '../base/game.ts';
import { InputError } from '../errors.ts';
import { TooFewValues } from '../games/dear/partial.ts';
import { option } from '../mention.ts';
import { nextCoalitions } from '../questions/next.ts';
import { NEXT_OPTIONS } from '../questions/options.ts';
import { withJson } from '../questions/result.ts';
import { jsonLines } from '../write/json.ts';
import { listingOf } from '../write/table.ts';
import { addInputOptions } from './input.ts';
import { addTableOutput, type Content, formOf, listingAs } from './output.ts';
import { type Flags, gameCommand, run, withExample } from './run.ts';
import type { Surroundings } from './surroundings.ts';
import { checkNotFilled } from './template-command.ts';

export function addNextCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'next', 'the coalitions to value next, as blank rows', NEXT_OPTIONS);
  addInputOptions(addTableOutput(command));
  withExample(command, 'for a table that lists only some coalitions', 'costs.csv --cost --count 5');
  command.action(async (path: string, flags: Flags) => {
    const output = flags.output === '-' ? undefined : flags.output;
    if (output !== undefined) checkNotFilled(surroundings, output);
    try {
      await run(surroundings, [path], { missing: 'ignore', ...flags }, ({ game, options, warn }) => {
        const coalitions = nextCoalitions(game, options);
        if (coalitions.length === 0) warn(['every coalition has its value.']);
        return rowsOf(game, coalitions, flags);
      });
    } catch (error) {
      const { cause } = error as Error;
      if (!flags.missing && cause instanceof InputError && cause.text.startsWith(option('missing'))) {
        throw new InputError('next is for a table that lists only some coalitions, and this game is none.');
      }
      if (!(cause instanceof TooFewValues)) throw error;
      const coalitions = cause.lacking
        .slice(0, flags.count)
        .map((members) => members.map((player) => cause.parts.players[player]));
      await surroundings.write(await rowsOf(cause.parts, coalitions, flags), output);
    }
  });
}

async function rowsOf({ players, cost = false }: GameParts, coalitions: string[][], flags: Flags): Promise<Content> {
  const form = formOf(flags);
  if (form === 'json') return jsonLines(withJson({}, () => ({ coalitions: () => coalitions })));
  const chosen = coalitions.map((names) => names.map((name) => players.indexOf(name)));
  return listingAs(
    form,
    listingOf(players, cost, () => '', chosen),
  );
}
