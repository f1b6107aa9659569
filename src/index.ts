// Everything exported here is public for good. docs/library.md describes it.
export { InputError, InternalError, NoSolutionError } from './errors.ts';
export { type Numeric, Rational } from './exact/rational.ts';
export { type MatchingGameOptions, matchingGame, type Pair } from './game/from-pairs.ts';
export { type TableGameOptions, tableGame } from './game/from-values.ts';
export type { Game } from './game/game.ts';
export type { MatchingGame } from './game/matching-game.ts';
export { type OwnerGameOptions, ownerGame } from './game/owners.ts';
export type { TableGame } from './game/table-game.ts';
export type { Progress } from './progress.ts';
export type { ReadOptions } from './read/options.ts';
export { readGame } from './read/read-game.ts';
export { type Check, type CheckOptions, check } from './rules/check.ts';
export { type Comparison, compare } from './rules/compare.ts';
export { type Core, core } from './rules/core.ts';
export type { Rule } from './rules/rules.ts';
export type { Solution } from './rules/solution.ts';
export { type SolveOptions, solve } from './rules/solve.ts';
export type { Tax } from './table/form.ts';
