import { addLines, FLAT, type Line, subtractLines } from '../../exact/line.ts';
import { indexArray, NONE } from '../../matching/graph.ts';
import { Estimate, Estimates, type Lengths } from './lengths.ts';
import { GROUND, type Movers } from './movers.ts';

/** Up to this many arcs are summed afresh, in place of two labels. */
const NEAR = 8;

/**
 * A tree of paths from the ground to every node. A node's *label* is the length of its path, a line in t. Labels are
 * kept in doubles; an exact one is summed only when it is asked for.
 */
export class Tree {
  /** By node: the arc that enters it, the node above it, and the number of arcs from the ground. */
  readonly parentArc: Int32Array;
  readonly parent: Int32Array;
  readonly depth: Int32Array;

  /** Each node's children are a doubly linked list. */
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly previousSibling: Int32Array;

  private readonly labels: Estimates;
  private readonly exactLabels: (Line | undefined)[];
  /** Nodes whose path has changed. Until `relabel`, the labels and depths of their subtrees are out of date. */
  private changed: number[] = [];
  /** By node: whether it waits for its label. */
  private readonly waiting: Uint8Array;
  private readonly sum = new Estimate();

  constructor(
    nodeCount: number,
    private readonly groups: Movers,
    private readonly lengths: Lengths,
  ) {
    this.parentArc = indexArray(nodeCount);
    this.parent = indexArray(nodeCount);
    this.depth = new Int32Array(nodeCount);
    this.firstChild = indexArray(nodeCount);
    this.nextSibling = indexArray(nodeCount);
    this.previousSibling = indexArray(nodeCount);
    this.labels = new Estimates(nodeCount);
    this.exactLabels = new Array(nodeCount).fill(undefined);
    this.exactLabels[GROUND] = FLAT;
    this.waiting = new Uint8Array(nodeCount);
  }

  /** Makes the arc its head's way in. The caller sees to it that this closes no cycle. */
  use(arc: number): void {
    this.attach(this.groups.head(arc), this.groups.tail(arc), arc);
  }

  /** Notes that the length of a node's way in has changed. */
  invalidate(node: number): void {
    this.markWaiting(node, this.changed);
  }

  invalidateAll(): void {
    for (let child = this.firstChild[GROUND]; child !== NONE; child = this.nextSibling[child]) this.invalidate(child);
  }

  /** Joins two nodes. They keep the way in of the shallower, so depths still rise along every path. */
  merge(node: number, into: number): void {
    if (this.depth[node] < this.depth[into]) {
      this.attach(into, this.parent[node], this.parentArc[node]);
      this.depth[into] = this.depth[node];
    }
    for (let child = this.firstChild[node]; child !== NONE; child = this.firstChild[node]) {
      this.attach(child, into, this.parentArc[child]);
    }
    this.detach(node);
    this.waiting[node] = 0;
  }

  /** Brings all labels and depths up to date, and returns the nodes that needed it. */
  relabel(): number[] {
    const nodes = this.changed;
    this.changed = [];
    this.addSubtrees(nodes);
    this.labelAll(nodes);
    return nodes;
  }

  // Each loop has a function of its own, for the reason given at `buildGraph`.
  private addSubtrees(nodes: number[]): void {
    for (const node of nodes) {
      for (let child = this.firstChild[node]; child !== NONE; child = this.nextSibling[child]) {
        this.markWaiting(child, nodes);
      }
    }
  }

  private labelAll(nodes: readonly number[]): void {
    for (const node of nodes) if (this.waiting[node]) this.labelDownTo(node);
  }

  /** Overwrites `sum` with the estimate of an arc's slack: how much longer its head's path would be through it. */
  estimateSlack(sum: Estimate, arc: number): void {
    this.lengths.estimate(sum, arc >> 1);
    this.labels.addTo(sum, this.groups.tail(arc), 1);
    this.labels.addTo(sum, this.groups.head(arc), -1);
  }

  exactSlack(arc: number): Line {
    return addLines(this.exactDifference(this.groups.tail(arc), this.groups.head(arc)), this.lengths.exact(arc >> 1));
  }

  /** One label minus another. If the two paths part near their ends, what they share is not summed. */
  private exactDifference(first: number, second: number): Line {
    const { parent, depth, exactLabels } = this;
    let [a, b] = [first, second];
    const areKnown = exactLabels[a] && exactLabels[b];
    for (let steps = areKnown ? NEAR : 0; a !== b && steps < NEAR; steps++) {
      if (depth[a] > depth[b]) a = parent[a];
      else b = parent[b];
    }
    if (a !== b || a === GROUND) return subtractLines(this.exactLabel(first), this.exactLabel(second));
    return subtractLines(this.exactPath(a, first), this.exactPath(a, second));
  }

  private exactPath(above: number, node: number): Line {
    let sum = FLAT;
    for (let up = node; up !== above; up = this.parent[up])
      sum = addLines(sum, this.lengths.exact(this.parentArc[up] >> 1));
    return sum;
  }

  private markWaiting(node: number, list: number[]): void {
    if (this.waiting[node]) return;
    this.waiting[node] = 1;
    list.push(node);
  }

  /** Labels a node, after those above it that wait too. */
  private labelDownTo(node: number): void {
    const chain: number[] = [];
    for (let up = node; this.waiting[up]; up = this.parent[up]) chain.push(up);
    while (chain.length > 0) this.label(chain.pop() as number);
  }

  private label(node: number): void {
    const { sum } = this;
    this.lengths.estimate(sum, this.parentArc[node] >> 1);
    this.labels.addTo(sum, this.parent[node], 1);
    // A path may be long, so each partial sum counts towards the size: that pays for its own rounding.
    const { start, fall } = sum;
    this.labels.set(node, start, sum.startSize + Math.abs(start), fall, sum.fallSize + Math.abs(fall));
    this.exactLabels[node] = undefined;
    this.depth[node] = this.depth[this.parent[node]] + 1;
    this.waiting[node] = 0;
  }

  private exactLabel(node: number): Line {
    const { exactLabels, parent } = this;
    const chain: number[] = [];
    for (let up = node; !exactLabels[up]; up = parent[up]) chain.push(up);
    for (const down of chain.reverse()) {
      exactLabels[down] = addLines(exactLabels[parent[down]] as Line, this.lengths.exact(this.parentArc[down] >> 1));
    }
    return exactLabels[node] as Line;
  }

  private attach(node: number, parent: number, arc: number): void {
    this.detach(node);
    const next = this.firstChild[parent];
    if (next !== NONE) this.previousSibling[next] = node;
    this.nextSibling[node] = next;
    this.previousSibling[node] = NONE;
    this.firstChild[parent] = node;
    this.parent[node] = parent;
    this.parentArc[node] = arc;
    this.invalidate(node);
  }

  private detach(node: number): void {
    if (this.parent[node] === NONE) return;
    const next = this.nextSibling[node];
    const previous = this.previousSibling[node];
    if (next !== NONE) this.previousSibling[next] = previous;
    if (previous === NONE) this.firstChild[this.parent[node]] = next;
    else this.nextSibling[previous] = next;
    this.parent[node] = NONE;
    this.exactLabels[node] = undefined;
  }
}
