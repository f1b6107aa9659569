// The heaviest mixture of matchings that covers no vertex more often than it asks for. docs/empty-core.md explains it.
//
// This is Edmonds' method with amounts on the edges in place of a matching. A *node* is an outermost blossom. The edges
// that carry something join the nodes into trees, each with at most one more edge, which closes an odd cycle. So only
// such a cycle can hold more than a mixture allows, and it becomes a blossom at the moment when it is full.
import { least, sum } from '../exact/vector.ts';
import { Blossoms, type Cycle, startingAt } from './blossoms.ts';
import type { Duals } from './certificate.ts';
import { type Graph, indexArray, NONE } from './graph.ts';
import { IndexedHeap } from './heap.ts';
import { toWholes, type Whole, type Wholes, wholesFor } from './whole.ts';

/** Of `mass` matchings, `amounts[e]` hold edge e, and at most `demands[v]` cover vertex v. */
export interface Blend {
  readonly mass: bigint;
  readonly demands: readonly bigint[];
  /** By edge; 0 inside a blossom, where the amounts follow from those outside. */
  readonly amounts: readonly bigint[];
  /** Every edge that carries something is tight, and a node that is covered less than it asks has a vertex of dual 0. */
  readonly duals: Duals;
}

/**
 * Completes a blend that may cover nodes too seldom. The mass, the demands and the amounts must be even, and each
 * demand less than the mass. The edges that carry something must close no even cycle and no full one.
 */
export function bestBlend(graph: Graph, weights: readonly bigint[], start: Blend, onStep: () => void): Blend {
  const blender = new Blender(graph, weights, start);
  for (let v = 0; v < graph.size; v++) while (blender.improve(v)) onStep();
  return { ...start, amounts: blender.amounts, duals: blender.blossoms.duals(graph.size) };
}

/** By node: how often edges from outside can cover it. The check of a least core works this out on its own. */
export function roomByNode({ mass, demands, duals }: Omit<Blend, 'amounts'>, nodeOf: Int32Array): bigint[] {
  const room = new Array<bigint>(nodeOf.length + duals.oddSets.length).fill(mass);
  for (let v = 0; v < nodeOf.length; v++) room[nodeOf[v]] -= mass - demands[v];
  return room;
}

/** A label is the direction in which a node's duals move. */
const [OUTER, FREE, INNER] = [-1, 0, 1];

/** Where a search ends: at a node that can absorb a change, or at an arc that closes an odd cycle. */
interface End {
  readonly time: Whole;
  readonly node?: number;
  readonly closing?: number;
}

class Blender {
  readonly amounts: bigint[];
  readonly blossoms: Blossoms;
  private readonly mass: bigint;
  /** By blossom: how often edges from outside should cover it. By node: how much of that is still missing. */
  private readonly demands: bigint[];
  private readonly missing: bigint[];
  private readonly wholes: Wholes;
  private readonly weights2x: Whole[];

  /** By node, during a search: its label, the arc that enters it (NONE at the root), and when it was reached. */
  private readonly label: Int8Array;
  private readonly via: Int32Array;
  private readonly since: Whole[];
  private reached: number[] = [];
  /** The edges, by the time at which they become tight. */
  private readonly events: IndexedHeap;
  private end: End = { time: Infinity };

  constructor(
    private readonly graph: Graph,
    weights: readonly bigint[],
    { mass, demands, amounts, duals }: Blend,
  ) {
    const { size, ends } = graph;
    this.mass = mass;
    this.amounts = [...amounts];
    this.demands = [...demands];
    this.wholes = wholesFor(weights);
    this.weights2x = toWholes(weights, this.wholes).map((weight) => weight + weight);
    this.blossoms = new Blossoms(size, this.wholes);
    for (let v = 0; v < size; v++) this.blossoms.raise(v, this.wholes.from(duals.vertex2x[v]));
    for (const { parts, links, dual2x } of duals.oddSets) {
      this.blossoms.cycleDual2x[this.shrink({ children: [...parts], links: [...links] })] = this.wholes.from(dual2x);
    }
    this.missing = [...this.demands];
    for (let arc = 0; arc < ends.length; arc++) {
      if (amounts[arc >> 1]) this.missing[this.tail(arc)] -= amounts[arc >> 1];
    }
    this.label = new Int8Array(2 * size);
    this.via = indexArray(2 * size);
    this.since = this.wholes.zeros(2 * size);
    this.events = new IndexedHeap(this.wholes.zeros(weights.length));
  }

