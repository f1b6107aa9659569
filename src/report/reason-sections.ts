// The sections that let a reader follow the split: each player's reason, and the game itself.
import type { SideBySide } from '../questions/compare.ts';
import { type Reasons, reasonsFor } from '../questions/explain/explain.ts';
import type { Solution } from '../questions/solve.ts';
import { ruleNamed } from '../rules/rules.ts';
import { playersShownFirst } from './answer-sections.ts';
import { appendix } from './appendix.ts';
import type { Sections } from './document.ts';
import { Format, type Presentation } from './format.ts';
import { html, paragraphs } from './markup.ts';

/** Of the players whom the report shows first. */
export function reasonsOf(rules: SideBySide, solution: Solution, { style }: Format): Reasons {
  const { game, request } = rules;
  const run = { game, request, rule: ruleNamed(solution.rule), found: rules.split(solution.rule) };
  return reasonsFor(playersShownFirst(solution), run, style);
}

export function reasonSections(rules: SideBySide, solution: Solution, presentation: Presentation): Sections {
  const { game } = rules;
  const format = new Format(solution, presentation);
  const shown = playersShownFirst(solution);
  const { common, own } = reasonsOf(rules, solution, format);
  const amounts = format.rounded([...solution.payoffs.values()], solution.total);
  const verb = game.cost ? 'pays' : 'gets';
  const entries = shown.map(
    (player, i) => html`<div class="reason">
      <h3><bdi>${game.players[player]}</bdi> ${verb} ${format.withUnit(format.write(amounts[player]))}</h3>
      ${paragraphs(own[i])}</div>`,
  );
  const who = shown.length < game.players.length ? `each of the top ${shown.length}` : 'each player';
  const reasons =
    own.some(({ length }) => length > 0) &&
    html`<h2>Why ${who} ${verb} this much</h2>${common.length > 0 && html`<p>${common.join(' ')}</p>`}${entries}`;
  return { why: html`${reasons}`.source, appendix: appendix(game, format).source };
}
