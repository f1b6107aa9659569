// Short whole numbers that choose the same matchings as payoffs of any length.
//
// A matching M gains β·w(M) − x(M), which is β times w(M) − Σ x(v)/β over its vertices. It is the best one unless some
// alternating path or cycle improves it, and that changes the sum by a whole number and by x/β at two vertices at most.
// So all that matters of x(v)/β is the nearest whole number, the sign of the rest, and how the rests rank by size.
import { compare, type Fraction, fraction, negate } from '../../exact/fraction.ts';
import { abs, floorDivide, signOf } from '../../exact/integer.ts';

/** x/β = whole + sign·size, with β raised by an infinitesimal. So of two equal sizes, the one of more `pull` is less. */
interface Parts {
  readonly whole: bigint;
  readonly sign: number;
  readonly size: Fraction;
  /** The size's leading bits, which spare the sort its long multiplications. */
  readonly leading: number;
  /** sign·x. */
  readonly pull: Fraction;
}

export class Ranks {
  /** What stands in for 1. It is more than twice any rank. */
  readonly unit: bigint;
  /** By vertex: what stands in for x/β, which is whole·unit + sign·rank. */
  readonly standIns: bigint[];
  /** By rank: one of its vertices, with everything turned so that its rest is positive. Rank 0 is for x = 0. */
  private readonly byRank = [{ whole: 0n, payoff: fraction(0n) }];

  /** The stand-ins are those for a ratio just above the given one. */
  constructor(payoffs: readonly Fraction[], ratio: Fraction) {
    const parts = payoffs.map((payoff) => partsOf(payoff, ratio));
    const rests = new Int32Array(parts.length);
    const order = [...parts.keys()].filter((v) => parts[v].sign !== 0).sort((u, v) => bySize(parts[u], parts[v]));
    order.forEach((v, i) => {
      const { whole, sign, pull } = parts[v];
      if (i === 0 || bySize(parts[order[i - 1]], parts[v]) < 0) {
        this.byRank.push({ whole: sign > 0 ? whole : -whole, payoff: pull });
      }
      rests[v] = sign * (this.byRank.length - 1);
    });
    this.unit = BigInt(2 * this.byRank.length);
    this.standIns = parts.map(({ whole }, v) => whole * this.unit + BigInt(rests[v]));
  }

  /** What stands in for w − x(u)/β − x(v)/β. */
  gain(weight: bigint, u: number, v: number): bigint {
    return weight * this.unit - this.standIns[u] - this.standIns[v];
  }

  /** Given what stands in for k + p/β, where k is whole and p is 0 or ± one of the payoffs: k and p. */
  split(standIn: bigint): { whole: bigint; payoff: Fraction } {
    const nearest = floorDivide(standIn + this.unit / 2n, this.unit);
    const rest = Number(standIn - nearest * this.unit);
    const { whole, payoff } = this.byRank[Math.abs(rest)];
    return rest < 0 ? { whole: nearest + whole, payoff: negate(payoff) } : { whole: nearest - whole, payoff };
  }
}

function partsOf(payoff: Fraction, ratio: Fraction): Parts {
  const top = payoff.numerator * ratio.denominator;
  const bottom = payoff.denominator * ratio.numerator;
  // The infinitesimal draws x/β towards 0, and that is where halves go.
  const whole = BigInt(signOf(top)) * ((2n * abs(top) + bottom - 1n) / (2n * bottom));
  const rest = top - whole * bottom;
  const sign = signOf(rest) || -signOf(top);
  const size = fraction(abs(rest), bottom);
  const leading = Number((size.numerator << 64n) / bottom);
  return { whole, sign, size, leading, pull: sign < 0 ? negate(payoff) : payoff };
}

function bySize(a: Parts, b: Parts): number {
  return a.leading - b.leading || compare(a.size, b.size) || compare(b.pull, a.pull);
}
