import type { Rational } from '../exact/rational.ts';
import type { Solution } from '../questions/solution.ts';
import { type AmountStyle, amountWriter, isWholeAt, payoffRows, placesToShow } from './amounts.ts';
import { type Setting, table } from './layout.ts';
import { choiceSentence, findings, gameSummary } from './wording.ts';

export function* solveText(setting: Setting, solution: Solution, isMaximized: boolean): Iterable<string> {
  const { game, style } = setting;
  const { total, payoffs, savings } = solution;
  const amounts = [total, ...payoffs.values(), ...(savings?.values() ?? [])];
  const places = style.round ?? placesToShow(amounts, payoffs.size);
  const write = amountWriter(style, (amount) => amount.toFixed(places));

  yield gameSummary(game);
  yield `rule: ${solution.rule}`;
  yield '';
  yield* findings(game, solution, style);
  if (solution.rule === 'shapley') yield 'That need not be in the core; nucleon compare shows whether it is.';
  if (solution.dimension > 0) yield choiceSentence(game, solution, isMaximized);
  yield '';

  const body = Array.from(payoffRows(solution, style, write), ({ player, partner = '(unmatched)', payoff, costs }) => {
    if (costs) return [player, costs.alone, payoff, costs.saving];
    return game.kind === 'matching' ? [player, partner, payoff] : [player, payoff];
  });
  if (savings) {
    const saved = [...savings.values()].reduce((sum, saving) => sum.add(saving));
    const footer = ['total', ...[total.add(saved), total, saved].map(write)];
    yield* table(setting, [['player', 'alone', 'pays', 'saves'], ...body, footer], { names: 1, footer: 1 });
  } else if (game.kind === 'matching') {
    yield* table(setting, [['player', 'partner', 'payoff'], ...body, ['total', '', write(total)]], {
      names: 2,
      footer: 1,
    });
  } else {
    yield* table(setting, [['player', 'payoff'], ...body, ['total', write(total)]], { names: 1, footer: 1 });
  }
  yield* roundingNote(amounts, places, style);
}

export function* roundingNote(amounts: readonly Rational[], places: number, style: AmountStyle): Iterable<string> {
  if (style.exact || amounts.every((amount) => isWholeAt(amount, places))) return;
  yield '';
  yield style.round === undefined
    ? `Amounts are rounded. --exact shows fractions, and --round ${places} makes them add up.`
    : 'Amounts are rounded so that they add up. The guarantee holds before rounding; --exact shows fractions.';
}
