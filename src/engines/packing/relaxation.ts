// The fractional packings of one component, in HiGHS. It proposes packings, cuts and prices; bound.ts says what they prove.
import { ensure } from '../../errors.ts';
import { greatest } from '../../exact/vector.ts';
import { type Highs, type Model, run, STRICT_OPTIONS } from '../highs.ts';
import { type Bound, boundOf, cutOf, type Inequality, PRICE_BITS, playerInequalities } from './bound.ts';
import type { Groups, Packing } from './groups.ts';

/** HiGHS sees the weights times a power of two, with the largest about this long. */
const WEIGHT_BITS = 14;
/** A double this near to a whole number is taken for it. That only steers the search. */
const NEAR = 1e-6;
const LARGEST_DIVISOR = 12;
/** Cuts of cuts can have ever larger numbers, which doubles could not work with. */
const LARGEST_LIMIT = 10_000;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < NEAR;

export class Relaxation {
  /** By group: its share in the last optimum. */
  shares: Float64Array = new Float64Array();
  /** The number of coefficients in all inequalities. */
  entries = 0;
  private readonly model: Model;
  private readonly inequalities: Inequality[] = [];
  private readonly choices = new Map<number, boolean>();
  private duals: Float64Array = new Float64Array();
  /** A weight is HiGHS's times 2 to this power. */
  private readonly exponent: number;

  /** Call `dispose` in the end: the garbage collector does not free HiGHS's memory. */
  constructor(
    private readonly highs: Highs,
    readonly groups: Groups,
    private readonly onStep: (gap?: number) => void,
  ) {
    const count = groups.weights.length;
    this.exponent = greatest(groups.weights).toString(2).length - WEIGHT_BITS;
    this.model = highs.createModel();
    this.model.options.set(STRICT_OPTIONS);
    this.model.passModel({
      numCols: count,
      numRows: 0,
      colCost: groups.weights.map((weight) => -this.double(weight)),
      colLower: new Float64Array(count),
      colUpper: new Float64Array(count).fill(Infinity),
      rowLower: [],
      rowUpper: [],
      matrix: { format: 'csr', numRows: 0, numCols: count, starts: [0], indices: [], values: [] },
    });
    this.add(playerInequalities(groups));
  }

  dispose(): void {
    this.model.dispose();
  }

  /** If HiGHS fails, there are no shares and no prices, and so nothing is proved. */
  solve(): void {
    const isSolved = run(this.highs, this.model, { onStep: () => this.onStep(), inSimplex: true }) === 'optimal';
    const solution = isSolved ? this.model.getSolution() : undefined;
    this.shares = solution?.colValue ?? new Float64Array(this.groups.weights.length);
    this.duals = solution?.rowDual ?? new Float64Array(this.inequalities.length);
  }

  /** Puts a group into the packing, keeps it out, or sets it free again. */
  choose(group: number, isIn: boolean | undefined): void {
    if (isIn === undefined) this.choices.delete(group);
    else this.choices.set(group, isIn);
    this.model.changeColBounds(group, isIn ? 1 : 0, isIn === false ? 0 : Infinity);
  }

  /** The groups with a broken share, from the largest share down. */
  get fractional(): number[] {
    const { shares } = this;
    const found: number[] = [];
    for (let group = 0; group < shares.length; group++) if (!isWhole(shares[group])) found.push(group);
    return found.sort((a, b) => shares[b] - shares[a]);
  }

  /** Gives HiGHS another limit for an inequality. That steers the prices; `bound` keeps to the true limit. */
  limit(row: number, limit: number): void {
    this.model.changeRowBounds(row, -Infinity, limit);
  }

  /** By inequality, from the last optimum's duals. */
  prices(): bigint[] {
    const shift = BigInt(this.exponent - 64) + PRICE_BITS;
    return Array.from(this.duals, (dual) => (dual < 0 ? BigInt(Math.round(-dual * 2 ** 64)) << shift : 0n));
  }

