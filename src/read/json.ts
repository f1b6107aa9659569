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

export function visitJson(text: string, visitor: JsonVisitor): void {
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
  // Python writes NaN and Infinity, which the parser reports twice: as an unknown word, and then as a gap.
  let word: { text: string; line: number } | undefined;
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
        const fault = printParseErrorCode(code);
        const token = text.slice(offset, offset + length);
        if (!word && /^(?:NaN|Infinity)$/.test(token) && typeof path.at(-1) === 'string') {
          word = { text: token, line: line + 1 };
        } else if (word && fault === 'ValueExpected') {
          visitor.value(path, word.text, word.line);
          word = undefined;
        } else {
          throw syntaxError(fault, text.slice(offset + length).trim() === '', line + 1);
        }
      },
    },
    { allowTrailingComma: true },
  );
  if (word) throw syntaxError('InvalidSymbol', false, word.line);
}

function syntaxError(fault: string, isAtEnd: boolean, line: number): InputError {
  const cause = fault.replace(/\B[A-Z]/g, ' $&').toLowerCase();
  return new InputError(`this is not valid JSON (${cause}). ${isAtEnd ? 'Is the file cut off?' : 'Mend it.'}`, line);
}
