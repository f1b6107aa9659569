// The options that choose the rules, and say what they go by.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../errors.ts';
import type { RuleOptions } from '../questions/route.ts';
import { utilityTerms } from '../read/utility.ts';
import { RULES, type RuleName, ruleNamed, ruleNames } from '../rules/rules.ts';
import { loadAmounts } from './input.ts';
import type { Flags, Work } from './run.ts';
import type { Surroundings } from './surroundings.ts';

export interface RuleFlags {
  readonly rule?: RuleName;
  readonly rules?: readonly RuleName[] | 'all';
  readonly maximize?: readonly (readonly [string, string])[];
  /** The path of a file. */
  readonly key?: string;
  /** A rule, or the path of a file. */
  readonly near?: string;
  readonly samples?: number;
  readonly seed?: number;
}

/** `choices` says whether the command takes one rule, several, or both. */
export function addRuleOptions(command: Command, ...choices: ('rule' | 'rules')[]): Command {
  command.addHelpText('after', () => rulesHelp(command));
  if (choices.includes('rule')) {
    command
      .addOption(new Option('--rule <rule>', 'how to divide: see below').argParser(parseRule).default('nucleon'))
      .option(
        '--maximize <utility>',
        'pick from a set by a utility of payoffs or savings, as in A=2,B=1',
        parseUtility,
      );
  }
  if (choices.includes('rules')) {
    command.option('--rules <a,b>', 'the rules to compare, or all; by default the first seven below', parseRules);
  }
  return command
    .option('--key <file>', 'for proportional and equal-profit: an amount for each player to go by')
    .option('--near <split>', 'for nearest-stable: a rule, or a file of payoffs; by default equal')
    .option('--samples <count>', 'for shapley: estimate it from this many random orders', parseWhole)
    .option('--seed <number>', 'picks those orders; by default 1', parseWhole);
}

/** The library's options, with the files that the flags name read. */
export async function ruleOptionsOf(
  { game, onProgress, surroundings, warn }: Work,
  flags: Flags & RuleFlags,
): Promise<RuleOptions> {
  const { maximize, key, near, samples, seed } = flags;
  const read = (path: string, noun?: 'key'): ReturnType<typeof loadAmounts> =>
    loadAmounts(surroundings, path, game, flags, warn, noun);
  return {
    maximize,
    key: key === undefined ? undefined : await read(key, 'key'),
    near: near === undefined ? undefined : namesFile(near, surroundings) ? await read(near) : ruleNamed(near).name,
    samples,
    seed,
    onProgress,
  };
}

/** The files that the flags may name. */
export function ruleFiles({ key, near }: RuleFlags): string[] {
  return [key, near !== undefined && !isRule(near) ? near : undefined].filter((path) => path !== undefined);
}

/** A bare word that is no file was meant as a rule. */
function namesFile(near: string, surroundings: Surroundings): boolean {
  return !isRule(near) && (/[./\\]|^-$/.test(near) || surroundings.exists(near));
}

function isRule(text: string): boolean {
  return ruleNames().some((name) => name === text);
}

function parseRule(text: string): RuleName {
  try {
    return ruleNamed(text.trim()).name;
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(error.message.replace(/^t/, 'T')) : error;
  }
}

/** Giving the option again adds to it. */
function parseRules(text: string, earlier: RuleFlags['rules'] = []): RuleFlags['rules'] {
  return text === 'all' || earlier === 'all' ? 'all' : [...earlier, ...text.split(',').map(parseRule)];
}

function parseWhole(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, as in 1000.');
}

/** Giving the option again adds to it. */
function parseUtility(text: string, earlier: RuleFlags['maximize'] = []): RuleFlags['maximize'] {
  const terms = utilityTerms(text);
  if (!terms) throw new InvalidArgumentError('Give a number for each player who counts, as in A=2,B=1.');
  return [...earlier, ...terms];
}

/** Each rule with its idea, laid out like the options. */
function rulesHelp(command: Command): string {
  const help = command.createHelp();
  help.prepareContext({ helpWidth: process.stdout.columns || 80 });
  const width = Math.max(...RULES.map(({ name }) => name.length));
  return ['\nRules:', ...RULES.map(({ name, idea }) => help.formatItem(name, width, idea, help))].join('\n');
}
