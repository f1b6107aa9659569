// The columns of a frame: what each holds, as far as the first rows show, and how the user names one.
import { InputError } from '../../errors.ts';
import { option } from '../../mention.ts';
import { quote } from '../../text.ts';
import { BOOKKEEPING } from '../headings.ts';
import { looksNumeric, meansNoPair } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import type { Row } from '../rows.ts';
import { areCoalitions } from './spelling.ts';

export const YES = /^(?:1(?:[.,]0+)?|true|yes|[x✓✔])$/i;
export const NO = /^(?:0(?:[.,]0+)?|false|no|)$/i;
/** So many cells tell names from numbers. */
export const FEW = 50;
const MOST_LISTED = 16;

export function isFlag(cell: string): boolean {
  return YES.test(cell) || NO.test(cell);
}

/** Whether the cell could stand inside a matrix or under a player's heading. A blank one could. */
export function isEntry(cell: string): boolean {
  return meansNoPair(cell) || isFlag(cell) || looksNumeric(cell);
}

export function endsInNumber({ cells }: Row): boolean {
  return looksNumeric(cells[cells.length - 1]);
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

/** The name as it is written, or else in another case. */
export function nameLike(names: readonly string[], wanted: string): string | undefined {
  return names.find((name) => name === wanted) ?? names.find((name) => name.toLowerCase() === wanted.toLowerCase());
}

/** The column that the user names with the option `by`: by its heading, or by its number from 1. */
export function pick(all: readonly Column[], choice: string | number, by: string): Column {
  const headings = all.map(({ heading }) => heading).filter(Boolean);
  const named = typeof choice === 'string' ? nameLike(headings, choice) : undefined;
  const column = all.find(({ heading }) => heading === named) ?? all.find(({ number }) => `${number}` === `${choice}`);
  if (column) return column;
  throw new InputError(`there is no column ${quote(`${choice}`)}. For ${by}, choose from ${listed(all)}.`);
}

/** The column of amounts that the user names, if any. */
export function chosenAmounts(all: readonly Column[], { weight }: ReadOptions): Column | undefined {
  return weight === undefined || weight === 'none' ? undefined : pick(all, weight, option('weight'));
}

export function firstOf(names: readonly string[]): string {
  return names.slice(0, MOST_LISTED).join(', ') + (names.length > MOST_LISTED ? ', ...' : '');
}

export function listed(columns: readonly Column[]): string {
  return firstOf(columns.map(({ name }) => name));
}

/** The question which of several columns, or attributes, holds the amounts. */
export function whichAmounts(noun: string, choices: string, line?: number, more = ''): InputError {
  return new InputError(
    `the ${noun} could be in any of the ${choices}. Choose one with ${option('weight')}.${more}`,
    line,
  );
}

/** The warning for a column or an attribute whose name does not speak of a gain. */
export function guessedGain(source: string): string {
  return `the ${source} was read as each pair's gain. To settle that, give ${option('weight')}.`;
}
