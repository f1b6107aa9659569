// What the formats share whose players are numbered and whose header promises counts.
import { InputError } from '../../errors.ts';
import { type Limit, pastLimit } from '../../limits.ts';
import { counted, grouped, quote } from '../../text.ts';
import type { Cell } from '../lines.ts';
import type { Sequence } from '../sequence.ts';

export function fieldsOf(line: string): string[] {
  return line.match(/\S+/g) ?? [];
}

/**
 * The number of the first player in a file that may count from 0 or from 1, as told by the first line that begins with
 * two numbers of which one is 0 or `players`. Undefined if none does.
 */
export function firstNumber(lines: Sequence<Cell>, players: number): number | undefined {
  const outermost = new RegExp(`^\\s*(?:\\d+[\\s,]+)?(0|${players})(?:[\\s,]|$)`);
  const telling = lines.find(({ text }) => outermost.test(text));
  return telling && (outermost.exec(telling.text)?.[1] === '0' ? 0 : 1);
}

export function readCount(text: string, limit: Limit, line: number): number {
  if (!/^\d+$/.test(text)) {
    throw new InputError(`${quote(text)} is no number of ${limit.of}. Write a whole number.`, line);
  }
  if (Number(text) > limit.most) throw pastLimit(limit, 'Correct the count, or solve a smaller game.', line);
  return Number(text);
}

/** NaN unless the text is all digits. It is called twice for each edge, so it uses no pattern. */
function wholeNumber(text: string): number {
  let number = text === '' ? Number.NaN : 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    number = digit >= 0 && digit <= 9 ? 10 * number + digit : Number.NaN;
  }
  return number;
}

/** The index, from 0, of the player with this number. `first` is the first player's number. */
export function readPlayer(text: string, players: number, line: number, first = 1): number {
  const index = wholeNumber(text) - first;
  if (index >= 0 && index < players) return index;
  const range = `from ${first} to ${grouped(first + players - 1)}`;
  const remedy = 'Correct it, or the number of players in the header.';
  throw new InputError(`the player ${quote(text)} is not a number ${range}. ${remedy}`, line);
}

export function checkCount(found: number, promised: number, noun: string, line: number): void {
  if (found === promised) return;
  const remedy = found < promised ? 'If the file is not cut off, correct the count.' : 'Correct the count.';
  throw new InputError(`${counted(promised, noun)} promised, but the file has ${grouped(found)}. ${remedy}`, line);
}
