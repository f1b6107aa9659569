import { reportProgress } from '../base/run.ts';
import { InputError } from '../errors.ts';
import { ListedGame } from '../games/dear/listed.ts';
import type { Game } from '../games/kinds.ts';
import { boundsOf } from '../prove/cases.ts';
import { graphOf, graphRounds } from '../prove/graph.ts';
import { hasGraphProof, proofLimitOf } from '../prove/reach.ts';
import { roundsOf, valuesOf } from '../prove/values.ts';
import type { Lexicographic } from '../rules/lexicographic.ts';
import { readClaim } from '../verify/claim.ts';
import type { Proof } from '../verify/proof.ts';
import { verifyClaim } from '../verify/verify.ts';
import { asOurs, claimOf } from './gate.ts';
import { asked, SOLVE_OPTIONS } from './options.ts';
import { findSplit } from './route.ts';
import { readSolveOptions, type Solution, type SolveOptions, solutionOf } from './solve.ts';

const NO_CASES =
  'the proof is of the valued coalitions only: no short argument was found that the bounds settle the others.';

/**
 * Solves a game, and gives a proof that others can check: with `verify`, or after `JSON.stringify` with
 * `verifier/verify.py`.
 *
 * @example
 * const { solution, proof } = prove(rides, { rule: 'nucleolus' });
 * @throws InputError, before it solves, if there is no proof for this rule or a game of this size.
 */
export function prove(game: Game, options: SolveOptions = {}): { solution: Solution; proof: Proof } {
  return proveFor('json', game, options);
}

/** A workbook lists a graph's coalitions, and no bounds. */
export function proveFor(form: 'json' | 'xlsx', game: Game, options: SolveOptions): ReturnType<typeof prove> {
  return asked('prove', game, options, SOLVE_OPTIONS, (present) => proofOf(form, present, options));
}

function proofOf(form: 'json' | 'xlsx', game: Game, options: SolveOptions): ReturnType<typeof prove> {
  const { rule, request } = readSolveOptions(game, options);
  const limit = proofLimitOf(game, rule, form === 'xlsx');
  if (limit) throw new InputError(`there is no proof of this: ${limit}.`);
  const { tax } = (rule as Lexicographic).criterion;
  const onStep = (): void => reportProgress({ phase: 'checking', done: 0, total: 1 });
  const isGraph = form === 'json' && hasGraphProof(game, rule);
  const found = findSplit(game, rule, { ...request, isVerified: isGraph });
  const valued = game instanceof ListedGame && tax === 'multiplicative' ? game.listed.coalitions : [];
  if (valued.some((members) => game.gain(members) < 0n)) {
    throw new InputError(
      'there is no proof of this: a coalition gains less than 0, and so has no share. Try the nucleolus.',
    );
  }
  const claim = claimOf(game, rule, found.payoffs);
  const solution = solutionOf(game, rule, request, { ...found, checked: 'optimality' });
  let proof: Proof;
  if (isGraph) {
    const data = graphOf(game);
    proof = { ...claim, game: data, rounds: graphRounds(game, data, tax !== 'additive', found, onStep) };
  } else {
    // A kind's shortcut has no rounds. Those of the simplex engine must then hold for the shortcut's payoffs.
    const rounded = game.shortcut(rule) ? rule.solve(game, { ...request, onProgress: reportProgress }) : found;
    proof = { ...claim, game: valuesOf(game), rounds: roundsOf(game, tax, rounded) };
  }
  asOurs(() => {
    const bounds =
      form === 'json' && game instanceof ListedGame && game.listed.bounds.length > 0 && boundsOf(game, proof, onStep);
    proof = { ...proof, game: { ...proof.game, ...bounds } };
    verifyClaim(readClaim(proof, onStep));
  });
  return { solution, proof };
}

/** What to tell of a proof that says less than the game's bounds might. */
export function proofWarnings({ present: game }: Game, proof: Proof): string[] {
  const hasBounds = game instanceof ListedGame && !game.isComplete && game.listed.bounds.length > 0;
  return hasBounds && !proof.game.bounds ? [NO_CASES] : [];
}
