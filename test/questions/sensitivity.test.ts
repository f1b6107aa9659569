// Sensitivity against solving anew for every value, up and down.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { functionGame, NoSolutionError, Rational, readGame, sensitivity, solve } from '../../src/index.ts';
import { nucleon } from '../support/command.ts';
import { forAll } from '../support/graphs.ts';
import { gameOf, setOf, tables } from '../support/tables.ts';

const RULES = ['nucleon', 'nucleolus', 'per-capita-prenucleolus', 'surplus-nucleon', 'cost-nucleon', 'shapley'];

function payoffsOf(values, cost, rule) {
  try {
    return [...solve(gameOf(values, { cost }), { rule }).payoffs.values()];
  } catch (error) {
    if (error instanceof NoSolutionError) return null;
    throw error;
  }
}

test('the values that move the split, and their changes, are those of solving anew', () => {
  const seen = { idle: 0, moving: 0, unsolvable: 0 };
  const cases = fc.tuple(tables(3, 4), fc.constantFrom(...RULES), fc.boolean(), fc.constantFrom('1/100', '3/10'));
  forAll(fc.noBias(cases), 24, ([gains, rule, isCost, by]) => {
    const cost = isCost || rule === 'cost-nucleon';
    const size = (set) => BigInt(set.toString(2).replaceAll('0', '').length);
    const values = gains.map((gain, set) =>
      Rational.from(cost ? 120n * size(set) - (size(set) > 1 ? gain : 0n) : gain),
    );
    const base = payoffsOf(values, cost, rule);
    if (!base) return;
    const due = new Map();
    for (const [set, value] of values.entries()) {
      const moves = [1, -1].map((sign) => {
        const changed = values.with(set, value.add(value.multiply(by).multiply(sign * value.compare(0))));
        return payoffsOf(changed, cost, rule)?.map((payoff, i) => payoff.subtract(base[i])) ?? null;
      });
      if (moves.some((changes) => changes?.some((change) => !change.equals(0)) ?? true)) due.set(set, moves);
      if (moves.includes(null)) seen.unsolvable++;
    }
    const result = sensitivity(gameOf(values, { cost }), { rule, by });
    const listOf = (changes) => changes && [...changes.values()];
    expect(new Map(result.values.map(({ coalition, up, down }) => [setOf(coalition), [up, down].map(listOf)]))).toEqual(
      due,
    );
    const largest = result.values.map(({ up, down }) =>
      Math.max(0, ...[up, down].flatMap((changes) => listOf(changes) ?? []).map(Math.abs)),
    );
    expect(result.values.map((entry) => entry.largest.toNumber())).toEqual(largest.toSorted((a, b) => b - a));
    expect(result.idle).toBe(values.length - 1 - due.size);
    seen.idle += result.idle;
    seen.moving += due.size;
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test('of a table with only some values, the listed ones are varied', async () => {
  const game = await readGame('A,1\nB,1\nC,1\nA+B,6\nA+B+C,9', { missing: 'ignore' });
  const { values, idle, proved } = sensitivity(game, { rule: 'prenucleolus', by: '10%' });
  expect([values.length, idle, proved]).toEqual([5, 0, false]);
  expect([values[0].coalition, [...values[0].up.values()].join()]).toEqual([['A', 'B', 'C'], '9/40,9/40,9/20']);
});

test('past its limit it asks for no value', () => {
  const game = functionGame([...'ABCDEFGHIJKLM'], () => expect.unreachable());
  expect(() => sensitivity(game)).toThrow('limit of 12 players');
});

test('the command', () => {
  const run = (args) => nucleon(`sensitivity examples/${args}`);
  expect(run('partners.csv').stdout).toMatch(/Of your 7 estimates, these 4 move the split .* by 5%/);
  expect(run('partners.csv --rule shapley --by 0.1 --csv').stdout).toMatch(
    /^coalition,player,value,up,down\nAnn\+Bo\+Cy,Ann,90,3,-3\n/,
  );
  expect(run('partners.csv --by 5').stderr).toContain('as in 5% or 0.05');
  expect(run('rides.csv').stderr).toContain('follow from its data');
});
