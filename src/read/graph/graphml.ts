// GraphML, as NetworkX, igraph, Gephi, Cytoscape and yEd write it.
import { InputError } from '../../errors.ts';
import { type Element, visitXml } from '../xml.ts';
import { checkEdgeCount, Network } from './network.ts';

/** yEd keeps what is written on a node or an edge among its graphics. */
const DRAWN_LABELS = ['NodeLabel', 'EdgeLabel'];

export function readGraphml(xml: string): Network {
  checkEdgeCount(xml, /<edge\s/g);
  const network = new Network();
  /** By the id of a key: the name of its attribute. */
  const keys = new Map<string | undefined, string>();
  /** The nodes and the edge that are open, with their attributes. A node may hold a whole graph. */
  const open: Map<string, string>[] = [];
  let graphs = 0;
  const isItem = ({ name, parent }: Element): boolean =>
    (name === 'node' || name === 'edge') && parent?.name === 'graph';

  visitXml(xml, {
    open(element) {
      const { name, attributes, line, parent } = element;
      if (!parent && name !== 'graphml') throw new InputError('this XML is no GraphML. Give another --format.', line);
      if (name === 'key') keys.set(attributes.id, attributes['attr.name'] ?? attributes.id ?? '');
      if (name === 'hyperedge') throw new InputError('a hyperedge is no pair. Replace it by edges.', line);
      if (name === 'graph' && parent?.name === 'graphml' && ++graphs > 1) {
        throw new InputError('a second graph starts here. Keep one graph in the file.', line);
      }
      if (isItem(element)) open.push(new Map());
    },
    close(element, text) {
      const { name, attributes, line, parent } = element;
      const values = open.at(-1);
      if (name === 'default' && parent?.name === 'key' && /^(?:edge|all)$/.test(parent.attributes.for ?? 'all')) {
        network.attributes.defaults.set(keys.get(parent.attributes.id) as string, text);
      } else if (name === 'data' && parent && isItem(parent) && text.trim() !== '') {
        values?.set(keys.get(attributes.key) ?? attributes.key ?? '', text);
      } else if (DRAWN_LABELS.includes(name) && text.trim() !== '' && !values?.has('label')) {
        values?.set('label', text);
      } else if (values && isItem(element)) {
        open.pop();
        if (name === 'node') network.addNode(attributes.id, labelIn(values), line);
        else network.addEdge(attributes.source, attributes.target, withWeight(values, attributes.weight), line);
      }
    },
  });
  return network;
}

/** igraph and Cytoscape call the label `name`. */
function labelIn(values: ReadonlyMap<string, string>): string | undefined {
  return values.get('label') ?? values.get('Label') ?? values.get('name') ?? values.get('Name');
}

/** Some programs write the weight as in GEXF. */
function withWeight(values: Map<string, string>, weight: string | undefined): Map<string, string> {
  return weight === undefined || values.has('weight') ? values : values.set('weight', weight);
}
