// The sections with pictures. They take longer than the answer: a network needs its layout, and the others every rule.

import { marginalsOf } from '../base/values.ts';
import { termsFor } from '../base/words.ts';
import { fraction } from '../exact/fraction.ts';
import type { Game } from '../games/kinds.ts';
import { groupBy } from '../group-by.ts';
import type { Rivals } from '../questions/compare.ts';
import type { Solution } from '../questions/solve.ts';
import { type RuleName, ruleNamed } from '../rules/rules.ts';
import { listed } from '../text.ts';
import { payoffRows } from '../write/amounts.ts';
import { inScope } from '../write/wording.ts';
import { playersShownFirst } from './answer-sections.ts';
import { chartFigures } from './chart.ts';
import { isApart } from './deal-sections.ts';
import type { Sections } from './document.ts';
import { icon } from './figure.ts';
import { Format, type Presentation } from './format.ts';
import { mapFigure } from './map.ts';
import { type Content, html, type Markup } from './markup.ts';
import { networkFigure } from './network/picture.ts';
import { percent } from './numbers.ts';
import { keyOf, type Series, seriesOf } from './series.ts';
import { nameOf, table } from './tables.ts';
import { tetrahedronFigure } from './tetrahedron.ts';
import type { Trio } from './triangle/geometry.ts';
import { triangleFigure } from './triangle/picture.ts';

const MOST_RULES_IN_A_TABLE = 5;

export function networkSections(game: Game, solution: Solution, presentation: Presentation): Sections {
  const format = new Format(solution, presentation);
  const { network, chart } = isApart(solution) ? {} : game.details();
  if (chart)
    return {
      network: html`<h2>${chart.heading}</h2>${mapFigure(chart, format.paid(solution).map(format.write))}`.source,
    };
  if (!network) return { network: '' };
  const { players, scale } = game;
  const { row } = payoffRows(solution, { round: format.places }, format.write);
  const figure = networkFigure({ ...network, players, scale }, solution, (i) => row(i).costs?.saving ?? row(i).payoff);
  return {
    network: html`<h2>${'graph' in network ? 'Who pairs with whom' : 'Which groups form'}</h2>${figure}`.source,
  };
}

export function ruleSections(game: Game, { rules, skipped, finished }: Rivals, presentation: Presentation): Sections {
  const [{ solution: chosen }] = rules;
  const format = new Format(chosen, presentation);
  const series = seriesOf(rules);
  const rounded = series.map(({ solution }) => format.paid(solution));
  const write = format.writerOfRounded(rounded.flat());
  const label = (lane: number, player: number): string => write(rounded[lane][player]);
  const missing = Array.from(
    groupBy(skipped, ({ reason }) => reason),
    ([reason, alike]) => html`<p class="note">No ${titles(alike, 'or')}: ${reason}.</p>`,
  );
  const caveats = new Set(rules.slice(1).map(({ solution }) => solution.errors && solution.caveat));
  const sideBySide = html`<h2>The rules side by side</h2>
    ${chartFigures({ players: game.players, series, label }, termsFor(game.cost).get, presentation.unit)}
    ${series.length > 1 && amountTables(game, series, playersShownFirst(chosen), label, format)}
    <div class="whole">${ruleTable(game, series, { rules, skipped, finished }, presentation)}${missing}
    ${[...caveats].map((caveat) => caveat && html`<p class="note">${caveat}</p>`)}</div>`;
  // The core cannot be drawn from some of the values.
  const length = game.oracle?.isList ? 0 : game.players.length;
  const splits =
    length === 3
      ? triangleFigure(trioOf(game, format), series)
      : length === 4 && tetrahedronFigure(game, series, format);
  return {
    rules: sideBySide.source,
    triangle: html`${splits && html`<h2>All splits, and the core</h2>${splits}`}`.source,
  };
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
function amountTables(
  { players, cost }: Game,
  series: readonly Series[],
  shown: readonly number[],
  label: (lane: number, player: number) => string,
  format: Format,
): Content {
  const count = Math.ceil(series.length / MOST_RULES_IN_A_TABLE);
  const columns = series.map(({ rules: [first, ...others] }, lane) => ({
    heading: format.heading(ruleNamed(first).title + (others.length > 0 ? ` and ${others.length} more` : '')),
    cell: (player: number) => label(lane, player),
  }));
  const who = { heading: 'Player', cell: (player: number) => nameOf(players, player) };
  const parts = groupBy(columns.keys(), (lane) => Math.floor((lane * count) / series.length));
  return Array.from(parts, ([part, lanes]) => {
    const name = `What each player ${termsFor(cost).gets}, part ${part + 1}`;
    return html`<div class="amounts">${table(name, shown, [who, ...lanes.map((lane) => columns[lane])])}</div>`;
  });
}

function ruleTable(
  game: Game,
  series: readonly Series[],
  { rules: compared, finished }: Rivals,
  looks: Presentation,
): Markup {
  const { keeps, ofItsOwn } = termsFor(game.cost);
  const sets = compared.filter(({ solution }) => solution.dimension > 0);
  const point = looks.isMaximized ? 'the most equal point of the greatest utility' : 'the most equal point';
  const hasShares = compared.some(({ worstRatio }) => worstRatio);
  return html`${table('The rules', series, [
    { heading: 'Rule', cell: keyed },
    hasShares && { heading: 'Worst share', cell: ({ worstRatio }) => worstRatio !== null && percent(worstRatio.value) },
    { heading: 'In the core', cell: ({ inCore }) => (inCore ? 'yes' : 'no') },
  ])}<p class="note">${inScope(game, finished, ['In the core means that no member or group could do better on its own.'])}
    ${hasShares && `The worst share is the least that any coalition ${keeps} ${ofItsOwn}.`}
    ${sets.length > 0 && `Not unique, and shown by ${point}: the ${titles(sets, 'and')}.`}</p>`;
}

function trioOf(game: Game, format: Format): Trio {
  const { players, total } = game;
  const amount = (whole: bigint): Trio['total'] => game.unscaled(fraction(whole));
  return {
    players,
    total: amount(total),
    least: game.singles.map(amount),
    most: marginalsOf(game).map(amount),
    costsAlone: game.cost ? game.alone.map(amount) : undefined,
    write: format.label,
  };
}
