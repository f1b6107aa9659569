// The values of a bare vector, one after another, straight from its bytes.
import { InputError } from '../../errors.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { quote } from '../../text.ts';
import { LONGEST_NUMBER } from '../numbers.ts';
import { OPENING, type VectorLayout } from './layout.ts';
import { BATCH, POINT, type ShortNumbers } from './short-numbers.ts';

// The kinds of bytes. A value goes on through the first two.
const PART = 0;
/** Part of a value, but at its start it may open a comment or a quotation. */
const ODD = 1;
const BLANK = 2;
const MARK = 3;
const LINE_END = 4;
const CLOSER = 5;

const LF = 10;
const CR = 13;
const SPACE = 32;
export const QUOTE = 34;
/** Comments, and what MATLAB puts at the end of a long line and above each block of a printed row. */
const REMARK = /^(?:#|%|\/\/|\.\.\.\s*$|Columns? \d)/;
const AFTER_BRACKETS = /^[\])}](?:[\])\s;']|, *dtype=[\w.]+|[#%].*(?!.))*$/;

const decoder = new TextDecoder();

export class Scanner {
  /** The current value is bytes[start … end − 1]. */
  start = 0;
  end: number;
  line: number;
  /** How many values were met. */
  count = 0;
  private readonly kinds = new Uint8Array(256);
  private numberedLine = 0;

  /** The layout's `start` counts bytes here. */
  constructor(
    readonly bytes: Uint8Array,
    private readonly layout: VectorLayout,
  ) {
    this.end = layout.start;
    this.line = layout.line;
    const mark = (characters: string, kind: number): void => {
      for (const character of characters) this.kinds[character.charCodeAt(0)] = kind;
    };
    mark('"#%/.C \t', ODD);
    mark(layout.separators, MARK);
    if (layout.separators.includes(' ')) mark(' \t', BLANK);
    mark('\x1a', BLANK);
    mark('\r\n', LINE_END);
    if (layout.isBracketed) mark(')]}', CLOSER);
  }

  /** Moves to the next value, and says whether there is one. */
  next(): boolean {
    if (!this.advance()) return false;
    while (this.layout.firstNumber !== undefined && this.line !== this.numberedLine) {
      this.checkRowNumber(this.layout.firstNumber + this.count);
      if (!this.advance()) return false;
    }
    this.count++;
    return true;
  }

  /**
   * Fills the batch with the current value, if it is a short number, and with those that follow after one separator each.
   * This is the loop that a large vector spends its time in.
   */
  readRun(batch: ShortNumbers): boolean {
    if (batch.read(this.start, 0) !== this.end) return false;
    const { bytes, kinds } = this;
    const last = this.layout.firstNumber === undefined ? bytes.length - 3 : 0;
    let { end, line } = this;
    let count = 1;
    while (count < BATCH && end < last) {
      let start = bytes[end] === CR && bytes[end + 1] === LF ? end + 1 : end;
      const gap = bytes[start++];
      if (gap !== LF && kinds[gap] !== BLANK && kinds[gap] !== MARK) break;
      const next = batch.read(bytes[start] === SPACE ? start + 1 : start, count);
      if (next < 0 || next >= last || kinds[bytes[next]] <= ODD) break;
      if (gap === LF) line++;
      end = next;
      count++;
    }
    this.count += count - 1;
    this.end = end;
    this.line = line;
    batch.count = count;
    return true;
  }

  /**
   * The number of values, if the file has nothing but values and separators. This pass has no branch that depends on
   * the length of a value, which makes it several times quicker than `next`. It finds no faults.
   */
  countPlain(): number | undefined {
    const { bytes, layout } = this;
    if (layout.firstNumber !== undefined || this.slice(0, OPENING).includes('...')) return undefined;
    // 1 for a part of a value, 0 for a separator, and 2 for what needs a closer look.
    const classes = this.kinds.map((kind) => (kind === PART ? 1 : kind === ODD || kind === CLOSER ? 2 : 0));
    classes[POINT] = 1;
    let count = 0;
    let before = 0;
    for (let at = layout.start, { length } = bytes; at < length; at++) {
      const now = classes[bytes[at]];
      if (now === 2) return this.kinds[bytes[at]] === CLOSER ? count : undefined;
      count += now & ~before;
      before = now;
    }
    return count;
  }

  /** The current value, without its quotes and R's mark for an integer. */
  text(): string {
    if (this.end - this.start > LONGEST_NUMBER)
      throw pastLimit(LIMITS.digits, 'Round or rescale the value.', this.line);
    return this.slice(this.start, this.end)
      .replace(/\s(?:#|%(?!\s*"?$)).*|"|(?<=\d)L$/g, '')
      .trim();
  }

  private advance(): boolean {
    const { bytes, kinds } = this;
    const { length } = bytes;
    // Two marks between two values of a line have an empty cell between them.
    let marks = this.count === 0 ? -Infinity : 0;
    let at = this.end;
    for (; at < length; at++) {
      const kind = kinds[bytes[at]];
      if (kind === PART) break;
      if (kind === LINE_END) {
        if (bytes[at] === LF || bytes[at + 1] !== LF) this.line++;
        marks = -Infinity;
      } else if (kind === MARK) {
        marks++;
      } else if (kind === CLOSER) {
        return this.close(at);
      } else if (kind === ODD && bytes[at] > SPACE) {
        const next = this.afterRemark(at);
        if (next === at) break;
        at = next - 1;
      }
    }
    if (at >= length) return this.close(at);
    if (marks > 1) throw new InputError(`value ${this.count + 1} is missing. Fill in the empty cell.`, this.line);

    this.start = at;
    if (bytes[at] === QUOTE) {
      at++;
      while (at < length && bytes[at] !== QUOTE && kinds[bytes[at]] !== LINE_END) at++;
    }
    while (at < length && kinds[bytes[at]] <= ODD) at++;
    this.end = at;
    return true;
  }

  /** The end of the line if a remark starts here, or else this place. */
  private afterRemark(start: number): number {
    const { bytes } = this;
    if (bytes[start] === QUOTE || (bytes[start] === POINT && bytes[start + 1] !== POINT)) return start;
    let end = start;
    const isInLine = (): boolean => end < bytes.length && bytes[end] !== LF && bytes[end] !== CR;
    while (isInLine() && end < start + 20) end++;
    if (!REMARK.test(this.slice(start, end))) return start;
    while (isInLine()) end++;
    return end;
  }

  private close(at: number): false {
    const { bytes, layout, line } = this;
    if (!layout.isBracketed) return false;
    if (at >= bytes.length) throw new InputError("the vector's bracket is never closed. Is the file cut off?", line);
    const rest = this.slice(at, at + LONGEST_NUMBER);
    if (AFTER_BRACKETS.test(rest)) return false;
    throw new InputError(`${quote(rest.trim())} follows the vector. Keep one list of values in the file.`, line);
  }

  private checkRowNumber(expected: number): void {
    let number = 0;
    for (let at = this.start; at < this.end; at++) {
      const digit = this.bytes[at] - 48;
      if (digit >= 0 && digit <= 9) number = 10 * number + digit;
    }
    this.numberedLine = this.line;
    if (number === expected) return;
    const cause = `this line starts with ${quote(this.text())} where the number ${expected} is expected`;
    throw new InputError(`${cause}. Look for a value that is missing or out of order.`, this.line);
  }

  private slice(start: number, end: number): string {
    return decoder.decode(this.bytes.subarray(start, end));
  }
}
