// Rows that are the sum of others. The sum makes a total, and its label says whether that is more than chance.
import { toNumber } from '../../exact/fraction.ts';
import { gcd } from '../../exact/integer.ts';
import { type Entry, inWholeUnits } from '../../games/entries.ts';
import { quote } from '../../text.ts';
import { stemOf, TOTAL } from '../headings.ts';
import type { Sequence } from '../sequence.ts';

/** A player may be called so too, as Somme is, but is then hardly the sum. */
const SUM_WORD = new RegExp(
  '^(?:(?:grand |sub-?)?tota(?:l[est]?|al|ux)|sum(?:m?a)?|\\p{L}*summen?|somm?[ae]|alle?|overall|(?:ins)?gesamt\\p{L}*|zusammen|' +
    'ensemble|i alt|yhteensä|razem|ogółem|celkem|spolu|összesen|toplam|jumlah|[Σ∑]|итого|всего|[合总總]?[計计]|합계)(?!\\p{L})',
  'iu',
);
/** A sum of so many units of its parts is hardly met by chance. */
const LEAST_TELLING = 100n;

/** Whether the last is the sum of the others, up to the rounding of decimals or of whole percentages. */
export function endsInSum(sizes: readonly number[]): boolean {
  const total = sizes[sizes.length - 1];
  const areShares = (total === 1 || total === 100) && sizes.length > 3;
  const slack = areShares ? total / 99 : sizes.every(Number.isInteger) ? 0 : total / 500;
  return total > 0 && sizes.length > 2 && Math.abs(sizes.reduce((sum, size) => sum + size, 0) - 2 * total) <= slack;
}

/** The same for each row, or each column, of a matrix. One must have several parts, and an empty one says nothing. */
export function endInSums(lines: Sequence<number[]>): boolean {
  const isSum = (sizes: number[]): boolean => endsInSum(sizes) || !sizes.some(Boolean);
  return lines.every(isSum) && lines.count() > 1 && lines.some((sizes) => sizes.filter(Boolean).length > 2);
}

export function sumWarning(name: string, line: number | undefined, is = 'is'): string {
  const remedy = 'If it is a total, remove it.';
  return `${quote(name)} (line ${line}) ${is} the sum of others, and was read as a player. ${remedy}`;
}

/**
 * The first or last row of a list, if it is the sum of the others, and either its label says so or no chance would
 * give that sum. Any other such row is a player with a warning, as in the claims 100, 200 and 300.
 */
export function totalIn(rows: readonly Entry[], warnings: string[]): Entry | undefined {
  const sizes = rows.map(({ amount }) => toNumber(amount));
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const sums = [...(endsInSum(sizes) ? [last] : []), ...(endsInSum(sizes.toReversed()) ? [first] : [])];
  const isLikeOthers = ({ name }: Entry): boolean =>
    !SUM_WORD.test(name) &&
    (/^[a-z]$/i.test(name) || rows.filter((row) => stemOf(row.name) === stemOf(name)).length > 1);
  const isSure = (row: Entry): boolean => row === last && rows.length > 3 && isTelling(rows) && !isLikeOthers(row);
  const total = sums.find((row) => row.name === '' || SUM_WORD.test(row.name) || isSure(row));
  if (total?.name && !TOTAL.test(total.name.replace(/:$/, ''))) {
    const remedy = 'If it is a player, move it between two others.';
    warnings.push(`${quote(total.name)} (line ${total.line}) is the sum of all others, and was left out. ${remedy}`);
  }

  // A subtotal is the sum of the rows since the one before.
  let [start, sum] = [0, 0];
  const subtotals = rows.filter((_, i) => {
    const isSubtotal = sum > 0 && i > start + 1 && Math.abs(sizes[i] - sum) <= 1e-12 * sum;
    [start, sum] = isSubtotal ? [i + 1, 0] : [start, sum + sizes[i]];
    return isSubtotal;
  });
  const mayBeSubtotal = (row: Entry): boolean =>
    row !== total && (SUM_WORD.test(row.name) || (!total && (subtotals.length > 1 || rows.indexOf(row) > 2)));
  const odd = sums.find((row) => !total && (row === last || rows.length > 3)) ?? subtotals.find(mayBeSubtotal);
  const isLargest = !total && sizes.every((size) => size <= sizes[sizes.length - 1]);
  if (odd && !isLikeOthers(odd)) warnings.push(sumWarning(odd.name, odd.line));
  else if (isLargest && SUM_WORD.test(last.name)) warnings.push(sumWarning(last.name, last.line, 'is not'));
  return total;
}

/** Whether the last amount is exactly the sum, and so irregular that nobody chose it. One holder may well have half. */
function isTelling(rows: readonly Entry[]): boolean {
  const { wholes } = inWholeUnits(rows.map(({ amount }) => amount));
  const [sum, total] = [wholes.reduce((a, b) => a + b, 0n), wholes[wholes.length - 1]];
  return sum === 2n * total && total >= LEAST_TELLING * wholes.reduce(gcd) && !/^50*$/.test(`${total}`);
}
