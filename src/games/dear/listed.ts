// A game of which only some values are at hand. The rules work on those.
import type { Chain, Demand } from '../../base/abilities.ts';
import { BaseGame } from '../../base/game.ts';
import type { Members, Oracle } from '../../base/oracle.ts';
import { Doubts, flipped, type Level, type Linear, valueAt } from '../../engines/doubt/doubts.ts';
import type { Payoffs } from '../../engines/simplex/row.ts';
import { Span } from '../../engines/simplex/span.ts';
import { fraction, toNumber } from '../../exact/fraction.ts';
import type { Vector } from '../../exact/vector.ts';
import { grouped } from '../../text.ts';

/** Without bounds, the neighbours of so many coalitions for each player are looked at. */
const PARENTS_PER_PLAYER = 4;

export function keyOf(members: Members): string {
  return String.fromCharCode(...members);
}

/** Each single player, and all together. */
export function firstCoalitions(size: number): Members[] {
  const everybody = Array.from({ length: size }, (_, player) => player);
  return [...(size > 1 ? everybody.map((player) => [player]) : []), everybody];
}

/** The number of coalitions, less some. */
export function coalitionCount(size: number, less = 0): string {
  return size > 40 ? `about ${(2 ** size).toPrecision(2)}` : grouped(2 ** size - 1 - less);
}

export abstract class ListedGame extends BaseGame {
  readonly kind = 'table';
  /** By `keyOf`. Each single player and all together are always there. */
  protected readonly values = new Map<string, { readonly members: Members; readonly worth: bigint; gain?: bigint }>();
  /** On every coalition's gain, in the user's units. */
  protected readonly bounds: Linear[] = [];

  /** Makes sure of the values of some coalitions. @throws Unvalued if they cannot be had. */
  protected abstract need(coalitions: readonly Members[]): void;

  has(members: Members): boolean {
    return this.values.has(keyOf(members));
  }

  /** All that is known, for a proof. */
  get listed(): { readonly coalitions: readonly Members[]; readonly bounds: readonly Linear[] } {
    return { coalitions: Array.from(this.values.values(), ({ members }) => members), bounds: this.bounds };
  }

  get isComplete(): boolean {
    return this.values.size === 2 ** this.players.length - 1;
  }

  worth(members: Members): bigint {
    if (!this.has(members)) this.need([members]);
    return this.values.get(keyOf(members))?.worth as bigint;
  }

  override gain(members: Members): bigint {
    const entry = this.values.get(keyOf(members));
    if (!entry) return super.gain(members);
    entry.gain ??= super.gain(members);
    return entry.gain;
  }

  override get oracle(): Oracle | undefined {
    return { known: () => this.valued, separate: () => this.valued, isList: true };
  }

  override marginals(): Vector | undefined {
    const { everybody } = this;
    if (everybody.length > 1) this.need(everybody.map((player) => everybody.toSpliced(player, 1)));
    return undefined;
  }

  /** The proper coalitions that have a value. */
  protected get valued(): Members[] {
    return this.listed.coalitions.filter(({ length }) => length < this.players.length);
  }

  /** In the user's units. */
  protected double(amount: bigint, denominator = 1n): number {
    return toNumber(fraction(amount, denominator * this.scale));
  }

  protected linearOf({ x, denominator }: Payoffs): Linear {
    return { constant: 0, prices: Float64Array.from(x, (payoff) => this.double(payoff, denominator)) };
  }

  /** A slack that rises with the gain would need a bound from below. No search finds a gain that is too low, so it is left out. */
  protected levelsOf(demands: readonly Demand[]): Level[] {
    const proper = Span.of(this.players.length, [{ members: this.everybody }]);
    return demands
      .filter(({ slack }) => slack.value < 0n)
      .map(({ slack: { each, once, value }, span = proper }) => ({
        allowance: { ...this.linearOf({ x: each, denominator: -value }), constant: this.double(once, -value) },
        span,
      }));
  }

  protected doubtsOf({ demands }: Chain): Doubts {
    return new Doubts(this.players.length, this.bounds, this.levelsOf(demands));
  }

  /** The known coalitions, from those with the least to spare. */
  protected tightest(doubts: Doubts): Members[] {
    const spare = (members: Members): number => doubts.allowanceOf(members) - this.double(this.gain(members));
    const entries = this.valued.map((members) => ({ members, spare: Math.min(spare(members), Number.MAX_VALUE) }));
    return entries.sort((one, other) => one.spare - other.spare).map(({ members }) => members);
  }

  /**
   * Coalitions without a value, the most doubtful first. They have one player more or less than the tightest, and each is
   * guessed to gain what those do, give or take that player's payoff.
   */
  guesses(chain: Chain, count: number): Members[] {
    const { everybody } = this;
    const doubts = this.doubtsOf(chain);
    const paid = this.linearOf(chain.payoffs ?? { x: this.singles, denominator: 1n });
    const found = new Map<string, { members: Members; sum: number; count: number }>();
    for (const [place, parent] of [everybody, ...this.tightest(doubts)].entries()) {
      if (place > PARENTS_PER_PLAYER * everybody.length && found.size >= count) break;
      const excess = this.double(this.gain(parent)) - valueAt(paid, parent);
      for (const members of everybody.map((player) => flipped(parent, player))) {
        if (members.length === 0 || this.has(members)) continue;
        const guess = found.get(keyOf(members)) ?? { members, sum: 0, count: 0 };
        found.set(keyOf(members), { members, sum: guess.sum + excess, count: guess.count + 1 });
      }
    }
    const ranked = Array.from(found.values(), ({ members, sum, count }) => {
      const doubt = Math.min(
        valueAt(paid, members) + sum / count - doubts.allowanceOf(members),
        doubts.doubtOf(members),
      );
      return { members, doubt: doubt > -Infinity ? doubt : -Number.MAX_VALUE };
    });
    return ranked
      .sort((one, other) => other.doubt - one.doubt)
      .slice(0, count)
      .map(({ members }) => members);
  }
}
