// The exact check of a group game's levels. It makes no pivots, and knows nothing of the lines that the sweep followed.
//
// The argument is that of ../simplex/check.ts. A part's row stands for all coalitions that hold it: the part must be paid
// enough to carry the best packing of others along.

import { ensure } from '../../errors.ts';
import {
  add,
  compare,
  type Fraction,
  fraction,
  over,
  signOfSum,
  subtract,
  sumOf,
  sumOfMany,
} from '../../exact/fraction.ts';
import { sum } from '../../exact/vector.ts';
import { checkForced } from '../simplex/check.ts';
import { weightedSum } from '../simplex/row.ts';
import { Span } from '../simplex/span.ts';
import { type Ally, gainAt, type Packer, type Packing, type Part } from './allies.ts';
import { AllyComponents, ComponentStore } from './components.ts';
import type { PartLevels, PartRound } from './levels.ts';

/** At one level: the sign of what a part has to spare. If `atLeast` is set, 0 may stand for 1. */
type Spare = (part: Ally, atLeast?: boolean) => number;

/** Whether a packing is worked out, or only bounded. */
type How = 'best' | 'atMost';

export function alliesOf(parts: readonly Part[], x: readonly Fraction[]): Ally[] {
  return parts.map((part) => ({ ...part, paid: sumOf(part.members.map((player) => x[player])) }));
}

/** The first round is a fractional packing that is tight on a cover, so both are best. */
export function checkCover(parts: readonly Part[], { x, rounds: [first] }: PartLevels): void {
  const spares = alliesOf(parts, x).map(({ paid, weight }) => compare(paid, fraction(weight)));
  ensure(!spares.includes(-1), 'a part is not covered');
  ensure(
    first.parts.every((part) => spares[part] === 0),
    'a part that was fixed is not tight',
  );
  checkBalanced(parts, x.length, first);
}

export function checkPartNucleolus(parts: readonly Part[], total: bigint, found: PartLevels): Fraction[] {
  ensure(compare(sumOfMany(found.x), fraction(total)) === 0, 'the payoffs do not add up');
  const excessAt = (level: Fraction): Fraction => subtract(level, fraction(1n));
  const { levels, freedom } = checkParts(
    parts,
    found,
    (level) => (part) => compare(part.paid, add(excessAt(level), fraction(part.weight))),
  );
  ensure(freedom === 0 && compare(levels[0], fraction(1n)) >= 0, 'the rounds do not give a nucleolus in the core');
  return levels.map(excessAt);
}

/** Gives the distinct levels, and whether the rounds leave a set. */
export function checkPartNucleon(
  parts: readonly Part[],
  found: PartLevels,
  packer: Packer,
): { levels: Fraction[]; isSet: boolean } {
  const allies = alliesOf(parts, found.x);
  const carried = new Carried(allies, found, packer);
  const spareAt = (level: Fraction): Spare => {
    const gainBeside = carried.gainsAt(level);
    const by = (how: How, part: Ally): number => -signOfSum([gainAt(part, level), gainBeside(part.members, how)]);
    return (part, atLeast) => (atLeast && carried.isDear(part) && by('atMost', part) >= 0 ? 0 : by('best', part));
  };
  ensure(compare(found.rounds[0].level, fraction(1n)) === 0, 'the first level is not that of a least cover');
  const { levels, open, freedom } = checkParts(parts, found, spareAt);
  // A level that rests only on players who get nothing is one of no coalition with a value.
  const real = found.rounds.filter((round) => round.parts.some((part) => allies[part].paid.numerator > 0n));
  ensure(
    new Set(real.map(({ level }) => `${level.numerator}/${level.denominator}`)).size === levels.length,
    'a level has no coalition',
  );
  // What stays free must not change the payoff of any coalition with a value.
  const valuable = parts.filter(({ weight }) => weight > 0n);
  ensure(
    open.every(
      (part) =>
        part < found.x.length &&
        found.x[part].numerator >= 0n &&
        valuable.every(({ members }) => members.length > 1 && members.includes(part)),
    ),
    'the rounds leave a part free',
  );
  return { levels, isSet: freedom > 0 };
}

function checkBalanced(parts: readonly Part[], size: number, round: PartRound): void {
  const { members, factors = [] } = weightedSum(
    round.parts.map((part) => parts[part]),
    round.weights,
  );
  const isEven = members.length === size && factors.every((factor) => factor === factors[0]);
  ensure(isEven && round.weights.every((weight) => weight > 0n), 'the first round does not cover all players alike');
}

