import {
  chordedCycle,
  commuters,
  complete,
  grid,
  nearlyAdditive,
  nearlyEqual,
  type Sample,
  sortingMarket,
  sparse,
  spread,
  twoSided,
  upTo,
} from './families.ts';

export interface Input {
  readonly name: string;
  /** Undefined for a published file, which is looked for in the data folder. */
  readonly make?: () => Sample;
  /** The published file, if that is not the input's name. */
  readonly file?: string;
  /** More arguments for `nucleon solve`. */
  readonly args?: readonly string[];
  /** The most that the whole process may take, in U. */
  readonly target?: number;
  /** The same, in LEMON matchings of this input's own graph. */
  readonly targetInMatchings?: number;
  /** The most memory that it may take, in place of `MOST_MEGABYTES`. */
  readonly megabytes?: number;
  /** The name of an input of the same kind with a tenth of the players. */
  readonly tenTimes?: string;
  /** Run once, and only with --large. */
  readonly large?: boolean;
}

export const MOST_MEGABYTES = 1000;

const varied = upTo(1_000_000);
const unit = upTo(1);
const NUCLEOLUS = ['--rule', 'nucleolus'];

export const referenceGraph = (): Sample => sparse(10_000, 50_000, varied);

/** A family at 1,000 and at 10,000 players. */
function growing(name: string, make: (size: number) => Sample): Input[] {
  const small = `${name}, small`;
  return [
    { name: small, make: () => make(1_000) },
    { name, make: () => make(10_000), tenTimes: small },
  ];
}

export const INPUTS: readonly Input[] = [
  { name: 'sparse, small', make: () => sparse(1_000, 5_000, varied) },
  { name: 'the reference graph', make: referenceGraph, target: 40, megabytes: 500, tenTimes: 'sparse, small' },
  { name: 'sparse, weights 1 to 3', make: () => sparse(2_000, 10_000, upTo(3)), target: 40 },
  { name: 'CA-GrQc.txt', target: 40 },
  { name: 'rides-amsterdam.csv', target: 12 },
  { name: '00036-00000191.wmd', target: 12 },
  { name: 'sparse, unit weights', make: () => sparse(10_000, 20_000, unit) },
  ...growing('sparse, weights within 3 of 10^20', (size) => sparse(size, 5 * size, nearlyEqual)),
  ...growing('sparse, 30 orders of magnitude', (size) => sparse(size, 5 * size, spread)),
  { name: 'sparse, nearly additive weights, small', make: () => nearlyAdditive(200, 600) },
  {
    name: 'sparse, nearly additive weights',
    make: () => nearlyAdditive(2_000, 6_000),
    tenTimes: 'sparse, nearly additive weights, small',
  },
  { name: 'two-prices-10000.csv.gz', target: 250 },
  { name: 'cycle with chords, small', make: () => chordedCycle(200) },
  { name: 'cycle with chords', make: () => chordedCycle(2_000), tenTimes: 'cycle with chords, small' },
  { name: 'complete, small', make: () => complete(100, varied) },
  { name: 'complete', make: () => complete(1_000, varied), tenTimes: 'complete, small' },
  { name: 'grid', make: () => grid(100, 100, varied) },
  ...growing('grid, unit weights', (size) => grid(Math.round(size ** 0.5), Math.round(size ** 0.5), unit)),
  { name: 'two-sided', make: () => twoSided(10_000, 50_000, varied) },
  { name: 'two-sided, weights 1 to 3', make: () => twoSided(10_000, 50_000, upTo(3)) },
  { name: 'sorting market', make: () => sortingMarket(1_000) },
  ...growing('path', (size) => grid(1, size, varied)),
  { name: 'path, unit weights', make: () => grid(1, 10_000, unit) },

  { name: 'nucleolus, two-sided', make: () => twoSided(2_000, 10_000, varied), args: NUCLEOLUS, target: 60 },
  {
    name: 'nucleolus, two-sided, ten times',
    make: () => twoSided(20_000, 100_000, varied),
    args: NUCLEOLUS,
    tenTimes: 'nucleolus, two-sided',
  },
  {
    name: 'nucleolus, two-sided, weights within 3 of 10^20',
    make: () => twoSided(10_000, 50_000, nearlyEqual),
    args: NUCLEOLUS,
  },
  {
    name: 'nucleolus, two-sided, 30 orders of magnitude',
    make: () => twoSided(10_000, 50_000, spread),
    args: NUCLEOLUS,
  },
  { name: 'nucleolus, grid, unit weights', make: () => grid(100, 100, unit), args: NUCLEOLUS },
  { name: 'nucleolus, path', make: () => grid(1, 10_000, varied), args: NUCLEOLUS },
  // Many graphs of this size have a core. Seed 1 gives one without.
  { name: 'nucleolus, empty core, 100 players', make: () => sparse(100, 500, varied, 1), args: NUCLEOLUS, target: 400 },
  { name: 'nucleolus, empty core, rides-amsterdam.csv', file: 'rides-amsterdam.csv', args: NUCLEOLUS, target: 60 },
  { name: 'nucleolus, empty core, commuters, small', make: () => commuters(1_000), args: NUCLEOLUS },
  {
    name: 'nucleolus, empty core, commuters',
    make: () => commuters(10_000),
    args: NUCLEOLUS,
    target: 400,
    tenTimes: 'nucleolus, empty core, commuters, small',
  },
  {
    name: 'nucleolus, empty core, the reference graph',
    make: referenceGraph,
    args: NUCLEOLUS,
    target: 1_000,
    megabytes: 2_000,
  },
  {
    name: 'nucleolus, empty core, sparse, large',
    make: () => sparse(100_000, 500_000, varied),
    args: [...NUCLEOLUS, '--csv'],
    tenTimes: 'nucleolus, empty core, the reference graph',
    large: true,
  },

  {
    name: 'sparse, large',
    make: () => sparse(100_000, 500_000, varied),
    args: ['--csv'],
    targetInMatchings: 60,
    megabytes: 4_000,
    tenTimes: 'the reference graph',
    large: true,
  },
  {
    name: 'sparse, large, unit weights',
    make: () => sparse(100_000, 200_000, unit),
    tenTimes: 'sparse, unit weights',
    large: true,
  },
  {
    name: 'sparse, a million players',
    make: () => sparse(1_000_000, 2_000_000, varied),
    args: ['--csv'],
    large: true,
  },
];
