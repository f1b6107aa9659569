// Who owns the nodes of a graph, or the stops of a tour: a node and its owner in each row.
import { loadHighs } from '../engines/highs.ts';
import { InputError } from '../errors.ts';
import type { Game } from '../games/kinds.ts';
import { checkOwnable, type OwnerRow, ownerGameFromRows } from '../games/owners.ts';
import { routesOf } from '../games/routes.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import type { Column } from './frame/columns.ts';
import { type Frame, frameOf } from './frame/frame.ts';
import type { ReadOptions } from './options.ts';
import { type Grid, playerName, type Row, rowOf } from './rows.ts';
import { Sequence } from './sequence.ts';
import { type Content, gridOf, openSource, unpack } from './syntax/source.ts';

const NODE = /^(?:node|vertex|pair|player|id|name|stop|place|customer)/i;
const OWNER = /^(?:owner|country|company|hospital|carrier)/i;
/** `{"North": ["Ann", "Bo"]}`, but not a data frame's columns. */
const LISTS_OF_NODES = /^\s*\{\s*"(?!(?:nodes?|owners?|columns|index|data)")[^"]*"\s*:\s*\[/;

/** With fewer owners, the table of a game that did not need HiGHS is quicker than loading it. */
const LEAST_FOR_HIGHS = 10;

/** The game among the owners that a file names. `name` is the file's, for warnings about it. */
export async function readOwnerGame(
  game: Game,
  content: Content,
  { name, sheet, onProgress }: Pick<ReadOptions, 'name' | 'sheet' | 'onProgress'>,
): Promise<Game> {
  const found: string[] = [];
  const rows = await readOwners(
    content,
    checkOwnable(game).players,
    { sheet, depot: routesOf(game)?.places.names.at(-1) },
    found,
  );
  const needsHighs = game.family === 'groups' && new Set(rows.map(({ owner }) => owner)).size >= LEAST_FOR_HIGHS;
  const warnings = found.map((text) => (name ? `${name}: ${text}` : text));
  return ownerGameFromRows(game, rows, 'line', {
    onProgress,
    warnings,
    highs: needsHighs ? await loadHighs() : undefined,
  });
}

/** `nodes` are the graph's players. The row of a `depot` is passed over. What is assumed about the file's encoding is added to `warnings`. */
export async function readOwners(
  content: Content,
  nodes: readonly string[],
  { sheet, depot }: Pick<ReadOptions, 'sheet'> & { readonly depot?: string | undefined } = {},
  warnings: string[] = [],
): Promise<OwnerRow[]> {
  const source = await openSource(await unpack(content), { sheet, topic: 'owners' }, warnings);
  const isByOwner = typeof source === 'string' && LISTS_OF_NODES.test(source);
  const grid = isByOwner ? await gridByOwner(source) : await gridOf(source, 'owners');
  const known = new Set([...nodes, depot]);
  const isKnown = (cell: string): boolean => known.has(playerName(cell));
  const frame = frameOf(grid, { isKnown });
  const [node, owner] = findColumns(frame, isKnown);

  const found: OwnerRow[] = [];
  frame.rows.each(({ cells, line }) => {
    const names = [cells[node], cells[owner]].map((cell) => playerName(cell ?? ''));
    if (names[0] === depot) return;
    if (names.includes('') || cells.length > Math.max(frame.header?.cells.length ?? 0, node + 1, owner + 1)) {
      const remedy = 'Write them as in Ann,North, and put a name that contains the separator in double quotes.';
      throw new InputError(`expected a node and its owner. ${remedy}`, line);
    }
    found.push({ node: names[0], owner: names[1], place: line });
  });
  return found;
}

async function gridByOwner(text: string): Promise<Grid> {
  const rows: Row[] = [];
  (await import('./json.ts')).visitJson(text, {
    value(path, node, line) {
      if (path.length !== 2 || typeof path[1] !== 'number') {
        throw new InputError('expected a list of nodes for each owner. Write it like {"North": ["Ann", "Bo"]}.', line);
      }
      if (rows.push(rowOf([node, String(path[0])], line)) > LIMITS.players.most) {
        throw pastLimit(LIMITS.players, 'List each node once.', line);
      }
    },
  });
  return { rows: Sequence.of(rows), hasHeader: false, isKeyed: true };
}

/** The places of the nodes and of the owners in a row. */
function findColumns(
  { columns, labels, header, width, line, grid }: Frame,
  isKnown: (cell: string) => boolean,
): [number, number] {
  const owner =
    columns.find(({ heading }) => /^owners?$/i.test(heading)) ?? columns.find(({ heading }) => OWNER.test(heading));
  const headed = columns.filter((column) => column !== owner && NODE.test(column.heading));
  const holdsNodes = ({ cells }: Column): boolean => cells.length > 0 && cells.every(isKnown);
  const node = headed.find(holdsNodes) ?? headed[0];
  if (node && owner) return [node.index, owner.index];

  const hasIndex =
    width === 3 && (labels !== undefined || (!header && columns[0].countsRows && holdsNodes(columns[1])));
  if (width > 2 && !hasIndex && header) {
    throw new InputError('there are more than two columns. Head those that count "node" and "owner".', line);
  }
  const first = Number(hasIndex);
  const [a, b] = columns.slice(first);
  const isOnce = ({ cells }: Column): boolean => new Set(cells).size === cells.length;
  // Owners may be numbered like the nodes, but only they are listed twice.
  const holdsOwners = (): boolean =>
    a.holdsNumbers ? header !== undefined && isOnce(b) && !isOnce(a) : !a.cells.some(isKnown);
  const isTurned =
    b !== undefined &&
    !grid.isKeyed &&
    (a === owner ? !OWNER.test(b.heading) : a !== node && holdsNodes(b) && holdsOwners());
  return isTurned ? [first + 1, first] : [first, first + 1];
}
