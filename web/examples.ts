import type { ReadOptions } from '../src/read/options.ts';

/** The files of examples/ that the page offers. The first is shown at the start. */
export const EXAMPLES: readonly { name: string; title: string; options?: ReadOptions }[] = [
  { name: 'rides.csv', title: 'Four riders pair up' },
  { name: 'partners.csv', title: "Three partners' profit" },
  { name: 'villages.csv', title: "Three villages' cost", options: { cost: true } },
  { name: 'community.lp', title: "An energy community's model" },
  { name: 'lottery.csv', title: 'A lottery ticket' },
  { name: 'triangle.edge', title: 'An empty core' },
  { name: 'kidneys.wmd', title: 'A kidney exchange' },
];
