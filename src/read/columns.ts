// Which columns of an edge list hold the two players, and which the weight.
import { InputError } from '../errors.ts';
import { quote } from '../text.ts';
import type { Body } from './header.ts';
import { BOOKKEEPING, headsPlayers, MENTIONS_WEIGHT, PLAYER, SOURCE, TARGET, WEIGHT } from './headings.ts';
import { looksNumeric } from './numbers.ts';
import type { ReadOptions } from './options.ts';

export interface Columns {
  readonly ends: readonly [number, number];
  /** Undefined when every pair has weight 1. */
  readonly weight: number | undefined;
}

export interface Headed {
  readonly index: number;
  /** Empty if there is none. */
  readonly heading: string;
}

interface Column extends Headed {
  /** The cells of the first rows, without the empty ones. */
  readonly sample: readonly string[];
  /** This may take a pass over the whole file. */
  readonly isEmpty: () => boolean;
}

export function findColumns(body: Body, options: ReadOptions, warnings: string[]): Columns {
  const { header, pairs, width } = body;
  const { line } = header ?? body.sample[0];
  let used: Set<number> | undefined;
  const usedColumns = (): Set<number> => (used ??= columnsInUse(pairs));
  const all = Array.from({ length: width }, (_, index): Column => {
    const sample = body.sample.flatMap(({ cells }) => cells[index] || []);
    const isEmpty = (): boolean => sample.length === 0 && !usedColumns().has(index);
    return { index, heading: header?.cells[index] ?? '', sample, isEmpty };
  });

  const chosenWeight =
    options.weight === undefined || options.weight === 'none' ? undefined : pick(all, options.weight, '--weight');
  const isRowIndex = ({ index, heading }: Column): boolean => header !== undefined && index === 0 && heading === '';
  const free = all.filter((column) => column !== chosenWeight && !isRowIndex(column));
  const named = options.columns?.map((choice) => pick(all, choice, '--columns')) ?? headedEnds(free, line);
  const ends = named ?? leadingEnds(free);
  if (new Set(ends).size < 2 || ends.includes(chosenWeight as Column)) {
    const remedy = 'Each row needs two names, and may have a weight: Ann,Bo,5.';
    throw new InputError(`there are no two columns of players. ${remedy}`, line);
  }

  const others = free.filter((column) => !ends.includes(column) && !BOOKKEEPING.test(column.heading));
  const weight = options.weight === undefined ? findWeight(others, body) : chosenWeight;
  const unused = others.filter((column) => column !== weight && !column.isEmpty());
  if (!named) checkNoRivals(ends, unused, weight, line);

  if (options.weight === undefined && !weight && width > 2) {
    warnings.push('no column holds weights, so every pair counts as 1. To choose a column, give --weight.');
  } else if (options.weight === undefined && weight?.heading && !MENTIONS_WEIGHT.test(weight.heading)) {
    warnings.push(`the column ${nameOf(weight)} was read as each pair's gain. To settle that, give --weight.`);
  }
  return { ends: [ends[0].index, ends[1].index], weight: weight?.index };
}

function columnsInUse(rows: Body['pairs']): Set<number> {
  const used = new Set<number>();
  rows.each(({ cells }) => {
    for (let index = 0; index < cells.length; index++) if (cells[index] !== '') used.add(index);
  });
  return used;
}

/** The column that the user names by its heading, or by its number from 1. */
export function pick<Kind extends Headed>(all: readonly Kind[], choice: string | number, option: string): Kind {
  const wanted = String(choice);
  const headed = typeof choice === 'string' ? all.filter(({ heading }) => heading !== '') : [];
  const column =
    headed.find(({ heading }) => heading === wanted) ??
    headed.find(({ heading }) => heading.toLowerCase() === wanted.toLowerCase()) ??
    all.find(({ index }) => String(index + 1) === wanted);
  if (column) return column;
  throw new InputError(`there is no column ${quote(wanted)}. For ${option}, choose from ${listed(all)}.`);
}

/** The players' columns, if their headings say so. */
function headedEnds(free: readonly Column[], line: number): Column[] | undefined {
  const plain = free.filter(({ heading }) => headsPlayers(heading) && !BOOKKEEPING.test(heading));
  const directed = plain.filter(({ heading }) => SOURCE.test(heading) || TARGET.test(heading));
  const people = plain.filter(({ heading }) => PLAYER.test(heading));
  if (directed.length === 2 && people.length < 2) return directed;
  if (plain.length > 2) throw whichPlayers(plain, line);
  if (plain.length === 2) return plain;
  // An `id` is a row's number, unless it stands beside another, as in `id,partner_id`.
  const ids = free.filter(({ heading }) => PLAYER.test(heading) && /id$/i.test(heading));
  return ids.length === 2 ? ids : undefined;
}

function leadingEnds(free: readonly Column[]): Column[] {
  const possible = free.filter(({ heading }) => !WEIGHT.test(heading));
  const plain = possible.filter(({ heading }) => !BOOKKEEPING.test(heading));
  return (plain.length >= 2 ? plain : possible).slice(0, 2);
}

/** The first two columns are the players only if no unused column has as good a claim, as in `1,Ann,Bo,5`. */
function checkNoRivals(ends: Column[], unused: readonly Column[], weight: Column | undefined, line: number): void {
  const [first, second] = ends.map(isNumeric);
  const rivals = unused.filter((column) => {
    if (!weight) return first !== second;
    const followsWeight = weight.index > ends[1].index && column.index > weight.index;
    return !followsWeight && !(isNumeric(column) && !first && !second);
  });
  if (rivals.length > 0) throw whichPlayers([...ends, ...rivals], line);
}

function findWeight(candidates: readonly Column[], { header, pairs, sample: [first] }: Body): Column | undefined {
  const used = candidates.filter(({ heading, isEmpty }) => WEIGHT.test(heading) || !isEmpty());
  const plausible = used.filter(({ heading, sample }) => MENTIONS_WEIGHT.test(heading) || sample.some(looksNumeric));
  const called = plausible.filter(({ heading }) => heading.toLowerCase() === 'weight');
  if (called.length === 1) return called[0];
  if (plausible.length === 1 || used.length === 0) return plausible[0];

  if (plausible.length === 0) {
    const { index } = used[0];
    const { cells, line } = pairs.find((row) => Boolean(row.cells[index])) ?? first;
    const remedy = 'Write it like 12, 2.5 or 1/3, or give --weight none to count every pair as 1.';
    throw new InputError(`the weight ${quote(cells[index])} is not a number. ${remedy}`, line);
  }
  const isAllNumbers = plausible.length === candidates.length && first.cells.every(looksNumeric);
  const otherwise = isAllNumbers ? ' For a matrix give --format matrix, and for a bare vector --order.' : '';
  const message = `the weight could be in any of the columns ${listed(plausible)}. Choose one with --weight.${otherwise}`;
  throw new InputError(message, (header ?? first).line);
}

function isNumeric({ sample }: Column): boolean {
  return sample.every(looksNumeric);
}

function whichPlayers(columns: readonly Column[], line: number): InputError {
  const remedy = 'Name them by heading or number, as in --columns 2,3.';
  return new InputError(`the players could be in any two of the columns ${listed(columns)}. ${remedy}`, line);
}

function nameOf({ heading, index }: Headed): string {
  return heading ? quote(heading) : String(index + 1);
}

export function listed(columns: readonly Headed[]): string {
  return columns.slice(0, 8).map(nameOf).join(', ') + (columns.length > 8 ? ', ...' : '');
}
