import { InputError } from '../errors.ts';
import { MatchingGame } from './matching/game.ts';
import { TableGame } from './table/game.ts';

/** Made by `matchingGame`, `tableGame` or `readGame`. Its `kind` tells the two apart. */
export type Game = MatchingGame | TableGame;

/** Plain JavaScript can pass anything, and a forgotten `await` is common. */
export function checkGame(game: Game, caller: string): void {
  if (game instanceof MatchingGame || game instanceof TableGame) return;
  throw new InputError(
    `${caller} takes a game: the result of matchingGame(...), tableGame(...) or await readGame(...).`,
  );
}
