import { BaseGame, type GameParts } from '../base/game.ts';
import type { Vector } from '../exact/vector.ts';
import { Table } from '../table/table.ts';

/** A game in which each player has one amount, and a coalition's worth follows from its members' amounts, pooled. */
export abstract class PoolingGame extends BaseGame {
  readonly kind = 'table';
  /** @internal By player. None is negative. */
  readonly amounts: Vector;

  /** @internal */
  constructor(parts: GameParts, amounts: Vector) {
    super(parts);
    this.amounts = amounts;
  }

  /** @internal The order of pooling must not matter, and 0 must change nothing. */
  protected pool(one: bigint, other: bigint): bigint {
    return one + other;
  }

  /** @internal It is 0 at 0. */
  protected abstract worthOf(pooled: bigint): bigint;

  /** @internal */
  worth(members: readonly number[]): bigint {
    return this.worthOf(members.reduce((pooled, player) => this.pool(pooled, this.amounts[player]), 0n));
  }

  /** @internal */
  protected override listWorths(): Table {
    const { amounts } = this;
    const lowSize = amounts.length >> 1;
    const [low, high] = [amounts.slice(0, lowSize), amounts.slice(lowSize)].map((half) =>
      half.reduce((pools, amount) => pools.concat(pools.map((pooled) => this.pool(pooled, amount))), [0n]),
    );
    return Table.of(amounts.length, this.scale, (coalition) =>
      this.worthOf(this.pool(low[coalition & (low.length - 1)], high[coalition >> lowSize])),
    );
  }

  /** @internal */
  protected override findMarginals(): Vector {
    const [before, after] = [this.everybody, this.everybody.reverse()].map((order) => this.running(order));
    const all = this.worthOf(before[this.players.length]);
    return this.players.map((_, player, { length }) =>
      this.asGain(player, all - this.worthOf(this.pool(before[player], after[length - 1 - player]))),
    );
  }

  /** @internal */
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

  /** @internal By k: the pool of the first k players of an order. */
  private running(order: Iterable<number>): bigint[] {
    const pools = [0n];
    for (const player of order) pools.push(this.pool(pools[pools.length - 1], this.amounts[player]));
    return pools;
  }

  /** @internal What a player adds to the gain when it adds this much to the worth. */
  private asGain(player: number, added: bigint): bigint {
    return this.cost ? this.alone[player] - added : added;
  }
}
