// The commands: the options of each, and what it asks of a game. `check` and `template` have files of their own.

import { basename } from 'node:path';
import type { Command } from 'commander';
import { headOf } from '../base/reading.ts';
import { inRun } from '../base/run.ts';
import { tableLimitOf, tableOf } from '../base/values.ts';
import { InputError } from '../errors.ts';
import { option, WORDING, worded } from '../mention.ts';
import type { Given } from '../options.ts';
import { compare, SideBySide } from '../questions/compare.ts';
import { core } from '../questions/core.ts';
import {
  APART,
  asked,
  COMPARE_OPTIONS,
  SENSITIVITY_OPTIONS,
  SOLVE_OPTIONS,
  WHATIF_OPTIONS,
} from '../questions/options.ts';
import { solve, withRounded } from '../questions/solve.ts';
import type { Presentation } from '../report/format.ts';
import { printable } from '../text.ts';
import { advice } from '../write/advice.ts';
import { compareText } from '../write/compare-text.ts';
import { coreText, coreVerdict } from '../write/core-text.ts';
import { compareCsv, coreCsv, solveCsv } from '../write/csv.ts';
import { jsonLines } from '../write/json.ts';
import { asLabel, EXACT, PROOF, REPORT_OPTIONS } from '../write/options.ts';
import { solveText } from '../write/solve-text.ts';
import { AS_VECTOR, checkWritable, tableCsv, tableListing, tableResult, tableVector } from '../write/table.ts';
import { afterRounding, type Findings, findings } from '../write/wording.ts';
import { type ChangeFlags, changesOf } from './deal-commands.ts';
import { addFlags } from './flags.ts';
import { addInputOptions } from './input.ts';
import {
  type Answer,
  addOutputOptions,
  addTableOutput,
  formOf,
  outputOption,
  type SheetMaker,
  workbookOf,
} from './output.ts';
import { checkProofPath, solveWithProof } from './proof-option.ts';
import { addRuleOptions, type RuleFlags, ruleFiles, ruleOptionsOf } from './rule-options.ts';
import { answer, type Flags, gameCommand, run, withExample } from './run.ts';
import type { Surroundings } from './surroundings.ts';

export function addSolveCommand(program: Command, surroundings: Surroundings): void {
  const command = addRuleOptions(gameCommand(program, 'solve', 'who gets what'), { ...SOLVE_OPTIONS, ...APART });
  addInputOptions(addFlags(addOutputOptions(command, 'player, payoff, and partner or saving'), PROOF));
  withExample(command, 'for a file of lines such as Ann,Bo,5', 'rides.csv --round 2');
  command.action((path: string, flags: Flags & RuleFlags & Given<typeof PROOF & typeof APART>) => {
    const { proof, apart } = flags;
    if (proof !== undefined && apart)
      throw new InputError(`there is no proof with ${option('apart', true)}. Leave one out.`);
    if (proof !== undefined) checkProofPath(surroundings, proof, [path, ...ruleFiles(flags)], flags);
    return answer(surroundings, [path, ...ruleFiles(flags)], flags, async (work) => {
      const options = { rule: flags.rule, ...(await ruleOptionsOf(work, flags)) };
      const result =
        proof === undefined ? solve(work.game, { ...options, apart }) : await solveWithProof(work, options, proof);
      work.warn(result.warnings);
      const isMaximized = flags.maximize !== undefined;
      const told = (): Findings => findings(work.game, result, flags, isMaximized);
      return {
        result: withRounded(result, flags.round),
        text: (setting) => solveText(setting, result, isMaximized),
        sections: ({ splitSections }) => splitSections(work.game, result, { round: flags.round, isMaximized }),
        verdict: () => told().verdict,
        csv: () => {
          work.warn(afterRounding(work.game, result, flags));
          return solveCsv(work.game, result, flags);
        },
        sheets: ({ splitSheet, planSheets }) => {
          const { verdict, details } = told();
          const hints = advice(work.game, result, flags).map((sentence) => worded(sentence, surroundings.wording));
          return [
            splitSheet(work.game, result, { verdict, details: [...details, ...hints] }, flags),
            ...planSheets(result),
          ];
        },
      };
    });
  });
}

export function addCompareCommand(program: Command, surroundings: Surroundings): void {
  const command = addRuleOptions(gameCommand(program, 'compare', 'several rules, side by side'), COMPARE_OPTIONS);
  addInputOptions(addOutputOptions(command, 'player, and a column for each rule'));
  withExample(command, 'for three rules on a shared cost', 'costs.csv --cost --rules nucleolus,shapley,equal');
  command.action((path: string, flags: Flags & RuleFlags) =>
    answer(surroundings, [path, ...ruleFiles(flags)], flags, async (work) => {
      const result = compare(work.game, { rules: flags.rules, ...(await ruleOptionsOf(work, flags)) });
      work.warn(result.warnings);
      const csv = (): Iterable<string> => {
        work.warn(result.skipped.map(({ rule, reason }) => `no ${rule}: ${reason}.`));
        return compareCsv(work.game, result, flags);
      };
      const sheets: SheetMaker = ({ compareSheet }) => [compareSheet(work.game, result, flags)];
      const sections: Answer['sections'] = (makers) =>
        makers.comparisonSections(work.game, result, { round: flags.round });
      return { result, text: (setting) => compareText(setting, result), csv, sheets, sections };
    }),
  );
}

