// Matrices and coalition tables also have rows and columns. What may be one must not be solved as if it were pairs.
import { InputError } from '../errors.ts';
import type { Body } from './header.ts';
import { headsPlayers, WEIGHT } from './headings.ts';
import { looksNumeric } from './numbers.ts';

export function refuseOtherTables(body: Body): void {
  const { header, pairs, sample, width } = body;
  if ((header?.cells.filter(headsPlayers).length ?? 0) === 2 && !namesItsRows(body)) return;
  if (!(width > 2 ? mayBeMatrix(body) : mayBeTable(body))) return;
  if (!pairs.every(({ cells }) => cells.length <= width && (!cells[1] || looksNumeric(cells[1])))) return;
  const [kind, format] = width > 2 ? ['matrix', 'matrix or two-sided'] : ['table of coalitions', 'table'];
  throw new InputError(
    `this could be a ${kind} (--format ${format}) or one pair in each row (--format edges). Give the option that applies.`,
    (header ?? sample[0]).line,
  );
}

/** The first column, if no two of its cells are the same and numbers stand beside them. */
function rowLabels({ pairs }: Body): string[] {
  const labels = new Set<string>();
  const fit = pairs.every(({ cells }, i) => labels.add(cells[0]).size > i && (!cells[1] || looksNumeric(cells[1])));
  return fit && pairs.some(({ cells }) => cells.length > 1) ? [...labels] : [];
}

/** Whether the corner is blank above a column of names, whatever the other headings are. */
function namesItsRows({ header, sample }: Body): boolean {
  return header?.cells[0] === '' && !looksNumeric(sample[0].cells[0]);
}

function mayBeMatrix(body: Body): boolean {
  const { header, pairs, sample, width } = body;
  const hasZeroDiagonal = pairs.every(({ cells }, i) => Number(cells[i]) === 0);
  if (!header && hasZeroDiagonal && pairs.count() === width) return true;
  if (header?.cells[0] !== '' && looksNumeric(sample[0].cells[0])) return false;
  const labels = rowLabels(body);
  if (labels.length === 0) return false;
  if (!labels.some(looksNumeric)) return true;
  return header?.cells[0] === '' && (width === 3 || header.cells.slice(1).every(looksNumeric));
}

function mayBeTable(body: Body): boolean {
  const labels = rowLabels(body);
  if (labels.length === 0) return false;
  if (!labels.every(looksNumeric) || WEIGHT.test(body.header?.cells[1] ?? '')) return true;
  // Coalitions spelt 1, 2, 12: the longest is all the single ones together.
  const singles = labels.filter((label) => label.length === 1);
  return singles.length > 1 && labels.length === 2 ** singles.length - 1 && labels.includes(singles.sort().join(''));
}
