// The cells of a sheet. A number is spelt so that it can be read in one way only, and a date so that it is no number.

import { InputError } from '../../../errors.ts';
import { groupBy } from '../../../group-by.ts';
import { LIMITS, pastLimit } from '../../../limits.ts';
import { option } from '../../../mention.ts';
import { quote } from '../../../text.ts';
import { checkLimit } from '../../counts.ts';
import { isComment } from '../../lines.ts';
import type { Decimal } from '../../options.ts';
import type { Grid, Row } from '../../rows.ts';
import { Sequence } from '../../sequence.ts';
import type { Element, XmlVisitor } from '../../xml.ts';
import { damaged } from './archive.ts';

const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];
/** A longer run of empty columns is cut to one, so that a cell far to the right makes no row long. */
const WIDEST_GAP = 30;
/** The day that a sheet counts as 25569 is 1 January 1970, or as 24107 if it counts from 1904. */
const [UNIX_EPOCH, UNIX_EPOCH_FROM_1904] = [25_569, 24_107];
const SECONDS_A_DAY = 86_400;

export type Shown = 'number' | 'date' | 'time';

export interface Lookups {
  readonly strings: readonly string[];
  readonly styles: readonly Shown[];
  /** Whether it may have been written by a program that calculates nothing, and saves 0 as each formula's result. */
  readonly isUncalculated: boolean;
  readonly startsIn1904: boolean;
}

export class SheetReader implements XmlVisitor {
  /** The cells that are not empty, in order, each with its row and its column from 1. */
  private readonly texts: string[] = [];
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private row = 0;
  private column = 0;
  private size = 0;
  private value: string | undefined;
  private hasFormula = false;
  private hasHiddenRow = false;
  /** The refusal of the first formula whose result is 0, and whether another's is not. */
  private zeroResult: InputError | undefined;
  private hasRealResult = false;

  constructor(
    private readonly lookups: Lookups,
    private readonly decimal: Decimal | undefined,
    private readonly warnings: string[],
  ) {}

  open({ name, attributes: { r, hidden } }: Element): void {
    if (name === 'c') {
      this.column = following(this.column, r === undefined ? undefined : columnOf(r), MOST_COLUMNS);
      this.value = undefined;
      this.hasFormula = false;
    } else if (name === 'row') {
      this.row = following(this.row, r === undefined ? undefined : Number(r), MOST_ROWS);
      this.column = 0;
      if (this.hasHiddenRow || (hidden !== '1' && hidden !== 'true')) return;
      this.hasHiddenRow = true;
      const remedy = 'Delete those that do not count.';
      this.warnings.push(`hidden rows of the sheet were read too (first: line ${this.row}). ${remedy}`);
    }
  }

  close(element: Element, content: string): void {
    const { name, parent } = element;
    if (name === 'f') this.hasFormula = true;
    else if (name === 'v' || (name === 't' && parent?.name !== 'rPh')) this.value = (this.value ?? '') + content;
    if (name !== 'c' || parent?.name !== 'row') return;
    if (this.hasFormula) this.checkResult(element);
    const text = this.value ? this.textOf(element, this.value) : '';
    if (text === '') return;
    this.texts.push(text);
    this.rows.push(this.row);
    this.columns.push(this.column);
    // A long text may be used by any number of cells.
    this.size += text.length;
    checkLimit(this.size, LIMITS.unpackedBytes, this.row);
  }

