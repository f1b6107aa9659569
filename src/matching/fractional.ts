// The best fractional matching, as the best matching of the doubled graph: every vertex has a left and a right copy,
// and arc u → v joins u's left copy to v's right copy. That graph is bipartite, so the Hungarian method applies: match
// as many left copies as possible along their heaviest edges, on a large graph let the others bid for right copies as in
// an auction, and run one Dijkstra search from each that is still unmatched.
import { checkFractionalMatching, type FractionalMatching } from './certificate.ts';
import { type Graph, indexArray, NONE, oneSideOf } from './graph.ts';
import { IndexedHeap } from './heap.ts';
import { toWholes, type Whole, type Wholes, wholesFor } from './whole.ts';

/** Bids can creep up by tiny steps, so they are limited. Large random graphs need about 20 for each vertex. */
const BIDS_PER_VERTEX = 32;
/** On smaller graphs all searches together take milliseconds. */
const LEAST_FOR_AUCTION = 8192;

/** A best fractional matching with a least cover, checked. Weights must be positive. */
export function bestFractionalMatching(graph: Graph, weights: readonly bigint[]): FractionalMatching {
  const wholes = wholesFor(weights);
  const hungarian = new Hungarian(graph, weights, wholes);
  hungarian.run();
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
  readonly leftArc: Int32Array;
  private readonly rightArc: Int32Array;
  /** leftDual[u] + rightDual[v] ≥ w(uv), with equality on matched arcs. An unmatched right copy has dual 0. */
  readonly leftDual: Whole[];
  readonly rightDual: Whole[];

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

  constructor(
    private readonly graph: Graph,
    weights: readonly bigint[],
    private readonly wholes: Wholes,
  ) {
    const { size, ends, arcs } = graph;
    this.heads = new Int32Array(arcs.length);
    this.weights = wholes.zeros(arcs.length);
    const byEdge = toWholes(weights, wholes);
    for (let i = 0; i < arcs.length; i++) {
      this.heads[i] = ends[arcs[i] ^ 1];
      this.weights[i] = byEdge[arcs[i] >> 1];
    }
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

  run(): void {
    const { size } = this.graph;
    const side = oneSideOf(this.graph);
    const roots = side ?? Array.from({ length: size }, (_, u) => u);
    this.coverFromLeft(roots);
    let unmatched = roots;
    for (let before = Infinity; unmatched.length < before; ) {
      before = unmatched.length;
      this.matchAlongHeaviest(unmatched);
      unmatched = unmatched.filter((u) => this.leftArc[u] === NONE);
    }
    if (size >= LEAST_FOR_AUCTION) this.auction(unmatched);
    this.searchFrom(roots);
    if (side) this.mirror(side);
  }

  private coverFromLeft(roots: readonly number[]): void {
    const { firstArc } = this.graph;
    const { leftDual, weights } = this;
    for (const u of roots) {
      for (let i = firstArc[u]; i < firstArc[u + 1]; i++) if (weights[i] > leftDual[u]) leftDual[u] = weights[i];
    }
  }

  private searchFrom(roots: readonly number[]): void {
    for (const u of roots) if (this.leftArc[u] === NONE && this.leftDual[u] > this.wholes.zero) this.search(u);
  }

  /** A two-sided graph is doubled into two like halves, and the one with this side's left copies is solved. */
  private mirror(side: readonly number[]): void {
    const { leftArc, rightArc, leftDual, rightDual } = this;
    const isSolved = new Uint8Array(this.graph.size);
    for (const u of side) isSolved[u] = 1;
    for (let v = 0; v < isSolved.length; v++) {
      if (isSolved[v]) {
        rightDual[v] = leftDual[v];
      } else {
        leftDual[v] = rightDual[v];
        leftArc[v] = rightArc[v] === NONE ? NONE : rightArc[v] ^ 1;
      }
    }
  }

  /** Lets unmatched left copies bid in turn. A bid costs far less than a search, and leaves few searches to do. */
  private auction(bidders: number[]): void {
    for (let bids = 0; bidders.length > 0 && bids < BIDS_PER_VERTEX * this.graph.size; bids += bidders.length) {
      let count = 0;
      for (const u of bidders) {
        const outbid = this.bid(u);
        if (outbid !== NONE) bidders[count++] = outbid;
      }
      bidders.length = count;
    }
  }

  /**
   * Matches an unmatched left copy to the right copy that profits it most, whose dual rises until the second best is as
   * good. Returns the left copy that loses its match. Bids on a tie could go round for ever, so a search gets those.
   */
  private bid(u: number): number {
    const { ends, firstArc, arcs } = this.graph;
    const { rightDual, heads, weights } = this;
    let best = this.wholes.zero;
    let second = best;
    let choice = NONE;
    for (let i = firstArc[u]; i < firstArc[u + 1]; i++) {
      const profit = weights[i] - rightDual[heads[i]];
      if (profit > best) {
        second = best;
        best = profit;
        choice = i;
      } else if (profit > second) {
        second = profit;
      }
    }
    this.leftDual[u] = second;
    if (best === second) return NONE;

    const v = heads[choice];
    const outbid = this.rightArc[v] === NONE ? NONE : ends[this.rightArc[v]];
    if (outbid !== NONE) this.leftArc[outbid] = NONE;
    rightDual[v] += best - second;
    this.leftArc[u] = this.rightArc[v] = arcs[choice];
    return outbid;
  }

  /**
   * Grows disjoint trees of tight arcs from all roots at once, and augments in each that finds a free right copy.
   * With equal weights, one search per root would cross the same large regions again and again.
   */
  private matchAlongHeaviest(roots: readonly number[]): void {
    const { ends, firstArc, arcs } = this.graph;
    const { leftArc, rightArc } = this;
    const reachedFrom = indexArray(leftArc.length);
    const queue = [...roots];
    for (const u of queue) {
      const root = leftArc[u] === NONE ? u : reachedFrom[ends[leftArc[u] ^ 1]];
      for (let i = firstArc[u]; i < firstArc[u + 1] && leftArc[root] === NONE; i++) {
        const v = this.heads[i];
        if (reachedFrom[v] !== NONE || this.weights[i] < this.leftDual[u]) continue;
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
