// The attributes of a graph file's edges, and which of them is the weight.

import { InputError } from '../../errors.ts';
import { compare, type Fraction } from '../../exact/fraction.ts';
import { parseFraction } from '../../exact/parse.ts';
import { LIMITS } from '../../limits.ts';
import { option } from '../../mention.ts';
import { counted, quote } from '../../text.ts';
import { checkLimit } from '../counts.ts';
import { firstOf, guessedGain, nameLike, whichAmounts } from '../frame/columns.ts';
import { MENTIONS_WEIGHT } from '../headings.ts';
import type { Cell } from '../lines.ts';
import { looksNumeric, numberReader } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { Sequence } from '../sequence.ts';

/** Numbers that programs keep with an edge for their own ends. */
const NO_WEIGHT =
  /^(?:(?:mark|networkx_|edge ?)?(?:id|key|index)|SUID|[rgbxyz]|(?:pen)?width|size|thickness|fontsize|arrowsize|alpha|(?:shared[ _])?(?:name|interaction)|(?:un)?directed|selected|start|end|type|kind|color|style|minlen|len)$/i;
/** Graphviz's positions, such as `lp="60.4,322.5"`, and its other settings that may look like numbers. */
const GRAPHVIZ =
  /^(?:pos|(?:head_|tail_|x)?lp|label(?:angle|distance|fontsize)|(?:font|labelfont|fill)color|same(?:head|tail)|(?:head|tail)port|constraint|decorate|layer|showboxes)$/;

export class EdgeAttributes {
  /** By name: what an edge without the attribute has, if the file says so. */
  readonly defaults = new Map<string, string>();
  /** In DOT, a later value replaces an earlier one, and a blank one is none. */
  canChange = false;
  /** By name: the edges that have it, and its text for each. */
  private readonly byName = new Map<string, { edges: number[]; texts: string[] }>();

  set(edge: number, name: string, value: string, line: number): void {
    let attribute = this.byName.get(name);
    if (!attribute) {
      attribute = { edges: [], texts: [] };
      checkLimit(this.byName.set(name, attribute).size, LIMITS.columns, line);
    }
    attribute.edges.push(edge);
    attribute.texts.push(value.trim());
  }

  /** The name of the attribute that is the weight. Undefined if every edge counts as 1. */
  weightName({ weight }: ReadOptions, warnings: string[]): string | undefined {
    const names = [...new Set([...this.byName.keys(), ...this.defaults.keys()])];
    if (weight === undefined) return this.findWeight(names, warnings);
    const found = weight === 'none' ? undefined : nameLike(names, `${weight}`);
    if (found !== undefined || weight === 'none') return found;
    const choices = firstOf([...names, 'none'].map(quote));
    throw new InputError(`no edge has ${quote(`${weight}`)}. For ${option('weight')}, choose from ${choices}.`);
  }

  /** By edge. `lines` has the line of each. */
  weights(name: string, lines: number[], options: ReadOptions, warnings: string[]): (edge: number) => Fraction {
    const texts = this.textsOf(name, lines);
    const fallback = this.defaults.get(name)?.trim() || undefined;
    const first = texts.indexOf(undefined);
    if (first >= 0 && fallback === undefined) {
      const lacking = counted(texts.filter((text) => text === undefined).length, 'edge');
      warnings.push(`${quote(name)} is missing on ${lacking}, and counts as 1 there (first: line ${lines[first]}).`);
    }
    const cellOf = (edge: number): Cell => ({ text: texts[edge] ?? fallback ?? '1', line: lines[edge] });
    const column = new Sequence<Cell>((visit) => texts.some((_, edge) => visit(cellOf(edge)) === true));
    const read = numberReader(column, { ...options, noun: 'weight', warnings });
    return (edge) => read(cellOf(edge).text, lines[edge]);
  }

  private textsOf(name: string, lines: readonly number[]): (string | undefined)[] {
    const byEdge = new Array<string | undefined>(lines.length).fill(undefined);
    const { edges = [], texts = [] } = this.byName.get(name) ?? {};
    edges.forEach((edge, i) => {
      if (!this.canChange && !isSame(byEdge[edge] ?? texts[i], texts[i])) {
        throw new InputError(`this edge has more than one ${quote(name)}. Export it with one.`, lines[edge]);
      }
      byEdge[edge] = this.canChange ? texts[i] || undefined : texts[i];
    });
    return byEdge;
  }

  private findWeight(all: readonly string[], warnings: string[]): string | undefined {
    const defaultOf = (name: string): string => this.defaults.get(name)?.trim() ?? '';
    const textsOf = (name: string): string[] => this.byName.get(name)?.texts ?? [defaultOf(name)];
    const isInUse = (name: string): boolean =>
      this.byName.has(name) ? !this.canChange || textsOf(name).some(Boolean) : isTelling(name, defaultOf(name));
    const names = all.filter(isInUse);
    const called = nameLike(names, 'weight');
    const numbers = names.filter(
      (name) => !NO_WEIGHT.test(name) && !GRAPHVIZ.test(name) && textsOf(name).some(looksNumeric),
    );
    // An attribute that is only a default comes after those that edges have.
    const onEdges = numbers.filter((name) => this.byName.has(name));
    const numeric = onEdges.length > 0 ? onEdges : numbers;
    const mentioned = numeric.filter((name) => MENTIONS_WEIGHT.test(name));
    if (called !== undefined) {
      // Gephi gives every edge the weight 1 when the real one came under another name.
      const rival = mentioned.find((name) => name !== called);
      if (rival !== undefined && (!this.byName.has(called) || textsOf(called).every((text) => Number(text) === 1))) {
        warnings.push(`every edge has the same weight. To read ${quote(rival)} instead, give ${option('weight')}.`);
      }
      return called;
    }
    // Drawing programs number their edges in the label, so it is the last resort.
    const unlabelled = numeric.filter((name) => !/label$/i.test(name));
    const plausible = mentioned.includes('value') ? ['value'] : unlabelled.length > 0 ? unlabelled : numeric;
    const [name, rival] = plausible;
    if (rival !== undefined) throw whichAmounts('weight', `attributes ${firstOf(plausible.map(quote))}`);
    if (name !== undefined && !MENTIONS_WEIGHT.test(name)) warnings.push(guessedGain(`attribute ${quote(name)}`));
    return name;
  }
}

/** Whether a default that no edge departs from says anything of the gains. Programs give 0 and 1 to all sorts. */
function isTelling(name: string, value: string): boolean {
  return value !== '' && Number(value) !== 1 && (Number(value) !== 0 || MENTIONS_WEIGHT.test(name));
}

/** `5` and `5.0` are the same. */
function isSame(first: string, second: string): boolean {
  if (first === second) return true;
  const [a, b] = [first, second].map((text) => parseFraction(text, LIMITS.digits.most));
  return a !== undefined && b !== undefined && compare(a, b) === 0;
}
