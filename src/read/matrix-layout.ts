// Where a matrix's names and numbers stand, and whether a sheet is a matrix at all.
import { LIMITS, pastLimit } from '../limits.ts';
import { BOOKKEEPING, MENTIONS_WEIGHT, namesBothEnds, PLAYER, WEIGHT } from './headings.ts';
import { type Cell, MOST_TITLE_ROWS } from './lines.ts';
import { looksNumeric } from './numbers.ts';
import type { ReadOptions } from './options.ts';
import { cellsIn, filled, type Row, type Split } from './rows.ts';

/** So many rows and columns are compared to tell a matrix from a list. */
const CORNER = 30;

export const CROSS = /^x$/i;
export const TRUE = /^true$/i;

export interface Matrix extends Split {
  readonly header: Row | undefined;
  readonly rowNames: readonly Cell[] | undefined;
  readonly columnNames: readonly Cell[] | undefined;
  readonly height: number;
  readonly width: number;
  /** Whether its names or its numbers show that rows and columns are the same players. */
  readonly isGraph: boolean;
  /** Whether each row is longer than the one before. */
  readonly isTriangle: boolean;
}

export function meansNoPair(cell: string): boolean {
  return cell === '0' || cell === '' || /^(?:[-–—.]|n\/?a|nan|false)$/i.test(cell);
}

/** What is left of a name, in any case, after R has made it a heading: `New York` is `New.York` there, and `1` is `X1` or `V1`. */
export function sameName(name: string): string {
  const bare = name.replace(/^[XV](?=\d)/, '').replace(/[^\p{L}\p{N}]+/gu, '.');
  // Textbooks call one side A, B, C and the other a, b, c.
  return bare.length > 1 ? bare.toLowerCase() : bare;
}

function isEntry(cell: string): boolean {
  return meansNoPair(cell) || looksNumeric(cell) || TRUE.test(cell);
}

/** What the first rows show. */
interface Shape {
  readonly header: Row | undefined;
  /** The names of the first rows, and of all columns. */
  readonly labels: readonly string[] | undefined;
  readonly names: readonly string[] | undefined;
  readonly width: number;
  /** Whether the corner is written as only a matrix's is. */
  readonly hasCorner: boolean;
}

/** Unless `--format` says that the sheet is a matrix, its shape must leave no doubt. */
export function findMatrix(sheet: Split, options: ReadOptions): Matrix | undefined {
  const isKnown = options.format === 'matrix' || options.format === 'two-sided';
  const top = withoutCrosses(sheet.rows.take(MOST_TITLE_ROWS + CORNER));
  const start = firstRowOfNumbers(top, options.header && !isKnown ? undefined : options.header);
  if (start < 0 || start >= top.length) return undefined;
  const sample = top.slice(start, start + CORNER);
  const cells = sample.flatMap((row) => row.cells.slice(1, CORNER));
  if (!isKnown && 4 * cells.filter(isEntry).length < 3 * cells.length) return undefined;

  const shape = shapeOf(top[start - 1]?.cells.length > 1 ? top[start - 1] : undefined, sample, isKnown);
  const { header, labels, names, width } = shape;
  const rows = sheet.rows.skip(start);
  const isSquare = cellsIn(rows, 0).take(width + 1).length === width;
  const isMirrored = isSquare && mirrors(sample.map((row) => row.cells.slice(labels ? 1 : 0, CORNER + 1)));
  const sharesNames = names !== undefined && labels !== undefined && isNamedAlike(labels, names);
  if (!isKnown && !isPlainMatrix(shape, { isSquare, isMirrored, sharesNames })) return undefined;

  const rowNames = cellsIn(rows, 0).take(LIMITS.players.most + 1);
  if (rowNames.length > LIMITS.players.most) throw pastLimit(LIMITS.players, 'Solve a smaller game.');
  const areNumbered = !labels || !names || names.every((name, i) => sameName(name) === String(i + 1));
  return {
    separator: sheet.separator,
    rows,
    header,
    rowNames: labels && rowNames,
    columnNames: header && names?.map((text) => ({ text, line: header.line })),
    height: rowNames.length,
    width,
    isGraph: sharesNames || (isMirrored && areNumbered),
    isTriangle: sample.every((row, i) => i === 0 || row.cells.length > sample[i - 1].cells.length),
  };
}

/** Below a blank corner, people cross out the diagonal. */
function withoutCrosses(top: readonly Row[]): Row[] {
  const header = top.findIndex(({ cells }) => cells[0] === '');
  return top.map((row, i) =>
    header >= 0 && i > header && CROSS.test(row.cells[i - header] ?? '')
      ? { ...row, cells: row.cells.with(i - header, '-') }
      : row,
  );
}

