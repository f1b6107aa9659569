// Which of a game's values move its split, and how far. docs/deals.md has the method.
import { reportProgress } from '../base/run.ts';
import { measureIn } from '../base/search.ts';
import { sumAt } from '../engines/simplex/row.ts';
import { Span } from '../engines/simplex/span.ts';
import { InputError, NoSolutionError } from '../errors.ts';
import { add, compare, type Fraction, fraction, subtract, sumOf, times } from '../exact/fraction.ts';
import { magnitude, Rational } from '../exact/rational.ts';
import { keyOf } from '../games/dear/listed.ts';
import { PartialGame } from '../games/dear/partial.ts';
import type { Game } from '../games/kinds.ts';
import { checkEstimates, estimatesOf, revalued, type Valued } from '../games/variants.ts';
import type { Given } from '../options.ts';
import type { Rule } from '../rules/rule.ts';
import type { Affine } from '../table/affine.ts';
import { grouped } from '../text.ts';
import type { Split } from './gate.ts';
import { asked, SENSITIVITY_OPTIONS, SOLVE_OPTIONS, shareOf } from './options.ts';
import { answerOf, jsonList, type Provable, provenanceOf, type Result } from './result.ts';
import { checkTakesVariants, findSplit, optionsAmong, requestOf } from './route.ts';
import { readSolveOptions, type Solution, type SolveOptions, solutionOf } from './solve.ts';

/** The most that values × players may be, which lets in a whole table of 12 players. docs/deals.md states it. */
const MOST_WORK = 50_000;

export interface SensitivityOptions extends SolveOptions, Given<typeof SENSITIVITY_OPTIONS> {}

/** A value that moves the split. */
export interface Influence {
  readonly coalition: readonly string[];
  /** Its value or cost in the game. */
  readonly value: Rational;
  /** The largest change of any payoff, either way. */
  readonly largest: Rational;
  /** The change of each payoff if the value is raised, or null if the rule then has no solution. */
  readonly up: ReadonlyMap<string, Rational> | null;
  /** The same if it is lowered. */
  readonly down: ReadonlyMap<string, Rational> | null;
}

/** What `sensitivity` returns. `JSON.stringify` turns it into the output of `nucleon sensitivity --json`. */
export interface Sensitivity extends Result, Provable {
  /** The split of the game as it is. */
  readonly solution: Solution;
  /** The share by which each value was raised and lowered. */
  readonly by: Rational;
  /** By falling `largest`. */
  readonly values: readonly Influence[];
  /** How many values move nothing. */
  readonly idle: number;
  readonly warnings: readonly string[];
}

/**
 * Raises and lowers each value by a share, one at a time, and tells which of them move the split.
 *
 * @example
 * sensitivity(partners, { by: '10%' }).values[0].coalition; // ['Ann', 'Bo', 'Cy']
 * @throws InputError past 12 players, or if the values follow from other data, as a graph's do.
 */
