import type { Criterion, Details, LeastCores, Shortcut } from '../../base/abilities.ts';
import { AMOUNT, type Amounts, valueOfGame } from '../../base/arguments.ts';
import { BaseGame, type GameParts } from '../../base/game.ts';
import type { Oracle } from '../../base/oracle.ts';
import { tableLimitOf } from '../../base/values.ts';
import { type Round, sumAt } from '../../engines/simplex/row.ts';
import { InputError } from '../../errors.ts';
import { type Fraction, fraction, ZERO } from '../../exact/fraction.ts';
import { floorDivide } from '../../exact/integer.ts';
import { parseFraction } from '../../exact/parse.ts';
import { type Numeric, Rational } from '../../exact/rational.ts';
import { shown } from '../../exact/shown.ts';
import { sum, type Vector } from '../../exact/vector.ts';
import { LIMITS } from '../../limits.ts';
import { option } from '../../mention.ts';
import { checkOptions } from '../../options.ts';
import type { OnProgress } from '../../progress.ts';
import { firstRound } from '../../rules/lexicographic.ts';
import { nucleolus } from '../../rules/nucleolus.ts';
import { nucleon } from '../../rules/nucleon.ts';
import { banzhaf } from '../../rules/proportional.ts';
import type { Rule } from '../../rules/rule.ts';
import { shapley } from '../../rules/shapley.ts';
import { sizeOf, summing } from '../../table/coalition.ts';
import { Table } from '../../table/table.ts';
import { grouped, quote } from '../../text.ts';
import { amountsOf, type Entry, entriesOf, inWholeUnits, rosterOf } from '../entries.ts';
import type { GameOfValues } from '../kinds.ts';
import { countingReach, countSwings, shapleyShubik } from './counting.ts';
import { searchReach, voteOracle } from './oracle.ts';
import { type Vote, voteOf } from './vote.ts';

/** Up to this size the table is quicker than a search. */
const MOST_WITHOUT_SEARCH = 16;

const REMARKS: Record<string, string> = {
  shapley: 'In a vote, the Shapley value is known as the Shapley–Shubik index.',
  banzhaf: 'In a vote, the Banzhaf split is known as the normalised Banzhaf index.',
  proportional: 'A voter alone is worth 1 or 0. To go by the weights, give them as the key.',
};

/** A weighted vote. Made by `votingGame` or `readGame`. */
export class VotingGame extends BaseGame {
  readonly kind = 'table';
  readonly family = 'voting';
  override readonly title = 'voting game';
  override readonly noun = 'vote';
  private readonly vote: Vote;
  private search: Oracle | undefined;

  constructor(
    parts: GameParts,
    /** By player. */
    private readonly weights: Vector,
    private readonly quota: bigint,
    /** The fewest members of a winning coalition. */
    private readonly headCount: number,
    /** What the user's weights were multiplied by. */
    private readonly weightScale: bigint,
    /** A quota or a head count that is a share is then one of those who stay. */
    override readonly subgame: (kept: readonly number[]) => VotingGame,
  ) {
    super(parts);
    this.vote = voteOf(weights, quota, headCount);
  }

  worth(members: readonly number[]): bigint {
    return BigInt(members.length >= this.headCount && sumAt({ members }, this.weights) >= this.quota);
  }

  override listWorths(): Table {
    const surplus = summing(this.weights, -this.quota);
    const wins = (coalition: number): boolean => surplus(coalition) >= 0n && sizeOf(coalition) >= this.headCount;
    return Table.of(this.players.length, 1n, (coalition) => (wins(coalition) ? 1n : 0n));
  }

  override marginals(): Vector {
    const { weights, spare, mostAbsent } = this.vote;
    return weights.map((weight) => BigInt(weight > spare || mostAbsent === 0));
  }

  override joiner(): (order: Int32Array) => Vector {
    return (order) => {
      let [joined, weight] = [0, 0n];
      while (joined < this.headCount || weight < this.quota) weight += this.weights[order[joined++]];
      return new Array<bigint>(order.length).fill(0n).with(order[joined - 1], 1n);
    };
  }

  override swings(): Vector {
    return countSwings(this.vote);
  }

  /** If nobody wins alone, a surplus is a value, and the prenucleolus is never negative. */
  override simplest(criterion: Criterion): Criterion {
    if (this.alone.includes(1n)) return criterion;
    return { surplus: nucleon.criterion, additive: nucleolus.criterion }[criterion.tax as string] ?? criterion;
  }

  override get oracle(): Oracle | undefined {
    if (this.players.length > MOST_WITHOUT_SEARCH) this.search ??= voteOracle(this, this.vote);
    return this.search;
  }

  override shortcut(rule: Rule): Shortcut | undefined {
    const { vote } = this;
    const solve: Shortcut['solve'] = (request) => rule.solve(this, request);
    if (rule === shapley) return { solve: () => ({ gains: shapleyShubik(vote) }), ...countingReach(vote, true) };
    if (rule === banzhaf) return { solve, ...countingReach(vote, vote.countsHeads) };
    return rule.needs === 'search' && tableLimitOf(this) ? { solve, ...searchReach(vote) } : undefined;
  }

