// Each condition of the two verifiers refuses a proof that passes once that condition is switched off.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { verify } from '../../src/index.ts';
import { ROOT } from '../support/command.ts';
import { inPython } from '../support/verifiers.ts';

const waiver = vi.hoisted(() => ({ reason: undefined }));
vi.mock('../../src/verify/refusal.ts', async (original) => {
  const { need, Refused } = await original();
  return { Refused, need: (condition, reason) => reason === waiver.reason || need(condition, reason) };
});

const words = (text) => text.split(' ');
const proofOf = (rule, payoffs, game, ...rounds) => ({
  format: 1,
  rule,
  players: words(payoffs).map((_, i) => 'ABCD'[i]),
  cost: false,
  payoffs: words(payoffs),
  game: { scale: '1', ...game },
  rounds,
});
const table = (values) => ({ kind: 'table', values: words(values) });
const list = (...coalitions) => ({ kind: 'list', coalitions });
const singles = (level, count) => ({ level, tight: Array.from({ length: count }, (_, i) => [[i], '1']) });
const withGame = (proof, fields) => ({ ...proof, game: { ...proof.game, ...fields } });
const withRounds = (proof, ...rounds) => ({ ...proof, rounds });
const andThen = (proof, ...rounds) => withRounds(proof, ...proof.rounds, ...rounds);

const TWO = proofOf('nucleolus', '2 3', table('1 2 5'), singles('1', 2));
const FEW = [
  [[0], '0'],
  [[1], '0'],
  [[2], '0'],
  [[0, 1, 2], '3'],
];
const CASES = [0, 1, 2, [], [], [0], [0]];
const BOUNDED = proofOf(
  'nucleolus',
  '1 1 1',
  { ...list(...FEW), bounds: [words('0 0 0 0')], cases: CASES },
  singles('1', 3),
);

const constant = (amount) => [amount, [], []];
const graph = (edges, matching, players, sets = []) => ({
  kind: 'graph',
  edges,
  matching,
  dual: { players: words(players).map(constant), sets },
});
const tight = (level, ...constraints) => ({ level, tight: constraints.map((c) => [c, '1', []]) });
const first = (...args) => ({ ...tight(...args), share: '1' });
/** The cluster of one edge of weight 2. Its set holds both ends and the ground. */
const cluster = (e, ...inner) => {
  const players = [2 * e, 2 * e + 1];
  return {
    players,
    matching: [e],
    dual: {
      players: [[], []],
      sets: [
        ...inner,
        [
          ['2', [], players],
          [0, 1, 2],
        ],
      ],
    },
  };
};
const listing = (...clusters) => ({ ...tight('3/2'), clusters });
const PATH = proofOf(
  'nucleon',
  '1 1 1 1',
  graph(
    [
      [0, 1, '2'],
      [2, 3, '2'],
      [1, 2, '1'],
    ],
    [0, 1],
    '2 2 2 2',
  ),
  first('1', 0, 1),
  { ...tight('3/2', 3, 4), clusters: [cluster(0), cluster(1)] },
  tight('3/2', 5, 6),
);
const [START, ...LATER] = PATH.rounds;
const WHOLE_PATH = {
  players: [0, 1, 2, 3],
  matching: [0, 1],
  dual: { players: [['2', [], [0, 1]], [], ['2', [], [2, 3]], []], sets: [] },
};
/** The same, with a set whose line 3 − 2t is negative after the level 3/2. */
const EXPIRING = cluster(0);
EXPIRING.dual.sets.push([['-2', [0, 0, 0], []], []]);
const PAIR = graph([[0, 1, '2']], [0], '2 2 0');
const TRIANGLE = graph(
  [
    [0, 1, '1'],
    [1, 2, '1'],
    [0, 2, '1'],
  ],
  [0],
  '0 0 0',
  [[constant('2'), [0, 1, 2]]],
);

