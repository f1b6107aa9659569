// The rules side by side: a bar for each player and rule, and for many players a curve for each rule.

import { termsFor } from '../base/words.ts';
import { floorDivide } from '../exact/integer.ts';
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { ruleNamed } from '../rules/rules.ts';
import { grouped } from '../text.ts';
import { atBothWidths, colourOf, figure, line, marker, type Picture, polyline, text, WIDTHS } from './figure.ts';
import { fitted, LINE_HEIGHT, textWidth } from './labels.ts';
import { type Content, html, type Markup } from './markup.ts';
import { brief, byFallingAmount, exponentOf, greatestOf, leastOf, NOTHING, powerOfTen, quotient } from './numbers.ts';
import type { Point } from './plane.ts';
import { keyOf, type Series } from './series.ts';

/** Of a game with more players, only the best paid get bars. */
const ALL_WITH_BARS = 16;
const FEW_WITH_BARS = 10;
/** With more bars than this, a wide chart has two columns. */
const BARS_IN_A_COLUMN = 16;
const GROUP_GAP = 14;

/** The first of the series decides who has the largest amounts. */
export function chartFigures({ players, cost }: Game, series: readonly Series[], unit: string | undefined): Content {
  const verb = termsFor(cost).get;
  const inUnit = unit ? `, in ${unit}` : '';
  const isShared = series.some(({ rules }) => rules.length > 1);
  const bars = (shown: readonly number[], title: string): Markup => {
    const pictures = atBothWidths((width) => drawBars(players, series, shown, width), title);
    const caption = [`${title}.`, isShared && ' Rules that give exactly the same split share a marker.'];
    return figure(pictures, series.map(keyOf), caption);
  };
  if (players.length <= ALL_WITH_BARS)
    return bars([...players.keys()], `What each player ${verb}s${inUnit}, rule by rule`);
  const top = byFallingAmount(series[0].amounts).slice(0, FEW_WITH_BARS);
  const { title } = ruleNamed(series[0].rules[0]);
  return [
    series.length > 1 && bars(top, `The ${top.length} players who ${verb} most by the ${title}${inUnit}`),
    curveFigure(series, `What all ${grouped(players.length)} players ${verb}${inUnit}`),
  ];
}

/** From amounts to pixels, for a range that holds 0 and all these amounts. */
function scaleFor(amounts: readonly Rational[], start: number, end: number): (amount: Rational) => number {
  const least = leastOf([NOTHING, ...amounts]);
  const range = greatestOf([NOTHING, ...amounts]).subtract(least);
  return (amount) => (range.equals(0n) ? start : start + (end - start) * quotient(amount.subtract(least), range));
}

function drawBars(
  players: Game['players'],
  series: readonly Series[],
  shown: readonly number[],
  width: number,
): Picture {
  const columns = width === WIDTHS.wide && shown.length * series.length > BARS_IN_A_COLUMN ? 2 : 1;
  const rows = Math.ceil(shown.length / columns);
  const columnWidth = (width - 24 * (columns - 1)) / columns;
  const amounts = series.flatMap((split) => shown.map((player) => split.amounts[player]));
  const names = shown.map((player) => fitted(players[player], 0.3 * columnWidth));
  const nameEnd = Math.max(...names.map(textWidth));
  const valueWidth = Math.max(...series.flatMap(({ written }) => shown.map(written).map(textWidth)));
  const xOf = scaleFor(amounts, nameEnd + 16, columnWidth - valueWidth - 12);
  const zero = xOf(NOTHING);
  const groupHeight = series.length * LINE_HEIGHT + GROUP_GAP;

  const groups = shown.map((player, i) => {
    const bars = series.map(({ mark, amounts, written }, lane) => {
      const end = { x: xOf(amounts[player]), y: GROUP_GAP / 2 + (lane + 0.5) * LINE_HEIGHT };
      const value = text({ ...end, x: Math.max(end.x, zero) + 11 }, written(player), 'quiet');
      return [line({ ...end, x: zero }, end, `bar ${colourOf(mark)}`), marker(mark, end), value];
    });
    const [left, top] = [Math.floor(i / rows) * (columnWidth + 24), (i % rows) * groupHeight];
    return html`<g data-player="${player}" transform="translate(${left} ${top})">
      ${i % rows > 0 && line({ x: 0, y: 0 }, { x: columnWidth, y: 0 }, 'grid')}
      ${line({ x: zero, y: 0 }, { x: zero, y: groupHeight }, 'axis')}
      ${text({ x: nameEnd, y: groupHeight / 2 }, names[i], 'end')}${bars}</g>`;
  });
  return { width, height: rows * groupHeight, content: groups };
}

function curveFigure(series: readonly Series[], title: string): Markup {
  const sorted = series.map((split) => ({
    ...split,
    amounts: byFallingAmount(split.amounts).map((player) => split.amounts[player]),
  }));
  const curves = atBothWidths((width) => drawCurves(sorted, width), title);
  return figure(curves, series.map(keyOf), `${title}, sorted from the largest amount to the smallest under each rule.`);
}

/** About five round numbers that span 0 and all these amounts. */
function ticksFor(amounts: readonly Rational[]): Rational[] {
  const [least, greatest] = [leastOf([NOTHING, ...amounts]), greatestOf([NOTHING, ...amounts])];
  const range = greatest.subtract(least);
  const unit = powerOfTen(exponentOf(range) - 1);
  const step = unit.multiply([2, 5, 10].find((factor) => quotient(range, unit) <= 5 * factor) ?? 20);
  const { numerator, denominator } = least.divide(step);
  const ticks = [step.multiply(floorDivide(numerator, denominator))];
  while (ticks[ticks.length - 1].compare(greatest) < 0) ticks.push(ticks[ticks.length - 1].add(step));
  return ticks;
}

function drawCurves(sorted: readonly Series[], width: number): Picture {
  const count = sorted[0].amounts.length;
  const ticks = ticksFor(sorted.flatMap(({ amounts }) => [amounts[0], amounts[count - 1]]));
  const left = Math.max(...ticks.map((tick) => textWidth(brief(tick)))) + 10;
  const [right, bottom] = [width - 8, 200];
  const yOf = scaleFor(ticks, bottom, 10);
  const grid = ticks.map((tick) => {
    const y = yOf(tick);
    return [
      line({ x: left, y }, { x: right, y }, tick.equals(0n) ? 'axis' : 'grid'),
      text({ x: left - 8, y }, brief(tick), 'end quiet'),
    ];
  });
  const curves = sorted.map(({ mark, amounts }, lane) => {
    const pointAt = (share: number): Point => {
      const rank = Math.round(share * (count - 1));
      return { x: left + ((right - left) * rank) / (count - 1), y: yOf(amounts[rank]) };
    };
    const samples = Math.min(count, width / 2);
    const points = Array.from({ length: samples }, (_, i) => pointAt(i / (samples - 1)));
    // Each rule has its markers at other ranks, so that curves which run together can still be told apart.
    const marks = [0, 1, 2, 3].map((i) => marker(mark, pointAt((i + (lane + 0.5) / sorted.length) / 4)));
    return { curve: polyline(points, `curve ${colourOf(mark)}`), marks };
  });
  const y = bottom + 18;
  const ranks = [
    text({ x: left, y }, '1', 'quiet'),
    text({ x: (left + right) / 2, y }, 'players, by rank', 'middle quiet'),
    text({ x: right, y }, grouped(count), 'end quiet'),
  ];
  return {
    width,
    height: y + 10,
    content: [grid, curves.map(({ curve }) => curve), curves.map(({ marks }) => marks), ranks],
  };
}
