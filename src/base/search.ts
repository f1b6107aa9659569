// The ways to a game's coalitions: through its oracle, or else through its table.

import { checkRounds } from '../engines/simplex/check.ts';
import type { Outcome } from '../engines/simplex/engine.ts';
import { estimateRounds } from '../engines/simplex/estimate.ts';
import { ListedSource } from '../engines/simplex/listed.ts';
import { type Pool, poolOf } from '../engines/simplex/pool.ts';
import type { Face, Point, Row } from '../engines/simplex/row.ts';
import { Span } from '../engines/simplex/span.ts';
import { TableSource } from '../engines/simplex/table-source.ts';
import { ensure } from '../errors.ts';
import { fraction, toNumber, ZERO } from '../exact/fraction.ts';
import { abs } from '../exact/integer.ts';
import { greatest, sum, sumOfMagnitudes } from '../exact/vector.ts';
import { membersOf, nonZeroSum, sizeOf } from '../table/coalition.ts';
import { Scan } from '../table/scan.ts';
import { lacksLevel, type Measure, measureOf, slackAtLevel, slackOfSplit, type Tax } from '../table/tax.ts';
import type { Demand } from './abilities.ts';
import type { BaseGame } from './game.ts';
import { evaluate, inFractions, type Members } from './oracle.ts';
import { demand, settled } from './settle.ts';
import { tableOf } from './values.ts';

export function measureIn(game: BaseGame, tax: Tax): Measure {
  return measureOf(tax === 'cost' ? game.alone : game.singles, tax);
}

/** Whether the rules with levels work without the table. */
export function canSearch({ oracle }: BaseGame): boolean {
  return oracle?.known !== undefined;
}

/** Some coalitions that count, among them one with a negative slack if there is any. Without a span, all proper ones count. */
export function candidates(game: BaseGame, { slack, span }: Demand): Members[] {
  const { oracle, everybody } = game;
  if (span?.freedom === 0 || everybody.length < 2) return [];
  if (oracle && (slack.value < 0n || oracle.isList)) return oracle.separate(inFractions(slack), span);
  if (oracle) {
    // The slack rises with the gain, so its other terms may settle it, or a single player.
    if (slack.once + sum(slack.each.filter((term) => term < 0n)) >= 0n) return [];
    const singles = everybody.map((player) => [player]).filter((members) => fails(game, { slack, span }, members));
    if (singles.length > 0) return singles;
  }
  return inTable(game, { slack, span });
}

function inTable(game: BaseGame, { slack, span }: Demand): Members[] {
  const table = tableOf(game);
  const counts = span ? nonZeroSum(span.keys) : (coalition: number) => coalition !== 0 && coalition !== table.all;
  const found = new Scan(table, slack).separate(counts);
  return found.sort((one, other) => sizeOf(one) - sizeOf(other)).map(membersOf);
}

export function fails(game: BaseGame, { slack, span }: Demand, members: Members): boolean {
  return evaluate(slack, game, members) < 0n && !span?.contains({ members });
}

/** A coalition that fails a demand, if there is one. */
export function violator(game: BaseGame, asked: Demand): Members | undefined {
  return settled(game, () => {
    const found = candidates(game, asked).find((members) => fails(game, asked, members));
    if (!found) demand(game, { demands: [asked] });
    return found;
  });
}

/** A small coalition for which a ratio has no meaning: one with a negative gain, or a proper one that costs 0 or less. */
export function withoutRatio(game: BaseGame, tax: 'multiplicative' | 'cost'): Members | undefined {
  const { b } = measureIn(game, tax);
  if (tax === 'cost') {
    // A search may let pass what fails by less than the tolerance.
    const found = violator(game, { slack: { ...b, once: -1n - game.tolerance } });
    return found && game.worth(found) <= 0n ? found : undefined;
  }
  if (game.oracle?.least) return undefined;
  // No search finds a gain that is too low, so it counts as 0. It must not matter which coalitions happen to be valued.
  const known =
    game.oracle?.known?.().filter(({ length }) => length === 1 || !game.refine) ?? candidates(game, { slack: b });
  return [...known, game.everybody]
    .sort((one, other) => one.length - other.length)
    .find((members) => game.gain(members) < 0n);
}

