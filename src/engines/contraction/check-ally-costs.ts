// The part of the check that finds −F, the cost of the cheapest matching of fixed edges, at every level. It knows all
// levels and payoffs beforehand, so it solves a component once for each run of levels with the same cheapest matchings.
import { compare, type Fraction, lowestTerms, negate } from '../../exact/fraction.ts';
import { addLines, FLAT, type Line, subtractLines } from '../../exact/line.ts';
import { groupBy } from '../../group-by.ts';
import type { Graph } from '../../matching/graph.ts';
import type { Costs } from './costs.ts';
import { CheapestMatchings, firstMeeting, sameTangents, type Tangents } from './tangents.ts';

interface Component {
  readonly edges: readonly number[];
  readonly tangents: Tangents;
}

export class AllyCostsByLevel {
  cheapest: Line = FLAT;
  /** By vertex: how much more the cheapest matching costs without it. */
  private readonly losses: Line[];
  private level = 0;
  private readonly graph: Graph;
  private readonly matchings: CheapestMatchings;
  /** By vertex: the arcs that leave it and have a negative cost at some level. */
  private readonly arcsAt: number[][];
  /** By vertex: its component among the edges of negative cost. */
  private readonly components: (Component | undefined)[];
  /** By vertex: the number of the last search for a component that reached it. */
  private readonly reachedBy: Int32Array;
  private searches = 0;
  /** By level: vertices whose component must be solved afresh there. */
  private readonly due: number[][];

  /** `heights` is each level's t. By edge, `from` is the first level at which its cost is negative, if there is one. */
  constructor(
    costs: Costs,
    private readonly heights: readonly Fraction[],
    private readonly from: Int32Array,
  ) {
    const { size, ends } = costs.graph;
    this.graph = costs.graph;
    this.losses = new Array(size).fill(FLAT);
    this.matchings = new CheapestMatchings(costs);
    this.arcsAt = Array.from({ length: size }, () => []);
    this.components = new Array(size).fill(undefined);
    this.reachedBy = new Int32Array(size);
    this.due = heights.map(() => []);
    from.forEach((level, edge) => {
      if (level === heights.length) return;
      this.arcsAt[ends[2 * edge]].push(2 * edge);
      this.arcsAt[ends[2 * edge + 1]].push(2 * edge + 1);
      this.due[level].push(ends[2 * edge]);
    });
  }

  /** Must be called for each level in turn. */
  moveTo(level: number): void {
    this.level = level;
    const before = this.searches;
    for (const vertex of this.due[level]) if (this.reachedBy[vertex] <= before) this.solveAround(vertex);
  }

  /**
   * Lines that add up to at most the cost of the cheapest matching without the ends of an unfixed constraint. If those
   * share a component, it is bipartite and they are on one side, where losing both costs at least the sum of losing each.
   */
  lowerBound(constraint: number): Line[] {
    const { ends } = this.graph;
    return [this.cheapest, this.losses[ends[2 * constraint]], this.losses[ends[2 * constraint + 1]]];
  }

  /** For each constraint: lines that add up to that of the cheapest matching without its ends. */
  exact(constraints: readonly number[]): Line[][] {
    const lines = constraints.map((constraint) => this.lowerBound(constraint));
    const at = (i: number, end: number): Component | undefined =>
      this.components[this.graph.ends[2 * constraints[i] + end]];
    const inside = [...constraints.keys()].filter((i) => at(i, 0) && at(i, 0) === at(i, 1));
    for (const [{ edges, tangents }, indices] of groupBy(inside, (i) => at(i, 0) as Component)) {
      const chords = indices.map((i) => constraints[i]);
      this.matchings.without(edges, chords, this.heights[this.level]).forEach((line, k) => {
        lines[indices[k]] = [this.cheapest, minus(tangents.cheapest), line];
      });
    }
    return lines;
  }

  private solveAround(start: number): void {
    const { level, heights, reachedBy, from } = this;
    const search = ++this.searches;
    const reached = [start];
    reachedBy[start] = search;
    const edges: number[] = [];
    let grows = heights.length;
    for (const vertex of reached) {
      for (const arc of this.arcsAt[vertex]) {
        if (from[arc >> 1] > level) {
          grows = Math.min(grows, from[arc >> 1]);
          continue;
        }
        if (arc % 2 === 0) edges.push(arc >> 1);
        const other = this.graph.ends[arc ^ 1];
        if (reachedBy[other] !== search) reached.push(other);
        reachedBy[other] = search;
      }
    }

    const component = { edges, tangents: this.matchings.tangents(edges, heights[level]) };
    this.install(component);
    if (!component.tangents.holdForEver) this.due[this.firstChange(component, grows)]?.push(start);
  }

  /** Puts a component in the place of those that it contains. */
  private install(component: Component): void {
    const { cheapest, vertices, losses } = component.tangents;
    let change = cheapest;
    vertices.forEach((vertex, i) => {
      const old = this.components[vertex]?.tangents;
      if (old?.vertices[0] === vertex) change = subtractLines(change, old.cheapest);
      this.components[vertex] = component;
      this.losses[vertex] = losses[i];
    });
    const { start, fall } = addLines(this.cheapest, change);
    this.cheapest = { start: change.start.numerator === 0n ? start : lowestTerms(start), fall };
  }

  /** The first later level at which a component's tangents are others, or `end` if there is none before that. */
  private firstChange({ edges, tangents }: Component, end: number): number {
    const { heights, level } = this;
    let changed = end;
    while (changed - 1 > level) {
      const later = this.matchings.tangents(edges, heights[changed - 1]);
      if (sameTangents(tangents, later)) break;
      const meeting = firstMeeting(tangents, later) as Fraction;
      let before = level;
      for (changed--; changed - before > 1; ) {
        const middle = (before + changed) >> 1;
        if (compare(heights[middle], meeting) < 0) before = middle;
        else changed = middle;
      }
    }
    return changed;
  }
}

function minus({ start, fall }: Line): Line {
  return { start: negate(start), fall: -fall };
}
