// The page's table must stand for the game that was read. This needs no browser.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchingGame, readGame, solve, tableGame } from '../../src/index.ts';
import { blockIn, pasteInto } from '../../web/paste.ts';
import { readInput } from '../../web/read-input.ts';
import { blankSheet, cellsOf, sheetBehind, sheetOf, textOf } from '../../web/sheet.ts';
import { graphs } from '../support/graphs.ts';
import { tables } from '../support/tables.ts';

const NAMES = ['Ann', 'van der Berg, J.', '#1', '12', 'the "Co"', 'a;b|c'];

const splitOf = (game) => Object.fromEntries(solve(game, { rule: 'shapley' }).payoffs);

test('the text of a sheet is the same game', async () => {
  const ofGraph = ({ size, edges }) =>
    matchingGame(
      edges.map(([u, v, weight]) => [NAMES[u], NAMES[v], `${weight}/8`]),
      { players: NAMES.slice(0, size) },
    );
  const ofTable = ([values, cost]) =>
    tableGame(
      NAMES.slice(0, Math.log2(values.length)),
      values.map((value) => `${value}/6`),
      { order: 'binary', cost },
    );
  const games = fc.oneof(graphs(2, 6).map(ofGraph), fc.tuple(tables(2, 6), fc.boolean()).map(ofTable));
  for (const game of fc.sample(games, { seed: 1998, numRuns: 80 })) {
    const again = await readGame(textOf(sheetOf(game).sheet), { cost: game.cost });
    expect(splitOf(again)).toEqual(splitOf(game));
  }
});

test('names that a file would take for something else are players in a sheet, and in its text', async () => {
  const sheet = { kind: 'coalitions', players: ['N', 'Total', '{}'], values: ['', '1', '2', '4', '3', '5', '6', '12'] };
  for (const given of [{ sheet }, {}]) {
    const game = await readInput({ ...given, text: textOf(sheet), options: {} });
    expect([game.players, `${game.value(['N', '{}'])}`]).toEqual([sheet.players, '5']);
  }
});

test.each(['coalitions', 'pairs', 'voting', 'claims', 'tour'])(
  'a blank sheet of %s is found behind its text',
  (kind) => {
    const sheet = blankSheet(kind, NAMES.slice(0, 4));
    const options = ['coalitions', 'pairs'].includes(kind) ? {} : { game: kind };
    expect(sheetBehind({ text: textOf(sheet), options })).toEqual(sheet);
    expect(sheetBehind({ text: textOf(sheet), options: { ...options, header: false } })).toBeUndefined();
  },
);

test('a tour with demands is a sheet that keeps them and its capacity', async () => {
  const game = await readGame('Stop,Demand,x,y\nDepot,,0,0\nA,2,3,0\nB,2,3,4', { game: 'tour', capacity: 3 });
  const { sheet, options } = sheetOf(game, { game: 'tour', capacity: 3 });
  expect(textOf(sheet)).toBe('place,x,y,demand\nDepot,0,0,\nA,3,0,2\nB,3,4,2\n');
  expect(sheetBehind({ text: textOf(sheet), options })).toEqual(sheet);
  expect(splitOf(await readInput({ text: textOf(sheet), options }))).toEqual(splitOf(game));
});

function pasted(kind, row, column, text) {
  const sheet = blankSheet(kind, ['A', 'B', 'C']);
  try {
    return pasteInto(sheet, { row, column }, blockIn(text)) && cellsOf(sheet).slice(1).join(' ');
  } catch (error) {
    expect(sheet).toEqual(blankSheet(kind, ['A', 'B', 'C']));
    return error.message;
  }
}

test.each([
  ['coalitions', 0, 1, 'Cost\n1\n2\n3', 'A,1 B,2 C,3 A+B, A+C, B+C, A+B+C,'],
  ['coalitions', 3, 1, '4\t5\t6\r\n', 'A, B, C, A+B,4 A+C,5 B+C,6 A+B+C,'],
  ['coalitions', 0, 1, 'Group\tCost\nC + B\t6\nA\t1', 'A,1 B, C, A+B, A+C, B+C,6 A+B+C,'],
  ['coalitions', 0, 1, 'A\tB\tAB\n1\t2\t4', 'A,1 B,2 C, A+B,4 A+C, B+C, A+B+C,'],
  ['coalitions', 0, 1, 'A,1\nZ,2', expect.stringContaining('"Z" is no coalition')],
  ['coalitions', 0, 1, '1\t2\n3\t4', expect.stringContaining('Nothing was pasted')],
  ['coalitions', 0, 0, 'X\t1\nY\t2\nX+Y\t5', false],
  ['pairs', 1, 1, 'D\t5\nE\t6', 'A,B, A,D,5 B,E,6'],
  ['pairs', 2, 0, 'X\tY\t7', 'A,B, A,C, X,Y,7'],
  ['pairs', 1, 0, 'X\t5\nY\t6', expect.stringContaining('under Partner')],
  ['pairs', 0, 2, '5\t6', expect.stringContaining('room for 1')],
  ['voting', 0, 0, 'Party\tSeats\nRed\t4\nBlue\t3', 'Red,4 Blue,3'],
  ['voting', 1, 1, 'Seats\n4\n\n3', 'A, B,4 C, ,3'],
])('a paste into %s at row %i and column %i: %j', (kind, row, column, text, expected) => {
  expect(pasted(kind, row, column, text)).toEqual(expected);
});

test.each([
  ['1\r\n\r\n2,5\r\n', [['1'], [], ['2,5']]],
  ['EUR 1,250\nEUR 2,5', [['EUR 1,250'], ['EUR 2,5']]],
  ['Berg, J.\nPlayer 2', [['Berg, J.'], ['Player 2']]],
  ['5\n', undefined],
  ['#1\t2', [['#1', '2']]],
  [
    'P1,5\nP1+P2,7',
    [
      ['P1', '5'],
      ['P1+P2', '7'],
    ],
  ],
])('%j is pasted as the cells %j', (text, cells) => {
  expect(blockIn(text)).toEqual(cells);
});
