// Graphs in JSON that list each node's neighbours, as NetworkX writes them.
import { LIMITS, pastLimit } from '../../limits.ts';
import { type Path, visitJson } from '../json.ts';
import { meansNoPair } from '../matrix-layout.ts';
import { Network } from './network.ts';

/** `{"nodes": [{"id": "Ann"}, …], "adjacency": [[{"id": "Bo", "weight": 5}], …]}`. Undefined for any other JSON. */
export function readAdjacency(text: string): Network | undefined {
  const network = new Network();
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
    value(path, value) {
      const key = path[depthOf(path)];
      // NetworkX writes a node that is a tuple as a list.
      if (key === 'id') id.push(value);
      else if (path.length === depthOf(path) + 1) values.push([String(key), value]);
    },
    close(path) {
      if (path.length !== depthOf(path)) return;
      if (path[0] === 'adjacency') return network.addEdge(ids[Number(path[1])], id.join(', '), values, start);
      ids.push(id.join(', '));
      network.addNode(ids.at(-1), undefined, start);
    },
  });
  return hasLists ? network : undefined;
}

/**
 * An object from each node to its neighbours: `["Bo"]`, `{"Bo": 5}` or `{"Bo": {"weight": 5}}`. A data frame's columns
 * have that shape too, so the result is undefined unless every neighbour is one of the nodes.
 */
export function readNeighbours(text: string): Network | undefined {
  const nodes = nodesIn(text);
  if (!nodes) return undefined;
  const network = new Network();
  for (const [id, line] of nodes) network.addNode(id, undefined, line);
  let values: [string, string][] | undefined;
  let start = 0;

  visitJson(text, {
    open(path, line) {
      if (isEdge(path)) [values, start] = [[], line];
    },
    value(path, value, line) {
      const [node, neighbour] = path.map(String);
      if (isEdge(path.slice(0, -1))) values?.push([String(path.at(-1)), value]);
      if (path.length > 2) return;
      if (typeof path[1] === 'number') network.addEdge(node, value, [], line);
      else if (!meansNoPair(value) && Number(value) !== 0) network.addEdge(node, neighbour, [['weight', value]], line);
    },
    close(path) {
      if (!values || !isEdge(path)) return;
      network.addEdge(String(path[0]), String(path[1]), values, start);
      values = undefined;
    },
  });
  return network;
}

/** A multigraph has one more level, in which the edges between two nodes are numbered. */
function isEdge(path: Path): boolean {
  return path.length === 2 || (path.length === 3 && /^\d+$/.test(String(path[2])));
}

/** By node: its line. Undefined if the text has another shape. */
function nodesIn(text: string): Map<string, number> | undefined {
  const nodes = new Map<string, number>();
  const neighbours = new Set<string>();
  let fits = true;
  const meet = (name: string | number): void => {
    if (fits && neighbours.add(String(name)).size > LIMITS.players.most) fits = false;
  };
  visitJson(text, {
    open(path, line) {
      if (path.length === 1 && nodes.set(String(path[0]), line).size > LIMITS.players.most) {
        throw pastLimit(LIMITS.players, 'Solve a smaller game.', line);
      }
      if (path.length === 2) meet(path[1]);
      if (typeof path[1] === 'number' || typeof path[2] === 'number') fits = false;
    },
    value(path, value) {
      if (path.length === 1 || typeof path[2] === 'number') fits = false;
      if (path.length === 2) meet(typeof path[1] === 'number' ? value : path[1]);
    },
  });
  return fits && neighbours.size > 0 && [...neighbours].every((name) => nodes.has(name)) ? nodes : undefined;
}
