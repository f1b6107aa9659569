import { describe, expect, test } from 'vitest';
import { seeded, sparse, twoSided, upTo } from '../../bench/families.ts';
import { abs } from '../../src/exact/integer.ts';
import { sum } from '../../src/exact/vector.ts';
import { auctionCover } from '../../src/matching/auction.ts';
import { bestMatching, matchingLosses } from '../../src/matching/best.ts';
import { checkCritical, checkForest, checkFractionalMatching, checkMatching } from '../../src/matching/certificate.ts';
import { provedWeight } from '../../src/matching/check-part.ts';
import { forestLosses } from '../../src/matching/forest.ts';
import { bestFractionalMatching } from '../../src/matching/fractional.ts';
import { sidesOf } from '../../src/matching/graph.ts';
import { wholesFor } from '../../src/matching/whole.ts';
import { coalitionValues, forAll, graphs, indexed } from '../support/graphs.ts';

const cycled = (values, length) => Array.from({ length }, (_, i) => values[i % values.length]);

describe('against brute force', () => {
  test('the best matching, and its loss without each vertex', () => {
    forAll(graphs(1, 11), 600, (sample) => {
      const { graph, weights } = indexed(sample);
      const values = coalitionValues(sample);
      const all = values.length - 1;
      expect(bestMatching(graph, weights).weight).toBe(values[all]);
      const losses = Array.from({ length: sample.size }, (_, v) => values[all] - values[all ^ (1 << v)]);
      expect(matchingLosses(graph, weights)).toMatchObject({ ...bestMatching(graph, weights), losses });
    });
  });

  test.each([
    ["the auction's cover", (graph, weights) => auctionCover(graph, weights, sidesOf(graph))],
    ['duals that are too high', (graph) => new Array(graph.size).fill(10n ** 30n)],
    ['duals of any size and sign', (graph, weights) => cycled([...weights, -1n, 1n], graph.size)],
  ])('the best matching from %s', (_, guessOf) => {
    forAll(graphs(2, 9), 150, (sample) => {
      const { graph, weights } = indexed(sample);
      if (weights.length === 0) return;
      const start = bestFractionalMatching(graph, weights, guessOf(graph, weights));
      expect(start.weight2x).toBe(bestFractionalMatching(graph, weights).weight2x);
      expect(bestMatching(graph, weights, start).weight).toBe(coalitionValues(sample).at(-1));
    });
  });

  test('the same in a forest, and nothing for a graph with a cycle', () => {
    forAll(graphs(1, 10), 300, ({ size, edges }) => {
      // No two edges have the same higher end.
      const forest = { size, edges: [...new Map(edges.map((edge) => [Math.max(edge[0], edge[1]), edge])).values()] };
      const values = coalitionValues(forest);
      const all = values.length - 1;
      const losses = Array.from({ length: size }, (_, v) => values[all] - values[all ^ (1 << v)]);
      const solved = ({ graph, weights }) => forestLosses(graph, weights);
      expect(solved(indexed(forest))).toMatchObject({ weight: values[all], losses });
      if (edges.length >= size) expect(solved(indexed({ size, edges }))).toBeUndefined();
    });
  });

  test('the best fractional matching is half the best matching of the doubled graph', () => {
    forAll(graphs(1, 6), 150, (sample) => {
      const { size, edges } = sample;
      const doubled = edges.flatMap(([u, v, weight]) => [
        [u, size + v, weight],
        [v, size + u, weight],
      ]);
      const { graph, weights } = indexed(sample);
      const { weight2x } = bestFractionalMatching(graph, weights);
      expect(weight2x).toBe(coalitionValues({ size: 2 * size, edges: doubled }).at(-1));
    });
  });
});

