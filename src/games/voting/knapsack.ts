// The search for cheap winning coalitions outside a span, as a knapsack of the absent players.
//
// A set is outside the span if its keys do not add up to 0. Of the sets that can stand in for one another, the two best with
// different sums of keys are kept. Whoever is added to both later, at most one of the two sums ends at 0.
import { sumOfMagnitudes, type Vector } from '../../exact/vector.ts';
import { membersOf, sizeOf, summing } from '../../table/coalition.ts';
import { halvesOf, sweep } from './halves.ts';
import { cellsOf, forCells, type Vote } from './vote.ts';

/** At most `count` sets that can be absent and whose keys do not add up to 0. The first has the highest price of all such. */
export type Knapsack = (vote: Vote, prices: Vector, keys: Vector, count: number) => number[][];

interface Priced<Price> {
  readonly price: Price;
  readonly key: bigint;
}

/** By cell: the best set, and the best with another key. */
class TwoBest<Price, Item extends Priced<Price>> {
  readonly best: (Item | undefined)[];
  readonly second: (Item | undefined)[];

  constructor(cells: number) {
    [this.best, this.second] = [0, 1].map(() => new Array(cells).fill(undefined));
  }

  wants(cell: number, price: Price): boolean {
    const second = this.second[cell];
    return !second || price > second.price;
  }

  /** For a set whose price it wants. */
  offer(cell: number, item: Item): void {
    const best = this.best[cell];
    if (!best || item.price > best.price) {
      if (best?.key !== item.key) this.second[cell] = best;
      this.best[cell] = item;
    } else if (best.key !== item.key) this.second[cell] = item;
  }
}

/** A set of players, as the last one and the set before. `price` is a bigint unless doubles are exact. */
interface Choice extends Priced<number> {
  readonly player: number;
  readonly rest: Choice | undefined;
}

export const knapsackByWeight: Knapsack = (vote, prices, keys, count) => {
  const amount = (sumOfMagnitudes(prices) <= Number.MAX_SAFE_INTEGER ? Number : BigInt) as (whole: bigint) => number;
  const kept = new TwoBest<number, Choice>(cellsOf(vote));
  kept.offer(0, { price: amount(0n), key: 0n, player: -1, rest: undefined });
  prices.map(amount).forEach((own, player) => {
    const join = (rest: Choice | undefined, cell: number): void => {
      if (!rest) return;
      const price = rest.price + own;
      if (kept.wants(cell, price)) kept.offer(cell, { price, key: rest.key + keys[player], player, rest });
    };
    forCells(vote, player, 0, (to, from) => {
      const second = kept.second[from];
      join(kept.best[from], to);
      join(second, to);
    });
  });
  const outside = [...kept.best, ...kept.second].filter((choice) => choice && choice.key !== 0n) as Choice[];
  return dearest(outside, count).map((choice) => {
    const set: number[] = [];
    for (let link = choice; link.rest; link = link.rest) set.push(link.player);
    return set;
  });
};

/** A cell holds the sets of the second half that are light enough, and under a head count have at most some size. */
export const knapsackByHalves: Knapsack = (vote, prices, keys, count) => {
  const halves = halvesOf(vote);
  const [priceOf, keyOf] = [prices, keys].map((terms) =>
    halves.map(({ first, end }) => summing(terms.slice(first, end))),
  );
  const [headsOf, mostHeads] = vote.countsHeads ? [sizeOf, vote.mostAbsent] : [() => 0, 0];
  const kept = new TwoBest<bigint, Priced<bigint> & { set: number }>(mostHeads + 1);
  const admit = (set: number): void => {
    const price = priceOf[1](set);
    for (let cell = headsOf(set); cell <= mostHeads && kept.wants(cell, price); cell++)
      kept.offer(cell, { price, key: keyOf[1](set), set });
  };
  let found: { price: bigint; sets: number[] }[] = [];
  sweep(halves[0], halves[1], admit, (set) => {
    const cell = mostHeads - headsOf(set);
    if (cell < 0) return;
    const partner = kept.best[cell]?.key === -keyOf[0](set) ? kept.second[cell] : kept.best[cell];
    if (!partner) return;
    const price = priceOf[0](set) + partner.price;
    if (found.length >= count && price <= found[count - 1].price) return;
    if (found.push({ price, sets: [set, partner.set] }) % count === 0) found = dearest(found, count);
  });
  return dearest(found, count).map(({ sets }) =>
    halves.flatMap(({ first }, side) => membersOf(sets[side]).map((member) => first + member)),
  );
};

function dearest<Item extends { price: number | bigint }>(items: Item[], count: number): Item[] {
  return items.sort((a, b) => (a.price > b.price ? -1 : Number(a.price < b.price))).slice(0, count);
}
