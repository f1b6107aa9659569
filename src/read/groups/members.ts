// The names of the members in each row of a list of groups.
import { InputError } from '../../errors.ts';
import { counted, quote } from '../../text.ts';
import { YES } from '../frame/columns.ts';
import type { Frame } from '../frame/frame.ts';
import { censusOf, PROSE, partsOf, prefixOf, undressed, unwrapped, wordIn } from '../frame/spelling.ts';
import { MASK, TOTAL } from '../headings.ts';
import { looksNumeric } from '../numbers.ts';
import { playerName, type Row } from '../rows.ts';
import type { Place } from './places.ts';

/** Of these, the first that occurs is the one that joins. The later ones may then be parts of names. */
const JOINERS = ['+', '|', '\t', ';', ','];
const ANY_JOINER = /\s*(?:[+|;,&/]| and )\s*/;
/** How data frames write an empty seat. */
const NO_MEMBER = /^(?:#?N\/?A|<NA>|NaN|None|null|[-–—.]|-1)$/i;

/** By row. The empty coalition has no members. */
export function membersIn(frame: Frame, rows: Row[], { shape, columns }: Place, warnings: string[]): string[][] {
  if (shape === 'cells') {
    // A column with an empty seat turns the numbers in it into doubles.
    const seatsOf = ({ cells }: Row) => columns.map(({ index }) => (cells[index] ?? '').replace(/(?<=^-?\d+)\.0$/, ''));
    return seated(rows.map(seatsOf), rows, warnings);
  }
  if (shape === 'flags') {
    return rows.map(({ cells }) =>
      columns.flatMap(({ index, heading }) => (YES.test(cells[index] ?? '') ? playerName(heading) : [])),
    );
  }
  if (shape === 'ragged') {
    const lists = rows.map(({ cells }) => cells.slice(0, -1));
    const areBracketed = lists.some(([first = '']) => /^\w*[([{]/.test(first));
    if (!areBracketed) return checkedRagged(seated(lists, rows, warnings), rows);
    const labels = lists.map((cells) => cells.join(frame.grid.separator ?? '\t'));
    return spelt(labels, rows, warnings);
  }
  const [{ index, heading }] = columns;
  const labels = rows.map(({ cells }) => cells[index] ?? '');
  if (!MASK.test(heading) || !labels.every((label) => /^\d{1,100}$/.test(label))) return spelt(labels, rows, warnings);
  const isBinary = labels.length > 2 && labels.every((label) => /^[01]+$/.test(label));
  const bitsOf = (label: string): string[] => [...(isBinary ? label : BigInt(label).toString(2))].reverse();
  return labels.map((label) => bitsOf(label).flatMap((bit, i) => (bit === '1' ? String(i + 1) : [])));
}

/** Without the empty seats. A mark for one comes after all members. Among names, 0 is such a mark. */
function seated(seats: readonly string[][], rows: readonly Row[], warnings: string[]): string[][] {
  const areNumbered = seats.some((cells) => cells.some((cell) => /^[1-9]\d*$/.test(cell)));
  const isEmpty = (cell: string): boolean => cell === '' || NO_MEMBER.test(cell) || (cell === '0' && !areNumbered);
  const zeros = areNumbered ? seats.filter((cells) => cells.includes('0')) : [];
  if (zeros.length > 1 && zeros.every((cells) => cells.at(-1) === '0')) {
    warnings.push('0 was read as a player. If it stands for an empty seat, leave those cells blank.');
  }
  return seats.map((cells, i) => {
    const mark = cells
      .slice(0, cells.findLastIndex((cell) => !isEmpty(cell)) + 1)
      .find((cell) => cell !== '' && isEmpty(cell));
    if (mark === undefined) return cells.filter((cell) => !isEmpty(cell)).map(playerName);
    const remedy = 'Leave an empty seat blank. If it is a name, write each group in one cell, like Ann+Bo.';
    throw new InputError(`${quote(mark)} may be an empty seat or a player. ${remedy}`, rows[i].line);
  });
}

/** `Ann,Bo,2,5` has a decimal comma, and no player called 2. */
function checkedRagged(lists: string[][], rows: readonly Row[]): string[][] {
  const odd = lists.findIndex((names) => looksNumeric(names.at(-1) ?? '') && !names.every(looksNumeric));
  if (odd < 0) return lists;
  const remedy = 'Write each group in one cell, like Ann+Bo, and put a number with a comma in double quotes.';
  throw new InputError(`${quote(lists[odd].at(-1) ?? '')} may be a member or an amount. ${remedy}`, rows[odd].line);
}

function spelt(labels: readonly string[], rows: readonly Row[], warnings: string[]): string[][] {
  const prefix = prefixOf(labels);
  const inner = labels.map((label) => unwrapped(label, prefix));
  const occurs = (mark: string): boolean => inner.some((text) => text.includes(mark));
  const plain = JOINERS.find(occurs);
  const census = plain ? undefined : censusOf(labels);
  const joiner =
    plain === ',' && (occurs(' and ') || occurs(' & ')) ? PROSE : (plain ?? weakJoiner(inner, census?.joiner));
  const lists = inner.map((text, i) => {
    const names = partsOf(text, joiner).map((part) => playerName(undressed(part)));
    // Python ends a tuple of one with a comma, and NumPy pads with blanks.
    if (text !== '' && joiner === '+' && names.includes('')) {
      throw new InputError(`a name is missing in the group ${quote(text)}. Add it, or remove the +.`, rows[i].line);
    }
    return names.filter(Boolean);
  });
  const first = lists.findIndex(({ length }) => length > 1);
  if (census && !census.hasSingles && !census.isBracketed && first >= 0) {
    const reading = `was read as a group of ${counted(lists[first].length, 'player')}`;
    warnings.push(`${quote(labels[first])} (line ${rows[first].line}) ${reading}. If it is not, join members with +.`);
  }
  return lists;
}

/** `found` needs the fewest players. A short list may have more players than groups, and then a blank joins names that recur. */
function weakJoiner(labels: readonly string[], found: string | undefined): string | undefined {
  if (found === '') return /^(?:\p{Lu}*|\p{Ll}*|\d*)$/u.test(labels.join('')) ? found : undefined;
  if (found !== undefined) return found;
  const lists = [...new Set(labels)].map((label) => label.split(' '));
  const isCommon = lists[0].some((word) => lists.every((words) => words.includes(word)));
  return !isCommon && new Set(lists.flat()).size < lists.flat().length ? ' ' : undefined;
}

/** A name that is in no group with others may be no player's at all. */
export function checkNames(lists: readonly string[][], rows: readonly Row[], warnings: string[]): void {
  const known = new Set(lists.flat());
  const together = new Set(lists.filter(({ length }) => length > 1).flat());
  lists.forEach((names, i) => {
    const refusal = (message: string): InputError => new InputError(message, rows[i].line);
    for (const name of names) {
      const parts = name.split(ANY_JOINER);
      if (parts.length > 1 && parts.every((part) => known.has(part))) {
        throw refusal(`${quote(name)} would count as one player. Join the members of all groups with the same mark.`);
      }
      if (name.split(/[([{]/).length !== name.split(/[)\]}]/).length) {
        throw refusal(`the brackets in ${quote(name)} do not match. Write a group like [Ann, Bo] or Ann+Bo.`);
      }
      if (!together.has(name) && (TOTAL.test(name) || wordIn(name) === 'everybody')) {
        throw refusal(`${quote(name)} would count as one player. Write out its members, remove the row, or rename it.`);
      }
    }
    if (names.length === 1 && !together.has(names[0]) && wordIn(names[0])) names.pop();
  });
  const mayBeGroup = ([name = '', other]: readonly string[]): boolean =>
    other === undefined &&
    !together.has(name) &&
    ((ANY_JOINER.test(name) && name.split(ANY_JOINER).some((part) => known.has(part))) ||
      (name.includes(' ') && name.split(' ').every((part) => known.has(part))));
  const odd = lists.findIndex(mayBeGroup);
  const remedy = 'If it is a group, join its members as in the other rows.';
  if (odd >= 0) warnings.push(`line ${rows[odd].line}: ${quote(lists[odd][0])} was read as one player. ${remedy}`);
}
