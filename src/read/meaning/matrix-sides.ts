// Which players the rows and the columns of a matrix stand for.

import { InputError } from '../../errors.ts';
import { option } from '../../mention.ts';
import { counted, quote } from '../../text.ts';
import { TOTAL } from '../headings.ts';
import type { Cell } from '../lines.ts';
import { distinctNames, numbered } from '../rows.ts';

export interface Matrix {
  /** That of the header. */
  readonly line: number | undefined;
  /** By row: its first cell, which is its name if `hasLabels`. */
  readonly firsts: readonly Cell[];
  readonly hasLabels: boolean;
  readonly names: readonly string[] | undefined;
  readonly width: number;
  /** Whether its names or its numbers show that rows and columns are the same players. */
  readonly isGraph: boolean;
}

type Sides = readonly [rows: readonly string[], columns: readonly string[]];

/** What is left of a name, in any case, after R has made it a heading: `New York` is `New.York` there, and `1` is `X1` or `V1`. */
export function sameName(name: string): string {
  const bare = name.replace(/^[XV](?=\d)/, '').replace(/[^\p{L}\p{N}]+/gu, '.');
  // Textbooks call one side A, B, C and the other a, b, c.
  return bare.length > 1 ? bare.toLowerCase() : bare;
}

/** In a market, a name that stands on both sides is told apart by `row` and `column`. */
export function sidesOf({ line, firsts, hasLabels, names, width, isGraph }: Matrix, isMarket: boolean): Sides {
  const height = firsts.length;
  const labels = hasLabels ? firsts.map(({ text }) => text) : undefined;
  const rows = labels && distinctNames(labels, (i) => firsts[i].line);
  const columns = names && distinctNames(names, () => line);
  const total = [rows, columns].map((side) => side?.at(-1) ?? '').find((name) => TOTAL.test(name));
  if (total && (isMarket || (rows && columns))) {
    const at = total === rows?.at(-1) ? firsts[height - 1].line : line;
    throw new InputError(`${quote(total)} would be a player. Remove the totals, or rename the player.`, at);
  }
  const exact = new Set(rows);
  if (isMarket) {
    if (!columns?.some((name) => exact.has(name)))
      return [rows ?? numbered(height, 'row '), columns ?? numbered(width, 'column ')];
    return [[...exact].map((name) => `row ${name}`), columns.map((name) => `column ${name}`)];
  }
  if (!rows || !columns) {
    const players = rows ?? columns ?? numbered(height);
    if (height === width) return [players, players];
    const remedy = `If it is not cut off, name its rows and columns, or give ${option('format', 'two-sided')}.`;
    throw new InputError(`the matrix has ${counted(height, 'row')} and ${counted(width, 'column')}. ${remedy}`, line);
  }

  const alike = new Map(rows.map((name) => [sameName(name), name]));
  const matched = columns.map((name) => (exact.has(name) ? name : (alike.get(sameName(name)) ?? name)));
  const shared = new Set(matched.filter((name) => exact.has(name)));
  if (shared.size === 0) return [rows, isGraph ? rows : columns];
  // One triangle may lack the row and the column that would be empty.
  const follows = (a: readonly string[], b: readonly string[]): boolean => a.slice(1).every((name, i) => name === b[i]);
  if (height === width && (shared.size === height || follows(rows, matched) || follows(matched, rows)))
    return [rows, matched];
  const column = matched.find((name) => !shared.has(name));
  const row = rows.find((name) => !shared.has(name));
  const odd = column === undefined ? `${quote(row ?? rows[0])} has no column` : `${quote(column)} has no row`;
  const remedy = `Give every player both, or give ${option('format', 'two-sided')} if rows and columns are different players.`;
  throw new InputError(`${odd}, though ${quote([...shared][0])} has a row and a column. ${remedy}`, line);
}
