// Matrices and coalition tables also have rows and columns. What may be one must not be solved as if it were pairs.
import { InputError } from '../errors.ts';
import type { Body } from './header.ts';
import { headsPlayers, WEIGHT } from './headings.ts';
import { SAMPLE_SIZE } from './lines.ts';
import { looksNumeric } from './numbers.ts';
import type { Row } from './rows.ts';
import type { Sequence } from './sequence.ts';

export function refuseOtherTables(body: Body, rows: Sequence<Row>, warnings: string[]): void {
  const { header, pairs, sample, width } = body;
  if (width === 2) refuseNumberedColumn(rows);
  if ((header?.cells.filter(headsPlayers).length ?? 0) === 2 && !namesItsRows(body)) return;
  if (!(width > 2 ? mayBeMatrix(body) : mayBeTable(body))) {
    if (width === 2 && isPartOfTable(body)) {
      warnings.push('each row was read as a pair. If it is a coalition and its value, give --format table.');
    }
    return;
  }
  if (!pairs.every(({ cells }) => cells.length <= width && (!cells[1] || looksNumeric(cells[1])))) return;
  const [kind, format] = width > 2 ? ['matrix', 'matrix or two-sided'] : ['table of coalitions', 'table'];
  throw new InputError(
    `this could be a ${kind} (--format ${format}) or one pair in each row (--format edges). Give the option that applies.`,
    (header ?? sample[0]).line,
  );
}

/** One column of a data frame: its heading stands beside a blank corner, and its rows are numbered. */
function refuseNumberedColumn(rows: Sequence<Row>): void {
  const [{ cells, line }, ...below] = rows.take(SAMPLE_SIZE);
  const isNumbered = (first: number): boolean => below.every((row, i) => row.cells[0] === String(first + i));
  if (cells.length !== 2 || cells[0] !== '' || below.length < 3 || ![0, 1].some(isNumbered)) return;
  const remedy = 'Give --order if it is a bare vector, or --format edges if the numbers of the rows are players.';
  throw new InputError(`this is one column with numbered rows. ${remedy}`, line);
}

/** Coalitions spelt 1, 2, 3, 12, 13, of which some are missing. */
function isPartOfTable(body: Body): boolean {
  const labels = body.sample.map(({ cells }) => cells[0]);
  const joined = labels.filter((label) => label.length > 1);
  const rises = (label: string): boolean => /^1?2?3?4?5?6?7?8?9?$/.test(label);
  return (
    joined.length > 1 &&
    labels.every(rises) &&
    new Set(labels).size === labels.length &&
    joined.every((label) => [...label].every((digit) => labels.includes(digit)))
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
