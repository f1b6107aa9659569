// What the lists of pairs and of groups share: the players as they are met, and amounts that are listed twice.
import { InputError } from '../errors.ts';
import { add, compare, type Fraction, lowestTerms } from '../exact/fraction.ts';
import { shown } from '../exact/shown.ts';
import { alsoOver } from '../exact/vector.ts';
import { DigitCount, LIMITS, pastLimit } from '../limits.ts';
import { quote } from '../text.ts';

export const DUPLICATES = ['max', 'min', 'sum'] as const;
/** What to do with a pair or a group that is listed more than once: keep its greatest or its least amount, or add them up. */
export type Duplicates = (typeof DUPLICATES)[number];

/** An amount, and its place: a line of a file, or its number in a caller's list. Both count from 1. */
export type Placed = readonly [amount: Fraction, place: number];

export class TieList {
  /** Whether the pairs or groups are the exchanges of a kidney pool. */
  isPool = false;
  readonly players: string[] = [];
  protected readonly digits = new DigitCount();
  private readonly numbers = new Map<string, number>();

  constructor(
    protected readonly unit: 'line' | 'pair' | 'group',
    protected readonly duplicates: Duplicates | undefined,
    readonly warnings: string[] = [],
  ) {}

  has(name: string): boolean {
    return this.numbers.has(name);
  }

  /** The number of the player with this name, who is added if new. */
  player(name: string, line?: number): number {
    let number = this.numbers.get(name);
    if (number === undefined) {
      number = this.players.push(name) - 1;
      if (number >= LIMITS.players.most) throw pastLimit(LIMITS.players, 'Solve a smaller game.', line);
      this.numbers.set(name, number);
    }
    return number;
  }

  /** The same for a file that declares each player once. */
  newPlayer(name: string, line: number | undefined): number {
    if (this.has(name)) throw new InputError(`two players are called ${quote(name)}. Rename one.`, line);
    return this.player(name, line);
  }

  /** The one amount of what is listed with two. `refusal` words it if they differ, and the user has not said what to do. */
  protected combined([first, earlier]: Placed, [second, later]: Placed, refusal: (both: string) => string): Fraction {
    const { duplicates, unit } = this;
    if (duplicates === 'sum') return add(first, second);
    const order = compare(first, second);
    if (order === 0 || duplicates === (order > 0 ? 'max' : 'min')) return first;
    if (duplicates) return second;
    const both = `${shown(first)} (${unit} ${earlier}) and ${shown(second)} (${unit} ${later})`;
    throw new InputError(refusal(both), this.lineOf(later));
  }

  /** One step towards the common denominator. */
  protected alsoOver(common: bigint, amount: Fraction, noun: string, place: number): bigint {
    if (common % amount.denominator === 0n) return common;
    return alsoOver(common, lowestTerms(amount).denominator, noun, this.lineOf(place));
  }

  protected lineOf(place: number | undefined): number | undefined {
    return this.unit === 'line' ? place : undefined;
  }
}
