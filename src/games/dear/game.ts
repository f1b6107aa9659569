// A game whose values are dear. It values only the coalitions that a split leaves in doubt. docs/few-values.md has the method.

import type { Chain, Effort } from '../../base/abilities.ts';
import type { Members, Oracle } from '../../base/oracle.ts';
import { budgetOf, inRun, reportProgress, restOn } from '../../base/run.ts';
import { STOPPED } from '../../base/settle.ts';
import { type Doubts, type Linear, valueAt } from '../../engines/doubt/doubts.ts';
import { mostExcess } from '../../engines/doubt/excess.ts';
import { DoubtQueue } from '../../engines/doubt/queue.ts';
import type { Payoffs } from '../../engines/simplex/row.ts';
import { Unvalued } from '../../errors.ts';
import type { Fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import { overOneDenominator } from '../../exact/vector.ts';
import { option } from '../../mention.ts';
import type { OnProgress } from '../../progress.ts';
import { membersOf } from '../../table/coalition.ts';
import { counted } from '../../text.ts';
import { keyOf, ListedGame } from './listed.ts';

/** The split is found again after so many coalitions have failed it, as a share of the players. */
const FAILURES_PER_PLAYER = 0.1;
/** The bounds count as too weak after so many second runs in vain, for each player. */
const IN_VAIN_PER_PLAYER = 2;
/** The most nodes of each search for a result's `shortfall`. Progress shows one without any search. */
const SHORTFALL_NODES = 1000;
/** A table is valued in batches of this size. */
export const BATCH = 4096;

export abstract class DearGame extends ListedGame {
  /** The LPs, MILPs or calls so far. */
  abstract readonly runs: number;
  /** How many coalitions are valued at a time. */
  protected abstract readonly jobs: number;
  /** Whether the whole table is the quickest way, or the only one that ends. */
  protected abstract readonly prefersTable: boolean;

  /** One run for each coalition. It adds a value or a bound, or both. A coalition's second run adds its value. */
  protected abstract ask(coalitions: readonly Members[]): void;

  /**
   * For bounds that prove too weak: another way to value coalitions that fail a chain. False if there is none.
   * Where there is no such way, the search of the bounds goes on.
   */
  protected searchDirectly?(chain: Chain, doubts: Doubts): boolean;
  /** The search of the bounds has come to a point where players take part with shares. A bound there may end that branch. */
  protected boundBetween?(shares: ArrayLike<number>): void;
  /** The coalitions that bounds left in doubt, that then took a second run, and that failed nothing. */
  protected inVain = 0;
  private hasLookedAtTop = false;
  /** The shortfall of the last split, for progress. */
  private distance: number | undefined;

  /** From a bound on every coalition's worth, in the user's units: at most that for gains, and at least for costs. */
  protected addBound({ constant, prices }: Linear): void {
    const savings = (): Float64Array => prices.map((price, player) => this.double(this.alone[player]) - price);
    this.bounds.push(this.cost ? { constant: -constant, prices: savings() } : { constant, prices });
  }

  /** A smaller doubt is within the tolerance of the values. In the user's units. */
  protected get margin(): number {
    return this.double(this.tolerance) / 2;
  }

  protected queueFor(chain: Chain): DoubtQueue {
    return new DoubtQueue(this.doubtsOf(chain), this.margin, (members) => this.has(members));
  }

  /** Whether to give up on the bounds, and search directly. */
  protected get isWeak(): boolean {
    return this.searchDirectly !== undefined && this.inVain > IN_VAIN_PER_PLAYER * this.players.length;
  }

  /** The runs that the budget leaves. */
  protected get runsLeft(): number {
    const { maxRuns = Infinity, deadline = Infinity } = budgetOf({});
    return Date.now() < deadline ? Math.max(maxRuns - this.runs, 0) : 0;
  }

  protected get hasBudget(): boolean {
    const { maxRuns, deadline } = budgetOf({});
    return maxRuns !== undefined || deadline !== undefined;
  }

  override get oracle(): Oracle | undefined {
    const isByTable = this.isComplete || (this.prefersTable && !this.hasBudget);
    return isByTable ? undefined : super.oracle;
  }

  protected need(coalitions: readonly Members[], count = coalitions.length): void {
    inRun({}, () => {
      let lacking = [
        ...new Map(
          coalitions.filter((members) => !this.has(members)).map((members) => [keyOf(members), members]),
        ).values(),
      ];
      let wanted = count - coalitions.length + lacking.length;
      while (lacking.length > 0) {
        this.checkBudget(wanted);
        // A deadline is looked at between batches.
        const batch = budgetOf({}).deadline ? lacking.slice(0, this.jobs) : lacking;
        this.ask(batch);
        const left = lacking.filter((members) => !this.has(members));
        [wanted, lacking] = [wanted - lacking.length + left.length, left];
      }
    });
  }

  protected checkBudget(wanted: number): void {
    if (wanted <= this.runsLeft) return;
    const limit = option(Date.now() < (budgetOf({}).deadline ?? Infinity) ? 'maxRuns' : 'timeLimit');
    throw new Unvalued(`it needs ${counted(wanted, 'more value')}, which ${limit} does not allow`);
  }

  /** In Gray's order, so that each coalition differs from the last by one player. */
  override prepareTable(onProgress: OnProgress): void {
    const total = 2 ** this.players.length;
    for (let done = 1; done < total; done += BATCH) {
      onProgress({ phase: 'table', done, total });
      const batch = Array.from({ length: Math.min(BATCH, total - done) }, (_, k) =>
        membersOf((done + k) ^ ((done + k) >> 1)),
      );
      const lacking = batch.filter((members) => !this.has(members));
      this.need(lacking, total - 1 - this.values.size);
    }
  }

  override prepare(coalitions: () => Members[]): void {
    this.need(coalitions());
  }

  override refine(chains: readonly Chain[]): boolean {
    if (!this.oracle) return false;
    const { size } = this.values;
    for (const chain of chains) {
      const isMet = this.bounds.length > 0 ? this.isMet(chain) : this.isGuessedAt(chain);
      // What was valued for one chain may fail the next, which takes the known coalitions for granted.
      if (isMet && (this.values.size === size || chain === chains.at(-1))) continue;
      if (this.values.size > size) return true;
      restOn(STOPPED);
      return false;
    }
    return false;
  }

  private isGuessedAt(chain: Chain): boolean {
    if (this.levelsOf(chain.demands).length === 0) return true;
    this.report(chain);
    const count = Math.min(this.runsLeft, Math.max(this.jobs, Math.ceil(this.players.length * FAILURES_PER_PLAYER)));
    if (count > 0) this.ask(this.guesses(chain, count));
    return false;
  }

  /** Values the coalitions in doubt, until enough of them have failed or the budget ends. True if none failed, and none is left. */
  private isMet(chain: Chain): boolean {
    this.report(chain);
    const queue = this.queueFor(chain);
    const { size } = this.values;
    // The exact split gets a full search in any case, so a long one is left to that.
    const steps = chain.isEstimate ? this.players.length ** 2 : Infinity;
    if (!this.isWeak && this.passesTop(queue) && this.passesNeighbours(queue) && this.passesAll(queue, steps)) {
      // With a negative margin, doubles cannot tell whether a new value fails. The exact work must see it.
      return queue.margin >= 0 || this.values.size === size;
    }
    return queue.failures === 0 && this.isWeak && !this.searchDirectly?.(chain, queue.doubts);
  }

  /** All but one: these bound each payoff from above, and cost little after all together. They save half of the runs. */
  private passesTop(queue: DoubtQueue): boolean {
    if (this.hasLookedAtTop) return true;
    this.hasLookedAtTop = true;
    const { everybody } = this;
    const doubts = queue.doubts.doubtsAround(everybody);
    let open = everybody.toSorted((a, b) => doubts[b] - doubts[a]).map((player) => everybody.toSpliced(player, 1));
    while (open.length > 0) {
      const batch = open.splice(0, this.batchSize).filter((members) => queue.isOpen(members));
      if (batch.length === 0) continue;
      if (this.runsLeft === 0 || this.isWeak) return false;
      this.run(batch, queue);
      open = [...batch, ...open];
    }
    return queue.failures === 0;
  }

  /** Those that are one player away from all together, or from the n known coalitions with the least to spare. */
  private passesNeighbours(queue: DoubtQueue): boolean {
    const { everybody } = this;
    for (const members of [everybody, ...this.tightest(queue.doubts).slice(0, everybody.length)])
      queue.offerAround(members);
    return this.passesQueued(queue);
  }

  /** The full search of the bounds, or so many steps of it. */
  private passesAll(queue: DoubtQueue, steps: number): boolean {
    let isInTime = true;
    let left = steps;
    const onNode = (): boolean => {
      reportProgress({ phase: 'bounds', done: 0, total: 1, note: this.note });
      isInTime &&= Date.now() < (budgetOf({}).deadline ?? Infinity);
      return isInTime && left-- > 0;
    };
    for (const members of queue.doubts.all(queue.margin, onNode, (point) => this.boundBetween?.(point))) {
      if (this.has(members)) continue;
      queue.offer(members);
      queue.offerAround(members);
      if (!this.passesQueued(queue)) return false;
    }
    return isInTime;
  }

  /** The neighbours of a coalition that fails join the queue. */
  private passesQueued(queue: DoubtQueue): boolean {
    for (let batch = queue.take(this.batchSize); batch.length > 0; batch = queue.take(this.batchSize)) {
      if (this.runsLeft === 0 || this.isWeak || queue.failures >= FAILURES_PER_PLAYER * this.players.length)
        return false;
      for (const members of this.run(batch, queue)) queue.offerAround(members);
      for (const members of batch) if (!this.has(members)) queue.putBack(members);
    }
    return queue.failures === 0;
  }

  /** One run for each. Gives those that now have a value, and fail. */
  private run(batch: readonly Members[], queue: DoubtQueue): Members[] {
    const { doubts, margin } = queue;
    this.ask(batch);
    const failed: Members[] = [];
    for (const members of batch.filter((members) => this.has(members))) {
      if (this.double(this.gain(members)) > doubts.allowanceOf(members) + Math.abs(margin)) failed.push(members);
      else if (doubts.doubtOf(members) > margin) this.inVain++;
    }
    queue.failures += failed.length;
    return failed;
  }

  private get batchSize(): number {
    return Math.max(Math.min(this.jobs, this.runsLeft), 1);
  }

  /** For progress. */
  protected get note(): string {
    const distance =
      this.distance === undefined ? '' : `, no coalition short by more than ${Number(this.distance.toPrecision(3))}`;
    return counted(this.runs, 'run') + distance;
  }

  private report({ payoffs }: Chain): void {
    this.distance = payoffs && this.shortfallOf(payoffs, 0);
    reportProgress({ phase: 'neighbours', done: 0, total: 1, note: this.note });
  }

  private shortfallOf(payoffs: Payoffs, nodes: number): number | undefined {
    if (this.bounds.length === 0) return undefined;
    const paid = this.linearOf(payoffs);
    const known = this.valued.reduce(
      (most, members) => Math.max(most, this.double(this.gain(members)) - valueAt(paid, members)),
      0,
    );
    return mostExcess(this.bounds, paid, known, {
      nodes,
      margin: this.margin,
      isKnown: (members) => this.has(members),
    });
  }

  override effort(isFinished: boolean, gains?: readonly Fraction[]): Effort {
    if (isFinished) return { runs: this.runs, finished: true };
    const whole = gains && overOneDenominator(gains);
    const most = whole && this.shortfallOf({ x: whole.numerators, denominator: whole.denominator }, SHORTFALL_NODES);
    // Three digits, rounded up.
    const unit = most ? 10 ** (Math.floor(Math.log10(most)) - 2) : 1;
    const shortfall = most === undefined ? null : Rational.from((Math.ceil(most / unit) * unit).toPrecision(4));
    return { runs: this.runs, finished: false, shortfall };
  }
}
