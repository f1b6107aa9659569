// Votes, claims, airports, tours and trees, each against a table that is made from its definition.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fraction } from '../../src/exact/fraction.ts';
import { checkNucleolus, checkShapley } from '../../src/games/airport/rules.ts';
import { checkTalmud } from '../../src/games/claims/talmud.ts';
import { checkTrips } from '../../src/games/tour/trips.ts';
import { countByHalves, countByWeight, countSwings } from '../../src/games/voting/counting.ts';
import { knapsackByHalves, knapsackByWeight } from '../../src/games/voting/knapsack.ts';
import { judgingOracle, searchingOracle } from '../../src/games/voting/oracle.ts';
import { voteOf } from '../../src/games/voting/vote.ts';
import {
  airportGame,
  check,
  claimsGame,
  compare,
  core,
  explain,
  InputError,
  InternalError,
  Rational,
  solve,
  tableGame,
  tourGame,
  treeGame,
  votingGame,
} from '../../src/index.ts';
import { report } from '../../src/report/report.ts';
import { RULES } from '../../src/rules/rules.ts';
import { solveText } from '../../src/write/solve-text.ts';
import { judgeOf } from '../support/explained.ts';
import { forAll } from '../support/graphs.ts';
import { members } from '../support/tables.ts';

const FOR_ALL = RULES.filter(({ family }) => !family).map(({ name }) => name);
const sum = (terms) => terms.reduce((a, b) => a + b, 0n);
const least = (terms) => terms.toSorted((a, b) => Number(a - b))[0];
const named = (amounts) => amounts.map((amount, i) => [i, amount]);
const many = (count, amountOf) => Array.from({ length: count }, (_, i) => [`p${i}`, amountOf(i)]);
const textOf = (game, rule) =>
  [...solveText({ game, style: {}, widthOf: (text) => text.length }, solve(game, { rule }), false)].join('\n');

/** A game, with its values by bit mask and the table of those. */
function sample(game, worth) {
  const values = Array.from({ length: 2 ** game.players.length }, (_, set) => (set ? worth(members(set)) : 0n));
  return { game, values, table: tableGame(game.players, values, { order: 'binary', cost: game.cost }) };
}

/** Small amounts have many ties, and the largest are past doubles. `part` of their sum is a quota or an estate. */
const lists = (most, sizes = [3n, 12n, 500n, 10n ** 20n]) =>
  fc.noBias(
    fc
      .tuple(fc.constantFrom(...sizes), fc.integer({ min: 1, max: most }))
      .chain(([max, length]) =>
        fc.tuple(fc.array(fc.bigInt(0n, max), { minLength: length, maxLength: length }), fc.bigInt(0n, 20n)),
      )
      .map(([amounts, share]) => ({
        amounts,
        part: (sum(amounts) * share) / 20n,
        of: (set) => set.map((i) => amounts[i]),
      })),
  );
const votes = (most, sizes) =>
  fc
    .tuple(lists(most, sizes), fc.noBias(fc.nat(2 * most)))
    .filter(([{ part }]) => part > 0n)
    .map(([{ amounts, part, of }, heads]) => {
      const headCount = heads > 0 && heads <= amounts.length ? heads : undefined;
      const wins = (set) => sum(of(set)) >= part && set.length >= (headCount ?? 0);
      return sample(votingGame(named(amounts), { quota: part, headCount }), (set) => BigInt(wins(set)));
    });
const estates = (most) =>
  lists(most).map(({ amounts, part, of }) =>
    sample(claimsGame(named(amounts), { estate: part }), (set) => -least([0n, sum(amounts) - sum(of(set)) - part])),
  );
const airports = (most) =>
  lists(most).map(({ amounts, of }) =>
    sample(airportGame(named(amounts)), (set) => -least(of(set).map((cost) => -cost))),
  );

function outcome(ask) {
  try {
    const { trips, links, warnings, checked, ...result } = ask().toJSON();
    return result;
  } catch (error) {
    if (error instanceof InternalError) throw error;
    return `${error.name}: ${error.reason}`;
  }
}

