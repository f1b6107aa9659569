// Graphs in JSON: lists of nodes and of links, as NetworkX, D3, graphology and Cytoscape write them, or each node with
// its neighbours.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { checkJsonCounts, checkMatchCount } from '../counts.ts';
import { MENTIONS_WEIGHT } from '../headings.ts';
import { type Branch, type Item, isBranch, itemAt, lineOf, type Path, visitParts } from '../json.ts';
import { meansNoPair } from '../numbers.ts';
import { Network, type Values } from './network.ts';

/** The keys of the lists, and of the objects that may hold them. */
const LISTS: Path = ['nodes', 'links', 'edges', 'elements'];
const HOLDERS: Path = ['elements', 'graph'];
/** The objects in which an item may keep its attributes. */
const BAGS = ['attributes', 'data', 'metadata', 'properties'];
const NAMES = ['id', 'name', 'source', 'target', 'from', 'to'];
/** A link may be a list: `["Ann", "Bo", 5]`. */
const BY_POSITION = ['source', 'target', 'weight'];
/** A list of links that keep their attributes in an object: `[["Ann", "Bo", {…}]]`, or `[{"data": {…}}]`. */
const LINKS_ALONE = /^\s*\[\s*(?:\[[^[\]{}]*,\s*\{|\{(?:\s*"data"\s*:\s*|(?=[^{}]*"source")[^{}]*:\s*)\{)/;
const FIRST_NEIGHBOUR = /:\s*[[{]\s*(?:"((?:[^"\\]|\\.){0,999})"|([-\d.]+))/;

type Edge = [source: string, target: string, values: Values, line: number];

/** Undefined for JSON that is rows or a table. */
export function readJsonGraph(text: string): Network | undefined {
  if (LINKS_ALONE.test(text)) return readNodeLink(`{"elements": ${text}}`);
  if (!text.trimStart().startsWith('{')) return undefined;
  return (
    (/"(?:links|edges|elements)"/.test(text) ? readNodeLink(text) : undefined) ??
    (/"adjacency"\s*:\s*\[/.test(text) ? readAdjacency(text) : undefined) ??
    (/^\s*\{\s*"(?:[^"\\]|\\.){0,9999}"\s*:\s*[[{]/.test(text) ? readNeighbours(text) : undefined)
  );
}

/** Undefined if the file has no list of links. */
function readNodeLink(text: string): Network | undefined {
  checkMatchCount(text, /"target"\s*:/g);
  const network = new Network(true);
  let hasLinks = false;
  const isList = (path: Path, length: number): boolean =>
    LISTS.includes(path[length - 1]) && (length === 1 || (length === 2 && HOLDERS.includes(path[0])));
  const isItem = (path: Path, opens: boolean): boolean => {
    hasLinks ||= opens && isList(path, path.length) && path.at(-1) !== 'nodes';
    return isList(path, path.length - 1) && (typeof path.at(-1) === 'number' || path.at(-2) !== 'elements');
  };
  visitParts(text, isItem, (item, path, line) => {
    const [list, place] = path.slice(-2);
    if (list === 'nodes' && !isBranch(item)) return network.addNode(item, undefined, line);
    // A list under a key is no link: it may hold a node's neighbours, or a column.
    const values = isBranch(item) && (item.keys || typeof place === 'number') ? valuesOf(item) : [];
    const get = (key: string): string | undefined => values.find(([name]) => name === key)?.[1];
    if (list === 'nodes' || (list === 'elements' && isBranch(item) && get('source') === undefined)) {
      // In graphology's nodes, `key` is the id.
      const id = typeof place === 'string' ? place : get(itemAt(item, 'id') === undefined && get('key') ? 'key' : 'id');
      const name = get('name') ?? get('label');
      // Cytoscape's ids are its own serial numbers.
      return network.addNode((id ?? name ?? String(place)) || name || `node ${place}`, get('SUID') && name, line);
    }
    const keys = get('source') === undefined ? ['from', 'to'] : ['source', 'target'];
    if (keys.some((key) => get(key) !== undefined)) return network.addLink(keys, values, line);
    throw new InputError('a link has no ends. List the links like [{"source": "A", "target": "B"}].', line);
  });
  return hasLinks ? network : undefined;
}

/** The attributes of a node or a link. Its own id or ends stand before those in its bag. */
function valuesOf({ keys, items }: Branch): Values {
  const values: Values = [];
  for (const [i, item] of items.entries()) {
    const key = keys ? keys[i] : (BY_POSITION[i] ?? '');
    if (!isBranch(item)) {
      if (keys || key) values.push([key, item]);
    } else if (!item.keys) {
      // NetworkX writes a node that is a tuple as a list, and R's jsonlite puts each value in one.
      if (item.items[0] && (NAMES.includes(key) || MENTIONS_WEIGHT.test(key)))
        values.push([key, item.items.join(', ')]);
    } else if (!keys || BAGS.includes(key)) {
      for (const value of valuesOf(item))
        if (!(NAMES.includes(value[0]) && keys?.includes(value[0]))) values.push(value);
    } else if (BY_POSITION.includes(key)) {
      // D3 replaces a link's ends by the nodes themselves.
      for (const [name, text] of valuesOf(item)) if (key === 'weight' || name === 'id') values.push([key, text]);
    }
  }
  return values;
}

/** `{"nodes": [{"id": "Ann"}, …], "adjacency": [[{"id": "Bo", "weight": 5}], …]}`. Undefined for any other JSON. */
function readAdjacency(text: string): Network | undefined {
  checkJsonCounts(text, 3);
  const network = new Network();
  const isMirrored = /"directed"\s*:\s*false/.test(text) && /"multigraph"\s*:\s*true/.test(text);
  const [ids, parallel]: [string[], Edge[]] = [[], []];
  let hasLists = false;
  const isItem = (path: Path, opens: boolean): boolean => {
    const isInList = path[0] === 'adjacency' && typeof path[1] === 'number';
    hasLists ||= isInList && opens;
    return isInList ? path.length === 3 : path[0] === 'nodes' && path.length === 2 && opens;
  };
  visitParts(text, isItem, (item, [list, node], line) => {
    if (!isBranch(item))
      throw new InputError('"adjacency" must list each neighbour like {"id": "Bo", "weight": 5}.', line);
    const values = valuesOf(item);
    const id = values.find(([key]) => key === 'id')?.[1] ?? '';
    if (list === 'nodes') return network.addNode(ids[ids.push(id) - 1], undefined, line);
    const edge: Edge = [ids[Number(node)], id, values.filter(([key]) => key !== 'id'), line];
    if (isMirrored) parallel.push(edge);
    else network.addEdge(...edge);
  });
  return hasLists ? withParallel(network, parallel) : undefined;
}

/**
 * An object from each node to its neighbours: `["Bo"]`, `{"Bo": 5}` or `{"Bo": {"weight": 5}}`. A data frame's columns
 * have that shape too, so the result is undefined unless every neighbour is one of the nodes.
 */
function readNeighbours(text: string): Network | undefined {
  // The first neighbour tells most frames without parsing them.
  const [, name, number] = FIRST_NEIGHBOUR.exec(text) ?? [];
  const literal = (name ?? number)?.replace(/[^\w\s]/g, '\\$&');
  if (literal === undefined || !new RegExp(`"${literal}"\\s*:\\s*[[{]`).test(text)) return undefined;
  checkJsonCounts(text, 2, LIMITS.players);
  const network = new Network();
  const [nodes, neighbours, parallel] = [new Map<string, number>(), new Set<string>(), [] as Edge[]];
  let [fits, cells, words] = [true, 0, 0];
  const isNode = ({ length }: Path): boolean => length === 1;
  const add = (node: string, neighbour: Item, edge: Item | undefined, line: number): void => {
    fits &&= neighbour !== '' && !isBranch(neighbour) && neighbours.add(neighbour).size <= LIMITS.players.most;
    if (!fits || isBranch(neighbour)) return;
    if (isBranch(edge)) {
      fits = edge.keys !== undefined || edge.items.length === 0;
      // A multigraph has one more level, which numbers the edges.
      const keyed = edge.items.filter((_, i) => /^\d+$/.test(edge.keys?.[i] ?? '')).filter(isBranch);
      for (const one of keyed) parallel.push([node, neighbour, valuesOf(one), one.line]);
      if (keyed.length === 0) network.addEdge(node, neighbour, valuesOf(edge), line);
    } else if (edge === undefined || (!meansNoPair(edge) && Number(edge) !== 0)) {
      words += Number(edge !== undefined && !/\d|^true$/.test(edge));
      network.addEdge(node, neighbour, edge === undefined ? [] : [['weight', edge]], line);
    }
    cells += Number(typeof edge === 'string');
  };
  visitParts(text, isNode, (entry, [key], line) => {
    nodes.set(`${key}`, line);
    fits &&= isBranch(entry);
    if (!isBranch(entry)) return;
    for (const [i, item] of entry.items.entries())
      add(`${key}`, entry.keys?.[i] ?? item, entry.keys && item, lineOf(entry, i));
  });
  // The rows of a frame whose columns are numbered too.
  const isFrame = 2 * words > cells || (cells === nodes.size * neighbours.size && neighbours.size < nodes.size);
  if (!fits || isFrame || neighbours.size === 0 || ![...neighbours].every((name) => nodes.has(name))) return undefined;
  for (const [id, line] of nodes) network.addNode(id, undefined, line);
  return withParallel(network, parallel);
}

/**
 * An undirected multigraph lists each edge at both its ends, which `--duplicates sum` must not count twice. If any edge
 * has no mirror image, the graph is directed, and all count.
 */
function withParallel(network: Network, edges: readonly Edge[]): Network {
  const unmatched = new Map<string, number>();
  const firsts = edges.filter(([source, target, values]) => {
    const [own, mirror] = [JSON.stringify([source, target, values]), JSON.stringify([target, source, values])];
    const waiting = unmatched.get(mirror) ?? 0;
    if (waiting > 0) unmatched.set(mirror, waiting - 1);
    else if (source !== target) unmatched.set(own, (unmatched.get(own) ?? 0) + 1);
    return waiting === 0;
  });
  for (const edge of [...unmatched.values()].some(Boolean) ? edges : firsts) network.addEdge(...edge);
  return network;
}
