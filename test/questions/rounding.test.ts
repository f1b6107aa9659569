// Amounts to be paid, against every way to round each payoff down or up.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, functionGame, groupGame, matchingGame, Rational, solve, tableGame } from '../../src/index.ts';
import { roundSplit } from '../../src/questions/rounding.ts';
import { folderWith, nucleon } from '../support/command.ts';
import { forAll, graphs } from '../support/graphs.ts';
import { gameOf, graphGameOf, members, paidTo, total } from '../support/tables.ts';

/** Compares with the roundings to whole amounts, in the order of the largest remainders. Tells which of them was due. */
function compareWithAll(game, payoffs) {
  const floors = payoffs.map((x) => Rational.from(Math.floor(x.toNumber())));
  const remainders = payoffs.map((x, i) => x.subtract(floors[i]));
  const open = [...payoffs.keys()].filter((i) => !remainders[i].equals(0));
  open.sort((i, j) => remainders[j].compare(remainders[i]));
  const due = Rational.from(total(payoffs).toFixed(0));
  const off = due.subtract(total(payoffs));
  const allowance = off.multiply(off.compare(0));
  const all = Array.from({ length: 2 ** open.length }, (_, downs) =>
    floors.map((floor, i) =>
      floor.add(open.includes(i) ? 1 - ((downs >> (open.length - 1 - open.indexOf(i))) & 1) : 0),
    ),
  ).filter((amounts) => total(amounts).equals(due));
  const sets = Array.from({ length: 2 ** payoffs.length - 2 }, (_, k) => k + 1);
  const values = sets.map((set) => game.value(members(set).map((i) => game.players[i])));
  const lacks = (amounts) =>
    sets.map((set, k) => values[k].subtract(paidTo(set, amounts)).multiply(game.cost ? -1 : 1));
  const first = all.findIndex((amounts) => lacks(amounts).every((lack) => lack.compare(allowance) <= 0));

  const { amounts, holds, short } = roundSplit(game, payoffs, 0);
  expect([amounts, holds]).toEqual([all[Math.max(first, 0)], first >= 0]);
  if (short) {
    const set = short.coalition.reduce((mask, name) => mask | (1 << game.players.indexOf(name)), 0);
    expect([short.value, short.value.compare(allowance)]).toEqual([lacks(amounts)[set - 1], 1]);
    expect(short.isUnavoidable).toBe(true);
  }
  return first < 0 ? 'none' : first === 0 ? 'largest remainders' : 'another';
}

const EACH_OUTCOME = new Set(['none', 'largest remainders', 'another']);

test('a table gets the first rounding that holds, for gains and for costs', () => {
  const outcomes = new Set();
  const tenths = fc.array(fc.integer({ min: -20, max: 60 }), { minLength: 2, maxLength: 6 });
  forAll(fc.noBias(fc.tuple(tenths, fc.infiniteStream(fc.nat(14)), fc.boolean())), 200, ([x, room, cost]) => {
    const payoffs = x.map((count) => Rational.from(count).divide(10));
    const all = 2 ** x.length - 1;
    const spare = (set) => `${(set % all && room.next().value + 1) * (cost ? 1 : -1)}/10`;
    const values = Array.from({ length: all + 1 }, (_, set) => paidTo(set, payoffs).add(spare(set)));
    outcomes.add(compareWithAll(gameOf(values, { cost }), payoffs));
  });
  expect(outcomes).toEqual(EACH_OUTCOME);
});

test('so do graphs and groups, whose coalitions are never listed', async () => {
  const outcomes = new Set();
  const judge = (game) => outcomes.add(compareWithAll(game, [...solve(game).payoffs.values()]));
  const weights = fc.tuple(fc.infiniteStream(fc.integer({ min: 1, max: 9 })), fc.constantFrom(1, 1, 4));
  forAll(fc.noBias(fc.tuple(graphs(3, 7), weights)), 60, ([{ size, edges }, [draws, parts]]) => {
    judge(graphGameOf({ size, edges: edges.map(([u, v]) => [u, v, `${draws.next().value}/${parts}`]) }));
  });
  const group = fc.tuple(fc.subarray(['a', 'b', 'c', 'd', 'e', 'f'], { minLength: 1, maxLength: 3 }), fc.nat(12));
  const lists = fc.uniqueArray(group, { minLength: 3, maxLength: 7, selector: ([names]) => names.join() });
  for (const groups of fc.sample(fc.noBias(lists), { numRuns: 40, seed: 1 })) {
    judge(await groupGame(groups.map(([names, halves]) => [names, (halves + 1) / 2])));
  }
  expect(outcomes).toEqual(EACH_OUTCOME);
});

