// The rules that people compare with, each against its definition.

import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { tableOf } from '../../src/base/values.ts';
import { checkProjection } from '../../src/engines/projection/check.ts';
import { project } from '../../src/engines/projection/project.ts';
import { checkListed } from '../../src/engines/simplex/check.ts';
import { maximise } from '../../src/engines/simplex/engine.ts';
import { poolOn } from '../../src/engines/simplex/listed.ts';
import { divisionsOf } from '../../src/engines/simplex/row.ts';
import {
  check,
  compare,
  core,
  explain,
  InternalError,
  matchingGame,
  NoSolutionError,
  Rational,
  solve,
} from '../../src/index.ts';
import { report } from '../../src/report/report.ts';
import { ruleNames, USUAL_RULES } from '../../src/rules/rules.ts';
import { banzhafSums, checkContributions } from '../../src/table/shapley.ts';
import { folderWith, nucleon } from '../support/command.ts';
import { nucleonByDefinition } from '../support/definition.ts';
import { coalitionValues, forAll, graphs } from '../support/graphs.ts';
import { gameOf, graphGameOf, LARGE, members, paidTo, properSets, tables, total } from '../support/tables.ts';

const highs = await loadHighs();
const RIVALS = ruleNames().filter((rule) => !USUAL_RULES.includes(rule));
const q = (number) => Rational.from(number);
const isNegative = (amount) => amount.compare(0) < 0;
const greatest = (amounts) => amounts.reduce((a, b) => (a.compare(b) < 0 ? b : a));

/** Undefined if the rule has no solution. */
function split(game, options) {
  try {
    return [...solve(game, options).payoffs.values()];
  } catch (error) {
    if (error instanceof NoSolutionError) return undefined;
    throw error;
  }
}

/** The values as gains, or as the savings of a cost game. `stated` turns gains into what the user sees. */
function sampleOf([drawn, cost]) {
  const players = members(drawn.length - 1);
  const alone = players.map((i) => greatest(drawn.map(q)).add(1 + 7 * i));
  const v = drawn.map((value, set) => q(cost && members(set).length < 2 ? 0 : value));
  const values = v.map((gain, set) => (cost ? paidTo(set, alone).subtract(gain) : gain));
  const stated = (gains) => (cost ? gains?.map((gain, i) => alone[i].subtract(gain)) : gains);
  return { players, v, values, cost, stated, all: drawn.length - 1, game: gameOf(values, { cost }) };
}
const samples = (...shape) => fc.tuple(tables(...shape), fc.boolean()).map(sampleOf);

const shares = (amount, key) =>
  key.some(isNegative) || total(key).equals(0)
    ? undefined
    : key.map((part) => amount.multiply(part).divide(total(key)));
const marginals = ({ players, v, all }) => players.map((i) => v[all].subtract(v[all ^ (1 << i)]));

const DEFINITIONS = {
  equal: ({ players, values, all }) => players.map(() => values[all].divide(players.length)),
  proportional: ({ players, values, all }) =>
    shares(
      values[all],
      players.map((i) => values[1 << i]),
    ),
  marginal: (s) => s.stated(shares(s.v[s.all], marginals(s))),
  gately(s) {
    const own = s.players.map((i) => s.v[1 << i]);
    const surplus = s.v[s.all].subtract(total(own));
    if (surplus.equals(0)) return s.stated(own);
    const key = marginals(s).map((most, i) => most.subtract(own[i]));
    return s.stated(shares(surplus, key)?.map((share, i) => share.add(own[i])));
  },
  tau(s) {
    const most = marginals(s);
    const remainder = (i, set) => s.v[set].subtract(paidTo(set ^ (1 << i), most));
    const least = s.players.map((i) =>
      greatest([...s.v.keys()].filter((set) => (set >> i) & 1).map((set) => remainder(i, set))),
    );
    const [rest, room] = [s.v[s.all].subtract(total(least)), most.map((amount, i) => amount.subtract(least[i]))];
    if (room.some(isNegative) || isNegative(rest) || total(room).compare(rest) < 0) return undefined;
    return s.stated(rest.equals(0) ? least : shares(rest, room).map((share, i) => share.add(least[i])));
  },
  banzhaf: ({ players, v, all, stated }) =>
    stated(
      shares(
        v[all],
        players.map((i) => total(v.map((value, set) => value.multiply((set >> i) & 1 ? 1 : -1)))),
      ),
    ),
};

