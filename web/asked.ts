// What the user asks of a game, as the texts of the page's fields, and what those mean. Links hold them by these names.

import { readingOf } from '../src/base/reading.ts';
import { InputError } from '../src/errors.ts';
import { Rational } from '../src/exact/rational.ts';
import type { Game } from '../src/games/kinds.ts';
import type { Given, Options } from '../src/options.ts';
import { parsed, picked } from '../src/options.ts';
import type { RuleOptions } from '../src/questions/options.ts';
import { RULE_OPTIONS } from '../src/questions/options.ts';
import type { WhatifOptions } from '../src/questions/whatif.ts';
import { namesIn, newValueIn } from '../src/read/changes.ts';
import { findDecimal, numberReader } from '../src/read/numbers.ts';
import type { ReadOptions } from '../src/read/options.ts';
import { readPayoffs } from '../src/read/payoffs.ts';
import { Sequence } from '../src/read/sequence.ts';
import type { Presentation } from '../src/report/format.ts';
import { type RuleName, ruleNamed, USUAL_RULES } from '../src/rules/rules.ts';
import { REPORT_OPTIONS } from '../src/write/options.ts';

/** The options that have a field beside the answer. */
export const ASKED_OPTIONS = { ...RULE_OPTIONS, ...REPORT_OPTIONS };
/** The texts of a what-if and of the sensitivity. `scenario` is another game's file. */
export const DEAL_FIELDS = ['without', 'set', 'scenario', 'by'] as const;
const OWN_FIELDS = ['rule', 'rules', 'apart', 'split', 'unrepaired', ...DEAL_FIELDS] as const;
export const ASKED_FIELDS = [...OWN_FIELDS, ...Object.keys(ASKED_OPTIONS)] as readonly AskedField[];
export type AskedField = (typeof OWN_FIELDS)[number] | keyof typeof ASKED_OPTIONS;

/**
 * A field that is empty, or that no rule heeds, is left out. `rules` are joined by commas, and `apart` is `yes`. If `split` is the
 * outcome of a repair, `unrepaired` is what the user had given.
 */
export type Asked = { readonly [Field in AskedField]?: string } & { readonly rule: RuleName };

/** As `near`: start from `split`, and not from a rule. */
export const OWN_SPLIT = 'own';

/** The question whose answer is the repair of the user's own split. */
export function repairing({ apart, ...asked }: Asked): Asked {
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

/** Who leaves, and the new values of this game. Those have its decimal mark, as an amount in its table would. */
export function changesIn(game: Game, reading: ReadOptions, { without, set }: Asked): WhatifOptions {
  const linesOf = (text: string | undefined): string[] | undefined => text?.split('\n').filter((line) => line.trim());
  const entries = linesOf(set)?.map((line) => newValueIn(line.trim(), game.players));
  const cells = Sequence.of(entries?.map(([, text], i) => ({ text: text.trim(), line: i + 1 })) ?? []);
  const noun = 'new value';
  const decimal = reading.decimal ?? readingOf(game)?.decimal ?? findDecimal(cells, { noun, separator: ';' });
  const read = numberReader(cells, { noun, decimal });
  return {
    without: without === undefined ? undefined : namesIn(without.replace(/,\s*$/, ''), ',', game.players),
    set: entries?.map(([names, text], i) => [names, Rational.reduce(read(text.trim(), i + 1))]),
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
