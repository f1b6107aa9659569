import { describe, expect, test } from 'vitest';
import * as library from '../src/index.ts';
import { compiled } from './support/command.ts';

const { InputError, matchingGame, readGame, solve } = library;
const rides = [
  ['Ann', 'Bo', 5],
  ['Bo', 'Cy', 4],
  ['Cy', 'Di', 2],
];
const json = (game) => JSON.parse(JSON.stringify(solve(game)));

test('the public names', () => {
  const names =
    'InputError InternalError NoSolutionError Rational airportGame check claimsGame compare core explain functionGame groupGame longTourGame matchingGame modelGame nextCoalitions ownerGame prove readGame sensitivity solve tableGame tabulate tourGame treeGame verify votingGame whatif withValues';
  expect(Object.keys(library).sort().join(' ')).toBe(names);
});

test('a solution as JSON', () => {
  expect(json(matchingGame(rides))).toEqual({
    rule: 'nucleon',
    checked: 'optimality',
    total: { exact: '7', value: 7 },
    payoffs: [
      { player: 'Ann', exact: '2/3', value: 2 / 3 },
      { player: 'Bo', exact: '13/3', value: 13 / 3 },
      { player: 'Cy', exact: '1', value: 1 },
      { player: 'Di', exact: '1', value: 1 },
    ],
    levels: [
      { exact: '1', value: 1 },
      { exact: '6/5', value: 1.2 },
      { exact: '4/3', value: 4 / 3 },
    ],
    dimension: 0,
    pairs: [
      ['Ann', 'Bo'],
      ['Cy', 'Di'],
    ],
    proved: true,
    warnings: [],
  });
});

test('one edge gives a segment and its most equal point', () => {
  expect(json(matchingGame([['A', 'B', 0.3]]))).toMatchObject({ levels: [], dimension: 1 });
  expect(json(matchingGame([['A', 'B', 0.3]], { players: ['__proto__'] }))).toMatchObject({
    payoffs: [{ player: '__proto__', exact: '0' }, { exact: '3/20' }, { exact: '3/20' }],
    levels: [{ exact: '1' }],
    dimension: 1,
    equalities: [
      { coalition: ['A', 'B'], exact: '3/10' },
      { coalition: ['__proto__'], exact: '0' },
    ],
  });
});

test('loops and weights of 0 or less are dropped with one warning, and their players stay', () => {
  const game = matchingGame([...rides, ['Ed', 'Ed', 3], ['Ann', 'Flo', 0], ['Flo', 'Di', -1]]);
  expect(game.players).toEqual(['Ann', 'Bo', 'Cy', 'Di', 'Ed', 'Flo']);
  expect(solve(game).warnings).toEqual([expect.stringMatching(/dropped 3 pairs.*pair 4/)]);
  expect(json(matchingGame([]))).toMatchObject({ total: { exact: '0' }, payoffs: [], levels: [], dimension: 0 });
});

test('a repeated pair', () => {
  const total = (weights, duplicates) => {
    const pairs = weights.map((weight, i) => (i % 2 ? [2, 1, weight] : ['1', '2', weight]));
    return String(solve(matchingGame(pairs, { duplicates })).total);
  };
  expect([total([2, '4/2']), total([2, 5, 3], 'max'), total([2, 2, -1], 'sum')]).toEqual(['2', '5', '3']);
  expect(() => total([2.5, 2.5, 0])).toThrow(/2\.5 \(pair 1\) and 0 \(pair 3\).*duplicates/);
});

test('names that look alike get a warning', () => {
  expect(matchingGame([...rides, ['ann ', 'Di', 1]]).warnings).toEqual([expect.stringContaining('"Ann" and "ann "')]);
});

test('progress goes through the phases in order, and throwing from it cancels', () => {
  const game = matchingGame(rides);
  const steps = [];
  solve(game, { onProgress: (step) => steps.push(step) });
  expect([...new Set(steps.map(({ phase }) => phase))]).toEqual(['matching', 'levels', 'checking']);
  expect(steps.filter(({ done, total }) => !(done >= 0 && done <= total))).toEqual([]);
  const cancel = () => {
    throw new RangeError('cancelled');
  };
  expect(() => solve(game, { onProgress: cancel })).toThrow('cancelled');
});

describe('misuse is an InputError', () => {
  const primes = [...Array(20_000).keys()].filter((n) => n > 1 && [2, 3, 5, 7].every((p) => n === p || n % p));
  test.each([
    [() => matchingGame('Ann,Bo,5'), 'a list of pairs'],
    [() => matchingGame([['Ann']]), 'pair 1'],
    [() => matchingGame([rides[0], ['Bo', 'Cy', 'lots']]), 'pair 2: "lots" is not a number'],
    [() => matchingGame([['Ann', 'Bo', undefined]]), 'not a number'],
    [() => matchingGame([['Ann', null, 1]]), 'name'],
    [() => matchingGame(rides, { duplicates: 'mean' }), 'max, min or sum'],
    [() => matchingGame(primes.map((p) => [0, p, `1/${p}`])), 'common denominator'],
    [() => matchingGame([['A', 'B', 10n ** 2000n]]), 'limit'],
    [() => solve(matchingGame(rides), 'nucleon'), 'must be an object'],
    [() => solve(matchingGame(rides), { rules: 'nucleon' }), 'no option "rules"'],
    [() => solve(readGame('a,b,1')), 'await'],
    [() => solve(matchingGame(rides), { rule: 'fairest' }), 'nucleon'],
  ])('case %#', (misuse, message) => {
    expect(misuse).toThrow(InputError);
    expect(misuse).toThrow(message);
  });
});

test('the types name amounts, every tax and the family, and refuse the owners of a table', () => {
  const program = `
    import { type Amounts, type AnyTax, check, type Tax, ownerGame, solve, tableGame, votingGame } from 'nucleon-games';
    const game = tableGame(['A', 'B'], [6, 5, 9], { cost: true });
    const splits: Amounts[] = [{ A: 5, B: '4' }, [['A', 5n]], solve(game).payoffs];
    const taxes: AnyTax[] = ['cost', 'additive' satisfies Tax];
    check(game, splits[0], { tax: taxes[0], epsilon: 0 });
    game.family satisfies string;
    // @ts-expect-error
    ({ A: true }) satisfies Amounts;
    // @ts-expect-error
    'income' satisfies AnyTax;
    // @ts-expect-error
    'cost' satisfies Tax;
    // @ts-expect-error
    ownerGame(game, []);
    // @ts-expect-error
    ownerGame(votingGame({ A: 1 }, { quota: 1 }), []);
  `;
  expect(compiled(program).errors).toBe('');
});

test.each([
  ['table', 'A,1\nB,2\nA+B,4', {}],
  ['matching', 'A,B,1\nB,C,2', {}],
  ['groups', 'A+B,1\nB+C,2', { game: 'groups' }],
  ['voting', '[2; 1, 1, 1]', {}],
  ['claims', 'A,1\nB,2', { game: 'claims', estate: 2 }],
  ['airport', 'A,1\nB,2', { game: 'airport' }],
  ['tour', 'D,0,0\nA,3,4', { game: 'tour' }],
  ['tree', 'D,0,0\nA,3,4', { game: 'tree' }],
  ['model', 'Minimize\n c: y\nSubject To\n a: y - member_A >= 0\nBinary\n member_A\nEnd', {}],
])('a game knows its family: %s', async (family, text, options) => {
  expect(await readGame(text, options)).toMatchObject({ family, kind: family === 'matching' ? family : 'table' });
});
