import type { Graph } from '../../matching/graph.ts';

/** A game in which a coalition is worth the best matching among its members. Made by `matchingGame` or `readGame`. */
export class MatchingGame {
  readonly kind = 'matching';
  /** In the order of the input. */
  readonly players: readonly string[];
  /** What was dropped or assumed while the game was read. */
  readonly warnings: readonly string[];
  /** @internal The pairs of positive weight. Vertex i is player i. */
  readonly graph: Graph;
  /** @internal By edge: its weight times `scale`, a whole number. */
  readonly weights: readonly bigint[];
  /** @internal */
  readonly scale: bigint;

  /** @internal */
  constructor(parts: Omit<MatchingGame, 'kind'>) {
    this.players = Object.freeze(parts.players);
    this.warnings = Object.freeze(parts.warnings);
    this.graph = parts.graph;
    this.weights = parts.weights;
    this.scale = parts.scale;
  }
}
