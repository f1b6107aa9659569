// The MPS format, free or fixed, without spaces in names.
//
// HiGHS's own reader passes over unknown rows and bad numbers, and takes PuLP's maximum for a minimum.

import { InputError } from '../../errors.ts';
import type { Column, Constraint } from '../../games/model/program.ts';
import { option } from '../../mention.ts';
import { quote } from '../../text.ts';
import { eachLine, ProgramBuilder } from './builder.ts';

/** PuLP states the direction only in this comment. */
const PULP_SENSE = /^\*\s*SENSE:\s*(\w+)/i;
/** GLPK states it nowhere, and gives the objective's constant the other sign. */
const GLPK_FORMAT = /^\*\sFormat:\s+(?:Free|Fixed)\sMPS/m;
/** Pyomo has that comment too, after this one. */
const PYOMO_SOURCE = /^\*\sSource:\s+Pyomo/m;

/** The first line of a model that a program wrote for us. Its names may hold anything, as in `Old%20Mill`. */
const ENCODED = '* nucleon: names are percent-encoded';

const BOUNDS: Partial<Record<string, (bound: number) => Partial<Column>>> = {
  UP: (upper) => ({ upper }),
  LO: (lower) => ({ lower }),
  FX: (bound) => ({ lower: bound, upper: bound }),
  UI: (upper) => ({ upper, isInteger: true }),
  LI: (lower) => ({ lower, isInteger: true }),
  SC: (upper) => ({ upper, isSemi: true }),
  SI: (upper) => ({ upper, isSemi: true, isInteger: true }),
  FR: () => ({ lower: -Infinity, upper: Infinity }),
  MI: () => ({ lower: -Infinity }),
  PL: () => ({ upper: Infinity }),
  BV: () => ({ lower: 0, upper: 1, isInteger: true }),
};

interface Row {
  readonly type: string;
  /** The objective has none. */
  readonly constraint: Constraint | undefined;
  side: number;
  range?: number;
}

/** `isCost` settles the direction where the file's writer is known to leave it out. */
export function readMps(text: string, isCost: boolean): ProgramBuilder {
  return new MpsReader().read(text, isCost);
}

class MpsReader {
  private readonly builder = new ProgramBuilder();
  private readonly rows = new Map<string, Row>();
  /** The whole-number columns that no bound names. By custom they are binary. */
  private readonly unbounded = new Set<Column>();
  /** By section: the name of its one set of numbers. */
  private readonly sets = new Map<string, string>();
  private objective: Row | undefined;
  /** From OBJNAME, or else that of the first row of type N. */
  private objectiveName: string | undefined;
  private isInteger = false;
  private hasSense = false;

  private readonly sections: Partial<Record<string, (fields: string[]) => void>> = {
    NAME: () => {},
    OBJSENSE: ([word]) => this.sense(word),
    OBJSEN: ([word]) => this.sense(word),
    OBJNAME: ([name]) => this.chooseObjective(name),
    ROWS: (fields) => this.row(fields),
    USERCUTS: (fields) => this.row(fields),
    LAZYCONS: (fields) => this.row(fields),
    COLUMNS: (fields) => this.entries(fields),
    RHS: (fields) => this.byRow('RHS', fields, (row, side) => Object.assign(row, { side })),
    RANGES: (fields) => this.byRow('RANGES', fields, (row, range) => Object.assign(row, { range })),
    BOUNDS: (fields) => this.bound(fields),
    QUADOBJ: (fields) => this.product(fields, fields[0] === fields[1] ? 0.5 : 1),
    QMATRIX: (fields) => this.product(fields, 0.5),
  };

