// The list of rules. Its order is that of the help, the page and a comparison, and gives each rule its marker.
import type { BaseGame } from '../base/game.ts';
import { InputError } from '../errors.ts';
import { suggestNames } from '../suggest.ts';
import { quote } from '../text.ts';
import { equalAwards, equalLosses, proportionalAwards } from './awards.ts';
import { equalProfit } from './equal-profit.ts';
import { nearestStable } from './nearest-stable.ts';
import { nucleolus, perCapitaNucleolus, perCapitaPrenucleolus, prenucleolus } from './nucleolus.ts';
import { costNucleon, nucleon, surplusNucleon } from './nucleon.ts';
import { banzhaf, equal, gately, marginal, proportional } from './proportional.ts';
import type { Rule } from './rule.ts';
import { shadowPrices } from './shadow-prices.ts';
import { shapley } from './shapley.ts';
import { tau } from './tau.ts';

/** These are compared unless others are asked for. Programs count on there being just these. */
const USUAL = [nucleon, nucleolus, prenucleolus, perCapitaNucleolus, perCapitaPrenucleolus, surplusNucleon, shapley];

export const RULES = [
  ...USUAL,
  equal,
  proportional,
  marginal,
  gately,
  tau,
  banzhaf,
  equalProfit,
  nearestStable,
  costNucleon,
  shadowPrices,
  proportionalAwards,
  equalAwards,
  equalLosses,
];

/** How to divide. docs/rules.md helps to choose. */
export type RuleName = (typeof RULES)[number]['name'];

export const USUAL_RULES: readonly RuleName[] = USUAL.map(({ name }) => name);

export function ruleNames(): RuleName[] {
  return RULES.map(({ name }) => name);
}

/** The rules that mean something for a kind of game. */
export function rulesFor({ family }: BaseGame): RuleName[] {
  return RULES.filter((rule) => (rule.family ?? family) === family).map(({ name }) => name);
}

/** @throws InputError with a suggestion, if there is no such rule. */
export function ruleNamed(name: string): Rule<RuleName> {
  const rule = RULES.find((rule) => rule.name === name);
  if (rule) return rule;
  throw new InputError(`there is no rule ${quote(String(name))}. ${suggestRule(String(name))}`);
}

/** The rule that goes by this name elsewhere, if there is one. Case, spaces and a closing word such as "method" do not count. */
export function ruleMeantBy(text: string): Rule<RuleName> | undefined {
  const plain = (name: string): string =>
    name.toLowerCase().replace(/[\s_-]|\b(?:method|rule|split|value|point|index)$/g, '');
  return RULES.find(({ name, title, aliases = [] }) => [name, title, ...aliases].map(plain).includes(plain(text)));
}

function suggestRule(text: string): string {
  const meant = ruleMeantBy(text);
  const suggestion = meant ? `Did you mean ${quote(meant.name)}?` : suggestNames(text, ruleNames());
  return `${suggestion.endsWith('?') ? `${suggestion} ` : ''}Use one of: ${ruleNames().join(', ')}.`;
}
