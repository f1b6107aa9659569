// What all sentences about one player need: names and amounts in words, as the user stated the game.

import { type Fraction, fraction, sumOfMany } from '../exact/fraction.ts';
import { abs } from '../exact/integer.ts';
import { Rational } from '../exact/rational.ts';
import { counted, grouped, listed } from '../text.ts';
import { type AmountStyle, inWords, isWholeAt, placesToShow, roughly, shareInWords, standardError } from './words.ts';

/** A coalition in a split. Its amounts are gains, in the game's whole units. */
export interface Group {
  /** Those who matter most to the argument come first. */
  readonly members: readonly number[];
  readonly value: bigint;
  /** Only where it is known without adding up its members' gains, which for a crowd takes long. */
  readonly payoff?: Fraction;
  /** The few players, in it or left out of it, on whom the argument turns. A large coalition is named by them. */
  readonly marks?: readonly number[];
}

/** How a coalition fares. In a cost game, `value` is its cost on its own and `payoff` is what its members pay. */
export interface Standing {
  /** In the order of the game's players. */
  readonly coalition: readonly string[];
  readonly value: Rational;
  readonly payoff: Rational;
}

/** A coalition without the player, and how much its value or cost grows if the player joins. */
export interface Contribution extends Standing {
  readonly added: Rational;
}

/** The fields of an explanation that depend on the rule and on the kind of game. */
export interface Facts {
  /** Only in a matching game: the player's pair in the best matching, or null if the player is unmatched. */
  readonly pair?: Standing | null;
  /** The first of the solution's levels that leaves the payoff no freedom, or null if none does. */
  readonly level: Rational | null;
  /** Only if the payoff differs between the rule's solutions: its extremes. */
  readonly range?: { readonly least: Rational; readonly most: Rational };
  /**
   * Coalitions at `level`. A split with a higher payoff is worse for one of them, or for a coalition at a lower level,
   * or it breaks the rule's floor.
   */
  readonly ifHigher: readonly Standing[];
  /** The same for a lower payoff. */
  readonly ifLower: readonly Standing[];
  /** False if those two lists leave out coalitions at `level` that may be hurt instead, as some large graphs force. */
  readonly complete: boolean;
  /** Only for the Shapley value. `last` is for the coalition of all the others. */
  readonly contributions?: Readonly<Record<'least' | 'most' | 'last', Contribution>>;
}

/** A part of an explanation. Names stay as they are: whoever shows it makes them safe. */
export interface Told {
  readonly sentences: readonly string[];
  readonly facts?: Partial<Facts>;
}

/** What the narrator needs of a game. */
interface Subject {
  readonly players: readonly string[];
  readonly cost: boolean;
  readonly scale: bigint;
  stated(members: readonly number[], gain: Fraction | bigint): Rational;
  unscaled(amount: Fraction): Rational;
}

/** Players who can be named as one, as in "the players of the best matching without Bo". */
export interface Active {
  readonly name: string;
  has(player: number): boolean;
}

/** A sentence names no more players than this for one coalition. */
export const MOST_NAMED = 6;
const MOST_MARKS = 4;

export class Narrator {
  readonly name: string;
  readonly isCost: boolean;

  constructor(
    private readonly game: Subject,
    /** The split, by player. */
    readonly gains: readonly Fraction[],
    readonly player: number,
    private readonly style: AmountStyle,
    private readonly active: Active | undefined,
  ) {
    this.name = game.players[player];
    this.isCost = game.cost;
  }

  standing({ members, value, payoff = this.gainOf(members) }: Group): Standing {
    const { game } = this;
    const coalition = members.toSorted((a, b) => a - b).map((player) => game.players[player]);
    return { coalition, value: game.stated(members, value), payoff: game.stated(members, payoff) };
  }

  /** Two gains of the player, or things that stand for them, with the lower payoff first. A greater gain is a smaller payment. */
  byPayoff<T>(lowerGain: T, higherGain: T): [T, T] {
    return this.isCost ? [higherGain, lowerGain] : [lowerGain, higherGain];
  }

  /** The size of a gain, or of a difference between two. */
  magnitude(gain: Fraction | bigint): string {
    const { numerator, denominator } = typeof gain === 'bigint' ? fraction(gain) : gain;
    return this.number(this.game.unscaled(fraction(abs(numerator), denominator)));
  }

  number(amount: Rational): string {
    return inWords(amount, this.style);
  }

  /** A number that is not in the game's unit, such as a key. */
  quantity(amount: Rational): string {
    return inWords(amount, { exact: this.style.exact });
  }

  /** Levels of large games crowd around 100%, so it is the distance from there that sets the number of decimals. */
  percent(ratio: Rational): string {
    const percent = ratio.multiply(100n);
    if (this.style.exact) return percent.denominator === 1n ? `${percent}%` : String(ratio);
    const places = placesToShow([percent.subtract(100n)], 1);
    return `${isWholeAt(percent, places) ? '' : 'about '}${percent.toFixed(places)}%`;
  }

