// Long tours in HiGHS. Each place i has a switch z(i), and each leg e a share x(e). The legs into and out of i add up
// to 2·z(i), and those across the border of any set of stops to at least 2·z(i) for each i in it. There are too many of
// these subtour cuts, so each is added when a solution breaks it.
import { heldFor, reportNote } from '../../base/run.ts';
import { type Highs, type Model, packed, run, STRICT_OPTIONS, type Term } from '../../engines/highs.ts';
import { PRICE_BITS } from '../../engines/packing/bound.ts';
import { InputError } from '../../errors.ts';
import { gcd } from '../../exact/integer.ts';
import { risingOrder } from '../../exact/vector.ts';
import type { Pricing } from '../dear/computed.ts';
import type { Distances } from '../places.ts';
import { goodTrips } from './heuristic.ts';
import { legsOf } from './trips.ts';

/** A share or a violation below this is noise. */
const NOISE = 1e-6;
/** HiGHS sees the distances over a power of two, so that the median way to a nearest place is below 2 to this power. */
const MEDIAN_BITS = 14;
/** The cuts that do not bind are dropped when there are more than so many for each place. */
const CUTS_PER_PLACE = 4;

/** A MILP starts from a good tour, and its solutions need not be tours, so these would be mostly in vain. */
const WITHOUT_EXTRAS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_detect_symmetry: false,
  mip_allow_restart: false,
};

/** A set of stops, and the one in it whose switch counts. */
interface Cut {
  readonly inside: ReadonlySet<number>;
  readonly stop: number;
}

/** The legs that a solution uses, each as two arcs. */
interface Support {
  /** By place: its arcs. */
  readonly leaving: number[][];
  /** By arc: the place that it leads to, and its leg's share. */
  readonly heads: number[];
  readonly shares: number[];
}

/** The stops in the order of the tour that HiGHS calls shortest. */
export function shortestTour(highs: Highs, places: Distances): readonly number[] {
  const program = new SubtourProgram(highs, places);
  try {
    return program.relax(places.distances.map(() => 1)) ?? program.branch(goodTrips(places, undefined)[0]);
  } finally {
    program.dispose();
  }
}

/** The reduced costs of the switches. One program serves all coalitions, and keeps its cuts and its basis. */
export function tourPricing(highs: Highs, places: Distances): Pricing {
  const { depot, distances } = places;
  return {
    step: distances.flat().reduce(gcd) || 1n,
    boundAt(shares) {
      const program = heldFor(places, () => new SubtourProgram(highs, places));
      program.relax([...shares, 1]);
      const prices = program.prices();
      return { constant: prices[depot], prices };
    },
  };
}

/** The first columns are the switches, and the legs follow. If all distances are the same both ways, a leg has no direction. */
class SubtourProgram {
  private readonly model: Model;
  private readonly size: number;
  private readonly isDirected: boolean;
  private readonly legs: [number, number][];
  private readonly costs: number[];
  private readonly unit: bigint;
  private readonly degreeRows: number;

