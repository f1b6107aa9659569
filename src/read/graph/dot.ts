// Graphviz's DOT: `graph { Ann -- Bo [weight=5] }`. The parsers on npm build a tree of the whole file, at twice the
// time or more, and leave what it means (defaults, subgraphs, strict graphs) to their caller.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { checkLimit, checkMatchCount } from '../counts.ts';
import { withoutEntities } from './entities.ts';
import { Network, type Values, valueIn } from './network.ts';
import { secondGraph } from './openings.ts';
import { Tokens } from './tokens.ts';

const BLANK = /[\s;]+|(?:#|\/\/)[^\n]*|\/\*.*?\*\//;
const QUOTED = /"(?:|.*?[^\\])(?:\\\\)*"/;
const HTML = /<[^<>]*(?:<[^<>]*>[^<>]*){0,9999}>/;
const MARK = /-[->]|[{}[\]=:,+]/;
/** The hyphen in `Jean-Luc` starts no second name. igraph writes exponents without quotes. */
const WORD = /(?:(?<![\w.\x80-\uffff])-)?[\w.\x80-\uffff]+(?:(?<=[\d.][eE])[-+]\d+)?/;
const ANY = [QUOTED, HTML, MARK, WORD].map((part) => part.source).join('|');
/** Spaces go with the token after them, which halves the number of matches. */
const TOKEN = new RegExp(` *(?:${BLANK.source}|(${ANY}))`, 'sy');

const NO_NAME = new Set(['', '--', '->', ...'{}[]=:,+']);
const GRAPH = /^(?:di)?graph$/i;
const STRICT = /^strict$/i;
const SUBGRAPH = /^(?:subgraph|\{)$/i;
const DEFAULTS = /^(?:graph|node|edge)$/i;
const KEYWORD = /^(?:subgraph|graph|node|edge)$/i;
const TAG = /<(br)?[^<>]*>/gi;

interface Node {
  readonly id: string;
  readonly number: number;
  readonly line: number;
  label: string | undefined;
}

/** The graph or a subgraph. One with a name can be opened again within the same parent, and keeps what it had. */
interface Scope {
  readonly parent: Scope | undefined;
  readonly members: Set<Node>;
  readonly edgeDefaults: Map<string, string>;
  readonly named: Map<string, Scope>;
}

export function readDot(text: string): Network {
  checkMatchCount(text, /[^-]-[->](?!-)/g);
  return new DotReader(text, TOKEN, 'DOT').read();
}

function newScope(parent?: Scope): Scope {
  return { parent, members: new Set(), edgeDefaults: new Map(), named: new Map() };
}

/** A label as it is drawn: `\N` is the node's id, and `\n`, `\l` and `\r` end a line. */
function drawn(label: string, id: string): string {
  const unescaped = label.replace(/\\([Nnlr\\])/g, (_, sign) => (sign === 'N' ? id : sign === '\\' ? sign : ' '));
  return withoutEntities(unescaped);
}

class DotReader extends Tokens {
  private readonly network = new Network();
  /** A node may be named any number of times. */
  private readonly nodes = new Map<string, Node>();
  /** The edges that can be named again: by their ends in a strict graph, or else by their ends and their `key`. */
  private readonly edges = new Map<number | string, number>();
  private listed = 0;
  private isStrict = false;
  private isDirected = false;

  read(): Network {
    const { network } = this;
    network.attributes.canChange = true;
    this.isStrict = STRICT.test(this.text);
    if (this.isStrict) this.take();
    if (!GRAPH.test(this.text)) throw this.unexpected('"graph"');
    this.isDirected = this.take().toLowerCase() === 'digraph';
    if (this.text !== '{') this.name();
    this.block(newScope(), [], 1);
    if (GRAPH.test(this.text) || STRICT.test(this.text)) throw secondGraph(this.line);
    if (this.text !== '') throw new InputError('text follows the graph. Move it inside the braces.', this.line);

    const nodes = [...this.nodes.values()];
    const showsIds = nodes.every(({ label }) => label === undefined) && nodes.some(({ id }) => id.includes('&'));
    for (const { id, label, line } of nodes) network.addNode(id, showsIds ? withoutEntities(id) : label, line);
    return network;
  }

  /** Reads `{ … }`. `inherited` has the defaults of edges around it. */
  private block(scope: Scope, inherited: Values, depth: number): void {
    checkLimit(depth, LIMITS.depth, this.line);
    if (!this.skip('{')) throw this.unexpected('"{"');
    const inForce = (): Values => {
      const all = [...new Map([...inherited, ...scope.edgeDefaults])];
      checkLimit(all.length, LIMITS.columns, this.line);
      return all;
    };
    let defaults = scope.edgeDefaults.size > 0 ? inForce() : inherited;
    while (!this.skip('}')) {
      if (!DEFAULTS.test(this.text)) {
        this.statement(scope, defaults, depth);
      } else if (this.take().toLowerCase() === 'edge') {
        for (const [name, value] of this.attributes()) scope.edgeDefaults.set(name, value);
        defaults = inForce();
      } else {
        this.attributes();
      }
      this.skip(',');
    }
  }

  /** Reads a setting, some nodes, a subgraph, or a chain of edges between such. */
  private statement(scope: Scope, defaults: Values, depth: number): void {
    const { line } = this;
    const chain = [this.ends(scope, defaults, depth, true)];
    while (this.skip('--') || this.skip('->')) chain.push(this.ends(scope, defaults, depth));
    if (this.text === '=') {
      throw new InputError('"=" follows a node. Write the weight like Ann -- Bo [weight=5].', this.line);
    }
    const values = this.attributes();
    if (chain.length === 1 && Array.isArray(chain[0])) {
      const label = valueIn(values, 'label') ?? valueIn(values, 'name');
      if (label !== undefined && label !== '\\N') for (const node of chain[0]) node.label = drawn(label, node.id);
    }

    const sizeOf = (ends: Node[] | Set<Node>): number => (Array.isArray(ends) ? ends.length : ends.size);
    for (let i = 1; i < chain.length; i++) {
      const pairs = sizeOf(chain[i - 1]) * sizeOf(chain[i]);
      if (pairs === 0) continue;
      this.listed += pairs;
      checkLimit(this.listed, LIMITS.pairs, line);
      for (const u of chain[i - 1]) {
        for (const v of chain[i]) {
          const edge = this.edge(u, v, valueIn(values, 'key'), defaults, line);
          for (const [name, value] of values) this.network.attributes.set(edge, name, value, line);
        }
      }
    }
  }

  /** The number of this edge, which gets the defaults if it is new. */
  private edge(u: Node, v: Node, key: string | undefined, defaults: Values, line: number): number {
    if (!this.isStrict && key === undefined) return this.network.addEdge(u.id, v.id, defaults, line);
    const [tail, head] = this.isDirected || u.number < v.number ? [u, v] : [v, u];
    const ends = tail.number * LIMITS.players.most + head.number;
    const identity = this.isStrict ? ends : `${ends} ${key}`;
    const edge = this.edges.get(identity) ?? this.network.addEdge(u.id, v.id, defaults, line);
    this.edges.set(identity, edge);
    return edge;
  }

  /** Reads a subgraph and returns its members, or a list of nodes between commas. A setting has no nodes. */
  private ends(scope: Scope, defaults: Values, depth: number, maySet = false): Node[] | Set<Node> {
    if (SUBGRAPH.test(this.text)) return this.subgraph(scope, defaults, depth).members;
    const nodes: Node[] = [];
    do {
      const { line } = this;
      const id = this.name();
      if (maySet && this.skip('=')) {
        this.name();
        break;
      }
      // A port says where on the node an edge is drawn.
      while (this.skip(':')) this.name();
      // pydot has written a node of this name at the end of every graph.
      if (id !== '\\n') nodes.push(this.node(id, scope, line));
    } while (this.skip(',') && !NO_NAME.has(this.text) && !KEYWORD.test(this.text));
    return nodes;
  }

  private subgraph(parent: Scope, defaults: Values, depth: number): Scope {
    if (this.text !== '{') this.take();
    const name = this.text === '{' ? undefined : this.name();
    const known = name === undefined ? undefined : parent.named.get(name);
    const scope = known ?? newScope(parent);
    if (name !== undefined) parent.named.set(name, scope);
    // Older versions of Graphviz name a subgraph again without braces.
    if (!known || this.text === '{') this.block(scope, defaults, depth + 1);
    return scope;
  }

  private node(id: string, scope: Scope, line: number): Node {
    const node = this.nodes.get(id) ?? { id, number: this.nodes.size, line, label: undefined };
    if (node.number === this.nodes.size) checkLimit(this.nodes.set(id, node).size, LIMITS.players, line);
    for (let holder = scope; holder.parent && !holder.members.has(node); holder = holder.parent)
      holder.members.add(node);
    return node;
  }

  private attributes(): Values {
    const values: Values = [];
    while (this.skip('[')) {
      while (!this.skip(']')) {
        if (this.skip(',')) continue;
        const { line } = this;
        const name = this.name();
        if (this.skip('=')) {
          const isHtml = this.text.startsWith('<');
          const value = this.name();
          values.push([name, isHtml ? value.replace(TAG, (_, isBreak) => (isBreak ? ' ' : '')) : value]);
        } else if (/^\d/.test(name)) {
          throw new InputError('a number stands where an attribute is due. Write weights like weight=1234.5.', line);
        }
        checkLimit(values.length, LIMITS.columns, line);
      }
    }
    return values;
  }

  /** `Ann`, `"Ann"`, `"A" + "nn"` and `<Ann>` are one name. */
  private name(): string {
    let name = '';
    do {
      if (NO_NAME.has(this.text)) throw this.unexpected('a name or a closing bracket');
      const token = this.take();
      if (token[0] === '"') name += token.slice(1, -1).replaceAll('\\"', '"').replaceAll('\\\n', '');
      else if (token[0] === '<') name += token.slice(1, -1);
      else return name + token;
    } while (this.skip('+'));
    return name;
  }
}
