// Numbers as people write them: 2.5, 2,5, 1,234.50, 1.234,50, € 3, 1/3, 1e-3.
import { InputError } from '../errors.ts';
import { type Fraction, fraction, ZERO } from '../exact/fraction.ts';
import { isNumber, parseFraction } from '../exact/parse.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { quote } from '../text.ts';
import type { Cell } from './lines.ts';
import type { Decimal } from './options.ts';
import { Sequence } from './sequence.ts';

/** What is known of a column's numbers before they are read. */
export interface NumberStyle {
  /** What messages call them. */
  readonly noun: 'weight' | 'value' | 'payoff';
  readonly decimal?: Decimal | undefined;
  /** The separator of the file's cells. A semicolon suggests a country that writes a decimal comma. */
  readonly separator?: string | undefined;
}

export type NumberReader = (text: string, line: number) => Fraction;

const SHORT_INTEGER = /^\d{1,15}$/;
const DIGITS = /^\d+$/;
const CURRENCY = /[A-Z]{0,2}\p{Sc}|\b(?:EUR|USD|GBP|CHF)\b/u;
/** Thousands, in the Western or the Indian manner. */
const GROUPED: Record<Decimal, RegExp> = {
  point: /^[+-]?[1-9]\d{0,2}(?:(?:,\d\d)+,\d{3}|([,\s'’_])\d{3}(?:\1\d{3})*)(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.\s'’_])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
/** No number within the limit on digits is longer, however it is spelt. */
const LONGEST = 3 * LIMITS.digits.most;

/** The plain spelling of a number that is written with the given decimal mark, or undefined if it is none. */
function plain(text: string, decimal: Decimal): string | undefined {
  if (text.length > LONGEST) return undefined;
  const bare = text
    .replace(CURRENCY, '')
    .trim()
    .replace(/^\((.*)\)$/, '-$1')
    .replace(/^[-−–]\s*/, '-');
  const grouping = decimal === 'point' ? /[,\s'’_]/g : /[.\s'’_]/g;
  const ungrouped = GROUPED[decimal].test(bare) ? bare.replace(grouping, '') : bare;
  if (decimal === 'comma' && ungrouped.includes('.')) return undefined;
  const spelling = decimal === 'comma' ? ungrouped.replace(',', '.') : ungrouped;
  return isNumber(spelling) ? spelling : undefined;
}

export function looksNumeric(text: string): boolean {
  if (!/\d/.test(text)) return false;
  return DIGITS.test(text) || plain(text, 'point') !== undefined || plain(text, 'comma') !== undefined;
}

/** For formats that prescribe a decimal point. */
export function weightReader(): NumberReader {
  return numberReader(Sequence.of([]), { noun: 'weight', decimal: 'point' });
}

/** Reads the cells of one column, which share their decimal mark and their currency. */
export function numberReader(column: Sequence<Cell>, style: NumberStyle): NumberReader {
  let { decimal } = style;
  let firstCurrency: string | undefined;
  const read: NumberReader = (text, line) => {
    if (SHORT_INTEGER.test(text)) return fraction(BigInt(text));
    if (decimal === undefined && /[.,]/.test(text)) decimal = findDecimal(column, style);
    if (decimal !== 'comma' && isNumber(text)) return parseFraction(text, LIMITS.digits.most, line) as Fraction;

    const currency = CURRENCY.exec(text)?.[0];
    firstCurrency ??= currency;
    if (currency && currency !== firstCurrency) {
      const cause = `the ${style.noun} ${quote(text)} is not in ${firstCurrency} as those before`;
      throw new InputError(`${cause}. Use one currency.`, line);
    }
    return readNumber(text, line, { noun: style.noun, decimal });
  };
  // Many files have one weight throughout.
  let lastText: string | undefined;
  let last = ZERO;
  return (text, line) => {
    if (text !== lastText) last = read(text, line);
    lastText = text;
    return last;
  };
}

function readNumber(text: string, line: number, { noun, decimal = 'point' }: NumberStyle): Fraction {
  const spelling = plain(text, decimal);
  if (spelling !== undefined) return parseFraction(spelling, LIMITS.digits.most, line) as Fraction;
  if (text.length > LONGEST) throw pastLimit(LIMITS.digits, `Round or rescale ${quote(text)}.`, line);
  if (text === '') throw new InputError(`the ${noun} is missing. Fill it in, or remove the line.`, line);
  if (looksNumeric(text)) {
    const remedy = `Write all ${noun}s alike, and name their decimal mark with --decimal.`;
    throw new InputError(`the ${noun} ${quote(text)} is not a number with a decimal ${decimal}. ${remedy}`, line);
  }
  const example = decimal === 'point' ? '2.5' : '2,5';
  throw new InputError(`the ${noun} ${quote(text)} is not a number. Write it like 12, ${example} or 1/3.`, line);
}

/**
 * The decimal mark of a column: that of its first number which can be read in only one way. If there is none, 1,250
 * is refused; so is 1.250 between semicolons.
 */
export function findDecimal(column: Sequence<Cell>, { noun, separator }: NumberStyle): Decimal {
  let doubtful: Cell | undefined;
  const telling = column.find((cell) => {
    if (!/[.,]/.test(cell.text)) return false;
    const [withPoint, withComma] = [plain(cell.text, 'point'), plain(cell.text, 'comma')];
    if (withPoint === undefined || withComma === undefined) return withPoint !== withComma;
    if (separator === ';' || cell.text.includes(',')) doubtful ??= cell;
    return false;
  });
  if (telling) return plain(telling.text, 'point') === undefined ? 'comma' : 'point';
  if (!doubtful) return 'point';
  const { text, line } = doubtful;
  const readings = `${plain(text, 'point')} (--decimal point) or ${plain(text, 'comma')} (--decimal comma)`;
  throw new InputError(`the ${noun} ${quote(text)} could be ${readings}. Give the option that applies.`, line);
}