  bound(): Bound {
    return boundOf(this.groups.weights, this.inequalities, this.prices(), this.choices);
  }

  /** The groups with a share, from the largest down, as far as they fit. */
  rounded(): Packing {
    const { shares } = this;
    const { size, members, weights } = this.groups;
    const isTaken = new Uint8Array(size);
    const chosen: number[] = [];
    let weight = 0n;
    const take = (group: number): void => {
      if (members[group].some((player) => isTaken[player])) return;
      for (const player of members[group]) isTaken[player] = 1;
      chosen.push(group);
      weight += weights[group];
    };
    for (let group = 0; group < shares.length; group++) if (shares[group] > 1 - NEAR) take(group);
    this.fractional.forEach(take);
    return { chosen, weight };
  }

  /**
   * Adds cuts that the last optimum breaks, and tells whether there were any. A row of the inverse basis says which sum of
   * inequalities fixes a group's share, and Gomory's cut takes the broken parts of its factors. On an odd cycle of pairs all
   * are 1/2, which gives the cut of an odd set.
   */
  cut(): boolean {
    const open = new Set(this.fractional);
    if (open.size === 0) return false;
    const cuts: Inequality[] = [];
    this.model.getBasicVariables().forEach((group, place) => {
      if (!open.has(group)) return;
      this.onStep();
      const { values, nonzeroIndices = [] } = this.model.getBasisInverseRow(place, true);
      const rows = [...nonzeroIndices].filter((row) => !isWhole(values[row]));
      let divisor = 2;
      while (divisor <= LARGEST_DIVISOR && !rows.every((row) => isWhole(values[row] * divisor))) divisor++;
      if (divisor > LARGEST_DIVISOR) return;
      const timesOf = (row: number): number => Math.round((values[row] - Math.floor(values[row])) * divisor);
      const cut = cutOf(
        rows.map((row) => [timesOf(row), this.inequalities[row]]),
        divisor,
      );
      const used = cut.groups.reduce((total, other, k) => total + cut.coefficients[k] * this.shares[other], 0);
      if (used < cut.limit + NEAR || cut.limit > LARGEST_LIMIT) return;
      cuts.push(cut);
      for (const other of cut.groups) open.delete(other);
    });
    if (cuts.length > 0) this.add(cuts);
    return cuts.length > 0;
  }

  /** What HiGHS's own search calls a best packing. The relaxation is spent after this. */
  vouched(start: Packing): Packing {
    const { length } = this.groups.weights;
    const colValue = new Float64Array(length);
    for (const group of start.chosen) colValue[group] = 1;
    this.model.changeColsIntegrality({ kind: 'range', from: 0, to: length - 1 }, new Int32Array(length).fill(1));
    this.model.setSolution({ colValue });
    const onStep = (gap: number | undefined): void => this.onStep(gap && gap / this.double(start.weight));
    ensure(run(this.highs, this.model, { onStep }) === 'optimal', 'HiGHS finds no best packing');
    this.shares = this.model.getSolution().colValue;
    return this.rounded();
  }

  private double(weight: bigint): number {
    return Number(weight << BigInt(64 - this.exponent)) / 2 ** 64;
  }

  private add(inequalities: readonly Inequality[]): void {
    const starts = [0];
    for (const inequality of inequalities) {
      starts.push(starts[starts.length - 1] + inequality.groups.length);
      this.inequalities.push(inequality);
    }
    this.entries += starts[inequalities.length];
    this.model.addRows({
      lower: new Float64Array(inequalities.length).fill(-Infinity),
      upper: Float64Array.from(inequalities, ({ limit }) => limit),
      matrix: {
        format: 'csr',
        numRows: inequalities.length,
        numCols: this.groups.weights.length,
        starts: Int32Array.from(starts),
        indices: new Int32Array(inequalities.flatMap(({ groups }) => groups)),
        values: new Float64Array(inequalities.flatMap(({ coefficients }) => coefficients)),
      },
    });
  }
}