function rowIn(game: BaseGame, { a, b }: Measure, members: Members): Row {
  return { members, a: evaluate(a, game, members), b: evaluate(b, game, members) };
}

/** With fewer players an exact split takes no longer than a few values. */
const LEAST_FOR_ESTIMATES = 12;

/** For a game whose values are dear: values what splits in doubles leave in doubt, at so many levels. Few exact ones then follow. */
export function valueAhead(game: BaseGame, tax: Tax, start: Face, levels: number): void {
  if (!game.refine || game.players.length < LEAST_FOR_ESTIMATES) return;
  const measure = measureIn(game, tax);
  const rows: Row[] = [];
  for (let known = game.oracle?.known?.(); known; known = game.oracle?.known?.()) {
    for (const members of known.slice(rows.length)) rows.push(rowIn(game, measure, members));
    const found = estimateRounds(start, rows);
    if (!found?.rounds.length) return;
    const demands: Demand[] = [];
    let [span, fixed, last] = [new Span(start.floors.length), [...start.fixed], -Infinity];
    for (const { level = ZERO, rows: forced } of found.rounds) {
      if (toNumber(level) > last + 1e-9 * Math.abs(toNumber(level)) && demands.length < levels) {
        [span, fixed, last] = [span.including(fixed), [], toNumber(level)];
        demands.push({ slack: slackOfSplit(measure, found.payoffs, level), span });
      }
      fixed.push(...forced);
    }
    if (!game.refine([{ demands, payoffs: found.payoffs, isEstimate: true }])) return;
  }
}

/** At least the magnitude of every gain. No best point has a payoff below −3·(largest + 1). */
export function largestIn(game: BaseGame, tax: Tax): bigint {
  const known = game.oracle?.known?.();
  const gain = known
    ? greatest([game.total, ...known.map((members) => game.gain(members))].map(abs))
    : tableOf(game).largest;
  // A ratio of costs can be as large as a cost, and so a payment as its square.
  return tax === 'cost' ? (gain + sumOfMagnitudes(game.alone) + 1n) ** 2n : gain;
}

/** The rows of all coalitions under one tax, for the simplex engine. `onPass` is called whenever a search begins. */
export function searchOf(game: BaseGame, tax: Tax, onPass: () => void): Pool {
  const [measure, largest] = [measureIn(game, tax), largestIn(game, tax)];
  const known = game.oracle?.known?.();
  if (!known) return poolOf(new TableSource(tableOf(game), measure, onPass, largest));
  const rowOf = (members: Members): Row => rowIn(game, measure, members);
  const more = ({ x, t, denominator }: Point, span: Span): Row[] => {
    onPass();
    if (game.oracle?.isList) return [];
    return candidates(game, { slack: slackAtLevel(measure, x, fraction(t, denominator)), span }).map(rowOf);
  };
  const size = game.players.length;
  return poolOf(new ListedSource(size, known.map(rowOf), BigInt(4 * size + 2) * (largest + 1n), more));
}

/**
 * The check of rounds that do not go to the verifier. They must rest on the game's own rows, and the coalitions are then
 * searched again, at the answer. If the rounds are said to be all, no coalition may bound another.
 */
export function checkBySearch(game: BaseGame, tax: Tax, start: Face, outcome: Outcome, areAll: boolean): void {
  const measure = measureIn(game, tax);
  const isRow = ({ members, factors, a, b }: Row): boolean =>
    !factors && a === evaluate(measure.a, game, members) && b === evaluate(measure.b, game, members);
  const proof = checkRounds(start, outcome, isRow);
  const demands = proof.demands.map(({ level, span }) => ({
    slack: slackOfSplit(measure, outcome.face.point, level),
    span,
  }));
  if (areAll && proof.span.freedom > 0) demands.push({ slack: lacksLevel(measure), span: proof.span });
  const search = canSearch(game) ? candidates : inTable;
  for (const asked of demands) {
    ensure(!search(game, asked).some((members) => fails(game, asked, members)), 'a coalition falls short of its level');
  }
  demand(game, { demands, payoffs: outcome.face.point });
}
