// The sections with pictures. They take longer than the answer: a network needs its layout, and the others every rule.
import { fraction } from '../exact/fraction.ts';
import type { Game } from '../games/kinds.ts';
import { asTableGame } from '../games/matching/table.ts';
import { groupBy } from '../group-by.ts';
import type { Compared, Rivals } from '../questions/side-by-side.ts';
import type { Solution } from '../questions/solution.ts';
import type { Rule } from '../rules/rules.ts';
import { unscaled } from '../rules/units.ts';
import { isCostGame } from '../write/wording.ts';
import { chartFigures } from './chart.ts';
import type { Sections } from './document.ts';
import { icon } from './figure.ts';
import { type Content, html, type Markup } from './markup.ts';
import { networkFigure } from './network/picture.ts';
import { percent } from './numbers.ts';
import { keyOf, ruleName, type Series, seriesOf } from './series.ts';
import { table } from './tables.ts';
import type { Trio } from './triangle/panel.ts';
import { triangleFigure } from './triangle/picture.ts';

export function networkSections(game: Game, solution: Solution): Sections {
  if (game.kind !== 'matching' || game.weights.length === 0) return { network: '' };
  return { network: html`<h2>Who pairs with whom</h2>${networkFigure(game, solution)}`.source };
}

export function ruleSections(game: Game, { rules, skipped }: Rivals, isMaximized = false): Sections {
  const series = seriesOf(rules.map(({ solution }) => solution));
  const missing = Array.from(
    groupBy(skipped, ({ reason }) => reason),
    ([reason, alike]) => html`<p class="note">No ${listed(alike, 'or')}: ${reason}.</p>`,
  );
  const sideBySide = html`<h2>The rules side by side</h2>
    ${chartFigures(game.players, series, isCostGame(game) ? 'pay' : 'get')}
    <div class="whole">${ruleTable(game, series, rules, isMaximized)}${missing}</div>`;
  const triangle =
    game.players.length === 3 && html`<h2>All splits, and the core</h2>${triangleFigure(trioOf(game), series)}`;
  return { rules: sideBySide.source, triangle: html`${triangle}`.source };
}

function listed(rules: readonly { readonly rule: Rule }[], conjunction: string): string {
  return rules
    .map(({ rule }) => ruleName(rule))
    .join(', ')
    .replace(/, (?!.*,)/, ` ${conjunction} `);
}

function ruleTable(game: Game, series: readonly Series[], compared: readonly Compared[], isMaximized: boolean): Markup {
  const judged = (split: Series): Compared => compared.find(({ rule }) => rule === split.rules[0]) as Compared;
  const keyed = (split: Series): Content => {
    const { sample, meaning } = keyOf(split);
    return html`<span class="keyed">${icon(sample)}${meaning}</span>`;
  };
  const worstShare = (split: Series): Content => {
    const { worstRatio } = judged(split);
    return worstRatio !== null && percent(worstRatio.value);
  };
  const own = isCostGame(game) ? 'saves of what it could save on its own' : 'gets of its own value';
  const sets = compared.filter(({ solution }) => solution.dimension > 0);
  const point = isMaximized ? 'the most equal point of the greatest utility' : 'the most equal point';
  const hasShares = compared.some(({ worstRatio }) => worstRatio);
  return html`${table('The rules', series, [
    { heading: 'Rule', cell: keyed },
    hasShares && { heading: 'Worst share', cell: worstShare },
    { heading: 'In the core', cell: (split) => (judged(split).inCore ? 'yes' : 'no') },
  ])}<p class="note">${hasShares && `The worst share is the least that any coalition ${own}.`}
    ${sets.length > 0 && `Not unique, and shown by ${point}: the ${listed(sets, 'and')}.`}</p>`;
}

function trioOf(game: Game): Trio {
  const { players, table, costsAlone } = game.kind === 'table' ? game : asTableGame(game);
  const amount = (whole: bigint): Trio['total'] => unscaled(game, fraction(whole));
  const total = table.at(table.all);
  return {
    players,
    total: amount(total),
    least: table.singles().map(amount),
    most: players.map((_, player) => amount(total - table.at(table.all ^ (1 << player)))),
    costsAlone: costsAlone?.map(amount),
  };
}
