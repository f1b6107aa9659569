import { errorBound } from '../../exact/estimate.ts';
import { indexArray } from '../../matching/graph.ts';
import { IndexedHeap } from '../../matching/heap.ts';
import type { Constraints } from './constraints.ts';
import { GROUND, type Groups } from './groups.ts';

/** Paths from the ground to every node. They are found in doubles, so they may be a little longer than the shortest. */
export interface Reach {
  /** By node: the last arc of its path, or NONE. */
  readonly lastArc: Int32Array;
  /** By node: at least the length of its path. */
  readonly distance: Float64Array;
}

/** Dijkstra's algorithm at t = 0, where the cover leaves no arc a negative length. No group may have moved yet. */
export function reachAtStart({ graph, starts }: Constraints, groups: Groups): Reach {
  const { firstArc, arcs, size } = graph;
  const lastArc = indexArray(2 * size);
  const distance = new Float64Array(2 * size).fill(NaN);
  const heap = new IndexedHeap(new Float64Array(2 * size));
  const scan = (player: number, from: number): void => {
    for (let i = firstArc[player]; i < firstArc[player + 1]; i++) {
      const head = groups.head(arcs[i]);
      const sum = from + starts[arcs[i] >> 1];
      const to = sum + errorBound(sum);
      // NaN stands for "not reached", as Infinity is a distance like any other after an overflow.
      if (to >= distance[head]) continue;
      distance[head] = to;
      lastArc[head] = arcs[i];
      heap.set(head, to);
    }
  };

  distance[GROUND] = 0;
  for (let player = 0; player < size; player++) if (groups.nodeOf[player] === GROUND) scan(player, 0);
  while (heap.size > 0) {
    const node = heap.pop();
    for (const player of groups.playersOf(node)) if (groups.nodeOf[player] === node) scan(player, distance[node]);
  }
  return { lastArc, distance };
}
