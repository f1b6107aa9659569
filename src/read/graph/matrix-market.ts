// Matrix Market: a banner, the matrix's size, and then `ROW COLUMN VALUE` for each entry, or all values by column.

import { InputError } from '../../errors.ts';
import type { PairList } from '../../games/matching/pair-list.ts';
import { LIMITS } from '../../limits.ts';
import { option } from '../../mention.ts';
import { quote } from '../../text.ts';
import { type Cell, isComment } from '../lines.ts';
import { weightReader } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { numbered } from '../rows.ts';
import type { Sequence } from '../sequence.ts';
import { checkCount, fieldsOf, firstNumber, readCount, readPlayer } from './numbered.ts';
import { secondGraph } from './openings.ts';

const BANNER =
  /^\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|pattern)\s+(general|symmetric|hermitian)\s*$/i;

/** A matrix that is not square is a two-sided market, and `--format two-sided` makes a square one so. */
export function readMatrixMarket(lines: Sequence<Cell>, list: PairList, { format }: ReadOptions = {}): void {
  const [banner] = lines.take(1);
  const [, storage, field, symmetry] = BANNER.exec(banner.text.toLowerCase()) ?? [];
  if (!storage) {
    const remedy = 'Save a real matrix, general or symmetric: "%%MatrixMarket matrix coordinate real symmetric".';
    throw new InputError(`${quote(banner.text)} does not start a matrix of gains. ${remedy}`, banner.line);
  }
  const isSymmetric = symmetry !== 'general';
  const body = lines.filter(({ text, line }) => {
    if (!isComment(text)) return true;
    if (line > banner.line && BANNER.test(text)) throw secondGraph(line);
    return false;
  });
  const [size = { text: '', line: banner.line }] = body.take(1);
  const isDense = storage === 'array';
  const counts = fields(size, isDense ? ['ROWS', 'COLUMNS'] : ['ROWS', 'COLUMNS', 'ENTRIES']);
  const [height, width] = counts.slice(0, 2).map((count) => readCount(count, LIMITS.players, size.line));
  const isTwoSided = height !== width || format === 'two-sided';
  if (height === 0 || width === 0 || (isSymmetric && height !== width)) {
    throw new InputError(`a ${symmetry} matrix of gains cannot be ${height} by ${width}. Correct the size.`, size.line);
  }
  const all = isSymmetric ? (height * (height + 1)) / 2 : height * width;
  const promised = readCount(isDense ? String(all) : counts[2], LIMITS.pairs, size.line);
  const entries = body.skip(1);
  const first = isDense ? 1 : (firstNumber(entries, Math.max(height, width)) ?? 1);
  if (first === 0) list.warnings.push('the rows and columns are numbered from 0, though Matrix Market starts at 1.');
  for (const name of numbered(height, isTwoSided ? 'row ' : '', first)) list.player(name);
  if (isTwoSided) for (const name of numbered(width, 'column ', first)) list.player(name);

  const shape = [...(isDense ? [] : ['ROW', 'COLUMN']), ...(field === 'pattern' ? [] : ['VALUE'])];
  const read = weightReader();
  let [found, row, column] = [0, -1, 0];
  let hasDiagonal = false;
  entries.each((entry) => {
    const { line } = entry;
    const cells = fields(entry, shape);
    if (++found > promised) return;
    if (!isDense) [row, column] = [readPlayer(cells[0], height, line, first), readPlayer(cells[1], width, line, first)];
    else if (++row === height) [row, column] = [isSymmetric ? column + 1 : 0, column + 1];
    const weight = read(cells[isDense ? 0 : 2] ?? '1', line);
    if (weight.numerator === 0n) return;
    list.add(row, isTwoSided ? height + column : column, weight, line);
    if (isTwoSided && isSymmetric && row !== column) list.add(column, height + row, weight, line);
    hasDiagonal ||= row === column;
  });
  checkCount(found, promised, 'value', size.line);
  const remedy = `If rows and columns are different players, give ${option('format', 'two-sided')}.`;
  if (hasDiagonal && !isTwoSided) list.warnings.push(`the diagonal is not 0. ${remedy}`);
}

/** `shape` names the fields that the line must have. */
function fields({ text, line }: Cell, shape: readonly string[]): string[] {
  const found = fieldsOf(text);
  if (found.length === shape.length) return found;
  throw new InputError(`${quote(text)} is not "${shape.join(' ')}". Mend the line, unless the file is cut off.`, line);
}