// Each weight is a number for each end plus a little noise. The searches run out of patience on these.
describe.each([
  ['with odd cycles', sparse],
  ['two-sided', twoSided],
])('nearly additive weights, %s', (_, family) => {
  test.each([0n, 18n, 400n])('times 7^%s', (power) => {
    const { size, edges } = family(400, 2000, upTo(5));
    const own = (v) => 7n ** power * BigInt(1 + ((v * v * 7919) % 5003));
    const { graph, weights } = indexed({ size, edges: edges.map(([u, v, noise]) => [u, v, own(u) + own(v) + noise]) });
    const { weight2x } = bestFractionalMatching(graph, weights);
    // The auction alone is within its rounding of the least cover, however long the weights are.
    const cover = auctionCover(graph, weights, sidesOf(graph));
    expect(abs(2n * sum(cover) - weight2x)).toBeLessThan(BigInt(2 * size));
    expect(
      weights.filter((weight, e) => cover[graph.ends[2 * e]] + cover[graph.ends[2 * e + 1]] < weight - 1n),
    ).toEqual([]);
  });
});

test('on a long, thin graph the auction needs several turns, and the weight is the same', () => {
  const size = 3000;
  const random = seeded(3);
  const own = Array.from({ length: size }, () => BigInt(1 + random(10_000))).sort((a, b) => Number(a - b));
  const edges = own.slice(4).flatMap((_, u) => [1, 2, 4].map((step) => [u, u + step, own[u] * own[u + step]]));
  const { graph, weights } = indexed({ size, edges });
  let bids = 0;
  const cover = auctionCover(graph, weights, sidesOf(graph), (more) => {
    bids += more;
    return true;
  });
  expect(bids).toBeGreaterThan(800 * size);
  expect(auctionCover(graph, weights, sidesOf(graph), () => false)).toBeUndefined();
  expect(bestFractionalMatching(graph, weights).weight2x).toBe(bestFractionalMatching(graph, weights, cover).weight2x);
});

test('on graphs with nested blossoms, a loss is what a fresh matching without the vertex gives', () => {
  forAll(graphs(30, 90), 150, ({ size, edges }) => {
    const { graph, weights } = indexed({ size, edges });
    const { weight, losses } = matchingLosses(graph, weights);
    for (const gone of [0, 7, size - 1]) {
      const rest = indexed({ size, edges: edges.filter(([u, v]) => u !== gone && v !== gone) });
      expect(weight - losses[gone]).toBe(bestMatching(rest.graph, rest.weights).weight);
    }
  });
});

test('blossoms nested 20,000 deep do not overflow the stack', () => {
  const size = 40_001;
  const edges = [];
  for (let v = 1; v < size; v += 2) edges.push([v, v + 1, 1n], [v - 1, v, 1n], [v - 1, v + 1, 1n]);
  const { graph, weights } = indexed({ size, edges });
  expect(matchingLosses(graph, weights)).toMatchObject({ weight: 20_000n, losses: new Array(size).fill(0n) });
});