  /** Lessens what the node of a vertex misses. Says whether there was anything to do. */
  improve(vertex: number): boolean {
    const root = this.blossoms.outermost(vertex);
    if (this.missing[root] === 0n || this.roomToMove(root, OUTER) === this.wholes.zero) return false;
    const { node, closing } = this.search(root);
    if (closing !== undefined) this.sendRound(root, this.cycleClosedBy(closing));
    else if (node !== undefined && node !== root) this.sendTo(root, node);
    for (const reached of this.reached) this.label[reached] = FREE;
    return true;
  }

  /** Moves the duals until the tree of tight edges from the root reaches an end. */
  private search(root: number): End {
    const { events, label } = this;
    this.reached = [];
    this.end = { time: Infinity };
    this.enter(root, NONE, this.wholes.zero);
    while (events.size > 0 && events.leastKey < this.end.time) {
      const now = events.leastKey;
      const even = 2 * events.pop();
      const arc = label[this.tail(even)] === OUTER ? even : even + 1;
      if (label[this.tail(arc ^ 1)] === FREE) this.enter(this.tail(arc ^ 1), arc, now);
    }
    events.clear();
    for (const node of this.reached) {
      const moved = this.end.time - this.since[node];
      this.blossoms.raise(node, label[node] === INNER ? moved : -moved);
    }
    return this.end;
  }

  /** Labels a node and all that carrying edges join to it. A cycle among those comes before any other end. */
  private enter(first: number, via: number, now: Whole): void {
    const { reached, label, amounts } = this;
    const start = reached.length;
    this.reach(first, via, now);
    for (let next = start; next < reached.length; next++) {
      const node = reached[next];
      this.forArcsOf(node, (arc, head) => {
        if (amounts[arc >> 1] === 0n || this.via[node] === (arc ^ 1)) return;
        if (label[head] === FREE) this.reach(head, arc, now);
        else this.end = { time: now, closing: arc };
      });
    }
    const added = reached.slice(start);
    for (const node of added) {
      const time = now + this.roomToMove(node, label[node]);
      if (time < this.end.time && this.canEnd(node)) this.end = { time, node };
    }
    for (const node of added) if (label[node] === OUTER && now < this.end.time) this.schedule(node, now);
  }

  private reach(node: number, via: number, now: Whole): void {
    this.label[node] = via === NONE ? OUTER : -this.label[this.tail(via)];
    this.via[node] = via;
    this.since[node] = now;
    this.reached.push(node);
  }

  /** An inner vertex that misses nothing can rise for ever. */
  private canEnd(node: number): boolean {
    return this.label[node] === OUTER || this.missing[node] > 0n || this.blossoms.isCycle(node);
  }

  /** An outer node stops at a vertex of dual 0. An inner one stops if it misses something, or its own dual is 0. */
  private roomToMove(node: number, label: number): Whole {
    const { blossoms, wholes } = this;
    if (label === INNER) return this.missing[node] > 0n ? wholes.zero : blossoms.cycleDual2x[node] / wholes.two;
    let room = Infinity;
    for (const v of blossoms.vertices(node)) if (blossoms.vertexDual2x(v) < room) room = blossoms.vertexDual2x(v);
    return room;
  }

  /** Notes when the edges of a new outer node become tight. The written duals are those from before the search. */
  private schedule(node: number, now: Whole): void {
    const { blossoms, label } = this;
    const { ends } = this.graph;
    this.forArcsOf(node, (arc, head) => {
      if (label[head] === INNER) return;
      const paid = blossoms.vertexDual2x(ends[arc]) + blossoms.vertexDual2x(ends[arc ^ 1]);
      const alone = now + paid - this.weights2x[arc >> 1];
      const time = label[head] === OUTER ? (alone + this.since[head]) / this.wholes.two : alone;
      if (time >= this.end.time) return;
      if (label[head] === OUTER) this.end = { time, closing: arc };
      else this.events.set(arc >> 1, time);
    });
  }

