import type { Details } from '../base/abilities.ts';
import { isList, nameOf } from '../base/arguments.ts';
import { BaseGame, type GameParts } from '../base/game.ts';
import type { Members } from '../base/oracle.ts';
import { readAs, readingOf } from '../base/reading.ts';
import { caveatsOfRun, inRun, remembered, reportProgress } from '../base/run.ts';
import type { Highs } from '../engines/highs.ts';
import { InputError } from '../errors.ts';
import { groupBy } from '../group-by.ts';
import { LIMITS } from '../limits.ts';
import { forEachUnion } from '../matching/unions.ts';
import { option } from '../mention.ts';
import { checkOptions } from '../options.ts';
import { listenerOf, PROGRESS, type ProgressOptions } from '../progress.ts';
import { suggestNames } from '../suggest.ts';
import type { Table } from '../table/table.ts';
import { counted, grouped, quote } from '../text.ts';
import { ComputedGame, fitDoubles, MOST_WITH_PRICES, tabulated, type Valuation } from './dear/computed.ts';
import { graphPricing, groupPricing } from './dear/covers.ts';
import type { GroupGame } from './groups/game.ts';
import type { Game, GameOfValues, Ownable } from './kinds.ts';
import { lookalikeWarnings } from './lookalikes.ts';
import { MatchingGame } from './matching/game.ts';
import { planDetails } from './plan.ts';
import { RouteGame, routesOf } from './routes.ts';
import { TableGame } from './table/game.ts';

/**
 * The work of a table is coalitions × (nodes + pairs or groups). Up to `atOnce` it takes little time, and is made in any
 * case. Near `most` it takes hours. docs/owners.md states these.
 */
export const WORK = {
  onGraphs: { atOnce: 1_000_000_000, most: 100_000_000_000 },
  onGroups: { atOnce: 2_000_000, most: 500_000_000 },
};
/** Prices spare none of so few coalitions. */
const ALWAYS_AT_ONCE = 4;

/** One row of a list of owners. Its place is a line of a file, or its number in a caller's list, counted from 1. */
export interface OwnerRow {
  readonly node: string;
  readonly owner: string;
  readonly place: number;
}

type Unit = 'line' | 'entry';
type OfNodes = MatchingGame | GroupGame | RouteGame;

/** A table that remembers what its values rest on, and what the nodes do. */
class OwnerGame extends TableGame {
  constructor(
    parts: GameParts,
    worths: Table,
    private readonly restsOn: string | undefined,
    private readonly shown: Valuation['details'],
  ) {
    super(parts, worths);
  }

  override renamed(players: readonly string[]): TableGame {
    return new OwnerGame({ players, cost: this.cost, warnings: this.notes }, this.worths, this.restsOn, this.shown);
  }

  override get caveat(): string | undefined {
    return this.restsOn;
  }

  override details(): Details {
    return this.shown();
  }
}

/** It does not name the class of group games, which is loaded only when there is one. */
function nodesOf(game: unknown): OfNodes | undefined {
  if (game instanceof MatchingGame || (game instanceof BaseGame && 'groups' in game)) return game as OfNodes;
  return routesOf(game);
}

/** Gives the game's nodes. */
export function checkOwnable(game: Game): OfNodes {
  const nodes = nodesOf(game);
  if (nodes) return nodes;
  throw new InputError(
    `${option('owners')} is for graphs, lists of groups, tours and trees, and this game is none of these. Leave it out.`,
  );
}

/**
 * The game among the owners of the players of a matching game, a group game, a tour or a tree, who are called nodes here. A
 * coalition of owners is worth what its members' nodes are. The owners are in the order in which they first appear.
 *
 * @example
 * ownerGame(rides, [['Ann', 'North'], ['Bo', 'South'], ['Cy', 'North'], ['Di', 'East']]);
 * @throws InputError unless every node has one owner, or if there are too many owners.
 */
export function ownerGame(
  game: Ownable,
  owners: Iterable<readonly [node: string | number, owner: string | number]>,
  options: ProgressOptions = {},
): GameOfValues {
  checkOptions(options, PROGRESS);
  if (!nodesOf(game) || !isList(owners)) {
    throw new InputError(
      "ownerGame takes a matching game, a group game, a tour or a tree, and a list of owners, such as [['Ann', 'North']].",
    );
  }
  const rows = Array.from(owners, (entry, i): OwnerRow => {
    const place = `entry ${i + 1}`;
    if (!Array.isArray(entry) || entry.length !== 2) {
      throw new InputError(`${place}: an entry is the names of a node and its owner, such as ['Ann', 'North'].`);
    }
    return { node: nameOf(entry[0], place), owner: nameOf(entry[1], place), place: i + 1 };
  });
  return ownerGameFromRows(game, rows, 'entry', options);
}

/**
 * `ownerGame` for rows that know their place. A reader of files passes the unit `line`, and names that are not empty;
 * an error about a row then has its `line`. `highs` gives prices to a game of groups that has not loaded it.
 */
