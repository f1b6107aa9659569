// The rules that compare amounts: Schmeidler's nucleolus (1969), and its relatives.
import { lexicographic } from './lexicographic.ts';

const LEAST_GAIN = 'makes the most that any coalition could gain by leaving as small as possible, then the next most';

export const nucleolus = lexicographic({
  name: 'nucleolus',
  title: 'nucleolus',
  idea: `${LEAST_GAIN}, and so on, and leaves no player worse off than alone`,
  aliases: ['Talmud'],
  criterion: { tax: 'additive', floor: 'own' },
  instead: ['prenucleolus', 'shapley'],
});

export const prenucleolus = lexicographic({
  name: 'prenucleolus',
  title: 'prenucleolus',
  idea: `${LEAST_GAIN}, and so on`,
  criterion: { tax: 'additive', floor: 'none' },
});

export const perCapitaNucleolus = lexicographic({
  name: 'per-capita-nucleolus',
  title: 'per-capita nucleolus',
  idea: 'is the nucleolus, with what a coalition could gain by leaving counted per member',
  criterion: { tax: 'per-capita', floor: 'own' },
  instead: ['per-capita-prenucleolus', 'prenucleolus'],
});

export const perCapitaPrenucleolus = lexicographic({
  name: 'per-capita-prenucleolus',
  title: 'per-capita prenucleolus',
  idea: 'is the prenucleolus, with what a coalition could gain by leaving counted per member',
  criterion: { tax: 'per-capita', floor: 'none' },
});
