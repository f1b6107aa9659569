// A list of groups, each with its gain or its cost.

import { InputError } from '../../errors.ts';
import type { GroupGame } from '../../games/groups/game.ts';
import { GroupList } from '../../games/groups/group-list.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { option } from '../../mention.ts';
import { placeOf, readFrom } from '../frame/account.ts';
import { endsInNumber } from '../frame/columns.ts';
import { checkWidth, commentWarnings } from '../frame/frame.ts';
import { checkHeader, listFrame } from '../frame/list.ts';
import { endsInSum, sumWarning } from '../frame/totals.ts';
import { costWarnings } from '../headings.ts';
import { valueColumn } from '../meaning/listing.ts';
import { numberReader, sizeOf } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import type { Grid } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import { checkNames, membersIn } from './members.ts';
import { findPlace } from './places.ts';

const EXAMPLE = 'Write rows such as Ann+Bo+Cy,12.';

export async function readGroups(grid: Grid, options: ReadOptions, warnings: string[]): Promise<GroupGame> {
  if (options.weight === 'none')
    throw new InputError(`each group needs an amount. Name their column with ${option('weight')}.`);
  const frame = listFrame(grid, options);
  if (frame.rows.count() > LIMITS.groups.most) throw pastLimit(LIMITS.groups, 'Leave out those that gain least.');
  const rows = frame.rows.take(Infinity);
  if (rows.length === 0) throw new InputError(`the file has no groups. ${EXAMPLE}`, frame.line);
  checkHeader(frame, options);
  const place = findPlace(frame, rows, options);
  if (place.shape !== 'ragged') for (const row of rows) checkWidth(row, frame.width);
  const lists = membersIn(frame, rows, place, warnings);
  checkNames(lists, rows, warnings);
  if (lists.every(({ length }) => length < 2)) {
    throw new InputError(`no row was found to have two members or more. Join them with +. ${EXAMPLE}`, frame.line);
  }
  const known = new Set(lists.flat());
  checkHeader(frame, options, (label) => [label, ...label.split(/[^\p{L}\d_.-]+/u)].some((word) => known.has(word)));

  const column = place.shape === 'ragged' ? undefined : valueColumn(frame, place.columns, options, warnings);
  if (column && place.columns.includes(column)) {
    const remedy = `Check ${option('columns')} and ${option('weight')}.`;
    throw new InputError(`the column ${column.name} cannot hold both members and amounts. ${remedy}`);
  }
  // Decimal commas make each row one cell longer than the header, like the row labels that R writes.
  const numeric = frame.columns.filter(({ holdsNumbers }) => holdsNumbers);
  if (place.columns[0] === frame.labels && frame.labels && numeric.length > 1 && options.weight === undefined) {
    const remedy = `Put a number with a comma in double quotes, or choose one with ${option('weight')}.`;
    throw new InputError(`the groups have no heading, and several numbers follow them. ${remedy}`, frame.line);
  }
  const noun = options.cost ? 'cost' : 'gain';
  const amounts = rows.map(({ cells, line }) => ({ text: cells.at(column?.index ?? -1) ?? '', line }));
  const read = numberReader(Sequence.of(amounts), { ...options, noun, separator: frame.grid.separator, warnings });
  const list = new GroupList('line', options, warnings);
  amounts.forEach(({ text, line }, row) => {
    const amount = read(text, line);
    const members = lists[row].map((name) => list.player(name, line));
    if (members.length > 0 || amount.numerator !== 0n) list.add(members, amount, line);
  });
  const [name, partner] = lists[lists.length - 1];
  const isStranger = name && !partner && !lists.slice(0, -1).some((names) => names.includes(name));
  if (isStranger && endsInSum(amounts.map(({ text }) => sizeOf(text, read.decimal))))
    warnings.push(sumWarning(name, rows.at(-1)?.line));
  const unread = frame.columns.find((one) => one.holdsNames && !one.isBookkeeping && !place.columns.includes(one));
  if (unread && column && !options.columns) {
    const remedy = 'If it names a member, such as a driver, add that name to each group.';
    warnings.push(`the column ${unread.name} was not read. ${remedy}`);
  }
  warnings.push(...frame.warnings, ...commentWarnings(frame, endsInNumber, 'group'));
  warnings.push(...costWarnings(column?.heading ?? frame.header?.cells.at(-1) ?? '', options.cost, grid.isCost));
  const places = column ? [placeOf(...place.columns), placeOf(column)] : ['the first cells', 'the last'];
  return readFrom(frame, await list.build(), `groups in ${places[0]}, ${noun}s in ${places[1]}`, read);
}
