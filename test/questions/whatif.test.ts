// After a change, the split must be that of the game made anew from the changed input.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../bench/families.ts';
import { shops } from '../../bench/models.ts';
import {
  airportGame,
  claimsGame,
  functionGame,
  groupGame,
  longTourGame,
  matchingGame,
  modelGame,
  ownerGame,
  readGame,
  solve,
  tableGame,
  tourGame,
  treeGame,
  votingGame,
  whatif,
} from '../../src/index.ts';
import { folderWith, nucleon } from '../support/command.ts';
import { forAll } from '../support/graphs.ts';
import { gameOf, LARGE, SMALL, setOf, tables } from '../support/tables.ts';

const rule = 'prenucleolus';
const named = (size) => Array.from({ length: size }, (_, i) => `p${i}`);
/** A number from 1 to `most` that depends only on the names. */
const drawn = (most, ...names) => {
  const draw = seeded(names.reduce((seed, name) => seed * 211 + Number(name.slice(1)), 1));
  return 1 + ((draw(1000) + draw(1000)) % most);
};
const amounts = (players, most) => players.map((name) => [name, drawn(most, name)]);
const places = (players) => [['depot', 0, 0], ...players.map((name) => [name, drawn(30, name), drawn(30, name, name)])];
/** Rows of players who are so many apart, as far as they are all there. */
const rows = (players, ...patterns) =>
  players
    .flatMap((name) => patterns.map((steps) => steps.map((step) => `p${Number(name.slice(1)) + step}`)))
    .filter((names) => names.every((name) => players.includes(name)));
const between = (names) => names.map((from) => names.map((to) => (from === to ? 0 : drawn(40, from, to))));
/** Owner p3 has the nodes p3, p13 and so on. */
const owners = (players, each = 2) =>
  players.flatMap((name) => named(each).map((_, k) => [`p${10 * k + Number(name.slice(1))}`, name]));
const nodes = (players, each) => owners(players, each).map(([node]) => node);

test.each([
  [
    'a graph',
    200,
    (players) =>
      matchingGame(
        rows(players, [0, 1], [0, 5]).map((pair) => [...pair, drawn(9, ...pair)]),
        { players },
      ),
  ],
  [
    'groups',
    30,
    (players) =>
      groupGame(rows(players, [0], [0, 1], [0, 2, 3]).map((names) => [names, names.length ** 2 + drawn(3, ...names)])),
  ],
  [
    'groups of costs',
    30,
    (players) =>
      groupGame(
        rows(players, [0], [0, 1, 2]).map((names) => [names, 9 + drawn(9, ...names)]),
        { cost: true },
      ),
  ],
  ['a vote', 28, (players) => votingGame(amounts(players, 3), { quota: '65%', headCount: 'majority' })],
  ['claims', 300, (players) => claimsGame(amounts(players, 90), { estate: 5000 })],
  ['an airport', 300, (players) => airportGame(amounts(players, 20))],
  ['a tour', 7, (players) => tourGame(places(players))],
  ['a tree', 7, (players) => treeGame(places(players))],
  ['a tour with loads', 7, (players) => tourGame(places(players), { capacity: 9, demands: amounts(players, 5) })],
  [
    'a tour by distances',
    7,
    (players) => tourGame([...players, 'p99'], { depot: 'p99', distances: between([...players, 'p99']) }),
  ],
  ['carriers', 6, (players) => ownerGame(tourGame(places(nodes(players))), owners(players))],
  [
    'carriers on a long tour',
    5,
    async (players) => ownerGame(await longTourGame(places(nodes(players, 5))), owners(players, 5)),
  ],
  [
    'owners of a graph',
    6,
    (players) =>
      ownerGame(
        matchingGame(
          rows(nodes(players), [0, 1], [0, 11]).map((pair) => [...pair, drawn(99, ...pair)]),
          { players: nodes(players) },
        ),
        owners(players),
      ),
  ],
  ['a function', 6, (players) => functionGame(players, (names) => `${names.length ** 3}/${drawn(7, ...names)}`)],
])('without some players, %s of %i is the game of the others', async (kind, size, make) => {
  const [without, rule] = [['p4', 'p1'], kind === 'groups' ? 'nucleon' : 'prenucleolus'];
  const { before, after, changes } = whatif(await make(named(size)), { without, rule });
  const anew = solve(await make(named(size).filter((name) => !without.includes(name))), { rule });
  expect([after.payoffs, after.total]).toEqual([anew.payoffs, anew.total]);
  expect([after.trips, after.links, after.plan, after.proved]).toEqual([
    anew.trips,
    anew.links,
    anew.plan,
    anew.proved,
  ]);
  expect([changes.size, changes.get('p2')]).toEqual([
    size - 2,
    anew.payoffs.get('p2').subtract(before.payoffs.get('p2')),
  ]);
});

