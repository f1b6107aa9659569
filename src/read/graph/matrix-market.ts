// Matrix Market: a banner, the matrix's size, and then `ROW COLUMN VALUE` for each entry, or all values by column.
import { InputError } from '../../errors.ts';
import type { PairList } from '../../games/matching/pair-list.ts';
import { LIMITS } from '../../limits.ts';
import { quote } from '../../text.ts';
import { type Cell, isComment } from '../lines.ts';
import { weightReader } from '../numbers.ts';
import type { Sequence } from '../sequence.ts';
import { addNumberedPlayers, checkCount, fieldsOf, readCount, readPlayer } from './numbered.ts';

const BANNER =
  /^\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|pattern)\s+(general|symmetric)\s*$/i;

/** A matrix that is not square is a two-sided market. */
export function readMatrixMarket(lines: Sequence<Cell>, list: PairList): void {
  const [banner] = lines.take(1);
  const [, storage, field, symmetry] = BANNER.exec(banner.text.toLowerCase()) ?? [];
  if (!storage) {
    const remedy = 'Save a real matrix, general or symmetric: "%%MatrixMarket matrix coordinate real symmetric".';
    throw new InputError(`${quote(banner.text)} does not start a matrix of gains. ${remedy}`, banner.line);
  }
  const body = lines.filter(({ text }) => !isComment(text));
  const [size = { text: '', line: banner.line }] = body.take(1);
  const isDense = storage === 'array';
  const counts = fields(size, isDense ? ['ROWS', 'COLUMNS'] : ['ROWS', 'COLUMNS', 'ENTRIES']);
  const [height, width] = counts.slice(0, 2).map((count) => readCount(count, LIMITS.players, size.line));
  const isSquare = height === width;
  if (height === 0 || width === 0 || (symmetry === 'symmetric' && !isSquare)) {
    throw new InputError(`a ${symmetry} matrix of gains cannot be ${height} by ${width}. Correct the size.`, size.line);
  }
  const all = symmetry === 'symmetric' ? (height * (height + 1)) / 2 : height * width;
  const promised = readCount(isDense ? String(all) : counts[2], LIMITS.pairs, size.line);
  addNumberedPlayers(list, height, isSquare ? '' : 'row ');
  if (!isSquare) addNumberedPlayers(list, width, 'column ');

  const shape = [...(isDense ? [] : ['ROW', 'COLUMN']), ...(field === 'pattern' ? [] : ['VALUE'])];
  const read = weightReader();
  let [found, row, column] = [0, -1, 0];
  body.skip(1).each((entry) => {
    const { line } = entry;
    const cells = fields(entry, shape);
    if (++found > promised) return;
    if (!isDense) [row, column] = [readPlayer(cells[0], height, line), readPlayer(cells[1], width, line)];
    else if (++row === height) [row, column] = [symmetry === 'symmetric' ? column + 1 : 0, column + 1];
    const weight = read(cells[isDense ? 0 : 2] ?? '1', line);
    if (weight.numerator !== 0n) list.add(row, isSquare ? column : height + column, weight, line);
  });
  checkCount(found, promised, 'value', size.line);
}

/** `shape` names the fields that the line must have. */
function fields({ text, line }: Cell, shape: readonly string[]): string[] {
  const found = fieldsOf(text);
  if (found.length === shape.length) return found;
  throw new InputError(`${quote(text)} is not "${shape.join(' ')}". Mend the line, unless the file is cut off.`, line);
}
