// What the formats share whose players are numbered from 1 and whose header promises counts.
import { InputError } from '../../errors.ts';
import type { PairList } from '../../games/matching/pair-list.ts';
import { type Limit, pastLimit } from '../../limits.ts';
import { counted, grouped, quote } from '../../text.ts';

export function fieldsOf(line: string): string[] {
  return line.match(/\S+/g) ?? [];
}

export function addNumberedPlayers(list: PairList, count: number, prefix = ''): void {
  for (let number = 1; number <= count; number++) list.player(prefix + number);
}

export function readCount(text: string, limit: Limit, line: number): number {
  if (!/^\d+$/.test(text)) {
    throw new InputError(`${quote(text)} is no number of ${limit.of}. Write a whole number.`, line);
  }
  if (Number(text) > limit.most) throw pastLimit(limit, 'Correct the count, or solve a smaller game.', line);
  return Number(text);
}

/** The index, from 0, of the player with this number. */
export function readPlayer(text: string, players: number, line: number): number {
  const number = /^\d+$/.test(text) ? Number(text) : 0;
  if (number >= 1 && number <= players) return number - 1;
  const remedy = 'Correct it, or the number of players in the header.';
  throw new InputError(`the player ${quote(text)} is not a number from 1 to ${grouped(players)}. ${remedy}`, line);
}

export function checkCount(found: number, promised: number, noun: string, line: number): void {
  if (found === promised) return;
  const remedy = found < promised ? 'If the file is not cut off, correct the count.' : 'Correct the count.';
  throw new InputError(`${counted(promised, noun)} promised, but the file has ${grouped(found)}. ${remedy}`, line);
}
