import { sum } from '../../exact/vector.ts';
import type { Graph } from '../../matching/graph.ts';
import type { Blossom } from './among.ts';
import { type Blend, holds, loadsOf, roomIn } from './blend.ts';

/**
 * Replaces the amounts inside each blossom that a blend fills by a true mixture of matchings with the same loads.
 * A blossom has a matching of all its vertices but any one, so nothing inside it is overfull afterwards.
 */
export function respread(graph: Graph, blend: Blend, blossoms: readonly Blossom[]): Blend {
  const amounts = new Map(blend.amounts);
  const begun = new Set<Blossom>();
  /** By vertex: how often the blossom at hand is to leave it out. */
  const leftOut = new Array<bigint>(graph.size).fill(0n);
  for (const blossom of blossoms) {
    const { vertices, parts, links } = blossom;
    if (!begun.has(blossom)) {
      if (roomIn(vertices, graph, blend) !== 0n) continue;
      const inner = new Map([...blend.amounts].filter(([e]) => holds(vertices, graph, e)));
      const loads = loadsOf(graph, { ...blend, amounts: inner });
      for (const u of vertices) leftOut[u] = blend.mass - loads[u];
      for (const e of inner.keys()) amounts.delete(e);
    }
    // When one part is left out, every other link from there on is matched.
    const often = parts.map((part) => sum([...part.vertices].map((u) => leftOut[u])));
    links.forEach((e, i) => {
      const amount = sum(often.filter((_, j) => ((i - j + parts.length) % parts.length) % 2 === 1));
      if (amount > 0n) amounts.set(e, amount);
      for (const arc of [2 * e, 2 * e + 1]) leftOut[graph.ends[arc]] += amount;
    });
    for (const part of parts) begun.add(part);
  }
  return { amounts, mass: blend.mass };
}
