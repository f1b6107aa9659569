// Graphs in JSON that list each node's neighbours, as NetworkX writes them.
import { InputError } from '../../errors.ts';
import { LIMITS, type Limit, pastLimit } from '../../limits.ts';
import { type Path, visitJson } from '../json.ts';
import { meansNoPair } from '../numbers.ts';
import { Network } from './network.ts';

const FIRST_NEIGHBOUR = /:\s*[[{]\s*(?:"((?:[^"\\]|\\.){0,999})"|([-\d.]+))/;
/** After a colon: a matrix's entry that is no pair. */
const NO_PAIR = /\s*(?:""|"?(?:-?[0.]+|[-–—]|null|false|n\/?a|nan)"?)\s*[,}]/iy;
const EMPTY_LIST = /\s*\]/y;

/** `{"nodes": [{"id": "Ann"}, …], "adjacency": [[{"id": "Bo", "weight": 5}], …]}`. Undefined for any other JSON. */
export function readAdjacency(text: string): Network | undefined {
  if (limitPassed(text, 3) === LIMITS.pairs) throw pastLimit(LIMITS.pairs, 'Solve a smaller game.');
  const network = new Network();
  const isMirrored = /"directed"\s*:\s*false/.test(text) && /"multigraph"\s*:\s*true/.test(text);
  const parallel = new ParallelEdges(network);
  const ids: string[] = [];
  let values: [string, string][] = [];
  let [id, start]: [string[], number] = [[], 0];
  let hasLists = false;
  const depthOf = ([list]: Path): number => (list === 'nodes' ? 2 : list === 'adjacency' ? 3 : Infinity);

  visitJson(text, {
    open(path, line) {
      hasLists ||= path.length === 2 && path[0] === 'adjacency' && typeof path[1] === 'number';
      if (path.length === depthOf(path)) [id, values, start] = [[], [], line];
    },
    value(path, value, line) {
      if (path[0] === 'adjacency' && path.length === 3 && typeof path[1] === 'number') {
        throw new InputError('"adjacency" must list each neighbour like {"id": "Bo", "weight": 5}.', line);
      }
      const key = path[depthOf(path)];
      // NetworkX writes a node that is a tuple as a list.
      if (key === 'id') id.push(value);
      else if (path.length === depthOf(path) + 1) values.push([String(key), value]);
    },
    close(path) {
      if (path.length !== depthOf(path)) return;
      if (path[0] === 'adjacency') {
        (isMirrored ? parallel : network).addEdge(ids[Number(path[1])], id.join(', '), values, start);
        return;
      }
      ids.push(id.join(', '));
      network.addNode(ids.at(-1), undefined, start);
    },
  });
  parallel.finish();
  return hasLists ? network : undefined;
}

/**
 * An object from each node to its neighbours: `["Bo"]`, `{"Bo": 5}` or `{"Bo": {"weight": 5}}`. A data frame's columns
 * have that shape too, so the result is undefined unless every neighbour is one of the nodes.
 */
export function readNeighbours(text: string): Network | undefined {
  const limit = limitPassed(text, 2);
  if (limit && firstNeighbourIsNode(text)) throw pastLimit(limit, 'Solve a smaller game.');
  const nodes = limit ? undefined : nodesIn(text);
  if (!nodes) return undefined;
  const network = new Network();
  for (const [id, line] of nodes) network.addNode(id, undefined, line);
  let values: [string, string][] | undefined;
  let start = 0;
  const parallel = new ParallelEdges(network);

  visitJson(text, {
    open(path, line) {
      if (isEdge(path)) [values, start] = [[], line];
    },
    value(path, value, line) {
      if (isEdge(path, path.length - 1)) values?.push([String(path.at(-1)), value]);
      if (path.length > 2) return;
      const [node, neighbour] = [String(path[0]), String(path[1])];
      if (typeof path[1] === 'number') network.addEdge(node, value, [], line);
      else if (!meansNoPair(value) && Number(value) !== 0) network.addEdge(node, neighbour, [['weight', value]], line);
    },
    close(path) {
      if (!values || !isEdge(path)) return;
      (path.length === 3 ? parallel : network).addEdge(String(path[0]), String(path[1]), values, start);
      values = undefined;
    },
  });
  parallel.finish();
  return network;
}

