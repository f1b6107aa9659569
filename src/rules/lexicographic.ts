// The rules that make the worst-treated coalition as well off as it can be, then the next worst, and so on. They differ
// only in their criterion, and all run on the simplex engine.

import type { Criterion, Found, Request } from '../base/abilities.ts';
import type { BaseGame } from '../base/game.ts';
import { canSearch, checkBySearch, largestIn, searchOf, valueAhead, withoutRatio } from '../base/search.ts';
import { choose } from '../engines/simplex/choose.ts';
import { maximise, maximiseOnce } from '../engines/simplex/engine.ts';
import type { Pool } from '../engines/simplex/pool.ts';
import { divisionsOf, type Face, fractionsOf, type Round } from '../engines/simplex/row.ts';
import { compare, fraction, subtract } from '../exact/fraction.ts';
import { abs } from '../exact/integer.ts';
import { shown } from '../exact/shown.ts';
import { greatest, sum } from '../exact/vector.ts';
import { option } from '../mention.ts';
import { isProportional, type Tax } from '../table/tax.ts';
import { quote } from '../text.ts';
import type { Rule } from './rule.ts';

export type Lexicographic<Name extends string = string> = Rule<Name> & { readonly criterion: Criterion };

export function lexicographic<Name extends string>(parts: Omit<Lexicographic<Name>, 'solve'>): Lexicographic<Name> {
  const { criterion } = parts;
  return {
    ...parts,
    needs: 'search',
    obstacle: (game) => obstacleTo(game, criterion),
    solve: (game, request) => solveByRounds(game, criterion, request),
  };
}

/** Why a criterion is not defined for the game, if it is not. */
export function obstacleTo(game: BaseGame, { tax, floor }: Criterion): string | undefined {
  const { cost } = game;
  const amount = (members: readonly number[], gain: bigint): string => shown(game.stated(members, gain));
  const nameOf = (members: readonly number[]): string => game.namesOf(members).map(quote).join(' + ');
  if (tax === 'cost') {
    if (!cost) return `it is for costs, and these values are gains. If they are costs, give ${option('cost', true)}`;
    const free = withoutRatio(game, tax);
    return (
      free && `the coalition ${nameOf(free)} costs ${amount(free, game.gain(free))}, and a ratio needs a positive cost`
    );
  }
  if (floor === 'own' && sum(game.singles) > game.total) {
    const [together, alone] = [game.total, sum(game.singles)].map((gain) => amount(game.everybody, gain));
    const facts = cost ? `cost ${together} together, but only` : `are worth only ${together} together, but`;
    return `all players ${facts} ${alone} one by one, so no split leaves each as well off as alone`;
  }
  const negative = floor === 'zero' ? withoutRatio(game, 'multiplicative') : undefined;
  if (!negative) return undefined;
  const own = amount(negative, game.gain(negative));
  const facts = cost
    ? `costs ${own}, more than the ${amount(negative, 0n)} of its members one by one`
    : `is worth ${own}`;
  return `the coalition ${nameOf(negative)} ${facts}, and a share of a negative ${cost ? 'saving' : 'value'} has no meaning`;
}

function solveByRounds(game: BaseGame, criterion: Criterion, { utility, onProgress, isVerified }: Request): Found {
  let progress = { phase: 'levels', done: 0, total: 1 };
  const { pool, start } = opening(game, criterion, Infinity, () => onProgress(progress));
  const outcome = maximise(start, pool, (done, total) => {
    progress = { phase: 'levels', done, total };
  });
  onProgress({ phase: 'checking', done: 0, total: 1 });
  if (!isVerified) checkBySearch(game, criterion.tax, start, outcome, true);
  const rounds = withoutNoise(game, criterion.tax, outcome.rounds);
  const all = rounds.flatMap(({ level }) => level ?? []);
  const levels = all.filter((level, k) => k === 0 || compare(level, all[k - 1]) > 0);
  const { point, dimension, equalities } = choose(outcome.face, utility);
  return {
    gains: fractionsOf(point),
    levels,
    dimension,
    equalities,
    evidence: { engine: 'simplex', face: outcome.face, rounds },
  };
}

/** Where the values have a tolerance, a level that is within it of the core's is the core's. Rounding must not pass for room. */
export function withoutNoise({ tolerance }: BaseGame, tax: Tax, rounds: readonly Round[]): readonly Round[] {
  if (tolerance === 0n) return rounds;
  const core = fraction(isProportional(tax) ? 1n : 0n);
  const steepest = greatest([1n, ...rounds.flatMap(({ rows }) => rows.map(({ b }) => b))]);
  return rounds.map((round) => {
    const { numerator, denominator } = subtract(round.level ?? core, core);
    return round.level && abs(numerator) * steepest <= tolerance * denominator ? { ...round, level: core } : round;
  });
}

/** The first round alone, checked. Undefined if no coalition bounds the level. */
export function firstRound(game: BaseGame, criterion: Criterion, onPass: () => void): Round | undefined {
  const { pool, start } = opening(game, criterion, 1, onPass);
  // The split of all rounds lies within the first one's face, and so leaves far fewer coalitions in doubt than a corner.
  const found = game.refine && canSearch(game) ? maximise(start, pool) : maximiseOnce(start, pool);
  const outcome = { ...found, rounds: found.rounds.slice(0, 1) };
  checkBySearch(game, criterion.tax, start, outcome, outcome.rounds.length === 0);
  return outcome.rounds[0];
}

function opening(
  game: BaseGame,
  criterion: Criterion,
  levels: number,
  onPass: () => void,
): { pool: Pool; start: Face } {
  if (game.refine) valueAhead(game, criterion.tax, startOf(game, criterion), levels);
  return { pool: searchOf(game, criterion.tax, onPass), start: startOf(game, criterion) };
}

function startOf(game: BaseGame, { tax, floor }: Criterion): Face {
  // The equal split gives every coalition more than v(S) − 2·largest − 1, so no best point comes down to this.
  const unreachable = -3n * (largestIn(game, tax) + 1n);
  return divisionsOf(
    game.total,
    game.singles.map((own) => ({ none: unreachable, zero: 0n, own })[floor]),
  );
}
