// How a bare vector is written: what stands before its first value, and what stands between two.
import { InputError } from '../../errors.ts';
import { countsUp } from '../frame/columns.ts';
import { type Cell, isComment, MOST_TITLE_ROWS, SAMPLE_SIZE } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import type { Decimal, ReadOptions } from '../options.ts';

/** The layout is found from so many characters. */
export const OPENING = 1 << 16;

/** `v <-`, `v =`, and then the brackets of `c(`, `[` or `np.array([`. */
const BRACKETS = /^\s*(?:[\w.$]+\s*(?:<-|=)\s*)?((?:(?:c|(?:\w+\.)?array)?\(\s*|[[{]\s*){1,3})/;
/** How R prints a vector. */
const PRINTED = /^\s*\[1\](?:[ \t]+-?\d[\d.e+-]*){2,}\s*$/;
const NUMBERED = /^\s*("?)(\d+)"?\s*([,;\t ])\s*("[^"]*"|\S+)\s*$/;
const STARTS_WITH_NUMBER = /^[\s"]*(?:[-+−.]|\p{Sc}\s?|[A-Z]{3} )*\d(?!\d* \p{L}{4})/u;
/** JSON's objects, a table in TeX, a series as pandas prints it, and the blank corner of pandas' frames. */
const IN_A_FRAME = /^\s*(?:\[\s*)?\{\s*"|^\s*\\begin|\n(?:Name: .*)?dtype: \w+\s*$|^\t0\s|^ +\[,1\]/;
/** A row of values after a label of its own. */
const LABELLED_LIST = /^[^\d]\S*?(?:[\s,;]+-?[\d.]+){7,}\s*$/;
const WHOLE_LIST =
  /^\s*(?:[\w.$]+\s*(?:<-|=)\s*)?(?:c|(?:\w+\.)?array)?[([]+(?:\s*-?[\d.][\d.e+/-]*[\s,;]){2,}\s*-?[\d.][\d.e+/-]*\s*[\])]+[,;]?\s*$/;
/** The headers that R and pandas write above a vector. */
const HEADER = /^(?:(?:""[,;])?"x"|,0)$/;

export interface VectorLayout {
  /** Where the first value or its row's number stands, in characters, and on which line. */
  readonly start: number;
  readonly line: number;
  /** The line above it, which was taken for a header. */
  readonly header: Cell | undefined;
  /** The name to which the list is assigned. */
  readonly name?: string | undefined;
  /** The characters that separate values, beside the end of a line. */
  readonly separators: string;
  readonly isBracketed: boolean;
  /** If each line starts with the number of its first value: that of the first line. */
  readonly firstNumber: number | undefined;
  /** Whether `1,5` and `2,5` could be rows 1 and 2 as well as 1.5 and 2.5. */
  readonly isInDoubt?: boolean;
  /** Whether it could not be an edge list. */
  readonly isPlain: boolean;
  /** Why the numbers are not one game's values, if they are not. */
  readonly fault?: InputError | undefined;
}

type Numbering = Pick<VectorLayout, 'separators' | 'firstNumber' | 'isInDoubt'>;

/** `opening` is the start of the file. Its lines may end in any way. Undefined if it has no list, or a frame. */
export function findVectorLayout(opening: string, { decimal }: ReadOptions): VectorLayout | undefined {
  const lines = linesWithPlaces(opening);
  const first = lines
    .slice(0, MOST_TITLE_ROWS)
    .findIndex(({ text, start }) => STARTS_WITH_NUMBER.test(text) || PRINTED.test(text) || bracketsAt(opening, start));
  if (first < 0 || IN_A_FRAME.test(opening)) return undefined;
  const earlier = lines
    .slice(0, first)
    .find(({ text }) => WHOLE_LIST.test(text) || (LABELLED_LIST.test(text) && !/\b1\D2\D3\D/.test(text)));
  const { start, line, text } = lines[first];
  const plain = { start, line, header: lines[first - 1], isBracketed: false, firstNumber: undefined };
  if (earlier) return { ...plain, separators: '', isPlain: WHOLE_LIST.test(earlier.text), fault: several(line) };
  if (PRINTED.test(text)) {
    const isPlain = lines.every(({ text }, i) => /^\s*\[1\] /.test(text) === (i === 0) && /^\s*\[\d/.test(text));
    return { ...plain, separators: ' \t', firstNumber: 1, isPlain };
  }
  const brackets = bracketsAt(opening, start);
  if (brackets) {
    const isPlain = first === 0 && !/[\])}][,;|\t ]+(?!dtype)\p{L}/u.test(text);
    const inside = { start: start + brackets.length, line: line + brackets.split(/\r\n?|\n/).length - 1 };
    const name = /([\w.$]+)\s*(?:<-|=)/.exec(brackets)?.[1];
    const fault = faultInBrackets(opening.slice(inside.start), line);
    return { ...plain, ...inside, name, separators: ' \t,;', isBracketed: true, isPlain, fault };
  }

  const hasMargin = lines.slice(-3).every(({ text }) => /^[,;\t]/.test(text));
  if (hasMargin && lines.length > 2 && (opening.length < OPENING || text[0] !== '\t')) return undefined;
  const header = lines[first - 1]?.text.trim() ?? '';
  const body = lines.slice(first).map((next) => next.text.trim());
  // pandas heads a series with 0, which is one too many before the value of the empty coalition.
  if (body[0] === '0' && body[1] === '0.0' && body.length > 4 && Number.isInteger(Math.log2(body.length - 1))) {
    return { ...plain, ...lines[first + 1], separators: '', isPlain: true };
  }
  const numbering = findNumbering(body, header, decimal);
  if (numbering) return { ...plain, ...numbering, isPlain: HEADER.test(header) };
  const separators = findSeparators(body, header, decimal);
  const cellsOf = (text: string): string[] => (separators ? text.split(new RegExp(`[${separators}]+`)) : [text]);
  const rows = body.map((text) => cellsOf(text.replace(/\s[#%].*|[,;]+$/, '')));
  if (isFrame(header, cellsOf(header), rows)) return undefined;
  const fault = areSeveral(rows) && !/^\s*Columns? \d/m.test(opening) ? several(lines[first + 1].line) : undefined;
  return { ...plain, separators, isPlain: isPlainVector(body, header), fault };
}

/** Whether the numbers stand beside an index or under a row of headings, as a data frame's do. */
function isFrame(header: string, headings: readonly string[], rows: readonly string[][]): boolean {
  const [{ length }] = rows;
  if (length < 2) return false;
  const isNumbered = rows.length === 2 && countsUp(rows[0], [0]);
  if (isNumbered && [length, length + 1].includes(rows[1].length)) return true;
  if (!/["\t,;]|^V1 /.test(header) || headings.length < 2) return false;
  const fits = headings.length === length - 1 || (headings.length === length && rows.length > 1);
  return fits || /^(?:""|)$/.test(headings[0]);
}

/** A long vector may go on over several lines. But if each row or each column is a whole one, they are several. */
function areSeveral(rows: readonly string[][]): boolean {
  const [{ length }] = rows;
  const isWhole = (count: number, firsts: readonly string[]): boolean =>
    Number.isInteger(Math.log2(count + 1)) ||
    (Number.isInteger(Math.log2(count)) && firsts.every((cell) => +cell === 0));
  if (rows.length < 2 || length < 2 || rows.slice(0, -1).some((row) => row.length !== length)) return false;
  if (rows.length < SAMPLE_SIZE && rows[rows.length - 1].length !== length) return false;
  const firstColumn = rows.map(([cell]) => cell);
  return (length > 2 && isWhole(length, firstColumn)) || (rows.length > 6 && isWhole(rows.length, rows[0]));
}

function several(line: number): InputError {
  const remedy = 'Keep one game in the file. If these are all its values, write them in one row or one column.';
  return new InputError(`there is more than one list of values. ${remedy}`, line);
}

/** In MATLAB's brackets a semicolon ends a row, and in a vote it follows the quota. */
function faultInBrackets(inside: string, line: number): InputError | undefined {
  const [list] = inside.replace(/[#%].*/g, '').split(/[\])}]/, 1);
  if (!/\S\s*;\s*[^\s;]/.test(list) || !/\d[\s,]+[-\d.]*\d/.test(list)) return undefined;
  const remedy = 'Save a matrix as CSV, and write the quota and the weights of a vote like [51; 40, 30, 20].';
  return new InputError(`this is a matrix or a vote, not one list of values. ${remedy}`, line);
}

/** The first lines that are neither blank nor comments, with their numbers and where they start. */
function linesWithPlaces(opening: string): { text: string; start: number; line: number }[] {
  const lines = [];
  let line = 0;
  for (const { 1: text, index: start } of opening.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const isCutShort = opening.length === OPENING && start + text.length === OPENING && lines.length > 3;
    if (isCutShort || lines.length === SAMPLE_SIZE) break;
    if (/[^\s,;]/.test(text) && !isComment(text) && !/^\s*Columns? \d/.test(text)) lines.push({ text, start, line });
  }
  return lines;
}

/** The opening brackets of a list of numbers that no other text follows on its line, as it would in `[0, 1],5`. */
function bracketsAt(opening: string, start: number): string | undefined {
  const rest = opening.slice(start);
  const brackets = BRACKETS.exec(rest)?.[0];
  if (brackets === undefined) return undefined;
  const inside = rest.slice(brackets.length).replace(/[#%][^\r\n]*/g, '');
  const isAlone = !/^[^\])}]*[\])}].*[\d([{]/s.test(inside.replace(/dtype=[\w.]+/, ''));
  return STARTS_WITH_NUMBER.test(inside) && isAlone ? brackets : undefined;
}

/** Rows of a number and a value, as R and pandas write them. */
function findNumbering(body: readonly string[], header: string, decimal: Decimal | undefined): Numbering | undefined {
  const [, quote, number, mark] = NUMBERED.exec(body[0]) ?? [];
  const firstNumber = Number(number);
  const counts = (text: string, i: number): boolean => Number(NUMBERED.exec(text)?.[2]) === firstNumber + i;
  if (!(firstNumber <= 1) || body.length < 3 || !body.slice(0, 7).every(counts)) return undefined;
  const mayBeDecimal = mark === ',' && !quote && !header.includes(',');
  if (mayBeDecimal && decimal === 'comma') return undefined;
  return { separators: mark === ' ' ? ' \t' : mark, firstNumber, isInDoubt: mayBeDecimal && !decimal };
}

function findSeparators(body: readonly string[], header: string, decimal: ReadOptions['decimal']): string {
  const first = body[0].replace(/\s[#%].*/, '');
  const mark = [';', '\t', '|'].find((candidate) => first.includes(candidate));
  if (mark) return mark;
  const bare = (text: string): string => text.replace(/^"([^"]*)"$/, '$1');
  // `1,` is a number, but `4.5,` shows that the commas are separators.
  if (body.every((text) => /^[^\s,]+,$/.test(text)) && !body.every(looksNumeric)) return ',';
  const hasColumns = /\S,\S/.test(header) && first.includes(',');
  if (!hasColumns && body.length > 1 && looksNumeric(bare(first)) && !/\d \d/.test(first)) return '';
  const words = first.split(/\s+/, SAMPLE_SIZE);
  const commasAreInside = words.length > 1 && words.every((word) => looksNumeric(bare(word)));
  return commasAreInside || decimal === 'comma' ? ' \t' : ' \t,';
}

/** A column of numbers, or one row of more than an edge has. */
function isPlainVector(body: readonly string[], header: string): boolean {
  if (body.length === 1 && header === '') {
    const words = body[0].split(/[\s,;]+/, SAMPLE_SIZE).filter(Boolean);
    return (words.length === 1 || words.length > 3) && words.slice(0, 4).every(looksNumeric);
  }
  // Counts may stand above an edge list, each on a line of its own.
  const isAlone = (text: string): boolean => !/\S[\s,;|]+\S/.test(text.replace(/^"[^"]*"|\p{Sc}\s|[,;]+$/gu, '1'));
  const firstOfTwo = body.findIndex((text) => !isAlone(text));
  if (firstOfTwo < 0) return body.length > 1;
  const alone = body.slice(Math.min(firstOfTwo, 2)).filter(isAlone);
  return body.every(looksNumeric) && !/[\s,;]/.test(header) && 4 * alone.length >= body.length;
}
