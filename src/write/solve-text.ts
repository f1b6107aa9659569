import { headOf } from '../base/reading.ts';
import type { AmountStyle } from '../base/words.ts';
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { asFlag, worded } from '../mention.ts';
import type { Solution } from '../questions/solve.ts';
import { advice } from './advice.ts';
import {
  ADDS_UP,
  type AmountWriter,
  amountsOf,
  type Exhibit,
  type PayoffRow,
  payoffRows,
  roundingNote,
  textAmounts,
} from './amounts.ts';
import { type Setting, table } from './layout.ts';
import { findings } from './wording.ts';

/** A solution's table. Its amounts are as `write` gives them. */
export interface PayoffTable {
  /** The headings, a row for each player, and the totals. */
  readonly rows: readonly (readonly string[])[];
  /** How many of the columns hold names. */
  readonly names: number;
}

export function* solveText(setting: Setting, solution: Solution, isMaximized: boolean): Iterable<string> {
  const { game, style } = setting;
  const { verdict, details } = findings(game, solution, style, isMaximized);
  const hints = advice(game, solution, style).map((sentence) => worded(sentence, setting.wording ?? asFlag));
  const { write, note } = textAmounts(amountsIn(solution), game.players.length, style, roundingNote(solution, style));
  const { rows, names } = payoffTable(game, solution, style, write);

  yield* [...headOf(game), `rule: ${solution.rule}`, '', ...verdict, ...details, ...hints, ''];
  yield* table(setting, rows, { names, footer: 1 });
  yield* note;
}

export function* exhibitText(setting: Setting, exhibit: Exhibit): Iterable<string> {
  const { title, sentences, headings, names, rows, totals } = exhibit;
  const { game, style } = setting;
  const { write, note } = textAmounts(amountsOf(exhibit), game.players.length, style, totals ? ADDS_UP : null);
  const lines = [...rows, ...(totals ? [totals] : [])].map((row) =>
    row.map((cell = '-') => (typeof cell === 'string' ? cell : write(cell))),
  );
  yield* [...headOf(game), '', ...sentences];
  if (rows.length > 0)
    yield* ['', `${title}:`, '', ...table(setting, [headings, ...lines], { names, footer: totals ? 1 : 0 }), ...note];
}

export function amountsIn({ total, payoffs, savings, changes }: Solution): Rational[] {
  return [total, ...payoffs.values(), ...(savings?.values() ?? []), ...(changes?.values() ?? [])];
}

export function payoffTable(game: Game, solution: Solution, style: AmountStyle, write: AmountWriter): PayoffTable {
  const { savings } = solution;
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
  return { rows, names: column?.absent === undefined ? 1 : 2 };
}
