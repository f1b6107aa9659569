// PrefLib's weighted matching data, the format of its kidney pools: `# KEY: value` lines, then arcs `from,to,weight`.
import { InputError } from '../../errors.ts';
import { add, type Fraction } from '../../exact/fraction.ts';
import type { PairList } from '../../game/pair-list.ts';
import { LIMITS } from '../../limits.ts';
import { quote } from '../../text.ts';
import type { Cell } from '../lines.ts';
import { readNumber } from '../numbers.ts';
import { cellsOf, playerName } from '../rows.ts';
import type { Sequence } from '../sequence.ts';
import { checkCount, readCount, readPlayer } from './numbered.ts';

const NAME_KEY = 'ALTERNATIVE NAME ';

interface Arc {
  readonly weight: Fraction;
  readonly line: number;
}

export function isWmd(lines: Sequence<Cell>): boolean {
  return lines.take(20).some(({ text }) => /^#\s*DATA TYPE:\s*wmd\s*$/i.test(text));
}

/** Two players can swap when the arcs in both directions have a positive weight, and the swap is worth their sum. */
export function readWmd(lines: Sequence<Cell>, list: PairList): void {
  const header = readHeader(lines);
  const players = addPlayers(header, list);

  /** The arc from u to v has the key u·players + v. */
  const arcs = new Map<number, Arc>();
  let count = 0;
  lines.each(({ text, line }) => {
    if (/^\s*#/.test(text)) return;
    const fields = cellsOf(text, ',');
    if (fields.length !== 3) throw new InputError(`${quote(text)} is no arc. Write it like 1,2,1.0.`, line);
    const [u, v] = [readPlayer(fields[0], players, line), readPlayer(fields[1], players, line)];
    const weight = readNumber(fields[2], line, { noun: 'weight' });
    const old = arcs.get(u * players + v);
    arcs.set(u * players + v, {
      weight: old ? list.combine(u, v, [old.weight, weight], [old.line, line]) : weight,
      line,
    });
    count++;
  });
  const promised = header.get('NUMBER EDGES');
  if (promised) checkCount(count, readCount(promised.text, LIMITS.pairs, promised.line), 'arc', promised.line);

  for (const [key, { weight, line }] of arcs) {
    const [u, v] = [Math.floor(key / players), key % players];
    const back = u <= v && weight.numerator > 0n ? arcs.get(v * players + u)?.weight : undefined;
    if (back && back.numerator > 0n) list.add(u, v, add(weight, back), line);
  }
  list.warnings.push('only swaps between two pairs count: chains from altruists and longer cycles are not used.');
}

function readHeader(lines: Sequence<Cell>): Map<string, Cell> {
  const header = new Map<string, Cell>();
  lines.each(({ text, line }) => {
    const entry = /^\s*#([^:]*):(.*)$/.exec(text);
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
