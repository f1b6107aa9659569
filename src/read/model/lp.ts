// The LP format of CPLEX, as PuLP, Pyomo, GLPK, Gurobi and JuMP write it.
//
// HiGHS has a reader of its own, but it names no line, and takes much for another model: after "Maximise" it drops the
// objective, and it ignores a constant on the left of a constraint.
import type { InputError } from '../../errors.ts';
import type { Column, Constraint } from '../../games/model/program.ts';
import { quote } from '../../text.ts';
import { ProgramBuilder } from './builder.ts';
import { SECTIONS, type Token, tokensOf } from './lp-tokens.ts';

const GLPK_OPENING = /^\\\*\sProblem:\s/;
/** OR-Tools writes every lower bound but minus infinity, so its `x <= 5` lets x be negative. */
const OR_TOOLS_OPENING = /^\\.*MPModelProtoExporter/m;
/** For that, CBC writes `x <= 5` and then `x Free`. */
const CBC_OPENING = /^\\Problem\sname:/m;
/** A misspelt or foreign heading would add its columns to the list before it. */
const LIKE_HEADING = /^(?:gen|bin|int|semi|partial|free|s\.[ci]\.)[a-z-]*$/i;

export function readLp(text: string): ProgramBuilder {
  return new LpReader(text).read();
}

class LpReader {
  private readonly builder = new ProgramBuilder();
  private readonly tokens: Iterator<Token, undefined>;
  private next: Token = { type: 'nothing', text: '', line: 1 };
  /** In a file from OR-Tools: the columns whose bounds have been read. A second bound was added by hand. */
  private readonly bounded: Set<Column> | undefined;
  private readonly isFromCbc: boolean;

  constructor(text: string) {
    if (GLPK_OPENING.test(text)) this.builder.renamed = /^z_\d+$/;
    this.bounded = OR_TOOLS_OPENING.test(text) ? new Set() : undefined;
    this.isFromCbc = CBC_OPENING.test(text);
    this.tokens = tokensOf(text, this.builder);
    this.advance();
  }

  read(): ProgramBuilder {
    const { builder } = this;
    if (/^m(?:in|ax)\w*\s*:/i.test(this.next.text)) {
      throw this.refusal("this is lp_solve's format. Save the model as MPS, or in the LP format of CPLEX.");
    }
    builder.isMaximum = this.take('maximum') !== undefined;
    if (!builder.isMaximum) this.expect('minimum', 'Minimize or Maximize');
    this.take('label');
    builder.constant = this.sum(undefined) + builder.constant;
    const named = (): Column => {
      const name = this.expect('name', "a column's name");
      if (!builder.has(name) && LIKE_HEADING.test(name))
        builder.warn('heading', `${quote(name)} is read as a column. A section is called General, Binary or Semis.`);
      return builder.column(name);
    };
    const entries: Partial<Record<string, () => unknown>> = {
      constraints: () => this.constraint(),
      bounds: () => this.bound(),
      integers: () => Object.assign(named(), { isInteger: true }),
      binaries: () => makeBinary(named()),
      semis: () => Object.assign(named(), { isSemi: true }),
      unsupported: () => {
        throw this.refusal('HiGHS takes no special ordered sets or general constraints. Write them with binaries.');
      },
    };
    while (!this.take('end')) {
      const entry = entries[this.next.type];
      if (!entry) throw this.unexpected('+, - or a section such as Subject To');
      this.advance();
      while (!(this.next.type in SECTIONS)) entry();
    }
    if (this.next.type !== 'nothing') throw this.refusal('the file goes on after End. Keep one model in it.');
    return builder;
  }

  /** `2 x + y <= 5`, or `1 <= 2 x + y <= 5`. */
  private constraint(): void {
    const constraint = this.builder.addConstraint();
    const relation = (): string => this.expect('relation', '+, - or a comparison such as <=');
    this.take('label');
    const { entries } = this.builder;
    const [left, first] = [this.sum(constraint), relation()];
    if (this.builder.entries > entries) {
      const right = this.next.type === 'name' ? Number.NaN : this.number();
      // The next constraint needs a line or a name of its own, or `x >= 2 y` would pass for the end of one and the start of another.
      const goesOn = this.next.line === this.builder.line && !['label', 'nothing', '->'].includes(this.next.type);
      if (goesOn || Number.isNaN(right))
        throw this.refusal('the right side of a constraint is one number. Move the columns to the left.');
      limit(constraint, first, right - left);
    } else {
      const middle = this.sum(constraint);
      limit(constraint, mirrored(first), left - middle);
      if (this.next.type === 'relation') limit(constraint, relation(), this.number() - middle);
    }
  }

