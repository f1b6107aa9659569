// A game that is given by its values. A cost game is turned into its savings, which are its *gains*.
import { type Fraction, fraction, subtract } from '../exact/fraction.ts';
import { eliminate, overOneDenominator, type Vector } from '../exact/vector.ts';
import { type Claim, indices, items, positive, rows, whole } from './claim.ts';
import { type Affine, type Column, columnOf, type Form, type Members, OnTable, onList, sumAt } from './form.ts';
import { MOST } from './proof.ts';
import { need } from './refusal.ts';

export class Values {
  readonly values: Column;
  /** How many coalitions have one. */
  readonly count: number;
  readonly tolerance: bigint = 0n;
  readonly alone: Vector;
  /** By player: the gain under the payoffs, times `unit`. */
  readonly paid: Vector;
  readonly unit: bigint;
  /** By player: how much of that is above its floor. Empty for a rule without floors. */
  readonly spare: Vector;
  /** The level of S is (paid(S) − a(S)) / b(S), if b(S) > 0. Both are functions of its gain, as is a `slack`. */
  readonly a: Affine;
  readonly b: Affine;
  readonly everybody: Members;
  private readonly listed: readonly Members[] | undefined;
  private readonly places = new Map<string, number>();

  /** A `table` stands for the claim's `values`. It spares the texts, and so has no limit of players. */
  constructor(
    readonly claim: Claim,
    table?: Column,
  ) {
    const { game, size, scale, cost, x } = claim;
    need(table || size <= (game.kind === 'table' ? MOST.inTable : MOST.inList), 'there are too many players');
    this.everybody = [...x.keys()];
    if (game.kind === 'table') this.values = table ?? columnOf([0n, ...items(game.values, 2 ** size - 1).map(whole)]);
    else {
      const entries = rows(game.coalitions, 2).map(([members, value]) => [this.read(members), whole(value)] as const);
      this.listed = [[], ...entries.map(([members]) => members)];
      this.values = columnOf([0n, ...entries.map(([, value]) => value)]);
      for (const [place, members] of this.listed.entries()) this.places.set(String(members), place);
      need(this.places.size === this.listed.length, 'a coalition is listed twice');
      if (game.tolerance !== undefined) this.tolerance = positive(game.tolerance);
    }
    this.count = this.values.numbers.length - 1;
    const alone = this.everybody.map((player) => this.values.at(this.placeOf([player])));
    const none = alone.map(() => 0n);
    const singles = cost ? none : alone;
    const gains = overOneDenominator(cost ? x.map((payoff, i) => subtract(fraction(alone[i]), payoff)) : x);
    [this.alone, this.paid, this.unit] = [alone, gains.numerators, gains.denominator];
    this.spare = { zero: none, own: singles, none: [] }[claim.floor].map(
      (floor, i) => this.paid[i] - floor * this.unit,
    );
    const gain: Affine = [none, 0n, 1n];
    const measures = {
      multiplicative: [[none, 0n, 0n], gain],
      surplus: [
        [singles, 0n, 0n],
        [singles.map((single) => -single), 0n, 1n],
      ],
      cost: [gain, [alone, 0n, -1n]],
      additive: [gain, [none, scale, 0n]],
      'per-capita': [gain, [none.map(() => scale), 0n, 0n]],
    } as const;
    [this.a, this.b] = measures[claim.tax];
  }

  read(data: unknown): Members {
    const members = indices(data, this.claim.size);
    const isRising = members.every((member, i) => i === 0 || members[i - 1] < member);
    need(members.length > 0 && isRising, 'a coalition is empty, or not in order');
    return members;
  }

  has(members: Members): boolean {
    return !this.listed || this.places.has(String(members));
  }

  placeOf(members: Members): number {
    need(this.has(members), 'a value is missing');
    return this.places.get(String(members)) ?? members.reduce((place, member) => place + 2 ** member, 0);
  }

  membersAt(place: number): Members {
    return this.listed?.[place] ?? this.everybody.filter((player) => (place >> player) & 1);
  }

  /** The places of all coalitions that have a value. */
  allPlaces(): number[] {
    return Array.from({ length: this.count }, (_, i) => i + 1);
  }

  /** A function of the gain, as one of the value or the cost. */
  form([each, once, factor]: Affine): Form {
    const { alone, listed, values } = this;
    const affine: Affine = this.claim.cost
      ? [each.map((own, i) => own + factor * alone[i]), once, -factor]
      : [each, once, factor];
    return listed ? onList(affine, values, listed) : new OnTable(affine, values);
  }

  /** A positive multiple of paid − a − level·b. */
  slack({ numerator: p, denominator: q }: Fraction): Affine {
    const { a, b, unit } = this;
    const each = this.paid.map((paid, i) => q * paid - unit * (q * a[0][i] + p * b[0][i]));
    return [each, -unit * (q * a[1] + p * b[1]), -unit * (q * a[2] + p * b[2])];
  }
}

/**
 * `free` is a basis of the changes of payoffs that keep all fixed sums. A move that is taken out goes to the front of
 * `spent`. So the first spent move that changes a fixed coalition tells which round fixed it.
 */
export class Moves {
  free: Vector[];
  readonly spent: { readonly move: Vector; readonly round: number; readonly members: Members }[] = [];

  constructor(everybody: Members) {
    this.free = everybody.slice(1).map((j) => everybody.map((i) => (i === j ? 1n : i === 0 ? -1n : 0n)));
  }

  fix(members: Members, round: number): void {
    const pivot = this.free.find((move) => sumAt(move, members) !== 0n);
    if (!pivot) return;
    this.spent.unshift({ move: pivot, round, members });
    const by = sumAt(pivot, members);
    this.free = this.free
      .filter((move) => move !== pivot)
      .map((move) => eliminate(move, sumAt(move, members), pivot, by));
  }
}
