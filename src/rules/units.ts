// From the engines' whole units, numbers and savings to the user's amounts, names and costs.

import type { Payoffs } from '../engines/simplex/row.ts';
import { type Fraction, fraction, over, subtract } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { sum } from '../exact/vector.ts';
import type { Game } from '../games/kinds.ts';

/** What the user's amounts are multiplied by to make all of the game's values whole. */
export function scaleOf(game: Game): bigint {
  return game.kind === 'table' ? game.table.scale : game.scale;
}

/** An amount in whole units of the game, in the user's units. */
export function unscaled(game: Game, amount: Fraction): Rational {
  return Rational.reduce(over(amount, scaleOf(game)));
}

/** What some players get together, as the user sees it: in a cost game, what they then pay. */
export function asStated(game: Game, members: readonly number[], gain: Fraction): Rational {
  const costs = game.kind === 'table' ? game.costsAlone : undefined;
  return unscaled(game, costs ? subtract(fraction(sum(members.map((player) => costs[player]))), gain) : gain);
}

export function namesOf({ players }: Game, members: readonly number[]): string[] {
  return members.map((player) => players[player]);
}

export function payoffsAt(game: Game, { x, denominator }: Payoffs): Map<string, Rational> {
  return new Map(game.players.map((name, i) => [name, asStated(game, [i], fraction(x[i], denominator))]));
}
