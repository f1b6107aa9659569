// Pajek's .net: `*Vertices N` with a label on each line, then `*Edges` or `*Arcs` with two numbers and a weight, lists
// of neighbours, or a `*Matrix`.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { quote } from '../../text.ts';
import { checkedLinesOf } from '../counts.ts';
import { isComment } from '../lines.ts';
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
  const network = new Network();
  const labels = new Map<string, string | undefined>();
  /** With two sides, `firstSide` counts the vertices whose rows a matrix has. Otherwise it is 0. */
  let vertices = { size: 0, firstSide: 0, line: 0 };
  /** `values` counts those of a matrix that have been read. */
  let section = { name: '', line: 0, values: 0 };
  let hasEdges = false;
  const closeSection = (): void => {
    const promised = (vertices.firstSide || vertices.size) * (vertices.size - vertices.firstSide);
    if (section.name === 'matrix') checkCount(section.values, promised, 'value', section.line);
  };
  const openSection = ([heading, count = '', side = '']: readonly string[], line: number): void => {
    const name = heading.slice(1).toLowerCase();
    if (name === 'vertices' && NODE_DATA.test(section.name)) return;
    closeSection();
    section = { name, line, values: 0 };
    hasEdges ||= EDGES.test(name);
    if (name === 'vertices') {
      if (vertices.line > 0) throw secondGraph(line);
      const size = readCount(count, LIMITS.players, line);
      vertices = { size, firstSide: /^\d+$/.test(side) && Number(side) < size ? Number(side) : 0, line };
    } else if (name !== 'network' && !EDGES.test(name) && !NODE_DATA.test(name)) {
      throw new InputError(`the section ${quote(heading)} cannot be read. Save one network, with *Edges.`, line);
    }
  };

  checkedLinesOf(text).each(({ text: content, line }) => {
    if (isComment(content)) return;
    const [fields, { name }, { size, firstSide }] = [words(content), section, vertices];
    const id = (field = ''): string => String(readPlayer(field, size, line) + 1);
    if (fields[0].startsWith('*')) {
      openSection(fields, line);
    } else if (name === 'vertices') {
      const label = QUOTED_LABEL.exec(content)?.[1].replace(/\\(["\\])/g, '$1') ?? fields[1];
      labels.set(id(fields[0]), label && withoutEntities(label));
    } else if (name === 'edges' || name === 'arcs') {
      // `2:` is the number of the edge's relation.
      if (fields[0].endsWith(':')) fields.shift();
      const [u, v, weight] = fields;
      const hasWeight = fields.length > 2 && !(NO_WEIGHT.test(weight) && (fields.length > 3 || weight[0] === '['));
      network.addEdge(id(u), id(v), hasWeight ? [['weight', weight]] : [], line);
      network.hasTimes ||= content.trimEnd().endsWith(']');
    } else if (name === 'matrix') {
      for (const value of fields) {
        const [place, width] = [section.values++, size - firstSide];
        const [row, column] = [Math.floor(place / width), firstSide + (place % width)];
        if (!/^[0.]+$/.test(value)) network.addEdge(String(row + 1), String(column + 1), [['weight', value]], line);
      }
    } else if (name.endsWith('list')) {
      for (const other of fields.slice(1)) network.addEdge(id(fields[0]), id(other), [], line);
    } else if (!NODE_DATA.test(name)) {
      throw new InputError(`${quote(content)} stands before *Vertices. Start the file with "*Vertices PLAYERS".`, line);
    }
  });
  closeSection();
  if (!hasEdges) throw new InputError('there is no section *Edges or *Arcs. Is the file cut off?');
  network.attributes.defaults.set('weight', '1');
  for (let id = 1; id <= vertices.size; id++) network.addNode(`${id}`, labels.get(`${id}`), vertices.line);
  return network;
}
