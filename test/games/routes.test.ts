// Long tours, carriers and the heuristic, each against the table where both reach.
import { describe, expect, test } from 'vitest';
import { seeded } from '../../bench/families.ts';
import { inRun } from '../../src/base/run.ts';
import { loadHighs } from '../../src/engines/highs.ts';
import { PRICE_BITS } from '../../src/engines/packing/bound.ts';
import { sum } from '../../src/exact/vector.ts';
import { ComputedGame } from '../../src/games/dear/computed.ts';
import { goodTrips } from '../../src/games/tour/heuristic.ts';
import { shortestTour, tourPricing } from '../../src/games/tour/subtours.ts';
import { checkedLength, shortestTours } from '../../src/games/tour/trips.ts';
import {
  check,
  core,
  longTourGame,
  ownerGame,
  prove,
  solve,
  tableGame,
  tourGame,
  treeGame,
  verify,
} from '../../src/index.ts';
import { report } from '../../src/report/report.ts';
import { membersOf } from '../../src/table/coalition.ts';

const highs = await loadHighs();
const upTo = (count) => [...new Array(count).keys()];
const pointsOf = (count, seed) => {
  const random = seeded(seed);
  return upTo(count + 1).map((i) => [`p${i}`, random(100), random(100)]);
};
const dealt = ({ players }, count) => players.map((stop, i) => [stop, `c${i % count}`]);
const amounts = ({ payoffs }) => [...payoffs.values()].map(String);

/** Each takes a source of random numbers, and gives a game of 10 stops. */
const matrix = (entry) => (random) => {
  const drawn = upTo(11).map(() => upTo(11).map(() => [random(100), random(8)]));
  return tourGame(upTo(11), {
    distances: upTo(11).map((a) => upTo(11).map((b) => (a === b ? 0 : entry(drawn, a, b)))),
  });
};
const SHAPES = {
  points: (random) => tourGame(pointsOf(10, random(1e6))),
  'ties, and no triangle inequality': matrix((drawn, a, b) => drawn[Math.min(a, b)][Math.max(a, b)][1]),
  'one-way distances': matrix((drawn, a, b) => drawn[a][b][0]),
  'ways that are closed': matrix((drawn, a, b) => (drawn[a][b][1] === 0 ? 1e9 : drawn[a][b][0])),
  'many digits': matrix((drawn, a, b) => `${drawn[a][b][0]}.${'3'.repeat(20)}`),
};

describe.each(Object.entries(SHAPES))('with %s', (_, gameOf) => {
  test("HiGHS's tour is as long as the table's", () => {
    const random = seeded(1);
    for (const game of upTo(8).map(() => gameOf(random))) {
      const tour = shortestTour(highs, game.places);
      expect(checkedLength(game.places, undefined, [tour])).toBe(game.worth(game.everybody));
    }
  });

  test('no coalition costs less than its prices', () => {
    const game = gameOf(seeded(2));
    const { boundAt } = tourPricing(highs, game.places);
    const bounds = inRun({}, () =>
      [1023, 5, 341, 1000].map((set) => boundAt(Float64Array.from(upTo(10), (i) => (set >> i) & 1 || 0.01))),
    );
    const shares = bounds.flatMap(({ constant, prices }) =>
      upTo(1023).map((k) => {
        const members = membersOf(k + 1);
        const least = (constant + sum(members.map((stop) => prices[stop]))) >> PRICE_BITS;
        return Number(least - game.worth(members)) / Number(game.worth(game.everybody) + 1n);
      }),
    );
    expect(Math.max(...shares)).toBeCloseTo(0, 6);
  });

  test('the loop gives the splits of the table', () => {
    const game = gameOf(seeded(3));
    const valuation = { worth: (stops) => game.worth(stops), details: () => ({}), mostForTable: 0 };
    const holdings = game.everybody.map((stop) => [stop]);
    const looped = new ComputedGame(game, game, holdings, { ...valuation, pricing: tourPricing(highs, game.places) });
    expect(amounts(solve(looped, { rule: 'prenucleolus' }))).toEqual(amounts(solve(game, { rule: 'prenucleolus' })));
    expect(looped.listed.coalitions.length).toBeLessThan(512);
  });
});

test('the heuristic finds the shortest trips of a few stops, and never spoils its start', () => {
  for (const seed of [1, 2, 3]) {
    const random = seeded(seed);
    const { places } = tourGame(pointsOf(11, seed));
    const loads = { capacity: 12n, demands: upTo(11).map(() => BigInt(1 + random(6))) };
    const { lengths, trips } = shortestTours(places, loads, () => {});
    expect(checkedLength(places, loads, goodTrips(places, loads))).toBe(BigInt(lengths.at(-1)));
    if (seed === 1) expect(goodTrips(places, loads, trips)).toEqual(trips);
  }
});

