import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../bench/families.ts';
import { inRun } from '../../src/base/run.ts';
import { tableOf } from '../../src/base/values.ts';
import { loadHighs } from '../../src/engines/highs.ts';
import { ComputedGame, fitDoubles } from '../../src/games/dear/computed.ts';
import { graphPricing, groupPricing } from '../../src/games/dear/covers.ts';
import { ownerGameFromRows, WORK } from '../../src/games/owners.ts';
import { check, groupGame, InputError, matchingGame, ownerGame, solve } from '../../src/index.ts';
import { bestMatching } from '../../src/matching/best.ts';
import { grouped } from '../../src/text.ts';
import { ROOT } from '../support/command.ts';
import { coalitionValues, forAll, graphs, indexed } from '../support/graphs.ts';

/** A graph, and for each vertex one of up to `most` owners. */
const owned = (samples, most) =>
  samples.chain((sample) => {
    const owners = fc.array(fc.nat(most - 1), { minLength: sample.size, maxLength: sample.size });
    return fc.tuple(fc.constant(sample), fc.noBias(owners));
  });

/** Compares every coalition's value with `worth`, which takes a test for the coalition's nodes. */
function expectValues({ edges }, owners, worth) {
  const owned = ownerGame(matchingGame(edges, { players: owners.keys() }), owners.entries());
  const [{ players }, table] = [owned, tableOf(owned)];
  expect(players).toEqual([...new Set(owners)].map(String));
  const coalitions = [...new Array(2 ** players.length).keys()];
  const bits = owners.map((owner) => 1 << players.indexOf(String(owner)));
  const values = coalitions.map((coalition) => worth((node) => (coalition & bits[node]) !== 0));
  expect(coalitions.map((coalition) => table.at(coalition))).toEqual(values);
}

const freshMatching = ({ size, edges }, has) => {
  const { graph, weights } = indexed({ size, edges: edges.filter(([u, v]) => has(u) && has(v)) });
  return bestMatching(graph, weights).weight;
};

const rides = matchingGame([
  ['Ann', 'Bo', '0.5'],
  ['Bo', 'Cy', 4],
  ['Cy', 'Di', '1/3'],
]);
const OWNERS = Object.entries({ Di: 'East', Ann: 'North', Bo: 'South', Cy: 'North' });

describe('a coalition of owners is worth the best matching among its nodes', () => {
  test('by brute force', () => {
    forAll(owned(graphs(1, 11), 7), 150, ([sample, owners]) => {
      const values = coalitionValues(sample);
      expectValues(sample, owners, (has) => values[owners.reduce((set, _, v) => (has(v) ? set | (1 << v) : set), 0)]);
    });
  });

  test('by fresh matchings, on graphs with nested blossoms', () => {
    forAll(owned(graphs(30, 90), 5), 30, ([sample, owners]) => {
      expectValues(sample, owners, (has) => freshMatching(sample, has));
    });
  });

  test('where the warm start gives way to a fresh one', () => {
    // With products as weights, each new vertex shifts the partners of all lighter ones.
    const [size, edges] = [90, []];
    for (let u = 0; u < size; u++) for (let v = 0; v < u; v++) edges.push([u, v, BigInt((u + 1) * (v + 1))]);
    const owners = Array.from({ length: size }, (_, v) => v % 3);
    expectValues({ edges }, owners, (has) => freshMatching({ size, edges }, has));
  });

  test('with fractions as weights', () => {
    const owned = ownerGame(rides, new Map(OWNERS));
    const [{ players }, table] = [owned, tableOf(owned)];
    expect(players).toEqual(['East', 'North', 'South']);
    const sixths = [1, 2, 3, 4, 5, 6, 7].map((coalition) => (6n * table.at(coalition)) / table.scale);
    expect(sixths).toEqual([0n, 0n, 2n, 0n, 0n, 24n, 24n]);
  });
});

