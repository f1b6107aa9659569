// A table that lists only some coalitions. The others make no claim.

import type { GameParts } from '../../base/game.ts';
import type { Members } from '../../base/oracle.ts';
import { InputError, Unvalued } from '../../errors.ts';
import { ZERO } from '../../exact/fraction.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { membersOf } from '../../table/coalition.ts';
import { Table } from '../../table/table.ts';
import { counted, grouped, quote } from '../../text.ts';
import { inWholeUnits } from '../entries.ts';
import { checkRepeat, type PlacedValue } from '../table/coalition-list.ts';
import { TableGame } from '../table/game.ts';
import { coalitionCount, firstCoalitions, keyOf, ListedGame } from './listed.ts';

export interface ListedValue extends PlacedValue {
  readonly members: Members;
}

/** A single player, or all together, has no value yet. */
export class TooFewValues extends InputError {
  constructor(
    readonly parts: GameParts,
    readonly lacking: readonly Members[],
  ) {
    const [first] = lacking;
    const who = first.length === 1 ? `${quote(parts.players[first[0]])} alone` : 'all players together';
    const others = lacking.length > 1 ? `, nor for ${counted(lacking.length - 1, 'other')}` : '';
    super(
      `there is no value for ${who}${others}. A table that lists only some coalitions needs each single player, and all together.`,
    );
  }
}

export class PartialGame extends ListedGame {
  readonly family = 'table';
  override readonly noun = 'table';

  constructor(parts: GameParts, entries: readonly { members: Members; worth: bigint }[]) {
    super(parts);
    for (const entry of entries) this.values.set(keyOf(entry.members), entry);
  }

  override get summary(): string {
    const size = `${counted(this.players.length, 'player')}, ${grouped(this.values.size)} of ${coalitionCount(this.players.length)} coalitions`;
    return `${this.cost ? 'cost' : 'table'} game: ${size}`;
  }

  override get caveat(): string {
    return `This speaks only of the ${grouped(this.values.size)} listed coalitions, and is not proved: the rest may change it.`;
  }

  override get lacksValues(): string {
    return `it needs the value of every coalition, and the table lacks ${coalitionCount(this.players.length, this.values.size)}`;
  }

  override joiner(): never {
    throw new Unvalued(
      `a sample may need any coalition, and the table lacks ${coalitionCount(this.players.length, this.values.size)}`,
    );
  }

  protected need(coalitions: readonly Members[]): void {
    const lacking = coalitions.filter((members) => !this.has(members));
    if (lacking.length === 0) return;
    const first = quote(this.namesOf(lacking[0]).join(' + '));
    throw new Unvalued(
      `it needs ${counted(lacking.length, 'value')} that the table lacks, ${lacking.length > 1 ? 'such as ' : ''}that of ${first}`,
    );
  }
}

/** An ordinary table if nothing is missing. A coalition may be listed again with the same value. */
export function partialGame(
  parts: GameParts,
  listed: Iterable<ListedValue>,
  unit: 'line' | 'entry',
): PartialGame | TableGame {
  const { players } = parts;
  if (players.length > LIMITS.listedPlayers.most) throw pastLimit(LIMITS.listedPlayers, 'Merge some players.');
  const byKey = new Map<string, ListedValue>();
  for (const entry of listed) {
    const { members } = entry;
    const earlier = members.length === 0 ? { value: ZERO, place: 0 } : byKey.get(keyOf(members));
    if (earlier)
      checkRepeat(
        members.map((player) => players[player]),
        earlier,
        entry,
        unit,
      );
    else byKey.set(keyOf(members), entry);
  }
  const lacking = firstCoalitions(players.length).filter((members) => !byKey.has(keyOf(members)));
  if (lacking.length > 0) throw new TooFewValues(parts, lacking);

  const all = [...byKey.values()];
  const { wholes, scale } = inWholeUnits(all.map(({ value }) => value));
  const game = new PartialGame(
    { ...parts, scale },
    all.map(({ members }, k) => ({ members, worth: wholes[k] })),
  );
  if (!game.isComplete) return game;
  return new TableGame(
    parts,
    Table.of(players.length, scale, (coalition) => (coalition ? game.worth(membersOf(coalition)) : 0n)),
  );
}
