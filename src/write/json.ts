import { isResult, jsonFields, type Result } from '../questions/result.ts';
import { printable } from '../text.ts';

/** The lines of the JSON form of a result, with one entry of a list on each. */
export function* jsonLines(result: Result, opening = '{', closing = '}'): Iterable<string> {
  const fields = jsonFields(result);
  yield opening;
  for (const [i, [name, value]] of fields.entries()) {
    const comma = i < fields.length - 1 ? ',' : '';
    if (typeof value === 'function') yield* listLines(`  "${name}": [`, value(), `]${comma}`);
    else if (isResult(value)) for (const line of jsonLines(value, `"${name}": {`, `}${comma}`)) yield `  ${line}`;
    else yield `  "${name}": ${stringify(value)}${comma}`;
  }
  yield closing;
}

function* listLines(opening: string, entries: Iterable<unknown>, closing: string): Iterable<string> {
  let previous: string | undefined;
  for (const entry of entries) {
    yield previous === undefined ? opening : `    ${previous},`;
    previous = stringify(entry);
  }
  if (previous === undefined) yield opening + closing;
  else yield* [`    ${previous}`, `  ${closing}`];
}

/** `printable` writes JSON's own escapes, so the value stays the same and becomes safe to show in a terminal. */
function stringify(value: unknown): string {
  return printable(JSON.stringify(value));
}
