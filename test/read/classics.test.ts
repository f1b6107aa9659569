// The files of votes, claims, airports, tours and trees.
import { expect, test } from 'vitest';
import { airportGame, claimsGame, InputError, tourGame, treeGame, votingGame } from '../../src/index.ts';
import { tableCsv } from '../../src/write/table.ts';
import { folderWith, nucleon } from '../support/command.ts';
import { readGame } from '../support/reading.ts';

const voting = { game: 'voting', quota: 51 };
const tour = { game: 'tour' };
const vote = votingGame({ A: 40, B: 30, C: 20 }, { quota: 51 });
const numbered = votingGame({ 1: 40, 2: 30, 3: 20 }, { quota: 51 });
const places = [
  ['O', 0, 0],
  ['A', 3, 0],
  ['B', 3, 4],
];
const POINTS = 'place,x,y\nO,0,0\nA,3,0\nB,3,4';
const MATRIX = ',O,A,B\nO,0,3,5\nA,3,0,4\nB,5,4,0';
const loaded = tourGame(places, { capacity: 3, demands: { A: 2, B: 2 } });

test.each([
  ['party,seats\nA,40\nB,30\nC,20', voting, vote],
  ['A 40\nB 30\nC 20', voting, vote],
  ['seats,party\n40,A\n30,B\n20,C', voting, vote],
  [',party,seats\n0,A,40\n1,B,30\n2,C,20', voting, vote],
  ['party,2020,2024\nA,1,40\nB,1,30\nC,1,20', { ...voting, header: true, weight: '2024' }, vote],
  ['A,B,C\n40,30,20', voting, vote],
  ['{"A": 40, "B": 30, "C": 20}', voting, vote],
  ['party,share\nA,40%\nB,30%\nC,20%', { ...voting, quota: '51%' }, vote],
  ['A,40\nB,30\nC,20\nTotal,90', { ...voting, quota: '56%' }, vote],
  ['[56%; 40, 30, 20]', {}, numbered],
  ['A,40%\nB,30%\nC,20%', { ...voting, quota: '65%' }, votingGame({ A: 40, B: 30, C: 20 }, { quota: 65 })],
  ['[51; A 40, B 30, C 20]', { headCount: '3' }, votingGame({ A: 1, B: 1, C: 1 }, { quota: 3 })],
  ['1,40\n2,30\n3,20', voting, numbered],
  ['# a council\n[51; 40, 30, 20]\n', {}, numbered],
  ['[51: 40,30,20]', { game: 'voting' }, numbered],
  [
    'creditor;claim\nA;1.200,50\nB;900',
    { game: 'claims', estate: '1.500' },
    claimsGame({ A: 1200.5, B: 900 }, { estate: 1500 }),
  ],
  ['user,cost\nA,$6\nB,$12', { game: 'airport', cost: true }, airportGame({ A: 6, B: 12 })],
  [POINTS, tour, tourGame(places)],
  ['party,2024\nA,40\nB,30\nC,20', voting, vote],
  ['Liste,2019/20\nA,40\nB,30\nC,20', voting, vote],
  ['Liste;2020;2024\nA;1;40\nB;1;30\nC;1;20', { ...voting, weight: 3 }, vote],
  ['Liste,2024\nA,40\nB,30\nC,20', { ...voting, weight: '2024' }, vote],
  ['A,40\nB,30\nC,20\nTotal,90', voting, vote],
  ['A,40\nB,30\nC,20\n,90', voting, vote],
  ['A: 40\nB: 30\nC: 20', voting, vote],
  ...['31.12.2019', '2019 (EUR)'].map((period) => [`Wahlbezirk,${period}\nA,40\nB,30\nC,20`, voting, vote]),
  ...[',Election\nparty,2024', ',seats\n,sum\nparty,'].map((top) => [`${top}\nA,40\nB,30\nC,20`, voting, vote]),
  ['{"747L": 6, "\\u00c5": 12}', { game: 'airport' }, airportGame({ '747L': 6, Å: 12 })],
  ['Ann,0\nBo,0\nCy,0\nDi,0', { game: 'airport' }, airportGame({ Ann: 0, Bo: 0, Cy: 0, Di: 0 })],
  ['party,A,B,C\nseats,40,30,20', voting, vote],
  ['Old Mill 6\nInn 12', { game: 'airport' }, airportGame({ 'Old Mill': 6, Inn: 12 })],
  ['Ann,2000\nBo,1500', { game: 'airport' }, airportGame({ Ann: 2000, Bo: 1500 })],
  ['P1,117\nP2,232\nP3,54\nP4,403', { game: 'airport' }, airportGame({ P1: 117, P2: 232, P3: 54, P4: 403 })],
  ...[
    '[51; A (40), B (30), C (20)]',
    '[51; 40 (A), 30 (B), 20 (C)]',
    '[51; A 40; B 30; C 20]',
    '[51;\n A 40\n B 30\n C 20\n]',
    'Council: [q = 51; A 40 B 30 C 20].',
  ].map((text) => [text, {}, vote]),
  ['$[q: 51; w: 40, 30, 20]$', {}, numbered],
  ...['w = [40; 30; 20]', 'c(40L, 30L, 20L)', 'seats: 40 30 20', ' [1] 40 30\n [3] 20'].map((text) => [
    text,
    voting,
    numbered,
  ]),
  ['0,1,2\n0,3,5\n3,0,4\n5,4,0', tour, tourGame(places.map(([, x, y], i) => [i, x, y]))],
  ['A: 40, B: 30, C: 20', voting, vote],
  ['Lot: 1,6\nLot: 2,9', { game: 'airport' }, airportGame({ 'Lot: 1': 6, 'Lot: 2': 9 })],
  [MATRIX.replace(',O', 'from,O').replaceAll('O', 'Source'), tour, tourGame(places)],
  ['c(A = 40, B = 30, C = 20)', voting, vote],
  ['[51; A 40, B 30, C 20]', {}, vote],
  ['(51; 40, 30, 20)', {}, numbered],
  ['{1: 40, 2: 30, 3: 20}', voting, numbered],
  ...['40,30,20', '40 30 20', 'seats\n40\n30\n20', 'w <- c(40, 30, 20)', '[40,30,20]', '[1] 40 30 20'].map((text) => [
    text,
    voting,
    numbered,
  ]),
  ['2024\n40\n30\n20', { ...voting, header: true }, numbered],
  ['km,to,from\n3,A,O\n5,B,O\n4,B,A', tour, tourGame(places)],
  ['from,to,km\nO,A,3\nB,O,5\nA,B,4', tour, tourGame(places)],
  ['O,A,3\nO,B,5\nA,B,4', { game: 'tree' }, treeGame(places)],
  [
    'O,A,3\nO,B,5',
    { game: 'tree' },
    treeGame([...'OAB'], {
      distances: [
        [0, 3, 5],
        [3, 0, 99],
        [5, 99, 0],
      ],
    }),
  ],
  ['0,3,5\n3,0,4\n5,4,0', tour, tourGame(places.map(([, x, y], i) => [i + 1, x, y]))],
  [
    'id,x,y\n0,0,0\n1,0,5\n2,3,0',
    tour,
    tourGame([
      [0, 0, 0],
      [1, 0, 5],
      [2, 3, 0],
    ]),
  ],
  ['O,A,B\n0,3,5\n3,0,4\n5,4,0', tour, tourGame(places)],
  ['O,0,3,5\nA,3,0,4\nB,5,4,0', tour, tourGame(places)],
  ['Y (km),X (km),town\n0,3,A\n0,0,O\n4,3,B', { ...tour, depot: 'O' }, tourGame(places)],
  ['demand,place,x,y\n,O,0,0\n2,A,3,0\n2,B,3,4', { ...tour, capacity: '3' }, loaded],
  [MATRIX, { game: 'tree' }, treeGame(places)],
  ['from,B,O,A\nO,5,-,3\nA,4,3,-\nB,-,5,4', tour, tourGame(places)],
  [',O,A,B,demand\nO,0,3,5,0\nA,3,0,4,2\nB,5,4,0,2', { ...tour, capacity: 3 }, loaded],
])('%j is read with %j', async (text, options, expected) => {
  const game = await readGame(text, options);
  expect([game.summary, game.warnings, ...tableCsv(game)]).toEqual([expected.summary, [], ...tableCsv(expected)]);
});

