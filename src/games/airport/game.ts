import type { Deciding, Details, Found, RuleId, Shortcut } from '../../base/abilities.ts';
import type { Amounts } from '../../base/arguments.ts';
import type { Fraction } from '../../exact/fraction.ts';
import { risingOrder } from '../../exact/vector.ts';
import { longDigitsOf } from '../../limits.ts';
import { shapley } from '../../rules/shapley.ts';
import type { Affine } from '../../table/affine.ts';
import { grouped } from '../../text.ts';
import { amountsOf, type Entry, entriesOf, inWholeUnits, rosterOf } from '../entries.ts';
import type { GameOfValues } from '../kinds.ts';
import { cheapestProper, PoolingGame } from '../pooling.ts';
import { checkNucleolus, checkShapley, nucleolusRuns, type Run, shapleyRuns } from './rules.ts';

/** The most that users × the digits of the longest denominator may be. docs/classics.md states it. */
const MOST_DIGITS = 300_000_000;
const TOO_LONG = `with so many different costs, the exact payments are past its limit of ${grouped(MOST_DIGITS)} for users times digits`;

const REMARKS: Record<string, string> = {
  shapley:
    'For an airport, the Shapley value is known as sequential equal contributions: each step up in cost is shared equally by those who need it.',
};

/** One facility serves all users, and costs what the most demanding needs. Made by `airportGame` or `readGame`. */
export class AirportGame extends PoolingGame {
  readonly family = 'airport';
  override readonly title = 'airport game';
  /** The users by rising cost. */
  private readonly order = risingOrder(this.amounts);

  protected override pool(one: bigint, other: bigint): bigint {
    return one > other ? one : other;
  }

  protected worthOf(dearest: bigint): bigint {
    return dearest;
  }

  /** Once the dearest member is chosen, the slack is a sum over the cheaper ones. */
  protected candidates({ each, value }: Affine): number[][] {
    const { order, amounts } = this;
    const terms = each.map((term, user) => term + value * amounts[user]);
    let [dearest, least, cheaper] = [0, each[order[0]], 0n];
    order.slice(0, -1).forEach((user, place) => {
      if (cheaper + each[user] < least) [dearest, least] = [place, cheaper + each[user]];
      if (terms[user] < 0n) cheaper += terms[user];
    });
    const members = order.filter((user, place) => place === dearest || (place < dearest && terms[user] < 0n));
    return [members.sort((a, b) => a - b), cheapestProper(terms)];
  }

  override shortcut(rule: RuleId): Shortcut | undefined {
    const isShapley = rule === shapley;
    if (!(isShapley || rule.criterion?.tax === 'additive') || this.players.length < 2) return undefined;
    const costs = this.order.map((user) => this.amounts[user]);
    const runs: Run[] = [];
    const solve = (): Found => {
      (isShapley ? checkShapley : checkNucleolus)(costs, runs);
      return { gains: this.savingsUnder(runs), ...(!isShapley && this.levelsOf(runs)) };
    };
    for (const run of (isShapley ? shapleyRuns : nucleolusRuns)(costs)) {
      if (longDigitsOf(run.pays.denominator) * costs.length > MOST_DIGITS) return { solve, limit: TOO_LONG };
      runs.push(run);
    }
    return { solve };
  }

  override subgame(kept: readonly number[]): AirportGame {
    return new AirportGame(
      this.partsAmong(kept),
      kept.map((user) => this.amounts[user]),
    );
  }

  override details(): Details {
    return { remarks: REMARKS };
  }

  private savingsUnder(runs: readonly Run[]): Fraction[] {
    const savings = new Array<Fraction>(this.order.length);
    runs.forEach(({ end, pays }, i) => {
      const lost = pays.multiply(-1n);
      for (const user of this.order.slice(runs[i - 1]?.end, end)) savings[user] = lost.add(this.amounts[user]);
    });
    return savings;
  }

  /** The dearest user has no level of its own, and is settled with the run before it. */
  private levelsOf(runs: readonly Run[]): Pick<Found, 'levels' | 'evidence'> {
    const { order } = this;
    const levels = runs.slice(0, -1).map(({ pays }) => pays);
    const deciding = (user: number): Deciding => {
      const place = order.indexOf(user);
      const level = runs.findIndex(({ end }) => end > Math.min(place, order.length - 2));
      const coalitions = [order.slice(0, runs[level].end)];
      const allBut = order.slice(runs[level - 1]?.end, runs[level].end).filter((other) => other !== user);
      if (place === order.length - 1) return { level, more: { coalitions }, less: { allBut } };
      return { level, more: { allBut: [user] }, less: { coalitions, allBut } };
    };
    return { levels, evidence: { engine: 'formula', deciding } };
  }
}

/**
 * The cost game in which a coalition costs what its dearest member does.
 *
 * @example
 * solve(airportGame({ Ann: 6, Bo: 12, Cy: 30 }), { rule: 'shapley' }); // 2, 5, 23
 * @throws InputError if a cost is negative.
 */
export function airportGame(costs: Amounts): GameOfValues {
  return airportGameOf(entriesOf(costs, 'cost'));
}

export function airportGameOf(entries: readonly Entry[], warnings: readonly string[] = []): AirportGame {
  const roster = rosterOf(entries, warnings);
  const { wholes, scale } = inWholeUnits(amountsOf(entries, 'cost'));
  return new AirportGame({ ...roster, scale, cost: true }, wholes);
}
