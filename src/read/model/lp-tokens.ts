// The words of an LP file. Writers put out names that the format forbids: keywords such as `gen`, and `north-south`.
import { InputError } from '../../errors.ts';
import { quote } from '../../text.ts';
import { eachLine, type ProgramBuilder } from './builder.ts';

export const SECTIONS = {
  minimum: 'min(?:imi[sz]e|imum)?',
  maximum: 'max(?:imi[sz]e|imum)?',
  constraints: String.raw`subject\s+to:?|such\s+that|s\.t\.|st\.?|lazy\s+constraints|user\s+cuts`,
  unsupported: String.raw`sos[12]?|general\s+constraints|pwl(?:obj)?`,
  bounds: 'bounds?',
  integers: 'gen(?:erals?)?|integers?',
  binaries: 'bin(?:ary|aries)?',
  semis: 'semi(?:[- ]?continuous|s)?',
  end: 'end',
};
/** The sections that are bare lists of names. */
const LISTS = ['integers', 'binaries', 'semis'];
const KEYWORDS = Object.entries(SECTIONS).map(([name, words]) => `(?<${name}>${words})`);
/** A keyword opens its line. What follows tells it from a column of the same name, as in `gen <= 5`. */
const HEADING = new RegExp(String.raw`^\s*(?:${KEYWORDS.join('|')})(?!\S)(?!\s*(?:[:<>=]|free\b))`, 'i');
/** GLPK writes the objective's constant only in this comment. */
const GLPK_CONSTANT = /^\\\*\sconstant\sterm\s=\s(\S+)\s\*\\/;
/** These writers put spaces around every name, and leave the signs in it as they are. */
const SPACING_WRITER = /^\\.*(?:SCIP\sSTATISTICS|for\smodel\sbrowsing|written\sby\sHiGHS)/m;

/** Anything goes in an index: `[New-York]`, `(a-b)`, or linopy's `(2025-01-0100:00:00,(a))#7`. */
const INDEX = String.raw`\[[^\s[\]]*\]|\(\S{0,255}?\)#\d+|\([^\s()<>=]*\)`;
const INDICES = new RegExp(INDEX, 'gu');

/** `more` is what else a name may hold. One may open with a bracket, but `(x + y)` has no names `(x` and `y)`. */
function tokenPattern(more: string): RegExp {
  const name = String.raw`(?:[^\s\d.,+\-*^<>=:[\](]|\((?=[^\s()+-]*\)))(?:${INDEX}|[^\s+\-*^<>=:[\]]${more})*`;
  return new RegExp(
    String.raw`(?<label>^\s*[^\s<>=+-][^\s<>=]*:(?!\S)|\d[\w.]*\s*:)|(?<number>(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?(?![^\s<>=]))|(?<name>${name})(?<colon>\s*:)?|(?<relation>[<>]=?|=[<>=]?)|->|\]\s*/|\S`,
    'giu',
  );
}

export interface Token {
  /** A section, a group of `tokenPattern`, a sign as itself, or `nothing` after the last. */
  readonly type: string;
  readonly text: string;
  readonly line: number;
}

function typeOf({ groups = {} }: RegExpMatchArray): string | undefined {
  return groups.colon ? 'label' : Object.keys(groups).find((name) => groups[name]);
}

export function* tokensOf(text: string, builder: ProgramBuilder): Generator<Token, undefined> {
  const pattern = tokenPattern(signsInNames(text, builder));
  const headings = new Headings(text, builder);
  // PuLP opens with such a comment, and sets every factor apart. So in its files, `2nd` is a name.
  const isSpaced = text.startsWith('\\*');
  let previous = '';
  for (const { text: whole, line } of eachLine(text)) {
    const constant = GLPK_CONSTANT.exec(whole);
    if (constant) builder.constant += builder.number(constant[1]);
    const [content] = whole.split('\\', 1);
    const [glued] = (isSpaced && /(?<!\S)(?![\d.]+e[+-]?\d+(?!\S))[\d.]+\p{L}[^\s:]*(?!\S)/iu.exec(content)) || [];
    const remedy = 'If it is one name, rename it, or save the model as MPS.';
    if (glued) builder.warn('glued', `${quote(glued)} was read as a factor and a name. ${remedy}`, line);
    const heading = headings.find(content, line, previous);
    if (heading) previous = typeOf(heading) as string;
    if (heading) yield { type: previous, text: heading[0].trim(), line };
    for (const token of content.slice(heading?.[0].length).matchAll(pattern)) {
      previous = typeOf(token) ?? token[0].replace(/\s/g, '');
      yield { type: previous, text: token[0].trim(), line };
    }
  }
}

/** Tells the heading `gen` from a column `gen` that opens a line, by how the file lays out its other headings. */
class Headings {
  private current = { type: '', word: '', indent: 0 };
  private readonly seen = new Set<string>();
  private areListsIndented = false;
  private lastLine: number | undefined;

