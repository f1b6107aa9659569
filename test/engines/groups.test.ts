// The nucleon and the nucleolus of group games, against the table's engine and the contraction engine.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../bench/families.ts';
import { Judge } from '../../src/base/judge.ts';
import { tableOf } from '../../src/base/values.ts';
import { partsOf } from '../../src/engines/groups/allies.ts';
import { checkCover, checkPartNucleolus, checkPartNucleon } from '../../src/engines/groups/check.ts';
import { leastCover, partNucleolus, partNucleon } from '../../src/engines/groups/levels.ts';
import { loadHighs } from '../../src/engines/highs.ts';
import { bestPacking } from '../../src/engines/packing/best.ts';
import { boundWithout } from '../../src/engines/packing/prices.ts';
import { add, fraction } from '../../src/exact/fraction.ts';
import { GroupGame } from '../../src/games/groups/game.ts';
import { groupOracle } from '../../src/games/groups/oracle.ts';
import { check, core, InternalError, Rational, solve, tableGame } from '../../src/index.ts';
import { explainer } from '../../src/questions/explain/explain.ts';
import { taxesOf } from '../../src/table/tax.ts';
import { judgeOf } from '../support/explained.ts';
import { forAll, graphs } from '../support/graphs.ts';
import { graphGameOf, members, total } from '../support/tables.ts';

const WEIGHTS = [
  () => 1n,
  (_, size) => BigInt(size),
  (draw, size) => BigInt(size + (draw % 2)),
  (draw) => BigInt(1 + (draw % 4)),
  (draw, size) => BigInt((1 + draw) * size),
  (draw, size) => 10n ** 20n * BigInt(size) + BigInt(draw % 3),
  (draw) => 3n ** BigInt(draw % 30),
];

/** Full of ties. Some have lone players of value, all players as one group, or players who are in every group. */
function samples(least, most) {
  const shapes = fc.tuple(fc.integer({ min: least, max: most }), fc.constantFrom(...WEIGHTS), fc.nat(5), fc.nat(2));
  return fc.noBias(
    shapes.chain(([size, weightOf, kind, density]) => {
      const group = fc.tuple(fc.array(fc.nat(size - 1), { minLength: kind < 3 ? 1 : 2, maxLength: 4 }), fc.nat(99));
      return fc
        .array(group, { minLength: density * (size >> 1), maxLength: (density + 1) * size, size: 'max' })
        .map((drawn) => {
          const hubs = kind === 2 ? [0] : kind === 5 && density === 0 ? [0, 1] : [];
          const sets = new Map(
            drawn.map(([players, draw]) => [[...new Set([...players, ...hubs])].sort((a, b) => a - b).join(), draw]),
          );
          if (kind % 3 === 1) sets.set([...Array(size).keys()].join(), 99);
          const lists = [...sets.keys()].map((key) => key.split(',').map(Number));
          const weights = [...sets.values()].map(
            (draw, g) => weightOf(draw, lists[g].length) * (lists[g].length === size ? 2n : 1n),
          );
          return { size, members: lists, weights };
        });
    }),
  );
}

const gameOf = (groups, costs) => new GroupGame({ players: [...Array(groups.size).keys()].map(String), groups, costs });
const asTable = (game) => tableGame(game.players, (names) => game.value(names), { cost: game.cost });
const outline = ({ payoffs, levels, dimension }) => `${[...payoffs.values()]} at ${levels} in dimension ${dimension}`;
const pack = { best: (groups) => bestPacking({ ...groups, size: 99 }).chosen };
const quiet = () => {};
/** The same groups as savings. */
function costGameOf({ size, members: lists, weights }) {
  const kept = [...lists.keys()].filter((g) => lists[g].length > 1);
  const most = weights.reduce((sum, weight) => sum + weight, 1n);
  const costs = Array.from({ length: size }, (_, i) => (most * BigInt(1 + i)) / 3n);
  return gameOf({ size, members: kept.map((g) => lists[g]), weights: kept.map((g) => weights[g]) }, costs);
}

test.each(['nucleon', 'surplus-nucleon', 'nucleolus', 'prenucleolus'])('the %s is that of the table', (rule) => {
  const engines = new Set();
  forAll(samples(2, 8), rule === 'nucleon' ? 700 : 200, (groups) => {
    const game = gameOf(groups);
    const [found, expected] = [game, asTable(game)].map((one) => solve(one, { rule, maximize: { 1: 1 } }));
    expect(outline(found)).toBe(outline(expected));
    engines.add(!tableOf.has(game));
  });
  expect(engines).toContain(true);
});

