// Tours in the format of Reinelt's TSPLIB 95, which CVRPLIB uses too.
import { valueOfGame } from '../../base/arguments.ts';
import { readAs } from '../../base/reading.ts';
import { InputError } from '../../errors.ts';
import { type Fraction, fraction, toNumber, ZERO } from '../../exact/fraction.ts';
import { parseFraction } from '../../exact/parse.ts';
import type { Game } from '../../games/kinds.ts';
import { checkPlaceCount } from '../../games/places.ts';
import { tourGameOf } from '../../games/tour/game.ts';
import { treeGameOf } from '../../games/tree/game.ts';
import { LIMITS } from '../../limits.ts';
import { option } from '../../mention.ts';
import { counted, listed, quote } from '../../text.ts';
import { type Cell, linesOf } from '../lines.ts';
import type { ListOptions } from './listed.ts';

/** Any other, such as a time window or a fixed edge, would make it another game. */
const KEYWORD =
  /^(?:NAME|COMMENT|TYPE|DIMENSION|CAPACITY|VEHICLES|EDGE_WEIGHT_(?:TYPE|FORMAT)|(?:NODE_COORD|DISPLAY_DATA)_TYPE|(?:NODE_COORD|DISPLAY_DATA|EDGE_WEIGHT|DEMAND|DEPOT)_SECTION)$/;
const TRIANGLE = /^(UPPER|LOWER)(_DIAG)?_(ROW|COL)$/;

/** The format defines its distances in doubles, and rounds them. */
type Metric = (from: readonly number[], to: readonly number[]) => number;
const gaps: (...ends: Parameters<Metric>) => number[] = (from, to) => from.map((x, axis) => Math.abs(x - to[axis]));
const squared: Metric = (from, to) => gaps(from, to).reduce((total, gap) => total + gap * gap, 0);
const nint = (x: number): number => Math.floor(x + 0.5);
const euclidean: Metric = (from, to) => nint(Math.sqrt(squared(from, to)));
const manhattan: Metric = (from, to) => nint(gaps(from, to).reduce((total, gap) => total + gap));
const maximum: Metric = (from, to) => nint(Math.max(...gaps(from, to)));
// biome-ignore lint/suspicious/noApproximativeNumericConstant: the format's own value, which its distances depend on
const PI = 3.141592;
/** From DDD.MM. The format's text rounds the degrees, but its published optima need them cut off. */
const radians = (x: number): number => (PI * (Math.trunc(x) + (5 * (x - Math.trunc(x))) / 3)) / 180;

const METRICS: Readonly<Record<string, Metric>> = {
  EUC_2D: euclidean,
  EUC_3D: euclidean,
  MAN_2D: manhattan,
  MAN_3D: manhattan,
  MAX_2D: maximum,
  MAX_3D: maximum,
  CEIL_2D: (from, to) => Math.ceil(Math.sqrt(squared(from, to))),
  ATT: (from, to) => Math.ceil(Math.sqrt(squared(from, to) / 10)),
  GEO(from, to) {
    const [[north, east], [toNorth, toEast]] = [from.map(radians), to.map(radians)];
    const [q1, q2, q3] = [east - toEast, north - toNorth, north + toNorth].map(Math.cos);
    return Math.trunc(6378.388 * Math.acos(Math.min(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), 1)) + 1);
  },
};

/** The keywords of a file, each with its value, and each section with its lines. */
class Parts {
  private readonly found = new Map<string, Cell & { rows: Cell[] }>();

  constructor(whole: string) {
    let rows: Cell[] | undefined;
    linesOf(whole).each(({ text, line }) => {
      const [, word, value] = /^\s*([A-Z][A-Z_]+)\s*:?\s*(.*)/.exec(text.trimEnd()) ?? [];
      if (word === 'EOF') return true;
      if (!word && rows) return void rows.push({ text, line });
      if (!word)
        throw new InputError(`${quote(text.trim())} is no line of a TSPLIB file. Write it as KEYWORD : value.`, line);
      if (!KEYWORD.test(word)) {
        const remedy = 'Remove it, or let your own router give the costs, as a function game.';
        throw new InputError(
          `${quote(word)} cannot be heeded: a tour has only distances and a capacity. ${remedy}`,
          line,
        );
      }
      if (this.found.has(word) && word !== 'COMMENT') throw new InputError(`${word} stands twice. Remove one.`, line);
      if (word === 'DIMENSION') checkPlaceCount(Number.parseInt(value, 10) || 0, line);
      rows = word.endsWith('_SECTION') ? [{ text: value, line }].filter(({ text }) => text) : undefined;
      this.found.set(word, { text: value, line, rows: rows ?? [] });
    });
  }

