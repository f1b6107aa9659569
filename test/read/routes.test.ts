// TSPLIB files, latitudes and longitudes, and the owners of stops.
import { expect, test } from 'vitest';
import { InputError, readGame } from '../../src/index.ts';
import { readOwnerGame } from '../../src/read/owners.ts';

const file = (head, body, size = 2) => `NAME : x\nDIMENSION: ${size}\n${head}\n${body}\nEOF\n`;
const points = (type, from, to) =>
  file(`TYPE: TSP\nEDGE_WEIGHT_TYPE : ${type}`, `NODE_COORD_SECTION\n1 ${from}\n2 ${to}`);
const matrix = (format, numbers, type = 'TSP') =>
  file(
    `TYPE: ${type}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}`,
    `EDGE_WEIGHT_SECTION\n${numbers}`,
    4,
  );
const costOf = async (text, stops, options) => (await readGame(text, options)).value(stops).toNumber();

test.each([
  ['EUC_2D', '0 0', '1.5 2', 3],
  ['EUC_2D', '0 0', '1.0e+00 1', 1],
  ['EUC_3D', '0 0 0', '2 3 6', 7],
  ['MAN_2D', '0 0', '-1.3 2.3', 4],
  ['MAN_3D', '0 0 1', '1 2 -3', 7],
  ['MAX_2D', '0 0', '-2.5 2.4', 3],
  ['MAX_3D', '0 0 0', '1 2 5', 5],
  ['CEIL_2D', '0 0', '1 1', 2],
  ['ATT', '0 0', '10 10', 5],
  // A degree of this equator is 111.3 km, and 0.50 is 50 minutes. One is added before the fraction is cut off.
  ['GEO', '0 0', '0 1', 112],
  ['GEO', '0 0', '-0.50 0', 93],
])('%s from %s to %s', async (type, from, to, distance) => {
  expect(await costOf(points(type, from, to), [2])).toBe(2 * distance);
});

test.each([
  ['FULL_MATRIX', '9999 12 13 14\n12 9999 23 24 13\n23 9999 34 14 24 34 9999'],
  ['UPPER_ROW', '12 13 14 23 24 34'],
  ['LOWER_ROW', '12 13 23 14 24 34'],
  ['UPPER_COL', '12 13 23 14 24 34'],
  ['LOWER_COL', '12 13 14 23 24 34'],
  ['UPPER_DIAG_ROW', '0 12 13 14 0 23 24 0 34 0'],
  ['LOWER_DIAG_ROW', '0 12 0 13 23 0 14 24 34 0'],
  ['UPPER_DIAG_COL', '0 12 0 13 23 0 14 24 34 0'],
  ['LOWER_DIAG_COL', '0 12 13 14 0 23 24 0 34 0'],
])('a matrix as %s', async (format, numbers) => {
  const { places } = await readGame(matrix(format, numbers), { depot: 4 });
  expect(places.distances.map(String)).toEqual(['0,12,13,14', '12,0,23,24', '13,23,0,34', '14,24,34,0']);
});

test('an ATSP goes from row to column', async () => {
  const game = await readGame(matrix('FULL_MATRIX', '0 1 9 9 9 0 1 9 9 9 0 1 1 9 9 0', 'ATSP'));
  expect(game.details().fields.trips).toEqual([['1', '2', '3', '4', '1']]);
});

const CVRP = file(
  'TYPE : CVRP\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 3',
  'NODE_COORD_SECTION\n1 3 0\n3 3 4\n2 0 0\nDEMAND_SECTION\n1 2\n2 0\n3 2\nDEPOT_SECTION\n 2\n -1',
  3,
);

test('a CVRP has its own depot and capacity, which options override', async () => {
  const options = [{}, { game: 'tour' }, { capacity: 4 }, { game: 'tree' }];
  expect(await Promise.all(options.map((given) => costOf(CVRP.replaceAll('\n', '\r\n'), [1, 3], given)))).toEqual([
    16, 16, 12, 7,
  ]);
  expect((await readGame(`VEHICLES: 1\n${CVRP}`)).warnings).toEqual([expect.stringContaining('any number of trips')]);
  expect((await readGame(points('EUC_2D', '0 0', '0.1 0.2'))).warnings).toEqual([expect.stringContaining('0 apart')]);
});

