import { add, type Fraction, signOfSum, sumOf, times } from '../../exact/fraction.ts';
import type { Line } from '../../exact/line.ts';
import type { Graph } from '../../matching/graph.ts';

/** Edge uv costs x(u) + x(v) − (base + t)·w(uv), which is never negative at t = 0. */
export class Costs {
  constructor(
    readonly graph: Graph,
    readonly base: Fraction,
    readonly weight: (edge: number) => bigint,
    readonly payoff: (vertex: number) => Fraction,
  ) {}

  ofEdge(edge: number): Line {
    const { ends } = this.graph;
    return this.line([add(this.payoff(ends[2 * edge]), this.payoff(ends[2 * edge + 1]))], this.weight(edge));
  }

  startsAtZero(edge: number): boolean {
    const { ends } = this.graph;
    const due = times(this.base, -this.weight(edge));
    return signOfSum([this.payoff(ends[2 * edge]), this.payoff(ends[2 * edge + 1]), due]) === 0;
  }

  /** The cost of paying some amounts for a weight. It is not in lowest terms. */
  line(paid: readonly Fraction[], weight: bigint): Line {
    return { start: sumOf([...paid, times(this.base, -weight)]), fall: weight };
  }
}
