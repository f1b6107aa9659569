// The limits on what a file lists. A large file is counted before it is parsed, which takes far longer.
import { LIMITS, type Limit, pastLimit } from '../limits.ts';
import { type Cell, linesOf } from './lines.ts';
import type { Sequence } from './sequence.ts';

const REMEDIES = new Map<Limit, string>([
  [LIMITS.lines, 'List each pair once, or solve a smaller game.'],
  [LIMITS.cells, 'Start each row on a new line.'],
  [LIMITS.columns, 'Export fewer attributes.'],
  [LIMITS.depth, 'Export the game again.'],
  [LIMITS.tablePlayers, 'Merge some players.'],
  [LIMITS.vectorPlayers, 'Merge some players.'],
]);
/** After a colon: a matrix's entry that is no pair. */
const NO_PAIR = /\s*(?:""|"?(?:-?[0.]+|[-–—]|null|false|n\/?a|nan)"?)\s*[,}]/iy;
const EMPTY_LIST = /\s*\]/y;

export function checkLimit(count: number, limit: Limit, line?: number): void {
  if (count > limit.most) throw pastLimit(limit, REMEDIES.get(limit) ?? 'Solve a smaller game.', line);
}

/** `entry` is global, and matches once for each edge, or for whatever else the limit counts after the first `met`. */
export function checkMatchCount(text: string, entry: RegExp, limit: Limit = LIMITS.pairs, met = 0): void {
  if (text.length > limit.most) for (let count = met + 1; entry.test(text); count++) checkLimit(count, limit);
}

/** For formats with one entry on each line. */
export function checkedLinesOf(text: string): Sequence<Cell> {
  checkMatchCount(text, /\n(?!$)/g, LIMITS.lines, 1);
  return linesOf(text);
}

/**
 * Counts the keys of the outer object against `keys`, and what stands at the depth of the pairs against their limit:
 * the items of lists, and at depth 2 also the keys whose value is a gain.
 */
export function checkJsonCounts(json: string, pairDepth: number, keys: Limit = LIMITS.pairs): void {
  if (json.length <= LIMITS.pairs.most) return;
  const follows = (pattern: RegExp, index: number): boolean => {
    pattern.lastIndex = index + 1;
    return pattern.test(json);
  };
  let [depth, keyCount, pairs, isList] = [0, 0, 0, false];
  for (let i = 0; i < json.length; i++) {
    const character = json[i];
    if (character === '"') {
      for (i++; i < json.length && json[i] !== '"'; i++) if (json[i] === '\\') i++;
    } else if (character === '[' || character === '{') {
      if (++depth === pairDepth) isList = character === '[';
      if (depth === pairDepth && isList && !follows(EMPTY_LIST, i)) pairs++;
    } else if (character === ']' || character === '}') {
      depth--;
    } else if (character === ',') {
      if (depth === pairDepth && isList) checkLimit(++pairs, LIMITS.pairs);
    } else if (character === ':') {
      if (depth === 1) checkLimit(++keyCount, keys);
      if (depth === 2 && pairDepth === 2 && !follows(NO_PAIR, i)) checkLimit(++pairs, LIMITS.pairs);
    }
  }
}
