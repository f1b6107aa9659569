// The orders in which a bare vector lists the coalitions.
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { counted, grouped } from '../text.ts';
import { checkTableSize } from './builder.ts';

export const ORDERS = ['size', 'binary', 'dictionary'] as const;
/**
 * `size` is 1, 2, 3, 12, 13, 23, 123, as in R. `binary` is 1, 2, 12, 3, 13, 23, 123, as in MatTuGames. `dictionary` is
 * 1, 12, 123, 13, 2, 23, 3.
 */
export type Order = (typeof ORDERS)[number];

/** The number of players whose vector has this length: 2^n − 1, or 2^n with the empty coalition first. */
export function playersOfVector(length: number): number {
  const size = Math.floor(Math.log2(length + 1));
  if (size < 1 || length > 2 ** size) {
    const below = Math.max(size, 1);
    throw new InputError(
      `the vector has ${counted(length, 'value')}, but a table has one for each coalition: ` +
        `${grouped(2 ** below - 1)} for ${counted(below, 'player')}, ${grouped(2 ** (below + 1) - 1)} for ${below + 1}. ` +
        'Look for a value that is missing or too many.',
    );
  }
  checkTableSize(size, undefined, LIMITS.vectorPlayers);
  return size;
}

/** A function that gives the next coalition each time, leaving out the empty one. */
export function coalitionsInOrder(size: number, order: Order): () => number {
  let coalition = 0;
  if (order === 'binary') return () => ++coalition;
  if (order === 'dictionary') {
    return () => {
      // The player after the last member joins. If there is none, that member leaves, and the one before moves up.
      const rest = coalition & ~(1 << (size - 1));
      const next = 1 << (32 - Math.clz32(rest));
      coalition = rest === coalition ? rest | next : (rest ^ (next >> 1)) | next;
      return coalition;
    };
  }

  let members = 0;
  return () => {
    // The members at the very end cannot move. The one before them moves up by one, and they line up behind it.
    const stuck = Math.clz32(~(coalition << (32 - size)));
    const rest = coalition & ((1 << (size - stuck)) - 1);
    const mover = 31 - Math.clz32(rest);
    coalition = rest === 0 ? (1 << ++members) - 1 : (rest ^ (1 << mover)) | (((2 << stuck) - 1) << (mover + 1));
    return coalition;
  };
}
