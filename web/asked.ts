// What the user asks of a game, as the texts of the page's fields, and what those mean. Links hold them by these names.

import { InputError } from '../src/errors.ts';
import type { Game } from '../src/games/kinds.ts';
import type { Given, Options } from '../src/options.ts';
import { parsed, picked } from '../src/options.ts';
import type { RuleOptions } from '../src/questions/options.ts';
import { RULE_OPTIONS } from '../src/questions/options.ts';
import type { ReadOptions } from '../src/read/options.ts';
import { readPayoffs } from '../src/read/payoffs.ts';
import type { Presentation } from '../src/report/format.ts';
import { type RuleName, ruleNamed, USUAL_RULES } from '../src/rules/rules.ts';
import { REPORT_OPTIONS } from '../src/write/options.ts';

/** The options that have a field beside the answer. */
export const ASKED_OPTIONS = { ...RULE_OPTIONS, ...REPORT_OPTIONS };
export const ASKED_FIELDS = [
  'rule',
  'rules',
  'split',
  'unrepaired',
  ...Object.keys(ASKED_OPTIONS),
] as readonly AskedField[];
export type AskedField = 'rule' | 'rules' | 'split' | 'unrepaired' | keyof typeof ASKED_OPTIONS;

/**
 * A field that is empty, or that no rule heeds, is left out. `rules` are joined by commas. If `split` is the
 * outcome of a repair, `unrepaired` is what the user had given.
 */
export type Asked = { readonly [Field in AskedField]?: string } & { readonly rule: RuleName };

/** As `near`: start from `split`, and not from a rule. */
export const OWN_SPLIT = 'own';

/** The question whose answer is the repair of the user's own split. */
export function repairing(asked: Asked): Asked {
  return { ...asked, rule: 'nearest-stable', near: OWN_SPLIT };
}

/** The rules to compare with the chosen one. */
export function rulesIn({ rules }: Pick<Asked, 'rules'>): readonly RuleName[] {
  return rules?.split(',').flatMap((name) => (name ? ruleNamed(name).name : [])) ?? USUAL_RULES;
}

/** The values of the fields that hold one line. */
function valuesIn<Records extends Options>(asked: Asked, records: Records): Given<Records> {
  const entries = Object.entries(picked(asked, records) as Record<string, string>);
  return Object.fromEntries(
    entries.map(([name, text]) => [name, parsed(name, records[name], text.trim())]),
  ) as Given<Records>;
}

export function presentationOf(name: string | undefined, asked: Asked): Presentation {
  return { name, ...valuesIn(asked, REPORT_OPTIONS) };
}

/** `reading` is how the game was read: amounts have the same decimal mark. */
export async function ruleOptionsOf(game: Game, reading: ReadOptions, asked: Asked): Promise<RuleOptions> {
  const { key, near } = asked;
  return {
    ...valuesIn(asked, RULE_OPTIONS),
    key: key === undefined ? undefined : await amountsIn(key, 'The key', game, reading, 'key'),
    near:
      near === OWN_SPLIT
        ? await ownSplit(game, reading, asked.unrepaired ?? asked.split)
        : (near as RuleName | undefined),
  };
}

export function ownSplit(game: Game, reading: ReadOptions, split: string | undefined): ReturnType<typeof readPayoffs> {
  if (split === undefined) throw new InputError('Type or paste your own split above.');
  return amountsIn(split, 'My own split', game, reading);
}

function amountsIn(
  text: string,
  label: string,
  { players }: Game,
  { decimal }: ReadOptions,
  noun?: 'key',
): ReturnType<typeof readPayoffs> {
  return labelled(label, () => readPayoffs(text, players, { decimal, noun }));
}

/** Says which input a message is about, since its line is not one of the game's text. */
export async function labelled<Result>(label: string | undefined, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? error.at(`${label}`) : error;
  }
}
