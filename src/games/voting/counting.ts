// The Shapley-Shubik and Banzhaf indices, by counting the sets that can be absent. A player *swings* such a set if it is
// not in it, and could not be absent as well.

import { reportProgress } from '../../base/run.ts';
import { ensure } from '../../errors.ts';
import { type Fraction, fraction } from '../../exact/fraction.ts';
import { addModulo, fromRemainders } from '../../exact/remainders.ts';
import { sum, type Vector } from '../../exact/vector.ts';
import { membersOf, sizeOf } from '../../table/coalition.ts';
import { contributions, ordersOf, type SumsBySize } from '../../table/shapley.ts';
import { halvesOf, sweep } from './halves.ts';
import { MOST_FOR_HALVES, type Reach, reachOf, type Vote } from './vote.ts';

/** The limits of counting by weight. docs/classics.md states them. A cell has 4 bytes. */
const MOST_PLAYERS = 1000;
const MOST_CELLS = 500_000_000;
/** Each player passes over the cells once for each modulus, so the time goes by cells × players². This takes minutes. */
const MOST_WORK = { bySize: 2e13, inAll: 4e12 };
/** A set of a half takes about as long as this many cells. */
const CELLS_PER_SET = 20;

/** The Shapley value and a head count need the sets by size. */
export function countingReach(vote: Vote, bySize: boolean): Reach {
  const { length } = vote.weights;
  const most = Math.min(MOST_CELLS, MOST_WORK[bySize ? 'bySize' : 'inAll'] / length ** 2) / (bySize ? length : 1);
  return reachOf(vote, MOST_PLAYERS, most, !areHalvesQuicker(vote) && vote.spare > most / 8);
}

export function shapleyShubik(vote: Vote): Fraction[] {
  const orders = ordersOf(vote.weights.length);
  return weightedSwings(vote, orders).map((count) => fraction(count, orders[0] * BigInt(vote.weights.length)));
}

/** By player: the number of sets that it swings. */
export function countSwings(vote: Vote): Vector {
  const ones = vote.weights.map(() => 1n);
  if (vote.countsHeads || areHalvesQuicker(vote)) return weightedSwings(vote, ones);
  const { bySize, byMember } = countByWeight(vote, false);
  // Whoever weighs nothing is in half of the sets, and swings none.
  return byMember.map(([count], player) => (vote.weights[player] === 0n ? 0n : bySize[0] - 2n * count));
}

/** A set of k counts `factors[k]` times. With a value of 1 for each set that can be absent, a swing takes 1 away. */
function weightedSwings(vote: Vote, factors: Vector): Vector {
  const sums = areHalvesQuicker(vote) ? countByHalves(vote) : countByWeight(vote, true);
  ensure(
    sums.bySize.every((count, size) => sum(sums.byMember.map((held) => held[size])) === count * BigInt(size)),
    'the sizes of the sets do not add up',
  );
  return contributions(sums, factors).map((added) => -added);
}

function areHalvesQuicker({ weights: { length }, spare }: Vote): boolean {
  return length <= MOST_FOR_HALVES && Number(spare) * length > CELLS_PER_SET * 2 ** (length / 2);
}

/** No count passes 2^40, so doubles are exact. */
export function countByHalves(vote: Vote): SumsBySize {
  const halves = halvesOf(vote);
  const [all, ...holding] = [0, ...vote.weights].map(() => new Float64Array(vote.weights.length + 1));
  halves.forEach((own, side) => {
    reportProgress({ phase: 'counting', done: side, total: 2 });
    const other = halves[1 - side];
    const partners = new Float64Array(other.end - other.first + 1);
    const addPartners = (counts: Float64Array, size: number): void => {
      for (let more = 0; more < partners.length; more++) counts[size + more] += partners[more];
    };
    const visit = (set: number): void => {
      const members = membersOf(set);
      for (const member of members) addPartners(holding[own.first + member], members.length);
      if (side === 0) addPartners(all, members.length);
    };
    sweep(own, other, (set) => partners[sizeOf(set)]++, visit);
  });
  const allowed = (counts: Float64Array): Vector => Array.from(counts.subarray(0, vote.mostAbsent + 1), BigInt);
  return { bySize: allowed(all), byMember: holding.map(allowed) };
}

/** Unless `bySize`, every set counts as of size 0. */
export function countByWeight(vote: Vote, bySize: boolean): SumsBySize {
  const [spare, step] = [Number(vote.spare), Number(bySize)];
  const weights = vote.weights.map((weight) => Math.min(Number(weight), spare + 1));
  const [rising, distinct] = [weights.filter((weight) => weight <= spare).sort((a, b) => a - b), [...new Set(weights)]];
  // By k: the weight of the k lightest players. It bounds the cells that any set of a size can have reached.
  const lightest = [0];
  for (const weight of rising) lightest.push(lightest[lightest.length - 1] + weight);
  // By size and then by weight: the number of sets. In the end, of those that weigh at most so much.
  const rows = Array.from({ length: step * vote.mostAbsent + 1 }, () => new Int32Array(spare + 1));

  // `room` adds up, over all sets, spare + 1 less the set's weight. Without sizes it is the check.
  const bits = rising.length + (bySize ? 0 : Math.ceil(Math.log2(spare + 1)));
  const [[room], all, ...held] = fromRemainders(bits, (modulus, bitsDone) => {
    for (const [size, row] of rows.entries()) row.fill(0, lightest[size]);
    rows[0][0] = 1;
    rising.forEach((weight, joined) => {
      reportProgress({ phase: 'counting', done: bitsDone, total: bits + 1 });
      for (let size = Math.min(joined, rows.length - 1 - step); size >= 0; size--) {
        const [least, most] = [lightest[size], lightest[joined] - step * lightest[joined - size]];
        addCells(rows[size + step].subarray(least + weight, most + weight + 1), rows[size].subarray(least), modulus);
      }
    });
    for (const [size, row] of rows.entries()) accumulate(row.subarray(lightest[size]), modulus);
    // The sets that hold a player are, less that player, the sets of the weight that is left which do not hold it.
    // So their number is rows[size − 1][spare − weight] − rows[size − 2][spare − 2·weight] + ...
    const holding = (weight: number, size: number): number => {
      let count = 0;
      const fitting = weight === 0 ? size : Math.floor(spare / weight);
      for (let k = bySize ? Math.min(size, fitting) : fitting; k > 0; k--)
        count = addModulo(rows[size - step * k][spare - k * weight], modulus - count, modulus);
      return count;
    };
    const counts = [rows.map((row) => row[spare]), ...distinct.map((w) => rows.map((_, size) => holding(w, size)))];
    accumulate(rows[0], modulus);
    return [[rows[0][spare]], ...counts];
  });
  const byMember = weights.map((own) => held[distinct.indexOf(own)]);
  const weight = sum(byMember.map(([count], player) => count * vote.weights[player]));
  ensure(bySize || weight + room === (vote.spare + 1n) * all[0], 'the weights of the sets do not add up');
  return { bySize: all, byMember };
}

/** `from` may lie lower in the same row, so this goes from the top down. */
function addCells(to: Int32Array, from: Int32Array, modulus: number): void {
  for (let w = to.length - 1; w >= 0; w--) to[w] = addModulo(to[w], from[w], modulus | 0);
}

function accumulate(row: Int32Array, modulus: number): void {
  for (let w = 1; w < row.length; w++) row[w] = addModulo(row[w], row[w - 1], modulus | 0);
}
