// The simplex engine for many short rows: it raises the level t steadily, and touches only what a pivot moves.
//
// The rows of the basis are tight, so each payoff is a line in t. Every other row waits for the moment at which it loses
// its last slack. It then enters the basis, and the payoffs bend along one edge. If no edge can mend it, t is a level: it
// and the rows in its way are fixed, and the sweep goes on with the rest. docs/simplex.md has more.
import { errorBound, quotientAtLeast, quotientAtMost } from '../../exact/estimate.ts';
import { compare, type Fraction, fraction, lowestTerms, toNumber, ZERO } from '../../exact/fraction.ts';
import { gcd } from '../../exact/integer.ts';
import { overOneDenominator, type Vector } from '../../exact/vector.ts';
import { IndexedHeap } from '../../matching/heap.ts';
import { type Moment, momentOf, Schedule } from '../schedule.ts';
import { Basis, type Column, cheapest, type Edge, type Rates, rateAlong, unevenWeight } from './basis.ts';
import type { Sum } from './row.ts';

/** The function t ↦ (a + b·t) / over. */
export interface Slope {
  readonly a: bigint;
  readonly b: bigint;
  readonly over: bigint;
}

/** The constraint sum ≥ bound(t). */
export interface Rising extends Sum {
  readonly bound: Slope;
}

/** Some rows, by their numbers, that have just been found to be fixed. */
export interface Fixing {
  readonly rows: readonly number[];
  /** Missing for a row that earlier rounds have fixed. Otherwise this is a round, and these balance its rows. */
  readonly weights?: Vector;
  /** In place of any rows: a loose row that has run out of slack. It must get a new bound before the sweep goes on. */
  readonly loose?: number;
}

/** A row of more terms has more roundings than `errorBound` allows for. */
const LONGEST_ESTIMATED = 64;
const FIXED = 'fixed';

/** one + other·factor / divisor, for a positive divisor. */
function plus(one: Slope, other: Slope, factor: bigint, divisor = 1n): Slope {
  const over = other.over * divisor;
  if (one.over === over) return { a: one.a + other.a * factor, b: one.b + other.b * factor, over };
  const shared = gcd(one.over, over);
  const [forOne, forOther] = [over / shared, (one.over / shared) * factor];
  return { a: one.a * forOne + other.a * forOther, b: one.b * forOne + other.b * forOther, over: one.over * forOne };
}

function reduced(slope: Slope): Slope {
  const shared = slope.over === 1n ? 1n : gcd(gcd(slope.over, slope.b), slope.a);
  return shared === 1n ? slope : { a: slope.a / shared, b: slope.b / shared, over: slope.over / shared };
}

export function slopeAt({ a, b, over }: Slope, t: Fraction): Fraction {
  return b === 0n ? fraction(a, over) : fraction(a * t.denominator + b * t.numerator, over * t.denominator);
}

/** Lines, each also as two doubles. */
class Slopes {
  readonly exact: Slope[] = [];
  readonly a: number[] = [];
  readonly b: number[] = [];

  set(index: number, slope: Slope): void {
    this.exact[index] = slope;
    this.a[index] = toNumber(fraction(slope.a, slope.over));
    this.b[index] = toNumber(fraction(slope.b, slope.over));
  }
}

export class Sweep {
  /** The rows whose bound may ask too much. None of them enters the basis. */
  readonly loose = new Set<number>();
  private moment: Moment = momentOf(ZERO);
  private readonly basis: Basis<number>;
  private readonly rows: Rising[] = [];
  private readonly x = new Slopes();
  private readonly bounds = new Slopes();
  /** By row: its column while it is in the basis, or that it is fixed. */
  private readonly states: (Column<number> | typeof FIXED | undefined)[];
  /** By unknown: the rows that hold it. */
  private readonly rowsOf: number[][];
  /** The rows whose slack has changed since they were scheduled. */
  private readonly moved = new Set<number>();
  /** The rows that may run out of slack at once. The one that falls fastest is first. */
  private readonly due: IndexedHeap;
  private readonly later: Schedule;
  /** What is minimised, in this order, before the unknowns one by one. That rules out cycling. */
  private readonly costs: readonly Vector[];

