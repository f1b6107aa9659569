// The commands: the options of each, and what it asks of a game. `template`, `next` and `verify` have files of their own.

import { basename } from 'node:path';
import type { Command } from 'commander';
import { headOf } from '../base/reading.ts';
import { inRun } from '../base/run.ts';
import { tableLimitOf, worthsOf } from '../base/values.ts';
import { InputError } from '../errors.ts';
import type { Game } from '../games/kinds.ts';
import { WORDING, worded } from '../mention.ts';
import { type Given, picked } from '../options.ts';
import { check, checkEpsilonCore } from '../questions/check.ts';
import { compare, SideBySide } from '../questions/compare.ts';
import { core } from '../questions/core.ts';
import {
  APART,
  asked,
  CHECK_OPTIONS,
  COMPARE_OPTIONS,
  SENSITIVITY_OPTIONS,
  SOLVE_OPTIONS,
  WHATIF_OPTIONS,
} from '../questions/options.ts';
import { solve, withRounded } from '../questions/solve.ts';
import type { Presentation } from '../report/format.ts';
import { printable } from '../text.ts';
import { advice } from '../write/advice.ts';
import type { Exhibit } from '../write/amounts.ts';
import { checkFindings, checkText, toleranceThatPasses } from '../write/check-text.ts';
import { compareText } from '../write/compare-text.ts';
import { coreText, coreVerdict } from '../write/core-text.ts';
import { checkCsv, compareCsv, coreCsv, exhibitCsv, solveCsv } from '../write/csv.ts';
import { jsonLines } from '../write/json.ts';
import { asLabel, EXACT, PROOF, REPORT_OPTIONS } from '../write/options.ts';
import { exhibitText, solveText } from '../write/solve-text.ts';
import { AS_VECTOR, checkWritable, tableCsv, tableListing, tableResult, tableVector } from '../write/table.ts';
import { afterRounding, type Findings, findings } from '../write/wording.ts';
import { addFlags } from './flags.ts';
import { addInputOptions, loadAmounts } from './input.ts';
import { type Answer, addOutputOptions, addTableOutput, formOf, outputOption, workbookOf } from './output.ts';
import { checkProofPath, solveWithProof } from './proof-option.ts';
import { answer, type Flags, gameCommand, run, withExample } from './run.ts';
import type { Surroundings } from './surroundings.ts';

export function addSolveCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'solve', 'who gets what', { ...SOLVE_OPTIONS, ...APART });
  addInputOptions(addFlags(addOutputOptions(command, 'player, payoff, and partner or saving'), PROOF));
  withExample(command, 'for a file of lines such as Ann,Bo,5', 'rides.csv --round 2');
  command.action((path: string, flags: Flags & Given<typeof PROOF>) => {
    const { proof, round } = flags;
    if (proof !== undefined) checkProofPath(surroundings, proof, path, flags);
    return answer(surroundings, [path], flags, async (work) => {
      const result =
        proof === undefined ? solve(work.game, work.options) : await solveWithProof(surroundings, work, proof);
      const [game, isMaximized] = [work.game, flags.maximize !== undefined];
      const told = (): Findings => findings(game, result, flags, isMaximized);
      return {
        result: withRounded(result, round),
        text: (setting) => solveText(setting, result, isMaximized),
        sections: ({ splitSections }) => splitSections(game, result, { round, isMaximized }),
        verdict: () => told().verdict,
        csv: () => solveCsv(game, result, flags),
        remarks: () => afterRounding(game, result, flags),
        sheets: ({ splitSheet, planSheets }) => {
          const { verdict, details } = told();
          const hints = advice(game, result, flags).map((sentence) => worded(sentence, surroundings.wording));
          return [splitSheet(game, result, { verdict, details: [...details, ...hints] }, flags), ...planSheets(result)];
        },
      };
    });
  });
}

