// What a layout says of a frame.
import type { InputError } from '../../errors.ts';
import type { Fraction } from '../../exact/fraction.ts';
import type { Game } from '../../games/kinds.ts';
import { PairList } from '../../games/matching/pair-list.ts';
import type { Frame } from '../frame/frame.ts';
import { toDigits } from '../numbers.ts';
import type { Format, ReadOptions } from '../options.ts';

/** How well a frame fits a layout. The best fit is read, and two that are as good are a question. */
export const GRADE = {
  /** It could be read so, but only if the user says that it is. */
  onRequest: 0,
  /** Nothing speaks against it. */
  sound: 1,
  /** It has a shape that others hardly ever have. */
  shaped: 2,
  /** Its headings or its labels say so. */
  plain: 3,
  /** Its names and its numbers bear each other out. */
  certain: 4,
} as const;

export interface Fit {
  readonly grade: number;
  readonly format: Format;
  /** For a question: what the file would be, and the option that says so. */
  readonly offer: readonly [called: string, option: string];
  /** Whether it reads another frame of the same text. */
  readonly isRecut?: boolean;
  /** @throws InputError about a row or a cell. */
  read(warnings: string[]): Game;
}

/** An error is a near miss, and says what is wrong. Undefined is for a frame that is nothing like the layout. */
export type Layout = (frame: Frame, options: ReadOptions) => Fit | InputError | undefined;

/** The pairs of a file, whose weights are rounded if the user asks for that. */
export class ReadPairs extends PairList {
  private readonly significant: number | undefined;

  constructor({ duplicates, digits }: ReadOptions, warnings: string[]) {
    super('line', duplicates, warnings);
    this.significant = digits;
  }

  override add(u: number, v: number, weight: Fraction, line: number): void {
    super.add(u, v, toDigits(weight, this.significant), line);
  }
}
