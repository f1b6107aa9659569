// How the coalitions fare under a given split. Amounts are gains, in the game's whole units.
import { compare, type Fraction, fraction } from '../exact/fraction.ts';
import { overOneDenominator } from '../exact/vector.ts';
import { affineAt, evaluator } from '../table/affine.ts';
import { type Filter, membersOf, sizeOf } from '../table/coalition.ts';
import { coalitionsInOrder } from '../table/order.ts';
import { Scan } from '../table/scan.ts';
import type { Table } from '../table/table.ts';
import { type Measure, slackAtLevel, type Tax } from '../table/tax.ts';

/** A proper coalition, with its level under some tax. */
export interface Treated {
  readonly members: readonly number[];
  readonly level: Fraction;
}

export interface Ranking {
  /** By the levels of a tax, or by the share x(S) / v(S) of a graph's pairs only. */
  readonly by: Tax | 'pairs';
  /** The worst first. No coalition of the ranking that is left out does worse than the last. */
  readonly coalitions: readonly Treated[];
}

export const NO_RATIO = 'the worst ratio is left out: a search cannot find it when a player gets or saves less than 0.';

export interface Judge {
  /** The coalition with the least x(S) − v(S), if there is any. */
  worstByAmount(): Treated | undefined;
  /** The same for x(S) / v(S), where v(S) > 0; or why it cannot be found. */
  worstByRatio(): Treated | string | undefined;
  /** At most `count` of the worst: by this tax if they can be found, and otherwise by another. */
  ranking(tax: Tax, count: number): Ranking;
  /** Whether every proper coalition reaches this level of the tax: 1 − ε if it is proportional, and −ε if not. */
  reaches(tax: Tax, level: Fraction): boolean;
}

export function tableJudge(table: Table, measureOf: (tax: Tax) => Measure, x: readonly Fraction[]): Judge {
  const isProper = (coalition: number): boolean => coalition !== 0 && coalition !== table.all;
  const payoffs = overOneDenominator(x);

  /** Some of the coalitions that count and are below a level, and none only if there is none. */
  const below = (measure: Measure, level: Fraction, counts: Filter): number[] => {
    const { numerators, denominator } = overOneDenominator([...x, level]);
    const slack = slackAtLevel(measure, numerators.slice(0, -1), fraction(numerators[x.length], denominator));
    return new Scan(table, slack).negatives(counts);
  };

  /** Dinkelbach's method: starts from any coalitions, and takes in worse ones until a pass finds none. */
  const lowest = (tax: Tax, count: number): Treated[] => {
    const measure = measureOf(tax);
    const b = evaluator(measure.b, table);
    const hasLevel = hasLevelUnder(tax, table, b);
    const seen = new Set<number>();
    const isNew = (coalition: number): boolean => isProper(coalition) && hasLevel(coalition) && !seen.has(coalition);
    const paid = { each: payoffs.numerators, once: 0n, value: 0n };
    const treated = (coalition: number): Treated => {
      const beyond = affineAt(paid, table, coalition) - payoffs.denominator * affineAt(measure.a, table, coalition);
      return { members: membersOf(coalition), level: fraction(beyond, payoffs.denominator * b(coalition)) };
    };

    let worst: Treated[] = [];
    let found = firstFew(table, isNew, count);
    while (found.length > 0) {
      for (const coalition of found) seen.add(coalition);
      const newcomers = found.sort((one, other) => sizeOf(one) - sizeOf(other)).map(treated);
      worst = [...worst, ...newcomers].sort((one, other) => compare(one.level, other.level)).slice(0, count);
      found = below(measure, worst[worst.length - 1].level, isNew);
    }
    return worst;
  };

  return {
    worstByAmount: () => lowest('additive', 1)[0],
    worstByRatio: () => lowest('multiplicative', 1)[0],
    ranking: (tax, count) => ({ by: tax, coalitions: lowest(tax, count) }),
    reaches: (tax, level) => below(measureOf(tax), level, isProper).length === 0,
  };
}

/** Whether b(S) > 0. It is asked of whole tables, so the commonest case is spared its bigints. */
function hasLevelUnder(tax: Tax, table: Table, b: (coalition: number) => bigint): Filter {
  if (tax === 'multiplicative' && table.isNarrow) return (coalition) => table.numbers[coalition] > 0;
  return (coalition) => b(coalition) > 0n;
}

/** The table's first coalition that counts, and then the smallest. Among equals, these are the ones that are named. */
function firstFew(table: Table, counts: Filter, count: number): number[] {
  const first = table.numbers.findIndex((_, coalition) => counts(coalition));
  if (first < 0) return [];
  const found = new Set([first]);
  const next = coalitionsInOrder(table.size, 'size');
  for (let coalition = next(); coalition !== table.all && found.size < count; coalition = next()) {
    if (counts(coalition)) found.add(coalition);
  }
  return [...found];
}
