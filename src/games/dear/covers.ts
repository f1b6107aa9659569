// Prices for the nodes of a graph or of groups. They form a cover: each pair or group weighs at most its members' prices,
// and so no matching or packing weighs more than its nodes' prices. Every cover here is exact.
import type { WeightedGraph } from '../../base/abilities.ts';
import type { Members } from '../../base/oracle.ts';
import { heldFor, reportNote, reportProgress } from '../../base/run.ts';
import { type Highs, type Model, packed, run, STRICT_OPTIONS, type Term } from '../../engines/highs.ts';
import { bestPacking } from '../../engines/packing/best.ts';
import { PRICE_BITS } from '../../engines/packing/bound.ts';
import { type Groups, subgroups } from '../../engines/packing/groups.ts';
import { ensure } from '../../errors.ts';
import { fraction, toNumber } from '../../exact/fraction.ts';
import { gcd } from '../../exact/integer.ts';
import { greatest, sum, type Vector } from '../../exact/vector.ts';
import { bestMatching } from '../../matching/best.ts';
import { bestFractionalMatching } from '../../matching/fractional.ts';
import { endsOf, Subgraphs } from '../../matching/graph.ts';
import type { Pricing } from './computed.ts';

/**
 * The least cover of the pairs among the nodes with over half a share, and then the least that the other nodes must add.
 * A tight bound starts from the best matching's duals. Those of its odd sets are a constant, as no matching has more pairs in one.
 */
export function graphPricing({ graph, weights }: WeightedGraph): Pricing {
  const subgraphs = new Subgraphs(graph);
  const edges = [...weights.keys()];
  return {
    step: weights.reduce(gcd, 0n) || 1n,
    isOfGraph: true,
    boundAt(shares, isTight) {
      const prices4x = new Array<bigint>(graph.size).fill(0n);
      const lack4x = (e: number): bigint =>
        4n * weights[e] - prices4x[graph.ends[2 * e]] - prices4x[graph.ends[2 * e + 1]];
      const outsideOf = (e: number): number[] => endsOf(graph, e).filter((v) => shares[v] <= 0.5);
      const [own, across, beyond] = [[], [], []] as number[][];
      for (const e of edges) [own, across, beyond][outsideOf(e).length].push(e);

      const inner = subgraphs.of(own);
      const ownWeights = own.map((e) => weights[e]);
      const fractional = bestFractionalMatching(inner.graph, ownWeights);
      const best = isTight ? bestMatching(inner.graph, ownWeights, fractional) : undefined;
      for (const [k, v] of inner.vertices.entries()) prices4x[v] = 2n * (best?.duals.vertex2x ?? fractional.cover2x)[k];
      const constant4x = best ? 4n * best.weight - sum(prices4x) : 0n;
      for (const e of across) if (lack4x(e) > 0n) prices4x[outsideOf(e)[0]] += lack4x(e);
      const open = beyond.filter((e) => lack4x(e) > 0n);
      const outer = subgraphs.of(open);
      const { cover2x } = bestFractionalMatching(
        outer.graph,
        open.map((e) => lack4x(e) / 2n),
      );
      for (const [k, v] of outer.vertices.entries()) prices4x[v] += cover2x[k];

      ensure(
        [...across, ...beyond].every((e) => lack4x(e) <= 0n),
        'the prices miss a pair',
      );
      return { constant: constant4x << (PRICE_BITS - 2n), prices: prices4x.map((price) => price << (PRICE_BITS - 2n)) };
    },
  };
}

/** With more groups for each node, few of them hold a best packing, and it pays to try those first. */
const DENSE = 10;
/** A group joins the LP if it weighs so much more than its prices, as a share of the largest weight. */
const NOISE = 1e-9;

/**
 * The duals of the best fractional packing. In a cost game the weights are savings, and `costs` is by node. `worth` is
 * undefined unless a packing of the LP's own groups meets their bound.
 */