test.each([
  [',O,A,B\nO,,3,5\nA,,,4\nB,,,', tour, 'each distance counts both ways', tourGame(places)],
  [',O,A,B\nO,0,0,0\nA,3,0,0\nB,5,4,0', tour, 'each distance counts both ways', tourGame(places)],
  ['place,x,y,demand\nO,0,0,0\nA,3,0,2\nB,3,4,2', tour, 'only with --capacity', tourGame(places)],
  ['O,0,0\nA,3,0\nB,3,4', tour, 'a name, x and y on a plane', tourGame(places)],
  [',O,A,B\nO,0,3,0\nA,3,0,4\nB,0,4,0', { game: 'tree' }, 'the 0 from "O" to "B"', undefined],
  ['place,x,y\nA,3,0\nSource,0,0', tour, 'with --depot', undefined],
  ['Ann,2019\nBo,15', { game: 'airport' }, 'was read as a player', airportGame({ Ann: 2019, Bo: 15 })],
  ['2019\n15', { game: 'airport' }, 'was read as a player', airportGame({ 1: 2019, 2: 15 })],
  ['City,2000\nBo,1500', { game: 'airport' }, 'was read as a player', airportGame({ City: 2000, Bo: 1500 })],
  ...['Liste,2024', 'Member state,19/20', 'Region,EUR 1000'].map((top) => [
    `${top}\nA,40\nB,30\nC,20`,
    voting,
    'was read as a header',
    vote,
  ]),
  ['Ann,6\nBo,12\nΣ,18', { game: 'airport' }, '"Σ" (line 3) is the sum of all', airportGame({ Ann: 6, Bo: 12 })],
  ['Gesamt,90\nA,40\nB,30\nC,20', voting, '"Gesamt" (line 1) is the sum of all', vote],
  ['A,33\nB,33\nC,33\nSumme,100', voting, 'left out', votingGame({ A: 33, B: 33, C: 33 }, { quota: 51 })],
  ['A,117\nB,232\nC,54\nKokku,403', { game: 'airport' }, 'left out', airportGame({ A: 117, B: 232, C: 54 })],
  ['Ann,100\nBo,200\nCy,300', { game: 'airport' }, 'read as a player', airportGame({ Ann: 100, Bo: 200, Cy: 300 })],
  ['A,20.5\nB,17.3\nC,12.2\nFund,50', voting, '"Fund" (line 4) is the sum of others, and was read', undefined],
  ['Ann,6\nBo,12\nSomme,20', { game: 'airport' }, 'is not the sum', airportGame({ Ann: 6, Bo: 12, Somme: 20 })],
  ['Ann,6\nBo,12\nNorth,18\nCy,1\nDi,2\nSouth,3', { game: 'airport' }, '"North" (line 3) is the sum', undefined],
  ['Ann,6\nBo,12\nCy,1\nSumme,19\nRest,2', { game: 'airport' }, '"Summe" (line 4) is the sum', undefined],
  ['Details,Values\nRegion,2019\nBo,15', { game: 'airport' }, 'line 2 was read as a player', undefined],
  ['Ann,6\nBo,12\nGesamt,18\nTotal,36', { game: 'airport' }, '"Gesamt" (line 3) is the sum', undefined],
  ['Council,Result\nparty,seats\nA,40\nB,30\nC,20', voting, 'above line 2 as a title', vote],
  ['party,founded,seats\nA,1900,40\nB,1950,30\nC,1980,20', voting, 'only the column "seats"', vote],
  ['holder,share (%)\nA,40\nB,30\nC,20', { ...voting, quota: '56%' }, 'add up to 90%', vote],
  ['A,0.4\nB,0.3\nC,0.2', { ...voting, quota: '56%' }, 'add up to 90%', vote],
  ['A,40\nB,30', { ...voting, quota: '50%' }, '--quota majority', undefined],
  ['A,40\nB,30\nC,20', { ...voting, quota: 0.5 }, 'no majority', undefined],
  ['A,400\nB,300\nC,200', { ...voting, quota: 65, headCount: '55%' }, 'a share is written like 65%', undefined],
  [MATRIX.replaceAll('O', 'depot'), {}, '--game tour', undefined],
])('%j is read with %j and a warning', async (text, options, warning, expected) => {
  const game = await readGame(text, options);
  expect(game.warnings).toEqual([expect.stringContaining(warning)]);
  if (expected) expect([...tableCsv(game)]).toEqual([...tableCsv(expected)]);
});

