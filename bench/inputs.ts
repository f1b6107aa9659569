import {
  complete,
  grid,
  nearlyAdditive,
  nearlyEqual,
  type Sample,
  sparse,
  spread,
  twoSided,
  upTo,
} from './families.ts';

export interface Input {
  readonly name: string;
  /** Undefined for a published file, which is looked for under its name in the data folder. */
  readonly make?: () => Sample;
  /** More arguments for `nucleon solve`. */
  readonly args?: readonly string[];
  /** The most that the whole process may take, in U. */
  readonly target?: number;
  /** Run once, and only with --large. */
  readonly large?: boolean;
}

export const MOST_MEGABYTES = 1000;

const varied = upTo(1_000_000);
const unit = upTo(1);
const NUCLEOLUS = ['--rule', 'nucleolus'];

export const referenceGraph = (): Sample => sparse(10_000, 50_000, varied);

export const INPUTS: readonly Input[] = [
  { name: 'the reference graph', make: referenceGraph, target: 200 },
  { name: 'sparse, weights 1 to 3', make: () => sparse(2_000, 10_000, upTo(3)), target: 200 },
  { name: 'CA-GrQc.txt', target: 200 },
  { name: 'rides-amsterdam.csv', target: 60 },
  { name: '00036-00000191.wmd', target: 60 },
  { name: 'nucleolus, two-sided', make: () => twoSided(2_000, 10_000, varied), args: NUCLEOLUS, target: 60 },
  // Many graphs of this size have a core. Seed 1 gives one without.
  { name: 'nucleolus, empty core', make: () => sparse(100, 500, varied, 1), args: NUCLEOLUS, target: 400 },
  { name: 'sparse, small', make: () => sparse(1_000, 5_000, varied) },
  { name: 'sparse, unit weights', make: () => sparse(10_000, 15_000, unit) },
  { name: 'sparse, weights within 3 of 10^20', make: () => sparse(2_000, 10_000, nearlyEqual) },
  { name: 'sparse, 30 orders of magnitude', make: () => sparse(10_000, 50_000, spread) },
  { name: 'sparse, nearly additive weights', make: () => nearlyAdditive(2_000, 6_000) },
  { name: 'complete', make: () => complete(500, varied) },
  { name: 'grid', make: () => grid(100, 100, varied) },
  { name: 'grid, unit weights', make: () => grid(100, 100, unit) },
  { name: 'two-sided', make: () => twoSided(10_000, 50_000, varied) },
  { name: 'two-sided, weights 1 to 3', make: () => twoSided(10_000, 50_000, upTo(3)) },
  { name: 'path', make: () => grid(1, 10_000, varied) },
  { name: 'path, unit weights', make: () => grid(1, 10_000, unit) },
  { name: 'sparse, large', make: () => sparse(100_000, 500_000, varied), large: true },
  { name: 'sparse, large, unit weights', make: () => sparse(100_000, 200_000, unit), large: true },
];
