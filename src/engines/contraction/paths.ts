// Shortest paths from the ground while t rises, after the parametric method of Young, Tarjan and Orlin.
//
// No cycle is negative as long as no arc has a negative slack against the tree. Slacks are lines, so each arc that is
// losing slack is scheduled for the moment when it has none left. Then it either enters the tree, which changes the
// labels of one subtree, or closes a cycle of length 0.
import { ensure } from '../../errors.ts';
import { errorBound, quotientAtLeast, quotientAtMost } from '../../exact/estimate.ts';
import { type Fraction, over, roughly, signOfSum, times } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import { NONE } from '../../matching/graph.ts';
import { Schedule } from '../schedule.ts';
import type { Agenda } from './agenda.ts';
import type { Constraints } from './constraints.ts';
import { Components, cyclesClosedBy } from './cycles.ts';
import { Estimate, type Lengths } from './lengths.ts';
import { type Merger, type Movers, opposite } from './movers.ts';
import { Tree } from './tree.ts';

export class Paths {
  /** The t at which the last cycles were found, or to which the search was set back. */
  now = Rational.from(0n);

  private readonly tree: Tree;
  private readonly schedule: Schedule;
  private readonly components: Components;
  /** Arcs that are due for another look, and by arc, whether it is among them. */
  private touched: number[] = [];
  private readonly isTouched: Uint8Array;
  private readonly slack = new Estimate();
  /** The arcs outside the tree with which the last cycles were found. */
  private closing: readonly number[] = [];

  constructor(
    private readonly constraints: Constraints,
    private readonly groups: Movers,
    private readonly agenda: Agenda,
    lengths: Lengths,
    firstTree: Int32Array,
  ) {
    this.tree = new Tree(2 * constraints.graph.size, groups, lengths);
    this.schedule = new Schedule(2 * constraints.count, (arc) => this.timeOf(arc));
    this.isTouched = new Uint8Array(2 * constraints.count);
    this.components = new Components(groups);
    for (const arc of firstTree) if (arc !== NONE) this.tree.use(arc);
  }

  /** Notes that a constraint's length has changed. */
  touch(constraint: number): void {
    for (let arc = 2 * constraint; arc < 2 * constraint + 2; arc++) {
      const head = this.groups.head(arc);
      if (this.tree.parentArc[head] === arc) this.tree.invalidate(head);
      this.revisit(arc);
    }
  }

  touchPlayer(player: number): void {
    const { firstArc, arcs } = this.constraints.graph;
    for (let i = firstArc[player]; i < firstArc[player + 1]; i++)
      if (this.agenda.isOpen[arcs[i] >> 1]) this.touch(arcs[i] >> 1);
  }

  /** Takes every length as changed, and goes on from the given t. */
  restartAt(t: Rational): void {
    this.now = t;
    this.tree.invalidateAll();
  }

  merge({ node, into }: Merger): void {
    this.tree.merge(node, into);
    this.tree.merge(opposite(node), opposite(into));
  }

  /**
   * Makes the paths shortest at `now` after a change, by policy iteration, and returns nothing. If that cannot be
   * done it returns the arcs of some cycles that are negative at `now`.
   */
  repair(): number[] {
    const now = roughly(this.now);
    for (;;) {
      const negative: number[] = [];
      for (const arc of this.takeChanged()) {
        this.tree.estimateSlack(this.slack, arc);
        if (this.isNegative(arc, now)) negative.push(arc);
        else this.reschedule(arc);
      }
      if (negative.length === 0) return [];
      const cycles = this.useOrFindCycles(negative, ({ start, fall }) => start - now * fall);
      if (cycles.length > 0) return cycles.flat();
    }
  }

  /** Raises `now` until there are cycles of length 0, and returns some as strongly connected sets of arcs. */
  advance(): number[][] {
    for (;;) {
      const { items: tight, time } = this.schedule.takeFirst();
      ensure(tight.length > 0, 'the levels have no end');
      const cycles = this.useOrFindCycles(tight, ({ fall }) => -fall);
      if (cycles.length > 0) {
        this.now = Rational.reduce(time ?? (this.timeOf(tight[0]) as Fraction));
        return cycles;
      }
      for (const arc of this.takeChanged()) {
        this.tree.estimateSlack(this.slack, arc);
        this.reschedule(arc);
      }
    }
  }

  /** The arcs that closed the last cycles and run beside one of these edges, each of which has both ends at one node. */
  parallelTo(chords: readonly number[]): number[] {
    const { groups } = this;
    const nodes = new Set(chords.map((edge) => groups.tail(2 * edge)));
    return this.closing.filter((arc) => nodes.has(groups.tail(arc)) && groups.tail(arc ^ 1) === groups.tail(arc));
  }

  /** Unless the arcs close cycles, puts them into the tree: of several with one head, the one of least `rank`. */
  private useOrFindCycles(arcs: readonly number[], rank: (slack: Estimate) => number): number[][] {
    const { tree, groups } = this;
    const cycles = cyclesClosedBy(arcs, tree, groups, this.components);
    if (cycles.length > 0) {
      this.closing = arcs;
      for (const arc of arcs) this.revisit(arc);
      return cycles;
    }
    const least = new Map<number, number>();
    for (const arc of arcs) {
      tree.estimateSlack(this.slack, arc);
      const head = groups.head(arc);
      if (rank(this.slack) >= (least.get(head) ?? NaN)) continue;
      least.set(head, rank(this.slack));
      tree.use(arc);
    }
    return cycles;
  }

  private revisit(arc: number): void {
    if (this.isTouched[arc]) return;
    this.isTouched[arc] = 1;
    this.touched.push(arc);
  }

  /** Relabels the tree, and returns the arcs outside it whose slack has changed. */
  private takeChanged(): number[] {
    this.revisitAround(this.tree.relabel());
    const { touched } = this;
    this.touched = [];
    return touched.filter((arc) => this.staysOutside(arc));
  }

  private revisitAround(nodes: readonly number[]): void {
    for (const node of nodes) {
      for (const arc of this.agenda.arcsAt(node)) this.revisit(this.groups.tail(arc) === node ? arc : arc ^ 1);
    }
  }

  /** Ends an arc's turn. One that is fixed or in the tree leaves the schedule. */
  private staysOutside(arc: number): boolean {
    this.isTouched[arc] = 0;
    const head = this.groups.head(arc);
    if (head !== this.groups.tail(arc) && this.tree.parentArc[head] !== arc) return true;
    this.schedule.remove(arc);
    return false;
  }

  private isNegative(arc: number, now: number): boolean {
    const { start, startSize, fall, fallSize } = this.slack;
    const value = start - now * fall;
    // The last term allows for `now` having underflowed.
    const error = errorBound(startSize + now * fallSize) + errorBound(0) * fallSize;
    if (Math.abs(value) > error) return value < 0;
    const exact = this.tree.exactSlack(arc);
    return signOfSum([exact.start, times(this.now, -exact.fall)]) < 0;
  }

  private reschedule(arc: number): void {
    const { start, startSize, fall, fallSize } = this.slack;
    const startError = errorBound(startSize);
    const fallError = errorBound(fallSize);
    // A fall is a whole number, so one that is surely below 1 is not positive.
    if (fall + fallError < 0.5) {
      this.schedule.remove(arc);
    } else {
      const earliest = quotientAtLeast(start, startError, fall, fallError);
      this.schedule.set(arc, earliest, quotientAtMost(start, startError, fall, fallError));
    }
  }

  private timeOf(arc: number): Fraction | undefined {
    const { start, fall } = this.tree.exactSlack(arc);
    return fall > 0n ? over(start, fall) : undefined;
  }
}
