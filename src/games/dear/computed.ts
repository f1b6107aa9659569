// A game whose players hold the nodes of another, which values one coalition at a time: a graph, groups, or a long tour.
// docs/few-values.md has the method, and why it stays exact.
import type { Chain, Details } from '../../base/abilities.ts';
import type { BaseGame, Family, GameParts } from '../../base/game.ts';
import type { Members, Oracle } from '../../base/oracle.ts';
import { caveatsOfRun, inRun, reportProgress, restOn } from '../../base/run.ts';
import { STOPPED } from '../../base/settle.ts';
import { tableOf } from '../../base/values.ts';
import { Doubts, type Linear } from '../../engines/doubt/doubts.ts';
import { DoubtQueue } from '../../engines/doubt/queue.ts';
import { PRICE_BITS } from '../../engines/packing/bound.ts';
import { Span } from '../../engines/simplex/span.ts';
import { InputError } from '../../errors.ts';
import { fraction } from '../../exact/fraction.ts';
import { gcd } from '../../exact/integer.ts';
import { eliminate, greatest, sum, type Vector } from '../../exact/vector.ts';
import type { OnProgress } from '../../progress.ts';
import type { Affine } from '../../table/affine.ts';
import { TableBuilder } from '../../table/builder.ts';
import { membersOf, nonZeroSum } from '../../table/coalition.ts';
import { Scan } from '../../table/scan.ts';
import type { Table } from '../../table/table.ts';
import { DearGame } from './game.ts';
import { firstCoalitions, keyOf } from './listed.ts';

/** The most players for whom the bounds are searched. docs/owners.md and docs/routes.md state it. */
export const MOST_WITH_PRICES = 60;
/** An LP counts an absent node with this share. At 0 any high price would do for it, and bound nothing. */
const ABSENT = 0.01;
/** An LP takes about as long as so many steps of the search. On 35 customers of berlin52 such LPs spare 95% of the steps. */
const STEPS_PER_BOUND = 10;
/** As shares of their magnitudes: far more than doubles can move a bound, and an allowance. */
const ERROR = { ofBound: 1e-12, ofAllowance: 1e-10 };
/** After so many runs the search of the bounds is slow, and a table is made if it can be. */
const MANY_RUNS = 4000;
const MOST_PROGRESS_REPORTS = 4096;

const TIES_UNTESTED =
  'This is not proved: so many coalitions come within ten digits of their level that not all of them were valued.';

/** It works within a run, which holds its LP. */
export interface Pricing {
  /** Every worth is a multiple of it. */
  readonly step: bigint;
  /** A graph takes each share as 0 or 1. Only a graph has a bound that `isTight`: it meets the value, but is weaker elsewhere. */
  readonly isOfGraph?: boolean;
  /**
   * No set of nodes gains more, or costs less, than the constant plus its prices, in whole units times 2^PRICE_BITS. The
   * bound is close where each node takes part with its share, which is above 0 and at most 1.
   */
  boundAt(shares: Float64Array, isTight?: boolean): { readonly constant: bigint; readonly prices: Vector };
}

export interface Valuation {
  worth(players: Members): bigint;
  /** A quicker way to every coalition's worth. */
  forEach?(visit: (coalition: number, worth: bigint) => void): void;
  details(): Details;
  readonly mostForTable: number;
  /** Up to this size the table is quicker than prices. */
  readonly mostAtOnce?: number;
  readonly pricing?: Pricing | undefined;
}

/** Of a game's scale and its whole numbers. Bounds are searched in doubles, which longer ones could overflow. */
export function fitDoubles(wholes: Vector): boolean {
  return greatest(wholes) < 10n ** 100n;
}

export function tabulated(size: number, scale: bigint, valuation: Valuation, onProgress: OnProgress): Table {
  const builder = new TableBuilder(size);
  const total = 2 ** size - 1;
  const step = Math.ceil(total / MOST_PROGRESS_REPORTS);
  let done = 0;
  const visit = (coalition: number, worth: bigint): void => {
    builder.set(coalition, fraction(worth));
    if (++done % step === 0 || done === total) onProgress({ phase: 'table', done, total });
  };
  onProgress({ phase: 'table', done, total });
  inRun({ onProgress: (inner) => onProgress({ ...inner, phase: 'table', done, total }) }, () => {
    if (valuation.forEach) return valuation.forEach(visit);
    for (let coalition = 1; coalition <= total; coalition++) visit(coalition, valuation.worth(membersOf(coalition)));
  });
  return builder.build(scale);
}