/** Each part must meet the level at which it is fixed. That implies the earlier ones. `open` are those that never are. */
function checkParts(
  parts: readonly Part[],
  { x, rounds }: PartLevels,
  spareAt: (level: Fraction) => Spare,
): { levels: Fraction[]; open: number[]; freedom: number } {
  const allies = alliesOf(parts, x);
  const partsWith: number[][] = x.map(() => []);
  for (const [part, { members }] of parts.entries()) for (const player of members) partsWith[player].push(part);
  const [span, open] = [new Span(x.length), new Set(parts.keys())];
  const levels: Fraction[] = [];
  let spare: Spare = () => 0;
  checkBalanced(parts, x.length, rounds[0]);
  for (const round of rounds) {
    const rise = levels.length > 0 ? compare(round.level, levels[levels.length - 1]) : 1;
    ensure(rise >= 0, 'a level is below the last');
    if (rise > 0) spare = spareAt(levels[levels.push(round.level) - 1]);
    const sums = round.parts.map((part) => parts[part]);
    const isTight = (k: number): boolean => spare(allies[round.parts[k]]) === 0;
    if (round !== rounds[0]) checkForced(span, sums, round.weights, isTight);
    else ensure([...sums.keys()].every(isTight), 'a part that was fixed is not tight');
    const touched = span.fix(sums).flatMap(({ edge }) => [...edge.keys()].flatMap((player) => partsWith[player]));
    for (const part of round.parts) open.delete(part);
    for (const part of new Set(touched)) {
      if (!open.has(part) || !span.contains(parts[part])) continue;
      open.delete(part);
      ensure(spare(allies[part], true) >= 0, 'a part falls short of its level');
    }
  }
  return { levels, open: [...open], freedom: span.freedom };
}

/** The packings that a part has to carry along, from the final payoffs. Only allies that are paid the same share a packing with the search. */
export class Carried {
  /** Those that have a gain at the last level, in the order in which they get it. */
  private readonly allies: Ally[];
  private awake = 0;
  private components: AllyComponents;
  private readonly store: ComponentStore;
  private steadyWeight = 0n;
  private others: AllyComponents['all'] = [];

  constructor(allies: readonly Ally[], { rounds, store }: PartLevels, packer: Packer) {
    const last = rounds[rounds.length - 1].level;
    this.allies = allies
      .filter((ally) => gainAt(ally, last).numerator > 0n)
      .sort((one, other) => compare(over(one.paid, one.weight), over(other.paid, other.weight)));
    this.store = store?.packer === packer ? store : new ComponentStore(packer);
    this.components = new AllyComponents([], this.store);
  }

  /** The function from some players to the most gain of a packing that avoids them, or to a bound on that. */
  gainsAt(level: Fraction): (members: readonly number[], how: How) => Fraction {
    this.wake(level);
    const { steadyWeight, others, components } = this;
    const steady = gainAt({ weight: steadyWeight, paid: fraction(steadyWeight) }, level);
    const all = sumOfMany([steady, ...others.map((component) => gainAt(component.best(level, []), level))]);
    return (members, how) =>
      [...components.meeting(members)].reduce((gain, [component, avoided]) => {
        const [whole, rest] = [component.best(level, []), component[how](level, avoided)];
        return add(gain, gainAt({ weight: rest.weight - whole.weight, paid: subtract(rest.paid, whole.paid) }, level));
      }, all);
  }

  /** At the level that was last asked for. */
  isDear({ members }: Part): boolean {
    return this.components.isDear(members);
  }

  /** The best packing that avoids some players, by component. */
  packingsAt(level: Fraction, members: readonly number[]): Packing[] {
    this.wake(level);
    const met = this.components.meeting(members);
    return this.components.all.map((component) => component.best(level, met.get(component) ?? []));
  }

  private wake(level: Fraction): void {
    const { allies } = this;
    const hasGain = (k: number): boolean => gainAt(allies[k], level).numerator > 0n;
    const before = this.awake;
    while (this.awake < allies.length && hasGain(this.awake)) this.awake++;
    while (this.awake > 0 && !hasGain(this.awake - 1)) this.awake--;
    if (this.awake === before) return;
    this.components = new AllyComponents(allies.slice(0, this.awake), this.store);
    const { all } = this.components;
    this.steadyWeight = sum(
      all.filter(({ isSteady }) => isSteady).map((component) => component.best(level, []).weight),
    );
    this.others = all.filter(({ isSteady }) => !isSteady);
  }
}
