import type { Rational } from '../../exact/rational.ts';
import type { Rule } from '../../rules/rules.ts';
import { jsonList, type Result, withJson } from '../result.ts';

/** How a coalition fares. In a cost game, `value` is its cost on its own and `payoff` is what its members pay. */
export interface Standing {
  /** In the order of the game's players. */
  readonly coalition: readonly string[];
  readonly value: Rational;
  readonly payoff: Rational;
}

/** A coalition without the player, and how much its value or cost grows if the player joins. */
export interface Contribution extends Standing {
  readonly added: Rational;
}

/** What `explain` returns. `JSON.stringify` turns it into the output of `nucleon explain --json`. */
export interface Explanation extends Result {
  readonly rule: Rule;
  readonly player: string;
  /** Plain text for people. The wording may change between releases. */
  readonly sentences: readonly string[];
  /** As in `solve`. In a cost game, what the player pays. */
  readonly payoff: Rational;
  /** Only in a cost game. */
  readonly saving?: Rational;
  /** Only in a matching game: the player's pair in the best matching, or null if the player is unmatched. */
  readonly pair?: Standing | null;
  /** The first of the solution's levels that leaves the payoff no freedom, or null if none does. */
  readonly level: Rational | null;
  /** Only if the payoff differs between the rule's solutions: its extremes. */
  readonly range?: { readonly least: Rational; readonly most: Rational };
  /**
   * Coalitions at `level`. A split with a higher payoff is worse for one of them, or for a coalition at a lower level,
   * or it breaks the rule's floor.
   */
  readonly ifHigher: readonly Standing[];
  /** The same for a lower payoff. */
  readonly ifLower: readonly Standing[];
  /** False if those two lists leave out coalitions at `level` that may be hurt instead, as some large graphs force. */
  readonly complete: boolean;
  /** Only for the Shapley value. `last` is for the coalition of all the others. */
  readonly contributions?: Readonly<Record<'least' | 'most' | 'last', Contribution>>;
  readonly warnings: readonly string[];
}

export function makeExplanation(parts: Omit<Explanation, 'toJSON'>): Explanation {
  const { rule, player, sentences, payoff, saving, pair, level, range, ifHigher, ifLower, contributions } = parts;
  return withJson(parts, () => ({
    rule,
    player,
    sentences: () => sentences,
    payoff: payoff.toJSON(),
    saving: saving?.toJSON(),
    pair: pair && plain(pair),
    level: level?.toJSON() ?? null,
    range: range && plain(range),
    ifHigher: jsonList(ifHigher, plain),
    ifLower: jsonList(ifLower, plain),
    complete: parts.complete,
    contributions: contributions && plain(contributions),
    warnings: () => parts.warnings,
  }));
}

/** A copy in which each `Rational` has its JSON form. */
function plain(value: object): object {
  return JSON.parse(JSON.stringify(value));
}
