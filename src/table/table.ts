import { abs } from '../exact/integer.ts';
import { sumOfMagnitudes } from '../exact/vector.ts';
import { LIMITS } from '../limits.ts';
import { subsetSumsInDoubles, summing } from './coalition.ts';
import { largestOf, NarrowArray, type Numbers, tooWide } from './numbers.ts';

/** Larger values are scaled down before they become doubles, so that their products with a slope stay in range. */
const LARGEST_UNSCALED = 2 ** 900;

/**
 * One whole number for each coalition: its value times `scale`. A coalition is a bit mask, with player i as bit i.
 *
 * A *narrow* table holds its numbers in a typed array, exactly. A *wide* one has some past 2^53, and asks a function for them.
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
    readonly numbers: Numbers,
    readonly unit: bigint,
    private readonly exact: ((coalition: number) => bigint) | undefined,
  ) {
    this.size = 31 - Math.clz32(numbers.length);
    this.all = numbers.length - 1;
    const largest = BigInt(largestOf(numbers));
    this.largest = exact ? (largest + (largest >> 50n) + 1n) * unit : largest;
  }

  /** The entries must be safe integers. */
  static narrow(entries: Numbers, scale: bigint): Table {
    return new Table(scale, entries, 1n, undefined);
  }

  /** The table of a function's values, which is narrow if it can be. */
  static of(size: number, scale: bigint, entry: (coalition: number) => bigint): Table {
    if (size > LIMITS.tablePlayers.most) throw tooWide();
    const numbers = new Float64Array(2 ** size).map((_, coalition) => Number(entry(coalition)));
    const largest = largestOf(numbers);
    if (largest <= Number.MAX_SAFE_INTEGER) return Table.narrow(numbers, scale);
    if (largest <= LARGEST_UNSCALED) return new Table(scale, numbers, 1n, entry);

    let bits = 0n;
    for (let coalition = 0; coalition < numbers.length; coalition++) bits |= abs(entry(coalition));
    const shift = BigInt(bits.toString(2).length - 256);
    for (let coalition = 0; coalition < numbers.length; coalition++)
      numbers[coalition] = Number(entry(coalition) >> shift);
    return new Table(scale, numbers, 1n << shift, entry);
  }

  get isNarrow(): boolean {
    return this.exact === undefined;
  }

  at(coalition: number): bigint {
    return this.exact ? this.exact(coalition) : BigInt(this.numbers[coalition]);
  }

  /** The entries of the single players. */
  singles(): bigint[] {
    return Array.from({ length: this.size }, (_, player) => this.at(1 << player));
  }
}

/** The table of Σ c({i}) − c(S). */
export function savingsOf(costs: Table): Table {
  const { size, scale, numbers } = costs;
  if (!costs.isNarrow || sumOfMagnitudes(costs.singles()) + costs.largest > Number.MAX_SAFE_INTEGER) {
    const alone = summing(costs.singles());
    return Table.of(size, scale, (coalition) => alone(coalition) - costs.at(coalition));
  }
  const singles = costs.singles().map(Number);
  const [low, high] = [singles.slice(0, size >> 1), singles.slice(size >> 1)].map((half) => subsetSumsInDoubles(half));
  const savings = new NarrowArray(numbers.length);
  for (let h = 0, coalition = 0; h < high.length; h++) {
    for (let l = 0; l < low.length; l++, coalition++) savings.set(coalition, high[h] + low[l] - numbers[coalition]);
  }
  return Table.narrow(savings.numbers, scale);
}