  has(word: string): boolean {
    return this.found.has(word);
  }

  get(word: string): Cell & { rows: Cell[] } {
    const part = this.found.get(word);
    if (!part) throw new InputError(`this TSPLIB file lacks its ${word}. Add it.`);
    return part;
  }

  /** A keyword's value, up to any remark. */
  choice(word: string, isKnown: (value: string) => boolean, known: readonly string[]): string {
    const { text, line } = this.get(word);
    const [value] = text.split(/\s/);
    if (isKnown(value)) return value;
    throw new InputError(`the ${word} ${quote(text)} cannot be read. It may be ${listed(known, 'or')}.`, line);
  }

  get size(): number {
    return Number(this.choice('DIMENSION', (value) => /^[1-9]\d*$/.test(value), ['a number of places']));
  }

  /** By place, from a section whose lines have its number and then so many more. */
  byPlace(word: string, count: number): { numbers: Fraction[]; line: number }[] {
    const { rows, line } = this.get(word);
    const entries = new Array(this.size).fill(undefined);
    for (const row of rows) {
      const [first, ...numbers] = numbersOf(row);
      const place = toNumber(first) - 1;
      if (numbers.length !== count || !(place in entries) || entries[place]) {
        const shape = `a place from 1 to ${entries.length} that is not listed yet, and ${counted(count, 'number')}`;
        throw new InputError(`expected ${shape}.`, row.line);
      }
      entries[place] = { numbers, line: row.line };
    }
    if (rows.length === entries.length) return entries;
    throw new InputError(`the ${word} lacks the place ${entries.indexOf(undefined) + 1}. Add it.`, line);
  }
}

function numbersOf({ text, line }: Cell): Fraction[] {
  return Array.from(text.match(/\S+/g) ?? [''], (word) => {
    const number = parseFraction(word, LIMITS.digits.most, line);
    if (number && Math.abs(Number(word)) < 1e100) return number;
    throw new InputError(`${quote(word)} is no number that TSPLIB allows. Write it like 12 or 2.5.`, line);
  });
}

