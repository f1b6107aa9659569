import type { Lexicographic } from '../engines/simplex/table-rules.ts';

/** The rules that maximise the sorted levels of the coalitions: how each measures a level, and what it owes a player. */
export const LEXICOGRAPHIC = {
  nucleon: { tax: 'multiplicative', floor: 'zero' },
  nucleolus: { tax: 'additive', floor: 'own' },
  prenucleolus: { tax: 'additive', floor: 'none' },
  'per-capita-nucleolus': { tax: 'per-capita', floor: 'own' },
  'per-capita-prenucleolus': { tax: 'per-capita', floor: 'none' },
  'surplus-nucleon': { tax: 'surplus', floor: 'own' },
} as const satisfies Record<string, Lexicographic>;

/** How to divide. docs/rules.md helps to choose. */
export type Rule = keyof typeof LEXICOGRAPHIC | 'shapley';

export const RULES = [...Object.keys(LEXICOGRAPHIC), 'shapley'] as readonly Rule[];

/** The rule that gives the same answer on every matching game, whose single players are worth nothing. */
export function onGraphs(rule: Rule): Rule {
  if (rule === 'surplus-nucleon') return 'nucleon';
  return rule === 'prenucleolus' ? 'nucleolus' : rule;
}
