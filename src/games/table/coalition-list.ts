import { InputError } from '../../errors.ts';
import { compare, type Fraction } from '../../exact/fraction.ts';
import { shown } from '../../exact/shown.ts';
import { option } from '../../mention.ts';
import { TableBuilder } from '../../table/builder.ts';
import { membersOf } from '../../table/coalition.ts';
import { coalitionsInOrder } from '../../table/order.ts';
import type { Table } from '../../table/table.ts';
import { counted, quote } from '../../text.ts';

export const MISSING = ['zero', 'ignore'] as const;
/** A coalition that is not listed is worth 0, or makes no claim. */
export type Missing = (typeof MISSING)[number];

/** A value, and where it stands: a line of a file, or the number of an entry in a caller's list. Both count from 1. */
export interface PlacedValue {
  readonly value: Fraction;
  readonly place: number;
}

/** For a coalition that has a value already, as the empty one has. It may be listed again with the same. */
export function checkRepeat(
  names: readonly string[],
  earlier: PlacedValue,
  later: PlacedValue,
  unit: 'line' | 'entry',
): void {
  if (compare(earlier.value, later.value) === 0) return;
  const line = unit === 'line' ? later.place : undefined;
  if (names.length === 0) throw new InputError('the empty coalition must be worth 0. Correct or remove it.', line);
  const values = [earlier, later].map(({ value, place }) => `${shown(value)} (${unit} ${place})`).join(' and ');
  throw new InputError(`the coalition ${names.map(quote).join(' + ')} has two values: ${values}. Remove one.`, line);
}

/** The values of coalitions that are listed one by one, in any order. */
export class CoalitionList {
  private readonly builder: TableBuilder;
  /** By coalition: where it was listed first, or 0. */
  private readonly places: Int32Array;
  private listed = 0;
  /** What `build` assumed. */
  readonly warnings: string[] = [];

  constructor(
    private readonly players: readonly string[],
    private readonly unit: 'line' | 'entry',
  ) {
    this.builder = new TableBuilder(players.length);
    this.places = new Int32Array(2 ** players.length);
  }

  add(coalition: number, value: Fraction, place: number): void {
    if (coalition === 0 || this.places[coalition] !== 0) {
      const earlier = { value: this.builder.get(coalition), place: this.places[coalition] };
      checkRepeat(this.namesOf(coalition), earlier, { value, place }, this.unit);
      return;
    }
    this.places[coalition] = place;
    this.listed++;
    this.builder.set(coalition, value);
  }

  /** In a game of costs, a coalition that counts as 0 is served for nothing. */
  build(missing: Missing | undefined, isCost = false): Table {
    const absent = this.places.length - 1 - this.listed;
    const zero = option('missing', 'zero');
    if (absent > 0 && missing === 'zero' && isCost) {
      this.warnings.push(
        `${zero} makes ${counted(absent, 'coalition')} cost nothing. Unless that is meant, list all costs.`,
      );
    }
    if (absent === 0 || missing === 'zero') return this.builder.build();

    const next = coalitionsInOrder(this.players.length, 'size');
    let first = next();
    while (this.places[first] !== 0) first = next();
    const others = absent > 1 ? `, and so ${absent > 2 ? 'are' : 'is'} ${counted(absent - 1, 'other')}` : '';
    // Without the value of all players together there would be nothing to share.
    const mayBeZero = !isCost && this.places[this.places.length - 1] !== 0;
    const asGroups = this.unit === 'line' ? `give ${option('game', 'groups')}` : 'use groupGame';
    const remedy = `Add what is missing, or give ${option('missing', 'ignore')} to go by the rest${mayBeZero ? `, or ${zero} to count it as 0` : ''}. If only the listed groups can form, ${asGroups}.`;
    throw new InputError(
      `the coalition ${this.namesOf(first).map(quote).join(' + ')} is missing${others}. A table of ${counted(this.players.length, 'player')} ` +
        `has ${counted(this.places.length - 1, 'coalition')}. ${remedy}`,
    );
  }

  private namesOf(coalition: number): string[] {
    return membersOf(coalition).map((player) => this.players[player]);
  }
}