test('to any places, the amounts add up to the rounded total, and none is off by a whole unit', () => {
  const rationals = fc.tuple(fc.bigInt(), fc.bigInt({ min: 1n, max: 10n ** 30n })).map((pair) => pair.join('/'));
  forAll(fc.tuple(fc.array(rationals, { minLength: 1, maxLength: 5 }), fc.nat(4)), 60, ([texts, places]) => {
    const payoffs = texts.map(Rational.from);
    const game = gameOf(Array.from({ length: 2 ** texts.length }, (_, set) => paidTo(set, payoffs)));
    const { amounts } = roundSplit(game, payoffs, places);
    expect(total(amounts)).toEqual(Rational.from(total(payoffs).toFixed(places)));
    for (const [i, payoff] of payoffs.entries()) {
      const off = payoff.subtract(amounts[i]).multiply(10 ** places);
      expect([off.compare(-1), off.compare(1)]).toEqual([1, -1]);
    }
  });
});

test('what solve prints for a two-sided market of 2,000 players passes the exact check', () => {
  const draws = fc.sample(fc.noBias(fc.tuple(fc.nat(999), fc.integer({ min: 1, max: 20 }))), {
    numRuns: 3000,
    seed: 1,
  });
  const pairs = new Map(draws.map(([seller, weight], k) => [`b${k % 1000},s${k < 1000 ? k : seller}`, weight]));
  const cwd = folderWith({ 'market.csv': Array.from(pairs, (pair) => pair.join()).join('\n') });
  expect(nucleon('solve market.csv --round 0 -o split.csv', { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(nucleon('check market.csv split.csv', { cwd }).stdout).toMatch(/: 2,000 players.*The split is in the core/s);
});

test('if none holds, every form says who is short', () => {
  const cwd = folderWith({ 'g.csv': 'A,0\nB,0\nC,0\nA+B,3.3\nA+C,3.3\nB+C,3.3\nA+B+C,5' });
  const run = (more) => nucleon(`solve g.csv --round 0${more}`, { cwd });
  const sentence = /The rounded amounts may not hold: [AB] \+ C would gain 0.3 by leaving. No other rounding holds/;
  expect(run('').stdout).toMatch(sentence);
  expect(run(' --csv').stderr).toMatch(sentence);
  expect(JSON.parse(run(' --json').stdout)).toMatchObject({ roundedHolds: false, roundedShort: { exact: '3/10' } });
});

test('a search that is cut short does not claim that none holds', () => {
  // Each triangle needs two of its halves rounded up, and the free pairs before them multiply the backtracking.
  const free = Array.from({ length: 40 }, (_, k) => [`a${k}`, `b${k}`, 1]);
  const triangles = ['x', 'y'].flatMap((name) => [0, 1, 2].map((k) => [name + k, name + ((k + 1) % 3), 1]));
  const game = matchingGame([...free, ...triangles]);
  const halves = game.players.map(() => Rational.from('1/2'));
  expect(roundSplit(game, halves, 0)).toMatchObject({ holds: false, short: { isUnavoidable: false } });
});

test('no value is asked for, so with values lacking it is not known', () => {
  let calls = 0;
  const game = functionGame(['A', 'B', 'C'], (names) => {
    calls++;
    return names.length ** 2 + 1;
  });
  expect(solve(game, { rule: 'equal', round: 0 }).roundedHolds).toBe(null);
  expect(calls).toBe(4);
});

test('the library gives amounts that check takes', () => {
  const game = tableGame(['A', 'B', 'C'], [0, 0, 0, 1, 1, 1, 10], { order: 'size' });
  const { rounded, roundedHolds } = solve(game, { round: 2 });
  expect([[...rounded.values()], roundedHolds, check(game, rounded).passes]).toEqual([
    ['3.34', '3.33', '3.33'],
    true,
    true,
  ]);
});