export function addCoreCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'core', 'is the core empty; the least ε of each ε-core');
  addInputOptions(addOutputOptions(command, 'tax, epsilon'));
  withExample(command, 'for a file of lines such as Ann+Bo,60', 'partners.csv --exact');
  command.action((path: string, flags: Flags) =>
    answer(surroundings, [path], flags, ({ game, running, warn }) => {
      const result = core(game, running);
      const csv = (): Iterable<string> => {
        warn(result.skipped.map(({ tax, reason }) => `as for the least ${tax} ε, ${reason}.`));
        return coreCsv(result, flags);
      };
      const sheets: SheetMaker = ({ coreSheet }) => [coreSheet(game, result, flags)];
      return {
        result,
        text: (setting) => coreText(setting, result),
        verdict: () => coreVerdict(game, result),
        csv,
        sheets,
      };
    }),
  );
}

export function addExplainCommand(program: Command, surroundings: Surroundings): void {
  const command = addRuleOptions(gameCommand(program, 'explain', 'why this player gets this much'), SOLVE_OPTIONS)
    .argument('<player>', "the player's name, as solve shows it")
    .optionsGroup('Output:');
  addFlags(command, EXACT)
    .option('--json', 'write JSON, with the full coalitions')
    .addOption(outputOption('write to a file, whole or not at all; .json and .xlsx imply the format'));
  withExample(command, 'for the player Bo', 'rides.csv Bo --rule nucleolus');
  addInputOptions(command).action((path: string, player: string, flags: Flags & RuleFlags) => {
    const form = formOf(flags);
    if (form === 'csv') throw new InputError('an explanation has no CSV form. Write text, or JSON with --json.');
    return run(surroundings, [path, ...ruleFiles(flags)], flags, async (work) => {
      const options = { rule: flags.rule, ...(await ruleOptionsOf(work, flags)) };
      const { explainer } = await import('../questions/explain/explain.ts');
      const result = asked('explain', work.game, options, SOLVE_OPTIONS, (game) =>
        explainer(game, options, flags)(player.normalize('NFC')),
      );
      work.warn(result.warnings);
      if (form === 'xlsx') return workbookOf(({ wordsSheet }) => [wordsSheet('Reasons', result.sentences, result)]);
      return form === 'json' ? jsonLines(result) : [...headOf(work.game), '', ...result.sentences].map(printable);
    });
  });
}

type ReportFlags = Flags & RuleFlags & Presentation & ChangeFlags & Given<typeof SENSITIVITY_OPTIONS>;

export function addReportCommand(program: Command, surroundings: Surroundings): void {
  const command = addRuleOptions(gameCommand(program, 'report', 'all of it, with pictures, as one HTML file'), {
    ...SOLVE_OPTIONS,
    ...COMPARE_OPTIONS,
    ...APART,
  });
  addFlags(command.optionsGroup('What if:'), { ...WHATIF_OPTIONS, ...SENSITIVITY_OPTIONS });
  addFlags(command.optionsGroup('Output:'), REPORT_OPTIONS).addOption(
    outputOption('the file to write, whole or not at all: report.html, or a workbook for .xlsx'),
  );
  withExample(command, 'for a board', 'costs.csv --cost --title "Water, 2027" --unit € --round 2 -o report.html');
  addInputOptions(command).action(async (path: string, flags: ReportFlags) => {
    checkDestination(flags.output, surroundings);
    const others = flags.then === undefined ? [] : [flags.then];
    await run(surroundings, [path, ...others, ...ruleFiles(flags)], flags, async (work) => {
      // The other commands should not pay for loading the drawing code.
      const { report, reportSheets } = await import('../report/report.ts');
      const [{ rule, rules, round, apart, by }, name] = [flags, path === '-' ? undefined : basename(path)];
      const [title, unit] = [flags.title, flags.unit].map((text) => text?.trim() || undefined);
      const options = {
        rule,
        rules,
        name,
        title,
        unit,
        round,
        apart,
        by,
        ...(await ruleOptionsOf(work, flags)),
        ...(await changesOf(work, flags)),
        [WORDING]: asLabel,
      };
      return formOf(flags) === 'xlsx'
        ? workbookOf(() => inRun(work.budget, () => reportSheets(new SideBySide(work.game, options), options)))
        : [inRun(work.budget, () => report(work.game, options))];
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
  const command = addTableOutput(gameCommand(program, 'table', "every coalition's value, in a form that solve reads"));
  withExample(command, 'for the coalitions of a graph', 'rides.csv -o table.xlsx');
  addInputOptions(command).action((path: string, flags: Flags) => {
    const form = formOf(flags);
    return run(surroundings, [path], flags, async ({ game, running, warn }) => {
      if (form === 'xlsx') (await import('../write/workbook.ts')).checkRowCount(2 ** game.players.length);
      if (!tableLimitOf(game)) checkWritable(game);
      inRun(running, () => tableOf(game));
      if (form === 'json') return jsonLines(tableResult(game, running));
      if (form === 'xlsx') return workbookOf(({ listingSheet }) => [listingSheet(tableListing(game), game.caveat)]);
      if (game.caveat) warn([game.caveat]);
      const rows = tableCsv(game);
      if (!rows) warn([AS_VECTOR]);
      return rows ?? tableVector(game);
    });
  });
}