export async function readTsplib(text: string, options: ListOptions, warnings: string[]): Promise<Game> {
  const stray = (['header', 'decimal', 'digits'] as const).find((name) => options[name] !== undefined);
  if (stray) throw new InputError(`${option(stray)} has no meaning for a TSPLIB file. Leave it out.`);
  const parts = new Parts(text);
  const oneOf = (word: string, known: string[]): string => parts.choice(word, (value) => known.includes(value), known);
  const type = parts.has('TYPE') ? oneOf('TYPE', ['TSP', 'ATSP', 'CVRP', 'ACVRP']) : 'TSP';
  const weights = oneOf('EDGE_WEIGHT_TYPE', ['EXPLICIT', ...Object.keys(METRICS)]);
  const metric = METRICS[weights];
  const shown = ['DISPLAY_DATA_SECTION', 'NODE_COORD_SECTION'].find((word) => parts.has(word));
  const isSpace =
    weights.endsWith('3D') ||
    (parts.has('NODE_COORD_TYPE') && !metric && /^THREE/.test(parts.get('NODE_COORD_TYPE').text));
  const pointsIn = (word: string): Fraction[][] =>
    parts.byPlace(word, isSpace && word === 'NODE_COORD_SECTION' ? 3 : 2).map(({ numbers }) => numbers);
  const rows = metric ? measured(pointsIn('NODE_COORD_SECTION'), metric, warnings) : matrixOf(parts);
  const isOnGlobe = weights === 'GEO' && shown === 'NODE_COORD_SECTION';
  const points = shown ? pointsIn(shown).map(([x, y]) => (isOnGlobe ? [y, x] : [x, y])) : undefined;
  const sites = rows.map((row, i) => ({ name: String(i + 1), row, point: points?.[i], isOnGlobe }));
  const depot = options.depot ?? depotOf(parts);
  const told = (game: Game, more = ''): Game =>
    readAs(game, { line: `a TSPLIB file, with ${weights} distances${more}; the depot is ${quote(String(depot))}` });

  if (options.game === 'tree') return told(treeGameOf(sites, depot, warnings));
  if (parts.has('VEHICLES')) warnings.push('VEHICLES is not heeded: a coalition may make any number of trips.');
  const hasLoads = type.endsWith('VRP') || parts.has('CAPACITY') || parts.has('DEMAND_SECTION');
  if (!hasLoads && options.capacity === undefined) return told(await tourGameOf(sites, depot, undefined, warnings));
  const demands = parts
    .byPlace('DEMAND_SECTION', 1)
    .map(({ numbers: [amount], line }, i) => ({ name: String(i + 1), amount, line }));
  const given = options.capacity ?? parts.get('CAPACITY').text;
  const capacity = valueOfGame(given, options.capacity === undefined ? 'CAPACITY' : option('capacity'));
  return told(await tourGameOf(sites, depot, { capacity, demands }, warnings), ` and a capacity of ${given}`);
}

function measured(points: readonly Fraction[][], metric: Metric, warnings: string[]): Fraction[][] {
  const doubles = points.map((point) => point.map(toNumber));
  const rows = doubles.map((from) => doubles.map((to) => (from === to ? 0 : metric(from, to))));
  if (rows.some((row, i) => row.some((distance, j) => distance === 0 && squared(doubles[i], doubles[j]) > 0)))
    warnings.push(
      'TSPLIB rounds distances to whole numbers, and so some places are 0 apart. Scale the coordinates up.',
    );
  return rows.map((row) => row.map((distance) => fraction(BigInt(distance))));
}

/** The diagonal counts as 0, whatever stands there. One triangle by columns is the other by rows. */
function matrixOf(parts: Parts): Fraction[][] {
  const isKnown = (value: string): boolean => value === 'FULL_MATRIX' || TRIANGLE.test(value);
  const format = parts.choice('EDGE_WEIGHT_FORMAT', isKnown, ['FULL_MATRIX', 'a triangle such as LOWER_DIAG_ROW']);
  const [, half, diagonal, order] = TRIANGLE.exec(format) ?? [];
  const side = (half === 'UPPER') === (order === 'ROW') ? 1 : -1;
  const places = [...new Array(parts.size).keys()];
  const cells = places.flatMap((i) =>
    places.filter((j) => !half || (i === j ? diagonal : Math.sign(j - i) === side)).map((j) => [i, j]),
  );
  const { rows, line } = parts.get('EDGE_WEIGHT_SECTION');
  const numbers = rows.flatMap(numbersOf);
  if (numbers.length !== cells.length) {
    const wanted = `${format} for ${counted(places.length, 'place')} has ${cells.length}`;
    throw new InputError(
      `the section has ${counted(numbers.length, 'distance')}, but ${wanted}. Correct either.`,
      line,
    );
  }
  const matrix = places.map(() => places.map(() => ZERO));
  cells.forEach(([i, j], k) => {
    if (i !== j) matrix[i][j] = numbers[k];
    if (half) matrix[j][i] = matrix[i][j];
  });
  return matrix;
}

function depotOf(parts: Parts): string {
  if (!parts.has('DEPOT_SECTION')) return '1';
  const { rows, line } = parts.get('DEPOT_SECTION');
  const depots = rows
    .flatMap(numbersOf)
    .map(toNumber)
    .filter((place) => place !== -1);
  if (depots.length === 1) return String(depots[0]);
  throw new InputError(`there are ${counted(depots.length, 'depot')}. Choose one with ${option('depot')}.`, line);
}
