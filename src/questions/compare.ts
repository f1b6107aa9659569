import type { Request } from '../base/abilities.ts';
import { caveatsOfRun, inOwnRun, inRun } from '../base/run.ts';
import { NoSolutionError, OutOfReach } from '../errors.ts';
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { type RuleName, ruleNamed, rulesFor, USUAL_RULES } from '../rules/rules.ts';
import { type Check, check } from './check.ts';
import type { Split } from './gate.ts';
import { asked, COMPARE_OPTIONS, type RuleOptions } from './options.ts';
import {
  answerOf,
  type CoalitionAmount,
  coalitionJson,
  jsonList,
  type Provable,
  provenanceOf,
  type Result,
} from './result.ts';
import { checkOptionsHeeded, findSplit, requestOf, routeOf } from './route.ts';
import { type Solution, solutionOf } from './solve.ts';

export interface CompareOptions extends RuleOptions {
  /** By default the nucleon, its five relatives and the Shapley value. */
  readonly rules?: readonly RuleName[] | 'all' | undefined;
}

/** What `compare` returns. `JSON.stringify` turns it into the output of `nucleon compare --json`. */
export interface Comparison extends Result, Rivals, Provable {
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
export function compare(game: Game, options: CompareOptions = {}): Comparison {
  return asked('compare', game, options, COMPARE_OPTIONS, (game) => comparisonOf(game, options));
}

function comparisonOf(game: Game, options: CompareOptions): Comparison {
  const order = rulesToCompare(game, options);
  const sides = new SideBySide(game, options);
  const { rules, skipped } = sides.rivals(order);
  const warnings = [
    ...new Set([...game.notes.map(sides.request.word), ...rules.flatMap(({ solution }) => solution.warnings)]),
  ];
  const total = game.stated(game.everybody, game.total);
  return answerOf(game, { total, rules, skipped }, { ...sides.provenance(rules), warnings }, () => ({
    rules: jsonList(rules, ({ rule, solution, worstRatio, inCore }) => {
      const { payoffs, levels, dimension, equalities, proved, checked, runs, finished, shortfall } = solution.toJSON();
      const split = { payoffs, levels, dimension, equalities, proved, checked };
      const effort = runs === undefined ? {} : { runs, finished, shortfall };
      return { rule, inCore, worstRatio: coalitionJson(worstRatio), ...split, ...effort };
    }),
    skipped: () => skipped,
  }));
}

/** The rules that the options ask for, behind any that come first. */
export function rulesToCompare(game: Game, options: CompareOptions, first: readonly RuleName[] = []): RuleName[] {
  const { rules = USUAL_RULES } = options;
  const all = [...first, ...(rules === 'all' ? rulesFor(game) : rules)];
  checkOptionsHeeded(all.map(ruleNamed), options);
  return all;
}

export interface Compared {
  readonly rule: RuleName;
  readonly solution: Solution;
  /** The least x(S) / v(S) of a proper coalition with v(S) > 0. */
  readonly worstRatio: CoalitionAmount | null;
  readonly inCore: boolean;
}

export interface Rivals {
  /** Only for a model or a function: false if a limit stopped any split, or the test of one. */
  readonly finished?: boolean;
  readonly rules: readonly Compared[];
  /** The rules that have no solution for the game, or do not reach its size. */
  readonly skipped: readonly { readonly rule: RuleName; readonly reason: string }[];
}

/** Several rules on one game. No rule is solved twice, nor are two that must agree. */
export class SideBySide {
  readonly request: Request;
  /** Both are by `keyOf`. */
  private readonly splits = new Map<string, Split>();
  private readonly checks = new Map<string, Check & { caveats: string[] }>();

  constructor(
    readonly game: Game,
    options: RuleOptions,
  ) {
    this.request = requestOf(game, options);
  }

  split(name: RuleName): Split {
    const found =
      this.splits.get(this.keyOf(name)) ?? inOwnRun({}, () => findSplit(this.game, ruleNamed(name), this.request));
    this.splits.set(this.keyOf(name), found);
    return found;
  }

  solution(name: RuleName): Solution {
    return solutionOf(this.game, ruleNamed(name), this.request, this.split(name));
  }

  /** A slow rule is left out unless it is the `chosen` one, or must agree with it. With none chosen, only a slow table counts. */
  rivals(order: Iterable<RuleName>, chosen?: RuleName): Rivals {
    const rules: Compared[] = [];
    const skipped: Rivals['skipped'][number][] = [];
    for (const rule of new Set(order)) {
      const outcome = this.tooSlow(rule, chosen) ?? this.attempt(rule);
      if (typeof outcome === 'string') {
        skipped.push({ rule, reason: this.request.word(outcome) });
        continue;
      }
      const checked =
        this.checks.get(this.keyOf(rule)) ??
        inOwnRun(this.request, () => ({ ...check(this.game, outcome.payoffs), caveats: caveatsOfRun() }));
      this.checks.set(this.keyOf(rule), checked);
      rules.push({ rule, solution: outcome, worstRatio: checked.worstRatio, inCore: checked.inCore });
    }
    const { finished } = this.provenance(rules);
    return { rules, skipped, ...(finished !== undefined && { finished }) };
  }

  provenance(rules: readonly Compared[]): Provable {
    const keys = rules.map(({ rule }) => this.keyOf(rule));
    return provenanceOf(this.game, [
      ...rules.map(({ rule }) => this.split(rule)),
      ...keys.flatMap((key) => this.checks.get(key) ?? []),
    ]);
  }

  private tooSlow(name: RuleName, chosen: RuleName | undefined): string | undefined {
    if (chosen && this.keyOf(name) === this.keyOf(chosen)) return undefined;
    const { slow, limit, needsTable } = inRun(this.request, () => routeOf(this.game, ruleNamed(name), this.request));
    const cause = (needsTable && this.game.slowTable) || (chosen && slow);
    return cause && !limit ? `${cause}, so it is shown only when it is the chosen rule` : undefined;
  }

  /** The solution, or why there is none. */
  private attempt(name: RuleName): Solution | string {
    try {
      return this.solution(name);
    } catch (error) {
      if (error instanceof NoSolutionError || error instanceof OutOfReach) return error.reason;
      throw error;
    }
  }

  /** Rules that must agree on this kind of game have the same key. */
  private keyOf(name: RuleName): string {
    const { criterion } = ruleNamed(name);
    return criterion ? JSON.stringify(this.game.simplest(criterion)) : name;
  }
}
