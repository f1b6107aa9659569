// How large a graph each rule takes. docs/rules.md states the limits.
import { InputError } from '../errors.ts';
import type { MatchingGame } from '../games/matching/game.ts';
import { bestMatching } from '../matching/best.ts';
import type { FractionalMatching, Matching } from '../matching/certificate.ts';
import { bestFractionalMatching } from '../matching/fractional.ts';
import { grouped } from '../text.ts';
import type { Rule } from './rules.ts';

/** The most players in pairs for the nucleolus and the least additive ε of a graph whose core is empty. */
const MOST_WITHOUT_CORE = 600;
export const LIMIT_WITHOUT_CORE = `with an empty core it has a limit of ${MOST_WITHOUT_CORE} players in pairs`;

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

export function pairedPlayers({ graph }: MatchingGame): number {
  return new Set(graph.ends).size;
}

export function reachesNucleolus(game: MatchingGame, { hasCore }: Matchings): boolean {
  return hasCore || pairedPlayers(game) <= MOST_WITHOUT_CORE;
}

/** `limit` says what the rule is limited to, and `size` how many of those the game has. */
export function outOfReach(
  game: MatchingGame,
  matchings: Matchings,
  rule: Rule,
  limit: string,
  size: number,
): OutOfReach {
  const others = reachesNucleolus(game, matchings)
    ? 'nucleon, surplus-nucleon, nucleolus and prenucleolus'
    : 'nucleon and surplus-nucleon';
  return new OutOfReach(rule, `${limit}, and this graph has ${grouped(size)}`, `The rules ${others} do.`);
}
