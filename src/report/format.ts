// How one report writes its amounts: to the same decimals everywhere, and with the user's unit.
import { type AmountStyle, isWholeAt } from '../base/words.ts';
import type { Rational } from '../exact/rational.ts';
import { roundingOf, type Solution } from '../questions/solve.ts';
import { type AmountWriter, nearest } from '../write/amounts.ts';
import { brief, decimal, formatFor, placesFor } from './numbers.ts';

/** What the user says about a report's looks. */
export interface Presentation {
  /** The name of the game's file. */
  readonly name?: string | undefined;
  readonly title?: string | undefined;
  /** Such as `€` or `hours`. */
  readonly unit?: string | undefined;
  /** Decimal places. By default two, or more for small amounts. */
  readonly round?: number | undefined;
  /** For a solution that comes without the option `maximize` that made it. */
  readonly isMaximized?: boolean;
}

export class Format {
  /** Undefined for amounts so large or so small that they are written with an exponent. */
  readonly places: number | undefined;
  /** For a cell or a label. */
  readonly write: AmountWriter;
  /** For sentences. */
  readonly style: AmountStyle;

  constructor(
    { payoffs, savings, changes }: Pick<Solution, 'payoffs' | 'savings' | 'changes'>,
    private readonly presentation: Presentation,
  ) {
    const paid = [...payoffs.values()];
    const all = [...paid, ...(savings?.values() ?? []), ...(changes?.values() ?? [])];
    this.places = presentation.round ?? placesFor(paid);
    this.write = this.writerOfRounded(all);
    this.style = { round: this.places, spell: (amount) => this.spell(amount) };
  }

  /** Whether the user has left the amounts as they are. One who names a unit or decimals has no use for fractions. */
  get isDefault(): boolean {
    return this.presentation.round === undefined && !this.presentation.unit;
  }

  /** To the report's decimals. Unless those were asked for, amounts that are all whole get none. */
  writerOfRounded(amounts: readonly Rational[]): AmountWriter {
    const { places, presentation } = this;
    if (places === undefined) return formatFor(amounts);
    const isWhole = presentation.round === undefined && amounts.every(({ denominator }) => denominator === 1n);
    return (amount) => decimal(amount, isWhole ? 0 : places);
  }

  /** By player: the payoffs, rounded as `solve` rounds them. */
  paid(solution: Solution): readonly Rational[] {
    return this.places === undefined ? [...solution.payoffs.values()] : roundingOf(solution, this.places).amounts;
  }

  /** An amount that is no part of a split, to the report's decimals. */
  nearest(amount: Rational): Rational {
    return this.places === undefined ? amount : nearest(amount, this.places);
  }

  /** For an amount by itself in a picture. */
  readonly label = (amount: Rational): string => this.spell(amount).replace('about ', '');

  /** `Pays (€)`. */
  heading(words: string): string {
    return this.presentation.unit ? `${words} (${this.presentation.unit})` : words;
  }

  /** `−€5` or `−5 hours`: a currency's sign stands before the digits. */
  withUnit(written: string): string {
    const { unit } = this.presentation;
    if (!unit) return written;
    return /^\p{Lu}{0,2}\p{Sc}$/u.test(unit)
      ? written.replace(/^−?/, (sign) => sign + unit)
      : `${written}\u00a0${unit}`;
  }

  /** An amount that the report's decimals would show as 0 gets those that it needs. */
  private spell(amount: Rational): string {
    const { places } = this;
    if (places === undefined || (amount.numerator !== 0n && !/[1-9]/.test(amount.toFixed(places)))) {
      const written = brief(amount);
      const isExact = amount.equals(written.replaceAll('−', '-').replaceAll(',', ''));
      return (isExact ? '' : 'about ') + this.withUnit(written);
    }
    const written = decimal(amount, amount.denominator === 1n ? 0 : places);
    return (isWholeAt(amount, places) ? '' : 'about ') + this.withUnit(written);
  }
}
