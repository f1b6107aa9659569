import { InputError } from '../errors.ts';
import { add, compare, type Fraction } from '../exact/fraction.ts';
import { gcd, lcm } from '../exact/integer.ts';
import { isNumber } from '../exact/parse.ts';
import { shown } from '../exact/shown.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { buildGraph, indexArray, NONE } from '../matching/graph.ts';
import { counted, quote } from '../text.ts';
import { MatchingGame } from './matching-game.ts';

export const DUPLICATES = ['max', 'sum'] as const;
/** What to do with a pair that is listed more than once: keep its greatest weight, or add up all of them. */
export type Duplicates = (typeof DUPLICATES)[number];

/** Players and pairs as they are listed. Every way of making a matching game goes through here. */
export class PairList {
  readonly warnings: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly players: string[] = [];
  private readonly ends: number[] = [];
  private readonly weights: Fraction[] = [];
  private readonly places: number[] = [];

  /** A pair's place is a line of a file, or its number in a caller's list. Both count from 1. */
  constructor(
    private readonly unit: 'line' | 'pair',
    private readonly duplicates: Duplicates | undefined,
  ) {}

  has(name: string): boolean {
    return this.numbers.has(name);
  }

  /** The number of the player with this name, who is added if new. */
  player(name: string, place?: number): number {
    let number = this.numbers.get(name);
    if (number === undefined) {
      number = this.players.push(name) - 1;
      if (number >= LIMITS.players.most) throw pastLimit(LIMITS.players, 'Solve a smaller game.', this.lineOf(place));
      this.numbers.set(name, number);
    }
    return number;
  }

  add(u: number, v: number, weight: Fraction, place: number): void {
    if (this.places.push(place) > LIMITS.pairs.most) {
      throw pastLimit(LIMITS.pairs, 'List each pair once, or solve a smaller game.', this.lineOf(place));
    }
    this.ends.push(u, v);
    this.weights.push(weight);
  }

  /** The one weight of a pair or arc that is listed with two. */
  combine(u: number, v: number, [first, second]: [Fraction, Fraction], [earlier, later]: [number, number]): Fraction {
    if (this.duplicates === 'sum') return add(first, second);
    const order = compare(first, second);
    if (order === 0 || this.duplicates === 'max') return order < 0 ? second : first;
    const option = this.unit === 'line' ? '--duplicates max or --duplicates sum' : "{ duplicates: 'max' } or 'sum'";
    const message =
      `${quote(this.players[u])} and ${quote(this.players[v])} have two weights: ` +
      `${shown(first)} (${this.unit} ${earlier}) and ${shown(second)} (${this.unit} ${later}). ` +
      `Remove one, or use ${option}.`;
    throw new InputError(message, this.lineOf(later));
  }

  build(): MatchingGame {
    const { ends, weights, players } = this;
    const isRepeat = this.mergeRepeats();
    const kept: number[] = [];
    const dropped: number[] = [];
    weights.forEach((weight, e) => {
      if (isRepeat[e]) return;
      (weight.numerator > 0n && ends[2 * e] !== ends[2 * e + 1] ? kept : dropped).push(e);
    });
    if (dropped.length > 0) {
      this.warnings.push(
        `dropped ${counted(dropped.length, 'pair')} that no best matching can use: a player with itself, or a weight ` +
          `of 0 or less (first: ${this.unit} ${this.places[dropped[0]]}). The players stay in the game.`,
      );
    }
    this.warnOfLookalikes();

    const keptEnds = new Int32Array(2 * kept.length).map((_, arc) => ends[2 * kept[arc >> 1] + (arc & 1)]);
    const scale = this.commonDenominator(kept);
    return new MatchingGame({
      players,
      warnings: this.warnings,
      graph: buildGraph(players.length, keptEnds),
      weights: kept.map((e) => (weights[e].numerator * scale) / weights[e].denominator),
      scale,
    });
  }

  /** Folds each later listing of a pair into its first, and marks it. */
  private mergeRepeats(): Uint8Array {
    const { weights, places } = this;
    const { size, ends, firstArc, arcs } = buildGraph(this.players.length, Int32Array.from(this.ends));
    const isRepeat = new Uint8Array(weights.length);
    const arcTo = indexArray(size);
    for (let u = 0; u < size; u++) {
      for (let i = firstArc[u]; i < firstArc[u + 1]; i++) {
        const v = ends[arcs[i] ^ 1];
        if (v <= u) continue;
        if (arcTo[v] === NONE || ends[arcTo[v]] !== u) {
          arcTo[v] = arcs[i];
          continue;
        }
        const [first, again] = [arcTo[v] >> 1, arcs[i] >> 1];
        weights[first] = this.combine(u, v, [weights[first], weights[again]], [places[first], places[again]]);
        isRepeat[again] = 1;
      }
    }
    return isRepeat;
  }

  private commonDenominator(edges: readonly number[]): bigint {
    const tooLarge = 10n ** BigInt(LIMITS.denominatorDigits.most);
    let common = 1n;
    for (const e of edges) {
      const { numerator, denominator } = this.weights[e];
      if (common % denominator === 0n) continue;
      common = lcm(common, denominator / gcd(numerator, denominator));
      if (common >= tooLarge) {
        throw pastLimit(LIMITS.denominatorDigits, 'Write the weights as decimals.', this.lineOf(this.places[e]));
      }
    }
    return common;
  }

  private warnOfLookalikes(): void {
    const byLook = new Map<string, string>();
    const twins: string[] = [];
    for (const name of this.players) {
      const look = lookOf(name);
      const twin = byLook.get(look);
      if (twin === undefined) byLook.set(look, name);
      else twins.push(`${quote(twin)} and ${quote(name)}`);
    }
    if (twins.length === 0) return;
    const more = twins.length > 1 ? ` The same goes for ${counted(twins.length - 1, 'more name')}.` : '';
    this.warnings.push(`${twins[0]} look like one name, but count as two players.${more}`);
  }

  private lineOf(place: number | undefined): number | undefined {
    return this.unit === 'line' ? place : undefined;
  }
}

/** What is left of a name without its case, its spacing, and the way in which a number is spelt. */
function lookOf(name: string): string {
  if (/^\d+$/.test(name)) return name.replace(/^0+(?=\d)/, '');
  return isNumber(name) && !name.includes('/') ? String(Number(name)) : name.trim().replace(/\s+/g, ' ').toLowerCase();
}