const FORGED = [
  ['this is no proof of format 1', { ...TWO, format: 2 }],
  ['it does not say whether the values are costs', { ...TWO, cost: 0 }],
  ['the names are not distinct texts', { ...TWO, players: ['A', 'A'] }],
  ['a number is malformed', { ...TWO, payoffs: ['2', ' 3'] }],
  [
    'a weight, a scale or a denominator is not positive',
    withRounds(TWO, {
      level: '1',
      tight: [
        [[0], '-1'],
        [[1], '-1'],
      ],
    }),
  ],
  ['the kind of game is unknown', withGame(BOUNDED, { kind: 'model' })],
  ['a level falls', andThen(TWO, { level: '0', tight: [[[0, 1], '1']] })],
  ['the payoffs do not add up', withGame(TWO, table('1 2 6'))],
  ['a payoff is below its floor', proofOf('nucleolus', '2 2', table('3 3 4'), singles('-1', 2))],
  [
    'a gain is negative, so there is no nucleon',
    proofOf('nucleon', '0 5', table('-1 2 5'), { level: '5/2', tight: [[[1], '1']], floors: [[0, '1']] }),
  ],
  ['the values are not all positive costs', proofOf('cost-nucleon', '2 3', table('1 2 5'))],
  ['a coalition is not tight', withRounds(TWO, singles('0', 2))],
  ['no coalition is at a level', andThen(TWO, { level: '9', tight: [] })],
  ['a player is not at its floor', andThen(TWO, { level: '1', tight: [], floors: [[0, '1']] })],
  ['a round is not balanced', proofOf('nucleolus', '1 4', table('1 2 5'), singles('0', 1))],
  ['a coalition is never fixed', withRounds(TWO)],
  ['a coalition gets less than its level', proofOf('nucleolus', '1 1 1', table('0 0 2 0 0 0 3'), singles('1', 3))],
  ['a coalition gets less than its level', withGame(BOUNDED, { ...list(...FEW, [[0, 1], '3']), tolerance: '1' })],
  ['a coalition is listed twice', withGame(BOUNDED, list(...FEW, FEW[0]))],
  ['a coalition is empty, or not in order', withGame(BOUNDED, list(...FEW, [[1, 0], '0']))],
  [
    'bounds need every payoff to be fixed',
    proofOf('nucleon', '1 1', {
      ...list([[0], '0'], [[1], '0'], [[0, 1], '2']),
      bounds: [],
      cases: [0, 1, [], [], 1, [], []],
    }),
  ],
  ['a bound is too weak', withGame(BOUNDED, { bounds: [words('0 0 1 0')] })],
  ['a case is divided twice by one player', withGame(BOUNDED, { cases: [...CASES.slice(0, -1), 0, [0], [0]] })],
  ['a case is not listed', withGame(BOUNDED, { cases: [...CASES.slice(0, -1), []] })],
  ['a case is left open', withGame(BOUNDED, { cases: CASES.slice(0, -1) })],
  ['a graph has no proof for this rule, or for costs', { ...PATH, cost: true }],
  ['the edges are no matching', proofOf('nucleon', '2 2 0', { ...PAIR, matching: [0, 0] })],
  ['a dual does not bound the matchings', proofOf('nucleon', '0 0 0', { ...PAIR, matching: [] })],
  [
    'a dual does not bound the matchings',
    andThen(
      PATH,
      listing({
        ...cluster(0),
        dual: {
          players: [
            ['2', [0], [0, 1]],
            ['0', [], [0]],
          ],
          sets: [],
        },
      }),
    ),
  ],
  [
    'a dual does not bound the matchings',
    andThen(PATH, { ...tight('3/2'), chords: [[0, { players: [constant('-1'), []], sets: [] }]] }),
  ],
  ['the payoffs do not add up', proofOf('nucleon', '1 1 1', PAIR)],
  ['a payoff is below its floor', proofOf('nucleon', '3 -1 0', PAIR)],
  ['the only pair does not get the total', proofOf('nucleon', '1 0 1', PAIR)],
  ['a level is negative', withRounds(PATH, tight('-1'), ...PATH.rounds)],
  ['a coalition is not tight', andThen(PATH, tight('3/2', 2))],
  ['a round is not balanced', withRounds(PATH, tight('1', 0, 1), ...LATER)],
  [
    'a coalition gets less than its level',
    proofOf('nucleolus', '1/2 1/2 0', TRIANGLE, first('0', 0, 5), tight('1/2', 3, 4)),
  ],
  ['a coalition is never fixed', withRounds(PATH, START, LATER[0])],
  ['a player is in two clusters', andThen(PATH, listing(cluster(0), cluster(0)))],
  ['a cluster splits an earlier one', andThen(PATH, listing(WHOLE_PATH), listing(cluster(0)))],
  ['an edge leaves its cluster', andThen(PATH, listing({ ...cluster(0), matching: [0, 1] }))],
  ['an ally is not fixed', withRounds(PATH, { ...START, clusters: [cluster(0)] }, ...LATER)],
  ['an edge wakes outside the new clusters', andThen(PATH, tight('3'))],
  ['a dual is kept for too long', andThen(PATH, listing(EXPIRING), tight('2'))],
  ['a part is in two sets', andThen(PATH, listing(cluster(0, [[], [0]])))],
  [
    'an ally shares a player with its constraint',
    withRounds(PATH, START, { level: '1', tight: [[0, '1', [0]]] }, ...LATER),
  ],
];