  finish(): Grid | string {
    const { texts, rows, columns } = this;
    if (this.lookups.isUncalculated && this.zeroResult && !this.hasRealResult) throw this.zeroResult;
    if (texts.length === 0) throw new InputError(`the sheet is empty. Choose another with ${option('sheet')}.`);
    // One column is a vector, or a text file that was opened with the wrong separator.
    if (columns.every((column) => column === columns[0])) {
      return texts.map((text, i) => '\n'.repeat(rows[i] - (rows[i - 1] ?? 1)) + text).join('');
    }

    const places = placesOf(columns);
    const cellCount = columns.reduce((sum, column, i) => sum + (rows[i] === rows[i + 1] ? 0 : places[column]), 0);
    if (cellCount > LIMITS.unpackedBytes.most / 4) throw pastLimit(LIMITS.unpackedBytes, 'Delete the unused columns.');
    const all = new Sequence<Row>((visit) => {
      for (let i = 0; i < texts.length; ) {
        const [line, cells] = [rows[i], [] as string[]];
        for (; rows[i] === line; i++) {
          while (cells.length < places[columns[i]]) cells.push('');
          cells.push(texts[i]);
        }
        if (visit({ line, cells }) === true) return;
      }
    });
    // A sheet has no comments, but people write them into cells of their own. A name is in other cells too.
    const marked = groupBy(texts.filter(isComment), (text) => text);
    const isRemark = ({ cells }: Row): boolean =>
      marked.get(cells[cells.length - 1])?.length === 1 && !cells.slice(0, -1).some(Boolean);
    return { separator: '\t', rows: all.filter((row) => !isRemark(row)) };
  }

  private checkResult({ attributes: { r, t } }: Element): void {
    const cause = `the formula in cell ${quote(r ?? String(this.column))} has no result`;
    const refusal = (): InputError => new InputError(`${cause}. Open the workbook, and save it again.`, this.row);
    if (!this.value && t !== 'str') throw refusal();
    if (this.value === '0') this.zeroResult ??= refusal();
    else this.hasRealResult = true;
  }

  private textOf(cell: Element, value: string): string {
    const { t: type = 'n', s: style } = cell.attributes;
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (type !== 'n') {
      const text = type === 's' ? this.lookups.strings[Number(value)] : unescaped(value);
      if (text === undefined) throw damaged();
      return text.replace(/[\t\r\n]+/g, ' ').trim();
    }

    const number = Number(value);
    if (!Number.isFinite(number)) throw damaged();
    // A fraction such as 1/3, typed into a sheet, becomes a date. It must not count as 45,000.
    const shown = this.lookups.styles[Number(style)];
    if (shown === 'time' && number >= 0) return timeOf(number);
    if (shown === 'date' || shown === 'time') return dateOf(number, this.lookups.startsIn1904);
    // A sheet shows 15 digits, which makes 0.1 + 0.2 the 0.3 that was meant.
    const digits = /^-?\d+$/.test(value) ? value : String(Number(number.toPrecision(15)));
    // Beside text such as 2,5 the number 1.125 must not be taken for 1125.
    return this.decimal === 'comma' ? digits.replace('.', ',') : digits.replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0');
  }
}

/** By column of the sheet: its place in a row, from 0. */
function placesOf(columns: readonly number[]): Int32Array {
  const places = new Int32Array(MOST_COLUMNS + 1).fill(-1);
  let previous = 0;
  for (const column of [...new Set(columns)].sort((a, b) => a - b)) {
    places[column] = places[previous] + (column - previous > WIDEST_GAP ? 2 : column - previous);
    previous = column;
  }
  return places;
}

/** `09:00`, with seconds if there are any. The hours go on past 24. */
function timeOf(days: number): string {
  const seconds = Math.round(days * SECONDS_A_DAY * 1000) / 1000;
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, Number((seconds % 60).toFixed(3))];
  const shown = parts[2] === 0 ? parts.slice(0, 2) : parts;
  return shown.map((part) => (part < 10 ? `0${part}` : part)).join(':');
}

/** `2024-01-03`, with the time if it is not midnight. */
function dateOf(days: number, startsIn1904: boolean): string {
  const seconds = Math.round((days - (startsIn1904 ? UNIX_EPOCH_FROM_1904 : UNIX_EPOCH)) * SECONDS_A_DAY);
  const stamp = new Date(1000 * seconds).toJSON()?.slice(0, 19).replace('T', ' ') ?? '#DATE!';
  return stamp.replace(/ 00:00:00$|:00$/, '');
}

/** A workbook writes control characters as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Rows and cells come in order, and may leave out their numbers. */
function following(previous: number, stated: number | undefined, most: number): number {
  const next = stated ?? previous + 1;
  if (!Number.isInteger(next) || next <= previous || next > most) throw damaged();
  return next;
}

/** 28 for `AB7`. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference[i] >= 'A'; i++) column = 26 * column + reference.charCodeAt(i) - 64;
  return column;
}
