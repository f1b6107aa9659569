// Cheapest matchings among some edges, when each edge's cost is a falling line in t.
//
// The cost of the cheapest matching is a concave function of t. Its tangent just to the right of t is the line of one
// real matching: of the cheapest ones, the one that falls fastest. The engine and the check both get their lines here.
import { compare, type Fraction, lowestTerms, negate, over, sumOf, ZERO } from '../../exact/fraction.ts';
import { addLines, FLAT, type Line, subtractLines } from '../../exact/line.ts';
import { groupBy } from '../../group-by.ts';
import { bestMatching, matchingLosses } from '../../matching/best.ts';
import { forestLosses } from '../../matching/forest.ts';
import { Subgraphs } from '../../matching/graph.ts';
import { type Costs, StandInGraph } from './costs.ts';
import { withoutPairs } from './without-pairs.ts';

/** From this many chords at one vertex, one fresh matching for all of them is cheaper than a warm one for each. */
const MANY_CHORDS = 12;

export interface Tangents {
  readonly cheapest: Line;
  /** The ends of the edges, each once. The same edges give the same order. */
  readonly vertices: readonly number[];
  /** For each of those: how much more the cheapest matching costs without it. Not in lowest terms. */
  readonly losses: readonly Line[];
  /** Whether all costs start at 0, so that these lines hold for every t. */
  readonly holdForEver: boolean;
}

/** Whether two tangents of the same edges agree, and so hold between their two values of t. Slopes decide that. */
export function sameTangents(a: Tangents, b: Tangents): boolean {
  return a.cheapest.fall === b.cheapest.fall && a.losses.every(({ fall }, i) => fall === b.losses[i].fall);
}

/**
 * Where one of the later tangents first meets the earlier one that it replaces. The earlier ones hold no further than
 * that, and often just so far. `more` are other such pairs of lines. Undefined if all are the same.
 */
export function firstMeeting(early: Tangents, late: Tangents, more: readonly Line[][] = []): Fraction | undefined {
  const changeOf = ([from, to]: readonly Line[]): Line => (from.fall === to.fall ? FLAT : subtractLines(to, from));
  const common = changeOf([early.cheapest, late.cheapest]);
  const start = lowestTerms(common.start);
  const changes = [{ start, fall: common.fall }, ...more.map(changeOf)];
  early.losses.forEach((from, i) => {
    const to = late.losses[i];
    if (from.fall === to.fall) return;
    changes.push({ start: sumOf([start, to.start, negate(from.start)]), fall: common.fall + to.fall - from.fall });
  });
  const meetings = changes.filter(({ fall }) => fall > 0n).map(({ start, fall }) => over(start, fall));
  if (meetings.length === 0) return undefined;
  return lowestTerms(meetings.reduce((first, other) => (compare(other, first) < 0 ? other : first)));
}

export class CheapestMatchings {
  private readonly subgraphs: Subgraphs;

  constructor(private readonly costs: Costs) {
    this.subgraphs = new Subgraphs(costs.graph);
  }

  /** The line of the cheapest matching at t, and each vertex's loss. */
  tangents(edges: readonly number[], t: Fraction): Tangents {
    const { costs } = this;
    if (edges.length === 1 && costs.startsAtZero(edges[0])) {
      const cheapest = { start: ZERO, fall: costs.weight(edges[0]) };
      const vertices = [costs.graph.ends[2 * edges[0]], costs.graph.ends[2 * edges[0] + 1]];
      const loss = { start: ZERO, fall: -cheapest.fall };
      return { cheapest, vertices, losses: [loss, loss], holdForEver: true };
    }
    const standIn = new StandInGraph(costs, edges, t, this.subgraphs);
    const { graph, weights, vertices, ranks } = standIn;
    const best = forestLosses(graph, weights) ?? matchingLosses(graph, weights, standIn.fractional());
    const losses = best.losses.map((loss, v) => standIn.lossLine(v, loss));
    const cheapest = ranks ? standIn.costOf(best) : { start: ZERO, fall: best.weight };
    return { cheapest, vertices, losses, holdForEver: !ranks };
  }

  /**
   * For each chord, another edge between two ends of these edges: the line of the cheapest matching at t without the
   * chord's ends. If there are any chords, the edges must be bipartite.
   */
  without(edges: readonly number[], chords: readonly number[], t: Fraction): Line[] {
    const { ends } = this.costs.graph;
    const lines = new Array<Line>(chords.length);
    const byStart = [...groupBy(chords.keys(), (i) => ends[2 * chords[i]]).values()];
    for (const indices of byStart.filter(({ length }) => length >= MANY_CHORDS)) {
      const lineOf = this.fromLosses(edges, t, ends[2 * chords[indices[0]]]);
      for (const i of indices) lines[i] = lineOf(chords[i]);
    }
    const others = byStart.filter(({ length }) => length < MANY_CHORDS).flat();
    if (others.length > 0) {
      const lineOf = this.fromBest(edges, t);
      for (const i of others) lines[i] = lineOf(chords[i]);
    }
    return lines;
  }

  private fromBest(edges: readonly number[], t: Fraction): (chord: number) => Line {
    const { ends } = this.costs.graph;
    const standIn = new StandInGraph(this.costs, edges, t, this.subgraphs);
    const best = bestMatching(standIn.graph, standIn.weights, standIn.fractional());
    const cheapest = standIn.costOf(best);
    const bestWithout = withoutPairs(standIn.graph, standIn.weights, best);
    const endOf = (arc: number): number => standIn.vertices.indexOf(ends[arc]);
    return (chord) => addLines(cheapest, standIn.difference(bestWithout(endOf(2 * chord), endOf(2 * chord + 1)), best));
  }

  /** For the chords that start at u. */
  private fromLosses(edges: readonly number[], t: Fraction, u: number): (chord: number) => Line {
    const { ends } = this.costs.graph;
    const rest = edges.filter((edge) => ends[2 * edge] !== u && ends[2 * edge + 1] !== u);
    const { cheapest, vertices, losses } = this.tangents(rest, t);
    return (chord) => addLines(cheapest, losses[vertices.indexOf(ends[2 * chord + 1])] ?? FLAT);
  }
}
