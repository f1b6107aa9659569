import type { Rational } from '../exact/rational.ts';
import type { Solution } from '../questions/solution.ts';
import type { Rule } from '../rules/rules.ts';
import { type KeyEntry, marker } from './figure.ts';

/** One split, with all the rules that give it. Drawing them apart would hide all but one. */
export interface Series {
  readonly rules: Rule[];
  /** The number of its marker. */
  readonly mark: number;
  /** By player. */
  readonly amounts: readonly Rational[];
}

/** The distinct splits, in the order in which they first appear. */
export function seriesOf(solutions: readonly Solution[]): Series[] {
  const series: Series[] = [];
  for (const { rule, payoffs } of solutions) {
    const amounts = [...payoffs.values()];
    const same = series.find((other) => other.amounts.every((amount, i) => amount.equals(amounts[i])));
    if (same) same.rules.push(rule);
    else series.push({ rules: [rule], mark: series.length, amounts });
  }
  return series;
}

export function ruleName(rule: string): string {
  return rule === 'shapley' ? 'Shapley value' : rule.replace(/-(?!capita)/, ' ');
}

export function keyOf({ rules, mark }: Series): KeyEntry {
  return { sample: marker(mark), meaning: rules.map(ruleName).join(' = ') };
}
