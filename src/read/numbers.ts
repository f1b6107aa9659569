// Numbers as people and programs write them: 2.5, 2,5, 1,234.50, 1.234,50, € 3, 12%, 1/3, 1e-3.

import { InputError } from '../errors.ts';
import { type Fraction, fraction, over, ZERO } from '../exact/fraction.ts';
import { abs } from '../exact/integer.ts';
import { isNumber, parseFraction } from '../exact/parse.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { option } from '../mention.ts';
import { quote } from '../text.ts';
import { type Cell, SAMPLE_SIZE } from './lines.ts';
import { DECIMALS, type Decimal } from './options.ts';
import { Sequence } from './sequence.ts';

/** What is known of a column's numbers before they are read. */
export interface NumberStyle {
  /** What messages call them. */
  readonly noun: string;
  readonly decimal?: Decimal | undefined;
  /** The separator of the file's cells, if they may come from a spreadsheet. A semicolon suggests a decimal comma. */
  readonly separator?: string | undefined;
  /** To so many significant digits each number is rounded. */
  readonly digits?: number | undefined;
  /** Where to say so if a point may group thousands, or a number ends in the noise of a double. */
  readonly warnings?: string[] | undefined;
}

/** `decimal` is the column's mark, once a number has shown one. */
export type NumberReader = ((text: string, line: number) => Fraction) & { decimal?: Decimal | undefined };

/** The weight of a pair that has none. */
export const ONE = fraction(1n);
const SHORT_INTEGER = /^\d{1,15}$/;
/** Of the largest number in a column. */
const NOISE_LEVEL = 1e-12;
const DIGITS = /^\d+$/;
/** No number within the limit on digits is longer, however it is spelt. */
export const LONGEST_NUMBER = 3 * LIMITS.digits.most;

/** A sign, or a code or a word at either end. A word that touches a whole number makes a name, such as `RM1` or `2°`. */
const UNIT =
  /[A-Z]{0,3}\p{Sc}(?:[A-Z]{2}\b)?|%(?=\)?$)|(?<=[.,]\d+ ?)°$|(?<=^[-−(]?)\p{L}{1,4}[./]?(?=\s|[\d,.]*[.,]\d\d\)?$)|(?<=[-\d)]\s*)\p{L}{1,7}\.?(?=\)?$)/u;
const CURRENCY_WORD =
  /^(?:[Kk]r|zł|Kč|Ft|S?[Ff]r|lei|kn|din|Lek|Rs|Rp|RM|TL|KSh|S\/|лв|руб|р|грн|円|元|원|[Ee]uros?|[Dd]ollars?)\.?$/;
/** The rand's sign is a common name too, and counts only before cents. */
const RAND = /^[-−(]?R\s?[\d\s,.]+[.,]\d\d\)?$/;
let currencyCodes: ReadonlySet<string> | undefined;

