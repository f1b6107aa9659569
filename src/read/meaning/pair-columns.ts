// Which columns of an edge list hold the two players, and which the weight.

import { InputError } from '../../errors.ts';
import { option } from '../../mention.ts';
import { quote } from '../../text.ts';
import {
  type Column,
  chosenAmounts,
  FEW,
  guessedGain,
  isMostly,
  listed,
  pick,
  whichAmounts,
} from '../frame/columns.ts';
import type { Frame } from '../frame/frame.ts';
import {
  headsCoalitions,
  headsCost,
  headsEnd,
  headsPlayers,
  MENTIONS_WEIGHT,
  PLAYER,
  stemOf,
  WEIGHT,
} from '../headings.ts';
import { looksNumeric } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { AS_GROUPS } from './roster.ts';

const IN_BRACKETS = /^[[({].*[\])}]$/;
const BETWEEN_MEMBERS = /\s*[+|,;&]\s*|(?<=\d)[- ](?=\d)/;

export type Ends = readonly [Column, Column];

export function findEnds(frame: Frame, options: ReadOptions): Ends | InputError {
  const free = freeColumns(frame, options);
  const named = namedEnds(frame, free, options);
  if (named && named.length > 2) return whichPlayers(named, frame);
  const possible = free.filter(({ heading }) => !WEIGHT.test(heading));
  const plain = possible.filter(({ isBookkeeping }) => !isBookkeeping);
  const [a, b] = named ?? (plain.length >= 2 ? plain : possible);
  if (b && a !== b && ![a, b].includes(chosenAmounts(frame.columns, options) as Column)) return [a, b];
  const remedy = 'Each row needs two names, and may have a weight: Ann,Bo,5.';
  return new InputError(`there are no two columns of players. ${remedy}`, frame.line);
}

/** Undefined when every pair has weight 1. */
export function findWeight(frame: Frame, ends: Ends, options: ReadOptions, warnings: string[]): Column | undefined {
  const free = freeColumns(frame, options);
  const areNamed = namedEnds(frame, free, options) !== undefined;
  const others = free.filter((column) => !ends.includes(column) && !column.isBookkeeping);
  const inUse = usedAmong(others, frame);
  const isGuessed = options.weight === undefined;
  const used = others.filter((column) => WEIGHT.test(column.heading) || inUse.includes(column));
  // In `Ann with Bo`, the last word is no mistyped weight.
  const third = used.find(({ holdsNames, cells }) => holdsNames && cells.some((cell) => ends[0].cells.includes(cell)));
  if (isGuessed && third && used.length === 1 && !areNamed) throw whichPlayers([...ends, third], frame);
  const weight = isGuessed ? likeliestWeight(used, frame) : chosenAmounts(frame.columns, options);
  const unused = inUse.filter((column) => column !== weight);
  if (!areNamed) checkNoRivals(ends, unused, weight, frame);

  const seat = unused.find(({ heading }) => heading && ends.every((end) => stemOf(end.heading) === stemOf(heading)));
  if (seat && !options.columns) warnings.push(`the column ${seat.name} was not read. ${AS_GROUPS}`);
  if (isGuessed && !weight && frame.width > (frame.labels ? 3 : 2)) {
    warnings.push(`no column holds weights, so every pair counts as 1. To choose a column, give ${option('weight')}.`);
  } else if (weight && headsCost(weight.heading)) {
    const remedy = `${option('cost', true)} is not for pairs: give what each pair saves.`;
    warnings.push(`the column ${weight.name} speaks of a cost, but was read as each pair's gain. ${remedy}`);
  } else if (isGuessed && weight?.heading && !MENTIONS_WEIGHT.test(weight.heading) && !/^V?\d$/.test(weight.heading)) {
    warnings.push(guessedGain(`column ${weight.name}`));
  }
  return weight;
}

function freeColumns(frame: Frame, options: ReadOptions): Column[] {
  const weight = chosenAmounts(frame.columns, options);
  return frame.columns.slice(0, frame.width).filter((column) => column !== weight && column !== frame.labels);
}

