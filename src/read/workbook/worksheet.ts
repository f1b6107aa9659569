// The cells of a sheet as tab-separated text, so that a workbook is read exactly like its twin in CSV.
import { InputError } from '../../errors.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { quote } from '../../text.ts';
import type { Decimal } from '../options.ts';
import type { Source } from '../source.ts';
import type { Element, XmlVisitor } from '../xml.ts';
import { damaged } from './archive.ts';

const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];
/** The day that a sheet counts as 25569 is 1 January 1970. */
const UNIX_EPOCH = 25_569;
const DAY = 86_400_000;

export interface Lookups {
  readonly strings: readonly string[];
  /** By style: whether it shows a number as a date. */
  readonly isDate: readonly boolean[];
  /** Whether it was written by a program that calculates nothing, and saves 0 as each formula's result. */
  readonly isUncalculated: boolean;
}

/** Fills `rows`, in which entry i is row i + 1. */
export function sheetVisitor(
  rows: string[],
  lookups: Lookups,
  decimal: Decimal | undefined,
  warnings: string[],
): XmlVisitor {
  let [row, column, written, size] = [0, 0, 1, 0];
  let value: string | undefined;
  let hasFormula = false;
  let hasHiddenRow = false;
  return {
    open({ name, attributes: { r, hidden } }) {
      if (name === 'row') {
        [row, column, written] = [following(row, r === undefined ? undefined : Number(r), MOST_ROWS), 0, 1];
        while (rows.length < row) rows.push('');
        if (hasHiddenRow || !/^(?:1|true)$/.test(hidden ?? '')) return;
        hasHiddenRow = true;
        warnings.push(`hidden rows of the sheet were read too (first: line ${row}). Delete those that do not count.`);
      } else if (name === 'c') {
        column = following(column, r === undefined ? undefined : columnOf(r), MOST_COLUMNS);
        [value, hasFormula] = [undefined, false];
      }
    },
    close(element, text) {
      const { name, parent } = element;
      if (name === 'f') hasFormula = true;
      else if (name === 'v' || (name === 't' && parent?.name !== 'rPh')) value = (value ?? '') + text;
      if (name !== 'c' || parent?.name !== 'row') return;
      const hasResult = value ? !(lookups.isUncalculated && value === '0') : element.attributes.t === 'str';
      if (hasFormula && !hasResult) {
        const cell = quote(element.attributes.r ?? String(column));
        throw new InputError(`the formula in cell ${cell} has no result. Open the workbook, and save it again.`, row);
      }
      if (!value) return;
      const cell = '\t'.repeat(column - written) + cellText(element, value, lookups, decimal);
      rows[row - 1] += cell;
      written = column;
      // A long text may be used by any number of cells.
      size += cell.length;
      if (size > LIMITS.unpackedBytes.most) throw pastLimit(LIMITS.unpackedBytes, 'Solve a smaller game.', row);
    },
  };
}

export function textOfRows(rows: readonly string[]): Source {
  const text = rows.join('\n');
  if (text.trim() === '') throw new InputError('the sheet is empty. Choose another with --sheet.');
  if (text.includes('\t')) return { text, separator: '\t' };
  // A CSV file that was opened with the wrong separator stands in one column.
  return { text: rows.map((row) => (row.startsWith('"') ? row.slice(1, -1).replaceAll('""', '"') : row)).join('\n') };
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

function cellText(cell: Element, value: string, lookups: Lookups, decimal: Decimal | undefined): string {
  const { t: type = 'n', s: style } = cell.attributes;
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n') {
    const text = type === 's' ? lookups.strings[Number(value)] : unescaped(value);
    if (text === undefined) throw damaged();
    const flat = text.replace(/[\t\r\n]+/g, ' ');
    return /"|^\s*(?:#|%|\/\/)\S/.test(flat) ? `"${flat.replaceAll('"', '""')}"` : flat;
  }

  const number = Number(value);
  if (!Number.isFinite(number)) throw damaged();
  // A fraction such as 1/3, typed into a sheet, becomes a date. It must not count as 45,000.
  if (lookups.isDate[Number(style)]) return new Date((number - UNIX_EPOCH) * DAY).toJSON()?.slice(0, 10) ?? '#DATE!';
  // A sheet shows 15 digits, which makes 0.1 + 0.2 the 0.3 that was meant.
  const digits = /^-?\d+$/.test(value) ? value : String(Number(number.toPrecision(15)));
  // Beside text such as 2,5 the number 1.125 must not be taken for 1125.
  return decimal === 'comma' ? digits.replace('.', ',') : digits.replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0');
}
