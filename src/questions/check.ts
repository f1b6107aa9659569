import { type Amounts, amountOf, amountsByPlayer } from '../base/arguments.ts';
import { tableJudge } from '../base/judge.ts';
import type { Judge } from '../base/judge-types.ts';
import { InputError } from '../errors.ts';
import { add, compare, type Fraction, fraction, negate, subtract, times, ZERO } from '../exact/fraction.ts';
import { abs } from '../exact/integer.ts';
import { type Numeric, Rational } from '../exact/rational.ts';
import { checkGame, type Game } from '../games/kinds.ts';
import { graphJudge } from '../games/matching/judge.ts';
import { asTableGame } from '../games/matching/table.ts';
import { checkOptions } from '../options.ts';
import { asStated, namesOf, scaleOf, unscaled } from '../rules/units.ts';
import { isProportional, TAXES, type Tax } from '../table/form.ts';
import { counted, quote } from '../text.ts';
import { type CoalitionAmount, coalitionJson, type Result, withJson } from './result.ts';

/** Up to this size a graph is judged through its table when a payoff is negative, to find the worst ratio. */
const MOST_FOR_NEGATIVE_PAYOFFS = 20;

export interface CheckOptions {
  /** With `epsilon`: the ε-core that the split has to be in, in place of the core. */
  readonly tax?: Tax | undefined;
  readonly epsilon?: Numeric | undefined;
  /** By how much each amount may be off, as after rounding. */
  readonly tolerance?: Numeric | undefined;
}

/** What `check` returns. `JSON.stringify` turns it into the output of `nucleon check --json`. */
export interface Check extends Result {
  /** Whether the split is in the ε-core that the options name, or else in the core. */
  readonly passes: boolean;
  /** Whether the amounts add up to the total. */
  readonly efficient: boolean;
  /** Whether they do so and give every coalition at least its own value. */
  readonly inCore: boolean;
  /** The value or the cost of all players together. */
  readonly total: Rational;
  /** What the amounts add up to. */
  readonly sum: Rational;
  /** The least x(S) / v(S) of a proper coalition with v(S) > 0. */
  readonly worstRatio: CoalitionAmount | null;
  /** The largest v(S) − x(S) of a proper coalition. */
  readonly worstExcess: CoalitionAmount | null;
  readonly warnings: readonly string[];
}

/**
 * Whether any coalition would walk away from a split. In a cost game, the amounts are what the players pay.
 *
 * @example
 * check(game, { A: 1, B: 2, C: 3 }).worstRatio; // { coalition: ['A', 'B'], value: 3/4 }
 */
export function check(game: Game, payoffs: Amounts, options: CheckOptions = {}): Check {
  checkGame(game, 'check');
  const { tax, epsilon, tolerance } = readOptions(options);
  const x = gainsOf(game, payoffs);
  const judge = judgeOf(game, x);
  const warnings = [...game.warnings];

  const slack = times(tolerance, scaleOf(game));
  const paid = sumOf(x);
  const { numerator, denominator } = subtract(paid, fraction(judge.total));
  const efficient = compare(fraction(abs(numerator), denominator), times(slack, BigInt(x.length))) <= 0;
  const generous = x.map((gain) => add(gain, slack));
  const [ratio, excess] = [judge.worstRatio(x), judge.worstExcess(x)];
  const isStable =
    (excess?.value.numerator ?? 0n) <= 0n || (slack.numerator > 0n && judge.reaches(generous, 'additive', ZERO));
  const inCore = efficient && isStable;
  const levelOf = (kind: Tax): Fraction =>
    isProportional(kind) ? subtract(fraction(1n), epsilon) : times(negate(epsilon), scaleOf(game));
  const passes = tax ? efficient && judge.reaches(generous, tax, levelOf(tax)) : inCore;
  if (!ratio && game.kind === 'matching' && game.weights.length > 0 && x.length > MOST_FOR_NEGATIVE_PAYOFFS) {
    warnings.push('a payoff is negative, so the worst ratio is left out: on a large graph it cannot be found then.');
  }

  const everybody = [...x.keys()];
  const [total, sum] = [asStated(game, everybody, fraction(judge.total)), asStated(game, everybody, paid)];
  const worstRatio = ratio ? { coalition: namesOf(game, ratio.members), value: Rational.reduce(ratio.value) } : null;
  const worstExcess = excess ? { coalition: namesOf(game, excess.members), value: unscaled(game, excess.value) } : null;
  return withJson({ passes, efficient, inCore, total, sum, worstRatio, worstExcess, warnings }, () => ({
    passes,
    efficient,
    inCore,
    total: total.toJSON(),
    sum: sum.toJSON(),
    worstRatio: coalitionJson(worstRatio),
    worstExcess: coalitionJson(worstExcess),
    warnings: () => warnings,
  }));
}

function readOptions(options: CheckOptions): { tax: Tax | undefined; epsilon: Rational; tolerance: Rational } {
  checkOptions(options, { tax: TAXES, epsilon: () => true, tolerance: () => true });
  const { tax, epsilon = 0n, tolerance = 0n } = options;
  if ((tax === undefined) !== (options.epsilon === undefined)) {
    throw new InputError(`an ε-core needs both its epsilon and its tax (${TAXES.join(', ')}). Give both, or neither.`);
  }
  const allowance = amountOf(tolerance, 'tolerance');
  if (allowance.numerator < 0n) throw new InputError('the tolerance cannot be negative.');
  return { tax, epsilon: amountOf(epsilon, 'epsilon'), tolerance: allowance };
}

/** By player: the payoff, or in a cost game the saving, in whole units. */
export function gainsOf(game: Game, payoffs: Amounts): Fraction[] {
  const amounts = amountsByPlayer(game.players, payoffs, 'payoffs');
  const unpaid = game.players.filter((_, player) => !amounts[player]);
  if (unpaid.length > 0) {
    const others = unpaid.length > 1 ? `, like ${counted(unpaid.length - 1, 'other')}` : '';
    throw new InputError(
      `payoffs: ${quote(unpaid[0])} has no amount${others}. Give every player one, even if it is 0.`,
    );
  }
  const costs = game.kind === 'table' ? game.costsAlone : undefined;
  return (amounts as Rational[]).map((amount, player) => {
    const whole = times(amount, scaleOf(game));
    return costs ? subtract(fraction(costs[player]), whole) : whole;
  });
}

export function judgeOf(game: Game, x: readonly Fraction[]): Judge {
  if (game.kind === 'table') return tableJudge(game.table);
  const needsTable =
    x.length < 3 || (x.length <= MOST_FOR_NEGATIVE_PAYOFFS && x.some(({ numerator }) => numerator < 0n));
  return needsTable ? tableJudge(asTableGame(game).table) : graphJudge(game);
}

/** Terms with one denominator are added first. Among 100,000 long fractions that spares most of the gcds. */
function sumOf(terms: readonly Fraction[]): Fraction {
  const sums = new Map<string, Fraction>();
  for (const term of terms) {
    const key = term.denominator.toString(32);
    sums.set(key, add(sums.get(key) ?? ZERO, term));
  }
  return [...sums.values()].reduce((total, term) => add(total, Rational.reduce(term)), ZERO);
}
