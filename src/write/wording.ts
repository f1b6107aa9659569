import type { Criterion } from '../base/abilities.ts';
import { Judge } from '../base/judge.ts';
import type { CoalitionLevel } from '../base/oracle.ts';
import { caveatsOfRun, inRun } from '../base/run.ts';
import { ESTIMATE, STOPPED } from '../base/settle.ts';
import { type AmountStyle, inWords, percentBelow, shareInWords, termsFor } from '../base/words.ts';
import { negate } from '../exact/fraction.ts';
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { holds, roundingOf, type Solution } from '../questions/solve.ts';
import { ideaSentence } from '../rules/rule.ts';
import { ruleNamed } from '../rules/rules.ts';
import { isProportional } from '../table/tax.ts';
import { counted } from '../text.ts';

const MOST_NAMED = 26;

/** `Ann + Bo`, or `Ann + Bo + Cy and 412 others`. */
export function coalitionName(members: readonly string[]): string {
  if (members.length <= MOST_NAMED) return members.join(' + ');
  return `${members.slice(0, 3).join(' + ')} and ${counted(members.length - 3, 'other')}`;
}

export const NONE_HOLDS = 'However the total is split, some member or group could do better on its own.';

const UNTESTED = 'Not every coalition was put to the test.';

/** The coalitions that a split was put to, if those are not all. A sentence that it holds says of which it speaks. */
type Scope = 'listed' | 'valued' | undefined;

export function scopeOf(game: Game, isFinished: boolean | undefined): Scope {
  return game.lacksValues ? 'listed' : isFinished === false ? 'valued' : undefined;
}

/** It goes on from the word "no". */
export function couldDoBetter(scope: Scope): string {
  return `${scope ? `${scope} ` : ''}member or group could do better on its own`;
}

export function among(scope: Scope, sentence: string): string {
  return scope ? `Among the ${scope} coalitions, ${sentence[0].toLowerCase()}${sentence.slice(1)}` : sentence;
}

/** What a solution says about the game. */
export interface Findings {
  /** Whether the split holds, in words that need no term; and what that rests on, if it is not proved. */
  readonly verdict: readonly string[];
  /** The same in the theory's terms, and all else. One that is indented is an item under the one before. */
  readonly details: readonly string[];
}

export function findings(game: Game, solution: Solution, style: AmountStyle, isMaximized: boolean): Findings {
  const rule = ruleNamed(solution.rule);
  const { criterion } = rule;
  const { parts = [] } = solution;
  const isApart = parts.length > 1;
  const hasPromise = criterion && !isApart;
  // A rule without levels promises nothing, so its split is put to the test. That may rest on more than the split does.
  const [worst, caveats] = inRun({}, () => [
    hasPromise ? undefined : new Judge(game, game.gainsAt([...solution.payoffs.values()])).worstByAmount(),
    caveatsOfRun(),
  ]);
  const more = caveats.filter((caveat) => !solution.caveat?.includes(caveat) && caveat !== ESTIMATE);
  const scope = scopeOf(game, solution.finished !== false && !more.includes(STOPPED));
  const { objection, terms } = hasPromise
    ? guarantee(game, criterion, solution, scope, style)
    : outcome(game, solution, worst, scope, style);
  const { sentences = [], remarks } = game.details();
  const isSet = criterion && solution.dimension > 0;
  return {
    verdict: [
      ...(objection ? [objection] : [`No ${couldDoBetter(scope)}.`, ...afterRounding(game, solution, style)]),
      ...(solution.caveat ? [solution.caveat] : []),
      ...more.map((caveat) => (caveat === STOPPED ? UNTESTED : caveat)),
    ],
    details: [
      ...(isApart ? [apart(game, solution, style), ideaSentence(rule, game)] : [...terms, ...sentences]),
      ...(parts.length === 1 ? ['No groups would do better apart than all together.'] : []),
      ...(remarks?.[rule.name] ? [remarks[rule.name]] : []),
      ...(isSet ? freedom(game, rule.title, game.simplest(criterion), solution, style, isMaximized) : []),
    ],
  };
}

/** `2 groups: Ann + Bo, and Cy`. */
export function partsInWords(parts: readonly (readonly string[])[]): string {
  const names = parts.map(coalitionName);
  return `${counted(names.length, 'group')}: ${names.slice(0, -1).join(', ')}, and ${names.at(-1)}`;
}

function apart(game: Game, { parts = [], total }: Solution, style: AmountStyle): string {
  const more = total.subtract(game.stated(game.everybody, game.total)).multiply(game.cost ? -1n : 1n);
  const gain = `${termsFor(game.cost).gain} ${inWords(more, style)} more than all together`;
  return `They ${gain} in ${partsInWords(parts)}. Each divides its own total.`;
}

/** Who is short under `style.round`, if only the rounding is at fault. */
export function afterRounding(game: Game, solution: Solution, style: AmountStyle): string[] {
  const short = style.round === undefined ? undefined : roundingOf(solution, style.round).short;
  if (!short || !holds(solution)) return [];
  const others = short.isUnavoidable
    ? 'No other rounding holds either'
    : 'The search for a rounding that holds was cut short';
  return [`The rounded amounts may not hold: ${leaving(game, short.coalition, short.value, style)}. ${others}.`];
}

/** `Ann + Bo would gain 3 by leaving`. */
export function leaving({ cost }: Game, coalition: readonly string[], amount: Rational, style: AmountStyle): string {
  return `${coalitionName(coalition)} would ${termsFor(cost).gain} ${inWords(amount, style)} by leaving`;
}