test.each([
  ['A,40\nB,30', {}, 'give --game'],
  [POINTS, {}, '--game tour'],
  ['A,40\nB,30', { game: 'voting' }, 'needs --quota'],
  ['A,40\nB,30', { game: 'claims' }, 'needs --estate'],
  ['A,B,5', { quota: 3 }, '--quota is for --game voting'],
  [new TextEncoder().encode('1 2 3'), { order: 'size', depot: 'A' }, '--depot is for --game tour or --game tree'],
  ['A,40\nB,30', { ...voting, cost: true }, '--cost has no meaning'],
  ['A,40\nB,30', { ...voting, estate: 5 }, '--estate has no meaning'],
  ['A,40\nB,30', { ...voting, format: 'table' }, '--format has no meaning'],
  [POINTS, { game: 'tree', capacity: 5 }, '--capacity has no meaning'],
  ['[51; 40, 30]', { quota: 60 }, 'its own quota'],
  ['[51; 40, 30]', { cost: true }, '--cost has no meaning'],
  ['\n[3000; 1,500, 2,500]', {}, 'line 2: a comma'],
  ['A,40\nB,30', { ...voting, quota: 'half' }, '--quota "half"'],
  ['A,40\nB,30', { ...voting, quota: 'half%' }, '--quota cannot be "half%"'],
  ['A,40\nB,30', { ...voting, headCount: '3' }, '--head-count cannot be "3"'],
  ['A,4000\nB,3000', { game: 'claims', estate: '1,500' }, '--estate "1,500"'],
  ['A,40\nB,30', { game: 'claims', estate: '50%' }, '--estate is an amount'],
  ['A,40\nB,30\nTotal,75', voting, 'line 3: "Total" would count as a player'],
  ['party,seats\nA,40\nB,30\nquota,51', voting, 'line 4: "quota" would count'],
  ['party,0\nA,40\nB,30', voting, '--header or --no-header'],
  ['A,(40)\nB,(30)', voting, 'cannot be negative'],
  ['A B 5\nB C 4', { game: 'airport' }, 'only a name and a number'],
  ['party,seats\nA,40\nB,1,200\nC,3', voting, 'line 3: this row has 3 cells'],
  ['party,votes,seats\nA,9,40\nB,7,30', voting, 'Choose one with --weight'],
  ['party,seats\nA,40\nB,-3', voting, 'line 3: the weight of "B" is -3'],
  ['party,seats\nA,40\nA,30', voting, 'line 3: "A" is listed twice'],
  ['A,1\nB,2\nA+B,3', { game: 'airport' }, 'line 3: "A+B" is a coalition'],
  ['A,B,5\nC,D,4', { game: 'airport' }, 'only a name and a number'],
  ['place,x,y,z\nO,0,0,0\nA,1,1,1', tour, 'on a plane'],
  ['0,0,0\n1,0,5\n2,3,0', tour, 'no places'],
  ['from,to,km\nO,A,3\nA,B,4', { game: 'tree' }, 'no link joins "O" and "B"'],
  ['from,to,km\nO,A,3\nO,B,4', tour, 'no link joins "A" and "B"'],
  ['from,to,km\nO,A,3\nO,A,4', tour, 'line 3: the link from "O" to "A" has two lengths'],
  ['1,500, 2,500', voting, 'part of a number'],
  ['[51; 1 000, 2 500]', {}, 'part of a number'],
  ['4x\n30\n40', voting, 'line 1: the weight "4x"'],
  ['place,cost,size\nO,0,0\nA,1,1', tour, 'no places'],
  ['place,x,y\nA,3,0\nDepot,0,0', tour, 'with --depot'],
  [POINTS, { ...tour, capacity: 5 }, 'headed "demand"'],
  [MATRIX.replace('\nB,5,4,0', ''), tour, '"B" has a column, but no row'],
  [MATRIX.replace('A,3,0,4', 'A,3,0,'), tour, 'line 3: the distance is missing'],
  [MATRIX.replace('A,3,0,4', 'A,3,0,9'), { game: 'tree' }, 'line 3: it is 9 from "A" to "B", but 4 back'],
])('%j is refused with %j', async (text, options, message) => {
  await expect(readGame(text, options)).rejects.toThrow(InputError);
  await expect(readGame(text, options)).rejects.toThrow(message);
});

test('the command passes on every option, and checks what it wrote', () => {
  const cwd = folderWith({ list: 'A,100\nB,200\nC,300', map: 'place,x,y,demand\nA,3,0,2\nO,0,0,0\nB,3,4,2' });
  const run = (args) => nucleon(args, { cwd }).stdout;
  expect(run('solve list --game voting --quota 400 --rule banzhaf --csv')).toBe(
    'player,payoff,weight\nA,0.2,100\nB,0.2,200\nC,0.6,300\n',
  );
  expect(JSON.parse(run('solve map --game tour --depot O --capacity 3 --json')).total.exact).toBe('16');
  const split = run('solve list --game claims --estate 200 --rule nucleolus --csv');
  expect(split).toBe('player,payoff,claim\nA,50,100\nB,75,200\nC,75,300\n');
  const checked = nucleon('check list split --game claims --estate 200', {
    cwd: folderWith({ list: 'A,100\nB,200\nC,300', split }),
  });
  expect(checked.status).toBe(0);
});
