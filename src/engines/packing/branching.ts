// The best packing of a small or thin component, by exact branching. Ties and long weights cost nothing extra.
//
// A player is in one of its groups or in none. What is left after each choice falls into components, and each of those is
// solved once. Players are taken in the reverse of an order of elimination, so that the first ones cut the rest apart: the
// work is exponential only in the width of those cuts.
import { ensure } from '../../errors.ts';
import { type Groups, type Packing, splitter } from './groups.ts';

/** Below this many groups, finding a good order takes longer than it saves. */
const LEAST_FOR_ORDER = 12;

/** The best way to pack one component. */
interface Plan {
  readonly weight: bigint;
  /** The group of the player who was branched on, if it has one. */
  readonly group: number | undefined;
  readonly rest: readonly Plan[];
}

/**
 * The groups must be one component, of at most 65,536, so that each is one character of a key.
 *
 * @param mayGoOn Is told of each amount of work, in groups visited. If it says no, there is no result.
 */
export function packByBranching(groups: Groups, mayGoOn: (work: number) => boolean): Packing | undefined {
  const { size, members, weights } = groups;
  ensure(members.length <= 2 ** 16, 'a component is too large for branching');
  const ranks = members.length < LEAST_FOR_ORDER ? degreesOf(groups) : eliminationRanks(groups, mayGoOn);
  if (!ranks) return undefined;
  const split = splitter(groups);
  const plans = new Map<string, Plan>();
  const isTaken = new Uint8Array(size);
  const avoiding = (list: readonly number[], players: readonly number[]): number[] => {
    for (const player of players) isTaken[player] = 1;
    const left = list.filter((group) => !members[group].some((player) => isTaken[player]));
    for (const player of players) isTaken[player] = 0;
    return left;
  };

  const planOf = (list: readonly number[]): Plan | undefined => {
    if (list.length === 1) return { weight: weights[list[0]], group: list[0], rest: [] };
    const key = String.fromCharCode(...list);
    let best = plans.get(key);
    if (best) return best;
    let pivot = members[list[0]][0];
    for (const group of list) for (const player of members[group]) if (ranks[player] > ranks[pivot]) pivot = player;
    const others = avoiding(list, [pivot]);
    for (const group of [...list.filter((group) => members[group].includes(pivot)), undefined]) {
      if (!mayGoOn(others.length + 1)) return undefined;
      let weight = group === undefined ? 0n : weights[group];
      const rest: Plan[] = [];
      for (const component of split(group === undefined ? others : avoiding(others, members[group]))) {
        const plan = planOf(component);
        if (!plan) return undefined;
        weight += plan.weight;
        rest.push(plan);
      }
      if (!best || weight > best.weight) best = { weight, group, rest };
    }
    plans.set(key, best as Plan);
    return best;
  };

  const whole = planOf([...members.keys()]);
  if (!whole) return undefined;
  const used = [whole];
  for (const { rest } of used) used.push(...rest);
  return { chosen: used.flatMap(({ group }) => group ?? []), weight: whole.weight };
}

function degreesOf({ size, members }: Groups): Int32Array {
  const degrees = new Int32Array(size);
  for (const players of members) for (const player of players) degrees[player]++;
  return degrees;
}

/** By player: when it goes, if the one with the fewest neighbours always goes next and leaves them neighbours of each other. */
function eliminationRanks({ size, members }: Groups, mayGoOn: (work: number) => boolean): Int32Array | undefined {
  const neighbours = Array.from({ length: size }, () => new Set<number>());
  const join = (players: readonly number[]): boolean => {
    if (!mayGoOn(players.length ** 2 / 8)) return false;
    for (const one of players) for (const other of players) neighbours[one].add(other);
    return true;
  };
  if (!members.every(join)) return undefined;
  const ranks = new Int32Array(size);
  const left = new Set(ranks.keys());
  while (left.size > 0) {
    // In one sweep no two neighbours go, which keeps the branching on a long path shallow.
    let fewest = Infinity;
    for (const player of left) fewest = Math.min(fewest, neighbours[player].size);
    const waiting = new Set<number>();
    for (const player of left) {
      if (waiting.has(player) || neighbours[player].size > Math.max(fewest, 3)) continue;
      left.delete(player);
      ranks[player] = size - left.size;
      neighbours[player].delete(player);
      for (const other of neighbours[player]) {
        neighbours[other].delete(player);
        waiting.add(other);
      }
      if (!join([...neighbours[player]])) return undefined;
    }
  }
  return ranks;
}