function expectAlike({ game, table }, rules, options = {}) {
  for (const rule of rules) {
    expect(outcome(() => solve(game, { rule, ...options }))).toEqual(outcome(() => solve(table, { rule, ...options })));
  }
}

describe.each([
  ['a vote', votes, ['shapley', 'banzhaf']],
  ['an estate', estates, ['nucleolus', 'prenucleolus', 'tau']],
  ['an airport', airports, ['nucleolus', 'prenucleolus', 'shapley', 'tau']],
])('%s', (_, games, shortcuts) => {
  test("has its table's payoffs and levels by its shortcuts", () => {
    forAll(games(9), 150, (made) => expectAlike(made, shortcuts));
  });

  test("has its table's answer under every rule, and in a sample", () => {
    forAll(games(5), 25, (made) => {
      expectAlike(made, FOR_ALL);
      expectAlike(made, ['shapley'], { samples: 5 });
    });
  });

  test('is explained truly', () => {
    forAll(games(5), 40, ({ game, values }) => {
      for (const rule of shortcuts.filter((rule) => rule !== 'banzhaf' && rule !== 'tau')) {
        const judge = judgeOf(game, values, { rule });
        for (const player of game.players) judge(explain(game, player, { rule }));
      }
    });
  });
});

describe('past the table', () => {
  const answers = (game, ask) => {
    const { least, empty, passes, inCore, worstRatio, worstExcess } = ask(game);
    return JSON.stringify([least, empty, passes, inCore, worstRatio?.value, worstExcess?.value]);
  };
  /** The splits of some rules, in and out of the core, under each kind of ε-core. */
  function expectJudgedAlike(make, table) {
    for (const rule of ['equal', 'shapley', 'prenucleolus']) {
      const { payoffs } = solve(table, { rule });
      const hasRatio = [...(solve(table, { rule }).savings ?? payoffs).values()].every((gain) => gain.compare(0) >= 0);
      for (const options of [{}, { tax: 'per-capita', epsilon: '1/9' }, { tax: 'multiplicative', epsilon: '1/9' }]) {
        const ask = (game) => ({ ...check(game, payoffs, options), ...(!hasRatio && { worstRatio: null }) });
        expect(answers(make(), ask)).toBe(answers(table, ask));
      }
    }
  }

  test.each([
    ['by weight', knapsackByWeight, [3n, 12n, 500n]],
    ['by halves', knapsackByHalves, undefined],
  ])('a vote that is searched %s has the answers of its table', (_, knapsack, sizes) => {
    forAll(votes(8, sizes), 40, ({ game, table }) => {
      const oracle = game.players.length > 1 ? searchingOracle(game.vote, knapsack) : undefined;
      const searched = Object.create(game, { oracle: { value: oracle } });
      expectAlike({ game: searched, table }, FOR_ALL);
      expect(answers(searched, core)).toBe(answers(table, core));
      expectJudgedAlike(() => searched, table);
    });
  });

  test('a vote that is only judged has the verdicts of its table', () => {
    const games = votes(8, [3n, 12n, 500n]).filter(({ game }) => game.players.length > 1);
    forAll(fc.tuple(games, fc.array(fc.bigInt(0n, 3n), { minLength: 8 })), 60, ([{ game, table }, terms]) => {
      const oracle = judgingOracle(game, game.vote);
      const judged = Object.create(game, { oracle: { value: oracle }, mostForTable: { value: 1 } });
      expectJudgedAlike(() => judged, table);
      // Long payoffs that differ only in their last digits, or in a carry.
      const payoffs = game.players.map((name, i) => [name, game.weights[i] * (2n ** 96n - 1n) + terms[i]]);
      const ask = (game) => check(game, payoffs);
      expect(answers(judged, ask)).toBe(answers(table, ask));
    });
  });

  test('both ways to count a vote agree past one modulus, and with the binomials', () => {
    const weights = Array.from({ length: 35 }, (_, i) => BigInt((i * 37) % 23));
    const [vote, double] = [1, 20].map((heads) => voteOf(weights, 150n, heads));
    const { bySize, byMember } = countByHalves(vote);
    expect(bySize.some((count) => count > 2n ** 31n)).toBe(true);
    expect(countByWeight(vote, true)).toEqual({ bySize, byMember });
    expect(countByWeight(double, true).byMember).toEqual(byMember.map((held) => held.slice(0, 16)));
    expect(countSwings(vote)).toEqual(byMember.map((held) => sum(bySize) - 2n * sum(held)));
    // One of 101 equals swings when just 50 of the others are absent.
    expect(countSwings(voteOf(new Array(101).fill(7n), 51n * 7n, 1))[0]).toBe(100891344545564193334812497256n);
  });

  test('a vote past all limits is sampled and judged, and says what is not proved', () => {
    const weights = many(1500, (i) => (i === 0 ? 10n ** 14n : 10n ** 10n + BigInt(i)));
    const game = votingGame(weights, { quota: 'majority' });
    expect(String(solve(game, { rule: 'shapley', samples: 3 }).payoffs.get('p0'))).toBe('1');
    expect(check(game, solve(game, { rule: 'marginal' }).payoffs)).toMatchObject({ inCore: true, proved: true });
    const open = votingGame(weights.slice(1), { quota: '65%', headCount: '55%' });
    expect(check(open, solve(open, { rule: 'equal' }).payoffs)).toMatchObject({ inCore: false, proved: false });
    expect(report(open, { rule: 'shapley', samples: 3 })).toContain('too large to search all coalitions');
  });

  test('17 claims or airport users are judged without a table, as by one', () => {
    const amounts = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 17, maxLength: 17 });
    forAll(fc.noBias(fc.tuple(amounts, fc.integer({ min: 1, max: 9 }))), 3, ([list, tenths]) => {
      const estate = (list.reduce((a, b) => a + b) * tenths) / 10;
      for (const make of [() => claimsGame(named(list), { estate }), () => airportGame(named(list))]) {
        const [byOracle, byTable] = [{ mostForTable: { value: 1 } }, { oracle: { value: undefined } }];
        expectJudgedAlike(() => Object.create(make(), byOracle), Object.create(make(), byTable));
      }
    });
  });

  test('large games are solved, explained and reported', () => {
    const council = votingGame(
      many(30, (i) => (i < 2 ? 20 : 1)),
      { quota: 50 },
    );
    expect(String(solve(council, { rule: 'nucleolus' }).payoffs.get('p0'))).toBe('1/2');
    const estate = claimsGame(
      many(2000, (i) => i),
      { estate: 1_500_000 },
    );
    for (const [game, rule] of [
      [council, 'nucleon'],
      [council, 'shapley'],
      [estate, 'nucleolus'],
      [estate, 'tau'],
      [airportGame(many(2000, (i) => i % 7)), 'shapley'],
    ]) {
      expect(textOf(game, rule)).toMatch(/The core is not empty|This split is (not )?in the core/);
      expect(explain(game, 'p29', { rule }).sentences.length).toBeGreaterThan(3);
      expect(report(game, { rule })).toContain('The worst-treated coalitions');
    }
    expect(explain(estate, 'p1999', { rule: 'nucleolus' }).complete).toBe(false);
  });
});