  /** `in 10 of the 24 orders`. Past a million, a share is easier to grasp. */
  often(count: bigint, all: bigint, noun: string): string {
    if (all <= 1_000_000n) return `in ${grouped(count)} of the ${grouped(all)} ${noun}`;
    return `in ${shareInWords(Rational.reduce(fraction(count, all)), 'about')} of the ${noun}`;
  }

  /** What some players get, or pay, when this is their gain. */
  amount(members: readonly number[], gain: Fraction | bigint): string {
    return this.number(this.game.stated(members, gain));
  }

  /** What some players get, or pay, in the split. */
  payoff(members: readonly number[] = [this.player]): string {
    const { paid } = this.style;
    if (!paid) return this.amount(members, this.gainOf(members));
    return this.number(Rational.reduce(sumOfMany(members.map((player) => paid[player]))));
  }

  /** The player's amount in the split that the rule has started from, where this was its gain. */
  before(gain: Fraction): Rational {
    return this.style.before?.[this.player] ?? this.game.stated([this.player], gain);
  }

  /** How far the player's payoff is from an amount, and which way. Beside a table it is the difference of what is shown. */
  changeFrom(amount: Rational): { size: string; sign: -1 | 0 | 1 } {
    const [{ game, gains, player }, { paid, round }] = [this, this.style];
    const change = paid
      ? paid[player].subtract(amount.toFixed(round))
      : game.stated([player], gains[player]).subtract(amount);
    const sign = change.compare(0n);
    return { size: this.number(change.multiply(sign)), sign };
  }

  /** Of a sample with this variance, in whole units. */
  error(variance: Fraction): string {
    const [error, { spell }] = [standardError(this.game, variance), this.style];
    return spell && Number.isFinite(error) ? spell(Rational.from(roughly(error))) : roughly(error);
  }

  /** `Ann, Bo and Cy`, or `Ann, Bo and 412 others`. */
  list(members: readonly number[]): string {
    return listed(this.shortened(members), 'and');
  }

  /** `Ann + Bo (worth 5, gets 4)`. */
  group({ members, value, marks }: Group): string {
    const [own, share] = [this.amount(members, value), this.payoff(members)];
    const amounts = this.isCost ? `costs ${own} on its own, pays ${share}` : `worth ${own}, gets ${share}`;
    const name = this.exactName(members);
    if (name || !marks) return `${name ?? this.coalition(members)} (${amounts})`;
    const few = [...new Set([this.player, ...marks])].slice(0, MOST_MARKS);
    const [inside, outside] = [true, false].map((isIn) => few.filter((player) => members.includes(player) === isIn));
    return `a coalition ${this.changes(inside, outside)} (${counted(members.length, 'player')}, ${amounts})`;
  }

  /** Large coalitions that are named side by side begin with the players who set them apart. */
  groups(groups: readonly Group[]): string[] {
    const company = new Uint32Array(this.game.players.length);
    for (const { members } of groups) for (const player of members) company[player] += members.length;
    const rank = (player: number): number => (player === this.player ? 0 : company[player]);
    return groups.map((group) =>
      this.group({ ...group, members: group.members.toSorted((a, b) => rank(a) - rank(b)) }),
    );
  }

  coalition(members: readonly number[]): string {
    return this.exactName(members) ?? this.shortened(members).join(' + ');
  }

  private gainOf(members: readonly number[]): Fraction {
    return sumOfMany(members.map((player) => this.gains[player]));
  }

  /** A short name that leaves no doubt about the members, if there is one. */
  private exactName(members: readonly number[]): string | undefined {
    const isNearlyAll = members.length > 3 && members.length === this.game.players.length - 1;
    if (members.length <= MOST_NAMED && !isNearlyAll) return this.shortened(members).join(' + ');
    const inside = new Set(members);
    const outside = [...this.game.players.keys()].filter((player) => !inside.has(player));
    if (outside.length <= MOST_NAMED / 2) return `the coalition of all but ${this.list(outside)}`;

    const isActive = (player: number): boolean => this.active?.has(player) ?? false;
    const [gone, added] = [outside.filter(isActive), members.filter((player) => !isActive(player))];
    if (!this.active || gone.length + added.length > MOST_NAMED) return undefined;
    return `${this.active.name} ${added.length > 0 ? 'together ' : ''}${this.changes(added, gone)}`.trim();
  }

  /** `with Ann but without Bo`. */
  private changes(added: readonly number[], gone: readonly number[]): string {
    const parts = [added.length > 0 && `with ${this.list(added)}`, gone.length > 0 && `without ${this.list(gone)}`];
    return parts.filter(Boolean).join(' but ');
  }

  private shortened(members: readonly number[]): string[] {
    const nameOf = (player: number): string => this.game.players[player];
    if (members.length <= MOST_NAMED) return members.toSorted((a, b) => a - b).map(nameOf);
    return [...members.slice(0, 2).map(nameOf), counted(members.length - 2, 'other')];
  }
}
