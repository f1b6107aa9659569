// The term F of the constraints: the most that a coalition gains by taking in a matching of fixed edges.
//
// It is kept with its sign turned, as the line of a cheapest matching under the costs x(f) − β·w(f):
//
//   −F({u, v}) = cheapest − share[u] − share[v] + correction(uv)
//
// A fixed edge sleeps until its cost turns negative, which for most is never. The edges that are awake form clusters,
// and each cluster adds its own part. The correction is 0 unless both ends lie in one cluster. Even then it is left at
// 0, which can only make the arc too short, until the edge turns up on a cycle and is refined.
//
// When levels are excesses, a fixed edge costs x(f) − w(f) ≥ 0 at every level, so none ever wakes and F stays 0.
import TinyQueue from 'tinyqueue';
import { errorBound, quotientAtLeast, quotientAtMost } from '../exact/estimate.ts';
import { add, lowestTerms, over, toNumber, ZERO } from '../exact/fraction.ts';
import { addLines, FLAT, type Line, sameLine, subtractLines } from '../exact/line.ts';
import { groupBy } from '../group-by.ts';
import { type Chord, Cluster, type ClusterLines } from './cluster.ts';
import type { Constraints } from './constraints.ts';
import type { Groups } from './groups.ts';
import { compareMoments, type Moment, momentOf, Schedule } from './schedule.ts';

/** Which lines have changed. */
export interface Changes {
  cheapest: boolean;
  readonly shares: number[];
  readonly corrections: number[];
}

export class Gains {
  cheapest: Line = FLAT;
  /** By player, and FLAT for the ground. */
  readonly shares: Line[];
  /** By refined edge. */
  readonly corrections = new Map<number, Line>();

  private now: Moment = momentOf(ZERO);
  private readonly sleeping: Schedule;
  /** By edge: whether it is known to be fixed. */
  private readonly known: Uint8Array;
  private readonly clusterOf: (Cluster | undefined)[];
  /** Every live cluster, with the line that it adds to `cheapest`. */
  private readonly parts = new Map<Cluster, Line>();
  /** The clusters whose lines hold only for a while, by the end of that while. Entries may be out of date. */
  private readonly expiring = new TinyQueue<[Moment, Cluster]>([], ([a], [b]) => compareMoments(a, b));

  constructor(
    private readonly constraints: Constraints,
    private readonly groups: Groups,
  ) {
    const { size } = constraints.graph;
    this.shares = new Array<Line>(size).fill(FLAT);
    this.clusterOf = new Array(size).fill(undefined);
    this.known = new Uint8Array(constraints.count);
    this.sleeping = new Schedule(constraints.count, (edge) => {
      const { start, fall } = this.cost(edge);
      return over(start, fall);
    });
  }

  /** Wakes the edges of the fractional matching, whose cost is negative for every t > 0. */
  start(edges: Iterable<number>): void {
    if (this.constraints.measure === 'excess') return;
    for (const edge of edges) this.known[edge] = 1;
    this.update([...edges].map((edge) => this.wake(edge)));
  }

  /** Takes note of the edges at this player that have become fixed. */
  noteFixedEdges(player: number): void {
    const { constraints, groups } = this;
    if (constraints.measure === 'excess') return;
    const { ends, firstArc, arcs } = constraints.graph;
    for (let i = firstArc[player]; i < firstArc[player + 1]; i++) {
      const edge = arcs[i] >> 1;
      if (this.known[edge] || !constraints.isEdge(edge) || !groups.isFixed(edge)) continue;
      this.known[edge] = 1;
      const other = ends[arcs[i] ^ 1];
      const { start, fall } = constraints.surplus(edge);
      const atCover = toNumber(start);
      const surplus = atCover + groups.offsetEstimate[player] + groups.offsetEstimate[other];
      const error = errorBound(atCover + groups.offsetSize[player] + groups.offsetSize[other]);
      const weight = Number(fall);
      const latest = quotientAtMost(surplus, error, weight, errorBound(weight));
      this.sleeping.set(edge, quotientAtLeast(surplus, error, weight, errorBound(weight)), latest);
    }
  }

