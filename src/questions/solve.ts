import { type Amounts, amountsByPlayer } from '../base/arguments.ts';
import type { Evidence } from '../base/found.ts';
import { ZERO } from '../exact/fraction.ts';
import { overOneDenominator } from '../exact/vector.ts';
import { checkGame, type Game } from '../games/kinds.ts';
import { splitGraph } from '../games/matching/shortcuts.ts';
import { checkOptions, isFunction } from '../options.ts';
import { listenerOf, type ProgressOptions } from '../progress.ts';
import { RULES, type Rule } from '../rules/rules.ts';
import { type Request, splitTable } from '../rules/solve-table.ts';
import { makeSolution, type Solution } from './solution.ts';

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
  return solveRequest(game, requestOf(game, options)).solution;
}

export function requestOf(game: Game, options: SolveOptions): Request {
  checkOptions(options, {
    rule: RULES,
    maximize: (value) => typeof value === 'object' && value !== null,
    onProgress: isFunction,
  });
  const { rule = 'nucleon', maximize } = options;
  const worths = maximize && amountsByPlayer(game.players, maximize, 'maximize');
  const utility = worths && overOneDenominator(worths.map((worth) => worth ?? ZERO)).numerators;
  return { rule, utility, onProgress: listenerOf(options) };
}

export function solveRequest(game: Game, request: Request): { solution: Solution; evidence: Evidence } {
  const { split, evidence } = game.kind === 'table' ? splitTable(game, request) : splitGraph(game, request);
  const isInVain = request.utility && split.dimension === 0;
  const warnings = isInVain
    ? [...game.warnings, 'the solution is one point, so there is nothing to maximize.']
    : game.warnings;
  return { solution: makeSolution(game, request.rule, split, warnings), evidence };
}
