// The exact check of a nucleon or a nucleolus. It shares no code with the engine's search. It takes the final payoffs,
// and relies on exact/ and on matching/, where every matching is proved by duals.
//
// Level by level, it shows that the payoffs meet every constraint, and that what the level fixed lies on cycles of
// tight constraints. Along such a cycle the moves cancel, so no split can do better on one constraint without doing
// worse on another. Hence the level is the highest, its equalities are forced, and in the end they leave one point.
import { ensure } from '../../errors.ts';
import { compare, type Fraction } from '../../exact/fraction.ts';
import type { Rational } from '../../exact/rational.ts';
import type { FractionalMatching, Matching } from '../../matching/certificate.ts';
import { type Graph, NONE } from '../../matching/graph.ts';
import { levelsOfFixing } from './check-spans.ts';

/** Strongly connected sets of arcs of the constraint graph. */
export type Cycles = readonly (readonly number[])[];

export interface Level {
  readonly value: Fraction;
  readonly cycles: Cycles;
  /** Constraints that the level fixes before its cycles. Whoever names them shows that they cannot all be higher. */
  readonly forced?: readonly number[];
}

/** All that a level makes tight. */
export function constraintsOf({ cycles, forced = [] }: Level): number[] {
  return forced.concat(cycles.flat().map((arc) => arc >> 1));
}

/** A rule's payoffs and rising levels, with all that proves them. */
export interface Answer<Level> {
  readonly payoffs: readonly Rational[];
  readonly levels: readonly (Level & { readonly cycles: Cycles })[];
  readonly fractional: FractionalMatching;
  readonly matching: Matching;
}

/** A rule's side of the check: what one level asks of the payoffs. */
export interface Demands {
  areMet(constraints: readonly number[]): boolean;
  /** For each constraint: the sign of what it gets minus what is asked. */
  slackSigns(constraints: readonly number[]): number[];
  /** Whether a higher level would ask more of one of these. */
  wouldRise(constraints: readonly number[]): boolean;
}

/** A claimed answer, with its rule. */
export interface Claim {
  /** Constraints that are tight in every split that reaches the first level. */
  readonly balanced: Iterable<number>;
  readonly levels: readonly Level[];
  /** Whether the first level is exactly met at this constraint. */
  isTightAtFirst(constraint: number): boolean;
  /** The demands of each level in turn, given the level that fixes each constraint. */
  demands(fixedAt: Int32Array): Iterable<Demands>;
}

/** `graph` is the constraint graph. The caller checks the value of the first level. */
export function checkLevels(graph: Graph, claim: Claim, onProgress: (done: number, total: number) => void): void {
  const { levels, balanced } = claim;
  for (const constraint of balanced) {
    ensure(claim.isTightAtFirst(constraint), 'a constraint of the first level is not tight');
  }
  for (let k = 1; k < levels.length; k++) ensure(compare(levels[k - 1].value, levels[k].value) < 0, 'a level falls');

  const fixedAt = levelsOfFixing(graph, balanced, levels);
  const onCycles = levels.map((): number[] => []);
  const isOnCycle = new Uint8Array(fixedAt.length);
  levels.forEach(({ cycles, forced = [] }, level) => {
    for (const constraint of forced) if (fixedAt[constraint] === level) onCycles[level].push(constraint);
    for (const arc of cycles.flat()) {
      ensure(fixedAt[arc >> 1] === level, 'a cycle has a constraint that was fixed before');
      if (!isOnCycle[arc >> 1]) onCycles[level].push(arc >> 1);
      isOnCycle[arc >> 1] = 1;
    }
  });
  const others = levels.map((): number[] => []);
  for (let c = 0; c < fixedAt.length; c++) if (!isOnCycle[c]) others[fixedAt[c]].push(c);

  let level = 0;
  for (const demands of claim.demands(fixedAt)) {
    onProgress(level, levels.length);
    // The right side of a constraint only grows with the level, so the last level at which it is unfixed decides.
    const forced = onCycles[level];
    const signs = demands.slackSigns(forced);
    ensure(demands.areMet(others[level]) && !signs.includes(-1), 'a coalition gets less than its level');
    ensure(!signs.includes(1), 'a cycle is not tight');
    ensure(level === 0 || demands.wouldRise(forced), 'nothing keeps a level from being higher');
    level++;
  }
}

/**
 * The edges that the fractional matching uses, and the constraints of the players that it leaves unsaturated. They cover
 * everybody once. If all are tight, the payoffs add up to the total, and no split of it has a higher first level.
 * The graph is the game's own.
 */
export function balancedConstraints({ size, ends }: Graph, { halves }: FractionalMatching): Set<number> {
  const constraints = new Set<number>();
  const load = new Uint8Array(size);
  for (const arc of halves) {
    if (arc === NONE) continue;
    constraints.add(arc >> 1);
    load[ends[arc]]++;
    load[ends[arc ^ 1]]++;
  }
  for (let u = 0; u < size; u++) if (load[u] < 2) constraints.add(ends.length / 2 + u);
  return constraints;
}
