import { NoSolutionError } from '../errors.ts';
import type { Game } from '../games/kinds.ts';
import { OutOfReach } from '../rules/reach.ts';
import { onGraphs, type Rule } from '../rules/rules.ts';
import { check } from './check.ts';
import type { CoalitionAmount } from './result.ts';
import { makeSolution, type Solution } from './solution.ts';
import { type SolveOptions, solve } from './solve.ts';

export interface Compared {
  readonly rule: Rule;
  readonly solution: Solution;
  /** The least x(S) / v(S) of a proper coalition with v(S) > 0. */
  readonly worstRatio: CoalitionAmount | null;
  readonly inCore: boolean;
}

export interface Rivals {
  readonly rules: readonly Compared[];
  /** The rules that have no solution for the game, or do not reach its size. */
  readonly skipped: readonly { readonly rule: Rule; readonly reason: string }[];
}

/** Several rules on one game. No rule is solved twice, nor are two that must agree. */
export class SideBySide {
  private readonly solutions = new Map<Rule, Solution>();

  constructor(
    readonly game: Game,
    private readonly options: Omit<SolveOptions, 'rule'>,
  ) {}

  solution(rule: Rule): Solution {
    const { game, solutions } = this;
    const solution = solutions.get(this.twinOf(rule)) ?? solve(game, { ...this.options, rule });
    solutions.set(this.twinOf(rule), solution);
    return makeSolution(game, rule, solution, solution.warnings);
  }

  /** `excuse` gives a reason to leave out a rule that would apply. */
  rivals(order: Iterable<Rule>, excuse?: (rule: Rule) => string | undefined): Rivals {
    const rules: Compared[] = [];
    const skipped: Rivals['skipped'][number][] = [];
    for (const rule of order) {
      const outcome = excuse?.(rule) ?? this.attempt(rule);
      if (typeof outcome === 'string') {
        skipped.push({ rule, reason: outcome });
        continue;
      }
      const twin = rules.find((done) => this.twinOf(done.rule) === this.twinOf(rule));
      const { worstRatio, inCore } = twin ?? check(this.game, outcome.payoffs);
      rules.push({ rule, solution: outcome, worstRatio, inCore });
    }
    return { rules, skipped };
  }

  /** The solution, or why there is none. */
  private attempt(rule: Rule): Solution | string {
    try {
      return this.solution(rule);
    } catch (error) {
      if (error instanceof NoSolutionError || error instanceof OutOfReach) return error.reason;
      throw error;
    }
  }

  private twinOf(rule: Rule): Rule {
    return this.game.kind === 'matching' ? onGraphs(rule) : rule;
  }
}