  constructor(
    private readonly text: string,
    private readonly builder: ProgramBuilder,
  ) {}

  /** `previous` is the type of the token before the line. */
  find(content: string, line: number, previous: string): RegExpExecArray | undefined {
    const [found, indent] = [HEADING.exec(content), content.search(/\S/)];
    const heading = found && { type: typeOf(found) as string, word: found[0].trim(), indent };
    if (heading && !this.isColumn(heading, line, previous, content.slice(found[0].length))) {
      this.current = heading;
      this.seen.add(heading.type);
      return found;
    }
    if (indent >= 0 && LISTS.includes(this.current.type)) this.areListsIndented = indent > this.current.indent;
    return undefined;
  }

  private isColumn({ type, word, indent }: Headings['current'], line: number, previous: string, rest: string): boolean {
    const { current } = this;
    const isKnown = this.builder.has(word);
    // A sum or a bound may go on after its heading, and an objective may be empty.
    const mayOpenSum = ['minimum', 'maximum', 'constraints', 'bounds'].includes(type);
    if ((isKnown || !mayOpenSum) && /^\s*[-+*^]/.test(rest)) return true;
    if (['minimum', 'maximum', 'label'].includes(previous) && type !== 'constraints') return true;
    if (!isKnown) return false;
    if (type === 'end') {
      this.lastLine ??= lastLineOf(this.text);
      return line < this.lastLine;
    }
    if (['+', '-', '*', '[', 'relation'].includes(previous) || indent > current.indent) return true;
    if (!LISTS.includes(current.type) || this.areListsIndented) return false;
    // PuLP and JuMP indent nothing in a list, but write each heading once, and with a capital.
    if (!LISTS.includes(type) || this.seen.has(type) || caseOf(word) !== caseOf(current.word)) return true;
    const remedy = 'Rename the column, or save the model as MPS.';
    throw new InputError(`${quote(word)} may be the column or a new section. ${remedy}`, line);
  }
}

function caseOf(word: string): string {
  return word === word.toLowerCase() ? 'lower' : word === word.toUpperCase() ? 'upper' : 'mixed';
}

function lastLineOf(whole: string): number {
  let last = 0;
  for (const { text, line } of eachLine(whole)) if (/^\s*[^\s\\]/.test(text)) last = line;
  return last;
}

/**
 * Whether `a-b` is a name, as more choices for `tokenPattern`. The format says a difference. It is a name if the writer
 * is known to space its terms, or if such a word stands among the bounds or in a list, where no difference can.
 */
function signsInNames(text: string, builder: ProgramBuilder): string {
  const isSpaced = SPACING_WRITER.test(text);
  const spaced = isSpaced ? String.raw`|[+-]|(?<=\d):(?=\d)` : '';
  if (!/(?<!\S)[+-]?[\p{L}_]\S*[+-]/u.test(text)) return spaced;
  const alone = new Set<string>();
  const joined = new Map<string, { word: string; line: number }>();
  let [isDeclaring, isDeclared, isTight] = [false, isSpaced, false];
  for (const { text: whole, line } of eachLine(text)) {
    const [content] = whole.split('\\', 1);
    const heading = HEADING.exec(content);
    if (heading) isDeclaring = ['bounds', ...LISTS].includes(typeOf(heading) as string);
    const words = content.slice(heading?.[0].length).split(/\s+/);
    for (const [k, signed] of words.entries()) {
      const word = signed.replace(/^[+-]/, '');
      const bare = word.replace(INDICES, (index) => index.replace(/[-+<>=]/g, '_'));
      if (bare.endsWith(':') || /^(?:[<>=]*|[\d.]+(?:e[+-]?\d+)?)$/i.test(bare)) continue;
      if (/^\d|[<>=]/.test(bare) || (!isSpaced && bare.includes('+'))) isTight = true;
      else if (!/[+-]./.test(bare)) alone.add(bare);
      else if (isDeclaring) isDeclared = true;
      // In `x-4 y`, the 4 is a factor.
      else if (!joined.has(bare) && !/^[\p{L}_]/u.test(words[k + 1] ?? '')) joined.set(bare, { word, line });
    }
  }
  for (const [bare, { word, line }] of isTight && !isDeclared ? [] : joined) {
    const areColumns = bare.split(/[+-]/).map((part) => alone.has(part.replace(/^[\d.]+(?=\D)/, '')));
    const remedy = 'Put spaces around a sign between terms. For a name with a hyphen, save the model as MPS.';
    if (!isDeclared && !areColumns.includes(true))
      throw new InputError(`${quote(word)} may be one name or a difference. ${remedy}`, line);
    if (areColumns.includes(false) !== isDeclared)
      builder.warn('hyphen', `${quote(word)} is read as ${isDeclared ? 'one name' : 'a difference'}. ${remedy}`, line);
  }
  return spaced || (isDeclared ? '|-' : '');
}