/** How the accounting formats show 0. */
const DASH = /^[-−–—]$/;
const HAS_CENTS_OR_THOUSANDS = /[.,]\d{2,3}\)?$/;
/** Thousands, in the Western or the Indian manner. */
const GROUPED: Record<Decimal, RegExp> = {
  point: /^[+-]?[1-9]\d{0,2}(?:(?:,\d\d)+,\d{3}|([,\s'’_])\d{3}(?:\1\d{3})*)(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.\s'’_])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
const GROUPING: Record<Decimal, RegExp> = { point: /[,\s'’_]/g, comma: /[.\s'’_]/g };
const NO_PAIR = /^(?:[-–—.]|n\/?a|nan|false)$/i;

/** The currency or the percent sign of a number. */
function unitOf(text: string): string | undefined {
  const unit = UNIT.exec(text)?.[0];
  if (unit === undefined || /[%°\p{Sc}]/u.test(unit) || CURRENCY_WORD.test(unit) || RAND.test(text)) return unit;
  if (!/^[A-Z]{3}$/.test(unit)) return undefined;
  currencyCodes ??= new Set(Intl.supportedValuesOf('currency'));
  return currencyCodes.has(unit) ? unit : undefined;
}

/** The plain spelling of a number that is written with the given decimal mark, or undefined if it is none. */
function plain(text: string, decimal: Decimal): string | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const unit = unitOf(text);
  const amount = text.replace(unit ?? '', '').trim();
  if (unit !== undefined && DASH.test(amount)) return '0';
  const bare = amount
    .replace(/^\(\s*(.*?)\s*\)$/, '-$1')
    .replace(/^[-−–]\s*/, '-')
    .replace(/(?<=\d[.,])[-–]{1,2}$/, '00');
  const ungrouped = GROUPED[decimal].test(bare) ? bare.replace(GROUPING[decimal], '') : bare;
  if (decimal === 'comma' && ungrouped.includes('.')) return undefined;
  const spelling = decimal === 'comma' ? ungrouped.replace(',', '.') : ungrouped;
  return isNumber(spelling) ? spelling : undefined;
}

export function looksNumeric(text: string): boolean {
  if (isNumber(text)) return true;
  return /[-−–—\d]/.test(text) && (plain(text, 'point') ?? plain(text, 'comma')) !== undefined;
}

/** For a guess, never for a game. 0 if the text is no number. */
export function sizeOf(text = '', decimal: Decimal = 'point'): number {
  return Math.abs(Number(plain(text, decimal))) || 0;
}

/** Whether a number could be a player's: it is whole, and has no sign and no unit. Programs write 7 as 7.0 too. */
export function couldBeId(text: string): boolean {
  return DIGITS.test(text) || (isNumber(text) && !text.startsWith('-') && Number.isInteger(Number(text)));
}

/** What stands in a matrix where two players make no pair. */
export function meansNoPair(cell: string): boolean {
  return cell === '0' || cell === '' || NO_PAIR.test(cell);
}

/** For formats that prescribe a decimal point. */
export function weightReader(): NumberReader {
  return numberReader(Sequence.of([]), { noun: 'weight', decimal: 'point' });
}

/** Reads the cells of one column, which share their decimal mark and their unit. */
export function numberReader(column: Sequence<Cell>, style: NumberStyle): NumberReader {
  const { noun } = style;
  let { decimal } = style;
  let warnings = style.digits ? undefined : style.warnings;
  let firstUnit: string | undefined;
  let holdsDoubles: boolean | undefined;
  let plainCount = 0;
  let isAccounting: boolean | undefined;
  let largest: number | undefined;
  let noiseCount = 0;

  /** What a solver leaves in place of 0: 5.7e-14 beside 260. It is kept unless the user rounds. */
  const isNoise = (spelling: string, line: number): boolean => {
    const size = Math.abs(Number(spelling));
    if (!(size > 0 && size < NOISE_LEVEL * Math.max(largest ?? 1e6, 1))) return false;
    largest ??= Math.max(...column.take(SAMPLE_SIZE).map(({ text }) => sizeOf(text, decimal)));
    if (size >= NOISE_LEVEL * largest) return false;
    const fate = style.digits
      ? 'Such numbers were rounded to 0'
      : `It is read exactly. To round it to 0, give ${option('digits', 12)}`;
    if (noiseCount++ === 0)
      style.warnings?.push(`the ${noun} ${spelling} (line ${line}) looks like a solver's noise. ${fate}.`);
    return style.digits !== undefined;
  };
  const parse = (spelling: string, line: number): Fraction => {
    if ((spelling.includes('-', 1) || spelling.includes('.000000')) && isNoise(spelling, line)) return ZERO;
    const shortest = holdsDoubles === false ? undefined : shortestOfDouble(spelling);
    if (shortest !== undefined) holdsDoubles ??= isPrintOfDoubles(column);
    // So many long numbers that are their shortest decimals already show how the column was written.
    else if (spelling.length > DOUBLE_DIGITS + 2 && ++plainCount > SAMPLE_SIZE) holdsDoubles ??= false;
    const meant = holdsDoubles ? (shortest ?? spelling) : spelling;
    if (warnings && meant.length > DOUBLE_DIGITS && /0{7}|9{7}/.test(meant) && NOISE.test(meant)) {
      warnings.push(
        `the ${noun} ${meant} (line ${line}) looks like the rounding error of a double. It is read exactly, and a ` +
          `verdict may hang on its last digits. To round all numbers, give ${option('digits', 12)}.`,
      );
      warnings = undefined;
    }
    return parseFraction(meant, LIMITS.digits.most, line) as Fraction;
  };
  const checkUnit = (unit: string, line: number, text: string): void => {
    if (firstUnit === undefined && unit === '%') checkAllPercentages(column, noun);
    firstUnit ??= unit;
    if (unit === firstUnit) return;
    throw new InputError(`the ${noun} ${quote(text)} is not in ${firstUnit} as those before. Use one currency.`, line);
  };
  const read: NumberReader = (text, line) => {
    if (SHORT_INTEGER.test(text)) return fraction(BigInt(text));
    if (decimal === undefined && /[.,]/.test(text)) decimal = findDecimal(column, style);
    if (decimal !== 'comma' && isNumber(text)) return parse(text, line);
    if (DASH.test(text)) isAccounting ??= hasAccountingFormat(column);
    if (isAccounting && DASH.test(text)) return ZERO;

    const spelling = plain(text, decimal ?? 'point');
    if (spelling === undefined) throw notANumber(text, line, noun, decimal);
    const unit = unitOf(text);
    if (unit !== undefined) checkUnit(unit, line, text);
    return unit === '%' ? over(parse(spelling, line), 100n) : parse(spelling, line);
  };
  // Many files have one weight throughout.
  let lastText: string | undefined;
  let last = ZERO;
  const reader: NumberReader = (text, line) => {
    if (text !== lastText) last = toDigits(read(text, line), style.digits);
    lastText = text;
    reader.decimal = decimal;
    return last;
  };
  return reader;
}

function notANumber(text: string, line: number, noun: string, decimal: Decimal = 'point'): InputError {
  if (text.length > LONGEST_NUMBER) return pastLimit(LIMITS.digits, `Round or rescale ${quote(text)}.`, line);
  if (text === '') return new InputError(`the ${noun} is missing. Fill it in.`, line);
  if (looksNumeric(text)) {
    const remedy = `Write all ${noun}s alike, and name their decimal mark with ${option('decimal')}.`;
    return new InputError(`the ${noun} ${quote(text)} is not a number with a decimal ${decimal}. ${remedy}`, line);
  }
  const example = decimal === 'point' ? '2.5' : '2,5';
  return new InputError(`the ${noun} ${quote(text)} is not a number. Write it like 12, ${example} or 1/3.`, line);
}

/** Beside 5%, a bare 4 could be 4% or 400%. */
function checkAllPercentages(column: Sequence<Cell>, noun: string): void {
  const bare = column.find(({ text }) => /[1-9]/.test(text) && !text.includes('%') && looksNumeric(text));
  if (!bare) return;
  throw new InputError(`the ${noun} ${quote(bare.text)} is no percentage, as others are. Write all alike.`, bare.line);
}

/** Elsewhere a dash may mean that the value is not known. */
function hasAccountingFormat(column: Sequence<Cell>): boolean {
  const others = column.filter(({ text }) => !DASH.test(text)).take(SAMPLE_SIZE);
  return others.length > 0 && others.every(({ text }) => HAS_CENTS_OR_THOUSANDS.test(text) || unitOf(text));
}

/**
 * The decimal mark of a column: that of its first number which can be read in only one way. If there is none, 1,250
 * is refused. So is 1.250 between semicolons, with a currency, or beside whole numbers that make it look like 1250. If
 * they only hint at that, it gets a warning.
 */
export function findDecimal(column: Sequence<Cell>, { noun, separator, warnings }: NumberStyle): Decimal {
  let doubtful: Cell | undefined;
  let pointed: Cell | undefined;
  let [largestWhole, leastPointed, isPadded] = [0, Infinity, false];
  const telling = column.find((cell) => {
    const { text } = cell;
    if (!/[.,]/.test(text)) {
      largestWhole = Math.max(largestWhole, Math.abs(Number(text)) || 0);
      return false;
    }
    const [withPoint, withComma] = [plain(text, 'point'), plain(text, 'comma')];
    if (withPoint === undefined || withComma === undefined) return withPoint !== withComma;
    if (separator === ';' || text.includes(',') || (separator && unitOf(text)?.match(/[^%]/))) doubtful ??= cell;
    pointed ??= cell;
    leastPointed = Math.min(leastPointed, Math.abs(Number(withPoint)));
    isPadded ||= withPoint.endsWith('0');
    return false;
  });
  const told = telling && (plain(telling.text, 'point') === undefined ? 'comma' : 'point');
  // No program pads 1.3 to 1.300 and leaves 900 as it is. One that groups thousands leaves no 1000 as it is.
  const mayGroup = separator && largestWhole >= 1 && largestWhole < 1000;
  const hints = mayGroup ? [isPadded, largestWhole >= 100, largestWhole > 20 * leastPointed].filter(Boolean).length : 0;
  const cell = told ? undefined : (doubtful ?? (hints > 0 ? pointed : undefined));
  if (!cell) {
    warnings?.push(...strayWarnings(column, noun, told ?? 'point'));
    return told ?? 'point';
  }
  const { text, line } = cell;
  const [point, comma] = [Number(plain(text, 'point')), Number(plain(text, 'comma'))];
  const [asPoint, asComma] = DECIMALS.map((mark) => option('decimal', mark));
  if (doubtful || hints > 1) {
    const readings = `${point} (${asPoint}) or ${comma} (${asComma})`;
    throw new InputError(`the ${noun} ${quote(text)} could be ${readings}. Give the option that applies.`, line);
  }
  const remedy = `To settle that, give ${asPoint} or ${asComma}.`;
  warnings?.push(`the ${noun} ${quote(text)} (line ${line}) was read as ${point}, not as ${comma}. ${remedy}`);
  return 'point';
}

/** 1.300 among 950 and 600.5 was hardly meant as 1.3: it alone has three places, and 1300 is nearer to most others. */
export function strayWarnings(column: Sequence<Cell>, noun: string, decimal: Decimal): string[] {
  const size = ({ text }: Cell): number => sizeOf(text, decimal);
  const isPrecise = ({ text }: Cell): boolean => /\.\d{3}/.test(plain(text, decimal) ?? '');
  const cells = column.take(SAMPLE_SIZE).filter((cell) => size(cell) > 0);
  const strays = cells.filter((cell) => isPrecise(cell) && DECIMALS.every((mark) => plain(cell.text, mark)));
  const others = cells.filter((cell) => !strays.includes(cell));
  const median = others.map(size).sort((a, b) => a - b)[others.length >> 1];
  const [stray] = strays;
  if (!stray || !strays.every((cell) => 30 * size(cell) < median) || others.some(isPrecise)) return [];
  const remedy = `If it is ${Math.round(1000 * size(stray))}, write it so.`;
  return [`the ${noun} ${quote(stray.text)} (line ${stray.line}) was read as ${size(stray)}. ${remedy}`];
}

/** A double holds any decimal of so many digits. */
const DOUBLE_DIGITS = 15;
/** Sixteen digits are taken for a double's only if they end in its noise, as in 9.300000000000001. */
const MOST_DIGITS_BEFORE_NOISE = 12;

/** A short decimal that is off in its last places: 0.7999999999999999, 0.30000000000000004. */
const NOISE = /^-?(?=[\d.]{16,22}(?:e|$))\d*\.\d*(?:(?<=[1-9][\d.]*)0{7}|9{7})\d?\d?[1-9](?:e|$)/i;

function significantDigits(spelling: string): string {
  return spelling.replace(/[eE].*|\D/g, '').replace(/^0+|0+$/g, '');
}

/** Whether these are the leading digits of the nearest double. C rounds a tie to even, and JavaScript away from 0. */
function printsDouble(spelling: string, digits: string): boolean {
  if (digits.length >= 100) return false;
  const printed = (count: number): string => significantDigits(Number(spelling).toExponential(count - 1));
  return printed(digits.length) === digits || printed(digits.length + 1) === `${digits}5`;
}

/** The shortest decimal of a double that was printed with more digits than it needs: 0.1 for 0.10000000000000001. */
function shortestOfDouble(spelling: string): string | undefined {
  if (spelling.length <= DOUBLE_DIGITS + 1 || !spelling.includes('.')) return undefined;
  const shortest = String(Number(spelling));
  if (shortest === spelling) return undefined;
  // As savetxt writes every number.
  const places = spelling.indexOf('e') - spelling.indexOf('.') - 1;
  if (places > DOUBLE_DIGITS + 1 && places < 100) {
    const printed = Number(shortest).toExponential(places);
    if (spelling.startsWith(printed.slice(0, printed.indexOf('e') + 1)) && Number(shortest) !== 0) return shortest;
  }
  const digits = significantDigits(spelling);
  const most = digits.length > DOUBLE_DIGITS + 1 ? digits.length - 1 : MOST_DIGITS_BEFORE_NOISE;
  const isLonger = digits.length > DOUBLE_DIGITS && significantDigits(shortest).length <= most;
  return isLonger && printsDouble(spelling, digits) ? shortest : undefined;
}

/** One long number that is no double's shows that the digits are meant. */
function isPrintOfDoubles(column: Sequence<Cell>): boolean {
  const long = column.filter(({ text }) => text.length > DOUBLE_DIGITS + 1).take(SAMPLE_SIZE);
  return long.every(({ text }) => {
    const digits = significantDigits(text);
    return digits.length <= DOUBLE_DIGITS || printsDouble(text.replace(',', '.'), digits);
  });
}

/** The value to so many significant digits, with halves away from zero. Without a count it stays as it is. */
export function toDigits(value: Fraction, digits: number | undefined): Fraction {
  if (digits === undefined || value.numerator === 0n) return value;
  const size = abs(value.numerator);
  const ten = (power: number): bigint => 10n ** BigInt(Math.max(power, 0));
  // The value times 10^guess is between 1/10 and 10.
  const guess = String(value.denominator).length - String(size).length;
  const places = guess + digits - Number(size * ten(guess) >= value.denominator * ten(-guess));
  const divisor = value.denominator * ten(-places);
  const units = (2n * size * ten(places) + divisor) / (2n * divisor);
  return fraction((value.numerator < 0n ? -units : units) * ten(-places), ten(places));
}