  /** Makes every line exact at the given moment. */
  moveTo(now: Moment): Changes {
    const wentBack = compareMoments(now, this.now) < 0;
    this.now = now;
    const outdated = this.sleeping.takeBefore(now).map((edge) => this.wake(edge));
    if (wentBack) for (const cluster of this.parts.keys()) outdated.push(cluster);
    for (let next = this.expiring.peek(); next && compareMoments(next[0], now) < 0; next = this.expiring.peek()) {
      outdated.push(next[1]);
      this.expiring.pop();
    }
    return this.update(outdated);
  }

  /** Whether the line of this unfixed constraint is only a bound, and may be that of no real coalition. */
  isBound(constraint: number): boolean {
    const { ends } = this.constraints.graph;
    const cluster = this.clusterOf[ends[2 * constraint]];
    return !!cluster && cluster === this.clusterOf[ends[2 * constraint + 1]] && !this.corrections.has(constraint);
  }

  /** Replaces the bounds of these edges by exact lines, from now on. */
  refine(edges: Iterable<number>): Changes {
    const changes = noChanges();
    const { ends } = this.constraints.graph;
    const chords = Array.from(edges, (edge): Chord => ({ edge, u: ends[2 * edge], v: ends[2 * edge + 1] }));
    for (const [cluster, added] of groupBy(chords, ({ u }) => this.clusterOf[u] as Cluster)) {
      cluster.addChords(added, this.now);
      this.install(cluster, changes);
    }
    return changes;
  }

  private cost(edge: number): Line {
    const { ends } = this.constraints.graph;
    const { start, fall } = this.constraints.surplus(edge);
    const moved = add(this.groups.offset(ends[2 * edge]), this.groups.offset(ends[2 * edge + 1]));
    return { start: lowestTerms(add(start, moved)), fall };
  }

  /** Adds an edge to the cluster at its ends, and joins the two if they differ. */
  private wake(edge: number): Cluster {
    const { clusterOf } = this;
    const { ends } = this.constraints.graph;
    const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
    const uIsLarger = (clusterOf[u]?.edges.length ?? 0) >= (clusterOf[v]?.edges.length ?? 0);
    const [larger = new Cluster(), smaller] = uIsLarger ? [clusterOf[u], clusterOf[v]] : [clusterOf[v], clusterOf[u]];
    const added = [{ u, v, cost: this.cost(edge) }];
    let part = this.parts.get(larger) ?? FLAT;
    if (smaller && smaller !== larger) {
      for (const moved of smaller.edges) added.push(moved);
      larger.chords = larger.chords.concat(smaller.chords);
      part = addLines(part, this.parts.get(smaller) as Line);
      this.parts.delete(smaller);
    }
    for (const costEdge of added) {
      larger.edges.push(costEdge);
      clusterOf[costEdge.u] = larger;
      clusterOf[costEdge.v] = larger;
    }
    if (larger.lines) larger.chords = larger.chords.filter((chord) => !this.groups.isFixed(chord.edge));
    larger.lines = undefined;
    this.parts.set(larger, part);
    return larger;
  }

  private update(clusters: readonly Cluster[]): Changes {
    const changes = noChanges();
    const before = this.cheapest;
    for (const cluster of clusters) {
      if (!this.parts.has(cluster) || cluster.holdsAt(this.now)) continue;
      cluster.moveTo(this.now);
      this.install(cluster, changes);
    }
    changes.cheapest = !sameLine(before, this.cheapest);
    return changes;
  }

  /** Puts a cluster's lines into force. */
  private install(cluster: Cluster, changes: Changes): void {
    const { cheapest, shares, withoutChords } = cluster.lines as ClusterLines;
    const part = this.parts.get(cluster) as Line;
    if (!sameLine(part, cheapest)) {
      const { start, fall } = addLines(this.cheapest, subtractLines(cheapest, part));
      this.cheapest = { start: lowestTerms(start), fall };
      this.parts.set(cluster, cheapest);
    }
    for (const [player, share] of shares) {
      if (sameLine(share, this.shares[player])) continue;
      this.shares[player] = share;
      changes.shares.push(player);
    }
    cluster.chords.forEach(({ edge, u, v }, i) => {
      const bound = subtractLines(cheapest, addLines(this.shares[u], this.shares[v]));
      const correction = subtractLines(withoutChords[i], bound);
      if (!sameLine(correction, this.corrections.get(edge) ?? FLAT)) changes.corrections.push(edge);
      this.corrections.set(edge, correction);
    });
    if (cluster.until) this.expiring.push([cluster.until, cluster]);
  }
}

function noChanges(): Changes {
  return { cheapest: false, shares: [], corrections: [] };
}
