import type { Rational } from '../exact/rational.ts';
import type { Compared } from '../questions/compare.ts';
import { type RuleName, ruleNamed, ruleNames } from '../rules/rules.ts';
import { type KeyEntry, marker } from './figure.ts';
import type { Format } from './format.ts';

/** One split, with all the rules that give it. Drawing them apart would hide all but one. */
export interface Series extends Pick<Compared, 'solution' | 'worstRatio' | 'inCore'> {
  readonly rules: RuleName[];
  /** The number of its marker, which is its first rule's place in the list of rules. */
  readonly mark: number;
  /** By player. */
  readonly amounts: readonly Rational[];
  /** A player's amount, rounded and written. */
  written(player: number): string;
}

/** The distinct splits, in the order in which they first appear. */
export function seriesOf(compared: readonly Compared[], format: Format): Series[] {
  const series: Omit<Series, 'written'>[] = [];
  for (const { rule, solution, worstRatio, inCore } of compared) {
    const amounts = [...solution.payoffs.values()];
    const same = series.find((other) => other.amounts.every((amount, i) => amount.equals(amounts[i])));
    if (same) same.rules.push(rule);
    else series.push({ rules: [rule], mark: ruleNames().indexOf(rule), amounts, solution, worstRatio, inCore });
  }
  const paid = series.map(({ solution }) => format.paid(solution));
  const write = format.writerOfRounded(paid.flat());
  return series.map((split, lane) => ({ ...split, written: (player) => write(paid[lane][player]) }));
}

export function keyOf({ rules, mark }: Series): KeyEntry {
  return { sample: marker(mark), meaning: rules.map((rule) => ruleNamed(rule).title).join(' = ') };
}
