// The game itself, if it is small enough to print: whoever gets the report can then check it, or solve it again.

import type { Details } from '../base/abilities.ts';
import { fraction } from '../exact/fraction.ts';
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { endsOf } from '../matching/graph.ts';
import { membersOf } from '../table/coalition.ts';
import { coalitionsInOrder } from '../table/order.ts';
import type { Format } from './format.ts';
import { html, joined, type Markup } from './markup.ts';
import { exactFormatFor } from './numbers.ts';
import { table } from './tables.ts';

const MOST = { players: 7, ties: 120 };
/** A longer list is set in two columns. */
const ROWS_IN_ONE_COLUMN = 8;

interface Entry {
  readonly members: readonly number[];
  readonly value: Rational;
}

export function appendix(game: Game, format: Format): Markup {
  const { network } = game.details();
  const entries = network
    ? tiesOf(game, network)
    : coalitionsOf(game).map((members) => ({ members, value: game.stated(members, game.gain(members)) }));
  if (entries.length === 0) return html``;
  const write = exactFormatFor(entries.map(({ value }) => value));
  const [tie, verb, amount] = network
    ? ['graph' in network ? 'Pair' : 'Group', ...(game.cost ? ['saves', 'Saving'] : ['gains', 'Gain'])]
    : ['Coalition', ...(game.cost ? ['costs on its own', 'Cost'] : ['is worth on its own', 'Value'])];
  const names = ({ members }: Entry): Markup[] => members.map((player) => html`<bdi>${game.players[player]}</bdi>`);
  const half = entries.length > ROWS_IN_ONE_COLUMN ? Math.ceil(entries.length / 2) : entries.length;
  const tables = [entries.slice(0, half), entries.slice(half)].map(
    (part, i) =>
      part.length > 0 &&
      table(`The input, part ${i + 1}`, part, [
        { heading: tie, cell: (entry) => joined(names(entry), ' + ') },
        { heading: format.heading(amount), cell: ({ value }) => write(value) },
      ]),
  );
  return html`<h2>Appendix: what each ${tie.toLowerCase()} ${verb}</h2><div class="halves">${tables}</div>`;
}

function tiesOf(game: Game, network: NonNullable<Details['network']>): Entry[] {
  if (network.weights.length > MOST.ties) return [];
  return network.weights.map((weight, k) => ({
    members: 'graph' in network ? endsOf(network.graph, k) : network.members[k],
    value: game.unscaled(fraction(weight)),
  }));
}

function coalitionsOf(game: Game): (readonly number[])[] {
  const { length } = game.players;
  if (game.oracle?.isList) {
    const known = [...(game.oracle.known?.() ?? []), game.everybody].sort((one, other) => one.length - other.length);
    return game.lacksValues && known.length <= MOST.ties ? known : [];
  }
  if (length > MOST.players || game.slowTable) return [];
  return Array.from({ length: 2 ** length - 1 }, coalitionsInOrder(length, 'size')).map(membersOf);
}
