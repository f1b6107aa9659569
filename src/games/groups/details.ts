// Which groups form in a best packing, as the outputs tell it.

import type { Details } from '../../base/abilities.ts';
import type { Narrator, Told } from '../../base/narrator.ts';
import { termsFor } from '../../base/words.ts';
import type { Groups } from '../../engines/packing/groups.ts';
import { groupBy } from '../../group-by.ts';
import { counted, grouped, listed } from '../../text.ts';

/** A cell names no more of a player's companions. */
const MOST_IN_CELL = 8;
/** The sizes of the groups are told if there are no more different ones. */
const MOST_SIZES = 5;

export function packingDetails(players: readonly string[], groups: Groups, chosen: readonly number[]): Details {
  const { members, weights } = groups;
  const inOrder = chosen.toSorted((g, h) => members[g][0] - members[h][0]);
  const shared = inOrder.filter((g) => members[g].length > 1);
  const groupOf = new Map(shared.flatMap((g) => members[g].map((player) => [player, g] as const)));
  const packed = new Set(chosen.flatMap((g) => members[g]));

  const cell = (player: number): string | undefined => {
    const g = groupOf.get(player);
    if (g === undefined) return undefined;
    const first = members[g].slice(0, MOST_IN_CELL + 1).filter((other) => other !== player);
    const names = first.slice(0, MOST_IN_CELL).map((other) => players[other]);
    const left = members[g].length - 1 - names.length;
    return names.join('+') + (left > 0 ? ` and ${counted(left, 'other')}` : '');
  };
  const about = (say: Narrator): Told => {
    const { name, player, isCost } = say;
    const g = groupOf.get(player);
    if (g === undefined) return { sentences: [aboutLoner(say, groups)] };
    const [own, share] = [say.amount(members[g], weights[g]), say.payoff(members[g])];
    const amounts = isCost ? `costs ${own} and its members pay ${share}` : `is worth ${own} and gets ${share}`;
    const companions = say.list(members[g].filter((other) => other !== player));
    return { sentences: [`${name} forms a group with ${companions}; the group ${amounts}.`] };
  };
  return {
    sentences: [overview(members, shared, players.length - groupOf.size)],
    fields: { groups: inOrder.map((g) => members[g].map((player) => players[player])) },
    column: { heading: 'with', absent: 'nobody', cell },
    active: { name: 'the players of the best packing', has: (player) => packed.has(player) },
    ...(members.some(({ length }) => length > 1) && { network: { members, weights, chosen: shared } }),
    about,
  };
}

function overview(members: Groups['members'], shared: readonly number[], loners: number): string {
  if (shared.length === 0) return 'No group does better than its members alone, so everybody stays alone.';
  const bySize = [...groupBy(shared, (g) => members[g].length)].sort(([a], [b]) => a - b);
  const counts = bySize.map(([size, { length }]) =>
    size === 2 ? counted(length, 'pair') : `${counted(length, 'group')} of ${grouped(size)}`,
  );
  const formed = bySize.length > MOST_SIZES ? counted(shared.length, 'group') : listed(counts, 'and');
  const rest = loners === 0 ? 'nobody stays' : `${counted(loners, 'player')} ${loners === 1 ? 'stays' : 'stay'}`;
  return `The best packing forms ${formed}; ${rest} alone.`;
}

function aboutLoner({ name, player, isCost }: Narrator, { members }: Groups): string {
  const { length } = members.filter((group) => group.length > 1 && group.includes(player));
  if (length === 0) return `${name} stays alone, because no group with ${name} ${termsFor(isCost).gains} anything.`;
  const possible = length === 1 ? 'the only possible group' : `any of the ${grouped(length)} possible groups`;
  return `${name} stays alone: no packing that uses ${possible} with ${name} is better than this one.`;
}
