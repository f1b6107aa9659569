// Tables with a column for each player, whose 1s mark the members of the row's coalition.

import { InputError } from '../../errors.ts';
import type { Game } from '../../games/kinds.ts';
import { LIMITS } from '../../limits.ts';
import { checkTableSize } from '../../table/builder.ts';
import { AS_MASKS } from '../../table/coalition.ts';
import { quote } from '../../text.ts';
import { placeOf } from '../frame/account.ts';
import { type Column, chosenAmounts, NO, YES } from '../frame/columns.ts';
import { checkWidth, type Frame } from '../frame/frame.ts';
import { headsCoalitions, headsValue, namesBothEnds, PLAYER } from '../headings.ts';
import { SAMPLE_SIZE } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { distinctNames, type Row, unguarded } from '../rows.ts';
import { GRADE, type Layout } from './fit.ts';
import { A_TABLE, numberingFor, readListing, valueColumn } from './listing.ts';

/** A row of more cells is a matrix's. */
const MOST_COLUMNS = 100;
const NOTES = /^(?:notes?|comments?|remarks?)$/i;

export const fitMembership: Layout = (frame, options) => {
  const { header, columns, sample } = frame;
  const most = MOST_COLUMNS + (options.missing === 'ignore' ? LIMITS.listedPlayers.most : 0);
  if (options.weight === 'none' || columns.length > most || namesBothEnds(header?.cells ?? [])) return undefined;
  const members = memberColumns(frame, options);
  const others = columns.filter((one) => !members.includes(one) && one !== frame.labels && one.holdsNumbers);
  if (members.length === 0 || others.length === 0) return undefined;

  const patterns = patternsOf(members, sample);
  const isWhole = patterns.size - Number(patterns.has('0'.repeat(members.length))) === 2 ** members.length - 1;
  const isHeaded = others.some(({ heading }) => headsValue(heading));
  const isSure = (): boolean => {
    if (!header) return members.length > 2 && (isWhole || patterns.size === SAMPLE_SIZE);
    if (members.length > 2) {
      // Ones and zeros under names alone may as well be a graph's matrix.
      const hasValues = isWhole || isHeaded || others.some(({ holdsFlags }) => !holdsFlags);
      return hasValues && (isWhole || 4 * patterns.size >= 3 * sample.length) && sample.length > 2;
    }
    // Three columns are an edge list too, whose first pair would be the header here.
    const [{ heading, index }] = others;
    const endsInValue = members.length === 2 && index > members[1].index && !looksNumeric(heading);
    return isWhole && patterns.size === sample.length && (isHeaded || endsInValue);
  };
  const [{ heading }] = members;
  const isName = !headsCoalitions(heading) && !PLAYER.test(heading);
  if (members.length === 1 && !(columns.length === 2 && others[0].heading.length > 1 && isName && isSure()))
    return undefined;
  const grade = !isSure() ? GRADE.onRequest : isHeaded ? GRADE.plain : GRADE.shaped;
  if (grade === GRADE.onRequest && members.length === 2 && !options.format) return undefined;
  return { grade, format: 'table', offer: A_TABLE, read: (warnings) => read(frame, members, options, warnings) };
};

/** The players' columns stand together. Flags elsewhere say something else, unless the rows need them to differ. */
function memberColumns({ columns, labels, sample, header }: Frame, options: ReadOptions): Column[] {
  const chosen = chosenAmounts(columns, options);
  const isAside = (column: Column): boolean =>
    column === labels ||
    (column.index === 0 && column.isBookkeeping && column.countsRows) ||
    (column.cells.length === 0 && (NOTES.test(column.heading) || (header !== undefined && column.heading === '')));
  const free = columns.filter((column) => !isAside(column));
  let flags = free.filter((column) => column !== chosen && column.holdsFlags);
  if (flags.length === 0) return [];

  // In a voting game the values are ones and zeros too, and a player may be called `cost`.
  const last = free[free.length - 1];
  const allButLast = flags.filter((column) => column !== last);
  const needsAll = patternsOf(allButLast, sample).size >= Math.min(2 ** allButLast.length - 1, SAMPLE_SIZE);
  const isValue = ({ heading }: Column): boolean => heading.length > 1 && headsValue(heading);
  if (!chosen && isValue(last) && needsAll) flags = allButLast;
  else if (flags.some(isValue)) flags = flags.filter((column) => !isValue(column));
  else if (!chosen && !free.some((column) => column.holdsNumbers && !column.holdsFlags && !column.countsRows))
    flags.pop();

  const runs: Column[][] = [[]];
  for (const column of free) {
    if (flags.includes(column)) runs[runs.length - 1].push(column);
    else runs.push([]);
  }
  const longest = runs.reduce((best, next) => (next.length > best.length ? next : best));
  return patternsOf(longest, sample).size === patternsOf(flags, sample).size ? longest : flags;
}

function patternsOf(members: readonly Column[], sample: readonly Row[]): Set<string> {
  return new Set(sample.map(({ cells }) => members.map(({ index }) => Number(YES.test(cells[index]))).join('')));
}

function read(frame: Frame, members: readonly Column[], options: ReadOptions, warnings: string[]): Game {
  const { header, rows } = frame;
  const { numbering } = numberingFor(options);
  if (numbering === AS_MASKS) checkTableSize(members.length, header?.line);
  const names = members.map(({ heading }, i) => (header ? unguarded(heading) : String(i + 1)));
  const players = distinctNames(names, () => header?.line);
  const value = valueColumn(frame, members, options, warnings);

  const coalitions: number[] = [];
  rows.each((row) => {
    checkWidth(row, frame.width);
    const inside: number[] = [];
    members.forEach(({ index }, player) => {
      const mark = row.cells[index] ?? '';
      if (mark === '1' || (mark !== '0' && YES.test(mark))) inside.push(player);
      else if (mark !== '0' && !NO.test(mark)) {
        const cause = `${quote(mark)} stands under ${quote(players[player])}`;
        throw new InputError(`${cause}. Write 1 for a member, or 0.`, row.line);
      }
    });
    coalitions.push(numbering.numberOf(inside));
  });
  const valueIn = ({ cells }: Row): string => cells[value.index] ?? '';
  const places = [`flags under ${placeOf(...members)}`, placeOf(value)] as const;
  const listing = { frame, places, players, coalitions, numbering, heading: value.heading, valueIn };
  return readListing(listing, options, warnings);
}
