import { type Amounts, amountOf, everyAmount, isList } from '../base/arguments.ts';
import { Judge } from '../base/judge.ts';
import type { CoalitionLevel } from '../base/oracle.ts';
import { InputError } from '../errors.ts';
import { add, compare, type Fraction, fraction, negate, subtract, sumOfMany, times, ZERO } from '../exact/fraction.ts';
import { abs } from '../exact/integer.ts';
import { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { option, worderOf } from '../mention.ts';
import type { Given } from '../options.ts';
import { obstacleTo } from '../rules/lexicographic.ts';
import { costNucleon, nucleon } from '../rules/nucleon.ts';
import { isRatio, type Tax } from '../table/tax.ts';
import { asked, CHECK_OPTIONS, type QuestionOptions } from './options.ts';
import { answerOf, type CoalitionAmount, coalitionJson, type Provable, provenanceOf, type Result } from './result.ts';

/** Each of these but `onProgress` is the command's option of the same name. */
export interface CheckOptions extends Given<typeof CHECK_OPTIONS>, QuestionOptions {}

/** What `check` returns. `JSON.stringify` turns it into the output of `nucleon check --json`. */
export interface Check extends Result, Provable {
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
  // An iterator could be read only once.
  const amounts = isList(payoffs) ? [...payoffs] : payoffs;
  return asked('check', game, options, CHECK_OPTIONS, (game) => verdictOn(game, amounts as Amounts, options));
}

function verdictOn(game: Game, payoffs: Amounts, options: CheckOptions): Check {
  const { tax, epsilon, tolerance } = readOptions(options);
  const x = game.gainsAt(everyAmount(game.players, payoffs, 'payoffs'));
  const level = tax && levelOf(game, tax, epsilon);
  const judge = new Judge(game, x);

  const slack = times(tolerance, game.scale);
  const paid = sumOfMany(x);
  const { numerator, denominator } = subtract(paid, fraction(game.total));
  const efficient =
    compare(fraction(abs(numerator), denominator), add(times(slack, BigInt(x.length)), fraction(game.tolerance))) <= 0;
  const raised = x.map((gain) => add(gain, slack));
  const lenient = slack.numerator > 0n ? new Judge(game, raised) : judge;
  const [ratio, amount] = [judge.worstByRatio(), judge.worstByAmount()];
  const isStable = (amount?.level.numerator ?? 0n) >= 0n || (lenient !== judge && lenient.reaches('additive', ZERO));
  const inCore = efficient && isStable;
  const passes = tax && level ? efficient && lenient.reaches(tax, level) : inCore;

  const [total, sum] = [game.total, paid].map((gain) => game.stated(game.everybody, gain));
  const named = ({ members }: CoalitionLevel, value: Rational): CoalitionAmount => ({
    coalition: game.namesOf(members),
    value,
  });
  const worstRatio = typeof ratio === 'object' ? named(ratio, Rational.reduce(ratio.level)) : null;
  const worstExcess = amount ? named(amount, game.unscaled(negate(amount.level))) : null;
  const warnings = [...game.notes, ...(typeof ratio === 'string' ? [ratio] : [])].map(worderOf(options));
  const parts = { passes, efficient, inCore, total, sum, worstRatio, worstExcess };
  return answerOf(game, parts, { ...provenanceOf(game, [], x), warnings }, () => ({
    worstRatio: coalitionJson(worstRatio),
    worstExcess: coalitionJson(worstExcess),
  }));
}

export function checkEpsilonCore({ tax, epsilon }: CheckOptions): void {
  if ((tax === undefined) === (epsilon === undefined)) return;
  throw new InputError(`${option('tax')} and ${option('epsilon')} name an ε-core together. Give both, or neither.`);
}

function readOptions(options: CheckOptions): { tax: Tax | undefined; epsilon: Rational; tolerance: Rational } {
  const { tax, epsilon = 0n, tolerance = 0n } = options;
  checkEpsilonCore(options);
  const allowance = amountOf(tolerance, 'tolerance');
  if (allowance.numerator < 0n) throw new InputError('the tolerance cannot be negative.');
  return { tax, epsilon: amountOf(epsilon, 'epsilon'), tolerance: allowance };
}

/** The level that an ε-core asks for. A tax must never raise a claim, or a split in the core could fail it. */
function levelOf(game: Game, tax: Tax, epsilon: Rational): Fraction {
  if (!isRatio(tax)) return times(negate(epsilon), game.scale);
  const obstacle = tax !== 'surplus' && obstacleTo(game, (tax === 'cost' ? costNucleon : nucleon).criterion);
  if (obstacle) throw new InputError(`the ${tax} ε-core is not defined here: ${obstacle}. The additive one always is.`);
  if (tax === 'cost') return negate(epsilon);
  const level = subtract(fraction(1n), epsilon);
  // At ε = 1 the tax takes a whole surplus, and each player claims only its own value. A higher ε can take no more.
  return tax === 'surplus' && level.numerator < 0n ? ZERO : level;
}
