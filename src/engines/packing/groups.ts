// Groups of players with weights, and the parts that they fall into. A packing is a list of disjoint groups.

export interface Groups {
  /** The number of players. */
  readonly size: number;
  /** By group: its one or more players, in rising order. */
  readonly members: readonly (readonly number[])[];
  /** By group. All are positive. */
  readonly weights: readonly bigint[];
}

export interface Packing {
  /** The numbers of its groups. */
  readonly chosen: number[];
  readonly weight: bigint;
}

export interface BestPacking extends Packing {
  /** If not, only HiGHS vouches that no packing is better. */
  readonly proved: boolean;
}

/** The players of some of the groups, each with its place among them in rising order. */
export function playersOf({ members }: Pick<Groups, 'members'>, kept: readonly number[]): Map<number, number> {
  const players = new Set<number>();
  for (const group of kept) for (const player of members[group]) players.add(player);
  const numbers = new Map<number, number>();
  for (const player of Int32Array.from(players).sort()) numbers.set(player, numbers.size);
  return numbers;
}

/** Some of the groups, numbered by their place in the list, with only their own players. The cost does not depend on `size`. */
export function subgroups({ members, weights }: Omit<Groups, 'size'>, kept: readonly number[]): Groups {
  const numbers = playersOf({ members }, kept);
  return {
    size: numbers.size,
    members: kept.map((group) => members[group].map((player) => numbers.get(player) as number)),
    weights: kept.map((group) => weights[group]),
  };
}

/** The function that splits a list of groups into components, which share no player. Each keeps the order of the list. */
export function splitter({ size, members }: Pick<Groups, 'size' | 'members'>): (list: readonly number[]) => number[][] {
  const parent = new Int32Array(size);
  /** By root: the place of its component in the result, or −1. */
  const places = new Int32Array(size);
  const rootOf = (start: number): number => {
    let player = start;
    while (parent[player] !== player) player = parent[player] = parent[parent[player]];
    return player;
  };
  return (list) => {
    for (const group of list) {
      for (const player of members[group]) {
        parent[player] = player;
        places[player] = -1;
      }
    }
    for (const group of list) {
      const root = rootOf(members[group][0]);
      for (const player of members[group]) parent[rootOf(player)] = root;
    }
    const components: number[][] = [];
    for (const group of list) {
      const root = rootOf(members[group][0]);
      if (places[root] < 0) places[root] = components.push([]) - 1;
      components[places[root]].push(group);
    }
    return components;
  };
}

/** By player: its groups, in rising order. */
export function groupsByPlayer({ size, members }: Pick<Groups, 'size' | 'members'>): number[][] {
  const lists = Array.from({ length: size }, (): number[] => []);
  members.forEach((players, group) => {
    for (const player of players) lists[player].push(group);
  });
  return lists;
}
