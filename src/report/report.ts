import type { Game } from '../games/kinds.ts';
import { worded } from '../mention.ts';
import { rulesToCompare, SideBySide } from '../questions/compare.ts';
import { advice } from '../write/advice.ts';
import { sensitivityExhibit, whatifExhibit } from '../write/deals.ts';
import { asLabel } from '../write/options.ts';
import { findings } from '../write/wording.ts';
import type { Worksheet } from '../write/workbook.ts';
import { compareSheet, exhibitSheet, planSheets, splitSheet } from '../write/worksheets.ts';
import { answerSections } from './answer-sections.ts';
import { sensitivityOf, sensitivitySections, whatifOf, whatifSections } from './deal-sections.ts';
import { reportDocument } from './document.ts';
import { networkSections, ruleSections } from './picture-sections.ts';
import { proofSections } from './proof-sections.ts';
import { reasonSections, reasonsOf } from './reason-sections.ts';
import { chosenSolution, type ReportOptions, reportedOf } from './reported.ts';

/** A whole report, as the text of an HTML file. */
export function report(game: Game, options: ReportOptions): string {
  const { rule = 'nucleon' } = options;
  const order = rulesToCompare(game, options, [rule]);
  const rules = new SideBySide(game, options);
  const reported = reportedOf(game, chosenSolution(rules, options), options);
  return reportDocument(options, {
    ...answerSections(reported),
    ...networkSections(reported),
    ...reasonSections(rules, reported),
    ...whatifSections(reported),
    ...sensitivitySections(reported),
    ...proofSections(reported),
    ...(!reported.isApart && ruleSections(reported, rules.rivals(order, rule))),
  });
}

/** The report's words and numbers, without its pictures. `rules` may hold splits that were found before. */
export function reportSheets(rules: SideBySide, options: ReportOptions): Worksheet[] {
  const [{ game }, { rule = 'nucleon' }] = [rules, options];
  const order = rulesToCompare(game, options, [rule]);
  const reported = reportedOf(game, chosenSolution(rules, options), options);
  const { solution, format, isApart, isMaximized } = reported;
  const style = { title: options.title, unit: options.unit, round: format.places };
  const { heading, common, entries } = reasonsOf(rules, reported);
  const own = entries.map(({ name, outcome, own }) => [`${name} ${outcome}.`, ...own]);
  const reasons = [common, [solution.caveat ?? ''], ...own].map((sentences) => sentences.join(' ')).filter(Boolean);
  const { verdict, details } = findings(game, solution, format.style, isMaximized);
  const hints = advice(game, solution, format.style).map((sentence) => worded(sentence, asLabel));
  // A title takes the place of the heading that names the rule.
  const named = options.title === undefined ? [] : [`Split by the ${reported.rule.title}.`];
  const rivals = !isApart && rules.rivals(order, rule);
  const [changed, sensed] = [whatifOf(reported), sensitivityOf(reported)];
  return [
    splitSheet(game, solution, { verdict: [...named, ...verdict], details: [...details, ...hints] }, style),
    { name: 'Reasons', title: heading, notes: reasons },
    rivals && compareSheet(game, { ...rivals, ...rules.provenance(rivals.rules) }, style),
    ...planSheets(solution),
    changed && exhibitSheet(game, whatifExhibit(changed, options, format.style), changed, style),
    sensed && exhibitSheet(game, sensitivityExhibit(sensed, true), sensed, style),
  ].filter((sheet) => !!sheet);
}
