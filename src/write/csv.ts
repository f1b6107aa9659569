// The lines of CSV tables. By default an amount is the shortest decimal of its nearest double.

import type { AmountStyle } from '../base/words.ts';
import type { Rational } from '../exact/rational.ts';
import { roundUp } from '../exact/round.ts';
import type { Game } from '../games/kinds.ts';
import type { Check } from '../questions/check.ts';
import type { Comparison } from '../questions/compare.ts';
import type { Core } from '../questions/core.ts';
import type { Solution } from '../questions/solve.ts';
import { printable } from '../text.ts';
import { amountWriter, type Exhibit, payoffRows, ruleColumns } from './amounts.ts';

export function* solveCsv(game: Game, solution: Solution, style: AmountStyle): Iterable<string> {
  const { column } = game.details();
  const { row, totals } = payoffRows(solution, style, amountWriter(style, decimal), String);
  const given = (...cells: (string | undefined)[]): string => cells.filter((cell) => cell !== undefined).join();
  yield given('player', 'payoff', column?.heading, solution.savings && 'saving', ...Object.keys(totals().extras));
  for (const [player, name] of game.players.entries()) {
    const { payoff, costs, extras } = row(player);
    const detail = column && nameCell(column.cell(player) ?? '');
    yield given(nameCell(name), payoff, detail, costs?.saving, ...Object.values(extras));
  }
}

export function* compareCsv(game: Game, result: Comparison, style: AmountStyle): Iterable<string> {
  const columns = ruleColumns(result, style, amountWriter(style, decimal));
  yield ['player', ...result.rules.map(({ rule }) => rule)].join();
  for (const [player, name] of game.players.entries()) {
    yield [nameCell(name), ...columns.map(({ cells }) => cells[player])].join();
  }
}

export function exhibitCsv({ headings, rows }: Exhibit, style: AmountStyle): string[] {
  const write = amountWriter(style, decimal);
  return [headings, ...rows].map((row) =>
    row.map((cell = '') => (typeof cell === 'string' ? nameCell(cell) : write(cell))).join(),
  );
}

/** An ε is rounded up, so that its ε-core is not empty. */
export function epsilonCell(epsilon: Rational, style: AmountStyle): string {
  return style.round === undefined ? amountWriter(style, decimal)(epsilon) : roundUp(epsilon, style.round);
}

export function* coreCsv({ least }: Core, style: AmountStyle): Iterable<string> {
  yield 'tax,epsilon';
  for (const [tax, epsilon] of Object.entries(least)) yield `${tax},${epsilon ? epsilonCell(epsilon, style) : ''}`;
}

export function* checkCsv(result: Check, style: AmountStyle): Iterable<string> {
  const worst = [result.worstRatio, result.worstExcess].map((found) =>
    found ? `${amountWriter(style, decimal)(found.value)},${nameCell(found.coalition.join('+'))}` : ',',
  );
  yield 'passes,efficient,inCore,worstRatio,worstRatioCoalition,worstExcess,worstExcessCoalition';
  yield [result.passes, result.efficient, result.inCore, ...worst].join();
}

/** An amount that is too large or too small for a double is written exactly. */
export function decimal(amount: Rational): string {
  const near = amount.toNumber();
  return near === 0 || !Number.isFinite(near) ? amount.toString() : String(near);
}

/**
 * A name that a spreadsheet would run as a formula gets an apostrophe in front. So does such a name behind
 * apostrophes of its own, so that removing one always gives the name back. A negative number is no formula.
 */
export function nameCell(name: string): string {
  if (/^-\d+$/.test(name)) return name;
  const text = printable(name).replace(/^(?='*\s*[-+=@])/, "'");
  return /[",;#%]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