  constructor(
    private readonly highs: Highs,
    { distances }: Distances,
  ) {
    const places = [...distances.keys()];
    this.size = places.length;
    this.isDirected = distances.some((row, a) => row.some((distance, b) => distance !== distances[b][a]));
    this.legs = places.flatMap((a) =>
      places.filter((b) => (this.isDirected ? a !== b : a < b)).map((b): [number, number] => [a, b]),
    );
    const lengths = this.legs.map(([a, b]) => distances[a][b]);
    // A huge distance often stands for no way at all, so the unit does not go by the longest.
    const nearest = distances.map((row) => row[risingOrder(row).find((b) => row[b] > 0n) ?? 0]);
    const median = nearest[risingOrder(nearest)[this.size >> 1]];
    this.unit = 1n << BigInt(Math.max(median.toString(2).length - MEDIAN_BITS, 0));
    this.costs = [...places.map(() => 0), ...lengths.map((length) => Number(length) / Number(this.unit))];
    const numCols = this.costs.length;
    this.model = highs.createModel();
    this.model.options.set({ ...STRICT_OPTIONS, ...WITHOUT_EXTRAS });
    this.model.addCols({
      cost: Float64Array.from(this.costs),
      lower: new Float64Array(numCols),
      upper: new Float64Array(numCols).fill(Infinity),
      matrix: { format: 'csc', numRows: 0, numCols, ...packed(this.costs.map(() => [])) },
    });
    // With directions, the legs out of a place and those into it each have a row.
    const degrees = (this.isDirected ? [[0], [1]] : [[0, 1]]).flatMap((ends) =>
      places.map((place): Term[] => [
        [place, -ends.length],
        ...this.termsOf((leg) => ends.some((end) => leg[end] === place)),
      ]),
    );
    this.degreeRows = degrees.length;
    this.addRows(degrees, 0);
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Solves the LP with all its cuts. Gives its solution if that is a tour. */
  relax(switches: readonly number[]): number[] | undefined {
    const { model, size } = this;
    model.changeColsBounds({ kind: 'range', from: 0, to: size - 1 }, switches, switches);
    for (;;) {
      const shares = this.solve();
      const cuts = this.brokenCuts(shares);
      if (cuts.length === 0) return this.tourIn(shares);
      this.addCuts(cuts);
    }
  }

  /** After `relax`, by place: in whole units times 2^PRICE_BITS. No row has a constant, so these add up to the optimum. */
  prices(): bigint[] {
    const { colDual, rowValue } = this.model.getSolution();
    const slack = [...rowValue.keys()].filter((row) => row >= this.degreeRows && rowValue[row] < -NOISE);
    if (slack.length > CUTS_PER_PLACE * this.size) this.model.deleteRows({ kind: 'set', indices: slack });
    return Array.from(
      colDual.subarray(0, this.size),
      (price) => BigInt(Math.floor(price * 2 ** Number(PRICE_BITS))) * this.unit,
    );
  }

  /** After `relax` with all switches at 1: the MILP, solved again until it has no subtour. */
  branch(start: readonly number[]): number[] {
    const { model, size, legs, costs } = this;
    const used = new Set(
      legsOf(start, size - 1).map((leg) => String(this.isDirected ? leg : leg.sort((a, b) => a - b))),
    );
    const colValue = costs.map((_, column) => Number(column < size || used.has(String(legs[column - size]))));
    const length = colValue.reduce((total, share, column) => total + share * costs[column], 0);
    // A leg whose reduced cost is above the gap is in no shorter tour.
    const gap = length * (1 + NOISE) - model.getObjectiveValue();
    const upper = model.getSolution().colDual.map((cost, column) => Number(colValue[column] === 1 || cost <= gap));
    const all = { kind: 'range', from: 0, to: costs.length - 1 } as const;
    model.changeColsBounds(
      all,
      costs.map((_, column) => Number(column < size)),
      upper,
    );
    model.changeColsIntegrality(all, new Int32Array(costs.length).fill(1));
    for (;;) {
      const cuts: Cut[] = [];
      model.setSolution({ colValue });
      const shares = this.solve((found) => cuts.push(...this.brokenCuts(found))).map(Math.round);
      const tour = this.tourIn(shares);
      if (tour) return tour;
      this.addCuts([...this.brokenCuts(shares), ...cuts]);
    }
  }

  private solve(improved: (shares: Float64Array) => void = () => {}): Float64Array {
    const onStep = (): void => reportNote(`a tour of ${this.size - 1} stops`);
    if (run(this.highs, this.model, { onStep, improved }) === 'optimal') return this.model.getSolution().colValue;
    throw new InputError('HiGHS finds no shortest tour. The distances may be too far apart: make the longest shorter.');
  }

  private supportOf(solution: Float64Array): Support {
    const support: Support = { leaving: Array.from({ length: this.size }, () => []), heads: [], shares: [] };
    this.legs.forEach((ends, leg) => {
      const share = solution[this.size + leg];
      if (share < NOISE / this.size) return;
      for (const end of [0, 1]) support.leaving[ends[end]].push(support.heads.push(ends[1 - end]) - 1);
      support.shares.push(share, share);
    });
    return support;
  }

  /** The stops in order, if the whole legs lead from the depot through all of them. */
  private tourIn(shares: Float64Array): number[] | undefined {
    const { size } = this;
    const taken = this.legs.filter((_, leg) => shares[size + leg] > 1 - NOISE);
    const stops: number[] = [];
    for (let at = size - 1; stops.length < size - 1; stops.push(at)) {
      const k = taken.findIndex(([a, b]) => a === at || (b === at && !this.isDirected));
      if (k < 0) return undefined;
      const [[a, b]] = taken.splice(k, 1);
      at = a === at ? b : a;
      if (at === size - 1) return undefined;
    }
    return taken.length === 1 ? stops : undefined;
  }

  private brokenCuts(shares: Float64Array): Cut[] {
    const support = this.supportOf(shares);
    const cuts: Cut[] = [];
    const stops = [...support.leaving.keys()].slice(0, -1).sort((a, b) => shares[b] - shares[a]);
    for (const stop of stops) {
      if (cuts.some(({ inside }) => inside.has(stop))) continue;
      const inside = bottleneck(support, stop, 2 * shares[stop] - 10 * NOISE);
      if (inside) cuts.push({ inside, stop });
    }
    return cuts;
  }

  /** By the degrees, a cut says x(legs within U) ≤ z(U) − z(stop), where U is either side. The smaller has fewer terms. */
  private addCuts(cuts: readonly Cut[]): void {
    const rows = cuts.map(({ inside, stop }) => {
      const isIn = Array.from({ length: this.size }, (_, place) => inside.has(place) === 2 * inside.size < this.size);
      const switches = isIn.map((counts, place): Term => [place, Number(place === stop) - Number(counts)]);
      return [...switches.filter(([, factor]) => factor !== 0), ...this.termsOf(([a, b]) => isIn[a] && isIn[b])];
    });
    this.addRows(rows, -Infinity);
  }

  /** Of the sum of some legs. */
  private termsOf(counts: (leg: [number, number]) => boolean): Term[] {
    const terms: Term[] = [];
    for (let leg = 0; leg < this.legs.length; leg++) if (counts(this.legs[leg])) terms.push([this.size + leg, 1]);
    return terms;
  }

  /** Each is at most 0. */
  private addRows(rows: readonly Term[][], lower: number): void {
    this.model.addRows({
      lower: new Float64Array(rows.length).fill(lower),
      upper: new Float64Array(rows.length),
      matrix: { format: 'csr', numRows: rows.length, numCols: this.costs.length, ...packed(rows) },
    });
  }
}

/**
 * If less than `wanted` can flow from a stop to the depot, which is last: the stop's side of a least cut. It goes by
 * shortest augmenting paths. Arc k ^ 1 is the reverse of arc k.
 */
function bottleneck({ leaving, heads, shares }: Support, stop: number, wanted: number): Set<number> | undefined {
  const depot = leaving.length - 1;
  const room = shares.slice();
  const arcInto = new Int32Array(leaving.length);
  for (let flow = 0; flow < wanted; ) {
    const reached = [stop];
    arcInto.fill(-1);
    for (let k = 0; k < reached.length && arcInto[depot] < 0; k++) {
      for (const arc of leaving[reached[k]]) {
        if (room[arc] <= 0 || arcInto[heads[arc]] >= 0 || heads[arc] === stop) continue;
        arcInto[heads[arc]] = arc;
        reached.push(heads[arc]);
      }
    }
    if (arcInto[depot] < 0) return new Set(reached);
    const path: number[] = [];
    for (let at = depot; at !== stop; at = heads[arcInto[at] ^ 1]) path.push(arcInto[at]);
    const more = Math.min(...path.map((arc) => room[arc]));
    for (const arc of path) {
      room[arc] -= more;
      room[arc ^ 1] += more;
    }
    flow += more;
  }
  return undefined;
}
