// A game whose values are dear, among only some of its players. It is a view: the whole game does all the valuing.
import type { Chain, Effort } from '../../base/abilities.ts';
import type { Family } from '../../base/game.ts';
import type { Members, Oracle } from '../../base/oracle.ts';
import { Span } from '../../engines/simplex/span.ts';
import { type Fraction, fraction } from '../../exact/fraction.ts';
import { abs } from '../../exact/integer.ts';
import { sumOfMagnitudes } from '../../exact/vector.ts';
import { membersOf } from '../../table/coalition.ts';
import type { DearGame } from './game.ts';
import { firstCoalitions, keyOf, ListedGame } from './listed.ts';

export class DearSubgame extends ListedGame {
  readonly family: Family;
  override readonly tolerance: bigint;
  /** By player of the whole game: its number here, if it has one. */
  private readonly numbers: ReadonlyMap<number, number>;
  /** An absent player is paid this. It is so much that no coalition with it is worth a run. */
  private readonly ransom: bigint;

  constructor(
    private readonly whole: DearGame,
    private readonly kept: Members,
  ) {
    super(whole.partsAmong(kept));
    [this.family, this.tolerance] = [whole.family, whole.tolerance];
    this.numbers = new Map(kept.map((player, number) => [player, number]));
    this.ransom = 2n * (abs(whole.total) + sumOfMagnitudes(whole.alone));
    this.need(firstCoalitions(kept.length));
    this.catchUp();
  }

  override get caveat(): string | undefined {
    return this.whole.caveat;
  }

  override get mostForTable(): number {
    return this.whole.mostForTable;
  }

  override get oracle(): Oracle | undefined {
    return this.whole.oracle && super.oracle;
  }

  protected need(coalitions: readonly Members[]): void {
    const inWhole = coalitions.map((members) => members.map((player) => this.kept[player]));
    this.whole.prepare(() => inWhole);
    for (const [k, members] of coalitions.entries())
      this.values.set(keyOf(members), { members, worth: this.whole.worth(inWhole[k]) });
  }

  override prepare(coalitions: () => Members[]): void {
    this.need(coalitions());
  }

  override prepareTable(): void {
    this.need(Array.from({ length: 2 ** this.kept.length - 1 }, (_, k) => membersOf(k + 1)));
  }

  override refine(chains: readonly Chain[]): boolean {
    // The whole game has no doubt about what it knows, so the work must have seen all of that.
    if (this.catchUp()) return true;
    const isChanged = this.whole.refine(chains.map((chain) => this.lifted(chain)));
    this.catchUp();
    return isChanged;
  }

  override effort(isFinished: boolean, gains?: readonly Fraction[]): Effort {
    return this.whole.effort(isFinished, gains && this.spread(gains, fraction(this.ransom)));
  }

  /** Takes the values that the whole game has found meanwhile. False if there are none. */
  private catchUp(): boolean {
    const { whole, numbers, values } = this;
    const { size } = values;
    for (const coalition of whole.listed.coalitions) {
      if (!coalition.every((player) => numbers.has(player))) continue;
      const members = coalition.map((player) => numbers.get(player) as number);
      if (!this.has(members)) values.set(keyOf(members), { members, worth: whole.worth(coalition) });
    }
    return values.size > size;
  }

  /** The same demands, made of the whole game. */
  private lifted({ demands, payoffs, ...rest }: Chain): Chain {
    const { kept, ransom, whole } = this;
    const proper = Span.of(kept.length, [{ members: this.everybody }]);
    return {
      ...rest,
      demands: demands.map(({ slack, span = proper }) => ({
        slack: { ...slack, each: this.spread(slack.each, abs(slack.value) * ransom) },
        span: new Span(
          whole.players.length,
          span.sparseMoves.map(
            ({ members, factors }) => new Map(members.map((player, i) => [kept[player], factors[i]])),
          ),
        ),
      })),
      ...(payoffs && { payoffs: { ...payoffs, x: this.spread(payoffs.x, payoffs.denominator * ransom) } }),
    };
  }

  /** By player of the whole game. */
  private spread<Amount>(amounts: readonly Amount[], forAbsent: Amount): Amount[] {
    return this.whole.everybody.map((player) => amounts[this.numbers.get(player) ?? -1] ?? forAbsent);
  }
}
