// Where an edge list's pairs begin: after any title, and after the header if there is one.
import { InputError } from '../errors.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { counted, quote } from '../text.ts';
import { headsValue, namesBothEnds, PLAYER, WEIGHT } from './headings.ts';
import { MOST_TITLE_ROWS, SAMPLE_SIZE } from './lines.ts';
import { looksNumeric } from './numbers.ts';
import { filled, type Row } from './rows.ts';
import type { Sequence } from './sequence.ts';

/** What stands in a weight column by mistake, but is no heading: `5x`, `?`, `#REF!`, `ca. 5`, `lots`. */
const BAD_WEIGHT = new RegExp(
  '^(?:[-+.,~<>]?\\d|(?:ca|about|approx)\\.? \\d|\\W*$|#[A-Z/0]+[!?]$|(?:#?n/?a|nan|null|none|inf|unknown|missing|' +
    'tb[acd]|todo|lots|a lot|many|much|some|few|plenty|zero|one|two|three|four|five|six|seven|eight|nine|ten)$)',
  'i',
);

/** A header is looked for among the players of so many rows. A full pass would delay the check of the limits. */
const MOST_SEARCHED = 100_000;

export interface Body {
  readonly header: Row | undefined;
  readonly pairs: Sequence<Row>;
  /** The first of the pairs. */
  readonly sample: readonly Row[];
  /** The number of columns. */
  readonly width: number;
}

type Verdict = 'header' | 'likely a header' | 'likely a pair' | 'pair';

/** `hasHeader` is what the user says, if anything. Whatever is skipped or assumed without proof gets a warning. */
export function findBody(rows: Sequence<Row>, hasHeader: boolean | undefined, warnings: string[]): Body {
  const opening = rows.take(SAMPLE_SIZE);
  opening.forEach(checkWidth);
  const width = usualWidth(opening);
  const verdicts: Verdict[] = [];
  const judge = (i: number): Verdict => {
    if (hasHeader !== undefined) return hasHeader ? 'header' : 'pair';
    verdicts[i] ??= verdictOn(opening[i], rows.skip(i + 1));
    return verdicts[i];
  };

  // Above a header, anything may be a title. Without a header, only a lone cell is.
  const top = opening.slice(0, MOST_TITLE_ROWS);
  const firstOfMany = top.findIndex((row) => filled(row) > 1);
  const firstOfWidth = top.findIndex((row) => filled(row) > 1 && row.cells.length === width);
  const start =
    [firstOfMany, top.findIndex(namesBothEnds), firstOfWidth].find(
      (i) => i >= 0 && (top[i].cells.length === width || namesBothEnds(top[i])) && judge(i).endsWith('header'),
    ) ?? Math.max(firstOfMany, 0);
  const verdict = judge(start);
  const header = verdict.endsWith('header') ? top[start] : undefined;

  const stray = top.slice(0, start).find((row) => couldBePair(row, width));
  if (stray) {
    const remedy = 'Put it below the header, with the same separator as the others, or start it with # to skip it.';
    throw new InputError(`this looks like a pair, but stands where a title would. ${remedy}`, stray.line);
  }
  if (start > (header ? firstOfMany : 0)) {
    warnings.push(`skipped ${counted(start, 'row')} above line ${top[start].line} as a title.`);
  }
  if (verdict.startsWith('likely')) {
    const { line, cells } = top[start];
    warnings.push(
      `line ${line} (${quote(cells.join(', '))}) was read as a ${header ? 'header' : 'pair'}. ` +
        'To settle that, give --header or --no-header.',
    );
  }
  if (header) return bodyUnder(header, rows.skip(start + 1));
  const pairs = rows.skip(start);
  return { header, pairs, sample: pairs.take(SAMPLE_SIZE), width };
}

export function checkWidth({ cells, line }: Row): void {
  if (cells.length > LIMITS.columns.most) throw pastLimit(LIMITS.columns, 'Put each pair on a line of its own.', line);
}

