import { compare, type Fraction, fraction, negate } from '../exact/fraction.ts';
import { overOneDenominator } from '../exact/vector.ts';
import { type Filter, membersOf, sizeOf } from '../table/coalition.ts';
import { formAt, measureOf, slackForm, type Tax } from '../table/form.ts';
import { Search } from '../table/search.ts';
import type { Table } from '../table/table.ts';
import type { Judge, Worst } from './judge-types.ts';

export function tableJudge(table: Table): Judge {
  const isProper = (coalition: number): boolean => coalition !== 0 && coalition !== table.all;
  const hasValue = (coalition: number): boolean =>
    isProper(coalition) && (table.near[coalition] > 0 || (!table.isNarrow && table.at(coalition) > 0n));

  /** Some of the coalitions that count and are below a level, and none only if there is none. */
  const below = (x: readonly Fraction[], tax: Tax, level: Fraction, counts: Filter): number[] => {
    const { numerators, denominator } = overOneDenominator([...x, level]);
    const form = slackForm(measureOf(table, tax), numerators.slice(0, -1), fraction(numerators[x.length], denominator));
    return new Search(table, form).negatives(counts);
  };

  /** Dinkelbach's method: go to the lowest level among those found, until a pass finds none lower. */
  const lowest = (x: readonly Fraction[], tax: Tax, counts: Filter): Worst | undefined => {
    const { a, b } = measureOf(table, tax);
    const { numerators, denominator } = overOneDenominator(x);
    const paid = { each: numerators, once: 0n, value: 0n };
    const levelOf = (coalition: number): Fraction =>
      fraction(
        formAt(paid, table, coalition) - denominator * formAt(a, table, coalition),
        denominator * formAt(b, table, coalition),
      );
    const first = table.near.findIndex((_, coalition) => counts(coalition));
    let worst: Worst | undefined;
    for (let found = first < 0 ? [] : [first]; found.length > 0; found = below(x, tax, worst.value, counts)) {
      [worst] = found
        .sort((one, other) => sizeOf(one) - sizeOf(other))
        .map((coalition) => ({ members: membersOf(coalition), value: levelOf(coalition) }))
        .sort((one, other) => compare(one.value, other.value));
    }
    return worst;
  };

  return {
    total: table.at(table.all),
    worstExcess(x) {
      const worst = lowest(x, 'additive', isProper);
      return worst && { ...worst, value: negate(worst.value) };
    },
    worstRatio: (x) => lowest(x, 'multiplicative', hasValue),
    reaches: (x, tax, level) => below(x, tax, level, isProper).length === 0,
  };
}
