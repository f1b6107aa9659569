// Where a matrix's names and numbers stand, and whether a sheet is a matrix at all.
import { LIMITS, pastLimit } from '../limits.ts';
import { headsPlayers, MENTIONS_WEIGHT, namesBothEnds, WEIGHT } from './headings.ts';
import { type Cell, MOST_TITLE_ROWS } from './lines.ts';
import { looksNumeric } from './numbers.ts';
import type { ReadOptions } from './options.ts';
import { cellsIn, filled, type Row, type Split } from './rows.ts';

/** So many rows and columns are compared to tell a matrix from a list. */
const CORNER = 30;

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
  return cell === '0' || cell === '' || /^(?:[-–—.]|n\/?a|nan)$/i.test(cell);
}

/** What is left of a name after R has made it a heading: `New York` is `New.York` there, and `1` is `X1` or `V1`. */
export function sameName(name: string): string {
  return name.replace(/^(?:[XV](?=\d)|\[,?)|,?\]$/g, '').replace(/[^\p{L}\p{N}]+/gu, '.');
}

/** People also cross out the diagonal. */
function isEntry(cell: string): boolean {
  return meansNoPair(cell) || looksNumeric(cell) || cell === 'x';
}

/** Unless `--format` says that the sheet is a matrix, its shape must leave no doubt. */
export function findMatrix(sheet: Split, options: ReadOptions): Matrix | undefined {
  const isKnown = options.format === 'matrix' || options.format === 'two-sided';
  const top = sheet.rows.take(MOST_TITLE_ROWS + CORNER);
  const start = firstRowOfNumbers(top, options.header);
  if (start < 0 || start >= top.length) return undefined;
  const header = options.header !== false && top[start - 1]?.cells.length > 1 ? top[start - 1] : undefined;
  const sample = top.slice(start, start + CORNER);
  const cells = sample.flatMap((row) => row.cells.slice(1, CORNER));
  if (!isKnown && 4 * cells.filter(isEntry).length < 3 * cells.length) return undefined;

  const widest = Math.max(...sample.map((row) => row.cells.length));
  // R and pandas leave out the corner when they separate by spaces.
  const lacksCorner = header !== undefined && header.cells[0] !== '' && widest === header.cells.length + 1;
  const hasRowNames = lacksCorner || header?.cells[0] === '' || sample.some((row) => !isEntry(row.cells[0]));
  const headings = header?.cells.slice(hasRowNames && !lacksCorner ? 1 : 0);
  const hasCornerName =
    !hasRowNames && headings !== undefined && sample.every((row, i) => row.cells[0] === headings[i + 1]);
  const first = hasRowNames || hasCornerName ? 1 : 0;
  const names = hasCornerName ? headings.slice(1) : headings;
  const width = names?.length ?? widest - first;

  const rows = sheet.rows.skip(start);
  const labels = first === 1 ? sample.map((row) => row.cells[0]) : undefined;
  const isSquare = rows.take(width + 1).length === width;
  const isMirrored = isSquare && mirrors(sample.map((row) => row.cells.slice(first)));
  const sharesNames = names !== undefined && labels !== undefined && isNamedAlike(labels, names);
  const isGraph =
    sharesNames || (isMirrored && (!labels || !names || names.every((name, i) => sameName(name) === `${i + 1}`)));
  if (!isKnown && !isPlainMatrix({ header, labels, names, lacksCorner, width }, sharesNames, isMirrored))
    return undefined;

  const rowNames = cellsIn(rows, 0).take(LIMITS.players.most + 1);
  if (rowNames.length > LIMITS.players.most) throw pastLimit(LIMITS.players, 'Solve a smaller game.');
  return {
    separator: sheet.separator,
    rows,
    header,
    rowNames: labels && rowNames,
    columnNames: header && names?.map((text) => ({ text, line: header.line })),
    height: rowNames.length,
    width,
    isGraph,
    isTriangle: sample.every((row, i) => i === 0 || row.cells.length > sample[i - 1].cells.length),
  };
}

/** The index of the first row below the title and the header. */
function firstRowOfNumbers(top: readonly Row[], hasHeader: boolean | undefined): number {
  const candidates = top.slice(0, MOST_TITLE_ROWS);
  const wide = candidates.findIndex(({ cells }) => cells.length > 1);
  if (wide < 0 || hasHeader === false) return wide;
  const corner = candidates.findIndex(({ cells }) => cells[0] === '');
  const numbers = candidates.findIndex((row) => filled(row) > 1 && row.cells.slice(1, CORNER).every(isEntry));
  if (corner >= 0 && (corner <= numbers || numbers < 0) && !top[corner + 1]?.cells[0].match(/^$/)) return corner + 1;
  if (numbers < 0) return wide + 1;
  const { cells } = top[numbers];
  const headsNumbers = numbers === wide && (hasHeader || top[wide + 1]?.cells[0] === cells[1]) && !isEntry(cells[0]);
  if (headsNumbers || (hasHeader && numbers === wide)) return wide + 1;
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

interface Shape {
  readonly header: Row | undefined;
  readonly labels: readonly string[] | undefined;
  readonly names: readonly string[] | undefined;
  readonly lacksCorner: boolean;
  readonly width: number;
}

function isPlainMatrix(shape: Shape, sharesNames: boolean, isMirrored: boolean): boolean {
  const { header, labels, names, lacksCorner, width } = shape;
  // Three rows of three numbers are as likely to be three pairs.
  if (!header || !names) return isMirrored && width > (labels ? 2 : 3);
  if (namesBothEnds(header) || names.some((name) => WEIGHT.test(name))) return false;
  if (!labels) return isMirrored && width > 2 && !names.some((name) => MENTIONS_WEIGHT.test(name));
  if (new Set(labels).size < labels.length && !sharesNames) return false;
  const hasCorner = lacksCorner || /^$|\\|\S \/ \S/.test(header.cells[0]);
  // A data frame's rows are numbered too, and so are its columns if they have no names.
  if (labels.every(looksNumeric)) return isMirrored ? width > 2 || sharesNames : sharesNames && width > 3;
  if (sharesNames) return hasCorner || header.cells.filter(headsPlayers).length !== 2 || isMirrored;
  return hasCorner && width > 1;
}