export function ownerGameFromRows(
  game: Game,
  rows: readonly OwnerRow[],
  unit: Unit,
  options: ProgressOptions & { readonly warnings?: readonly string[]; readonly highs?: Highs | undefined },
  prefersPrices = false,
): GameOfValues {
  const nodes = checkOwnable(game);
  const holdings = assignNodes(nodes, rows, unit);
  const players = [...holdings.keys()];
  const { cost, scale } = game;
  const parts = {
    players,
    cost,
    warnings: [...game.notes, ...(options.warnings ?? []), ...lookalikeWarnings(players)],
  };
  const valuation = nodes instanceof RouteGame ? nodes.heldBy(holdings) : packingsOf(nodes, holdings, options.highs);
  const { mostForTable, mostAtOnce = 0, pricing, details } = valuation;
  const most = pricing ? MOST_WITH_PRICES : mostForTable;
  if (players.length > most) {
    const remedy = 'Merge the smallest owners into one.';
    throw new InputError(
      `there are ${grouped(players.length)} owners, and the limit for this ${game.noun} is ${most}. ${remedy}`,
    );
  }
  const owned = inRun(options, () => {
    if (pricing && players.length > Math.min(prefersPrices ? ALWAYS_AT_ONCE : mostAtOnce, mostForTable)) {
      const names = { family: 'table', title: `${cost ? 'cost' : 'table'} game`, noun: 'game' };
      return new ComputedGame({ ...parts, ...names, scale }, nodes, [...holdings.values()], valuation);
    }
    const table = tabulated(players.length, scale, valuation, listenerOf(options));
    return new OwnerGame(parts, table, nodes.caveat ?? caveatsOfRun()[0], details);
  });
  owned.subgame = (kept) => {
    const held = owned.namesOf(kept).flatMap((owner) => (holdings.get(owner) ?? []).map((node) => ({ node, owner })));
    const rest = nodes.subgame(held.map(({ node }) => node).sort((u, v) => u - v));
    const rows = held.map(({ node, owner }, place) => ({ node: nodes.players[node], owner, place }));
    // With one owner less, a table might take far longer than the whole game did by its prices.
    const again = { highs: options.highs, onProgress: reportProgress };
    return ownerGameFromRows(rest as Game, rows, unit, again, owned instanceof ComputedGame);
  };
  const reading = readingOf(game);
  return reading ? readAs(owned, { line: `${reading.line}; the players are their owners` }) : owned;
}

/** A coalition of owners is worth the best matching or packing among its nodes. */
function packingsOf(
  game: MatchingGame | GroupGame,
  holdings: ReadonlyMap<string, Members>,
  loaded: Highs | undefined,
): Valuation {
  const held = [...holdings.values()];
  const isGraph = game instanceof MatchingGame;
  const { weights } = isGraph ? game : game.groups;
  const size = game.players.length + weights.length;
  const hasPrices = fitDoubles([game.scale, ...weights, ...(game.cost ? game.alone : [])]);
  const work = isGraph ? WORK.onGraphs : WORK.onGroups;
  const ownersAt = (work: number): number => Math.min(Math.floor(Math.log2(work / size)), LIMITS.tablePlayers.most);
  const details = remembered((): Details => ({ ...planDetails(game, holdings), showsAlone: !game.cost }));
  const nodesIn = (owners: Members): number[] => owners.flatMap((owner) => held[owner]).sort((u, v) => u - v);
  const valuation: Valuation = {
    worth: (owners) => game.worth(nodesIn(owners)),
    details: () => details(game),
    mostForTable: ownersAt(work.most),
    mostAtOnce: Math.max(ownersAt(work.atOnce), ALWAYS_AT_ONCE),
  };
  if (isGraph) {
    return {
      ...valuation,
      forEach: (visit) => forEachUnion(game.graph, game.weights, held, visit),
      pricing: hasPrices ? graphPricing(game) : undefined,
    };
  }
  const highs = game.highs ?? loaded;
  if (!highs || !hasPrices) return valuation;
  const pricing = groupPricing(highs, game.groups, game.cost ? game.alone : undefined);
  return { ...valuation, pricing, worth: (owners) => pricing.worth(nodesIn(owners)) ?? valuation.worth(owners) };
}

/** The numbers of each owner's nodes. A node may be listed again with the same owner. */
function assignNodes(game: OfNodes, rows: readonly OwnerRow[], unit: Unit): Map<string, number[]> {
  const nodes = game.players;
  const hasDepot = game instanceof RouteGame;
  const isPool = !hasDepot && game.isPool;
  const numbers = new Map(nodes.map((name, node) => [name, node]));
  // A pool numbers its nodes from 1, unless their names are other numbers.
  if (isPool && nodes.every((name, node) => !/^\d+$/.test(name) || name === String(node + 1))) {
    for (const node of nodes.keys()) numbers.set(String(node + 1), node);
  }
  const firstRows = new Map<number, OwnerRow>();
  for (const row of rows) {
    const refusal = (message: string): InputError =>
      unit === 'line' ? new InputError(message, row.place) : new InputError(`entry ${row.place}: ${message}`);
    if (hasDepot && row.node === game.places.names.at(-1)) continue;
    const node = numbers.get(row.node);
    if (node === undefined) {
      throw refusal(`${quote(row.node)} has an owner, but is no node of the game. ${suggestNames(row.node, nodes)}`);
    }
    const first = firstRows.get(node) ?? row;
    if (first.owner !== row.owner) {
      const both = [first, row].map(({ owner, place }) => `${quote(owner)} (${unit} ${place})`).join(' and ');
      throw refusal(`the node ${quote(row.node)} has two owners: ${both}. Remove one.`);
    }
    firstRows.set(node, first);
  }

  const needsOwner = (node: number): boolean =>
    hasDepot ||
    !isPool ||
    (game instanceof MatchingGame
      ? game.graph.firstArc[node] < game.graph.firstArc[node + 1]
      : game.groupsOf[node].length > 0);
  const unowned = nodes.filter((_, node) => needsOwner(node) && !firstRows.has(node));
  if (unowned.length > 0) {
    const others = unowned.length > 1 ? `, like ${counted(unowned.length - 1, 'other')}` : '';
    throw new InputError(`the node ${quote(unowned[0])} has no owner${others}. List every node with its owner.`);
  }
  if (firstRows.size === 0) throw new InputError('no node has an owner. List every node with its owner.');
  return groupBy(firstRows.keys(), (node) => (firstRows.get(node) as OwnerRow).owner);
}
