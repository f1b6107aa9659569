// What a proof of the split shows, and where to get it. A small one is part of the report.

import { ListedGame } from '../games/dear/listed.ts';
import { proofLimitOf } from '../prove/reach.ts';
import { prove } from '../questions/prove.ts';
import type { Sections } from './document.ts';
import { html } from './markup.ts';
import type { Reported } from './reported.ts';

const MOST_ENCLOSED = 8;

export function proofSections({ game, rule, isApart, isMaximized }: Reported): Sections {
  if (proofLimitOf(game, rule) || isApart) return { proof: '' };
  // A game with dear values may have learnt more since, and then have another split.
  const isEnclosed = game.players.length <= MOST_ENCLOSED && !isMaximized && !game.refine;
  const text = isEnclosed && JSON.stringify(prove(game, { rule: rule.name }).proof);
  const offer = text
    ? html`<a download="proof.json" href="data:application/json,${encodeURIComponent(text)}">Save the proof</a>, and check it`
    : html`Get the proof from the page's downloads or with the option <code>proof</code> of <code>nucleon solve</code>, and check it`;
  const given = game instanceof ListedGame ? 'the values that it lists' : 'the game that it lists';
  const section = html`<div class="whole"><h2>Proof</h2><p>A proof shows that, by the measure of the ${rule.title} and for
    ${given}, no other split treats the worst-off coalitions better than the exact amounts do. Anyone can check it
    without trusting the program that made it.</p>
    <p class="note">${offer} with <code>python3 verify.py proof.json</code>. That short program comes with nucleon-games.</p></div>`;
  return { proof: section.source };
}