  read(text: string, isCost: boolean): ProgramBuilder {
    const { builder } = this;
    const isFromGlpk = GLPK_FORMAT.test(text) && !PYOMO_SOURCE.test(text);
    const isEncoded = text.startsWith(ENCODED);
    builder.namesLines = !isEncoded;
    let section = '';
    for (const { text: line } of eachLine(text)) {
      builder.line++;
      const sense = PULP_SENSE.exec(line);
      if (sense && section !== 'ENDATA') this.sense(sense[1]);
      const fields = line.trim().split(/\s+/);
      if (fields[0] === '' || line.startsWith('*')) continue;
      const word = fields[0].toUpperCase();
      if (/^(?:SOS|INDICATORS|QCMATRIX|QSECTION|GENCONS|PWLOBJ)\b/.test(line)) {
        throw builder.refusal(`HiGHS cannot take the quadratic or special constraints of ${word}. Make them linear.`);
      }
      const isHeading =
        /^\S/.test(line) && (word in this.sections || word === 'ENDATA') && (word !== section || fields.length === 1);
      if (section === 'ENDATA') {
        if (isHeading && fields.length === 1 && word !== section)
          throw builder.refusal(`the file goes on after ENDATA, with ${word}. Keep one model in it, with ENDATA last.`);
        builder.warn('rest', 'the text after ENDATA is left out. If it belongs to the model, move it up.');
        continue;
      }
      if (isHeading) section = word;
      if (isHeading && (!word.startsWith('OBJ') || fields.length === 1)) continue;
      const entry = section === 'NAME' ? undefined : this.sections[section];
      if (!entry) throw builder.refusal(`${quote(fields[0])} is no section of an MPS file, such as ROWS or COLUMNS.`);
      const own = isHeading ? fields.slice(1) : fields;
      entry(isEncoded ? own.map((field) => this.decoded(field)) : own);
    }
    if (section !== 'ENDATA') throw new InputError('the model stops before its ENDATA. Is the file whole?');
    if (this.objectiveName && !this.objective)
      throw new InputError(`OBJNAME names ${quote(this.objectiveName)}, which is no row of type N. Correct the name.`);
    if (isFromGlpk && !this.hasSense && !isCost) {
      const remedy = `Give ${option('cost', true)} for a minimum, or write the model with --wlp.`;
      throw new InputError(`GLPK's MPS files do not say whether to minimise or to maximise. ${remedy}`);
    }
    if (isFromGlpk) builder.renamed = /^C\d{7}$/;
    builder.constant = (isFromGlpk ? 1 : -1) * (this.objective?.side ?? 0);
    for (const column of this.unbounded) column.upper = 1;
    for (const row of this.rows.values()) if (row.constraint) Object.assign(row.constraint, boundsOf(row));
    const doubt = this.hasSense || isCost ? undefined : this.signOfMaximum(text);
    if (doubt) {
      const remedy = `Save a maximum as an LP file, or give ${option('cost', true)} for a minimum.`;
      builder.warnings.push(`the file names no direction, and is read as a minimum of costs. But ${doubt}. ${remedy}`);
    }
    return builder;
  }

  private decoded(field: string): string {
    try {
      return decodeURIComponent(field);
    } catch {
      throw this.builder.refusal(`${quote(field)} is not percent-encoded UTF-8. Write % as %25.`);
    }
  }

  /** Why a file without a direction may hold a maximum. */
  private signOfMaximum(text: string): string | undefined {
    if (PYOMO_SOURCE.test(text)) return "Pyomo's skip_objective_sense leaves it out of a maximum too";
    const { columns } = this.builder;
    const canBe = (sign: number): boolean =>
      columns.some(({ cost, lower, upper }) => sign * cost * lower > 0 || sign * cost * upper > 0);
    if (!canBe(-1)) return undefined;
    // JuMP writes no comment, but always these two names.
    if (this.objectiveName === 'OBJ' && this.sets.get('BOUNDS') === 'bounds')
      return 'JuMP writes a maximum in just this way, with the signs turned';
    return canBe(1) ? undefined : 'no cost is above 0, as when a maximum is written with the signs turned';
  }

  private chooseObjective(name: string): void {
    if (this.objectiveName && this.objectiveName !== name)
      throw this.builder.refusal(`the objective is already ${quote(this.objectiveName)}. Put one OBJNAME before ROWS.`);
    this.objectiveName = name;
  }

  private sense(word: string): void {
    if (!/^m(?:in|ax)(?:imi[sz]e)?$/i.test(word)) throw this.builder.refusal(`${quote(word)} is neither MIN nor MAX.`);
    this.builder.isMaximum = /^max/i.test(word);
    this.hasSense = true;
  }

