import type { Command } from 'commander';
import { InputError } from '../errors.ts';
import { explainer } from '../questions/explain/explain.ts';
import { printable } from '../text.ts';
import { jsonLines } from '../write/json.ts';
import { gameSummary } from '../write/wording.ts';
import { addInputOptions } from './input.ts';
import { formOf, outputOption } from './output.ts';
import { addRuleOptions, type RuleFlags } from './rule-options.ts';
import { type Flags, gameCommand, run } from './run.ts';

export function addExplainCommand(program: Command): void {
  const command = addRuleOptions(gameCommand(program, 'explain', 'why this player gets this much'))
    .argument('<player>', "the player's name, as solve shows it")
    .optionsGroup('Output:')
    .option('--exact', 'show fractions')
    .option('--json', 'write JSON, with the full coalitions')
    .addOption(outputOption('write to a file, whole or not at all; .json implies the format'));
  addInputOptions(command).action((path: string, player: string, flags: Flags & RuleFlags) => {
    const form = formOf(flags);
    if (form === 'csv') throw new InputError('an explanation has no CSV form. Write text, or JSON with --json.');
    return run([path], flags, async ({ game, onProgress, warn }) => {
      const { rule, maximize } = flags;
      const result = explainer(game, { rule, maximize, onProgress }, flags)(player.normalize('NFC'));
      warn(result.warnings);
      return form === 'json' ? jsonLines(result) : [gameSummary(game), '', ...result.sentences].map(printable);
    });
  });
}
