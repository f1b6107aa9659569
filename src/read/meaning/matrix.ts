// Matrices. With the same names on both sides one is a graph, and with other names a two-sided market.
import { InputError } from '../errors.ts';
import type { PairList } from '../games/matching/pair-list.ts';
import { counted, quote } from '../text.ts';
import type { Cell } from './lines.ts';
import { CROSS, type Matrix, meansNoPair, sameName, TRUE } from './matrix-layout.ts';
import { numberReader } from './numbers.ts';
import type { ReadOptions } from './options.ts';
import { playerName } from './rows.ts';
import { Sequence } from './sequence.ts';

const TOTAL = /^(?:(?:grand |row |column )?totals?|sum|all)$/i;

/** The names of the players whom the rows and the columns stand for. */
interface Sides {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
}

export function readMatrix(matrix: Matrix | undefined, list: PairList, options: ReadOptions): void {
  if (!matrix) {
    throw new InputError('there is no matrix. Write a row of names, and below it a name and numbers in each row.');
  }
  const sides = options.format === 'two-sided' ? twoSides(matrix) : sidesOf(matrix);
  const [rows, columns] = [sides.rows, sides.columns].map((names) => names.map((name) => list.player(name)));
  const first = matrix.rowNames ? 1 : 0;
  const weights = new Sequence<Cell>((visit) =>
    matrix.rows.each(({ cells, line }) => cells.slice(first).some((text) => visit({ text, line }) === true)),
  );
  const read = numberReader(weights, { noun: 'weight', decimal: options.decimal, separator: matrix.separator });

  let row = 0;
  matrix.rows.each(({ cells, line }) => {
    checkLength(cells.length - first, columns.length, matrix, line);
    for (let column = 0; column + first < cells.length; column++) {
      const text = cells[column + first];
      if (meansNoPair(text) || (rows[row] === columns[column] && CROSS.test(text))) continue;
      const weight = inColumn(sides.columns[column], () => read(TRUE.test(text) ? '1' : text, line));
      if (weight.numerator !== 0n) list.add(rows[row], columns[column], weight, line);
    }
    row++;
  });
  const bare = matrix.isGraph ? undefined : matrix.rows.find(({ cells }) => cells.length === first);
  if (bare) list.warnings.push(`line ${bare.line} has no numbers, and was read as the player ${quote(bare.cells[0])}.`);
}

/** Adds the column to the message of an error. */
function inColumn<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) error.message = error.message.replace(':', () => `, column ${quote(name)}:`);
    throw error;
  }
}

/** Blanks at the end of a row are dropped, but blanks between spaces cannot be seen at all. */
function checkLength(found: number, width: number, { separator, isTriangle }: Matrix, line: number): void {
  if (found === width || (found < width && (separator !== ' ' || isTriangle))) return;
  const remedy =
    'Give each row one number for each column, and put a name that contains the separator in double quotes.';
  throw new InputError(`there are ${counted(found, 'number')} for ${counted(width, 'column')}. ${remedy}`, line);
}

function sidesOf(matrix: Matrix): Sides {
  const { header, rowNames, columnNames, height, width } = matrix;
  if (!rowNames || !columnNames) {
    if (height !== width) {
      const cause = `the matrix has ${counted(height, 'row')} and ${counted(width, 'column')}`;
      const remedy = 'If it is not cut off, name its rows and columns, or give --format two-sided.';
      throw new InputError(`${cause}. ${remedy}`, header?.line);
    }
    const names = namesOf(rowNames ?? columnNames ?? numbered('', height));
    return { rows: names, columns: names };
  }

  const [rows, columns] = [namesOf(rowNames), namesOf(columnNames)];
  const [exact, alike] = [new Set(rows), new Map(rows.map((name) => [sameName(name), name]))];
  const matched = columns.map((name) => (exact.has(name) ? name : (alike.get(sameName(name)) ?? name)));
  const shared = new Set(matched.filter((name) => exact.has(name)));
  if (shared.size === 0) return checkedForTotals({ rows, columns: matrix.isGraph ? rows : columns }, matrix);
  if ((shared.size === height && height === width) || isStaircase(rows, matched)) {
    return checkedForTotals({ rows, columns: matched }, matrix);
  }
  const column = matched.find((name) => !shared.has(name));
  const row = rows.find((name) => !shared.has(name));
  const odd = column === undefined ? `${quote(row ?? rows[0])} has no column` : `${quote(column)} has no row`;
  const remedy = 'Give every player both, or give --format two-sided if rows and columns are different players.';
  throw new InputError(`${odd}, though ${quote([...shared][0])} has a row and a column. ${remedy}`, header?.line);
}

/** One triangle, without the row and the column that would be empty. */
function isStaircase(rows: readonly string[], columns: readonly string[]): boolean {
  const follows = (a: readonly string[], b: readonly string[]): boolean => a.slice(1).every((name, i) => name === b[i]);
  return rows.length === columns.length && (follows(rows, columns) || follows(columns, rows));
}

/** A name that stands on both sides is told apart by `row` and `column`. */
function twoSides(matrix: Matrix): Sides {
  const rows = namesOf(matrix.rowNames ?? numbered('row ', matrix.height));
  const columns = namesOf(matrix.columnNames ?? numbered('column ', matrix.width));
  const taken = new Set(rows);
  checkedForTotals({ rows, columns }, matrix);
  if (!columns.some((name) => taken.has(name))) return { rows, columns };
  return { rows: rows.map((name) => `row ${name}`), columns: columns.map((name) => `column ${name}`) };
}

function checkedForTotals(sides: Sides, { header, rowNames }: Matrix): Sides {
  const isRow = TOTAL.test(sides.rows[sides.rows.length - 1]);
  const name = (isRow ? sides.rows : sides.columns).at(-1) ?? '';
  if (!TOTAL.test(name)) return sides;
  const line = isRow ? rowNames?.at(-1)?.line : header?.line;
  throw new InputError(`${quote(name)} would be a player. Remove the totals, or rename the player.`, line);
}

function numbered(prefix: string, count: number): Cell[] {
  return Array.from({ length: count }, (_, i) => ({ text: prefix + (i + 1), line: 1 }));
}

function namesOf(cells: readonly Cell[]): string[] {
  const names = new Set<string>();
  for (const { text, line } of cells) {
    const name = playerName(text);
    if (name === '') throw new InputError('a row or a column of the matrix has no name. Fill it in.', line);
    if (names.has(name)) throw new InputError(`two players are called ${quote(name)}. Rename one.`, line);
    names.add(name);
  }
  return [...names];
}
