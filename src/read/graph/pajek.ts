// Pajek's .net: `*Vertices N` with a label on each line, then `*Edges` or `*Arcs` with two numbers and a weight.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { quote } from '../../text.ts';
import { checkLineCount, isComment, linesOf } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import { words } from '../separator.ts';
import { Network } from './network.ts';
import { readCount, readPlayer } from './numbered.ts';

export function readPajek(text: string): Network {
  checkLineCount(text);
  const network = new Network();
  network.attributes.defaults.set('weight', '1');
  const labels = new Map<number, string>();
  let [section, size, sizeLine] = ['', 0, 0];
  let hasEdges = false;

  linesOf(text).each(({ text: content, line }) => {
    if (isComment(content)) return;
    const [first, ...rest] = words(content);
    const id = (field = ''): string => String(readPlayer(field, size, line) + 1);
    if (first.startsWith('*')) {
      section = first.slice(1).toLowerCase();
      hasEdges ||= /^(?:edges|arcs)(?:list)?$/.test(section);
      if (section === 'vertices' && sizeLine === 0)
        [size, sizeLine] = [readCount(rest[0] ?? '', LIMITS.players, line), line];
      else if (!/^(?:network|(?:edges|arcs)(?:list)?)$/.test(section)) {
        throw new InputError(`the section ${quote(first)} cannot be read. Save one network, with *Edges.`, line);
      }
    } else if (section === 'vertices') {
      labels.set(Number(id(first)), rest[0]);
    } else if (section === 'edges' || section === 'arcs') {
      // What follows the weight, or stands in its place, says how the edge is drawn.
      const hasWeight = rest.length > 1 && (looksNumeric(rest[1]) || rest.length === 2);
      network.addEdge(id(first), id(rest[0]), hasWeight ? [['weight', rest[1]]] : [], line);
    } else if (section.endsWith('list')) {
      for (const other of rest) network.addEdge(id(first), id(other), [], line);
    } else {
      throw new InputError(`${quote(content)} stands before *Vertices. Start the file with "*Vertices PLAYERS".`, line);
    }
  });
  if (!hasEdges) throw new InputError('there is no section *Edges or *Arcs. Is the file cut off?');
  for (let number = 1; number <= size; number++) network.addNode(String(number), labels.get(number), sizeLine);
  return network;
}