function magnitudeOf({ constant, prices }: Linear): number {
  return prices.reduce((total, price) => total + Math.abs(price), Math.abs(constant));
}

/**
 * The terms of a slack that is the same on a span, up to a positive factor. The coalitions of a level lie in the next
 * level's span, and without the moves out of that, the long denominators of later rounds drop out.
 */
function within(span: Span, terms: Vector): Vector {
  let [rest, ...moves] = [terms, ...span.moves.map((move): Vector => [...move, 0n, 0n])];
  for (let move = moves.pop(); move; move = moves.pop()) {
    const [by, pivot] = [move, move.findIndex((entry) => entry !== 0n)];
    [rest, ...moves] = [rest, ...moves].map((vector) => eliminate(vector, vector[pivot], by, by[pivot]));
  }
  return rest;
}

export class ComputedGame extends DearGame {
  readonly family: Family;
  override readonly title: string;
  override readonly noun: string;
  runs = 0;
  protected readonly jobs = 1;
  protected readonly prefersTable = false;
  /** By `keyOf`: the coalitions whose next run gives their value, and whether a first run gave a bound for them. */
  private readonly ready = new Map<string, boolean>();
  /** How often the search has stood between coalitions, and about where of late. */
  private steps = 0;
  private mean: number[] = [];
  /** What some of the known values rest on. */
  private readonly restsOn = new Set<string>();

  /** `holdings` are by player: its nodes. */
  constructor(
    parts: GameParts & Pick<BaseGame, 'family' | 'title' | 'noun'>,
    private readonly nodes: BaseGame,
    private readonly holdings: readonly Members[],
    private readonly valuation: Valuation,
  ) {
    super(parts);
    [this.family, this.title, this.noun] = [parts.family, parts.title, parts.noun];
  }

  override get caveat(): string | undefined {
    return this.nodes.caveat ?? [...this.restsOn][0];
  }

  override get mostForTable(): number {
    return this.valuation.mostForTable;
  }

  override details(): Details {
    return this.valuation.details();
  }

  /** Without prices, a split is put to the coalitions that happen to be valued, and the rules with levels need the table. */
  override get oracle(): Oracle | undefined {
    return this.valuation.pricing ? super.oracle : { separate: () => this.valued, isList: true };
  }

  protected override get valued(): Members[] {
    this.need(firstCoalitions(this.players.length));
    return super.valued;
  }

  override refine(chains: readonly Chain[]): boolean {
    if (chains.length === 0) return false;
    if (!this.valuation.pricing) {
      restOn(STOPPED);
      return false;
    }
    if (this.bounds.length === 0) this.price(() => 1);
    return super.refine(chains);
  }

  /** Each single player and all together are valued whatever the budget. */
  protected override need(coalitions: readonly Members[], count?: number): void {
    for (const members of coalitions) {
      this.ready.set(keyOf(members), false);
      if ([1, this.players.length].includes(members.length) && !this.has(members)) this.ask([members]);
    }
    super.need(coalitions, count);
  }

  protected ask(coalitions: readonly Members[]): void {
    for (const members of coalitions) {
      inRun({}, () => {
        reportProgress({ phase: 'values', done: 0, total: 1, note: this.note });
        const shareOf = (player: number): number => Number(members.includes(player));
        const isPriced = this.ready.get(keyOf(members));
        if (isPriced === undefined) {
          this.price(shareOf);
          this.ready.set(keyOf(members), true);
          return;
        }
        if (isPriced && this.valuation.pricing?.isOfGraph && this.runsLeft > 1) this.price(shareOf, true);
        this.values.set(keyOf(members), { members, worth: this.valuation.worth(members) });
        this.runs++;
        for (const caveat of caveatsOfRun()) this.restsOn.add(caveat);
      });
    }
  }

  /** Each point lies on the edge of what is in doubt. A bound at the mean of the last few cuts deeper. */
  protected override boundBetween(shares: ArrayLike<number>): void {
    if (this.valuation.pricing?.isOfGraph) return;
    const mean = this.holdings.map((_, player) => 0.7 * (this.mean[player] ?? shares[player]) + 0.3 * shares[player]);
    this.mean = mean;
    if (++this.steps % STEPS_PER_BOUND === 0 && this.runsLeft > 0) this.price((player) => mean[player]);
  }