  private bound(): void {
    const before = this.next.type === 'name' ? undefined : ([this.number(), this.expect('relation', '<=')] as const);
    const column = this.builder.column(this.expect('name', "a column's name"));
    if (this.bounded?.has(column) === false) column.lower = -Infinity;
    this.bounded?.add(column);
    if (before) limit(column, mirrored(before[1]), before[0]);
    if (!before && this.next.text.toLowerCase() === 'free') {
      this.advance();
      Object.assign(column, { lower: -Infinity, upper: this.isFromCbc ? column.upper : Infinity });
    } else if (!before || this.next.type === 'relation') {
      limit(column, this.expect('relation', 'a comparison such as <=, or the word free'), this.number());
    }
  }

  /** Reads terms into a constraint, or else the objective, and gives the sum of those that are constant. */
  private sum(constraint: Constraint | undefined): number {
    let constant = 0;
    this.terms((factor, hasNumber) => {
      if (this.take('[')) this.squares(constraint, factor);
      else if (this.next.type === 'name' || !hasNumber)
        this.builder.addTerm(constraint, this.expect('name', 'a term'), factor);
      else constant += factor;
    });
    return constant;
  }

  /** `[ x^2 + 4 x * y ] / 2`, after its bracket. */
  private squares(constraint: Constraint | undefined, outer: number): void {
    if (constraint)
      throw this.builder.refusal('HiGHS cannot take a quadratic term in a constraint. Make it piecewise linear.');
    const products: [string, string, number][] = [];
    this.terms((factor) => {
      const one = this.expect('name', "a column's name");
      const isSquare = this.take('^') && this.take('number') === '2';
      if (!isSquare) this.expect('*', '^2, or * and a second column');
      products.push([one, isSquare ? one : this.expect('name', "a column's name"), factor]);
    });
    const divisor = this.take(']') ? 1 : this.expect(']/', 'the closing ]') && this.number();
    if (divisor !== 1 && divisor !== 2) throw this.builder.refusal('quadratic terms are divided by 2, or not at all.');
    for (const [one, other, factor] of products) this.builder.addProduct(one, other, (outer * factor) / divisor);
  }

  /** Calls back after the signs and the number of each term. Only the first needs no sign. */
  private terms(rest: (factor: number, hasNumber: boolean) => void): void {
    for (let starts = ['+', '-', '[', 'number', 'name']; starts.includes(this.next.type); starts = ['+', '-']) {
      const sign = this.sign();
      const number = this.take('number');
      rest(number ? sign * this.builder.number(number) : sign, number !== undefined);
    }
  }

  private sign(): number {
    let sign = 1;
    for (let text = this.take('+', '-'); text; text = this.take('+', '-')) if (text === '-') sign = -sign;
    return sign;
  }

  private number(): number {
    return this.sign() * this.builder.number(this.expect('number', 'a number'));
  }

  private advance(): string {
    const { text, line } = this.next;
    this.builder.line = line;
    this.next = this.tokens.next().value ?? { type: 'nothing', text: '', line };
    return text;
  }

  private take(...types: string[]): string | undefined {
    return types.includes(this.next.type) ? this.advance() : undefined;
  }

  private expect(type: string, wanted: string): string {
    if (this.next.type !== type) throw this.unexpected(wanted);
    return this.advance();
  }

  private unexpected(wanted: string): InputError {
    const { type, text } = this.next;
    if (type === 'nothing') return this.refusal('the model stops before its End. Is the file whole?');
    if (type === '->')
      return this.refusal('HiGHS takes no indicator constraints. Multiply a bound by the binary column.');
    const remedy = "Correct the model's syntax. If a name is at fault, save the model as MPS.";
    return this.refusal(`${quote(text)} stands where ${wanted} belongs. ${remedy}`);
  }

  private refusal(message: string): InputError {
    this.builder.line = this.next.line;
    return this.builder.refusal(message);
  }
}

function limit(bounded: Constraint | Column, relation: string, bound: number): void {
  if (!relation.includes('<')) bounded.lower = bound;
  if (!relation.includes('>')) bounded.upper = bound;
}

function mirrored(relation: string): string {
  return relation.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
}

function makeBinary(column: Column): void {
  Object.assign(column, { isInteger: true, lower: Math.max(column.lower, 0), upper: Math.min(column.upper, 1) });
}
