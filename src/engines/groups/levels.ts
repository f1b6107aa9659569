// The nucleon of a group game, and its nucleolus if it has a core: one row for each part, and one sweep over them all.
// docs/groups.md has the method.
import { ensure } from '../../errors.ts';
import { compare, type Fraction, fraction, lowestTerms } from '../../exact/fraction.ts';
import type { Vector } from '../../exact/vector.ts';
import type { OnProgress } from '../../progress.ts';
import { type Fixing, type Slope, Sweep, slopeAt } from '../simplex/sweep.ts';
import type { Packer, Part } from './allies.ts';
import { CarriedLines } from './carried-lines.ts';
import { ComponentStore } from './components.ts';

/** Parts, by their numbers, that one level forces. Under their weights they add up to what was fixed before. */
export interface PartRound {
  readonly level: Fraction;
  readonly parts: readonly number[];
  readonly weights: Vector;
}

/** Payoffs with the rounds that force them. The first round covers all players alike. */
export interface PartLevels {
  readonly x: readonly Fraction[];
  readonly rounds: readonly PartRound[];
  /** Components with the packings that have been proved for them. The check need not prove those again. */
  readonly store?: ComponentStore;
}

const ONE = fraction(1n);
/** Progress is reported after so many pivots. */
const PROGRESS_STEP = 16;

/** The bound amount + (t − from). */
function risingFrom(amount: bigint, { numerator, denominator }: Fraction): Slope {
  return { a: amount * denominator - numerator, b: denominator, over: denominator };
}

class Rising {
  readonly sweep: Sweep;
  readonly rounds: PartRound[] = [];
  /** The parts that are not known to be fixed. */
  readonly open: Set<number>;
  /** The weight of a best fractional packing. */
  readonly cover: Fraction;
  onFixed: (part: number) => void = () => {};
  onLoose: (part: number) => void = () => {};
  private readonly everybody: number[];
  private pivots = 0;

  /** Sweeps the rows x(part) ≥ t·weight up to t = 1, where x is a least cover. From there on they ask for weight + (t − 1). */
  constructor(
    private readonly size: number,
    parts: readonly Part[],
    private readonly onProgress: OnProgress,
  ) {
    this.everybody = [...new Array(size).keys()];
    const rows = parts.map(({ members, weight }) => ({ members, bound: { a: 0n, b: weight, over: 1n } }));
    this.sweep = new Sweep(size, rows);
    this.open = new Set(parts.keys());
    ensure(!this.sweep.next(ONE, () => this.report('cover')), 'the parts have no cover');
    this.cover = lowestTerms(this.sweep.valueOf({ members: this.everybody }));
    for (const [part, { weight }] of parts.entries()) this.sweep.setBound(part, risingFrom(weight, ONE));
  }

  /** The first round: the payoffs may add up to no more than this. */
  share({ numerator, denominator }: Fraction): void {
    this.sweep.add({
      members: this.everybody,
      factors: this.everybody.map(() => -1n),
      bound: { a: -numerator, b: 0n, over: denominator },
    });
    // No other row stops the sweep before this one, whose own place in the round is of no interest.
    const { rows, weights } = this.sweep.next(undefined, () => this.report('levels')) as Required<Fixing>;
    this.record({ rows: rows.slice(1), weights: weights.slice(1) });
  }

  /** Goes on to the next fixing, and says whether there was one up to and at the limit. */
  step(limit: Fraction | undefined): boolean {
    const fixing = this.sweep.next(limit, () => this.report('levels'));
    if (fixing?.loose !== undefined) this.onLoose(fixing.loose);
    else if (fixing) this.record(fixing);
    return fixing !== undefined;
  }

  /** Fixes all that the present level forces. */
  close(): void {
    while (this.step(this.sweep.now));
  }

  retire(part: number): void {
    if (this.open.delete(part)) this.onFixed(part);
  }

