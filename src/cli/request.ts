// A request of `batch`: from the bytes of standard input to a command line and its files.
import { InputError } from '../errors.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { printable, quote } from '../text.ts';

export interface Request {
  readonly args: readonly string[];
  /** The text of each, by its path. */
  readonly files: ReadonlyMap<string, string>;
  /** For the players of a bare vector. */
  readonly names: readonly string[] | undefined;
  /** The same for the file of `--then`. */
  readonly thenNames: readonly string[] | undefined;
  /** Whether messages name options as Python's keywords. */
  readonly keywords: boolean;
  /** Takes the place of the game's file. */
  readonly function: unknown;
  /** Whether lines of progress come before the answer. */
  readonly progress: boolean;
  /** The result for people, in place of its JSON. Without `args`, that of the request before. */
  readonly show: 'text' | 'html' | undefined;
}

type Fields = Readonly<Record<string, unknown>>;

const FIELDS = ['id', 'args', 'files', 'names', 'thenNames', 'keywords', 'function', 'progress', 'show'];
const EXAMPLE = '{"id": 1, "args": ["solve", "rides.csv"]}';
const NEWLINE = 0x0a;
/** JSON can spell these. As bytes they would all be one sign, and two names could become one. */
const HALF_CHARACTER = /\p{Surrogate}/u;

/** Each line as soon as it is whole. One that is past the limit is not kept, and comes as undefined. */
export function* linesIn(input: Iterable<Buffer>): Generator<Buffer | undefined, void> {
  let parts: Buffer[] = [];
  let size = 0;
  const add = (part: Buffer): void => {
    size += part.length;
    if (size > LIMITS.requestBytes.most) parts = [];
    else parts.push(part);
  };
  const take = (): Buffer | undefined => {
    const line = size > LIMITS.requestBytes.most ? undefined : Buffer.concat(parts);
    [parts, size] = [[], 0];
    return line;
  };
  for (const chunk of input) {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      add(chunk.subarray(start, end));
      yield take();
      start = end + 1;
    }
    add(chunk.subarray(start));
  }
  if (size > 0) yield take();
}

/** The object on a line, or undefined if the line is blank. */
export function fieldsOf(line: Buffer | undefined): Fields | undefined {
  if (!line) throw pastLimit(LIMITS.requestBytes, 'Put the game in a file on disk, and give its path.');
  let fields: unknown;
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(line);
    if (text.trim() === '') return undefined;
    fields = JSON.parse(text);
  } catch (error) {
    const cause = error instanceof SyntaxError ? `is not JSON: ${printable(error.message)}` : 'is not UTF-8';
    throw new InputError(`the request ${cause}. Write each on one line, like ${EXAMPLE}.`);
  }
  if (!isObject(fields)) throw new InputError(`a request is an object, like ${EXAMPLE}.`);
  return fields;
}

/** The id as JSON. A long number has been rounded by now, and would come back as another request's. */
export function idOf({ id = null }: Fields): string {
  if (id === null || typeof id === 'string' || (typeof id === 'number' && Math.abs(id) < 2 ** 53)) {
    return printable(JSON.stringify(id));
  }
  throw new InputError('"id" must be text, or a number below 2^53.');
}

export function requestOf(fields: Fields): Request {
  const { show, args = show && [], files = {}, names, thenNames = names, keywords = false, progress = false } = fields;
  // With a misspelt "files", a file of the same name on disk would be solved.
  const stranger = Object.keys(fields).find((field) => !FIELDS.includes(field));
  if (stranger !== undefined) {
    throw new InputError(`a request has no field ${quote(stranger)}. Use any of: ${FIELDS.join(', ')}.`);
  }
  if (!isTexts(args) || (args.length === 0 && !show) || args.some((arg) => arg.includes('\0'))) {
    throw new InputError(`"args" must be a command line, as a list of texts. Write it like ${EXAMPLE}.`);
  }
  if (!isObject(files) || !isTexts(Object.values(files))) {
    throw new InputError('"files" must give the text of each path, in whole characters, as in {"g.csv": "A,B,5"}.');
  }
  if (typeof keywords !== 'boolean' || typeof progress !== 'boolean') {
    throw new InputError('"keywords" and "progress" must be true or false.');
  }
  if (show !== undefined && show !== 'text' && show !== 'html')
    throw new InputError('"show" must be "text" or "html".');
  return {
    args,
    keywords,
    progress,
    show,
    function: fields.function,
    files: new Map(Object.entries(files as Record<string, string>)),
    names: namesOf(names, 'names'),
    thenNames: namesOf(thenNames, 'thenNames'),
  };
}

function namesOf(names: unknown, field: string): string[] | undefined {
  if (names === undefined || areNames(names)) return names;
  throw new InputError(`"${field}" must be a list of different names, such as ["Ann", "Bo"].`);
}

export function areNames(value: unknown): value is string[] {
  return isTexts(value) && !value.includes('') && new Set(value).size === value.length;
}

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((text) => typeof text === 'string' && !HALF_CHARACTER.test(text));
}
