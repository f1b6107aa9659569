// What all sentences about one player need: names and amounts in words, as the user stated the game.

import type { Lexicographic } from '../../engines/simplex/table-rules.ts';
import { type Fraction, fraction } from '../../exact/fraction.ts';
import type { Rational } from '../../exact/rational.ts';
import type { Game } from '../../games/kinds.ts';
import { NONE } from '../../matching/graph.ts';
import { LEXICOGRAPHIC, type Rule } from '../../rules/rules.ts';
import { asStated } from '../../rules/units.ts';
import { counted } from '../../text.ts';
import { type AmountStyle, inWords, isWholeAt, placesToShow } from '../../write/amounts.ts';
import { isCostGame } from '../../write/wording.ts';
import type { Group } from './reason.ts';

/** A sentence names no more players than this for one coalition. */
const MOST_NAMED = 6;

export class Narrator {
  readonly name: string;
  readonly isCost: boolean;

  constructor(
    readonly game: Game,
    readonly rule: Rule,
    readonly player: number,
    private readonly style: AmountStyle,
    readonly isMaximized: boolean,
    /** Of a graph, by player: the arc of the best matching that leaves it. */
    private readonly mate: Int32Array | undefined,
  ) {
    this.name = game.players[player];
    this.isCost = isCostGame(game);
  }

  /** The Shapley value has none. */
  get criterion(): Lexicographic {
    return LEXICOGRAPHIC[this.rule as keyof typeof LEXICOGRAPHIC];
  }

  get ruleName(): string {
    return this.rule === 'shapley' ? 'Shapley value' : this.rule.replace(/-(?=(pre)?nucleo)/, ' ');
  }

  number(amount: Rational): string {
    return inWords(amount, this.style);
  }

  /** Levels of large games crowd around 100%, so it is the distance from there that sets the number of decimals. */
  percent(ratio: Rational): string {
    const percent = ratio.multiply(100n);
    if (this.style.exact) return percent.denominator === 1n ? `${percent}%` : String(ratio);
    const places = placesToShow([percent.subtract(100n)], 1);
    return `${isWholeAt(percent, places) ? '' : 'about '}${percent.toFixed(places)}%`;
  }

  /** What some players get, or pay, when this is their gain. */
  amount(members: readonly number[], gain: Fraction | bigint): string {
    return this.number(asStated(this.game, members, typeof gain === 'bigint' ? fraction(gain) : gain));
  }

  /** `Ann, Bo and Cy`, or `Ann, Bo and 412 others`. */
  list(members: readonly number[]): string {
    const names = this.shortened(members);
    return names.length === 1 ? names[0] : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
  }

  /** `Ann + Bo (worth 5, gets 4)`. */
  group({ members, value, payoff }: Group): string {
    const [own, share] = [this.amount(members, value), this.amount(members, payoff)];
    const amounts = this.isCost ? `costs ${own} on its own, pays ${share}` : `worth ${own}, gets ${share}`;
    return `${this.coalition(members)} (${amounts})`;
  }

  /** Large coalitions that are named side by side begin with the players who set them apart. */
  groups(groups: readonly Group[]): string[] {
    const company = new Uint32Array(this.game.players.length);
    for (const { members } of groups) for (const player of members) company[player] += members.length;
    const rank = (player: number): number => (player === this.player ? 0 : company[player]);
    return groups.map((group) =>
      this.group({ ...group, members: group.members.toSorted((a, b) => rank(a) - rank(b)) }),
    );
  }

  private coalition(members: readonly number[]): string {
    if (members.length <= MOST_NAMED) return this.shortened(members).join(' + ');
    const inside = new Set(members);
    const outside = [...this.game.players.keys()].filter((player) => !inside.has(player));
    if (outside.length <= MOST_NAMED / 2) return `the coalition of all but ${this.list(outside)}`;

    const isMatched = (player: number): boolean => (this.mate?.[player] ?? NONE) !== NONE;
    const [gone, added] = [outside.filter(isMatched), members.filter((player) => !isMatched(player))];
    if (!this.mate || gone.length + added.length > MOST_NAMED) return this.shortened(members).join(' + ');
    const changes = [added.length > 0 && `with ${this.list(added)}`, gone.length > 0 && `without ${this.list(gone)}`];
    return `the players of the best matching ${changes.filter(Boolean).join(' but ')}`.trim();
  }

  private shortened(members: readonly number[]): string[] {
    const nameOf = (player: number): string => this.game.players[player];
    if (members.length <= MOST_NAMED) return members.toSorted((a, b) => a - b).map(nameOf);
    return [...members.slice(0, 2).map(nameOf), counted(members.length - 2, 'other')];
  }
}
