// The costs of fixed edges as lines in t, and short whole numbers that choose the same matchings as those costs do.
//
// A matching M gains β·w(M) − x(M), which is β times w(M) − Σ x(v)/β over its vertices. It is the best one unless some
// alternating path or cycle improves it, and that changes the sum by a whole number and by x/β at two vertices at most.
// So all that matters of x(v)/β is the nearest whole number, the sign of the rest, and how the rests rank by size.
import { add, compare, type Fraction, fraction, negate, signOfSum, sumOf, times, ZERO } from '../../exact/fraction.ts';
import { abs, floorDivide, signOf } from '../../exact/integer.ts';
import { addLines, FLAT, type Line } from '../../exact/line.ts';
import type { FractionalMatching } from '../../matching/certificate.ts';
import { bestFractionalMatching } from '../../matching/fractional.ts';
import { type Graph, NONE, type Subgraphs, withEdges } from '../../matching/graph.ts';
import type { Pairing } from './without-pairs.ts';

/** Edge uv costs x(u) + x(v) − (base + t)·w(uv), which is never negative at t = 0. */
export class Costs {
  constructor(
    readonly graph: Graph,
    readonly base: Fraction,
    readonly weight: (edge: number) => bigint,
    readonly payoff: (vertex: number) => Fraction,
  ) {}

  ofEdge(edge: number): Line {
    const { ends } = this.graph;
    return this.line([add(this.payoff(ends[2 * edge]), this.payoff(ends[2 * edge + 1]))], this.weight(edge));
  }

  startsAtZero(edge: number): boolean {
    const { ends } = this.graph;
    const due = times(this.base, -this.weight(edge));
    return signOfSum([this.payoff(ends[2 * edge]), this.payoff(ends[2 * edge + 1]), due]) === 0;
  }

  /** The cost of paying some amounts for a weight. It is not in lowest terms. */
  line(paid: readonly Fraction[], weight: bigint): Line {
    return { start: sumOf([...paid, times(this.base, -weight)]), fall: weight };
  }
}

/** Some edges as a graph of their own, with whole weights under which the best matchings are the cheapest just after t. */
export class StandInGraph {
  /** It lacks the edges that cannot be in a cheapest matching. */
  readonly graph: Graph;
  readonly weights: bigint[] = [];
  /** By vertex and by edge of `graph`: the original. */
  readonly vertices: number[];
  private readonly edges: number[];
  /** Undefined if all costs start at 0. Then the weights are the edges' own, and serve for every t. */
  readonly ranks: Ranks | undefined;

  constructor(
    private readonly costs: Costs,
    edges: readonly number[],
    t: Fraction,
    subgraphs: Subgraphs,
  ) {
    const { graph, vertices } = subgraphs.of(edges);
    const proportional = edges.every((edge) => costs.startsAtZero(edge));
    this.ranks = proportional ? undefined : new Ranks(vertices.map(costs.payoff), add(costs.base, t));
    const kept: number[] = [];
    edges.forEach((edge, e) => {
      const weight =
        this.ranks?.gain(costs.weight(edge), graph.ends[2 * e], graph.ends[2 * e + 1]) ?? costs.weight(edge);
      if (weight <= 0n) return;
      kept.push(e);
      this.weights.push(weight);
    });
    this.vertices = vertices;
    this.edges = kept.map((e) => edges[e]);
    this.graph = kept.length < edges.length ? withEdges(graph, kept) : graph;
  }

  /**
   * The best fractional matching. The payoffs cover each weight at t = 0, and meet most of these exactly. So x(v)/base,
   * less what stands in for x(v)/β, is nearly a least cover of the gains, and leaves almost nothing to search.
   */
  fractional(): FractionalMatching {
    const { costs, ranks } = this;
    const perBase = (ranks?.unit ?? 1n) * costs.base.denominator;
    const guess = this.vertices.map((vertex, v) => {
      const { numerator, denominator } = costs.payoff(vertex);
      return (numerator * perBase) / (denominator * costs.base.numerator) - (ranks?.standIns[v] ?? 0n);
    });
    return bestFractionalMatching(this.graph, this.weights, guess);
  }

  costOf({ mate }: Pairing): Line {
    let line = FLAT;
    for (const arc of mate)
      if (arc !== NONE && arc % 2 === 0) line = addLines(line, this.costs.ofEdge(this.edges[arc >> 1]));
    return line;
  }

