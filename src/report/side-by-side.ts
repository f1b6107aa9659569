// The rules of a report. Unlike `compare`, this solves no rule twice, and waits for a slow one only if it is chosen.
import { NoSolutionError } from '../errors.ts';
import type { Game } from '../game/game.ts';
import { check } from '../rules/check.ts';
import type { Compared, Comparison } from '../rules/compare.ts';
import { matchingsOf, OutOfReach, pairedPlayers, reachesNucleolus } from '../rules/reach.ts';
import { onGraphs, RULES, type Rule } from '../rules/rules.ts';
import { makeSolution, type Solution } from '../rules/solution.ts';
import { type SolveOptions, solve } from '../rules/solve.ts';

/** The most players in pairs for whom the nucleolus of an empty core is a matter of seconds. */
const QUICK_WITHOUT_CORE = 200;
const TOO_SLOW = `with an empty core and more than ${QUICK_WITHOUT_CORE} players in pairs it can take minutes, so it is shown only when it is the chosen rule`;

export type Rivals = Pick<Comparison, 'rules' | 'skipped'>;

export class SideBySide {
  private readonly solutions = new Map<Rule, Solution>();

  constructor(
    private readonly game: Game,
    private readonly options: Omit<SolveOptions, 'rule'>,
  ) {}

  solution(rule: Rule): Solution {
    const { game, solutions } = this;
    const solution = solutions.get(this.twinOf(rule)) ?? solve(game, { ...this.options, rule });
    solutions.set(this.twinOf(rule), solution);
    return makeSolution(game, rule, solution, solution.warnings);
  }

  /** The chosen rule comes first, and so has the same marker in every report. */
  rivals(chosen: Rule): Rivals {
    const rules: Compared[] = [];
    const skipped: Rivals['skipped'][number][] = [];
    const slow = this.twinOf(chosen) !== 'nucleolus' && hasSlowNucleolus(this.game) ? 'nucleolus' : undefined;
    for (const rule of new Set([chosen, ...RULES])) {
      const twin = rules.find((done) => this.twinOf(done.rule) === this.twinOf(rule));
      try {
        if (this.twinOf(rule) === slow) skipped.push({ rule, reason: TOO_SLOW });
        else {
          const solution = this.solution(rule);
          const { worstRatio, inCore } = twin ?? check(this.game, solution.payoffs);
          rules.push({ rule, solution, worstRatio, inCore });
        }
      } catch (error) {
        if (!(error instanceof NoSolutionError || error instanceof OutOfReach)) throw error;
        skipped.push({ rule, reason: error.reason });
      }
    }
    return { rules, skipped };
  }

  private twinOf(rule: Rule): Rule {
    return this.game.kind === 'matching' ? onGraphs(rule) : rule;
  }
}

function hasSlowNucleolus(game: Game): boolean {
  if (game.kind !== 'matching' || pairedPlayers(game) <= QUICK_WITHOUT_CORE) return false;
  const matchings = matchingsOf(game);
  return !matchings.hasCore && reachesNucleolus(game, matchings);
}
