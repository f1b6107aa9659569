// Text to lines.
import { Sequence } from './sequence.ts';

/** A piece of a file, such as a line or a cell, and the number of its line, from 1. */
export interface Cell {
  readonly text: string;
  readonly line: number;
}

/** How many lines or rows are looked at to find the layout of a file. */
export const SAMPLE_SIZE = 500;
export const MOST_TITLE_ROWS = 20;

const COMMENT = /^\s*(?:#|%|\/\/)/;

export function isComment(line: string): boolean {
  return COMMENT.test(line);
}

/** The lines that are not blank, of a text whose lines end in LF. */
export function linesOf(whole: string): Sequence<Cell> {
  return new Sequence((visit) => {
    for (let start = 0, line = 1; start < whole.length; line++) {
      const found = whole.indexOf('\n', start);
      const end = found < 0 ? whole.length : found;
      const text = whole.slice(start, end);
      if (text.trim() !== '' && visit({ text, line }) === true) return;
      start = end + 1;
    }
  });
}

/** The number of the line on which the character with this index stands. */
export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < index; end = text.indexOf('\n', end + 1)) line++;
  return line;
}