export function groupPricing(
  highs: Highs,
  groups: Groups,
  costs: Vector | undefined,
): Pricing & { worth(nodes: Members): bigint | undefined } {
  const { size, members, weights } = groups;
  const unit = weights.reduce(gcd, 0n) || 1n;
  const program = (): PackingProgram => heldFor(groups, () => new PackingProgram(highs, groups));
  return {
    step: (costs ?? []).reduce(gcd, unit),
    boundAt(shares) {
      const prices = program().coverAt(shares);
      return {
        constant: 0n,
        prices: costs ? prices.map((price, node) => (costs[node] << PRICE_BITS) - price) : prices,
      };
    },
    worth(nodes) {
      if (members.length < DENSE * size) return undefined;
      const shares = new Float64Array(size);
      for (const node of nodes) shares[node] = 1;
      const prices = program().coverAt(shares);
      const pricesOf = (some: Members): bigint => sum(some.map((node) => prices[node]));
      const most = ((pricesOf(nodes) >> PRICE_BITS) / unit) * unit;
      // A packing falls short of the prices by at least what each of its groups does.
      const spare = pricesOf(nodes) - (most << PRICE_BITS);
      const kept = program().held.filter(
        (g) => members[g].every((node) => shares[node]) && pricesOf(members[g]) - (weights[g] << PRICE_BITS) <= spare,
      );
      const { weight } = bestPacking(subgroups(groups, kept), { highs, onProgress: reportProgress });
      if (weight < most) return undefined;
      return costs ? sum(nodes.map((node) => costs[node])) - weight : weight;
    },
  };
}

/** The fractional packings, by column generation: the LP holds only the groups that some earlier prices failed to cover. */
class PackingProgram {
  readonly held: number[] = [];
  private readonly model: Model;
  /** HiGHS sees the weights as shares of the largest. */
  private readonly largest: bigint;
  private readonly weights: Float64Array;

  constructor(
    private readonly highs: Highs,
    private readonly groups: Groups,
  ) {
    this.largest = greatest([1n, ...groups.weights]);
    this.weights = Float64Array.from(groups.weights, (weight) => toNumber(fraction(weight, this.largest)));
    this.model = highs.createModel();
    this.model.options.set(STRICT_OPTIONS);
    const [lower, upper] = [-Infinity, 0].map((limit) => new Float64Array(groups.size).fill(limit));
    this.model.addRows({
      lower,
      upper,
      matrix: { format: 'csr', numRows: groups.size, numCols: 0, ...packed(Array.from(lower, () => [])) },
    });
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Each node may be used with its share. The prices are times 2^PRICE_BITS, and cover every group of nodes with a share. */
  coverAt(shares: Float64Array): bigint[] {
    const { model, largest } = this;
    const { size, members, weights } = this.groups;
    model.changeRowsBounds(
      { kind: 'range', from: 0, to: size - 1 },
      shares.map(() => -Infinity),
      shares,
    );
    const usable = [...members.keys()].filter((g) => members[g].every((node) => shares[node] > 0));
    let duals: Float64Array = new Float64Array(size);
    do {
      const watcher = { onStep: () => reportNote('prices'), inSimplex: true };
      if (this.held.length > 0 && run(this.highs, model, watcher) === 'optimal') duals = model.getSolution().rowDual;
    } while (this.addUncovered(usable, duals));
    const exactly = (dual: number): bigint => (BigInt(Math.ceil(-dual * 2 ** 64)) * largest) >> (64n - PRICE_BITS);
    const prices = Array.from(duals, (dual) => (dual < 0 ? exactly(dual) : 0n));
    // Whatever doubles leave uncovered is added to one member's price.
    for (const g of usable) {
      const lack = members[g].reduce((rest, node) => rest - prices[node], weights[g] << PRICE_BITS);
      if (lack > 0n) prices[members[g][0]] += lack;
    }
    return prices;
  }

  /** For each node, the group that lacks most. False if no group is new. */
  private addUncovered(usable: readonly number[], duals: Float64Array): boolean {
    const { size, members } = this.groups;
    const isHeld = new Set(this.held);
    const [lacks, worst] = [new Float64Array(size).fill(NOISE), new Int32Array(size).fill(-1)];
    for (const g of usable) {
      let lack = this.weights[g];
      for (const node of members[g]) lack += duals[node];
      if (lack <= NOISE || isHeld.has(g)) continue;
      // Among equals the first would serve all its members, and the same few nodes would be in every new group.
      lack *= 1 + Math.sin(g) / 1000;
      for (const node of members[g]) if (lack > lacks[node]) [lacks[node], worst[node]] = [lack, g];
    }
    const added = [...new Set(worst)].filter((g) => g >= 0);
    if (added.length === 0) return false;
    const columns = added.map((g) => members[g].map((node): Term => [node, 1]));
    this.model.addCols({
      cost: Float64Array.from(added, (g) => -this.weights[g]),
      lower: new Float64Array(added.length),
      upper: new Float64Array(added.length).fill(Infinity),
      matrix: { format: 'csc', numRows: size, numCols: added.length, ...packed(columns) },
    });
    for (const g of added) this.held.push(g);
    return true;
  }
}
