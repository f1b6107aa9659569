// The sections that let a reader follow the split: each player's reason, and the game itself.
import { termsFor } from '../base/words.ts';
import type { SideBySide } from '../questions/compare.ts';
import { reasonsFor } from '../questions/explain/explain.ts';
import type { Solution } from '../questions/solve.ts';
import { ruleNamed } from '../rules/rules.ts';
import { playersShownFirst } from './answer-sections.ts';
import { appendix } from './appendix.ts';
import type { Sections } from './document.ts';
import { Format, type Presentation } from './format.ts';
import { html, paragraphs } from './markup.ts';

interface Told {
  readonly heading: string;
  /** What holds for every player. */
  readonly common: readonly string[];
  /** `outcome` goes on from the name, as in "pays €5". */
  readonly entries: readonly { readonly name: string; readonly outcome: string; readonly own: readonly string[] }[];
}

/** Of the players whom the report shows first. */
export function reasonsOf(rules: SideBySide, solution: Solution, format: Format): Told {
  const { game, request } = rules;
  const run = { game, request, rule: ruleNamed(solution.rule), found: rules.split(solution.rule) };
  const shown = playersShownFirst(solution);
  const { common, own } = reasonsFor(shown, run, format.style);
  const verb = termsFor(game.cost).gets;
  const who = shown.length < game.players.length ? `each of the top ${shown.length}` : 'each player';
  return {
    heading: `Why ${who} ${verb} this much`,
    common,
    entries: shown.map((player, i) => ({
      name: game.players[player],
      outcome: `${verb} ${format.withUnit(format.write(format.paid[player]))}`,
      own: own[i],
    })),
  };
}

export function reasonSections(rules: SideBySide, solution: Solution, presentation: Presentation): Sections {
  const format = new Format(solution, presentation);
  const { heading, common, entries } = reasonsOf(rules, solution, format);
  const blocks = entries.map(
    ({ name, outcome, own }) =>
      html`<div class="reason"><h3><bdi>${name}</bdi> ${outcome}</h3>${paragraphs(own)}</div>`,
  );
  const lead = common.length > 0 && html`<p>${common.join(' ')}</p>`;
  const why = entries.some(({ own }) => own.length > 0) && html`<h2>${heading}</h2>${lead}${blocks}`;
  return { why: html`${why}`.source, appendix: appendix(rules.game, format).source };
}
