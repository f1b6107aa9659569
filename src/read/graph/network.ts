// What the formats share that list nodes and edges with attributes: GraphML, GEXF, GML, Pajek, DOT and JSON.
import { InputError } from '../../errors.ts';
import type { PairList } from '../../games/matching/pair-list.ts';
import { LIMITS } from '../../limits.ts';
import { counted, quote } from '../../text.ts';
import { checkLimit } from '../counts.ts';
import { ONE } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { playerName } from '../rows.ts';
import { EdgeAttributes } from './attributes.ts';

/** The attributes of a node or an edge, in the order of the file. */
export type Values = [name: string, text: string][];

/** The last one of this name. */
export function valueIn(values: Values, wanted: string): string | undefined {
  return values.findLast(([name]) => name === wanted)?.[1];
}

/** Nodes and edges may come in any order. A node is known by its number among the ids that were met. */
export class Network {
  readonly attributes = new EdgeAttributes();
  /** Whether the file says when its edges exist. */
  hasTimes = false;
  private readonly numbers = new Map<string, number>();
  private readonly ids: string[] = [];
  /** By id: the line of its node, or 0 while only edges name it. */
  private readonly nodeLines: number[] = [];
  /** The nodes in the order of the file, and their labels. */
  private readonly nodes: number[] = [];
  private readonly labels: (string | undefined)[] = [];
  private readonly ends: number[] = [];
  private readonly edgeLines: number[] = [];

  /** In JSON, the ends of links may be positions in the list of nodes, and there need be no such list. */
  constructor(private readonly isJson = false) {}

  addNode(id: string | undefined, label: string | undefined, line: number): void {
    if (!id) throw new InputError('a node has no id. Give it one.', line);
    const number = this.numberOf(id, line);
    const earlier = this.nodeLines[number];
    if (earlier > 0) throw new InputError(`the id ${quote(id)} is taken by line ${earlier}. Rename one node.`, line);
    checkLimit(this.nodes.push(number), LIMITS.players, line);
    this.nodeLines[number] = line;
    this.labels.push(label);
  }

  /** Returns the edge's number. */
  addEdge(source: string | undefined, target: string | undefined, values: Values, line: number): number {
    if (!source || !target) throw new InputError(`an edge has no ${source ? 'target' : 'source'}. Give it one.`, line);
    const edge = this.edgeLines.push(line) - 1;
    checkLimit(edge + 1, LIMITS.pairs, line);
    this.ends.push(this.numberOf(source, line), this.numberOf(target, line));
    for (const [name, value] of values) this.attributes.set(edge, name, value, line);
    return edge;
  }

  /** For formats that keep the ends among the attributes, under these two keys. */
  addLink(keys: readonly string[], values: Values, line: number): void {
    const [source, target] = keys.map((key) => values.find(([name]) => name === key)?.[1]);
    const others = values.filter(([name]) => !keys.includes(name));
    this.addEdge(source, target, others, line);
  }

  /** Returns where the gains stand, in words. */
  addTo(list: PairList, options: ReadOptions): string {
    const { ends, edgeLines } = this;
    if (this.ids.length === 0) throw new InputError('the graph is empty. Export it again, with its nodes and edges.');
    const players = this.addPlayers(list);
    if (this.hasTimes) list.warnings.push('the times of the edges are not used: all edges count at once.');
    const name = this.attributes.weightName(options, list.warnings);
    const weightOf = name === undefined ? () => ONE : this.attributes.weights(name, edgeLines, options, list.warnings);
    edgeLines.forEach((line, edge) => {
      list.add(players[ends[2 * edge]], players[ends[2 * edge + 1]], weightOf(edge), line);
    });
    return name === undefined ? 'each pair worth 1' : `gains in ${quote(name)}`;
  }

  private numberOf(id: string, line: number): number {
    let number = this.numbers.get(id);
    if (number === undefined) {
      number = this.ids.push(id) - 1;
      // Ends that are positions are met beside the ids.
      checkLimit(this.ids.length / (this.isJson ? 2 : 1), LIMITS.players, line);
      this.numbers.set(id, number);
      this.nodeLines.push(0);
    }
    return number;
  }

  /** Returns, by id, the player that an edge's end stands for. */
  private addPlayers(list: PairList): Int32Array {
    const { ids, nodes, nodeLines, ends } = this;
    const players = new Int32Array(ids.length);
    this.names(list.warnings).forEach((name, i) => {
      const line = nodeLines[nodes[i]];
      if (name === '') throw new InputError('a node has a blank name. Give it one.', line);
      players[nodes[i]] = list.newPlayer(name, line);
    });

    const stray = ends.findIndex((id) => nodeLines[id] === 0);
    if (stray < 0) return players;
    if (this.isJson && nodes.length === 0) {
      return players.map((_, id) => list.player(playerName(ids[id].trim()) || ids[id]));
    }
    const isPosition = (id: number): boolean => /^\d+$/.test(ids[id]) && Number(ids[id]) < nodes.length;
    if (this.isJson && ends.every(isPosition)) {
      if (ends.some((id) => nodeLines[id] > 0 && nodes[Number(ids[id])] !== id)) {
        list.warnings.push(`${quote(ids[ends[stray]])} is no node's id, so all ends were read as positions from 0.`);
      }
      return players.map((_, id) => Number(ids[id]));
    }
    const misfit = this.isJson ? ends.findIndex((id) => nodeLines[id] === 0 && !isPosition(id)) : -1;
    const end = Math.max(misfit, stray);
    const message = `an edge ends at ${quote(ids[ends[end]])}, which is the id of no node. Add the node, or correct it.`;
    throw new InputError(message, this.edgeLines[end >> 1]);
  }

  /** The labels if all are there and distinct, or else the ids. */
  private names(warnings: string[]): string[] {
    const labels = this.labels.map((label) => playerName((label ?? '').replace(/[\t\r\n]/g, ' ').trim()));
    const usable = new Set(labels.filter(Boolean)).size;
    if (usable === labels.length) return labels;
    if (usable > 0) {
      const lacking = counted(labels.length - usable, 'label');
      warnings.push(`the players go by their ids, as ${lacking} would be blank or repeated.`);
    }
    return this.nodes.map((id) => playerName(this.ids[id].trim()));
  }
}
