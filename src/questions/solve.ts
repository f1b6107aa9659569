import type { Found, Request } from '../base/abilities.ts';
import { Judge } from '../base/judge.ts';
import type { Members } from '../base/oracle.ts';
import { readingOf } from '../base/reading.ts';
import { inWords, standardError } from '../base/words.ts';
import { compare, type Fraction, sumOfMany, ZERO } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { sum } from '../exact/vector.ts';
import type { Game } from '../games/kinds.ts';
import type { Given } from '../options.ts';
import type { Rule } from '../rules/rule.ts';
import { type RuleName, ruleNamed } from '../rules/rules.ts';
import { isProportional, isRatio } from '../table/tax.ts';
import { bestParts, splitApart } from './apart.ts';
import type { Checked, Split } from './gate.ts';
import { asked, DEAL_OPTIONS, type RuleOptions, SOLVE_OPTIONS } from './options.ts';
import {
  type CoalitionAmount,
  coalitionJson,
  type JsonList,
  jsonFields,
  jsonList,
  type Provable,
  provenanceJson,
  provenanceOf,
  type Result,
  withJson,
} from './result.ts';
import { type Rounding, roundSplit } from './rounding.ts';
import { checkOptionsHeeded, findSplit, optionsAmong, requestOf } from './route.ts';

/** What `solve` returns. `JSON.stringify` turns it into the output of `nucleon solve --json`. */
export interface Solution extends Result, Provable {
  readonly rule: RuleName;
  /** What is divided: the value or the cost of all players together. */
  readonly total: Rational;
  /** In the order of the game's players. If the solution is a set, this is its most equal point. In a cost game, what each pays. */
  readonly payoffs: ReadonlyMap<string, Rational>;
  /** Only in a cost game: how much less each player pays than alone. */
  readonly savings?: ReadonlyMap<string, Rational>;
  /** Only for `nearest-stable`: each payoff minus the one that it started from. */
  readonly changes?: ReadonlyMap<string, Rational>;
  /** Only for a sample: the standard error of each payoff. */
  readonly errors?: ReadonlyMap<string, number>;
  /** Only with `round`: the payoffs as decimals that add up. If some rounding keeps every coalition, this one does. */
  readonly rounded?: ReadonlyMap<string, string>;
  /** Only with `round`: whether no coalition gains by leaving those amounts, or null if that is not known. */
  readonly roundedHolds?: boolean | null;
  /** Only if that is false: a coalition, with what it would gain. */
  readonly roundedShort?: CoalitionAmount;
  /** The distinct optima of the rounds, rising. The nucleon's first is the share of its value that every coalition gets. */
  readonly levels: readonly Rational[];
  /** 0 when the solution is one point. */
  readonly dimension: number;
  /** Empty at dimension 0. Otherwise the sums of payoffs that, with the rule's floor, describe the solution. */
  readonly equalities: readonly CoalitionAmount[];
  /** A best matching. Empty for a table. */
  readonly pairs: readonly (readonly [string, string])[];
  /** Only for a game of groups: a best packing. It has a single player only if that gains something alone. */
  readonly groups?: readonly (readonly string[])[];
  /** Only for a tour: the shortest trips, each from the depot and back to it. */
  readonly trips?: readonly (readonly string[])[];
  /** Only for a tree: the links of the shortest one, each leading away from the depot. */
  readonly links?: readonly (readonly [string, string])[];
  /** Only for owners: the pairs, groups or trips of all nodes together. */
  readonly plan?: readonly (readonly string[])[];
  /** Only with `apart`: the groups that do best. The total is theirs, and with more than one there are no levels. */
  readonly parts?: readonly (readonly string[])[];
  /** What was shown of the final payoffs: that they are the rule's optimum, that a second formula gives them, or only their sum. */
  readonly checked: Checked;
  readonly warnings: readonly string[];
}

export interface SolveOptions extends RuleOptions {
  /** `nucleon` by default. */
  readonly rule?: RuleName | undefined;
}

/** What `solve` takes besides. Each is the command's option of the same name. */
export interface DealOptions extends SolveOptions, Given<typeof DEAL_OPTIONS> {}

/**
 * Divides a game's total exactly.
 *
 * @example
 * solve(matchingGame([['Ann', 'Bo', 5], ['Bo', 'Cy', 4], ['Cy', 'Di', 2]])).payoffs.get('Bo'); // 13/3
 * @throws NoSolutionError if the rule has no solution for this game.
 * @throws InputError if the game is too large for the rule.
 */
export function solve(game: Game, options: DealOptions = {}): Solution {
  return asked('solve', game, options, { ...SOLVE_OPTIONS, ...DEAL_OPTIONS }, (game) => solutionFor(game, options));
}

/** This and the next are for options that `asked` has checked. */
export function solutionFor(game: Game, given: DealOptions): Solution {
  // An iterator among them could be read only once.
  const options = given.apart ? optionsAmong(game, given)(game) : given;
  const { rule, request } = readSolveOptions(game, options);
  const parts = options.apart ? bestParts(game) : undefined;
  const split = parts && parts.length > 1 ? splitApart(game, parts, rule, options) : findSplit(game, rule, request);
  return withRounded(solutionOf(game, rule, request, split, parts), options.round);
}

export function readSolveOptions(game: Game, options: SolveOptions): { rule: Rule<RuleName>; request: Request } {
  const rule = ruleNamed(options.rule ?? 'nucleon');
  checkOptionsHeeded([rule], options);
  return { rule, request: requestOf(game, options) };
}

