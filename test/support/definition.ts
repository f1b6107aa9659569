// The nucleon and the prenucleolus by their definitions: one exact linear program over all coalitions for each round
// (Section 3 of the paper).
// It knows nothing of graphs, and shares only `Rational` with the engine.
import { Rational } from '../../src/index.ts';

/** `values` are whole numbers by bit mask. The nucleon must be one point. */
export function nucleonByDefinition(size, values, total = Rational.from(values.at(-1))) {
  return raiseLevels(
    size,
    total,
    () => 0n,
    (set) => values[set],
  );
}

/** Levels are excesses, x(S) − v(S). In a game with a core this is the nucleolus too. */
export function prenucleolusByDefinition(size, values) {
  return raiseLevels(
    size,
    Rational.from(values.at(-1)),
    (set) => values[set],
    () => 1n,
  );
}

/** Level β asks x(S) ≥ base(S) + β·rate(S). */
function raiseLevels(size, total, base, rate) {
  const members = (set) => Array.from({ length: size }, (_, i) => BigInt((set >> i) & 1));
  const fixed = [];
  const echelon = [];
  const reduce = (set, value) =>
    echelon.reduce(
      (row, { pivot, known }) => {
        const factor = row[pivot];
        return factor.equals(0n) ? row : row.map((cell, i) => cell.subtract(known[i].multiply(factor)));
      },
      [...members(set), value].map(Rational.from),
    );
  const pivotOf = (row) => row.slice(0, size).findIndex((cell) => !cell.equals(0n));
  const fix = (set, value) => {
    const row = reduce(set, value);
    const pivot = pivotOf(row);
    if (pivot < 0) return;
    echelon.push({ pivot, known: row.map((cell) => cell.divide(row[pivot])) });
    fixed.push({ set, value });
  };

  fix(2 ** size - 1, total);
  const levels = [];
  let open = [...Array(2 ** size).keys()];
  while (fixed.length < size) {
    // The dual of "maximise β with x(S) = value for fixed S, and the level met by the coalitions outside their span".
    open = open.filter((set) => pivotOf(reduce(set, 0n)) >= 0);
    const scale = fixed.reduce((product, { value }) => product * value.denominator, 1n);
    const columns = open.map((set) => [...members(set).map((bit) => -bit), rate(set), -base(set) * scale]);
    for (const { set, value } of fixed) {
      const column = [...members(set), 0n, value.multiply(scale).numerator];
      columns.push(
        column,
        column.map((cell) => -cell),
      );
    }
    const { optimum, positive } = minimise(columns);
    const level = optimum.divide(scale);
    if (!levels.at(-1)?.equals(level)) levels.push(level);
    for (const j of positive) if (j < open.length) fix(open[j], level.multiply(rate(open[j])).add(base(open[j])));
  }
  const payoffs = Array.from({ length: size }, (_, i) => reduce(1 << i, 0n)[size].multiply(-1n));
  return { payoffs, levels };
}

/**
 * Minimises the cost of a non-negative sum of columns that makes (0, …, 0, 1). A column's last entry is its cost.
 * Two-phase simplex with Bland's rule, on an integer tableau.
 */
function minimise(columns) {
  const height = columns[0].length - 1;
  const width = columns.length;
  const rows = columns[0].map((_, i) => [...columns.map((column) => column[i]), i === height - 1 ? 1n : 0n]);
  rows.push(rows[0].map((_, j) => -rows.slice(0, height).reduce((sum, row) => sum + row[j], 0n)));
  const basis = Array.from({ length: height }, (_, i) => i - height);
  let divisor = 1n;

  const pivot = (r, j) => {
    if (rows[r][j] < 0n) rows[r] = rows[r].map((cell) => -cell);
    rows.forEach((row, i) => {
      if (i !== r) rows[i] = row.map((cell, k) => (cell * rows[r][j] - row[j] * rows[r][k]) / divisor);
    });
    divisor = rows[r][j];
    basis[r] = j;
  };
  const improve = (objective) => {
    for (;;) {
      const j = rows[objective].findIndex((cell, k) => k < width && cell < 0n);
      if (j < 0) return;
      const byRatio = (a, b) => Number(rows[a][width] * rows[b][j] - rows[b][width] * rows[a][j]);
      const limiting = [...basis.keys()].filter((r) => rows[r][j] > 0n);
      pivot(limiting.sort((a, b) => byRatio(a, b) || basis[a] - basis[b])[0], j);
    }
  };

  improve(height + 1);
  for (let r = 0; r < height; r++) {
    const j = rows[r].findIndex((cell) => cell !== 0n);
    if (basis[r] < 0 && j >= 0) pivot(r, j);
  }
  improve(height);
  const optimum = Rational.from(-rows[height][width]).divide(divisor);
  return { optimum, positive: basis.filter((_, r) => rows[r][width] > 0n) };
}
