import type { Game } from '../games/kinds.ts';
import { PairList } from '../games/matching/pair-list.ts';
import { checkFileSize } from '../limits.ts';
import { findFormat, isJson } from './find-format.ts';
import { readDimacs } from './graph/dimacs.ts';
import { readMatrixMarket } from './graph/matrix-market.ts';
import type { Network } from './graph/network.ts';
import { MATRIX_MARKET } from './graph/openings.ts';
import { addSwaps } from './graph/pool.ts';
import { readWmd } from './graph/wmd.ts';
import { type Cell, checkLineCount, linesOf } from './lines.ts';
import { isNetworkx, networkxSheet } from './networkx.ts';
import { checkOptionsApply, checkReadOptions, type Format, type ReadOptions } from './options.ts';
import { readSheet } from './read-sheet.ts';
import { sheetOf, splitRows } from './rows.ts';
import type { Sequence } from './sequence.ts';
import { type Content, openSource, type Source, unpack } from './source.ts';
import { dictionaryRows, isDictionary } from './table/dictionary.ts';
import { asciiOpening, readVector } from './vector/vector.ts';

const KEYS_AND_VALUES = { format: 'table', header: false } as const;
/** A list of links that keep their attributes in an object: `[["Ann", "Bo", {…}]]`, or `[{"data": {…}}]`. */
const LINKS_ALONE = /^\s*\[\s*(?:\[[^[\]{}]*,\s*\{|\{(?:\s*"data"\s*:\s*|(?=[^{}]*"source")[^{}]*:\s*)\{)/;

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
export async function readGame(content: Content, options: ReadOptions = {}): Promise<Game> {
  checkReadOptions(options);
  const warnings: string[] = [];
  const unpacked = await unpack(content);
  const stated = options.format ?? (options.order && 'vector');
  if (stated === 'vector' && options.sheet === undefined && typeof unpacked !== 'string' && asciiOpening(unpacked)) {
    checkFileSize(unpacked.length);
    return readVector(unpacked, options, warnings);
  }

  const source = await openSource(unpacked, options, warnings);
  const { text } = source;
  const isMarket = (stated === 'two-sided' || stated === 'matrix') && MATRIX_MARKET.test(text);
  const format = isMarket ? 'mtx' : (stated ?? findFormat(text, options));
  if (format === 'vector') return readVector(text, options, warnings);
  if (format === 'json') return readJson(text, options, warnings);
  if (format === undefined) return readRows(source, options, warnings);
  checkOptionsApply(options, format);

  const readNetwork = await NETWORK_READERS[format]?.();
  if (readNetwork) return gameOf(readNetwork(text), options, warnings);
  const readLines = LINE_READERS[format];
  if (!readLines) return readRows(source, options, warnings);
  checkLineCount(text);
  const list = new PairList('line', options.duplicates, warnings);
  readLines(linesOf(text), list, options);
  return list.build();
}

/** The options may say what the rows are, but not how they are written. */
async function readRows({ text, separator }: Source, options: ReadOptions, warnings: string[]): Promise<Game> {
  checkLineCount(text);
  const lines = linesOf(text);
  const mayBeEdges = (options.format ?? 'edges') === 'edges';
  if (mayBeEdges && isNetworkx(lines)) return readSheet(networkxSheet(lines), { ...options, header: true }, warnings);
  if (isJson(text) && /[\]}]$/.test(text.trimEnd())) return readJson(text, options, warnings);
  if (isDictionary(text)) return readSheet(sheetOf(dictionaryRows(text)), { ...options, ...KEYS_AND_VALUES }, warnings);
  return readSheet(await splitRows(text, separator), options, warnings);
}

async function readJson(text: string, options: ReadOptions, warnings: string[]): Promise<Game> {
  const format = options.format === 'json' ? undefined : options.format;
  const pool = format === undefined && (await import('./graph/donors.ts')).readDonors(text);
  if (pool) {
    checkOptionsApply(options, 'wmd');
    const list = new PairList('line', options.duplicates, warnings);
    addSwaps(pool, list);
    return list.build();
  }
  const network = format === undefined && (await jsonNetwork(text));
  if (network) {
    checkOptionsApply(options, 'json');
    return gameOf(network, options, warnings);
  }
  if (/^\s*\[\s*[-\d"]/.test(text)) return readVector(text, options, warnings);
  const { rows, isObject, hasHeader } = (await import('./json-rows.ts')).jsonRows(text);
  const known = isObject ? KEYS_AND_VALUES : { format, header: hasHeader || options.header };
  return readSheet(sheetOf(rows), { ...options, ...known }, warnings);
}

/** Undefined for JSON that is rows or a table. */
async function jsonNetwork(text: string): Promise<Network | undefined> {
  const { readNodeLink } = await import('./graph/node-link.ts');
  if (LINKS_ALONE.test(text)) return readNodeLink(`{"elements": ${text}}`);
  if (!text.trimStart().startsWith('{')) return undefined;
  const { readAdjacency, readNeighbours } = await import('./graph/adjacency.ts');
  return (
    (/"(?:links|edges|elements)"/.test(text) ? readNodeLink(text) : undefined) ??
    (/"adjacency"\s*:\s*\[/.test(text) ? readAdjacency(text) : undefined) ??
    (/^\s*\{\s*"(?:[^"\\]|\\.){0,9999}"\s*:\s*[[{]/.test(text) ? readNeighbours(text) : undefined)
  );
}

function gameOf(network: Network, options: ReadOptions, warnings: string[]): Game {
  const list = new PairList('line', options.duplicates, warnings);
  network.addTo(list, options);
  return list.build();
}
