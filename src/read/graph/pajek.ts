// Pajek's .net: `*Vertices N` with a label on each line, then `*Edges` or `*Arcs` with two numbers and a weight, lists
// of neighbours, or a `*Matrix`.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { quote } from '../../text.ts';
import { checkLineCount, isComment, linesOf } from '../lines.ts';
import { words } from '../rows.ts';
import { withoutEntities } from './entities.ts';
import { Network } from './network.ts';
import { checkCount, readCount, readPlayer } from './numbered.ts';
import { secondGraph } from './openings.ts';

const EDGES = /^(?:(?:edges|arcs)(?:list)?|matrix)$/;
/** What a project file keeps beside its network. Each has a `*Vertices` of its own. */
const NODE_DATA = /^(?:partition|vector|permutation|cluster|hierarchy)$/;
/** igraph escapes the quotes within a label, and NetworkX leaves them as they are. */
const QUOTED_LABEL = /^\s*\d+\s+"((?:\\.|[^"\\]|"(?=\S)[^"]*"){0,9999})"(?!\S)/;
/** What may stand in the weight's place: how the edge is drawn (`c Blue`), or when it exists (`[1-3]`). */
const NO_WEIGHT = /^(?:(?!nan?$|inf$)[a-z]\w*$|\[)/i;

export function readPajek(text: string): Network {
  checkLineCount(text);
  const reader = new PajekReader();
  linesOf(text).each(({ text: content, line }) => {
    if (!isComment(content)) reader.readLine(content, line);
  });
  return reader.finish();
}

class PajekReader {
  private readonly network = new Network();
  private readonly labels = new Map<string, string | undefined>();
  private section = '';
  private sectionLine = 0;
  private size = 0;
  private sizeLine = 0;
  /** In a network with two sides: how many vertices are on the first, whose rows a matrix has. Otherwise 0. */
  private firstSide = 0;
  /** How many values of a matrix have been read. */
  private values = 0;
  private hasEdges = false;

  readLine(content: string, line: number): void {
    const { section, network } = this;
    const fields = words(content);
    if (fields[0].startsWith('*')) {
      this.open(fields, line);
    } else if (section === 'vertices') {
      const label = QUOTED_LABEL.exec(content)?.[1].replace(/\\(["\\])/g, '$1') ?? fields[1];
      this.labels.set(this.id(fields[0], line), label && withoutEntities(label));
    } else if (section === 'edges' || section === 'arcs') {
      // `2:` is the number of the edge's relation.
      if (fields[0].endsWith(':')) fields.shift();
      const [u, v, weight] = fields;
      const hasWeight = fields.length > 2 && !(NO_WEIGHT.test(weight) && (fields.length > 3 || weight[0] === '['));
      network.addEdge(this.id(u, line), this.id(v, line), hasWeight ? [['weight', weight]] : [], line);
      network.hasTimes ||= content.trimEnd().endsWith(']');
    } else if (section === 'matrix') {
      for (const value of fields) this.addValue(value, line);
    } else if (section.endsWith('list')) {
      for (const other of fields.slice(1)) network.addEdge(this.id(fields[0], line), this.id(other, line), [], line);
    } else if (!NODE_DATA.test(section)) {
      throw new InputError(`${quote(content)} stands before *Vertices. Start the file with "*Vertices PLAYERS".`, line);
    }
  }

  finish(): Network {
    const { network } = this;
    this.closeSection();
    if (!this.hasEdges) throw new InputError('there is no section *Edges or *Arcs. Is the file cut off?');
    network.attributes.defaults.set('weight', '1');
    for (let number = 1; number <= this.size; number++) {
      network.addNode(String(number), this.labels.get(String(number)), this.sizeLine);
    }
    return network;
  }

  private open([heading, size = '', firstSide = '']: readonly string[], line: number): void {
    const section = heading.slice(1).toLowerCase();
    if (section === 'vertices' && NODE_DATA.test(this.section)) return;
    this.closeSection();
    [this.section, this.sectionLine, this.values] = [section, line, 0];
    if (section === 'vertices') {
      if (this.sizeLine > 0) throw secondGraph(line);
      [this.size, this.sizeLine] = [readCount(size, LIMITS.players, line), line];
      this.firstSide = /^\d+$/.test(firstSide) && Number(firstSide) < this.size ? Number(firstSide) : 0;
    } else if (EDGES.test(section)) {
      this.hasEdges = true;
    } else if (section !== 'network' && !NODE_DATA.test(section)) {
      throw new InputError(`the section ${quote(heading)} cannot be read. Save one network, with *Edges.`, line);
    }
  }

  private closeSection(): void {
    const { size, firstSide } = this;
    const promised = (firstSide || size) * (size - firstSide);
    if (this.section === 'matrix') checkCount(this.values, promised, 'value', this.sectionLine);
  }

  private addValue(value: string, line: number): void {
    const width = this.size - this.firstSide;
    const [row, column] = [Math.floor(this.values / width), this.firstSide + (this.values % width)];
    this.values++;
    if (!/^[0.]+$/.test(value)) this.network.addEdge(String(row + 1), String(column + 1), [['weight', value]], line);
  }

  private id(field: string | undefined, line: number): string {
    return String(readPlayer(field ?? '', this.size, line) + 1);
  }
}
