import { type Criterion, type LeastCores, NO_LEAST_EPSILON, type Weighted } from '../base/abilities.ts';
import { reportProgress } from '../base/run.ts';
import { canSearch } from '../base/search.ts';
import { settled } from '../base/settle.ts';
import { tableLimitOf, tableOf } from '../base/values.ts';
import type { Round } from '../engines/simplex/row.ts';
import { ensure } from '../errors.ts';
import { fraction, subtract } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { sum } from '../exact/vector.ts';
import type { Game } from '../games/kinds.ts';
import { worderOf } from '../mention.ts';
import { firstRound, obstacleTo, withoutNoise } from '../rules/lexicographic.ts';
import { perCapitaPrenucleolus, prenucleolus } from '../rules/nucleolus.ts';
import { costNucleon, nucleon, surplusNucleon } from '../rules/nucleon.ts';
import { type GainTax, isProportional, isRatio, type Tax, taxesOf } from '../table/tax.ts';
import { cornersOf } from './corners.ts';
import { asked, type QuestionOptions } from './options.ts';
import { MOST_FOR_PROPERTIES, type Properties, propertiesOf } from './properties.ts';
import {
  answerOf,
  type CoalitionAmount,
  coalitionJson,
  jsonList,
  type Provable,
  provenanceOf,
  type Result,
} from './result.ts';

/** A coalition with its value or cost, and the part of the time for which it would form. */
export interface Blocking extends CoalitionAmount {
  readonly weight: Rational;
}

/** What `core` returns. `JSON.stringify` turns it into the output of `nucleon core --json`. */
export interface Core extends Result, Provable {
  /** Whether every split leaves some coalition with less than its own value. */
  readonly empty: boolean;
  /** The value or the cost of all players together. */
  readonly total: Rational;
  /** The least ε of each ε-core: negative when the core has room, and null if there is none or it is out of reach. */
  readonly least: Readonly<Record<GainTax, Rational | null> & { cost?: Rational | null }>;
  /** If the core is empty: coalitions whose weights add up to 1 for each player, and which together beat the total. */
  readonly blocking: readonly Blocking[];
  /** Only for at most 16 players, whose table is at hand. Costs are superadditive and convex if their savings are. */
  readonly properties?: Properties;
  /** Only for three and four players: the corners of the core, each with the amounts in the order of the players. */
  readonly corners?: readonly (readonly Rational[])[];
  /** Why, for each least ε that is null. The text is for people. */
  readonly skipped: readonly { readonly tax: Tax; readonly reason: string }[];
  readonly warnings: readonly string[];
}

/** The first level of these rules gives each least ε. */
const CRITERIA: Record<Tax, Criterion> = {
  additive: prenucleolus.criterion,
  multiplicative: nucleon.criterion,
  'per-capita': perCapitaPrenucleolus.criterion,
  surplus: surplusNucleon.criterion,
  cost: costNucleon.criterion,
};

/**
 * Whether any split keeps every coalition, and if none does, by how little they can be short.
 *
 * @example
 * core(matchingGame([['A', 'B'], ['B', 'C'], ['C', 'A']])).least.multiplicative; // 1/3
 */
export function core(game: Game, options: QuestionOptions = {}): Core {
  return asked('core', game, options, {}, (game) => coreOf(game, worderOf(options)));
}

