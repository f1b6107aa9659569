// The term F of the nucleon's rows, as lines that are exact from one level until the next bend.
//
// F(R) is the most gain of a packing of fixed parts that avoids the players R. It is convex and piecewise linear in the level.
import TinyQueue from 'tinyqueue';
import { add, compare, type Fraction, lowestTerms, over, subtract, sumOfMany, ZERO } from '../../exact/fraction.ts';
import { sum } from '../../exact/vector.ts';
import type { Slope } from '../simplex/sweep.ts';
import { type Ally, avoids, gainAt, type Packing, type Part, type Sums } from './allies.ts';
import { type AllyComponent, AllyComponents, type ComponentStore } from './components.ts';

function wakesAt({ paid, weight }: Ally): Fraction {
  return over(paid, weight);
}

export class CarriedLines {
  private readonly awake: Ally[] = [];
  /** The fixed parts that have no gain yet. Most never get one. */
  private readonly asleep = new TinyQueue<Ally>([], (one, other) => compare(wakesAt(one), wakesAt(other)));
  private components: AllyComponents;
  /** That of the last `renew`. */
  private level = ZERO;
  /** Each component's best packing, and the sums over all of those. */
  private wholes = new Map<AllyComponent, Packing>();
  private all: Sums = { weight: 0n, paid: ZERO };
  /** The first level at which one of the lines that were given out is no longer the best. */
  private bend: Fraction | undefined;

  constructor(private readonly store: ComponentStore) {
    this.components = new AllyComponents([], store);
  }

  addFixed(ally: Ally): void {
    if (ally.weight > 0n) this.asleep.push(ally);
  }

  /** The level up to which the lines hold, unless they do for ever. */
  get until(): Fraction | undefined {
    const sleeper = this.asleep.peek();
    return earlier(this.bend, sleeper && wakesAt(sleeper));
  }

  /** Starts anew at a level. The lines that were given out before are void. */
  renew(level: Fraction): void {
    const { asleep, awake } = this;
    while (asleep.length > 0 && compare(wakesAt(asleep.peek() as Ally), level) <= 0) awake.push(asleep.pop() as Ally);
    this.components = new AllyComponents(awake, this.store);
    this.level = level;
    this.bend = undefined;
    this.wholes = new Map(this.components.all.map((component) => [component, this.tangent(component, level, [])]));
    const wholes = [...this.wholes.values()];
    this.all = { weight: sum(wholes.map(({ weight }) => weight)), paid: sumOfMany(wholes.map(({ paid }) => paid)) };
  }

  /** The bound of a part's row, β·weight + F(members), from a level on. That may bring `until` forward. */
  exact(part: Part, level: Fraction): Slope {
    return this.lineOf(part, (component, avoided) => this.tangent(component, level, avoided));
  }

  /** At least that bound, found without a packing. */
  loose(part: Part): Slope {
    return this.lineOf(part, (component, avoided) => component.atMost(this.level, avoided));
  }

  isDear({ members }: Part): boolean {
    return this.components.isDear(members);
  }

  /** Whether the bound of a part's row is 0. */
  asksNothing({ members, weight }: Part): boolean {
    return weight === 0n && !this.awake.some((ally) => avoids(ally, members));
  }

  private lineOf(part: Part, restOf: (component: AllyComponent, avoided: number[]) => Sums): Slope {
    let [weight, paid] = [part.weight + this.all.weight, this.all.paid];
    for (const [component, avoided] of this.components.meeting(part.members)) {
      const [whole, rest] = [this.wholes.get(component) as Packing, restOf(component, avoided)];
      weight += rest.weight - whole.weight;
      paid = add(paid, subtract(rest.paid, whole.paid));
    }
    return { a: -paid.numerator, b: weight * paid.denominator, over: paid.denominator };
  }

  /** Newton's method finds its bend: from the heaviest packing back to the one that overtakes it first. */
  private tangent(component: AllyComponent, level: Fraction, avoided: readonly number[]): Packing {
    const best = component.best(level, avoided);
    if (component.isSteady) return best;
    for (let rival = component.best(undefined, avoided); rival.weight > best.weight; ) {
      const meeting = lowestTerms(over(subtract(rival.paid, best.paid), rival.weight - best.weight));
      rival = component.best(meeting, avoided);
      if (compare(gainAt(rival, meeting), gainAt(best, meeting)) > 0) continue;
      this.bend = earlier(this.bend, meeting);
      break;
    }
    return best;
  }
}

function earlier(one: Fraction | undefined, other: Fraction | undefined): Fraction | undefined {
  return one && other && compare(other, one) < 0 ? other : (one ?? other);
}
