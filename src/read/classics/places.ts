// Tours and trees: a name and two coordinates in each row, a matrix of distances, or a list of links.

import { InputError } from '../../errors.ts';
import { abs } from '../../exact/integer.ts';
import type { Named } from '../../games/entries.ts';
import type { Game } from '../../games/kinds.ts';
import { checkPlaceCount, type Site } from '../../games/places.ts';
import { tourGameOf } from '../../games/tour/game.ts';
import { treeGameOf } from '../../games/tree/game.ts';
import { option } from '../../mention.ts';
import { quote } from '../../text.ts';
import { placeOf } from '../frame/account.ts';
import type { Column } from '../frame/columns.ts';
import type { Frame } from '../frame/frame.ts';
import { AXES, headBothEnds, headsEnd, SOURCE } from '../headings.ts';
import { valueColumn } from '../meaning/listing.ts';
import { sameName } from '../meaning/matrix-sides.ts';
import { looksNumeric, meansNoPair } from '../numbers.ts';
import { playerName, type Row } from '../rows.ts';
import { linkedSites } from './links.ts';
import {
  checkPlayers,
  entriesIn,
  type Listed,
  type ListOptions,
  listedIn,
  numbersIn,
  readAsList,
  withNames,
} from './listed.ts';

/** East and north, as x and y are. A word may come first, as in `stop_lat`. */
const ON_GLOBE = [
  { heading: /(?<![a-z])(?:lon|long|longitude|lng)(?![a-z])/i, noun: 'longitude', most: 360n },
  { heading: /(?<![a-z])lat(?:itude)?(?![a-z])/i, noun: 'latitude', most: 90n },
];
const HEIGHT = /^z(?![a-z])/i;
const DEMAND = /^demands?(?![a-z])/i;
const SHAPES =
  'Write the columns name, x and y, or name, latitude and longitude, or from, to and length, or a matrix of distances with the same names above and beside it.';
/** What people call the place that is no player. */
const DEPOT = /\b(?:d[eé]p[oô]t|source|root|origin|warehouse|supplier|hub|quelle|lager)\b|^0$/i;

interface Plan {
  readonly list: Listed;
  readonly sites: Site[];
  readonly depot: string;
  /** In words. */
  readonly what: string;
  readonly axes?: readonly Column[];
}

export async function readTour(frame: Frame, options: ListOptions, warnings: string[]): Promise<Game> {
  const plan = planOf(frame, options, warnings);
  const { list, sites, depot } = plan;
  const column = list.others.find(({ heading }) => DEMAND.test(heading));
  if (options.capacity === undefined) {
    if (column)
      warnings.push(`the column ${column.name} counts only with ${option('capacity')}, so one trip serves all.`);
    return readAsPlan(plan, await tourGameOf(sites, depot, undefined, warnings), column);
  }
  if (!column)
    throw new InputError(`${option('capacity')} needs a column headed "demand". Add one, or leave it out.`, frame.line);
  const rows = list.rows.filter(({ name, cells }) => name !== depot || !meansNoPair(cells[column.index] ?? ''));
  const { entries, given } = entriesIn({ ...list, rows }, column, 'demand', options, 'capacity');
  const game = await tourGameOf(sites, depot, { capacity: given, demands: entries }, warnings);
  return readAsPlan({ ...plan, what: `${plan.what}, demands in ${column.name}` }, game, column);
}

export function readTree(frame: Frame, options: ListOptions, warnings: string[]): Game {
  const plan = planOf(frame, options, warnings);
  return readAsPlan(plan, treeGameOf(plan.sites, plan.depot, warnings));
}

function readAsPlan({ list, what, depot, axes }: Plan, game: Game, demands?: Column): Game {
  return readAsList(list, game, `${what}; the depot is ${quote(depot)}`, demands ? axes?.concat(demands) : axes);
}

function planOf(frame: Frame, options: ListOptions, warnings: string[]): Plan {
  const { header, sample, columns } = frame;
  // Few rows with zeros on the diagonal may be points by chance.
  const isSquare = (first: number): boolean =>
    columns.length === first + sample.length &&
    sample.length > first + 1 &&
    !holdPoints(columns) &&
    sample.every(({ cells }, i) => isNothing(cells[first + i] ?? '')) &&
    (sample.length > 3 ||
      sample.every(({ cells }, i) => sample.every((row, j) => i === j || cells[first + j] === row.cells[first + i])));
  const isBare = isSquare(0) && !columns[0].holdsNames;
  const list = listedIn(isBare ? withNames(frame, sample, header?.cells) : frame, options, warnings);
  const ends = isBare ? undefined : endsOf(frame);
  if (ends) return linksIn(list, ends, options);
  const { rows, others } = list;
  checkPlayers(rows);
  checkPlaceCount(rows.length);
  const depot = depotOf(rows, options, warnings);
  const headed = (isSame: (heading: string, name: string) => boolean) =>
    rows.map(({ name }) => others.find(({ heading }) => heading && isSame(playerName(heading), name)));
  const exact = headed((heading, name) => heading === name);
  const byName = headed((heading, name) => sameName(heading) === sameName(name)).map((alike, i) => exact[i] ?? alike);
  const matrix = isBare || (!header && isSquare(1)) ? list.frame.columns.slice(1) : byName;
  if (!matrix.includes(undefined) && new Set(matrix).size === rows.length)
    return { list, depot, sites: matrixIn(list, matrix as Column[], options), what: 'a matrix of distances' };
  return { list, depot, ...pointsIn(list, byName, options) };
}

