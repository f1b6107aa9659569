import type { Game } from '../game/game.ts';
import type { MatchingGame } from '../game/matching-game.ts';
import { PairList } from '../game/pair-list.ts';
import { checkFileSize } from '../limits.ts';
import { findFormat, isJson } from './find-format.ts';
import { readDimacs } from './graph/dimacs.ts';
import { readMatrixMarket } from './graph/matrix-market.ts';
import type { Network } from './graph/network.ts';
import { readWmd } from './graph/wmd.ts';
import { type Cell, checkLineCount, linesOf } from './lines.ts';
import { isNetworkx, networkxSheet } from './networkx.ts';
import { checkOptionsApply, checkReadOptions, type Format, type ReadOptions } from './options.ts';
import { readSheet } from './read-sheet.ts';
import { sheetOf, splitRows } from './rows.ts';
import type { Sequence } from './sequence.ts';
import { type Content, openSource, type Source, unpack } from './source.ts';
import { asciiOpening, readVector } from './vector/vector.ts';

/** Formats with one entry on each line. */
const LINE_READERS: Partial<Record<Format, (lines: Sequence<Cell>, list: PairList, options: ReadOptions) => void>> = {
  dimacs: readDimacs,
  mtx: readMatrixMarket,
  wmd: readWmd,
};

/** These are loaded only for a file that needs them. */
const NETWORK_READERS: Partial<Record<Format, () => Promise<(text: string) => Network>>> = {
  graphml: async () => (await import('./graph/graphml.ts')).readGraphml,
  gexf: async () => (await import('./graph/gexf.ts')).readGexf,
  gml: async () => (await import('./graph/gml.ts')).readGml,
  pajek: async () => (await import('./graph/pajek.ts')).readPajek,
  dot: async () => (await import('./graph/dot.ts')).readDot,
};

/**
 * Reads a game from the content of a file. docs/formats.md lists the formats.
 *
 * @example
 * const game = await readGame(bytes, { name: 'pool.wmd' });
 * @throws InputError with the cause, the line and the remedy.
 */
export async function readGame<Kind extends Game = MatchingGame>(
  content: Content,
  options: ReadOptions = {},
): Promise<Kind> {
  // The type parameter goes, and the result is `Game`, once solve-command.ts and bench/run.ts take any game.
  return (await readAnyGame(content, options)) as Kind;
}

async function readAnyGame(content: Content, options: ReadOptions): Promise<Game> {
  checkReadOptions(options);
  const warnings: string[] = [];
  const unpacked = await unpack(content);
  const stated = options.format ?? (options.order && 'vector');
  if (stated === 'vector') checkOptionsApply(options, stated);
  if (stated === 'vector' && options.sheet === undefined && typeof unpacked !== 'string' && asciiOpening(unpacked)) {
    checkFileSize(unpacked.length);
    return readVector(unpacked, options, warnings);
  }

  const source = await openSource(unpacked, options, warnings);
  const { text } = source;
  const format = stated ?? findFormat(text, options);
  if (!format) return readRows(source, options, warnings);
  if (format === 'json') return readJson(text, options, warnings);
  checkOptionsApply(options, format);
  if (format === 'vector') return readVector(text, options, warnings);

  const readNetwork = await NETWORK_READERS[format]?.();
  if (readNetwork) return gameOf(readNetwork(text), options, warnings);
  const readLines = LINE_READERS[format];
  if (!readLines)
    return isJson(text) && format !== 'edges' ? readJson(text, options, warnings) : readRows(source, options, warnings);
  checkLineCount(text);
  const list = new PairList('line', options.duplicates, warnings);
  readLines(linesOf(text), list, options);
  return list.build();
}

async function readRows({ text, separator }: Source, options: ReadOptions, warnings: string[]): Promise<Game> {
  checkLineCount(text);
  const lines = linesOf(text);
  if ((options.format ?? 'edges') !== 'edges' || !isNetworkx(lines)) {
    return readSheet(await splitRows(text, separator), options, warnings);
  }
  return readSheet(networkxSheet(lines), { ...options, header: true }, warnings);
}

async function readJson(text: string, options: ReadOptions, warnings: string[]): Promise<Game> {
  const { readNodeLink } = await import('./graph/node-link.ts');
  const format = options.format === 'json' ? undefined : options.format;
  const network = format === undefined && /"(?:links|edges|elements)"/.test(text) ? readNodeLink(text) : undefined;
  if (network) {
    checkOptionsApply(options, 'json');
    return gameOf(network, options, warnings);
  }
  const { jsonRows } = await import('./json-rows.ts');
  const { rows, isObject, hasHeader } = jsonRows(text);
  if (rows.length > 0 && rows.every(({ cells }) => cells.length === 1) && !isObject && !hasHeader) {
    checkOptionsApply(options, 'vector');
    return readVector(text, options, warnings);
  }
  const known = isObject
    ? ({ format: 'table', header: false } as const)
    : { format, header: hasHeader || options.header };
  return readSheet(sheetOf(rows), { ...options, ...known }, warnings);
}

function gameOf(network: Network, options: ReadOptions, warnings: string[]): Game {
  const list = new PairList('line', options.duplicates, warnings);
  network.addTo(list, options);
  return list.build();
}
