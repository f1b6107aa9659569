// Allies as connected components, each with its best packings by level and by the players that they avoid.
//
// A best packing is dear. So each component keeps its answers, and can bound those that it has not worked out.
import { compare, type Fraction, fraction, sumOfMany } from '../../exact/fraction.ts';
import { least, overOneDenominator, sum } from '../../exact/vector.ts';
import { groupBy } from '../../group-by.ts';
import { splitter, subgroups } from '../packing/groups.ts';
import type { BoundWithout } from '../packing/prices.ts';
import { type Ally, avoids, gainAt, groupsOf, type Packer, type Packing, type Sums } from './allies.ts';

/** To pack so few allies takes less time than to bound them. */
const MOST_UNBOUNDED = 4;

/** Undefined is above all levels. There the best packing is the heaviest. */
type Level = Fraction | undefined;

function isAtMost(one: Level, other: Level): boolean {
  return one === other || !other || (!!one && compare(one, other) <= 0);
}

/** The most gain is convex in the level. So if the best packings at two levels weigh the same, one is best between them. */
interface Stretch {
  from: Level;
  to: Level;
  packing: Packing;
}

/** Allies that are connected through their members. None may have a negative gain at a level that is asked for. */
export class AllyComponent {
  /** Whether all its allies are paid just their weight. Then the same packings are best at every level. */
  readonly isSteady: boolean;
  /** By the players that they avoid. */
  private readonly known = new Map<string, Stretch[]>();
  /** What LPs have shown, and the avoided players of the answers that have had no LP yet. */
  private readonly bounds: BoundWithout[] = [];
  private readonly unbounded: (readonly number[])[] = [];

  constructor(
    readonly allies: readonly Ally[],
    private readonly packer: Packer,
  ) {
    this.isSteady = allies.every(({ weight, paid }) => compare(paid, fraction(weight)) === 0);
  }

  get isSmall(): boolean {
    return this.allies.length <= MOST_UNBOUNDED;
  }

  /** The packing of the most gain that avoids some players, and of those the heaviest. */
  best(asked: Level, avoided: readonly number[]): Packing {
    const level = this.isSteady ? undefined : asked;
    const key = avoided.join();
    const stretches = this.known.get(key) ?? [];
    const known = stretches.find(({ from, to }) => isAtMost(from, level) && isAtMost(level, to));
    if (known) return known.packing;

    const mayReuse = !level && avoided.length > 0 && !this.isSmall;
    const packing = (mayReuse && this.heavyEnough(avoided)) || this.pack(level, avoided);
    const same = stretches.find((stretch) => stretch.packing.weight === packing.weight);
    if (!same) this.known.set(key, [...stretches, { from: level, to: level, packing }]);
    else if (isAtMost(same.to, level)) same.to = level;
    else [same.from, same.packing] = [level, packing];
    return packing;
  }

  /**
   * A line that is at least the gain of `best`, from this level on for as long as the whole component's best packing stays.
   * It is that packing's line or, as no ally is paid less than its weight, (β − 1) times a bound on the weight.
   */
  atMost(level: Fraction, avoided: readonly number[]): Sums {
    const whole = this.best(level, []);
    if (this.isSmall) return whole;
    const weight = this.weightAtMost(avoided);
    const byWeight = { weight, paid: fraction(weight) };
    return this.isSteady || compare(gainAt(byWeight, level), gainAt(whole, level)) < 0 ? byWeight : whole;
  }

  private weightAtMost(avoided: readonly number[]): bigint {
    const whole = this.best(undefined, []);
    for (const aim of this.unbounded.splice(0)) {
      const bound = this.packer.bound?.(groupsOf(this.allies), aim);
      if (bound) this.bounds.push(bound);
    }
    const subsets = [avoided.join(), ...avoided.map(String)];
    const heaviest = subsets.flatMap((key) => this.known.get(key)?.find(({ to }) => !to)?.packing.weight ?? []);
    return least([whole.weight, ...heaviest, ...this.bounds.map((bound) => bound(avoided))]);
  }

  /** An earlier answer that happens to avoid these players too, and meets the bound on the weight. */
  private heavyEnough(avoided: readonly number[]): Packing | undefined {
    const most = this.weightAtMost(avoided);
    const packings = [...this.known.values()].flat().map(({ packing }) => packing);
    return packings.find(({ weight, allies }) => weight === most && allies.every((ally) => avoids(ally, avoided)));
  }

  private pack(level: Level, avoided: readonly number[]): Packing {
    let allies = this.allies.filter((ally) => avoids(ally, avoided));
    if (allies.length > 1) {
      const chosen = this.packer.best({ ...groupsOf(allies), weights: scoresOf(allies, level) });
      allies = chosen.map((k) => allies[k]);
    }
    if (!level) this.unbounded.push(avoided);
    return { allies, weight: sum(allies.map(({ weight }) => weight)), paid: sumOfMany(allies.map(({ paid }) => paid)) };
  }
}

/** Whole numbers that rank packings by their gain, and then by their weight. */
function scoresOf(allies: readonly Ally[], level: Level): bigint[] {
  const weights = allies.map(({ weight }) => weight);
  if (!level) return weights;
  const aboveAll = sum(weights) + 1n;
  const gains = overOneDenominator(allies.map((ally) => gainAt(ally, level))).numerators;
  return gains.map((gain, k) => gain * aboveAll + weights[k]);
}

/** Makes each component only once, so that what it knows serves again when the same allies come again. */
export class ComponentStore {
  /** By a checksum of their allies. */
  private readonly made = new Map<bigint, AllyComponent[]>();

  constructor(readonly packer: Packer) {}

  /** The allies must be connected. Their lists of members are told apart by identity. */
  of(allies: readonly Ally[]): AllyComponent {
    const wanted = new Map(allies.map((ally) => [ally.members, ally]));
    const isWanted = ({ members, weight, paid }: Ally): boolean => {
      const ally = wanted.get(members);
      return ally?.weight === weight && compare(ally.paid, paid) === 0;
    };
    const key = sum(allies.map(({ weight, members }) => weight + BigInt(members[0])));
    const alike = this.made.get(key) ?? [];
    const old = alike.find((one) => one.allies.length === allies.length && one.allies.every(isWanted));
    if (old) return old;
    const component = new AllyComponent(allies, this.packer);
    this.made.set(key, [...alike, component]);
    return component;
  }
}

/** Some allies, as components. */
export class AllyComponents {
  readonly all: readonly AllyComponent[];
  private readonly byPlayer = new Map<number, AllyComponent>();

  constructor(allies: readonly Ally[], store: ComponentStore) {
    const all = [...allies.keys()];
    this.all = splitter(subgroups(groupsOf(allies), all))(all).map((connected) => {
      const component = store.of(connected.map((k) => allies[k]));
      for (const { members } of component.allies) for (const player of members) this.byPlayer.set(player, component);
      return component;
    });
  }

  /** Whether a bound on F for these players would save any work. */
  isDear(members: readonly number[]): boolean {
    return members.some((player) => this.byPlayer.get(player)?.isSmall === false);
  }

  /** The components that hold some of these players, each with those. */
  meeting(members: readonly number[]): Map<AllyComponent, number[]> {
    const inside = members.filter((player) => this.byPlayer.has(player));
    return groupBy(inside, (player) => this.byPlayer.get(player) as AllyComponent);
  }
}
