// Who owns the nodes of a graph: a node and its owner in each row.
import { InputError } from '../errors.ts';
import type { OwnerRow } from '../games/owners.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { isJson } from './find-format.ts';
import { checkLineCount, MOST_TITLE_ROWS } from './lines.ts';
import { playerName, type Row, rowOf, sheetOf, splitRows } from './rows.ts';
import { type Content, openSource, unpack } from './source.ts';

const NODE = /^(?:node|vertex|pair|player|id|name)/i;
const OWNER = /^(?:owner|country|company|hospital)/i;

/** `nodes` are the graph's players. The rows above the first of them are a title and a header. */
export async function readOwners(content: Content, nodes: readonly string[]): Promise<OwnerRow[]> {
  const { text, separator } = await openSource(await unpack(content), {}, []);
  checkLineCount(text);
  const { rows } = isJson(text) ? sheetOf(await rowsOfJson(text)) : await splitRows(text, separator);
  const known = new Set(nodes);
  const top = rows.take(MOST_TITLE_ROWS);
  const isHeader = ({ cells }: Row): boolean =>
    cells.some((cell) => NODE.test(cell)) && cells.some((cell) => /^owners?$/i.test(cell));
  const firstNode = top.findIndex((row) => !isHeader(row) && row.cells.some((cell) => known.has(playerName(cell))));
  const start = firstNode < 0 ? Number(top.length > 0 && isHeader(top[0])) : firstNode;
  const header = top[start - 1]?.cells ?? [];
  const [node, owner] = findColumns(header, top[start - 1]?.line);

  // An unknown node in the first rows must not pass for a header: its owner gives it away.
  const isOwner = (name: string): boolean => rows.skip(start).some(({ cells }) => cells[owner] === name);
  const stray = top.slice(0, start).findIndex(({ cells }) => cells.length > 1 && isOwner(cells[owner]));
  const found: OwnerRow[] = [];
  rows.skip(stray < 0 ? start : stray).each(({ cells, line }) => {
    const names = [cells[node], cells[owner]].map((cell) => playerName(cell ?? ''));
    if (names.includes('') || cells.length > Math.max(header.length, 2)) {
      const remedy = 'Write them as in Ann,North, and put a name that contains the separator in double quotes.';
      throw new InputError(`expected a node and its owner. ${remedy}`, line);
    }
    found.push({ node: names[0], owner: names[1], place: line });
  });
  return found;
}

/** Beside rows and an object from node to owner, JSON may list each owner's nodes: `{"North": ["Ann", "Bo"]}`. */
async function rowsOfJson(text: string): Promise<Row[]> {
  if (!/^\s*\{\s*"[^"]*"\s*:\s*\[/.test(text)) return (await import('./json-rows.ts')).jsonRows(text).rows;
  const rows: Row[] = [{ line: 1, cells: ['node', 'owner'] }];
  (await import('./json.ts')).visitJson(text, {
    value(path, node, line) {
      if (path.length !== 2 || typeof path[1] !== 'number') {
        throw new InputError('expected a list of nodes for each owner. Write it like {"North": ["Ann", "Bo"]}.', line);
      }
      if (rows.push(rowOf([node, String(path[0])], line)) > LIMITS.players.most + 1) {
        throw pastLimit(LIMITS.players, 'List each node once.', line);
      }
    },
  });
  return rows;
}

/** The columns of the nodes and of the owners. */
function findColumns(header: readonly string[], line: number | undefined): [number, number] {
  const owner = header.findIndex((heading) => OWNER.test(heading));
  const node = header.findIndex((heading) => NODE.test(heading));
  if (node >= 0 && owner >= 0) return [node, owner];
  if (header.length <= 2) return owner === 0 && header.length === 2 && !OWNER.test(header[1]) ? [1, 0] : [0, 1];
  if (header.length === 3 && header[0] === '') return [1, 2];
  throw new InputError('there are more than two columns. Head those that count "node" and "owner".', line);
}
