// A kind of game that can search its coalitions without listing them. It gives one function, `negatives`, and gets the
// simplex engine's rows, the verdict on a split and the tests of the taxes at any size.
import { checkRounds, type Proof } from '../engines/simplex/check.ts';
import type { Outcome } from '../engines/simplex/engine.ts';
import { ListedSource } from '../engines/simplex/listed.ts';
import { poolOf } from '../engines/simplex/pool.ts';
import { type Face, type Payoffs, type Point, type Row, sumAt } from '../engines/simplex/row.ts';
import { Span } from '../engines/simplex/span.ts';
import { ensure } from '../errors.ts';
import { compare, type Fraction, fraction } from '../exact/fraction.ts';
import { overOneDenominator, sum } from '../exact/vector.ts';
import type { OnProgress } from '../progress.ts';
import type { Affine } from '../table/affine.ts';
import { membersOf, nonZeroSum } from '../table/coalition.ts';
import { Scan } from '../table/scan.ts';
import { isProportional, lacksLevel, type Measure, slackAtLevel, slackOfSplit, type Tax } from '../table/tax.ts';
import type { Search } from './abilities.ts';
import { BaseGame } from './game.ts';
import { type Judge, NO_RATIO, type Treated } from './judge.ts';

type Members = readonly number[];

/** A slack that is not to be negative on any coalition outside a span. */
interface Claim {
  readonly slack: Affine;
  readonly span: Span;
}

/** A search has come upon a coalition that an earlier one let pass, as it fell short by less than the tolerance. */
class Overlooked extends Error {}

export abstract class OracleGame extends BaseGame {
  /** @internal At least the magnitude of every gain. */
  protected abstract readonly largestGain: bigint;
  /** @internal The coalitions that searches have found, by their members. Every later search starts from them. */
  private readonly found = new Map<string, Members>();
  /** @internal */
  private seeded: Members[] | undefined;
  /** @internal What searches have let pass in the present piece of work. */
  private claims: Claim[] = [];

  /**
   * @internal Some coalitions outside the span, which holds all players together. If the slack is negative on any such
   * coalition, and stays so if its gain is lower by the `tolerance`, it must be on one of these.
   * `slack.value` is negative: a higher gain never helps.
   */
  protected abstract negatives(slack: Affine, span: Span): Members[];

  /** @internal Proper coalitions that are likely to matter, for the searches to start from. */
  protected seeds(): Members[] {
    return [];
  }

  /** @internal An answer must be exact for all coalitions that were found. So the work starts again if one was overlooked. */
  override working<Result>(onProgress: OnProgress, work: (onProgress: OnProgress) => Result): Result {
    const outer = this.claims;
    try {
      for (;;) {
        this.claims = [];
        try {
          return work(onProgress);
        } catch (error) {
          if (!(error instanceof Overlooked)) throw error;
        }
      }
    } finally {
      this.claims = outer;
    }
  }

  /** @internal */
  override search(tax: Tax, onPass: () => void): Search {
    if (!this.canSearch) return super.search(tax, onPass);
    const measure = this.measure(tax);
    const rowOf = (members: Members): Row => ({
      members,
      a: this.evaluate(measure.a, members),
      b: this.evaluate(measure.b, members),
    });
    const more = ({ x, t, denominator }: Point, span: Span): Row[] => {
      onPass();
      const claim = { slack: slackAtLevel(measure, x, fraction(t, denominator)), span };
      const found = this.find(claim);
      if (this.claims.some((earlier) => this.refute(found, earlier))) throw new Overlooked();
      if (this.tolerance > 0n && !this.refute(found, claim)) this.claims.push(claim);
      return found.map(rowOf);
    };
    const size = this.players.length;
    const largest = this.largestUnder(tax, this.largestGain);
    const cap = BigInt(4 * size + 2) * (largest + 1n);
    return {
      pool: poolOf(new ListedSource(size, this.knownCoalitions().map(rowOf), cap, more)),
      largest,
      check: (start, outcome, areAll) => this.checked(measure, start, outcome, areAll),
    };
  }

  /** @internal */
  override judge(gains: readonly Fraction[]): Judge {
    const byTable = this.canSearch ? undefined : super.judge(gains);
    if (byTable && this.tolerance === 0n) return byTable;
    const { numerators: x, denominator } = overOneDenominator(gains);
    const payoffs = { x, denominator };
    const worstByAmount = (): Treated | undefined => this.worstOf('additive', payoffs)[0];
    const isAnyNegative = gains.some(({ numerator }) => numerator < 0n);
    return {
      worstByAmount,
      worstByRatio: () =>
        isAnyNegative ? (byTable ? byTable.worstByRatio() : NO_RATIO) : this.worstOf('multiplicative', payoffs)[0],
      ranking: (tax, count) =>
        byTable?.ranking(tax, count) ?? { by: tax, coalitions: this.worstOf(tax, payoffs).slice(0, count) },
      reaches: (tax, level) => !this.isBeaten(this.claimAt(this.measure(tax), payoffs, level), this.tolerance),
    };
  }

