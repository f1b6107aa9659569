// One point out of a face, and a description of that face.
import { ensure } from '../../errors.ts';
import { type Fraction, fraction } from '../../exact/fraction.ts';
import type { Vector } from '../../exact/vector.ts';
import { checkListed } from './check.ts';
import { maximise, type Outcome } from './engine.ts';
import { poolOn } from './listed.ts';
import { type Face, floorRows, type Payoffs, type Row, sumAt } from './row.ts';
import { Span } from './span.ts';

export interface Choice {
  readonly point: Payoffs;
  readonly dimension: number;
  /** Independent sums that, with the floors, describe the face. There are none at dimension 0. */
  readonly equalities: readonly { readonly members: readonly number[]; readonly value: Fraction }[];
}

/** The point that is most equal above the floors, among those of the greatest utility. The fixed sums must be sets. */
export function choose(face: Face, utility: Vector | undefined): Choice {
  const equal = mostEqual(face);
  // The first level above 0 shows that the other floors can all be left at once, so nothing else bounds the dimension.
  const pinned = equal.rounds.filter(({ level }) => (level?.numerator ?? 0n) === 0n).flatMap(({ rows }) => rows);
  const fixed = [...face.fixed, ...pinned];
  const span = Span.of(face.floors.length, fixed);
  const dimension = span.freedom;
  if (dimension === 0) return { point: equal.face.point, dimension, equalities: [] };

  const best = utility ? checked(face, [{ members: [...utility.keys()], factors: utility, a: 0n, b: 1n }]) : undefined;
  const { point } = (best ? mostEqual(best.face) : equal).face;
  const equalities = simplestBasis(span, fixed).map((members) => ({
    members,
    value: fraction(sumAt({ members }, point.x), point.denominator),
  }));
  return { point, dimension, equalities };
}

function mostEqual(face: Face): Outcome {
  return checked(face, floorRows(face.floors, 1n));
}

function checked(face: Face, rows: readonly Row[]): Outcome {
  const outcome = maximise(face, poolOn(face, rows));
  checkListed(face, outcome, rows);
  return outcome;
}

/** The smallest of the fixed sets, without the players whose payoffs are fixed; and then those players. */
function simplestBasis(span: Span, fixed: Face['fixed']): (readonly number[])[] {
  const isSettled = (player: number): boolean => span.keys[player] === 0n;
  const sets = fixed.map(({ members }) => members.filter((player) => !isSettled(player)));
  sets.sort((a, b) => a.length - b.length);
  for (let player = 0; player < span.size; player++) if (isSettled(player)) sets.push([player]);

  let spanned = Span.of(span.size, []);
  const basis = sets.filter((members) => {
    const before = spanned.freedom;
    spanned = spanned.including([{ members }]);
    return spanned.freedom < before;
  });
  ensure(spanned.freedom === span.freedom, 'the equalities do not describe the solution');
  return basis;
}
