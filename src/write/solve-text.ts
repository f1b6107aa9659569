import { placesToShow } from '../base/words.ts';
import type { Solution } from '../questions/solve.ts';
import { amountWriter, type PayoffRow, payoffRows, roundingNote } from './amounts.ts';
import { type Setting, table } from './layout.ts';
import { findings } from './wording.ts';

export function* solveText(setting: Setting, solution: Solution, isMaximized: boolean): Iterable<string> {
  const { game, style } = setting;
  const { total, payoffs, savings, changes } = solution;
  const amounts = [total, ...payoffs.values(), ...(savings?.values() ?? []), ...(changes?.values() ?? [])];
  const places = style.round ?? placesToShow(amounts, payoffs.size);
  const write = amountWriter(style, (amount) => amount.toFixed(places));

  yield game.summary;
  yield `rule: ${solution.rule}`;
  yield '';
  yield* findings(game, solution, style, isMaximized);
  yield '';

  const { column } = game.details();
  const { row, totals } = payoffRows(solution, style, write);
  const line = (name: string, detail: string | undefined, { payoff, costs, extras }: PayoffRow): string[] => [
    name,
    ...(column ? [detail ?? `(${column.absent})`] : []),
    ...(costs ? [costs.alone, payoff, costs.saving] : [payoff]),
    ...Object.values(extras),
  ];
  const headings: PayoffRow = {
    payoff: savings ? 'pays' : 'payoff',
    costs: savings && { alone: 'alone', saving: 'saves' },
    extras: Object.fromEntries(Object.keys(totals().extras).map((heading) => [heading, heading])),
  };
  const rows = [
    line('player', column?.heading, headings),
    ...game.players.map((name, player) => line(name, column?.cell(player), row(player))),
    line('total', '', totals()),
  ];
  yield* table(setting, rows, { names: column?.absent === undefined ? 1 : 2, footer: 1 });
  yield* roundingNote(amounts, places, style);
}
