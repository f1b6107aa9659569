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
  // A rule that does not apply is refused before the others take their time. A graph's nucleon always applies, and is
  // the first in the comparison.
  const chosen = game.kind === 'matching' && rule === 'nucleon' ? undefined : solve(game, { rule, onProgress });
  const comparison = compare(game, { onProgress });
  const solution = chosen ?? comparison.rules[0].solution;
  return reportDocument(name, {
    ...answerSections(game, solution, name),
    ...networkSections(game, solution),
    ...ruleSections(game, comparison, rule),
  });
}
