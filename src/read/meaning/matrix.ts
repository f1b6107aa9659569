// Matrices. With the same names on both sides one is a graph, and with other names a two-sided market.

import { InputError } from '../../errors.ts';
import type { Fraction } from '../../exact/fraction.ts';
import type { Game } from '../../games/kinds.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { option } from '../../mention.ts';
import { counted, quote } from '../../text.ts';
import { checkLimit } from '../counts.ts';
import { readFrom } from '../frame/account.ts';
import { isEntry } from '../frame/columns.ts';
import { commentWarnings, type Frame } from '../frame/frame.ts';
import { endInSums, sumWarning } from '../frame/totals.ts';
import { BOOKKEEPING, CORNER, headsAmount, MENTIONS_WEIGHT, namesBothEnds, PLAYER, WEIGHT } from '../headings.ts';
import type { Cell } from '../lines.ts';
import { looksNumeric, meansNoPair, numberReader, sizeOf } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import type { Row } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import { GRADE, type Layout, ReadPairs } from './fit.ts';
import { type Matrix, sameName, sidesOf } from './matrix-sides.ts';

/** So many rows and columns are compared to tell a matrix from a list. */
const COMPARED = 30;
const [AS_MATRIX, AS_MARKET] = [option('format', 'matrix'), option('format', 'two-sided')];
const EITHER = `${AS_MATRIX} for a graph, ${AS_MARKET} for a market`;
const CROSS = /^x$/i;
const TRUE = /^true$/i;
const ZERO = /^[-+]?0*[.,]?0*(?:e[-+]?\d+)?$/i;

/** What the first rows show. */
interface Shape {
  readonly rows: Sequence<Row>;
  readonly sample: readonly Row[];
  /** The names of the first rows, and of all columns. */
  readonly labels: readonly string[] | undefined;
  readonly names: readonly string[] | undefined;
  readonly width: number;
  /** Whether the corner is written as only a matrix's is. */
  readonly hasCorner: boolean;
}

export const fitMatrix: Layout = (frame, options) => {
  const isKnown = options.format !== undefined;
  if (!isKnown && options.weight !== undefined) return undefined;
  const shape = shapeOf(frame, isKnown);
  const { sample, labels, names, width } = shape;
  const entries = sample.map(({ cells }) => cells.slice(labels ? 1 : 0, COMPARED + 1));
  const cells = entries.flat();
  const misfits = cells.filter((cell) => !isEntry(cell)).length;
  if (!isKnown && (width < 2 || 4 * misfits > cells.length)) return wordsInMatrix(frame, shape);

  let all: Cell[] | undefined;
  const firstCells = (): Cell[] => (all ??= firstCellsOf(shape));
  const isSquare = frame.sample.length <= width && firstCells().length === width;
  const isMirrored = isSquare && mirrors(entries);
  const sharesNames = names !== undefined && labels !== undefined && isNamedAlike(labels, names);
  const areNumbered = !labels || !names || names.every((name, i) => sameName(name) === String(i + 1));
  const isGraph = sharesNames || (isMirrored && areNumbered);

  const isPlain = isPlainMatrix(shape, isSquare, isMirrored, sharesNames);
  const hasRepeats = labels !== undefined && new Set(labels).size < labels.length;
  const hasAmounts = names?.some(headsAmount) && !(shape.hasCorner && !labels?.some(looksNumeric));
  if (!isKnown && !isPlain && (misfits > 0 || hasRepeats || sample.length < 2 || hasAmounts)) return undefined;
  // Three rows of three numbers are as likely to be three pairs.
  const isSmallGraph = isSquare && width === 3 && !names && !labels && entries.every((row, i) => isNothing(row[i]));
  const needsSides = (!isSquare && !(labels && names)) || (sharesNames && !isMirrored);
  return {
    grade: isPlain ? (isGraph ? GRADE.certain : GRADE.shaped) : isSmallGraph ? GRADE.sound : GRADE.onRequest,
    format: options.format ?? 'matrix',
    offer: ['a matrix', needsSides ? AS_MARKET : labels && names ? AS_MATRIX : EITHER],
    read(warnings) {
      const matrix = {
        line: frame.header?.line,
        firsts: firstCells(),
        hasLabels: Boolean(labels),
        names,
        width,
        isGraph,
      };
      return readMatrix(frame, shape, matrix, options, warnings);
    },
  };
};

/** A market that has a column of notes. */
function wordsInMatrix({ columns, line }: Frame, { hasCorner }: Shape): InputError | undefined {
  const words = columns.slice(1).find(({ holdsNames }) => holdsNames);
  if (!hasCorner || !words || !columns[0].holdsNames || !columns[1].holdsNumbers || !columns[2]?.holdsNumbers)
    return undefined;
  return new InputError(`the column ${words.name} holds no numbers. If this is a matrix, remove that column.`, line);
}

function shapeOf(frame: Frame, isKnown: boolean): Shape {
  // A data frame numbers its rows, though a column names them.
  const hasIndex = frame.labels?.countsRows && frame.columns[1]?.holdsNames && !frame.columns[1].cells.some(isEntry);
  const inner = (row: Row): Row => (hasIndex ? { line: row.line, cells: row.cells.slice(1) } : row);
  const sample = frame.sample.slice(0, COMPARED).map(inner);
  const body = { rows: frame.rows.map(inner), sample };
  const firsts = sample.map(({ cells }) => cells[0] ?? '');
  const hasWords =
    !firsts.every((first) => isEntry(first) && !/^(?:x|no|yes)$/i.test(first)) &&
    !(CROSS.test(firsts[0]) && firsts.slice(1).every(isEntry));
  if (!frame.header) {
    const width = frame.columns.length - Number(hasWords);
    return { ...body, labels: hasWords ? firsts : undefined, names: undefined, width, hasCorner: false };
  }
  const headings = inner(frame.header).cells;
  const [corner, ...rest] = headings;
  const hasCorner = corner === '' || CORNER.test(corner);
  const headsNames = isKnown && (PLAYER.test(corner) || BOOKKEEPING.test(corner)) && !PLAYER.test(rest[0]);
  return hasCorner || hasWords || headsNames || firsts.every((first, i) => first === rest[i])
    ? { ...body, labels: firsts, names: rest, width: rest.length, hasCorner }
    : { ...body, labels: undefined, names: headings, width: headings.length, hasCorner };
}

