// Parts of a report, to be set into another page such as a notebook.

import type { Game } from '../games/kinds.ts';
import { check } from '../questions/check.ts';
import type { Comparison } from '../questions/compare.ts';
import type { Solution } from '../questions/solve.ts';
import { answerSections } from './answer-sections.ts';
import { isApart } from './deal-sections.ts';
import type { Sections } from './document.ts';
import type { Presentation } from './format.ts';
import { html, paragraphs } from './markup.ts';
import { networkSections, ruleSections } from './picture-sections.ts';
import { REPORT_STYLE } from './style.ts';

/** The table, and the most telling picture. */
export function splitSections(game: Game, solution: Solution, looks: Presentation): Sections {
  const { answer } = answerSections(game, solution, looks);
  const { network } = networkSections(game, solution, looks);
  if (network || isApart(solution)) return { answer, network };
  const { worstRatio, inCore, finished } = check(game, solution.payoffs);
  const { rules, triangle } = ruleSections(
    game,
    { rules: [{ rule: solution.rule, solution, worstRatio, inCore }], skipped: [], finished },
    looks,
  );
  return { answer, rules: triangle || rules?.replace(/^<h2>.*<\/h2>/, '') };
}

export function comparisonSections(game: Game, comparison: Comparison, looks: Presentation): Sections | undefined {
  if (comparison.rules.length === 0) return undefined;
  return {
    ...ruleSections(game, comparison, looks),
    why: paragraphs(comparison.caveat ? [comparison.caveat] : []).source,
  };
}

/** The style is nested under one class, so that it leaves the rest of the page alone. */
export function fragmentOf(content: Sections | string): string {
  if (typeof content === 'string')
    return `<pre>${content
      .split('\n')
      .map((line) => html`${line}`.source)
      .join('\n')}</pre>`;
  const style = `.nucleon { width: 720px; max-width: 100%; ${REPORT_STYLE.replace(/:root|\bbody\b/g, '&')} & > .report { padding: 16px 0; } }`;
  return `<div class="nucleon"><style>${style}</style><div class="report">${Object.values(content).join('')}</div></div>`;
}
