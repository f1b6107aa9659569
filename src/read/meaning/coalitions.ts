// Tables with one row for each coalition.
import { InputError } from '../../errors.ts';
import { lookalikeWarnings } from '../../games/lookalikes.ts';
import { CoalitionList } from '../../games/table/coalition-list.ts';
import { makeTableGame, type TableGame } from '../../games/table/game.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { counted, quote } from '../../text.ts';
import { listed, pick } from '../columns.ts';
import { BOOKKEEPING, headsValue } from '../headings.ts';
import { looksNumeric, numberReader } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { playerName, type Row } from '../rows.ts';
import type { Sequence } from '../sequence.ts';
import { type Layout, labelOf } from './layout.ts';
import { partsOf, undressed } from './spelling.ts';

/** A table whose players are known. */
export interface Listing {
  readonly players: readonly string[];
  readonly separator: string;
  readonly rows: Sequence<Row>;
  /** By row: its coalition, in which player i is bit i. */
  readonly coalitions: readonly number[];
  readonly valueIn: (row: Row) => string;
}

export function readCoalitions(layout: Layout | undefined, options: ReadOptions, warnings: string[]): TableGame {
  const remedy = 'Write a coalition and its value in each row, as in A+B,5.';
  if (!layout || layout.sample.length === 0) throw new InputError(`there are no coalitions with values. ${remedy}`);
  const { joiner } = layout.spelling;
  if (joiner === undefined && layout.spelling.players.size > 1) {
    throw new InputError(`no coalition has more than one member. ${remedy}`, layout.sample[0].line);
  }

  const roster = new Roster(joiner);
  const header = layout.above.at(-1);
  const rows = layout.rows.filter(({ cells }) => !header?.cells.every((heading, i) => heading === cells[i]));
  const coalitions: number[] = [];
  const zero = writesNobodyAsZero(layout) ? '0' : '';
  rows.each((row) => {
    const label = labelOf(row, layout);
    coalitions.push(label === zero ? 0 : roster.coalitionOf(label, row.line));
  });
  checkAbove(layout, roster, warnings);
  const listing = { ...layout, players: roster.players, rows, coalitions, valueIn: valueCell(layout, options) };
  if (!options.missing) checkStrangers(listing);
  return readListing(listing, options, warnings);
}

export function readListing(listing: Listing, options: ReadOptions, warnings: string[]): TableGame {
  const { players, separator, coalitions } = listing;
  const values = listing.rows.map((row) => ({ text: listing.valueIn(row), line: row.line }));
  const read = numberReader(values, { noun: 'value', decimal: options.decimal, separator });
  const list = new CoalitionList(players, 'line');
  let row = 0;
  values.each(({ text, line }) => list.add(coalitions[row++], read(text, line), line));
  const table = list.build(options.missing);
  return makeTableGame({ players, table, cost: options.cost, warnings: [...warnings, ...lookalikeWarnings(players)] });
}

/** The players, in the order in which they are met. */
class Roster {
  readonly players: string[] = [];
  /** By the text of a member, as it is written: its bit, or 0 for none. */
  private readonly bits = new Map<string, number>();

  constructor(private readonly joiner: string | undefined) {}

  coalitionOf(label: string, line: number): number {
    let coalition = 0;
    for (const part of partsOf(label, this.joiner)) {
      const bit = this.bits.get(part) ?? this.meet(part, line);
      if (coalition & bit) {
        throw new InputError(`${quote(undressed(part))} is twice in the coalition ${quote(label)}. Remove one.`, line);
      }
      coalition |= bit;
    }
    return coalition;
  }

  knowsAll(label: string): boolean {
    return label !== '' && partsOf(label, this.joiner).every((part) => this.players.includes(undressed(part)));
  }

  private meet(part: string, line: number): number {
    const name = playerName(undressed(part));
    if (name !== '' && !this.players.includes(name) && this.players.push(name) > LIMITS.tablePlayers.most) {
      const remedy = `${quote(name)} is one too many. Check how the names are spelt, or merge some players.`;
      throw pastLimit(LIMITS.tablePlayers, remedy, line);
    }
    const bit = name === '' ? 0 : 1 << this.players.indexOf(name);
    this.bits.set(part, bit);
    return bit;
  }
}

/** Whether the coalition 0 is the empty one: its value is 0, and no player 0 joins anybody. */
function writesNobodyAsZero({ sample, spelling: { coalitions } }: Layout): boolean {
  const rows = sample.filter((_, i) => coalitions[i].includes('0'));
  return rows.length === 1 && sample.length > 1 && rows[0].cells.every((cell) => Number(cell) === 0);
}

/** A first row whose value is mistyped must not pass for a header. */
function checkAbove({ above }: Layout, roster: Roster, warnings: string[]): void {
  for (const row of above) {
    const [label, value = ''] = row.cells;
    if (row.cells.length > 2 || headsValue(value) || !roster.knowsAll(label)) continue;
    throw new InputError(
      `the coalition ${quote(label)} has no number as its value. Write one like 12 or 2.5.`,
      row.line,
    );
  }
  if (above.length > 1) {
    const { line } = above[above.length - 1];
    warnings.push(`skipped ${counted(above.length - 1, 'row')} above line ${line} as a title.`);
  }
}

/** A misspelt name makes a new player, and half of all coalitions go missing. The name is the better clue. */
function checkStrangers({ players, rows, coalitions }: Listing): void {
  if (coalitions.length >= 2 ** players.length - 1 || coalitions.length < 2 ** (players.length - 1) - 1) return;
  for (const [player, name] of players.entries()) {
    const has = (coalition: number): boolean => (coalition & (1 << player)) !== 0;
    const first = coalitions.findIndex(has);
    if (players.length < 4 || first !== coalitions.findLastIndex(has)) continue;
    const remedy = 'Correct the name, add its other coalitions, or give --missing zero to count them as 0.';
    throw new InputError(`${quote(name)} is in no other coalition. ${remedy}`, rows.skip(first).take(1)[0].line);
  }
}

function valueCell({ above, headings, sample, column }: Layout, { weight }: ReadOptions): (row: Row) => string {
  const all = headings.map((heading, index) => ({ heading, index }));
  const chosen = weight === undefined ? undefined : pick(all, weight, '--weight');
  if (column === undefined) return ({ cells }) => (cells.length > 1 || cells[0] === '0' ? cells[cells.length - 1] : '');

  const numeric = all.filter(
    ({ heading, index }) =>
      index !== column &&
      !(index === 0 && heading === '' && column > 0 && all.length > 2) &&
      !BOOKKEEPING.test(heading) &&
      sample.filter(({ cells }) => looksNumeric(cells[index] ?? '')).length > (heading ? 0 : sample.length / 2),
  );
  const headed = numeric.filter(({ heading }) => headsValue(heading));
  const [value, rival] = chosen ? [chosen] : headed.length === 1 ? headed : numeric;
  if (!value || rival) {
    const cause = value ? `the value could be in any of the columns ${listed(numeric)}` : 'no column holds numbers';
    throw new InputError(`${cause}. Choose one with --weight.`, (above.at(-1) ?? sample[0]).line);
  }
  return ({ cells, line }) => {
    const next = cells[value.index + 1];
    if (next && !headings[value.index + 1] && !chosen && /^\d+$/.test(next)) {
      throw new InputError(`${quote(next)} follows the value. Put a number with a comma in double quotes.`, line);
    }
    return cells[value.index] ?? '';
  };
}
