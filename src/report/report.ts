import type { Game } from '../games/kinds.ts';
import { SideBySide } from '../questions/side-by-side.ts';
import type { SolveOptions } from '../questions/solve.ts';
import type { Rule } from '../rules/rules.ts';
import { answerSections } from './answer-sections.ts';
import { reportDocument } from './document.ts';
import { networkSections, ruleSections } from './picture-sections.ts';
import { rivalsOf } from './rivals.ts';

interface ReportOptions extends SolveOptions {
  readonly rule: Rule;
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
