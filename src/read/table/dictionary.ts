// A table as Python prints it: `{('A',): 1, ('A', 'B'): 5}`.
import { InputError } from '../../errors.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { lineAt } from '../lines.ts';
import { type Row, rowOf } from '../rows.ts';

const OPENING = /^\s*(?:\w+\s*=\s*)?\{(?=\s*(?:(?:frozenset)?\([^()]*\)|'[^']*')\s*:)/;
const ENTRY = /(\s*)((?:frozenset)?\([^()]*\)|'[^']*'):\s*(?:np\.\w+\(([^()]*)\)|([^\s,{}]+))\s*(,\s*\}|[,}])/y;

export function isDictionary(text: string): boolean {
  return OPENING.test(text);
}

export function dictionaryRows(text: string): Row[] {
  const rows: Row[] = [];
  let end = (OPENING.exec(text) as RegExpExecArray)[0].length;
  let line = lineAt(text, end);
  for (let isClosed = false; !isClosed; end = ENTRY.lastIndex) {
    ENTRY.lastIndex = end;
    const [entry, blanks, key, wrapped, value, mark] = ENTRY.exec(text) ?? [];
    if (!entry) throw new InputError("expected an entry such as ('A', 'B'): 5. Is the file cut off?", line);
    const row = rowOf([key.replace(/^'(.*)'$/, '$1'), wrapped ?? value], line + lineAt(blanks, Infinity) - 1);
    if (rows.push(row) > LIMITS.lines.most) throw pastLimit(LIMITS.lines, 'Save the values as a bare vector.', line);
    line += lineAt(entry, Infinity) - 1;
    isClosed = mark.endsWith('}');
  }
  if (text.slice(end).trim() === '') return rows;
  throw new InputError('text follows the closing bracket. Keep one table in the file.', line);
}
