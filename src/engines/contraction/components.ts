import { indexArray, NONE } from '../../matching/graph.ts';
import type { Groups } from './groups.ts';

/** Finds strongly connected components among some arcs, at a cost in proportion to those arcs. */
export class Components {
  /** By node: its number in the search under way, and otherwise NONE. */
  private readonly numbers: Int32Array;

  constructor(private readonly groups: Groups) {
    this.numbers = indexArray(2 * groups.nodeOf.length);
  }

  /** The arcs of each component that has any. Of parallel arcs, only the last is listed. */
  of(arcs: readonly number[]): number[][] {
    const { numbers, groups } = this;
    const nodes: number[] = [];
    const numberOf = (node: number): number => {
      if (numbers[node] === NONE) numbers[node] = nodes.push(node) - 1;
      return numbers[node];
    };
    const tails = arcs.map((arc) => numberOf(groups.tail(arc)));
    const heads = arcs.map((arc) => numberOf(groups.head(arc)));
    for (const node of nodes) numbers[node] = NONE;

    // The arcs that leave a node are a linked list, from the last to the first.
    const first = new Array<number>(nodes.length).fill(NONE);
    const next = tails.map((tail, i) => {
      const after = first[tail];
      first[tail] = i;
      return after;
    });
    const roots = rootsOfComponents(first.slice(), next, heads);

    const inside = roots.map((): number[] => []);
    const lastTail = new Array<number>(nodes.length).fill(NONE);
    roots.forEach((root, tail) => {
      for (let i = first[tail]; i !== NONE; i = next[i]) {
        if (roots[heads[i]] !== root || lastTail[heads[i]] === tail) continue;
        lastTail[heads[i]] = tail;
        inside[root].push(arcs[i]);
      }
    });
    return inside.filter((component) => component.length > 0);
  }
}

/** Tarjan's algorithm with an explicit stack. By node: one node of its component. It uses up `unseen`, the lists' heads. */
function rootsOfComponents(unseen: number[], next: readonly number[], heads: readonly number[]): number[] {
  const roots = new Array<number>(unseen.length).fill(NONE);
  /** By node: its place in `open`, and the lowest place that it is known to reach. */
  const place = roots.slice();
  const low = roots.slice();
  const open: number[] = [];
  const path: number[] = [];
  const enter = (node: number): void => {
    place[node] = open.length;
    low[node] = open.length;
    open.push(node);
    path.push(node);
  };

  for (let start = 0; start < roots.length; start++) {
    if (place[start] === NONE) enter(start);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const i = unseen[node];
      if (i === NONE) {
        path.pop();
        if (low[node] === place[node]) while (roots[node] === NONE) roots[open.pop() as number] = node;
      } else if (place[heads[i]] === NONE) {
        enter(heads[i]);
      } else {
        if (roots[heads[i]] === NONE) low[node] = Math.min(low[node], low[heads[i]]);
        unseen[node] = next[i];
      }
    }
  }
  return roots;
}
