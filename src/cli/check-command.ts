import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../errors.ts';
import { isNumber } from '../exact/parse.ts';
import { type CheckOptions, check } from '../questions/check.ts';
import { TAXES } from '../table/tax.ts';
import { checkFindings, checkText, toleranceThatPasses } from '../write/check-text.ts';
import { checkCsv } from '../write/csv.ts';
import { addInputOptions, loadAmounts } from './input.ts';
import { addOutputOptions } from './output.ts';
import { answer, type Flags, gameCommand, withExample } from './run.ts';
import type { Surroundings } from './surroundings.ts';

export function addCheckCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'check', 'would any coalition walk away from my split')
    .argument('<payoffs>', 'a file with a player and an amount in each row, or what solve wrote')
    .addOption(new Option('--tax <tax>', 'with --epsilon: test this ε-core in place of the core').choices(TAXES))
    .option('--epsilon <number>', 'the ε of that ε-core, as in 0.25 or 1/4', parseNumber)
    .option('--tolerance <amount>', 'let each amount be off by this much, as after rounding', parseNumber);
  addInputOptions(addOutputOptions(command, 'the verdict in one row'));
  withExample(command, 'for a split in lines such as Alder,500', 'costs.csv split.csv --cost --tolerance 0.01');
  command.action((game: string, payoffs: string, flags: Flags & CheckOptions) =>
    run(surroundings, game, payoffs, flags),
  );
}

function parseNumber(text: string): string {
  if (!isNumber(text)) throw new InvalidArgumentError('Give a number, as in 0.25 or 1/4.');
  return text;
}

async function run(
  surroundings: Surroundings,
  gamePath: string,
  payoffsPath: string,
  flags: Flags & CheckOptions,
): Promise<void> {
  const { tax, epsilon, tolerance } = flags;
  if ((tax === undefined) !== (epsilon === undefined)) {
    throw new InputError('--tax and --epsilon name an ε-core together. Give both, or neither.');
  }
  await answer(surroundings, [gamePath, payoffsPath], flags, async ({ game, warn }) => {
    const payoffs = await loadAmounts(surroundings, payoffsPath, game, flags, warn);
    const result = check(game, payoffs, { tax, epsilon, tolerance });
    warn(result.warnings);
    if (!result.passes) surroundings.setExitCode(1);
    const rescue = (): string | undefined =>
      result.passes ? undefined : toleranceThatPasses(game, payoffs, { tax, epsilon, tolerance });
    return {
      result,
      text: (setting) => checkText(setting, result, flags, rescue(), payoffsPath === '-' ? 'PAYOFFS' : payoffsPath),
      csv: () => checkCsv(result, flags),
      sheets: ({ wordsSheet }) => [
        wordsSheet('Check', Object.values(checkFindings(game, result, flags, flags)).flat(), result),
      ],
    };
  });
}
