// A game in which a coalition is worth the optimum of the user's model. docs/models.md explains the method.

import type { Chain } from '../../base/abilities.ts';
import type { Members } from '../../base/oracle.ts';
import { type Doubts, flipped, type Level } from '../../engines/doubt/doubts.ts';
import type { Highs } from '../../engines/highs.ts';
import { InputError } from '../../errors.ts';
import { fraction } from '../../exact/fraction.ts';
import { abs } from '../../exact/integer.ts';
import { shown } from '../../exact/shown.ts';
import { sum, type Vector } from '../../exact/vector.ts';
import { counted, grouped } from '../../text.ts';
import { Cache, type CacheRow } from '../dear/cache.ts';
import { DearGame } from '../dear/game.ts';
import { coalitionCount, firstCoalitions, keyOf } from '../dear/listed.ts';
import { ForgottenSwitches } from './forgotten.ts';
import { coalitionsBelow } from './free-switches.ts';
import { Precision } from './precision.ts';
import { fingerprintOf, type Program, setupOf } from './program.ts';
import { Runs, UNRELIABLE } from './runs.ts';
import { findSwitches } from './switches.ts';

/** Up to here, valuing all coalitions is about as quick as searching them, and shows any that has no optimum. */
const MOST_WITHOUT_SEARCH = 8;
const MOST_FOR_TABLE = 20;
/** A run's work is about the model's number of entries, plus this. A MILP's is so many times more. */
const WORK = { ofStart: 500, ofMilp: 10, mostForTable: 20_000_000, mostWithoutSearch: 2_000_000 };
/** A search that proposes this many coalitions in vain cannot be trusted. */
const MOST_IN_VAIN = 20;

const BLURRED =
  "the values are so large beside what the players gain together that the solver's tolerance blurs the split. " +
  'Take what each player pays or earns in any case out of the objective.';

export interface ModelSettings {
  readonly members?: string | undefined;
  readonly gap?: number | undefined;
  readonly jobs?: number | undefined;
  readonly cache?: string | undefined;
}

/** Values each single player and all together, to learn the size of the numbers. */
export function openModel(
  highs: Highs,
  program: Program,
  settings: ModelSettings,
  given: readonly string[],
): ModelGame {
  const { members: prefix = 'member', gap = 0, jobs = 1 } = settings;
  const { players, switches } = findSwitches(program.columns, prefix);
  const setup = setupOf(program, switches, gap);
  const cost = !program.isMaximum;
  const cache =
    settings.cache === undefined
      ? undefined
      : new Cache(settings.cache, { players, cost, source: fingerprintOf(setup) });
  const runs = new Runs(highs, setup, { players, sign: cost ? 1 : -1, jobs, cache });

  const rows = [...(cache?.rows ?? [])];
  const values = new Map(
    rows.flatMap(({ members, value }) => (value ? [[keyOf(members), Number(value)] as const] : [])),
  );
  const forgotten = new ForgottenSwitches(program.columns, runs);
  const firsts = firstCoalitions(players.length);
  for (let lacking = firsts; lacking.length > 0; ) {
    lacking = lacking.filter((members) => !values.has(keyOf(members)));
    const take = (row: CacheRow, columns?: Float64Array): void => {
      rows.push(row);
      if (!row.value || !columns) return;
      values.set(keyOf(row.members), Number(row.value));
      forgotten.look(row.members, Number(row.value), columns);
    };
    runs.next(lacking, take, true);
  }

  const [total, ...alone] = firsts.map((members) => values.get(keyOf(members)) as number).reverse();
  const isMilp = (setup.data.integrality as Int32Array).some(Boolean);
  const precision = new Precision(Math.max(Math.abs(total), ...alone.map(Math.abs)), players.length, isMilp ? gap : 0);
  const tolerance = precision.double(precision.tolerance);
  const found = forgotten.warnings(tolerance);
  for (const warning of found) cache?.note(warning);
  const surplus = Math.abs(alone.reduce((rest, value) => rest - value, total));
  const isBlurred =
    players.length > 1 && gap === 0 && surplus > tolerance / 10 && surplus < 1000 * players.length * tolerance;
  const warnings = [...given, ...new Set([...(cache?.notes ?? []), ...found]), ...(isBlurred ? [BLURRED] : [])];
  return new ModelGame(runs, precision, rows, warnings);
}

export class ModelGame extends DearGame {
  readonly family = 'model';
  override readonly title: string;
  override readonly noun = 'model';
  override readonly tolerance: bigint;
  protected readonly jobs: number;
  protected readonly prefersTable: boolean;
  private readonly isTableSlow: boolean;
  private pricesOfAll: Float64Array | undefined;

