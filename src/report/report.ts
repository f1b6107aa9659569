import type { Game } from '../game/game.ts';
import type { ProgressOptions } from '../progress.ts';
import { compare } from '../rules/compare.ts';
import type { Rule } from '../rules/rules.ts';
import { solve } from '../rules/solve.ts';
import { answerSections } from './answer-sections.ts';
import { reportDocument } from './document.ts';
import { networkSections, ruleSections } from './picture-sections.ts';

interface ReportOptions extends ProgressOptions {
  readonly rule: Rule;
  /** The name of the game's file. */
  readonly name?: string | undefined;
}

/** A whole report, as the text of an HTML file. */
export function report(game: Game, { rule, name, onProgress }: ReportOptions): string {
  const comparison = compare(game, { onProgress });
  // If the comparison skipped the rule, `solve` throws the error that says why, and what to do.
  const solution = comparison.rules.find((compared) => compared.rule === rule)?.solution ?? solve(game, { rule });
  return reportDocument(name, {
    ...answerSections(game, solution, name),
    ...networkSections(game, solution),
    ...ruleSections(game, comparison, rule),
  });
}
