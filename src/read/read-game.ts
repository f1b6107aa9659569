// Reading takes three steps: syntax (bytes to cells, or to nodes and edges), frame (cells to a header and columns), and
// meaning (columns to a game).

import { valueOfGame } from '../base/arguments.ts';
import { readAs } from '../base/reading.ts';
import { InputError } from '../errors.ts';
import { isCache, parseCache } from '../games/dear/cache.ts';
import { partialGame } from '../games/dear/partial.ts';
import type { Game } from '../games/kinds.ts';
import { checkFileSize } from '../limits.ts';
import { option } from '../mention.ts';
import { checkedLinesOf } from './counts.ts';
import { readDimacs } from './graph/dimacs.ts';
import { readMatrixMarket } from './graph/matrix-market.ts';
import type { Network } from './graph/network.ts';
import { MATRIX_MARKET } from './graph/openings.ts';
import { addSwaps, type KidneyPool } from './graph/pool.ts';
import { isWmd, readWmdPool } from './graph/wmd.ts';
import { checkGameOptions, checkReadOptions, type GameOptions, readNamedGame } from './kinds.ts';
import { linesOf } from './lines.ts';
import { readGrid } from './meaning/choose.ts';
import { ReadPairs } from './meaning/fit.ts';
import { checkOptionsApply, type Format, type ReadOptions } from './options.ts';
import { findFormat, isJson, isJsonLines } from './syntax/format.ts';
import { type Content, gridOf, isArray, openSource, unpack } from './syntax/source.ts';
import { asciiOpening, readArray, readVector } from './vector/vector.ts';

const A_MODEL = 'an LP or MILP, with a switch for each player';

/** These are loaded only for a file that needs them. */
const NETWORK_READERS: Partial<Record<Format, () => Promise<(text: string) => Network | undefined>>> = {
  json: async () => (await import('./graph/json-graph.ts')).readJsonGraph,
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
export async function readGame(content: Content, options: GameOptions = {}): Promise<Game> {
  return readContent(content, options, false);
}

/** With `mayKeep` the caller gives up the bytes, so that a large table need not be copied. */
export async function readContent(content: Content, options: GameOptions, mayKeep: boolean): Promise<Game> {
  checkReadOptions(options);
  const warnings: string[] = [];
  const unpacked = await unpack(content);
  const stated = options.format ?? (options.order && 'vector');
  if (stated === 'vector' && options.sheet === undefined && typeof unpacked !== 'string') {
    const vector = await readFromBytes(unpacked, options, warnings, mayKeep);
    if (vector) return vector;
  }

  const source = await openSource(unpacked, options, warnings);
  if (typeof source === 'string' && isCache(source))
    return readAs(readCache(source, options), { line: 'a cache of values' });
  // A pool's arcs could pass for groups of two.
  const pool = options.game === 'groups' && typeof source === 'string' && (await poolIn(source, options, stated));
  if (pool) return gameOfPool(pool, { ...options, game: undefined }, warnings);
  const named = await readNamedGame(source, options, warnings);
  if (named) return readAs(named, { line: named.family === 'model' ? A_MODEL : `a list for the kind ${options.game}` });
  const game = typeof source === 'string' ? await readOwnSyntax(source, stated, options, warnings) : undefined;
  if (game) return game;
  const format = options.format === 'json' ? undefined : options.format;
  return readGrid(await gridOf(source), { ...options, format }, warnings);
}

/** A large vector never becomes one string. */
async function readFromBytes(
  bytes: Uint8Array,
  options: ReadOptions,
  warnings: string[],
  mayKeep: boolean,
): Promise<Game | undefined> {
  const isText = asciiOpening(bytes) !== undefined;
  if (!isText && !isArray(bytes)) return undefined;
  checkGameOptions(options);
  checkFileSize(bytes.length, true, !isText);
  if (isText) return readVector(bytes, options, warnings);
  return readArray((await import('./syntax/npy.ts')).openNpy(bytes), options, warnings, mayKeep);
}

/** A cache says itself whether its values are costs. */
function readCache(text: string, options: ReadOptions): Game {
  checkGameOptions(options);
  checkOptionsApply(options, 'table');
  const { players, cost, rows, lines } = parseCache(text);
  if (options.cost && !cost) throw new InputError(`this cache holds gains. Leave out ${option('cost', true)}.`);
  const listed = rows.flatMap(({ members, value }, k) =>
    value ? [{ members, value: valueOfGame(value, `line ${lines[k]}`), place: lines[k] }] : [],
  );
  const game = partialGame({ players, cost }, listed, 'line');
  if (options.missing === 'ignore' || !game.lacksValues) return game;
  throw new InputError(`this cache has only some coalitions. Give ${option('missing', 'ignore')} to go by those.`);
}

/** Undefined for a text that is no kidney pool. */
async function poolIn(text: string, options: ReadOptions, format: Format | undefined): Promise<KidneyPool | undefined> {
  if (format === 'wmd' || (!isJson(text) && (isWmd(linesOf(text)) || /\.wmd(?:\.gz)?$/i.test(options.name ?? ''))))
    return readWmdPool(checkedLinesOf(text), options);
  return isJson(text) && !isJsonLines(text) ? (await import('./graph/donors.ts')).readDonors(text) : undefined;
}

async function gameOfPool(pool: KidneyPool, options: ReadOptions, warnings: string[]): Promise<Game> {
  checkOptionsApply(options, 'wmd');
  if ((options.cycles ?? 2) > 2 || options.chains) {
    const game = await (await import('./groups/pool.ts')).exchangeGame(pool, options, warnings);
    return readAs(game, { line: 'a kidney pool, with its cycles and chains as groups' });
  }
  const list = new ReadPairs(options, warnings);
  addSwaps(pool, list);
  return readAs(list.build(), { line: 'a kidney pool, whose pairs swap if both arcs are there' });
}

/** The game in a format that has a syntax of its own. Undefined for rows and columns. */
async function readOwnSyntax(
  text: string,
  stated: Format | undefined,
  options: ReadOptions,
  warnings: string[],
): Promise<Game | undefined> {
  const isMarket = (stated === 'two-sided' || stated === 'matrix') && MATRIX_MARKET.test(text);
  const format = isMarket ? 'mtx' : (stated ?? findFormat(text, options));
  if (format === undefined) return undefined;
  if (format === 'model') {
    checkOptionsApply(options, format);
    const model = await (await import('./model/model-game.ts')).readModel(text, options, warnings);
    return readAs(model, { line: A_MODEL });
  }
  if (format === 'vector' || (format === 'json' && !isJson(text))) return readVector(text, options, warnings);
  if (format === 'json' && isJsonLines(text)) return undefined;
  const pool = (format === 'wmd' || format === 'json') && (await poolIn(text, options, format));
  if (pool) return gameOfPool(pool, options, warnings);

  const network = (await NETWORK_READERS[format]?.())?.(text);
  if (!network && format !== 'dimacs' && format !== 'mtx') return undefined;
  checkOptionsApply(options, format);
  const list = new ReadPairs(options, warnings);
  const what = `a graph in the format ${format}`;
  const line = network ? `${what}, ${network.addTo(list, options)}` : what;
  if (!network) (format === 'mtx' ? readMatrixMarket : readDimacs)(checkedLinesOf(text), list, options);
  return readAs(list.build(), { line });
}
