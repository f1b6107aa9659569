// Everything exported here is public for good. docs/library.md describes it.
export { InputError, InternalError } from './errors.ts';
export { type Numeric, Rational } from './exact/rational.ts';
export { type MatchingGameOptions, matchingGame, type Pair } from './game/from-pairs.ts';
export type { MatchingGame } from './game/matching-game.ts';
export { type OwnerGameOptions, ownerGame } from './game/owners.ts';
export type { Progress } from './progress.ts';
export type { ReadOptions } from './read/options.ts';
export { readGame } from './read/read-game.ts';
export type { Solution } from './rules/solution.ts';
export { type SolveOptions, solve } from './rules/solve.ts';