  /** Its first child is the one nearest to the root. */
  private cycleClosedBy(arc: number): Cycle {
    const [down, up] = [this.pathTo(this.tail(arc)), this.pathTo(this.tail(arc ^ 1))];
    let shared = 0;
    while (shared < down.length && down[shared] === up[shared]) shared++;
    const back = up.slice(shared).map((forwards) => forwards ^ 1);
    const links = [...down.slice(shared), arc, ...back.reverse()];
    return { children: links.map((link) => this.tail(link)), links };
  }

  /** Changes the amounts on the path to a node. A blossom that cannot absorb that is opened, and its cycle does. */
  private sendTo(root: number, node: number): void {
    const path = this.pathTo(node);
    if (this.label[node] === OUTER) this.missing[node] += 2n * this.send(root, path, [], []);
    else if (this.missing[node] > 0n) this.missing[node] -= 2n * this.send(root, path, [], [this.missing[node] / 2n]);
    else this.send(root, path, this.open(node).links, []);
  }

  /** Changes the amounts on the path to a cycle, and by half as much round it. Shrinks the cycle if that fills it. */
  private sendRound(root: number, cycle: Cycle): void {
    const { children, links } = cycle;
    const path = this.pathTo(children[0]);
    const room = links.reduce((left, arc) => left - this.amounts[arc >> 1], this.capacityOf(cycle));
    const isFilling = this.label[children[0]] === OUTER;
    if (this.send(root, path, links, isFilling ? [room] : []) < room || !isFilling) return;
    this.missing[this.shrink(cycle)] = sum(children.map((child) => this.missing[child]));
  }

  private capacityOf({ links }: Cycle): bigint {
    return this.mass * BigInt(links.length >> 1);
  }

  private shrink(cycle: Cycle): number {
    const { children, links } = cycle;
    const blossom = this.blossoms.shrink(cycle);
    this.demands[blossom] = sum(children.map((child) => this.demands[child])) - 2n * this.capacityOf(cycle);
    for (const arc of links) this.amounts[arc >> 1] = 0n;
    return blossom;
  }

  /** Along the path and on round the links, amounts rise and fall in turn. Returns the greatest step that fits. */
  private send(root: number, path: readonly number[], links: readonly number[], limits: readonly bigint[]): bigint {
    const { amounts } = this;
    const walk = [...path, ...links];
    const rates = walk.map((_, i) => (i < path.length ? 2n : 1n) * (i % 2 === 0 ? 1n : -1n));
    const falling = walk.flatMap((arc, i) => (rates[i] < 0n ? [amounts[arc >> 1] / -rates[i]] : []));
    const step = least([...limits, ...falling, this.missing[root] / 2n]);
    for (const [i, arc] of walk.entries()) amounts[arc >> 1] += rates[i] * step;
    this.missing[root] -= 2n * step;
    return step;
  }

  /** Expands an inner blossom, and gives its links what the children need. The cycle starts where the tree enters. */
  private open(blossom: number): Cycle {
    const cycle = startingAt(this.blossoms.expand(blossom), this.tail(this.via[blossom] ^ 1));
    const needs = cycle.children.map((child) => {
      let need = this.demands[child];
      this.forArcsOf(child, (arc) => {
        need -= this.amounts[arc >> 1];
      });
      this.missing[child] = 0n;
      return need;
    });
    // Each child's two links add up to its need. On an odd cycle that has one solution.
    let before = needs.reduce((total, need, i) => (i % 2 === 0 ? total + need : total - need), 0n) / 2n;
    cycle.links.forEach((arc, i) => {
      before = needs[i] - before;
      this.amounts[arc >> 1] = before;
    });
    return cycle;
  }

  /** The tree's arcs from the root to a node. */
  private pathTo(node: number): number[] {
    const path: number[] = [];
    for (let arc = this.via[node]; arc !== NONE; arc = this.via[this.tail(arc)]) path.push(arc);
    return path.reverse();
  }

  private tail(arc: number): number {
    return this.blossoms.outermost(this.graph.ends[arc]);
  }

  /** Visits the arcs that leave a node, each with the node that it enters. */
  private forArcsOf(node: number, visit: (arc: number, head: number) => void): void {
    const { firstArc, arcs } = this.graph;
    for (const v of this.blossoms.vertices(node)) {
      for (let i = firstArc[v]; i < firstArc[v + 1]; i++) {
        const head = this.tail(arcs[i] ^ 1);
        if (head !== node) visit(arcs[i], head);
      }
    }
  }
}
