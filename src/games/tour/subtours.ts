// Long tours in HiGHS. Each place i has a switch z(i), and each leg e a share x(e). The legs into and out of i add up
// to 2·z(i), and those across the border of any set of stops to at least 2·z(i) for each i in it. There are too many of
// these subtour cuts, so each is added when a solution breaks it.
import { heldFor, reportNote } from '../../base/run.ts';
import { type Highs, type Model, run, STRICT_OPTIONS } from '../../engines/highs.ts';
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
/** HiGHS sees the distances over a power of two, so that the median is below 2 to this power. */
const MEDIAN_BITS = 14;
/** The cuts that do not bind are dropped when there are more than so many for each place. */
const CUTS_PER_PLACE = 4;

/** A set of stops, and the one in it whose switch counts. */
interface Cut {
  readonly inside: ReadonlySet<number>;
  readonly stop: number;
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
    isExact: false,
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
    // A huge distance often stands for no way at all, so the unit goes by the nearer half.
    const nearest = distances.map((row) => row[risingOrder(row).find((b) => row[b] > 0n) ?? 0]);
    const median = nearest[risingOrder(nearest)[this.size >> 1]];
    this.unit = 1n << BigInt(Math.max(median.toString(2).length - MEDIAN_BITS, 0));
    this.costs = [...places.map(() => 0), ...lengths.map((length) => Number(length) / Number(this.unit))];
    const numCols = this.costs.length;
    this.model = highs.createModel();
    this.model.options.set(STRICT_OPTIONS);
    this.model.passModel({
      numCols,
      numRows: 0,
      colCost: this.costs,
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(Infinity),
      rowLower: [],
      rowUpper: [],
      matrix: { format: 'csr', numRows: 0, numCols, starts: [0], indices: [], values: [] },
    });
    const degrees = places.flatMap((place) =>
      this.isDirected
        ? [0, 1].map((end) =>
            this.rowOf(
              (leg) => leg[end] === place,
              (other) => -Number(other === place),
            ),
          )
        : [
            this.rowOf(
              (leg) => leg.includes(place),
              (other) => -2 * Number(other === place),
            ),
          ],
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
  branch(start: readonly number[]): number[] | readonly number[] {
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

  /** By place, and by other place: the shares of the legs between them. */
  private linksIn(shares: Float64Array): Map<number, number>[] {
    const links = Array.from({ length: this.size }, () => new Map<number, number>());
    this.legs.forEach(([a, b], leg) => {
      const share = shares[this.size + leg];
      if (share < NOISE / this.size) return;
      links[a].set(b, share + (links[a].get(b) ?? 0));
      links[b].set(a, links[a].get(b) as number);
    });
    return links;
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
    const links = this.linksIn(shares);
    const cuts: Cut[] = [];
    const stops = [...links.keys()].slice(0, -1).sort((a, b) => shares[b] - shares[a]);
    for (const stop of stops) {
      if (cuts.some(({ inside }) => inside.has(stop))) continue;
      const inside = bottleneck(links, stop, 2 * shares[stop] - 10 * NOISE);
      if (inside) cuts.push({ inside, stop });
    }
    return cuts;
  }

  /** By the degrees, a cut says x(legs within U) ≤ z(U) − z(stop), where U is either side. The smaller has fewer terms. */
  private addCuts(cuts: readonly Cut[]): void {
    const rows = cuts.map(({ inside, stop }) => {
      const isIn = (place: number): boolean => inside.has(place) === 2 * inside.size < this.size;
      return this.rowOf(
        ([a, b]) => isIn(a) && isIn(b),
        (place) => Number(place === stop) - Number(isIn(place)),
      );
    });
    this.addRows(rows, -Infinity);
  }

  /** The columns of a row, each with its factor. That of a leg is 1. */
  private rowOf(hasLeg: (leg: [number, number]) => boolean, factorOf: (place: number) => number): number[][] {
    const terms: number[][] = [];
    for (let place = 0; place < this.size; place++) if (factorOf(place) !== 0) terms.push([place, factorOf(place)]);
    for (let leg = 0; leg < this.legs.length; leg++) if (hasLeg(this.legs[leg])) terms.push([this.size + leg, 1]);
    return terms;
  }

  /** Each is at most 0. */
  private addRows(rows: readonly number[][][], lower: number): void {
    const starts = [0];
    for (const { length } of rows) starts.push(starts[starts.length - 1] + length);
    const [indices, values] = [0, 1].map((k) => rows.flatMap((terms) => terms.map((term) => term[k])));
    this.model.addRows({
      lower: new Float64Array(rows.length).fill(lower),
      upper: new Float64Array(rows.length),
      matrix: {
        format: 'csr',
        numRows: rows.length,
        numCols: this.costs.length,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    });
  }
}

/** If less than `wanted` can flow from a stop to the depot, which is last: the stop's side of a least cut. By shortest augmenting paths. */
function bottleneck(links: readonly Map<number, number>[], stop: number, wanted: number): Set<number> | undefined {
  const depot = links.length - 1;
  const room = links.map((own) => new Map(own));
  for (let flow = 0; flow < wanted; ) {
    const before = new Map([[stop, stop]]);
    for (const at of before.keys()) {
      if (before.has(depot)) break;
      for (const [to, left] of room[at]) if (left > 0 && !before.has(to)) before.set(to, at);
    }
    if (!before.has(depot)) return new Set(before.keys());
    const path: [number, number][] = [];
    for (let to = depot; to !== stop; to = before.get(to) as number) path.push([before.get(to) as number, to]);
    const more = Math.min(...path.map(([from, to]) => room[from].get(to) as number));
    for (const [from, to] of path) {
      room[from].set(to, (room[from].get(to) as number) - more);
      room[to].set(from, (room[to].get(from) as number) + more);
    }
    flow += more;
  }
  return undefined;
}
