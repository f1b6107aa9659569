// The answers of `whatif` and `sensitivity` for people. Text, CSV, workbook and page all show these sentences and rows.

import { headOf } from '../base/reading.ts';
import { type AmountStyle, inWords, percentBelow, termsFor } from '../base/words.ts';
import { magnitude, Rational } from '../exact/rational.ts';
import type { Influence, Sensitivity } from '../questions/sensitivity.ts';
import { gameOf, type Solution } from '../questions/solve.ts';
import type { Whatif, WhatifOptions } from '../questions/whatif.ts';
import { ruleNamed } from '../rules/rules.ts';
import { counted, grouped } from '../text.ts';
import { type Exhibit, paidIn, type Row } from './amounts.ts';
import { coalitionName, findings, partsInWords } from './wording.ts';

/** For people, no more values are listed. */
const MOST_LISTED = 25;

/** Under `round`, each change is the difference of what is shown. */
export function whatifExhibit({ before, after }: Whatif, change: WhatifOptions, style: AmountStyle): Exhibit {
  const [earlier, later] = [before, after].map((solution) => {
    const { amounts, total } = paidIn(solution, style);
    return { paid: new Map(Array.from(solution.payoffs.keys(), (name, i) => [name, amounts[i]])), total };
  });
  const rowOf = (name: string, from?: Rational, to?: Rational): Row => [name, from, to, from && to?.subtract(from)];
  const players = new Set([...before.payoffs.keys(), ...after.payoffs.keys()]);
  return {
    title: `What each player ${termsFor(gameOf(before).cost).gets} under the ${ruleNamed(before.rule).title}, before and after`,
    sentences: [
      changeInWords(before, change, style),
      `Before: ${verdictOn(before, style)}`,
      `After: ${verdictOn(after, style)}`,
    ],
    headings: ['player', 'before', 'after', 'change'],
    names: 1,
    rows: Array.from(players, (name) => rowOf(name, earlier.paid.get(name), later.paid.get(name))),
    totals: rowOf('total', earlier.total, later.total),
  };
}

function changeInWords(before: Solution, { then, set = [], without = [] }: WhatifOptions, style: AmountStyle): string {
  const { isWorth } = termsFor(gameOf(before).cost);
  const leaving = Array.from(without, String);
  const changes = [
    ...(then ? [`another scenario (${headOf(then).join('; ')})`] : []),
    ...Array.from(
      set,
      ([names, value]) =>
        `${coalitionName(Array.from(names, String))} ${isWorth} ${inWords(Rational.from(value), style)}`,
    ),
    ...(leaving.length > 0 ? [`${coalitionName(leaving)} ${leaving.length > 1 ? 'leave' : 'leaves'}`] : []),
  ];
  return `The change: ${changes.join('; ')}.`;
}

/** With what the kind says of the game in one sentence, such as its quota or its estate. */
function verdictOn(solution: Solution, style: AmountStyle): string {
  const game = gameOf(solution);
  const { parts = [], dimension } = solution;
  const { sentences = [], fields } = game.details();
  // That of a tree points to a column which is not shown here.
  const own = sentences.length === 1 && !fields?.links ? sentences : [];
  const facts = parts.length > 1 ? [`They do best in ${partsInWords(parts)}.`] : own;
  const choice = dimension > 0 ? ['The rule allows many splits, and this is one of them.'] : [];
  return [...findings(game, solution, style, false).verdict, ...facts, ...choice].join(' ');
}

/** The player whose payoff a value moves most. */
export function mostMoved({ up, down, largest }: Influence): string | undefined {
  return [...(up ?? []), ...(down ?? [])].find(([, change]) => magnitude(change).equals(largest))?.[0];
}

/** The table has the player who is moved most by each of the first values; or if `isWhole`, all who are moved by any. */
export function sensitivityExhibit({ solution, by, values, idle, caveat }: Sensitivity, isWhole: boolean): Exhibit {
  const { value: noun, payoff } = termsFor(gameOf(solution).cost);
  const { length } = values;
  const movers =
    length === 0 ? 'none moves' : length === 1 ? 'this one moves' : `${idle ? 'these' : 'all'} ${grouped(length)} move`;
  const isCut = !isWhole && length > MOST_LISTED;
  const rowsOf = (influence: Influence): Row[] => {
    const { coalition, value, up, down } = influence;
    const moved = [...solution.payoffs.keys()].filter((name) => up?.get(name)?.numerator || down?.get(name)?.numerator);
    const players = isWhole && moved.length > 0 ? moved : [moved.length > 0 ? (mostMoved(influence) as string) : ''];
    const name = isWhole ? coalition.join('+') : coalitionName(coalition);
    return players.map((player) => [name, player, value, up?.get(player), down?.get(player)]);
  };
  return {
    title: `Which ${noun}s move the ${ruleNamed(solution.rule).title}`,
    sentences: [
      `Of your ${counted(length + idle, 'estimate')}, ${movers} the split when raised or lowered by ${percentBelow(by)}, one at a time.`,
      length > 0 &&
        `Up and down are the changes of the ${payoff} of ${isWhole ? 'each player' : 'the player who moves most'}.`,
      isCut && `The table has the first ${MOST_LISTED}. CSV, JSON and a workbook have all.`,
      values.some(({ up, down }) => !up || !down) &&
        'Where a change is missing, the rule has no solution, and that counts as a move.',
      solution.dimension > 0 && 'The rule allows many splits, and this is about the one that solve gives.',
      caveat,
    ].filter((sentence) => typeof sentence === 'string'),
    headings: ['coalition', ...(isWhole ? ['player', 'value'] : ['moves most', noun]), 'up', 'down'],
    names: 2,
    rows: (isCut ? values.slice(0, MOST_LISTED) : values).flatMap(rowsOf),
  };
}
