// Tables with one row for each coalition: where its label stands, and whether the rows are a table at all.

import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { quote } from '../../text.ts';
import { placeOf } from '../frame/account.ts';
import { type Column, isMostly } from '../frame/columns.ts';
import { draftFrame, type Frame, turned } from '../frame/frame.ts';
import { areCoalitions, censusOf } from '../frame/spelling.ts';
import { COALITION, headsCoalitions, headsValue, MASK, namesBothEnds, PLAYER, WEIGHT } from '../headings.ts';
import { SAMPLE_SIZE } from '../lines.ts';
import { couldBeId, looksNumeric } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { filled, type Row } from '../rows.ts';
import { GRADE, type Layout } from './fit.ts';
import { A_TABLE, type Listing, numberingFor, readListing, valueColumn } from './listing.ts';
import { AS_GROUPS, coalitionsOf, type Labelled, onlySingles } from './roster.ts';

/** The coalitions are looked for in so many columns. */
const MOST_COLUMNS = 12;

type Amounts = Pick<Listing, 'heading' | 'places' | 'valueIn'>;

/** One way of reading the rows as coalitions. */
interface Reading extends Omit<Labelled, 'valueIn'> {
  /** That of the labels. If undefined, a row's last cell is its value and all others are its members. */
  readonly column: Column | undefined;
}

export const fitCoalitions: Layout = (frame, options) => {
  const headings = frame.header?.cells ?? [];
  const headsPairs = namesBothEnds(headings) || (headings.length === 2 && headings.every((cell) => PLAYER.test(cell)));
  if (!options.format && (headsPairs || options.weight === 'none')) return undefined;

  if (!options.format && listsGamesInRows(frame)) {
    const read = (): never => {
      throw new InputError('each row is a game of its own. Keep one of them in the file.', frame.sample[1].line);
    };
    return { grade: GRADE.plain, format: 'table', offer: A_TABLE, read };
  }

  // A mark inside names makes more players, and so does a column that is taken for members.
  const size = ({ census }: Reading): number => (census.hasGroups ? census.players.size : Number.MAX_SAFE_INTEGER);
  const frames = framesOf(frame, options);
  const list = (): InputError | undefined => frames.map(listOfPlayers).findLast(Boolean);
  const readings = frames.flatMap((one) => readingsOf(one, options)).sort((a, b) => size(a) - size(b));
  // Beside its mask, a coalition's members give the players their names.
  const hasMembers = readings.some(({ column, isMask }) => !isMask && column?.holdsNames && column.holdsCoalitions);
  const sure =
    readings.find((reading) => isHeaded(reading) && !(reading.isMask && hasMembers)) ??
    readings.find((reading) => isTable(reading, options));
  const reading = sure ?? readings[0];
  if (!reading || (!sure && !reading.census.sharesMembers && !options.format)) return list();
  const grade = sure ? GRADE.plain : hasDigitsAsMembers(reading) ? GRADE.sound : GRADE.onRequest;
  if (grade === GRADE.onRequest && !options.format && reading.census.joiner === '') return list();
  return {
    grade,
    format: 'table',
    offer: A_TABLE,
    isRecut: reading.frame !== frame,
    read(warnings) {
      if (reading.frame !== frame) warnings.push(...reading.frame.warnings);
      const table = { ...reading, ...valuesOf(reading, options, warnings) };
      return readListing({ ...table, ...coalitionsOf(table, options, warnings) }, options, warnings);
    },
  };
};

/** Coalitions as headings, above more than one row of numbers. */
function listsGamesInRows({ columns, sample }: Frame): boolean {
  const headings = columns
    .slice(0, SAMPLE_SIZE)
    .flatMap((column) => (column.heading && column.holdsNumbers ? [column.heading] : []));
  return sample.length > 1 && !headings.some(headsValue) && !headings.every(looksNumeric) && areCoalitions(headings);
}

