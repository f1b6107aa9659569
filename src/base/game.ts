// What every kind of game is. A kind must give `worth`, and gets everything else through its table. It adds what
// it can do better.
//
// Rules and engines see *gains*: whole numbers, which are the user's values times `scale`. In a cost game they are the
// savings, Σ c({i}) − c(S). A coalition is a list of its members' numbers.

import { type Fraction, fraction, over, subtract, times } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { sum, type Vector } from '../exact/vector.ts';
import { LIMITS } from '../limits.ts';
import { asProperty, worded } from '../mention.ts';
import type { OnProgress } from '../progress.ts';
import type { Table } from '../table/table.ts';
import { counted } from '../text.ts';
import type { Chain, Criterion, Details, Effort, LeastCores, RuleId, Shortcut } from './abilities.ts';
import { coalitionReader } from './arguments.ts';
import type { Members, Oracle } from './oracle.ts';

export interface GameParts {
  readonly players: readonly string[];
  readonly warnings?: readonly string[] | undefined;
  readonly cost?: boolean | undefined;
  readonly scale?: bigint | undefined;
}

/** The kinds of game. Later releases may add others. */
export type Family =
  | 'table'
  | 'matching'
  | 'groups'
  | 'voting'
  | 'claims'
  | 'airport'
  | 'tour'
  | 'tree'
  | 'model'
  | 'function'
  | (string & Record<never, never>);

/** @internal A game's new values do not fit its scale. Its `present` takes its place. */
export class Outgrown extends Error {}

/** @internal Does some work on a game, and again on whatever takes its place meanwhile. */
export function onPresent<Given extends BaseGame, Result>(game: Given, work: (game: Given) => Result): Result {
  for (;;) {
    try {
      return work((game?.present ?? game) as Given);
    } catch (error) {
      if (!(error instanceof Outgrown)) throw error;
    }
  }
}

export abstract class BaseGame {
  /** `matching` for a graph, and `table` for every other game. There will be no third value. */
  abstract readonly kind: 'matching' | 'table';
  /** The kind of game. */
  abstract readonly family: Family;
  /** In the order of the input. */
  readonly players: readonly string[];
  /** What was dropped or assumed while the game was read. */
  readonly warnings: readonly string[];
  /** @internal The warnings, with their options as marks. */
  readonly notes: readonly string[];
  /** Whether the values are costs to be shared. */
  readonly cost: boolean;
  /** @internal What the user's amounts are multiplied by to make all of the game's values whole. */
  readonly scale: bigint;
  /** @internal What the first line of an answer calls the game, as in "voting game". */
  readonly title: string = 'game';
  /** @internal What a message calls the game, as in "this graph has 34". */
  readonly noun: string = 'game';
  /** @internal Whether it is in the nature of this kind that a single player is worth nothing. */
  readonly singlesAreZero: boolean = false;
  /** @internal Whether it is in the nature of this kind that a player adds no less to a larger coalition's gain. */
  readonly isConvex: boolean = false;
  /** @internal By how much a value may be off, in whole units. A game with a tolerance must have a `caveat`. */
  readonly tolerance: bigint = 0n;
  /** @internal What has been worked out. A game never changes. */
  private readonly known: { total?: bigint; alone?: Vector; membersOf?: ReturnType<typeof coalitionReader> } = {};

  /** @internal */
  constructor({ players, warnings = [], cost = false, scale = 1n }: GameParts) {
    this.players = Object.freeze(players);
    this.notes = warnings;
    this.warnings = Object.freeze(warnings.map((text) => worded(text, asProperty)));
    this.cost = cost;
    this.scale = scale;
  }

  /**
   * What some players are worth on their own, or in a cost game what they would pay.
   *
   * @example
   * rides.value(['Ann', 'Bo', 'Cy']); // 5
   * @throws InputError if a name is no player's, or is listed twice.
   */
  value(coalition: Iterable<string | number>): Rational {
    this.known.membersOf ??= coalitionReader(this.players);
    const members = this.known.membersOf(coalition, 'value');
    return onPresent(this, (game) => game.unscaled(fraction(members.length > 0 ? game.worth(members) : 0n)));
  }

  /** @internal The value or the cost of one or more players, in rising order, times `scale`. */
  abstract worth(members: readonly number[]): bigint;

  // What a kind may do better.

  /** @internal `table game: 3 players, 7 coalitions`. */
  get summary(): string {
    return `${this.title}: ${counted(this.players.length, 'player')}`;
  }

  /** @internal What all answers about this game rest on besides proof, as a sentence. */
  get caveat(): string | undefined {
    return undefined;
  }

  /** @internal The most players for which the table is made. */
  get mostForTable(): number {
    return LIMITS.tablePlayers.most;
  }

  /** @internal The game that has taken this one's place, if it was `Outgrown`. */
  get present(): BaseGame {
    return this;
  }

