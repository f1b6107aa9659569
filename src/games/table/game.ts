import { BaseGame, type Family, type GameParts } from '../../base/game.ts';
import { LIMITS } from '../../limits.ts';
import { coalitionOf } from '../../table/coalition.ts';
import type { Table } from '../../table/table.ts';
import { counted } from '../../text.ts';

/** A game with one value for each coalition. Made by `tableGame` or `readGame`. */
export class TableGame extends BaseGame {
  readonly kind = 'table';
  readonly family: Family = 'table';

  constructor(
    parts: GameParts,
    /** The values or the costs, as they were given. */
    protected readonly worths: Table,
  ) {
    super({ ...parts, scale: worths.scale });
  }

  worth(members: readonly number[]): bigint {
    return this.worths.at(coalitionOf(members));
  }

  /** The same game under other names. */
  renamed(players: readonly string[]): TableGame {
    return new TableGame({ players, cost: this.cost, warnings: this.notes }, this.worths);
  }

  override get summary(): string {
    const size = `${counted(this.players.length, 'player')}, ${counted(this.worths.all, 'coalition')}`;
    return `${this.cost ? 'cost' : 'table'} game: ${size}`;
  }

  override get mostForTable(): number {
    return LIMITS.vectorPlayers.most;
  }

  override listWorths(): Table {
    return this.worths;
  }
}