/** A level in the user's units. */
export function statedLevel(game: Game, { criterion }: Rule, level: Fraction): Rational {
  if (!criterion || !isRatio(criterion.tax)) return game.unscaled(level);
  return level instanceof Rational ? level : Rational.reduce(level);
}

export function warningsOf(
  game: Game,
  rule: Rule,
  { utility, word }: Request,
  { gains, dimension, origin }: Found,
): readonly string[] {
  const own = game.warningOn?.(rule, gains);
  const warnings = own ? [own] : [];
  if (utility && !dimension) warnings.push('the solution is one point, so there is nothing to maximize.');
  const given = origin && sumOfMany(origin);
  if (given && compare(given, sumOfMany(gains)) !== 0) {
    const [sum, total] = [given, sumOfMany(gains)].map((gain) => inWords(game.stated(game.everybody, gain)));
    warnings.push(`the given split adds up to ${sum}, and the total is ${total}. The changes make up the difference.`);
  }
  return [...game.notes, ...warnings].map(word);
}

/** What a solution was made from. */
interface Source {
  readonly game: Game;
  readonly split: Split;
  readonly parts: readonly Members[] | undefined;
}

/** By a solution's payoffs, which its copies share. */
const sources = new WeakMap<Solution['payoffs'], Source>();

export function gameOf({ payoffs }: Solution): Game {
  return (sources.get(payoffs) as Source).game;
}

/** The amounts that every output shows for a solution, or for `others` in the same game. */
export function roundingOf(
  { payoffs }: Pick<Solution, 'payoffs'>,
  places: number,
  others?: readonly Rational[],
): Rounding {
  const { game, split, parts } = sources.get(payoffs) as Source;
  return roundSplit(game, others ?? split.payoffs, places, parts);
}

/** Whether no coalition could do better on its own. A first level tells that, and any other split is put to the test. */
export function holds({ payoffs, rule, levels: [level] }: Solution): boolean {
  const { game, split } = sources.get(payoffs) as Source;
  const { criterion } = ruleNamed(rule);
  if (criterion && level) return level.compare(isProportional(game.simplest(criterion).tax) ? 1n : 0n) >= 0;
  return new Judge(game, split.gains).reaches('additive', ZERO);
}

export function withRounded(solution: Solution, places: number | undefined): Solution {
  if (places === undefined) return solution;
  const { amounts, holds: roundedHolds, short } = roundingOf(solution, places);
  const rounded = new Map(Array.from(solution.payoffs.keys(), (name, i) => [name, amounts[i].toFixed(places)]));
  const roundedShort = short && { coalition: short.coalition, value: short.value };
  return withJson({ ...solution, rounded, roundedHolds, ...(roundedShort && { roundedShort }) }, () => {
    const fields = Object.fromEntries(jsonFields(solution));
    const entries = (fields.payoffs as JsonList)() as Iterable<{ player: string }>;
    const payoffs = jsonList(entries, (entry) => ({ ...entry, rounded: rounded.get(entry.player) }));
    return { ...fields, payoffs, roundedHolds, roundedShort: roundedShort && coalitionJson(roundedShort) };
  });
}

export function solutionOf(
  game: Game,
  rule: Rule<RuleName>,
  request: Request,
  found: Split,
  parts?: readonly Members[],
): Solution {
  const { gains, payoffs: amounts, checked, dimension = 0, origin, variances } = found;
  const byName = <Amount>(amountOf: (player: number) => Amount): Map<string, Amount> =>
    new Map(game.players.map((name, player) => [name, amountOf(player)]));
  const total = game.stated(game.everybody, parts ? sum(parts.map((part) => game.gain(part))) : game.total);
  const payoffs = byName((player) => amounts[player]);
  sources.set(payoffs, { game, split: found, parts });
  const savings = game.cost ? byName((player) => game.unscaled(gains[player])) : undefined;
  const changeOf = (player: number, from: Fraction): Rational =>
    game.stated([player], gains[player]).subtract(game.stated([player], from));
  const changes = origin && byName((player) => changeOf(player, origin[player]));
  const errors = variances && byName((player) => standardError(game, variances[player]));
  const proof = provenanceOf(game, [found], gains);
  const levels = (found.levels ?? []).map((level) => statedLevel(game, rule, level));
  const equalities = (found.equalities ?? []).map(({ members, value }) => ({
    coalition: game.namesOf(members),
    value: game.stated(members, value),
  }));
  // What all do together is not what several parts do.
  const lists = {
    ...((parts?.length ?? 1) === 1 && game.details().fields),
    ...(parts && { parts: parts.map((part) => game.namesOf(part)) }),
  };
  const warnings = warningsOf(game, rule, request, found);
  const fields = {
    total,
    payoffs,
    ...(savings && { savings }),
    ...(changes && { changes }),
    ...(errors && { errors }),
    levels,
    dimension,
    equalities,
    pairs: [],
    ...lists,
  };
  return withJson({ ...fields, rule: rule.name, ...proof, checked, warnings }, () => ({
    rule: rule.name,
    total: total.toJSON(),
    payoffs: jsonList(payoffs, ([player, payoff]) => ({
      player,
      ...payoff.toJSON(),
      ...(savings && { saving: savings.get(player)?.toJSON() }),
      ...(changes && { change: changes.get(player)?.toJSON() }),
      ...(errors && { error: errors.get(player) }),
    })),
    levels: jsonList(levels, (level) => level.toJSON()),
    dimension,
    equalities: dimension > 0 ? jsonList(equalities, coalitionJson) : undefined,
    ...Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, () => list])),
    ...provenanceJson(proof),
    checked,
    read: readingOf(game)?.line,
    warnings: () => warnings,
  }));
}
