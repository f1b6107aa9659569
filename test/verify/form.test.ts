import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnOf, OnTable } from '../../src/verify/form.ts';
import { forAll } from '../support/graphs.ts';

const SIZE = 7;
const terms = (length) => fc.array(fc.bigInt(-2n, 2n), { minLength: length, maxLength: length });
const units = fc.constantFrom(1n, 2n ** 50n, 2n ** 53n, 10n ** 30n, 10n ** 400n);
/** Multiples of a large unit, off by a little: many sums are 0, or nearer to it than doubles can tell. */
const nearTies = (length, unit) =>
  fc.tuple(terms(length), terms(length)).map(([large, small]) => large.map((term, i) => term * unit + small[i]));

test('signs are exact, and no negative place escapes doubt', () => {
  const cases = units.chain((unit) => fc.tuple(nearTies(SIZE + 1, unit), nearTies(2 ** SIZE, unit), terms(2)));
  forAll(cases, 100, ([[once, ...each], values, [factor, more]]) => {
    const form = new OnTable([each, once, factor], columnOf(values));
    const doubted = new Set();
    form.doubts((place) => doubted.add(place));
    values.forEach((value, place) => {
      const amount = each.reduce((sum, term, i) => ((place >> i) & 1 ? sum + term : sum), once + factor * value);
      const signs = [form.sign(place) + 0, form.sign(place, more) + 0];
      expect(signs).toEqual([amount, amount + factor * more].map((exact) => Math.sign(Number(exact))));
      expect(amount >= 0n || doubted.has(place)).toBe(true);
    });
  });
});
