// What tours and trees share as games: plans, the game past the table, and carriers as players. docs/routes.md has the methods.
import type { Details } from '../base/abilities.ts';
import { BaseGame } from '../base/game.ts';
import type { Members } from '../base/oracle.ts';
import { remembered } from '../base/run.ts';
import { option } from '../mention.ts';
import { ComputedGame, MOST_WITH_PRICES, type Pricing, type Valuation } from './dear/computed.ts';
import { keyOf } from './dear/listed.ts';
import type { Places } from './places.ts';

/** The most carriers whose table is made: where a value takes a solver or a heuristic, and where it takes next to nothing. */
const MOST_CARRIERS = { ofDearValues: 12, otherwise: 20 };
/** With more carriers, prices spare most of the tours. */
const MOST_WITHOUT_PRICES = 6;

/** How some stops are served. */
export interface Plan {
  /** Each trip from the depot and back to it, or each link of a tree. */
  readonly paths: readonly (readonly number[])[];
  readonly length: bigint;
}

const planOfAll = remembered((game: RouteGame): Plan => game.plan(game.everybody));

export abstract class RouteGame extends BaseGame {
  readonly kind = 'table';

  constructor(readonly places: Places) {
    super({ players: places.players, warnings: places.warnings, scale: places.scale, cost: true });
  }

  /** The shortest. A heuristic gives one that is no longer than the plans of `start` together, which serve the same stops. */
  abstract plan(stops: Members, start?: readonly Plan[]): Plan;
  abstract detailsOf(plan: Plan): Details;
  abstract override subgame(kept: Members): BaseGame;
  pricing?(): Pricing | undefined;

  get isHeuristic(): boolean {
    return false;
  }

  /** Whether it is past its table. */
  get isLong(): boolean {
    return this.players.length > this.mostForTable;
  }

  worth(members: Members): bigint {
    return (members.length === this.players.length ? planOfAll(this) : this.plan(members)).length;
  }

  override details(): Details {
    return this.detailsOf(planOfAll(this));
  }

  /** The game among carriers, who each have some of the stops. */
  heldBy(holdings: ReadonlyMap<string, Members>): Valuation {
    const held = [...holdings.values()];
    const stopsOf = (carriers: Members): number[] => carriers.flatMap((k) => held[k]).sort((a, b) => a - b);
    const isDear = this.caveat !== undefined;
    const plans = new Map<string, Plan>();
    const planOf = (carriers: Members): Plan => {
      if (!this.isHeuristic && carriers.length === held.length) return planOfAll(this);
      const plan =
        plans.get(keyOf(carriers)) ?? this.plan(stopsOf(carriers), this.isHeuristic ? bestSplit(carriers, planOf) : []);
      plans.set(keyOf(carriers), plan);
      return plan;
    };
    const details = remembered((): Details => {
      const together = planOf([...held.keys()]);
      const { sentences = [], chart } = this.detailsOf(together);
      const carriers = Array.from(holdings, ([name, stops], k) => ({
        name,
        stops,
        links: this.detailsOf(planOf([k])).chart?.links ?? [],
      }));
      const plan = together.paths.map((path) => path.map((place) => this.places.names[place]));
      return {
        sentences: this.family === 'tour' ? sentences : [],
        fields: { plan },
        ...(chart && { chart: { ...chart, carriers } }),
      };
    });
    return {
      worth: (carriers) => (isDear ? planOf(carriers).length : this.worth(stopsOf(carriers))),
      details: () => details(this),
      mostForTable: isDear ? MOST_CARRIERS.ofDearValues : MOST_CARRIERS.otherwise,
      mostAtOnce: MOST_WITHOUT_PRICES,
      pricing: this.pricing?.(),
    };
  }
}

/** The plans of the two parts of a coalition that are the shortest together. From those, joining never costs more. */
function bestSplit(carriers: Members, planOf: (carriers: Members) => Plan): Plan[] {
  let best: Plan[] = [];
  for (let part = 1; part < 2 ** (carriers.length - 1); part++) {
    const [one, other] = [1, 0].map((side) => planOf(carriers.filter((_, k) => ((part >> k) & 1) === side)));
    if (best.length === 0 || one.length + other.length < best[0].length + best[1].length) best = [one, other];
  }
  return best;
}

/** A tour or a tree past its table. It remembers the coalitions that were valued. */
class LongRouteGame extends ComputedGame {
  constructor(readonly routes: RouteGame) {
    const { players, mostForTable } = routes;
    const pricing = players.length <= MOST_WITH_PRICES ? routes.pricing?.() : undefined;
    const valuation: Valuation = {
      worth: (stops) => routes.worth(stops),
      details: () => routes.details(),
      mostForTable,
      pricing,
    };
    super(
      { ...routes, warnings: routes.notes },
      routes,
      players.map((_, stop) => [stop]),
      valuation,
    );
  }

  override subgame(kept: Members): BaseGame {
    return this.routes.subgame(kept);
  }

  override get beyondTable(): string {
    const reach = this.family === 'tour' ? `Without a capacity, it reaches ${MOST_WITH_PRICES}. ` : '';
    return `${reach}With ${option('owners')}, the stops' owners are the players. `;
  }
}

export function atItsSize(game: RouteGame): RouteGame | LongRouteGame {
  return game.isLong ? new LongRouteGame(game) : game;
}

/** The tour or the tree that a game is, if it is one. */
export function routesOf(game: unknown): RouteGame | undefined {
  return game instanceof LongRouteGame ? game.routes : game instanceof RouteGame ? game : undefined;
}