function bodyUnder(header: Row, rows: Sequence<Row>): Body {
  const { line, cells: headings } = header;
  // Joined files repeat their header. Two names alone are taken for that only if they are plainly headings.
  const mayRepeat = headings.length > 2 || namesBothEnds(header);
  const pairs = rows.filter(({ cells }) => !mayRepeat || headings.some((heading, i) => cells[i] !== heading));
  // R numbers its rows from 1 and pandas from 0, with no heading for that.
  const isNumbered = [1, 0].some((first) =>
    pairs.every(({ cells }, i) => cells.length === headings.length + 1 && cells[0] === String(first + i)),
  );
  const sample = pairs.take(SAMPLE_SIZE);
  const cells = isNumbered && sample.length > 1 ? ['', ...headings] : headings;
  return { header: { line, cells }, pairs, sample, width: cells.length };
}

function couldBePair(row: Row, width: number): boolean {
  if (width === 2 && filled(row) === 2) return true;
  const cells = row.cells.length === 1 ? row.cells[0].split(/[\t;|,]/) : row.cells;
  return cells.length > 2 && cells.length === width && cells.slice(2).some(looksNumeric);
}

/** The most common number of cells among the rows that have more than one. A tie goes to the width met last. */
function usualWidth(rows: readonly Row[]): number {
  const counts = new Map([[2, 0]]);
  let usual = 2;
  for (const row of rows) {
    if (filled(row) < 2) continue;
    const count = (counts.get(row.cells.length) ?? 0) + 1;
    if (count >= (counts.get(usual) as number)) usual = row.cells.length;
    counts.set(row.cells.length, count);
  }
  return usual;
}

function verdictOn(row: Row, below: Sequence<Row>): Verdict {
  const { cells } = row;
  const [a, b, ...rest] = cells;
  if (cells.length < 2) return 'pair';
  if (namesBothEnds(row) || (a === '' && !rest.some(looksNumeric))) return 'header';
  if (cells.some(looksNumeric)) return verdictWithNumbers(row, below);
  if (cells.some((cell) => WEIGHT.test(cell)) || (/^coalitions?$/i.test(a) && headsValue(b))) return 'header';

  // A first pair with a mistyped weight must not pass for a header.
  const isNamed = ({ cells: [u, v] }: Row): boolean => u === a || u === b || v === a || v === b;
  const last = below.find((next, i) => isNamed(next) || (rest.length > 0 && i === MOST_SEARCHED));
  const isNamedAgain = last !== undefined && isNamed(last);
  if (isNamedAgain || rest.some((cell) => cell !== '' && BAD_WEIGHT.test(cell))) return 'pair';

  const sample = below.take(SAMPLE_SIZE);
  if (sample.length === 0) return 'pair';
  if (sample.every((next) => next.cells.every(looksNumeric))) return 'header';
  const othersAlike = hasNamesLike(a, sample);
  if (PLAYER.test(a) && PLAYER.test(b) && !othersAlike) return 'header';
  if (rest.length > 0) return sample.some((next) => /\d/.test(next.cells.slice(2).join())) ? 'likely a header' : 'pair';
  return othersAlike ? 'pair' : 'likely a pair';
}

/** A row with numbers is a pair, apart from headings such as `0,1,2` or `rider,partner,2024`, and a line of counts. */
function verdictWithNumbers({ cells }: Row, below: Sequence<Row>): Verdict {
  const [a, b] = cells;
  const sample = below.take(SAMPLE_SIZE);
  if (sample.length === 0) return 'pair';
  const countsColumns = cells.every((cell, i) => cell === String(i));
  if (a === '' || (countsColumns && !sample.some((next) => next.cells.slice(0, 2).some(looksNumeric)))) {
    return 'likely a header';
  }
  if (PLAYER.test(a) && PLAYER.test(b) && !hasNamesLike(a, sample)) return 'likely a header';
  const countsGraph =
    cells.length === 2 &&
    below.every((next, i) => i < Number(b) && next.cells.slice(0, 2).every((name) => Number(name) <= Number(a))) &&
    b === String(below.count());
  return countsGraph ? 'likely a pair' : 'pair';
}

/** Whether other rows have names of the same pattern, as `node3` is for `node1`. */
function hasNamesLike(name: string, rows: readonly Row[]): boolean {
  const stem = (text: string): string => text.replace(/(?<!\d)\d+$|[ _]\w$/, '');
  return rows.some(({ cells }) => stem(cells[0]) === stem(name));
}
