// The line that says how a frame was read.

import type { BaseGame } from '../../base/game.ts';
import { type Reading, readAs } from '../../base/reading.ts';
import { listed } from '../../text.ts';
import { SAMPLE_SIZE } from '../lines.ts';
import { taken } from '../rows.ts';
import type { Column } from './columns.ts';
import type { Frame } from './frame.ts';

const MOST_NAMED = 4;
const MOST_SEARCHED_COLUMNS = 100;

type More = Omit<Reading, 'line'>;

/** `"from" and "to"`, or `column 3`. */
export function placeOf(...columns: readonly Column[]): string {
  const names = columns.map(({ name }) => name);
  const shown = names.length > MOST_NAMED ? `${names[0]} to ${names.at(-1)}` : listed(names, 'and');
  return columns[0].heading ? shown : `column${names.length > 1 ? 's' : ''} ${shown}`;
}

/** `what` is the kind and its columns. The frame adds the rows that are not in the game. */
export function readFrom<Game extends BaseGame>(
  frame: Frame,
  game: Game,
  what: string,
  { decimal, cells }: More,
): Game {
  const parts = [what, ...frame.skipped, ...passedOver(frame), ...(decimal === 'comma' ? ['decimal commas'] : [])];
  return readAs(game, { line: parts.join('; '), decimal, cells });
}

/** Comments and repeats of the header. A large file is not gone through again for them. */
function passedOver({ grid, header, sample, width }: Frame): string[] {
  if (sample.length >= SAMPLE_SIZE || width > MOST_SEARCHED_COLUMNS) return [];
  const comments = grid.comments?.filter(({ line }) => line !== header?.line).take(Infinity) ?? [];
  const kept = new Set([header, ...sample].map((row) => row?.line));
  const repeats = grid.rows.filter(({ line, cells }) => !kept.has(line) && cells.join() === header?.cells.join());
  return [...taken(repeats.take(Infinity), 'the header again', true), ...taken(comments, 'commented out', true)];
}
