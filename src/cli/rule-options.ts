import { type Command, InvalidArgumentError, Option } from 'commander';
import { RULES, type RuleName, ruleNames } from '../rules/rules.ts';

export interface RuleFlags {
  readonly rule: RuleName;
  readonly maximize?: readonly (readonly [string, string])[];
}

export function addRuleOptions(command: Command): Command {
  return command
    .addHelpText('after', () => rulesHelp(command))
    .addOption(new Option('--rule <rule>', 'how to divide').choices(ruleNames()).default('nucleon'))
    .option('--maximize <utility>', 'pick from a set by a utility of payoffs or savings, as in A=2,B=1', parseUtility);
}

/** A name runs up to the next `=`, so it may hold commas. Giving the option again adds to it. */
function parseUtility(text: string, earlier: RuleFlags['maximize'] = []): RuleFlags['maximize'] {
  const terms = [...text.matchAll(/\s*(.+?)\s*=\s*([^=,]+?)\s*(?:,|$)/gy)];
  if (terms.length === 0 || terms.map(([term]) => term).join('') !== text) {
    throw new InvalidArgumentError('Give a number for each player who counts, as in A=2,B=1.');
  }
  return [...earlier, ...terms.map(([, name, worth]) => [name.normalize('NFC'), worth] as const)];
}

/** Each rule with its idea, laid out like the options. */
function rulesHelp(command: Command): string {
  const help = command.createHelp();
  help.prepareContext({ helpWidth: process.stdout.columns || 80 });
  const width = Math.max(...RULES.map(({ name }) => name.length));
  return ['\nRules:', ...RULES.map(({ name, idea }) => help.formatItem(name, width, idea, help))].join('\n');
}
