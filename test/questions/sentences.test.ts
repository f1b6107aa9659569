// Every number in a reason is worked out again here, from the game's values and by what its sentence calls it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NoSolutionError, Rational, solve, tableGame, votingGame } from '../../src/index.ts';
import { explainer } from '../../src/questions/explain/explain.ts';
import { forAll } from '../support/graphs.ts';

const NAMES = ['A', 'B', 'C', 'D'];
const KEY = { A: 3, B: 5, C: 7, D: 11 };
const ZERO = Rational.from(0);
const sum = (amounts) => amounts.reduce((all, amount) => all.add(amount), ZERO);
const sorted = (amounts) => amounts.toSorted((a, b) => a.compare(b));
const subsets = (names) =>
  Array.from({ length: 2 ** names.length }, (_, set) => names.filter((_, i) => (set >> i) & 1));
const orders = (names) =>
  names.length === 0 ? [[]] : names.flatMap((name) => orders(but(name, names)).map((rest) => [name, ...rest]));
const but = (name, names = NAMES) => names.filter((other) => other !== name);
const size = (amount) => (amount.compare(0) < 0 ? amount.multiply(-1) : amount);

/** Patterns, in which # is a number and @ a coalition, each with the numbers that it must hold. */
function claimsOf(game, options, me) {
  const { payoffs, total } = solve(game, options);
  const [v, sign] = [(names) => game.value(names), game.cost ? -1 : 1];
  const adds = (name, to) => v([...to, name]).subtract(v(to));
  const last = (name) => adds(name, but(name));
  const inOrders = orders(NAMES).map((order) => adds(me, order.slice(0, order.indexOf(me))));
  const mean = sum(inOrders).divide(24);
  const paid = (names) => sum(names.map((name) => payoffs.get(name)));
  const surplus = size(total.subtract(sum(NAMES.map((name) => v([name])))));
  const swings = (name) => sum(subsets(but(name)).map((set) => adds(name, set)));
  const beyond = (name, amount) => amount.subtract(v([name])).multiply(sign);
  const key = (name) => (options.key ? Rational.from(KEY[name]) : v([name]));
  const measures = {
    'part of the key|own value|own cost': key,
    'marginal contribution': last,
    'marginal contribution (?:to the saving|beyond its own value)|avoided cost': (name) => beyond(name, last(name)),
    'Banzhaf value': (name) => swings(name).divide(8),
    'Banzhaf value in the savings': (name) => beyond(name, swings(name).divide(8)),
  };
  const insisted = (name) => {
    const left = sorted(subsets(but(name)).map((set) => v([...set, name]).subtract(sum(set.map(last)))));
    return game.cost ? left[0] : left.at(-1);
  };
  const ratios = () => sorted(NAMES.map((name) => paid([name]).divide(key(name))));
  const share = (measure) => measure(me).divide(sum(NAMES.map(measure)));
  return {
    [`${me} (?:gets|pays) # of the total of #`]: () => [paid([me]), total],
    'would (?:get|pay) # alone': () => [v([me])],
    'a (?:saving|loss) of #': () => [size(v([me]).subtract(paid([me])))],
    '@ \\((?:worth|costs) #(?: on its own)?, (?:gets|pays) #\\)': (names) => [v(names), paid(names)],
    [`${me}'s pay(?:off|ment) is what ${me} adds .* on average`]: () => (mean.equals(paid([me])) ? [] : [mean]),
    [`least that ${me} adds is #`]: () => [sorted(inOrders)[0]],
    [`most that ${me} adds is #`]: () => [sorted(inOrders).at(-1)],
    [`Coming last, ${me} adds #`]: () => [last(me)],
    [`${me} adds # in every order`]: () => [mean],
    '#, on joining @': (names) => [adds(me, names)],
    '#, on coming first': () => [v([me])],
    'could hope to \\w+ #': () => [last(me)],
    'could insist on \\w+ #': () => [insisted(me)],
    'taken # of the way from what it could insist on': () => [
      total.subtract(sum(NAMES.map(insisted))).divide(sum(NAMES.map(last)).subtract(sum(NAMES.map(insisted)))),
    ],
    [`${me}'s pay(?:off|ment) is # (?:for each unit )?of ${me}'s`]: () => [paid([me]).divide(key(me))],
    'runs from # to #': () => [ratios()[0], ratios().at(-1)],
    ...Object.fromEntries(
      Object.entries(measures).map(([noun, measure]) => [
        `${me}'s (?:${noun}) is #\\. That is # of the sum for all players, #`,
        () => [measure(me), share(measure), sum(NAMES.map(measure))],
      ]),
    ),
    'share of the (?:surplus|whole saving), #': () => [surplus],
    'equally among # players': () => [Rational.from(4)],
    [`Under the equal split, ${me} \\w+ #\\. That`]: () => [total.divide(4)],
    'nearest one that is, \\w \\w+ # (?:more|less)': () => [size(paid([me]).subtract(total.divide(4)))],
    'weight of \\d+ of the \\d+, and it takes \\d+': () => [],
    'deciding vote in # of the # orders': () => [sum(inOrders), Rational.from(24)],
    'deciding vote in # of the # ways': () => [swings(me), Rational.from(8)],
    [`in this way, ${me} has #`]: () => [share(swings)],
  };
}

