import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import type { Rule } from '../rules/rules.ts';
import { type CoalitionAmount, coalitionJson, jsonList, type Result, withJson } from './result.ts';

/** What `solve` returns. `JSON.stringify` turns it into the output of `nucleon solve --json`. */
export interface Solution extends Result {
  readonly rule: Rule;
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

/** The part of a solution that the engines find. */
export type Split = Omit<Solution, 'rule' | 'warnings' | 'toJSON'>;

export function makeSolution(game: Game, rule: Rule, split: Split, warnings = game.warnings): Solution {
  const { total, payoffs, savings, levels, dimension, equalities, pairs } = split;
  return withJson({ ...split, rule, warnings }, () => ({
    rule,
    total: total.toJSON(),
    payoffs: jsonList(payoffs, ([player, payoff]) => ({
      player,
      ...payoff.toJSON(),
      ...(savings && { saving: savings.get(player)?.toJSON() }),
    })),
    levels: jsonList(levels, (level) => level.toJSON()),
    dimension,
    equalities: dimension > 0 ? jsonList(equalities, coalitionJson) : undefined,
    pairs: game.kind === 'matching' ? () => pairs : undefined,
    warnings: () => warnings,
  }));
}