test.each(['nucleon', 'nucleolus'])('the %s of pairs is that of the contraction engine', (rule) => {
  forAll(graphs(27, 45), 40, (graph) => {
    const byGraph = graphGameOf(graph);
    if (rule === 'nucleolus' && !byGraph.best.hasCore) return;
    const game = gameOf({
      size: graph.size,
      members: graph.edges.map(([u, v]) => [u, v]),
      weights: graph.edges.map((edge) => edge[2]),
    });
    game.found.best = { weight: byGraph.total, chosen: [], proved: true };
    if (graph.edges.length < 2 * graph.size)
      expect(outline(solve(game, { rule }))).toBe(outline(solve(byGraph, { rule })));
  });
});

describe('bounds from prices', async () => {
  const highs = await loadHighs();
  const bound = (groups, aim) => boundWithout(groups, aim, highs, quiet);

  test('are never below the best packing, whatever they aim at', () => {
    forAll(fc.tuple(samples(4, 8), fc.nat(255)), 60, ([groups, aim]) => {
      const players = new Set(groups.members.flat());
      const among = (set) => members(set).filter((player) => players.has(player));
      if (players.size === 0) return;
      const [game, most] = [gameOf(groups), bound(groups, among(aim))];
      for (let set = 0; set < 2 ** groups.size; set += 3) {
        const rest = game.among(members(2 ** groups.size - 1 - set));
        expect(most(among(set))).toBeGreaterThanOrEqual(bestPacking(rest).weight);
      }
    });
  });

  test('change no nucleon', () => {
    forAll(samples(4, 8), 80, (groups) => {
      const parts = partsOf(groups);
      if (parts.every(({ weight }) => weight === 0n)) return;
      const found = partNucleon(groups.size, parts, { ...pack, bound }, quiet);
      const { levels } = checkPartNucleon(parts, found, pack);
      expect(checkPartNucleon(parts, found, { ...pack, bound }).levels).toEqual(levels);
    });
  });

  test('leave few of the parts to be packed, and none again in the check', () => {
    const random = seeded(5);
    const drawn = Array.from({ length: 250 }, () => new Set([random(6), 6 + random(18), random(24)]));
    const lists = [...new Set(drawn.map((players) => [...players].sort((a, b) => a - b).join()))];
    const groups = lists.map((list) => list.split(',').map(Number));
    const parts = partsOf({ size: 24, members: groups, weights: groups.map(({ length }) => BigInt(length)) });
    const asked = [];
    const best = (some) => {
      asked.push(some.members.join(' '));
      return bestPacking({ ...some, size: 24 }, { highs }).chosen;
    };
    const packer = { best, bound };
    const found = partNucleon(24, parts, packer, quiet);
    const bySearch = asked.length;
    checkPartNucleon(parts, found, packer);
    expect(found.rounds.length).toBeGreaterThan(1);
    expect(asked.length).toBe(bySearch);
    expect(bySearch).toBeLessThan(parts.length / 10);
  });
});

test('the least cores are those of the table, for gains and costs', () => {
  forAll(fc.tuple(samples(2, 7), fc.boolean()), 200, ([groups, cost]) => {
    const game = (cost ? costGameOf : gameOf)(groups);
    const expected = core(asTable(game));
    Object.defineProperty(game, 'mostForTable', { value: 1 });
    const { empty, least, blocking } = core(game);
    expect([empty, blocking.length > 0]).toEqual([expected.empty, expected.empty]);
    expect(least).toEqual({ ...expected.least, ...(empty && { additive: null }) });
    if (empty) expect(() => solve(game, { rule: 'nucleolus' })).toThrow(/core is empty.*nucleon, surplus-nucleon/);
  });
});

