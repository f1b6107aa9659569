// Edge lists: two names and a weight in each row.
import { InputError } from '../errors.ts';
import { fraction } from '../exact/fraction.ts';
import type { PairList } from '../games/matching/pair-list.ts';
import { quote } from '../text.ts';
import { type Columns, findColumns } from './columns.ts';
import { commentWarnings, mayBeRow } from './comments.ts';
import { type Body, checkWidth, findBody } from './header.ts';
import { looksNumeric, numberReader } from './numbers.ts';
import type { ReadOptions } from './options.ts';
import { refuseOtherTables } from './other-tables.ts';
import { cellsIn, playerName, type Row, type Sheet } from './rows.ts';
import type { Sequence } from './sequence.ts';

const ONE = fraction(1n);

export function readEdgeList({ rows, comments, separator }: Sheet, list: PairList, options: ReadOptions): void {
  const body = findBody(rows, options.header, list.warnings);
  if (body.sample.length === 0) {
    const remedy = 'Add one line for each pair, such as Ann,Bo,5.';
    throw new InputError(`the file is empty below its header. ${remedy}`, body.header?.line);
  }
  if (options.format === undefined && options.columns === undefined) refuseOtherTables(body, rows, list.warnings);

  const columns = findColumns(body, options, list.warnings);
  const { ends, weight } = columns;
  const read = numberReader(cellsIn(body.pairs, weight ?? 0), { noun: 'weight', decimal: options.decimal, separator });
  body.pairs.each((row) => {
    const { cells, line } = row;
    if (cells.length > body.width) {
      checkWidth(row);
      const cause = `there are ${cells.length} cells where ${body.width} are expected`;
      const advice = 'Put a name or a number that contains the separator in double quotes, and head every column.';
      throw new InputError(`${cause}. ${advice}`, line);
    }
    const u = list.player(nameIn(cells[ends[0]], line), line);
    const v = list.player(nameIn(cells[ends[1]], line), line);
    list.add(u, v, weight === undefined ? ONE : read(cells[weight] ?? '', line), line);
  });
  checkComments(comments, body, columns, list);
}

function nameIn(cell: string | undefined, line: number): string {
  const name = playerName(cell ?? '');
  if (name !== '') return name;
  const remedy =
    'Write two names on the line, with the same separator as on the others, or start it with # to skip it.';
  throw new InputError(`a player's name is missing. ${remedy}`, line);
}

/** A comment that has the shape of a pair was switched off on purpose, or has a player whose name starts with #. */
function checkComments(comments: Sequence<Row>, { width }: Body, { weight }: Columns, list: PairList): void {
  const shaped = comments.filter(
    (row) =>
      mayBeRow(row) && row.cells.length <= width && (weight === undefined || looksNumeric(row.cells[weight] ?? '')),
  );
  const named = shaped.find(({ cells }) => list.has(cells[0]));
  if (named) {
    const remedy = 'Put the name in double quotes if the line is a pair, or a space after the mark if it is a comment.';
    throw new InputError(`this looks like a comment, but ${quote(named.cells[0])} is a player. ${remedy}`, named.line);
  }
  list.warnings.push(...commentWarnings(shaped, 'pair'));
}
