import type { Numeric } from '../../exact/rational.ts';
import { checkOptions, SWITCH, typeOf, whole } from '../../options.ts';
import { listenerOf, PROGRESS, type ProgressOptions } from '../../progress.ts';
import { TableBuilder } from '../../table/builder.ts';
import { membersOf } from '../../table/coalition.ts';
import type { GameOfValues } from '../kinds.ts';
import { partsOf, putWorth } from './from-values.ts';
import { TableGame } from './game.ts';

export interface TabulateOptions extends ProgressOptions {
  /** The most calls that are under way at a time. 1 by default. */
  readonly concurrency?: number | undefined;
  /** When it aborts, the promise rejects with its reason, and no further call is made. */
  readonly signal?: AbortSignal | undefined;
  /** Whether the values are costs to be shared. */
  readonly cost?: boolean | undefined;
}

/** Calls that never really wait would keep timers and events from running, and so any abort from coming. */
const PAUSE_AFTER_MILLISECONDS = 50;

/**
 * The table game of a slow or asynchronous function, which is called once for each coalition but the empty one.
 *
 * @example
 * const game = await tabulate(firms, (coalition) => simulate(coalition), { concurrency: 4, cost: true });
 * @throws The first error of `value` or `onProgress`, as it is. No further call is made, and none is waited for.
 */
export async function tabulate(
  players: Iterable<string | number>,
  value: (coalition: string[]) => Numeric | PromiseLike<Numeric>,
  options: TabulateOptions = {},
): Promise<GameOfValues> {
  checkOptions(options, {
    concurrency: typeOf('whole', 'a whole number from 1 up', (count) => count === Infinity || whole(1).accepts(count)),
    signal: typeOf('text', 'an AbortSignal', (signal) => signal instanceof AbortSignal),
    cost: SWITCH,
    ...PROGRESS,
  });
  const usage = "tabulate takes a list of players, such as ['A', 'B'], and a function of a coalition.";
  const parts = partsOf(players, options.cost, typeof value === 'function', usage);
  const names = parts.players;
  const builder = new TableBuilder(names.length);
  const onProgress = listenerOf(options);
  const total = 2 ** names.length - 1;
  let done = 0;
  await runAll(total, options, async (coalition, isWanted) => {
    const worth = await value(membersOf(coalition).map((player) => names[player]));
    if (!isWanted()) return;
    putWorth(builder, names, coalition, worth);
    onProgress({ phase: 'table', done: ++done, total });
  });
  return new TableGame(parts, builder.build());
}

/** Runs the jobs 1 to `total`, several at a time, until one fails or the signal aborts. */
async function runAll(
  total: number,
  { concurrency = 1, signal }: TabulateOptions,
  job: (number: number, isWanted: () => boolean) => Promise<void>,
): Promise<void> {
  signal?.throwIfAborted();
  let [started, hasFailed] = [0, false];
  const isWanted = (): boolean => !hasFailed && !signal?.aborted;
  const pause = pauser();
  const work = async (): Promise<void> => {
    try {
      for (await pause(); started < total && isWanted(); await pause()) await job(++started, isWanted);
    } catch (error) {
      hasFailed = true;
      throw error;
    }
  };
  let onAbort = (): void => {};
  const aborted = new Promise<void>((resolve) => {
    onAbort = resolve;
  });
  signal?.addEventListener('abort', onAbort);
  try {
    await Promise.race([aborted, Promise.all(Array.from({ length: Math.min(concurrency, total) }, work))]);
    signal?.throwIfAborted();
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}

/** Now and then its function gives a promise of the event loop's next turn: the same one to all who ask till then. */
function pauser(): () => Promise<void> | undefined {
  let due = Date.now() + PAUSE_AFTER_MILLISECONDS;
  let turn: Promise<void> | undefined;
  return () => {
    if (Date.now() < due) return undefined;
    turn ??= new Promise((resolve) => setTimeout(resolve)).then(() => {
      due = Date.now() + PAUSE_AFTER_MILLISECONDS;
      turn = undefined;
    });
    return turn;
  };
}
