// The options of the questions. A rule says in `takes` which of them it heeds.

import { AMOUNT, AMOUNTS, type Amounts, LIST } from '../base/arguments.ts';
import { onPresent } from '../base/game.ts';
import { inRun } from '../base/run.ts';
import { InputError } from '../errors.ts';
import { isNumber } from '../exact/parse.ts';
import { type Numeric, Rational } from '../exact/rational.ts';
import { checkGame, type Game } from '../games/kinds.ts';
import { option } from '../mention.ts';
import {
  checkOptions,
  type Given,
  type Option,
  type Options,
  oneOf,
  real,
  SWITCH,
  type Type,
  typeOf,
  whole,
} from '../options.ts';
import { PROGRESS, type ProgressOptions } from '../progress.ts';
import { type RuleName, ruleNamed } from '../rules/rules.ts';
import { TAXES } from '../table/tax.ts';

/** `ruleNamed` refuses a wrong name, and suggests another. */
const rule: Option<RuleName> = {
  ...typeOf('text', "a rule's name", (value) => typeof value === 'string'),
  parse: (text) => ruleNamed(text.trim()).name,
  help: 'how to divide; by default nucleon',
  label: 'Rule',
};

const rules: Option<readonly RuleName[] | 'all'> = {
  ...typeOf(
    'list',
    'a list of rules, or all',
    (value) => value === 'all' || (Array.isArray(value) && value.length > 0),
  ),
  parse: (text, earlier = []) =>
    text === 'all' || earlier === 'all'
      ? 'all'
      : [...(earlier as RuleName[]), ...text.split(',').map((name) => rule.parse?.(name))],
  argument: 'a,b',
  help: 'the rules to compare, or all; by default the first seven',
  label: 'Rules to compare',
};

/** The terms of `A=2,B=1`, or the text if it is not written so. A name runs up to the next `=`, so it may hold commas. */
function utilityTerms(text: string, earlier: unknown = []): unknown {
  const found = [...text.trim().matchAll(/(.+?)=([^=,]+)(?:,|$)/gy)];
  const terms = found.map(([, name, worth]) => [name.trim().normalize('NFC'), worth.trim()]);
  const isWhole = found.map(([term]) => term).join('') === text.trim();
  return isWhole && terms.length > 0 && terms.flat().every(Boolean) ? [...(earlier as unknown[]), ...terms] : text;
}

export const RULE_OPTIONS = {
  near: {
    ...typeOf<RuleName | Amounts>(
      'amounts',
      'a rule, or an amount for each name',
      (value) => typeof value === 'string' || AMOUNTS.accepts(value),
    ),
    argument: 'split',
    help: 'for nearest-stable: a rule, or a file of payoffs; by default equal',
    label: 'Start from',
  },
  key: {
    ...AMOUNTS,
    argument: 'file',
    help: 'for proportional and equal-profit: an amount for each player to go by',
    label: 'Key',
    hint: 'To go by in place of own values: a player and an amount on each line, as in Ann,12',
  },
  samples: {
    ...whole(2, 1_000_000_000),
    argument: 'count',
    help: 'for shapley: estimate it from this many random orders',
    label: 'Random orders',
    hint: 'for an estimate, such as 1000',
  },
  seed: {
    ...whole(Number.MIN_SAFE_INTEGER),
    argument: 'number',
    help: 'picks those orders; by default 1',
    label: 'Seed',
    hint: '1',
  },
  maximize: {
    ...AMOUNTS,
    form: 'text',
    wanted: 'a number for each player who counts, as in A=2,B=1',
    parse: utilityTerms,
    argument: 'utility',
    help: 'pick from a set by a utility of payoffs or savings, as in A=2,B=1',
    label: 'Players to favour',
    hint: 'if the rule allows many splits, such as Ann=2,Bo=1',
  },
} satisfies Options;

/** Every question takes these. */
export const LIMIT_OPTIONS = {
  maxRuns: {
    ...whole(1),
    argument: 'n',
    help: 'for a model or a function: stop after so many runs, with the best split so far',
  },
  timeLimit: { ...real(0, Infinity), argument: 'seconds', help: 'stop after so many seconds, likewise' },
} satisfies Options;

/** Each of these but `onProgress` is the command's option of the same name. */
export interface QuestionOptions extends Given<typeof LIMIT_OPTIONS>, ProgressOptions {}
export interface RuleOptions extends Given<typeof RULE_OPTIONS>, QuestionOptions {}

