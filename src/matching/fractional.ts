// The best fractional matching, as the best matching of the doubled graph: every vertex has a left and a right copy,
// and arc u → v joins u's left copy to v's right copy. That graph is bipartite, so the Hungarian method applies: match
// as many left copies as possible along their heaviest edges, on a large graph let the others bid for right copies as in
// an auction, and run one Dijkstra search from each that is still unmatched.
import { checkFractionalMatching, type FractionalMatching } from './certificate.ts';
import { type Graph, indexArray, NONE } from './graph.ts';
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

  /** For right copies: the root of the last search that reached it, at what distance, and by which arc. */
  private readonly reachedFrom: Int32Array;
  private readonly distance: Whole[];
  private readonly via: Int32Array;
  private readonly heap: IndexedHeap;
  /** The right copies whose distance is final, in order. Ties go here directly, so that they are breadth first. */
  private reached: number[] = [];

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
    this.reachedFrom = indexArray(size);
    this.distance = wholes.zeros(size);
    this.via = new Int32Array(size);
    this.heap = new IndexedHeap(wholes.zeros(size));
    this.limit = wholes.zero;
  }

  run(): void {
    const { size, firstArc } = this.graph;
    const { leftDual, weights } = this;
    for (let u = 0; u < size; u++) {
      for (let i = firstArc[u]; i < firstArc[u + 1]; i++) if (weights[i] > leftDual[u]) leftDual[u] = weights[i];
    }
    let unmatched = Array.from({ length: size }, (_, u) => u);
    for (let before = Infinity; unmatched.length < before; ) {
      before = unmatched.length;
      this.matchAlongHeaviest(unmatched);
      unmatched = unmatched.filter((u) => this.leftArc[u] === NONE);
    }
    if (size >= LEAST_FOR_AUCTION) this.auction(unmatched);
    this.reachedFrom.fill(NONE);
    for (let u = 0; u < size; u++) if (this.leftArc[u] === NONE && leftDual[u] > this.wholes.zero) this.search(u);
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
    const { leftArc, rightArc, reachedFrom } = this;
    reachedFrom.fill(NONE);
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
    this.scan(root, root, this.wholes.zero);
    let scanned = 0;
    for (;;) {
      if (scanned === this.reached.length) {
        if (heap.size === 0) break;
        this.reached.push(heap.pop());
      }
      const v = this.reached[scanned];
      if (distance[v] >= this.limit) break;
      this.scan(root, ends[rightArc[v]], distance[v]);
      scanned++;
    }
    heap.clear();

    this.leftDual[root] -= this.limit;
    for (let i = 0; i < scanned; i++) {
      const v = this.reached[i];
      const change = this.limit - distance[v];
      this.rightDual[v] += change;
      this.leftDual[ends[rightArc[v]]] -= change;
    }
    this.augment(this.endRight === NONE ? this.rematch(this.endLeft, NONE) : this.endRight);
  }

  /** Relaxes the arcs of u's left copy, which lies at the distance `from`. */
  private scan(root: number, u: number, from: Whole): void {
    const { firstArc, arcs } = this.graph;
    const { distance, reachedFrom, rightDual, heads, weights } = this;
    const base = from + this.leftDual[u];
    if (base < this.limit) {
      this.limit = base;
      this.endLeft = u;
      this.endRight = NONE;
    }
    for (let i = firstArc[u]; i < firstArc[u + 1]; i++) {
      const v = heads[i];
      const to = base + rightDual[v] - weights[i];
      if (to >= this.limit || (reachedFrom[v] === root && to >= distance[v])) continue;
      reachedFrom[v] = root;
      distance[v] = to;
      this.via[v] = arcs[i];
      if (this.rightArc[v] === NONE) {
        this.limit = to;
        this.endRight = v;
      } else if (to === from) {
        this.heap.remove(v);
        this.reached.push(v);
      } else {
        this.heap.set(v, to);
      }
    }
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
