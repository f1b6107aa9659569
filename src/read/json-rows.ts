// JSON that is a sheet in all but name: an object of values, a list of lists, or a list of records.
import { InputError } from '../errors.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { quote } from '../text.ts';
import { checkEntryCount, type Path, visitJson } from './json.ts';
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
  checkEntryCount(text);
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

  const setCell = (key: string | number, value: string, line: number): void => {
    const { cells } = rows[rows.length - 1];
    const column = columnOf(key, line);
    if (column >= LIMITS.cells.most) throw pastLimit(LIMITS.cells, 'Solve a smaller game.', line);
    if ((cells[column] ?? value) !== value)
      throw new InputError(`${quote(String(key))} has two values. Remove one.`, line);
    cells[column] = value;
  };
  /** How deep a path leads into the wanted list: 1 to a row, 2 to a cell. */
  const levelOf = (path: Path): number => (depth > 0 && path[0] !== within ? 0 : path.length - depth);
  /** A list within a row is a coalition, or a node that is a tuple. */
  let tuple = { members: [] as string[], line: 0, isList: true };

  visitJson(text, {
    open(path, line) {
      if (levelOf(path) === 2) tuple = { members: [], line, isList: true };
      if (levelOf(path) !== 1) return;
      if (typeof path[depth] === 'number') return addRow([], line);
      const shapes = 'Write {"nodes": [...], "links": [...]} for a graph, or {"A": 1, "A+B": 5} for a table.';
      throw new InputError(`${quote(path[depth])} has no number as its value. ${shapes}`, line);
    },
    value(path, value, line) {
      const level = levelOf(path);
      if (level === 1) addRow(typeof path[depth] === 'string' ? [path[depth], value] : [value], line);
      else if (level === 2) setCell(path[depth + 1], value, line);
      else if (level > 2 && typeof path[depth + 2] === 'number') tuple.members.push(value);
      else if (level > 2 && typeof path[depth + 1] === 'number') {
        throw new InputError(
          'an object stands where a name or a number would. Write each row like ["A", "B", 5].',
          line,
        );
      } else if (level > 2) tuple.isList = false;
    },
    close(path) {
      if (levelOf(path) === 2 && tuple.isList) setCell(path[depth + 1], `(${tuple.members.join(', ')})`, tuple.line);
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
