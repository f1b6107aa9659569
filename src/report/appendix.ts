// The game itself, if it is small enough to print: whoever gets the report can then check it, or solve it again.
import { fraction } from '../exact/fraction.ts';
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { membersOf } from '../table/coalition.ts';
import { coalitionsInOrder } from '../table/order.ts';
import type { Format } from './format.ts';
import { html, joined, type Markup } from './markup.ts';
import { exactFormatFor } from './numbers.ts';
import { table } from './tables.ts';

const MOST = { players: 7, pairs: 120 };
/** A longer list is set in two columns. */
const ROWS_IN_ONE_COLUMN = 8;

interface Entry {
  readonly members: readonly number[];
  readonly value: Rational;
}

export function appendix(game: Game, format: Format): Markup {
  const isGraph = game.kind === 'matching';
  const entries = isGraph ? pairsOf(game) : coalitionsOf(game);
  if (entries.length === 0) return html``;
  const write = exactFormatFor(entries.map(({ value }) => value));
  const subject = isGraph
    ? 'what each pair gains'
    : `what each coalition ${game.cost ? 'costs' : 'is worth'} on its own`;
  const names = ({ members }: Entry): Markup[] => members.map((player) => html`<bdi>${game.players[player]}</bdi>`);
  const half = entries.length > ROWS_IN_ONE_COLUMN ? Math.ceil(entries.length / 2) : entries.length;
  const tables = [entries.slice(0, half), entries.slice(half)].map(
    (part, i) =>
      part.length > 0 &&
      table(`The input, part ${i + 1}`, part, [
        { heading: isGraph ? 'Pair' : 'Coalition', cell: (entry) => joined(names(entry), ' + ') },
        { heading: format.heading(game.cost ? 'Cost' : isGraph ? 'Gain' : 'Value'), cell: ({ value }) => write(value) },
      ]),
  );
  return html`<h2>Appendix: ${subject}</h2><div class="halves">${tables}</div>`;
}

function pairsOf(game: Game): Entry[] {
  const { network } = game.details();
  if (!network || network.weights.length > MOST.pairs) return [];
  const { ends } = network.graph;
  return network.weights.map((weight, e) => ({
    members: [ends[2 * e], ends[2 * e + 1]],
    value: game.unscaled(fraction(weight)),
  }));
}

function coalitionsOf(game: Game): Entry[] {
  const { length } = game.players;
  if (length > MOST.players || game.slowTable) return [];
  const next = coalitionsInOrder(length, 'size');
  return Array.from({ length: 2 ** length - 1 }, () => {
    const coalition = next();
    const members = membersOf(coalition);
    return { members, value: game.stated(members, game.table.at(coalition)) };
  });
}
