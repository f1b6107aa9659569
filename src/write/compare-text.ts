import { headOf } from '../base/reading.ts';
import { termsFor } from '../base/words.ts';
import type { Game } from '../games/kinds.ts';
import type { Comparison, Rivals } from '../questions/compare.ts';
import { BELOW_PLAYERS, type RuleColumn, ruleColumns, textAmounts } from './amounts.ts';
import { type Setting, table, wrapped } from './layout.ts';
import { couldDoBetter, scopeOf } from './wording.ts';

export function* compareText(setting: Setting, result: Comparison): Iterable<string> {
  const { total, rules } = result;
  const { game, style } = setting;
  const amounts = [total, ...rules.flatMap(({ solution }) => [...solution.payoffs.values()])];
  const { write, note } = textAmounts(amounts, game.players.length, style);
  const notes = [...compareNotes(game, result), ...(rules.length > 0 ? note : [])];
  yield* headOf(game).flatMap((line) => wrapped(setting, line));
  yield '';
  if (rules.length > 0) yield* [...fittingTables(setting, ruleColumns(result, style, write)), ''];
  yield* notes.flatMap((note) => wrapped(setting, note));
}

export function* compareNotes(game: Game, rivals: Rivals & { readonly caveat?: string }): Iterable<string> {
  const { rules, skipped, caveat } = rivals;
  const { keeps, ofItsOwn } = termsFor(game.cost);
  if (rules.length > 0) {
    yield `In the core means that no ${couldDoBetter(scopeOf(game, rivals.finished))}.`;
    yield `The worst ratio is the least share that any coalition ${keeps} ${ofItsOwn}.`;
  }
  if (rules.some(({ solution }) => solution.dimension > 0))
    yield '* Not unique: this is the most equal point. solve describes the set.';
  for (const { rule, reason } of skipped) yield `No ${rule}: ${reason}.`;
  if (caveat) yield caveat;
}

/** The rules as columns if they fit the width, or else as rows, or else as columns of several tables. */
function fittingTables(setting: Setting, entries: readonly RuleColumn[]): string[] {
  // A table is as wide as its ruled lines.
  const fits = (lines: readonly string[]): boolean =>
    lines.every((line) => !line.startsWith('--') || line.length <= setting.width);
  const groups: RuleColumn[][] = [];
  for (const entry of entries) {
    const last = groups.at(-1);
    if (last && fits(asColumns(setting, [...last, entry]))) last.push(entry);
    else groups.push([entry]);
  }
  const turned = groups.length > 1 ? asRows(setting, entries) : undefined;
  if (turned && fits(turned)) return turned;
  return groups.flatMap((group) => ['', ...asColumns(setting, group)]).slice(1);
}

function asColumns(setting: Setting, entries: readonly RuleColumn[]): string[] {
  const { players, cost } = setting.game;
  const splits = entries.map(({ name }) => name.lastIndexOf('-') + 1);
  const labels = [...players, ...BELOW_PLAYERS];
  const above = splits.some((split) => split > 0)
    ? [['', ...entries.map(({ name }, k) => name.slice(0, splits[k]))]]
    : [];
  const rows = [
    ...above,
    [cost ? 'player pays' : 'player', ...entries.map(({ name }, k) => name.slice(splits[k]))],
    ...labels.map((label, i) => [label, ...entries.map(({ cells }) => cells[i])]),
  ];
  return [...table(setting, rows, { names: 1, header: above.length + 1, footer: 3 })];
}

/** The total is the same in every row, so it stands above the table. */
function asRows(setting: Setting, entries: readonly RuleColumn[]): string[] {
  const { players, cost } = setting.game;
  const rows = [
    ['rule', ...players, 'worst ratio', 'in core'],
    ...entries.map(({ name, cells }) => [name, ...cells.toSpliced(players.length, 1)]),
  ];
  const lead = `What each player ${termsFor(cost).gets} of ${entries[0].cells[players.length]}:`;
  return [lead, '', ...table(setting, rows, { names: 1 })];
}
