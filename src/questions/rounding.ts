// Amounts to be paid: each payoff rounded down or up, so that they add up and, if that can be, no coalition gains by
// leaving. docs/deals.md has the method.

import type { BaseGame } from '../base/game.ts';
import type { Members } from '../base/oracle.ts';
import { candidates } from '../base/search.ts';
import { tableLimitOf } from '../base/values.ts';
import { type Cardinality, firstSet } from '../engines/cardinality.ts';
import { sumAt } from '../engines/simplex/row.ts';
import { fraction, subtract, sumOfMany, times } from '../exact/fraction.ts';
import { abs, floorDivide } from '../exact/integer.ts';
import { Rational } from '../exact/rational.ts';
import { roundDown, roundToUnits } from '../exact/round.ts';
import { risingOrder, sum, type Vector } from '../exact/vector.ts';
import { ListedGame } from '../games/dear/listed.ts';
import { endsOf } from '../matching/graph.ts';
import type { CoalitionAmount } from './result.ts';

/** The search is cut short after so many steps, or so many roundings that some coalition objects to. */
const MOST = { steps: 5_000_000, tries: 100 };
/** Of the coalitions that object to one rounding, so many of the worst become constraints. */
const CUTS_PER_TRY = 50;
/** Testing a rounding costs about so many steps for each player. */
const STEPS_PER_PLAYER = 10;

export interface Rounding {
  /** By player. */
  readonly amounts: readonly Rational[];
  readonly total: Rational;
  /** Or that of a part. */
  readonly isTotalRounded: boolean;
  /** Whether no coalition gains more by leaving than the rounding of the total. Null if some have no value. */
  readonly holds: boolean | null;
  /** If it does not hold: a coalition with what it would gain by leaving, and whether every other rounding fails too. */
  readonly short?: CoalitionAmount & { readonly isUnavoidable: boolean };
}

/** A coalition with a gain that it can have on its own. */
interface Claim {
  readonly members: Members;
  readonly gain: bigint;
}

const roundings = new WeakMap<readonly Rational[], Map<number, Rounding>>();

/**
 * Rounds payoffs, which are by player and as the user sees them. The same list always gets the same rounding. Each of
 * the `parts` keeps its own total.
 */
export function roundSplit(
  game: BaseGame,
  payoffs: readonly Rational[],
  places: number,
  parts: readonly Members[] = [game.everybody],
): Rounding {
  const known = roundings.get(payoffs) ?? new Map<number, Rounding>();
  const rounding = known.get(places) ?? new Rounder(game, payoffs, places, parts).search();
  roundings.set(payoffs, known.set(places, rounding));
  return rounding;
}

/** Its gains are whole: they are in the game's units, times the `unit` of 10^places. */
class Rounder {
  private readonly unit: bigint;
  /** By player: the payoff rounded down, in the last decimal. */
  private readonly floors: Vector;
  /** The players whose payoffs need rounding, by falling remainder. */
  private readonly order: readonly number[];
  private readonly isOpen: Uint8Array;
  /** By player: the gain at the floor. Rounding up adds `step` to it, which is negative in a cost game. */
  private readonly base: Vector;
  private readonly step: bigint;
  /** By how much a coalition may be short. */
  private readonly allowance: bigint;
  private readonly isTotalRounded: boolean = false;
  private readonly totals: Cardinality[] = [];

  constructor(
    private readonly game: BaseGame,
    payoffs: readonly Rational[],
    places: number,
    parts: readonly Members[],
  ) {
    const { scale, cost } = game;
    this.unit = 10n ** BigInt(places);
    ({ floors: this.floors, order: this.order } = roundDown(payoffs, places));
    this.isOpen = new Uint8Array(payoffs.length);
    for (const player of this.order) this.isOpen[player] = 1;
    this.step = cost ? -scale : scale;
    this.base = this.floors.map((floor, player) => floor * this.step + (cost ? game.alone[player] * this.unit : 0n));
    this.allowance = game.tolerance * this.unit;
    for (const members of parts) {
      const exact = sumOfMany(members.map((player) => payoffs[player]));
      const total = roundToUnits(exact, places);
      const off = times(subtract(fraction(total), times(exact, this.unit)), scale);
      this.allowance += abs(off.numerator) / off.denominator;
      this.isTotalRounded ||= off.numerator !== 0n;
      const count = Number(total - sumAt({ members }, this.floors));
      this.totals.push({ items: this.openAmong(members), least: count, most: count });
    }
  }

