// Every answer says what was read, and a guess that may be wrong is not made in silence.
import { expect, test } from 'vitest';
import { check, compare, core, explain, matchingGame, solve } from '../../src/index.ts';
import { report } from '../../src/report/report.ts';
import { nucleon } from '../support/command.ts';
import { pairsOf, readGame, valuesOf } from '../support/reading.ts';

test.each([
  [
    'Rides\n\nfrom,to,min,saving\nA,B,9,5',
    { weight: 'saving' },
    'pairs in "from" and "to", gains in "saving"; line 1 is a title; line 3 is the header',
  ],
  [
    'from,to,gain\nA,B,1\n# late\nfrom,to,gain\nB,C,1',
    {},
    'pairs in "from" and "to", gains in "gain"; line 1 is the header; line 4 is the header again; line 3 is commented out',
  ],
  ['A,B,A+B\n1,2,4', {}, 'coalitions in column 1, values in column 2; rows were read as columns'],
  ['A B\nB C', {}, 'pairs in columns 1 and 2, each worth 1'],
  ['A;1,5\nB;2\nA+B;4', { cost: true }, 'coalitions in column 1, costs in column 2; decimal commas'],
  ['n,2\nA,1\nB,2\nA+B,4', {}, 'coalitions in column 1, values in column 2; line 1 is no coalition'],
  [
    'A,B,value\n1,0,1\n0,1,2\n1,1,4',
    {},
    'coalitions in flags under "A" and "B", values in "value"; line 1 is the header',
  ],
  [',X,Y,Z\nA,1,2,3\nB,4,5,6', {}, 'the matrix of a two-sided market, 2 rows by 3 columns; line 1 is the header'],
  [',A,B\nA,0,2\nB,2,0', {}, 'the matrix of a graph, 2 rows by 2 columns; line 1 is the header'],
  ['0 0 0 1 1 1 2', { order: 'size' }, 'a bare vector of values in size order'],
  ['graph { A -- B [gain=5] }', {}, 'a graph in the format dot, gains in "gain"'],
  ['team,gain\nA+B,5', { game: 'groups' }, 'groups in "team", gains in "gain"; line 1 is the header'],
  [
    'party,2024\nA,4\nB,3\nTotal,7',
    { game: 'voting', quota: 4 },
    'players in "party", weights in "2024"; line 4 is the total; line 1 is the header',
  ],
  [
    'from,to,km\nO,A,3',
    { game: 'tree' },
    'links between "from" and "to", lengths in "km"; the depot is "O"; line 1 is the header',
  ],
])('%j with %j is read as %s', async (text, options, read) => {
  expect(solve(await readGame(text, options), { rule: 'equal' }).toJSON().read).toBe(read);
});

