// PrefLib's weighted matching data, the format of its kidney pools: `# KEY: value` lines, then arcs `from,to,weight`.
import { InputError } from '../../errors.ts';
import { add, type Fraction } from '../../exact/fraction.ts';
import type { PairList } from '../../games/matching/pair-list.ts';
import { LIMITS } from '../../limits.ts';
import { quote } from '../../text.ts';
import type { Cell } from '../lines.ts';
import { weightReader } from '../numbers.ts';
import { cellsOf, playerName } from '../rows.ts';
import type { Sequence } from '../sequence.ts';
import { checkCount, readCount, readPlayer } from './numbered.ts';

const NAME_KEY = 'ALTERNATIVE NAME ';

interface Arcs {
  /** The number of the arc from u to v, under the key u·players + v. */
  readonly numbers: Map<number, number>;
  /** By arc: its weight, and the line on which it was listed last. */
  readonly weights: Fraction[];
  readonly places: number[];
  listed: number;
}

export function isWmd(lines: Sequence<Cell>): boolean {
  return lines.take(20).some(({ text }) => /^#\s*DATA TYPE:\s*wmd\s*$/i.test(text));
}

/** Two players can swap when the arcs in both directions have a positive weight, and the swap is worth their sum. */
export function readWmd(lines: Sequence<Cell>, list: PairList): void {
  const header = readHeader(lines);
  const players = addPlayers(header, list);

  const arcs = readArcs(lines, players, list);
  const promised = header.get('NUMBER EDGES');
  if (promised) checkCount(arcs.listed, readCount(promised.text, LIMITS.pairs, promised.line), 'arc', promised.line);

  const { numbers, weights, places } = arcs;
  numbers.forEach((arc, key) => {
    const u = Math.floor(key / players);
    const v = key - u * players;
    const back = u <= v && weights[arc].numerator > 0n ? numbers.get(v * players + u) : undefined;
    if (back !== undefined && weights[back].numerator > 0n)
      list.add(u, v, add(weights[arc], weights[back]), places[arc]);
  });
  list.warnings.push('only swaps between two pairs count: chains from altruists and longer cycles are not used.');
}

function readArcs(lines: Sequence<Cell>, players: number, list: PairList): Arcs {
  const arcs: Arcs = { numbers: new Map(), weights: [], places: [], listed: 0 };
  const { numbers, weights, places } = arcs;
  const read = weightReader();
  lines.each(({ text, line }) => {
    const fields = cellsOf(text, ',');
    if (fields[0].startsWith('#')) return;
    if (fields.length !== 3) throw new InputError(`${quote(text)} is no arc. Write it like 1,2,1.0.`, line);
    const u = readPlayer(fields[0], players, line);
    const v = readPlayer(fields[1], players, line);
    const weight = read(fields[2], line);
    const old = numbers.get(u * players + v);
    if (old === undefined) numbers.set(u * players + v, weights.length);
    const arc = old ?? weights.length;
    weights[arc] = old === undefined ? weight : list.combine(u, v, [weights[old], weight], [places[old], line]);
    places[arc] = line;
    arcs.listed++;
  });
  return arcs;
}

function readHeader(lines: Sequence<Cell>): Map<string, Cell> {
  const header = new Map<string, Cell>();
  lines.each(({ text, line }) => {
    const entry = text.includes('#') && /^\s*#([^:]*):(.*)$/.exec(text);
    if (entry) header.set(entry[1].trim().toUpperCase(), { text: entry[2].trim(), line });
  });
  return header;
}

/** Returns how many there are. A player without a name goes by its number. */
function addPlayers(header: ReadonlyMap<string, Cell>, list: PairList): number {
  const stated = header.get('NUMBER ALTERNATIVES');
  if (!stated) {
    const remedy = "Use the file in PrefLib's current format, or give --format edges if it is a plain list of pairs.";
    throw new InputError(`the line "# NUMBER ALTERNATIVES: ..." is missing. ${remedy}`);
  }
  const players = readCount(stated.text, LIMITS.players, stated.line);
  for (const [key, { line }] of header) {
    if (key.startsWith(NAME_KEY)) readPlayer(key.slice(NAME_KEY.length), players, line);
  }
  for (let number = 1; number <= players; number++) {
    const entry = header.get(NAME_KEY + number);
    const name = playerName(entry?.text ?? '') || String(number);
    if (list.has(name)) throw new InputError(`two players are called ${quote(name)}. Rename one.`, entry?.line);
    list.player(name);
  }
  return players;
}
