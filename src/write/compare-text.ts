import { percentBelow, placesToShow } from '../base/words.ts';
import type { Comparison } from '../questions/compare.ts';
import type { RuleName } from '../rules/rules.ts';
import { amountWriter, payoffRows, roundingNote } from './amounts.ts';
import { type Setting, table } from './layout.ts';

export function* compareText(setting: Setting, { total, rules, skipped }: Comparison): Iterable<string> {
  const { game, style } = setting;
  const amounts = [total, ...rules.flatMap(({ solution }) => [...solution.payoffs.values()])];
  const places = style.round ?? placesToShow(amounts, game.players.length);
  const write = amountWriter(style, (amount) => amount.toFixed(places));
  const columns = rules.map(({ solution }) => payoffRows(solution, style, write));
  const headings = rules.map(({ rule, solution }) => headingOf(rule, solution.dimension > 0));

  yield game.summary;
  yield '';
  const rows = [
    ['', ...headings.map(([above]) => above)],
    [game.cost ? 'player pays' : 'player', ...headings.map(([, below]) => below)],
    ...game.players.map((player, i) => [player, ...columns.map((column) => column.row(i).payoff)]),
    ['total', ...rules.map(() => write(total))],
    [
      'worst ratio',
      ...rules.map(({ worstRatio: worst }) => (worst ? (style.exact ? String : percentBelow)(worst.value) : '-')),
    ],
    ['in the core', ...rules.map(({ inCore }) => (inCore ? 'yes' : 'no'))],
  ];
  yield* table(setting, rows, { names: 1, header: 2, footer: 3 });

  yield '';
  const own = game.cost ? 'saves of what it could save on its own' : 'gets of its own value';
  yield `The worst ratio is the least share that any coalition ${own}.`;
  if (rules.some(({ solution }) => solution.dimension > 0))
    yield '* Not unique: this is the most equal point. solve describes the set.';
  for (const { rule, reason } of skipped) yield `No ${rule}: ${reason}.`;
  yield* roundingNote(amounts, places, style);
}

/** A rule's name on two lines. */
function headingOf(rule: RuleName, isSet: boolean): [string, string] {
  const split = rule.lastIndexOf('-') + 1;
  return [rule.slice(0, split), rule.slice(split) + (isSet ? '*' : '')];
}
