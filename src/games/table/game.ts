import { savingsOf } from '../../table/savings.ts';
import type { Table } from '../../table/table.ts';

/** A game with one value for each coalition. Made by `tableGame` or `readGame`. */
export class TableGame {
  readonly kind = 'table';
  /** In the order of the input. */
  readonly players: readonly string[];
  /** What was dropped or assumed while the game was read. */
  readonly warnings: readonly string[];
  /** Whether the values are costs to be shared. */
  readonly cost: boolean;
  /** @internal What the rules are applied to: the values, or a cost game's savings. */
  readonly table: Table;
  /** @internal Of a cost game: what each player would pay alone, times the table's scale. */
  readonly costsAlone: readonly bigint[] | undefined;

  /** @internal */
  constructor(parts: Omit<TableGame, 'kind' | 'cost'>) {
    this.players = Object.freeze(parts.players);
    this.warnings = Object.freeze(parts.warnings);
    this.cost = parts.costsAlone !== undefined;
    this.table = parts.table;
    this.costsAlone = parts.costsAlone;
  }
}

interface Parts {
  readonly players: readonly string[];
  /** The values as they were given. */
  readonly table: Table;
  readonly cost?: boolean | undefined;
  readonly warnings?: readonly string[] | undefined;
}

export function makeTableGame({ players, table, cost, warnings = [] }: Parts): TableGame {
  const costsAlone = cost ? table.singles() : undefined;
  return new TableGame({ players, warnings, table: cost ? savingsOf(table) : table, costsAlone });
}
