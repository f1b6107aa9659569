// Tijs's τ-value (1981), which for costs is the cost gap method of Tijs and Driessen (1986).
//
// A player can hope for at most its marginal contribution M. A coalition's *gap* is its members' hopes minus its value.
// Each player could insist on its hope minus the least gap of its coalitions, so that is the most that it concedes.

import type { BaseGame } from '../base/game.ts';
import { marginalsOf, tableOf } from '../base/values.ts';
import { termsFor } from '../base/words.ts';
import { fraction } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { shown } from '../exact/shown.ts';
import { sum, sumOfMagnitudes, type Vector } from '../exact/vector.ts';
import { membersOf, subsetSums, subsetSumsInDoubles } from '../table/coalition.ts';
import type { Table } from '../table/table.ts';
import { quote } from '../text.ts';
import type { Rule } from './rule.ts';

export const tau: Rule<'tau'> = {
  name: 'tau',
  title: 'τ-value',
  idea: 'takes every player the same part of the way from the least that it could insist on to the most that it could hope for',
  aliases: ['cost gap', 'CGM', 'Tijs', 't'],
  needs: 'few values if convex',
  instead: ['shapley', 'prenucleolus'],
  obstacle(game) {
    const { concessions, gap } = boundsOf(game);
    const amount = (gain: bigint): string => shown(game.unscaled(fraction(gain)));
    const [noun, total] = [
      game.cost ? 'savings' : 'amounts',
      `the whole ${game.cost ? 'saving' : 'total'}, ${amount(game.total)}`,
    ];
    const player = concessions.findIndex((concession) => concession < 0n);
    if (player < 0 && sum(concessions) >= gap) return undefined;
    const hope = marginalsOf(game)[player];
    const cause =
      player < 0
        ? `the ${noun} that the players could insist on add up to ${amount(game.total + gap - sum(concessions))}, more than ${total}`
        : `${quote(game.players[player])} could insist on ${game.cost ? 'saving ' : ''}${amount(hope - concessions[player])}, but adds only ${amount(hope)} on joining last`;
    return `the game is not quasi-balanced, as ${cause}`;
  },
  solve(game) {
    const { concessions, gap } = boundsOf(game);
    const all = gap === 0n ? 1n : sum(concessions);
    return { gains: marginalsOf(game).map((hope, player) => fraction(hope * all - gap * concessions[player], all)) };
  },
  explain(game, say) {
    const { name, player, isCost } = say;
    const { concessions, gap } = boundsOf(game);
    const hope = marginalsOf(game)[player];
    const [best, worst] = [hope, hope - concessions[player]].map((gain) => say.amount([player], gain));
    const way = gap === 0n ? 'all' : say.percent(Rational.reduce(fraction(sum(concessions) - gap, sum(concessions))));
    const sentences = [
      `${name} could hope to ${termsFor(isCost).get} ${best}, which is what ${name} adds on joining last.`,
      `${name} could insist on ${termsFor(isCost).getting} ${worst}, by forming a coalition in which all the others have what they hope for.`,
      `Every player is taken ${way} of the way from what it could insist on to what it could hope for, which makes the amounts add up.`,
    ];
    return { sentences };
  },
};

/** By player: the least gap of its coalitions. And the gap of all players, which they must concede together. */
function boundsOf(game: BaseGame): { concessions: Vector; gap: bigint } {
  const hopes = marginalsOf(game);
  // In a convex game nobody narrows a gap by joining, so each player's least is the one that it has alone.
  const concessions = game.isConvex ? hopes.map((hope, i) => hope - game.singles[i]) : leastGaps(tableOf(game), hopes);
  return { concessions, gap: sum(hopes) - game.total };
}

/** One pass finds the least gap for each low half of a coalition and for each high half. A player is in one of the two. */
function leastGaps(table: Table, hopes: Vector): Vector {
  const lowSize = table.size >> 1;
  const inDoubles = table.isNarrow && sumOfMagnitudes(hopes) + table.largest <= Number.MAX_SAFE_INTEGER;
  // One run never mixes doubles and bigints, but for comparisons with Infinity.
  const [low, high] = [hopes.slice(0, lowSize), hopes.slice(lowSize)].map(
    (terms) => (inDoubles ? subsetSumsInDoubles(terms.map(Number)) : subsetSums(terms)) as ArrayLike<number>,
  );
  const [leastByLow, leastByHigh] = [low, high].map(({ length }) => new Array<number>(length).fill(Infinity));
  for (let h = 0, coalition = 0; h < high.length; h++) {
    for (let l = 0; l < low.length; l++, coalition++) {
      const gap = high[h] + low[l] - ((inDoubles ? table.numbers[coalition] : table.at(coalition)) as number);
      if (gap < leastByLow[l]) leastByLow[l] = gap;
      if (gap < leastByHigh[h]) leastByHigh[h] = gap;
    }
  }
  const least = hopes.map(() => Infinity);
  const takeIn = (gaps: readonly number[], offset: number): void =>
    gaps.forEach((gap, half) => {
      for (const member of membersOf(half)) if (gap < least[offset + member]) least[offset + member] = gap;
    });
  takeIn(leastByLow, 0);
  takeIn(leastByHigh, lowSize);
  return least.map(BigInt);
}
