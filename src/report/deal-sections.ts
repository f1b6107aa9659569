// The questions that follow a split: who should cooperate, what if the game changes, and which of its values matter.
import { InputError } from '../errors.ts';
import { option, WORDING } from '../mention.ts';
import { picked } from '../options.ts';
import type { CompareOptions, SideBySide } from '../questions/compare.ts';
import { RULE_OPTIONS, WHATIF_OPTIONS } from '../questions/options.ts';
import { type Sensitivity, type SensitivityOptions, sensitivity } from '../questions/sensitivity.ts';
import { gameOf, type Solution, type SolveOptions, solutionFor } from '../questions/solve.ts';
import { type Whatif, type WhatifOptions, whatif } from '../questions/whatif.ts';
import { RULES, ruleNamed } from '../rules/rules.ts';
import { amountsOf, type Exhibit, type Row } from '../write/amounts.ts';
import { sensitivityExhibit, whatifExhibit } from '../write/deals.ts';
import { asLabel } from '../write/options.ts';
import type { Sections } from './document.ts';
import { Format, type Presentation } from './format.ts';
import { type Content, html, paragraphs } from './markup.ts';
import { capitalized, table } from './tables.ts';
import { tornadoFigure } from './tornado.ts';

export type ReportOptions = CompareOptions & WhatifOptions & SensitivityOptions & Presentation;

/** A table of so many players is solved 126 times more. A larger one waits to be asked, by `by`. */
const MOST_SENSED_UNASKED = 6;
const MOST_ROWS = 200;

/** The chosen rule's options, without those that only the rules to compare heed. */
export function optionsOfRule(options: ReportOptions): SolveOptions {
  const { rule = 'nucleon', near, onProgress } = options;
  const takes = ruleNamed(rule).takes ?? [];
  const heeded = [
    ...takes,
    ...(takes.includes('near') && typeof near === 'string' ? (ruleNamed(near).takes ?? []) : []),
  ];
  const isIdle = (name: string): boolean =>
    !heeded.includes(name) && RULES.some((other) => other.takes?.includes(name));
  const own = Object.entries(picked(options, RULE_OPTIONS)).filter(([name]) => !isIdle(name));
  return { ...Object.fromEntries(own), rule, onProgress, ...{ [WORDING]: asLabel } };
}

export function chosenSolution(rules: SideBySide, options: ReportOptions): Solution {
  const { apart, rule = 'nucleon' } = options;
  return apart ? solutionFor(rules.game, { ...optionsOfRule(options), apart }) : rules.solution(rule);
}

/** Such a split has its own total. So it has no proof, and no place among the rules or in the core's picture. */
export function isApart({ parts = [] }: Solution): boolean {
  return parts.length > 1;
}

/** Undefined if no change is asked about. */
export function whatifOf(solution: Solution, options: ReportOptions): Whatif | undefined {
  const change = picked(options, WHATIF_OPTIONS) as WhatifOptions;
  if (Object.values(change).every((value) => value === undefined)) return undefined;
  const result = whatif(gameOf(solution), { ...optionsOfRule(options), ...change, apart: options.apart });
  // A model may have learnt more values since, and then have a split that differs in the last decimal.
  return { ...result, before: solution };
}

/** Undefined unless it is asked for, or the game is a small table of the user's own estimates. */
export function sensitivityOf(solution: Solution, options: ReportOptions): Sensitivity | undefined {
  const [game, { by }] = [gameOf(solution), options];
  const isQuick = game.family === 'table' && game.players.length <= MOST_SENSED_UNASKED && !solution.errors;
  if (by === undefined && (!isQuick || solution.plan || isApart(solution))) return undefined;
  if (isApart(solution))
    throw new InputError(
      `${option('by')} is about the split of all together. Leave out it or ${option('apart', true)}.`,
    );
  try {
    return sensitivity(game, { ...optionsOfRule(options), by });
  } catch (error) {
    // A changed value may be past a limit. That must not cost a report to whoever did not ask.
    if (by === undefined && error instanceof InputError) return undefined;
    throw error;
  }
}

export function whatifSections(solution: Solution, options: ReportOptions): Sections {
  const [result, format] = [whatifOf(solution, options), new Format(solution, options)];
  if (!result) return { whatif: '' };
  const exhibit = whatifExhibit(result, options, format.style);
  const warnings = warningNotes(result.warnings.filter((warning) => !solution.warnings.includes(warning)));
  return {
    whatif: html`<h2>${exhibit.title}</h2>${paragraphs(exhibit.sentences)}${warnings}${tableOf(exhibit, format)}`
      .source,
  };
}

export function sensitivitySections(solution: Solution, options: ReportOptions): Sections {
  const [result, format] = [sensitivityOf(solution, options), new Format(solution, options)];
  if (!result) return { sensitivity: '' };
  const exhibit = sensitivityExhibit(result, false);
  const chart = tornadoFigure(gameOf(solution), result.values, format);
  const listed =
    exhibit.rows.length > 0 && html`<details><summary>As a table</summary>${tableOf(exhibit, format)}</details>`;
  return { sensitivity: html`<h2>${exhibit.title}</h2>${paragraphs(exhibit.sentences)}${chart}${listed}`.source };
}

export function warningNotes(warnings: readonly string[]): Content {
  return warnings.map((warning) => html`<p class="note warning"><strong>Warning:</strong> ${warning}</p>`);
}

function tableOf(exhibit: Exhibit, format: Format): Content {
  const { title, headings, names, rows, totals } = exhibit;
  const write = format.writerOfRounded(amountsOf(exhibit));
  const textOf = (cell: Row[number] = '–'): string => (typeof cell === 'string' ? cell : write(cell));
  const columns = headings.map((heading, k) => ({
    heading: k < names ? capitalized(heading) : format.heading(capitalized(heading)),
    words: k < names,
    cell: (row: Row) => (k < names ? html`<bdi>${textOf(row[k])}</bdi>` : textOf(row[k])),
    total: totals && capitalized(textOf(totals[k])),
  }));
  const cut = html`<p class="note">These are the first ${MOST_ROWS}. The workbook has all.</p>`;
  return [table(title, rows.slice(0, MOST_ROWS), columns), rows.length > MOST_ROWS && cut];
}