  /**
   * Row u must be that of unknown u alone. The point at which those are tight at t = 0 must meet all rows.
   * Of the points that meet them later, the sweep follows one with the least sum.
   */
  constructor(size: number, rows: readonly Rising[]) {
    const unknowns = [...new Array(size).keys()];
    this.basis = new Basis(unknowns);
    this.states = [...this.basis.columns];
    this.rowsOf = unknowns.map(() => []);
    for (const row of rows) this.add(row);
    for (const unknown of unknowns) this.x.set(unknown, rows[unknown].bound);
    this.due = new IndexedHeap(new Float64Array(rows.length + 1));
    this.later = new Schedule(rows.length + 1, (row) => this.timeOf(row));
    this.costs = [unknowns.map(() => 1n), unknowns.map(unevenWeight)];
  }

  get now(): Fraction {
    return this.moment.time;
  }

  /** The number of directions in which the unknowns can still move. */
  get freedom(): number {
    return this.basis.columns.size;
  }

  /** There is room for one row after those of the constructor. It must be met now. */
  add(rising: Rising): void {
    const row = this.rows.push(rising) - 1;
    for (const unknown of rising.members) this.rowsOf[unknown].push(row);
    this.states[row] ??= undefined;
    this.bounds.set(row, rising.bound);
    this.moved.add(row);
  }

  /** The present value of a sum. */
  valueOf(sum: Sum): Fraction {
    return slopeAt(this.plusSum({ a: 0n, b: 0n, over: 1n }, sum), this.now);
  }

  /** Whether no edge changes a row's sum. `next` need not have told of it yet. */
  isFixed(row: number): boolean {
    return this.states[row] === FIXED || this.basis.ratesOf(this.rows[row]).size === 0;
  }

  isBasic(row: number): boolean {
    return typeof this.states[row] === 'object';
  }

  /** A row's bound from now on. Right now it must be met, and a row of the basis must stay tight. */
  setBound(row: number, bound: Slope): void {
    this.bounds.set(row, bound);
    const state = this.states[row];
    if (typeof state === 'object') this.tighten(state);
    else this.moved.add(row);
  }

  /** Raises t until some rows are fixed. If none is up to and at the limit, it stops there. */
  next(limit: Fraction | undefined, onPivot: () => void): Fixing | undefined {
    for (let row = this.nextDue(limit); row !== undefined; row = this.nextDue(limit)) {
      const rates = this.basis.ratesOf(this.rows[row]);
      if (rates.size > 0 && this.loose.has(row)) return { rows: [], loose: row };
      const candidates = [...rates].filter(([, rate]) => rate > 0n).map(([column]) => column);
      if (candidates.length === 0) return this.fix(row, rates);
      onPivot();
      const leaving = this.leaving(candidates, rates);
      this.states[leaving.owner] = undefined;
      [leaving.owner, this.states[row]] = [row, leaving];
      this.tighten(leaving);
      this.basis.eliminate(leaving, rates);
    }
    if (limit) this.moment = momentOf(limit);
    return undefined;
  }

  /** The next row to run out of slack. It moves `now` there. */
  private nextDue(limit: Fraction | undefined): number | undefined {
    const { due, later } = this;
    for (const row of this.moved) this.schedule(row);
    this.moved.clear();
    for (;;) {
      while (due.size > 0) {
        const row = due.pop();
        const time = this.timeOf(row);
        if (time && compare(time, this.now) <= 0) return row;
        if (time) this.postpone(row, momentOf(time));
      }
      const { items: first, time } = later.takeFirst();
      if (first.length === 0) return undefined;
      const moment = momentOf(lowestTerms(time ?? (this.timeOf(first[0]) as Fraction)));
      if (limit && compare(moment.time, limit) > 0) {
        for (const row of first) this.postpone(row, moment);
        return undefined;
      }
      this.moment = moment;
      for (const row of first) this.schedule(row);
    }
  }