  /** The bound is summed by player exactly, and then raised by more than doubles can lose of it. */
  private price(shareOf: (player: number) => number, isTight = false): void {
    const { holdings, cost } = this;
    const shares = new Float64Array(this.nodes.players.length).fill(ABSENT);
    for (const [player, own] of holdings.entries())
      for (const node of own) shares[node] = Math.min(Math.max(shareOf(player), ABSENT), 1);
    const { constant, prices } = (this.valuation.pricing as Pricing).boundAt(shares, isTight);
    const gainOf = (amount: bigint, alone = 0n): number =>
      this.double(cost ? (alone << PRICE_BITS) - amount : amount, 1n << PRICE_BITS);
    const bound = {
      constant: gainOf(constant),
      prices: Float64Array.from(holdings, (own, player) =>
        gainOf(sum(own.map((node) => prices[node])), this.alone[player]),
      ),
    };
    this.bounds.push({ ...bound, constant: bound.constant + ERROR.ofBound * magnitudeOf(bound) });
    this.runs++;
  }

  private errorOf({ demands }: Chain): number {
    const sizes = this.levelsOf(demands).map(({ allowance }) => magnitudeOf(allowance));
    const largest = Math.max(...sizes, this.double(this.cost ? sum(this.alone) : this.total), this.step);
    if (!(largest < 1e200)) throw new InputError('the amounts are too far apart to search the coalitions. Round them.');
    return ERROR.ofAllowance * largest;
  }

  private get step(): number {
    return this.double(this.valuation.pricing?.step ?? 1n);
  }

  /**
   * A gain is a multiple of the step, so a bound is rounded down to one. Each level has a margin of its own: the least is
   * the queue's, and the rest of it is added to the level's allowance.
   */
  protected override queueFor(chain: Chain): DoubtQueue {
    const [{ step }, error] = [this, this.errorOf(chain)];
    const rounded = step > 2 * error ? (bound: number) => step * Math.floor((bound + error) / step) : undefined;
    const demands = chain.demands.filter(({ slack }) => slack.value < 0n);
    const margins = demands.map(({ slack }, k) =>
      chain.isEstimate ? error : this.marginAt(slack, demands[k + 1]?.span, error),
    );
    const least = Math.min(...margins, error);
    const levels = this.levelsOf(demands).map(({ allowance, span }, k) => ({
      allowance: { ...allowance, constant: allowance.constant + margins[k] - least },
      span,
    }));
    return new DoubtQueue(new Doubts(this.players.length, this.bounds, levels, rounded), least, (members) =>
      this.has(members),
    );
  }

  /**
   * A slack is a sum of whole numbers, so one that is negative is so by at least their common divisor. The margin is just
   * below that gap. If doubles cannot see it, the margin is negative: whatever comes close to its allowance is valued.
   */
  private marginAt({ each, once, value }: Affine, next: Span | undefined, error: number): number {
    const { step } = this.valuation.pricing as Pricing;
    const given = [...each, once, value * step];
    const terms = next ? within(next, given) : given;
    const gap = this.double(terms.reduce(gcd, 0n) * step, -terms[terms.length - 1]);
    if (gap > 2 * error) return gap - error;
    if (this.runs < MANY_RUNS || this.isWeak) return -error;
    restOn(TIES_UNTESTED);
    return error;
  }

  protected override get isWeak(): boolean {
    const size = this.players.length;
    const isSlow = this.runs >= Math.min(2 ** size, MANY_RUNS);
    return tableOf.has(this) || (isSlow && size <= this.mostForTable && !this.hasBudget);
  }

  /** In the table. */
  protected override searchDirectly({ demands }: Chain): boolean {
    const { everybody, values } = this;
    const [table, { size }] = [tableOf(this), values];
    for (const { slack, span = Span.of(everybody.length, [{ members: everybody }]) } of demands) {
      for (const coalition of new Scan(table, slack).separate(nonZeroSum(span.keys))) {
        const [members, gain] = [membersOf(coalition), table.at(coalition)];
        const worth = this.cost ? sum(members.map((player) => this.alone[player])) - gain : gain;
        values.set(keyOf(members), { members, worth });
      }
      if (values.size > size) return true;
    }
    return false;
  }

  /** `listWorths` does all the work, and keeps no list of the values. */
  override prepareTable(): void {}

  override listWorths(onProgress: OnProgress): Table {
    const size = this.players.length;
    const lacking = 2 ** size - 1 - this.values.size;
    const worth = (members: Members): bigint => (this.has(members) ? this : this.valuation).worth(members);
    const table = tabulated(size, this.scale, { ...this.valuation, worth }, (progress) => {
      this.checkBudget(Math.min(lacking, progress.total - progress.done));
      onProgress(progress);
    });
    this.runs += lacking;
    for (const caveat of caveatsOfRun()) this.restsOn.add(caveat);
    return table;
  }
}
