// Where the members of a row's group stand: in one cell, in a cell each, or as ones under their names.

import { InputError } from '../../errors.ts';
import { option } from '../../mention.ts';
import { type Column, chosenAmounts, isFlag, pick } from '../frame/columns.ts';
import type { Frame } from '../frame/frame.ts';
import { areCoalitions } from '../frame/spelling.ts';
import { headsCoalitions, headsPlayers, headsValue, stemOf } from '../headings.ts';
import { looksNumeric } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import type { Row } from '../rows.ts';

const GROUP = /^(?:groups?|members|players|riders|passengers|teams?)$/i;
const JOINED = /[+|;,\t]/;
/** So many cells, spread over the file, show whether a column holds coalitions. */
const SAMPLED = 1000;

export interface Place {
  /** Ragged rows have any length and no columns, and end in the amount: `Ann,Bo,Cy,12`. */
  readonly shape: 'cell' | 'cells' | 'flags' | 'ragged';
  readonly columns: readonly Column[];
}

/** All rows count, and not only the first: a file of rides starts with thousands of single riders. */
export function findPlace(frame: Frame, rows: readonly Row[], options: ReadOptions): Place {
  const { header, columns, labels } = frame;
  const placeIn = (found: readonly Column[]): Place => ({ shape: found.length > 1 ? 'cells' : 'cell', columns: found });
  if (options.columns) return placeIn(options.columns.map((choice) => pick(columns, choice, option('columns'))));

  const cellsOf = ({ index }: Column): string[] => rows.map(({ cells }) => cells[index] ?? '');
  const isText = (cell: string): boolean => cell !== '' && !looksNumeric(cell);
  const chosen = chosenAmounts(columns, options);
  const isIndex = (column: Column): boolean => columns.length > 2 && (column === labels || column.isBookkeeping);
  const free = columns.filter((column) => column !== chosen && (column.holdsNames || !isIndex(column)));
  const texts = free.filter(
    (column) => !(column.holdsNumbers && headsValue(column.heading)) && cellsOf(column).some(isText),
  );
  const joined = texts.filter((column) => cellsOf(column).some((cell) => JOINED.test(cell) && isText(cell)));

  const width = header?.cells.length ?? rows[0].cells.length;
  const isRagged = rows.some(({ cells }) => (header ? width === 2 && cells.length > 2 : cells.length !== width));
  if (isRagged && joined.length === 0 && !chosen) return { shape: 'ragged', columns: [] };

  const isHeaded = ({ heading }: Column): boolean => GROUP.test(heading) || headsCoalitions(heading);
  const holdsGroups = (column: Column): boolean =>
    areCoalitions(cellsOf(column).filter((_, i) => i % Math.ceil(rows.length / SAMPLED) === 0));
  const sure = [joined.filter(isHeaded), joined.filter(holdsGroups)].find(({ length }) => length === 1);
  if (sure) return placeIn(sure);

  const beforeAmount = chosen ? free : free.slice(0, -1);
  if (beforeAmount.length > 1 && joined.length === 0) {
    const headsMember = ({ heading }: Column): boolean =>
      headsPlayers(heading) || headsPlayers(stemOf(heading)) || /^\p{L}\d?$/u.test(heading);
    const areFlags = beforeAmount.every((column) => cellsOf(column).every(isFlag));
    if (header && areFlags) return { shape: 'flags', columns: beforeAmount };
    const areNames = beforeAmount.every((column) => texts.includes(column));
    const areMembers = header ? beforeAmount.every(headsMember) : areNames || (width === 3 && texts.length === 0);
    if (areMembers && !areFlags) return placeIn(beforeAmount);
  }
  const only = [texts, free.filter(isHeaded), beforeAmount].find(({ length }) => length > 0);
  if (only?.length === 1) return placeIn(only);
  const remedy = `Name their column with ${option('columns')}, or one for each member: ${option('columns', [1, 2, 3])}.`;
  throw new InputError(`it is not clear where the groups stand. ${remedy}`, frame.line);
}