function coreOf(game: Game, word: (text: string) => string): Core {
  const found = game.leastCores(reportProgress) ?? byRounds(game);

  const entries = taxesOf(game).map((tax) => [tax, found.least[tax]] as const);
  const least = Object.fromEntries(entries.map(([tax, e]) => [tax, typeof e === 'string' ? null : e])) as Core['least'];
  const skipped = entries.flatMap(([tax, reason]) =>
    typeof reason === 'string' ? [{ tax, reason: word(reason) }] : [],
  );
  const empty = found.blocking.length > 0;
  const total = game.stated(game.everybody, game.total);
  const blocking = empty ? checkedBlocking(game, found.blocking) : [];
  const warnings = game.notes.map(word);
  const proof = provenanceOf(game);
  const length = tableLimitOf(game) ? Infinity : game.players.length;
  // Owners are a table even where the rules do without it.
  const isTable = !canSearch(game) || game.family === 'table';
  const properties = length <= MOST_FOR_PROPERTIES && isTable ? propertiesOf(game) : undefined;
  const corners =
    (length === 3 || length === 4) && !tableLimitOf(game)
      ? cornersOf(game).map(({ gains }) => gains.map((gain, player) => game.stated([player], gain)))
      : undefined;
  ensure(!corners || (corners.length === 0) === empty, 'the corners of the core contradict its least ε');
  const shape = { ...(properties && { properties }), ...(corners && { corners }) };
  return answerOf(game, { empty, total, least, blocking, ...shape, skipped }, { ...proof, warnings }, () => ({
    least: Object.fromEntries(taxesOf(game).map((tax) => [tax, least[tax]?.toJSON() ?? null])),
    blocking: empty
      ? jsonList(blocking, (part) => ({ ...coalitionJson(part), weight: part.weight.toJSON() }))
      : undefined,
    properties:
      properties &&
      Object.fromEntries(
        Object.entries(properties).map(([name, { holds, counterexample }]) => [
          name,
          { holds, counterexample: counterexample.map(coalitionJson) },
        ]),
      ),
    corners:
      corners &&
      jsonList(corners, (corner) => corner.map((amount, i) => ({ player: game.players[i], ...amount.toJSON() }))),
    skipped: () => skipped,
  }));
}

function byRounds(game: Game): LeastCores {
  if (!canSearch(game)) tableOf(game);
  const rounds = new Map<Tax, Round | undefined>();
  const entries = taxesOf(game).map((tax, done): [Tax, Rational | string] => {
    const obstacle = obstacleTo(game, CRITERIA[tax]);
    if (obstacle) return [tax, `it is not defined: ${obstacle}`];
    const found = settled(game, () =>
      firstRound(game, CRITERIA[tax], () => reportProgress({ phase: 'least core', done, total: taxesOf(game).length })),
    );
    const round = found && withoutNoise(game, tax, [found])[0];
    rounds.set(tax, round);
    if (!round?.level) return [tax, NO_LEAST_EPSILON];
    const epsilon = subtract(fraction(isProportional(tax) ? 1n : 0n), round.level);
    return [tax, isRatio(tax) ? Rational.reduce(epsilon) : game.unscaled(epsilon)];
  });
  const additive = rounds.get('additive');
  const isEmpty = additive?.level !== undefined && additive.level.numerator < 0n;
  return {
    least: Object.fromEntries(entries) as LeastCores['least'],
    blocking: isEmpty
      ? additive.rows.map(({ members, a }, k) => ({ members, value: a, weight: additive.weights[k] }))
      : [],
  };
}

/** Names the coalitions, once they are shown to have these values, to cover all players alike, and to beat the total. */
export function checkedBlocking(game: Game, parts: readonly Weighted[]): Blocking[] {
  ensure(
    parts.every(({ members, value, weight }) => weight > 0n && value === game.gain(members)),
    'a blocking coalition is not one of the game',
  );
  const covers = game.players.map(() => 0n);
  for (const { members, weight } of parts) for (const player of members) covers[player] += weight;
  const [whole] = covers;
  ensure(
    covers.every((cover) => cover === whole),
    'the blocking coalitions do not cover all players alike',
  );
  ensure(
    sum(parts.map(({ value, weight }) => value * weight)) > game.total * whole,
    'the blocking coalitions do not beat the total',
  );
  const inOrder = [...parts].sort((a, b) => a.members.length - b.members.length || a.members[0] - b.members[0]);
  return inOrder.map(({ members, value, weight }) => ({
    coalition: game.namesOf(members),
    value: game.stated(members, value),
    weight: Rational.reduce(fraction(weight, whole)),
  }));
}
