// The part of the check that follows what is fixed when. It needs no numbers: only which sums of payoffs are implied
// by which.
import { ensure } from '../../errors.ts';
import { groupBy } from '../../group-by.ts';
import { type Graph, indexArray, NONE } from '../../matching/graph.ts';

/**
 * For each constraint, the first level whose equalities fix it. Checks that each set of arcs is strongly connected, so
 * that every arc of it lies on a cycle, and that in the end everything is fixed.
 */
export function levelsOfFixing(
  graph: Graph,
  fixedAtFirst: Iterable<number>,
  levels: readonly { readonly cycles: readonly (readonly number[])[]; readonly forced?: readonly number[] }[],
): Int32Array {
  const { ends, size } = graph;
  // Term 2u is x(u), and term 2u + 1 is −x(u). Terms that differ by a known constant are joined; both of the ground's
  // are 0. The forest is never compressed, so that each link keeps the level that made it.
  const zero = 2 * (size - 1);
  const negated = (term: number): number => (term === zero ? zero : term ^ 1);
  const link = indexArray(2 * size);
  const linkedAt = new Int32Array(2 * size).fill(levels.length);
  const count = new Int32Array(size).fill(1).fill(2 * size, size - 1);
  const root = (term: number): number => (link[term] === NONE ? term : root(link[term]));
  const tail = (arc: number): number => root(2 * ends[arc]);
  const head = (arc: number): number => negated(tail(arc ^ 1));

  const fix = (arc: number, level: number): void => {
    let [small, large] = [tail(arc), head(arc)];
    if (small === large) return;
    if (small === negated(large)) large = zero;
    if (count[small >> 1] > count[large >> 1]) [small, large] = [large, small];
    count[large >> 1] += count[small >> 1];
    link[small] = large;
    link[small ^ 1] = negated(large);
    linkedAt[small] = level;
    linkedAt[small ^ 1] = level;
  };

  for (const constraint of fixedAtFirst) fix(2 * constraint, 0);
  levels.forEach(({ cycles, forced = [] }, level) => {
    for (const constraint of forced) fix(2 * constraint, level);
    for (const arcs of cycles) {
      const [tails, heads] = [arcs.map(tail), arcs.map(head)];
      ensure(reachesAll(tails[0], tails, heads) && reachesAll(tails[0], heads, tails), 'a fixed arc is on no cycle');
      for (const arc of arcs) fix(arc, level);
    }
  });

  return new Int32Array(ends.length / 2).map((_, constraint) => {
    let [a, b, level] = [2 * ends[2 * constraint], negated(2 * ends[2 * constraint + 1]), 0];
    while (a !== b) {
      if (linkedAt[a] > linkedAt[b]) [a, b] = [b, a];
      ensure(link[a] !== NONE, 'a payoff is never fixed');
      level = linkedAt[a];
      a = link[a];
    }
    return level;
  });
}

/** Whether every arc `from[i]` → `to[i]` can be reached from the start. */
function reachesAll(start: number, from: readonly number[], to: readonly number[]): boolean {
  const unreached = groupBy(from.keys(), (i) => from[i]);
  const reached = [start];
  for (const node of reached) {
    for (const i of unreached.get(node) ?? []) reached.push(to[i]);
    unreached.delete(node);
  }
  return unreached.size === 0;
}
