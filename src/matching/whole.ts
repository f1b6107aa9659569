// The matching searches only add, subtract, halve and compare whole numbers, and JavaScript spells those the same for
// doubles and for bigints. So they are written once, and run on doubles whenever doubles are exact.

/** A whole number, held as a double or as a bigint. One run never mixes the two; TypeScript is told `number`. */
export type Whole = number;

export interface Wholes {
  readonly zero: Whole;
  readonly two: Whole;
  from(value: bigint): Whole;
  zeros(length: number): Whole[];
  copy(from: readonly Whole[], to: Whole[]): void;
}

const DOUBLES: Wholes = {
  zero: 0,
  two: 2,
  from: Number,
  zeros: (length) => new Float64Array(length) as unknown as Whole[],
  copy: (from, to) => (to as unknown as Float64Array).set(from),
};

const BIGINTS: Wholes = {
  zero: 0n as unknown as Whole,
  two: 2n as unknown as Whole,
  from: (value) => value as unknown as Whole,
  zeros: (length) => new Array(length).fill(0n),
  copy: (from, to) => {
    for (let i = 0; i < from.length; i++) to[i] = from[i];
  },
};

/** No dual, slack or time in a search passes 64 times the largest weight, so below this all stay under 2^53. */
const LARGEST_FOR_DOUBLES = 2n ** 46n;
const LEAST_FOR_DOUBLES = -LARGEST_FOR_DOUBLES;

/** The fastest representation that is exact for a search with these weights. */
export function wholesFor(weights: readonly bigint[]): Wholes {
  return weights.every((weight) => weight < LARGEST_FOR_DOUBLES && weight > LEAST_FOR_DOUBLES) ? DOUBLES : BIGINTS;
}

export function toWholes(values: readonly bigint[], wholes: Wholes): Whole[] {
  const converted = wholes.zeros(values.length);
  for (let i = 0; i < values.length; i++) converted[i] = wholes.from(values[i]);
  return converted;
}
