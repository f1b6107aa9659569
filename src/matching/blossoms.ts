// A matching with its duals and nested blossoms: what outlives one search of Edmonds' algorithm.
//
// A blossom is a vertex, or an odd cycle of blossoms (its children) joined by tight arcs (its links):
//
//            link 0      link 1
//   child 0 ──────── child 1 ════ child 2        Links with an odd number are matched. Child 0 holds the base,
//      │                             │           the one vertex that is not matched inside the blossom.
//      └──────────── child 4 ════ child 3
//            link 4      link 3
//
// Numbers below `capacity` are vertices; the others are cycles.
import type { Duals } from './certificate.ts';
import { indexArray, NONE } from './graph.ts';
import type { OddSet } from './nesting.ts';
import type { Whole, Wholes } from './whole.ts';

export interface Cycle {
  readonly children: number[];
  /** Link i runs from child i to child i + 1, and the last one back to child 0. */
  readonly links: number[];
}

/** The way round a cycle from one child to child 0. Arc i leads from `children[i]` to `children[i + 1]`. */
export interface Path {
  readonly children: number[];
  readonly arcs: number[];
}

const INDEX_FIELDS = [
  'mate',
  'base',
  'parent',
  'first',
  'last',
  'count',
  'next',
  'tagOfVertex',
  'tagOfBlossom',
  'blossomOfTag',
] as const;
const DUAL_FIELDS = ['cycleDual2x', 'ownDual2x', 'tagDual2x'] as const;

export class Blossoms {
  /** By vertex: the matched arc that leaves it, or NONE. */
  readonly mate: Int32Array;
  /** By blossom: its base vertex. */
  readonly base: Int32Array;
  /** By blossom: twice its dual. Only cycles use this; a vertex's dual is `vertexDual2x`. */
  readonly cycleDual2x: Whole[];

  private readonly parent: Int32Array;
  private cycles: (Cycle | undefined)[] = [];
  private spareNumbers: number[] = [];

  /** A blossom's vertices are `count` entries of one linked list, from `first` to `last`. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly count: Int32Array;
  private readonly next: Int32Array;

  /**
   * Each outermost blossom has a tag, which its vertices carry. A cycle takes the tag of its largest child, so that
   * shrinking or expanding it visits only the smaller ones.
   */
  private readonly tagOfVertex: Int32Array;
  private readonly tagOfBlossom: Int32Array;
  private readonly blossomOfTag: Int32Array;
  /** A vertex's doubled dual is its own part plus its tag's part. */
  private readonly ownDual2x: Whole[];
  private readonly tagDual2x: Whole[];

  constructor(
    readonly capacity: number,
    readonly wholes: Wholes,
  ) {
    this.mate = indexArray(capacity);
    this.cycleDual2x = wholes.zeros(2 * capacity);
    this.parent = indexArray(2 * capacity);
    this.count = new Int32Array(2 * capacity).fill(1);
    this.next = indexArray(capacity);
    this.ownDual2x = wholes.zeros(capacity);
    this.tagDual2x = wholes.zeros(capacity);
    this.base = new Int32Array(2 * capacity).map((_, b) => b);
    this.first = this.base.slice();
    this.last = this.base.slice();
    this.tagOfBlossom = this.base.slice();
    this.tagOfVertex = this.base.slice(0, capacity);
    this.blossomOfTag = this.base.slice(0, capacity);
  }

  /** Becomes a copy of another state of the same capacity. Cycles never change, so they can be shared. */
  assign(other: Blossoms): void {
    for (const field of INDEX_FIELDS) this[field].set(other[field]);
    for (const field of DUAL_FIELDS) this.wholes.copy(other[field], this[field]);
    this.cycles = other.cycles.slice();
    this.spareNumbers = other.spareNumbers.slice();
  }

  outermost(v: number): number {
    return this.blossomOfTag[this.tagOfVertex[v]];
  }

  isCycle(b: number): boolean {
    return b >= this.capacity;
  }

  vertexDual2x(v: number): Whole {
    return this.ownDual2x[v] + this.tagDual2x[this.tagOfVertex[v]];
  }

  vertices(b: number): number[] {
    const found = [this.first[b]];
    while (found.length < this.count[b]) found.push(this.next[found[found.length - 1]]);
    return found;
  }

  /** Raises the dual of every vertex in an outermost blossom, and leaves the slack of the edges inside as it is. */
  raise(b: number, amount2x: Whole): void {
    this.tagDual2x[this.tagOfBlossom[b]] += amount2x;
    if (this.isCycle(b)) this.cycleDual2x[b] -= amount2x + amount2x;
  }

