import { fraction } from '../exact/fraction.ts';
import type { Line } from '../exact/line.ts';
import { extendGraph, type Graph } from '../matching/graph.ts';

/**
 * The graph of all constraints: the game's edges, and after them one edge of weight 0 from the *ground* to each
 * player. The ground is one more vertex, whose payoff is always 0; so a player's constraint is an edge's like any other.
 */
export function constraintGraph(game: Graph): Graph {
  const toPlayers: number[] = [];
  for (let u = 0; u < game.size; u++) toPlayers.push(game.size, u);
  return extendGraph(game, game.size + 1, toPlayers);
}

/** What a level t asks for a coalition S: (1 + t)·v(S) for the nucleon, or v(S) + t for the nucleolus. */
export type Measure = 'ratio' | 'excess';

/**
 * The constraints as the engine measures them: in half units of weight, from the least cover, and in t.
 * So nearly equal weights cancel exactly, before any double sees them.
 */
export class Constraints {
  readonly graph: Graph;
  readonly ground: number;
  readonly count: number;

  constructor(
    game: Graph,
    private readonly weights: readonly bigint[],
    private readonly cover2x: readonly bigint[],
    readonly measure: Measure,
  ) {
    this.graph = constraintGraph(game);
    this.ground = game.size;
    this.count = weights.length + game.size;
  }

  ofPlayer(u: number): number {
    return this.weights.length + u;
  }

  isEdge(constraint: number): boolean {
    return constraint < this.weights.length;
  }

  /** What the cover pays, minus what the level t asks. */
  surplus(constraint: number): Line {
    const { ends } = this.graph;
    const atEnd = this.cover2x[ends[2 * constraint + 1]];
    const isEdge = this.isEdge(constraint);
    const weight2x = isEdge ? 2n * this.weights[constraint] : 0n;
    const start = isEdge ? this.cover2x[ends[2 * constraint]] + atEnd - weight2x : atEnd;
    return { start: fraction(start), fall: this.measure === 'ratio' ? weight2x : 2n };
  }
}
