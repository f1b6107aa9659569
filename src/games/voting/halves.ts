// Meeting in the middle (Horowitz and Sahni, 1974), for weights of any length. A set of players is one set from each half
// of them. With both lists sorted by weight, one sweep pairs each set with all those that are light enough to go with it.
import { remembered, reportNote } from '../../base/run.ts';
import { summing } from '../../table/coalition.ts';
import type { Vote } from './vote.ts';

export interface Half {
  /** Its players are those from `first` up to, but without, `end`. Bit i of a set is the player `first` + i. */
  readonly first: number;
  readonly end: number;
  /** Those within the spare weight, from the lightest up. */
  readonly sets: Int32Array;
  /** By place in `sets`: how many of the other half's can be absent along with it, as far as their weight goes. */
  readonly partners: Int32Array;
}

export const halvesOf = remembered(({ weights, spare }: Vote): Half[] => {
  const ends = [0, weights.length >> 1, weights.length];
  const halves = [0, 1].map((side) => {
    const [first, end] = ends.slice(side);
    const weigh = summing(weights.slice(first, end));
    let sets = [0];
    for (let bit = 1; bit < 1 << (end - first); bit *= 2) {
      reportNote('sorting the coalitions by weight');
      const joined = sets.map((set) => set | bit).filter((set) => weigh(set) <= spare);
      // Both lists are in order, so the sort only has to merge them.
      sets = sets.concat(joined).sort((one, other) => Number(weigh(one) - weigh(other)));
    }
    return { first, end, sets: Int32Array.from(sets), weigh };
  });
  return halves.map(({ weigh, ...half }, side) => {
    const other = halves[1 - side];
    let count = other.sets.length;
    const partners = half.sets.map((set) => {
      while (weigh(set) + other.weigh(other.sets[count - 1]) > spare) count--;
      return count;
    });
    return { ...half, partners };
  });
});

/** Visits each set of one half, after it has admitted just those of the other that are light enough to go with it. */
export function sweep(own: Half, other: Half, admit: (set: number) => void, visit: (set: number) => void): void {
  for (let place = own.sets.length - 1, admitted = 0; place >= 0; place--) {
    while (admitted < own.partners[place]) admit(other.sets[admitted++]);
    visit(own.sets[place]);
  }
}
