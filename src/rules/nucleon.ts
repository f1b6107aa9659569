// The rules that compare shares: the nucleon of Faigle, Kern, Fekete and Hochstättler (1998), and its relatives.
import { lexicographic } from './lexicographic.ts';

export const nucleon = lexicographic({
  name: 'nucleon',
  title: 'nucleon',
  idea: 'makes the least share that any coalition gets of its value as large as possible, then the next, and so on',
  aliases: ['proportional nucleolus'],
  criterion: { tax: 'multiplicative', floor: 'zero' },
  instead: ['surplus-nucleon', 'nucleolus', 'prenucleolus', 'shapley'],
});

export const surplusNucleon = lexicographic({
  name: 'surplus-nucleon',
  title: 'surplus nucleon',
  idea: 'gives each player what they have alone, and divides the rest by the nucleon',
  costIdea: 'is the nucleon of the savings, and also exists where some coalition saves less than nothing',
  criterion: { tax: 'surplus', floor: 'own' },
  instead: ['prenucleolus', 'shapley'],
});

/** Its first level is the paper's multiplicative ε-core, on the costs themselves. */
export const costNucleon = lexicographic({
  name: 'cost-nucleon',
  title: 'cost nucleon',
  idea: 'makes the largest share that any coalition pays of its own cost as small as possible, then the next, and so on',
  criterion: { tax: 'cost', floor: 'none' },
  instead: ['nucleon', 'prenucleolus'],
});