describe('prices give the answers of the table, and prove them', () => {
  const upTo = (count) => [...new Array(count).keys()];
  const answersOf = (game) => {
    const splits = ['nucleon', 'nucleolus', 'surplus-nucleon', 'equal-profit'].map((rule) => {
      try {
        const { payoffs, dimension, proved } = solve(game, { rule });
        return [[...payoffs.values()].join(), dimension, proved];
      } catch (error) {
        if (error.name !== 'NoSolutionError') throw error;
        return error.reason;
      }
    });
    return [splits, String(check(game, solve(game, { rule: 'equal' }).payoffs).worstExcess?.value)];
  };
  /** The nodes are dealt out in turn. With no table in reach, all rests on the prices. */
  const expectTable = (nodes, count, pricing, mostForTable = 0) => {
    const table = ownerGame(
      nodes,
      nodes.players.map((node, v) => [node, v % count]),
    );
    const holdings = upTo(count).map((owner) => nodes.everybody.filter((v) => v % count === owner));
    const worth = (owners) => nodes.worth(owners.flatMap((owner) => holdings[owner]).sort((u, v) => u - v));
    const looped = new ComputedGame(table, nodes, holdings, { worth, details: () => ({}), mostForTable, pricing });
    expect(answersOf(looped)).toEqual(answersOf(table));
    return looped;
  };
  const groupsOf = (random, size, count) =>
    upTo(count).map(() => [[...new Set(upTo(3).map(() => random(size)))], 1 + random(4)]);

  test('on graphs, with short and long weights', () => {
    forAll(graphs(12, 24), 10, ({ size, edges }) => {
      const graph = matchingGame(edges, { players: upTo(size) });
      if (fitDoubles(graph.weights)) expectTable(graph, 6, graphPricing(graph));
    });
  });

  test('on groups, of gains and of costs', async () => {
    const random = seeded(1);
    for (const cost of [false, true, false, true]) {
      const shared = groupsOf(random, 18, 30).filter(([members]) => members.length > 1);
      const singles = cost ? upTo(18).map((v) => [[v], 3]) : [];
      const game = await groupGame([...singles, ...shared], { cost, duplicates: 'max' });
      expectTable(game, 6, groupPricing(await loadHighs(), game.groups, cost ? game.alone : undefined));
    }
  });

  test('on dense groups, which are packed from the groups of the LP', async () => {
    const game = await groupGame(groupsOf(seeded(2), 16, 260), { duplicates: 'max' });
    const { worth } = groupPricing(game.highs, game.groups, undefined);
    const sets = upTo(12).map((k) => game.everybody.filter((v) => (v * v + k) % 13 < 10));
    const found = inRun({}, () => sets.map(worth));
    const packed = sets.filter((_, k) => found[k] !== undefined);
    expect(packed.length).toBeGreaterThan(6);
    expect(found.filter((weight) => weight !== undefined)).toEqual(packed.map((nodes) => game.worth(nodes)));
  });

  test('where the prices are too weak, by the table after all', () => {
    const triangles = upTo(12).flatMap((k) => [0, 1, 2].map((i) => [k + 12 * i, k + 12 * ((i + 1) % 3), 9]));
    const graph = matchingGame([...triangles, ...upTo(11).map((k) => [k, k + 1, 1 + (k % 3)])], { players: upTo(36) });
    expect(tableOf.has(expectTable(graph, 6, graphPricing(graph), 6))).toBe(true);
  });

  test("for 28 owners of one node each, as the graph's own engine has it", () => {
    // Any union of the paths ties with the first level, and the later levels have long denominators.
    const random = seeded(3);
    const graph = matchingGame(upTo(28).flatMap((v) => (v % 4 === 3 ? [] : [[v, v + 1, 1000 + random(1000)]])));
    const found = solve(
      ownerGame(
        graph,
        graph.players.map((node) => [node, node]),
      ),
    );
    expect([[...found.payoffs.values()].join(), found.proved]).toEqual([
      [...solve(graph).payoffs.values()].join(),
      true,
    ]);
  });

  test('for 30 owners, who have no table', () => {
    // Each owner has one end of a pair, so the nucleolus halves each weight.
    const graph = matchingGame(upTo(15).map((k) => [`a${k}`, `b${k}`, 2 * k + 2]));
    const owners = ownerGame(
      graph,
      graph.players.map((node) => [node, node]),
    );
    const { payoffs, proved, plan } = solve(owners, { rule: 'nucleolus' });
    expect([[...payoffs.values()].map(Number), proved, plan.length]).toEqual([
      upTo(30).map((i) => (i >> 1) + 1),
      true,
      15,
    ]);
    expect(() => solve(owners, { rule: 'shapley' })).toThrow('limit of 26 players');
  });
});