test('a split is judged as by the table', () => {
  const draws = fc.array(fc.integer({ min: -1, max: 9 }), { minLength: 7, maxLength: 7 });
  const levels = fc.constantFrom('-3', '-1/7', 0, '1/9', '2/3', 1);
  forAll(fc.tuple(samples(2, 7), fc.boolean(), draws, levels), 400, ([groups, cost, parts, level]) => {
    const game = (cost ? costGameOf : gameOf)(groups);
    const x = game.players.map((_, i) => fraction(game.total * BigInt(parts[i]), BigInt(4 * groups.size)));
    const byTable = new Judge(game, x);
    const oracle = { value: groupOracle(partsOf(game.groups), pack) };
    const large = Object.create(game, { oracle, mostForTable: { value: 1, writable: true } });
    const judge = new Judge(large, x);
    // A slack that rises with the gain is left to the table.
    large.mostForTable = groups.size;
    const levelOf = (worst) => worst && Rational.reduce(worst.level);
    const worst = judge.worstByAmount();
    expect(levelOf(worst)).toEqual(levelOf(byTable.worstByAmount()));
    expect(total(worst.members.map((i) => Rational.reduce(x[i]))).subtract(game.gain(worst.members))).toEqual(
      levelOf(worst),
    );
    if (x.every(({ numerator }) => numerator >= 0n))
      expect(levelOf(judge.worstByRatio())).toEqual(levelOf(byTable.worstByRatio()));
    for (const tax of taxesOf(game))
      expect(judge.reaches(tax, Rational.from(level)), tax).toBe(byTable.reaches(tax, Rational.from(level)));
  });
});

test.each(['nucleon', 'surplus-nucleon', 'nucleolus'])('all that is said of the %s is true', (rule) => {
  forAll(samples(2, 6), 40, (groups) => {
    if (groups.weights.some((weight) => weight > 1000n)) return;
    const game = gameOf(groups);
    const values = Array.from({ length: 2 ** groups.size }, (_, set) => game.value(members(set)));
    game.players.map(explainer(game, { rule })).forEach(judgeOf(game, values, { rule }));
  });
});

test('a game past the table is solved, checked and refused with the rules that reach it', () => {
  const size = 90;
  const lists = Array.from({ length: size }, (_, i) => [i, (i + 1) % size, (i + 3) % size].sort((a, b) => a - b));
  const game = gameOf({ size, members: lists, weights: lists.map((_, i) => BigInt(5 + ((i * i) % 11))) });
  const { payoffs, levels, proved } = solve(game);
  expect([proved, check(game, payoffs).worstRatio.value]).toEqual([true, levels[0]]);
  expect(core(game).least.multiplicative).toEqual(Rational.from(1).subtract(levels[0]));
  expect(() => solve(game, { rule: 'tau' })).toThrow(/limit of 26 players.*nucleon/);
});

describe('the check rejects', () => {
  const moved = ({ x, rounds }) => ({
    rounds,
    x: x.map((amount, i) => add(amount, fraction([1n, -1n][i] ?? 0n, 10n ** 40n))),
  });
  function* wrongVersions(found) {
    const { x, rounds } = found;
    const last = rounds.at(-1);
    const withLast = (change) => ({ x, rounds: rounds.with(-1, { ...last, ...change }) });
    yield moved(found);
    yield withLast({ level: add(last.level, fraction(1n, 10n ** 40n)) });
    yield withLast({ weights: last.weights.with(0, last.weights[0] + 1n) });
    yield withLast({ parts: last.parts.slice(1), weights: last.weights.slice(1) });
    if (rounds.length > 1) yield { x, rounds: rounds.slice(0, -1) };
  }

  test('a moved payoff, a changed level, wrong weights and a dropped round', () => {
    forAll(samples(4, 8), 100, (groups) => {
      const [{ size }, parts, whole] = [groups, partsOf(groups), bestPacking(groups).weight];
      if (parts.every(({ weight }) => weight === 0n)) return;
      const found = partNucleon(size, parts, pack, quiet);
      if (checkPartNucleon(parts, found, pack).isSet) return;
      for (const wrong of wrongVersions(found))
        expect(() => checkPartNucleon(parts, wrong, pack)).toThrow(InternalError);
      const cover = leastCover(size, parts, quiet);
      const generous = { ...cover, x: cover.x.with(0, add(cover.x[0], fraction(1n))) };
      expect(() => checkCover(parts, generous)).toThrow(InternalError);
      if (total(cover.x.map(Rational.reduce)).compare(whole) > 0) return;
      for (const wrong of wrongVersions(partNucleolus(size, parts, whole, quiet))) {
        expect(() => checkPartNucleolus(parts, whole, wrong)).toThrow(InternalError);
      }
    });
  });

  test('an answer that overlooks the groups that are carried along, or a group', () => {
    const caught = [0, 0];
    forAll(samples(4, 8), 150, (groups) => {
      const [{ size }, parts] = [groups, partsOf(groups)];
      if (parts.length < size + 2) return;
      const amounts = ({ x }) => x.map(Rational.reduce).join();
      const right = amounts(partNucleon(size, parts, pack, quiet));
      const wrongs = [
        () => partNucleon(size, parts, { best: () => [0] }, quiet),
        () => partNucleon(size, parts.slice(0, -1), pack, quiet),
      ];
      wrongs.forEach((run, k) => {
        const wrong = run();
        if (amounts(wrong) === right || groups.weights.some((weight) => weight > 99n)) return;
        expect(() => checkPartNucleon(parts, wrong, pack)).toThrow(InternalError);
        caught[k]++;
      });
    });
    expect(Math.min(...caught)).toBeGreaterThan(5);
  });
});

