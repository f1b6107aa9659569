// The nucleolus (Littlechild, 1974) and the Shapley value (Littlechild and Owen, 1973) of an airport game.
//
// Both go through the costs in rising order, and give runs of users who pay the same. Their fractions can get longer
// with every run, so the runs are made one at a time, and the caller may stop.
import { ensure } from '../../errors.ts';
import { fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import type { Vector } from '../../exact/vector.ts';

/** The users from the end of the run before up to `end`, which is not included, each pay `pays`. */
export interface Run {
  readonly end: number;
  readonly pays: Rational;
}

const NOTHING = Rational.from(0n);

/** Each stretch of the runway is shared equally by those who need it. */
export function* shapleyRuns(costs: Vector): Iterable<Run> {
  let pays = NOTHING;
  for (let start = 0, end = 0; start < costs.length; start = end) {
    while (costs[end] === costs[start]) end++;
    pays = pays.add(Rational.reduce(fraction(costs[start] - (costs[start - 1] ?? 0n), BigInt(costs.length - start))));
    yield { end, pays };
  }
}

/** Neighbours differ by the stretch between them over the number who need it, and the first pays its part of its cost. */
export function checkShapley(costs: Vector, runs: readonly Run[]): void {
  let before: Run = { end: 0, pays: NOTHING };
  for (const run of runs) {
    const stretch = costs[before.end] - (costs[before.end - 1] ?? 0n);
    const step = run.pays.multiply(BigInt(costs.length - before.end)).subtract(stretch);
    ensure(costs[run.end - 1] === costs[before.end], 'users with different costs pay the same');
    ensure(step.equals(before.pays.multiply(BigInt(costs.length - before.end))), 'a stretch is not shared equally');
    before = run;
  }
  ensure(before.end === costs.length, 'a user pays nothing');
}

/**
 * All but user i would lose what i pays by leaving, and the first k users their cost less what they pay. So the next run
 * is the one with the least (cost left) / (its users + 1), which is its payment and its level. That is a tangent to the
 * lower convex hull of the costs ahead. The dearest user is the last run, and pays the rest.
 */
export function* nucleolusRuns(costs: Vector): Iterable<Run> {
  const last = costs.length - 1;
  const next = hullLinks(costs.slice(0, last));
  let paid = NOTHING;
  for (let start = 0; start < last; ) {
    const share = (k: number): Rational => paid.subtract(costs[k]).divide(BigInt(start - k - 2));
    let k = start;
    let pays = share(k);
    // Going on to the next corner is no worse if the hull's edge there is no steeper than the share.
    while (next[k] < last && pays.multiply(BigInt(next[k] - k)).compare(costs[next[k]] - costs[k]) >= 0) {
      k = next[k];
      pays = share(k);
    }
    paid = pays.multiply(-1n).add(costs[k]);
    start = k + 1;
    yield { end: start, pays };
  }
  yield { end: costs.length, pays: paid.multiply(-1n).add(costs[last]) };
}

/** By k: the next corner of the lower convex hull of the points (i, costs[i]) from k on, or the length. */
function hullLinks(costs: Vector): Int32Array {
  const next = new Int32Array(costs.length);
  for (let k = costs.length - 1; k >= 0; k--) {
    const isAbove = (j: number): boolean =>
      (costs[j] - costs[k]) * BigInt(next[j] - k) >= (costs[next[j]] - costs[k]) * BigInt(j - k);
    next[k] = k + 1;
    while (next[next[k]] < costs.length && isAbove(next[k])) next[k] = next[next[k]];
  }
  return next;
}

/** The levels rise, the first k users have at least the level of the k-th to spare, and just that at the end of a run. */
export function checkNucleolus(costs: Vector, runs: readonly Run[]): void {
  let [user, paid] = [0, NOTHING];
  runs.slice(0, -1).forEach(({ end, pays }, i) => {
    ensure(i === 0 || runs[i - 1].pays.compare(pays) < 0, 'the levels do not rise');
    for (; user < end; user++) {
      paid = paid.add(pays);
      const side = paid.add(pays).compare(costs[user]);
      ensure(user === end - 1 ? side === 0 : side <= 0, 'the cheapest users are not at their level');
    }
  });
  ensure(user === costs.length - 1 && paid.add(runs[runs.length - 1].pays).equals(costs[user]), 'the cost is not met');
}