describe('the checks reject', () => {
  // A triangle of weight 4 with a tail of weight 1 at vertex 2. Arcs 0 and 1 are the edge 0–1; 6 and 7 are the tail.
  const triangle = [
    [0, 1, 4n],
    [1, 2, 4n],
    [2, 0, 4n],
  ];
  const { graph, weights } = indexed({ size: 4, edges: [...triangle, [2, 3, 1n]] });
  const oddSet = { parts: [0, 1, 2], links: [0, 2, 4], dual2x: 4n };
  const duals = { vertex2x: [2n, 2n, 2n, 0n], oddSets: [oddSet] };
  const matching = { mate: Int32Array.of(0, 1, 6, 7), weight: 5n, duals };
  const withDuals = (change) => ({ duals: { ...duals, ...change } });

  test.each([
    ['no matching', { mate: Int32Array.of(0, 2, 3, -1) }],
    ['stated weight', { weight: 6n }],
    ['weighs less than its duals', { mate: Int32Array.of(0, 1, -1, -1), weight: 4n }],
    ['miss an edge', withDuals({ vertex2x: [2n, 2n, 0n, 2n] })],
    ['vertex has a negative dual', withDuals({ vertex2x: [2n, 2n, 4n, -2n] })],
    ['odd set has a negative dual', withDuals({ oddSets: [{ ...oddSet, dual2x: -4n }] })],
    ['not nested', withDuals({ oddSets: [oddSet, oddSet] })],
  ])('a matching: %s', (message, change) => {
    checkMatching(graph, weights, matching);
    expect(() => checkMatching(graph, weights, { ...matching, ...change })).toThrow(message);
  });

  test.each([
    ['no matching', { mate: [0, 2, 3, -1] }],
    ['no matching', { mate: [0, 1, 6, 7] }],
    ['weighs less than its duals', { mate: [-1, -1, -1, -1] }],
    ['miss an edge', { duals2x: [4, 4, 0, 9], oddSets: [] }],
    ['negative dual', { duals2x: [2, 0, -2, 9] }],
  ])('a matching inside the triangle: %s', (message, change) => {
    const part = { vertices: [0, 1, 2], edges: [0, 1, 2], has: Uint8Array.of(1, 1, 1, 0) };
    const prove = ({ mate = [0, 1, -1, -1], duals2x = [0, 0, 0, 9], oddSets = [{ ...oddSet, dual2x: 8n }] }) => {
      const claim = { wholes: wholesFor(weights), mate, vertexDual2x: (v) => duals2x[v], oddSets: () => oddSets };
      return provedWeight(graph, [8, 8, 8, 2], part, claim);
    };
    expect(prove({})).toBe(4n);
    expect(() => prove(change)).toThrow(message);
  });

  const fractional = { halves: Int32Array.of(0, 2, 4, -1), cover2x: [4n, 4n, 4n, 0n], weight2x: 12n };
  test.each([
    ['overloads', { halves: Int32Array.of(0, 2, 4, 7) }],
    ['misses an edge', { cover2x: [4n, 4n, 2n, 2n] }],
    ['stated weight', { weight2x: 13n }],
    ['weighs less than its cover', { halves: Int32Array.of(0, 1, 6, 7), weight2x: 10n }],
  ])('a fractional matching: %s', (message, change) => {
    checkFractionalMatching(graph, weights, fractional);
    expect(() => checkFractionalMatching(graph, weights, { ...fractional, ...change })).toThrow(message);
  });

  // A path of weights 3, 5 and 1, whose best matching is the middle edge.
  test.each([
    ['no matching', { mate: Int32Array.of(0, 2, 3, -1) }],
    ['partner can spare', { losses: [0n, 5n, 2n, 0n] }],
    ['partner can spare', { losses: [0n, 3n, 2n, 0n] }],
    ['partner can spare', { mate: Int32Array.of(0, 1, 4, 5), weight: 4n, losses: [0n, 3n, 1n, 0n] }],
    ['no dual', { losses: [1n, 4n, 3n, 0n] }],
  ])('losses in a forest: %s (%#)', (message, change) => {
    const path = indexed({ size: 4, edges: [3n, 5n, 1n].map((weight, v) => [v, v + 1, weight]) });
    const found = { mate: Int32Array.of(-1, 2, 3, -1), weight: 5n, losses: [0n, 4n, 2n, 0n] };
    checkForest(path.graph, path.weights, found);
    expect(() => checkForest(path.graph, path.weights, { ...found, ...change })).toThrow(message);
  });

  const critical = { vertex2x: [2n, 2n, 2n], oddSets: [oddSet] };
  test.each([
    ['does not span', { vertex2x: [4n, 4n, 4n], oddSets: [] }],
    ['no cycle', { oddSets: [{ ...oddSet, links: [0, 2, 0] }] }],
    ['not tight', { vertex2x: [2n, 2n, 4n] }],
    [
      'even cycle',
      {
        oddSets: [
          { parts: [0, 1], links: [0, 1], dual2x: 0n },
          { parts: [3, 2], links: [2, 4], dual2x: 4n },
        ],
      },
    ],
  ])('losses: %s', (message, change) => {
    const odd = indexed({ size: 3, edges: triangle });
    checkCritical(odd.graph, odd.weights, critical);
    expect(() => checkCritical(odd.graph, odd.weights, { ...critical, ...change })).toThrow(message);
  });
});
