import type { Game } from '../games/kinds.ts';
import { type CompareOptions, rulesToCompare, SideBySide } from '../questions/compare.ts';
import { type RuleName, ruleNamed } from '../rules/rules.ts';
import { findings } from '../write/wording.ts';
import type { Worksheet } from '../write/workbook.ts';
import { compareSheet, splitSheet } from '../write/worksheets.ts';
import { answerSections } from './answer-sections.ts';
import { reportDocument } from './document.ts';
import { Format, type Presentation } from './format.ts';
import { networkSections, ruleSections } from './picture-sections.ts';
import { proofSections } from './proof-sections.ts';
import { reasonSections, reasonsOf } from './reason-sections.ts';

interface ReportOptions extends CompareOptions, Presentation {
  readonly rule?: RuleName | undefined;
}

/** A whole report, as the text of an HTML file. */
export function report(game: Game, { rule = 'nucleon', ...options }: ReportOptions): string {
  const order = rulesToCompare(game, options, [rule]);
  const rules = new SideBySide(game, options);
  const solution = rules.solution(rule);
  const looks = { ...options, isMaximized: options.maximize !== undefined };
  return reportDocument(options, {
    ...answerSections(game, solution, looks),
    ...networkSections(game, solution, looks),
    ...reasonSections(rules, solution, looks),
    ...proofSections(game, solution, looks),
    ...ruleSections(game, rules.rivals(order, rule), looks),
  });
}

/** The report's words and numbers, without its pictures. `rules` may hold splits that were found before. */
export function reportSheets(rules: SideBySide, { rule = 'nucleon', ...options }: ReportOptions): Worksheet[] {
  const { game } = rules;
  const order = rulesToCompare(game, options, [rule]);
  const solution = rules.solution(rule);
  const format = new Format(solution, options);
  const style = { title: options.title, unit: options.unit, round: format.places };
  const { heading, common, entries } = reasonsOf(rules, solution, format);
  const rivals = rules.rivals(order, rule);
  const proof = rules.provenance(rivals.rules);
  const own = entries.map(({ name, outcome, own }) => [`${name} ${outcome}.`, ...own]);
  const reasons = [common, [solution.caveat ?? ''], ...own].map((sentences) => sentences.join(' ')).filter(Boolean);
  const { verdict, details } = findings(game, solution, format.style, rules.request.utility !== undefined);
  // A title takes the place of the heading that names the rule.
  const named = options.title === undefined ? [] : [`Split by the ${ruleNamed(rule).title}.`];
  return [
    splitSheet(game, solution, { verdict: [...named, ...verdict], details }, style),
    { name: 'Reasons', title: heading, notes: reasons },
    compareSheet(game, { ...rivals, ...proof }, style),
  ];
}
