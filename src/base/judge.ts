// How the coalitions fare under a given split. Amounts are gains, in the game's whole units.
import { sumAt } from '../engines/simplex/row.ts';
import { compare, type Fraction, fraction, subtract, times, ZERO } from '../exact/fraction.ts';
import { overOneDenominator, sum } from '../exact/vector.ts';
import { type Affine, evaluator } from '../table/affine.ts';
import { coalitionOf, type Filter, membersOf } from '../table/coalition.ts';
import { coalitionsInOrder } from '../table/order.ts';
import { Scan } from '../table/scan.ts';
import type { Table } from '../table/table.ts';
import { isProportional, slackOfSplit, type Tax } from '../table/tax.ts';
import type { BaseGame } from './game.ts';
import { type CoalitionLevel, evaluate, type Members, type Oracle, type Ranking, slackOf } from './oracle.ts';
import { candidates, measureIn, violator } from './search.ts';
import { demand, settled } from './settle.ts';
import { tableLimitOf, tableOf } from './values.ts';

const NO_RATIO = 'a payoff is negative, so the worst ratio is left out: among so many players it cannot be found then.';

/** Up to these sizes the table is written out for what an oracle cannot do. */
const MOST_BY_TABLE = { toRank: 16, forNegativePayoffs: 20 };

/** Where Dinkelbach's method gets its coalitions. */
interface Finder {
  readonly first: Members[];
  /** Some with a negative slack, if any has one apart from those that are `ranked`. */
  below(slack: Affine, ranked: readonly CoalitionLevel[]): Members[];
}

export class Judge {
  private readonly oracle: Oracle | undefined;
  private readonly isAnyNegative: boolean;
  private whole: { x: readonly bigint[]; denominator: bigint } | undefined;

  /** `x` is by player. */
  constructor(
    private readonly game: BaseGame,
    private readonly x: readonly Fraction[],
  ) {
    this.isAnyNegative = x.some(({ numerator }) => numerator < 0n);
    const { oracle } = game;
    const isByTable =
      this.isAnyNegative && this.mayTabulate(oracle?.mostForNegativePayoffs ?? MOST_BY_TABLE.forNegativePayoffs);
    this.oracle = isByTable || x.length <= (oracle?.mostByTable ?? 0) ? undefined : oracle;
  }

  /** The coalition with the least x(S) − v(S), if there is any. */
  worstByAmount(): CoalitionLevel | undefined {
    return (
      this.oracle?.least?.(slackOf(measureIn(this.game, 'additive'), this.x, ZERO)) ?? this.lowest('additive', 1)[0]
    );
  }

  /** The same for x(S) / v(S), where v(S) > 0; or why it cannot be found. */
  worstByRatio(): CoalitionLevel | string | undefined {
    if (!this.isAnyNegative)
      return (this.oracle?.worstParts?.(this.x, 1).coalitions ?? this.lowest('multiplicative', 1))[0];
    if (this.ranksAll(this.oracle)) return this.lowest('multiplicative', 1)[0];
    return this.game.total === 0n && this.oracle?.least ? undefined : NO_RATIO;
  }

  /** At most `count` of the worst: by this tax if they can be found, and otherwise by another. */
  ranking(tax: Tax, count: number): Ranking {
    const { oracle } = this;
    const byParts = isProportional(tax) && !this.isAnyNegative ? oracle?.worstParts?.(this.x, count) : undefined;
    if (byParts) return byParts;
    if (this.mayTabulate(MOST_BY_TABLE.toRank)) return { by: tax, coalitions: this.lowest(tax, count, true) };
    if (!oracle?.least) return { by: tax, coalitions: this.lowest(tax, count) };
    return { by: 'additive', coalitions: [this.worstByAmount() as CoalitionLevel] };
  }

  /** Whether every proper coalition reaches this level of the tax: 1 − ε if it is proportional, and −ε if not. */
  reaches(tax: Tax, level: Fraction): boolean {
    const { game, oracle } = this;
    const measure = measureIn(game, tax);
    if (oracle?.least) {
      const slack = slackOf(measure, this.x, level);
      if (slack.value.numerator < 0n) return oracle.least(slack).level.numerator >= 0n;
      if (tax === 'multiplicative' && !this.isAnyNegative) return true;
    }
    const slack = slackOfSplit(measure, this.payoffs, level);
    const allowance = slack.value < 0n ? -slack.value * game.tolerance : 0n;
    return !violator(game, { slack: { ...slack, once: slack.once + allowance } });
  }

  private get payoffs(): { x: readonly bigint[]; denominator: bigint } {
    if (!this.whole) {
      const { numerators: x, denominator } = overOneDenominator(this.x);
      this.whole = { x, denominator };
    }
    return this.whole;
  }

