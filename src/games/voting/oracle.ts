// How a vote finds its coalitions. A slack is each(S) + once, and less for a coalition that wins. So the least is on the
// cheapest coalition that wins, or on the cheapest of all. Each is found by the dearest set of players that it leaves out.
import type { BaseGame } from '../../base/game.ts';
import { inWholes, type Members, type Oracle, oracleOfCandidates } from '../../base/oracle.ts';
import { Span } from '../../engines/simplex/span.ts';
import { shuffler } from '../../exact/random.ts';
import { risingOrder } from '../../exact/vector.ts';
import { LIMITS } from '../../limits.ts';
import { cheapestProper } from '../pooling.ts';
import { dearestSet } from './dearest.ts';
import { type Knapsack, knapsackByHalves, knapsackByWeight } from './knapsack.ts';
import { cellsOf, firstToFit, MOST_FOR_HALVES, type Reach, reachOf, type Vote } from './vote.ts';

/** The limits of the knapsack by weight: the players, and players × cells. docs/classics.md states them. */
const MOST_PLAYERS = 200;
const MOST_STEPS = 2_000_000;
/** Up to these sizes a rule with levels takes a few seconds. */
const QUICK = { byWeight: 50, byHalves: 36 };
/** A set of a half takes about as long as this many steps. */
const STEPS_PER_SET = 8;
/** How many winning coalitions a search gives, and how many are drawn beforehand for each player. */
const FROM_A_SEARCH = 100;
const SEEDS_PER_PLAYER = 6;

/** That of the rules with levels, which search hundreds of times. */
export function searchReach(vote: Vote): Reach {
  const { length } = vote.weights;
  const isSlow = length > (areHalvesQuicker(vote) ? QUICK.byHalves : QUICK.byWeight);
  return reachOf(vote, MOST_PLAYERS, MOST_STEPS / length / (vote.countsHeads ? vote.mostAbsent + 1 : 1), isSlow);
}

function areHalvesQuicker(vote: Vote): boolean {
  const { length } = vote.weights;
  return length <= MOST_FOR_HALVES && length * cellsOf(vote) > STEPS_PER_SET * 2 ** (length / 2);
}

export function voteOracle(game: BaseGame, vote: Vote): Oracle {
  if (searchReach(vote).limit) return judgingOracle(game, vote);
  return searchingOracle(vote, areHalvesQuicker(vote) ? knapsackByHalves : knapsackByWeight);
}

export function searchingOracle(vote: Vote, knapsack: Knapsack): Oracle {
  const everybody = [...vote.weights.keys()];
  const weightless = { weights: everybody.map(() => 0n), spare: 0n, mostAbsent: everybody.length, countsHeads: false };
  /** By their members: the coalitions that searches start from. Each search adds those that it finds. */
  const found = new Map<string, Members>();
  const kept = (coalitions: Members[]): Members[] => {
    for (const members of coalitions) found.set(members.join(), members);
    return coalitions;
  };
  const without = (absent: Members): Members => allBut(everybody, absent);
  // Single players and their complements keep every payoff within bounds.
  const singles = everybody.map((player) => [player]);
  kept([...singles, ...[...singles, ...seedsOf(vote)].map(without)]);
  return {
    separate(slack, { keys } = Span.of(everybody.length, [{ members: everybody }])) {
      const { each } = inWholes(slack);
      const absent = [...knapsack(vote, each, keys, FROM_A_SEARCH), ...knapsackByWeight(weightless, each, keys, 1)];
      return kept(absent.map(without));
    },
    known: () => [...found.values()],
    mostForNegativePayoffs: LIMITS.tablePlayers.most,
  };
}

/**
 * Random sets that can only just be absent. They lead the simplex engine to about the split by weight, near which
 * the answer mostly lies. Without them a vote of 100 takes several times as long.
 */
function seedsOf(vote: Vote): Members[] {
  const [shuffle, order] = [shuffler(1), Int32Array.from(vote.weights.keys())];
  return Array.from({ length: SEEDS_PER_PLAYER * order.length }, () => {
    shuffle(order);
    return firstToFit(vote, [...order]);
  }).filter(({ length }) => length > 0);
}

export function judgingOracle(game: BaseGame, vote: Vote): Oracle {
  return oracleOfCandidates(game, ({ each }) => {
    const absent = dearestSet(vote, each);
    // If no set has a positive price, the dearest is a single player.
    const single = risingOrder(each).findLast((player) => vote.weights[player] <= vote.spare) ?? 0;
    return [cheapestProper(each), allBut(game.everybody, absent.length > 0 ? absent : [single])];
  });
}

function allBut(everybody: Members, absent: Members): number[] {
  const isAbsent = new Set(absent);
  return everybody.filter((player) => !isAbsent.has(player));
}
