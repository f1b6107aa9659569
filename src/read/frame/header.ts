// Where the body begins: below any title, and below the header if there is one. It is the same for every layout.
import { InputError } from '../../errors.ts';
import { headsLabels, headsList, headsValue, WEIGHT } from '../headings.ts';
import { MOST_TITLE_ROWS } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import { filled, type Grid, type Row } from '../rows.ts';
import { BAD_NUMBER, Candidate, type Hints } from './candidate.ts';

export interface Top {
  readonly title: readonly Row[];
  /** With one heading for each cell of a row. */
  readonly header: Row | undefined;
  /** The number of rows above the body. */
  readonly start: number;
  /** The row that may as well be a header as not. */
  readonly doubtful?: Row | undefined;
  /** The refusal of a title that may be a row of the game. */
  readonly fault?: InputError | undefined;
}

/** `opening` holds the first rows of the grid. */
export function findTop(grid: Grid, opening: readonly Row[], hints: Hints): Top {
  if (grid.hasHeader !== undefined) {
    return { title: [], header: grid.hasHeader ? opening[0] : undefined, start: Number(grid.hasHeader) };
  }
  const width = usualWidth(opening);
  const top = opening.slice(0, MOST_TITLE_ROWS).map((row, i) => new Candidate(row, i, opening, grid, hints));
  const wide = top.filter(({ row }) => filled(row) > 1 || (width === 2 && row.cells.length === 2));
  const fits = ({ headings }: Candidate): boolean => headings.length >= width;
  const doubtIn = (candidate: Candidate | undefined): Row | undefined =>
    hints.header === undefined && candidate?.verdict.startsWith('likely') ? candidate.row : undefined;

  const found = hints.header === undefined ? bestHeader(wide, width, hints) : undefined;
  const stated = hints.header ? (wide.find(({ isPlain }) => isPlain) ?? wide.find(fits) ?? wide[0]) : undefined;
  const header = found ?? stated;
  const first = header ?? wide.find((next) => !(next.isSentence && next.verdict.endsWith('header')));
  if (!first) {
    // A single column starts with its first number.
    const start = top.find(({ hasValue }) => hasValue)?.place || (hints.header && hints.isList ? 1 : 0);
    const doubtful = start === 0 && hints.isList ? doubtIn(top[0]) : undefined;
    return { title: opening.slice(0, Math.max(start - 1, 0)), header: opening[start - 1], start, doubtful };
  }

  const above = top.slice(0, first.place);
  const fault = faultInTitle(above, first, width);
  const doubtful = doubtIn(first);
  const title = above.map(({ row }) => row);
  if (header) {
    let start = header.place + 1;
    while (continuesHeader(top[start], header)) start++;
    return { title, header: merged(header, above.at(-1)), start, doubtful, fault };
  }
  // R leaves a named vector's names without a heading.
  const last = above.at(-1);
  if (last?.labelsRows && hints.header === undefined && !looksNumeric(first.row.cells[0])) {
    return { title: title.slice(0, -1), header: merged(last, undefined), start: first.place, fault };
  }
  return { title, header: undefined, start: first.place, doubtful, fault };
}

/** The most common number of cells among the rows that have more than one. A tie goes to the width met last. */
export function usualWidth(rows: readonly Row[]): number {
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

/** The rows that may be headers, up to the first that surely belongs to the body. */
function* leadOf(wide: readonly Candidate[], width: number, isList = false): Iterable<Candidate> {
  let previous: Candidate | undefined;
  for (const next of wide) {
    if (previous?.verdict === 'header' && previous.headings.length >= width) {
      // A list's year may stand in the lower of two rows, of which one has no label.
      const isYear = isList && next.verdict === 'header' && [previous, next].some(({ headings }) => headings[0] === '');
      const isBody = next.hasValue && !isYear && !next.row.cells.some((cell) => WEIGHT.test(cell));
      const isComplete = !previous.headings.includes('', 1) && (isBody || continuesHeader(next, previous));
      if (isComplete || next.place > previous.place + 1 || !next.hasValuesBelow) return;
    }
    if (next.verdict.endsWith('header')) yield next;
    else if (previous?.verdict === 'header' || (next.row.cells.length === width && !next.isKnownTitle)) return;
    previous = next;
  }
}

/** Of two header rows the lower counts, and so does one without gaps. Plain headings are found below any title. */
function bestHeader(wide: readonly Candidate[], width: number, { isList }: Hints): Candidate | undefined {
  // Spanning all columns counts most, then being sure. A gap marks the upper of two rows.
  const merit = ({ verdict, headings }: Candidate): number =>
    (headings.length >= width ? 8 : 0) +
    (verdict === 'header' ? 6 : Number(headings.length === width)) -
    (headings.includes('', 1) ? 10 : 0);
  let best: Candidate | undefined;
  for (const next of leadOf(wide, width, isList)) {
    const wins =
      !best || merit(next) > merit(best) || (merit(next) === merit(best) && (isList || next.verdict === 'header'));
    if (wins && !next.isSentence) best = next;
  }
  if (best?.verdict === 'header') return best;
  return wide.find((next) => next.isPlain && !next.isSentence && next.place >= (best?.place ?? 0)) ?? best;
}

/** A heading that spans two rows is in the upper one. */
function merged({ row, headings, place }: Candidate, upper: Candidate | undefined): Row {
  const spans = upper?.place === place - 1 && upper.row.cells.includes('', 1) && filled(upper.row) > 1;
  if (!spans || upper.hasValue) return { line: row.line, cells: headings };
  const length = Math.max(headings.length, upper.row.cells.length);
  const cells = Array.from({ length }, (_, i) => headings[i] || (i > 0 && upper.row.cells[i]) || '');
  return { line: row.line, cells };
}

/** A row of units, `v(S)` alone, or the name that pandas gives to the labels of the rows. */
function continuesHeader(next: Candidate | undefined, { headings }: Candidate): boolean {
  if (!next?.hasValuesBelow || next.hasValue) return false;
  const [first = '', ...rest] = next.row.cells;
  const isPrintedColumn = next.grid.separator === ' ' && headings.length === 2;
  if (rest.length === 0 && /^\p{L}\(\w\)$/u.test(first) && headings.some(headsValue)) return true;
  const isLabel = headsLabels(first) || headsList(first) || isPrintedColumn;
  if (rest.length === 0) return headings[0] === '' && isLabel && !headings.includes(first);
  const isUnit = (cell: string): boolean => /^(?:\(.+\)|\[.+\]|)$/.test(cell);
  const hasNoName = first === '' && next.names.length === 0 && (filled(next.row) === 1 || rest.includes(''));
  const hasDashes = first === '-' && next.names.every((name) => name === '-') && next.overValues.length > 0;
  const isMistyped = next.overValues.some((cell) => BAD_NUMBER.test(cell));
  return (hasNoName || hasDashes || next.row.cells.every(isUnit)) && !isMistyped;
}

/** No row of the game may be lost as a title. */
function faultInTitle(above: readonly Candidate[], first: Candidate, width: number): InputError | undefined {
  const withDigits = above.filter(({ row }) => /\d/.test(row.cells.join()));
  const isMost = withDigits.length > 2 && withDigits.length > first.below.length + 1 && !first.isPlain;
  const stray = isMost ? withDigits[0] : above.find((candidate) => candidate.couldBeData(width));
  if (!stray) return undefined;
  const remedy = 'Put it below the header, with the same separator as the others, or start it with # to skip it.';
  return new InputError(`this looks like a row of the game, but stands where a title would. ${remedy}`, stray.row.line);
}
