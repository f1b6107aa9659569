// The checks of the simplex engine's answers must reject wrong ones.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkBySearch } from '../../../src/base/search.ts';
import { tableOf } from '../../../src/base/values.ts';
import { checkListed } from '../../../src/engines/simplex/check.ts';
import { maximise } from '../../../src/engines/simplex/engine.ts';
import { poolOn } from '../../../src/engines/simplex/listed.ts';
import { poolOf } from '../../../src/engines/simplex/pool.ts';
import { divisionsOf, floorRows } from '../../../src/engines/simplex/row.ts';
import { TableSource } from '../../../src/engines/simplex/table-source.ts';
import { fraction } from '../../../src/exact/fraction.ts';
import { InternalError } from '../../../src/index.ts';
import { checkedBlocking } from '../../../src/questions/core.ts';
import { checkContributions, ordersOf, shapleyValue } from '../../../src/table/shapley.ts';
import { measureOf } from '../../../src/table/tax.ts';
import { forAll } from '../../support/graphs.ts';
import { gameOf, LARGE, members, properSets, tables } from '../../support/tables.ts';

/** The nucleolus's problem, with a source and a check for a table and for its listed rows. */
function problemOf(values, isListed) {
  const game = gameOf(values);
  const table = tableOf(game);
  const measure = measureOf(table.singles(), 'additive');
  const start = divisionsOf(values.at(-1), table.singles());
  const ofTable = new TableSource(table, measure, () => {});
  const rows = properSets(values).map((set) => ofTable.rowOf(set));
  const source = isListed ? poolOn(start, rows) : poolOf(ofTable);
  const check = (outcome) =>
    isListed ? checkListed(start, outcome, rows) : checkBySearch(game, 'additive', start, outcome, true);
  return { start, source, check };
}

describe.each([false, true])('with listed rows: %s', (isListed) => {
  const games = fc.oneof(tables(3, 5), tables(3, 4, LARGE));

  test('a moved payoff, a changed level, a dropped round and wrong weights are rejected', () => {
    forAll(games, 40, (values) => {
      const { start, source, check } = problemOf(values, isListed);
      const { rounds, face } = maximise(start, source);
      const { x, denominator } = face.point;
      const moved = x.map((payoff, i) => payoff * 1000n + ([1n, -1n][i] ?? 0n));
      const [first, ...rest] = rounds;
      const withFirst = (change) => ({ face, rounds: [{ ...first, ...change }, ...rest] });
      expect(() => check({ rounds, face })).not.toThrow();
      for (const wrong of [
        { rounds, face: { ...face, point: { x: moved, denominator: denominator * 1000n } } },
        { face, rounds: rounds.slice(0, -1) },
        withFirst({ level: { ...first.level, numerator: first.level.numerator - 1n } }),
        withFirst({ weights: first.weights.with(0, first.weights[0] + 1n) }),
        withFirst({ rows: first.rows.slice(1), weights: first.weights.slice(1) }),
      ]) {
        expect(() => check(wrong)).toThrow(InternalError);
      }
    });
  });

  test('a search that overlooks a coalition is caught whenever that changes the answer', () => {
    let caught = 0;
    forAll(games, 60, (values) => {
      const right = problemOf(values, isListed);
      const { rounds, face } = maximise(right.start, right.source);
      const overlooked = rounds[0].rows.find((row) => row.members.length > 1)?.members.join();
      const { start, source, check } = problemOf(values, isListed);
      const violatedOutside = (span) => {
        const find = source.violatedOutside(span);
        return (point) => [find(point)].find((row) => row?.members.join() !== overlooked);
      };
      const outcome = maximise(start, { cap: source.cap, violatedOutside });
      const { x, denominator } = outcome.face.point;
      if (x.every((payoff, i) => payoff * face.point.denominator === face.point.x[i] * denominator)) return;
      expect(() => check(outcome)).toThrow(InternalError);
      caught++;
    });
    expect(caught).toBeGreaterThan(10);
  });
});

const row = (members, a = 0n) => ({ members, a, b: 1n });
const round = (level, rows, weights = rows.map(() => 1n)) => ({ level: level && fraction(level), rows, weights });
const outcomeOf = (x, rounds, denominator = 1n) => ({ rounds, face: { point: { x, denominator } } });

