// `whatif` and `sensitivity`.
import type { Command } from 'commander';
import type { Game } from '../games/kinds.ts';
import { type Given, picked } from '../options.ts';
import { APART, DEAL_OPTIONS, SENSITIVITY_OPTIONS, SOLVE_OPTIONS, WHATIF_OPTIONS } from '../questions/options.ts';
import type { WhatifOptions } from '../questions/whatif.ts';
import { namesIn, newValueIn } from '../read/changes.ts';
import type { Exhibit } from '../write/amounts.ts';
import { exhibitCsv } from '../write/csv.ts';
import { exhibitText } from '../write/solve-text.ts';
import { addFlags } from './flags.ts';
import { addInputOptions, loadGame } from './input.ts';
import { type Answer, addOutputOptions } from './output.ts';
import { addRuleOptions, type RuleFlags, ruleFiles, ruleOptionsOf } from './rule-options.ts';
import { answer, type Flags, gameCommand, type Work, withExample } from './run.ts';
import type { Surroundings } from './surroundings.ts';

/** Each list has the text of every flag of its name. */
export type ChangeFlags = Given<typeof APART> & {
  readonly without?: string[];
  readonly set?: string[];
  readonly then?: string;
};

export function addWhatifCommand(program: Command, surroundings: Surroundings): void {
  const command = addFlags(
    gameCommand(program, 'whatif', 'what if a member leaves, or a value changes'),
    WHATIF_OPTIONS,
  );
  addInputOptions(
    addOutputOptions(addRuleOptions(command, { ...SOLVE_OPTIONS, ...APART }), 'player, before, after, change'),
  );
  withExample(command, 'for a new estimate', 'partners.csv --set Ann+Bo=70 --round 2');
  command.action((path: string, flags: Flags & RuleFlags & ChangeFlags) => {
    const others = flags.then === undefined ? [] : [flags.then];
    return answer(surroundings, [path, ...others, ...ruleFiles(flags)], flags, async (work) => {
      const [{ whatif }, { whatifExhibit }] = await Promise.all([
        import('../questions/whatif.ts'),
        import('../write/deals.ts'),
      ]);
      const options = {
        ...picked(flags, DEAL_OPTIONS),
        ...(await ruleOptionsOf(work, flags)),
        rule: flags.rule,
        ...(await changesOf(work, flags)),
      };
      const result = whatif(work.game, options);
      return exhibited(work, result, flags, () => whatifExhibit(result, options, flags));
    });
  });
}

export async function changesOf(work: Work, flags: Flags & ChangeFlags): Promise<WhatifOptions> {
  const other = flags.then === undefined ? undefined : await scenario(work, flags.then, flags);
  const { players } = other ?? work.game;
  return {
    without: flags.without?.flatMap((text) => namesIn(text, ',', players)),
    set: flags.set?.map((text) => newValueIn(text, players)),
    // biome-ignore lint/suspicious/noThenProperty: it is the command's option, and a game cannot be called.
    then: other,
  };
}

/** A cache belongs to one model, and so stays with the first. */
async function scenario({ surroundings, running }: Work, path: string, flags: Flags): Promise<Game> {
  return surroundings.adopt(
    await loadGame(surroundings, path, { ...flags, cache: undefined }, running.onProgress, true),
  );
}

export function addSensitivityCommand(program: Command, surroundings: Surroundings): void {
  const command = addFlags(
    gameCommand(program, 'sensitivity', 'which values matter, and how much'),
    SENSITIVITY_OPTIONS,
  );
  addInputOptions(addOutputOptions(addRuleOptions(command, SOLVE_OPTIONS), 'coalition, player, value, up, down'));
  withExample(command, 'for estimates that may be off by a tenth', 'partners.csv --by 10%');
  command.action((path: string, flags: Flags & RuleFlags & Given<typeof SENSITIVITY_OPTIONS>) =>
    answer(surroundings, [path, ...ruleFiles(flags)], flags, async (work) => {
      const [{ sensitivity }, { sensitivityExhibit }] = await Promise.all([
        import('../questions/sensitivity.ts'),
        import('../write/deals.ts'),
      ]);
      const result = sensitivity(work.game, { rule: flags.rule, by: flags.by, ...(await ruleOptionsOf(work, flags)) });
      return exhibited(work, result, flags, (isWhole) => sensitivityExhibit(result, isWhole));
    }),
  );
}

function exhibited(
  { game, warn }: Work,
  result: Answer['result'] & { readonly warnings: readonly string[] },
  flags: Flags,
  exhibit: (isWhole: boolean) => Exhibit,
): Answer {
  warn(result.warnings);
  return {
    result,
    text: (setting) => exhibitText(setting, exhibit(false)),
    verdict: () => exhibit(false).sentences,
    csv: () => exhibitCsv(exhibit(true), flags),
    sheets: ({ exhibitSheet }) => [exhibitSheet(game, exhibit(true), result, flags)],
  };
}
