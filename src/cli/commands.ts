// The commands: the options of each, and what it asks of a game. That of `check` has a file of its own.

import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../errors.ts';
import { compare } from '../questions/compare.ts';
import { core } from '../questions/core.ts';
import { explainer } from '../questions/explain/explain.ts';
import { solve } from '../questions/solve.ts';
import { printable } from '../text.ts';
import { compareText } from '../write/compare-text.ts';
import { coreText } from '../write/core-text.ts';
import { compareCsv, coreCsv, solveCsv } from '../write/csv.ts';
import { jsonLines } from '../write/json.ts';
import { solveText } from '../write/solve-text.ts';
import { AS_VECTOR, tableCsv, tableResult, tableVector } from '../write/table.ts';
import { addInputOptions } from './input.ts';
import { addOutputOptions, formOf, outputOption } from './output.ts';
import { addRuleOptions, type RuleFlags, ruleFiles, ruleOptionsOf } from './rule-options.ts';
import { answer, type Flags, gameCommand, run } from './run.ts';
import type { Surroundings } from './surroundings.ts';

export function addSolveCommand(program: Command, surroundings: Surroundings): void {
  const command = addRuleOptions(gameCommand(program, 'solve', 'who gets what'), 'rule');
  addInputOptions(addOutputOptions(command, 'player, payoff, and partner or saving'));
  command.action((path: string, flags: Flags & RuleFlags) =>
    answer(surroundings, [path, ...ruleFiles(flags)], flags, async (work) => {
      const result = solve(work.game, { rule: flags.rule, ...(await ruleOptionsOf(work, flags)) });
      work.warn(result.warnings);
      return {
        result,
        text: (setting) => solveText(setting, result, flags.maximize !== undefined),
        csv: () => solveCsv(work.game, result, flags),
      };
    }),
  );
}

export function addCompareCommand(program: Command, surroundings: Surroundings): void {
  const command = addRuleOptions(gameCommand(program, 'compare', 'several rules, side by side'), 'rules');
  addInputOptions(addOutputOptions(command, 'player, and a column for each rule'));
  command.action((path: string, flags: Flags & RuleFlags) =>
    answer(surroundings, [path, ...ruleFiles(flags)], flags, async (work) => {
      const result = compare(work.game, { rules: flags.rules, ...(await ruleOptionsOf(work, flags)) });
      work.warn(result.warnings);
      const csv = (): Iterable<string> => {
        work.warn(result.skipped.map(({ rule, reason }) => `no ${rule}: ${reason}.`));
        return compareCsv(work.game, result, flags);
      };
      return { result, text: (setting) => compareText(setting, result), csv };
    }),
  );
}

export function addCoreCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'core', 'is the core empty; the least ε of each ε-core');
  addInputOptions(addOutputOptions(command, 'tax, epsilon'));
  command.action((path: string, flags: Flags) =>
    answer(surroundings, [path], flags, ({ game, onProgress, warn }) => {
      const result = core(game, { onProgress });
      const csv = (): Iterable<string> => {
        warn(result.skipped.map(({ tax, reason }) => `as for the least ${tax} ε, ${reason}.`));
        return coreCsv(result, flags);
      };
      return { result, text: (setting) => coreText(setting, result), csv };
    }),
  );
}

export function addExplainCommand(program: Command, surroundings: Surroundings): void {
  const command = addRuleOptions(gameCommand(program, 'explain', 'why this player gets this much'), 'rule')
    .argument('<player>', "the player's name, as solve shows it")
    .optionsGroup('Output:')
    .option('--exact', 'show fractions')
    .option('--json', 'write JSON, with the full coalitions')
    .addOption(outputOption('write to a file, whole or not at all; .json implies the format'));
  addInputOptions(command).action((path: string, player: string, flags: Flags & RuleFlags) => {
    const form = formOf(flags);
    if (form === 'csv') throw new InputError('an explanation has no CSV form. Write text, or JSON with --json.');
    return run(surroundings, [path, ...ruleFiles(flags)], flags, async (work) => {
      const options = { rule: flags.rule, ...(await ruleOptionsOf(work, flags)) };
      const result = explainer(work.game, options, flags)(player.normalize('NFC'));
      work.warn(result.warnings);
      return form === 'json' ? jsonLines(result) : [work.game.summary, '', ...result.sentences].map(printable);
    });
  });
}

export function addReportCommand(program: Command, surroundings: Surroundings): void {
  const command = addRuleOptions(
    gameCommand(program, 'report', 'all of it, with pictures, as one HTML file'),
    'rule',
    'rules',
  );
  command.addOption(outputOption('the file to write, whole or not at all, such as report.html'));
  addInputOptions(command).action(async (path: string, flags: Flags & RuleFlags) => {
    checkDestination(flags.output, surroundings);
    await run(surroundings, [path, ...ruleFiles(flags)], flags, async (work) => {
      // The other commands should not pay for loading the drawing code.
      const { report } = await import('../report/report.ts');
      const [{ rule, rules }, name] = [flags, path === '-' ? undefined : basename(path)];
      return [report(work.game, { rule, rules, name, ...(await ruleOptionsOf(work, flags)) })];
    });
  });
}

function checkDestination(output: string | undefined, { isTerminal }: Surroundings): void {
  if (output === undefined && isTerminal) {
    throw new InputError('a report is an HTML file. Name it, as in -o report.html.');
  }
  if (/\.(?:pdf|png|svg|csv|json)$/i.test(output ?? '')) {
    throw new InputError('a report is an HTML file. Name it like report.html; a browser can print it as PDF.');
  }
}

export function addTableCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'table', "every coalition's value, in a form that solve reads")
    .optionsGroup('Output:')
    .addOption(new Option('--json', 'write JSON').conflicts('csv'))
    .option('--csv', 'write CSV, which is the default')
    .addOption(outputOption('write to a file, whole or not at all; .json implies the format'));
  addInputOptions(command).action((path: string, flags: Flags) => {
    if (/\.xlsx$/i.test(flags.output ?? '')) throw new InputError('the table is CSV or JSON. Name it like table.csv.');
    return run(surroundings, [path], flags, async ({ game, onProgress, warn }) => {
      game.tabulate(onProgress);
      if (formOf(flags) === 'json') return jsonLines(tableResult(game));
      if (game.caveat) warn([game.caveat]);
      const rows = tableCsv(game);
      if (!rows) warn([AS_VECTOR]);
      return rows ?? tableVector(game);
    });
  });
}
