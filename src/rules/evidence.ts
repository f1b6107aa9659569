// What an engine leaves behind besides its answer. `explain` builds on it. Amounts are in the game's whole units.
import type { Nucleolus } from '../contraction/check-nucleolus.ts';
import type { Nucleon } from '../contraction/check-nucleon.ts';
import type { EmptyCoreNucleolus } from '../empty-core/nucleolus.ts';
import type { Fraction } from '../exact/fraction.ts';
import type { Outcome } from '../simplex/engine.ts';
import type { Payoffs } from '../simplex/row.ts';
import type { Table } from '../table/table.ts';
import type { Split } from './solution.ts';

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