/** Without one of these conditions, a verifier accepts its proof or crashes on it. */
const MANY = Array.from({ length: 201 }, (_, i) => i);
const MALFORMED = [
  ['an object is missing', { ...TWO, game: null }],
  [
    'a list is missing, or has the wrong length',
    withRounds(TWO, {
      level: '1',
      tight: [
        [[0], '1', 0],
        [[1], '1'],
      ],
    }),
  ],
  ['an index is out of range', withGame(BOUNDED, { cases: [...CASES.slice(0, -1), [1]] })],
  ['the rule is unknown', { ...TWO, rule: 'shapley' }],
  [
    'there are too many players',
    {
      ...proofOf('nucleon', '0', list(...MANY.map((i) => [[i], '0']), [MANY, '0'])),
      players: MANY.map(String),
      payoffs: MANY.map(() => '0'),
    },
  ],
  ['a value is missing', withGame(BOUNDED, list(...FEW.slice(1)))],
  ['there are too many cases', withGame(BOUNDED, { cases: [...CASES, []] })],
  [
    'an edge is a loop',
    proofOf(
      'nucleolus',
      '1 9 0',
      graph(
        [
          [0, 1, '10'],
          [1, 2, '8'],
          [1, 1, '1'],
        ],
        [0],
        '4 16 0',
      ),
      first('0', 0, 5),
      tight('1', 1, 3),
    ),
  ],
  ['a chord has no cluster', withRounds(PATH, { ...START, chords: [[0, cluster(0).dual]] }, ...LATER)],
];

const ALL = [...FORGED, ...MALFORMED];
const [reasonsOf, proofsOf] = [0, 1].map((place) => (cases) => cases.map((entry) => entry[place]));

function inTypeScript(proofs, waived = []) {
  return proofs.map((proof, i) => {
    waiver.reason = waived[i];
    try {
      return verify(proof);
    } catch {
      return { crashes: true };
    }
  });
}

const VERIFIERS = [
  [
    'TypeScript',
    inTypeScript,
    readdirSync(join(ROOT, 'src/verify'))
      .filter((name) => name !== 'payoffs.ts')
      .map((name) => `src/verify/${name}`),
  ],
  ['Python', inPython, ['verifier/verify.py']],
];

test.each(VERIFIERS)('in %s, the proofs that are forged from hold', (_, run) => {
  const tolerated = withGame(BOUNDED, { ...list(...FEW, [[0, 1], '2']), bounds: [words('0 0 1 0')], tolerance: '1' });
  expect(run([TWO, BOUNDED, PATH, tolerated]).map(({ holds }) => holds)).toEqual([true, true, true, true]);
});

test.each(VERIFIERS)('in %s, each condition refuses its proof', (_, run) => {
  expect(run(proofsOf(ALL))).toEqual(
    reasonsOf(ALL).map((reason) => ({ holds: false, sentences: [`The proof is refused: ${reason}.`] })),
  );
});

test.each(VERIFIERS)('in %s, no other condition refuses that proof', (_, run) => {
  const results = run(proofsOf(FORGED), reasonsOf(FORGED));
  expect(results.flatMap(({ holds, sentences }, i) => (holds ? [] : [[FORGED[i][0], sentences]]))).toEqual([]);
});

test.each(VERIFIERS)('in %s, no other condition refuses a malformed proof', (_, run) => {
  const results = run(proofsOf(MALFORMED), reasonsOf(MALFORMED));
  expect(results.flatMap(({ holds, sentences }, i) => (holds === false ? [[MALFORMED[i][0], sentences]] : []))).toEqual(
    [],
  );
});

test.each(VERIFIERS)('in %s, there is no other condition', (_, __, files) => {
  const source = files.map((file) => readFileSync(join(ROOT, file), 'utf8')).join('');
  const reasons = [...source.matchAll(/^\s*(?:if .* |else )?need\([\s\S]*?,\s+'([^']+ [^']+)',?\s*\)/gm)].map(
    ([, reason]) => reason,
  );
  expect(new Set(reasons)).toEqual(new Set(reasonsOf(ALL)));
});
