// The nucleon, the nucleolus and the least cores of a group game, without its table. docs/groups.md states the limits.

import {
  type CoalitionOf,
  type Criterion,
  type Found,
  type LeastCores,
  NO_LEAST_EPSILON,
  type Shortcut,
} from '../../base/abilities.ts';
import type { BaseGame } from '../../base/game.ts';
import { reportProgress } from '../../base/run.ts';
import { tableLimitOf } from '../../base/values.ts';
import { type Packer, type Part, partsOf } from '../../engines/groups/allies.ts';
import { alliesOf, Carried, checkCover, checkPartNucleolus, checkPartNucleon } from '../../engines/groups/check.ts';
import { leastCover, type PartLevels, partNucleolus, partNucleon } from '../../engines/groups/levels.ts';
import type { Groups } from '../../engines/packing/groups.ts';
import { choose } from '../../engines/simplex/choose.ts';
import { divisionsOf, type Face, fractionsOf, type Round, type Row } from '../../engines/simplex/row.ts';
import { type Fraction, negate, over, sumOfMany } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import { overOneDenominator, sum, type Vector } from '../../exact/vector.ts';
import { obstacleTo } from '../../rules/lexicographic.ts';
import { costNucleon } from '../../rules/nucleon.ts';

const WITHOUT_CORE = 'where the core is empty it needs the value of every coalition';

/** A least cover, checked. */
interface Cover extends PartLevels {
  readonly weight: Rational;
}

export class GroupSolver {
  readonly parts: readonly Part[];
  private known: Cover | undefined;

  constructor(
    private readonly game: BaseGame,
    groups: Groups,
    readonly packer: Packer,
  ) {
    this.parts = partsOf(groups);
  }

  /** A prenucleolus is never below the players' own values, as no player lowers a value. With no such values, a surplus is a value. */
  simplest(criterion: Criterion): Criterion {
    if (criterion.tax === 'additive') return { tax: 'additive', floor: 'own' };
    const isValue = criterion.tax === 'surplus' && this.game.singles.every((own) => own === 0n);
    return isValue ? { tax: 'multiplicative', floor: 'zero' } : criterion;
  }

  shortcut({ tax }: Criterion): Shortcut | undefined {
    const { game } = this;
    if (game.players.length < 2) return undefined;
    if (tax === 'multiplicative' || tax === 'surplus') return { solve: ({ utility }) => this.nucleon(tax, utility) };
    if (tax !== 'additive') return undefined;
    const solve = (): Found => this.nucleolus();
    if (this.cover().weight.compare(game.total) <= 0) return { solve };
    return tableLimitOf(game) ? { solve, limit: `the core is empty, and then ${tableLimitOf(game)}` } : undefined;
  }

  /** A least cover settles all but the additive ε of an empty core. That is left to the table, if there can be one. */
  leastCores(): LeastCores | undefined {
    const { game, parts } = this;
    if (game.players.length < 2) return undefined;
    const { weight, rounds } = this.cover();
    const gap = weight.subtract(game.total);
    if (gap.numerator > 0n && !tableLimitOf(game)) return undefined;
    const shareOf = (whole: Rational): Rational | string =>
      whole.numerator > 0n ? gap.divide(whole) : NO_LEAST_EPSILON;
    const additive = (): Rational =>
      game.unscaled(gap.numerator === 0n ? gap : negate((this.nucleolus().levels as Fraction[])[0]));
    const least = {
      additive: gap.numerator > 0n ? `it was not computed: ${WITHOUT_CORE}` : additive(),
      multiplicative: shareOf(weight),
      'per-capita': game.unscaled(over(gap, BigInt(game.players.length))),
      surplus: shareOf(weight.subtract(sum(game.singles))),
      cost: leastCostTax(game, weight),
    };
    const [{ parts: packed, weights }] = rounds;
    const blocking = packed.map((part, k) => ({
      members: parts[part].members,
      value: parts[part].weight,
      weight: weights[k],
    }));
    return { least, blocking: gap.numerator > 0n ? blocking : [] };
  }

  private cover(): Cover {
    if (!this.known) {
      const found = leastCover(this.game.players.length, this.parts, reportProgress);
      checkCover(this.parts, found);
      this.known = { ...found, weight: Rational.reduce(sumOfMany(found.x)) };
    }
    return this.known;
  }

