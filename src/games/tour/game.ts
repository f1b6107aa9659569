import type { Details } from '../../base/abilities.ts';
import { AMOUNT, AMOUNTS, type Amounts, valueOfGame } from '../../base/arguments.ts';
import type { Members } from '../../base/oracle.ts';
import { reportProgress } from '../../base/run.ts';
import { type Highs, loadHighs } from '../../engines/highs.ts';
import { InputError } from '../../errors.ts';
import { compare, type Fraction } from '../../exact/fraction.ts';
import type { Numeric } from '../../exact/rational.ts';
import { shown } from '../../exact/shown.ts';
import { option } from '../../mention.ts';
import { checkOptions } from '../../options.ts';
import type { OnProgress } from '../../progress.ts';
import { coalitionOf } from '../../table/coalition.ts';
import { Table } from '../../table/table.ts';
import { counted, quote } from '../../text.ts';
import { fitDoubles, type Pricing } from '../dear/computed.ts';
import { amountsOf, type Entry, entriesOf, inWholeUnits, rosterOf } from '../entries.ts';
import type { GameOfPlaces } from '../kinds.ts';
import { PLACE_OPTION_TYPES, type PlaceList, type PlaceOptions, Places, type Site, sitesOf } from '../places.ts';
import { atItsSize, type Plan, RouteGame } from '../routes.ts';
import { goodTrips } from './heuristic.ts';
import { shortestTour, tourPricing } from './subtours.ts';
import { checkedLength, type Loads, legsOf, shortestTours, type Tours } from './trips.ts';

/** docs/routes.md states these. One more place doubles a table's memory, and with a capacity triples its time. */
const MOST_FOR_TABLE = { withoutCapacity: 20, withCapacity: 18 };
/** Past the table, the dynamic programme is still the quickest way for a coalition of so many stops. */
const MOST_BY_PROGRAMME = 12;

const BY_HIGHS =
  'This rests on the solver HiGHS, and is not proved: it is exact if the tours that HiGHS calls shortest are so, and its bounds on the others hold.';
const BY_HEURISTIC =
  'The trips come from a heuristic, so this is not proved: it is exact for the shortest trips that were found, and there may be shorter ones.';

/** A cost game of round trips from a depot. */
class TourGame extends RouteGame {
  readonly family = 'tour';
  override readonly title = 'tour game';
  override readonly noun = 'tour';
  private found: Tours | undefined;

  /** Past the table, it needs `loads` or `highs`. */
  constructor(
    places: Places,
    private readonly loads: Loads | undefined,
    private readonly highs: Highs | undefined,
  ) {
    super(places);
  }

  override get mostForTable(): number {
    return this.loads ? MOST_FOR_TABLE.withCapacity : MOST_FOR_TABLE.withoutCapacity;
  }

  override get caveat(): string | undefined {
    return this.isLong ? (this.loads ? BY_HEURISTIC : BY_HIGHS) : undefined;
  }

  override get isHeuristic(): boolean {
    return this.isLong && !!this.loads;
  }

  override pricing(): Pricing | undefined {
    return this.highs && fitDoubles([this.scale]) ? tourPricing(this.highs, this.places) : undefined;
  }

  override worth(members: Members): bigint {
    return this.isLong ? super.worth(members) : BigInt(this.tours().lengths[coalitionOf(members)]);
  }

  override listWorths(onProgress: OnProgress): Table {
    const { lengths } = this.tours(onProgress);
    return Table.of(this.players.length, this.scale, (coalition) => BigInt(lengths[coalition]));
  }

  plan(stops: Members, start: readonly Plan[] = []): Plan {
    const places = this.places.among(stops);
    const loads = this.loadsOf(stops);
    const find = (): Tours['trips'] => {
      if (!this.isLong && stops.length === this.players.length) return this.tours().trips;
      if (!this.isLong || stops.length <= MOST_BY_PROGRAMME) return shortestTours(places, loads, () => {}).trips;
      if (!loads) return [shortestTour(this.highs as Highs, places)];
      const given = start.flatMap(({ paths }) => paths.map((path) => path.slice(1, -1).map((at) => stops.indexOf(at))));
      return goodTrips(places, loads, given);
    };
    const trips = find();
    const { depot } = this.places;
    return {
      paths: trips.map((trip) => [depot, ...trip.map((stop) => stops[stop]), depot]),
      length: checkedLength(places, loads, trips),
    };
  }

  detailsOf({ paths }: Plan): Details {
    const { places } = this;
    const trips = paths.map((path) => path.map((place) => places.names[place]));
    const written = trips.map((trip) => trip.join(' → '));
    const found = this.isHeuristic ? ' found' : '';
    const lead = `The shortest way${found} to serve all takes ${counted(trips.length, 'trip')}:`;
    const isOne = trips.length === 1;
    return {
      sentences: isOne
        ? [`The shortest tour${found} is ${written[0]}.`]
        : [lead, ...written.map((trip) => `  ${trip}`)],
      fields: { trips },
      chart: places.chart({
        heading: `The shortest ${isOne ? 'tour' : 'trips'}${found}`,
        links: paths.map((path) => legsOf(path.slice(1, -1), places.depot)),
        isDirected: true,
      }),
    };
  }

