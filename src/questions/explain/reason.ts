// Why a rule gives a player no more and no less, before anything has a name. Amounts are gains (in a cost game,
// savings), in the game's whole units.
import type { Fraction } from '../../exact/fraction.ts';

/** A coalition. */
export interface Group {
  /** Those who matter most to the argument come first. */
  readonly members: readonly number[];
  readonly value: bigint;
  readonly payoff: Fraction;
}

/**
 * What stands in the way of a change. In any split with that change, one of the groups gets less, or a coalition at an
 * earlier level does, or somebody falls through the floor.
 */
export interface Obstacle {
  /** All are exactly at the level. */
  readonly groups: readonly Group[];
  /** The players at their floor who would otherwise give way. */
  readonly floors: readonly number[];
  /** Whether the loss may also fall on a coalition at this level that is not among the groups. */
  readonly isPartial?: boolean;
}

/** A payoff that a level leaves no freedom. */
export interface Settled {
  readonly kind: 'settled';
  /** The index of the first level that does so. */
  readonly level: number;
  readonly more: Obstacle;
  readonly less: Obstacle;
}

/** A payoff that no level settles, with its extremes among the rule's solutions. */
export interface Open {
  readonly kind: 'open';
  readonly least: Fraction;
  readonly most: Fraction;
}

export interface Joining extends Group {
  /** What the player adds to the group's value. */
  readonly added: bigint;
}

/** The Shapley value is an average of what the player adds. */
export interface Averaged {
  readonly kind: 'averaged';
  readonly least: Joining;
  readonly most: Joining;
  readonly last: Joining;
}

export type Reason = Settled | Open | Averaged;

/** One run of a rule, with what is needed to explain any player. */
export interface Account {
  /** By player. */
  readonly gains: readonly Fraction[];
  readonly total: bigint;
  /** Ratios, or amounts in whole units. */
  readonly levels: readonly Fraction[];
  /** Whether the rule has more than one solution. */
  readonly isSet: boolean;
  /** Of a graph, by player: the arc of the best matching that leaves it. */
  readonly mate?: Int32Array;
  reasonFor(player: number): Reason;
}
