// The columns of a frame: what each holds, as far as the first rows show, and how the user names one.
import { InputError } from '../../errors.ts';
import { quote } from '../../text.ts';
import { BOOKKEEPING } from '../headings.ts';
import { looksNumeric, meansNoPair } from '../numbers.ts';
import type { Row } from '../rows.ts';
import { areCoalitions } from './spelling.ts';

export const YES = /^(?:1(?:[.,]0+)?|true|yes|[x✓✔])$/i;
export const NO = /^(?:0(?:[.,]0+)?|false|no|)$/i;
/** So many cells tell names from numbers. */
export const FEW = 50;

export function isFlag(cell: string): boolean {
  return YES.test(cell) || NO.test(cell);
}

/** Whether the cell could stand inside a matrix or under a player's heading. A blank one could. */
export function isEntry(cell: string): boolean {
  return meansNoPair(cell) || isFlag(cell) || looksNumeric(cell);
}

export function isMostly<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return 2 * items.filter(test).length > items.length;
}

/** Whether the texts count up from one of these numbers. */
export function countsUp(texts: readonly string[], firsts = [0, 1]): boolean {
  return firsts.some((first) => texts.every((text, i) => text === String(first + i)));
}

export class Column {
  /** Those of the first rows, without the empty ones. */
  readonly cells: readonly string[];
  private readonly known: { numbers?: boolean; flags?: boolean; coalitions?: boolean } = {};

  constructor(
    /** Its place in a row. */
    readonly index: number,
    /** What the user calls it, from 1. */
    readonly number: number,
    /** Empty if there is none. */
    readonly heading: string,
    private readonly sample: readonly Row[],
  ) {
    this.cells = sample.map(({ cells }) => cells[index]).filter(Boolean);
  }

  get holdsNumbers(): boolean {
    this.known.numbers ??= isMostly(this.cells.slice(0, FEW), looksNumeric);
    return this.known.numbers;
  }

  /** Ones and zeros, or their like, apart from a few typing errors. Blanks count as zeros. */
  get holdsFlags(): boolean {
    this.known.flags ??= 7 * this.cells.filter((cell) => !isFlag(cell)).length <= this.sample.length;
    return this.known.flags;
  }

  get holdsNames(): boolean {
    return this.cells.length > 0 && !this.holdsNumbers;
  }

  get holdsCoalitions(): boolean {
    this.known.coalitions ??= areCoalitions(this.cells);
    return this.known.coalitions;
  }

  /** Whether it is the first, and counts the rows from 0 or 1. */
  get countsRows(): boolean {
    return this.index === 0 && this.cells.length === this.sample.length && countsUp(this.cells);
  }

  get isBookkeeping(): boolean {
    return BOOKKEEPING.test(this.heading);
  }

  /** For a message. */
  get name(): string {
    return this.heading ? quote(this.heading) : String(this.number);
  }
}

/** The column that the user names by its heading, or by its number from 1. */
export function pick(all: readonly Column[], choice: string | number, option: string): Column {
  const wanted = String(choice);
  const headed = typeof choice === 'string' ? all.filter(({ heading }) => heading !== '') : [];
  const column =
    headed.find(({ heading }) => heading === wanted) ??
    headed.find(({ heading }) => heading.toLowerCase() === wanted.toLowerCase()) ??
    all.find(({ number }) => String(number) === wanted);
  if (column) return column;
  throw new InputError(`there is no column ${quote(wanted)}. For ${option}, choose from ${listed(all)}.`);
}

export function listed(columns: readonly Column[]): string {
  const names = columns.slice(0, 8).map(({ name }) => name);
  return names.join(', ') + (columns.length > 8 ? ', ...' : '');
}
