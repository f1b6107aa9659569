// JSON as a stream of events or of parts, which keep each number's text and each value's line.

import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { checkLimit } from './counts.ts';

/** The keys and the positions that lead to a value. It changes as the text is read, so do not keep it. */
export type Path = readonly (string | number)[];

export interface JsonVisitor {
  /** An object or a list begins. */
  open?(path: Path, line: number): void;
  close?(path: Path): void;
  /** `null` is the empty text. */
  value(path: Path, text: string, line: number): void;
}

/** An object or a list. */
export interface Branch {
  readonly line: number;
  /** Undefined for a list, and for an empty object. */
  keys: string[] | undefined;
  readonly items: Item[];
  /** By item: its line, if that is not the branch's. */
  lines?: number[];
}
export type Item = string | Branch;

export function isBranch(item: Item | undefined): item is Branch {
  return typeof item === 'object';
}

export function itemAt(item: Item | undefined, key: string): Item | undefined {
  return isBranch(item) ? item.items[item.keys?.indexOf(key) ?? -1] : undefined;
}

export function lineOf(branch: Branch, index: number): number {
  const item = branch.items[index];
  return isBranch(item) ? item.line : (branch.lines?.[index] ?? branch.line);
}

/** Shows the parts that `isPart` chooses as trees, one at a time, so that a large graph is never one tree. */
export function visitParts(
  json: string,
  isPart: (path: Path, opens: boolean) => boolean,
  visitPart: (part: Item, path: Path, line: number) => void,
): void {
  const open: Branch[] = [];
  const add = (item: Item, path: Path, line: number): void => {
    const [parent, key] = [open[open.length - 1], path[path.length - 1]];
    if (typeof key === 'string') {
      parent.keys ??= [];
      parent.keys.push(key);
    }
    if (line !== parent.line && typeof item === 'string') {
      parent.lines ??= [];
      parent.lines[parent.items.length] = line;
    }
    checkLimit(parent.items.push(item), LIMITS.pairs, line);
  };
  visitJson(json, {
    open(path, line) {
      const branch = { line, keys: undefined, items: [] };
      if (open.length > 0) add(branch, path, line);
      if (open.length > 0 || isPart(path, true)) open.push(branch);
    },
    close(path) {
      const part = open.pop();
      if (part && open.length === 0) visitPart(part, path, part.line);
    },
    value(path, value, line) {
      if (open.length > 0) add(value, path, line);
      else if (isPart(path, false)) visitPart(value, path, line);
    },
  });
}

export function visitJson(json: string, visitor: JsonVisitor): void {
  const text = withWordsQuoted(json);
  const path: (string | number)[] = [];
  const advance = (): void => {
    const position = path.at(-1);
    if (typeof position === 'number') path[path.length - 1] = position + 1;
  };
  const open = (first: string | number, line: number): void => {
    checkLimit(path.length + 1, LIMITS.depth, line);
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

/** Python writes NaN and Infinity as bare words, which JSON does not allow. */
function withWordsQuoted(json: string): string {
  if (!/NaN|Infinity/.test(json)) return json;
  return json.replace(/".*?(?:(?<!\\)(?:\\\\)*"|$)|(NaN|-?Infinity)/gs, (all, word) => (word ? `"${word}"` : all));
}
