// All that a function has said. It is asked for no coalition twice, and nothing is lost if it fails.

import { type Amounts, amountOf, everyAmount, valueOfGame } from '../../base/arguments.ts';
import type { GameParts } from '../../base/game.ts';
import type { Members } from '../../base/oracle.ts';
import { reportNote } from '../../base/run.ts';
import { termsFor } from '../../base/words.ts';
import { type Linear, valueAt } from '../../engines/doubt/doubts.ts';
import { InputError } from '../../errors.ts';
import type { Fraction } from '../../exact/fraction.ts';
import { type Numeric, Rational } from '../../exact/rational.ts';
import { shown } from '../../exact/shown.ts';
import { TableBuilder } from '../../table/builder.ts';
import { coalitionOf, membersOf } from '../../table/coalition.ts';
import type { Table } from '../../table/table.ts';
import { counted, quote } from '../../text.ts';
import { Cache, type CacheRow } from '../dear/cache.ts';
import { keyOf } from '../dear/listed.ts';

/** A value, and the word that every coalition costs at least, or gains at most, the constant plus its members' prices. */
export interface Priced {
  readonly value: Numeric;
  readonly prices: Amounts;
  /** 0 by default. */
  readonly constant?: Numeric | undefined;
}

export type Answer = Numeric | Priced;

/** Hands over an answer for each coalition, in any order. `ahead` more will be asked for after these. */
export type Source = (
  coalitions: readonly Members[],
  take: (place: number, answer: Answer) => void,
  ahead: number,
) => void;

export interface Entry {
  readonly members: Members;
  readonly value: Rational;
  readonly bound: Linear | undefined;
}

/** Prices come from solvers in floating point. They may be off by this share of the largest value. */
export const PRICE_TOLERANCE = 1e-7;

/** Testing every price against every value is quadratic. So many are enough, and a whole table may have come before. */
const MOST_OLD_PRICES = 3000;

export class Ledger {
  runs = 0;
  /** By `keyOf`, in the order in which they came. Values that only the table needed are not here. */
  readonly entries = new Map<string, Entry>();
  /** Once it is whole. */
  table: Table | undefined;
  private draft: { readonly builder: TableBuilder; readonly isSet: Uint8Array; count: number } | undefined;
  private readonly priced: Entry[] = [];
  private readonly cache: Cache | undefined;
  private largest = 0;

  constructor(
    readonly parts: GameParts,
    private readonly source: Source,
    cache: string | undefined,
  ) {
    const { players, cost = false } = parts;
    this.cache = cache === undefined ? undefined : new Cache(cache, { players, cost, source: 'function' });
    for (const { members, value, bound } of this.cache?.rows ?? []) {
      if (value) this.keep({ members, value: valueOfGame(value, this.placeOf(members)), bound }, true);
    }
  }

  /** Takes in an answer that was given before, unless it is known. */
  recall(members: Members, answer: Answer): void {
    if (!this.entries.has(keyOf(members))) this.add(this.entryOf(members, answer), true);
  }

  ask(coalitions: readonly Members[]): void {
    const lacking = coalitions.filter((members) => {
      const drafted = this.draft?.isSet[coalitionOf(members)] && this.draft.builder.get(coalitionOf(members));
      if (drafted && !this.entries.has(keyOf(members)))
        this.keep({ members, value: Rational.reduce(drafted), bound: undefined });
      return !this.entries.has(keyOf(members));
    });
    this.call(lacking, 0, (entry) => this.add(entry));
  }

  /** Makes the table, in batches of a size that `allowed` gives for the number of values that are lacking. */
  tabulate(allowed: (lacking: number) => number): void {
    const total = 2 ** this.parts.players.length;
    this.draft ??= { builder: new TableBuilder(this.parts.players.length), isSet: new Uint8Array(total), count: 0 };
    const { draft } = this;
    const put = ({ members, value }: { members: Members; value: Fraction }): void => {
      const coalition = coalitionOf(members);
      if (draft.isSet[coalition]) return;
      draft.builder.set(coalition, value);
      draft.isSet[coalition] = 1;
      draft.count++;
    };
    for (const entry of this.entries.values()) put(entry);
    for (let next = 1; draft.count < total - 1; ) {
      const lacking = total - 1 - draft.count;
      const [batch, size] = [[] as Members[], allowed(lacking)];
      for (; next < total && batch.length < size; next++) if (!draft.isSet[next]) batch.push(membersOf(next));
      this.call(batch, lacking - batch.length, (entry) => {
        this.cache?.add(rowOf(entry));
        put(entry);
      });
    }
    [this.table, this.draft] = [draft.builder.build(), undefined];
  }

  private call(coalitions: readonly Members[], ahead: number, take: (entry: Entry) => void): void {
    if (coalitions.length === 0) return;
    reportNote(counted(this.runs, 'call'));
    const takeAt = (place: number, answer: Answer): void => {
      this.runs++;
      take(this.entryOf(coalitions[place], answer));
    };
    this.source(coalitions, takeAt, ahead);
  }

  private entryOf(members: Members, answer: Answer): Entry {
    try {
      if (typeof answer !== 'object' || answer === null || !('prices' in answer)) {
        return { members, value: valueOfGame(answer, 'the answer'), bound: undefined };
      }
      const prices = Float64Array.from(everyAmount(this.parts.players, answer.prices, 'the prices'), (price) =>
        price.toNumber(),
      );
      const constant = amountOf(answer.constant ?? 0, 'the constant').toNumber();
      return { members, value: valueOfGame(answer.value, 'the value'), bound: { constant, prices } };
    } catch (error) {
      throw error instanceof InputError ? error.at(this.placeOf(members)) : error;
    }
  }

  private add(entry: Entry, isOld = false): void {
    this.keep(entry, isOld);
    this.cache?.add(rowOf(entry));
  }

  private keep(entry: Entry, isOld = false): void {
    if (isOld && this.entries.size >= MOST_OLD_PRICES) {
      this.entries.set(keyOf(entry.members), { ...entry, bound: undefined });
      return;
    }
    this.largest = Math.max(this.largest, Math.abs(entry.value.toNumber()));
    for (const other of this.priced) this.checkWord(other, entry);
    if (entry.bound) for (const other of [entry, ...this.entries.values()]) this.checkWord(entry, other);
    this.entries.set(keyOf(entry.members), entry);
    if (entry.bound) this.priced.push(entry);
  }

  private checkWord({ members, bound }: Entry, other: Entry): void {
    const { cost } = this.parts;
    const promised = valueAt(bound as Linear, other.members);
    if (
      (cost ? 1 : -1) * (promised - other.value.toNumber()) <=
      PRICE_TOLERANCE * Math.max(this.largest, Math.abs(promised))
    )
      return;
    throw new InputError(
      `the prices of ${this.placeOf(members)} say that ${this.placeOf(other.members)} ${cost ? 'costs at least' : 'gains at most'} ${promised}, ` +
        `but its ${termsFor(cost === true).value} is ${shown(other.value)}. Prices must hold for every coalition: check their signs and their constant.`,
    );
  }

  private placeOf(members: Members): string {
    return quote(members.map((player) => this.parts.players[player]).join(' + '));
  }
}

function rowOf({ members, value, bound }: Entry): CacheRow {
  return { members, value: shown(value), bound };
}
