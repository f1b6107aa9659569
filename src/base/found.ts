// What an engine leaves behind besides its answer. `explain` builds on it. Amounts are in the game's whole units.
import type { Nucleolus } from '../engines/contraction/check-nucleolus.ts';
import type { Nucleon } from '../engines/contraction/check-nucleon.ts';
import type { EmptyCoreNucleolus } from '../engines/empty-core/nucleolus.ts';
import type { Outcome } from '../engines/simplex/engine.ts';
import type { Payoffs } from '../engines/simplex/row.ts';
import type { Fraction } from '../exact/fraction.ts';
import type { Split } from '../questions/solution.ts';
import type { Table } from '../table/table.ts';

export type TableEvidence = { readonly table: Table; readonly point: Payoffs } & (
  | { readonly engine: 'shapley' }
  | ({ readonly engine: 'table'; readonly levels: readonly Fraction[] } & Outcome)
);

export type Evidence =
  | TableEvidence
  | ({ readonly engine: 'nucleon' } & Nucleon)
  | ({ readonly engine: 'nucleolus' } & Nucleolus)
  | ({ readonly engine: 'empty core' } & EmptyCoreNucleolus)
  /** A graph without pairs, or the nucleon of one pair. */
  | { readonly engine: 'none' };

export interface Found<Kind = Evidence> {
  readonly split: Split;
  readonly evidence: Kind;
}
