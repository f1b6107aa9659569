import { NoSolutionError } from '../errors.ts';
import type { Rational } from '../exact/rational.ts';
import { checkGame, type Game } from '../game/game.ts';
import { checkOptions, isFunction } from '../options.ts';
import type { ProgressOptions } from '../progress.ts';
import { check } from './check.ts';
import { OutOfReach } from './reach.ts';
import { type CoalitionAmount, coalitionJson, jsonList, type Result, withJson } from './result.ts';
import { onGraphs, RULES, type Rule } from './rules.ts';
import { makeSolution, type Solution } from './solution.ts';
import { solve } from './solve.ts';

export interface Compared {
  readonly rule: Rule;
  readonly solution: Solution;
  /** The least x(S) / v(S) of a proper coalition with v(S) > 0. */
  readonly worstRatio: CoalitionAmount | null;
  readonly inCore: boolean;
}

/** What `compare` returns. `JSON.stringify` turns it into the output of `nucleon compare --json`. */
export interface Comparison extends Result {
  /** The value or the cost of all players together. */
  readonly total: Rational;
  readonly rules: readonly Compared[];
  /** The rules that have no solution for the game, or do not reach its size. */
  readonly skipped: readonly { readonly rule: Rule; readonly reason: string }[];
  readonly warnings: readonly string[];
}

/**
 * Every rule that applies, side by side.
 *
 * @example
 * for (const { rule, solution } of compare(game).rules) console.log(rule, solution.payoffs);
 */
export function compare(game: Game, options: ProgressOptions = {}): Comparison {
  checkGame(game, 'compare');
  checkOptions(options, { onProgress: isFunction });
  const rules: Compared[] = [];
  const skipped: Comparison['skipped'][number][] = [];
  for (const rule of RULES) {
    const same = game.kind === 'matching' ? rules.find((done) => done.rule === onGraphs(rule)) : undefined;
    try {
      rules.push(same ? renamed(game, same, rule) : judged(game, solve(game, { ...options, rule })));
    } catch (error) {
      if (!(error instanceof NoSolutionError || error instanceof OutOfReach)) throw error;
      skipped.push({ rule, reason: error.reason });
    }
  }

  const { warnings } = game;
  const { total } = rules[0].solution;
  return withJson({ total, rules, skipped, warnings }, () => ({
    total: total.toJSON(),
    rules: jsonList(rules, ({ rule, solution, worstRatio, inCore }) => {
      const { payoffs, levels, dimension, equalities } = solution.toJSON();
      return { rule, inCore, worstRatio: coalitionJson(worstRatio), payoffs, levels, dimension, equalities };
    }),
    skipped: () => skipped,
    warnings: () => warnings,
  }));
}

function judged(game: Game, solution: Solution): Compared {
  const { worstRatio, inCore } = check(game, solution.payoffs);
  return { rule: solution.rule, solution, worstRatio, inCore };
}

function renamed(game: Game, compared: Compared, rule: Rule): Compared {
  return { ...compared, rule, solution: makeSolution(game, rule, compared.solution) };
}