  subgame(kept: Members): GameOfPlaces {
    const highs = kept.length > this.mostForTable ? this.highs : undefined;
    return atItsSize(new TourGame(this.places.only(kept), this.loadsOf(kept), highs));
  }

  private loadsOf(stops: Members): Loads | undefined {
    const { loads } = this;
    return loads && { ...loads, demands: stops.map((stop) => loads.demands[stop]) };
  }

  private tours(onProgress: OnProgress = reportProgress): Tours {
    this.found ??= shortestTours(this.places, this.loads, onProgress);
    return this.found;
  }
}

export interface TourGameOptions extends PlaceOptions {
  /** What one trip can carry. It needs `demands`. */
  readonly capacity?: Numeric | undefined;
  /** What is carried to each place but the depot. */
  readonly demands?: Amounts | undefined;
}

/**
 * The cost game in which a coalition costs the shortest round trip from the depot through its members alone.
 *
 * @example
 * tourGame([['depot', 0, 0], ['Ann', 3, 0], ['Bo', 3, 4]]).value(['Ann', 'Bo']); // 12
 * @throws InputError past 200 players, or past 20 without a capacity. `longTourGame` takes those.
 */
export function tourGame(places: PlaceList, options: TourGameOptions = {}): GameOfPlaces {
  const [sites, depot, loads] = givenTour(places, options);
  const game = gameAt(new Places(sites, depot, []), loads, undefined);
  if (loads || !game.isLong) return atItsSize(game);
  throw new InputError(
    `tourGame has a limit of ${game.mostForTable} places besides the depot. More need a solver, so call await longTourGame(...).`,
  );
}

/** `tourGame` for up to 200 players. Past 20 it loads the solver HiGHS, whose word the answers then rest on. */
export async function longTourGame(places: PlaceList, options: TourGameOptions = {}): Promise<GameOfPlaces> {
  return tourGameOf(...givenTour(places, options));
}

function givenTour(places: PlaceList, options: TourGameOptions): Parameters<typeof tourGameOf> {
  checkOptions(options, { ...PLACE_OPTION_TYPES, capacity: AMOUNT, demands: AMOUNTS });
  const { depot, capacity, demands } = options;
  if ((capacity === undefined) !== (demands === undefined)) {
    throw new InputError('a capacity needs demands, and demands need a capacity. Give both, or neither.');
  }
  const loads =
    demands === undefined
      ? undefined
      : { capacity: valueOfGame(capacity as Numeric, 'capacity'), demands: entriesOf(demands, 'demand') };
  return [sitesOf(places, options), depot, loads];
}

interface GivenLoads {
  readonly capacity: Fraction;
  readonly demands: readonly Entry[];
}

export async function tourGameOf(
  sites: readonly Site[],
  depot: string | number | undefined,
  loads: GivenLoads | undefined,
  warnings: readonly string[] = [],
): Promise<GameOfPlaces> {
  const places = new Places(sites, depot, warnings);
  const needsHighs = !loads && places.depot > MOST_FOR_TABLE.withoutCapacity;
  return atItsSize(gameAt(places, loads, needsHighs ? await loadHighs() : undefined));
}

function gameAt(places: Places, loads: GivenLoads | undefined, highs: Highs | undefined): TourGame {
  return new TourGame(places, loads && loadsAt(places, loads), highs);
}

function loadsAt({ names, depot, players }: Places, { capacity, demands }: GivenLoads): Loads {
  if (capacity.numerator <= 0n) throw new InputError(`the capacity is ${shown(capacity)}, but it must be above 0.`);
  rosterOf(demands, []);
  for (const { name, amount, line } of demands) {
    const refusal = (rest: string): InputError =>
      new InputError(`${quote(name)} has a demand of ${shown(amount)}, ${rest}`, line);
    if (!names.includes(name)) throw refusal('but is none of the places.');
    if (name === names[depot] && amount.numerator !== 0n)
      throw refusal(`but is the depot. Make that 0, or name another ${option('depot')}.`);
    if (compare(amount, capacity) > 0)
      throw refusal(`and a trip carries only ${shown(capacity)}. Split it in two places.`);
  }
  const byPlayer = players.map((player) => {
    const entry = demands.find(({ name }) => name === player);
    if (entry) return entry;
    throw new InputError(`${quote(player)} has no demand. Give every place one, even if it is 0.`);
  });
  const { wholes } = inWholeUnits([capacity, ...amountsOf(byPlayer, 'demand')]);
  return { capacity: wholes[0], demands: wholes.slice(1) };
}