export function addCompareCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'compare', 'several rules, side by side', COMPARE_OPTIONS);
  addInputOptions(addOutputOptions(command, 'player, and a column for each rule'));
  withExample(command, 'for three rules on a shared cost', 'costs.csv --cost --rules nucleolus,shapley,equal');
  command.action((path: string, flags: Flags) =>
    answer(surroundings, [path], flags, (work) => {
      const result = compare(work.game, work.options);
      const { game } = work;
      return {
        result,
        text: (setting) => compareText(setting, result),
        sections: ({ comparisonSections }) => comparisonSections(game, result, { round: flags.round }),
        csv: () => compareCsv(game, result, flags),
        remarks: () => result.skipped.map(({ rule, reason }) => `no ${rule}: ${reason}.`),
        sheets: ({ compareSheet }) => [compareSheet(game, result, flags)],
      };
    }),
  );
}

export function addCoreCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'core', 'is the core empty; the least ε of each ε-core');
  addInputOptions(addOutputOptions(command, 'tax, epsilon'));
  withExample(command, 'for a file of lines such as Ann+Bo,60', 'partners.csv --exact');
  command.action((path: string, flags: Flags) =>
    answer(surroundings, [path], flags, ({ game, options }) => {
      const result = core(game, options);
      return {
        result,
        text: (setting) => coreText(setting, result),
        verdict: () => coreVerdict(game, result),
        csv: () => coreCsv(result, flags),
        remarks: () => result.skipped.map(({ tax, reason }) => `as for the least ${tax} ε, ${reason}.`),
        sheets: ({ coreSheet }) => [coreSheet(game, result, flags)],
      };
    }),
  );
}

export function addCheckCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'check', 'would any coalition walk away from my split', CHECK_OPTIONS);
  command.argument('<payoffs>', 'a file with a player and an amount in each row, or what solve wrote');
  addInputOptions(addOutputOptions(command, 'the verdict in one row'));
  withExample(command, 'for a split in lines such as Alder,500', 'costs.csv split.csv --cost --tolerance 0.01');
  command.action((path: string, payoffsPath: string, flags: Flags) => {
    checkEpsilonCore(flags);
    return answer(surroundings, [path, payoffsPath], flags, async ({ game, options, warn }) => {
      const payoffs = await loadAmounts(surroundings, payoffsPath, game, flags, warn);
      const result = check(game, payoffs, options);
      if (!result.passes) surroundings.setExitCode(1);
      const rescue = (): string | undefined =>
        result.passes ? undefined : toleranceThatPasses(game, payoffs, picked(flags, CHECK_OPTIONS));
      const sentences = (): string[] => Object.values(checkFindings(game, result, flags, flags)).flat();
      return {
        result,
        text: (setting) => checkText(setting, result, flags, rescue(), payoffsPath === '-' ? 'PAYOFFS' : payoffsPath),
        csv: () => checkCsv(result, flags),
        sheets: ({ wordsSheet }) => [wordsSheet('Check', sentences(), result)],
      };
    });
  });
}

export function addExplainCommand(program: Command, surroundings: Surroundings): void {
  const command = gameCommand(program, 'explain', 'why this player gets this much', SOLVE_OPTIONS)
    .argument('<player>', "the player's name, as solve shows it")
    .optionsGroup('Output:');
  addFlags(command, EXACT)
    .option('--json', 'write JSON, with the full coalitions')
    .addOption(outputOption('write to a file, whole or not at all; .json and .xlsx imply the format'));
  withExample(command, 'for the player Bo', 'rides.csv Bo --rule nucleolus');
  addInputOptions(command).action((path: string, player: string, flags: Flags) => {
    const form = formOf(flags);
    if (form === 'csv') throw new InputError('an explanation has no CSV form. Write text, or JSON with --json.');
    return run(surroundings, [path], flags, async (work) => {
      const { explainer } = await import('../questions/explain/explain.ts');
      const result = asked('explain', work.game, work.options, SOLVE_OPTIONS, (game) =>
        explainer(game, work.options, flags)(player.normalize('NFC')),
      );
      work.warn(result.warnings);
      if (form === 'xlsx') return workbookOf(({ wordsSheet }) => [wordsSheet('Reasons', result.sentences, result)]);
      return form === 'json' ? jsonLines(result) : [...headOf(work.game), '', ...result.sentences].map(printable);
    });
  });
}

