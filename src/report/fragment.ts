// Parts of a report, to be set into another page such as a notebook.

import type { Game } from '../games/kinds.ts';
import { check } from '../questions/check.ts';
import type { Comparison } from '../questions/compare.ts';
import type { Solution } from '../questions/solve.ts';
import { answerSections } from './answer-sections.ts';
import type { Sections } from './document.ts';
import type { Presentation } from './format.ts';
import { html, paragraphs } from './markup.ts';
import { networkSections, ruleSections } from './picture-sections.ts';
import { reportedOf } from './reported.ts';
import { REPORT_STYLE } from './style.ts';

/** The table, and the most telling picture. */
export function splitSections(game: Game, solution: Solution, looks: Presentation): Sections {
  const reported = reportedOf(game, solution, looks);
  const [{ answer }, { network }] = [answerSections(reported), networkSections(reported)];
  if (network || reported.isApart) return { answer, network };
  const { worstRatio, inCore, finished } = check(game, solution.payoffs);
  const own = { rule: solution.rule, solution, worstRatio, inCore };
  const { rules, triangle } = ruleSections(reported, { rules: [own], skipped: [], finished });
  return { answer, rules: triangle || rules?.replace(/^<h2>.*<\/h2>/, '') };
}

export function comparisonSections(game: Game, comparison: Comparison, looks: Presentation): Sections | undefined {
  if (comparison.rules.length === 0) return undefined;
  return {
    ...ruleSections(reportedOf(game, comparison.rules[0].solution, looks), comparison),
    why: paragraphs(comparison.caveat ? [comparison.caveat] : []).source,
  };
}

/** The style is nested under one class, so that it leaves the rest of the page alone. */
export function fragmentOf(content: Sections | string): string {
  if (typeof content === 'string') return `<pre>${content.replace(/[^\n]+/g, (line) => html`${line}`.source)}</pre>`;
  const style = `.nucleon { width: 720px; max-width: 100%; ${REPORT_STYLE.replace(/:root|\bbody\b/g, '&')} & > .report { padding: 16px 0; } }`;
  return `<div class="nucleon"><style>${style}</style><div class="report">${Object.values(content).join('')}</div></div>`;
}
