// The coalitions that differ from one coalition, the *centre*, in one or two players.
//
// Two matchings differ by alternating paths. So any coalition's excess differs from the centre's by a sum, with one term
// for each of some of these neighbours. Where no coalition is worse off than the centre, no term is negative: every
// coalition outside a span is at least as well off as some neighbour outside it.
import { greatest } from '../../exact/vector.ts';
import { matchingLosses } from '../../matching/best.ts';
import { buildGraph, type Graph } from '../../matching/graph.ts';
import type { Row } from '../simplex/row.ts';

/**
 * One row for each neighbour, which says that it is better off than the centre by t. A player with the factor 1 joins,
 * and one with −1 leaves. Pairs that do no better than their two players one at a time are left out.
 */
export function neighbourRows(
  graph: Graph,
  weights: readonly bigint[],
  centre: readonly number[],
  onProgress: (done: number, total: number) => void,
): Row[] {
  const inside = new Set(centre);
  const signOf = (player: number): bigint => (inside.has(player) ? -1n : 1n);
  const singles = changesFrom(graph, weights, inside);
  const rows: Row[] = singles.map((a, u) => ({ members: [u], factors: [signOf(u)], a, b: 1n }));
  for (let u = 1; u < graph.size; u++) {
    onProgress(u, graph.size);
    const toggled = new Set(inside);
    if (!toggled.delete(u)) toggled.add(u);
    const changes = changesFrom(graph, weights, toggled);
    for (let v = 0; v < u; v++) {
      if (changes[v] <= singles[v]) continue;
      rows.push({ members: [v, u], factors: [signOf(v), signOf(u)], a: singles[u] + changes[v], b: 1n });
    }
  }
  return rows;
}

/**
 * By player: the change in a coalition's value if that player joins or leaves. Each outsider is kept busy by an escort,
 * on an edge that outweighs all others, so that joining is the loss of the escort.
 */
function changesFrom({ size, ends }: Graph, weights: readonly bigint[], coalition: ReadonlySet<number>): bigint[] {
  const heavy = greatest(weights) + 1n;
  const kept = [...weights.keys()].filter((e) => coalition.has(ends[2 * e]) || coalition.has(ends[2 * e + 1]));
  const players = Array.from({ length: size }, (_, u) => u);
  const outsiders = players.filter((u) => !coalition.has(u));
  const allEnds = [
    ...kept.flatMap((e) => [ends[2 * e], ends[2 * e + 1]]),
    ...outsiders.flatMap((u, k) => [u, size + k]),
  ];
  const { losses } = matchingLosses(buildGraph(size + outsiders.length, Int32Array.from(allEnds)), [
    ...kept.map((e) => weights[e]),
    ...outsiders.map(() => heavy),
  ]);
  const changes = players.map((u) => -losses[u]);
  for (const [k, u] of outsiders.entries()) changes[u] = heavy - losses[size + k];
  return changes;
}