  /** @internal A sentence on how the rules with levels can do without the table, if they can. */
  get beyondTable(): string {
    return '';
  }

  /** @internal Why the table cannot be made, apart from its size. */
  get lacksValues(): string | undefined {
    return undefined;
  }

  /** @internal Why `compare` and `report` do not wait for the table, if it would take long. */
  get slowTable(): string | undefined {
    return undefined;
  }

  /** @internal Finds coalitions without the table. */
  get oracle(): Oracle | undefined {
    return undefined;
  }

  /** @internal For a game whose values are dear: values coalitions that may fail these demands. False if none may. */
  refine?(chains: readonly Chain[]): boolean;

  /** @internal For the same: values these coalitions, or all, together, before they are asked for one by one. */
  prepare?(coalitions: () => Members[]): void;
  /** @internal */
  prepareTable?(onProgress: OnProgress): void;
  /** @internal For the same. `gains` are those of the answer, if it is a split. */
  effort?(isFinished: boolean, gains?: readonly Fraction[]): Effort;
  /** @internal By player: the shadow prices of all together, in the units of `worth`. */
  shadowPrices?(): Vector | undefined;
  /** @internal By player: its claim on an estate, in the same units. */
  claims?(): Vector;

  /** @internal The table of `worth`. This and the next three are quicker ways to what `values.ts` gives. */
  listWorths?(onProgress: OnProgress): Table;
  /** @internal */
  marginals?(): Vector | undefined;
  /** @internal */
  swings?(): Vector | undefined;
  /** @internal */
  joiner?(): ((order: Int32Array) => Vector) | undefined;

  /** @internal A way of this kind's own to a rule's split. */
  shortcut(_rule: RuleId): Shortcut | undefined {
    return undefined;
  }

  /** @internal A criterion that has the same solution on every game of this kind. Such rules are solved only once. */
  simplest(criterion: Criterion): Criterion {
    return criterion;
  }

  /** @internal The answer of `core`, if this kind has a way of its own to it. */
  leastCores(_onProgress: OnProgress): LeastCores | undefined {
    return undefined;
  }

  /** @internal The game as if only these players had been in the input. Without this it is a part of the table. */
  subgame?(kept: Members): BaseGame;

  /** @internal A warning about a rule's split, if this kind has one. */
  warningOn?(rule: RuleId, gains: readonly Fraction[]): string | undefined;

  /** @internal What the players do together, which outputs show beside a split. */
  details(): Details {
    return {};
  }

  // What follows from those.

  /** @internal */
  get everybody(): number[] {
    return [...this.players.keys()];
  }

  /** @internal By player: `worth` alone. */
  get alone(): Vector {
    this.known.alone ??= this.players.map((_, player) => (this.singlesAreZero ? 0n : this.worth([player])));
    return this.known.alone;
  }

  /** @internal By player: the gain alone. */
  get singles(): Vector {
    return this.cost ? this.players.map(() => 0n) : this.alone;
  }

  /** @internal The gain of all players. */
  get total(): bigint {
    this.known.total ??= this.gain(this.everybody);
    return this.known.total;
  }

  /** @internal */
  gain(members: readonly number[]): bigint {
    if (members.length === 0) return 0n;
    return this.cost ? this.aloneOf(members) - this.worth(members) : this.worth(members);
  }

  // Between gains and the user's amounts.

  /** @internal Whole units as the user's units. For a `Rational`, multiplying spares a long gcd. */
  unscaled(amount: Fraction): Rational {
    if (!(amount instanceof Rational)) return Rational.reduce(over(amount, this.scale));
    return this.scale === 1n ? amount : amount.divide(this.scale);
  }

  /** @internal What some players get together, as the user sees it: in a cost game, what they then pay. */
  stated(members: readonly number[], gain: Fraction | bigint): Rational {
    const amount = typeof gain === 'bigint' ? fraction(gain) : gain;
    if (!this.cost) return this.unscaled(amount);
    const alone = Rational.from(this.aloneOf(members));
    return this.unscaled(amount instanceof Rational ? alone.subtract(amount) : subtract(alone, amount));
  }

  /** @internal The reverse, for an amount by player. */
  gainsAt(amounts: readonly Fraction[]): Fraction[] {
    return amounts.map((amount, player) => {
      const whole = times(amount, this.scale);
      return this.cost ? subtract(fraction(this.alone[player]), whole) : whole;
    });
  }

  /** @internal */
  namesOf(members: readonly number[]): string[] {
    return members.map((player) => this.players[player]);
  }

  /** @internal For a game among only these players. */
  partsAmong(kept: Members): GameParts {
    return { players: this.namesOf(kept), cost: this.cost, scale: this.scale };
  }

  /** @internal */
  private aloneOf(members: readonly number[]): bigint {
    return sum(members.map((player) => this.alone[player]));
  }
}