/** The players' columns, if the user or their headings say so. More than two are a question. */
function namedEnds({ columns }: Frame, free: readonly Column[], options: ReadOptions): Column[] | undefined {
  if (options.columns) return options.columns.map((choice) => pick(columns, choice, option('columns')));
  const plain = free.filter((column) => headsPlayers(column.heading) && !column.isBookkeeping);
  const directed = plain.filter(({ heading }) => headsEnd(heading));
  if (directed.length === 2 && plain.filter(({ heading }) => PLAYER.test(heading)).length < 2) return directed;
  if (plain.length >= 2) return plain;
  // An `id` is a row's number, unless it stands beside another, as in `id,partner_id`.
  const ids = free.filter(({ heading }) => PLAYER.test(heading) && /id$/i.test(heading));
  return ids.length === 2 ? ids : undefined;
}

/** Those that have any cell. One that is empty in the first rows takes a pass over the file. */
function usedAmong(columns: readonly Column[], { rows }: Frame): Column[] {
  const unseen = new Set(columns.filter(({ cells }) => cells.length === 0).map(({ index }) => index));
  if (unseen.size > 0) {
    rows.each(({ cells }) => {
      for (let index = 0; index < cells.length; index++) if (cells[index] !== '') unseen.delete(index);
    });
  }
  return columns.filter(({ index }) => !unseen.has(index));
}

function likeliestWeight(used: readonly Column[], { rows, sample, line, columns }: Frame): Column | undefined {
  const plausible = used.filter(({ heading, cells }) => MENTIONS_WEIGHT.test(heading) || cells.some(looksNumeric));
  const called = plausible.filter(({ heading }) => heading.toLowerCase() === 'weight');
  if (called.length === 1) return called[0];
  if (plausible.length === 1 || used.length === 0) return plausible[0];

  if (plausible.length === 0) {
    const { index } = used[0];
    const row = rows.find(({ cells }) => Boolean(cells[index])) ?? sample[0];
    const remedy = `Write it like 12, 2.5 or 1/3, or give ${option('weight', 'none')} to count every pair as 1.`;
    throw new InputError(`the weight ${quote(row.cells[index])} is not a number. ${remedy}`, row.line);
  }
  const isMatrix = columns.every(({ holdsNumbers, heading }) => holdsNumbers && !headsEnd(heading));
  const matrix = `${option('format', 'matrix')} or ${option('format', 'two-sided')}`;
  const otherwise = isMatrix ? ` For a matrix give ${matrix}, and for a bare vector ${option('order')}.` : '';
  throw whichAmounts('weight', `columns ${listed(plausible)}`, line, otherwise);
}

/** The first two columns are the players only if no unused column has as good a claim, as in `1,Ann,Bo,5`. */
function checkNoRivals(ends: Ends, unused: readonly Column[], weight: Column | undefined, frame: Frame): void {
  const isNumeric = ({ cells }: Column): boolean => cells.every(looksNumeric);
  const rivals = unused.filter((column) => {
    if (!weight) return isNumeric(ends[0]) !== isNumeric(ends[1]);
    const followsWeight = weight.index > ends[1].index && column.index > weight.index;
    return !followsWeight && !(isNumeric(column) && !ends.some(isNumeric));
  });
  if (rivals.length > 0) throw whichPlayers([...ends, ...rivals], frame);
}

export function whichPlayers(columns: readonly Column[], { line, grid, header }: Frame): InputError {
  const spaces =
    grid.separator === ' ' && !header ? ' If a name contains a space, put it in double quotes instead.' : '';
  const remedy = `Name them by heading or number, as in ${option('columns', [2, 3])}.${spaces}`;
  return new InputError(`the players could be in any two of the columns ${listed(columns)}. ${remedy}`, line);
}

/** A sentence, if one of the columns has lists such as `[0, 1]`. Two of tuples may be the nodes of a grid. */
export function groupsHint(frame: Frame, columns: readonly Column[]): string | undefined {
  const holdsLists = (column: Column): boolean => {
    const cells = column.cells.slice(0, FEW);
    const lists = cells.map((cell) => (looksNumeric(cell) ? [cell] : cell.split(BETWEEN_MEMBERS)));
    // A rider may come first in one list and later in another. The parts of `Smith, John` keep their places.
    const moves = lists.some((list) => lists.some(([first]) => list.includes(first, 1) && first !== list[0]));
    const isTable = (): boolean => column.holdsCoalitions || headsCoalitions(column.heading);
    return (moves && !isTable()) || isMostly(cells, (cell) => IN_BRACKETS.test(cell));
  };
  const lists = columns.slice(0, FEW).filter(holdsLists);
  if (frame.columns.length < 3 || !(lists.length === 1 || lists[0]?.cells[0].startsWith('['))) return undefined;
  return `If only the groups in the column ${lists[0].name} can form, give ${option('game', 'groups')}.`;
}
