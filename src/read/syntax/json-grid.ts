// JSON that is rows and columns: lists, records, an object of values, a data frame in any of pandas' orients, or any
// of those inside an object that says more about it.
import { InputError } from '../../errors.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { quote } from '../../text.ts';
import { checkJsonCounts, checkLimit } from '../counts.ts';
import { COUNT, headsCost, isHeading } from '../headings.ts';
import { type Branch, type Item, isBranch, itemAt, lineOf, type Path, visitParts } from '../json.ts';
import { type Grid, numbered, numberIn, type Row, rowOf, withHeader } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import { isJsonLines } from './format.ts';

type Entry = readonly [key: string, value: Branch];

const PLAYERS_KEY = /^(?:players|player_?(?:names|labels)|labels|names|agents|N)$/i;
const REMARKS_KEY = /^(?:warnings|meta(?:data)?|info|schema|notes|tags|description|comments?)$/i;
const KIND_KEY = /^(?:(?:game_?)?(?:type|kind)|game|sense)$/i;
const NEXT_LINE_OF_JSON = /(?<=[}\]])[ \t]*\n(?=\s*[{[])/g;
const NEEDS_QUOTES = /[,'"()[\]{}\\]/;
const SHAPES = 'Write {"nodes": [...], "links": [...]} for a graph, or {"A": 1, "A+B": 5} for a table.';

/** `wanted` is the key of the rows, if the file is an object that has it. */
export function jsonGrid(text: string, wanted?: string): Grid {
  const json = isJsonLines(text) ? `[${text.trimEnd().replace(NEXT_LINE_OF_JSON, ',\n')}]` : text;
  checkJsonCounts(json, 1);
  const roots: Item[] = [];
  const isRoot = ({ length }: Path): boolean => length === 0;
  visitParts(json, isRoot, (item) => roots.push(item));
  const root = roots[0] as Branch;
  const part = wanted === undefined ? undefined : childOf(root, wanted);
  return gridOf(part && (part.keys || part.items.every(isBranch)) ? part : root, undefined);
}

function childOf(branch: Branch, key: string): Branch | undefined {
  const item = itemAt(branch, key);
  return isBranch(item) ? item : undefined;
}

/** Whether it holds only what a cell can: values, and lists of them. */
function isFlat({ items }: Branch): boolean {
  return items.every((item) => !isBranch(item) || (!item.keys && !item.items.some(isBranch)));
}

function gridOf(branch: Branch, players: readonly string[] | undefined): Grid {
  const { keys, items } = branch;
  if (!keys) return { ...listGrid(branch, players), players };
  const entries = keys.flatMap((key, i): Entry[] => (isBranch(items[i]) ? [[key, items[i]]] : []));
  if (entries.length === 0) return keyedGrid(branch, players);

  const [data, columns, index] = ['data', 'columns', 'index'].map((key) => childOf(branch, key));
  if (data && !data.keys && (columns || index)) return splitGrid(data, columns, index);
  if (data && childOf(branch, 'schema')) return listGrid(data, players, 'index');
  const isFrame = entries.length === keys.length && !keys.some((key) => REMARKS_KEY.test(key));
  return (isFrame ? frameGrid(entries, players) : undefined) ?? wrappedGrid(branch, entries, players);
}

/** An object that holds the rows under one key, and remarks under the others. */
function wrappedGrid(wrapper: Branch, entries: readonly Entry[], known: readonly string[] | undefined): Grid {
  const { keys = [], items } = wrapper;
  const list = entries.find(([key, value]) => PLAYERS_KEY.test(key) && !value.keys && !value.items.some(isBranch));
  const players = (list?.[1].items as string[] | undefined) ?? known;
  const parts = entries.filter((entry) => entry !== list && !REMARKS_KEY.test(entry[0]) && entry[1].items.length > 0);
  const named = parts.length > 1 ? parts.filter(([key]) => isHeading(key) || key === 'data') : parts;
  const isCost = keys.some((key, i) => {
    const item = items[i];
    if (isBranch(item)) return named.length === 1 && item === named[0][1] && headsCost(key);
    return KIND_KEY.test(key) ? headsCost(item) : headsCost(key) && item === 'true';
  });
  if (parts.length === 0 && list && keys.length > entries.length) return keyedGrid(wrapper, players);

  const frame = parts.length > 1 ? frameGrid(parts, players) : undefined;
  // Beside a count of 3, the key 7 is the bit mask of all players.
  const count = Number(items[keys.findIndex((key) => COUNT.test(key))]);
  const hasMasks = count > 1 && named[0]?.[1].keys?.includes(String(2 ** count - 1));
  const names = players ?? (hasMasks ? numbered(count) : undefined);
  const grid = frame ?? (named.length === 1 ? gridOf(named[0][1], names) : undefined);
  if (grid) return { ...grid, isCost: isCost || grid.isCost };
  const [key, { line }] = parts[1] ?? entries[0];
  const cause = parts.length > 1 ? `${quote(parts[0][0])} and ${quote(key)} could each be` : `${quote(key)} is not`;
  throw new InputError(`${cause} a game. Keep one in the file. ${SHAPES}`, line);
}

function keyedGrid(branch: Branch, players: readonly string[] | undefined): Grid {
  const rows = (branch.keys ?? []).flatMap((key, i) => {
    const item = branch.items[i];
    return isBranch(item) ? [] : [rowOf([key, item], lineOf(branch, i))];
  });
  return { rows: Sequence.of(rows), isKeyed: true, hasHeader: false, players };
}

/** Values, lists, or records under a header of their keys. The key `corner` holds the labels of the rows. */
function listGrid(list: Branch, players: readonly string[] | undefined, corner?: string): Grid {
  const columns = new Map<string, number>();
  const rows = list.items.map((item, i) => {
    if (!isBranch(item)) return rowOf([item], lineOf(list, i));
    checkLimit(item.items.length, LIMITS.cells);
    const cells: string[] = [];
    item.items.forEach((value, place) => {
      const key = item.keys?.[place];
      if (isBranch(value) && value.keys) {
        if (key !== undefined) return;
        throw new InputError('an object stands where a cell would. Write rows like ["A", "B", 5].', value.line);
      }
      setCell(cells, key === undefined ? place : numberIn(columns, key), cellOf(value, players), key, item.line);
      checkLimit(columns.size, LIMITS.columns, item.line);
    });
    return rowOf(cells, item.line);
  });
  const body = Sequence.of(rows).filter(({ cells }) => cells.length > 0);
  if (columns.size === 0) return { rows: body };
  const headings = [...columns.keys()].map((key, i) => (i === 0 && key === corner ? '' : key));
  return { rows: withHeader({ line: rows[0].line, cells: headings }, body), hasHeader: true };
}

/** pandas' `split`: the headings, the labels of the rows, and the cells. */
function splitGrid(data: Branch, columns: Branch | undefined, index: Branch | undefined): Grid {
  const texts = (item: Item): string[] => (isBranch(item) ? item.items : [item]).map((cell) => cellOf(cell));
  if (index && index.items.length !== data.items.length) {
    throw new InputError('"index" and "data" differ in length. Export the frame again.', index.line);
  }
  const label = (i: number): string[] => (index ? [cellOf(index.items[i])] : []);
  const rows = Sequence.of(data.items.map((item, i) => rowOf([...label(i), ...texts(item)], lineOf(data, i))));
  if (!columns) return { rows, isKeyed: true, hasHeader: false };
  const header = rowOf([...(index ? [''] : []), ...texts(columns)], columns.line);
  return { rows: withHeader(header, rows), hasHeader: true };
}

/** An object of columns, or one of rows. Undefined if the entries are not alike. */
function frameGrid(entries: readonly Entry[], players: readonly string[] | undefined): Grid | undefined {
  const [[, first]] = entries;
  const outer = entries.map(([key]) => key);
  if (!entries.every(([, value]) => isFlat(value) && !value.keys === !first.keys)) return undefined;
  const listsPlayers = first.keys?.some((key, i) => PLAYERS_KEY.test(key) && isBranch(first.items[i]));
  if (entries.length === 1 && listsPlayers) return undefined;
  // Lists under names that are no headings may be neighbours, or several vectors.
  const areColumns = outer.some(isHeading) && entries.every(([, { items }]) => items.length === first.items.length);
  if (!first.keys && !(areColumns && entries.length > 1)) return undefined;

  const inner = new Map<string, number>();
  for (const [, { keys = [] }] of entries) for (const key of keys) numberIn(inner, key);
  const isTurned = first.keys !== undefined && listsRows(outer, [...inner.keys()]);
  const headings = isTurned ? [...inner.keys()] : outer;
  const labels = isTurned ? outer : first.keys && [...inner.keys()];
  if (headings.length * (labels?.length ?? 0) > LIMITS.bytes.most / 8) throw pastLimit(LIMITS.pairs, 'List the pairs.');

  const rows: { line: number; cells: string[] }[] = [];
  entries.forEach(([, branch], i) => {
    branch.items.forEach((item, place) => {
      const key = branch.keys?.[place];
      const j = key === undefined ? place : (inner.get(key) as number);
      const [row, column] = isTurned ? [i, j] : [j, i];
      const line = lineOf(branch, place);
      rows[row] ??= { line, cells: labels ? [labels[row]] : [] };
      setCell(rows[row].cells, column + (labels ? 1 : 0), cellOf(item, players), key, line);
    });
  });
  const header = { line: first.line, cells: labels ? ['', ...headings] : headings };
  const body = rows.flatMap(({ cells, line }): Row => rowOf(cells, line));
  return { rows: withHeader(header, Sequence.of(body)), hasHeader: true, players };
}

/** Whether the outer keys label rows, as in pandas' `index`. By default they head columns. */
function listsRows(outer: readonly string[], inner: readonly string[]): boolean {
  const [outerNumbers, innerNumbers] = [outer, inner].map((keys) => keys.every((key) => /^\d+$/.test(key)));
  if (outerNumbers !== innerNumbers) return outerNumbers;
  if (outerNumbers) return outer.length > inner.length;
  return inner.some(isHeading) && !outer.some(isHeading);
}

function setCell(cells: string[], column: number, text: string, key: string | undefined, line: number): void {
  if ((cells[column] ?? text) !== text) throw new InputError(`${quote(key ?? '')} has two values. Remove one.`, line);
  cells[column] = text;
}

/** A list is a coalition, or a node that is a tuple. Quotes keep its members whole, and are sure to for a coalition. */
function cellOf(item: Item, players?: readonly string[]): string {
  if (!isBranch(item)) return item;
  const spelt = (member: Item): string =>
    isBranch(member) || !(players || NEEDS_QUOTES.test(member)) ? cellOf(member) : JSON.stringify(member);
  return `(${item.items.map(spelt).join(', ')})`;
}
