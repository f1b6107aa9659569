// What the command asks of Node's engine: how to compile, and how full its heap is.
import { createRequire } from 'node:module';
import { InputError, OUT_OF_MEMORY } from '../errors.ts';

/** Smaller input is solved before the optimising compiler starts, and should not pay for loading `node:v8`. */
const LEAST_BYTES = 10_000;

export async function tuneCompilerFor(bytes: number): Promise<void> {
  if (bytes >= LEAST_BYTES) await tuneCompiler();
}

/**
 * Node 20 optimises code early and with deep inlining, which in a run of a second or two costs more than it saves.
 * Asking for less takes about 30% off the time of a game of 2,000 players, or of a batch of 1,000 small ones.
 * Later versions have a quicker compiler in between, and other flags, so they are left alone.
 */
export async function tuneCompiler(): Promise<void> {
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200 --interrupt-budget=300000');
}

/** A shorter run does not pay for loading `node:v8`. */
const FIRST_LOOK_MILLISECONDS = 200;
const LOOK_MILLISECONDS = 10;
/** V8 gives up a little before its limit, of which some tens of megabytes are for new objects only. */
const usable = (limit: number): number => 0.92 * limit - 80 * 2 ** 20;

/** A full heap ends the process with a dump, which cannot be caught. This gives a function that throws shortly before. */
export function heapWatch(): () => void {
  let nextLook = Date.now() + FIRST_LOOK_MILLISECONDS;
  return () => {
    if (Date.now() < nextLook) return;
    checkHeap();
    nextLook = Date.now() + LOOK_MILLISECONDS;
  };
}

function checkHeap(): void {
  const load = createRequire(import.meta.url);
  const v8: typeof import('node:v8') = load('node:v8');
  const limit = v8.getHeapStatistics().heap_size_limit;
  const isFull = (): boolean => v8.getHeapStatistics().used_heap_size > usable(limit);
  if (!isFull()) return;
  // Garbage is no reason to stop.
  v8.setFlagsFromString('--expose-gc');
  load('node:vm').runInNewContext('gc()');
  if (!isFull()) return;
  const more = `NODE_OPTIONS=--max-old-space-size=${2 * Math.round(limit / 2 ** 20)}`;
  throw new InputError(`${OUT_OF_MEMORY} Or let Node use more, as with ${more}.`);
}
