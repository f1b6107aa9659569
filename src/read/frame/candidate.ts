// Whether one of the first rows is a header or data, judged by its words and by the rows below it.
import {
  HEADS_NAMES,
  headsAmount,
  headsCoalitions,
  headsLabels,
  headsList,
  headsValue,
  isHeading,
  MADE_UP,
  namesBothEnds,
  stemOf,
  WEIGHT,
  YEAR,
} from '../headings.ts';
import { looksNumeric } from '../numbers.ts';
import { filled, type Grid, type Row } from '../rows.ts';
import { countsUp, endsInNumber, FEW, isEntry, isFlag, isMostly } from './columns.ts';

/** What stands among numbers by mistake, but is no heading: `5x`, `?`, `#REF!`, `ca. 5`, `lots`. */
export const BAD_NUMBER = new RegExp(
  '^(?:[-+.,~<>]?\\d|(?:ca|about|approx)\\.? \\d|[^\\p{L}\\p{Sc}%]*$|#[A-Z/0]+[!?]$|(?:#?n/?a|nan|null|none|inf|unknown|missing|' +
    'tb[acd]|todo|lots|a lot|many|much|some|few|plenty|zero|one|two|three|four|five|six|seven|eight|nine|ten)$)',
  'iu',
);
/** Headings that pass for numbers: `1000 €`, `$000`, or the season `19/20`. */
const SCALE = /^(?![\d., ]+$)\D*(?:1[., ]?)?000\D*$|^\d\d\/\d\d$/;
const AROUND_MEMBERS = /\s*[+|,;&(){}[\]'"]\s*/;
/** A name is looked for in so many rows. A full pass would delay the check of the limits. */
const MOST_SEARCHED = 100_000;

export interface Hints {
  /** What the user says, if anything. */
  readonly header?: boolean | undefined;
  /** For a file beside the game's: whether a cell names one of its players. */
  readonly isKnown?: ((cell: string) => boolean) | undefined;
  /** Whether each row is one player or place. */
  readonly isList?: boolean | undefined;
  /** The column that the user names. */
  readonly weight?: string | number | undefined;
}

type Verdict = 'header' | 'likely a header' | 'likely data' | 'data';

function isValue(cell: string): boolean {
  return looksNumeric(cell) || /^(?:true|false)$/i.test(cell);
}

/** One of the first rows, as it compares with those below it. Little of this is needed for most files. */
export class Candidate {
  readonly below: readonly Row[];
  private readonly known: { verdict?: Verdict; valued?: Row[]; labelsRows?: boolean; overValues?: boolean[] } = {};

  constructor(
    readonly row: Row,
    readonly place: number,
    opening: readonly Row[],
    readonly grid: Grid,
    private readonly hints: Hints,
  ) {
    this.below = opening.slice(place + 1);
  }

  get verdict(): Verdict {
    this.known.verdict ??= this.verdictInList(this.hasValue ? this.verdictWithValues() : this.verdictOnWords());
    return this.known.verdict;
  }

  get hasValue(): boolean {
    return this.row.cells.some(isValue);
  }

  get hasValuesBelow(): boolean {
    return this.valued.length > 0;
  }

  /** Whether its words make it a header wherever it stands. */
  get isPlain(): boolean {
    const { cells } = this.row;
    if (namesBothEnds(cells)) return true;
    const endsInValue = cells.length === 2 && headsValue(cells[1]) && this.overValues.includes(cells[1]);
    const hasWord = endsInValue || cells.some((cell) => headsCoalitions(cell) || WEIGHT.test(cell));
    return hasWord && !this.hasValue && (this.hasValuesBelow || this.below.length === 0 || cells.length > 2);
  }

  /** Between blanks, a title falls into more words than there are columns. */
  get isSentence(): boolean {
    const { below, grid, row } = this;
    return grid.separator === ' ' && below.length > 0 && below.every(({ cells }) => cells.length < row.cells.length);
  }

  /** Above a file's known players, words that are none of them are no row of it. */
  get isKnownTitle(): boolean {
    return this.hints.isKnown !== undefined && this.verdict === 'likely data';
  }

  /** With a blank corner, if R or pandas left that out. */
  get headings(): readonly string[] {
    return this.labelsRows ? ['', ...this.row.cells] : this.row.cells;
  }

  /** Whether the rows below have one more cell, and it is their label. */
  get labelsRows(): boolean {
    this.known.labelsRows ??= this.lacksCorner();
    return this.known.labelsRows;
  }

  /** Its filled cells above columns of numbers or flags. */
  get overValues(): string[] {
    return this.headings.filter((cell, i) => cell !== '' && this.isOverValues[i]);
  }

  /** Its other filled cells. */
  get names(): string[] {
    return this.headings.filter((cell, i) => cell !== '' && !this.isOverValues[i]);
  }

  couldBeData(width: number): boolean {
    const { row, hints } = this;
    const cells = row.cells.length === 1 ? row.cells[0].split(/[\t;|,]/).map((cell) => cell.trim()) : row.cells;
    if (cells.length < 2) return false;
    if (hints.isKnown) return cells.length === width && cells.some(hints.isKnown);
    if (width === 2 && filled(row) === 2 && !this.hasValuesBelow) return true;
    if (cells.length === width && cells.slice(2).some(looksNumeric)) return true;
    const members = cells[0].split(AROUND_MEMBERS).filter(Boolean);
    return looksNumeric(cells[cells.length - 1]) && members.length > 0 && members.every((name) => this.isMember(name));
  }

  /** The first rows below that have a number or a truth value. */
  private get valued(): Row[] {
    this.known.valued ??= this.below.slice(0, FEW).filter(({ cells }) => cells.some(isValue));
    return this.known.valued;
  }

  /** By heading. Where rows differ in length, as with one member in each cell, a value ends each. */
  private get isOverValues(): boolean[] {
    this.known.overValues ??= this.headings.map((_, i) => {
      const rows = this.valued.slice(0, i < FEW ? FEW : 3);
      const column = rows.map(({ cells }) => cells[i]).filter(Boolean);
      const ending = rows.filter(({ cells }) => cells.length === i + 1).map(({ cells }) => cells[i]);
      const isUnused = i > 0 && column.length === 0 && rows.length > 0 && this.below.every(({ cells }) => !cells[i]);
      return isMostly(column, isEntry) || isUnused || (i > 0 && isMostly(ending, looksNumeric));
    });
    return this.known.overValues;
  }

  private lacksCorner(): boolean {
    const { below, grid } = this;
    const { cells } = this.row;
    const longer = below.filter((row) => row.cells.length > cells.length);
    if (cells[0] === '' || longer.length === 0 || longer.some((row) => row.cells.length > cells.length + 1))
      return false;
    const labels = below.map((row) => row.cells[0]);
    const isEven = longer.length === below.length;
    if (isEven && grid.quotesRowNumbers) return true;
    const isCounting = countsUp(cells) && (cells.length > 2 || !below[0].cells.every(looksNumeric));
    if (cells.every(isValue) && !isCounting) return false;
    if (isEven && (below.length > 1 || isCounting || MADE_UP.test(cells[0])) && countsUp(labels)) return true;
    // The rows of a frame keep their numbers when it is sorted or filtered.
    const isName = (cell = ''): boolean => !looksNumeric(cell);
    const areNumbers = new Set(labels).size === labels.length && labels.every((label) => /^\d+$/.test(label));
    if (isEven && areNumbers && grid.separator === '\t' && cells.length > 2 && below.length > 2) {
      if (below.every(({ cells: [, a, b] }) => (isName(a) && isName(b)) || (isFlag(a) && isFlag(b)))) return true;
    }

    // Names beside nothing but numbers, as in a matrix. A decimal comma makes rows longer too.
    if (labels.some(isEntry) || (cells.some(isValue) && !isCounting) || (isHeading(cells[0]) && cells.length > 1))
      return false;
    const holdsEntries = below.slice(0, FEW).every((row) => row.cells.slice(1, FEW).every(isEntry));
    const isTriangle = below.every((row, i) => i === 0 || row.cells.length > below[i - 1].cells.length);
    return holdsEntries && (2 * longer.length > below.length || isTriangle || cells[0] === labels[0]);
  }

  /** A list's amounts may be headed by a year, or by a unit such as `1000 €`. Its label tells that from an amount. */
  private verdictInList(usual: Verdict): Verdict {
    const { hints, below, row } = this;
    if (!hints.isList || below.length === 0) return usual;
    const numbers = row.cells.filter((cell) => isValue(cell) || YEAR.test(cell));
    const label = row.cells.find((cell) => !numbers.includes(cell));
    const isNamed = label === '' || HEADS_NAMES.test(label ?? '');
    // Below another header, `State,pending` is a player.
    const leads = isNamed && (this.place === 0 || label === 'name');
    const isWord = (cell: string): boolean => headsAmount(cell) || (leads && !BAD_NUMBER.test(cell));
    if (numbers.length === 0) return this.overValues.some(isWord) ? 'header' : usual;
    const amounts = below.slice(0, FEW).flatMap(({ cells }) => cells.filter(isValue));
    const isScale = (cell: string): boolean => SCALE.test(cell) && amounts.every((text) => /^[\d.,]+$/.test(text));
    const areYears = numbers.every((cell) => YEAR.test(cell));
    if (!(areYears || numbers.every(isScale)) || amounts.every((cell) => YEAR.test(cell))) return usual;
    const isChosen = numbers.includes(`${hints.weight}`) || (hints.weight !== undefined && numbers.length > 1);
    const isPeriod = numbers.some((cell) => !isValue(cell) || (/^\d{4}\//.test(cell) && !amounts.join().includes('/')));
    if (areYears && label !== undefined && (isNamed || isChosen || isPeriod)) return 'header';
    // A round 2000 among its like is an amount.
    const isRound = /^\d\d[05]0$/.test(numbers[0]) && amounts.some((cell) => /\d[., ]?\d{3}/.test(cell));
    if (usual !== 'data') return usual;
    const isHeaded = isNamed || headsList(label ?? '') || headsAmount(label ?? '');
    if (isRound) return isHeaded ? 'likely data' : 'data';
    return isHeaded && numbers.length === 1 ? 'likely a header' : 'likely data';
  }

  private verdictOnWords(): Verdict {
    const { cells } = this.row;
    const { isKnown } = this.hints;
    const { names, overValues, below } = this;
    if (isKnown && names.some(isKnown) && !cells.every(isHeading)) return 'data';
    if (this.isPlain || this.headings[0] === '' || overValues.some(headsValue)) return 'header';
    if (cells.length === 2 && WEIGHT.test(cells[1]) && !this.isNamedAgain(FEW)) return 'header';
    if (this.headsRows()) return 'header';
    // A first row with a mistyped number must not pass for a header.
    const isMistyped = overValues.length > 0 && overValues.every((cell) => BAD_NUMBER.test(cell));
    const hasAmount = names.length > 0 && cells.slice(2).some((cell) => /^\d/.test(cell)) && !overValues[1];
    if (below.length === 0 || isMistyped || hasAmount) return 'data';
    if (names.length === 0 || (overValues.length > 1 && names.length === 1 && headsLabels(names[0]))) return 'header';
    if (this.isNamedAgain(below.length)) return 'data';
    const isAlike = this.hasNamesLike(names[0]);
    if (names.length > 1 && names.slice(0, 2).every(headsLabels) && !isAlike) return 'header';
    if (overValues.length === 0 && isAlike) return 'data';
    if (this.isNamedAgain(MOST_SEARCHED)) return 'data';
    const isAboveDigits = cells.length > 2 && below.some((row) => /\d/.test(row.cells.slice(2, FEW).join()));
    if (overValues.length > 0 || isAboveDigits || isKnown) return 'likely a header';
    return cells.length > 2 || this.hasValuesBelow ? 'data' : 'likely data';
  }

  /** A row with numbers is data, apart from headings such as `0,1,2` or `rider,partner,2024`, and a line of counts. */
  private verdictWithValues(): Verdict {
    const { headings, below, names, overValues } = this;
    if (namesBothEnds(headings)) return 'header';
    if (below.length === 0 || names.some((name) => !isValue(name) && this.hints.isKnown?.(name))) return 'data';
    const words = headings.filter((cell) => !isEntry(cell));
    const misplaced = overValues.filter((cell) => !isEntry(cell) && !BAD_NUMBER.test(cell) && !this.isMember(cell));
    const headsValues = misplaced.some((word) => (word.length > 1 || names.length === 0) && headsValue(word));
    if (headsValues && words.length >= names.length) return 'header';

    const firsts = below.map(({ cells }) => cells[0]);
    if (headings[0] === '' && 5 * firsts.filter(Boolean).length > 4 * firsts.length) {
      const lacksName = names.some((name) => !isValue(name) && !headsLabels(name));
      return lacksName || (headings.length === 2 && headings[1] !== '0') ? 'data' : 'header';
    }
    const isOverFlags = (_: string, i: number): boolean =>
      below.every(({ cells }) => isFlag(cells[i] ?? '')) && below.some(({ cells }) => cells[i]);
    const isCounting = countsUp(headings);
    if (misplaced.length > 0 || (isCounting && headings.length > 3)) {
      const overFlags = headings.slice(0, FEW).filter(isOverFlags);
      if (overFlags.length > 1 && !overFlags.every(isFlag)) return 'header';
    }
    if (isCounting) return this.verdictOnCounting();
    if (words[0] === headings[0] && this.headsRows()) return 'header';
    const isMet = (word: string): boolean => below.some(({ cells }) => cells.some((cell) => cell.includes(word)));
    const isLabel = (word: string): boolean => headsLabels(word) && !this.hasNamesLike(word) && !isMet(word);
    const labels = words.filter((word, i) => i === 0 || !misplaced.includes(word));
    if (words[0] === headings[0] && labels.length >= names.length && labels.every(isLabel)) return 'likely a header';
    return this.countsGraph() ? 'likely data' : 'data';
  }

  /** Whether its cells after the corner are the names of the rows below, as in a graph's matrix. */
  private headsRows(): boolean {
    const { below, headings } = this;
    return below.length > 1 && below.every(({ cells }, i) => cells[0] === headings[i + 1]);
  }

  /** pandas heads its columns `0,1,2`, which is a pair too. */
  private verdictOnCounting(): Verdict {
    const { headings, below } = this;
    const column = (i: number): string[] => below.map(({ cells }) => cells[i] ?? '');
    const hasEmptyDiagonal = below.every(({ cells }, i) => !Number(cells[i]));
    if (hasEmptyDiagonal && below.length >= Math.min(headings.length, FEW) && below.length <= headings.length) {
      if (headings.length > 3 || (this.hints.isList && below.length === 3)) return 'header';
      if (headings.length === 3 && below[0].cells[0] === '0') return 'likely data';
    }
    if (headings[0] !== '0') return 'data';
    // Beside a game, a player is listed once.
    if (this.hints.isKnown) {
      const isListed = this.grid.rows.skip(this.place + 1).some(({ cells }) => cells[0] === '0');
      return this.hints.isKnown('0') && !isListed ? 'data' : 'header';
    }
    const headsNames = (name: string, i: number): boolean =>
      column(i).includes(name)
        ? column(i).some((cell) => /\d\s*[+|]\s*\d/.test(cell))
        : !column(i).some(looksNumeric) && column(i).some(Boolean) && !this.isMember(name);
    if (headings.slice(0, FEW).some(headsNames)) return 'header';
    const last = column(headings.length - 1);
    const hasPairAgain = below.some(({ cells: [u, v, weight] }) => u === '0' && v === '1' && weight !== '2');
    if (headings.length === 3 && hasPairAgain) return 'likely a header';
    if (last.every((cell) => cell.includes('.')) && last.some((cell) => cell.endsWith('.0'))) return 'likely a header';
    return this.grid.separator === ',' && headings.length > 2 ? 'likely data' : 'data';
  }

  /** `5 3` above three pairs of the nodes 1 to 5. */
  private countsGraph(): boolean {
    const [nodes, edges] = this.row.cells.map(Number);
    if (this.row.cells.length !== 2) return false;
    const rows = this.grid.rows.skip(this.place + 1);
    const isEdge = ({ cells }: Row, i: number): boolean => i < edges && cells.slice(0, 2).every((id) => +id <= nodes);
    return rows.every(isEdge) && edges === rows.count();
  }

  private isMember(name: string): boolean {
    const has = (label: string): boolean => label.split(AROUND_MEMBERS).includes(name);
    return this.below.some((row) => row.cells.slice(0, Math.min(3, row.cells.length - +endsInNumber(row))).some(has));
  }

  /** Whether one of its names is also in one of the next rows, but not in a repeated header. */
  private isNamedAgain(count: number): boolean {
    const names = new Set(this.names.slice(0, 2));
    const own = this.row.cells;
    const has = ({ cells }: Row): boolean =>
      cells.some((cell) => names.has(cell)) && (own.length < 3 || own.some((cell, i) => cell !== cells[i]));
    if (count <= this.below.length) return this.below.slice(0, count).some(has);
    const last = this.grid.rows.skip(this.place + 1).find((row, i) => has(row) || (i + 1) * own.length >= 3 * count);
    return last !== undefined && has(last);
  }

  /** As `node3` is like `node1`. */
  private hasNamesLike(name: string): boolean {
    const column = this.headings.indexOf(name);
    return this.below.some(({ cells }) => stemOf(cells[column] ?? '') === stemOf(name));
  }
}
