import { type Fraction, fraction } from '../../exact/fraction.ts';
import { DigitCount, LIMITS, pastLimit } from '../../limits.ts';
import { buildGraph, indexArray, NONE } from '../../matching/graph.ts';
import { option } from '../../mention.ts';
import { counted, quote } from '../../text.ts';
import { lookalikeWarnings } from '../lookalikes.ts';
import { type Placed, TieList } from '../tie-list.ts';
import { MatchingGame } from './game.ts';

/** Players and pairs as they are listed. Every way of making a matching game goes through here. */
export class PairList extends TieList {
  private readonly ends: number[] = [];
  /** By pair: its weight. Millions of pairs fit in memory only if none has an object of its own. */
  private readonly numerators: bigint[] = [];
  private readonly denominators: bigint[] = [];
  private readonly places: number[] = [];

  add(u: number, v: number, weight: Fraction, place: number): void {
    if (this.places.push(place) > LIMITS.pairs.most) {
      throw pastLimit(LIMITS.pairs, 'List each pair once, or solve a smaller game.', this.lineOf(place));
    }
    this.ends.push(u, v);
    this.numerators.push(weight.numerator);
    const last = this.denominators.at(-1);
    this.digits.add(weight.numerator, this.lineOf(place));
    if (weight.denominator !== last) this.digits.add(weight.denominator, this.lineOf(place));
    // Equal denominators share one BigInt.
    this.denominators.push(weight.denominator === last ? last : weight.denominator);
  }

  /** The one weight of a pair or arc that is listed with two. */
  combine(u: number, v: number, first: Placed, second: Placed): Fraction {
    const refusal = (both: string): string =>
      `${quote(this.players[u])} and ${quote(this.players[v])} have two weights: ${both}. ` +
      `Remove one, or use ${option('duplicates', 'max')} or ${option('duplicates', 'sum')}.`;
    return this.combined(first, second, refusal);
  }

  build(): MatchingGame {
    const { ends, numerators, denominators, players } = this;
    const isRepeat = this.mergeRepeats();
    const isUseful = (e: number): boolean => numerators[e] > 0n && ends[2 * e] !== ends[2 * e + 1];
    const kept = new Int32Array(numerators.length);
    let [keptCount, droppedCount, firstDropped] = [0, 0, NONE];
    for (let e = 0; e < numerators.length; e++) {
      if (isRepeat[e]) continue;
      if (isUseful(e)) kept[keptCount++] = e;
      else if (droppedCount++ === 0) firstDropped = e;
    }
    if (droppedCount > 0) {
      this.warnings.push(
        `dropped ${counted(droppedCount, 'pair')} that no best matching can use: a player with itself, or a weight ` +
          `of 0 or less (first: ${this.unit} ${this.places[firstDropped]}). The players stay in the game.`,
      );
    }

    let scale = 1n;
    for (const e of kept.subarray(0, keptCount)) {
      if (denominators[e] !== scale) scale = this.alsoOver(scale, this.weightOf(e), 'weights', this.places[e]);
    }
    const keptEnds = new Int32Array(2 * keptCount);
    const weights: bigint[] = new Array(keptCount);
    // Over a long common denominator, short weights become long.
    const digits = new DigitCount();
    for (let i = 0; i < keptCount; i++) {
      const e = kept[i];
      keptEnds[2 * i] = ends[2 * e];
      keptEnds[2 * i + 1] = ends[2 * e + 1];
      weights[i] = denominators[e] === scale ? numerators[e] : (numerators[e] * scale) / denominators[e];
      digits.add(weights[i]);
    }
    const warnings = [...this.warnings, ...lookalikeWarnings(players)];
    const graph = buildGraph(players.length, keptEnds);
    return new MatchingGame({ players, warnings, graph, weights, scale, isPool: this.isPool });
  }

  /** Folds each later listing of a pair into its first, and marks it. */
  private mergeRepeats(): Uint8Array {
    const { numerators, denominators, places } = this;
    const { size, ends, firstArc, arcs } = buildGraph(this.players.length, new Int32Array(this.ends));
    const isRepeat = new Uint8Array(places.length);
    const arcTo = indexArray(size);
    let [pairs, mirrored] = [0, 0];
    for (let u = 0; u < size; u++) {
      for (let i = firstArc[u]; i < firstArc[u + 1]; i++) {
        const v = ends[arcs[i] ^ 1];
        if (v <= u) continue;
        if (arcTo[v] === NONE || ends[arcTo[v]] !== u) {
          arcTo[v] = arcs[i];
          pairs++;
          continue;
        }
        const [first, again] = [arcTo[v] >> 1, arcs[i] >> 1];
        const weight = this.combine(u, v, [this.weightOf(first), places[first]], [this.weightOf(again), places[again]]);
        numerators[first] = weight.numerator;
        denominators[first] = weight.denominator;
        isRepeat[again] = 1;
        // The two arcs of a listing are neighbours, and the even one starts at the player who is named first.
        mirrored += (arcTo[v] ^ arcs[i]) & 1;
      }
    }
    if (this.unit === 'line' && !this.duplicates && mirrored > 0 && mirrored < pairs) {
      const remedy = 'If a swap needs both arcs, list only those pairs, or save the pool as .wmd.';
      this.warnings.push(`some pairs are listed both ways and some one way only, but all count alike. ${remedy}`);
    }
    return isRepeat;
  }

  private weightOf(e: number): Fraction {
    return fraction(this.numerators[e], this.denominators[e]);
  }
}
