import type { Criterion } from '../base/abilities.ts';
import { BaseGame, type GameParts } from '../base/game.ts';
import { type Oracle, oracleOfCandidates } from '../base/oracle.ts';
import { greatest, least, type Vector } from '../exact/vector.ts';
import { nucleolus } from '../rules/nucleolus.ts';
import type { Affine } from '../table/affine.ts';
import { Table } from '../table/table.ts';

/** Up to this size a split is judged through the table, which can rank more coalitions than the worst. */
const MOST_FOR_RANKING = 16;

/**
 * Claims and airports: convex games in which each player has one amount, and a coalition's worth follows from its
 * members' amounts, pooled. They may have a million players, so nothing here takes more than a few passes over those.
 */
export abstract class PoolingGame extends BaseGame {
  readonly kind = 'table';
  override readonly isConvex = true;
  /** By player. None is negative. */
  readonly amounts: Vector;

  constructor(parts: GameParts, amounts: Vector) {
    super(parts);
    this.amounts = amounts;
  }

  /** The order of pooling must not matter, and 0 must change nothing. */
  protected pool(one: bigint, other: bigint): bigint {
    return one + other;
  }

  /** It is 0 at 0. */
  protected abstract worthOf(pooled: bigint): bigint;

  /** Proper coalitions, among them one on which the slack is least. `slack.value` is not positive. */
  protected abstract candidates(slack: Affine): number[][];

  /** The core is not empty, so no floor matters. */
  override simplest(criterion: Criterion): Criterion {
    return criterion.tax === 'additive' ? nucleolus.criterion : criterion;
  }

  override get oracle(): Oracle | undefined {
    if (this.players.length <= MOST_FOR_RANKING) return undefined;
    return oracleOfCandidates(this, (slack) => this.candidates(slack));
  }

  worth(members: readonly number[]): bigint {
    return this.worthOf(members.reduce((pooled, player) => this.pool(pooled, this.amounts[player]), 0n));
  }

  override listWorths(): Table {
    const { amounts } = this;
    const lowSize = amounts.length >> 1;
    const [low, high] = [amounts.slice(0, lowSize), amounts.slice(lowSize)].map((half) =>
      half.reduce((pools, amount) => pools.concat(pools.map((pooled) => this.pool(pooled, amount))), [0n]),
    );
    return Table.of(amounts.length, this.scale, (coalition) =>
      this.worthOf(this.pool(low[coalition & (low.length - 1)], high[coalition >> lowSize])),
    );
  }

  override marginals(): Vector {
    const [before, after] = [this.everybody, this.everybody.reverse()].map((order) => this.running(order));
    const all = this.worthOf(before[this.players.length]);
    return this.players.map((_, player, { length }) =>
      this.asGain(player, all - this.worthOf(this.pool(before[player], after[length - 1 - player]))),
    );
  }

  override joiner(): (order: Int32Array) => Vector {
    return (order) => {
      const worths = this.running(order).map((pooled) => this.worthOf(pooled));
      const added = new Array<bigint>(order.length);
      order.forEach((player, place) => {
        added[player] = this.asGain(player, worths[place + 1] - worths[place]);
      });
      return added;
    };
  }

  /** By k: the pool of the first k players of an order. */
  private running(order: Iterable<number>): bigint[] {
    const pools = [0n];
    for (const player of order) pools.push(this.pool(pools[pools.length - 1], this.amounts[player]));
    return pools;
  }

  /** What a player adds to the gain when it adds this much to the worth. */
  private asGain(player: number, added: bigint): bigint {
    return this.cost ? this.alone[player] - added : added;
  }
}

/** Of two players or more: the proper coalition with the least sum of terms. */
export function cheapestProper(terms: Vector): number[] {
  const members = [...terms.keys()].filter((player) => terms[player] < 0n);
  if (members.length === terms.length) return members.toSpliced(terms.indexOf(greatest(terms)), 1);
  return members.length > 0 ? members : [terms.indexOf(least(terms))];
}
