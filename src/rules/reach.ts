// How large a graph each rule takes. docs/rules.md states the limits.
import { InputError } from '../errors.ts';
import type { MatchingGame } from '../game/matching-game.ts';
import { bestMatching } from '../matching/best.ts';
import type { FractionalMatching, Matching } from '../matching/certificate.ts';
import { bestFractionalMatching } from '../matching/fractional.ts';
import { grouped } from '../text.ts';
import type { Rule } from './rules.ts';

/** The most players for the nucleolus and the least additive ε of a graph whose core is empty. */
export const MOST_WITHOUT_CORE = 600;

/** A game that is too large for one rule, though others reach it. */
export class OutOfReach extends InputError {
  constructor(
    rule: Rule,
    readonly reason: string,
    remedy: string,
  ) {
    super(`the rule ${rule} does not reach this size: ${reason}. ${remedy}`);
  }
}

export interface Matchings {
  readonly fractional: FractionalMatching;
  readonly matching: Matching;
  readonly hasCore: boolean;
}

export function matchingsOf({ graph, weights }: MatchingGame): Matchings {
  const fractional = bestFractionalMatching(graph, weights);
  const matching = bestMatching(graph, weights, fractional);
  return { fractional, matching, hasCore: fractional.weight2x === 2n * matching.weight };
}

export function reachesNucleolus({ players }: MatchingGame, { hasCore }: Matchings): boolean {
  return hasCore || players.length <= MOST_WITHOUT_CORE;
}

/** `why` names what has the limit. */
export function outOfReach(
  game: MatchingGame,
  matchings: Matchings,
  rule: Rule,
  why: string,
  most: number,
): OutOfReach {
  const others = reachesNucleolus(game, matchings)
    ? 'nucleon, surplus-nucleon, nucleolus and prenucleolus'
    : 'nucleon and surplus-nucleon';
  return new OutOfReach(
    rule,
    `${why} has a limit of ${grouped(most)} players, and this graph has ${grouped(game.players.length)}`,
    `The rules ${others} do.`,
  );
}
