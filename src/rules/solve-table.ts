import type { Found, TableEvidence } from '../base/found.ts';
import { type Choice, choose } from '../engines/simplex/choose.ts';
import { type Floor, solveTable } from '../engines/simplex/table-rules.ts';
import { NoSolutionError } from '../errors.ts';
import { fraction } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { shown } from '../exact/shown.ts';
import { sum, type Vector } from '../exact/vector.ts';
import type { TableGame } from '../games/table/game.ts';
import type { OnProgress } from '../progress.ts';
import type { Split } from '../questions/solution.ts';
import { membersOf, sizeOf } from '../table/coalition.ts';
import { isProportional } from '../table/form.ts';
import { Search } from '../table/search.ts';
import { shapley } from '../table/shapley.ts';
import type { Table } from '../table/table.ts';
import { quote } from '../text.ts';
import { LEXICOGRAPHIC, type Rule } from './rules.ts';
import { asStated, namesOf, payoffsAt, unscaled } from './units.ts';

export interface Request {
  readonly rule: Rule;
  /** By player. */
  readonly utility: Vector | undefined;
  readonly onProgress: OnProgress;
}

export function splitTable(game: TableGame, { rule, utility, onProgress }: Request): Found<TableEvidence> {
  const { table } = game;
  if (rule === 'shapley') {
    onProgress({ phase: 'shapley', done: 0, total: 1 });
    const point = shapley(table);
    return {
      split: splitAt(game, { point, dimension: 0, equalities: [] }, []),
      evidence: { engine: 'shapley', table, point },
    };
  }
  const { tax, floor } = LEXICOGRAPHIC[rule];
  const cause = obstacleTo(game, floor);
  if (cause) {
    const others = hasImputation(table)
      ? 'The rules surplus-nucleon and nucleolus'
      : 'The rules prenucleolus and shapley';
    throw new NoSolutionError(cause, rule, `${others} apply to this game.`);
  }
  const outcome = solveTable(table, { tax, floor }, onProgress);
  const levels = outcome.levels.map((level) => (isProportional(tax) ? Rational.reduce(level) : unscaled(game, level)));
  const choice = choose(outcome.face, utility);
  return {
    split: splitAt(game, choice, levels),
    evidence: { engine: 'table', table, point: choice.point, ...outcome },
  };
}

/** Why a rule with this floor is not defined for the game, if it is not. */
export function obstacleTo(game: TableGame, floor: Floor): string | undefined {
  const { table, cost } = game;
  const amount = (coalition: number, gain = table.at(coalition)): string =>
    shown(asStated(game, membersOf(coalition), fraction(gain)));
  if (floor === 'own' && !hasImputation(table)) {
    const [together, alone] = [amount(table.all), amount(table.all, sum(table.singles()))];
    const facts = cost ? `cost ${together} together, but only` : `are worth only ${together} together, but`;
    return `all players ${facts} ${alone} one by one, so no split leaves each as well off as alone`;
  }
  const negative = floor === 'zero' ? negativeCoalition(table) : undefined;
  if (negative === undefined) return undefined;
  const name = namesOf(game, membersOf(negative)).map(quote).join(' + ');
  const facts = cost
    ? `costs ${amount(negative)}, more than the ${amount(negative, 0n)} of its members one by one`
    : `is worth ${amount(negative)}`;
  return `the coalition ${name} ${facts}, and a share of a negative ${cost ? 'saving' : 'value'} has no meaning`;
}

function hasImputation(table: Table): boolean {
  return sum(table.singles()) <= table.at(table.all);
}

function negativeCoalition(table: Table): number | undefined {
  const worth = { each: table.singles().map(() => 0n), once: 0n, value: 1n };
  return new Search(table, worth).negatives(() => true).sort((a, b) => sizeOf(a) - sizeOf(b))[0];
}

function splitAt(game: TableGame, { point, dimension, equalities }: Choice, levels: readonly Rational[]): Split {
  const { table, players } = game;
  const savings = (): Map<string, Rational> =>
    new Map(players.map((name, i) => [name, unscaled(game, fraction(point.x[i], point.denominator))]));
  return {
    total: asStated(game, membersOf(table.all), fraction(table.at(table.all))),
    payoffs: payoffsAt(game, point),
    ...(game.cost && { savings: savings() }),
    levels,
    dimension,
    equalities: equalities.map(({ members, value }) => ({
      coalition: namesOf(game, members),
      value: asStated(game, members, value),
    })),
    pairs: [],
  };
}
