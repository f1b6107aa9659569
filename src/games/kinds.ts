// The list of the kinds of game. It holds only types, so that the command loads a kind only when it reads one.

import { BaseGame } from '../base/game.ts';
import { InputError } from '../errors.ts';
import type { AirportGame } from './airport/game.ts';
import type { ClaimsGame } from './claims/game.ts';
import type { GroupGame } from './groups/game.ts';
import type { MatchingGame } from './matching/game.ts';
import type { ModelGame } from './model/game.ts';
import type { TableGame } from './table/game.ts';
import type { TourGame } from './tour/game.ts';
import type { TreeGame } from './tree/game.ts';
import type { VotingGame } from './voting/game.ts';

/** Made by `readGame`, or by a function such as `matchingGame` or `tableGame`. */
export type Game =
  AirportGame | ClaimsGame | GroupGame | MatchingGame | ModelGame | TableGame | TourGame | TreeGame | VotingGame;

/** Plain JavaScript can pass anything, and a forgotten `await` is common. */
export function checkGame(game: Game, caller: string): void {
  if (game instanceof BaseGame) return;
  throw new InputError(
    `${caller} takes a game, such as the result of matchingGame(...), tableGame(...) or await readGame(...).`,
  );
}
