// The contraction engine: raises the level until cycles of constraints are tight, fixes them, and goes on until every
// player is fixed. docs/method.md explains it.
import { ensure } from '../errors.ts';
import { add, compare, type Fraction, fraction, ZERO } from '../exact/fraction.ts';
import { lineAt } from '../exact/line.ts';
import type { FractionalMatching } from '../matching/certificate.ts';
import { type Graph, NONE } from '../matching/graph.ts';
import { Constraints, type Measure } from './constraints.ts';
import { type Changes, Gains } from './gains.ts';
import { Groups } from './groups.ts';
import { Lengths } from './lengths.ts';
import { Paths } from './paths.ts';
import { momentOf } from './schedule.ts';

/** The nucleon or the nucleolus of the game whose total is raised to the weight of the best fractional matching. */
export interface Contraction {
  readonly payoffs2x: Fraction[];
  /** Each level t, from 0, with the strongly connected sets of tight arcs that it fixed. */
  readonly levels: { readonly t: Fraction; readonly cycles: number[][] }[];
}

/** `onProgress` gets the number of groups merged, and the number to merge. */
export function contract(
  game: Graph,
  weights: readonly bigint[],
  fractional: FractionalMatching,
  measure: Measure,
  onProgress: (done: number, total: number) => void,
): Contraction {
  return new Engine(new Constraints(game, weights, fractional.cover2x, measure), fractional).run(onProgress);
}

class Engine {
  private readonly groups: Groups;
  private readonly gains: Gains;
  private readonly lengths: Lengths;
  private readonly paths: Paths;
  private readonly levels: Contraction['levels'] = [{ t: ZERO, cycles: [] }];

  /** Fixes the edges that the fractional matching uses, and the players that it leaves unsaturated. */
  constructor(
    constraints: Constraints,
    private readonly fractional: FractionalMatching,
  ) {
    const { graph, ground } = constraints;
    const used = fractional.halves.filter((arc) => arc !== NONE);
    const load = new Uint8Array(ground);
    for (const arc of used) {
      load[graph.ends[arc]]++;
      load[graph.ends[arc ^ 1]]++;
    }
    const edges = new Set(used.map((arc) => arc >> 1));

    this.groups = new Groups(graph);
    for (let u = 0; u < ground; u++) if (load[u] < 2) this.groups.fix(constraints.ofPlayer(u), ZERO);
    for (const edge of edges) if (!this.groups.isFixed(edge)) this.groups.fix(edge, ZERO);
    this.gains = new Gains(constraints, this.groups);
    this.gains.start(edges);
    for (let u = 0; u < ground; u++) this.gains.noteFixedEdges(u);
    this.lengths = new Lengths(constraints, this.groups, this.gains);
    this.paths = new Paths(constraints, this.groups, this.lengths);
  }

  run(onProgress: (done: number, total: number) => void): Contraction {
    const { groups, gains, paths } = this;
    const total = groups.free;
    while (groups.free > 0) {
      const negative = paths.repair();
      if (negative.length > 0) {
        if (!this.refine(negative)) this.stepBack();
        continue;
      }
      // The lines in force are tangents from an earlier t. Cycles count only once their lines are exact where they are.
      const cycles = paths.advance();
      if (this.apply(gains.moveTo(momentOf(paths.now))) || this.refine(cycles.flat())) continue;
      this.fix(cycles);
      onProgress(total - groups.free, total);
    }
    const payoffs2x = this.fractional.cover2x.map((cover2x, u) => add(fraction(cover2x), groups.offset(u)));
    return { payoffs2x, levels: this.levels };
  }

  private get level(): Contraction['levels'][number] {
    return this.levels[this.levels.length - 1];
  }

  /** The search went past the next level. It goes again from the last one with the new tangents: a Newton step. */
  private stepBack(): void {
    ensure(compare(this.paths.now, this.level.t) > 0, 'a level that was reached is infeasible');
    this.paths.restartAt(this.level.t);
  }

  /** Makes the lengths of these arcs those of real coalitions. Says whether any was only a bound. */
  private refine(arcs: readonly number[]): boolean {
    const { gains, paths } = this;
    // At t = 0 nothing gains, so a cycle that is tight with bounds is tight without them.
    if (paths.now.numerator === 0n) return false;
    const boundsAmong = (some: readonly number[]): Set<number> =>
      new Set(some.map((arc) => arc >> 1).filter((constraint) => gains.isBound(constraint)));
    const bounds = boundsAmong(arcs);
    const changes = gains.refine(bounds);
    // Where one bound was loose, those tied with it would come next, each in a round of its own.
    if (this.apply(changes)) this.apply(gains.refine(boundsAmong(paths.parallelTo(changes.corrections))));
    return bounds.size > 0;
  }

  /** Passes changed lines on to the lengths and the paths. Says whether there were any. */
  private apply({ cheapest, shares, corrections }: Changes): boolean {
    const { lengths, paths } = this;
    if (cheapest) {
      lengths.refreshCommon();
      paths.restartAt(paths.now);
    }
    for (const player of shares) {
      lengths.refreshPlayer(player);
      paths.touchPlayer(player);
    }
    for (const edge of corrections) {
      lengths.refreshOwn(edge);
      paths.touch(edge);
    }
    return cheapest || shares.length > 0 || corrections.length > 0;
  }

  /** Makes every constraint on the tight cycles an equality. A cycle's mirror image falls with it. */
  private fix(cycles: readonly number[][]): void {
    const { groups, lengths, paths } = this;
    if (compare(paths.now, this.level.t) > 0) this.levels.push({ t: paths.now, cycles: [] });
    const moved = new Set<number>();
    for (const arcs of cycles) {
      const before = groups.free;
      for (const arc of arcs) {
        if (groups.isFixed(arc >> 1)) continue;
        const merger = groups.fix(arc >> 1, lineAt(lengths.exact(arc >> 1), paths.now));
        paths.merge(merger);
        for (const player of merger.players) moved.add(player);
      }
      if (groups.free < before) this.level.cycles.push(arcs);
    }
    for (const player of moved) {
      this.gains.noteFixedEdges(player);
      lengths.refreshPlayer(player);
      paths.touchPlayer(player);
    }
  }
}