/** An undirected multigraph lists each edge at both its ends, which `--duplicates sum` must not count twice. */
class ParallelEdges {
  /** By edge: how many of its listings still lack their mirror image. */
  private readonly unmatched = new Map<string, number>();
  private readonly mirrors: Parameters<Network['addEdge']>[] = [];

  constructor(private readonly network: Network) {}

  addEdge(source: string, target: string, values: [string, string][], line: number): void {
    const { unmatched } = this;
    const [own, mirror] = [JSON.stringify([source, target, values]), JSON.stringify([target, source, values])];
    const waiting = unmatched.get(mirror) ?? 0;
    if (waiting > 0) {
      unmatched.set(mirror, waiting - 1);
      this.mirrors.push([source, target, values, line]);
    } else {
      if (source !== target) unmatched.set(own, (unmatched.get(own) ?? 0) + 1);
      this.network.addEdge(source, target, values, line);
    }
  }

  /** If any edge has no mirror image, the graph is directed, and those that looked like one are edges too. */
  finish(): void {
    if ([...this.unmatched.values()].some(Boolean)) for (const edge of this.mirrors) this.network.addEdge(...edge);
  }
}

/** Whether the first steps of the path lead to an edge. A multigraph has one more level, which numbers them. */
function isEdge(path: Path, length = path.length): boolean {
  return length === 2 || (length === 3 && /^\d+$/.test(String(path[2])));
}

/**
 * The limit that the outer keys or the neighbours at this depth are past, if any. They are counted without parsing,
 * which takes far longer. At depth 3 only the items of lists are neighbours.
 */
function limitPassed(json: string, neighbourDepth: number): Limit | undefined {
  if (json.length <= LIMITS.pairs.most) return undefined;
  const follows = (pattern: RegExp, index: number): boolean => {
    pattern.lastIndex = index + 1;
    return pattern.test(json);
  };
  let [depth, nodes, neighbours, isList] = [0, 0, 0, false];
  for (let i = 0; i < json.length; i++) {
    const character = json[i];
    if (character === '"') {
      for (i++; i < json.length && json[i] !== '"'; i++) if (json[i] === '\\') i++;
    } else if (character === '[' || character === '{') {
      if (++depth === neighbourDepth) isList = character === '[';
      if (depth === neighbourDepth && isList && !follows(EMPTY_LIST, i)) neighbours++;
    } else if (character === ']' || character === '}') {
      depth--;
    } else if (character === ',') {
      if (depth === neighbourDepth && isList) neighbours++;
    } else if (character === ':') {
      if (depth === 1 && ++nodes > LIMITS.players.most) return LIMITS.players;
      if (depth === 2 && neighbourDepth === 2 && !follows(NO_PAIR, i)) neighbours++;
    }
    if (neighbours > LIMITS.pairs.most) return LIMITS.pairs;
  }
  return undefined;
}

/** Tells lists of neighbours from a data frame without parsing them. */
function firstNeighbourIsNode(json: string): boolean {
  const [, name, number] = FIRST_NEIGHBOUR.exec(json) ?? [];
  const literal = (name ?? number)?.replace(/[^\w\s]/g, '\\$&');
  return literal === undefined || new RegExp(`"${literal}"\\s*:\\s*[[{]`).test(json);
}

/** By node: its line. Undefined if the text has another shape. */
function nodesIn(text: string): Map<string, number> | undefined {
  const nodes = new Map<string, number>();
  const neighbours = new Set<string>();
  let [fits, cells, words] = [true, 0, 0];
  const meet = (name: string | number): void => {
    if (fits && neighbours.add(String(name)).size > LIMITS.players.most) fits = false;
  };
  visitJson(text, {
    open(path, line) {
      if (path.length === 1) nodes.set(String(path[0]), line);
      if (path.length === 2) meet(path[1]);
      if (typeof path[1] === 'number' || typeof path[2] === 'number') fits = false;
    },
    value(path, value) {
      if (path.length === 1 || typeof path[2] === 'number') fits = false;
      if (path.length === 2 && typeof path[1] === 'string') {
        cells++;
        words += Number(fits && !meansNoPair(value) && !/\d|^true$/.test(value));
      }
      if (path.length === 2) meet(typeof path[1] === 'number' ? value : path[1]);
    },
  });
  // The rows of a frame whose columns are numbered too.
  if (2 * words > cells || (cells === nodes.size * neighbours.size && neighbours.size < nodes.size)) return undefined;
  return fits && neighbours.size > 0 && [...neighbours].every((name) => nodes.has(name)) ? nodes : undefined;
}