  /** It starts from the largest remainders. Each coalition that objects adds a constraint on how many of its members go up. */
  search(): Rounding {
    const { game, order } = this;
    const size = game.players.length;
    const fuel = { steps: MOST.steps };
    const first = firstSet(size, order, this.totals, fuel) as Uint8Array;
    const isTested = game instanceof ListedGame ? game.isComplete : game.oracle !== undefined || !tableLimitOf(game);
    let objections = this.objectionsTo(first);
    if (objections.length === 0) return { ...this.amountsAt(first), holds: isTested || null };

    const [{ members }] = objections;
    const lack = game.gain(members) * this.unit - sumAt({ members }, this.gainsAt(first));
    const short = { coalition: game.namesOf(members), value: game.unscaled(fraction(lack, this.unit)) };
    const constraints = [...this.totals, ...this.knownConstraints(first)];
    for (let tries = 0; fuel.steps >= 0; tries++) {
      constraints.push(...objections.map((claim) => this.atLeast(claim)));
      const ups = firstSet(size, order, constraints, fuel);
      if (!ups) break;
      objections = this.objectionsTo(ups);
      if (objections.length === 0) return { ...this.amountsAt(ups), holds: isTested || null };
      fuel.steps = tries < MOST.tries ? fuel.steps - STEPS_PER_PLAYER * size : -1;
    }
    return { ...this.amountsAt(first), holds: false, short: { ...short, isUnavoidable: fuel.steps >= 0 } };
  }

  private amountsAt(ups: Uint8Array): Omit<Rounding, 'holds'> {
    const units = this.floors.map((floor, player) => floor + BigInt(ups[player]));
    const amountOf = (count: bigint): Rational => Rational.reduce(fraction(count, this.unit));
    return { amounts: units.map(amountOf), total: amountOf(sum(units)), isTotalRounded: this.isTotalRounded };
  }

  private gainsAt(ups: Uint8Array): Vector {
    return this.base.map((gain, player) => (ups[player] ? gain + this.step : gain));
  }

  /** Some coalitions that are short by more than the allowance, the worst first. No dear value is asked for. */
  private objectionsTo(ups: Uint8Array): Claim[] {
    const { game, unit, allowance } = this;
    const each = this.gainsAt(ups);
    const slackOf = (claim: Claim): bigint => sumAt(claim, each) + allowance - claim.gain * unit;
    const found: Claim[] = [];
    for (const claim of knownClaims(game)) if (slackOf(claim) < 0n) found.push(claim);
    if (found.length === 0 && !(game instanceof ListedGame) && (game.oracle || !tableLimitOf(game))) {
      for (const members of candidates(game, { slack: { each, once: allowance, value: -unit } })) {
        const claim = { members, gain: game.gain(members) };
        if (slackOf(claim) < 0n) found.push(claim);
      }
    }
    return risingOrder(found.map(slackOf))
      .slice(0, CUTS_PER_TRY)
      .map((k) => found[k]);
  }

  /**
   * Those of the known claims. Besides, a pair or group that forms can get no more than its own gain, or all others would
   * be short. That follows from the rest, but with it a two-sided market needs no backtracking.
   */
  private *knownConstraints(ups: Uint8Array): Iterable<Cardinality> {
    const { game, unit } = this;
    for (const claim of knownClaims(game)) {
      const constraint = this.atLeast(claim);
      if (constraint.least > 0 || constraint.most < constraint.items.length) yield constraint;
    }
    const spare = sum(this.gainsAt(ups)) - game.total * unit + this.allowance;
    for (const { members, gain } of formedGroups(game)) yield this.bounded(members, gain * unit + spare, -1n);
  }

  private atLeast({ members, gain }: Claim): Cardinality {
    return this.bounded(members, gain * this.unit - this.allowance, 1n);
  }

  /** The constraint sign · (the members' gain − bound) ≥ 0. */
  private bounded(members: Members, bound: bigint, sign: bigint): Cardinality {
    const items = this.openAmong(members);
    const steps = Number(floorDivide(sign * (sumAt({ members }, this.base) - bound), this.game.scale));
    const spare = Math.max(Math.min(steps, items.length), -items.length - 1);
    return sign * this.step > 0n ? { items, least: -spare, most: items.length } : { items, least: 0, most: spare };
  }

  private openAmong(members: Members): number[] {
    return members.filter((player) => this.isOpen[player]);
  }
}

/** The claims that are at hand without a search: the listed coalitions, or a network's pairs or groups. */
function* knownClaims(game: BaseGame): Iterable<Claim> {
  if (game instanceof ListedGame) {
    for (const members of game.listed.coalitions) yield { members, gain: game.gain(members) };
    return;
  }
  const { network } = game.details();
  if (!network) return;
  for (const [k, gain] of network.weights.entries())
    yield { members: 'graph' in network ? endsOf(network.graph, k) : network.members[k], gain };
}

function formedGroups(game: BaseGame): Claim[] {
  const { network } = game.details();
  if (!network) return [];
  const { weights } = network;
  if ('chosen' in network) return network.chosen.map((g) => ({ members: network.members[g], gain: weights[g] }));
  const edges = [...network.mate].filter((arc) => arc >= 0 && arc % 2 === 0).map((arc) => arc >> 1);
  return edges.map((e) => ({ members: endsOf(network.graph, e), gain: weights[e] }));
}
