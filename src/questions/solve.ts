import type { Found, Request, Shortcut } from '../base/abilities.ts';
import { type Amounts, amountsByPlayer } from '../base/arguments.ts';
import { ensure, NoSolutionError, OutOfReach } from '../errors.ts';
import { compare, type Fraction, fraction, sumOfMany, ZERO } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { overOneDenominator } from '../exact/vector.ts';
import { checkGame, type Game } from '../games/kinds.ts';
import { checkOptions, isFunction } from '../options.ts';
import { listenerOf, type ProgressOptions } from '../progress.ts';
import type { Rule } from '../rules/rule.ts';
import { RULES, type RuleName, ruleNamed, ruleNames } from '../rules/rules.ts';
import { isProportional } from '../table/tax.ts';
import { listed } from '../text.ts';
import { type CoalitionAmount, coalitionJson, jsonList, type Result, withJson } from './result.ts';

/** What `solve` returns. `JSON.stringify` turns it into the output of `nucleon solve --json`. */
export interface Solution extends Result {
  readonly rule: RuleName;
  /** What is divided: the value or the cost of all players together. */
  readonly total: Rational;
  /** In the order of the game's players. If the solution is a set, this is its most equal point. In a cost game, what each pays. */
  readonly payoffs: ReadonlyMap<string, Rational>;
  /** Only in a cost game: how much less each player pays than alone. */
  readonly savings?: ReadonlyMap<string, Rational>;
  /** The distinct optima of the rounds, rising. The nucleon's first is the share of its value that every coalition gets. */
  readonly levels: readonly Rational[];
  /** 0 when the solution is one point. */
  readonly dimension: number;
  /** Empty at dimension 0. Otherwise the sums of payoffs that, with the rule's floor, describe the solution. */
  readonly equalities: readonly CoalitionAmount[];
  /** A best matching. Empty for a table. */
  readonly pairs: readonly (readonly [string, string])[];
  readonly warnings: readonly string[];
}

export interface SolveOptions extends ProgressOptions {
  /** `nucleon` by default. */
  readonly rule?: RuleName | undefined;
  /** If the solution is a set: what a unit of each player's payoff, or saving, is worth. Those left out count 0. */
  readonly maximize?: Amounts | undefined;
}

/**
 * Divides a game's total exactly.
 *
 * @example
 * solve(matchingGame([['Ann', 'Bo', 5], ['Bo', 'Cy', 4], ['Cy', 'Di', 2]])).payoffs.get('Bo'); // 13/3
 * @throws NoSolutionError if the rule has no solution for this game.
 * @throws InputError if the game is too large for the rule.
 */
export function solve(game: Game, options: SolveOptions = {}): Solution {
  checkGame(game, 'solve');
  const { rule, request } = readSolveOptions(game, options);
  return solutionOf(game, rule, request, findSplit(game, rule, request));
}

export function readSolveOptions(game: Game, options: SolveOptions): { rule: Rule<RuleName>; request: Request } {
  checkOptions(options, {
    rule: ruleNames(),
    maximize: (value) => typeof value === 'object' && value !== null,
    onProgress: isFunction,
  });
  const { rule = 'nucleon', maximize } = options;
  const worths = maximize && amountsByPlayer(game.players, maximize, 'maximize');
  const utility = worths && overOneDenominator(worths.map((worth) => worth ?? ZERO)).numerators;
  return { rule: ruleNamed(rule), request: { utility, onProgress: listenerOf(options) } };
}

/** The way to a rule's split: the kind's shortcut, or else the rule's own, which may need the table. */
export function routeOf(game: Game, rule: Rule): Shortcut & { readonly needsTable?: boolean } {
  const shortcut = game.shortcut(rule);
  if (shortcut) return shortcut;
  const needsTable = (rule.needs ?? 'table') === 'table';
  return { solve: (request) => rule.solve(game, request), needsTable, limit: needsTable ? game.tableLimit : undefined };
}

/** @throws OutOfReach or NoSolutionError, each with the rules that would do. */
export function findSplit(game: Game, rule: Rule, request: Request): Found {
  const route = routeOf(game, rule);
  if (route.limit) throw new OutOfReach(route.limit, rule.name, alternatives(game, [], request, 4, 'reach it'));
  if (route.needsTable) game.tabulate(request.onProgress);
  const obstacle = rule.obstacle?.(game, request);
  if (obstacle) {
    throw new NoSolutionError(
      obstacle,
      rule.title,
      alternatives(game, rule.instead ?? [], request, 2, 'apply to this game'),
    );
  }
  const found = route.solve(request);
  // An engine's own check covers this.
  if (!found.evidence) ensure(compare(sumOfMany(found.gains), fraction(game.total)) === 0, 'the payoffs do not add up');
  return found;
}

/** A sentence that names at most `count` rules that have a solution for the game, the preferred ones first. */
function alternatives(game: Game, preferred: readonly string[], request: Request, count: number, verb: string): string {
  const names: string[] = [];
  for (const rule of new Set<Rule>([...preferred.map((name) => ruleNamed(name as RuleName)), ...RULES])) {
    if (names.length < count && !routeOf(game, rule).limit && !rule.obstacle?.(game, request)) names.push(rule.name);
  }
  if (names.length === 0) return 'Merge some players.';
  return names.length > 1 ? `The rules ${listed(names, 'and')} ${verb}.` : `The rule ${names[0]} does ${verb}.`;
}

/** A level in the user's units. */
export function statedLevel(game: Game, { criterion }: Rule, level: Fraction): Rational {
  if (!criterion || !isProportional(criterion.tax)) return game.unscaled(level);
  return level instanceof Rational ? level : Rational.reduce(level);
}

export function warningsOf(game: Game, { utility }: Request, { dimension }: Found): readonly string[] {
  if (!utility || dimension) return game.warnings;
  return [...game.warnings, 'the solution is one point, so there is nothing to maximize.'];
}

export function solutionOf(game: Game, rule: Rule<RuleName>, request: Request, found: Found): Solution {
  const { gains, dimension = 0 } = found;
  const byName = (amountOf: (player: number) => Rational): Map<string, Rational> =>
    new Map(game.players.map((name, player) => [name, amountOf(player)]));
  const total = game.stated(game.everybody, game.total);
  const payoffs = byName((player) => game.stated([player], gains[player]));
  const savings = game.cost ? byName((player) => game.unscaled(gains[player])) : undefined;
  const levels = (found.levels ?? []).map((level) => statedLevel(game, rule, level));
  const equalities = (found.equalities ?? []).map(({ members, value }) => ({
    coalition: game.namesOf(members),
    value: game.stated(members, value),
  }));
  const { fields = {} } = game.details();
  const warnings = warningsOf(game, request, found);
  const parts = { total, payoffs, ...(savings && { savings }), levels, dimension, equalities, pairs: [], ...fields };
  return withJson({ ...parts, rule: rule.name, warnings }, () => ({
    rule: rule.name,
    total: total.toJSON(),
    payoffs: jsonList(payoffs, ([player, payoff]) => ({
      player,
      ...payoff.toJSON(),
      ...(savings && { saving: savings.get(player)?.toJSON() }),
    })),
    levels: jsonList(levels, (level) => level.toJSON()),
    dimension,
    equalities: dimension > 0 ? jsonList(equalities, coalitionJson) : undefined,
    ...Object.fromEntries(Object.entries(fields).map(([name, list]) => [name, () => list])),
    warnings: () => warnings,
  }));
}
