// A vote, seen from those who stay out. A coalition wins if the *absent* players, all those outside it, are light enough
// and few enough. Where a majority is needed the spare weight is below the quota, so this view has the shorter tables.
import type { Shortcut } from '../../base/abilities.ts';
import { gcd } from '../../exact/integer.ts';
import { risingOrder, sum, type Vector } from '../../exact/vector.ts';
import { grouped } from '../../text.ts';

export interface Vote {
  /** By player, without a common factor. */
  readonly weights: Vector;
  /** The most weight that can be absent: the total less the quota. */
  readonly spare: bigint;
  /** The most players who can be absent. */
  readonly mostAbsent: number;
  /** Whether the weights alone would let more be absent, so that a method must count heads too. */
  readonly countsHeads: boolean;
}

export function voteOf(given: Vector, quota: bigint, headCount: number): Vote {
  const unit = given.reduce(gcd);
  const [weights, spare] = [given.map((weight) => weight / unit), (sum(given) - quota) / unit];
  let absent = 0n;
  const byWeight = risingOrder(weights).findIndex((player) => {
    absent += weights[player];
    return absent > spare;
  });
  const byHeads = weights.length - headCount;
  return { weights, spare, mostAbsent: Math.min(byWeight, byHeads), countsHeads: byHeads < byWeight };
}

/** Up to here the players can be split into halves, each with a million sets. docs/classics.md states it. */
export const MOST_FOR_HALVES = 40;

export type Reach = Pick<Shortcut, 'limit' | 'slow'>;

/** For a method that goes by halves, or else through every weight up to the spare one. */
export function reachOf({ weights, spare }: Vote, mostPlayers: number, mostSpare: number, isSlow: boolean): Reach {
  const count = grouped(weights.length);
  if (weights.length > mostPlayers)
    return { limit: `it has a limit of ${grouped(mostPlayers)} players, and this vote has ${count}` };
  if (weights.length <= MOST_FOR_HALVES || spare <= mostSpare)
    return { slow: isSlow ? 'for a vote of this size it can take minutes' : undefined };
  const excess = spare < 1e15 ? grouped(spare) : 'more than 10^15';
  const fact = `in whole numbers without a common factor, the weights add up to ${excess} more than the quota`;
  return {
    limit: `${fact}, and its limit for ${count} players is ${grouped(Math.floor(mostSpare))}. Round the weights`,
  };
}

/** A knapsack has a cell for each weight up to the spare one, and under a head count a row of those for each size. */
export function cellsOf({ spare, mostAbsent, countsHeads }: Vote): number {
  return (Number(spare) + 1) * (countsHeads ? mostAbsent + 1 : 1);
}

/** How many cells higher a set comes when a player joins it. */
export function shiftOf({ weights, spare, countsHeads }: Vote, player: number): number {
  return Number(weights[player] + (countsHeads ? spare + 1n : 0n));
}

/** Visits each cell of at least some weight that a player can lead to, from the top down, with the one that it leads from. */
export function forCells(vote: Vote, player: number, least: number, visit: (to: number, from: number) => void): void {
  const [width, shift] = [Number(vote.spare) + 1, shiftOf(vote, player)];
  const lowest = Math.max(least, Number(vote.weights[player]));
  for (let row = cellsOf(vote) - width; row >= (vote.countsHeads ? width : 0); row -= width) {
    for (let to = row + width - 1; to >= row + lowest; to--) visit(to, to - shift);
  }
}

/** The set of those who can still be absent when their turn comes. */
export function firstToFit({ weights, spare, mostAbsent }: Vote, order: readonly number[]): number[] {
  let room = spare;
  const fitting = order.filter((player) => {
    const fits = weights[player] <= room;
    if (fits) room -= weights[player];
    return fits;
  });
  return fitting.slice(0, mostAbsent);
}