export function sensitivity(game: Game, options: SensitivityOptions = {}): Sensitivity {
  return asked('sensitivity', game, options, { ...SOLVE_OPTIONS, ...SENSITIVITY_OPTIONS }, (game) => {
    checkEstimates(game, 'sensitivity', 'Try other data with whatif, or write the values out with table.');
    checkSize(game);
    const among = optionsAmong(game, options);
    const { rule, request } = readSolveOptions(game, among(game));
    checkTakesVariants(rule);
    const by = shareOf(options.by ?? '5%') as Rational;
    const estimates = estimatesOf(game);
    // As a plain table, so that its rounds speak of every coalition.
    const table = revalued(game, []);
    const base = findSplit(table, rule, request);
    const hasRoom = roomIn(table, rule, base);

    const changesAt = (changed: Valued): Rational[] | null => {
      if (hasRoom(changed)) return base.payoffs.map(() => NOTHING);
      const other = revalued(game, [changed]);
      try {
        // The progress is that of the values, and not of each solve.
        const asked = { ...requestOf(other, among(other)), onProgress: () => {} };
        return findSplit(other, rule, asked).payoffs.map((payoff, i) => payoff.subtract(base.payoffs[i]));
      } catch (error) {
        if (error instanceof NoSolutionError) return null;
        throw error;
      }
    };
    const values = estimates.flatMap(({ members, value: given }, done): Influence[] => {
      reportProgress({ phase: 'sensitivity', done, total: estimates.length });
      const value = Rational.reduce(given);
      const step = magnitude(value).multiply(by);
      if (step.equals(0n)) return [];
      const moves = [value.add(step), value.subtract(step)].map((value) => changesAt({ members, value }));
      const largest = moves
        .flatMap((changes) => changes ?? [])
        .map(magnitude)
        .reduce((most, change) => (change.compare(most) > 0 ? change : most), NOTHING);
      if (largest.equals(0n) && !moves.includes(null)) return [];
      const [up, down] = moves.map((changes) => changes && new Map(changes.map((by, i) => [game.players[i], by])));
      return [{ coalition: game.namesOf(members), value, largest, up, down }];
    });
    values.sort((one, other) => other.largest.compare(one.largest));
    return sensitivityOf(game, solutionOf(game, rule, request, base), by, values, estimates.length - values.length);
  });
}

const NOTHING = Rational.from(0n);

function checkSize(game: Game): void {
  const { length } = game.players;
  if ((game instanceof PartialGame ? game.listed.coalitions.length : 2 ** length - 1) * length <= MOST_WORK) return;
  throw new InputError(
    `sensitivity solves the game anew for each value, so it has a limit of 12 players, or ${grouped(MOST_WORK)} for the listed values times the players. Merge some players, or try single values with whatif.`,
  );
}

/**
 * The test whether a new value leaves the split as it is, without solving. The rounds' proof still stands if it does not
 * rest on that coalition, and the coalition still reaches the level of the round that fixes its sum.
 */
function roomIn(game: Game, { criterion }: Rule, { gains, evidence }: Split): (changed: Valued) => boolean {
  if (!criterion || evidence?.engine !== 'simplex' || game.tolerance > 0n) return () => false;
  const { a, b } = measureIn(game, criterion.tax);
  const needed = new Set(evidence.rounds.flatMap(({ rows }) => rows.map(({ members }) => keyOf(members))));
  let span = Span.of(gains.length, [{ members: game.everybody }]);
  const rounds = evidence.rounds.map(({ level, rows }) => {
    span = span.including(rows);
    return { level, span };
  });
  return ({ members, value }) => {
    // The values of single players and of all together are part of every row.
    if (members.length === 1 || members.length === gains.length || needed.has(keyOf(members))) return false;
    const worth = times(value, game.scale);
    const gain = game.cost ? subtract(fraction(sumAt({ members }, game.alone)), worth) : worth;
    const at = ({ each, once, value }: Affine): Fraction =>
      add(fraction(sumAt({ members }, each) + once), times(gain, value));
    const level = rounds.find(({ span }) => span.contains({ members }))?.level;
    if (!level || at(b).numerator <= 0n) return false;
    const claim = add(at(a), Rational.reduce(level).multiply(Rational.reduce(at(b))));
    return compare(sumOf(members.map((player) => gains[player])), claim) >= 0;
  };
}

function sensitivityOf(game: Game, solution: Solution, by: Rational, values: Influence[], idle: number): Sensitivity {
  const listOf = (changes: Influence['up']): object[] | null =>
    changes && Array.from(changes, ([player, change]) => ({ player, ...change.toJSON() }));
  return answerOf(game, { solution, by, values, idle }, { ...provenanceOf(game), warnings: solution.warnings }, () => ({
    values: jsonList(values, ({ coalition, value, largest, up, down }) => ({
      coalition,
      value: value.toJSON(),
      largest: largest.toJSON(),
      up: listOf(up),
      down: listOf(down),
    })),
  }));
}
