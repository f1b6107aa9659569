// The list of rules. Its order is that of the help, the page and a comparison, and gives each rule its marker.

import { nucleolus, perCapitaNucleolus, perCapitaPrenucleolus, prenucleolus } from './nucleolus.ts';
import { nucleon, surplusNucleon } from './nucleon.ts';
import type { Rule } from './rule.ts';
import { shapley } from './shapley.ts';

export const RULES = [
  nucleon,
  nucleolus,
  prenucleolus,
  perCapitaNucleolus,
  perCapitaPrenucleolus,
  surplusNucleon,
  shapley,
];

/** How to divide. docs/rules.md helps to choose. */
export type RuleName = (typeof RULES)[number]['name'];

export function ruleNames(): RuleName[] {
  return RULES.map(({ name }) => name);
}

export function ruleNamed(name: RuleName): Rule<RuleName> {
  return RULES.find((rule) => rule.name === name) as Rule<RuleName>;
}
