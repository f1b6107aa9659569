// What the user asks of a game, as the texts of the page's fields, and what those mean. Links hold them by these names.
import { InputError } from '../src/errors.ts';
import type { Game } from '../src/games/kinds.ts';
import type { RuleOptions } from '../src/questions/route.ts';
import { readPayoffs } from '../src/read/payoffs.ts';
import { utilityTerms } from '../src/read/utility.ts';
import type { Presentation } from '../src/report/format.ts';
import { RULE_OPTIONS } from '../src/rules/rule.ts';
import { type RuleName, ruleNamed, USUAL_RULES } from '../src/rules/rules.ts';
import { quote } from '../src/text.ts';
import { MOST_PLACES } from '../src/write/amounts.ts';
import type { Input } from './input.ts';

export const ASKED_FIELDS = ['rule', 'rules', ...RULE_OPTIONS, 'maximize', 'split', 'title', 'unit', 'round'] as const;
export type AskedField = (typeof ASKED_FIELDS)[number];

/** A field that is empty, or that no rule heeds, is left out. `rules` are joined by commas. */
export type Asked = { readonly [Field in AskedField]?: string } & { readonly rule: RuleName };

/** As `near`: start from `split`, and not from a rule. */
export const OWN_SPLIT = 'own';

/** The rules to compare with the chosen one. */
export function rulesIn({ rules }: Pick<Asked, 'rules'>): readonly RuleName[] {
  return rules?.split(',').flatMap((name) => (name ? ruleNamed(name).name : [])) ?? USUAL_RULES;
}

export function presentationOf({ name }: Input, { title, unit, round }: Asked): Presentation {
  const places = wholeIn(round, 'Decimals', '2');
  if (places !== undefined && places > MOST_PLACES) throw new InputError(`Decimals: type at most ${MOST_PLACES}.`);
  return { name, title: title?.trim(), unit: unit?.trim(), round: places };
}

export async function ruleOptionsOf(game: Game, given: Input, asked: Asked): Promise<RuleOptions> {
  const { key, near, samples, seed, maximize } = asked;
  const terms = maximize === undefined ? undefined : utilityTerms(maximize);
  if (maximize !== undefined && !terms) {
    throw new InputError('Favour: type a number for each player who counts, as in Ann=2,Bo=1.');
  }
  return {
    key: key === undefined ? undefined : await amountsIn(key, 'The key', game, given, 'key'),
    near: near === OWN_SPLIT ? await ownSplit(game, given, asked) : (near as RuleName | undefined),
    samples: wholeIn(samples, 'Random orders', '1000'),
    seed: wholeIn(seed, 'Seed', '7'),
    maximize: terms,
  };
}

export function ownSplit(game: Game, given: Input, { split }: Asked): ReturnType<typeof readPayoffs> {
  if (split === undefined) throw new InputError('Type or paste your own split above.');
  return amountsIn(split, 'My own split', game, given);
}

function amountsIn(
  text: string,
  label: string,
  { players }: Game,
  { options }: Input,
  noun?: 'key',
): ReturnType<typeof readPayoffs> {
  return labelled(label, () => readPayoffs(text, players, { decimal: options.decimal, noun }));
}

function wholeIn(text: string | undefined, label: string, example: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,15}$/.test(text.trim())) return Number(text);
  throw new InputError(`${label}: ${quote(text)} is no whole number. Type one, as in ${example}.`);
}

/** Says which input a message is about, since its line is not one of the game's text. */
export async function labelled<Result>(label: string | undefined, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
  }
}