/** The near miss that new users meet first. */
function listOfPlayers({ columns, labels, rows, sample, line }: Frame): InputError | undefined {
  const used = columns.filter((column) => column.cells.length > 0 && !(column.countsRows && columns.length > 2));
  const names = used.find(({ holdsNames }) => holdsNames) ?? used[0];
  if (!names) return undefined;
  const numbers = used.filter((column) => column !== names && column.holdsNumbers);
  const isList = used.length === 2 ? numbers.length === 1 : numbers.some(({ heading }) => headsValue(heading));
  const isVector = names === labels && names.countsRows;
  const areAmounts = names.holdsNumbers && !names.cells.every(couldBeId);
  if (!isList || isVector || areAmounts || new Set(names.cells).size < sample.length) return undefined;
  const isLateGroup = (label = ''): boolean => /[+|,;]/.test(label) && !names.cells.includes(label);
  const group = rows.find(({ cells }) => isLateGroup(cells[names.index]));
  if (!group) return onlySingles(names.cells, line);
  return new InputError(`there are too many players for a table. ${AS_GROUPS}`, group.line);
}

/** The frame, and others of the same text: cut at another mark, or turned on its side. */
function framesOf(frame: Frame, options: ReadOptions): Frame[] {
  // Even rows of three or more cells were split rightly: the comma of `A;B;2,5` or the blank of `A,B,€ 5` is no rival.
  const isSettled = isEven(frame) && frame.columns[1].cells[0] !== '=' && frame.warnings.length === 0 && !frame.fault;
  const cuts = isSettled && options.format !== 'table' && !options.missing ? [] : (frame.grid.otherCuts?.() ?? []);
  const recut = cuts.map((grid) => draftFrame(grid, options));
  // `1,2,12` above `2,3,5` are two pairs.
  const isTwoPairs =
    !options.format && !frame.header && frame.width === 3 && frame.columns[2].cells.every(looksNumeric);
  const onItsSide = isTwoPairs || (frame.width < 3 && !frame.header) ? undefined : turned(frame);
  return [frame, ...recut, onItsSide ?? []].flat().filter(({ sample, fault }) => sample.length > 0 && !fault);
}

function isEven({ sample }: Frame): boolean {
  return sample.every((row) => filled(row) > 2 && row.cells.length === sample[0].cells.length);
}

