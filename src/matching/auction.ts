// A nearly least fractional cover, by Bertsekas' auction with ε-scaling on the doubled graph of fractional.ts.
//
// An unmatched copy bids for the neighbour that profits it most, and raises that one's dual by its lead over the second
// best, plus ε. When nobody bids any more, every edge is covered to within ε. Then ε falls, and the bidding starts again
// from those duals. It all runs in doubles and only proposes: the Hungarian method finishes exactly.
import { greatest } from '../exact/vector.ts';
import { type Graph, headsOf, indexArray, NONE, type Sides } from './graph.ts';

/** Anything from 6 to 12 measured about the same. */
const EPSILON_FALL = 7;
/** With ε this far below 1, rounding the cover leaves nearly every matched edge tight. */
const LAST_EPSILON = 1 / 32;
/** The bits of the cover that one auction finds. The rest of a double leaves room for ε to add up along a path. */
const BITS_AT_ONCE = 36;
/** The most that a bid adds to a dual, in ε. Without a limit, a copy with one good edge would bid beyond all precision. */
const MOST_RAISE = 16;
/** No bid reaches so far. It stands in for all larger numbers, which could overflow. */
const FAR = 2 ** 64;

/**
 * By vertex, in whole numbers. Long weights take several auctions, each on what the cover so far leaves of them.
 *
 * @param mayGoOn Is told the number of bids in each round. If it says no, there is no result.
 */
export function auctionCover(
  graph: Graph,
  weights: readonly bigint[],
  sides: Sides,
  mayGoOn: (bids: number) => boolean = () => true,
): bigint[] | undefined {
  const { ends } = graph;
  const bits = greatest(weights).toString(2).length;
  let cover = new Array<bigint>(graph.size).fill(0n);
  for (let missing = bits; missing > 0; missing -= BITS_AT_ONCE) {
    const shift = BigInt(Math.max(missing - BITS_AT_ONCE, 0));
    const rests = missing === bits ? weights : weights.map((w, e) => w - cover[ends[2 * e]] - cover[ends[2 * e + 1]]);
    const floors = leadingBits(cover, shift).map((dual) => -dual);
    const auction = new Auction(graph, sides, leadingBits(rests, shift), floors, mayGoOn);
    const changes = auction.run(2 ** Math.min(missing, BITS_AT_ONCE), shift > 0n ? 1 : LAST_EPSILON);
    if (!changes) return undefined;
    // Duals gather at whole numbers and at halves, so the line between rounding up and down is drawn elsewhere.
    cover = cover.map((dual, v) => dual + (BigInt(Math.floor(changes[v] + 1 / 4)) << shift));
  }
  return cover;
}

function leadingBits(values: readonly bigint[], shift: bigint): Float64Array {
  const doubles = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    doubles[i] = Math.min(Math.max(Number(shift > 0n ? values[i] >> shift : values[i]), -FAR), FAR);
  }
  return doubles;
}

/** The left or the right copies, by vertex. */
interface Copies {
  readonly duals: Float64Array;
  readonly partners: Int32Array;
}

class Auction {
  /** In the order of `graph.arcs`: where each arc leads, and its weight. */
  private readonly heads: Int32Array;
  private readonly weights: Float64Array;
  private readonly left: Copies;
  private readonly right: Copies;

  /** `floors` has, by vertex, the least that its dual may be. */
  constructor(
    private readonly graph: Graph,
    private readonly sides: Sides,
    weights: Float64Array,
    private readonly floors: Float64Array,
    private readonly mayGoOn: (bids: number) => boolean,
  ) {
    const { size, arcs } = graph;
    const copies = (): Copies => ({ duals: new Float64Array(size), partners: indexArray(size) });
    this.left = copies();
    // In a two-sided graph each vertex has only one copy.
    this.right = sides.lefts === sides.rights ? copies() : this.left;
    this.heads = headsOf(graph);
    this.weights = new Float64Array(arcs.length);
    for (let i = 0; i < arcs.length; i++) this.weights[i] = weights[arcs[i] >> 1];
  }

  /** By vertex: the mean of its copies' duals. */
  run(firstError: number, lastEpsilon: number): Float64Array | undefined {
    const { left, right, sides } = this;
    for (let epsilon = firstError; epsilon > lastEpsilon; ) {
      epsilon = Math.max(epsilon / EPSILON_FALL, lastEpsilon);
      left.partners.fill(NONE);
      right.partners.fill(NONE);
      if (!this.settle([...sides.lefts], left, right, epsilon)) return undefined;
      // A right copy that nobody wants at its old dual bids in its turn. That unmatches no left copy.
      const unwanted = sides.rights.filter((v) => right.partners[v] === NONE);
      if (!this.settle(unwanted, right, left, epsilon)) return undefined;
    }
    return left.duals.map((dual, v) => (dual + right.duals[v]) / 2);
  }

  /** Lets the bidders bid in turn, and then those whom they have outbid, until each is matched or at its floor. */
  private settle(bidders: number[], own: Copies, other: Copies, epsilon: number): boolean {
    for (let waiting = bidders.length; waiting > 0; ) {
      if (!this.mayGoOn(waiting)) return false;
      const count = waiting;
      waiting = 0;
      for (let k = 0; k < count; k++) {
        const outbid = this.bid(bidders[k], own, other, epsilon);
        if (outbid !== NONE) bidders[waiting++] = outbid;
      }
    }
    return true;
  }

  /** Returns the copy that loses its match, or NONE. */
  private bid(u: number, own: Copies, { duals, partners }: Copies, epsilon: number): number {
    const { firstArc } = this.graph;
    const { heads, weights } = this;
    const floor = this.floors[u];
    let best = floor;
    let second = floor;
    let v = NONE;
    for (let i = firstArc[u], end = firstArc[u + 1]; i < end; i++) {
      const profit = weights[i] - duals[heads[i]];
      if (profit > best) {
        second = best;
        best = profit;
        v = heads[i];
      } else if (profit > second) {
        second = profit;
      }
    }
    if (best <= floor + epsilon) {
      own.duals[u] = floor;
      return NONE;
    }
    const raise = Math.min(best - second + epsilon, best - floor, MOST_RAISE * epsilon);
    // A dual that has drifted too far for its double to take the raise would be bid for without end.
    if (duals[v] + raise === duals[v]) return NONE;
    const outbid = partners[v];
    if (outbid !== NONE) own.partners[outbid] = NONE;
    own.duals[u] = best - raise;
    duals[v] += raise;
    own.partners[u] = v;
    partners[v] = u;
    return outbid;
  }
}