  get result(): PartLevels {
    return {
      x: this.everybody.map((player) => lowestTerms(this.sweep.valueOf({ members: [player] }))),
      rounds: this.rounds,
    };
  }

  private record({ rows, weights }: Fixing): void {
    if (weights) this.rounds.push({ level: lowestTerms(this.sweep.now), parts: rows, weights });
    for (const part of rows) this.retire(part);
    this.report('levels');
  }

  private report(phase: string): void {
    if (this.pivots++ % PROGRESS_STEP === 0)
      this.onProgress({ phase, done: this.size - this.sweep.freedom, total: this.size });
  }
}

/** A least cover, and as its one round a best fractional packing. */
export function leastCover(size: number, parts: readonly Part[], onProgress: OnProgress): PartLevels {
  const run = new Rising(size, parts, onProgress);
  run.share(run.cover);
  return run.result;
}

/** The total must be at least that of a least cover. A level is the least excess plus 1. */
export function partNucleolus(size: number, parts: readonly Part[], total: bigint, onProgress: OnProgress): PartLevels {
  const run = new Rising(size, parts, onProgress);
  run.share(fraction(total));
  while (run.sweep.freedom > 0) ensure(run.step(undefined), 'a payoff has no bound');
  return run.result;
}

/** The nucleon if the total were that of a least cover, so that the first level is 1. Some part must have a weight. */
export function partNucleon(size: number, parts: readonly Part[], packer: Packer, onProgress: OnProgress): PartLevels {
  const run = new Rising(size, parts, onProgress);
  const { sweep, open } = run;
  const store = new ComponentStore(packer);
  const tangents = new CarriedLines(store);
  run.onFixed = (part) => tangents.addFixed({ ...parts[part], paid: lowestTerms(sweep.valueOf(parts[part])) });
  run.share(run.cover);
  run.close();

  // A row has a loose bound, which needs no packing, until it runs out of slack. Packings found since then may give it a
  // lower one. If they do not, it gets the exact one.
  /** By part: the slope of its last loose bound. */
  const slopes = new Map<number, bigint>();
  const makeExact = (part: number): void => {
    sweep.loose.delete(part);
    sweep.setBound(part, tangents.exact(parts[part], sweep.now));
  };
  const loosen = (part: number): void => {
    const bound = tangents.loose(parts[part]);
    const slope = bound.b / bound.over;
    const sign = compare(slopeAt(bound, sweep.now), sweep.valueOf(parts[part]));
    if (sign > 0 || (sign === 0 && slope === slopes.get(part))) {
      makeExact(part);
    } else {
      slopes.set(part, slope);
      sweep.loose.add(part);
      sweep.setBound(part, bound);
    }
  };
  run.onLoose = loosen;

  /** The single players whose row asks for nothing at any level, as yet. */
  let flat: number[] = [];
  const renewBounds = (): void => {
    for (const part of open) if (sweep.isFixed(part)) run.retire(part);
    tangents.renew(sweep.now);
    flat = [...open].filter((part) => tangents.asksNothing(parts[part]));
    for (const part of open) {
      if (tangents.isDear(parts[part]) && !sweep.isBasic(part) && !tangents.asksNothing(parts[part])) loosen(part);
      else makeExact(part);
    }
  };
  renewBounds();
  while (sweep.freedom > 0) {
    const { until } = tangents;
    const roundsBefore = run.rounds.length;
    if (!run.step(until)) {
      if (!until) break;
      renewBounds();
    } else if (flat.length > 0 && run.rounds.length > roundsBefore) {
      // Such a player may be held at 0 now. Left free, it would let parts that cannot change any more pass for levels.
      for (const part of flat) sweep.setBound(part, risingFrom(0n, sweep.now));
      run.close();
      for (const part of flat) sweep.setBound(part, { a: 0n, b: 0n, over: 1n });
    }
  }
  return { ...run.result, store };
}
