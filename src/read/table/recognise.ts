// Whether a sheet is a table of coalitions beyond doubt. Any other two or three columns are an edge list, or a question.
import { LIMITS } from '../../limits.ts';
import { COALITION, headsValue, namesBothEnds, PLAYER, WEIGHT } from '../headings.ts';
import { MOST_TITLE_ROWS, SAMPLE_SIZE } from '../lines.ts';
import type { ReadOptions } from '../options.ts';
import { filled, type Row, type Sheet } from '../rows.ts';
import { firstValueRow, type Layout, labelOf } from './layout.ts';
import { type Spelling, unwrapped } from './spelling.ts';

/** A quick test, which spares most edge lists the search for a layout. */
export function mayBeTable({ rows }: Sheet, options: ReadOptions): boolean {
  const sample = rows.take(SAMPLE_SIZE);
  const top = sample.slice(0, MOST_TITLE_ROWS);
  const headsPairs = (row: Row): boolean =>
    namesBothEnds(row) || (row.cells.length === 2 && row.cells.every((cell) => PLAYER.test(cell)));
  if (options.weight === 'none' || top.some(headsPairs)) return false;
  const hasSign = ({ cells }: Row): boolean =>
    /^\w*[({[]/.test(cells[0]) || cells.some((cell) => /\+(?!\d+$)|[^eE]\+/.test(cell));
  const body = sample.slice(firstValueRow(top, options.header));
  const isHeaded = top.some(({ cells }) => cells.some((cell) => COALITION.test(cell)));
  return isHeaded || sample.length === 2 || body.some((row) => hasSign(row) || filled(row) < 3);
}

/** What the first rows list. */
interface Census {
  /** How many different coalitions, without the empty one. */
  readonly distinct: number;
  readonly repeats: number;
  /** Whether they are all coalitions of their players. */
  readonly isWhole: boolean;
  /** Whether most players are listed alone, and some coalition consists of such players. */
  readonly hasSingles: boolean;
  /** Whether some player is in two different coalitions. */
  readonly sharesMembers: boolean;
}

export function isTable(layout: Layout, options: ReadOptions): boolean {
  const { headings, column, spelling } = layout;
  // The heading S says little when it stands beside T.
  const named = headings.filter(Boolean);
  const isHeaded =
    COALITION.test(headings[column ?? 0]) &&
    named.some(headsValue) &&
    (named.length === 2 || (column !== undefined && headings[column].length > 1));
  if (isHeaded && headings.length === 2) return true;
  if (!spelling.coalitions.some(({ length }) => length > 1)) return false;

  const census = censusOf(spelling);
  const { distinct, repeats, isWhole, hasSingles } = census;
  if (4 * repeats > distinct + 1) return false;
  if (isHeaded || (isWhole && distinct >= 7)) return true;
  if (column !== undefined) return spelling.joiner === '+' && hasSingles && distinct >= 6;
  return endsInValues(layout, census, options);
}

/** Whether each row is a coalition and then its value, though the header and the count of the rows do not say so. */
function endsInValues(
  layout: Layout,
  { distinct, repeats, hasSingles, sharesMembers }: Census,
  { missing, cost }: ReadOptions,
): boolean {
  const { headings, sample, spelling } = layout;
  const isOneCell = headings.length === 2;
  if (isOneCell && (missing || cost || (repeats === 0 && WEIGHT.test(headings[1])))) return true;
  if (missing && new Set(sample.map(filled)).size > 1) return true;
  const labels = sample.map((row) => labelOf(row, layout));
  if (labels.every((label) => /^\d*$/.test(label))) return false;

  const players = spelling.players.size;
  if (isOneCell && repeats === 0 && headsValue(headings[1])) return true;
  // A label that is no set, such as a grid's node (0, 0), keeps its brackets as a player.
  const isBracketed =
    labels.every((label) => unwrapped(label) !== label) && !/[()[\]{}]/.test([...spelling.players].join());
  if (isBracketed || (spelling.joiner === '+' && isOneCell && sharesMembers)) return true;
  return repeats === 0 && players <= LIMITS.tablePlayers.most && (hasSingles || (isOneCell && distinct >= 4 * players));
}

function censusOf({ coalitions, players }: Spelling): Census {
  const listed = coalitions.filter(({ length }) => length > 0);
  const different = new Map(listed.map((members) => [members.toSorted().join('\n'), members]));
  const distinct = different.size;
  const singles = new Set(listed.filter(({ length }) => length === 1).flat());
  const joinsSingles = listed.some((members) => members.length > 1 && members.every((member) => singles.has(member)));
  return {
    distinct,
    repeats: listed.length - distinct,
    // The empty coalition may be written as 0, which looks like one more player.
    isWhole: distinct === 2 ** players.size - 1 || (players.has('0') && distinct === 2 ** (players.size - 1)),
    hasSingles: 2 * singles.size > players.size && joinsSingles,
    sharesMembers: [...different.values()].flat().length > players.size,
  };
}