test('a table is changed and cut as by hand', () => {
  forAll(fc.tuple(tables(3, 5, [...SMALL, ...LARGE]), fc.boolean()), 40, ([values, cost]) => {
    const game = gameOf(values, { cost });
    const set = [[['p2', 'p0'], '22/7']];
    const others = game.players.filter((name) => name !== 'p1');
    const anew = tableGame(others, (names) => (setOf(names) === 5 ? '22/7' : values[setOf(names)]), { cost });
    const { after } = whatif(game, { set, without: ['p1'], rule });
    expect(after.toJSON()).toEqual(solve(anew, { rule }).toJSON());
  });
});

test('a model needs only few runs for those who stay', async () => {
  // Its relaxation is weak, so it is searched both by its bounds and directly.
  const text = shops(9, 3, 293003, true);
  const game = await modelGame(text);
  const { after, runs, finished, proved } = whatif(game, { without: game.players.slice(2, 4), rule });
  expect([finished, proved, runs < 2 ** game.players.length / 2]).toEqual([true, false, true]);
  const table = tableGame(game.players.toSpliced(2, 2), (names) => game.value(names), { cost: game.cost });
  const due = [...solve(table, { rule }).payoffs.values()].map((payoff) => expect.closeTo(payoff.toNumber(), 3));
  expect([...after.payoffs.values()].map(Number)).toEqual(due);
  expect(() => whatif(game, { without: [game.players[2]], rule: 'shadow-prices' })).toThrow('the whole model');
});

test('a table with only some values needs that of those who stay, which may be set', async () => {
  const game = await readGame('A,1\nB,1\nC,1\nD,1\nA+B,6\nA+D,9\nA+B+C+D,20', { missing: 'ignore' });
  expect(() => whatif(game, { without: ['D'] })).toThrow('no value for those who stay, "A + B + C"');
  const { after, proved, holds } = whatif(game, { without: ['D'], set: [[['A', 'B', 'C'], 9]], rule });
  expect([[...after.payoffs.values()].join(), proved, holds.after]).toEqual(['7/2,7/2,2', false, null]);
});

test('the warnings about another scenario outlast a change to it', async () => {
  const [game, then] = await Promise.all(['A,B,5\nB,C,4', 'A,B,5\nB,C,4\nC,C,1'].map((text) => readGame(text)));
  expect(then.warnings).toHaveLength(1);
  expect(whatif(game, { then, without: ['A'] }).warnings).toEqual(then.warnings);
});

test('a key goes on for those who stay', () => {
  const game = tableGame(['A', 'B', 'C'], (names) => 6 * names.length);
  const key = new Map(Object.entries({ A: 1, B: 2, C: 3 })).entries();
  expect([...whatif(game, { without: ['C'], rule: 'proportional', key }).after.payoffs.values()].join()).toBe('4,8');
});

test('a key has the players of both scenarios', () => {
  const cwd = folderWith({ 'a.csv': 'A,B,6\n', 'b.csv': 'A,C,8\n', 'key.csv': 'A,1\nB,2\nC,3\n' });
  const { stdout } = nucleon('whatif a.csv --then b.csv --rule proportional --key key.csv --csv', { cwd });
  expect(stdout).toBe('player,before,after,change\nA,2,2,0\nB,4,,\nC,,6,\n');
});

test('the command shows both verdicts, and amounts that add up', () => {
  const cwd = folderWith({ 'a.csv': 'Ann,Bo,5\nBo,"Cy, Jr",4\n', 'b.csv': 'Ann,Bo,5\nBo,Di,5\nAnn,Di,5\n' });
  const run = (args) => nucleon(`whatif a.csv ${args}`, { cwd });
  expect(run('--then b.csv').stdout).toMatch(
    /another scenario \(matching game: 3 players.*\nBefore: No member.*\nAfter: However the total/,
  );
  expect(run('--then b.csv --csv --round 1').stdout).toBe(
    'player,before,after,change\nAnn,0.0,1.7,1.7\nBo,5.0,1.7,-3.3\n"Cy, Jr",0.0,,\nDi,,1.6,\n',
  );
  expect(JSON.parse(run('--then b.csv --json').stdout).holds).toEqual({ before: true, after: false });
  expect(run('--without ["Cy,\\u0020Jr"] -o w.xlsx').status).toBe(0);
  expect(run('--then b.csv -o b.csv').status).toBe(2);
});

test.each([
  ['partners.csv', 'say what changes'],
  ['partners.csv --without Ann,Bo,Cy', 'nobody would be left'],
  ['partners.csv --without Anne', 'Did you mean "Ann"'],
  ['partners.csv --set Ann+Bo', 'as in A+B=900'],
  ['partners.csv --set Ann+Bo=1,5', '"1,5" is not a number'],
  ['partners.csv --set Ann+Bo=1 --set Bo+Ann=2', 'set twice'],
  ['partners.csv --set Ann=-1', 'after the change: the nucleon has no solution'],
  ['rides.csv --set Ann+Bo=3', 'follow from its data'],
])('whatif %s is refused', (args, message) => {
  expect(nucleon(`whatif examples/${args}`)).toMatchObject({ stdout: '', stderr: expect.stringContaining(message) });
});
