// The nucleon's side of the check: level β asks x(e) ≥ β·w(e) + F(e) of an edge, and x(u) ≥ F({u}) of a player.
import { ensure } from '../errors.ts';
import { errorBound } from '../exact/estimate.ts';
import { add, type Fraction, lowestTerms, signOfSum, subtract, times, toNumber, ZERO } from '../exact/fraction.ts';
import { FLAT, type Line } from '../exact/line.ts';
import type { Rational } from '../exact/rational.ts';
import type { FractionalMatching, Matching } from '../matching/certificate.ts';
import type { Graph } from '../matching/graph.ts';
import type { Ends } from '../matching/parametric.ts';
import { type Cycles, checkLevels, type Demands } from './check.ts';
import { type GainfulEdge, GainsByLevel } from './check-gains.ts';
import { constraintGraph } from './constraints.ts';

export interface Nucleon {
  readonly payoffs: readonly Rational[];
  /** Rising. */
  readonly levels: readonly { readonly ratio: Rational; readonly cycles: Cycles }[];
  readonly fractional: FractionalMatching;
  readonly matching: Matching;
}

/** @throws InternalError unless this is the nucleon of the graph, with its true levels. */
export function checkNucleon(
  game: Graph,
  weights: readonly bigint[],
  nucleon: Nucleon,
  onProgress: (done: number, total: number) => void = () => {},
): void {
  const { fractional, matching } = nucleon;
  const levels = nucleon.levels.map(({ ratio, cycles }) => ({ value: ratio, cycles }));
  const { numerator, denominator } = levels[0].value;
  ensure(numerator * fractional.weight2x === 2n * matching.weight * denominator, 'the first level is not ν/ν*');

  const graph = constraintGraph(game);
  const split = new Split(graph, weights, nucleon);
  const endsOf = (constraint: number): Ends => ({ u: graph.ends[2 * constraint], v: graph.ends[2 * constraint + 1] });
  const isTightAtFirst = (constraint: number): boolean => split.slackSign(constraint, 0, FLAT) === 0;

  function* demands(fixedAt: Int32Array): Iterable<Demands> {
    const gains = new GainsByLevel(split.gainfulEdges(fixedAt), split.heights, graph.size);
    for (const level of levels.keys()) {
      gains.moveTo(level);
      const signs = (constraints: readonly number[]): number[] =>
        gains.exact(constraints.map(endsOf)).map((partners, i) => split.slackSign(constraints[i], level, partners));
      const isDoubtful = (c: number): boolean => split.slackSign(c, level, gains.lowerBound(endsOf(c))) < 0;
      yield {
        areMet: (constraints) => signs(constraints.filter(isDoubtful)).every((sign) => sign >= 0),
        areTight: (constraints) => signs(constraints).every((sign) => sign === 0),
        wouldRise: (constraints) =>
          constraints.some((c) => c < weights.length || gains.lowerBound(endsOf(c)).fall > 0n),
      };
    }
  }
  checkLevels(graph, { fractional, levels, isTightAtFirst, demands }, onProgress);
}

/** The payoffs, measured against the levels. */
class Split {
  /** By level: how far it is above the first. This is the parameter of the cost lines. */
  readonly heights: Fraction[];
  private readonly ratios: Fraction[];
  /** By vertex; the ground gets 0. */
  private readonly payoffs: Fraction[];
  private readonly payoffEstimates: Float64Array;
  private readonly ratioEstimates: Float64Array;
  private readonly heightEstimates: Float64Array;

  constructor(
    private readonly graph: Graph,
    private readonly weights: readonly bigint[],
    { payoffs, levels }: Nucleon,
  ) {
    this.payoffs = [...payoffs, ZERO];
    this.ratios = levels.map(({ ratio }) => ratio);
    this.heights = this.ratios.map((ratio) => subtract(ratio, this.ratios[0]));
    this.payoffEstimates = Float64Array.from(this.payoffs, toNumber);
    this.ratioEstimates = Float64Array.from(this.ratios, toNumber);
    this.heightEstimates = Float64Array.from(this.heights, toNumber);
  }

  /** The sign of x(e) − β·w(e) plus the cost of some partners, at a level. */
  slackSign(constraint: number, level: number, partners: Line): number {
    const u = this.graph.ends[2 * constraint];
    const v = this.graph.ends[2 * constraint + 1];
    const weight = this.weights[constraint] ?? 0n;

    const [xu, xv] = [this.payoffEstimates[u], this.payoffEstimates[v]];
    const due = this.ratioEstimates[level] * Number(weight);
    const start = toNumber(partners.start);
    const fall = Number(partners.fall);
    const fallen = this.heightEstimates[level] * fall;
    const estimate = xu + xv - due + start - fallen;
    const size = Math.abs(xu) + Math.abs(xv) + due + Math.abs(start) + Math.abs(fallen);
    // The last term allows for the height having underflowed.
    if (Math.abs(estimate) > errorBound(size) + errorBound(0) * Math.abs(fall)) return Math.sign(estimate);

    const atFirstLevel = add(partners.start, times(this.ratios[0], partners.fall));
    const owed = times(this.ratios[level], -weight - partners.fall);
    return signOfSum([this.payoffs[u], this.payoffs[v], owed, atFirstLevel]);
  }

  /** The edges that get less than some level, each with the first such level. */
  gainfulEdges(fixedAt: Int32Array): GainfulEdge[] {
    const edges: GainfulEdge[] = [];
    this.weights.forEach((weight, edge) => {
      let from = this.ratios.length - 1;
      if (this.slackSign(edge, from, FLAT) >= 0) return;
      let before = fixedAt[edge];
      ensure(this.slackSign(edge, before, FLAT) >= 0, 'a coalition gets less than its level');
      while (from - before > 1) {
        const middle = (before + from) >> 1;
        if (this.slackSign(edge, middle, FLAT) < 0) from = middle;
        else before = middle;
      }
      const [u, v] = [this.graph.ends[2 * edge], this.graph.ends[2 * edge + 1]];
      const start = lowestTerms(subtract(add(this.payoffs[u], this.payoffs[v]), times(this.ratios[0], weight)));
      edges.push({ u, v, cost: { start, fall: weight }, from });
    });
    return edges;
  }
}
