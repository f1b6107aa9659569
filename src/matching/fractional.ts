// The best fractional matching, as the best matching of the doubled graph: every vertex has a left and a right copy,
// and arc u → v joins u's left copy to v's right copy. That graph is bipartite, so the Hungarian method applies: match
// as many left copies as possible along tight arcs, and run one Dijkstra search from each that is still unmatched.
//
// From duals of 0, each search may cross the whole graph. From a nearly least cover, hardly any search is left. So once
// the searches have done too much work, an auction proposes such a cover, and they start again from it. On a long, thin
// graph it is the auction that is slow, so the two take turns until one is done.
import { greatest } from '../exact/vector.ts';
import { auctionCover } from './auction.ts';
import { checkFractionalMatching, type FractionalMatching } from './certificate.ts';
import { type Graph, headsOf, indexArray, NONE, type Sides, sidesOf } from './graph.ts';
import { IndexedHeap } from './heap.ts';
import { toWholes, type Whole, type Wholes, wholesFor } from './whole.ts';

/** The searches may scan this many arcs before an auction, which is about a millisecond of work. */
const LEAST_PATIENCE = 20_000;
/** An auction's work grows with the length of the weights. So they may scan all arcs once, and again for each 4 bits past 24. */
const passesFor = (bits: number): number => 1 + Math.max(bits - 24, 0) / 4;
/** After that, an auction's turn is so many bids for each vertex, which is mostly enough. The searches' is so many passes. */
const TURN = { bids: 400, passes: 40 };

/**
 * A best fractional matching with a least cover, checked. Weights must be positive.
 *
 * @param guess By vertex: any whole number. The nearer these are to a least cover, the less is left to search.
 */
export function bestFractionalMatching(
  graph: Graph,
  weights: readonly bigint[],
  guess?: readonly bigint[],
): FractionalMatching {
  const heaviest = weights.length > 0 ? greatest(weights) : 0n;
  const sides = sidesOf(graph);
  const hungarian = new Hungarian(graph, sides, weights, wholesFor([heaviest]));
  hungarian.start(guess ?? [], heaviest);
  if (!hungarian.run(LEAST_PATIENCE + graph.arcs.length * passesFor(heaviest.toString(2).length))) {
    let bids = 0;
    const cover = auctionCover(graph, weights, sides, (more) => {
      bids += more;
      if (bids < TURN.bids * graph.size) return true;
      bids = 0;
      return !hungarian.run(TURN.passes * graph.arcs.length);
    });
    if (cover) {
      hungarian.start(cover, heaviest);
      hungarian.run(Infinity);
    }
  }
  const cover2x = Array.from(hungarian.leftDual, (left, v) => BigInt(left + hungarian.rightDual[v]));
  const result = { halves: hungarian.leftArc, cover2x, weight2x: cover2x.reduce((sum, y) => sum + y, 0n) };
  checkFractionalMatching(graph, weights, result);
  return result;
}

class Hungarian {
  /** In the order of `graph.arcs`, so that a scan reads them in sequence: where each arc leads, and its weight. */
  private readonly heads: Int32Array;
  private readonly weights: Whole[];

  /** The matched arc that leaves each vertex, and the one that enters it, or NONE. */
  leftArc: Int32Array;
  private rightArc: Int32Array;
  /** leftDual[u] + rightDual[v] ≥ w(uv), with equality on matched arcs. In the end an unmatched copy has dual 0. */
  leftDual: Whole[];
  rightDual: Whole[];

  /** For right copies: at what distance the search has reached it, or Infinity, and by which arc. */
  private readonly distance: Whole[];
  private readonly via: Int32Array;
  private readonly heap: IndexedHeap;
  /** The right copies whose distance is final, in order. Ties go here directly, so that they are breadth first. */
  private reached: number[] = [];
  /** Those that have come nearer since the heap was last needed. Along a chain of ties, most do so many times. */
  private readonly moved: Int32Array;
  private readonly hasMoved: Uint8Array;
  private movedCount = 0;

