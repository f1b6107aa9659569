// GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ source 1 target 2 value 5 ] ]`.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { checkLimit, checkMatchCount } from '../counts.ts';
import { withoutEntities } from './entities.ts';
import { Network, type Values } from './network.ts';
import { secondGraph } from './openings.ts';
import { Tokens } from './tokens.ts';

const TOKEN = /\s+|#[^\n]*|("[^"]*"|[[\]]|[^\s"[\]]+)/y;

export function readGml(text: string): Network {
  checkMatchCount(text, /\bedge\s*\[/g);
  const network = new Network();
  const tokens = new Tokens(text, TOKEN, 'GML');
  let graphs = 0;
  /** The plain values of the file, or of the list whose bracket is open. Only nodes and edges keep theirs. */
  const list = (depth: number, role?: string): Values => {
    checkLimit(depth, LIMITS.depth, tokens.line);
    const values: Values = [];
    while (depth === 0 ? tokens.text !== '' : !tokens.skip(']')) {
      const { line } = tokens;
      if (!/^[\p{L}_]/u.test(tokens.text)) throw tokens.unexpected('a key or a closing bracket');
      const key = tokens.take();
      if (tokens.text === '' || tokens.text === ']') throw tokens.unexpected('a value');
      const token = tokens.take();
      if (token !== '[') {
        const value = token.startsWith('"') ? withoutEntities(token.slice(1, -1)) : token;
        if (role === 'item') checkLimit(values.push([key, value]), LIMITS.columns, tokens.line);
      } else if (key === 'graph' && (depth === 0 || role === 'graph')) {
        if (++graphs > 1) throw secondGraph(line);
        list(1, 'graph');
      } else if (depth === 0 && (key === 'node' || key === 'edge')) {
        throw new InputError(`this ${key} stands outside "graph [ … ]". Move it inside.`, line);
      } else if (role === 'graph' && key === 'node') {
        const node = new Map(list(2, 'item'));
        network.addNode(node.get('id'), node.get('label') ?? node.get('name'), line);
      } else if (role === 'graph' && key === 'edge') {
        network.addLink(['source', 'target'], list(2, 'item'), line);
      } else {
        list(depth + 1);
      }
    }
    return values;
  };
  list(0);
  return network;
}
