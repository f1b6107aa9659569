// The coalitions that a split treats worst, found exactly.
import { errorBound } from '../exact/estimate.ts';
import { add, compare, type Fraction, fraction, over, subtract, toNumber, ZERO } from '../exact/fraction.ts';
import { overOneDenominator } from '../exact/vector.ts';
import type { Game } from '../games/kinds.ts';
import type { MatchingGame } from '../games/matching/game.ts';
import { asTableGame } from '../games/matching/table.ts';
import { gainsOf } from '../questions/check.ts';
import type { Solution } from '../questions/solution.ts';
import { LEXICOGRAPHIC, onGraphs } from '../rules/rules.ts';
import { membersOf, sizeOf } from '../table/coalition.ts';
import { evaluator, formAt, isProportional, measureOf, slackForm, type Tax } from '../table/form.ts';
import { coalitionsInOrder } from '../table/order.ts';
import { Search } from '../table/search.ts';
import type { Table } from '../table/table.ts';

const LISTED = 8;
/** Up to this size it is quick to write out a graph's table just to rank its coalitions. */
const MOST_FOR_TABLE = 16;

/** By the levels of a tax, or by the share x(S) / v(S) of a graph's pairs only. */
export type Ranking = Tax | 'pairs';

/** A proper coalition. Its amounts are gains, in the game's whole units. */
export interface Treated {
  readonly members: readonly number[];
  readonly value: bigint;
  readonly paid: Fraction;
  /** What it is ranked by. */
  readonly level: Fraction;
}

export interface WorstTreated {
  readonly ranking: Ranking;
  /** The worst first. No coalition of the ranking that is left out does worse than the last. */
  readonly coalitions: readonly Treated[];
}

/** Ranks by the rule's own measure, as far as a table reaches, so that the first row bears out the guarantee. */
export function worstTreated(game: Game, { rule, payoffs }: Solution): WorstTreated {
  const x = gainsOf(game, payoffs);
  const ranking = rule === 'shapley' ? 'additive' : LEXICOGRAPHIC[rule].tax;
  if (game.kind === 'table') return { ranking, coalitions: worstInTable(game.table, x, ranking) };
  // Both rules pay nobody less than 0, so no coalition's share is less than that of its worst pair.
  if (isProportional(ranking) || (onGraphs(rule) === 'nucleolus' && x.length > MOST_FOR_TABLE)) {
    return { ranking: 'pairs', coalitions: x.length > 2 ? worstPairs(game, x) : [] };
  }
  return { ranking, coalitions: worstInTable(asTableGame(game).table, x, ranking) };
}

/** The level is (x(S) − a) / b. */
function treated(members: readonly number[], value: bigint, x: readonly Fraction[], a: bigint, b: bigint): Treated {
  const paid = members.reduce((total, player) => add(total, x[player]), ZERO);
  return { members, value, paid, level: over(subtract(paid, fraction(a)), b) };
}

/** Starts from the smallest coalitions, and takes in worse ones until a pass over the table finds none. */
function worstInTable(table: Table, x: readonly Fraction[], tax: Tax): Treated[] {
  const measure = measureOf(table, tax);
  const a = (coalition: number): bigint => formAt(measure.a, table, coalition);
  const b = evaluator(measure.b, table);
  const seen = new Set([0, table.all]);
  const isNew = (coalition: number): boolean => !seen.has(coalition) && b(coalition) > 0n;

  let found: number[] = [];
  const next = coalitionsInOrder(table.size, 'size');
  for (let coalition = next(); coalition !== table.all && found.length < LISTED; coalition = next()) {
    if (isNew(coalition)) found.push(coalition);
  }
  let worst: Treated[] = [];
  while (found.length > 0) {
    for (const coalition of found) seen.add(coalition);
    const newcomers = found
      .sort((s, t) => sizeOf(s) - sizeOf(t))
      .map((coalition) => treated(membersOf(coalition), table.at(coalition), x, a(coalition), b(coalition)));
    worst = [...worst, ...newcomers].sort((s, t) => compare(s.level, t.level)).slice(0, LISTED);
    const { numerators, denominator } = overOneDenominator([worst[worst.length - 1].level, ...x]);
    const [bar, ...gains] = numerators;
    found = new Search(table, slackForm(measure, gains, fraction(bar, denominator))).negatives(isNew);
  }
  return worst;
}

/** Among pairs with one share, the heaviest come first. Doubles only rule out pairs that are clearly better off. */
function worstPairs({ graph, weights }: MatchingGame, x: readonly Fraction[]): Treated[] {
  const near = x.map(toNumber);
  const shares = Float64Array.from(weights, (weight, e) => {
    const [paid, value] = [near[graph.ends[2 * e]] + near[graph.ends[2 * e + 1]], Number(weight)];
    return Number.isFinite(paid + value) ? paid / value : Number.NaN;
  });
  const bar = shares.toSorted()[LISTED - 1];
  return [...weights.keys()]
    .filter((e) => !(shares[e] > bar + errorBound(bar + 1)))
    .sort((e, f) => Number(weights[f] - weights[e]))
    .map((e) => treated([...graph.ends.slice(2 * e, 2 * e + 2).sort()], weights[e], x, 0n, weights[e]))
    .sort((a, b) => compare(a.level, b.level))
    .slice(0, LISTED);
}
