import type { Game } from '../games/kinds.ts';
import { type Rivals, SideBySide } from '../questions/compare.ts';
import type { SolveOptions } from '../questions/solve.ts';
import { type RuleName, ruleNames } from '../rules/rules.ts';
import { answerSections } from './answer-sections.ts';
import { reportDocument } from './document.ts';
import { networkSections, ruleSections } from './picture-sections.ts';

interface ReportOptions extends SolveOptions {
  readonly rule: RuleName;
  /** The name of the game's file. */
  readonly name?: string | undefined;
}

/** A whole report, as the text of an HTML file. */
export function report(game: Game, { rule, name, ...options }: ReportOptions): string {
  const rules = new SideBySide(game, options);
  const solution = rules.solution(rule);
  const isMaximized = options.maximize !== undefined;
  return reportDocument(name, {
    ...answerSections(game, solution, name, isMaximized),
    ...networkSections(game, solution),
    ...ruleSections(game, rivalsOf(rules, rule), isMaximized),
  });
}

/** The rules of a report, with the chosen one first. Unlike `compare`, it waits for a slow one only if that is chosen. */
export function rivalsOf(rules: SideBySide, chosen: RuleName): Rivals {
  return rules.rivals([chosen, ...ruleNames()], chosen);
}
