// The nucleon's side of the check: level β asks x(e) ≥ β·w(e) + F(e) of an edge, and x(u) ≥ F({u}) of a player.
import { ensure } from '../../errors.ts';
import { errorBound } from '../../exact/estimate.ts';
import { type Fraction, roughly, signOfSum, subtract, sumOf, times, ZERO } from '../../exact/fraction.ts';
import { signOf } from '../../exact/integer.ts';
import type { Line } from '../../exact/line.ts';
import type { Rational } from '../../exact/rational.ts';
import type { Graph } from '../../matching/graph.ts';
import { type Answer, balancedConstraints, checkLevels, type Demands } from './check.ts';
import { AllyCostsByLevel } from './check-ally-costs.ts';
import { constraintGraph } from './constraints.ts';
import { Costs } from './costs.ts';

export type Nucleon = Answer<{ readonly ratio: Rational }>;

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
  const costs = new Costs(
    graph,
    levels[0].value,
    (edge) => weights[edge],
    (v) => nucleon.payoffs[v],
  );
  const isTightAtFirst = (constraint: number): boolean => split.slackSign(constraint, 0, []) === 0;

  function* demands(fixedAt: Int32Array): Iterable<Demands> {
    const allyCosts = new AllyCostsByLevel(costs, split.heights, split.firstGains(fixedAt));
    for (const level of levels.keys()) {
      allyCosts.moveTo(level);
      const signs = (constraints: readonly number[]): number[] =>
        allyCosts.exact(constraints).map((allies, i) => split.slackSign(constraints[i], level, allies));
      // No allies gain more than the best of all, and most constraints have room even for those.
      const mostGain = split.gainAtMost(allyCosts.cheapest, level);
      const isDoubtful = (c: number): boolean =>
        !split.hasRoom(c, level, mostGain) && split.slackSign(c, level, allyCosts.lowerBound(c)) < 0;
      const hasValue = (c: number): boolean =>
        c < weights.length || allyCosts.lowerBound(c).reduce((sum, { fall }) => sum + fall, 0n) > 0n;
      yield {
        areMet: (constraints) => signs(constraints.filter(isDoubtful)).every((sign) => sign >= 0),
        slackSigns: signs,
        wouldRise: (constraints) => constraints.some(hasValue),
      };
    }
  }
  checkLevels(graph, { balanced: balancedConstraints(game, fractional), levels, isTightAtFirst, demands }, onProgress);
}

const UNKNOWN = 2;
/** A difference below this share of its terms has few true digits in a double. */
const CANCELLED = 2 ** -36;

