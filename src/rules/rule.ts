// What a rule is. It must have a name, a title, an idea and its split; every output is made from those.

import type { Criterion, Found, Request } from '../base/abilities.ts';
import type { BaseGame, Family } from '../base/game.ts';
import type { Narrator, Told } from '../base/narrator.ts';

export interface Rule<Name extends string = string> {
  /** As in `--rule`. */
  readonly name: Name;
  /** As in "split by the Shapley value". */
  readonly title: string;
  /** The rest of the sentence "The Shapley value ...", without its full stop. */
  readonly idea: string;
  /** The same for a cost game, if it reads differently there. */
  readonly costIdea?: string;
  /** Only `lexicographic` sets this. The first level then says whether the split is in the core. */
  readonly criterion?: Criterion;
  /** Other names for it in the literature. They lead to it as suggestions. */
  readonly aliases?: readonly string[];
  /** What it asks of a game: the whole `table` (the default), a `search` among the coalitions, or only a `few values`. */
  readonly needs?: 'table' | 'search' | 'few values' | 'few values if convex';
  /** The one kind of game that it is for, if not for all. */
  readonly family?: Family;
  /** The options that it heeds, of those that only some rules do. With `samples` it needs only a few values. */
  readonly takes?: readonly string[];
  /** Whether its split is in the core, or else in the least core. */
  readonly isStable?: boolean;
  /** The rules to name first when it has no solution. */
  readonly instead?: readonly string[];
  /** Why it has no solution for this game, if it has none. */
  obstacle?(game: BaseGame, request: Request): string | undefined;
  solve(game: BaseGame, request: Request): Found;
  /** Why one player gets this much, if there is more to say than the idea. */
  explain?(game: BaseGame, say: Narrator, found: Found, request: Request): Told;
}

export function ideaSentence({ title, idea, costIdea = idea }: Rule, { cost }: BaseGame): string {
  return `The ${title} ${cost ? costIdea : idea}.`;
}