/** Whether a split holds: if not, a plain sentence that says so; and either way the same in the theory's terms. */
interface Stability {
  readonly objection?: string;
  readonly terms: readonly string[];
}

/** `worst` is the coalition that is the most short. */
function outcome(
  game: Game,
  solution: Solution,
  worst: CoalitionLevel | undefined,
  scope: Scope,
  style: AmountStyle,
): Stability {
  const rule = ruleNamed(solution.rule);
  const idea = ideaSentence(rule, game);
  if (!worst || worst.level.numerator >= 0n) return { terms: [among(scope, 'This split is in the core.'), idea] };
  const shortfall = game.unscaled(negate(worst.level));
  if (!rule.isStable || (solution.parts?.length ?? 1) > 1) {
    const objection = `This split may not hold: ${threat(game, solution, worst.members, shortfall, style)}.`;
    return { objection, terms: ['This split is not in the core.', idea] };
  }
  const least = `In this split ${leaving(game, game.namesOf(worst.members), shortfall, style)}, and under every split some coalition would do at least that well.`;
  return {
    objection: NONE_HOLDS,
    terms: [among(scope, least), 'The core is empty, so stable means in the least core.', idea],
  };
}

/** Where rounding changes a coalition's shortfall, this gives the one that a reader finds from the amounts to be paid. */
function threat(
  game: Game,
  solution: Solution,
  members: readonly number[],
  exact: Rational,
  style: AmountStyle,
): string {
  const [names, { round }] = [game.namesOf(members), style];
  if (round === undefined) return leaving(game, names, exact, style);
  const { amounts } = roundingOf(solution, round);
  const balance = members.reduce((rest, player) => rest.subtract(amounts[player]), game.value(names));
  const rounded = balance.multiply(game.cost ? -1n : 1n);
  if (rounded.numerator <= 0n) return `before rounding, ${leaving(game, names, exact, style)}`;
  if (rounded.toFixed(round) === exact.toFixed(round)) return leaving(game, names, exact, style);
  return `after rounding, ${leaving(game, names, rounded, style)}`;
}

/** The solver's check has shown that every coalition reaches the first level, and that no split has a higher one. */
function guarantee(game: Game, criterion: Criterion, solution: Solution, scope: Scope, style: AmountStyle): Stability {
  const { cost } = game;
  const { tax, floor } = game.simplest(criterion);
  const [level] = solution.levels;
  const isEmpty = level !== undefined && !holds(solution);

  const amount = (): string =>
    inWords(level.multiply(isEmpty ? -1n : 1n), style) + (tax === 'per-capita' ? ' per member' : '');
  let promise = cost ? 'no coalition would pay less on its own' : 'every coalition gets at least its own value';
  if (isProportional(tax) && level) promise = `every coalition ${shareOf(game, tax, shareInWords(level, 'at least'))}`;
  else if (tax === 'cost' && level?.numerator)
    promise = `every coalition pays ${discountInWords(level)} than on its own`;
  else if (isEmpty) promise = `no coalition would ${termsFor(cost).gain} more than ${amount()} by leaving`;
  else if (level?.numerator) promise = `every coalition would lose at least ${amount()} by leaving`;

  const rivals = floor === 'own' && criterion.floor === 'own' ? 'no split that suits each single player' : 'no split';
  if (!isEmpty) return { terms: [among(scope, `This split is in the core: ${promise}.`)] };
  const best = among(scope, `In this split ${promise}; ${rivals} promises more.`);
  return { objection: NONE_HOLDS, terms: [`The core is empty. ${best}`] };
}

/** A surcharge is rounded up, so that "at most" stays true. */
function discountInWords(level: Rational): string {
  if (level.numerator > 0n) return `${shareInWords(level, 'at least')} less`;
  return `at most ${percentBelow(level).replace('-', '')} more`;
}

function shareOf({ cost }: Game, tax: Criterion['tax'], share: string): string {
  if (cost) return `saves ${share} of what it could save on its own`;
  return tax === 'surplus'
    ? `gains ${share} of its own surplus over its members' values`
    : `gets ${share} of its own value`;
}

/** The set of solutions, and which of its points is shown. */
function* freedom(
  { cost, singlesAreZero }: Game,
  title: string,
  { tax, floor }: Criterion,
  { dimension, equalities }: Solution,
  style: AmountStyle,
  isMaximized: boolean,
): Iterable<string> {
  const [{ coalition: first }, ...others] = equalities;
  if (singlesAreZero && first.length === 2 && dimension === 1 && others.every(({ value }) => value.equals(0n))) {
    yield `The ${title} is not unique: ${first.join(' and ')} may divide the total in any way.`;
  } else {
    const limit = cost ? 'pays more than alone' : `gets less than ${floor === 'zero' ? '0' : 'alone'}`;
    yield `The ${title} is not unique: it is a set of dimension ${dimension}. It has every split in which nobody ${limit}, and`;
    for (const { coalition, value } of equalities) {
      const verb = termsFor(cost).get + (coalition.length === 1 ? 's' : '');
      yield `  ${coalitionName(coalition)} ${verb} ${inWords(value, style)}`;
    }
  }
  const ofWhat = cost ? ' of the savings' : tax === 'surplus' ? ' of the surplus' : '';
  yield `This is the most equal split${ofWhat}${isMaximized ? ' among those of the greatest utility' : ''}.`;
}
