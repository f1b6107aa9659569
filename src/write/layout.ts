import type { AmountStyle } from '../base/words.ts';
import type { Game } from '../games/kinds.ts';
import type { Wording } from '../mention.ts';

/** A longer cell pushes its own row out of line, and does not widen the column for all. */
const WIDEST_COLUMN = 40;

/** What the outputs for people need besides a result. Their lines may hold anything: the caller makes them printable. */
export interface Setting {
  readonly game: Game;
  readonly style: AmountStyle;
  /** The columns that text takes up on a terminal, once it is printable. */
  readonly widthOf: (text: string) => number;
  /** The columns that a line should not exceed, where an output has a choice. */
  readonly width: number;
  /** How advice names an option. By default it is a flag. */
  readonly wording?: Wording;
}

interface Layout {
  /** How many columns hold names, and are aligned to the left. The others are aligned to the right. */
  readonly names: number;
  /** How many rows stand above the first rule. */
  readonly header?: number;
  /** How many rows at the end stand below a rule. */
  readonly footer?: number;
}

export function* table(
  { widthOf }: Setting,
  rows: readonly (readonly string[])[],
  { names, header = 1, footer = 0 }: Layout,
): Iterable<string> {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.min(Math.max(widest, widthOf(row[column])), WIDEST_COLUMN), 0),
  );
  const rule = widths.map((width) => '-'.repeat(width)).join('  ');
  for (const [i, row] of rows.entries()) {
    if (i === header || i === rows.length - footer) yield rule;
    const cells = row.map((cell, column) => {
      const padding = ' '.repeat(Math.max(widths[column] - widthOf(cell), 0));
      return column < names ? cell + padding : padding + cell;
    });
    yield cells.join('  ').trimEnd();
  }
}

/** A sentence as lines that fit the width, as far as its words do. */
export function wrapped({ widthOf, width }: Setting, sentence: string): string[] {
  const lines: string[] = [];
  for (const word of sentence.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
