// The *parts* of a group game, and the *allies*: those whose payoff is known. docs/groups.md has the method.
import { type Fraction, fraction } from '../../exact/fraction.ts';
import type { Groups } from '../packing/groups.ts';
import type { BoundWithout } from '../packing/prices.ts';

/** A group or a single player. Every coalition splits into parts whose weights add up to its value. */
export interface Part {
  readonly members: readonly number[];
  readonly weight: bigint;
}

/** Part u is player u alone. All players together are no part: they are never a coalition that could leave. */
export function partsOf({ size, members, weights }: Groups): Part[] {
  const parts: Part[] = Array.from({ length: size }, (_, player) => ({ members: [player], weight: 0n }));
  members.forEach((group, g) => {
    if (group.length < size)
      parts[group.length === 1 ? group[0] : parts.length] = { members: group, weight: weights[g] };
  });
  return parts;
}

export interface Packer {
  /** The indices of a best packing. */
  best(groups: Omit<Groups, 'size'>): readonly number[];
  /** A bound that is at its best for the players `aim`, if these groups are many enough to be worth one. */
  bound?(groups: Omit<Groups, 'size'>, aim: readonly number[]): BoundWithout | undefined;
}

/** A part with what it is paid. At level β it has the gain β·weight − paid. */
export interface Ally extends Part {
  readonly paid: Fraction;
}

/** The sums over some allies. They are a line in the level. */
export type Sums = Omit<Ally, 'members'>;

/** Disjoint allies. */
export interface Packing extends Sums {
  readonly allies: readonly Ally[];
}

export function gainAt({ weight, paid }: Sums, level: Fraction): Fraction {
  return fraction(
    level.numerator * weight * paid.denominator - paid.numerator * level.denominator,
    level.denominator * paid.denominator,
  );
}

export function avoids({ members }: Part, players: readonly number[]): boolean {
  return !members.some((player) => players.includes(player));
}

export function groupsOf(parts: readonly Part[]): Omit<Groups, 'size'> {
  return { members: parts.map(({ members }) => members), weights: parts.map(({ weight }) => weight) };
}
