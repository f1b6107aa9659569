// The one gate between a rule's split and the user. docs/proof.md has the table of what it shows.
import type { Found } from '../base/abilities.ts';
import type { BaseGame } from '../base/game.ts';
import { canSearch } from '../base/search.ts';
import { worthsOf } from '../base/values.ts';
import { InternalError } from '../errors.ts';
import { fraction, times } from '../exact/fraction.ts';
import type { Rational } from '../exact/rational.ts';
import { PartialGame } from '../games/dear/partial.ts';
import { TableGame } from '../games/table/game.ts';
import { roundsOf, valuesOf } from '../prove/values.ts';
import type { Rule } from '../rules/rule.ts';
import { shapley } from '../rules/shapley.ts';
import { checkTotal, readClaim } from '../verify/claim.ts';
import { checkSame, checkShapley } from '../verify/payoffs.ts';
import { CRITERIA, type Proof } from '../verify/proof.ts';
import { Refused } from '../verify/refusal.ts';
import { verifyValues } from '../verify/table.ts';

export type Checked = 'optimality' | 'formula' | 'sum';

/** A split that has passed. */
export interface Split extends Found {
  /** By player, as the user gets them. */
  readonly payoffs: readonly Rational[];
  readonly checked: Checked;
}

/** The Shapley value's second formula works in `bigint` throughout. Past this size it would take longer than the first. */
const MOST_BY_DIVIDENDS = 8;

/** Whether the values are the user's own. No check of a split would find a fault in values that we worked out. */
function isGiven(game: BaseGame): game is TableGame | PartialGame {
  return (
    game.constructor === TableGame ||
    game instanceof PartialGame ||
    (game instanceof TableGame && game.family === 'function')
  );
}

/** A rule with levels that goes through a table, whole or partial, has no other check than the verifier. */
export function isAlwaysVerified(game: BaseGame, rule: Rule): boolean {
  return CRITERIA.has(rule.name) && (game instanceof PartialGame || (!game.shortcut(rule) && !canSearch(game)));
}

export function claimOf(game: BaseGame, rule: Rule, payoffs: readonly Rational[]): Omit<Proof, 'game' | 'rounds'> {
  return { format: 1, rule: rule.name, players: game.players, cost: game.cost, payoffs: payoffs.map(String) };
}

/** A refusal of our own answer is a bug. */
export function asOurs<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refused ? new InternalError(error.message) : error;
  }
}

export function passGate(game: BaseGame, rule: Rule, found: Found): Pick<Split, 'payoffs' | 'checked'> {
  const payoffs = found.gains.map((gain, player) => game.stated([player], gain));
  return { payoffs, checked: asOurs(() => check(game, rule, found, payoffs)) };
}

function check(game: BaseGame, rule: Rule, found: Found, payoffs: readonly Rational[]): Checked {
  const { evidence, variances } = found;
  if (rule.criterion && isAlwaysVerified(game, rule)) {
    const rounds = roundsOf(game, rule.criterion.tax, found);
    const table = game instanceof PartialGame ? undefined : worthsOf(game);
    const data = table ? { kind: 'table', scale: String(game.scale) } : valuesOf(game);
    verifyValues(readClaim({ ...claimOf(game, rule, payoffs), game: data, rounds }), table);
    return isGiven(game) ? 'optimality' : 'sum';
  }
  const x = game.scale === 1n ? payoffs : payoffs.map((payoff) => times(payoff, game.scale));
  if (rule.criterion && evidence?.engine === 'contraction' && game.kind === 'matching') {
    // The engine's check shows their sum pair by pair. To add up 100,000 long fractions takes a third of the whole run.
    checkSame(x, evidence.payoffs);
    return 'optimality';
  }
  checkTotal(x, fraction(game.cost ? game.alone.reduce((rest, own) => rest + own, -game.total) : game.total));
  if (rule === shapley && !variances && game instanceof TableGame && isGiven(game) && x.length <= MOST_BY_DIVIDENDS) {
    checkShapley(x, worthsOf(game));
    return 'formula';
  }
  return 'sum';
}
