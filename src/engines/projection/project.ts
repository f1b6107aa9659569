// The point of a polytope that is nearest to a given one, by Goldfarb and Idnani's dual active-set method, exactly.
//
// It starts at the nearest point with the right total, and takes in one violated row after another. The point is always
// the nearest one on its *active* rows. Each row that is taken in moves it further away, so no set of rows comes twice.
import { ensure } from '../../errors.ts';
import { type Fraction, fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import type { Row } from '../simplex/row.ts';
import { Span } from '../simplex/span.ts';
import { type Active, checkProjection, type Polytope, type Projection } from './check.ts';

const NOTHING = Rational.from(0n);

export function project(target: readonly Fraction[], polytope: Polytope): Projection {
  const origin = target.map(Rational.reduce);
  const everybody = [...origin.keys()];
  const shift = Rational.from(polytope.total).subtract(sumOver(everybody, origin)).divide(BigInt(origin.length));
  let x = origin.map((amount) => amount.add(shift));
  let active: Active[] = [];

  for (let row = polytope.violated(x); row; row = polytope.violated(x)) {
    let multiplier = NOTHING;
    for (;;) {
      const { direction, rates } = directionFor(row, active, everybody);
      const rise = sumOver(row.members, direction);
      const full = rise.equals(0n) ? undefined : Rational.from(row.a).subtract(sumOver(row.members, x)).divide(rise);
      const blocked = firstToLeave(active, rates);
      const isFull = full !== undefined && (!blocked || full.compare(blocked.step) <= 0);
      const step = isFull ? full : blocked?.step;
      ensure(step !== undefined, 'the polytope is empty');

      x = x.map((amount, i) => amount.add(step.multiply(direction[i])));
      active = active.map((entry, k) => ({ ...entry, multiplier: entry.multiplier.subtract(step.multiply(rates[k])) }));
      multiplier = multiplier.add(step);
      if (isFull) break;
      active = active.filter((_, k) => k !== blocked?.index);
    }
    active.push({ row, multiplier });
  }
  const projection = { x, active };
  checkProjection(target, polytope, projection);
  return projection;
}

function sumOver(members: readonly number[], x: readonly Rational[]): Rational {
  return members.reduce((total, i) => total.add(x[i]), NOTHING);
}

/**
 * Splits a row's normal into a combination of the active rows and the total, with the factors `rates`, and the
 * `direction` that changes none of them. The rates solve the normal equations, whose entries count shared members.
 */
function directionFor(
  row: Row,
  active: readonly Active[],
  everybody: readonly number[],
): { direction: Rational[]; rates: Rational[] } {
  const sets = [...active.map((entry) => entry.row.members), everybody, row.members];
  const unknowns = [...sets.keys()];
  const equations = sets.slice(0, -1).map((members) => {
    const inside = new Set(members);
    return { members: unknowns, factors: sets.map((others) => BigInt(others.filter((i) => inside.has(i)).length)) };
  });
  // The active rows are independent, so there is one solution up to a factor, and the new row takes part in it.
  const [solution] = Span.of(sets.length, equations).moves;
  const own = solution[sets.length - 1];
  const over = (numerator: bigint): Rational =>
    Rational.reduce(own < 0n ? fraction(-numerator, -own) : fraction(numerator, own));
  const direction = everybody.map(() => 0n);
  sets.forEach((members, k) => {
    for (const i of members) direction[i] += solution[k];
  });
  return { direction: direction.map(over), rates: active.map((_, k) => over(-solution[k])) };
}

/** The active row whose multiplier reaches 0 first. */
function firstToLeave(
  active: readonly Active[],
  rates: readonly Rational[],
): { index: number; step: Rational } | undefined {
  let first: { index: number; step: Rational } | undefined;
  for (const [index, { multiplier }] of active.entries()) {
    const step = rates[index].numerator > 0n ? multiplier.divide(rates[index]) : undefined;
    if (step && (!first || step.compare(first.step) < 0)) first = { index, step };
  }
  return first;
}
