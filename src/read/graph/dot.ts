// Graphviz's DOT: `graph { Ann -- Bo [weight=5] }`.
import { InputError } from '../../errors.ts';
import { LIMITS, pastLimit } from '../../limits.ts';
import { checkEdgeCount, Network } from './network.ts';
import { Tokens } from './tokens.ts';

const TOKEN =
  /[\s;,]+|(?:#|\/\/)[^\n]*|\/\*.*?\*\/|("(?:|.*?[^\\])(?:\\\\)*"|<[^<>]*(?:<[^<>]*>[^<>]*){0,999}>|-[->]|[{}[\]=:]|-?[\w.\x80-\uffff]+(?:(?<=\de)[-+]\d+)?)/sy;

type Attributes = ReadonlyMap<string, string>;

export function readDot(text: string): Network {
  checkEdgeCount(text, /[^-]-[->](?!-)/g);
  return new DotReader(text).read();
}

class DotReader {
  private readonly network = new Network();
  private readonly tokens: Tokens;
  /** A node may be named any number of times. */
  private readonly nodes = new Map<string, { label: string | undefined; line: number }>();

  constructor(text: string) {
    this.tokens = new Tokens(text, TOKEN, 'DOT');
  }

  read(): Network {
    const { tokens, network } = this;
    if (/^strict$/i.test(tokens.text)) tokens.take();
    if (!/^(?:di)?graph$/i.test(tokens.text)) throw tokens.unexpected('"graph"');
    tokens.take();
    this.block(new Map(), 1);
    if (tokens.text !== '') throw new InputError('text follows the graph. Keep one graph in the file.', tokens.line);
    for (const [id, { label, line }] of this.nodes) network.addNode(id, label, line);
    return network;
  }

  /** Reads `name { … }`, and returns the nodes in it. */
  private block(inherited: Attributes, depth: number): string[] {
    const { tokens } = this;
    if (depth > LIMITS.depth.most) throw pastLimit(LIMITS.depth, 'Export the graph again.', tokens.line);
    if (tokens.text !== '{') this.name();
    if (!tokens.skip('{')) throw tokens.unexpected('"{"');
    const members = new Set<string>();
    let defaults = inherited;
    while (!tokens.skip('}')) {
      if (/^(?:graph|node|edge)$/i.test(tokens.text)) {
        if (tokens.take().toLowerCase() === 'edge') defaults = this.attributes(defaults);
        else this.attributes(new Map());
      } else {
        for (const id of this.statement(defaults, depth)) if (depth > 1) members.add(id);
      }
    }
    return [...members];
  }

  /** Reads a setting, a node or a chain of edges, and returns the nodes in it. */
  private statement(defaults: Attributes, depth: number): string[] {
    const { tokens } = this;
    const { line } = tokens;
    const chain = [this.ends(defaults, depth)];
    while (tokens.skip('--') || tokens.skip('->')) chain.push(this.ends(defaults, depth));
    const values = this.attributes(chain.length > 1 ? defaults : new Map());
    for (let i = 1; i < chain.length; i++) {
      for (const u of chain[i - 1]) for (const v of chain[i]) this.network.addEdge(u, v, values, line);
    }
    const label = values.get('label') ?? values.get('name');
    const node = this.nodes.get(chain[0][0]);
    if (chain.length === 1 && node && label !== undefined && label !== '\\N') node.label = label;
    return chain.flat();
  }

  private ends(defaults: Attributes, depth: number): string[] {
    const { tokens, nodes } = this;
    if (tokens.skip('subgraph') || tokens.text === '{') return this.block(defaults, depth + 1);
    const { line } = tokens;
    const id = this.name();
    if (tokens.skip('=')) {
      this.name();
      return [];
    }
    // A port says where on the node an edge is drawn.
    while (tokens.skip(':')) this.name();
    // pydot has written a node of this name at the end of every graph.
    if (id === '\\n') return [];
    if (!nodes.has(id) && nodes.set(id, { label: undefined, line }).size > LIMITS.players.most) {
      throw pastLimit(LIMITS.players, 'Solve a smaller game.', line);
    }
    return [id];
  }

  private attributes(defaults: Attributes): Attributes {
    const { tokens } = this;
    const values = new Map(defaults);
    while (tokens.skip('[')) {
      while (!tokens.skip(']')) values.set(this.name(), tokens.skip('=') ? this.name() : '');
    }
    return values;
  }

  private name(): string {
    const { tokens } = this;
    if (/^(?:-[->]|[{}[\]=:]|)$/.test(tokens.text)) throw tokens.unexpected('a name or a closing bracket');
    const token = tokens.take();
    return token.startsWith('"') ? token.slice(1, -1).replaceAll('\\"', '"').replaceAll('\\\n', '') : token;
  }
}