  private postpone(row: number, { earliest, latest }: Moment): void {
    this.later.set(row, earliest, latest);
  }

  /** Doubles say when a row runs out of slack, within their error. */
  private schedule(row: number): void {
    this.due.remove(row);
    this.later.remove(row);
    if (this.states[row]) return;
    const { members, factors } = this.rows[row];
    let [start, fall] = [-this.bounds.a[row], this.bounds.b[row]];
    let [startSize, fallSize] = [Math.abs(start), Math.abs(fall)];
    for (let i = 0; i < members.length; i++) {
      const factor = factors ? Number(factors[i]) : 1;
      const [a, b] = [factor * this.x.a[members[i]], factor * this.x.b[members[i]]];
      start += a;
      fall -= b;
      startSize += Math.abs(a);
      fallSize += Math.abs(b);
    }
    const spread = Math.ceil(members.length / LONGEST_ESTIMATED);
    const [startError, fallError] = [errorBound(spread * startSize), errorBound(spread * fallSize)];
    if (fall < -fallError) return;
    const earliest = quotientAtLeast(start, startError, fall, fallError);
    if (earliest > this.moment.latest)
      this.later.set(row, earliest, quotientAtMost(start, startError, fall, fallError));
    else this.due.set(row, -fall || 0);
  }

  private plusSum(start: Slope, { members, factors }: Sum): Slope {
    return members.reduce((sum, unknown, i) => plus(sum, this.x.exact[unknown], factors?.[i] ?? 1n), start);
  }

  private slackOf(row: number): Slope {
    const { a, b, over } = this.bounds.exact[row];
    return this.plusSum({ a: -a, b: -b, over }, this.rows[row]);
  }

  /** When a row runs out of slack, if it ever does. */
  private timeOf(row: number): Fraction | undefined {
    const { a, b } = this.slackOf(row);
    return b < 0n ? fraction(a, -b) : undefined;
  }

  /** Bends the payoffs along a column's edge so that its row stays tight. */
  private tighten({ owner, edge }: Column<number>): void {
    const slack = this.slackOf(owner);
    if (slack.a === 0n && slack.b === 0n) return;
    const rate = rateAlong(this.rows[owner], edge);
    for (const [unknown, entry] of edge) {
      this.x.set(unknown, reduced(plus(this.x.exact[unknown], slack, -entry, rate)));
      for (const row of this.rowsOf[unknown]) if (!this.states[row]) this.moved.add(row);
    }
  }

  private leaving(candidates: Column<number>[], rates: Rates<number>): Column<number> {
    let best = candidates;
    const costOf = (costs: Vector) => (edge: Edge) => [...edge].reduce((sum, [i, entry]) => sum + costs[i] * entry, 0n);
    for (const costs of this.costs) if (best.length > 1) best = cheapest(best, rates, costOf(costs));
    if (best.length === 1) return best[0];
    const unknowns = [...new Set(best.flatMap(({ edge }) => [...edge.keys()]))].sort((i, j) => i - j);
    for (let k = 0; best.length > 1; k++) best = cheapest(best, rates, (edge) => edge.get(unknowns[k]) ?? 0n);
    return best[0];
  }

  /** No edge raises the row, so it can gain only if a row of the basis with a negative rate loses. */
  private fix(row: number, rates: Rates<number>): Fixing {
    this.states[row] = FIXED;
    if (rates.size === 0) return { rows: [row] };
    const duals = [fraction(1n)];
    for (const [column, rate] of rates) {
      const { owner, edge } = column;
      duals.push(lowestTerms(fraction(-rate, rateAlong(this.rows[owner], edge))));
      const { numerator, denominator } = lowestTerms(slopeAt(this.bounds.exact[owner], this.now));
      this.setBound(owner, { a: numerator, b: 0n, over: denominator });
      this.basis.remove(column);
      this.states[owner] = FIXED;
    }
    const rows = [row, ...Array.from(rates.keys(), ({ owner }) => owner)];
    return { rows, weights: overOneDenominator(duals).numerators };
  }
}
