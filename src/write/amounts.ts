// How a column of amounts is written: exactly, rounded to the nearest, or rounded so that it adds up.

import { type AmountStyle, isWholeAt, percentBelow, placesToShow, roughly } from '../base/words.ts';
import { sumOfMany } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import type { Rivals } from '../questions/compare.ts';
import { MOST_PLACES } from '../questions/options.ts';
import type { Rounding } from '../questions/rounding.ts';
import { roundingOf, type Solution } from '../questions/solve.ts';

export const ADDS_UP = 'Amounts are rounded so that they add up. All that is said of the split holds before rounding.';

/** For below the rounded payoffs of one solution. */
export function roundingNote(solution: Solution, { round }: AmountStyle): string {
  const rounding = round === undefined ? undefined : roundingOf(solution, round);
  if (!rounding?.holds) return ADDS_UP;
  const beyond = rounding.isTotalRounded ? ', beyond the rounding of the total' : '';
  return `Amounts are rounded so that they add up, and no member or group would gain by leaving them${beyond}.`;
}

export type AmountWriter = (amount: Rational) => string;

export interface PayoffRow {
  readonly payoff: string;
  /** Only in a cost game. */
  readonly costs: { readonly alone: string; readonly saving: string } | undefined;
  /** What the rule adds, by heading: `from` and `change`, or a sample's `error`. */
  readonly extras: Readonly<Record<string, string>>;
}

export function amountWriter({ exact, round }: AmountStyle, byDefault: AmountWriter): AmountWriter {
  if (exact) return String;
  return round === undefined ? byDefault : (amount) => amount.toFixed(round);
}

/** By player, as every output shows them. */
export function paidIn(solution: Solution, { round }: AmountStyle): Pick<Rounding, 'amounts' | 'total'> {
  const { payoffs, total } = solution;
  return round === undefined ? { amounts: [...payoffs.values()], total } : roundingOf(solution, round);
}

/**
 * The rows of a solution's table, each made when it is asked for, and the row of the totals. Under `round` every column
 * adds up to its total, and in every row the saving and the change are the differences of what is shown.
 */
export function payoffRows(
  solution: Solution,
  { round }: AmountStyle,
  write: AmountWriter,
  writeError: (error: number) => string = roughly,
): { row(player: number): PayoffRow; totals(): PayoffRow } {
  const { payoffs, savings, changes, errors } = solution;
  const paid = [...payoffs.values()];
  const shown = paidIn(solution, { round });
  const withTotal = (amounts: readonly Rational[]): Rational[] => [...amounts, Rational.reduce(sumOfMany(amounts))];

  // A cost alone is the same under every rule, so it is rounded by itself.
  const costs = savings && Array.from(savings.values(), (saving, i) => paid[i].add(saving));
  const alone = costs && withTotal(round === undefined ? costs : costs.map((cost) => nearest(cost, round)));
  const origin = changes && Array.from(changes.values(), (change, i) => paid[i].subtract(change));
  const before = origin && withTotal(round === undefined ? origin : roundingOf(solution, round, origin).amounts);
  const spreads = errors && [...Array.from(errors.values(), (error) => writeError(error)), ''];

  const rowOf = (i: number, payoff: Rational): PayoffRow => ({
    payoff: write(payoff),
    costs: alone && { alone: write(alone[i]), saving: write(alone[i].subtract(payoff)) },
    extras: {
      ...(before && { from: write(before[i]), change: write(payoff.subtract(before[i])) }),
      ...(spreads && { error: spreads[i] }),
    },
  });
  return { row: (i) => rowOf(i, shown.amounts[i]), totals: () => rowOf(paid.length, shown.total) };
}

/** One rule of a comparison. */
export interface RuleColumn {
  /** It has a star if the rule allows many splits. */
  readonly name: string;
  /** An amount for each player, and then those of `BELOW_PLAYERS`. */
  readonly cells: readonly string[];
}

export const BELOW_PLAYERS = ['total', 'worst ratio', 'in the core'];

export function ruleColumns({ rules }: Rivals, style: AmountStyle, write: AmountWriter): RuleColumn[] {
  return rules.map(({ rule, solution, worstRatio, inCore }) => {
    const worst = worstRatio ? (style.exact ? String : percentBelow)(worstRatio.value) : '-';
    const cells = [...paidIn(solution, style).amounts.map(write), write(solution.total), worst, inCore ? 'yes' : 'no'];
    return { name: rule + (solution.dimension > 0 ? '*' : ''), cells };
  });
}

export function nearest(amount: Rational, places: number): Rational {
  return Rational.from(amount.toFixed(places));
}

/** How a table for people writes some amounts, and the lines below it that say so if any is rounded. `addsUp` is null if they are no split. */
export function textAmounts(
  amounts: readonly Rational[],
  shares: number,
  style: AmountStyle,
  addsUp: string | null = ADDS_UP,
): { write: AmountWriter; note: string[] } {
  const places = style.round ?? placesToShow(amounts, shares);
  const write = amountWriter(style, (amount) => amount.toFixed(places));
  if (style.exact || amounts.every((amount) => isWholeAt(amount, places))) return { write, note: [] };
  const advice = addsUp && places <= MOST_PLACES ? `, and --round ${places} makes them add up` : '';
  const byDefault = `Amounts are rounded. --exact shows fractions${advice}.`;
  return { write, note: ['', (style.round !== undefined && addsUp) || byDefault] };
}

/** Some sentences, and a table. */
export interface Exhibit {
  readonly title: string;
  readonly sentences: readonly string[];
  readonly headings: readonly string[];
  /** How many of the columns hold names. The others hold amounts, or nothing. */
  readonly names: number;
  readonly rows: readonly Row[];
  readonly totals?: Row;
}

export type Row = readonly (string | Rational | undefined)[];

export function amountsOf({ rows, totals = [] }: Exhibit): Rational[] {
  return [totals, ...rows].flat().filter((cell) => typeof cell === 'object');
}
