// A game whose values come from a function. A game's scale is fixed, and a new value may need a finer one. So a game is
// only a view of its ledger, and when it is outgrown, the question starts again on a new view. That takes no call.

import type { Chain, Effort } from '../../base/abilities.ts';
import { type BaseGame, Outgrown } from '../../base/game.ts';
import type { Members, Oracle } from '../../base/oracle.ts';
import { budgetOf, caveatsOfRun, restOn } from '../../base/run.ts';
import { ESTIMATE, STOPPED } from '../../base/settle.ts';
import { fraction } from '../../exact/fraction.ts';
import { abs } from '../../exact/integer.ts';
import { shown } from '../../exact/shown.ts';
import { alsoOver, sum } from '../../exact/vector.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { option } from '../../mention.ts';
import type { OnProgress } from '../../progress.ts';
import type { Table } from '../../table/table.ts';
import { counted } from '../../text.ts';
import { BATCH, DearGame } from '../dear/game.ts';
import { firstCoalitions, keyOf } from '../dear/listed.ts';
import { TableGame } from '../table/game.ts';
import { type Entry, type Ledger, PRICE_TOLERANCE } from './ledger.ts';

/** The latest view of each ledger. */
const views = new WeakMap<Ledger, BaseGame>();

/** Once every value is known. */
class TabulatedGame extends TableGame {
  override readonly family = 'function';

  constructor(
    private readonly ledger: Ledger,
    table: Table,
  ) {
    super(ledger.parts, table);
  }

  override effort(): Effort {
    return { runs: this.ledger.runs, finished: true };
  }
}

export class FunctionGame extends DearGame {
  readonly family = 'function';
  override readonly title: string;
  override readonly tolerance: bigint;
  /** Whether the ledger had each single player and all together when this view was made. */
  private readonly isOpen: boolean;
  private readonly isPriced: boolean;

  constructor(
    private readonly ledger: Ledger,
    protected readonly jobs: number,
  ) {
    const size = ledger.parts.players.length;
    if (size > LIMITS.listedPlayers.most) throw pastLimit(LIMITS.listedPlayers, 'Merge some players.');
    const entries = [...ledger.entries.values()];
    const firsts = firstCoalitions(size).map((members) => ledger.entries.get(keyOf(members)));
    const isPriced = entries.some(({ bound }) => bound);
    const largest = Math.max(...firsts.map((entry) => Math.abs(entry?.value.toNumber() ?? 0))) || 1;
    // The tolerance of prices is a power of 10, and a hundred whole units or more.
    const places = -Math.floor(Math.log10(PRICE_TOLERANCE * largest * (1 + 1e-9)));
    const least = 10n ** BigInt(isPriced ? Math.max(places + 2, 0) : 0);
    const scale = entries.reduce((common, { value }) => alsoOver(common, value.denominator, 'values'), least);
    super({ ...ledger.parts, scale });
    this.title = `function of a ${this.cost ? 'cost' : 'gain'}`;
    [this.isOpen, this.isPriced] = [firsts.every(Boolean), isPriced];
    this.tolerance = !isPriced ? 0n : places < 0 ? scale * 10n ** BigInt(-places) : scale / 10n ** BigInt(places);
    views.set(ledger, this);
    if (!this.isOpen) return;
    for (const entry of firsts.slice(0, size) as Entry[]) this.take({ ...entry, bound: undefined });
    for (const entry of entries) this.take(entry);
  }

  override get present(): BaseGame {
    return views.get(this.ledger) as BaseGame;
  }

  get runs(): number {
    return this.ledger.runs;
  }

  protected get prefersTable(): boolean {
    return !this.isPriced;
  }

  override get oracle(): Oracle | undefined {
    this.open();
    return super.oracle;
  }

  override get beyondTable(): string {
    return `Let the function give prices with its values, or give ${option('maxRuns')} for an estimate. `;
  }

  override get slowTable(): string | undefined {
    return this.isPriced && this.players.length > 12
      ? `it needs ${counted(2 ** this.players.length - 1, 'call')} of the function`
      : undefined;
  }

  override get caveat(): string | undefined {
    if (!this.isPriced) return undefined;
    const tolerance = shown(fraction(this.tolerance, this.scale));
    return `This rests on the function's prices, and is not proved: it is exact if they and its values hold to within ${tolerance}.`;
  }

  override refine(chains: readonly Chain[]): boolean {
    const isChanged = super.refine(chains);
    if (!isChanged && !this.isPriced && caveatsOfRun().includes(STOPPED)) restOn(ESTIMATE);
    return isChanged;
  }

  protected override need(coalitions: readonly Members[]): void {
    this.open();
    super.need(coalitions);
  }

  protected ask(coalitions: readonly Members[]): void {
    const { ledger, scale } = this;
    ledger.ask(coalitions);
    const entries = coalitions.map((members) => ledger.entries.get(keyOf(members)) as Entry);
    if (entries.some(({ value, bound }) => scale % value.denominator !== 0n || (bound && !this.isPriced))) this.renew();
    for (const entry of entries) this.take(entry);
  }

  override prepareTable(onProgress: OnProgress): void {
    this.open();
    const { ledger } = this;
    const total = 2 ** this.players.length;
    ledger.tabulate((lacking) => {
      onProgress({ phase: 'table', done: total - lacking, total });
      this.checkBudget(lacking);
      return budgetOf({}).deadline ? this.jobs : BATCH;
    });
    views.set(ledger, new TabulatedGame(ledger, ledger.table as Table));
    throw new Outgrown();
  }

  /** The first values are asked for when any is needed, and so after all options were checked. */
  private open(): void {
    if (this.isOpen) return;
    this.ledger.ask(firstCoalitions(this.players.length));
    this.renew();
  }

  private renew(): never {
    views.set(this.ledger, new FunctionGame(this.ledger, this.jobs));
    throw new Outgrown();
  }

  /** With prices, what differs from its members' sum only by a solver's noise is that sum. */
  private take({ members, value, bound }: Entry): void {
    if (bound) this.addBound(bound);
    if (this.has(members)) return;
    const worth = value.numerator * (this.scale / value.denominator);
    const apart = members.length > 1 && this.isPriced ? sum(members.map((player) => this.alone[player])) : worth;
    this.values.set(keyOf(members), { members, worth: abs(worth - apart) * 100n <= this.tolerance ? apart : worth });
  }
}
