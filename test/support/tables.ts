// Seeded small tables. A table is its values by bit mask, with the empty coalition's 0 first.
import fc from 'fast-check';
import { matchingGame, Rational, tableGame } from '../../src/index.ts';

export const members = (set) => [...set.toString(2)].reverse().flatMap((bit, i) => (bit === '1' ? [i] : []));
export const playersOf = (values) => members(values.length - 1).map((i) => `p${i}`);
export const setOf = (names) => names.reduce((set, name) => set | (1 << Number(name.slice(1))), 0);
export const total = (amounts) => amounts.reduce((sum, amount) => sum.add(amount), Rational.from(0));
export const paidTo = (set, payoffs) => total(members(set).map((i) => payoffs[i]));
export const properSets = (values) => [...values.keys()].slice(1, -1);

export const gameOf = (values, options) => tableGame(playersOf(values), values, { order: 'binary', ...options });

export const graphGameOf = ({ size, edges }) =>
  matchingGame(
    edges.map(([u, v, weight]) => [`p${u}`, `p${v}`, weight]),
    { players: Array.from({ length: size }, (_, i) => `p${i}`) },
  );

/** Each takes a number from 0 to 99 and the coalition's size. */
export const SMALL = [
  (draw) => BigInt(draw % 2),
  (draw, size) => BigInt(draw % (size + 1)),
  (draw, size) => BigInt(draw * size),
  (draw, size) => BigInt(size < 2 ? 0 : draw + size * size * 5),
  (draw, size) => BigInt(draw < 85 || size < 2 ? 0 : (draw % 3) + 1),
  (draw, size) => BigInt(size * size + (draw % 2)),
];
export const LARGE = [
  (draw, size) => BigInt(size) * 10n ** 20n + BigInt(draw % 4),
  (draw, size) => BigInt(size) * 2n ** 50n + BigInt(draw % 3),
  (draw) => 3n ** BigInt(draw),
  (draw, size) => BigInt((draw % 3) * size) * 10n ** 400n + BigInt(draw % 2),
];

/** No value is negative, and all players together are worth at least as much as one by one. */
export function tables(least, most, kinds = SMALL) {
  const shapes = fc.tuple(fc.integer({ min: least, max: most }), fc.constantFrom(...kinds), fc.nat(2));
  return fc.noBias(
    shapes.chain(([size, kind, extra]) =>
      fc.array(fc.nat(99), { minLength: 2 ** size, maxLength: 2 ** size }).map((draws) => {
        const values = draws.map((draw, set) => (set === 0 ? 0n : kind(draw, members(set).length)));
        const alone = members(values.length - 1).reduce((sum, i) => sum + values[1 << i], 0n);
        if (values.at(-1) <= alone) values[values.length - 1] = alone + BigInt(size > 1 ? extra : 0);
        return values;
      }),
    ),
  );
}