  /** @internal No search finds a gain that is too low, so beyond single players and all of them it counts as 0. */
  override unfitFor(tax: 'multiplicative' | 'cost'): number[] | undefined {
    if (!this.canSearch) return super.unfitFor(tax);
    const { everybody } = this;
    if (tax === 'multiplicative') {
      return [...everybody.map((player) => [player]), everybody].find((members) => this.gain(members) < 0n);
    }
    const free = { slack: { ...this.measure(tax).b, once: -1n - this.tolerance }, span: this.properSpan() };
    const isFree = (members: Members): boolean => this.worth(members) <= 0n;
    return (this.knownCoalitions().find(isFree) ?? this.find(free).find(isFree))?.slice();
  }

  /** @internal The rounds must rest on the game's own rows. An exact search is then asked again, at the answer. */
  private checked(measure: Measure, start: Face, outcome: Outcome, areAll: boolean): Proof {
    const isRow = ({ members, factors, a, b }: Row): boolean =>
      !factors && a === this.evaluate(measure.a, members) && b === this.evaluate(measure.b, members);
    const proof = checkRounds(start, outcome, isRow);
    const claims = proof.demands.map(({ level, span }) => this.claimAt(measure, outcome.face.point, level, span));
    if (areAll && proof.span.freedom > 0) claims.push({ slack: lacksLevel(measure), span: proof.span });
    for (const claim of claims) {
      const isFalse = this.tolerance > 0n ? this.refute(this.knownCoalitions(), claim) : this.isBeaten(claim, 0n);
      ensure(!isFalse, 'a coalition falls short of its level');
    }
    return proof;
  }

  /** @internal The coalitions that are known to be at the lowest level, by Dinkelbach's method. The smallest come first. */
  private worstOf(tax: Tax, payoffs: Payoffs): Treated[] {
    const measure = this.measure(tax);
    const treated = (members: Members): Treated[] => {
      const [a, b] = [measure.a, measure.b].map((part) => this.evaluate(part, members) * payoffs.denominator);
      return b > 0n ? [{ members, level: fraction(sumAt({ members }, payoffs.x) - a, b) }] : [];
    };
    for (;;) {
      const ranked = this.knownCoalitions()
        .flatMap(treated)
        .sort((one, other) => compare(one.level, other.level) || one.members.length - other.members.length);
      // No ratio is higher than this, so it finds any coalition that has one.
      const level = ranked[0]?.level ?? fraction(sum(payoffs.x) + payoffs.denominator, payoffs.denominator);
      const claim = this.claimAt(measure, payoffs, level);
      if (this.refute(this.find(claim), claim)) continue;
      const worst = ranked.filter((other) => compare(other.level, level) === 0);
      // A coalition that is within the tolerance of what the core asks counts as having just that.
      const core = fraction(isProportional(tax) ? 1n : 0n);
      const atCore = this.claimAt(measure, payoffs, core);
      const isNear =
        this.refute(
          worst.map(({ members }) => members),
          atCore,
          -this.tolerance,
        ) && !this.refute(this.knownCoalitions(), atCore, this.tolerance);
      return isNear ? worst.map(({ members }) => ({ members, level: core })) : worst;
    }
  }

  /** @internal */
  private claimAt(measure: Measure, payoffs: Payoffs, level: Fraction, span = this.properSpan()): Claim {
    return { slack: slackOfSplit(measure, payoffs, level), span };
  }

  /** @internal */
  private isBeaten(claim: Claim, allowance: bigint): boolean {
    return this.refute(this.knownCoalitions(), claim, allowance) || this.refute(this.find(claim), claim, allowance);
  }

  /** @internal Whether the claim fails on one of these coalitions, even if its gain were lower by the allowance. */
  private refute(coalitions: readonly Members[], { slack, span }: Claim, allowance = 0n): boolean {
    const least = slack.value < 0n ? slack.value * allowance : 0n;
    return coalitions.some((members) => this.evaluate(slack, members) < least && !span.contains({ members }));
  }

  /** @internal `negatives`, for any slack. One that rises with the gain is settled by its other terms, or else by the table. */
  private find({ slack, span }: Claim): Members[] {
    let found: Members[] = [];
    if (slack.value < 0n && this.canSearch) found = span.freedom > 0 ? this.negatives(slack, span) : [];
    else if (slack.value < 0n || slack.once + sum(slack.each.filter((term) => term < 0n)) < 0n) {
      found = new Scan(this.table, slack).negatives(nonZeroSum(span.keys)).map(membersOf);
    }
    for (const members of found) this.found.set(members.join(), members);
    return found;
  }

  /** @internal Single players and their complements keep every payoff within bounds. */
  private knownCoalitions(): Members[] {
    const { everybody } = this;
    if (everybody.length < 2) return [];
    this.seeded ??= [...new Map(this.seeds().map((members) => [members.join(), members])).values()];
    const complements = everybody.map((player) => everybody.filter((other) => other !== player));
    return [...everybody.map((player) => [player]), ...complements, ...this.seeded, ...this.found.values()];
  }

  /** @internal Outside it are all coalitions but the empty one and all players together. */
  private properSpan(): Span {
    return Span.of(this.players.length, [{ members: this.everybody }]);
  }

  /** @internal */
  protected evaluate({ each, once, value }: Affine, members: Members): bigint {
    return sumAt({ members }, each) + once + (value === 0n ? 0n : value * this.gain(members));
  }
}
