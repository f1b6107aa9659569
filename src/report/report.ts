import type { Game } from '../games/kinds.ts';
import { type CompareOptions, rulesToCompare, SideBySide } from '../questions/compare.ts';
import type { RuleName } from '../rules/rules.ts';
import { answerSections } from './answer-sections.ts';
import { reportDocument } from './document.ts';
import { networkSections, ruleSections } from './picture-sections.ts';

interface ReportOptions extends CompareOptions {
  readonly rule?: RuleName | undefined;
  /** The name of the game's file. */
  readonly name?: string | undefined;
}

/** A whole report, as the text of an HTML file. */
export function report(game: Game, { rule = 'nucleon', name, ...options }: ReportOptions): string {
  const order = rulesToCompare(options, [rule]);
  const rules = new SideBySide(game, options);
  const solution = rules.solution(rule);
  const isMaximized = options.maximize !== undefined;
  return reportDocument(name, {
    ...answerSections(game, solution, name, isMaximized),
    ...networkSections(game, solution),
    ...ruleSections(game, rules.rivals(order, rule), isMaximized),
  });
}
