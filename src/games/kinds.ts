// The list of the kinds of game.

import { InputError } from '../errors.ts';
import { AirportGame } from './airport/game.ts';
import { ClaimsGame } from './claims/game.ts';
import { GroupGame } from './groups/game.ts';
import { MatchingGame } from './matching/game.ts';
import { ModelGame } from './model/game.ts';
import { TableGame } from './table/game.ts';
import { TourGame } from './tour/game.ts';
import { TreeGame } from './tree/game.ts';
import { VotingGame } from './voting/game.ts';

/** Each is a subclass of `BaseGame`. Its `maker` is the library's function for such a game. */
export const KINDS = [
  MatchingGame,
  TableGame,
  VotingGame,
  ClaimsGame,
  AirportGame,
  TourGame,
  TreeGame,
  ModelGame,
  GroupGame,
];

/** Made by `readGame`, or by a function such as `matchingGame` or `tableGame`. */
export type Game = (typeof KINDS)[number]['prototype'];

/** Plain JavaScript can pass anything, and a forgotten `await` is common. */
export function checkGame(game: Game, caller: string): void {
  if (KINDS.some((kind) => game instanceof kind)) return;
  const makers = KINDS.map(({ maker }) => `${maker}(...)`).join(', ');
  throw new InputError(`${caller} takes a game: the result of ${makers} or await readGame(...).`);
}