  /** The rows have the values of each single player and of all together. */
  constructor(
    private readonly model: Runs,
    private readonly precision: Precision,
    rows: readonly CacheRow[],
    warnings: readonly string[],
  ) {
    const { players, sign, jobs } = model.settings;
    super({ players, warnings, cost: sign > 0, scale: precision.scale });
    this.title = `model of a ${this.cost ? 'cost' : 'gain'}`;
    [this.tolerance, this.jobs] = [precision.tolerance, jobs];
    const { matrix, integrality, hessian } = model.setup.data;
    const isHard = hessian !== undefined || (integrality as Int32Array).some(Boolean);
    const work = 2 ** players.length * (matrix.values.length + WORK.ofStart) * (isHard ? WORK.ofMilp : 1);
    this.isTableSlow = work > WORK.mostForTable && 2 ** players.length > 4 * players.length;
    // HiGHS's duals of a quadratic model are too rough to rule coalitions out.
    this.prefersTable =
      hessian !== undefined ||
      (players.length <= MOST_WITHOUT_SEARCH && (work <= WORK.mostWithoutSearch || players.length < 5));
    for (const row of rows) if (row.members.length === 1) this.take({ ...row, bound: undefined });
    for (const row of rows) this.take(row);
    // Second runs in a cache show that the bounds were weak.
    this.inVain = rows.filter(({ members, bound }) => !bound && members.length > 1).length;
    model.note = () => this.note;
  }

  get runs(): number {
    return this.model.count;
  }

  protected ask(coalitions: readonly Members[]): void {
    this.model.next(coalitions, (row) => this.take(row));
  }

  /**
   * Rounding must not empty a core that has no room to spare. So all players together are rounded to the better,
   * and every other coalition to the worse. What differs from its members' sum only by rounding is that sum.
   */
  private take({ members, value, bound }: CacheRow): void {
    const { precision, cost } = this;
    const isAll = members.length === this.players.length;
    if (bound && isAll) this.pricesOfAll = bound.prices;
    if (bound && !this.model.setup.data.hessian) this.addBound(bound);
    if (value === undefined || this.has(members)) return;
    const least = precision.whole(cost ? Number(value) : -Number(value), isAll ? Math.floor : Math.ceil);
    const worth = cost ? least : -least;
    const apart = members.length === 1 ? worth : sum(members.map((player) => this.alone[player]));
    const isSum = abs(worth - apart) <= precision.step * BigInt(members.length + 1);
    this.values.set(keyOf(members), { members, worth: isSum ? apart : worth });
  }

  override shadowPrices(): Vector | undefined {
    return this.pricesOfAll && Array.from(this.pricesOfAll, (price) => this.precision.whole(price, Math.round));
  }

  override get caveat(): string {
    const tolerance = shown(fraction(this.tolerance, this.scale));
    const seen = this.isComplete
      ? 'Every coalition was solved'
      : `${grouped(this.values.size)} of the ${coalitionCount(this.players.length)} coalitions were solved, and one of the others that is infeasible would go unseen`;
    return `This rests on the solver HiGHS, and is not proved: it is exact for a game whose values are within ${tolerance} of the model's. ${seen}.`;
  }

  override get mostForTable(): number {
    return MOST_FOR_TABLE;
  }

  override get slowTable(): string | undefined {
    if (!this.isTableSlow || this.prefersTable || this.isComplete) return undefined;
    return `it needs ${counted(2 ** this.players.length - 1, 'run')} of the model`;
  }

  /** The last level first, as most coalitions belong to it. */
  protected override searchDirectly({ demands }: Chain, doubts: Doubts): boolean {
    return this.levelsOf(demands)
      .reverse()
      .some((level) => this.searchLevel(level, doubts));
  }

  /** False if no coalition fails the level. */
  private searchLevel({ allowance, span }: Level, doubts: Doubts): boolean {
    const { model, margin } = this;
    // The allowance less the gain is the model's objective plus a price for each member.
    const prices = allowance.prices.map((price, player) => price - (this.cost ? this.double(this.alone[player]) : 0));
    const added = { constant: allowance.constant + margin, prices };
    const except: Members[] = [];
    const excessOf = (members: Members): number => {
      while (!this.has(members) && doubts.doubtOf(members) > 0 && this.runsLeft > 0) this.ask([members]);
      return this.has(members) ? this.double(this.gain(members)) - doubts.allowanceOf(members) : -Infinity;
    };
    while (except.length < MOST_IN_VAIN) {
      if (this.runsLeft === 0) return true;
      model.count++;
      const proposed = coalitionsBelow(model.highs, model.setup, { added, span, except }, (gap) => model.onStep(gap));
      if (!proposed) break;
      if (proposed.length === 0) return false;
      const fresh = proposed.filter((members) => !this.has(members));
      let worst: Members | undefined = fresh.filter((members) => excessOf(members) > 0).at(-1);
      // Adding or dropping one player, for as long as that does harm, saves half of the searches.
      for (
        let [player, tried] = [0, 0];
        worst && tried < prices.length;
        player = (player + 1) % prices.length, tried++
      ) {
        const members = flipped(worst, player);
        if (excessOf(members) > excessOf(worst)) [worst, tried] = [members, 0];
      }
      if (worst) return true;
      except.push(...proposed);
    }
    throw new InputError(`HiGHS cannot search this model's coalitions reliably. ${UNRELIABLE}`);
  }
}
