// The usual method in floating point: sequential LPs with row generation, on HiGHS. The benchmark times it, and the
// tests compare the exact engine with it. It shares no code with that engine.
import loadHighs from 'highs';

// The package's types describe its CommonJS build, in which the loader is one level further down.
const highs = await (loadHighs as unknown as typeof loadHighs.default)();
const TOLERANCE = 1e-7;
const MOST_NEW_ROWS = 200;

/** Maximises the sorted values (x(S) − a(S)) / b(S). Coalitions are bit masks. */
interface Objective {
  a(coalition: number): number;
  b(coalition: number): number;
}

interface Problem {
  readonly size: number;
  readonly floors: readonly number[];
  /** Coalitions with their fixed payoffs. */
  readonly fixed: [number, number][];
  /** An orthonormal basis of their span. */
  readonly basis: number[][];
  /** May throw, to give up. */
  beforeEachLp(): void;
}

/** The payoffs of a lexicographic rule, for values by bit mask. Of a set, the most equal point. */
export function baseline(values: ArrayLike<number>, rule: string, beforeEachLp = (): void => {}): number[] {
  const size = Math.log2(values.length);
  const own = Array.from({ length: size }, (_, i) => values[1 << i]);
  const [alone, counts] = [sums(own), sums(own.map(() => 1))];
  const floors = own.map((value) => (rule === 'nucleon' ? 0 : rule.includes('pre') ? -Infinity : value));
  const excess = { a: (set: number) => values[set], b: (set: number) => (rule.startsWith('per-') ? counts[set] : 1) };
  const ratio = { a: () => 0, b: (set: number) => values[set] };
  const surplus = { a: (set: number) => alone[set], b: (set: number) => values[set] - alone[set] };
  const equal = { a: (set: number) => floors[Math.log2(set)], b: (set: number) => Number(counts[set] === 1) };

  const problem: Problem = { size, floors, fixed: [], basis: [], beforeEachLp };
  fix(problem, values.length - 1, values[values.length - 1]);
  let payoffs = own;
  for (const objective of [rule === 'nucleon' ? ratio : rule === 'surplus-nucleon' ? surplus : excess, equal]) {
    const pool = own.flatMap((_, i) => [1 << i, (values.length - 1) ^ (1 << i)]);
    while (problem.basis.length < size) {
      const found = round(problem, objective, pool);
      if (!found) break;
      payoffs = found;
    }
  }
  return payoffs;
}

function sums(terms: readonly number[]): Float64Array {
  const all = new Float64Array(2 ** terms.length);
  terms.forEach((term, i) => {
    for (let set = 0; set < 1 << i; set++) all[set + (1 << i)] = all[set] + term;
  });
  return all;
}

function residue({ basis }: Problem, vector: number[]): number[] {
  return basis.reduce((rest, unit) => {
    const along = unit.reduce((total, entry, i) => total + entry * rest[i], 0);
    return rest.map((entry, i) => entry - along * unit[i]);
  }, vector);
}

function fix(problem: Problem, set: number, payoff: number): void {
  const rest = residue(
    problem,
    problem.floors.map((_, i) => (set >> i) & 1),
  );
  const length = Math.hypot(...rest);
  if (length < TOLERANCE) return;
  problem.basis.push(rest.map((entry) => entry / length));
  problem.fixed.push([set, payoff]);
}

/** Solves one level and fixes the rows with a positive dual. Undefined if no coalition is left. */
function round(problem: Problem, { a, b }: Objective, pool: number[]): number[] | undefined {
  const offSpan = sums(
    residue(
      problem,
      problem.floors.map((_, i) => Math.sin(1 + i * i)),
    ),
  );
  const isOpen = (set: number): boolean => Math.abs(offSpan[set]) > TOLERANCE / 100 && b(set) > 0;
  const first = offSpan.findIndex((_, set) => isOpen(set));
  if (first < 0) return undefined;
  const rows = new Set([first, ...pool.filter(isOpen)]);
  for (;;) {
    problem.beforeEachLp();
    const { x, level, binding } = solveLp(problem, { a, b }, [...rows]);
    const paid = sums(x);
    const slack = (set: number): number => paid[set] - a(set) - level * b(set);
    const violated: number[] = [];
    for (let set = 1; set < paid.length; set++)
      if (slack(set) < -TOLERANCE && isOpen(set) && !rows.has(set)) violated.push(set);
    if (violated.length === 0) {
      for (const set of binding) fix(problem, set, paid[set]);
      return x;
    }
    const step = Math.ceil(violated.length / (50 * MOST_NEW_ROWS));
    const sample = violated.filter((_, i) => i % step === 0).sort((one, other) => slack(one) - slack(other));
    for (const set of sample.slice(0, MOST_NEW_ROWS)) pool.push(set);
    for (const set of sample.slice(0, MOST_NEW_ROWS)) rows.add(set);
  }
}

function solveLp(
  { floors, fixed }: Problem,
  { a, b }: Objective,
  rows: number[],
): { x: number[]; level: number; binding: number[] } {
  const sum = (set: number): string => floors.flatMap((_, i) => ((set >> i) & 1 ? `x${i}` : [])).join(' + ');
  const text = [
    'Maximize\n level: t\nSubject To',
    ...rows.map((set) => ` ${sum(set)} - ${b(set)} t >= ${a(set)}`),
    ...fixed.map(([set, payoff]) => ` ${sum(set)} = ${payoff}`),
    'Bounds\n t free',
    ...floors.map((floor, i) => (floor === -Infinity ? ` x${i} free` : ` x${i} >= ${floor}`)),
    'End',
  ];
  const result = highs.solve(text.join('\n'), { output_flag: false, presolve: 'off' });
  if (result.Status !== 'Optimal') throw new Error(`HiGHS ended with the status ${result.Status}`);
  const hasDual = (_: number, k: number): boolean =>
    Math.abs((result.Rows[k] as { Dual: number }).Dual) > TOLERANCE / 100;
  return {
    x: floors.map((_, i) => result.Columns[`x${i}`].Primal),
    level: result.ObjectiveValue,
    binding: rows.filter(hasDual),
  };
}
