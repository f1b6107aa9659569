// Rows and columns may be an edge list, a matrix or a table of coalitions.
import { InputError } from '../errors.ts';
import type { Game } from '../games/kinds.ts';
import { PairList } from '../games/matching/pair-list.ts';
import { commentWarnings, mayBeRow } from './comments.ts';
import { readEdgeList } from './edge-list.ts';
import { readMatrix } from './matrix.ts';
import { findMatrix } from './matrix-layout.ts';
import { looksNumeric } from './numbers.ts';
import { checkOptionsApply, type ReadOptions } from './options.ts';
import type { Sheet } from './rows.ts';
import { readCoalitions } from './table/coalitions.ts';
import { findLayouts } from './table/layout.ts';
import { findMembership, readMembership } from './table/membership.ts';
import { isTable, mayBeTable } from './table/recognise.ts';

export function readSheet(sheet: Sheet, options: ReadOptions, warnings: string[]): Game {
  if (sheet.rows.take(1).length === 0) {
    const remedy = 'Add one line for each pair, such as Ann,Bo,5.';
    throw new InputError(`the file is empty, apart from comments or separators. ${remedy}`);
  }
  const format = options.format ?? (options.columns && 'edges');
  const list = new PairList('line', options.duplicates, warnings);

  const isMatrix = format === 'matrix' || format === 'two-sided';
  const matrix = isMatrix || (!format && options.weight === undefined) ? findMatrix(sheet, options) : undefined;
  // Coalitions beside several columns of numbers also have the shape of a two-sided market.
  const table = (format ?? 'table') === 'table' && !matrix?.isGraph ? readTable(sheet, options, warnings) : undefined;
  if (table) return table;

  checkOptionsApply(options, format ?? (matrix ? 'matrix' : 'edges'));
  if (matrix || isMatrix) {
    warnings.push(...skippedRows(sheet));
    readMatrix(matrix, list, options);
  } else {
    readEdgeList(sheet, list, options);
  }
  return list.build();
}

function readTable(sheet: Sheet, options: ReadOptions, warnings: string[]): Game | undefined {
  const isKnown = options.format === 'table';
  const membership = options.weight === 'none' ? undefined : findMembership(sheet, options);
  const layouts = !membership?.isSure && (isKnown || mayBeTable(sheet, options)) ? findLayouts(sheet, options) : [];
  const sure = layouts.find((layout) => isTable(layout, options));
  if (!isKnown && !sure && !membership?.isSure) return undefined;
  checkOptionsApply(options, 'table');
  warnings.push(...skippedRows(sheet));
  if (membership && !sure) return readMembership(membership, options, warnings);
  return readCoalitions(sure ?? layouts[0], options, warnings);
}

function skippedRows({ comments }: Sheet): string[] {
  const shaped = comments.filter((row) => mayBeRow(row) && looksNumeric(row.cells[row.cells.length - 1]));
  return commentWarnings(shaped, 'row');
}
