import type { Rational } from '../exact/rational.ts';
import { checkGame, type Game } from '../games/kinds.ts';
import { checkOptions, isFunction } from '../options.ts';
import type { ProgressOptions } from '../progress.ts';
import { RULES } from '../rules/rules.ts';
import { coalitionJson, jsonList, type Result, withJson } from './result.ts';
import { type Rivals, SideBySide } from './side-by-side.ts';

/** What `compare` returns. `JSON.stringify` turns it into the output of `nucleon compare --json`. */
export interface Comparison extends Result, Rivals {
  /** The value or the cost of all players together. */
  readonly total: Rational;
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
  const { rules, skipped } = new SideBySide(game, options).rivals(RULES);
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
