// How a column of amounts is written: exactly, rounded to the nearest, or rounded so that it adds up.
import { type AmountStyle, isWholeAt } from '../base/words.ts';
import { Rational } from '../exact/rational.ts';
import { roundParts } from '../exact/round.ts';
import type { Solution } from '../questions/solve.ts';

/** The most that `--round` takes. */
export const MOST_PLACES = 100;

export type AmountWriter = (amount: Rational) => string;

export interface PayoffRow {
  readonly payoff: string;
  /** Only in a cost game. */
  readonly costs: { readonly alone: string; readonly saving: string } | undefined;
}

export function amountWriter({ exact, round }: AmountStyle, byDefault: AmountWriter): AmountWriter {
  if (exact) return String;
  return round === undefined ? byDefault : (amount) => amount.toFixed(round);
}

/**
 * The rows of a solution's table, each made when it is asked for, and the row of the totals. Under `round` every column
 * adds up to its total, and in every row the saving is the cost alone minus the payment.
 */
export function payoffRows(
  { payoffs, savings, total }: Solution,
  { round }: AmountStyle,
  write: AmountWriter,
): { row(player: number): PayoffRow; totals(): PayoffRow } {
  const paid = [...payoffs.values()];
  const alone = savings && Array.from(savings.values(), (saving, player) => saving.add(paid[player]));
  const allAlone = alone?.reduce((sum, cost) => sum.add(cost));
  const rowOf = (payoff: Rational, own: Rational | undefined): PayoffRow => ({
    payoff: write(payoff),
    costs: own && { alone: write(own), saving: write(own.subtract(payoff)) },
  });
  if (round === undefined) return { row: (i) => rowOf(paid[i], alone?.[i]), totals: () => rowOf(total, allAlone) };

  const roundedPaid = roundParts(paid, total, round).map(Rational.from);
  // A cost alone is best rounded the same way as its payment, which keeps the saving between them near the true one.
  const lean = alone?.map((_, i) => roundedPaid[i].subtract(paid[i]));
  const roundedAlone = alone && allAlone && roundParts(alone, allAlone, round, lean).map(Rational.from);
  const rounded = (amount: Rational): Rational => Rational.from(amount.toFixed(round));
  return {
    row: (i) => rowOf(roundedPaid[i], roundedAlone?.[i]),
    totals: () => rowOf(rounded(total), allAlone && rounded(allAlone)),
  };
}

export function* roundingNote(amounts: readonly Rational[], places: number, style: AmountStyle): Iterable<string> {
  if (style.exact || amounts.every((amount) => isWholeAt(amount, places))) return;
  yield '';
  if (style.round !== undefined) {
    yield 'Amounts are rounded so that they add up. The guarantee holds before rounding; --exact shows fractions.';
  } else {
    const advice = places <= MOST_PLACES ? `, and --round ${places} makes them add up` : '';
    yield `Amounts are rounded. --exact shows fractions${advice}.`;
  }
}
