// The part of the check that needs the table: one pass, in which every coalition must meet its level.
import { ensure } from '../../errors.ts';
import { fraction } from '../../exact/fraction.ts';
import { coalitionOf, type Filter, nonZeroSum } from '../../table/coalition.ts';
import { estimatesOf } from '../../table/estimates.ts';
import { evaluator, type Form, formAt, type Measure, slackForm } from '../../table/form.ts';
import type { Table } from '../../table/table.ts';
import { checkRounds, type Proof } from './check.ts';
import type { Outcome } from './engine.ts';
import type { Face, Row } from './row.ts';
import type { Span } from './span.ts';

/** A form that must not be negative on any coalition outside a span. */
interface Duty {
  readonly form: Form;
  readonly span: Span;
}

/** Checks the levels of the rounds. If they are said to be all, it also checks that no coalition could bound another. */
export function checkTable(table: Table, measure: Measure, start: Face, outcome: Outcome, areAll: boolean): Proof {
  const isRow = ({ members, factors, a, b }: Row): boolean =>
    !factors &&
    a === formAt(measure.a, table, coalitionOf(members)) &&
    b === formAt(measure.b, table, coalitionOf(members));
  const proof = checkRounds(start, outcome, isRow);

  const { x, denominator } = outcome.face.point;
  const duties = proof.demands.map(({ level, span }): Duty => {
    const scaled = x.map((payoff) => payoff * level.denominator);
    const form = slackForm(measure, scaled, fraction(level.numerator * denominator, level.denominator * denominator));
    return { form, span };
  });
  if (areAll && proof.span.freedom > 0) {
    const { each, once, value } = measure.b;
    duties.push({ form: { each: each.map((term) => -term), once: -once, value: -value }, span: proof.span });
  }
  checkDuties(table, duties);
  return proof;
}

/** Each duty is stricter than the one before and applies to fewer coalitions, so only the last that applies matters. */
function checkDuties(table: Table, duties: readonly Duty[]): void {
  if (duties.length === 0) return;
  const lower = duties.map(({ form, span }) => ({ applies: nonZeroSum(span.keys), holds: isNotNegative(form, table) }));
  const { low, high, slope, error } = estimatesOf(duties[duties.length - 1].form, table);
  const { near } = table;
  const checkOne = (coalition: number): void => {
    let k = lower.length - 1;
    while (k >= 0 && !lower[k].applies(coalition)) k--;
    ensure(k < 0 || lower[k].holds(coalition), 'a coalition falls short of its level');
  };
  for (let h = 0, coalition = 0; h < high.length; h++) {
    const enough = error - high[h];
    for (let l = 0; l < low.length; l++, coalition++) {
      if (!(low[l] + slope * near[coalition] >= enough)) checkOne(coalition);
    }
  }
}

function isNotNegative(form: Form, table: Table): Filter {
  const { lowSize, low, high, slope, error } = estimatesOf(form, table);
  const exact = evaluator(form, table);
  return (coalition) => {
    const estimate = high[coalition >> lowSize] + low[coalition & (low.length - 1)] + slope * table.near[coalition];
    return estimate >= error || (estimate >= -error && exact(coalition) >= 0n);
  };
}
