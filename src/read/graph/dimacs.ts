// DIMACS graphs: comments `c …`, one problem line `p edge PLAYERS EDGES`, and edges `e U V WEIGHT`.

import { InputError } from '../../errors.ts';
import type { PairList } from '../../games/matching/pair-list.ts';
import { LIMITS } from '../../limits.ts';
import { option } from '../../mention.ts';
import { quote } from '../../text.ts';
import { type Cell, isComment, SAMPLE_SIZE } from '../lines.ts';
import { type NumberReader, numberReader } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';
import { numbered } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import { checkCount, fieldsOf, readCount, readPlayer } from './numbered.ts';
import { secondGraph } from './openings.ts';

/** Problems whose edges carry one weight. Flow problems have capacities there. */
const PROBLEMS = ['edge', 'edges', 'col', 'mat', 'asn', 'sp'];
/** How the graph was made: a dimension, a vertex's coordinates, or a parameter. */
const GEOMETRY = /^\s*(?:[dv]\s+[-+.\d]|x\s+[a-z])/i;

function isRemark(line: string): boolean {
  return /^\s*(?:c(?!\w)|$)/.test(line) || isComment(line);
}

/** A file of `e` lines is taken for DIMACS even if its problem line is wrong, or `e` would become a player. */
export function isDimacs(lines: Sequence<Cell>): boolean {
  const statements = lines.filter(({ text }) => !isRemark(text)).map(({ text }) => text);
  const [first = ''] = statements.take(1);
  if (/^\s*p\s+[a-z]+\s+\d+\s+\d+\s*$/i.test(first)) return true;
  const following = /^\s*[pe]\s/.test(first) ? statements.take(SAMPLE_SIZE).slice(1) : [];
  return following.length > 0 && following.every((line) => /^\s*e\s+\d+\s+\d/.test(line));
}

export function readDimacs(lines: Sequence<Cell>, list: PairList, { decimal }: ReadOptions): void {
  const statements = lines.filter(({ text }) => !isRemark(text));
  const [problem] = statements.take(1);
  if (!problem) throw new InputError('the file is empty, apart from comments. Start it with "p edge PLAYERS EDGES".');
  const words = fieldsOf(problem.text);
  if (words[0] !== 'p' || words.length !== 4 || !PROBLEMS.includes(words[1].toLowerCase())) {
    const remedy = `Start the file with "p edge PLAYERS EDGES", or choose another ${option('format')}.`;
    throw new InputError(`${quote(words.join(' '))} does not start a DIMACS graph. ${remedy}`, problem.line);
  }
  const players = readCount(words[2], LIMITS.players, problem.line);
  const promised = readCount(words[3], LIMITS.pairs, problem.line);
  for (const name of numbered(players)) list.player(name);

  let edges = 0;
  let fieldCount: number | undefined;
  let firstNodeLine: number | undefined;
  const readerOf = (cells: Cell[]): NumberReader => numberReader(Sequence.of(cells), { noun: 'weight', decimal });
  const readPlain = readerOf([]);
  // Each weight decides for itself what its comma means.
  const read: NumberReader = (text, line) => (text.includes(',') ? readerOf([{ text, line }]) : readPlain)(text, line);
  statements.skip(1).each(({ text, line }) => {
    const fields = fieldsOf(text);
    const [kind, u, v, weight = '1'] = fields;
    if (kind === 'n') {
      if (v !== undefined) firstNodeLine ??= line;
    } else if ((kind === 'e' || kind === 'a') && (fields.length === 3 || fields.length === 4)) {
      fieldCount ??= fields.length;
      if (fields.length !== fieldCount) throw new InputError('only some edges have a weight. Give all one.', line);
      list.add(readPlayer(u, players, line), readPlayer(v, players, line), read(weight, line), line);
      edges++;
    } else if (kind === 'p') {
      throw secondGraph(line);
    } else if (!GEOMETRY.test(text)) {
      throw new InputError(`${quote(text)} is no edge. Write "e 1 2 5", or start a comment with "c".`, line);
    }
  });
  checkCount(edges, promised, 'edge', problem.line);
  if (firstNodeLine) list.warnings.push(`the values of single nodes are not used (first: line ${firstNodeLine}).`);
}