test.each([
  ['name,lat,lon\nO,0,0\nA,0,90', Math.PI * 6371],
  ['Longitude (deg);Latitude (deg);name\n179,5;0;O\n-179,5;0;A', (Math.PI * 6371) / 90],
  ['stop_name,stop_lat,stop_lon\nO,90,0\nA,-90,15', 2 * Math.PI * 6371],
  ['name,X (longitude),Y (latitude)\nO,0,0\nA,90,0', Math.PI * 6371],
  ['name,lat,lon\nO,0.0°,-45.0°\nA,0.0°,45.0 °', Math.PI * 6371],
  ['name,lat,lng\nO,60,0\nA,60,180', (2 * Math.PI * 6371) / 3],
])('%j lies on the globe', async (text, length) => {
  expect(await costOf(text, ['A'], { game: 'tour' })).toBeCloseTo(length, 5);
});

const tour = { game: 'tour' };
test.each([
  [points('XRAY1', '0 0 0', '1 1 1'), 'line 4: the EDGE_WEIGHT_TYPE "XRAY1" cannot be read'],
  [points('EUC_2D', '0 0', '1 1').replace('TSP', 'SOP'), 'line 3: the TYPE "SOP" cannot be read'],
  [points('EUC_3D', '0 0', '1 1'), 'line 6: expected a place from 1 to 2 that is not listed yet, and 3 numbers'],
  [points('EUC_2D', '0 0', '1,5 1'), 'line 7: "1,5" is no number'],
  [points('EUC_2D', '0 0', '1 1\nFIXED_EDGES_SECTION\n1 2\n-1'), 'line 8: "FIXED_EDGES_SECTION" cannot be heeded'],
  [points('EUC_2D', '0 0', '1 1').replace(': 2', ': 3'), 'lacks the place 3'],
  [points('EUC_2D', '0 0', '1 1').replace(': 2', ': 85900'), 'line 2: a tour or a tree has a limit of 200'],
  [points('EUC_2D', '0 0', '1 1'), 'lacks its DEMAND_SECTION', { capacity: 5 }],
  [matrix('UPPER_ROW', '1 2 3 4 5'), 'has 5 distances, but UPPER_ROW for 4 places has 6'],
  [matrix('FUNCTION', '1'), '"FUNCTION" cannot be read'],
  [matrix('UPPER_ROW', '1 2 3 4 5 -6'), 'cannot be negative'],
  [`DISTANCE : 200\n${CVRP}`, 'line 1: "DISTANCE" cannot be heeded'],
  [CVRP.replace(' 2\n -1', '2 1 -1'), 'there are 2 depots'],
  [CVRP.replace('CAPACITY : 3\n', ''), 'lacks its CAPACITY'],
  [CVRP, 'is the depot', { depot: 1 }],
  [CVRP, 'has no meaning for a TSPLIB file', { digits: 3 }],
  ['name,lat,lon\nO,52,4\nA,120,5', 'line 3: "120" is no latitude', tour],
  ['name,lat,lon\nO,40,74 W\nA,41,73 W', 'line 2', tour],
  ['name,lat,height\nO,52,4\nA,53,5', 'no places', tour],
])('%j is refused: %s', async (text, message, options = {}) => {
  await expect(readGame(text, options)).rejects.toThrow(InputError);
  await expect(readGame(text, options)).rejects.toThrow(message);
});

test('the file of places may name their carriers too, and the depot needs none', async () => {
  const text = 'stop,x,y,carrier\nYard,0,0,\nA,3,0,Red\nB,3,4,Red\nC,0,4,Blue';
  const carriers = await readOwnerGame(await readGame(text, tour), text, {});
  expect(carriers.players.map((name) => `${name} ${carriers.value([name])}`)).toEqual(['Red 12', 'Blue 8']);
});
