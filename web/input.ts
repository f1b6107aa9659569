// What the user has given, and how it is kept.
import { checkFileSize } from '../src/limits.ts';
import type { ReadOptions } from '../src/read/options.ts';
import type { Sheet } from './sheet.ts';

export interface Input {
  /** The file's name, until its text is edited. */
  readonly name?: string | undefined;
  /** Missing for a file that is too large to edit, or is not UTF-8. */
  readonly text?: string | undefined;
  /** An unedited file is read from its bytes, just as the command would read it. */
  readonly bytes?: Blob | undefined;
  /** The table that wrote the text. It is kept, since a table with a mistake cannot be read back. */
  readonly sheet?: Sheet | undefined;
  readonly options: ReadOptions;
  /** The file that lists the owners of a graph's nodes. */
  readonly owners?: Input | undefined;
}

/** A text area with more than this is too slow to type in. */
const MOST_EDITABLE_BYTES = 1_000_000;
const STORAGE_KEY = 'nucleon-games source';

/** Copies the file's content, so that later changes on the disk cannot take it away. */
export async function inputOfFile(file: File): Promise<Input> {
  checkFileSize(file.size);
  const content = await file.arrayBuffer();
  const text = file.size <= MOST_EDITABLE_BYTES ? new TextDecoder().decode(content) : undefined;
  const isText = text !== undefined && !/[\0\ufffd]/.test(text);
  return { name: file.name, text: isText ? text : undefined, bytes: new Blob([content]), options: {} };
}

/** Keeps the text for as long as the tab is open, so that a reload does not lose it. */
export function remember(given: Input): void {
  try {
    sessionStorage.removeItem(STORAGE_KEY);
    if (given.text === undefined) return;
    const owners = given.owners?.text === undefined ? undefined : { ...given.owners, bytes: undefined };
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ ...given, bytes: undefined, owners }));
  } catch {
    // Storage is full or switched off. The page works without it.
  }
}

export function remembered(): Input | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}
