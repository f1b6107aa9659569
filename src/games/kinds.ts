// The games as programs see them. The classes of the kinds stay out of the public types.
import { BaseGame } from '../base/game.ts';
import { InputError } from '../errors.ts';

declare const NO_NODES: unique symbol;

/** A game in which a coalition is worth the best matching among its members. Made by `matchingGame` or `readGame`. */
export interface GameOfPairs extends BaseGame {
  readonly kind: 'matching';
}

/** A game in which players form groups of any size. Made by `groupGame` or `readGame`. */
export interface GameOfGroups extends BaseGame {
  readonly kind: 'table';
}

/** A tour or a tree, whose stops may have owners. */
export interface GameOfPlaces extends BaseGame {
  readonly kind: 'table';
}

/** Any other game, such as one that `tableGame` makes. */
export interface GameOfValues extends BaseGame {
  readonly kind: 'table';
  /** It is never there. It tells the type checker that `ownerGame` cannot take this game. */
  readonly [NO_NODES]?: true;
}

/** Any game: one that `tableGame` makes fits the second type too. */
export type Game = GameOfPairs | GameOfGroups;

/** A game, unless it is known to have no nodes. */
export type Ownable = Game & { readonly [NO_NODES]?: never };

/** Plain JavaScript can pass anything, and a forgotten `await` is common. */
export function checkGame(game: Game, caller: string): void {
  if (game instanceof BaseGame) return;
  throw new InputError(
    `${caller} takes a game, such as the result of matchingGame(...), tableGame(...) or await readGame(...).`,
  );
}
