// Lexicographic maximisation, as in Section 3 of the paper: one round after another, each on what the last left free.

import { poolOn } from './listed.ts';
import type { Pool } from './pool.ts';
import { type Face, floorRows, type Round } from './row.ts';
import { Simplex } from './simplex.ts';

/** The rounds, and the face that they leave. No floor is tight on all of that face unless it is fixed. */
export interface Outcome {
  readonly rounds: readonly Round[];
  readonly face: Face;
}

/** `onProgress` gets the number of directions that were fixed, and the number that there were. */
export function maximise(start: Face, pool: Pool, onProgress?: (done: number, total: number) => void): Outcome {
  const simplex = new Simplex(start);
  const total = simplex.span.freedom;
  let outcome: Outcome = { rounds: [], face: start };
  while (simplex.span.freedom > 0) {
    onProgress?.(total - simplex.span.freedom, total);
    const round = simplex.raise(pool);
    if (!round) break;
    outcome = after(outcome, round, simplex);
    for (const forced of forcedFloors(outcome.face, simplex)) {
      for (const row of forced.rows) simplex.fix(row);
      outcome = after(outcome, forced, simplex);
    }
  }
  return outcome;
}

/** Only the first round, if a row bounds the level. */
export function maximiseOnce(start: Face, pool: Pool): Outcome {
  const simplex = new Simplex(start);
  const round = simplex.raise(pool);
  const before = { rounds: [], face: start };
  return round ? after(before, round, simplex) : before;
}

function after({ rounds, face }: Outcome, round: Round, { point }: Simplex): Outcome {
  return { rounds: [...rounds, round], face: { floors: face.floors, fixed: [...face.fixed, ...round.rows], point } };
}

/**
 * The floors that no point of the face rises above. Left free, they would let coalitions whose payoff cannot change
 * any more pass for levels.
 */
function* forcedFloors(face: Face, { span }: Simplex): Iterable<Round> {
  const { floors, point } = face;
  const rows = floorRows(floors, 1n).filter(
    (row, player) => point.x[player] === row.a * point.denominator && !span.contains(row),
  );
  if (rows.length === 0) return;
  const simplex = new Simplex(face);
  const pool = poolOn(face, rows);
  for (let round = simplex.raise(pool); round?.level.numerator === 0n; round = simplex.raise(pool)) {
    yield { level: undefined, rows: round.rows.map((row) => ({ ...row, b: 0n })), weights: round.weights };
  }
}