function shapeOf(header: Row | undefined, sample: readonly Row[], isKnown: boolean): Shape {
  const firsts = sample.map(({ cells }) => cells[0]);
  const widest = Math.max(...sample.map(({ cells }) => cells.length));
  const hasWords = !firsts.every(isEntry);
  if (!header) {
    return {
      header,
      labels: hasWords ? firsts : undefined,
      names: undefined,
      width: widest - Number(hasWords),
      hasCorner: false,
    };
  }
  const [corner, ...rest] = header.cells;
  // R and pandas leave out the corner when they separate by spaces.
  if (corner !== '' && widest === header.cells.length + 1) {
    return { header, labels: firsts, names: header.cells, width: widest - 1, hasCorner: !PLAYER.test(corner) };
  }
  const hasCorner = /^$|\\|\S \/ \S/.test(corner);
  const headsNames = isKnown && (PLAYER.test(corner) || BOOKKEEPING.test(corner)) && !PLAYER.test(rest[0]);
  return hasCorner || hasWords || headsNames || firsts.every((first, i) => first === rest[i])
    ? { header, labels: firsts, names: rest, width: rest.length, hasCorner }
    : { header, labels: undefined, names: header.cells, width: header.cells.length, hasCorner };
}

/** The index of the first row below the title and the header. */
function firstRowOfNumbers(top: readonly Row[], hasHeader: boolean | undefined): number {
  const candidates = top.slice(0, MOST_TITLE_ROWS);
  const wide = candidates.findIndex(({ cells }) => cells.length > 1);
  if (wide < 0 || hasHeader === false) return wide;
  const corner = candidates.findIndex(({ cells }) => cells[0] === '');
  const numbers = candidates.findIndex((row) => filled(row) > 1 && row.cells.slice(1, CORNER).every(isEntry));
  if (corner >= 0 && (corner <= numbers || numbers < 0) && top[corner + 1]?.cells[0] !== '') return corner + 1;
  if (numbers < 0) return wide + 1;
  // Numbers may head the columns, as in `id,1,2,3`.
  const { cells } = top[numbers];
  const headsNumbers = hasHeader || (top[wide + 1]?.cells[0] === cells[1] && !isEntry(cells[0]));
  if (numbers === wide && headsNumbers) return wide + 1;
  // The first row of a lower triangle has only its name.
  return numbers > wide ? candidates.slice(0, numbers).findLastIndex((row) => row.cells.length > 1) + 1 : numbers;
}

/** Whether the diagonal is empty, and each other number equals its mirror image or has none. */
function mirrors(grid: readonly (readonly string[])[]): boolean {
  const at = (i: number, j: number): string => {
    const cell = grid[i][j] ?? '';
    return meansNoPair(cell) || Number(cell.replace(',', '.')) === 0 ? '' : cell;
  };
  const pairs = grid.flatMap((_, i) => grid.slice(0, i).map((_, j) => [at(i, j), at(j, i)]));
  const fits = [([a, b]: string[]) => a === b, ([a]: string[]) => a === '', ([, b]: string[]) => b === ''];
  return grid.every((_, i) => at(i, i) === '') && fits.some((fit) => pairs.every(fit));
}

/** Whether most rows have a column of their name. */
function isNamedAlike(labels: readonly string[], names: readonly string[]): boolean {
  const columns = new Set(names.map((name) => (/^[XV]\d+$/.test(name) ? name : sameName(name))));
  const shared = new Set(labels.map(sameName).filter((label) => columns.has(label)));
  return shared.size > 1 && 2 * shared.size > labels.length;
}

function isPlainMatrix(
  { header, labels, names, width, hasCorner }: Shape,
  { isSquare, isMirrored, sharesNames }: Record<'isSquare' | 'isMirrored' | 'sharesNames', boolean>,
): boolean {
  // Three rows of three numbers are as likely to be three pairs.
  if (!header || !names) return isMirrored && width > (labels ? 2 : 3);
  if (namesBothEnds(header) || names.some((name) => WEIGHT.test(name))) return false;
  if (!labels) return isMirrored && width > 2 && !names.some((name) => MENTIONS_WEIGHT.test(name));
  if (new Set(labels).size < labels.length && !(sharesNames && hasCorner)) return false;
  // A data frame's rows are numbered too, and so are its columns if they have no names.
  if (labels.every(looksNumeric)) return isMirrored ? width > 2 || sharesNames : sharesNames && width > 3;
  return (sharesNames && (isSquare || width > 2)) || (hasCorner && width > 1);
}
