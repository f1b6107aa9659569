// GraphML, as NetworkX, igraph, Gephi, Cytoscape and yEd write it.

import { InputError } from '../../errors.ts';
import { option } from '../../mention.ts';
import { checkMatchCount } from '../counts.ts';
import { type Element, visitXml } from '../xml.ts';
import { Network, type Values, valueIn } from './network.ts';
import { secondGraph } from './openings.ts';

/** igraph and Cytoscape call the label `name`. */
const LABELS = ['label', 'Label', 'name', 'Name'];
/** yEd keeps what is written on a node or an edge among its graphics. */
const DRAWN_LABELS = ['NodeLabel', 'EdgeLabel'];

export function readGraphml(xml: string): Network {
  checkMatchCount(xml, /<edge\s/g);
  const network = new Network();
  /** By the id of a key: the name of its attribute. Some programs give a node's key and an edge's the same id. */
  const keys = { node: new Map<string | undefined, string>(), edge: new Map<string | undefined, string>() };
  /** The nodes and the edge that are open, with their attributes. A node may hold a whole graph. */
  const open: Values[] = [];
  let graphs = 0;
  const isItem = ({ name, parent }: Element): boolean =>
    (name === 'node' || name === 'edge') && parent?.name === 'graph';

  visitXml(xml, {
    open(element) {
      const { name, attributes, line, parent } = element;
      if (!parent && name !== 'graphml')
        throw new InputError(`this XML is no GraphML. Give another ${option('format')}.`, line);
      if (name === 'key') {
        for (const [item, names] of Object.entries(keys)) {
          if (attributes.for === item || !names.has(attributes.id)) names.set(attributes.id, nameOf(element));
        }
      }
      if (name === 'locator' && parent?.name === 'graph') {
        throw new InputError('this graph is kept in another file. Put its nodes and edges here.', line);
      }
      if (name === 'hyperedge') throw new InputError('a hyperedge is no pair. Replace it by edges.', line);
      if (name === 'graph' && parent?.name === 'graphml' && ++graphs > 1) throw secondGraph(line);
      if (isItem(element)) open.push([]);
    },
    close(element, text) {
      const { name, attributes, line, parent } = element;
      const values = open.at(-1);
      if (name === 'default' && parent?.name === 'key' && /^(?:edge|all)$/.test(parent.attributes.for ?? 'all')) {
        network.attributes.defaults.set(nameOf(parent), text);
      } else if (name === 'data' && parent && isItem(parent) && text.trim() !== '') {
        const key = (parent.name === 'node' ? keys.node : keys.edge).get(attributes.key) ?? attributes.key ?? '';
        values?.push([key, text]);
      } else if (DRAWN_LABELS.includes(name) && text.trim() !== '' && values && !valueIn(values, 'label')) {
        values.push(['label', text]);
      } else if (values && isItem(element)) {
        open.pop();
        // Some programs write the weight as in GEXF.
        if (attributes.weight !== undefined && !valueIn(values, 'weight')) values.push(['weight', attributes.weight]);
        if (name === 'edge') network.addEdge(attributes.source, attributes.target, values, line);
        else network.addNode(attributes.id, LABELS.map((key) => valueIn(values, key)).find(Boolean), line);
      }
    },
  });
  return network;
}

function nameOf({ attributes }: Element): string {
  return attributes['attr.name'] ?? attributes.id ?? '';
}