/** The columns of longitude and latitude, if there is one of each. */
function globeIn(columns: readonly Column[]): Column[] | undefined {
  const [east, north] = ON_GLOBE.map(({ heading }) => columns.filter((column) => heading.test(column.heading)));
  return east.length === 1 && north.length === 1 && east[0] !== north[0] ? [...east, ...north] : undefined;
}

function holdPoints(columns: readonly Column[]): boolean {
  return columns.some(({ heading }) => AXES[0].test(heading)) || globeIn(columns) !== undefined;
}

function pointsIn(
  list: Listed,
  byName: readonly (Column | undefined)[],
  options: ListOptions,
): Omit<Plan, 'list' | 'depot'> {
  const { rows, names } = list;
  const { axes, isOnGlobe } = axesOf(list, byName);
  const cells = axes.flatMap(({ index }) => rows.map(({ cells, line }) => ({ text: cells[index] ?? '', line })));
  const numbers = numbersIn(list, cells, 'coordinate', options);
  for (const [k, { text, line }] of isOnGlobe ? cells.entries() : []) {
    const { noun, most } = ON_GLOBE[Math.floor(k / rows.length)];
    const { numerator, denominator } = numbers[k];
    // A letter would pass for a unit, and 74 W for 74 east.
    if (abs(numerator) <= most * denominator && !/[SWO]\W*$|^[SWO]/i.test(text)) continue;
    const remedy = `Write it in degrees from -${most} to ${most}, with a minus for south and west.`;
    throw new InputError(`${quote(text)} is no ${noun}. ${remedy}`, line);
  }
  const sites = rows.map(({ name, line }, i) => ({
    name,
    line,
    isOnGlobe,
    point: [numbers[i], numbers[rows.length + i]],
  }));
  const where = isOnGlobe
    ? `longitude and latitude in ${placeOf(...axes)}, distances in km`
    : `x and y in ${placeOf(...axes)}`;
  return { sites, axes, what: `places in ${placeOf(names)}, ${where}` };
}

function depotOf(places: readonly (Named & Partial<Row>)[], { depot }: ListOptions, warnings: string[]): string {
  if (depot !== undefined) return playerName(String(depot));
  const [first] = places;
  // A column such as `type` may say so too.
  const seemsDepot = ({ name, cells = [] }: (typeof places)[0]): boolean =>
    DEPOT.test(name) || cells.some((cell) => /^depot$/i.test(cell));
  const named = places.find(({ name }) => /^depot$/i.test(name)) ?? places.find(seemsDepot) ?? first;
  const doubt = `the first place, ${quote(first.name)}, is taken as the depot, and ${quote(named.name)} as a player. Say which is the depot with ${option('depot')}.`;
  if (named !== first && /^depot$/i.test(named.name)) throw new InputError(doubt, named.line);
  if (named !== first) warnings.push(doubt);
  return first.name;
}

/** The two columns of a list of links. Headings say so, or names that are in both and would be no list of places. */
function endsOf({ columns, labels, sample }: Frame): Column[] | undefined {
  const isMatrix = sample.length === 3 && sample.every(({ cells }, i) => isNothing(cells[i] ?? ''));
  const headsRows = columns[0].cells.every((name) => columns.some(({ heading }) => heading === name));
  if (labels?.holdsNames || isMatrix || headsRows) return undefined;
  const free = columns.filter((column) => column !== labels);
  const headed = free.filter(({ heading }) => headsEnd(heading));
  if (headed.length === 2) return SOURCE.test(headed[1].heading) ? headed.reverse() : headed;
  const [a, b] = free;
  if (free.length !== 3 || holdPoints(free)) return undefined;
  const isNoList = b.holdsNames || new Set(a.cells).size < sample.length || headBothEnds(a.heading, b.heading);
  const hasLoops = a.cells.some((name, i) => name === b.cells[i]);
  return isNoList && !hasLoops && (b.holdsNames || b.cells.some((name) => a.cells.includes(name))) ? [a, b] : undefined;
}

