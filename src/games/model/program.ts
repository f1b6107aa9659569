// A user's optimisation model as plain data, and as HiGHS takes it.
import type { HessianInput, ModelData } from 'highs';
import { InputError } from '../../errors.ts';
import { quote } from '../../text.ts';

export interface Column {
  readonly name: string;
  cost: number;
  lower: number;
  upper: number;
  isInteger: boolean;
  /** Whether it may also be 0, below its lower bound. */
  isSemi: boolean;
}

export interface Constraint {
  lower: number;
  upper: number;
  /** By column. */
  readonly factors: Map<number, number>;
}

export interface Program {
  isMaximum: boolean;
  constant: number;
  readonly columns: Column[];
  readonly constraints: Constraint[];
  /** The objective also has x'Qx / 2. This is the symmetric Q, by one column and then the other. */
  readonly squares: Map<number, Map<number, number>>;
}

/** The same as a minimum. */
export function modelDataOf({ isMaximum, constant, columns, constraints, squares }: Program): ModelData {
  const sign = isMaximum ? -1 : 1;
  const [numCols, numRows] = [columns.length, constraints.length];
  const matrix = compressed(constraints.map(({ factors }) => [...factors]));
  const lowerHalf = columns.map((_, j) =>
    [...(squares.get(j) ?? [])].filter(([i]) => i >= j).sort(([a], [b]) => a - b),
  );
  const half = compressed(lowerHalf, sign);
  const hessian: HessianInput = { format: 'triangular', dimension: numCols, ...half };
  return {
    numCols,
    numRows,
    offset: sign * constant,
    colCost: columns.map(({ cost }) => sign * cost),
    colLower: columns.map(({ lower }) => lower),
    colUpper: columns.map(({ upper }) => upper),
    rowLower: constraints.map(({ lower }) => lower),
    rowUpper: constraints.map(({ upper }) => upper),
    matrix: { format: 'csr', numCols, numRows, ...matrix },
    integrality: Int32Array.from(columns, ({ isInteger, isSemi }) => Number(isInteger) + 2 * Number(isSemi)),
    ...(half.values.length > 0 && { hessian }),
  };
}

function compressed(
  lists: readonly (readonly [number, number][])[],
  sign = 1,
): { starts: number[]; indices: number[]; values: number[] } {
  const [starts, indices, values] = [[0], [] as number[], [] as number[]];
  for (const list of lists) {
    for (const [index, value] of list) {
      if (value === 0) continue;
      indices.push(index);
      values.push(sign * value);
    }
    starts.push(indices.length);
  }
  return { starts, indices, values };
}

/**
 * HiGHS takes a quadratic objective only without whole-number columns, and only a convex one. It does not test that,
 * and would call a local optimum the best. So the columns are eliminated one by one, and no pivot may be negative.
 */
export function checkSquares({ isMaximum, columns, squares }: Program): void {
  const refusal = (cause: string): InputError =>
    new InputError(`HiGHS cannot take this quadratic objective: ${cause}. Make it piecewise linear.`);
  const whole = squares.size > 0 && columns.find(({ isInteger, isSemi }) => isInteger || isSemi);
  if (whole) throw refusal(`the column ${quote(whole.name)} is not continuous`);
  const rest = new Map([...squares].map(([j, entries]) => [j, new Map(entries)]));
  for (const [j, entries] of rest) {
    const pivot = entries.get(j) ?? 0;
    entries.delete(j);
    const noise = 1e-9 * Math.abs(squares.get(j)?.get(j) ?? 0);
    const isFlat = Math.abs(pivot) <= noise;
    if (isFlat ? [...entries.values()].some((entry) => Math.abs(entry) > noise) : pivot > 0 === isMaximum) {
      throw refusal(`it is not ${isMaximum ? 'concave' : 'convex'} in ${quote(columns[j].name)}`);
    }
    for (const [i, entry] of entries) {
      const other = rest.get(i) as Map<number, number>;
      other.delete(j);
      if (!isFlat) for (const [k, term] of entries) other.set(k, (other.get(k) ?? 0) - (entry * term) / pivot);
    }
  }
}

/** Past this ratio, HiGHS takes a whole-number column that lets an amount through for 0, whatever its tolerance. */
const MOST_SPREAD = 1e8;
/** HiGHS would take every solution for optimal. */
const LEAST_COST = 1e-6;

/**
 * The largest factor of a whole-number column, over the least amount in the players' data or on a right side. In
 * `flow <= 1e6 open`, a flow of 0.01 needs `open` to be only 10^-8.
 *
 * @throws InputError if the numbers are past what HiGHS tells apart.
 */
export function spreadOf({ columns, constraints }: Program, switches: readonly number[]): number {
  const cost = columns.reduce((most, column) => Math.max(most, Math.abs(column.cost)), 0);
  if (cost > 0 && cost < LEAST_COST) {
    throw new InputError(
      `no factor of the objective is above ${cost}, which is too little for HiGHS. Use a smaller unit.`,
    );
  }
  const isSwitch = new Set(switches);
  let [least, most, name] = [Infinity, 0, ''];
  const takeIn = (amount: number): void => {
    if (amount !== 0) least = Math.min(least, Math.abs(amount));
  };
  for (const { lower, upper, factors } of constraints) {
    takeIn(lower);
    takeIn(upper);
    for (const [j, factor] of factors) {
      if (isSwitch.has(j)) takeIn(factor);
      else if (columns[j].isInteger && Math.abs(factor) > most) [most, name] = [Math.abs(factor), columns[j].name];
    }
  }
  if (most / least <= MOST_SPREAD) return most / least;
  throw new InputError(
    `the whole-number column ${quote(name)} has a factor of ${most}, and the model has amounts as small as ${least}. ` +
      'HiGHS gives wrong optima when those are more than 10^8 apart. Make the large factor as small as it can be, or round tiny amounts to 0.',
  );
}
