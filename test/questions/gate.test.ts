import { expect, test, vi } from 'vitest';
import {
  airportGame,
  compare,
  InternalError,
  matchingGame,
  prove,
  solve,
  tableGame,
  verify,
  votingGame,
} from '../../src/index.ts';

const squares = (size, options) =>
  tableGame([...'ABCDEFGHIJKL'].slice(0, size), (names) => names.length ** 2 + Number(names.includes('A')), options);
const path = () =>
  matchingGame([
    ['A', 'B', 5],
    ['B', 'C', 4],
    ['C', 'D', 2],
  ]);
const triangle = () =>
  matchingGame([
    ['A', 'B'],
    ['B', 'C'],
    ['C', 'A'],
  ]);
const partial = () =>
  tableGame(
    ['A', 'B', 'C'],
    [
      [['A'], 1],
      [['B'], 2],
      [['C'], 0],
      [['A', 'B', 'C'], 9],
    ],
    { missing: 'ignore' },
  );

const ANSWERS = [
  ['a small table', () => squares(3), 'nucleon', 'optimality'],
  ['a larger one, of costs', () => squares(12, { cost: true }), 'prenucleolus', 'optimality'],
  ['a partial table', partial, 'nucleolus', 'optimality'],
  ['a graph', path, 'nucleon', 'optimality'],
  ['a graph with a core', path, 'nucleolus', 'optimality'],
  ['a small table of costs', () => squares(4, { cost: true }), 'shapley', 'formula'],
  ['a graph without a core', triangle, 'nucleolus', 'sum'],
  ['a graph through its table', path, 'per-capita-nucleolus', 'sum'],
  ['a vote', () => votingGame({ A: 3, B: 2, C: 2, D: 1 }, { quota: 5 }), 'nucleolus', 'sum'],
  ['an airport', () => airportGame({ A: 1, B: 4, C: 9 }), 'nucleolus', 'sum'],
];

test.each(ANSWERS)('%s says what was checked', (_, make, rule, checked) => {
  expect(solve(make(), { rule }).toJSON().checked).toBe(checked);
  expect(compare(make(), { rules: [rule] }).toJSON().rules[0].checked).toBe(checked);
});

/** After all the engines' work, one unit goes from the second player to the first. */
function misstating(game) {
  const stated = game.stated.bind(game);
  vi.spyOn(game, 'stated').mockImplementation((members, gain) =>
    stated(members, gain).add((members.length === 1 && [1, -1][members[0]]) || 0),
  );
  return game;
}

test.each(ANSWERS.filter(([, , , checked]) => checked !== 'sum'))(
  'wrong final payoffs of %s are stopped',
  (_, make, rule) => {
    expect(() => solve(misstating(make()), { rule })).toThrow(InternalError);
  },
);

test.each(ANSWERS.filter(([, , , checked]) => checked === 'sum'))(
  'a proof shows more than the sum for %s',
  (_, make, rule) => {
    const { solution, proof } = prove(make(), { rule });
    expect([solution.checked, verify(proof, make()).holds]).toEqual(['optimality', true]);
    expect(proof.payoffs).toEqual([...solve(make(), { rule }).payoffs.values()].map(String));
    expect(() => prove(misstating(make()), { rule })).toThrow(InternalError);
  },
);

test('wrong final payoffs are also stopped where the table is our own work', () => {
  expect(() => solve(misstating(path()), { rule: 'per-capita-nucleolus' })).toThrow(InternalError);
});
