// What all tables share once their coalitions are known: the column of the values, and the game.

import { InputError } from '../../errors.ts';
import { type ListedValue, partialGame } from '../../games/dear/partial.ts';
import type { Game } from '../../games/kinds.ts';
import { lookalikeWarnings } from '../../games/lookalikes.ts';
import { CoalitionList } from '../../games/table/coalition-list.ts';
import { TableGame } from '../../games/table/game.ts';
import { LIMITS, type Limit } from '../../limits.ts';
import { option } from '../../mention.ts';
import { AS_MASKS, asMet, type Numbering } from '../../table/coalition.ts';
import { readFrom } from '../frame/account.ts';
import { type Column, isFlag, listed, pick, whichAmounts } from '../frame/columns.ts';
import { commentWarnings, type Frame } from '../frame/frame.ts';
import { costWarnings, headsCost, headsValue, SIZE } from '../headings.ts';
import type { Cell } from '../lines.ts';
import { looksNumeric, numberReader } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import type { Row } from '../rows.ts';

export const A_TABLE = ['a table of coalitions', option('format', 'table')] as const;
/** In place of a coalition, for a row that says something else. */
export const SKIPPED = -1;

/** As spreadsheets, R, pandas and Julia write no value. */
const UNKNOWN = /^(?:|NA|NaN|nan|missing|\?)$/;
const WINS = /^(?:y(?:es)?|true|w(?:ins?|inning|on)?|pass(?:es)?|wahr|ja|oui|vrai|s[ií]|[x✓✔])$/i;
const LOSES = /^(?:n(?:o|on|ein|ee)?|false|l(?:os(?:es?|ing|s|t))?|fails?|falsch|faux|[✗✘])$/i;
const PLAIN_VALUE = /^(?:value|exact|v|v\(\w\))$/i;

/** A table that may lack coalitions can have more players. */
export function numberingFor({ missing }: ReadOptions): { numbering: Numbering; limit: Limit } {
  return missing === 'ignore'
    ? { numbering: asMet(), limit: LIMITS.listedPlayers }
    : { numbering: AS_MASKS, limit: LIMITS.tablePlayers };
}

export interface Listing {
  readonly frame: Frame;
  readonly players: readonly string[];
  /** By row: its coalition. */
  readonly coalitions: readonly number[];
  readonly numbering: Numbering;
  /** Where the coalitions and the values stand, in words. */
  readonly places: readonly [string, string];
  /** That of the values, which may be empty. */
  readonly heading: string;
  readonly valueIn: (row: Row) => string;
}

/** The column that the user names, or the only one of numbers, or the only one whose heading speaks of a value. */
export function valueColumn(frame: Frame, taken: readonly Column[], options: ReadOptions, warnings: string[]): Column {
  const { weight, cost } = options;
  const { columns, labels, header } = frame;
  if (weight !== undefined) return pick(columns, weight, option('weight'));
  const isIndex = (column: Column): boolean =>
    column.isBookkeeping ||
    (columns.length > taken.length + 1 && (column === labels || (!header && column.countsRows)));
  const holdsValues = ({ heading, cells, holdsNames, holdsNumbers }: Column): boolean =>
    heading
      ? cells.some(looksNumeric) || (headsValue(heading) && !holdsNames && columns.length === 2)
      : holdsNumbers && 2 * cells.length > frame.sample.length;
  const others = columns.filter((column) => !taken.includes(column));
  const numeric = others.filter((column) => !isIndex(column) && holdsValues(column));
  const narrowings = [
    (): boolean => true,
    // `nucleon table` writes each number as `exact` and as `value`.
    (heading: string): boolean => heading === 'exact',
    headsValue,
    (heading: string): boolean => cost === true && headsCost(heading),
    (heading: string): boolean => !SIZE.test(heading),
  ];
  const choices = narrowings.map((keeps) => numeric.filter(({ heading }) => keeps(heading)));
  // Crosses, or a few words such as Yes and No, may say who wins.
  const saysWho = ({ cells }: Column): boolean =>
    cells.every(isFlag) ||
    cells.some((cell) => cell.length > 1 && WINS.test(cell)) ||
    (cells.length === frame.sample.length && cells.length > 2 && new Set(cells).size === 2);
  const verdicts = others.filter((column) => column.holdsNames && saysWho(column));
  const [value] = (numeric.length > 0 ? choices : [verdicts]).find(({ length }) => length === 1) ?? [];
  // `value per member` speaks of a value too.
  const rivals = [...numeric, ...verdicts].filter((column) => column !== value && !SIZE.test(column.heading));
  const isPlain = PLAIN_VALUE.test(value?.heading ?? '') && !rivals.some(({ heading }) => /\bwin/i.test(heading));
  if (value && rivals.length > 0 && !isPlain) {
    const remedy = `To settle that, give ${option('weight')}.`;
    warnings.push(`the values were read from ${value.name}, not from ${listed(rivals)}. ${remedy}`);
  }
  if (value) return value;
  if (numeric.length > 0) throw whichAmounts('value', `columns ${listed(numeric)}`, frame.line);
  throw new InputError('no column holds values. Write a number beside each coalition.', frame.line);
}

export function readListing(listing: Listing, options: ReadOptions, warnings: string[]): Game {
  const { frame, players, coalitions, heading } = listing;
  const { cost, missing } = options;
  const words = frame.sample.map(listing.valueIn);
  const has = (kind: RegExp): boolean => words.some((word) => kind.test(word));
  // Where the chosen column has no word for losing, a blank is one.
  const loses = options.weight !== undefined && has(WINS) && !has(LOSES) ? /^-?$/ : LOSES;
  const areVerdicts = words.every((word) => WINS.test(word) || loses.test(word)) && (has(loses) || !has(/^x$/i));
  const spelt = (text: string): string => (!areVerdicts ? text : WINS.test(text) ? '1' : text.replace(loses, '0'));
  const values = frame.rows.map((row) => ({ text: spelt(listing.valueIn(row)), line: row.line }));
  // Where coalitions may be missing, so may the values of those that are listed.
  const hasValue = ({ text }: Cell): boolean => missing !== 'ignore' || !UNKNOWN.test(text);
  const style = { ...options, noun: 'value', separator: frame.grid.separator, warnings };
  const read = numberReader(missing === 'ignore' ? values.filter(hasValue) : values, style);
  const list = missing === 'ignore' ? undefined : new CoalitionList(players, 'line');
  const entries: ListedValue[] = [];
  const skipped: string[] = [];
  let row = 0;
  values.each((cell) => {
    const [coalition, { text, line }] = [coalitions[row++], cell];
    if (coalition === SKIPPED && skipped.length < 3) skipped.push(`line ${line} is no coalition`);
    if (coalition === SKIPPED || !hasValue(cell)) return;
    if (list) list.add(coalition, read(text, line), line);
    else entries.push({ members: listing.numbering.membersOf(coalition), value: read(text, line), place: line });
  });

  const doubts = costWarnings(heading, cost, frame.grid.isCost);
  const table = list?.build(missing, cost || doubts.length > 0);
  warnings.push(...commentWarnings(frame), ...doubts, ...(list?.warnings ?? []), ...lookalikeWarnings(players));
  const game = table
    ? new TableGame({ players, cost, warnings }, table)
    : partialGame({ players, cost, warnings }, entries, 'line');
  const [noun, [labels, amounts]] = [cost ? 'costs' : 'values', listing.places];
  const what = frame.grid.isKeyed ? `coalitions with their ${noun}` : `coalitions in ${labels}, ${noun} in ${amounts}`;
  return readFrom(frame, game, [what, ...skipped].join('; '), read);
}
