// Edge lists: two names and a weight in each row. Almost any text could pass for one, so it has to earn its file.

import { InputError } from '../../errors.ts';
import type { Game } from '../../games/kinds.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { option } from '../../mention.ts';
import { quote } from '../../text.ts';
import { placeOf, readFrom } from '../frame/account.ts';
import { type Column, endsInNumber, isMostly } from '../frame/columns.ts';
import { cellsIn, checkWidth, commentWarnings, type Frame } from '../frame/frame.ts';
import {
  headBothEnds,
  headsAmount,
  headsCoalitions,
  headsCost,
  headsEnd,
  headsPlayers,
  headsValue,
  MADE_UP,
  MENTIONS_WEIGHT,
  SIDE,
  stemOf,
} from '../headings.ts';
import { SAMPLE_SIZE } from '../lines.ts';
import { couldBeId, looksNumeric, numberReader, ONE } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { playerName, type Row } from '../rows.ts';
import { GRADE, type Layout, ReadPairs } from './fit.ts';
import { type Ends, findEnds, findWeight, groupsHint, whichPlayers } from './pair-columns.ts';
import { onlySingles } from './roster.ts';

/** A sign between names, an assignment, or a piece of a list in brackets. */
const NOTATION =
  /^(?:[-=<>:→↔–—|&+]+|.*\s(?:=|<?-+>|--)\s.*|\w+(?:=|-+>|--)\w+|[\w.]*[([{][^)\]}]*|[^([{]*[\]}]|\{.*:.*\}|\{\}|\S+:(?: .*)?)$/;
const AMOUNT_AND_UNIT = /^\p{Sc}?\d[\d.,]*( [\p{L}/²³]+|k|k[mgW]|[kM]Wh|bn)$/u;
const BEFORE_AMOUNT = /^([-=:–\p{Sc}]|EUR|USD|GBP|CHF)$/u;
const GIVER = /don(?:or|neur|a[nt])|doador|recipient|giver|spender/i;
/** More rows of two or three numbers are hardly a matrix. */
const MOST_IN_DOUBT = 8;
const TOO_WIDE = 'Put each pair on a line of its own.';

export const fitPairs: Layout = (frame, options) => {
  if (frame.columns.length > LIMITS.columns.most) return pastLimit(LIMITS.columns, TOO_WIDE, frame.line);
  const ends = splitName(frame) ?? findEnds(frame, options);
  if (ends instanceof InputError) return ends;
  const grade = options.format ? GRADE.plain : gradeOf(frame, ends, options);
  if (typeof grade !== 'number') return grade;
  const called = ends.some(({ holdsNumbers }) => holdsNumbers) ? ' whose players are called by those numbers' : '';
  const offer = [`a list of pairs${called}`, option('format', 'edges')] as const;
  return { grade, format: 'edges', offer, read: (warnings) => readPairs(frame, ends, options, warnings) };
};

/** Between blanks, a name with a space in it makes its row longer than others. */
function splitName({ grid, sample, header }: Frame): InputError | undefined {
  if (grid.separator !== ' ') return undefined;
  const lengths = sample.map(({ cells }) => cells.length).filter((length) => length > 1);
  const shortest = header?.cells.length ?? Math.min(...lengths);
  const isWeighted = sample.every(endsInNumber);
  const isSplit = ({ cells }: Row): boolean =>
    cells.length > shortest && !looksNumeric(cells[cells.length - (isWeighted ? 2 : 1)]);
  const isUneven = lengths.some((length) => length !== lengths[0] || length > shortest);
  const row = isUneven && (isWeighted || shortest === 2) ? sample.find(isSplit) : undefined;
  // `Bakery 4200` above `Town Hall 7300`.
  const nameOf = ({ cells }: Row): string => cells.slice(0, -1).join(' ');
  if (row && isWeighted && shortest === 2) return onlySingles(sample.map(nameOf), sample[0].line);
  const remedy = 'Put a name that contains a space in double quotes, or write the file with commas or tabs.';
  return row && new InputError(`there are more words than on other lines. ${remedy}`, row.line);
}

/** Two columns are players if they hold the same sort of name, and neither holds amounts, signs or coalitions. */
function gradeOf(frame: Frame, ends: Ends, { weight }: ReadOptions): number | InputError | undefined {
  if (ends.every(({ heading }) => headsEnd(heading))) return GRADE.sound;
  const [names, partners] = ends.map(({ cells }) => new Set(cells));
  const shareNames = [...names].some((name) => partners.has(name));
  const isList = names.size === frame.sample.length && !shareNames;
  if (isList && holdsUnits(ends[1], frame)) return onlySingles([...names], frame.line);
  const signs = ends.find(({ cells }) => isMostly(cells.slice(0, 20), (cell) => NOTATION.test(cell)));
  if (signs && !shareNames) {
    const hasChoice = frame.width > 2 && signs.cells[0] !== '=';
    const remedy = hasChoice ? `Name the two columns of players with ${option('columns')}, or write` : 'Write';
    const sign = quote(signs.cells.find((cell) => NOTATION.test(cell)) as string);
    return new InputError(`${sign} is no player's name. ${remedy} each pair like Ann,Bo,5.`, frame.line);
  }
  const numeric = ends.filter(({ holdsNumbers }) => holdsNumbers);
  if (numeric.some(({ heading }) => headsAmount(heading)) || ends.some(({ heading }) => headsCoalitions(heading))) {
    return undefined;
  }
  if (ends.every(({ heading }) => headsPlayers(heading)) && !isOneSide(frame, ends)) return GRADE.sound;
  if (numeric.some(({ cells }) => cells.some((cell) => !couldBeId(cell) && looksNumeric(cell)))) {
    if (!shareNames) return isList && partners.size === names.size ? undefined : GRADE.onRequest;
    const hasWords = ends.every(({ cells }) => !cells.every(looksNumeric));
    return hasWords || frame.columns.some(({ heading }) => headsValue(heading)) ? GRADE.sound : GRADE.onRequest;
  }
  if (ends.some(({ holdsCoalitions }) => holdsCoalitions)) return GRADE.onRequest;
  const others = frame.columns.filter((column) => !ends.includes(column) && column.holdsNames && !column.isBookkeeping);
  if (numeric.length === 1 && others[0]?.index === ends[1].index + 1) return whichPlayers([...ends, ...others], frame);
  // Member,Town,Cost: each member is listed once, and with nobody who is listed too.
  const isCostList =
    frame.columns.some(({ heading }) => headsCost(heading)) &&
    !frame.columns.some(({ heading }) => MENTIONS_WEIGHT.test(heading));
  if (isCostList && isList) return GRADE.onRequest;
  // Whoever names the weight says that the other numbers are none, though they may still number the rows.
  if (numeric.length === 0 || weight === 'none' || (weight !== undefined && !ends[0].countsRows)) return GRADE.sound;
  const isEarned = numeric.length === 2 ? areIds(frame, ends) : areTwoSides(frame, ends);
  return isEarned ? GRADE.sound : GRADE.onRequest;
}

/** `4200 kWh` in each row, or the `=` or `EUR` before a last number. */
function holdsUnits({ cells }: Column, { columns }: Frame): boolean {
  const units = new Set(cells.map((cell) => (columns.length === 2 ? AMOUNT_AND_UNIT : BEFORE_AMOUNT).exec(cell)?.[1]));
  return (
    cells.length > 1 && units.size === 1 && !units.has(undefined) && (columns.length === 2 || columns[2].holdsNumbers)
  );
}

/** `Job A, Job B`, or `V1, V2, V3`, head the columns of a matrix as well. */
function isOneSide({ columns, labels }: Frame, [a, b]: Ends): boolean {
  const stem = stemOf(a.heading);
  if (labels?.holdsNames && a.holdsNumbers && b.holdsNumbers) return true;
  if (stem === '' || stem !== stemOf(b.heading) || !a.holdsNumbers || !b.holdsNumbers) return false;
  return (
    SIDE.test(stem) ||
    (labels !== undefined && MADE_UP.test(a.heading)) ||
    columns.filter(({ heading }) => stemOf(heading) === stem).length > 2
  );
}

/** Whether two columns of whole numbers are nodes, and not a matrix's entries or some numbered players' amounts. */
function areIds(frame: Frame, [a, b]: Ends): boolean {
  const { header, labels, columns, sample } = frame;
  const ids = new Set([...a.cells, ...b.cells].map(Number));
  const least = Math.min(...ids);
  const hasNoGaps = Math.max(...ids) - least < ids.size;
  const hasRepeats = ids.size < 2 * sample.length;
  const hasLoops = a.cells.some((id, i) => id === b.cells[i]);
  const isLong = sample.length > MOST_IN_DOUBT;
  const others = columns.filter((column) => column !== a && column !== b && column !== labels);
  if (labels?.holdsNames) return others.some(({ heading }) => headsValue(heading));
  if (others.some((column) => headsValue(column.heading) || column.holdsNames)) return true;
  // A program writes all entries of a matrix alike.
  const hasPoints = ({ cells }: Column): boolean => cells.length > 0 && cells.every((cell) => /[.,]/.test(cell));
  if (others.some(hasPoints) && ![a, b].some(hasPoints) && !hasLoops && (hasRepeats || !labels)) return true;
  if (hasPoints(a) !== hasPoints(b)) return false;

  if (labels || isOneSide(frame, [a, b])) {
    const isMadeUp = MADE_UP.test(a.heading) || looksNumeric(a.heading);
    if (others.length === 0 && !isMadeUp) return false;
    const areFew = (others.length === 0 || Math.max(...ids) > 20) && ids.size <= sample.length + 1;
    return !hasLoops && hasRepeats && (hasNoGaps || isLong || areFew);
  }
  if (hasNoGaps && (least <= 1 || least >= 100)) return true;
  // 1,4200 and 2,9800: no player is anybody's partner.
  const isList =
    others.length === 0 && a.countsRows && sample.length > 1 && !b.cells.some((id) => a.cells.includes(id));
  if (isList) return false;
  // A few pairs of which no two meet are no game, unless somebody has numbered them in order.
  const ascends = ({ cells }: Column): boolean => cells.every((id, i) => i === 0 || Number(id) > Number(cells[i - 1]));
  if (!header) return isLong || hasRepeats || [a, b].every(ascends);
  if (hasRepeats && !hasLoops && (headBothEnds(a.heading, b.heading) || areNumberedApart(a, b))) return true;
  return sample.length > 1 && (isLong || (!hasLoops && !isSparse(ids.size, sample.length)));
}

/** A matrix's entries are of one kind, and have no zeros in front. Students 1 to 9 beside rooms 101 to 109 are not. */
function areNumberedApart(a: Column, b: Column): boolean {
  const [first, second] = [a, b].map(({ cells }) => cells.map(({ length }) => length));
  const areApart = Math.max(...first) < Math.min(...second) && new Set(a.cells).size < a.cells.length;
  return areApart || [...a.cells, ...b.cells].some((id) => /^0\d/.test(id));
}

/** Whether so few pairs would hardly have so many players. */
function isSparse(players: number, pairs: number): boolean {
  return players > pairs + 1 + Math.floor(pairs / 4);
}

/** `Town Hall 4200` is a pair like `Ann Bo 5`, and `5 8 2` a row of a matrix. Only the other rows tell them apart. */
function doubtsOf({ grid, sample, header }: Frame, ends: Ends): string[] {
  const areHeaded = ends.every(({ heading }) => heading.length > 1 && headsPlayers(heading));
  if (sample.length === 1 && !header && sample[0].cells.every((cell) => Number(cell) > 9)) {
    return [`the one row was read as a pair and its gain. For weights or claims, give ${option('game')}.`];
  }
  if (sample.length < 2 || sample.length >= SAMPLE_SIZE || areHeaded) return [];
  const players = new Set(ends.flatMap(({ cells }) => cells)).size;
  const settle = `If they are pairs, ${option('format', 'edges')} says so.`;
  const ids = ends.flatMap(({ cells }) => cells.map(Number));
  const hasGaps = Math.max(...ids) - Math.min(...ids) >= players;
  if (!header && hasGaps && sample.length <= MOST_IN_DOUBT && isSparse(players, sample.length)) {
    const remedy = `For a matrix, give ${option('format', 'two-sided')}. ${settle}`;
    return [`the rows were read as pairs of numbered players. ${remedy}`];
  }
  const [word] = ends[1].cells;
  if (grid.separator === ' ' && /^[a-z]+s$/.test(word) && ends[1].cells.every((cell) => cell === word)) {
    return [`${quote(word)} was read as a player who is in every pair, though it may be a verb. ${settle}`];
  }
  if (players < 2 * sample.length) return [];
  return [`the rows were read as pairs, but nobody is in two of them, so nobody has a choice. ${settle}`];
}

/** Names beside numbers are two sides of a market only if somebody has a choice. Otherwise they are a list. */
function areTwoSides({ rows, width, labels }: Frame, ends: Ends): boolean {
  const [names, numbers] = ends[0].holdsNumbers ? [ends[1], ends[0]] : ends;
  const repeats = ({ index }: Column): boolean => {
    const met = new Set<string>();
    return rows.some(({ cells }, i) => met.add(cells[index]).size <= i);
  };
  if (numbers.cells.some((cell) => names.cells.includes(cell))) return true;
  if (numbers === ends[0] && repeats(numbers)) return true;
  const isSmall = numbers.cells.every((cell) => Number(cell) <= 2 * numbers.cells.length);
  return repeats(names) && (width > (labels ? 3 : 2) || isSmall || repeats(numbers));
}

function readPairs(frame: Frame, ends: Ends, options: ReadOptions, warnings: string[]): Game {
  const { rows, width, grid } = frame;
  if (frame.doubt) warnings.push(frame.doubt);
  const groups = !options.format && groupsHint(frame, ends);
  if (groups) warnings.push(`each cell was read as one player. ${groups}`);
  const column = findWeight(frame, ends, options, warnings);
  const weight = column?.index;
  const style = { ...options, noun: 'weight', separator: grid.separator, warnings };
  const read = numberReader(cellsIn(rows, weight ?? 0), style);
  const list = new ReadPairs(options, warnings);
  const [first, second] = ends.map(({ index }) => index);
  rows.each((row) => {
    const { cells, line } = row;
    if (cells.length > LIMITS.columns.most) throw pastLimit(LIMITS.columns, TOO_WIDE, line);
    checkWidth(row, width);
    const u = list.player(nameIn(cells[first], line), line);
    const v = list.player(nameIn(cells[second], line), line);
    list.add(u, v, weight === undefined ? ONE : read(cells[weight] ?? '', line), line);
  });

  const isPair = ({ cells }: Row): boolean =>
    cells.length > 1 && cells.length <= width && (weight === undefined || looksNumeric(cells[weight] ?? ''));
  // `#7` is no pair that was switched off if no player is a number, and neither is `#1,#2`.
  const hasNumbers = ends.some(({ cells }) => cells.some(looksNumeric));
  const isName = ({ cells: [name, partner] }: Row): boolean =>
    (name.length > 1 && list.has(name)) ||
    (weight !== undefined && /^# ?\d+$/.test(name) && (!hasNumbers || partner[0] === '#'));
  const named = grid.comments?.find((row) => isPair(row) && isName(row));
  if (named) {
    const cause = `this looks like a comment, but ${quote(named.cells[0])} is a player's name`;
    const remedy = 'Put the name in double quotes if the line is a pair, or one more mark before it if it is not.';
    throw new InputError(`${cause}. ${remedy}`, named.line);
  }
  warnings.push(...commentWarnings(frame, isPair, 'pair'));
  if (!options.format && !frame.doubt) warnings.push(...doubtsOf(frame, ends));
  if (ends.some(({ heading }) => GIVER.test(heading)) && ends[0].cells.some((name) => ends[1].cells.includes(name))) {
    warnings.push(
      `${placeOf(...ends)} speak of arcs, but each row was read as a pair that gains without the way back. If a swap needs both arcs, list only those pairs, or save the pool as .wmd.`,
    );
  }
  const gains = column ? `gains in ${placeOf(column)}` : 'each worth 1';
  return readFrom(frame, list.build(), `pairs in ${placeOf(...ends)}, ${gains}`, read);
}

function nameIn(cell: string | undefined, line: number): string {
  const name = playerName(cell ?? '');
  if (name !== '') return name;
  const remedy = 'Write two names, with the same separator as on the other lines, or start the line with # to skip it.';
  throw new InputError(`a player's name is missing. ${remedy}`, line);
}