describe('the rules for claims', () => {
  const awardsOf = (game, rule) => [...solve(game, { rule }).payoffs.values()];
  const greatest = (amounts) => amounts.reduce((a, b) => (a.compare(b) > 0 ? a : b));

  test('meet their definitions', () => {
    forAll(lists(9), 100, ({ amounts, part }) => {
      const game = claimsGame(named(amounts), { estate: part });
      const losses = awardsOf(game, 'equal-losses').map((award, i) => Rational.from(amounts[i]).subtract(award));
      for (const parts of [awardsOf(game, 'equal-awards'), losses]) {
        const cap = greatest(parts);
        expect(parts.map(String)).toEqual(amounts.map((claim) => String(cap.compare(claim) < 0 ? cap : claim)));
      }
      const products = awardsOf(game, 'proportional-awards').map((award) => String(award.multiply(sum(amounts))));
      expect(products).toEqual(amounts.map((claim) => String(claim * part)));
    });
  });

  test.each([
    ['proportional-awards', 'gets 50% of its claim'],
    ['equal-awards', 'gets 12.5, or its whole claim'],
    ['equal-losses', 'loses 12.5, or its whole claim'],
  ])('%s gives the number that holds for all', (rule, sentence) => {
    const game = claimsGame({ A: 5, B: '14.5', C: '40.5' }, { estate: 30 });
    expect(explain(game, 'A', { rule }).sentences.join(' ')).toContain(sentence);
  });

  test('are for no other kind', () => {
    const namesIn = (game) => JSON.stringify(compare(game, { rules: 'all' }));
    expect(namesIn(claimsGame({ A: 1, B: 2 }, { estate: 2 }))).toContain('equal-losses');
    expect(namesIn(airportGame({ A: 1, B: 2 }))).not.toContain('equal-losses');
    expect(() => solve(airportGame({ A: 1, B: 2 }), { rule: 'equal-losses' })).toThrow('it is for claims');
  });

  test('are named where another rule pays nothing, or more than a claim', () => {
    const game = claimsGame({ Bank: 150, Mason: 40, Roofer: 30 }, { estate: 170 });
    expect(solve(game, { rule: 'proportional' }).warnings[0]).toMatch(/170 to "Bank".*150.*proportional-awards/);
    const unequal = claimsGame({ A: 30, B: 150, C: 290, D: 480 }, { estate: 450 });
    expect(solve(unequal).warnings[0]).toMatch(/nucleon awards 0 to "A".*nucleolus/);
    for (const rule of ['nucleolus', 'shapley', 'tau', 'equal-losses'])
      expect(solve(unequal, { rule }).warnings).toEqual([]);
  });
});

