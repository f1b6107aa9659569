// The table of a game in which a coalition is worth its best packing of disjoint groups, such as pairs.
import { abs } from '../exact/integer.ts';
import { greatest } from '../exact/vector.ts';
import { LIMITS, longDigitsOf } from '../limits.ts';
import { toWholes, wholesFor } from '../matching/whole.ts';
import type { OnProgress } from '../progress.ts';
import { coalitionOf, subsetSumsInDoubles, summing } from './coalition.ts';
import { Table } from './table.ts';

/** Progress is reported before each run of this many coalitions. With the longest weights, a run fills 20 MB. */
const TABLE_RUN = 8192;

interface Listed {
  readonly size: number;
  /** By group, in rising order. */
  readonly members: readonly (readonly number[])[];
  readonly weights: readonly bigint[];
}

/** The most players whose table fits in memory, with values as long as these amounts. */
export function mostForPackingTable(amounts: readonly bigint[]): number {
  const sizes = amounts.map(abs);
  if (typeof wholesFor(sizes).zero === 'number') return LIMITS.tablePlayers.most;
  const mostValues = Math.min(LIMITS.longValues.most, LIMITS.digitsInAll.most / longDigitsOf(greatest(sizes)));
  return Math.floor(Math.log2(mostValues));
}

/**
 * A coalition's last player is either in no group, or in one with earlier players. Given each player's cost alone, the
 * weights are savings and the table is one of costs.
 */
export function packingTable(groups: Listed, scale: bigint, onProgress: OnProgress, costs?: readonly bigint[]): Table {
  const { size, members } = groups;
  const wholes = wholesFor([...groups.weights, ...(costs ?? []).map(abs)]);
  const weights = toWholes(groups.weights, wholes);
  const values = wholes.zeros(2 ** size);
  let steps = 0;
  for (let last = 0; last < size; last++) {
    const half = 1 << last;
    values.copyWithin(half, 0, half);
    for (let group = 0; group < members.length; group++) {
      if (members[group].at(-1) !== last) continue;
      const partners = coalitionOf(members[group]) ^ half;
      for (let others = partners; others < half; others = (others + 1) | partners) {
        if (steps-- === 0) {
          onProgress({ phase: 'table', done: half, total: values.length });
          steps = TABLE_RUN;
        }
        const packed = values[others ^ partners] + weights[group];
        if (packed > values[half + others]) values[half + others] = packed;
      }
    }
  }
  if (!(values instanceof Float64Array)) {
    const alone = costs && summing(costs);
    return Table.of(size, scale, (S) => (alone ? alone(S) - BigInt(values[S]) : BigInt(values[S])));
  }
  const alone = costs && subsetSumsInDoubles(costs.map(Number));
  if (alone) for (let S = 0; S < values.length; S++) values[S] = alone[S] - values[S];
  return Table.narrow(values, scale);
}
