import { eliminate, sumOfMagnitudes, unitVector, type Vector } from '../../exact/vector.ts';
import { type Sum, sumAt } from './row.ts';

/** The sums that are fixed, and all that follow from them. It is held as a basis of the moves that change none. */
export class Span {
  private packed: Vector | undefined;

  constructor(
    readonly size: number,
    readonly moves: readonly Vector[],
  ) {}

  static of(size: number, sums: readonly Sum[]): Span {
    const moves = Array.from({ length: size }, (_, player) => unitVector(size, player));
    return new Span(size, moves).including(sums);
  }

  /** The number of directions in which x can still move. */
  get freedom(): number {
    return this.moves.length;
  }

  /** By player: its entries in all moves, as the digits of one number. A set is in the span when its keys add up to 0. */
  get keys(): Vector {
    if (!this.packed) {
      const keys = new Array<bigint>(this.size).fill(0n);
      let place = 1n;
      for (const move of this.moves) {
        for (let i = 0; i < this.size; i++) if (move[i] !== 0n) keys[i] += place * move[i];
        place *= sumOfMagnitudes(move) + 1n;
      }
      this.packed = keys;
    }
    return this.packed;
  }

  contains(sum: Sum): boolean {
    // Larger factors could carry from one digit of the keys into the next.
    const isSigned = sum.factors?.every((factor) => factor === 1n || factor === -1n) ?? true;
    return isSigned ? sumAt(sum, this.keys) === 0n : this.moves.every((move) => sumAt(sum, move) === 0n);
  }

  including(sums: readonly Sum[]): Span {
    let { moves } = this;
    for (const sum of sums) {
      const rates = moves.map((move) => sumAt(sum, move));
      const lost = rates.findIndex((rate) => rate !== 0n);
      if (lost < 0) continue;
      const by = moves[lost];
      moves = moves.flatMap((move, j) => (j === lost ? [] : [eliminate(move, rates[j], by, rates[lost])]));
    }
    return new Span(this.size, moves);
  }
}
