// Tables with a column for each player, whose 1s mark the members of the row's coalition.
import { InputError } from '../../errors.ts';
import type { TableGame } from '../../game/table-game.ts';
import { checkTableSize } from '../../table/builder.ts';
import { quote } from '../../text.ts';
import { type Headed, listed, pick } from '../columns.ts';
import { BOOKKEEPING, headsValue, namesBothEnds } from '../headings.ts';
import { MOST_TITLE_ROWS, SAMPLE_SIZE } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { playerName, type Row, type Split } from '../rows.ts';
import { readListing } from './coalitions.ts';

const IN = /^(?:1(?:[.,]0+)?|true|yes|x)$/i;
const OUT = /^(?:0(?:[.,]0+)?|false|no|)$/i;

export interface Membership extends Split {
  readonly header: Row | undefined;
  readonly members: readonly Headed[];
  /** The columns that may hold the values. */
  readonly others: readonly Headed[];
  /** Whether the rows could be nothing else. */
  readonly isSure: boolean;
}

export function findMembership(sheet: Split, options: ReadOptions): Membership | undefined {
  const top = sheet.rows.take(MOST_TITLE_ROWS);
  const start = top.findIndex(({ cells }, i) => {
    const marks = cells.filter((cell) => IN.test(cell) || OUT.test(cell)).length;
    const countsColumns = i === 0 && cells.length > 3 && cells.every((cell, column) => cell === String(column));
    return marks >= 2 && marks >= cells.length - 3 && cells.some(looksNumeric) && !countsColumns;
  });
  if (start < 0) return undefined;
  const first = options.header && start === 0 ? 1 : start;
  const header = top[first - 1]?.cells.length > 2 ? top[first - 1] : undefined;
  if (header && namesBothEnds(header)) return undefined;
  const rows = sheet.rows.skip(first);
  const sample = rows.take(SAMPLE_SIZE);
  const all = (header ?? top[start]).cells.map((cell, index) => ({ index, heading: header ? cell : '' }));
  const free = all.filter(({ heading, index }) => !(header && index === 0 && (!heading || BOOKKEEPING.test(heading))));

  const isMarks = ({ index }: Headed): boolean =>
    sample.filter(({ cells }) => !IN.test(cells[index] ?? '') && !OUT.test(cells[index] ?? '')).length <=
    sample.length / 7;
  let others = free.filter((column) => headsValue(column.heading) && column.heading.length > 1);
  if (others.length === 0 || !free.every((column) => others.includes(column) || isMarks(column))) {
    others = free.filter((column) => others.includes(column) || !isMarks(column));
  }
  if (others.length === 0) others = free.slice(-1);
  const members = free.filter((column) => !others.includes(column));
  if (members.length < 2 || others.length > (header ? 3 : 1)) return undefined;

  const patterns = new Set(
    sample.map(({ cells }) => members.map(({ index }) => Number(IN.test(cells[index]))).join('')),
  );
  const isWhole = patterns.size - Number(patterns.has('0'.repeat(members.length))) === 2 ** members.length - 1;
  // Ones and zeros under names alone may as well be a graph's matrix.
  const hasValues = sample.length > 2 && (isWhole || headsValue(others[0].heading) || !isMarks(others[0]));
  const isPlain = header
    ? members.length > 2 && others.length === 1 && 4 * patterns.size >= 3 * sample.length && hasValues
    : members.length > 2 && (isWhole || patterns.size === SAMPLE_SIZE);
  const isSure = isPlain || (header !== undefined && isWhole && others.length === 1 && patterns.size === sample.length);
  return { separator: sheet.separator, rows, header, members, others, isSure };
}

export function readMembership(membership: Membership, options: ReadOptions, warnings: string[]): TableGame {
  const { separator, rows, header, members, others } = membership;
  checkTableSize(members.length, header?.line);
  const players = members.map(({ heading }, i) => (header ? playerName(heading) : String(i + 1)));
  const odd = players.find((name, i) => name === '' || players.indexOf(name) < i);
  if (odd !== undefined) {
    const cause = odd === '' ? 'a column has no name' : `two players are called ${quote(odd)}`;
    throw new InputError(`${cause}. Give each player's column a name of its own.`, header?.line);
  }
  if (options.weight === undefined && others.length > 1) {
    const message = `the value could be in any of the columns ${listed(others)}. Choose one with --weight.`;
    throw new InputError(message, header?.line);
  }
  const value = options.weight === undefined ? others[0] : pick(others, options.weight, '--weight');
  const width = Math.max(...[...members, ...others].map(({ index }) => index + 1));

  const coalitions: number[] = [];
  rows.each(({ cells, line }) => {
    if (cells.length > width) {
      const remedy = 'Put a number that contains the separator in double quotes.';
      throw new InputError(`there are ${cells.length} cells where ${width} are expected. ${remedy}`, line);
    }
    let coalition = 0;
    members.forEach(({ index }, player) => {
      const mark = cells[index] ?? '';
      if (mark === '1' || (mark !== '0' && IN.test(mark))) coalition |= 1 << player;
      else if (mark !== '0' && !OUT.test(mark)) {
        throw new InputError(
          `${quote(mark)} stands under ${quote(players[player])}. Write 1 for a member, or 0.`,
          line,
        );
      }
    });
    coalitions.push(coalition);
  });
  const valueIn = ({ cells }: Row): string => cells[value.index] ?? '';
  return readListing({ players, separator, rows, coalitions, valueIn }, options, warnings);
}
