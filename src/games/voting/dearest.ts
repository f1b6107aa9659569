// The dearest set that can be absent, in a vote that is too large for the knapsacks with keys. It is all that the test of
// a split needs.
import { reportProgress, restOn } from '../../base/run.ts';
import { compare, type Fraction, fraction } from '../../exact/fraction.ts';
import { gcd } from '../../exact/integer.ts';
import { greatest, risingOrder, type Vector } from '../../exact/vector.ts';
import { cellsOf, firstToFit, forCells, shiftOf, type Vote } from './vote.ts';

/** The limits of the exact search: some seconds, and 400 MB. docs/classics.md states them. */
const MOST_STEPS = 1_000_000_000;
const MOST_DIGITS = 50_000_000;
/** Prices are held as digits to this base, in doubles, and added without carrying. A million of them stay below 2^52. */
const BITS = 32;
const BASE = 2 ** BITS;

const GREEDY = 'This vote is too large to search all coalitions, so one may do worse than the worst that is named.';

/** One test of a split asks several times, at multiples of the same prices. */
const lastFound = new WeakMap<Vote, { key: string; set: number[] }>();

/** It is empty only if no set has a positive price. */
export function dearestSet(vote: Vote, given: Vector): number[] {
  const { weights, spare, mostAbsent } = vote;
  const players = risingOrder(weights).filter((player) => given[player] > 0n && weights[player] <= spare);
  if (players.length === 0 || mostAbsent === 0) return [];
  const unit = given.reduce(gcd, 0n);
  const prices = given.map((price) => price / unit);
  const [cells, length] = [cellsOf(vote), Math.ceil(greatest(prices).toString(2).length / BITS)];
  if (cells * players.length > MOST_STEPS || cells * length > MOST_DIGITS) {
    restOn(GREEDY);
    const weightPerPrice = (player: number): Fraction => fraction(weights[player], prices[player]);
    players.sort((i, j) => compare(weightPerPrice(i), weightPerPrice(j)));
    return firstToFit(vote, players);
  }
  const [key, last] = [prices.join(), lastFound.get(vote)];
  const set = last?.key === key ? last.set : exactly(vote, prices, players, length);
  lastFound.set(vote, { key, set });
  return set;
}

/** `players` are by rising weight, and no price has more than `length` digits. */
function exactly(vote: Vote, prices: Vector, players: readonly number[], length: number): number[] {
  const cells = cellsOf(vote);
  // By cell: the digits of the highest price of a set that is within it, the leading one first.
  const best = new Float64Array(cells * length);
  // The lower digits cannot outweigh a lead of more than this.
  const decisive = 2 * players.length;
  // The way back starts from the last cell, and the players still to come lead only so far down from there.
  let least = players.reduce((rest, player) => rest - Number(vote.weights[player]), Number(vote.spare));
  const improved = players.toReversed().map((player, done) => {
    reportProgress({ phase: 'searching', done, total: players.length });
    const digitOf = (place: number): bigint => prices[player] >> BigInt(BITS * (length - 1 - place));
    const own = Float64Array.from({ length }, (_, place) => Number(BigInt.asUintN(BITS, digitOf(place))));
    const bits = new Uint8Array((cells >> 3) + 1);
    least += Number(vote.weights[player]);
    forCells(vote, player, least, (to, from) => {
      let lead = 0;
      for (let d = 0; d < length && Math.abs(lead) <= decisive; d++)
        lead = lead * BASE + (best[from * length + d] + own[d] - best[to * length + d]);
      if (lead <= 0) return;
      for (let d = 0; d < length; d++) best[to * length + d] = best[from * length + d] + own[d];
      bits[to >> 3] |= 1 << (to & 7);
    });
    return bits;
  });
  let cell = cells - 1;
  return players.filter((player) => {
    const isAbsent = ((improved.pop() as Uint8Array)[cell >> 3] >> (cell & 7)) & 1;
    if (isAbsent) cell -= shiftOf(vote, player);
    return isAbsent;
  });
}