export function addWhatifCommand(program: Command, surroundings: Surroundings): void {
  const records = { ...WHATIF_OPTIONS, ...SOLVE_OPTIONS, ...APART };
  const command = gameCommand(program, 'whatif', 'what if a member leaves, or a value changes', records);
  addInputOptions(addOutputOptions(command, 'player, before, after, change'));
  withExample(command, 'for a new estimate', 'partners.csv --set Ann+Bo=70 --round 2');
  command.action(async (path: string, flags: Flags) => {
    const { whatif } = await import('../questions/whatif.ts');
    const { whatifExhibit } = await import('../write/deals.ts');
    await answer(surroundings, [path], flags, ({ game, options }) => {
      const result = whatif(game, { ...options, round: flags.round });
      return exhibited(game, result, flags, () => whatifExhibit(result, options, flags));
    });
  });
}

export function addSensitivityCommand(program: Command, surroundings: Surroundings): void {
  const records = { ...SENSITIVITY_OPTIONS, ...SOLVE_OPTIONS };
  const command = gameCommand(program, 'sensitivity', 'which values matter, and how much', records);
  addInputOptions(addOutputOptions(command, 'coalition, player, value, up, down'));
  withExample(command, 'for estimates that may be off by a tenth', 'partners.csv --by 10%');
  command.action(async (path: string, flags: Flags) => {
    const { sensitivity } = await import('../questions/sensitivity.ts');
    const { sensitivityExhibit } = await import('../write/deals.ts');
    await answer(surroundings, [path], flags, ({ game, options }) => {
      const result = sensitivity(game, options);
      return exhibited(game, result, flags, (isWhole) => sensitivityExhibit(result, isWhole));
    });
  });
}

function exhibited(game: Game, result: Answer['result'], flags: Flags, exhibit: (isWhole: boolean) => Exhibit): Answer {
  return {
    result,
    text: (setting) => exhibitText(setting, exhibit(false)),
    verdict: () => exhibit(false).sentences,
    csv: () => exhibitCsv(exhibit(true), flags),
    sheets: ({ exhibitSheet }) => [exhibitSheet(game, exhibit(true), result, flags)],
  };
}

export function addReportCommand(program: Command, surroundings: Surroundings): void {
  const records = { ...SOLVE_OPTIONS, ...COMPARE_OPTIONS, ...APART };
  const command = gameCommand(program, 'report', 'all of it, with pictures, as one HTML file', records);
  addFlags(command.optionsGroup('What if:'), { ...WHATIF_OPTIONS, ...SENSITIVITY_OPTIONS });
  addFlags(command.optionsGroup('Output:'), REPORT_OPTIONS).addOption(
    outputOption('the file to write, whole or not at all: report.html, or a workbook for .xlsx'),
  );
  withExample(command, 'for a board', 'costs.csv --cost --title "Water, 2027" --unit € --round 2 -o report.html');
  addInputOptions(command).action(async (path: string, flags: Flags & Presentation) => {
    checkDestination(flags.output, surroundings);
    await run(surroundings, [path], flags, async (work) => {
      // The other commands should not pay for loading the drawing code.
      const { report, reportSheets } = await import('../report/report.ts');
      const name = path === '-' ? undefined : basename(path);
      const [title, unit] = [flags.title, flags.unit].map((text) => text?.trim() || undefined);
      const options = { ...work.options, name, title, unit, round: flags.round, [WORDING]: asLabel };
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
    return run(surroundings, [path], flags, async ({ game, options, warn }) => {
      if (form === 'xlsx') (await import('../write/workbook.ts')).checkRowCount(2 ** game.players.length);
      if (!tableLimitOf(game)) checkWritable(game);
      inRun(options, () => worthsOf(game));
      if (form === 'json') return jsonLines(tableResult(game, options));
      if (form === 'xlsx') return workbookOf(({ listingSheet }) => [listingSheet(tableListing(game), game.caveat)]);
      if (game.caveat) warn([game.caveat]);
      const rows = tableCsv(game);
      if (!rows) warn([AS_VECTOR]);
      return rows ?? tableVector(game);
    });
  });
}