test('progress rises to its total', () => {
  const reports = [];
  ownerGame(rides, OWNERS, { onProgress: (progress) => reports.push(progress) });
  expect(reports).toEqual([0, 1, 2, 3, 4, 5, 6, 7].map((done) => ({ phase: 'table', done, total: 7 })));
});

test("the game's warnings stay, and owners that look alike get one", () => {
  const game = matchingGame([['Ann', 'Bo', 0]]);
  expect(ownerGame(game, Object.entries({ Ann: 'Spain', Bo: 'spain' })).warnings).toEqual([
    game.warnings[0],
    '"Spain" and "spain" look like one name, but count as two players.',
  ]);
});

test('a node may be listed again with the same owner', () => {
  expect(tableOf(ownerGame(rides, [...OWNERS, OWNERS[0]]))).toEqual(tableOf(ownerGame(rides, OWNERS)));
});

describe('refusals', () => {
  test.each([
    [OWNERS.slice(1), 'the node "Di" has no owner. List'],
    [OWNERS.slice(3), 'the node "Ann" has no owner, like 2 others.'],
    [[['Anne', 'West']], 'entry 1: "Anne" has an owner, but is no node of the game. Did you mean "Ann"?'],
    [[['North', 'Ann']], 'The names are like these: "Ann", "Bo", "Cy".'],
    [[...OWNERS, ['Bo', 'West']], 'entry 5: the node "Bo" has two owners: "South" (entry 3) and "West" (entry 5).'],
    [[['Ann', '']], "entry 1: a player's name must be"],
    [['Bo'], 'entry 1: an entry is'],
    [{ Ann: 'North' }, 'a list of owners'],
    [null, 'a list of owners'],
  ])('%j', (owners, message) => {
    expect(() => ownerGame(rides, owners)).toThrow(InputError);
    expect(() => ownerGame(rides, owners)).toThrow(message);
  });

  test('a table has no nodes', () => {
    expect(() => ownerGame(ownerGame(rides, OWNERS), OWNERS)).toThrow('takes a matching game');
  });

  test("a file's row is named by its line", () => {
    const rows = ['North', 'South'].map((owner, i) => ({ node: 'Bo', owner, place: 4 + 3 * i }));
    const message = 'line 7: the node "Bo" has two owners: "North" (line 4) and "South" (line 7). Remove one.';
    expect(() => ownerGameFromRows(rides, rows, 'line', {})).toThrow(expect.objectContaining({ message, line: 7 }));
  });

  test('too many owners', () => {
    const path = matchingGame(Array.from({ length: 60 }, (_, v) => [v, v + 1]));
    expect(() =>
      ownerGame(
        path,
        path.players.map((node) => [node, node]),
      ),
    ).toThrow('61 owners, and the limit for this graph is 60');
  });

  test('weights past the range of doubles have no prices', () => {
    const path = matchingGame(Array.from({ length: 26 }, (_, v) => [v, v + 1, '1e400']));
    expect(() =>
      ownerGame(
        path,
        path.players.map((node) => [node, node]),
      ),
    ).toThrow('the limit for this graph is 26');
  });

  test('the limits are stated', () => {
    for (const work of Object.values(WORK).flatMap(Object.values))
      expect(readFileSync(join(ROOT, 'docs/owners.md'), 'utf8')).toContain(grouped(work));
  });
});
