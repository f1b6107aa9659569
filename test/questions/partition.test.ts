// Who should cooperate: the best partition against all of them, and the advice against the definition.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, matchingGame, NoSolutionError, Rational, solve, tableGame } from '../../src/index.ts';
import { asFlag, worded } from '../../src/mention.ts';
import { advice } from '../../src/write/advice.ts';
import { folderWith, nucleon } from '../support/command.ts';
import { forAll } from '../support/graphs.ts';
import { gameOf, LARGE, members, paidTo, properSets, SMALL, setOf, tables, total } from '../support/tables.ts';

function* partitionsOf(set) {
  if (set === 0) yield [];
  for (let part = set; part > 0; part = (part - 1) & set) {
    if (part & set & -set) for (const others of partitionsOf(set ^ part)) yield [part, ...others];
  }
}

const adviceOn = (game, options) => worded(advice(game, solve(game, options), { exact: true }).join(' '), asFlag);

test('apart takes the best total, of those the fewest parts, and solves each part by itself', () => {
  const counts = new Set();
  forAll(fc.tuple(tables(1, 6, [...SMALL, ...LARGE]), fc.boolean()), 100, ([values, cost]) => {
    const sign = cost ? -1 : 1;
    const all = Array.from(partitionsOf(values.length - 1), (parts) => [total(parts.map((S) => values[S])), parts]);
    const [[best, { length }]] = all.sort(([a, one], [b, other]) => sign * b.compare(a) || one.length - other.length);
    const game = gameOf(values, { cost });
    const found = solve(game, { apart: true, rule: 'shapley', round: 0 });
    expect([found.total, found.parts.length, found.parts.flat().sort()]).toEqual([best, length, game.players]);
    for (const names of found.parts) {
      const own = solve(
        tableGame(names, (part) => values[setOf(part)], { cost }),
        { rule: 'shapley' },
      );
      expect(names.map((name) => found.payoffs.get(name))).toEqual([...own.payoffs.values()]);
      expect(total(names.map((name) => found.rounded.get(name)))).toEqual(own.total);
    }
    counts.add(length);

    if (values.some((value) => value > 2 ** 40)) return;
    const more = best.subtract(values.at(-1)).multiply(sign);
    const said = /They would (?:gain|save) (\d+) more/.exec(adviceOn(game, { rule: 'shapley' }));
    expect(said?.[1] ?? '0').toBe(String(more));
  });
  expect(counts.size).toBeGreaterThan(3);
});

test('a member with no gain is pointed out exactly if a stable split gives everybody some', () => {
  const outcomes = new Set();
  forAll(tables(2, 4), 80, (values) => {
    const game = gameOf(values);
    const payoffs = [...solve(game).payoffs.values()];
    const isLeftOut = payoffs.some((payoff, i) => payoff.compare(values[1 << i]) <= 0);
    // With whole values and four players, room for every single player is room of at least this much.
    const raised = values.map((value, set) => Rational.from(value).add(members(set).length === 1 ? '1/1000' : 0));
    const split = [...solve(gameOf(raised), { rule: 'prenucleolus' }).payoffs.values()];
    const isPossible = properSets(raised).every((set) => paidTo(set, split).compare(raised[set]) >= 0);
    expect(adviceOn(game, {}).includes('--rule nucleolus')).toBe(isLeftOut && isPossible);
    outcomes.add(`${isLeftOut} ${isPossible}`);
  });
  expect([...outcomes]).toEqual(expect.arrayContaining(['true true', 'true false', 'false true']));
});

const TWO_PAIRS = `A,100\nB,100\nC,80\nD,80\nA+B,140\nC+D,110\nA+C,175\nA+D,175\nB+C,175\nB+D,175
A+B+C,220\nA+B+D,220\nA+C+D,210\nB+C+D,210\nA+B+C+D,290`;

test('the command gives the advice, and follows it', () => {
  const cwd = folderWith({ 'g.csv': TWO_PAIRS, 'key.csv': 'A,3\nB,1\nC,1\nD,1' });
  const run = (more) => nucleon(`solve g.csv --cost${more}`, { cwd });
  expect(run('').stdout).toContain('They would save 40 more in 2 groups: A + B, and C + D.\nWith --apart');
  expect(run(' --apart').stdout).toMatch(/No member or group.*\nThey save 40 more than all together.*total +360 +250/s);
  expect(run(' --apart --rule proportional --key key.csv --csv').stdout).toMatch(/A,105,.*C,55,/s);
  expect(run(' --apart --proof p.json')).toMatchObject({ status: 2, stdout: '' });
  expect(nucleon('solve examples/villages.csv --cost').stdout).toMatch(/leaves Alder no better off.*Alder pays 525/s);
});

test('a part that is a set, or has no solution, says so', () => {
  const values = { 'A,B': 4, 'C,D': 6, 'A,B,C,D': 1 };
  const game = tableGame([...'ABCD'], (names) => values[names.join()] ?? 0);
  const { dimension, equalities, payoffs } = solve(game, { apart: true, maximize: { A: 1 } });
  expect([dimension, equalities.map(({ value }) => String(value))]).toEqual([2, ['4', '6']]);
  expect([...payoffs.values()].join()).toBe('4,0,3,3');
  expect(check(game, payoffs).worstExcess.value.compare(0)).toBeLessThan(1);
  expect(() => solve(game, { apart: true, rule: 'proportional' })).toThrow(NoSolutionError);
  expect(() => solve(game, { apart: true, rule: 'proportional' })).toThrow(/^in the part "A \+ B": /);
});

test('more than 18 players are refused', () => {
  const path = matchingGame(Array.from({ length: 18 }, (_, i) => [i, i + 1]));
  expect(() => solve(path, { apart: true })).toThrow('limit of 18 players, and this graph has 19');
});

test('owners get their plan in every form, and check still reads their workbook', () => {
  const cwd = folderWith({ 'g.csv': 'a,b,5\nb,c,4\nc,d,2\nd,e,1', 'o.csv': 'a,N\nb,S\nc,N\nd,E\ne,E' });
  const run = (args) => nucleon(`${args} --owners o.csv`, { cwd });
  expect(JSON.parse(run('solve g.csv --json').stdout).plan.join(' ')).toBe('a,b c,d');
  expect(run('solve g.csv').stdout).toMatch(/2 pairs:\n {2}a \(N\) \+ b \(S\)\n.*1 of the 2 of E/s);
  run('solve g.csv --exact -o split.xlsx');
  expect(run('check g.csv split.xlsx').status).toBe(0);
});
