// What the readers of LP and MPS files share: columns by name, numbers, and the limits.
import { InputError } from '../../errors.ts';
import type { Column, Constraint, Program } from '../../games/model/program.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { quote } from '../../text.ts';
import type { Cell } from '../lines.ts';

/** From here on a bound is infinite, as for all solvers. */
const INFINITE = 1e20;
/** HiGHS drops an entry of the matrix that is this small, and refuses one that is this large. */
const [TOO_SMALL, TOO_LARGE] = [1e-12, 1e15];

export class ProgramBuilder implements Program {
  isMaximum = false;
  constant = 0;
  readonly columns: Column[] = [];
  readonly constraints: Constraint[] = [];
  readonly squares = new Map<number, Map<number, number>>();
  /** The line that is being read. */
  line = 0;
  /** Whether messages say the line. It is of no use for a text that its user never sees. */
  namesLines = true;
  /** In a file from GLPK: what it calls a column whose own name it cannot write. */
  renamed: RegExp | undefined;
  /** How many columns, constraints and terms there are. */
  entries = 0;
  readonly warnings: string[] = [];
  private readonly indices = new Map<string, number>();
  private readonly doubts = new Set<string>();

  refusal(message: string): InputError {
    return new InputError(message, this.namesLines ? this.line : undefined);
  }

  /** Only the first warning of a kind is kept. */
  warn(kind: string, message: string, line = this.line): void {
    if (!this.doubts.has(kind)) this.warnings.push(this.namesLines ? `line ${line}: ${message}` : message);
    this.doubts.add(kind);
  }

  has(name: string): boolean {
    return this.indices.has(name);
  }

  /** The index of a column, which is made if it is new. */
  indexOf(name: string): number {
    let index = this.indices.get(name);
    if (index === undefined) {
      this.count();
      index = this.columns.push({ name, cost: 0, lower: 0, upper: Infinity, isInteger: false, isSemi: false }) - 1;
      this.indices.set(name, index);
    }
    return index;
  }

  column(name: string): Column {
    return this.columns[this.indexOf(name)];
  }

  addConstraint(): Constraint {
    this.count();
    const constraint = { lower: -Infinity, upper: Infinity, factors: new Map() };
    this.constraints.push(constraint);
    return constraint;
  }

  /** Adds a term to a constraint, or else to the objective. */
  addTerm(constraint: Constraint | undefined, name: string, factor: number): void {
    const index = this.indexOf(name);
    this.count();
    if (!(Math.abs(factor) < TOO_LARGE))
      throw this.refusal(`the factor of ${quote(name)} is too large for HiGHS. Rescale the model.`);
    if (!constraint) this.columns[index].cost += factor;
    else if (Math.abs(factor) > TOO_SMALL) constraint.factors.set(index, (constraint.factors.get(index) ?? 0) + factor);
    else if (factor !== 0)
      this.warn('noise', `factors of ${TOO_SMALL} or less are too small for HiGHS, and count as 0.`);
  }

  /** Adds factor · one · other to the objective. */
  addProduct(one: string, other: string, factor: number): void {
    const pair = [this.indexOf(one), this.indexOf(other)];
    this.count();
    if (factor === 0) return;
    for (const [i, j] of [pair, pair.toReversed()]) {
      const entries = this.squares.get(i) ?? new Map<number, number>();
      this.squares.set(i, entries.set(j, (entries.get(j) ?? 0) + factor));
    }
  }

  /** A number, or an infinity by its name or its size. */
  number(text: string | undefined): number {
    const spelt = text?.replace(/^([+-]?)inf(?:inity)?$/i, '$11e99').replace(/d/i, 'e') ?? '';
    if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(spelt)) {
      if (text === undefined) throw this.refusal('a number is missing.');
      throw this.refusal(`${quote(text)} stands where a number belongs. Write one, as in 2.5.`);
    }
    const number = Number(spelt);
    return Math.abs(number) < INFINITE ? number : number * Infinity;
  }

  check(): void {
    for (const { name, isInteger, lower, upper } of this.columns) {
      if (isInteger && upper === 1 && this.renamed?.test(name)) {
        const cause = `GLPK has replaced the name of a binary column by ${quote(name)}, and that may be a player's switch`;
        throw new InputError(`${cause}. Use names of ASCII letters and digits, or write the model with --wfreemps.`);
      }
      if (lower > upper || lower === Infinity || upper === -Infinity)
        throw new InputError(`no number is within the bounds of ${quote(name)}, ${lower} and ${upper}. Correct them.`);
    }
    const canHold = ({ lower, upper }: Constraint): boolean => lower < Infinity && upper > -Infinity;
    if (Number.isFinite(this.constant) && this.constraints.every(canHold)) return;
    throw new InputError(`the model has a constant of ${INFINITE} or more, which no solution can reach. Rescale it.`);
  }

  private count(): void {
    if (++this.entries > LIMITS.modelEntries.most)
      throw pastLimit(LIMITS.modelEntries, 'Make the model coarser.', this.namesLines ? this.line : undefined);
  }
}

/** The lines of a text with their numbers, without a list of them all. */
export function* eachLine(whole: string): Iterable<Cell> {
  let line = 0;
  for (const [, text] of whole.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) yield { text, line: ++line };
}
