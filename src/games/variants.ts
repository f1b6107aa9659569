// Games that differ from a given one: by the players who take part, or by some values.
import type { BaseGame, GameParts } from '../base/game.ts';
import type { Members } from '../base/oracle.ts';
import { worthsOf } from '../base/values.ts';
import { InputError } from '../errors.ts';
import { type Fraction, fraction } from '../exact/fraction.ts';
import { alsoOver } from '../exact/vector.ts';
import { coalitionOf, membersOf, subsetSumsInDoubles } from '../table/coalition.ts';
import { Table } from '../table/table.ts';
import { quote } from '../text.ts';
import type { DearGame } from './dear/game.ts';
import { keyOf } from './dear/listed.ts';
import { PartialGame, partialGame } from './dear/partial.ts';
import { DearSubgame } from './dear/subgame.ts';
import type { Game } from './kinds.ts';
import { TableGame } from './table/game.ts';

/** A coalition with its value or its cost, in the user's units. */
export interface Valued {
  readonly members: Members;
  readonly value: Fraction;
}

/** A table whose values rest on what those of another game do. */
class DerivedGame extends TableGame {
  override readonly tolerance: bigint;

  constructor(
    parts: GameParts,
    worths: Table,
    private readonly origin: BaseGame,
  ) {
    super(parts, worths);
    this.tolerance = (origin.tolerance * worths.scale) / origin.scale;
  }

  override get caveat(): string | undefined {
    return this.origin.caveat;
  }
}

function tableFrom(origin: BaseGame, kept: Members, worths: Table): Game {
  const parts = origin.partsAmong(kept);
  return origin.constructor === TableGame ? new TableGame(parts, worths) : new DerivedGame(parts, worths, origin);
}

/** The game as if only these players had been in its input. */
export function subgameOf(game: BaseGame, kept: Members): Game {
  return (game.subgame?.(kept) as Game | undefined) ?? restrictionOf(game, kept);
}

/** The game of these players in which each coalition keeps its value. For claims and votes that is another thing. */
export function restrictionOf(game: BaseGame, kept: Members): Game {
  if (game.refine && !worthsOf.has(game)) return new DearSubgame(game as DearGame, kept);
  if (game instanceof PartialGame) {
    if (!game.has(kept)) {
      const name = quote(game.namesOf(kept).join(' + '));
      throw new InputError(`the table has no value for those who stay, ${name}. Add one.`);
    }
    const inside = estimatesOf(game).filter(({ members }) => members.every((player) => kept.includes(player)));
    const renumbered = inside.map(({ members, value }) => ({ members: members.map((u) => kept.indexOf(u)), value }));
    return listing(game, kept, renumbered);
  }
  const worths = worthsOf(game);
  const bits = kept.map((player) => 2 ** player);
  const half = bits.length >> 1;
  const [low, high] = [bits.slice(0, half), bits.slice(half)].map((terms) => subsetSumsInDoubles(terms));
  const inWhole = (coalition: number): number => low[coalition & (low.length - 1)] + high[coalition >> half];
  const worthOf = (coalition: number): bigint => worths.at(inWhole(coalition));
  if (!worths.isNarrow) return tableFrom(game, kept, Table.of(kept.length, game.scale, worthOf));
  const numbers = worths.numbers.slice(0, 2 ** kept.length);
  for (let S = 0; S < numbers.length; S++) numbers[S] = worths.numbers[inWhole(S)];
  return tableFrom(game, kept, Table.narrow(numbers, game.scale));
}

/** Refuses a kind in which no value can change by itself, as all follow from weights, claims or distances. */
export function checkEstimates(game: BaseGame, what: string, remedy: string): void {
  if (['table', 'function', 'model'].includes(game.family)) return;
  throw new InputError(
    `${what} is for a value of each coalition, and those of this ${game.title} follow from its data. ${remedy}`,
  );
}

/** All coalitions that have a value. */
export function estimatesOf(game: BaseGame): Valued[] {
  const valued = (members: Members, worth: bigint): Valued => ({ members, value: fraction(worth, game.scale) });
  if (game instanceof PartialGame) return game.listed.coalitions.map((members) => valued(members, game.worth(members)));
  const worths = worthsOf(game);
  return Array.from({ length: worths.all }, (_, k) => valued(membersOf(k + 1), worths.at(k + 1)));
}

/** The same game with other values for some coalitions. */
export function revalued(game: BaseGame, changes: readonly Valued[]): Game {
  if (game instanceof PartialGame) {
    const byKey = new Map([...estimatesOf(game), ...changes].map((entry) => [keyOf(entry.members), entry]));
    return listing(game, game.everybody, [...byKey.values()]);
  }
  const worths = worthsOf(game);
  const scale = changes.reduce((common, { value }) => alsoOver(common, value.denominator, 'values'), game.scale);
  const factor = scale / game.scale;
  const changed = new Map(
    changes.map(({ members, value }) => [coalitionOf(members), (value.numerator * scale) / value.denominator]),
  );
  const worthOf = (coalition: number): bigint => changed.get(coalition) ?? worths.at(coalition) * factor;
  return tableFrom(game, game.everybody, Table.of(worths.size, scale, worthOf));
}

function listing(origin: BaseGame, kept: Members, values: readonly Valued[]): Game {
  const entries = values.map((entry, place) => ({ ...entry, place }));
  return partialGame(origin.partsAmong(kept), entries, 'entry');
}
