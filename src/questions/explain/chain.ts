// The chain of constraints that stops one payoff from moving.
//
// A tight constraint on u and v passes a loss on: if u gets less, v must get more. A fixed one also passes a gain on.
// A chain ends where it asks the ground to move, or its first player to move the other way.
import { type Graph, indexArray, NONE } from '../../matching/graph.ts';

export interface Rules {
  /** Whether the sum of a constraint's payoffs cannot change. */
  isFixed(constraint: number): boolean;
  /** Whether it cannot fall. */
  isTight(constraint: number): boolean;
}

export interface Link {
  readonly constraint: number;
  /** 1 if the chain needs that its sum cannot fall, and −1 if that it cannot rise. */
  readonly sign: 1 | -1;
}

/** The one or two players of a constraint. `graph` is the constraint graph, with the ground last. */
export function playersOf({ ends, size }: Graph, constraint: number): number[] {
  return [ends[2 * constraint], ends[2 * constraint + 1]].filter((v) => v < size - 1);
}

/** A chain with the fewest links that are not fixed, if there is one. */
export function shortestChain(
  graph: Graph,
  { isFixed, isTight }: Rules,
  player: number,
  change: 1 | -1,
): Link[] | undefined {
  const { ends, firstArc, arcs, size } = graph;
  // Move 2v is a loss for v, and move 2v + 1 a gain.
  const first = 2 * player + (change > 0 ? 1 : 0);
  const via = indexArray(2 * size);
  const linksTo = (last: number): Link[] => {
    const links: Link[] = [];
    for (let move = last; move !== first; move = 2 * ends[via[move]] + (~move & 1)) {
      links.push({ constraint: via[move] >> 1, sign: move & 1 ? 1 : -1 });
    }
    return links.reverse();
  };

  const moves = [first];
  const follow = (move: number, passes: (constraint: number) => boolean): void => {
    for (let i = firstArc[move >> 1]; i < firstArc[(move >> 1) + 1]; i++) {
      const next = 2 * ends[arcs[i] ^ 1] + (~move & 1);
      if (next === first || via[next] !== NONE || !passes(arcs[i] >> 1)) continue;
      via[next] = arcs[i];
      moves.push(next);
    }
  };
  for (let start = 0, end = 0; start < moves.length; start = end) {
    for (; end < moves.length; end++) {
      if (moves[end] === (first ^ 1) || moves[end] >> 1 === size - 1) return linksTo(moves[end]);
      follow(moves[end], isFixed);
    }
    for (const move of moves.slice(start, end)) if (move % 2 === 0) follow(move, isTight);
  }
  return undefined;
}