/** The payoffs, measured against the levels. */
class Split {
  /** By level: how far it is above the first. This is the parameter of the cost lines. */
  readonly heights: Fraction[];
  private readonly ratios: Fraction[];
  /** By vertex; the ground gets 0. */
  private readonly payoffs: Fraction[];
  /** By constraint: the sign and an estimate of its slack at the first level, where nothing gains, once in doubt. */
  private readonly firstSigns: Int8Array;
  private readonly firstSlacks: Float64Array;
  private readonly payoffEstimates: Float64Array;
  private readonly weightEstimates: Float64Array;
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
    this.payoffEstimates = new Float64Array(this.payoffs.map(roughly));
    this.ratioEstimates = new Float64Array(this.ratios.map(roughly));
    this.heightEstimates = new Float64Array(this.heights.map(roughly));
    this.weightEstimates = new Float64Array(graph.ends.length / 2);
    this.weightEstimates.set(weights.map(Number));
    this.firstSigns = new Int8Array(this.weightEstimates.length).fill(UNKNOWN);
    this.firstSlacks = new Float64Array(this.weightEstimates.length);
  }

  /** A double that is at least minus a cost at a level, or NaN. */
  gainAtMost(cost: Line, level: number): number {
    const { value, error } = this.estimate(cost, level);
    return error - value;
  }

  /** Whether x(e) − β·w(e) is surely more than a given amount, which is 0 or more. */
  hasRoom(constraint: number, level: number, amount: number): boolean {
    const xu = this.payoffEstimates[this.graph.ends[2 * constraint]];
    const xv = this.payoffEstimates[this.graph.ends[2 * constraint + 1]];
    const due = this.ratioEstimates[level] * this.weightEstimates[constraint] + amount;
    return xu + xv - due > errorBound(Math.abs(xu) + Math.abs(xv) + due);
  }

  /** The sign of x(e) − β·w(e) plus the cost of some allies, at a level. */
  slackSign(constraint: number, level: number, allies: readonly Line[]): number {
    const u = this.graph.ends[2 * constraint];
    const v = this.graph.ends[2 * constraint + 1];
    let [cost, bound] = [0, 0];
    for (const line of level > 0 ? allies : []) {
      const { value, error } = this.estimate(line, level);
      cost += value;
      bound += error;
    }
    const [xu, xv] = [this.payoffEstimates[u], this.payoffEstimates[v]];
    const due = this.ratioEstimates[level] * this.weightEstimates[constraint];
    const slack = xu + xv - due + cost;
    if (Math.abs(slack) > bound + errorBound(Math.abs(xu) + Math.abs(xv) + due)) return Math.sign(slack);

    // Payoffs may cancel a weight in most digits of a double. What they leave at the first level then serves all levels.
    if (
      level === 0 ||
      Math.abs(xu + xv - this.ratioEstimates[0] * this.weightEstimates[constraint]) < CANCELLED * due
    ) {
      const sign = this.firstSign(constraint);
      if (level === 0) return sign;
      const own = this.fallen(this.firstSlacks[constraint], this.weightEstimates[constraint], level);
      if (Math.abs(own.value + cost) > bound + own.error) return Math.sign(own.value + cost);
    }

    const weight = this.weights[constraint] ?? 0n;
    const fall = allies.reduce((sum, line) => sum + line.fall, 0n);
    const owed = [times(this.ratios[0], fall), times(this.ratios[level], -weight - fall)];
    return signOfSum([this.payoffs[u], this.payoffs[v], ...allies.map(({ start }) => start), ...owed]);
  }

  private firstSign(constraint: number): number {
    if (this.firstSigns[constraint] === UNKNOWN) {
      const { ends } = this.graph;
      const due = times(this.ratios[0], -(this.weights[constraint] ?? 0n));
      const slack = sumOf([this.payoffs[ends[2 * constraint]], this.payoffs[ends[2 * constraint + 1]], due]);
      this.firstSigns[constraint] = signOf(slack.numerator);
      this.firstSlacks[constraint] = roughly(slack);
    }
    return this.firstSigns[constraint];
  }

  /** By edge: the first level that gives it more than it gets, or the number of levels. */
  firstGains(fixedAt: Int32Array): Int32Array {
    const last = this.ratios.length - 1;
    return fixedAt.slice(0, this.weights.length).map((fixed, edge) => {
      if (fixed === 0 && this.firstSigns[edge] === 0) return 1;
      if (this.hasRoom(edge, last, 0) || this.slackSign(edge, last, []) >= 0) return last + 1;
      const atFixing = this.slackSign(edge, fixed, []);
      ensure(atFixing >= 0, 'a coalition gets less than its level');
      if (atFixing === 0) return fixed + 1;
      let [before, from] = [fixed, last];
      while (from - before > 1) {
        const middle = (before + from) >> 1;
        if (this.slackSign(edge, middle, []) < 0) from = middle;
        else before = middle;
      }
      return from;
    });
  }

  private estimate(line: Line, level: number): { value: number; error: number } {
    return this.fallen(roughly(line.start), Number(line.fall), level);
  }

  private fallen(start: number, fall: number, level: number): { value: number; error: number } {
    const fallen = this.heightEstimates[level] * fall;
    // The last term allows for the height having underflowed.
    return {
      value: start - fallen,
      error: errorBound(Math.abs(start) + Math.abs(fallen)) + errorBound(0) * Math.abs(fall),
    };
  }
}
