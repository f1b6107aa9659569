// From the user's options to a rule's split: which way it takes, or why there is none and which rules would do.

import type { Found, Request, Shortcut } from '../base/abilities.ts';
import { amountsByPlayer, everyAmount } from '../base/arguments.ts';
import { budgetOf, caveatsOfRun, inRun, reportProgress } from '../base/run.ts';
import { canSearch } from '../base/search.ts';
import { settled, withDemands } from '../base/settle.ts';
import { tableLimitOf, tableOf } from '../base/values.ts';
import { InputError, NoSolutionError, OutOfReach, Unvalued } from '../errors.ts';
import { ZERO } from '../exact/fraction.ts';
import { overOneDenominator } from '../exact/vector.ts';
import type { Game } from '../games/kinds.ts';
import { option, worderOf } from '../mention.ts';
import { listenerOf } from '../progress.ts';
import type { Rule } from '../rules/rule.ts';
import { RULES, ruleNamed } from '../rules/rules.ts';
import { listed } from '../text.ts';
import { isAlwaysVerified, passGate, type Split } from './gate.ts';
import type { RuleOptions } from './options.ts';

const FOR_NEGATIVE_VALUES =
  'For values below 0, surplus-nucleon takes shares of what the players gain by joining, and nucleolus goes by amounts. ';

/** Refuses an option that none of these rules would heed. */
export function checkOptionsHeeded(rules: readonly Rule[], options: RuleOptions): void {
  const involved = typeof options.near === 'string' ? [...rules, ruleNamed(options.near)] : rules;
  for (const [name, value] of Object.entries(options)) {
    const heeds = ({ takes }: Rule): boolean => takes?.includes(name) ?? false;
    const names = RULES.filter(heeds).map(({ name }) => name);
    if (value === undefined || names.length === 0 || (name === 'near' ? rules : involved).some(heeds)) continue;
    throw new InputError(`${option(name)} is for the rule ${listed(names, 'or')}. Choose that, or leave it out.`);
  }
}

export function requestOf(game: Game, options: RuleOptions): Request {
  const { maximize, key, near, samples, seed } = options;
  if (seed !== undefined && samples === undefined)
    throw new InputError(`${option('seed')} is for ${option('samples')}. Give both, or neither.`);
  const worths = maximize && amountsByPlayer(game.players, maximize, 'maximize');
  const request: Request = {
    utility: worths && overOneDenominator(worths.map((worth) => worth ?? ZERO)).numerators,
    key: key && everyAmount(game.players, key, 'key'),
    near: undefined,
    samples,
    seed,
    ...budgetOf(options),
    onProgress: listenerOf(options),
    word: worderOf(options),
  };
  if (near === undefined) return request;
  if (typeof near !== 'string') {
    const gains = game.gainsAt(everyAmount(game.players, near, 'near'));
    return { ...request, near: { title: 'the given split', split: () => ({ gains }) } };
  }
  const rule = ruleNamed(near);
  if (rule.takes?.includes('near'))
    throw new InputError(`${option('near')} names the split to start from, which cannot be ${near} itself.`);
  return { ...request, near: { title: `the ${rule.title}`, split: () => findSplit(game, rule, request) } };
}

/** The function from a game among some of these players to the options for it, whose amounts are only those of its players. */
export function optionsAmong<Given extends RuleOptions>(
  { players: all }: Pick<Game, 'players'>,
  options: Given,
): (variant: Game) => Given {
  const lists = (['key', 'near', 'maximize'] as const).flatMap((name) => {
    const amounts = options[name];
    return typeof amounts === 'object' ? [{ name, amounts: amountsByPlayer(all, amounts, name) }] : [];
  });
  return ({ players }) => {
    const isIn = new Set(lists.length > 0 ? players : []);
    const entries = lists.map(({ name, amounts }) => [
      name,
      all.flatMap((player, i) => (amounts[i] && isIn.has(player) ? [[player, amounts[i]]] : [])),
    ]);
    return { ...options, ...Object.fromEntries(entries) };
  };
}