  private row(fields: string[]): void {
    const [type, name] = [fields[0].toUpperCase(), fields[1]];
    if (fields.length !== 2 || !/^[NLGE]$/.test(type)) throw this.misshapen('N, L, G or E, and a name');
    if (this.rows.has(name)) throw this.builder.refusal(`two rows are called ${quote(name)}. Rename one.`);
    if (type === 'N') this.objectiveName ??= name;
    const isObjective = type === 'N' && name === this.objectiveName;
    const row = { type, constraint: isObjective ? undefined : this.builder.addConstraint(), side: 0 };
    if (isObjective) this.objective = row;
    this.rows.set(name, row);
  }

  private entries([name, ...rest]: string[]): void {
    const { builder } = this;
    if (rest[0] === "'MARKER'") {
      if (!/^'INT(?:ORG|END)'$/.test(rest[1])) throw this.misshapen("the marker 'INTORG' or 'INTEND'");
      this.isInteger = rest[1] === "'INTORG'";
      return;
    }
    if (this.isInteger) this.unbounded.add(Object.assign(builder.column(name), { isInteger: true }));
    this.pairs(rest, (row, factor) => builder.addTerm(row.constraint, name, factor));
  }

  /** The name of the set may be left out. */
  private byRow(section: string, fields: string[], use: (row: Row, number: number) => void): void {
    if (fields.length % 2 === 1) this.inSet(section, fields[0]);
    this.pairs(fields.slice(fields.length % 2), use);
  }

  private pairs(fields: string[], use: (row: Row, number: number) => void): void {
    if (fields.length !== 2 && fields.length !== 4)
      throw this.misshapen('a name, and one or two rows with a number each');
    for (let i = 0; i < fields.length; i += 2) {
      const row = this.rows.get(fields[i]);
      if (!row) throw this.builder.refusal(`there is no row ${quote(fields[i])}. List it under ROWS.`);
      use(row, this.builder.number(fields[i + 1]));
    }
  }

  private bound([type, ...fields]: string[]): void {
    const change = BOUNDS[type.toUpperCase()];
    if (!change || fields.length < 1 || fields.length > 3)
      throw this.misshapen('a type of bound such as UP, a column and a number');
    // A type that takes no number may have one all the same.
    const hasSet = fields.length === 3 || (fields.length === 2 && change.length === 0 && this.builder.has(fields[1]));
    if (hasSet) this.inSet('BOUNDS', fields[0]);
    const [name, number] = fields.slice(Number(hasSet));
    const column = this.builder.column(this.known(name));
    Object.assign(column, change(change.length > 0 ? this.builder.number(number) : 0));
    this.unbounded.delete(column);
  }

  private product(fields: string[], share: number): void {
    if (fields.length !== 3) throw this.misshapen('two columns and a number');
    this.builder.addProduct(this.known(fields[0]), this.known(fields[1]), share * this.builder.number(fields[2]));
  }

  private known(name: string): string {
    if (!this.builder.has(name))
      throw this.builder.refusal(`there is no column ${quote(name)}. List it under COLUMNS.`);
    return name;
  }

  private inSet(section: string, name: string): void {
    const first = this.sets.get(section) ?? name;
    if (first !== name)
      throw this.builder.refusal(`${section} has two sets, ${quote(first)} and ${quote(name)}. Keep one.`);
    this.sets.set(section, name);
  }

  private misshapen(wanted: string): InputError {
    return this.builder.refusal(`this line should have ${wanted}. Names cannot hold spaces.`);
  }
}

function boundsOf({ type, side, range }: Row): { lower: number; upper: number } {
  if (type === 'N') return { lower: -Infinity, upper: Infinity };
  const width = Math.abs(range ?? (type === 'E' ? 0 : Infinity));
  const isUpTo = type === 'L' || (type === 'E' && (range ?? 0) < 0);
  const other = width === Infinity ? (isUpTo ? -Infinity : Infinity) : side + (isUpTo ? -width : width);
  return isUpTo ? { lower: other, upper: side } : { lower: side, upper: other };
}
