// Who should cooperate: what a split leaves unsaid. The sentences name options by their marks, and cost little to find.
import { inOwnRun } from '../base/run.ts';
import { marginalsOf, tableOf } from '../base/values.ts';
import { type AmountStyle, inWords, termsFor } from '../base/words.ts';
import { compare, type Fraction, fraction, over, toNumber } from '../exact/fraction.ts';
import { sum } from '../exact/vector.ts';
import type { Game } from '../games/kinds.ts';
import { option } from '../mention.ts';
import { roundSplit } from '../questions/rounding.ts';
import { findSplit, requestOf } from '../questions/route.ts';
import { holds, type Solution } from '../questions/solve.ts';
import { nucleolus } from '../rules/nucleolus.ts';
import { ruleNamed } from '../rules/rules.ts';
import { membersOf } from '../table/coalition.ts';
import { goodPartition, MOST_APART } from '../table/partition.ts';
import { counted, listed } from '../text.ts';
import { partsInWords } from './wording.ts';

/** Up to these sizes the nucleolus takes only some milliseconds. */
const MOST_FOR_NUCLEOLUS = { table: 14, matching: 200 };
const MOST_NAMED = 5;

export function advice(game: Game, solution: Solution, style: AmountStyle): string[] {
  const hasValues = !game.lacksValues && (!game.refine || tableOf.has(game));
  const isSmall = game.players.length <= Math.max(MOST_APART, MOST_FOR_NUCLEOLUS[game.kind]);
  if (!hasValues || !isSmall || (solution.parts?.length ?? 1) > 1) return [];
  const gains = game.gainsAt([...solution.payoffs.values()]);
  return inOwnRun({}, () => [...betterApart(game, solution, gains, style), ...noGain(game, solution, gains, style)]);
}

/** Where a split holds, no partition does better. Nor does one in a network, and two winners make no sense in a vote. */
function betterApart(game: Game, solution: Solution, gains: readonly Fraction[], style: AmountStyle): string[] {
  if (gains.length > MOST_APART || game.family === 'voting' || game.details().network) return [];
  if (holds(solution) || !tableOf.has(game)) return [];
  const table = tableOf(game);
  const parts = goodPartition(
    table,
    gains.map((gain) => toNumber(over(gain, table.unit))),
  );
  const more = sum(parts.map((part) => table.at(part))) - game.total;
  if (more <= game.tolerance * BigInt(parts.length)) return [];
  const groups = partsInWords(parts.map((part) => game.namesOf(membersOf(part))));
  return [
    `They would ${termsFor(game.cost).gain} ${inWords(game.unscaled(fraction(more)), style)} more in ${groups}.`,
    `With ${option('apart', true)}, the groups that do best each divide their own total.`,
  ];
}

/** The nucleolus is in the relative interior of the core, so it gives everybody some gain if any stable split does. */
function noGain(game: Game, solution: Solution, gains: readonly Fraction[], style: AmountStyle): string[] {
  const { criterion, title } = ruleNamed(solution.rule);
  // The same goes for the rules that give every single player a level.
  if (criterion && !['multiplicative', 'surplus'].includes(criterion.tax)) return [];
  if (gains.length > MOST_FOR_NUCLEOLUS[game.kind]) return [];
  const hasGain = (gain: Fraction, player: number): boolean =>
    compare(gain, fraction(game.singles[player] + game.tolerance)) > 0;
  const left = game.everybody.filter((player) => !hasGain(gains[player], player));
  if (left.length === 0 || (criterion && !holds(solution)) || nucleolus.obstacle?.(game, requestOf(game, {})))
    return [];
  if (!marginalsOf(game).every((marginal, player) => hasGain(fraction(marginal), player))) return [];
  const { gains: better, payoffs, levels = [] } = findSplit(game, nucleolus, requestOf(game, {}));
  if (levels[0]?.numerator < 0n || !better.every(hasGain)) return [];
  const names = game.namesOf(left.slice(0, MOST_NAMED));
  const who = listed(
    [...names, ...(left.length > MOST_NAMED ? [counted(left.length - MOST_NAMED, 'other')] : [])],
    'and',
  );
  const paid = style.round === undefined ? payoffs : roundSplit(game, payoffs, style.round).amounts;
  const amount = inWords(paid[left[0]], style);
  return [
    `The ${title} leaves ${who} no better off than alone.`,
    `With ${option('rule', nucleolus.name)} the split holds and everybody gains by joining: ${names[0]} ${termsFor(game.cost).gets} ${amount}.`,
  ];
}
