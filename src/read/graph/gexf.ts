// GEXF, Gephi's own format.

import { InputError } from '../../errors.ts';
import { option } from '../../mention.ts';
import { checkMatchCount } from '../counts.ts';
import { visitXml } from '../xml.ts';
import { Network } from './network.ts';
import { secondGraph } from './openings.ts';

export function readGexf(xml: string): Network {
  checkMatchCount(xml, /<edge\s/g);
  const network = new Network();
  const { defaults } = network.attributes;
  defaults.set('weight', '1');
  /** By the id of an edges' attribute: its title. */
  const titles = new Map<string | undefined, string>();
  let values: [string, string][] = [];
  let graphs = 0;

  visitXml(xml, {
    open({ name, attributes, line, parent }) {
      if (!parent && name !== 'gexf')
        throw new InputError(`this XML is no GEXF. Give another ${option('format')}.`, line);
      if (name === 'graph' && ++graphs > 1) throw secondGraph(line);
      if (name === 'node') {
        network.addNode(attributes.id, attributes.label, line);
      } else if (name === 'attribute' && parent?.attributes.class === 'edge') {
        titles.set(attributes.id, attributes.title ?? attributes.id ?? '');
      } else if (name === 'attvalue' && parent?.parent?.name === 'edge') {
        const id = attributes.for ?? attributes.id;
        values.push([titles.get(id) ?? id ?? '', attributes.value ?? '']);
      } else if (name === 'edge' || parent?.parent?.name === 'edge') {
        network.hasTimes ||= (attributes.start ?? attributes.end ?? attributes.timestamp) !== undefined;
      }
    },
    close({ name, attributes, line, parent }, text) {
      if (name === 'default' && parent?.parent?.attributes.class === 'edge') {
        defaults.set(titles.get(parent.attributes.id) ?? '', text);
      } else if (name === 'edge') {
        if (attributes.weight !== undefined) values.push(['weight', attributes.weight]);
        network.addEdge(attributes.source, attributes.target, values, line);
        values = [];
      }
    },
  });
  return network;
}