  /** The nearest way found to end the search: at an unmatched right copy, or by unmatching a left copy of dual 0. */
  private limit: Whole;
  private endRight = NONE;
  private endLeft = NONE;
  /** How many more arcs the searches may scan. */
  private patience = Infinity;

  constructor(
    private readonly graph: Graph,
    private readonly sides: Sides,
    weights: readonly bigint[],
    private readonly wholes: Wholes,
  ) {
    const { size, arcs } = graph;
    this.heads = headsOf(graph);
    this.weights = wholes.zeros(arcs.length);
    const byEdge = toWholes(weights, wholes);
    for (let i = 0; i < arcs.length; i++) this.weights[i] = byEdge[arcs[i] >> 1];
    this.leftArc = indexArray(size);
    this.rightArc = indexArray(size);
    this.leftDual = wholes.zeros(size);
    this.rightDual = wholes.zeros(size);
    this.distance = wholes.zeros(size).fill(Infinity);
    this.moved = new Int32Array(size);
    this.hasMoved = new Uint8Array(size);
    this.via = new Int32Array(size);
    this.heap = new IndexedHeap(wholes.zeros(size));
    this.limit = wholes.zero;
  }

  /** Starts afresh, with a guess for the right copies' duals. No least cover goes beyond the heaviest weight. */
  start(guess: readonly bigint[], heaviest: bigint): void {
    this.leftArc.fill(NONE);
    this.rightArc.fill(NONE);
    guess.forEach((dual, v) => {
      this.rightDual[v] = this.wholes.from(dual < 0n ? 0n : dual > heaviest ? heaviest : dual);
    });
    for (const u of this.sides.lefts) this.leftDual[u] = this.bestProfit(u);
  }

  /** Goes on, and says whether it was done before it had scanned so many arcs. */
  run(patience: number): boolean {
    const { lefts, rights } = this.sides;
    this.patience = patience;
    if (!this.satisfy(lefts)) return false;
    // A guess may leave right copies unmatched at a positive dual. Searches from them unmatch no left copy.
    this.swapSides();
    const isDone = this.satisfy(rights);
    this.swapSides();
    if (isDone && lefts !== rights) this.mirror();
    return isDone;
  }

  /** Matches each of these left copies, or lowers its dual to 0, for as long as its patience lasts. */
  private satisfy(roots: readonly number[]): boolean {
    const isOpen = (u: number): boolean => this.leftArc[u] === NONE && this.leftDual[u] > this.wholes.zero;
    let open = roots.filter(isOpen);
    for (let before = Infinity; open.length > 0 && open.length < before; ) {
      before = open.length;
      this.matchAlongTight(open);
      open = open.filter(isOpen);
    }
    for (const u of open) {
      if (this.patience < 0) return false;
      this.search(u);
    }
    return true;
  }

  private swapSides(): void {
    [this.leftArc, this.rightArc] = [this.rightArc.map(reverse), this.leftArc.map(reverse)];
    [this.leftDual, this.rightDual] = [this.rightDual, this.leftDual];
  }

  private bestProfit(u: number): Whole {
    const { firstArc } = this.graph;
    let best = this.wholes.zero;
    for (let i = firstArc[u]; i < firstArc[u + 1]; i++) {
      const profit = this.weights[i] - this.rightDual[this.heads[i]];
      if (profit > best) best = profit;
    }
    return best;
  }

  /** A two-sided graph is doubled into two like halves, of which one has been solved. */
  private mirror(): void {
    const { leftArc, rightArc, leftDual, rightDual, sides } = this;
    for (const u of sides.lefts) rightDual[u] = leftDual[u];
    for (const v of sides.rights) {
      leftDual[v] = rightDual[v];
      leftArc[v] = reverse(rightArc[v]);
    }
  }