/** Shadow prices are known only for a model as it was given. */
export function checkTakesVariants({ name, family }: Rule): void {
  if (family === 'model') throw new InputError(`the rule ${name} needs the whole model as it is. Choose another.`);
}

/** The way to a rule's split: the kind's shortcut, or else the rule's own, by search or through the table. */
export function routeOf(
  game: Game,
  rule: Rule,
  { samples }: Partial<Request> = {},
): Shortcut & { readonly needsTable?: boolean } {
  const solve = (request: Request): Found => rule.solve(game, request);
  if (samples && rule.takes?.includes('samples')) return { solve };
  const shortcut = game.shortcut(rule);
  if (shortcut) return shortcut;
  if (rule.needs === 'few values if convex' && game.isConvex) return { solve };
  if (rule.needs === 'few values' || (rule.needs === 'search' && canSearch(game))) return { solve };
  return { solve, needsTable: true, limit: tableLimitOf(game) };
}

/** @throws OutOfReach or NoSolutionError, each with the rules that would do. */
export function findSplit(game: Game, rule: Rule, request: Request): Split {
  return inRun(request, () => {
    try {
      const asked = {
        ...request,
        onProgress: reportProgress,
        isVerified: request.isVerified || isAlwaysVerified(game, rule),
      };
      const found = settled(game, () => followRoute(game, rule, asked));
      return { ...found, ...passGate(game, rule, found), caveats: caveatsOfRun() };
    } catch (error) {
      if (!(error instanceof Unvalued)) throw error;
      throw new OutOfReach(
        error.reason,
        rule.name,
        alternatives(game, [], request, 4, 'do with fewer'),
        'needs more values',
      );
    }
  });
}

export function followRoute(game: Game, rule: Rule, request: Request): Found {
  const route = routeOf(game, rule, request);
  if (route.limit && game.lacksValues) throw new Unvalued(route.limit);
  if (route.limit) {
    const estimate = rule.takes?.includes('samples')
      ? `Estimate it with ${option('samples', 1000)}. `
      : rule.needs === 'search'
        ? game.beyondTable
        : '';
    throw new OutOfReach(route.limit, rule.name, estimate + alternatives(game, [], request, 4, 'reach it'));
  }
  if (route.needsTable) tableOf(game);
  const obstacle = rule.obstacle?.(game, request);
  if (obstacle) {
    const isNegative = !game.cost && game.total < 0n && rule.criterion?.floor === 'zero';
    throw new NoSolutionError(
      obstacle,
      rule.title,
      (isNegative ? FOR_NEGATIVE_VALUES : '') +
        alternatives(game, rule.instead ?? [], request, 2, 'apply to this game'),
    );
  }
  return route.solve(request);
}

/** A sentence that names at most `count` rules that have a solution for the game, the preferred ones first. */
function alternatives(game: Game, preferred: readonly string[], request: Request, count: number, verb: string): string {
  const names: string[] = [];
  for (const rule of new Set<Rule>([...preferred.map(ruleNamed), ...RULES])) {
    if (names.length === count) break;
    if (isSeenToApply(game, rule, request)) names.push(rule.name);
  }
  if (names.length === 0) return '';
  return names.length > 1 ? `The rules ${listed(names, 'and')} ${verb}.` : `The rule ${names[0]} does ${verb}.`;
}

/** A game of this size has its table in no time, unless its values are dear. */
const MOST_LOOKED_INTO = 12;

class HeavyWork extends Error {}

/** A refusal must be quick. Heavy work reports its progress, so a rule is passed over as soon as it does that. */
function isSeenToApply(game: Game, rule: Rule, request: Request): boolean {
  const isSmall = game.players.length <= MOST_LOOKED_INTO && !game.refine;
  const onProgress = (): void => {
    if (!isSmall) throw new HeavyWork();
  };
  try {
    // What the rule would demand of coalitions that have no value yet is left open.
    const applies = (): boolean => !routeOf(game, rule).limit && !rule.obstacle?.(game, request);
    return inRun({ onProgress }, () => withDemands(game, applies)[0]);
  } catch (error) {
    if (error instanceof HeavyWork || error instanceof Unvalued) return false;
    throw error;
  }
}
