// What passes between rules, kinds of game and the questions that are put to them. Amounts are gains, in whole units.

import type { Cycles } from '../engines/contraction/check.ts';
import type { LevelKind } from '../engines/contraction/constraints.ts';
import type { EmptyCoreNucleolus } from '../engines/empty-core/nucleolus.ts';
import type { Groups } from '../engines/packing/groups.ts';
import type { Choice } from '../engines/simplex/choose.ts';
import type { Outcome } from '../engines/simplex/engine.ts';
import type { Face, Payoffs, Round, Row } from '../engines/simplex/row.ts';
import type { Span } from '../engines/simplex/span.ts';
import type { Fraction } from '../exact/fraction.ts';
import type { Rational } from '../exact/rational.ts';
import type { Vector } from '../exact/vector.ts';
import type { FractionalMatching, Matching } from '../matching/certificate.ts';
import type { Graph } from '../matching/graph.ts';
import type { OnProgress } from '../progress.ts';
import type { Affine } from '../table/affine.ts';
import type { GainTax, Tax } from '../table/tax.ts';
import type { Active, Narrator, Told } from './narrator.ts';
import type { Budget } from './run.ts';

/** A rule that maximises the sorted levels of the coalitions: how it measures a level, and what it owes each player. */
export interface Criterion {
  readonly tax: Tax;
  readonly floor: 'none' | 'zero' | 'own';
}

/** What a kind of game knows a rule by. */
export interface RuleId {
  readonly name: string;
  readonly criterion?: Criterion;
}

/** What the user asks for, besides the rule. */
export interface Request extends Budget {
  /** By player. It picks from a solution that is a set. */
  readonly utility: Vector | undefined;
  /** By player: what a proportional rule goes by, in place of own values or costs. */
  readonly key: readonly Fraction[] | undefined;
  /** The split that is to be made stable, with what a sentence calls it. */
  readonly near: { readonly title: string; split(): Found } | undefined;
  readonly samples: number | undefined;
  readonly seed: number | undefined;
  readonly onProgress: OnProgress;
  readonly word: (text: string) => string;
  /** Whether a proof of the split will be verified, so that the engine's own check is not needed. */
  readonly isVerified?: boolean;
}

/** A rule's split. Only `gains` is needed. */
export interface Found {
  /** By player. */
  readonly gains: readonly Fraction[];
  /** Of a rule with a criterion: ratios, or amounts. */
  readonly levels?: readonly Fraction[];
  /** Of a solution that may be a set. */
  readonly dimension?: number;
  readonly equalities?: Choice['equalities'];
  readonly evidence?: Evidence;
  /** What the split rests on besides proof, as sentences. `findSplit` takes them from its run. */
  readonly caveats?: readonly string[];
  /** Of a sample, by player: the square of the standard error. */
  readonly variances?: readonly Fraction[];
  /** The split that this one was made from. */
  readonly origin?: readonly Fraction[];
}

export interface WeightedGraph {
  readonly graph: Graph;
  readonly weights: readonly bigint[];
}

/** A checked nucleon of a graph, or nucleolus of one with a core. */
export interface Contracted extends WeightedGraph {
  readonly levelKind: LevelKind;
  readonly payoffs: readonly Fraction[];
  readonly levels: readonly { readonly value: Fraction; readonly cycles: Cycles }[];
  readonly fractional: FractionalMatching;
  readonly matching: Matching;
}

/** Some coalitions. Each entry of `allBut` stands for all players but that one. */
export interface Coalitions {
  readonly coalitions?: readonly (readonly number[])[];
  readonly allBut?: readonly number[];
}

/** The index of the level that settles a gain, and the coalitions at that level that hold it from above and below. */
export interface Deciding {
  readonly level: number;
  readonly more: Coalitions;
  readonly less: Coalitions;
}

/** The coalition that a part's row stands for at a level. It may hold most players, so it is made only when it is named. */
export type CoalitionOf = (
  row: Row,
  level: Fraction,
) => { readonly members: readonly number[]; readonly value: bigint };