describe('a coalition of carriers costs what its stops do', () => {
  const points = pointsOf(9, 4);
  const demands = points.slice(1).map(([name], i) => [name, 1 + (i % 3)]);
  test.each([
    ['a tour', tourGame(points), 'trips'],
    ['a tour with a capacity', tourGame(points, { capacity: 5, demands }), 'trips'],
    ['a tree', treeGame(points), 'links'],
  ])('in %s', (_, game, field) => {
    const owners = dealt(game, 4);
    const carriers = ownerGame(game, [['p0', 'nobody'], ...owners]);
    const stopsOf = (names) => owners.filter(([, owner]) => names.includes(owner)).map(([stop]) => stop);
    const table = tableGame(carriers.players, (names) => game.value(stopsOf(names)), { cost: true });
    const found = solve(carriers, { rule: 'shapley' });
    expect(amounts(found)).toEqual(amounts(solve(table, { rule: 'shapley' })));
    expect([found.proved, found.plan]).toEqual([true, solve(game, { rule: 'equal' })[field]]);
  });
});

test('carriers of a long tour get the same from prices as from their table', async () => {
  const tour = await longTourGame(pointsOf(21, 5));
  const carriers = ownerGame(tour, dealt(tour, 7));
  const found = solve(carriers, { rule: 'prenucleolus' });
  expect([found.proved, found.caveat]).toEqual([false, expect.stringContaining('HiGHS')]);
  expect(carriers.listed.coalitions.length).toBeLessThan(64);
  const table = tableGame(carriers.players, (names) => carriers.value(names), { cost: true });
  expect(amounts(found)).toEqual(amounts(solve(table, { rule: 'prenucleolus' })));
});

test('with a capacity past the table, joining never costs more, and the result says what it rests on', () => {
  const points = pointsOf(19, 6);
  const tour = tourGame(points, { capacity: 9, demands: points.slice(1).map(([name], i) => [name, 1 + (i % 4)]) });
  const carriers = ownerGame(tour, dealt(tour, 3));
  expect(core(carriers).properties.superadditive.holds).toBe(true);
  const found = solve(carriers);
  expect([found.proved, found.caveat]).toEqual([false, expect.stringContaining('heuristic')]);
  expect(verify(prove(carriers).proof, carriers).sentences.at(-1)).toContain('heuristic');
  expect(found.plan.flatMap((trip) => trip.slice(1, -1)).sort()).toEqual([...tour.players].sort());
  expect(() => solve(tour, { rule: 'nucleolus' })).toThrow(/limit of 18 players, and this tour has 19.*owners/);
});

test('a tree past its table takes the rules that need few values, and claims nothing of coalitions that it has not valued', () => {
  const tree = treeGame(pointsOf(40, 7));
  const found = solve(tree, { rule: 'shapley', samples: 3 });
  expect(found.links).toHaveLength(40);
  expect(check(tree, found.payoffs)).toMatchObject({ proved: false, finished: false });
  expect(() => core(tree)).toThrow('limit of 22 players');
  expect(report(tree, { rule: 'proportional' })).toMatch(/valued|may not hold/);
});

test('a depot between two places leaves the core as it is', () => {
  for (const [x, y] of upTo(12).map((k) => [3 + k, 2 + (k % 5)])) {
    const game = tourGame([
      ['depot', 0, 0],
      ['A', -x, -y],
      ['B', x, y],
      ['C', 2 * x, 2 * y],
    ]);
    expect(core(game).empty).toBe(false);
    expect(solve(game).dimension).toBeTypeOf('number');
  }
});

test('the map shows the carriers together and alone, with their names as text', () => {
  const tour = tourGame(pointsOf(4, 8));
  const page = report(
    ownerGame(
      tour,
      tour.players.map((stop, i) => [stop, ['<b>', 'Bo'][i % 2]]),
    ),
    {},
  );
  const [, together, alone] = page.split(/<h3>(?:Together|Each alone)<\/h3>/).map((part) => part.split('</svg>')[0]);
  const count = (picture, kind) => picture.split(`class="${kind}`).length - 1;
  expect([together, alone].map((picture) => [count(picture, 'curve'), count(picture, 'marker rule-1')])).toEqual([
    [5, 2],
    [6, 2],
  ]);
  expect(page).toContain('<bdi>&#60;b&#62;</bdi> pays');
});

test('the limits are told', async () => {
  expect(() => tourGame(pointsOf(21, 1))).toThrow('await longTourGame');
  await expect(longTourGame(pointsOf(201, 1))).rejects.toThrow('limit of 200 places');
  const tour = await longTourGame(pointsOf(61, 1));
  expect(() => solve(tour, { rule: 'nucleolus' })).toThrow('reaches 60');
  expect(() => ownerGame(tour, dealt(tour, 61))).toThrow('61 owners, and the limit for this tour is 60');
});
