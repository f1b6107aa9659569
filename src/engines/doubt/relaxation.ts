// Whether some inequalities have a solution in a box: a dense dual simplex in doubles. It only proposes. That there is
// none is believed only if its multipliers show so when they are applied to the rows themselves.

/** factors·z ≥ least. The largest factor is about 1. */
export interface Inequality {
  readonly factors: Float64Array;
  readonly least: number;
}

/** A violation or a pivot below this is noise. It steers the search, and cuts nothing off. */
const NOISE = 1e-9;
/** More than rounding can move a sum of a few hundred terms, as a share of their magnitudes. */
export const ROUNDING = 1e-13;
const PIVOTS_PER_UNKNOWN = 20;
/** So many rows for each unknown are looked at before the rest. */
const WATCHED_PER_UNKNOWN = 2;

export class Relaxation {
  /** After `solve`: a point of the box. */
  readonly point: Float64Array;
  /** By place: a tight constraint. Row k is k; z[i] ≥ lower[i] is −1 − 2i, and z[i] ≤ upper[i] is −2 − 2i. */
  private basis: number[] = [];
  /** By place: the direction that loosens that constraint by 1, and keeps the others tight. */
  private edges: Float64Array[] = [];
  /** By place: what the objective rises along that edge. None is negative. */
  private costs = new Float64Array();
  /** The rows that were violated lately, from the oldest. Most pivots need no other. */
  readonly watched = new Set<number>();

  /** The rows may grow in number, and the box may change. */
  constructor(
    private readonly rows: readonly Inequality[],
    private readonly lower: Uint8Array,
    private readonly upper: Uint8Array,
  ) {
    this.point = new Float64Array(lower.length);
    this.restart();
  }

  /** False only if no point of the box meets all rows. */
  solve(): boolean {
    const size = this.point.length;
    const rates = new Float64Array(size);
    for (let pivots = 0; pivots < PIVOTS_PER_UNKNOWN * size; pivots++) {
      const entering = this.mostViolated();
      if (entering === undefined) return true;
      let leaving = -1;
      for (let j = 0; j < size; j++) {
        const edge = this.edges[j];
        rates[j] =
          entering >= 0 ? dot(this.rows[entering].factors, edge) : (~entering & 1 ? -1 : 1) * edge[~entering >> 1];
        if (rates[j] > NOISE && (leaving < 0 || this.costs[j] * rates[leaving] < this.costs[leaving] * rates[j]))
          leaving = j;
      }
      if (leaving >= 0) this.pivot(entering, leaving, rates);
      else if (this.isRefuted(entering, rates)) return false;
      else break;
    }
    this.restart();
    return true;
  }

  /** At the corner that the rows favour most. The objective leads away from it, and has no ties. */
  private restart(): void {
    const size = this.point.length;
    const pull = new Float64Array(size);
    for (const { factors } of this.rows) for (let i = 0; i < size; i++) pull[i] += factors[i];
    this.basis = Array.from(pull, (amount, i) => ~(2 * i + Number(amount > 0)));
    this.edges = Array.from(pull, (amount, i) => new Float64Array(size).fill(amount > 0 ? -1 : 1, i, i + 1));
    this.costs = pull.map((amount, i) => Math.abs(amount) + 1 + Math.sin(i) / 2);
  }

  /** Also finds the point at which the basis is tight. */
  private mostViolated(): number | undefined {
    const { point, rows, lower, upper, watched } = this;
    point.fill(0);
    this.basis.forEach((tight, j) => {
      const side = tight >= 0 ? rows[tight].least : ~tight & 1 ? -upper[~tight >> 1] : lower[~tight >> 1];
      if (side !== 0) addTo(point, side, this.edges[j]);
    });
    let [worst, most]: [number | undefined, number] = [undefined, NOISE];
    for (let i = 0; i < point.length; i++) {
      if (lower[i] - point[i] > most) [worst, most] = [~(2 * i), lower[i] - point[i]];
      if (point[i] - upper[i] > most) [worst, most] = [~(2 * i + 1), point[i] - upper[i]];
    }
    // The box is far cheaper to look at than the rows.
    if (worst !== undefined) return worst;
    const look = (k: number): void => {
      const violation = rows[k].least - dot(rows[k].factors, point);
      if (violation <= most) return;
      [worst, most] = [k, violation];
      watched.add(k);
    };
    watched.forEach(look);
    if (worst === undefined) for (let k = 0; k < rows.length; k++) look(k);
    if (worst !== undefined && watched.delete(worst)) watched.add(worst);
    for (const k of watched) {
      if (watched.size <= WATCHED_PER_UNKNOWN * point.length) break;
      watched.delete(k);
    }
    return worst;
  }

  private pivot(entering: number, leaving: number, rates: Float64Array): void {
    const { edges, costs } = this;
    const edge = edges[leaving];
    for (let i = 0; i < edge.length; i++) edge[i] /= rates[leaving];
    costs[leaving] /= rates[leaving];
    for (let j = 0; j < edges.length; j++) {
      if (j === leaving || rates[j] === 0) continue;
      addTo(edges[j], -rates[j], edge);
      costs[j] = Math.max(costs[j] - rates[j] * costs[leaving], 0);
    }
    this.basis[leaving] = entering;
  }

  /** Farkas: a sum of rows under positive weights that no corner of the box meets. */
  private isRefuted(entering: number, rates: Float64Array): boolean {
    const factors = new Float64Array(rates.length);
    let [spare, magnitude] = [0, 0];
    const take = (k: number, weight: number): void => {
      if (k < 0 || !(weight > 0)) return;
      addTo(factors, weight, this.rows[k].factors);
      spare -= weight * this.rows[k].least;
      magnitude += weight * (factors.length + Math.abs(this.rows[k].least));
    };
    take(entering, 1);
    for (const [j, tight] of this.basis.entries()) take(tight, -rates[j]);
    for (let i = 0; i < factors.length; i++) spare += factors[i] * (factors[i] > 0 ? this.upper[i] : this.lower[i]);
    return spare < -ROUNDING * magnitude;
  }
}

export function dot(one: Float64Array, other: Float64Array): number {
  let total = 0;
  for (let i = 0; i < one.length; i++) total += one[i] * other[i];
  return total;
}

export function addTo(vector: Float64Array, factor: number, other: Float64Array): void {
  for (let i = 0; i < vector.length; i++) vector[i] += factor * other[i];
}