describe('each condition of the check', () => {
  // Parts 0 to 3 are the players, and 4 to 6 the pairs of a path.
  const partsFor = (size, ...rows) =>
    partsOf({ size, members: rows.map((row) => row.slice(0, -1)), weights: rows.map((row) => BigInt(row.at(-1))) });
  const path = partsFor(4, [0, 1, 5], [1, 2, 4], [2, 3, 2]);
  const paid = (text) => text.split(' ').map(Rational.from);
  const round = (level, parts, weights = parts.map(() => 1n)) => ({ level: Rational.from(level), parts, weights });
  const first = round(1, [4, 6]);
  const nucleon = partNucleon(4, path, pack, quiet);
  const nucleolus = partNucleolus(4, path, 7n, quiet);
  const CHECKS = {
    cover: ({ parts = path, ...found }) => checkCover(parts, { x: paid('1 4 1 1'), rounds: [first], ...found }),
    nucleon: ({ parts = path, ...found }) => checkPartNucleon(parts, { ...nucleon, ...found }, pack),
    nucleolus: ({ parts = path, whole = 7n, ...found }) => checkPartNucleolus(parts, whole, { ...nucleolus, ...found }),
  };
  const triangle = { parts: partsFor(3, [0, 1, 1], [1, 2, 1], [0, 2, 1]), whole: 1n, x: paid('1/3 1/3 1/3') };

  test.each([
    ['cover', 'a part is not covered', { x: paid('3 2 1 1') }],
    ['cover', 'a part that was fixed is not tight', { x: paid('2 4 1 1') }],
    ['cover', 'does not cover all players alike', { rounds: [round(1, [4])] }],
    ['cover', 'does not cover all players alike', { rounds: [round(1, [4, 6], [1n, 2n])] }],
    ['cover', 'does not cover all players alike', { rounds: [round(1, [4, 6], [-1n, -1n])] }],
    ['nucleolus', 'the payoffs do not add up', { whole: 8n }],
    ['nucleolus', 'does not cover all players alike', { rounds: [round(1, [4])] }],
    ['nucleolus', 'a part that was fixed is not tight', { x: paid('2 4 0 1') }],
    ['nucleolus', 'a level is below the last', { rounds: [first, round('1/2', [2, 3])] }],
    ['nucleolus', 'a row that was fixed is not tight', { rounds: [first, round(3, [2, 3])] }],
    ['nucleolus', 'a part falls short of its level', { parts: [...path, { members: [0, 2], weight: 2n }] }],
    ['nucleolus', 'do not give a nucleolus in the core', { rounds: [first] }],
    ['nucleolus', 'do not give a nucleolus in the core', { ...triangle, rounds: [round('2/3', [3, 4, 5])] }],
    ['nucleon', 'the first level is not that of a least cover', { rounds: [round('9/10', [4, 6])] }],
    ['nucleon', 'a level has no coalition', { parts: partsFor(2), x: paid('0 0'), rounds: [round(1, [0, 1])] }],
    ['nucleon', 'the rounds leave a part free', { rounds: [first] }],
  ])('of the %s: %s (%#)', (name, message, forgery) => {
    CHECKS[name]({});
    expect(() => CHECKS[name](forgery)).toThrow(message);
  });
});
