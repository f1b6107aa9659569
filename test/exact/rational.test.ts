import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quotientAtLeast, quotientAtMost } from '../../src/exact/estimate.ts';
import { InputError, Rational } from '../../src/index.ts';
import { forAll } from '../support/graphs.ts';

const rationals = fc
  .tuple(fc.bigInt(-(10n ** 40n), 10n ** 40n), fc.bigInt(1n, 10n ** 40n))
  .map(([top, bottom]) => Rational.from(`${top}/${bottom}`));

describe('Rational', () => {
  test.each([
    [0.1, '1/10'],
    [1e21, '1000000000000000000000'],
    [-0, '0'],
    [-7n, '-7'],
    ['2.5e3', '2500'],
    ['-.5E-1', '-1/20'],
    [' +26/6 ', '13/3'],
    ['0/5', '0'],
    ['100000000000000000001', '100000000000000000001'],
  ])('reads %s as %s', (value, exact) => expect(String(Rational.from(value))).toBe(exact));

  test.each([NaN, Infinity, '', '.', '1/0', '0x10', '1,5', 'e5', null, undefined, '1e999999999', '1e-99999'])(
    'refuses %s',
    (value) => expect(() => Rational.from(value)).toThrow(InputError),
  );

  test('reads back its own text at any length', () => {
    const long = Rational.from(7n ** 9000n);
    for (const value of [long, long.divide(3n ** 9000n)]) expect(Rational.from(String(value))).toEqual(value);
  });

  test('obeys the laws of a field, in lowest terms', () => {
    forAll(fc.tuple(rationals, rationals, rationals), 300, ([a, b, c]) => {
      expect(a.add(b).multiply(c)).toEqual(a.multiply(c).add(b.multiply(c)));
      expect(a.subtract(b).add(b)).toEqual(a);
      expect(a.compare(b)).toBe(a.subtract(b).compare(0));
      if (!b.equals(0)) expect(a.multiply(b).divide(b)).toEqual(a);
    });
    expect(() => Rational.from(1).divide(0)).toThrow(RangeError);
  });

  test('rounds to the nearest double, as JavaScript reads a decimal', () => {
    forAll(
      fc.noBias(fc.tuple(fc.bigInt(1n, 10n ** 30n), fc.integer({ min: -330, max: 300 }))),
      2000,
      ([digits, power]) => {
        expect(Rational.from(`-${digits}e${power}`).toNumber()).toBe(Number(`-${digits}e${power}`));
      },
    );
    expect(Rational.from('9007199254740993.0000000000000000000001').toNumber()).toBe(9007199254740994);
  });

  test('turns into text, decimals, doubles and JSON', () => {
    const value = Rational.from('-13/8');
    expect([`${value}`, value.toFixed(2), value.toFixed(), Number(value)]).toEqual(['-13/8', '-1.63', '-2', -1.625]);
    expect(JSON.stringify(value)).toBe('{"exact":"-13/8","value":-1.625}');
    expect(Rational.from(9) < Rational.from(10)).toBe(true);
  });
});

test('bounds on a quotient enclose it, and claim nothing after an overflow or for a doubtful divisor', () => {
  const bounds = (...terms) => [quotientAtLeast(...terms), quotientAtMost(...terms)];
  const [least, most] = bounds(1, 0, 3, 0).map((bound) => Rational.from(bound).compare('1/3'));
  expect([least, most]).toEqual([-1, 1]);
  expect(bounds(1e308, 0, 1e-10, 0)).toEqual([0, Infinity]);
  expect(bounds(Infinity, Infinity, 1, 0)).toEqual([0, Infinity]);
  expect(bounds(1, 2, 1, 2)).toEqual([0, Infinity]);
  expect(bounds(0, 0, 1, 0)[1]).toBeGreaterThan(0);
});