  private mayTabulate(most: number): boolean {
    const { game } = this;
    return !game.oracle?.isList && (tableOf.has(game) || (this.x.length <= most && !tableLimitOf(game)));
  }

  /** Whether all coalitions that count are at hand. */
  private ranksAll(oracle: Oracle | undefined): boolean {
    return !oracle || (oracle.isList === true && !this.game.refine);
  }

  /**
   * Dinkelbach's method: starts from any coalitions, and takes in worse ones until a search finds none. Unless all are at
   * hand, it gives only those at the lowest level.
   */
  private lowest(tax: Tax, count: number, isByTable = false): CoalitionLevel[] {
    const { game } = this;
    const oracle = isByTable ? undefined : this.oracle;
    const [measure, { x, denominator }] = [measureIn(game, tax), this.payoffs];
    const values = oracle ? game : { gain: (members: Members) => tableOf(game).at(coalitionOf(members)) };
    const levelOf = (members: Members): CoalitionLevel[] => {
      const [a, b] = [measure.a, measure.b].map((part) => evaluate(part, values, members) * denominator);
      return b > 0n ? [{ members, level: fraction(sumAt({ members }, x) - a, b) }] : [];
    };
    // No ratio is higher, so this finds any coalition that has one.
    const ceiling = fraction(sum(x.filter((payoff) => payoff > 0n)) + denominator, denominator);

    const found = settled(game, () => {
      const finder: Finder = oracle
        ? { first: oracle.known?.() ?? [], below: (slack) => candidates(game, { slack }) }
        : tableFinder(tableOf(game), tax, measure.b, count);
      let worst: CoalitionLevel[] = [];
      let newcomers = finder.first.flatMap(levelOf);
      for (;;) {
        newcomers.sort((one, other) => one.members.length - other.members.length);
        worst = [...worst, ...newcomers].sort((one, other) => compare(one.level, other.level)).slice(0, count);
        if (!this.ranksAll(oracle)) worst = worst.filter(({ level }) => compare(level, worst[0].level) === 0);
        else if (oracle) return worst;
        const bar = worst.at(-1)?.level ?? ceiling;
        const slack = slackOfSplit(measure, this.payoffs, bar);
        newcomers = finder
          .below(slack, worst)
          .flatMap(levelOf)
          .filter(({ level }) => compare(level, bar) < 0);
        if (newcomers.length > 0) continue;
        demand(game, { demands: [{ slack }], payoffs: this.payoffs });
        return worst;
      }
    });
    return this.withoutNoise(tax, measure.b, found);
  }

  /** Where the values have a tolerance, a lowest level that is within it of the core's counts as the core's. */
  private withoutNoise(tax: Tax, b: Affine, worst: CoalitionLevel[]): CoalitionLevel[] {
    const { game } = this;
    if (game.tolerance === 0n || worst.length === 0) return worst;
    const core = fraction(isProportional(tax) ? 1n : 0n);
    const isNear = ({ members, level }: CoalitionLevel): boolean =>
      compare(times(subtract(level, core), evaluate(b, game, members)), fraction(game.tolerance)) < 0;
    if (!isNear(worst[0]) || !this.reaches(tax, core)) return worst;
    const snapped = worst.map((entry) => (isNear(entry) ? { ...entry, level: core } : entry));
    return snapped.sort((one, other) => compare(one.level, other.level));
  }
}

/** It starts from the table's first coalition that has a level, and then the smallest. Among equals, these are named. */
function tableFinder(table: Table, tax: Tax, b: Affine, count: number): Finder {
  const exactly = evaluator(b, table);
  // It is asked of whole tables, so the commonest case is spared its bigints.
  const isPositive: Filter =
    tax === 'multiplicative' && table.isNarrow
      ? (coalition) => table.numbers[coalition] > 0
      : (coalition) => exactly(coalition) > 0n;
  const counts: Filter = (coalition) => coalition !== 0 && coalition !== table.all && isPositive(coalition);
  const first = new Set([table.numbers.findIndex((_, coalition) => counts(coalition))].filter((found) => found >= 0));
  const next = coalitionsInOrder(table.size, 'size');
  for (let coalition = next(); coalition !== table.all && first.size > 0 && first.size < count; coalition = next()) {
    if (counts(coalition)) first.add(coalition);
  }
  return {
    first: Array.from(first, membersOf),
    below(slack, ranked) {
      const taken = new Set(ranked.map(({ members }) => coalitionOf(members)));
      return new Scan(table, slack).separate((coalition) => counts(coalition) && !taken.has(coalition)).map(membersOf);
    },
  };
}
