// The sections with pictures. They take longer than the answer: a network needs its layout, and the others every rule.

import { termsFor } from '../base/words.ts';
import { groupBy } from '../group-by.ts';
import type { Rivals } from '../questions/compare.ts';
import { type RuleName, ruleNamed } from '../rules/rules.ts';
import { listed } from '../text.ts';
import { payoffRows } from '../write/amounts.ts';
import { couldDoBetter, scopeOf } from '../write/wording.ts';
import { chartFigures } from './chart.ts';
import type { Sections } from './document.ts';
import { icon } from './figure.ts';
import { mapFigure } from './map.ts';
import { type Content, html, type Markup } from './markup.ts';
import { networkFigure } from './network/picture.ts';
import { percent } from './numbers.ts';
import type { Reported } from './reported.ts';
import { keyOf, type Series, seriesOf } from './series.ts';
import { nameOf, table } from './tables.ts';
import { tetrahedronFigure } from './tetrahedron.ts';
import { triangleFigure } from './triangle.ts';

const MOST_RULES_IN_A_TABLE = 5;

export function networkSections({ game, solution, format, paid, isApart }: Reported): Sections {
  const { network, chart } = isApart ? {} : game.details();
  if (chart) return { network: html`<h2>${chart.heading}</h2>${mapFigure(chart, paid.map(format.write))}`.source };
  if (!network) return { network: '' };
  const { row } = payoffRows(solution, format.style, format.write);
  const figure = networkFigure(game, network, solution, (i) => row(i).costs?.saving ?? row(i).payoff);
  const heading = 'graph' in network ? 'Who pairs with whom' : 'Which groups form';
  return { network: html`<h2>${heading}</h2>${figure}`.source };
}

/** The first of the rivals is the reported split. */
export function ruleSections(reported: Reported, rivals: Rivals): Sections {
  const [{ game, format, options }, { rules, skipped }] = [reported, rivals];
  const series = seriesOf(rules, format);
  const missing = Array.from(
    groupBy(skipped, ({ reason }) => reason),
    ([reason, alike]) => html`<p class="note">No ${titles(alike, 'or')}: ${reason}.</p>`,
  );
  const caveats = new Set(rules.slice(1).map(({ solution }) => solution.errors && solution.caveat));
  const sideBySide = html`<h2>The rules side by side</h2>
    ${chartFigures(game, series, options.unit)}
    ${series.length > 1 && amountTables(reported, series)}
    <div class="whole">${ruleTable(reported, series, rivals)}${missing}
    ${[...caveats].map((caveat) => caveat && html`<p class="note">${caveat}</p>`)}</div>`;
  // The core cannot be drawn from some of the values.
  const length = game.oracle?.isList ? 0 : game.players.length;
  const figureOf = length === 3 ? triangleFigure : length === 4 && tetrahedronFigure;
  const splits = figureOf && html`<h2>All splits, and the core</h2>${figureOf(game, series, format)}`;
  return { rules: sideBySide.source, triangle: html`${splits}`.source };
}

function titles(rules: readonly { readonly rule: RuleName }[], conjunction: 'and' | 'or'): string {
  const all = rules.map(({ rule }) => ruleNamed(rule).title);
  return listed(all, conjunction);
}

function keyed(split: Series): Content {
  const { sample, meaning } = keyOf(split);
  return html`<span class="keyed">${icon(sample)}${meaning}</span>`;
}

/** The chart's amounts, to be read and copied. Many rules take several tables, since a page has room for few. */
function amountTables({ game: { players, cost }, format, first: shown }: Reported, series: readonly Series[]): Content {
  const count = Math.ceil(series.length / MOST_RULES_IN_A_TABLE);
  const columns = series.map(({ rules: [first, ...others], written }) => ({
    heading: format.heading(ruleNamed(first).title + (others.length > 0 ? ` and ${others.length} more` : '')),
    cell: written,
  }));
  const who = { heading: 'Player', cell: (player: number) => nameOf(players, player) };
  const parts = groupBy(columns.keys(), (lane) => Math.floor((lane * count) / series.length));
  return Array.from(parts, ([part, lanes]) => {
    const name = `What each player ${termsFor(cost).gets}, part ${part + 1}`;
    return html`<div class="amounts">${table(name, shown, [who, ...lanes.map((lane) => columns[lane])])}</div>`;
  });
}

function ruleTable({ game, isMaximized }: Reported, series: readonly Series[], { rules, finished }: Rivals): Markup {
  const { keeps, ofItsOwn } = termsFor(game.cost);
  const sets = rules.filter(({ solution }) => solution.dimension > 0);
  const point = isMaximized ? 'the most equal point of the greatest utility' : 'the most equal point';
  const hasShares = rules.some(({ worstRatio }) => worstRatio);
  return html`${table('The rules', series, [
    { heading: 'Rule', cell: keyed },
    hasShares && { heading: 'Worst share', cell: ({ worstRatio }) => worstRatio !== null && percent(worstRatio.value) },
    { heading: 'In the core', cell: ({ inCore }) => (inCore ? 'yes' : 'no') },
  ])}<p class="note">In the core means that no ${couldDoBetter(scopeOf(game, finished))}.
    ${hasShares && `The worst share is the least that any coalition ${keeps} ${ofItsOwn}.`}
    ${sets.length > 0 && `Not unique, and shown by ${point}: the ${titles(sets, 'and')}.`}</p>`;
}
