// JSON that is a sheet in all but name: an object of values, a list of lists, or a list of records.
import { InputError } from '../errors.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { quote } from '../text.ts';
import { visitJson } from './json.ts';
import { type Row, rowOf } from './rows.ts';

export interface JsonRows {
  /** Those of a list of records start with a header of its keys. */
  readonly rows: Row[];
  /** Whether the file is one object, whose keys and values are the two columns. */
  readonly isObject: boolean;
  readonly hasHeader: boolean;
}

/** `within` is the key of the list that is wanted, if the file is an object that has it. */
export function jsonRows(text: string, within?: string): JsonRows {
  const isObject = text.trimStart().startsWith('{');
  const depth = isObject && within !== undefined ? 1 : 0;
  const rows: { line: number; cells: string[] }[] = [];
  const columns = new Map<string, number>();
  const addRow = (cells: string[], line: number): void => {
    if (rows.push({ line, cells }) > LIMITS.pairs.most) throw pastLimit(LIMITS.pairs, 'Solve a smaller game.', line);
  };
  const columnOf = (key: string | number, line: number): number => {
    if (typeof key === 'number') return key;
    if (!columns.has(key)) columns.set(key, columns.size);
    if (columns.size > LIMITS.columns.most) throw pastLimit(LIMITS.columns, 'Write fewer keys.', line);
    return columns.get(key) as number;
  };

  visitJson(text, {
    open(path, line) {
      if (path.length !== depth + 1 || (depth > 0 && path[0] !== within)) return;
      if (typeof path[depth] === 'number') return addRow([], line);
      const shapes = 'Write {"nodes": [...], "links": [...]} for a graph, or {"A": 1, "A+B": 5} for a table.';
      throw new InputError(`${quote(path[depth])} has no number as its value. ${shapes}`, line);
    },
    value(path, value, line) {
      if (path.length <= depth || (depth > 0 && path[0] !== within)) return;
      if (path.length === depth + 1)
        return addRow(typeof path[depth] === 'string' ? [path[depth], value] : [value], line);
      const { cells } = rows[rows.length - 1];
      const column = columnOf(path[depth + 1], line);
      if (column >= LIMITS.cells.most) throw pastLimit(LIMITS.cells, 'Solve a smaller game.', line);
      // A list within a row is a coalition.
      if (path.length === depth + 2) cells[column] = value;
      else if (typeof path[depth + 2] === 'number')
        cells[column] = `${cells[column] ?? ''}${cells[column] ? '+' : ''}${value}`;
    },
  });
  const hasHeader = columns.size > 0;
  const all = hasHeader ? [{ line: rows[0].line, cells: [...columns.keys()] }, ...rows] : rows;
  const filled = all.map(({ cells, line }) =>
    rowOf(
      Array.from(cells, (cell) => cell ?? ''),
      line,
    ),
  );
  return { rows: filled.filter(({ cells }) => cells.length > 0), isObject: isObject && depth === 0, hasHeader };
}
