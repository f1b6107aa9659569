import { ZERO } from '../exact/fraction.ts';
import { overOneDenominator } from '../exact/vector.ts';
import { type Amounts, amountsByPlayer } from '../game/arguments.ts';
import { checkGame, type Game } from '../game/game.ts';
import { checkOptions, isFunction } from '../options.ts';
import { listenerOf, type ProgressOptions } from '../progress.ts';
import { RULES, type Rule } from './rules.ts';
import { makeSolution, type Solution } from './solution.ts';
import { splitGraph } from './solve-graph.ts';
import { splitTable } from './solve-table.ts';

export interface SolveOptions extends ProgressOptions {
  /** `nucleon` by default. */
  readonly rule?: Rule | undefined;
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
  checkOptions(options, {
    rule: RULES,
    maximize: (value) => typeof value === 'object' && value !== null,
    onProgress: isFunction,
  });
  const { rule = 'nucleon', maximize } = options;
  const worths = maximize && amountsByPlayer(game.players, maximize, 'maximize');
  const utility = worths && overOneDenominator(worths.map((worth) => worth ?? ZERO)).numerators;

  const request = { rule, utility, onProgress: listenerOf(options) };
  const split = game.kind === 'table' ? splitTable(game, request) : splitGraph(game, request);
  const unused =
    utility && split.dimension === 0 ? ['the solution is one point, so there is nothing to maximize.'] : [];
  return makeSolution(game, rule, split, unused.length > 0 ? [...game.warnings, ...unused] : game.warnings);
}
