// Prices for the nodes of a graph or of groups. They form a cover: each pair or group weighs at most its members' prices,
// and so no matching or packing weighs more than its nodes' prices. Every cover here is exact.
import type { WeightedGraph } from '../../base/abilities.ts';
import { heldFor, inRun, reportNote } from '../../base/run.ts';
import { type Highs, type Model, run, STRICT_OPTIONS } from '../../engines/highs.ts';
import { PRICE_BITS } from '../../engines/packing/bound.ts';
import type { Groups } from '../../engines/packing/groups.ts';
import { ensure } from '../../errors.ts';
import { gcd } from '../../exact/integer.ts';
import { greatest, sum, type Vector } from '../../exact/vector.ts';
import { bestFractionalMatching } from '../../matching/fractional.ts';
import { endsOf, Subgraphs } from '../../matching/graph.ts';
import { ABSENT, type Pricing } from './computed.ts';

/** The least cover of the pairs among the nodes, and then the least that the other nodes must add to cover the rest. */
export function graphPricing({ graph, weights }: WeightedGraph): Pricing {
  const subgraphs = new Subgraphs(graph);
  const edges = [...weights.keys()];
  return {
    step: weights.reduce(gcd, 0n) || 1n,
    isExact: true,
    boundAt(nodes) {
      const inside = new Set(nodes);
      const prices = new Array<bigint>(graph.size).fill(0n);
      const lackOf = (e: number): bigint => endsOf(graph, e).reduce((rest, v) => rest - prices[v], weights[e] << 2n);
      const cover = (open: readonly number[]): void => {
        const { graph: part, vertices } = subgraphs.of(open);
        const { cover2x } = bestFractionalMatching(part, open.map(lackOf));
        for (const [k, v] of vertices.entries()) prices[v] += cover2x[k] / 2n;
      };
      cover(edges.filter((e) => endsOf(graph, e).every((v) => inside.has(v))));
      for (const e of edges) {
        const outside = endsOf(graph, e).filter((v) => !inside.has(v));
        if (outside.length === 1 && lackOf(e) > 0n) prices[outside[0]] += lackOf(e);
      }
      cover(edges.filter((e) => lackOf(e) > 0n));
      ensure(edges.every((e) => lackOf(e) <= 0n), 'the prices miss a pair');
      // They are in quarters, as each cover may halve them.
      return { constant: 0n, prices: prices.map((price) => price << (PRICE_BITS - 2n)) };
    },
  };
}

/** The duals of the best fractional packing. In a cost game the weights are savings, and `costs` is by node. */
export function groupPricing(highs: Highs, groups: Groups, costs: Vector | undefined): Pricing {
  const { size, members, weights } = groups;
  /** HiGHS sees the weights as shares of this. */
  const unit = greatest([1n, ...weights]);
  const open = (): Model => {
    const model = highs.createModel();
    const starts = [0];
    for (const { length } of members) starts.push(starts[starts.length - 1] + length);
    const [numCols, indices] = [members.length, members.flat()];
    model.options.set(STRICT_OPTIONS);
    model.passModel({
      numCols,
      numRows: size,
      colCost: weights.map((weight) => -Number((weight << 64n) / unit) / 2 ** 64),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(Infinity),
      rowLower: new Float64Array(size).fill(-Infinity),
      rowUpper: new Float64Array(size),
      matrix: { format: 'csc', numRows: size, numCols, starts, indices, values: indices.map(() => 1) },
    });
    return model;
  };
  const dualsAt = (nodes: readonly number[]): Float64Array => {
    const model = heldFor(open, open);
    const shares = new Float64Array(size).fill(ABSENT);
    for (const node of nodes) shares[node] = 1;
    model.changeRowsBounds({ kind: 'range', from: 0, to: size - 1 }, shares.map(() => -Infinity), shares);
    const status = run(highs, model, { onStep: () => reportNote('prices'), inSimplex: true });
    return status === 'optimal' ? model.getSolution().rowDual : new Float64Array(size);
  };
  return {
    step: [...weights, ...(costs ?? [])].reduce(gcd, 0n) || 1n,
    isExact: true,
    boundAt(nodes) {
      const duals = inRun({}, () => dualsAt(nodes));
      const prices = Array.from(duals, (dual) => (dual < 0 ? (BigInt(Math.ceil(-dual * 2 ** 64)) * unit) >> (64n - PRICE_BITS) : 0n));
      // Whatever the duals leave uncovered is added to one member's price.
      members.forEach((group, g) => {
        const lack = (weights[g] << PRICE_BITS) - sum(group.map((node) => prices[node]));
        if (lack > 0n) prices[group[0]] += lack;
      });
      return { constant: 0n, prices: costs ? prices.map((price, node) => (costs[node] << PRICE_BITS) - price) : prices };
    },
  };
}
