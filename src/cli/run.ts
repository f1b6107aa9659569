// What every command does: check the output's path, read the game, work with a progress line, and write.

import type { Command } from 'commander';
import { Outgrown } from '../base/game.ts';
import { budgetOf, inRun } from '../base/run.ts';
import { InputError } from '../errors.ts';
import type { Game } from '../games/kinds.ts';
import { option, WORDING, worded } from '../mention.ts';
import type { Given, Options } from '../options.ts';
import type { OnProgress } from '../progress.ts';
import { checkQuestion, type LIMIT_OPTIONS } from '../questions/options.ts';
import { RULES } from '../rules/rules.ts';
import { addFlags } from './flags.ts';
import { type InputFlags, loadGame } from './input.ts';
import { type Answer, type Content, contentOf, formOf, type OutputFlags, type Scene, shownAs } from './output.ts';
import { type AnyOptions, filesOf, optionsOf, type QuestionFlags } from './question-options.ts';
import type { Surroundings } from './surroundings.ts';
import { heapWatch } from './v8.ts';

export type Flags = InputFlags & OutputFlags & QuestionFlags & Given<typeof LIMIT_OPTIONS>;

/** The game's file, and any other among the command's arguments. */
type Paths = readonly [string, ...string[]];

export interface Work extends Scene {
  /** For the command's question. */
  readonly options: AnyOptions;
  /** Shows those of the warnings that were not shown before. */
  warn(warnings: readonly string[]): void;
}

export function gameCommand(program: Command, name: string, description: string, options: Options = {}): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<game>', 'a file with a table of coalitions, a graph or a model; - for standard input');
  if (options.rule || options.rules) command.addHelpText('after', () => rulesHelp(command));
  return addFlags(command, options);
}

/** Each rule with its idea, laid out like the options. */
function rulesHelp(command: Command): string {
  const help = command.createHelp();
  help.prepareContext({ helpWidth: process.stdout.columns || 80 });
  const width = Math.max(...RULES.map(({ name }) => name.length));
  return ['\nRules:', ...RULES.map(({ name, idea }) => help.formatItem(name, width, idea, help))].join('\n');
}

/** Ends the command's help with a command line. `purpose` goes on from the word "Example". */
export function withExample(command: Command, purpose: string, args: string): Command {
  return command.addHelpText('after', `\nExample, ${purpose}:\n  nucleon ${command.name()} ${args}`.trimEnd());
}

/** Runs a command whose result has a form for people, and one each as JSON, CSV and a workbook. */
export async function answer(
  surroundings: Surroundings,
  paths: Paths,
  flags: Flags,
  find: (work: Work) => Answer | Promise<Answer>,
): Promise<void> {
  const form = formOf(flags);
  await run(surroundings, paths, flags, async (work) => {
    const found = await find(work);
    work.warn(found.result.warnings);
    surroundings.keep?.((as) => shownAs(as, found, work, flags));
    // The other forms hold these themselves.
    if (form === 'csv' && found.result.caveat) work.warn([found.result.caveat]);
    if (form === 'csv' && found.remarks) work.warn(inRun(work.budget, found.remarks));
    return contentOf(found, form, work, flags, (flags.output ?? '-') === '-' ? surroundings.height : Infinity);
  });
}

export function inputsOf(paths: Paths, flags: Flags): string[] {
  return [...paths, ...filesOf(flags), flags.owners, flags.cache].filter((path) => path !== undefined);
}

export async function run(
  surroundings: Surroundings,
  paths: Paths,
  flags: Flags,
  find: (work: Work) => Promise<Content>,
): Promise<void> {
  const output = flags.output === '-' ? undefined : flags.output;
  const inputs = inputsOf(paths, flags);
  if (flags.cache !== undefined && (flags.cache === '-' || flags.cache === output)) {
    throw new InputError(`${option('cache')} needs a file of its own. Choose another name.`);
  }
  if (inputs.indexOf('-') !== inputs.lastIndexOf('-')) {
    throw new InputError('only one file can come from standard input. Name the other.');
  }
  if (output !== undefined) surroundings.checkOutput(output, inputs);

  const started = Date.now();
  const progress = surroundings.startProgress();
  const checkHeap = heapWatch();
  const onProgress: OnProgress = (step) => {
    checkHeap();
    progress.show(step);
  };
  const shown = new Set<string>();
  const warn = (warnings: readonly string[]): void => {
    progress.clear();
    for (const warning of warnings.map((text) => worded(text, surroundings.wording))) {
      if (!shown.has(warning)) surroundings.warn(warning);
      shown.add(warning);
    }
  };
  let content: Content | undefined;
  try {
    const hasSideFile = paths.length + filesOf(flags).length > 1;
    const game =
      (await surroundings.given?.(flags)) ??
      surroundings.adopt(await loadGame(surroundings, paths[0], flags, onProgress, hasSideFile));
    warn(game.notes);
    const options = await optionsOf(surroundings, game, flags, onProgress, warn);
    // The time that reading and the first runs took counts too.
    const timeLimit = flags.timeLimit && Math.max(flags.timeLimit - (Date.now() - started) / 1000, 0);
    const running = { onProgress, maxRuns: flags.maxRuns, timeLimit, [WORDING]: surroundings.wording };
    checkQuestion('nucleon', game, running);
    const budget = { ...budgetOf(running), onProgress };
    const work = {
      options: { ...options, ...running },
      budget,
      wording: surroundings.wording,
      warn,
      get game() {
        return game.present as Game;
      },
    };
    while (!content)
      content = await find(work).catch((error) => (error instanceof Outgrown ? undefined : Promise.reject(error)));
  } finally {
    progress.clear();
  }
  await surroundings.write(content, output);
}