  /** Makes one blossom, of dual 0, from an odd cycle of outermost ones. */
  shrink(cycle: Cycle): number {
    const { children } = cycle;
    const b = this.spareNumbers.pop() ?? this.capacity + this.cycles.length;
    this.cycles[b - this.capacity] = cycle;
    const tag = this.tagOfBlossom[children.reduce((x, y) => (this.count[y] > this.count[x] ? y : x))];
    this.count[b] = 0;
    children.forEach((child, i) => {
      this.parent[child] = b;
      this.count[b] += this.count[child];
      if (i > 0) this.next[this.last[children[i - 1]]] = this.first[child];
      if (this.tagOfBlossom[child] !== tag) this.retag(child, tag);
    });
    this.first[b] = this.first[children[0]];
    this.last[b] = this.last[children[children.length - 1]];
    this.base[b] = this.base[children[0]];
    this.cycleDual2x[b] = this.wholes.zero;
    this.tagOfBlossom[b] = tag;
    this.blossomOfTag[tag] = b;
    return b;
  }

  /** Undoes an outermost cycle of dual 0. */
  expand(b: number): Cycle {
    const cycle = this.cycle(b);
    for (const child of cycle.children) {
      const tag = this.tagOfBlossom[child];
      if (tag !== this.tagOfBlossom[b]) this.retag(child, tag);
      this.blossomOfTag[tag] = child;
      this.parent[child] = NONE;
    }
    this.cycles[b - this.capacity] = undefined;
    this.spareNumbers.push(b);
    return cycle;
  }

  /** Matches v along `arc` (or to nobody), and rematches the inside of its blossom so that v is the base. */
  rematch(v: number, arc: number, ends: Int32Array): void {
    this.mate[v] = arc;
    const waiting = [this.outermost(v), v];
    while (waiting.length > 0) {
      const base = waiting.pop() as number;
      const top = waiting.pop() as number;
      for (let child = base; child !== top; child = this.parent[child]) {
        const b = this.parent[child];
        const cycle = this.cycle(b);
        const { children, arcs } = evenPath(cycle, child);
        for (let i = 1; i < arcs.length; i += 2) {
          this.mate[ends[arcs[i]]] = arcs[i];
          this.mate[ends[arcs[i] ^ 1]] = arcs[i] ^ 1;
          waiting.push(children[i], ends[arcs[i]], children[i + 1], ends[arcs[i] ^ 1]);
        }
        this.cycles[b - this.capacity] = startingAt(cycle, child);
        this.base[b] = base;
      }
    }
  }

  /** The duals of the first `size` vertices and of all cycles, in the form that the checks take. */
  duals(size: number): Duals {
    return {
      vertex2x: Array.from({ length: size }, (_, v) => BigInt(this.vertexDual2x(v))),
      oddSets: this.oddSets(size),
    };
  }

  /** All cycles, inner ones first, numbered from `size`. */
  oddSets(size: number): OddSet[] {
    const parentsFirst: number[] = [];
    this.cycles.forEach((cycle, i) => {
      if (cycle && this.parent[this.capacity + i] === NONE) parentsFirst.push(this.capacity + i);
    });
    for (const b of parentsFirst) {
      for (const child of this.cycle(b).children) if (this.isCycle(child)) parentsFirst.push(child);
    }
    const renumbered = new Map<number, number>();
    return parentsFirst.reverse().map((b, i): OddSet => {
      renumbered.set(b, size + i);
      const { children, links } = this.cycle(b);
      const parts = children.map((child) => renumbered.get(child) ?? child);
      return { parts, links, dual2x: BigInt(this.cycleDual2x[b]) };
    });
  }

  private cycle(b: number): Cycle {
    return this.cycles[b - this.capacity] as Cycle;
  }

  /** Gives a blossom's vertices another tag, and keeps their duals. */
  private retag(b: number, tag: number): void {
    for (const v of this.vertices(b)) {
      this.ownDual2x[v] = this.vertexDual2x(v) - this.tagDual2x[tag];
      this.tagOfVertex[v] = tag;
    }
  }
}

/** The path from a child to child 0 that starts with a matched link, and so has an even number of arcs. */
export function evenPath({ children, links }: Cycle, child: number): Path {
  const i = children.indexOf(child);
  if (i % 2 === 1) return { children: [...children.slice(i), children[0]], arcs: links.slice(i) };
  const backwards = links.slice(0, i).reverse();
  return { children: children.slice(0, i + 1).reverse(), arcs: backwards.map((arc) => arc ^ 1) };
}

/** The same cycle, with the given child first. */
export function startingAt({ children, links }: Cycle, child: number): Cycle {
  const i = children.indexOf(child);
  return { children: children.slice(i).concat(children.slice(0, i)), links: links.slice(i).concat(links.slice(0, i)) };
}
