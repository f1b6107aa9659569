// The search for cheap coalitions outside a span, as a knapsack of the players who are left out.
//
// A set is outside the span if its keys do not add up to 0. For each weight, the two best sets with different sums of keys
// are kept. Whoever is added to both later, at most one of the two sums ends at 0.
import { sumOfMagnitudes, type Vector } from '../../exact/vector.ts';

/** A set of players, as the last one and the set before. `price` is a bigint unless doubles are exact. */
interface Choice {
  readonly price: number;
  readonly key: bigint;
  readonly player: number;
  readonly rest: Choice | undefined;
}

/**
 * At most `count` sets that weigh no more than `room` and whose keys do not add up to 0. The first has the highest price
 * of all such sets.
 */
export function dearestSets(
  prices: Vector,
  keys: Vector,
  weights: readonly number[],
  room: number,
  count: number,
): Set<number>[] {
  const amount = (sumOfMagnitudes(prices) <= Number.MAX_SAFE_INTEGER ? Number : BigInt) as (whole: bigint) => number;
  const [best, second] = [0, 1].map(() => new Array<Choice | undefined>(room + 1).fill(undefined));
  best[0] = { price: amount(0n), key: 0n, player: -1, rest: undefined };
  weights.forEach((weight, player) => {
    const own = amount(prices[player]);
    const offer = (rest: Choice | undefined, w: number): void => {
      if (!rest) return;
      const price = rest.price + own;
      const [first, next] = [best[w], second[w]];
      if (next && price <= next.price) return;
      const key = rest.key + keys[player];
      if (!first || price > first.price) {
        if (first?.key !== key) second[w] = first;
        best[w] = { price, key, player, rest };
      } else if (first.key !== key) second[w] = { price, key, player, rest };
    };
    for (let w = room; w >= weight; w--) {
      const runnerUp = second[w - weight];
      offer(best[w - weight], w);
      offer(runnerUp, w);
    }
  });
  const outside = [...best, ...second].filter((choice): choice is Choice => choice !== undefined && choice.key !== 0n);
  return outside
    .sort((a, b) => Number(b.price - a.price))
    .slice(0, count)
    .map((choice) => {
      const set = new Set<number>();
      for (let link = choice; link.rest; link = link.rest) set.add(link.player);
      return set;
    });
}
