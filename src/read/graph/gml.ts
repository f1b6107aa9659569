// GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ source 1 target 2 value 5 ] ]`.
import { InputError } from '../../errors.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { withoutEntities } from './entities.ts';
import { checkEdgeCount, Network } from './network.ts';
import { secondGraph } from './openings.ts';
import { Tokens } from './tokens.ts';

const TOKEN = /\s+|#[^\n]*|("[^"]*"|[[\]]|[^\s"[\]]+)/y;

export function readGml(text: string): Network {
  checkEdgeCount(text, /\bedge\s*\[/g);
  const network = new Network();
  const tokens = new Tokens(text, TOKEN, 'GML');
  let graphs = 0;
  while (tokens.text !== '') {
    const { line } = tokens;
    const key = takeKey(tokens);
    if ((key === 'node' || key === 'edge') && tokens.text === '[') {
      throw new InputError(`this ${key} stands outside "graph [ … ]". Move it inside.`, line);
    }
    if (key !== 'graph' || !tokens.skip('[')) {
      takeValue(tokens, 0);
      continue;
    }
    if (++graphs > 1) throw secondGraph(line);
    readGraph(tokens, network);
  }
  return network;
}

function readGraph(tokens: Tokens, network: Network): void {
  while (!tokens.skip(']')) {
    const { line } = tokens;
    const key = takeKey(tokens);
    if (key === 'graph' && tokens.text === '[') throw secondGraph(line);
    if ((key !== 'node' && key !== 'edge') || !tokens.skip('[')) {
      takeValue(tokens, 1);
      continue;
    }
    const entries = takeList(tokens, 2);
    const values = new Map(entries);
    if (key === 'node') {
      network.addNode(values.get('id'), values.get('label') ?? values.get('name'), line);
    } else {
      const attributes = entries.filter(([name]) => name !== 'source' && name !== 'target');
      network.addEdge(values.get('source'), values.get('target'), attributes, line);
    }
  }
}

/** The plain values of a list whose bracket is open. Lists within it, such as `graphics`, are skipped. */
function takeList(tokens: Tokens, depth: number): [string, string][] {
  if (depth > LIMITS.depth.most) throw pastLimit(LIMITS.depth, 'Export the graph again.', tokens.line);
  const entries: [string, string][] = [];
  while (!tokens.skip(']')) {
    const key = takeKey(tokens);
    const value = takeValue(tokens, depth);
    if (value !== undefined && entries.push([key, value]) > LIMITS.columns.most) {
      throw pastLimit(LIMITS.columns, 'Export fewer attributes.', tokens.line);
    }
  }
  return entries;
}

function takeKey(tokens: Tokens): string {
  if (!/^[\p{L}_]/u.test(tokens.text)) throw tokens.unexpected('a key or a closing bracket');
  return tokens.take();
}

/** Undefined for a list. */
function takeValue(tokens: Tokens, depth: number): string | undefined {
  if (tokens.text === '' || tokens.text === ']') throw tokens.unexpected('a value');
  const token = tokens.take();
  if (token !== '[') return token.startsWith('"') ? withoutEntities(token.slice(1, -1)) : token;
  takeList(tokens, depth + 1);
  return undefined;
}
