import { abs } from '../exact/integer.ts';
import { subsetSumsInDoubles, summing } from './coalition.ts';

/** Larger values are scaled down before they become doubles, so that their products with a slope stay in range. */
const LARGEST_UNSCALED = 2 ** 900;

/**
 * One whole number for each coalition: its value times `scale`. A coalition is a bit mask, with player i as bit i.
 *
 * A *narrow* table holds its numbers as doubles, exactly. A *wide* one has some past 2^53, and asks a function for them.
 */
export class Table {
  readonly size: number;
  /** The coalition of all players. */
  readonly all: number;
  /** At least the magnitude of every entry. */
  readonly largest: bigint;

  private constructor(
    readonly scale: bigint,
    /** By coalition: its entry over `unit`, to within one rounding and an absolute 2^−200 of `largest`. */
    readonly doubles: Float64Array,
    readonly unit: bigint,
    private readonly exact: ((coalition: number) => bigint) | undefined,
  ) {
    this.size = 31 - Math.clz32(doubles.length);
    this.all = doubles.length - 1;
    const largest = BigInt(largestOf(doubles));
    this.largest = exact ? (largest + (largest >> 50n) + 1n) * unit : largest;
  }

  /** The entries must be safe integers. */
  static narrow(entries: Float64Array, scale: bigint): Table {
    return new Table(scale, entries, 1n, undefined);
  }

  /** The table of a function's values, which is narrow if it can be. */
  static of(size: number, scale: bigint, entry: (coalition: number) => bigint): Table {
    const doubles = new Float64Array(2 ** size).map((_, coalition) => Number(entry(coalition)));
    const largest = largestOf(doubles);
    if (largest <= Number.MAX_SAFE_INTEGER) return Table.narrow(doubles, scale);
    if (largest <= LARGEST_UNSCALED) return new Table(scale, doubles, 1n, entry);

    let bits = 0n;
    for (let coalition = 0; coalition < doubles.length; coalition++) bits |= abs(entry(coalition));
    const shift = BigInt(bits.toString(2).length - 256);
    for (let coalition = 0; coalition < doubles.length; coalition++)
      doubles[coalition] = Number(entry(coalition) >> shift);
    return new Table(scale, doubles, 1n << shift, entry);
  }

  get isNarrow(): boolean {
    return this.exact === undefined;
  }

  at(coalition: number): bigint {
    return this.exact ? this.exact(coalition) : BigInt(this.doubles[coalition]);
  }

  /** The entries of the single players. */
  singles(): bigint[] {
    return Array.from({ length: this.size }, (_, player) => this.at(1 << player));
  }
}

function largestOf(numbers: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < numbers.length; i++) if (Math.abs(numbers[i]) > largest) largest = Math.abs(numbers[i]);
  return largest;
}

/** The table of Σ c({i}) − c(S). */
export function savingsOf(costs: Table): Table {
  const { size, scale, doubles } = costs;
  if (!costs.isNarrow || costs.largest * BigInt(size + 1) > Number.MAX_SAFE_INTEGER) {
    const alone = summing(costs.singles());
    return Table.of(size, scale, (coalition) => alone(coalition) - costs.at(coalition));
  }
  const savings = subsetSumsInDoubles(costs.singles().map(Number));
  for (let coalition = 0; coalition < savings.length; coalition++) savings[coalition] -= doubles[coalition];
  return Table.narrow(savings, scale);
}