/** What an engine's check rested on. `explain` builds on it. */
export type Evidence =
  | ({ readonly engine: 'simplex' } & Outcome)
  /** The rows are groups and single players, and the first round fixes the total. There is a face only for a set. */
  | {
      readonly engine: 'parts';
      readonly rounds: readonly Round[];
      readonly face?: Face;
      readonly coalitionOf: CoalitionOf;
    }
  | ({ readonly engine: 'contraction' } & Contracted)
  | ({ readonly engine: 'empty core' } & EmptyCoreNucleolus)
  /** A kind's closed form for a rule with levels. */
  | { readonly engine: 'formula'; deciding(player: number): Deciding }
  /** The coalitions with a positive multiplier. */
  | { readonly engine: 'active set'; readonly binding: readonly (readonly number[])[] }
  /** No engine ran. A coalition gains the total if it holds all `earners`, and otherwise nothing. */
  | { readonly engine: 'none'; readonly earners: readonly number[] };

export interface Shortcut {
  solve(request: Request): Found;
  /** Why it does not reach this game, if it does not. */
  readonly limit?: string | undefined;
  /** Why a report does not wait for it, unless it is the chosen rule. */
  readonly slow?: string | undefined;
}

/** A slack that is not to be negative on any proper coalition, or on any outside a span. */
export interface Demand {
  readonly slack: Affine;
  readonly span?: Span | undefined;
}

/** Demands of rising levels and growing spans, and the split that they are made for, if there is one. */
export interface Chain {
  readonly demands: readonly Demand[];
  readonly payoffs?: Payoffs;
  /** Whether that split was found in doubles, and so decides nothing. */
  readonly isEstimate?: boolean;
}

/** What a result of a model or a function took. */
export interface Effort {
  /** The LPs, MILPs or calls of the game so far. */
  readonly runs: number;
  /** False if a limit stopped it. */
  readonly finished: boolean;
  /** Only then: at least the most that any coalition could gain by leaving, or null if nothing bounds that. */
  readonly shortfall?: Rational | null;
}

/** A coalition with its gain. Weights count relative to one another. */
export interface Weighted {
  readonly members: readonly number[];
  readonly value: bigint;
  readonly weight: bigint;
}

export const NO_LEAST_EPSILON = 'there is none, as no coalition bounds ε from below';

export interface LeastCores {
  /** By tax: the least ε in the user's units, or why there is none. */
  readonly least: Readonly<Record<GainTax, Rational | string> & { cost?: Rational | string }>;
  /** If the core is empty: coalitions that cover all players alike, and together beat the total. */
  readonly blocking: readonly Weighted[];
}

/** Places, and the links between them that are used. The places are the players, and then a depot. */
export interface Chart {
  readonly heading: string;
  readonly names: readonly string[];
  /** From row to column. */
  readonly distances: readonly Vector[];
  /** By place: x and y, if they are known. */
  readonly points: readonly (readonly number[])[] | undefined;
  /** In groups that belong together, such as trips. */
  readonly links: readonly (readonly (readonly [from: number, to: number])[])[];
  readonly isDirected: boolean;
  /** If the players own the places, by player: its name, its places, and the links that it would use alone. */
  readonly carriers?: readonly (Pick<Chart, 'links'> & { readonly name: string; readonly stops: readonly number[] })[];
}

/** Groups, and the numbers of those of two or more that form. */
export interface PackedGroups extends Omit<Groups, 'size'> {
  readonly chosen: readonly number[];
}

export interface Details {
  /** For the top of an answer. */
  readonly sentences?: readonly string[];
  /** By a rule's name: a sentence about it on this kind of game, such as what it is called there. */
  readonly remarks?: Readonly<Record<string, string>>;
  /** For the solution and its JSON. */
  readonly fields?: {
    readonly pairs?: readonly (readonly [string, string])[];
    readonly groups?: readonly (readonly string[])[];
    readonly trips?: readonly (readonly string[])[];
    readonly links?: readonly (readonly [string, string])[];
    readonly plan?: readonly (readonly string[])[];
  };
  /** For the table of payoffs. A column of names has `absent`, which people see for an empty cell. Others hold amounts. */
  readonly column?: { readonly heading: string; readonly absent?: string; cell(player: number): string | undefined };
  /** Whether a table of payoffs for people also shows what each player would gain alone. */
  readonly showsAlone?: boolean;
  readonly active?: Active;
  /** For the report's picture. */
  readonly network?: (WeightedGraph & Pick<Matching, 'mate'>) | PackedGroups;
  readonly chart?: Chart;
  /** The opening of one player's explanation. */
  about?(say: Narrator): Told;
}
