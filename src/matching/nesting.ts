import { ensure } from '../errors.ts';

export interface OddSet {
  /** Vertices, and earlier odd sets: with n vertices, odd set i has the number n + i. */
  readonly parts: readonly number[];
  /** Link i is an arc from part i to the next part, round a cycle. */
  readonly links: readonly number[];
  readonly dual2x: bigint;
}

/** How the odd sets of a certificate lie inside each other. Building it checks that they do. */
export class Nesting {
  /** Twice what the odd sets add to the duals' bound on a matching. */
  readonly bound2x: bigint = 0n;
  /** With the vertices in depth-first order, each set is `count` of them from place `start`. */
  readonly count: number[];
  private readonly start: number[];
  private readonly parent: number[];
  /** An ancestor, chosen so that climbing by `jump` and `parent` takes logarithmic time (skew-binary pointers). */
  private readonly jump: number[];
  /** By set: the doubled duals of it and of all sets around it. */
  private readonly enclosing2x: bigint[];

  constructor(size: number, oddSets: readonly OddSet[]) {
    // One more set, of dual 0, holds everything.
    const all = size + oddSets.length;
    const bySet = <Value>(value: Value): Value[] => new Array<Value>(all + 1).fill(value);
    const count = bySet(0).fill(1, 0, size);
    const parent = bySet(all);
    for (const [i, { parts, dual2x }] of oddSets.entries()) {
      ensure(dual2x >= 0n, 'an odd set has a negative dual');
      for (const part of parts) {
        ensure(part < size + i && parent[part] === all, 'the odd sets are not nested');
        parent[part] = size + i;
        count[size + i] += count[part];
      }
      if (dual2x > 0n) this.bound2x += dual2x * BigInt(count[size + i] >> 1);
    }
    count[all] = size;

    const [start, filled, depth, jump] = [bySet(0), bySet(0), bySet(0), bySet(all)];
    this.enclosing2x = bySet(0n);
    for (let set = all - 1; set >= 0; set--) {
      const up = parent[set];
      start[set] = start[up] + filled[up];
      filled[up] += count[set];
      depth[set] = depth[up] + 1;
      jump[set] = depth[up] + depth[jump[jump[up]]] === 2 * depth[jump[up]] ? jump[jump[up]] : up;
      if (set >= size) this.enclosing2x[set] = this.enclosing2x[up] + oddSets[set - size].dual2x;
    }
    this.count = count;
    this.start = start;
    this.parent = parent;
    this.jump = jump;
  }

  holds(set: number, v: number): boolean {
    return this.start[set] <= this.start[v] && this.start[v] < this.start[set] + this.count[set];
  }

  /** The doubled duals of all sets that hold both vertices. */
  around2x(u: number, v: number): bigint {
    let set = u;
    while (!this.holds(set, v)) set = this.holds(this.jump[set], v) ? this.parent[set] : this.jump[set];
    return this.enclosing2x[set];
  }
}

/** By vertex: the number of its outermost odd set, or else its own. And those sets, each with its vertices. */
export function outermostSets(
  size: number,
  oddSets: readonly OddSet[],
): { nodeOf: Int32Array; sets: (OddSet & { readonly vertices: number[] })[] } {
  const top = new Int32Array(size + oddSets.length).map((_, set) => set);
  for (let i = oddSets.length - 1; i >= 0; i--) for (const part of oddSets[i].parts) top[part] = top[size + i];
  const sets = oddSets.map((set) => ({ ...set, vertices: [] as number[] }));
  for (let v = 0; v < size; v++) if (top[v] >= size) sets[top[v] - size].vertices.push(v);
  return { nodeOf: top.subarray(0, size), sets: sets.filter(({ vertices }) => vertices.length > 0) };
}
