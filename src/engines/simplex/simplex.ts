// An exact dual simplex that maximises the level t, round after round. docs/simplex.md explains it.
//
// A basis is one tight row for each direction that is left. Each has an *edge*: the direction that loosens this row and
// keeps the others tight. The edges are the columns of the basis inverse, each scaled to coprime whole numbers.
// Edges and the vertex are vectors (x, t, denominator), with a denominator of 0 in an edge, so one update serves both.

import { ensure } from '../../errors.ts';
import { fraction, lowestTerms } from '../../exact/fraction.ts';
import { eliminate, overOneDenominator, unitVector, type Vector } from '../../exact/vector.ts';
import type { Pool } from './pool.ts';
import { type Face, floorRows, type Point, type Round, type Row, type Sum, sumAt, weightedSum } from './row.ts';
import { Span } from './span.ts';

interface Column {
  row: Row;
  edge: Vector;
}

export class Simplex {
  private readonly size: number;
  private readonly floors: readonly Row[];
  private columns: Column[];
  private vertex: Vector;

  constructor({ floors, fixed, point }: Face) {
    this.size = floors.length;
    this.floors = floorRows(floors);
    this.columns = this.floors.map((row, player) => ({ row, edge: unitVector(this.size + 2, player) }));
    for (const sum of fixed) this.fix(sum);
    this.vertex = this.tightened([...point.x, 0n, point.denominator]);
  }

  /** After a round, a point that meets all rows at its level. */
  get point(): Point {
    const { vertex, size } = this;
    return { x: vertex.slice(0, size), t: vertex[size], denominator: vertex[size + 1] };
  }

  get span(): Span {
    const moves = this.columns.map(({ edge }) => edge);
    return new Span(this.size, moves);
  }

  /** Keeps a sum as it is, from now on. Only between rounds. */
  fix(sum: Sum): void {
    const rates = this.columns.map(({ edge }) => sumAt(sum, edge));
    const lost = rates.findIndex((rate) => rate !== 0n);
    if (lost < 0) return;
    this.eliminateBy(lost, rates);
    this.columns.splice(lost, 1);
  }

  /** Finds the highest level, and fixes the rows with a positive dual. Undefined if no row bounds the level. */
  raise(pool: Pool): (Round & { readonly level: NonNullable<Round['level']> }) | undefined {
    const violated = pool.violatedOutside(this.span);
    const tieBreaks = this.tieBreaks();
    const cap = this.liftTo(pool.cap);
    for (;;) {
      const { point } = this;
      const row = this.floors.find(({ a }, i) => point.x[i] < a * point.denominator) ?? violated(point);
      if (!row) break;
      this.pivot(row, tieBreaks);
    }

    // An edge with a dual of 0 leaves t alone, and so the sums of the other rows: what remains is the next basis.
    const binding = this.columns.filter(({ edge }) => edge[this.size] !== 0n);
    this.columns = this.columns.filter(({ edge }) => edge[this.size] === 0n);
    if (binding[0].row === cap) return undefined;
    const duals = binding.map(({ row, edge }) => lowestTerms(fraction(-edge[this.size], this.slack(row, edge))));
    const { t, denominator } = this.point;
    return {
      level: lowestTerms(fraction(t, denominator)),
      rows: binding.map(({ row }) => row),
      weights: overOneDenominator(duals).numerators,
    };
  }

  /** A row's slack at a vertex, or its rate of change along an edge. */
  private slack(row: Row, vector: Vector): bigint {
    const [t, denominator] = [vector[this.size], vector[this.size + 1]];
    const sum = t === 0n ? sumAt(row, vector) : sumAt(row, vector) - row.b * t;
    return denominator === 0n ? sum : sum - row.a * denominator;
  }

  /** The vector, moved along the edges until all rows of the basis are tight on it. */
  private tightened(vector: Vector): Vector {
    return this.columns.reduce(
      (moved, { row, edge }) => eliminate(moved, this.slack(row, moved), edge, this.slack(row, edge)),
      vector,
    );
  }

  /** Adds the row t ≤ cap to the basis, which makes it dual feasible: that row has the only positive dual. */
  private liftTo(cap: bigint): Row {
    const row = { members: [], a: -cap, b: 1n };
    const edge = this.tightened(unitVector(this.size + 2, this.size)).map((entry) => -entry);
    this.vertex = eliminate(this.vertex, this.slack(row, this.vertex), edge, this.slack(row, edge));
    this.columns.push({ row, edge });
    return row;
  }

  /**
   * What is minimised, in this order, among points of equal t. The rows of the first basis rule out cycling. Their
   * sum under uneven weights comes before them, and breaks nearly every tie alone.
   */
  private tieBreaks(): Row[] {
    const rows = this.columns.map(({ row }) => row);
    const weights = rows.map((_, k) => BigInt(65_536 + (Math.imul(k * k + 1, 0x9e3779b1) >>> 16)));
    const b = rows.reduce((total, row, k) => total + weights[k] * row.b, 0n);
    return [{ ...weightedSum(this.size, rows, weights), a: 0n, b }, ...rows];
  }

  /** Brings a violated row into the basis, along the edge on which mending it costs least. */
  private pivot(row: Row, tieBreaks: readonly Row[]): void {
    const rates = this.columns.map(({ edge }) => this.slack(row, edge));
    let candidates = [...rates.keys()].filter((j) => rates[j] > 0n);
    ensure(candidates.length > 0, 'a round has no feasible point');
    candidates = this.cheapest(candidates, rates, (edge) => -edge[this.size]);
    for (let k = 0; candidates.length > 1; k++) {
      candidates = this.cheapest(candidates, rates, (edge) => this.slack(tieBreaks[k], edge));
    }

    const [leaving] = candidates;
    this.vertex = eliminate(this.vertex, this.slack(row, this.vertex), this.columns[leaving].edge, rates[leaving]);
    this.eliminateBy(leaving, rates);
    this.columns[leaving].row = row;
  }

  private cheapest(candidates: readonly number[], rates: Vector, costOf: (edge: Vector) => bigint): number[] {
    let best: number[] = [];
    let least = 0n;
    for (const j of candidates) {
      const cost = costOf(this.columns[j].edge);
      const excess = best.length === 0 ? -1n : cost * rates[best[0]] - least * rates[j];
      if (excess < 0n) [best, least] = [[j], cost];
      else if (excess === 0n) best.push(j);
    }
    return best;
  }

  /** Makes a function with these rates constant along every edge but one. */
  private eliminateBy(chosen: number, rates: Vector): void {
    const { edge } = this.columns[chosen];
    this.columns.forEach((column, j) => {
      if (j !== chosen) column.edge = eliminate(column.edge, rates[j], edge, rates[chosen]);
    });
  }
}
