// JSON as a stream of events, which keep each number's text and each value's line.
import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../errors.ts';
import { LIMITS, pastLimit } from '../limits.ts';

/** The keys and the positions that lead to a value. It changes as the text is read, so do not keep it. */
export type Path = readonly (string | number)[];

export interface JsonVisitor {
  /** An object or a list begins. */
  open?(path: Path, line: number): void;
  close?(path: Path): void;
  /** `null` is the empty text. */
  value(path: Path, text: string, line: number): void;
}

export function visitJson(json: string, visitor: JsonVisitor): void {
  const text = withWordsQuoted(json);
  const path: (string | number)[] = [];
  const advance = (): void => {
    const position = path.at(-1);
    if (typeof position === 'number') path[path.length - 1] = position + 1;
  };
  const open = (first: string | number, line: number): void => {
    if (path.length >= LIMITS.depth.most) throw pastLimit(LIMITS.depth, 'Export the game again.', line);
    visitor.open?.(path, line);
    path.push(first);
  };
  const close = (): void => {
    path.pop();
    visitor.close?.(path);
    advance();
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => open('', line + 1),
      onArrayBegin: (_offset, _length, line) => open(0, line + 1),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty: (key) => {
        path[path.length - 1] = key;
      },
      onLiteralValue: (value, offset, length, line) => {
        visitor.value(
          path,
          typeof value === 'number' ? text.slice(offset, offset + length) : String(value ?? ''),
          line + 1,
        );
        advance();
      },
      onError: (code, offset, length, line) => {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        const remedy = text.slice(offset + length).trim() === '' ? 'Is the file cut off?' : 'Mend it.';
        throw new InputError(`this is not valid JSON (${cause}). ${remedy}`, line + 1);
      },
    },
    { allowTrailingComma: true },
  );
}

/** Refuses an outer list or object with too many entries before it is parsed, which takes far longer. */
export function checkEntryCount(json: string): void {
  if (json.length <= LIMITS.pairs.most) return;
  let [depth, entries, isQuoted] = [0, 1, false];
  for (let i = 0; i < json.length; i++) {
    const character = json[i];
    if (character === '\\') i++;
    else if (character === '"') isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
    else if (character === ',' && depth === 1 && ++entries > LIMITS.pairs.most) {
      throw pastLimit(LIMITS.pairs, 'Solve a smaller game.');
    }
  }
}

/** Python writes NaN and Infinity as bare words, which JSON does not allow. */
function withWordsQuoted(json: string): string {
  if (!/NaN|Infinity/.test(json)) return json;
  return json.replace(/".*?(?:(?<!\\)(?:\\\\)*"|$)|(NaN|-?Infinity)/gs, (all, word) => (word ? `"${word}"` : all));
}