function readingsOf(frame: Frame, options: ReadOptions): Reading[] {
  const { sample, columns, labels, header } = frame;
  const isAsked = options.format === 'table' || options.missing !== undefined || options.cost === true;
  const first = labels?.countsRows && columns.length > 2 ? 1 : 0;
  const endsInValue = isMostly(sample, ({ cells }) => looksNumeric(cells[cells.length - 1]));
  const isNarrow = columns.length === first + 2;
  const lastNumbers = columns.findLastIndex(({ holdsNumbers }) => holdsNumbers);
  const mayHoldLabels = (column: Column): boolean => {
    if (COALITION.test(column.heading) || MASK.test(column.heading)) return true;
    const isIndex = column.countsRows && sample.length > 1 && !frame.grid.players;
    if (isNarrow && lastNumbers >= 0 && !isIndex && column.index === first + Number(!endsInValue)) return true;
    if (!column.holdsNames) return column.index < lastNumbers && column.holdsCoalitions;
    return lastNumbers >= 0 && (isAsked || options.weight !== undefined || !isEven(frame) || column.holdsCoalitions);
  };

  const reading = (column: Column | undefined, labelOf: (row: Row) => string): Reading => {
    const census = censusOf(sample.map(labelOf));
    return { frame, column, labelOf, census, isMask: MASK.test(column?.heading ?? '') };
  };
  const inColumns = columns
    .slice(0, MOST_COLUMNS)
    .filter(mayHoldLabels)
    // Between blanks, the empty coalition leaves only its value.
    .map((column) => reading(column, ({ cells }) => (isLoneZero(cells) ? '' : (cells[column.index] ?? ''))));
  const hasSets = /^\w*[({[]/.test(sample[0].cells[first] ?? '');
  const isTooWide = columns.length > 3 * numberingFor(options).limit.most;
  if (isNarrow || !endsInValue || isTooWide || (isEven(frame) && !isAsked && !hasSets)) return inColumns;
  const joiner = frame.grid.separator ?? '\t';
  const spread = reading(undefined, ({ cells }) =>
    isLoneZero(cells) ? '' : cells.slice(first, Math.max(cells.length - 1, 1)).join(joiner),
  );
  return header && header.cells.length >= columns.length ? [...inColumns, spread] : [spread, ...inColumns];
}

function isLoneZero(cells: readonly string[]): boolean {
  return cells.length === 1 && /^0(?:\.0*)?$/.test(cells[0]);
}

/** The heading S says little when it stands beside T. */
function isHeaded({ frame, column }: Reading): boolean {
  const headings = frame.header?.cells.filter(Boolean) ?? [];
  const heading = column?.heading ?? headings[0] ?? '';
  const isInOneCell = column !== undefined && frame.columns.length <= frame.width;
  if (!isInOneCell && (column !== undefined || headings.length > 2)) return false;
  return headsCoalitions(heading) || (COALITION.test(heading) && headings.length === 2 && headings.some(headsValue));
}

/** Whether the labels leave no doubt, or the options and the headings remove it. */
function isTable({ frame, column, census, labelOf }: Reading, { missing, cost }: ReadOptions): boolean {
  const { distinct, repeats, isWhole, hasSingles, sharesMembers, joiner, players } = census;
  if (!census.hasGroups) return false;
  if (column?.holdsCoalitions && (frame.columns.length > 2 || repeats <= distinct)) return true;
  if (4 * repeats > distinct + 1) return false;
  if ((isWhole && distinct >= 7) || headsCoalitions(column?.heading ?? '')) return true;

  const { sample, columns, labels } = frame;
  const isOneCell = column !== undefined && columns.length <= (labels?.countsRows ? 3 : 2);
  if (column && !isOneCell) return Boolean(missing || cost) && hasSingles;
  const heading = isOneCell ? (columns.findLast((other) => other !== column)?.heading ?? '') : '';
  if (isOneCell && (missing || (sharesMembers && (cost || (repeats === 0 && WEIGHT.test(heading)))))) return true;
  if (missing && new Set(sample.map(filled)).size > 1) return true;
  if (sample.every((row) => /^\d*$/.test(labelOf(row)))) return false;

  if (isOneCell && repeats === 0 && headsValue(heading) && (joiner === '+' || hasSingles)) return true;
  if (census.isBracketed || (joiner === '+' && isOneCell && sharesMembers)) return true;
  const isDense = isOneCell && distinct >= 4 * players.size;
  return repeats === 0 && players.size <= LIMITS.tablePlayers.most && (hasSingles || isDense);
}

/** 1, 2, 3, 12, 13 beside numbers are pairs too. */
function hasDigitsAsMembers({ frame, census, labelOf }: Reading): boolean {
  const labels = frame.sample.map(labelOf);
  const joined = labels.filter(({ length }) => length > 1);
  return (
    frame.columns.length === 2 &&
    census.repeats === 0 &&
    (joined.length > 1 || (joined.length === 1 && census.isWhole)) &&
    labels.every((label) => /^1?2?3?4?5?6?7?8?9?$/.test(label)) &&
    joined.every((label) => [...label].every((digit) => labels.includes(digit)))
  );
}

function valuesOf({ frame, column }: Reading, options: ReadOptions, warnings: string[]): Amounts {
  if (!column) {
    const valueIn = ({ cells }: Row): string => (cells.length > 1 || isLoneZero(cells) ? cells[cells.length - 1] : '');
    return { heading: frame.header?.cells.at(-1) ?? '', places: ['the first cells', 'the last'], valueIn };
  }
  const isSecond = frame.columns.length === 2 && column.index === 0 && options.weight === undefined;
  const value = isSecond ? frame.columns[1] : valueColumn(frame, [column], options, warnings);
  const { index, heading } = value;
  const isLast = !frame.columns[index + 1]?.heading && options.weight === undefined && index > column.index;
  const valueIn = ({ cells, line }: Row): string => {
    if (isSecond ? cells.length > 2 : isLast && /^\d+$/.test(cells[index + 1] ?? '')) {
      const remedy = 'Put a coalition or a number with a comma in double quotes.';
      throw new InputError(`${quote(cells[index + 1])} follows the value. ${remedy}`, line);
    }
    return isLoneZero(cells) ? '0' : (cells[index] ?? '');
  };
  return { heading, places: [placeOf(column), placeOf(value)], valueIn };
}
