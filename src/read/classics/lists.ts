// Votes, claims and airports: a name and an amount in each row.

import { InputError } from '../../errors.ts';
import { toNumber } from '../../exact/fraction.ts';
import { airportGameOf } from '../../games/airport/game.ts';
import { claimsGameOf } from '../../games/claims/game.ts';
import type { Entry } from '../../games/entries.ts';
import type { Game } from '../../games/kinds.ts';
import { shareIn, votingGameOf } from '../../games/voting/game.ts';
import { option } from '../../mention.ts';
import { placeOf } from '../frame/account.ts';
import { type Column, listed, pick, whichAmounts } from '../frame/columns.ts';
import type { Frame } from '../frame/frame.ts';
import { totalIn } from '../frame/totals.ts';
import { looksNumeric } from '../numbers.ts';
import { checkPlayers, entriesIn, type Listed, type ListOptions, listedIn, readAsList, uprightOf } from './listed.ts';

export const readVote = listReader('weight', /weight|seats|votes/i, (list, column, options) => {
  const { quota, headCount } = options;
  // Beside percentages, 51% is a weight like them, even if they do not add up to 100%.
  const isWeight = hasPercentage([quota]) && hasPercentage(column.cells);
  const share = isWeight ? undefined : shareIn(quota, 'quota');
  const { entries, given } = entriesIn(list, column, 'weight', options, share ? undefined : 'quota');
  const gameOf = (players: Entry[]): Game => {
    if (share) list.warnings.push(...partWarnings(players, column));
    return votingGameOf(players, share ?? given, headCount, list.warnings);
  };
  return { entries, gameOf };
});

export const readClaims = listReader('claim', /claim/i, (list, column, options) => {
  if (hasPercentage([options.estate]) && !hasPercentage(column.cells))
    throw new InputError(`${option('estate')} is an amount, and no share of the claims. Write it like them.`);
  const { entries, given } = entriesIn(list, column, 'claim', options, 'estate');
  return { entries, gameOf: (players) => claimsGameOf(players, given, list.warnings) };
});

export const readAirport = listReader('cost', /cost/i, (list, column, options) => ({
  entries: entriesIn(list, column, 'cost', options).entries,
  gameOf: (players) => airportGameOf(players, list.warnings),
}));

function hasPercentage(amounts: readonly unknown[]): boolean {
  return amounts.some((amount) => `${amount}`.includes('%'));
}

/** A register may list only the large holders. Their shares come without a sign under a heading that has it, or from a workbook. */
function partWarnings(players: readonly Entry[], { heading }: Column): string[] {
  const all = players.reduce((total, { amount }) => total + toNumber(amount), 0);
  const percent = all > 1.01 && /%|per ?cent/i.test(heading) ? all : 100 * all;
  if (percent >= 99) return [];
  const fact = `the weights look like shares that add up to ${Number(percent.toPrecision(3))}%, and the quota was taken as a share of that`;
  return [`${fact}. If it is one of the whole, write it as a number like the weights.`];
}

/** `noun` is what an amount is, and `heading` what may stand above it. `read` gives all rows, and the game of those that are players. */
function listReader(
  noun: string,
  heading: RegExp,
  read: (list: Listed, column: Column, options: ListOptions) => { entries: Entry[]; gameOf(players: Entry[]): Game },
): (frame: Frame, options: ListOptions, warnings: string[]) => Game {
  return (frame, options, warnings) => {
    const upright = uprightOf(frame, options);
    const list = listedIn(upright ?? frame, options, warnings);
    const column = amountsIn(list, heading, options);
    const { entries, gameOf } = read(list, column, options);
    const total = totalIn(entries, warnings);
    const players = entries.filter((entry) => entry !== total);
    checkPlayers(players);
    const isNumbered = list.names.countsRows && !list.names.heading;
    const places =
      upright || frame.grid.isKeyed
        ? `a list of ${noun}s${isNumbered ? ', with players numbered from 1' : ' by name'}`
        : `players in ${placeOf(list.names)}, ${noun}s in ${placeOf(column)}`;
    const rows = list.rows.filter((_, i) => entries[i] !== total);
    const what = total ? `${places}; line ${total.line} is the total` : places;
    return readAsList({ ...list, rows }, gameOf(players), what, [column]);
  };
}

/** The column that the user names, or the only one of numbers, or the only one with the kind's own heading. */
function amountsIn({ frame, others, warnings }: Listed, heading: RegExp, options: ListOptions): Column {
  if (frame.doubt && !others.some((column) => heading.test(column.heading))) warnings.push(frame.doubt);
  if (options.weight !== undefined) return pick(others, options.weight, option('weight'));
  if (!frame.header && others.length > 1) {
    const remedy = `Add a header, or choose the column with ${option('weight')}.`;
    throw new InputError(`expected only a name and a number in each row. ${remedy}`, frame.line);
  }
  const numeric = others.filter(({ cells }) => cells.some(looksNumeric));
  const [column, rival] = numeric.length === 1 ? numeric : numeric.filter((column) => heading.test(column.heading));
  if (column && !rival) {
    if (numeric.length > 1) warnings.push(`only the column ${column.name} was read, of ${listed(numeric)}.`);
    return column;
  }
  if (numeric.length === 0) throw new InputError('expected a name and a number in each row, as in Ann,40.', frame.line);
  throw whichAmounts('amount', `columns ${listed(numeric)}`, frame.line);
}
