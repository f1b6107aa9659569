// Amounts in brackets: a vote as textbooks write it, `[51; Red 40, Blue 30]`, or a program's list, `d <- c(40, 110)`.
import { InputError } from '../../errors.ts';
import { lineAt } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import type { Grid } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import { isJson } from '../syntax/format.ts';

/** The groups are the blank lines before it and what it holds. A name or a function may come first, and TeX's `$`. */
const BRACKETS =
  /^(\s*)\$?(?:\p{L}[\p{L}\d_. ]{0,60}(?:<-|=|:)\s*)?(?:[a-z.]{1,9}(?=\())?[[({<⟨]{1,2}([^[\]{}]*?)[\])}>⟩]{1,2}[.;$]{0,2}$/u;
/** `51;` or `q = 51; w =`. */
const QUOTA = /^(?:q(?:uota)? ?[=:])?([^;:|]{1,40})[;:|](?: ?w(?:eights)? ?[=:](?=[^=:]*$))?/i;
const LONGEST_IN_BRACKETS = 1_000_000;
/** `Red 40`, `Red: 40`, `"Red" = 40` or `Red (40)`. */
const NAME_FIRST = /^["'`]?(.{1,200}?)["'`]?(?:\s*[:=(]\s*|\s+)([^\s()]+)\)?$/;
/** `40 Red` or `40 (Red)`. */
const NAME_LAST = /^([\d.%]+)\s+\(?(\p{L}[^()\d]*)\)?$/u;

/** The rows, and the quota as it is written. Undefined for any other text. */
export function inBrackets(whole: string): { quota: string | undefined; grid: Grid } | undefined {
  const isShort = whole.length < LONGEST_IN_BRACKETS && !isJson(whole);
  const text = isShort ? whole.replace(/(?<!\S)#(?!\d).*/g, '').trimEnd() : '';
  const [, before = '', inside = ''] = BRACKETS.exec(text) ?? [];
  const [opening = '', stated = ''] = QUOTA.exec(inside) ?? [];
  const rest = inside.slice(opening.length);
  // `[40; 30; 20]` is MATLAB's column, and `{1: 40, 2: 30}` a dictionary.
  const goesOn = opening.endsWith(':') ? /^[^,:]*,.*:/s.test(rest) : rest.includes(';') && !/\p{L}/u.test(rest);
  const quota = looksNumeric(stated.trim()) && !goesOn ? stated : undefined;
  // R writes a whole number as 40L.
  const list = (quota ? rest : inside).trim().replace(/L(?=,|$)(?<=\b\d+L)|,$/g, '');
  const bare = list.split(/\s*[,;]\s*|\s+/);
  const named = list.split(/[,;\n]/.test(list) ? /[,;]\s*|\n\s*/ : /(?<=\d)\s+(?=\p{L})/u);
  const entries = (bare.every(looksNumeric) ? bare : named).map((item) => entryOf(item.trim()));
  const isNamed = entries.some(([name]) => name);
  const isMatrix = !isNamed && list.includes(';') && /\d[ ,]+\d/.test(list);
  const isList = entries.every(([name, amount]) => looksNumeric(amount) && Boolean(name) === isNamed);
  if (entries.length < 2 || isMatrix || !(quota || isList)) return undefined;
  const line = lineAt(before, Infinity);
  const isMixed = list.includes(',') && (/\d,\d/.test(list) ? /\s/.test(list) : !isNamed && /\d \d/.test(list));
  const remedy = 'Write the list like [51; 40, 30.5, 1000].';
  if (isMixed) throw new InputError(`a comma or a blank here could be part of a number. ${remedy}`, line);
  const rows = entries.map(([name, amount], i) => ({ line, cells: [isNamed ? name : `${i + 1}`, amount] }));
  return { quota, grid: { rows: Sequence.of(rows), hasHeader: false, isKeyed: true } };
}

/** The name, which may be empty, and the amount. */
function entryOf(item: string): string[] {
  return NAME_LAST.exec(item)?.slice(1).reverse() ?? NAME_FIRST.exec(item)?.slice(1) ?? ['', item];
}

/** The same without brackets: `Red 40, Blue 30` or `seats: 40 30 20` on one line, or `[1] 40 30` as R prints it. */
export function onOneLine(whole: string): ReturnType<typeof inBrackets> {
  const text = whole.length < LONGEST_IN_BRACKETS ? whole.trim() : '';
  if (/^\[1\] /.test(text) && !text.includes('\n[1] ')) return inBrackets(`[${text.replace(/^ *\[\d+\] /gm, '')}]`);
  const [label = ''] = /^\p{L}[\p{L} ]{0,60}[:=,;\t ] *(?=(?:[\d.]+[,;\t ]+){2,}[\d.]+$)/u.exec(text) ?? [];
  const isList = !text.includes('\n') && (label || /[,;] /.test(text));
  return isList ? inBrackets(`[${text.slice(label.length)}]`) : undefined;
}
