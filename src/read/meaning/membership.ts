// Tables with a column for each player, whose 1s mark the members of the row's coalition.
import { InputError } from '../../errors.ts';
import type { TableGame } from '../../games/table/game.ts';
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
const MOST_COLUMNS = 100;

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
    const marks = cells.filter(isMark).length;
    const countsColumns = i === 0 && cells.length > 3 && cells.every((cell, column) => cell === String(column));
    const isHeader = countsColumns || cells.some(headsValue);
    return marks >= 2 && marks >= cells.length - 3 && cells.some(looksNumeric) && !isHeader;
  });
  if (start < 0) return undefined;
  const first = options.header && start === 0 ? 1 : start;
  const header = top[first - 1]?.cells.length > 2 ? top[first - 1] : undefined;
  // A row of so many cells is a matrix's, and sorting its columns would take long.
  if ((header && namesBothEnds(header)) || (header ?? top[start]).cells.length > MOST_COLUMNS) return undefined;
  const rows = sheet.rows.skip(first);
  const sample = rows.take(SAMPLE_SIZE);
  const all = (header ?? top[start]).cells.map((cell, index) => ({ index, heading: header ? cell : '' }));
  const { members, others } = sortColumns(all, sample, header !== undefined);
  if (members.length < 2 || others.length === 0 || others.length > (header ? 3 : 1)) return undefined;
  const found = { separator: sheet.separator, rows, header, members, others };
  return { ...found, isSure: leavesNoDoubt(found, sample) };
}

/** Whether a column holds marks, apart from a few typing errors. */
function holdsMarks({ index }: Headed, sample: readonly Row[]): boolean {
  return 7 * sample.filter(({ cells }) => !isMark(cells[index] ?? '')).length <= sample.length;
}

function isMark(cell: string): boolean {
  return IN.test(cell) || OUT.test(cell);
}

/** Columns of notes, and one that numbers the rows, are neither players nor values. */
function sortColumns(
  all: readonly Headed[],
  sample: readonly Row[],
  hasHeader: boolean,
): Pick<Membership, 'members' | 'others'> {
  const isIndex = ({ heading, index }: Headed): boolean =>
    hasHeader && index === 0 && (!heading || BOOKKEEPING.test(heading));
  const isNotes = ({ index }: Headed): boolean => {
    const texts = sample.flatMap(({ cells }) => cells[index] || []);
    return hasHeader && texts.length > 0 && !texts.some((text) => isMark(text) || looksNumeric(text));
  };
  const free = all.filter((column) => !isIndex(column) && !isNotes(column));
  const isValue = (column: Headed): boolean =>
    (column.heading.length > 1 && headsValue(column.heading)) || !holdsMarks(column, sample);
  // In a voting game the values are ones and zeros too.
  const others = free.some(isValue) ? free.filter(isValue) : free.slice(-1);
  return { members: free.filter((column) => !others.includes(column)), others };
}

function leavesNoDoubt({ header, members, others }: Omit<Membership, 'isSure'>, sample: readonly Row[]): boolean {
  const patterns = new Set(
    sample.map(({ cells }) => members.map(({ index }) => Number(IN.test(cells[index]))).join('')),
  );
  const isWhole = patterns.size - Number(patterns.has('0'.repeat(members.length))) === 2 ** members.length - 1;
  if (!header) return members.length > 2 && (isWhole || patterns.size === SAMPLE_SIZE);
  if (members.length === 2) {
    // Three columns are an edge list too, whose first pair would be the header here.
    const [{ heading, index }] = others;
    const isHeaded = headsValue(heading) || (index > members[1].index && !looksNumeric(heading));
    return isWhole && others.length === 1 && isHeaded && patterns.size === sample.length;
  }
  // Ones and zeros under names alone may as well be a graph's matrix.
  const hasValues = isWhole || headsValue(others[0].heading) || !holdsMarks(others[0], sample);
  return hasValues && 4 * patterns.size >= 3 * sample.length && sample.length > 2;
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
  const width = header?.cells.length ?? members.length + 1;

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