  private nucleolus(): Found {
    const { game, parts } = this;
    const found = partNucleolus(game.players.length, parts, game.total, reportProgress);
    reportProgress({ phase: 'checking', done: 0, total: 1 });
    const levels = checkPartNucleolus(parts, game.total, found);
    const rounds = roundsOf(found, (part) => ({ members: parts[part].members, a: parts[part].weight, b: 1n }));
    return {
      gains: found.x,
      levels,
      evidence: { engine: 'parts', rounds, coalitionOf: ({ members, a }) => ({ members, value: a }) },
    };
  }

  /** Each player gets its base, and the rest is divided by the nucleon of what the parts gain beyond that. */
  private nucleon(tax: 'multiplicative' | 'surplus', utility: Vector | undefined): Found {
    const bases = this.game.singles.map((own) => (tax === 'surplus' ? own : 0n));
    const size = bases.length;
    const baseOf = (members: readonly number[]): bigint => sum(members.map((player) => bases[player]));
    const beyond = this.parts.map(({ members, weight }) => ({ members, weight: weight - baseOf(members) }));
    const parts = beyond.filter(({ weight }, part) => part < size || weight > 0n);
    const whole = divisionsOf(this.game.total, bases);
    if (parts.every(({ weight }) => weight === 0n))
      return chosenFrom({ face: whole, rounds: [], coalitionOf: (row) => ({ ...row, value: 0n }) }, utility);

    const { packer } = this;
    const found = partNucleon(size, parts, packer, reportProgress);
    reportProgress({ phase: 'checking', done: 0, total: 1 });
    const { levels, isSet } = checkPartNucleon(parts, found, packer);
    const weight = Rational.reduce(sumOfMany(found.x));
    if (sum(bases) === 0n) this.known = { ...found, weight };
    // The nucleon and its levels grow with the total (Proposition 2.2).
    const ratio = Rational.from(this.game.total - sum(bases)).divide(weight);
    const scaled = (amount: Fraction): Rational => ratio.multiply(Rational.reduce(amount));
    const gains = found.x.map((amount, player) =>
      bases[player] === 0n ? scaled(amount) : scaled(amount).add(bases[player]),
    );

    const rounds = roundsOf(found, (part) => {
      const { members, weight } = parts[part];
      // A player who gets nothing is held by its floor, and stands for no coalition with a value.
      return { members, a: weight, b: members.some((player) => found.x[player].numerator > 0n) ? 1n : 0n };
    });
    let carried: Carried | undefined;
    const coalitionOf: CoalitionOf = (row, level) => {
      carried ??= new Carried(alliesOf(parts, found.x), found, packer);
      const packings = carried.packingsAt(level, row.members);
      const members = [...row.members, ...packings.flatMap(({ allies }) => allies.flatMap((ally) => ally.members))];
      return { members, value: row.a + sum(packings.map(({ weight }) => weight)) + baseOf(members) };
    };
    const stated = levels.map(scaled);
    if (!isSet) return { gains, levels: stated, evidence: { engine: 'parts', rounds, coalitionOf } };
    const { numerators: x, denominator } = overOneDenominator(gains);
    const face = { ...whole, fixed: rounds.flatMap(({ rows }) => rows), point: { x, t: 0n, denominator } };
    return { ...chosenFrom({ face, rounds, coalitionOf }, utility), levels: stated };
  }
}

/** The least ε with x(S) ≤ (1 + ε)·c(S), given the weight of a least cover of the savings. */
export function leastCostTax(game: BaseGame, cover: Rational): Rational | string {
  const obstacle = obstacleTo(game, costNucleon.criterion);
  if (obstacle) return `it is not defined: ${obstacle}`;
  const leastCost = Rational.from(sum(game.alone)).subtract(cover);
  return leastCost.numerator > 0n ? cover.subtract(game.total).divide(leastCost) : NO_LEAST_EPSILON;
}

function roundsOf({ rounds }: PartLevels, rowOf: (part: number) => Row): Round[] {
  return rounds.map(({ level, parts, weights }) => ({ level, rows: parts.map(rowOf), weights }));
}

/** The nucleon is a set only if some players are in every group with a gain. */
function chosenFrom(evidence: { face: Face; rounds: Round[]; coalitionOf: CoalitionOf }, utility?: Vector): Found {
  const { point, dimension, equalities } = choose(evidence.face, utility);
  return { gains: fractionsOf(point), levels: [], dimension, equalities, evidence: { engine: 'parts', ...evidence } };
}