/** By row. The same pass refuses a matrix past the limits, long before its numbers would be read. */
function firstCellsOf({ rows, labels }: Shape): Cell[] {
  const firsts: Cell[] = [];
  let pairs = 0;
  rows.each(({ cells, line }) => {
    checkLimit(firsts.push({ text: cells[0] ?? '', line }), LIMITS.players);
    for (let i = labels ? 1 : 0; i < cells.length; i++) if (!isNothing(cells[i])) pairs++;
    if (pairs > LIMITS.pairs.most) throw pastLimit(LIMITS.pairs, 'Keep one triangle, or solve a smaller game.', line);
  });
  return firsts;
}

function isNothing(cell = ''): boolean {
  return !(cell[0] >= '1' && cell[0] <= '9') && (meansNoPair(cell) || ZERO.test(cell) || CROSS.test(cell));
}

/** Whether the diagonal is empty, and each other number equals its mirror image or has none. */
function mirrors(grid: readonly (readonly string[])[]): boolean {
  const at = (i: number, j: number): string =>
    isNothing(grid[i][j]) ? '' : grid[i][j].replace(/([.,]\d*?)0*$/, '$1').replace(/[.,]$/, '');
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

function isPlainMatrix(shape: Shape, isSquare: boolean, isMirrored: boolean, sharesNames: boolean): boolean {
  const { labels, names, width, hasCorner } = shape;
  if (!names) return isMirrored && width > (labels ? 2 : 3);
  if (namesBothEnds(names) || names.some((name) => WEIGHT.test(name))) return false;
  if (!labels) return isMirrored && width > 2 && !names.some((name) => MENTIONS_WEIGHT.test(name));
  if (new Set(labels).size < labels.length && !(sharesNames && hasCorner)) return false;
  // A data frame's rows are numbered too, and so are its columns if they have no names.
  if (labels.every(looksNumeric)) return isMirrored ? width > 2 || sharesNames : sharesNames && width > 3;
  return (sharesNames && (isSquare || width > 2)) || (hasCorner && width > 1 && !names.some(headsAmount));
}

function readMatrix(frame: Frame, shape: Shape, matrix: Matrix, options: ReadOptions, warnings: string[]): Game {
  warnings.push(...commentWarnings(frame));
  const list = new ReadPairs(options, warnings);
  const [labels, names] = sidesOf(matrix, options.format === 'two-sided');
  const [rows, columns] = [labels, names].map((side) => side.map((name) => list.player(name)));
  const first = Number(matrix.hasLabels);
  const weights = shape.rows.flatMap(({ cells, line }) => cells.slice(first).map((text) => ({ text, line })));
  const { separator } = frame.grid;
  const read = numberReader(weights, { ...options, noun: 'weight', separator, warnings });
  const weightIn = (column: number, text: string, line: number): Fraction => {
    try {
      return read(TRUE.test(text) ? '1' : text, line);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw error.saying(error.text.replace(':', () => `, column ${quote(names[column])}:`));
    }
  };
  // Blanks at the end of a row are dropped, but blanks between spaces cannot be seen at all.
  const mayBeShort =
    separator !== ' ' || shape.sample.every((row, i) => i === 0 || row.cells.length > shape.sample[i - 1].cells.length);

  let row = 0;
  shape.rows.each(({ cells, line }) => {
    const found = cells.length - first;
    if (found > columns.length || (found < columns.length && !mayBeShort)) {
      const cause = `there are ${counted(found, 'number')} for ${counted(columns.length, 'column')}`;
      const remedy = 'Give each column one, and put a name that contains the separator in double quotes.';
      throw new InputError(`${cause}. ${remedy}`, line);
    }
    for (let column = 0; column < found; column++) {
      const text = cells[column + first];
      if (meansNoPair(text) || (rows[row] === columns[column] && CROSS.test(text))) continue;
      const weight = weightIn(column, text, line);
      if (weight.numerator !== 0n) list.add(rows[row], columns[column], weight, line);
    }
    row++;
  });
  const bare = matrix.isGraph ? undefined : shape.rows.find(({ cells }) => cells.length === first);
  if (bare) warnings.push(`line ${bare.line} has no numbers, and was read as the player ${quote(bare.cells[0])}.`);
  if (!matrix.isGraph && frame.sample.length === rows.length) {
    const all = shape.rows.take(Infinity);
    const at = ({ cells }: Row, column: number): number => sizeOf(cells[first + column], read.decimal);
    const down = Sequence.of(names).map((_, column) => all.map((row) => at(row, column)));
    const across = Sequence.of(all).map((row) => names.map((_, column) => at(row, column)));
    if (endInSums(down)) warnings.push(sumWarning(labels[row - 1], all[row - 1].line));
    if (endInSums(across)) warnings.push(sumWarning(names[names.length - 1], frame.line));
  }
  const kind = names.some((name) => name === labels[0] || name === labels[1]) ? 'a graph' : 'a two-sided market';
  const size = `${counted(rows.length, 'row')} by ${counted(columns.length, 'column')}`;
  return readFrom(frame, list.build(), `the matrix of ${kind}, ${size}`, read);
}