function expectTrue(game, options) {
  const explanationOf = explainer(game, options, { exact: true });
  const read = (text) => (text.endsWith('%') ? Rational.from(text.slice(0, -1)).divide(100) : Rational.from(text));
  for (const me of NAMES) {
    const text = explanationOf(me).sentences.join(' ');
    const rest = [...text];
    for (const [words, numbersOf] of Object.entries(claimsOf(game, options, me))) {
      const pattern = words.replaceAll('#', '(-?\\d+(?:/\\d+)?%?)').replace('@', '(?<who>[A-D](?: \\+ [A-D])*)');
      for (const match of text.matchAll(new RegExp(pattern, 'g'))) {
        const stated = match.slice(1).filter((part) => /\d/.test(part));
        expect(stated.map(read).join(), match[0]).toBe(numbersOf(match.groups?.who.split(' + ')).join());
        rest.fill('', match.index, match.index + match[0].length);
      }
    }
    expect(rest.join(''), text).not.toMatch(/\d/);
  }
}

const NOISE = fc.array(fc.nat(9), { minLength: 15, maxLength: 15 });
const SIZES = [1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4];

test.each([
  ...['shapley', 'tau', 'equal', 'marginal', 'gately', 'banzhaf', 'nearest-stable'].map((rule) => ({ rule })),
  ...['proportional', 'equal-profit'].flatMap((rule) => [{ rule }, { rule, key: KEY }]),
])('the numbers of %j are the ones that its sentences name', (options) => {
  let solved = 0;
  forAll(fc.tuple(NOISE, fc.boolean()), 10, ([noise, cost]) => {
    const values = SIZES.map((k, i) => noise[i] + (cost ? 40 * k - 4 * k * k : 4 * k * k));
    try {
      expectTrue(tableGame(NAMES, values, { order: 'size', cost }), options);
      solved++;
    } catch (error) {
      if (!(error instanceof NoSolutionError)) throw error;
    }
  });
  expect(solved).toBeGreaterThan(4);
});

test.each(['shapley', 'banzhaf'])('a vote under %s counts deciding votes', (rule) => {
  for (const quota of [51, 60, 75, 100]) expectTrue(votingGame({ A: 40, B: 30, C: 20, D: 10 }, { quota }), { rule });
});

test('a large vote gives a share of the orders, and a sample its own count', () => {
  const game = votingGame(Object.fromEntries([...'ABCDEFGHIJKL'].map((name) => [name, 1])), { quota: 7 });
  const reason = (options) => explainer(game, { rule: 'shapley', ...options })('A').sentences.join(' ');
  expect(reason({})).toContain('A casts the deciding vote in about 8.33% (1/12) of the orders.');
  const count = solve(game, { rule: 'shapley', samples: 200 }).payoffs.get('A').multiply(200);
  expect(reason({ samples: 200 })).toContain(`in ${count} of the 200 random orders.`);
});