  /**
   * All taxes follow from the most, t, that a split can give to every winning coalition. Per capita, the payoffs plus ε
   * must give each of those 1, and so add up to 1/t = 1 + n·ε.
   */
  override leastCores(onProgress: OnProgress): LeastCores | undefined {
    const { limit } = searchReach(this.vote);
    if (limit) {
      const core = this.marginals().includes(1n) ? 'not empty, as a member has a veto' : 'empty, as nobody has a veto';
      throw new InputError(`the core is ${core}. But the search for the least ε does not reach this size: ${limit}.`);
    }
    if (!this.oracle || this.vote.mostAbsent === 0 || this.alone.includes(1n)) return undefined;
    const round = firstRound(this, nucleon.criterion, () => onProgress({ phase: 'least core', done: 0, total: 1 }));
    const { level, rows, weights } = round as Round & { level: Fraction };
    const epsilon = Rational.from(1n).subtract(Rational.reduce(level));
    const perCapita = epsilon.divide(Rational.reduce(level)).divide(this.players.length);
    return {
      least: { additive: epsilon, multiplicative: epsilon, surplus: epsilon, 'per-capita': perCapita },
      blocking: epsilon.equals(0n) ? [] : rows.map(({ members, b }, k) => ({ members, value: b, weight: weights[k] })),
    };
  }

  override details(): Details {
    const amount = (whole: bigint): string => shown(fraction(whole, this.weightScale));
    const weight = (player: number): string => amount(this.weights[player]);
    const [quota, all] = [this.quota, sum(this.weights)].map(amount);
    const [least, count] = [this.headCount, this.players.length].map(grouped);
    const heads = this.headCount > 1 ? ` and at least ${least} of the ${count} members` : '';
    return {
      sentences: [`A coalition wins, and is worth 1, if it has a weight of at least ${quota} of the ${all}${heads}.`],
      remarks: REMARKS,
      column: { heading: 'weight', cell: weight },
      about: ({ name, player }) => ({
        sentences: [`${name} has a weight of ${weight(player)} of the ${all}, and it takes ${quota}${heads} to win.`],
      }),
    };
  }
}

/**
 * The game in which a coalition is worth 1 if its weight reaches the quota and its size the head count, and otherwise 0.
 * Each of the two may also be a share, such as `'65%'`, or `'majority'`.
 *
 * @example
 * solve(votingGame({ A: 40, B: 30, C: 20, D: 10 }, { quota: 51 }), { rule: 'shapley' }); // 5/12, 1/4, 1/4, 1/12
 * @throws InputError if a weight is negative, or the quota or the head count cannot be reached.
 */
export function votingGame(
  weights: Amounts,
  options: { readonly quota: Numeric; readonly headCount?: Numeric | undefined },
): GameOfValues {
  checkOptions(options, { quota: AMOUNT, headCount: AMOUNT });
  const quota = shareIn(options.quota, 'quota') ?? valueOfGame(options.quota, 'quota');
  return votingGameOf(entriesOf(weights, 'weight'), quota, options.headCount);
}

/** The least whole part of a whole amount that is enough. */
type Share = (all: bigint) => bigint;

/** For `majority`, or a percentage. `name` is the option's. */
export function shareIn(value: Numeric | undefined, name: string): Share | undefined {
  const text = typeof value === 'string' ? value.trim() : '';
  if (text.toLowerCase() === 'majority') return (all) => all / 2n + 1n;
  if (!text.endsWith('%')) return undefined;
  const { numerator, denominator } =
    parseFraction(text.slice(0, -1).trim().replace(',', '.'), LIMITS.digits.most) ?? ZERO;
  if (numerator > 0n && numerator <= 100n * denominator)
    return (all) => -floorDivide(-all * numerator, 100n * denominator);
  throw new InputError(
    `${option(name)} cannot be ${quote(text)}. A share is above 0% and at most 100%, such as 65% or 200/3%.`,
  );
}

export function votingGameOf(
  entries: readonly Entry[],
  given: Fraction | Share,
  headCount: Numeric = 1,
  warnings: readonly string[] = [],
): VotingGame {
  const roster = rosterOf(entries, warnings);
  const isShare = typeof given === 'function';
  const { wholes, scale } = inWholeUnits([isShare ? ZERO : given, ...amountsOf(entries, 'weight')]);
  const weights = wholes.slice(1);
  const quota = isShare ? given(sum(weights)) : wholes[0];
  const [least, all] = [quota, sum(weights)].map((whole) => shown(fraction(whole, scale)));
  if (quota <= 0n || quota > sum(weights)) {
    throw new InputError(`the quota is ${least}, but it must be above 0 and at most ${all}, the sum of the weights.`);
  }
  const heads = headsIn(headCount, weights.length);
  // A low share beside a majority of heads is meant. A low number may be a share without its sign, as 65 for 65%.
  if (2n * quota <= sum(weights) && (!isShare || 2 * heads <= weights.length)) {
    const remedy = isShare
      ? `For more than half, give ${option('quota', 'majority')}.`
      : 'It is a weight; a share is written like 65%.';
    roster.warnings.push(`a quota of ${least} is no majority of the total weight, ${all}. ${remedy}`);
  }
  const among = (kept: readonly number[]): Entry[] => kept.map((player) => entries[player]);
  return new VotingGame(roster, weights, quota, heads, scale, (kept) => votingGameOf(among(kept), given, headCount));
}

function headsIn(given: Numeric, count: number): number {
  const heads = Number(shareIn(given, 'headCount')?.(BigInt(count)) ?? `${given}`);
  if (Number.isInteger(heads) && heads >= 1 && heads <= count) return heads;
  const wanted = `a whole number from 1 to ${grouped(count)}, the number of players; a share such as 55%; or majority`;
  throw new InputError(`${option('headCount')} cannot be ${quote(`${given}`)}. Give ${wanted}.`);
}