/** Checks a question, and does its work within its limits. */
export function asked<Result>(
  caller: string,
  game: Game,
  options: QuestionOptions,
  records: Options,
  work: (game: Game) => Result,
): Result {
  checkQuestion(caller, game, options, records);
  return inRun(options, () => onPresent(game, work));
}

/** Refuses what is no game, options that are not the question's, and a limit that would be ignored. */
export function checkQuestion(caller: string, game: Game, options: QuestionOptions, records: Options = {}): void {
  checkGame(game, caller);
  checkOptions(options, { ...records, ...LIMIT_OPTIONS, ...PROGRESS });
  const limit = (['maxRuns', 'timeLimit'] as const).find((name) => options[name] !== undefined);
  if (limit && !game.effort)
    throw new InputError(`${option(limit)} is for models and functions, whose values take runs. Leave it out.`);
}

export const SOLVE_OPTIONS = { rule, ...RULE_OPTIONS };

/** The most that `round` takes. */
export const MOST_PLACES = 100;

export const ROUND = {
  round: {
    ...whole(0, MOST_PLACES),
    argument: 'places',
    help: 'round so that the amounts still add up and, if they can, hold',
    label: 'Decimals',
    hint: '2',
  },
} satisfies Options;

export const APART = {
  apart: {
    ...SWITCH,
    help: 'form the groups that do best, and let each divide its own total',
    label: 'Let groups go apart',
  },
} satisfies Options;
export const DEAL_OPTIONS = { ...APART, ...ROUND };

/** The command collects the texts of its flags, and reads them once it knows the players. */
const REPEATED = { ...LIST, parse: (text: string, earlier: unknown = []) => [...(earlier as string[]), text] };

export const WHATIF_OPTIONS = {
  without: { ...REPEATED, argument: 'a,b', help: 'the players who leave', label: 'Who leaves' },
  set: { ...REPEATED, argument: 'a+b=900', help: "a coalition's new value; may be repeated", label: 'New values' },
  // biome-ignore lint/suspicious/noThenProperty: it is the name of an option, and its value cannot be called.
  then: {
    ...typeOf('text', 'another game', Boolean),
    argument: 'other',
    help: 'another scenario, read with the same options',
  },
} satisfies Options;

/** `5%` or `0.05`, if it is above nothing and below all. */
export function shareOf(given: unknown): Rational | undefined {
  const [, digits, percent] = /^(.*?)\s*(%?)$/s.exec(String(given).trim()) as string[];
  const share = isNumber(digits) ? Rational.from(digits).divide(percent ? 100n : 1n) : undefined;
  return share && share.compare(0n) > 0 && share.compare(1n) < 0 ? share : undefined;
}

export const SENSITIVITY_OPTIONS = {
  by: {
    ...typeOf<Numeric>('number', 'a share below 100%, as in 5% or 0.05', (value) => shareOf(value) !== undefined),
    argument: 'share',
    help: 'how far to raise and lower each value; by default 5%',
    label: 'Raise and lower by',
    hint: '5%',
  },
} satisfies Options;

export const NEXT_OPTIONS = {
  rule,
  count: { ...whole(1, 100_000), argument: 'k', help: 'how many; by default as many as there are players' },
} satisfies Options;
export const COMPARE_OPTIONS = { rules, ...RULE_OPTIONS };

const NUMBER: Type<Numeric> = {
  ...AMOUNT,
  wanted: 'a number, as in 0.25 or 1/4',
  parse: (text) => (isNumber(text) ? text : undefined),
};

export const CHECK_OPTIONS = {
  tax: { ...oneOf(TAXES), help: 'with an epsilon: test this ε-core in place of the core' },
  epsilon: { ...NUMBER, argument: 'number', help: 'the ε of that ε-core, as in 0.25 or 1/4' },
  tolerance: { ...NUMBER, argument: 'amount', help: 'let each amount be off by this much, as after rounding' },
} satisfies Options;

/** What the questions take, but for the limits and `round`. */
export const QUESTION_OPTIONS = {
  ...SOLVE_OPTIONS,
  ...COMPARE_OPTIONS,
  ...NEXT_OPTIONS,
  ...CHECK_OPTIONS,
  ...APART,
  ...WHATIF_OPTIONS,
  ...SENSITIVITY_OPTIONS,
};