test('every answer has the line, as text, unless no file was read', async () => {
  const input = 'from,to,<b>gain\nA,B,4';
  const line = 'pairs in "from" and "to", gains in "<b>gain"; line 1 is the header';
  const game = await readGame(input);
  for (const result of [core(game), compare(game), explain(game, 'A'), check(game, { A: 2, B: 2 })])
    expect(result.toJSON().read).toBe(line);
  expect(report(game, {})).toMatch(/Read: pairs in .*&(?:lt|#60);b/);
  expect(nucleon('core -', { input }).stdout.split('\n')[1]).toBe(`read: ${line}`);
  expect(solve(matchingGame([['A', 'B']])).toJSON()).not.toHaveProperty('read');
});

const WINNERS = 'coalition,weight,wins\nA,5,No\nB,4,No\nA+B,9,Yes';

test.each([
  ['donor,recipient,score\nP,Q,1\nQ,R,1', 'speak of arcs'],
  ['P,Q,1\nQ,P,1\nQ,R,1', 'some one way only'],
  ['digraph { P -> Q; Q -> R; R -> Q }', 'some one way only'],
  [WINNERS, 'not from "wins"'],
  ['coalition,value,Winning\nA,5,\nB,4,\nA+B,9,wins', 'not from "Winning"'],
  ['driver,passengers,saving\nEd,Ann & Bo,4\nEd,Bo & Cy,5\nFlo,Ann,7', '--game groups'],
  ['rider1,rider2,rider3,saving\nAnn,Bo,,4\nBo,Cy,Di,7', '"rider3" was not read'],
  [',X,Y,Gesamt\nA,1,2,3\nB,4,5,9', '"Gesamt" (line 1) is the sum'],
  [',X,Y\nA,1,2\nB,4,5\nGesamt,5,7', '"Gesamt" (line 4) is the sum'],
  ['5.7e-14\n1\n260', 'give --digits 12'],
  ['A,950\nB,600.5\nA+B,1.300', 'If it is 1300'],
  ['A;950\nB;600,5\nA+B;1,300', 'If it is 1300'],
  ['A,5.7e-14\nB,1\nA+B,260', 'give --digits 12'],
  ['100, 200, 300', 'give --game'],
  ['Acme Ltd,B,1\nB,Acme Ltd.,2', 'look like one name'],
  ['AB,C,1\nC,ＡＢ,2', 'look like one name'],
])('%j is read with a warning', async (text, warning) => {
  expect((await readGame(text)).warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  [WINNERS, { weight: 'wins' }, '0 0 1'],
  ['S,Stimmen,Sieg\nA,5,nein\nB,4,nein\nA+B,9,ja', { weight: 'Sieg' }, '0 0 1'],
  ['coalition,weight,wins\nA,5,\nB,4,\nA+B,9,x', { weight: 'wins' }, '0 0 1'],
  ['A;5,7E-014\nB;0,000000000000057\nA+B;260,5', { digits: 12 }, '0 0 521/2'],
  ['v <- c("1" = 1L, # alone\n "2" = 2L, "1,2" = 5L);', {}, '1 2 5'],
  ['{1: 1,\n (2,): 2,\n (1, 2): 5}', {}, '1 2 5'],
  ['list(Å = 1, B = 2, "Å+B" = 5)', {}, '1 2 5'],
  ['coalition\tnet value\n1\tA\t1\n2\tB\t2\n3\tA+B\t5', {}, '1 2 5'],
  ['A,5.7e-14\nB,1\nA+B,260', { digits: 12 }, '0 1 260'],
  ['A,1e-14\nB,0\nA+B,2e-14', { digits: 12 }, '1/100000000000000 0 1/50000000000000'],
  ['v <- c(A = 1, "B" = 2, `A+B` = 5)', {}, '1 2 5'],
  ['{"n": 2, "values": {"0": 0, "1": 1, "2": 2, "3": 5}}', {}, '1 2 5'],
  ['"n": 2\n0: 1\n1: 2\n0,1: 5', {}, '1 2 5'],
])('%j with %j has the values %s', async (text, options, values) => {
  expect(valuesOf(await readGame(text, options)).join(' ')).toBe(values);
});

test('a blank in a header between tabs is part of a name if the corner is left out, and else a tab', async () => {
  expect(pairsOf(await readGame('Old Mill\tInn\nAnn\t3\t0\nBo\t0\t1'))).toBe('Ann Old Mill 3; Bo Inn 1');
  expect((await readGame('Player A\tMill 2\tvalue\n1\t1\t0\t1\n2\t0\t1\t3\n3\t1\t1\t9')).players).toEqual([
    'Player A',
    'Mill 2',
  ]);
  expect(pairsOf(await readGame('Fahrer Gast\tGewinn\n1\t2\t4\n2\t3\t1'))).toBe('1 2 4; 2 3 1');
});

test.each([
  [',riders,km,kind,times\n0,[0],4,1,[9]\n1,[1],5,1,[8]\n2,[2],7,1,[9]', /^(?!.*edges).*--game groups/],
  ['ride,riders,km\n0,0-1,4\n1,1-2,5\n2,0-1-2,7', /^(?!.*edges).*--game groups/],
  ['year,who,gain\n1', 'no game'],
  ['2 2\n0 1 1\n1 0 1\n-1 -1 -1\n', 'kidney pool'],
  [Uint8Array.of(0xfd, 0x37, 0x7a, 0x58, 0x5a, 0), 'Unpack it'],
])('%j is refused with its remedy', async (content, message) => {
  await expect(readGame(content)).rejects.toThrow(message);
});