test.each([
  [{ quota: '60%' }, '60 of the 100.'],
  [{ quota: '60,1 %' }, '61 of the 100.'],
  [{ quota: '200/3%', headCount: 'majority' }, '67 of the 100 and at least 3 of the 4 members.'],
  [{ quota: 'Majority', headCount: '50%' }, '51 of the 100 and at least 2 of the 4 members.'],
])('a share is the least weight or count that reaches it: %o', (options, sentence) => {
  expect(textOf(votingGame({ A: 44, B: 31, C: 17, D: 8 }, options), 'shapley')).toContain(sentence);
});

describe('tours and trees', () => {
  const matrices = fc.noBias(
    fc.tuple(fc.integer({ min: 2, max: 6 }), fc.constantFrom(3n, 99n, 10n ** 20n)).chain(([size, max]) => {
      const listOf = (entry) => fc.array(entry, { minLength: size, maxLength: size });
      return fc.tuple(listOf(listOf(fc.bigInt(0n, max))), listOf(fc.bigInt(0n, 5n)));
    }),
  );
  /** The last place is the depot. */
  const placesOf = (distances) => [[...distances.keys()], { distances, depot: distances.length - 1 }];
  const without = (set, place) => set.filter((other) => other !== place);

  test('cost the best order of stops, with returns to the depot only under a capacity', () => {
    forAll(matrices, 60, ([entries, needs]) => {
      const d = entries.map((row, a) => row.with(a, 0n));
      const [names, options] = placesOf(d);
      const { depot } = options;
      const rest = (at, set, room, capacity) =>
        set.length === 0
          ? d[at][depot]
          : least([
              ...set
                .filter((next) => !capacity || needs[next] <= room)
                .map((next) => d[at][next] + rest(next, without(set, next), room - needs[next], capacity)),
              ...(capacity && at !== depot ? [d[at][depot] + rest(depot, set, capacity, capacity)] : []),
            ]);
      const loaded = tourGame(names, { ...options, capacity: 6, demands: named(needs.slice(0, -1)) });
      expectAlike(
        sample(tourGame(names, options), (set) => rest(depot, set, 0n)),
        ['shapley', 'prenucleolus'],
      );
      expectAlike(
        sample(loaded, (set) => rest(depot, set, 6n, 6n)),
        ['shapley', 'prenucleolus'],
      );
    });
  });

  test('cost the best order of joining the tree', () => {
    forAll(matrices, 60, ([entries]) => {
      const d = entries.map((row, a) => row.map((_, b) => (a === b ? 0n : entries[Math.min(a, b)][Math.max(a, b)])));
      const rest = (joined, set) =>
        set.length === 0
          ? 0n
          : least(
              set.map((next) => least(joined.map((at) => d[at][next])) + rest([...joined, next], without(set, next))),
            );
      expectAlike(
        sample(treeGame(...placesOf(d)), (set) => rest([d.length - 1], set)),
        ['shapley', 'marginal'],
      );
    });
  });

  test('round distances to six decimals, halves upwards', () => {
    const distance = (x, y) =>
      String(
        treeGame([
          ['o', 0, 0],
          ['a', x, y],
        ])
          .value(['a'])
          .multiply(1e6),
      );
    expect([distance(1, 1), distance(-2, 1), distance('3e-7', '4e-7'), distance('3e-7', '3e-7')]).toEqual([
      '1414214',
      '2236068',
      '1',
      '0',
    ]);
    expect(distance('3e20', '4e20')).toBe(String(5n * 10n ** 26n));
  });

  test('are shown, with names as text', () => {
    const places = [
      ['home', 0, 0],
      ['<b>', 3, 0],
      ['Bo', 3, 4],
      ['Cy', 0, 4],
    ];
    expect(textOf(tourGame(places), 'shapley')).toContain('The shortest tour is home → <b> → Bo → Cy → home.');
    const loaded = tourGame(places, { capacity: 2, demands: { '<b>': 2, Bo: 1, Cy: 1 } });
    expect(solve(loaded).toJSON().trips).toEqual([
      ['home', '<b>', 'home'],
      ['home', 'Bo', 'Cy', 'home'],
    ]);
    expect(solve(treeGame(places, { depot: 'Cy' })).links).toEqual([
      ['Cy', 'Bo'],
      ['Cy', 'home'],
      ['home', '<b>'],
    ]);
    for (const game of [
      loaded,
      treeGame(places),
      treeGame(['<b>', 'a'], {
        distances: [
          [0, 0],
          [0, 0],
        ],
      }),
    ]) {
      const page = report(game, { rule: 'shapley' });
      expect(page).toMatch(/<h2>The shortest (trips|tree)<\/h2><figure>.*>&#60;b&#62;<\/text>/s);
      expect(page).not.toMatch(/<b>|NaN|Infinity/);
    }
  });
});

test('the output says what a rule is called', () => {
  const estate = claimsGame({ Ann: 100, Bo: 200, Cy: 300 }, { estate: 200 });
  expect(textOf(estate, 'nucleolus')).toMatch(/known as the Talmud rule.*Bo +200 +75\n/s);
  expect(explain(estate, 'Bo', { rule: 'nucleolus' }).sentences.join(' ')).toContain('Talmud rule');
  expect(textOf(estate, 'nucleon')).not.toContain('Talmud');
  expect(report(votingGame({ A: 2, B: 1, C: 1 }, { quota: 3 }), { rule: 'shapley' })).toContain('Shapley–Shubik index');
});

test('the checks stop wrong answers', () => {
  const awards = (...amounts) => amounts.map((amount) => fraction(amount));
  checkTalmud([100n, 200n, 300n], 200n, awards(50n, 75n, 75n));
  for (const wrong of [awards(50n, 70n, 80n), awards(60n, 70n, 70n), awards(50n, 70n, 70n)]) {
    expect(() => checkTalmud([100n, 200n, 300n], 200n, wrong)).toThrow(InternalError);
  }
  const runs = (...amounts) => amounts.map((amount, i) => ({ end: i + 1, pays: Rational.from(amount) }));
  checkShapley([6n, 12n, 30n], runs(2, 5, 23));
  checkNucleolus([6n, 12n, 30n], runs(3, 4.5, 22.5));
  expect(() => checkShapley([6n, 12n, 30n], runs(3, 4.5, 22.5))).toThrow(InternalError);
  expect(() => checkNucleolus([6n, 12n, 30n], runs(2, 5, 23))).toThrow(InternalError);

  const places = {
    depot: 2,
    distances: [
      [0n, 1n, 5n],
      [2n, 0n, 1n],
      [1n, 5n, 0n],
    ],
  };
  const checked = (trips, loads) => () => checkTrips(places, loads, { lengths: [3], trips });
  checked([[0, 1]])();
  for (const wrong of [checked([[1, 0]]), checked([[0]]), checked([[0, 1]], { capacity: 1n, demands: [1n, 1n] })]) {
    expect(wrong).toThrow(InternalError);
  }
});

const largeVote = (count, from) =>
  votingGame(
    many(count, (i) => from + i),
    { quota: 'majority' },
  );
const line = (count) => many(count, (i) => i).map(([name, x]) => [name, x, 0]);
test.each([
  [() => votingGame({ A: 1, B: -1 }, { quota: 1 }), 'the weight of "B" is -1'],
  [() => votingGame({ A: 1, B: 1 }, { quota: 3 }), 'at most 2'],
  [() => votingGame({ A: 1 }, {}), 'quota'],
  [() => votingGame({ A: 1, B: 1 }, { quota: '101%' }), 'at most 100%'],
  [() => votingGame({ A: 1, B: 1 }, { quota: 2, headCount: 3 }), 'from 1 to 2'],
  [() => votingGame({ A: 1, B: 1 }, { quota: 2, headCount: 0.55 }), 'a share such as 55%'],
  [() => solve(largeVote(201, 1)), 'limit of 200 players'],
  [() => solve(largeVote(100, 1000)), 'limit for 100 players is 20,000'],
  [() => core(largeVote(100, 1000)), /the core is empty.*limit for 100 players is 20,000/],
  [() => solve(largeVote(100, 1e6), { rule: 'shapley' }), /limit for 100 players is 5,000,000.*samples: 1000/],
  [() => solve(largeVote(1001, 1), { rule: 'banzhaf' }), 'limit of 1,000 players'],
  [() => claimsGame({ A: 1, B: 2 }, { estate: 4 }), 'from 0 to 3'],
  [
    () =>
      claimsGame(
        [
          ['A', 1],
          ['A', 2],
        ],
        { estate: 1 },
      ),
    '"A" is listed twice',
  ],
  [() => airportGame([6, 12]), 'a cost for each name'],
  [() => airportGame({}), 'no players'],
  [() => solve(airportGame(many(100_000, (i) => i)), { rule: 'shapley' }), /users times digits.*samples: 1000/],
  [() => tourGame(line(22)), 'limit of 20 places'],
  [() => treeGame(line(202)), 'limit of 200 places'],
  [() => tourGame(line(3), { depot: 'p9' }), '"p9" is no place'],
  [() => tourGame(line(3), { capacity: 1 }), 'needs demands'],
  [() => tourGame(line(3), { capacity: 1, demands: { p1: 1 } }), '"p2" has no demand'],
  [() => tourGame(line(3), { capacity: 1, demands: { p0: 1, p1: 1, p2: 1 } }), 'is the depot'],
  [
    () =>
      tourGame(['a', 'b'], {
        distances: [
          [0, 1],
          [1, 1],
        ],
      }),
    'from "b" to itself',
  ],
  [() => tourGame(['a', 'b'], { distances: [[0, 1]] }), '2 rows of 2'],
  [
    () =>
      tourGame(['a', 'b'], {
        distances: [
          [0, '1e40'],
          [1, 0],
        ],
      }),
    'limit of 40 digits',
  ],
  [
    () =>
      treeGame(['a', 'b'], {
        distances: [
          [0, 1],
          [2, 0],
        ],
      }),
    'the same distance both ways',
  ],
])('bad input is refused: %$', (make, message) => {
  expect(make).toThrow(InputError);
  expect(make).toThrow(message);
});
