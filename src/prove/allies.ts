// Follows the awake edges from round to round, and lists a cluster whenever it grows or its dual expires.
import { ensure } from '../errors.ts';
import { Dual } from '../verify/dual.ts';
import { type Amount, amountOf, type Line, type Network, Tally, total } from '../verify/network.ts';
import { Nest, pairNest } from './cluster.ts';

/** A cluster is first solved with so many bits after the point, which mostly keeps its weights in doubles. */
const BITS = { first: 20n, most: 1n << 24n };

interface Solved {
  readonly nest: Pick<Nest, 'matching'>;
  readonly data: object;
  readonly dual: Dual;
  readonly slacks: readonly Line[];
  readonly matching: readonly number[];
  readonly gain: Line;
}

interface Cluster {
  readonly players: number[];
  readonly edges: number[];
  solved?: Solved | undefined;
  /** The round from which `solved` no longer holds. */
  expiry?: number;
}

export class AllyLister {
  private readonly clusterOf: Cluster[];
  /** By round: the edges that wake, and players whose cluster may expire. */
  readonly wakes: number[][];
  private readonly expiring: number[][];
  /** By player: its cluster without it, in this round. */
  private readonly without = new Map<number, Solved>();
  /** What the best matching gains, and the same at this round's level, once it is needed. */
  private readonly best: Tally;
  private asked: Amount | undefined;

  constructor(
    private readonly network: Network,
    private readonly ts: readonly Amount[],
  ) {
    this.best = new Tally(network);
    this.clusterOf = network.x.map((_, u) => ({ players: [u], edges: [] }));
    [this.wakes, this.expiring] = [ts.map(() => []), ts.map(() => [])];
  }

  /** The clusters that round k lists. */
  advance(k: number): object[] {
    const { network, clusterOf, ts } = this;
    this.without.clear();
    this.asked = undefined;
    const changed = this.expiring[k].filter((u) => clusterOf[u].expiry === k);
    for (const e of this.wakes[k]) {
      const [large, small] = network.ends[e]
        .map((u) => clusterOf[u])
        .sort((a, b) => b.players.length - a.players.length);
      changed.push(large.players[0]);
      large.edges.push(e);
      if (large === small) continue;
      if (small.solved) this.best.add([], [small.solved.gain]);
      for (const edge of small.edges) large.edges.push(edge);
      for (const u of small.players) {
        clusterOf[u] = large;
        large.players.push(u);
      }
    }
    return Array.from(new Set(changed.map((u) => clusterOf[u])), (cluster) => {
      const players = [...cluster.players];
      const lost = cluster.solved ? [cluster.solved.gain] : [];
      cluster.solved = this.solve(players, cluster.edges, ts[k]);
      this.best.add([cluster.solved.gain], lost);
      const falling = cluster.solved.slacks.filter(({ slope }) => slope < 0n);
      cluster.expiry = falling.reduce(
        (first, slack) => Math.min(first, network.firstPositive(total([], [slack]), ts, k + 1)),
        ts.length,
      );
      this.expiring[cluster.expiry]?.push(players[0]);
      return { players, matching: cluster.solved.matching, dual: cluster.solved.data };
    });
  }

  /** The edges that the best matching without the ends of an unfixed constraint takes in. */
  swaps(c: number, k: number): number[] {
    const [u, v] = this.network.ends[c];
    const isInside = this.clusterOf[u] === this.clusterOf[v];
    return (isInside ? [v] : [u, v]).flatMap((end) => {
      const solved = this.clusterOf[end]?.solved;
      if (!solved) return [];
      const best = new Set(solved.matching);
      return (isInside ? this.solveWithout(u, k) : solved).nest.matching(end).filter((e) => !best.has(e));
    });
  }

  /** The entry of `chords` that an unfixed constraint needs, if the losses of its ends do not show that it is met. */
  chord(c: number, k: number): [number, object] | undefined {
    const [u, v] = this.network.ends[c];
    const { solved } = this.clusterOf[u];
    if (!solved || this.clusterOf[u] !== this.clusterOf[v]) return undefined;
    const { network, best, ts } = this;
    this.asked ??= amountOf(best.at(ts[k]));
    const lacking = total([network.gain(c)], [solved.dual.loss(u), solved.dual.loss(v)]);
    return network.sign(lacking, ts[k], this.asked) <= 0 ? undefined : [u, this.solveWithout(u, k).data];
  }

  private solveWithout(u: number, k: number): Solved {
    const { players, edges } = this.clusterOf[u];
    const rest = (): number[] => edges.filter((e) => !this.network.ends[e].includes(u));
    this.without.set(u, this.without.get(u) ?? this.solve(players, rest(), this.ts[k]));
    return this.without.get(u) as Solved;
  }

  private solve(players: readonly number[], edges: readonly number[], t: Amount): Solved {
    const { network } = this;
    for (let bits = BITS.first; ; bits *= 4n) {
      ensure(bits < BITS.most, 'no dual is found for a cluster');
      const isPair = players.length === 2 && edges.length === 1;
      const nest = isPair ? pairNest(network, edges[0]) : new Nest(network, players, edges, t, bits);
      const [data, matching] = [nest.dual(), nest.matching()];
      const [dual, gain] = [new Dual(network, players, data), total(matching.map(network.gain))];
      const slacks = [...dual.slacks(edges), total([gain], [dual.bound])];
      if (slacks.every((slack) => network.sign(slack, t) >= 0)) return { nest, data, dual, slacks, matching, gain };
    }
  }
}
