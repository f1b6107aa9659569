// A split before and after a change of the game.
import { coalitionReader, isList, valueOfGame } from '../base/arguments.ts';
import { caveatsOfRun, inOwnRun } from '../base/run.ts';
import { STOPPED } from '../base/settle.ts';
import { InputError, within } from '../errors.ts';
import type { Numeric, Rational } from '../exact/rational.ts';
import { keyOf } from '../games/dear/listed.ts';
import { checkGame, type Game } from '../games/kinds.ts';
import { checkEstimates, revalued, subgameOf, type Valued } from '../games/variants.ts';
import { option, worderOf } from '../mention.ts';
import { ruleNamed } from '../rules/rules.ts';
import { quote } from '../text.ts';
import { asked, DEAL_OPTIONS, SOLVE_OPTIONS, WHATIF_OPTIONS } from './options.ts';
import { answerOf, jsonList, type Provable, provenance, type Result } from './result.ts';
import { checkTakesVariants, optionsAmong } from './route.ts';
import { type DealOptions, gameOf, holds, type Solution, solutionFor } from './solve.ts';

const AFTER = 'after the change';

type Names = Iterable<string | number>;

/** At least one of the three is needed. They apply in the order `then`, `set`, `without`. */
export interface WhatifOptions extends DealOptions {
  /** Another scenario. */
  readonly then?: Game | undefined;
  /** Coalitions, each with its new value or cost. */
  readonly set?: Iterable<readonly [coalition: Names, value: Numeric]> | undefined;
  /** The players who leave. */
  readonly without?: Names | undefined;
}

/** What `whatif` returns. `JSON.stringify` turns it into the output of `nucleon whatif --json`. */
export interface Whatif extends Result, Provable {
  readonly before: Solution;
  readonly after: Solution;
  /** For each player who is in both: the payoff after, less that before. */
  readonly changes: ReadonlyMap<string, Rational>;
  /** Whether no coalition could do better on its own. Null if none is known to, but not all were put to the test. */
  readonly holds: { readonly before: boolean | null; readonly after: boolean | null };
  readonly warnings: readonly string[];
}

/**
 * What becomes of a split if players leave, if values change, or in another scenario.
 *
 * @example
 * whatif(partners, { set: [[['Ann', 'Bo'], 70]], rule: 'shapley' }).changes.get('Cy'); // -10/3
 */
export function whatif(game: Game, options: WhatifOptions): Whatif {
  // An iterator could be read only once, and the work may start again.
  const [set, without] = [options?.set, options?.without].map((list) => (isList(list) ? [...list] : []));
  return asked('whatif', game, options, { ...SOLVE_OPTIONS, ...DEAL_OPTIONS, ...WHATIF_OPTIONS }, (game) => {
    const { then: other, rule = 'nucleon' } = options;
    if (other !== undefined) checkGame(other, option('then'));
    else if (set.length + without.length === 0) {
      throw new InputError(`say what changes: give ${option('without')}, ${option('set')} or ${option('then')}.`);
    }
    if (other && other.cost !== game.cost) throw new InputError('one game is of costs, and the other of gains.');
    const start = (other?.present ?? game) as Game;
    const [values, kept] = [newValues(start, set), staying(start, without)];
    if (set.length + without.length > 0) checkTakesVariants(ruleNamed(rule));

    const among = optionsAmong({ players: [...new Set([...game.players, ...start.players])] }, options);
    const solved = (one: Game): Solution => inOwnRun({}, () => solutionFor(one, among(one)));
    const revised = values.length > 0 ? revalued(start, values) : start;
    const changed = without.length > 0 ? within(AFTER, () => subgameOf(revised, kept)) : revised;
    const before = solved(game);
    const after = within(AFTER, () => solved(changed));
    return whatifOf(game, before, after, start.notes.map(worderOf(options)));
  });
}

function newValues(game: Game, entries: readonly unknown[]): Valued[] {
  if (entries.length > 0)
    checkEstimates(game, option('set'), `Change those in a copy of the input, and give that as ${option('then')}.`);
  const [membersOf, seen] = [coalitionReader(game.players), new Set<string>()];
  return entries.map((entry) => {
    const members = Array.isArray(entry) && entry.length === 2 ? membersOf(entry[0], option('set')) : [];
    if (members.length === 0) throw new InputError(`${option('set')} takes coalitions, each with its new value.`);
    const name = quote(game.namesOf(members).join(' + '));
    if (seen.size === seen.add(keyOf(members)).size) throw new InputError(`${name} is set twice. Remove one.`);
    return { members, value: valueOfGame((entry as Numeric[])[1], `the value of ${name}`) };
  });
}

function staying(game: Game, names: readonly unknown[]): number[] {
  const leaving = new Set(coalitionReader(game.players)(names, option('without')));
  if (leaving.size === game.players.length) throw new InputError('nobody would be left. Keep at least one player.');
  return game.everybody.filter((player) => !leaving.has(player));
}

function verdictOn(solution: Solution): boolean | null {
  const [isStable, caveats] = inOwnRun({}, () => [holds(solution), caveatsOfRun()]);
  const isTested = !gameOf(solution).lacksValues && solution.finished !== false && !caveats.includes(STOPPED);
  return isStable && (isTested || null);
}

/** `notes` are the warnings about the input of `after`, which a changed game no longer has. */
function whatifOf(game: Game, before: Solution, after: Solution, notes: readonly string[]): Whatif {
  const changes = new Map<string, Rational>();
  for (const [name, payoff] of before.payoffs) {
    const later = after.payoffs.get(name);
    if (later) changes.set(name, later.subtract(payoff));
  }
  const verdicts = { before: verdictOn(before), after: verdictOn(after) };
  const warnings = [...new Set([...before.warnings, ...notes, ...after.warnings])];
  if (changes.size === 0) warnings.push('the two games have no player in common.');
  const proof: Provable = {
    ...provenance(before.caveat, after.caveat),
    ...game.effort?.(before.finished !== false && after.finished !== false),
  };
  return answerOf(game, { before, after, changes, holds: verdicts }, { ...proof, warnings }, () => ({
    changes: jsonList(changes, ([player, change]) => ({ player, ...change.toJSON() })),
  }));
}
