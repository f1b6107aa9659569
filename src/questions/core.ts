import { leastCoreLevel } from '../engines/empty-core/nucleolus.ts';
import type { Round } from '../engines/simplex/row.ts';
import { firstRound, type Lexicographic } from '../engines/simplex/table-rules.ts';
import { ensure } from '../errors.ts';
import { type Fraction, fraction, negate, subtract } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { sum } from '../exact/vector.ts';
import { checkGame, type Game } from '../games/kinds.ts';
import type { MatchingGame } from '../games/matching/game.ts';
import { asTableGame } from '../games/matching/table.ts';
import type { TableGame } from '../games/table/game.ts';
import { groupBy } from '../group-by.ts';
import { NONE } from '../matching/graph.ts';
import { checkOptions, isFunction } from '../options.ts';
import { listenerOf, type OnProgress, type ProgressOptions } from '../progress.ts';
import { LIMIT_WITHOUT_CORE, matchingsOf, reachesNucleolus } from '../rules/reach.ts';
import { LEXICOGRAPHIC } from '../rules/rules.ts';
import { obstacleTo } from '../rules/solve-table.ts';
import { asStated, namesOf, unscaled } from '../rules/units.ts';
import { isProportional, TAXES, type Tax } from '../table/form.ts';
import { type CoalitionAmount, coalitionJson, jsonList, type Result, withJson } from './result.ts';

/** A coalition with its value or cost, and the part of the time for which it would form. */
export interface Blocking extends CoalitionAmount {
  readonly weight: Rational;
}

/** What `core` returns. `JSON.stringify` turns it into the output of `nucleon core --json`. */
export interface Core extends Result {
  /** Whether every split leaves some coalition with less than its own value. */
  readonly empty: boolean;
  /** The value or the cost of all players together. */
  readonly total: Rational;
  /** The least ε of each ε-core: negative when the core has room, and null if there is none or it is out of reach. */
  readonly least: Readonly<Record<Tax, Rational | null>>;
  /** If the core is empty: coalitions whose weights add up to 1 for each player, and which together beat the total. */
  readonly blocking: readonly Blocking[];
  /** Why, for each least ε that is null. The text is for people. */
  readonly skipped: readonly { readonly tax: Tax; readonly reason: string }[];
  readonly warnings: readonly string[];
}

/** A coalition by its members' numbers, with its value in whole units. Weights count relative to one another. */
interface Part {
  readonly members: readonly number[];
  readonly value: bigint;
  readonly weight: bigint;
}

interface Findings {
  readonly total: bigint;
  /** An ε, or why there is none. */
  readonly least: Record<Tax, Rational | string>;
  readonly parts: readonly Part[];
}

const UNBOUNDED = 'there is none, as no coalition bounds ε from below';

/** The rule whose first level gives each least ε. */
const RULE_OF: Record<Tax, Lexicographic> = {
  additive: LEXICOGRAPHIC.prenucleolus,
  multiplicative: LEXICOGRAPHIC.nucleon,
  'per-capita': LEXICOGRAPHIC['per-capita-prenucleolus'],
  surplus: LEXICOGRAPHIC['surplus-nucleon'],
};

/**
 * Whether any split keeps every coalition, and if none does, by how little they can be short.
 *
 * @example
 * core(matchingGame([['A', 'B'], ['B', 'C'], ['C', 'A']])).least.multiplicative; // 1/3
 */
export function core(game: Game, options: ProgressOptions = {}): Core {
  checkGame(game, 'core');
  checkOptions(options, { onProgress: isFunction });
  const onProgress = listenerOf(options);
  const found = game.kind === 'table' ? ofTable(game, onProgress) : ofGraph(game, onProgress);

  const entries = TAXES.map((tax) => [tax, found.least[tax]] as const);
  const least = Object.fromEntries(entries.map(([tax, e]) => [tax, typeof e === 'string' ? null : e])) as Core['least'];
  const skipped = entries.flatMap(([tax, reason]) => (typeof reason === 'string' ? [{ tax, reason }] : []));
  const empty = found.parts.length > 0;
  const total = asStated(game, [...game.players.keys()], fraction(found.total));
  const blocking = empty ? checkedBlocking(game, found) : [];
  const { warnings } = game;
  return withJson({ empty, total, least, blocking, skipped, warnings }, () => ({
    empty,
    total: total.toJSON(),
    least: Object.fromEntries(TAXES.map((tax) => [tax, least[tax]?.toJSON() ?? null])),
    blocking: empty
      ? jsonList(blocking, (part) => ({ ...coalitionJson(part), weight: part.weight.toJSON() }))
      : undefined,
    skipped: () => skipped,
    warnings: () => warnings,
  }));
}

