// Best packings, against brute force.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestPacking } from '../src/engines/packing/best.ts';
import { groupGame } from '../src/index.ts';
import { membersOf } from '../src/table/coalition.ts';

const RUNS = Number(process.env.RUNS ?? 1);
const settings = (numRuns) => ({ seed: 15, numRuns: numRuns * RUNS });

/** Up to 10 players. The weights are full of ties, or nearly tied and too long for doubles. */
const anyGroups = fc
  .tuple(fc.integer({ min: 1, max: 10 }), fc.constantFrom(0n, 2n ** 200n), fc.constantFrom(1n, 3n, 1000n))
  .chain(([size, base, most]) =>
    fc
      .array(fc.tuple(fc.uniqueArray(fc.nat(size - 1), { minLength: 1, maxLength: 4 }), fc.bigInt(1n, most)), {
        maxLength: 40,
        size: 'max',
      })
      .map((rows) => ({
        size,
        members: rows.map(([players]) => players.toSorted((a, b) => a - b)),
        weights: rows.map(([players, weight]) => base * BigInt(players.length) + weight),
      })),
  );

function bruteForce({ members, weights }, from = 0, taken = []) {
  let best = 0n;
  for (let g = from; g < members.length; g++) {
    if (members[g].some((player) => taken.includes(player))) continue;
    const weight = weights[g] + bruteForce({ members, weights }, g + 1, [...taken, ...members[g]]);
    if (weight > best) best = weight;
  }
  return best;
}

function expectPacking({ members, weights }, { chosen, weight }, best) {
  const players = chosen.flatMap((g) => members[g]);
  expect(new Set(players).size).toBe(players.length);
  expect([weight, chosen.reduce((total, g) => total + weights[g], 0n)]).toEqual([best, best]);
}

test('branching finds a best packing', () => {
  fc.assert(
    fc.property(anyGroups, (groups) => expectPacking(groups, bestPacking(groups), bruteForce(groups))),
    settings(300),
  );
});

test.each([false, true])("a game's table holds its packings, with cost: %s", async (cost) => {
  await fc.assert(
    fc.asyncProperty(anyGroups, async ({ size, members, weights }) => {
      const alone = cost ? Array.from({ length: size }, (_, player) => [[player], weights[0] ?? 1]) : [];
      const rows = members.map((players, g) => [players, weights[g]]);
      const game = await groupGame([...alone, ...rows], { cost, duplicates: 'max' });
      const coalitions = Array.from({ length: 2 ** game.players.length }, (_, S) => S).filter((S) => S % 7 === 1);
      expect(coalitions.map((S) => game.table.at(S))).toEqual(coalitions.map((S) => game.gain(membersOf(S))));
    }),
    settings(30),
  );
});
