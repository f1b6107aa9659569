// The changes of a what-if as users type them: `Ann,Bo` for those who leave, and `Ann+Bo=70` for a new value.
import { InputError } from '../errors.ts';
import { option } from '../mention.ts';
import { quote } from '../text.ts';

const MOST_PIECES = 20;

/** A name may hold the separator itself, so the longest run of pieces that is a player's name is taken. */
export function namesIn(text: string, separator: string, players: readonly string[]): string[] {
  const [pieces, known] = [text.normalize('NFC').split(separator), new Set(players)];
  const names: string[] = [];
  while (pieces.length > 0) {
    const nameOf = (count: number): string => pieces.slice(0, count).join(separator).trim();
    let count = Math.min(pieces.length, MOST_PIECES);
    while (count > 1 && !known.has(nameOf(count))) count--;
    names.push(nameOf(count));
    pieces.splice(0, count);
  }
  return names;
}

export function newValueIn(text: string, players: readonly string[]): [string[], string] {
  const [, coalition, value] = /^(.+)=(.+)$/s.exec(text) ?? [];
  if (value) return [namesIn(coalition, '+', players), value];
  throw new InputError(`${option('set')} cannot be ${quote(text)}. Give a coalition and its value, as in A+B=900.`);
}
