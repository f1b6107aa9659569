// The *stable* splits: the core, or the least core if the core is empty. Two rules pick one of them.

import type { BaseGame } from '../base/game.ts';
import { Judge } from '../base/judge.ts';
import { largestIn, searchOf } from '../base/search.ts';
import type { Row } from '../engines/simplex/row.ts';
import { Span } from '../engines/simplex/span.ts';
import { ensure } from '../errors.ts';
import { type Fraction, over, ZERO } from '../exact/fraction.ts';
import { overOneDenominator } from '../exact/vector.ts';
import type { OnProgress } from '../progress.ts';
import { firstRound } from './lexicographic.ts';
import { prenucleolus } from './nucleolus.ts';

/** The polytope x(S) ≥ v(S) − ε. Its unknowns are the gains times `factor`, which makes every row whole. */
export interface StableSet {
  readonly factor: bigint;
  readonly total: bigint;
  /** Less than any unknown can be. */
  readonly floor: bigint;
  /** A row that these unknowns violate, if there is one. It has b = 0. */
  violated(unknowns: readonly Fraction[]): Row | undefined;
  isRow(row: Row): boolean;
  /** The gains at these unknowns, once a search of its own has shown them to be stable. */
  checkedGains(unknowns: readonly Fraction[]): Fraction[];
}

export function stableSet(game: BaseGame, onProgress: OnProgress): StableSet {
  const reporting = (phase: string) => () => onProgress({ phase, done: 0, total: 1 });
  const least = firstRound(game, prenucleolus.criterion, reporting('least core'))?.level ?? ZERO;
  const level = least.numerator < 0n ? least : ZERO;
  const factor = level.denominator;
  const boundOf = (gain: bigint): bigint => gain * factor + level.numerator;
  const [pool, largest] = [searchOf(game, 'additive', reporting('stable')), largestIn(game, 'additive')];
  const violatedAt = pool.violatedOutside(Span.of(game.players.length, [{ members: game.everybody }]));
  return {
    factor,
    total: game.total * factor,
    floor: -3n * (largest + 1n) * factor,
    violated(unknowns) {
      const { numerators: x, denominator } = overOneDenominator(unknowns);
      const row = violatedAt({ x, t: level.numerator * denominator, denominator: denominator * factor });
      return row && { members: row.members, a: boundOf(row.a), b: 0n };
    },
    isRow: ({ members, factors, a, b }) =>
      !factors && b === 0n && members.length < game.players.length && a === boundOf(game.gain(members)),
    checkedGains(unknowns) {
      reporting('checking')();
      const gains = unknowns.map((unknown) => over(unknown, factor));
      ensure(new Judge(game, gains).reaches('additive', level), 'a coalition falls short of the least core');
      return gains;
    },
  };
}