test.each(Object.keys(DEFINITIONS))(
  'the rule %s is its definition, and has no solution where that has none',
  (rule) => {
    const outcomes = new Set();
    forAll(fc.oneof(samples(1, 5), samples(2, 4, LARGE)), 150, (sample) => {
      const expected = DEFINITIONS[rule](sample);
      expect(split(sample.game, { rule })).toEqual(expected);
      outcomes.add(expected === undefined);
    });
    expect(outcomes.size).toBe(rule === 'equal' ? 1 : 2);
  },
);

test('the cost nucleon is the nucleon of its definition, on what coalitions save of their costs', () => {
  forAll(tables(2, 5), 40, (drawn) => {
    const costs = drawn.map((value, set) => (set ? value + 1n : 0n));
    // With y = −x, "x(S) ≤ r·c(S)" is "y(S) ≥ −r·c(S)".
    const { payoffs, levels } = nucleonByDefinition(Math.log2(costs.length), costs, q(-costs.at(-1)));
    const game = gameOf(costs, { cost: true });
    const solution = solve(game, { rule: 'cost-nucleon' });
    expect([...solution.payoffs.values()]).toEqual(payoffs.map((payoff) => payoff.multiply(-1)));
    expect(solution.levels).toEqual(levels.map((level) => level.add(1)));
    const epsilon = core(game).least.cost;
    expect(epsilon).toEqual(solution.levels[0].multiply(-1));
    const passes = (shift) => check(game, solution.payoffs, { tax: 'cost', epsilon: epsilon.add(shift) }).passes;
    expect([passes(0), passes('-1e-30')]).toEqual([true, false]);
  });
});