function linksIn(list: Listed, ends: readonly Column[], options: ListOptions): Plan {
  const { frame, rows, warnings } = list;
  const column = valueColumn(frame, ends, options, warnings);
  const { entries } = entriesIn(list, column, 'length', options);
  const links = rows.map(({ cells, line }, i) => ({
    ends: ends.map(({ index }) => playerName(cells[index] ?? '')),
    length: entries[i].amount,
    line,
  }));
  const met = links.flatMap(({ ends, line }) => ends.map((name) => ({ name, line })));
  const places = [...new Map(met.map((place) => [place.name, place])).values()];
  checkPlayers(places);
  checkPlaceCount(places.length);
  const depot = depotOf(places, options, warnings);
  const isRoot = options.game === 'tree' && places.some(({ name }) => name === depot);
  const sites = linkedSites(places, links, isRoot ? depot : undefined);
  return { list, depot, sites, what: `links between ${placeOf(...ends)}, lengths in ${placeOf(column)}` };
}

function isNothing(text: string): boolean {
  return meansNoPair(text) || /^(?:0[.,]0*(?:e\+00)?|inf(?:inity)?|∞)$/i.test(text);
}

function axesOf(
  { frame, rows, others, warnings }: Listed,
  byName: readonly (Column | undefined)[],
): { axes: readonly Column[]; isOnGlobe?: boolean } {
  // Without a header, three columns of numbers may as well be a matrix, or x, y and a demand.
  const [first] = frame.columns;
  if (!frame.header && others.length === 2 && (first.holdsNames || (first.countsRows && rows.length !== 3))) {
    warnings.push(
      'the columns have no headings, and were read as a name, x and y on a plane. That is wrong for latitudes and for links. To settle it, head them name, x and y, or name, latitude and longitude, or from, to and length.',
    );
    return { axes: others };
  }
  const axes = AXES.map((axis) => others.filter(({ heading }) => axis.test(heading)));
  const height = others.find(({ heading }) => HEIGHT.test(heading));
  if (height) {
    const remedy = 'Remove it, or give a matrix of distances.';
    throw new InputError(`distances are measured on a plane, which ${height.name} does not fit. ${remedy}`, frame.line);
  }
  const globe = globeIn(others);
  // `X (longitude)` is both, and holds degrees.
  const isPlane = axes.every((found) => found.length === 1 && !globe?.includes(found[0]));
  if (isPlane) return { axes: axes.flat() };
  if (globe) return { axes: globe, isOnGlobe: true };
  const lacking = byName.some(Boolean) ? rows[byName.indexOf(undefined)] : undefined;
  if (lacking) throw new InputError(`${quote(lacking.name)} has a row, but no column. ${SHAPES}`, lacking.line);
  throw new InputError(`these rows are no places. ${SHAPES}`, frame.line);
}

/** `columns` are in the order of the rows. If one triangle is blank or all zeros, the other holds both ways. */
function matrixIn(list: Listed, columns: readonly Column[], options: ListOptions): Site[] {
  const { frame, rows, others, warnings } = list;
  const stray = others.find(
    (column) => !columns.includes(column) && !DEMAND.test(column.heading) && column.cells.some(looksNumeric),
  );
  if (stray) throw new InputError(`${stray.name} has a column, but no row. ${SHAPES}`, frame.line);
  const cellAt = (from: number, to: number) => ({
    text: rows[from].cells[columns[to].index] ?? '',
    line: rows[from].line,
  });
  const isEmpty = (side: number): boolean =>
    rows.every((_, from) => rows.every((_, to) => Math.sign(to - from) !== side || isNothing(cellAt(from, to).text)));
  const empty = [1, -1].find(isEmpty);
  if (empty) warnings.push('half of the matrix is empty, so each distance counts both ways.');
  const cells = rows.flatMap((_, from) =>
    rows.map((_, to) => {
      const cell = Math.sign(to - from) === empty ? cellAt(to, from) : cellAt(from, to);
      return from === to && isNothing(cell.text) ? { ...cell, text: '0' } : cell;
    }),
  );
  const numbers = numbersIn(list, cells, 'distance', options);
  const free = numbers.findIndex(({ numerator }, k) => numerator === 0n && k % (rows.length + 1) !== 0);
  if (free >= 0) {
    const [from, to] = [Math.floor(free / rows.length), free % rows.length].map((i) => quote(rows[i].name));
    warnings.push(
      `the 0 from ${from} to ${to} was read as a way that is free. If there is none, write the length of the shortest way round.`,
    );
  }
  return rows.map(({ name, line }, i, { length }) => ({
    name,
    line,
    row: numbers.slice(i * length, (i + 1) * length),
  }));
}