  /**
   * Grows disjoint trees of tight arcs from all roots at once, and augments in each that finds a free right copy.
   * With equal weights, one search per root would cross the same large regions again and again.
   */
  private matchAlongTight(roots: readonly number[]): void {
    const { ends, firstArc, arcs } = this.graph;
    const { leftArc, rightArc } = this;
    const reachedFrom = indexArray(leftArc.length);
    const queue = [...roots];
    for (const u of queue) {
      const root = leftArc[u] === NONE ? u : reachedFrom[ends[leftArc[u] ^ 1]];
      for (let i = firstArc[u]; i < firstArc[u + 1] && leftArc[root] === NONE; i++) {
        const v = this.heads[i];
        if (reachedFrom[v] !== NONE || this.weights[i] < this.leftDual[u] + this.rightDual[v]) continue;
        reachedFrom[v] = root;
        this.via[v] = arcs[i];
        if (rightArc[v] === NONE) this.augment(v);
        else queue.push(ends[rightArc[v]]);
      }
    }
  }

  private search(root: number): void {
    const { heap, distance, rightArc } = this;
    const { ends } = this.graph;
    this.reached = [];
    this.limit = Infinity;
    let now = this.wholes.zero;
    this.scan(root, now);
    let scanned = 0;
    while (now < this.limit) {
      if (scanned === this.reached.length) {
        this.updateHeap(now);
        if (heap.size === 0 || heap.leastKey >= this.limit) break;
        now = heap.leastKey;
        this.reached.push(heap.pop());
      }
      this.scan(ends[rightArc[this.reached[scanned++]]], now);
    }

    this.leftDual[root] -= this.limit;
    for (let i = 0; i < scanned; i++) {
      const v = this.reached[i];
      const change = this.limit - distance[v];
      this.rightDual[v] += change;
      this.leftDual[ends[rightArc[v]]] -= change;
    }
    this.updateHeap(now);
    for (const v of this.reached) distance[v] = Infinity;
    for (const v of heap.contents) distance[v] = Infinity;
    heap.clear();
    this.augment(this.endRight === NONE ? this.rematch(this.endLeft, NONE) : this.endRight);
  }

  private updateHeap(now: Whole): void {
    const { heap, distance } = this;
    while (this.movedCount > 0) {
      const v = this.moved[--this.movedCount];
      this.hasMoved[v] = 0;
      if (distance[v] > now) heap.set(v, distance[v]);
      else heap.remove(v);
    }
  }

  /** Relaxes the arcs of u's left copy, which lies at the distance `from`. */
  private scan(u: number, from: Whole): void {
    const { firstArc, arcs } = this.graph;
    const { distance, rightDual, rightArc, heads, weights, via, hasMoved } = this;
    this.patience -= firstArc[u + 1] - firstArc[u];
    const base = from + this.leftDual[u];
    if (base < this.limit) this.endAt(base, u, NONE);
    for (let i = firstArc[u], end = firstArc[u + 1]; i < end; i++) {
      const v = heads[i];
      const to = base + rightDual[v] - weights[i];
      if (to >= distance[v] || to >= this.limit) continue;
      via[v] = arcs[i];
      if (rightArc[v] === NONE) {
        this.endAt(to, NONE, v);
        continue;
      }
      distance[v] = to;
      if (to === from) this.reached.push(v);
      if (!hasMoved[v]) this.moved[this.movedCount++] = v;
      hasMoved[v] = 1;
    }
  }

  private endAt(limit: Whole, left: number, right: number): void {
    this.limit = limit;
    this.endLeft = left;
    this.endRight = right;
  }

  /** Flips the path from a free right copy back to the root of its tree. */
  private augment(end: number): void {
    for (let v = end; v !== NONE; v = this.rematch(this.graph.ends[this.via[v]], this.via[v])) {
      this.rightArc[v] = this.via[v];
    }
  }

  /** Gives a left copy another arc, and returns the right copy that it had. */
  private rematch(u: number, arc: number): number {
    const old = this.leftArc[u];
    this.leftArc[u] = arc;
    return old === NONE ? NONE : this.graph.ends[old ^ 1];
  }
}

function reverse(arc: number): number {
  return arc === NONE ? NONE : arc ^ 1;
}
