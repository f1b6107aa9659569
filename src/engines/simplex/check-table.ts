// The part of the check that needs the table: one pass, in which every coalition must meet its level.
import { ensure } from '../../errors.ts';
import { type Affine, affineAt, estimatesOf, evaluator } from '../../table/affine.ts';
import { coalitionOf, type Filter, nonZeroSum } from '../../table/coalition.ts';
import type { Table } from '../../table/table.ts';
import { lacksLevel, type Measure, slackOfSplit } from '../../table/tax.ts';
import { checkRounds, type Proof } from './check.ts';
import type { Outcome } from './engine.ts';
import type { Face, Row } from './row.ts';
import type { Span } from './span.ts';

/** A slack that must not be negative on any coalition outside a span. */
interface LevelTest {
  readonly slack: Affine;
  readonly span: Span;
}

/** Checks the levels of the rounds. If they are said to be all, it also checks that no coalition could bound another. */
export function checkTable(table: Table, measure: Measure, start: Face, outcome: Outcome, areAll: boolean): Proof {
  const isRow = ({ members, factors, a, b }: Row): boolean =>
    !factors &&
    a === affineAt(measure.a, table, coalitionOf(members)) &&
    b === affineAt(measure.b, table, coalitionOf(members));
  const proof = checkRounds(start, outcome, isRow);

  const tests = proof.demands.map(({ level, span }) => ({
    slack: slackOfSplit(measure, outcome.face.point, level),
    span,
  }));
  if (areAll && proof.span.freedom > 0) tests.push({ slack: lacksLevel(measure), span: proof.span });
  checkEveryCoalition(table, tests);
  return proof;
}

/** Each test is stricter than the one before and applies to fewer coalitions, so only the last that applies matters. */
function checkEveryCoalition(table: Table, tests: readonly LevelTest[]): void {
  if (tests.length === 0) return;
  const lower = tests.map(({ slack, span }) => ({
    applies: nonZeroSum(span.keys),
    holds: isNotNegative(slack, table),
  }));
  const { low, high, slope, error } = estimatesOf(tests[tests.length - 1].slack, table);
  const { numbers } = table;
  const checkOne = (coalition: number): void => {
    let k = lower.length - 1;
    while (k >= 0 && !lower[k].applies(coalition)) k--;
    ensure(k < 0 || lower[k].holds(coalition), 'a coalition falls short of its level');
  };
  for (let h = 0, coalition = 0; h < high.length; h++) {
    const enough = error - high[h];
    for (let l = 0; l < low.length; l++, coalition++) {
      if (!(low[l] + slope * numbers[coalition] >= enough)) checkOne(coalition);
    }
  }
}

function isNotNegative(slack: Affine, table: Table): Filter {
  const { lowSize, low, high, slope, error } = estimatesOf(slack, table);
  const exact = evaluator(slack, table);
  return (coalition) => {
    const estimate = high[coalition >> lowSize] + low[coalition & (low.length - 1)] + slope * table.numbers[coalition];
    return estimate >= error || (estimate >= -error && exact(coalition) >= 0n);
  };
}