function ofTable(game: TableGame, onProgress: OnProgress): Findings {
  const rounds = new Map<Tax, Round | undefined>();
  const entries = TAXES.map((tax, done): [Tax, Rational | string] => {
    const obstacle = obstacleTo(game, RULE_OF[tax].floor);
    if (obstacle) return [tax, `it is not defined: ${obstacle}`];
    rounds.set(
      tax,
      firstRound(game.table, RULE_OF[tax], () => onProgress({ phase: 'least core', done, total: TAXES.length })),
    );
    const level = rounds.get(tax)?.level;
    if (!level) return [tax, UNBOUNDED];
    return [tax, isProportional(tax) ? Rational.reduce(subtract(fraction(1n), level)) : unscaled(game, negate(level))];
  });
  const additive = rounds.get('additive');
  const isEmpty = additive?.level !== undefined && additive.level.numerator < 0n;
  return {
    total: game.table.at(game.table.all),
    least: Object.fromEntries(entries) as Findings['least'],
    parts: isEmpty
      ? additive.rows.map(({ members, a }, k) => ({ members, value: a, weight: additive.weights[k] }))
      : [],
  };
}

/** With three players or more, the best fractional matching settles all but the additive ε of an empty core. */
function ofGraph(game: MatchingGame, onProgress: OnProgress): Findings {
  const { graph, weights, players } = game;
  if (players.length < 3) return ofTable(asTableGame(game), onProgress);
  onProgress({ phase: 'matching', done: 0, total: 1 });
  const matchings = matchingsOf(game);
  const { fractional, matching, hasCore } = matchings;
  const gap2x = fractional.weight2x - 2n * matching.weight;
  const ratio = weights.length === 0 ? UNBOUNDED : Rational.reduce(fraction(gap2x, fractional.weight2x));
  const level = (): Fraction => (hasCore ? fraction(0n) : leastCoreLevel(graph, weights, matching.weight, onProgress));
  const least = {
    additive: reachesNucleolus(game, matchings)
      ? unscaled(game, negate(level()))
      : `it was not computed: ${LIMIT_WITHOUT_CORE}`,
    multiplicative: ratio,
    'per-capita': unscaled(game, fraction(gap2x, 2n * BigInt(players.length))),
    surplus: ratio,
  };
  return { total: matching.weight, least, parts: hasCore ? [] : fractionalParts(game, fractional.halves) };
}

/** The pairs of a fractional matching, and the single players for the time that it leaves them. */
function fractionalParts({ graph: { size, ends }, weights }: MatchingGame, halves: Int32Array): Part[] {
  const left = new Array<bigint>(size).fill(2n);
  const parts: Part[] = [];
  for (const [e, arcs] of groupBy(
    halves.filter((arc) => arc !== NONE),
    (arc) => arc >> 1,
  )) {
    const members = [ends[2 * e], ends[2 * e + 1]].sort((u, v) => u - v);
    for (const u of members) left[u] -= BigInt(arcs.length);
    parts.push({ members, value: weights[e], weight: BigInt(arcs.length) });
  }
  left.forEach((weight, u) => {
    if (weight > 0n) parts.push({ members: [u], value: 0n, weight });
  });
  return parts;
}

function checkedBlocking(game: Game, { total, parts }: Findings): Blocking[] {
  const covers = game.players.map(() => 0n);
  for (const { members, weight } of parts) for (const player of members) covers[player] += weight;
  const [whole] = covers;
  ensure(
    covers.every((cover) => cover === whole),
    'the blocking coalitions do not cover all players alike',
  );
  ensure(
    sum(parts.map(({ value, weight }) => value * weight)) > total * whole,
    'the blocking coalitions do not beat the total',
  );
  const inOrder = [...parts].sort((a, b) => a.members.length - b.members.length || a.members[0] - b.members[0]);
  return inOrder.map(({ members, value, weight }) => ({
    coalition: namesOf(game, members),
    value: asStated(game, members, fraction(value)),
    weight: Rational.reduce(fraction(weight, whole)),
  }));
}
