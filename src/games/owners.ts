import type { Details } from '../base/abilities.ts';
import { isList, nameOf } from '../base/arguments.ts';
import { BaseGame, type GameParts } from '../base/game.ts';
import { readAs, readingOf } from '../base/reading.ts';
import { caveatsOfRun, inRun } from '../base/run.ts';
import { InputError } from '../errors.ts';
import { fraction } from '../exact/fraction.ts';
import { groupBy } from '../group-by.ts';
import { LIMITS } from '../limits.ts';
import { forEachUnion } from '../matching/unions.ts';
import { option } from '../mention.ts';
import { checkOptions } from '../options.ts';
import type { OnProgress, ProgressOptions } from '../progress.ts';
import { PROGRESS } from '../progress.ts';
import { suggestNames } from '../suggest.ts';
import { TableBuilder } from '../table/builder.ts';
import { membersOf } from '../table/coalition.ts';
import type { Table } from '../table/table.ts';
import { counted, grouped, quote } from '../text.ts';
import type { GroupGame } from './groups/game.ts';
import type { GameOfValues, Ownable } from './kinds.ts';
import { lookalikeWarnings } from './lookalikes.ts';
import { MatchingGame } from './matching/game.ts';
import { planDetails } from './plan.ts';
import { TableGame } from './table/game.ts';

/** The most that coalitions × (nodes + pairs) may be. A table near this takes hours. docs/owners.md states it. */
export const MOST_WORK = 100_000_000_000;
const MOST_WORK_ON_GROUPS = 500_000_000;
const MOST_PROGRESS_REPORTS = 4096;

/** One row of a list of owners. Its place is a line of a file, or its number in a caller's list, counted from 1. */
export interface OwnerRow {
  readonly node: string;
  readonly owner: string;
  readonly place: number;
}

type Unit = 'line' | 'entry';
type OfNodes = MatchingGame | GroupGame;

/** A table that remembers what its values rest on, and shows what joining is worth to each owner. */
class OwnerGame extends TableGame {
  constructor(
    parts: GameParts,
    worths: Table,
    private readonly restsOn: string | undefined,
    private readonly plan: Details,
  ) {
    super(parts, worths);
  }

  override renamed(players: readonly string[]): TableGame {
    return new OwnerGame({ players, cost: this.cost, warnings: this.notes }, this.worths, this.restsOn, this.plan);
  }

  override get caveat(): string | undefined {
    return this.restsOn;
  }

  override details(): Details {
    return { ...this.plan, showsAlone: !this.cost };
  }
}

/** It does not name the class of group games, which is loaded only when there is one. */
function isOwnable(game: unknown): game is OfNodes {
  return game instanceof MatchingGame || (game instanceof BaseGame && 'groups' in game);
}

export function checkOwnable(game: unknown): asserts game is OfNodes {
  if (isOwnable(game)) return;
  throw new InputError(
    `${option('owners')} is for graphs and lists of groups, and this game is neither. Leave it out.`,
  );
}

/**
 * The game among the owners of the players of a matching game or a group game, who are called nodes here. A coalition of
 * owners is worth the best matching, or packing, among its members' nodes. The owners are in the order in which they first appear.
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
  if (!isOwnable(game) || !isList(owners)) {
    throw new InputError(
      "ownerGame takes a matching game or a group game, and a list of owners, such as [['Ann', 'North']].",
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
 * an error about a row then has its `line`.
 */
export function ownerGameFromRows(
  game: OfNodes,
  rows: readonly OwnerRow[],
  unit: Unit,
  { onProgress, warnings = [] }: ProgressOptions & { readonly warnings?: readonly string[] },
): TableGame {
  const nodesByOwner = assignNodes(game, rows, unit);
  const players = [...nodesByOwner.keys()];
  checkOwnerCount(players.length, game);

  const builder = new TableBuilder(players.length);
  const total = 2 ** players.length - 1;
  const step = Math.ceil(total / MOST_PROGRESS_REPORTS);
  let done = 0;
  onProgress?.({ phase: 'table', done, total });
  const visit = (coalition: number, weight: bigint): void => {
    builder.set(coalition, fraction(weight, game.scale));
    if (++done % step === 0 || done === total) onProgress?.({ phase: 'table', done, total });
  };
  const holdings = [...nodesByOwner.values()];
  let caveat: string | undefined;
  if (game instanceof MatchingGame) forEachUnion(game.graph, game.weights, holdings, visit);
  else {
    const onPacking: OnProgress = (packing) => onProgress?.({ ...packing, phase: 'table', done, total });
    inRun({ onProgress: onPacking }, () => {
      for (let coalition = 1; coalition <= total; coalition++) {
        const nodes = membersOf(coalition).flatMap((owner) => holdings[owner]);
        visit(coalition, game.worth(nodes.sort((u, v) => u - v)));
      }
      caveat = game.caveat ?? caveatsOfRun()[0];
    });
  }
  const all = [...game.notes, ...warnings, ...lookalikeWarnings(players)];
  const plan = planDetails(game, nodesByOwner);
  const owned = new OwnerGame({ players, cost: game.cost, warnings: all }, builder.build(), caveat, plan);
  const reading = readingOf(game);
  return reading ? readAs(owned, { line: `${reading.line}; the players are their owners` }) : owned;
}

/** The numbers of each owner's nodes. A node may be listed again with the same owner. */
function assignNodes(game: OfNodes, rows: readonly OwnerRow[], unit: Unit): Map<string, number[]> {
  const { players: nodes, isPool } = game;
  const numbers = new Map(nodes.map((name, node) => [name, node]));
  // A pool numbers its nodes from 1, unless their names are other numbers.
  if (isPool && nodes.every((name, node) => !/^\d+$/.test(name) || name === String(node + 1))) {
    for (const node of nodes.keys()) numbers.set(String(node + 1), node);
  }
  const firstRows = new Map<number, OwnerRow>();
  for (const row of rows) {
    const refusal = (message: string): InputError =>
      unit === 'line' ? new InputError(message, row.place) : new InputError(`entry ${row.place}: ${message}`);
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

function checkOwnerCount(count: number, game: OfNodes): void {
  const [ties, tie, best, work] =
    game instanceof MatchingGame
      ? [game.weights.length, 'pair', 'matching', MOST_WORK]
      : [game.groups.weights.length, 'group', 'packing', MOST_WORK_ON_GROUPS];
  const most = Math.min(Math.floor(Math.log2(work / (game.players.length + ties))), LIMITS.tablePlayers.most);
  if (count <= most) return;
  const size = `${counted(game.players.length, 'node')} and ${counted(ties, tie)}`;
  throw new InputError(
    `there are ${grouped(count)} owners, and the limit for ${size} is ${most}. Every coalition of owners needs its ` +
      `own ${best}, so each owner doubles the time, and a table near the limit can take hours. ` +
      'Merge the smallest owners into one.',
  );
}
