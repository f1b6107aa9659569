import type { Components } from './components.ts';
import type { Groups } from './groups.ts';
import type { Tree } from './tree.ts';

/**
 * The cycles that some arcs close with each other and with the tree: the arcs of each strongly connected component
 * that has any. Of parallel arcs, only one is listed.
 */
export function cyclesClosedBy(
  arcs: readonly number[],
  tree: Tree,
  groups: Groups,
  components: Components,
): number[][] {
  if (arcs.length === 1) return cycleClosedBy(arcs[0], tree, groups);

  // A cycle takes tree arcs only on the way down to the tail of another arc, and only below the highest head.
  const highest = arcs.reduce((least, arc) => Math.min(least, tree.depth[groups.head(arc)]), Infinity);
  const treeArcs = new Set<number>();
  for (const arc of arcs) {
    let node = groups.tail(arc);
    for (; tree.depth[node] > highest && !treeArcs.has(tree.parentArc[node]); node = tree.parent[node]) {
      treeArcs.add(tree.parentArc[node]);
    }
  }
  return components.of([...treeArcs].concat(arcs));
}

function cycleClosedBy(arc: number, tree: Tree, groups: Groups): number[][] {
  const head = groups.head(arc);
  const cycle = [arc];
  let node = groups.tail(arc);
  for (; tree.depth[node] > tree.depth[head]; node = tree.parent[node]) {
    cycle.push(tree.parentArc[node]);
  }
  return node === head ? [cycle] : [];
}