describe('each condition of the check of listed rows', () => {
  // Of 8, the first player gets 4 at level 4, and the others 2 each at level 5.
  const rows = [row([0]), row([1, 2]), row([1], -3n), row([2], -3n)];
  const [first, second] = [round(4n, rows.slice(0, 2)), round(5n, rows.slice(2))];
  const lower = [row([1]), row([2])];
  const floors = [4n, 2n, 2n];
  const check = ({ x = floors, denominator, rounds = [first, second], more = [], floor = [0n, 0n, 0n] }) =>
    checkListed(divisionsOf(8n, floor), outcomeOf(x, rounds, denominator), [...rows, ...more]);

  test.each([
    ['a payoff is below its floor', { x: [4n, 5n, -1n] }],
    ['a payoff is below its floor', { x: [0n, 0n, 0n], denominator: 0n }],
    ['do not have the sum that they must have', { x: [4n, 2n, 3n] }],
    ['a row that the game does not have', { rounds: [first, round(2n, lower)] }],
    ['a row that the game does not have', { rounds: [{ ...first, level: undefined }] }],
    ['a row that the game does not have', { rounds: [round(undefined, floorRows(floors))] }],
    ['a row that does not bind', { rounds: [first, { ...second, weights: [0n, 0n] }] }],
    ['a row that does not bind', { rounds: [first, first, second] }],
    ['a row that was fixed is not tight', { rounds: [first, round(4n, second.rows)] }],
    ['the rows of a round do not balance', { rounds: [first, { ...second, weights: [1n, 2n] }] }],
    ['does not bound a level above the last', { rounds: [first, round(2n, lower)], more: lower }],
    ['does not bound a level above the last', { rounds: [round(1n, floorRows(floors))], floor: floors }],
    ['the rounds leave a row free', { rounds: [first] }],
    ['a row falls short of its level', { more: [row([0], 1n)] }],
    ['a row falls short of its level', { more: [row([0, 1], 2n)] }],
  ])('%s (%#)', (message, forgery) => {
    expect(check({}).span.freedom).toBe(0);
    expect(() => check(forgery)).toThrow(message);
  });
});

describe('each condition of the check of a table', () => {
  // Three players share 9 equally, unless the first two gain more than 3.
  const singles = [0, 1, 2].map((player) => row([player]));
  const withFirst = (change) => [round(3n, singles.with(0, { ...singles[0], ...change }))];
  const check = ({ pair = 3n, rounds = withFirst({}) }) =>
    problemOf([0n, 0n, 0n, pair, 0n, 0n, 0n, 9n], false).check(outcomeOf([3n, 3n, 3n], rounds));

  test.each([
    ['a row that the game does not have', { rounds: withFirst({ a: 1n }) }],
    ['a row that the game does not have', { rounds: withFirst({ b: 2n }) }],
    ['a row that the game does not have', { rounds: withFirst({ factors: [1n] }) }],
    ['a coalition falls short of its level', { pair: 4n }],
    ['a coalition falls short of its level', { rounds: [] }],
  ])('%s (%#)', (message, forgery) => {
    expect(() => check({})).not.toThrow();
    expect(() => check(forgery)).toThrow(message);
  });
});

test('a Shapley value is rejected if it has another sum, or if a unit moves between two players', () => {
  forAll(fc.oneof(tables(2, 6), tables(2, 4, LARGE)), 60, (values) => {
    const table = tableOf(gameOf(values));
    const { x } = shapleyValue(table);
    const checked = (payoffs) => () => checkContributions(table, payoffs, ordersOf(table.size));
    expect(checked(x)).not.toThrow();
    expect(checked(x.with(0, x[0] + 1n))).toThrow('check sum');
    expect(checked(x.with(0, x[0] + 1n).with(1, x[1] - 1n))).toThrow('check sum');
  });
});

test('blocking coalitions are rejected if they cover unevenly, have false values or do not beat the total', () => {
  const majority = gameOf([0n, 0n, 0n, 2n, 0n, 2n, 2n, 2n]);
  const part = (set, value, weight = 1n) => ({ members: members(set), value, weight });
  const pairs = [part(3, 2n), part(5, 2n), part(6, 2n)];
  expect(checkedBlocking(majority, pairs).map(({ weight }) => String(weight))).toEqual(['1/2', '1/2', '1/2']);
  expect(() => checkedBlocking(majority, pairs.slice(1))).toThrow('alike');
  expect(() => checkedBlocking(majority, [part(3, 3n), part(4, 0n)])).toThrow('not one of the game');
  expect(() => checkedBlocking(majority, [part(3, 2n), part(4, 0n)])).toThrow('do not beat');
  expect(() => checkedBlocking(majority, [...pairs, part(1, 0n, -1n), part(6, 2n, -1n)])).toThrow(InternalError);
});
