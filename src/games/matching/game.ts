import type { Criterion, Details, LeastCores, RuleId, Shortcut } from '../../base/abilities.ts';
import { BaseGame, type GameParts } from '../../base/game.ts';
import type { Judge } from '../../base/judge.ts';
import type { Fraction } from '../../exact/fraction.ts';
import type { Vector } from '../../exact/vector.ts';
import { matchingLosses } from '../../matching/best.ts';
import type { Graph } from '../../matching/graph.ts';
import { joiningWeights } from '../../matching/unions.ts';
import type { OnProgress } from '../../progress.ts';
import type { Table } from '../../table/table.ts';
import { counted } from '../../text.ts';
import { pairingDetails } from './details.ts';
import { graphJudge } from './judge.ts';
import { Pairs } from './pairs.ts';
import { leastCoresOf, shortcutFor, simplestOnGraphs } from './shortcuts.ts';

/** Up to this size a graph is judged through its table when a payoff is negative, to find the worst ratio. */
const MOST_FOR_NEGATIVE_PAYOFFS = 20;
/** Up to this size it is quick to write out a graph's table just to rank its coalitions. */
const MOST_FOR_RANKING = 16;

/** A game in which a coalition is worth the best matching among its members. Made by `matchingGame` or `readGame`. */
export class MatchingGame extends BaseGame {
  readonly kind = 'matching';
  /** @internal */
  override readonly title = 'matching game';
  /** @internal */
  override readonly noun = 'graph';
  /** @internal */
  override readonly singlesAreZero = true;
  /** @internal The pairs of positive weight. Vertex i is player i. */
  readonly graph: Graph;
  /** @internal By edge: its weight times `scale`. */
  readonly weights: readonly bigint[];
  /** @internal */
  readonly pairs: Pairs;
  /** @internal Whether it was read from a kidney pool, whose lists of owners are looser. */
  readonly isPool: boolean;

  /** @internal */
  constructor(parts: GameParts & Pick<Pairs, 'graph' | 'weights'> & { readonly isPool?: boolean }) {
    super(parts);
    this.isPool = parts.isPool ?? false;
    this.graph = parts.graph;
    this.weights = parts.weights;
    this.pairs = new Pairs(parts.graph, parts.weights);
  }

  /** @internal */
  worth(members: readonly number[]): bigint {
    return this.pairs.weightAmong(members);
  }

  /** @internal */
  override get summary(): string {
    return `${super.summary}, ${counted(this.weights.length, 'pair')}`;
  }

  /** @internal */
  override get mostForTable(): number {
    return this.pairs.mostForTable;
  }

  /** @internal */
  protected override listWorths(onProgress: OnProgress): Table {
    return this.pairs.table(this.scale, onProgress);
  }

  /** @internal */
  override shortcut(rule: RuleId): Shortcut | undefined {
    return shortcutFor(this.pairs, rule);
  }

  /** @internal */
  override simplest(criterion: Criterion): Criterion {
    return simplestOnGraphs(criterion);
  }

  /** @internal */
  override judge(gains: readonly Fraction[]): Judge {
    const { length } = gains;
    const isAnyNegative = gains.some(({ numerator }) => numerator < 0n);
    if (length < 3 || (isAnyNegative && length <= Math.min(MOST_FOR_NEGATIVE_PAYOFFS, this.mostForTable))) {
      return super.judge(gains);
    }
    const isTableAtHand = length <= MOST_FOR_RANKING || this.known.table !== undefined;
    return graphJudge(this.pairs, gains, isTableAtHand ? () => super.judge(gains) : undefined);
  }

  /** @internal */
  override unfitFor(): undefined {
    return undefined;
  }

  /** @internal */
  protected override findMarginals(): Vector {
    return matchingLosses(this.graph, this.weights).losses;
  }

  /** @internal */
  override joiner(): (order: Int32Array) => Vector {
    return joiningWeights(this.graph, this.weights);
  }

  /** @internal */
  override leastCores(onProgress: OnProgress): LeastCores | undefined {
    return this.players.length < 3 ? undefined : leastCoresOf(this, this.pairs, onProgress);
  }

  /** @internal */
  override details(): Details {
    return pairingDetails(this.players, this.pairs);
  }
}