  /** The cost of one matching minus that of another. It is quick if they cover nearly the same vertices. */
  difference(a: Pairing, b: Pairing): Line {
    const { ranks, costs } = this;
    let standIn = a.weight - b.weight;
    if (!ranks) return { start: ZERO, fall: standIn };
    const paid: Fraction[] = [];
    this.vertices.forEach((vertex, v) => {
      if ((a.mate[v] === NONE) === (b.mate[v] === NONE)) return;
      const sign = a.mate[v] === NONE ? -1n : 1n;
      standIn += sign * ranks.standIns[v];
      paid.push(times(costs.payoff(vertex), sign));
    });
    return costs.line(paid, standIn / ranks.unit);
  }

  /** The line behind a vertex's loss. Losing it changes the best matching along one path, whose far end has a rank. */
  lossLine(v: number, loss: bigint): Line {
    const { ranks, costs } = this;
    if (loss === 0n) return FLAT;
    if (!ranks) return { start: ZERO, fall: -loss };
    const { whole, payoff } = ranks.split(loss + ranks.standIns[v]);
    return costs.line([payoff, negate(costs.payoff(this.vertices[v]))], -whole);
  }
}

/** x/β = whole + sign·size, just after β. For x = 7 and β = 3 that is 2 + 1/3, and for x = 8 it is 3 − 1/3. */
interface Parts {
  readonly whole: bigint;
  readonly sign: number;
  readonly size: Fraction;
  /** The size's leading bits, which spare the sort its long multiplications. */
  readonly leading: number;
  /** sign·x. As β rises, x/β falls at a rate in proportion to x, and so the size at one in proportion to this. */
  readonly shrinkRate: Fraction;
}

class Ranks {
  /** What stands in for 1. It is more than twice any rank. */
  readonly unit: bigint;
  /** By vertex: what stands in for x/β, which is whole·unit + sign·rank. */
  readonly standIns: bigint[];
  /**
   * By rank: the whole part and the payoff of a vertex with that rank, both negated if its rest is negative. Then
   * payoff/β − whole is the size of the rest. Rank 0 is for x = 0.
   */
  private readonly byRank = [{ whole: 0n, payoff: fraction(0n) }];

  /** The stand-ins are those for a ratio just above the given one. */
  constructor(payoffs: readonly Fraction[], ratio: Fraction) {
    const parts = payoffs.map((payoff) => partsOf(payoff, ratio));
    const rests = new Int32Array(parts.length);
    const order = [...parts.keys()].filter((v) => parts[v].sign !== 0).sort((u, v) => bySize(parts[u], parts[v]));
    order.forEach((v, i) => {
      const { whole, sign, shrinkRate } = parts[v];
      if (i === 0 || bySize(parts[order[i - 1]], parts[v]) < 0) {
        this.byRank.push({ whole: sign > 0 ? whole : -whole, payoff: shrinkRate });
      }
      rests[v] = sign * (this.byRank.length - 1);
    });
    this.unit = BigInt(2 * this.byRank.length);
    this.standIns = parts.map(({ whole }, v) => whole * this.unit + BigInt(rests[v]));
  }

  /** What stands in for w − x(u)/β − x(v)/β. */
  gain(weight: bigint, u: number, v: number): bigint {
    return weight * this.unit - this.standIns[u] - this.standIns[v];
  }

  /** Given what stands in for k + p/β, where k is whole and p is 0 or ± one of the payoffs: k and p. */
  split(standIn: bigint): { whole: bigint; payoff: Fraction } {
    const nearest = floorDivide(standIn + this.unit / 2n, this.unit);
    const rest = Number(standIn - nearest * this.unit);
    const { whole, payoff } = this.byRank[Math.abs(rest)];
    return rest < 0 ? { whole: nearest + whole, payoff: negate(payoff) } : { whole: nearest - whole, payoff };
  }
}

function partsOf(payoff: Fraction, ratio: Fraction): Parts {
  const top = payoff.numerator * ratio.denominator;
  const bottom = payoff.denominator * ratio.numerator;
  // The infinitesimal draws x/β towards 0, and that is where halves go.
  const whole = BigInt(signOf(top)) * ((2n * abs(top) + bottom - 1n) / (2n * bottom));
  const rest = top - whole * bottom;
  const sign = signOf(rest) || -signOf(top);
  const size = fraction(abs(rest), bottom);
  const leading = Number((size.numerator << 64n) / bottom);
  return { whole, sign, size, leading, shrinkRate: sign < 0 ? negate(payoff) : payoff };
}

/** Of two sizes that are equal at β, the one that shrinks faster is the smaller just after it. */
function bySize(a: Parts, b: Parts): number {
  return a.leading - b.leading || compare(a.size, b.size) || compare(b.shrinkRate, a.shrinkRate);
}