describe('the stable rules, against HiGHS', () => {
  const linear = (terms) =>
    terms.map(([factor, name]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`).join(' ');

  /** Minimises over the stable splits x0, x1, ..., in the amounts that the user sees. */
  function minimise({ players, values, cost, all }, objective, rows = [], epsilon = 'e') {
    const sum = (set) => linear(members(set).map((i) => [1, `x${i}`]));
    const stable = properSets(values).map((set) =>
      cost ? `${sum(set)} - e <= ${values[set].toNumber()}` : `${sum(set)} + e >= ${values[set].toNumber()}`,
    );
    const bounds = [...players.map((i) => `x${i} free`), 't free', epsilon === 'e' ? 'e >= 0' : `e = ${epsilon}`];
    const program = ['Minimize', objective, 'Subject To', `${sum(all)} = ${values[all].toNumber()}`, ...stable];
    const result = highs.solve([...program, ...rows, 'Bounds', ...bounds, 'End'].join('\n'));
    expect(result.Status).toBe('Optimal');
    return result.ObjectiveValue;
  }
  const leastEpsilon = (sample) => minimise(sample, 'e') + 1e-9;
  const expectStable = ({ game }, x) => {
    const epsilon = greatest([core(game).least.additive, q(0)]);
    const payoffs = x.map((amount, i) => [`p${i}`, amount]);
    expect(check(game, payoffs, { tax: 'additive', epsilon }).passes).toBe(true);
    return epsilon.equals(0);
  };
  const numbers = (min) => fc.array(fc.integer({ min, max: 40 }), { minLength: 5, maxLength: 5 });
  const byName = ({ players }, amounts) => players.map((i) => [`p${i}`, amounts[i]]);

  test('no stable split lies towards the start from the nearest one', () => {
    const cores = new Set();
    forAll(fc.tuple(samples(2, 5), numbers(-10)), 80, ([sample, start]) => {
      const { payoffs, changes } = solve(sample.game, { rule: 'nearest-stable', near: byName(sample, start) });
      const x = [...payoffs.values()];
      cores.add(expectStable(sample, x));
      expect([...changes.values()]).toEqual(x.map((amount, i) => amount.subtract(start[i])));
      // A point is the projection just if it minimises this linear function.
      const move = [...changes.values()].map((change) => change.toNumber());
      const objective = linear(move.map((change, i) => [change, `x${i}`]));
      const own = move.reduce((sum, change, i) => sum + change * x[i].toNumber(), 0);
      expect(minimise(sample, objective, [], leastEpsilon(sample))).toBeCloseTo(own, 3);
    });
    expect(cores.size).toBe(2);
  });

  test('no difference of the equal profit split can shrink unless one that is as large grows', () => {
    const cores = new Set();
    forAll(fc.tuple(samples(2, 4), numbers(1)), 50, ([sample, key]) => {
      const x = split(sample.game, { rule: 'equal-profit', key: byName(sample, key) });
      cores.add(expectStable(sample, x));
      const differences = sample.players.flatMap((i) =>
        sample.players
          .filter((j) => j !== i)
          .map((j) => ({
            size: x[i].divide(key[i]).subtract(x[j].divide(key[j])),
            sum: linear([
              [1 / key[i], `x${i}`],
              [-1 / key[j], `x${j}`],
            ]),
          })),
      );
      const epsilon = leastEpsilon(sample);
      for (const { size, sum } of differences) {
        const held = differences.filter((other) => other.size.compare(size) >= 0);
        const rows = held.map((other) => `${other.sum} <= ${other.size.toNumber() + 1e-9}`);
        expect(minimise(sample, sum, rows, epsilon)).toBeCloseTo(size.toNumber(), 4);
      }
    });
    expect(cores.size).toBe(2);
  });
});

describe('wrong answers are rejected', () => {
  const rows = [
    { members: [0], a: 4n, b: 0n },
    { members: [0, 1], a: 7n, b: 0n },
    { members: [1], a: 0n, b: 0n },
  ];

  test('by the check of a projection', () => {
    const polytope = {
      total: 9n,
      violated: (x) => rows.find((row) => total(row.members.map((i) => x[i])).compare(row.a) < 0),
      isRow: (row) => rows.includes(row),
    };
    const target = [0, 0, 9].map(q);
    const { x, active } = project(target, polytope);
    expect(x.join()).toBe('4,3,2');
    for (const [wrong, cause] of [
      [{ x: [4, 3, 3].map(q), active }, /add up/],
      [{ x: [5, 2, 2].map(q), active }, /not tight/],
      [{ x, active: active.slice(1) }, /account/],
      [{ x, active: active.map((entry) => ({ ...entry, row: { ...entry.row } })) }, /does not have/],
      // The nearest point on the two rows as equations.
      [{ x: [7, 0, 2].map(q), active: [14, -7].map((m, k) => ({ row: rows[k + 1], multiplier: q(m) })) }, /negative/],
    ]) {
      expect(() => checkProjection(target, polytope, wrong)).toThrow(cause);
    }
  });

  test('by the check of rounds that rest on a side row', () => {
    const start = divisionsOf(9n, [0n, 0n, 0n]);
    const levels = [0, 1, 2].map((i) => ({ members: [i], a: 0n, b: 1n }));
    const outcome = maximise(start, {
      cap: 99n,
      violatedOutside: (span) => {
        const violated = poolOn(start, levels).violatedOutside(span);
        return (point) => (point.x[0] < 4n * point.denominator ? rows[0] : violated(point));
      },
    });
    expect(() => checkListed(start, outcome, levels, (row) => row === rows[0])).not.toThrow();
    expect(() => checkListed(start, outcome, levels, () => false)).toThrow(/does not have/);
  });

  test('by the check of the Banzhaf values', () => {
    forAll(tables(2, 5), 20, (values) => {
      const table = tableOf(gameOf(values));
      const sums = banzhafSums(table);
      const checked = (x) => () => checkContributions(table, x, new Array(table.size + 1).fill(1n));
      expect(checked(sums.with(0, sums[0] + 1n))).toThrow(InternalError);
      expect(checked(sums.with(0, sums[0] + 2n).with(1, sums[1] - 2n))).toThrow(InternalError);
    });
  });
});

test.each(RIVALS)('the rule %s gives a graph the split of its table, with its reasons and a report', (rule) => {
  forAll(graphs(1, 7), 20, (graph) => {
    const [game, table] = [graphGameOf(graph), gameOf(coalitionValues(graph))];
    const key = ['proportional', 'equal-profit'].includes(rule) ? game.players.map((p, i) => [p, i + 1]) : undefined;
    const payoffs = split(game, { rule, key });
    expect(payoffs).toEqual(split(table, { rule, key }));
    if (!payoffs) return;
    const { payoff, sentences } = explain(game, 'p0', { rule, key });
    expect(payoff).toEqual(payoffs[0]);
    expect(sentences.join(' ') + report(game, { rule, key })).not.toMatch(/NaN|Infinity|undefined/);
  });
});

test('the rules that need few values reach a large graph', () => {
  const path = matchingGame(Array.from({ length: 999 }, (_, i) => [i, i + 1, 1 + (i % 2)]));
  const { rules } = compare(path, { rules: ['equal', 'marginal', 'gately'] });
  expect(rules.map(({ solution }) => total([...solution.payoffs.values()]).toString())).toEqual(Array(3).fill('998'));
});

describe('the Shapley value by sampling', () => {
  test('adds up, follows its seed, is the same on a graph and its table, and errs as its errors say', () => {
    const scores = [];
    forAll(
      graphs(3, 8).filter(({ edges }) => edges.every((edge) => edge[2] < 1000n)),
      30,
      (graph) => {
        const [game, table] = [graphGameOf(graph), gameOf(coalitionValues(graph))];
        const options = { rule: 'shapley', samples: 200, seed: scores.length };
        const { payoffs, errors, proved, total: whole } = solve(game, options);
        expect([proved, total([...payoffs.values()])]).toEqual([false, whole]);
        expect(solve(table, options)).toMatchObject({ payoffs, errors });
        for (const [name, exact] of solve(game, { rule: 'shapley' }).payoffs) {
          if (errors.get(name) > 0) scores.push(payoffs.get(name).subtract(exact).toNumber() / errors.get(name));
        }
      },
    );
    const variance = scores.reduce((sum, score) => sum + score * score, 0) / scores.length;
    expect(Math.abs(variance - 1)).toBeLessThan(0.4);
  });

  test('is offered where the table ends', () => {
    const ring = matchingGame(Array.from({ length: 40 }, (_, i) => [i, (i + 1) % 40]));
    expect(() => solve(ring, { rule: 'shapley' })).toThrow(/samples: 1000/);
    const [one, other] = [1, 2].map((seed) => solve(ring, { rule: 'shapley', samples: 50, seed }));
    expect(one.payoffs).not.toEqual(other.payoffs);
    expect(one.caveat).toContain('50 random orders (seed 1)');
  });
});

describe('the command', () => {
  const files = {
    'game.csv': 'coalition,cost\nA,10\nB,10\nC,10\nA+B,12\nA+C,20\nB+C,20\nA+B+C,21',
    'volume.csv': 'firm,tonnes\nA,3\nB,3\nC,1',
    'mine.csv': 'A,9\nB,9\nC,3',
  };
  const amounts = (stdout) => JSON.parse(stdout).payoffs.map(({ exact }) => exact);

  test('splits by a key, points a failed split to the nearest stable one, and repairs it', () => {
    const cwd = folderWith(files);
    const run = (args) => nucleon(`${args} --cost`, { cwd });
    expect(amounts(run('solve game.csv --rule proportional --key volume.csv --json').stdout)).toEqual(['9', '9', '3']);
    const { status, stdout } = run('check game.csv mine.csv');
    expect([status, stdout]).toEqual([1, expect.stringContaining('--rule nearest-stable --near mine.csv')]);
    for (const near of ['mine.csv', 'proportional --key volume.csv']) {
      expect(amounts(run(`solve game.csv --rule nearest-stable --near ${near} --json`).stdout)).toEqual([
        '6',
        '6',
        '9',
      ]);
    }
    expect(run('solve game.csv --rule nearest-stable --near mine.csv').stdout).toMatch(/^C .* 3 +6$/m);
    expect(run('solve game.csv --rule proportional --key volume.csv -o volume.csv').status).toBe(2);
  });

  test.each([
    ['--rule SCRB', 'Did you mean "gately"?'],
    ['--rule EPM', 'Did you mean "equal-profit"?'],
    ['--rule nearest-stable --near shapely', 'Did you mean "shapley"?'],
    ['--key volume.csv', '--key is for the rule proportional or equal-profit'],
    ['--rule shapley --seed 3', '--seed is for --samples'],
    ['--rule shapley --samples 1', 'from 2 to'],
  ])('refuses %s', (flags, message) => {
    const { status, stderr } = nucleon(`solve game.csv --cost ${flags}`, { cwd: folderWith(files) });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test('says of a sample that it is one, in every form', () => {
    const cwd = folderWith(files);
    for (const form of ['solve game.csv', 'solve game.csv --csv', 'explain game.csv A', 'report game.csv']) {
      const { stdout, stderr } = nucleon(`${form} --cost --rule shapley --samples 20`, { cwd });
      expect(stdout + stderr).toContain('estimated from 20 random orders');
    }
  });

  test.each([50, 80, 200])('fits all rules into %i columns', (width) => {
    const env = { ...process.env, COLUMNS: width };
    const { stdout } = nucleon('compare game.csv --cost --rules all --round 1', { cwd: folderWith(files), env });
    expect(Math.max(...stdout.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(width);
    for (const rule of ['gately', 'tau', 'stable', 'profit']) expect(stdout).toContain(rule);
  });
});
