// Everything exported here is public for good. docs/library.md describes it.
export type { Amounts } from './base/arguments.ts';
export { InputError, InternalError, NoSolutionError } from './errors.ts';
export { type Numeric, Rational } from './exact/rational.ts';
export { airportGame } from './games/airport/game.ts';
export { claimsGame } from './games/claims/game.ts';
export { type FunctionGameOptions, functionGame, withValues } from './games/function/from-function.ts';
export type { Priced } from './games/function/ledger.ts';
export { type Group, type GroupGameOptions, groupGame } from './games/groups/from-groups.ts';
export type {
  Game,
  GameOfGroups as GroupGame,
  GameOfPairs as MatchingGame,
  GameOfValues as TableGame,
} from './games/kinds.ts';
export { type MatchingGameOptions, matchingGame, type Pair } from './games/matching/from-pairs.ts';
export { ownerGame } from './games/owners.ts';
export { type TableGameOptions, tableGame } from './games/table/from-values.ts';
export { type TabulateOptions, tabulate } from './games/table/tabulate.ts';
export { longTourGame, tourGame } from './games/tour/game.ts';
export { treeGame } from './games/tree/game.ts';
export { votingGame } from './games/voting/game.ts';
export type { Progress } from './progress.ts';
export { type Check, type CheckOptions, check } from './questions/check.ts';
export { type CompareOptions, type Comparison, compare } from './questions/compare.ts';
export { type Core, core } from './questions/core.ts';
export type { Explanation } from './questions/explain/explain.ts';
export { explain } from './questions/explain/explain.ts';
export { type NextOptions, nextCoalitions } from './questions/next.ts';
export { prove } from './questions/prove.ts';
export { type Sensitivity, type SensitivityOptions, sensitivity } from './questions/sensitivity.ts';
export { type DealOptions, type Solution, type SolveOptions, solve } from './questions/solve.ts';
export { type Verification, verify } from './questions/verify.ts';
export { type Whatif, type WhatifOptions, whatif } from './questions/whatif.ts';
export type { GameOptions as ReadOptions } from './read/kinds.ts';
export { type ModelGameOptions, modelGame } from './read/model/model-game.ts';
export { readGame } from './read/read-game.ts';
export type { RuleName as Rule } from './rules/rules.ts';
export type { GainTax as Tax, Tax as AnyTax } from './table/tax.ts';
export type { Proof } from './verify/proof.ts';
