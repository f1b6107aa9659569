// A search for a set that meets cardinality constraints: backtracking with unit propagation, as in DPLL.

/** The set must hold from `least` to `most` of these items. */
export interface Cardinality {
  readonly items: readonly number[];
  readonly least: number;
  readonly most: number;
}

/** The steps that searches may still take. It is negative once one was cut short. */
export interface Fuel {
  steps: number;
}

const [OUT, IN, OPEN] = [0, 1, 2];

/**
 * Of the sets that meet all constraints, the one that takes the first of `order` if any does, then the second, and so on.
 * The items are numbers below `size`, and the result has a 1 for each that is taken. Only backtracking uses up fuel.
 */
export function firstSet(
  size: number,
  order: readonly number[],
  constraints: readonly Cardinality[],
  fuel: Fuel,
): Uint8Array | undefined {
  const ways = new Uint8Array(size);
  const constraintsOf: number[][] = [];
  for (const item of order) [ways[item], constraintsOf[item]] = [OPEN, []];
  for (const [k, { items }] of constraints.entries()) for (const item of items) constraintsOf[item].push(k);
  /** By way, and then by constraint: how many more of its items may go that way. */
  const room = [
    Int32Array.from(constraints, ({ items, least }) => items.length - least),
    Int32Array.from(constraints, ({ most }) => most),
  ];
  /** The constraints that have run out of room one way. */
  const pending = [...constraints.keys()].filter((k) => room[OUT][k] <= 0 || room[IN][k] <= 0);
  const trail: number[] = [];

  const assign = (item: number, way: number): void => {
    ways[item] = way;
    trail.push(item);
    for (const k of constraintsOf[item]) if (--room[way][k] <= 0) pending.push(k);
  };
  const propagate = (): boolean => {
    for (let k = pending.pop(); k !== undefined; k = pending.pop()) {
      if (room[OUT][k] < 0 || room[IN][k] < 0) return false;
      const way = room[IN][k] === 0 ? OUT : IN;
      for (const item of constraints[k].items) if (ways[item] === OPEN) assign(item, way);
    }
    return true;
  };
  const undo = (length: number): void => {
    pending.length = 0;
    for (const item of trail.splice(length)) {
      for (const k of constraintsOf[item]) room[ways[item]][k]++;
      ways[item] = OPEN;
      fuel.steps -= constraintsOf[item].length;
    }
  };

  /** The items that were taken by choice: their places in the order and on the trail. */
  const choices: { place: number; mark: number }[] = [];
  for (let place = 0; ; ) {
    if (propagate()) {
      while (place < order.length && ways[order[place]] !== OPEN) place++;
      if (place === order.length) return ways;
      choices.push({ place, mark: trail.length });
      assign(order[place], IN);
      continue;
    }
    const last = choices.pop();
    if (!last || fuel.steps < 0) return undefined;
    undo(last.mark);
    place = last.place;
    assign(order[place], OUT);
  }
}
