// What the command asks of Node's engine: how to compile, and how full its heap is.
import { createRequire } from 'node:module';
import { InputError, OUT_OF_MEMORY } from '../errors.ts';

/** Smaller input is solved before the optimising compiler starts, and should not pay for loading `node:v8`. */
const LEAST_BYTES = 10_000;

/**
 * Node 20 optimises code early and with deep inlining, which in a run of a second or two costs more than it saves.
 * Asking for less takes about 30% off the time of a game of 2,000 players. Later versions have a quicker
 * compiler in between, and other flags, so they are left alone.
 */
export async function tuneCompilerFor(bytes: number): Promise<void> {
  if (bytes < LEAST_BYTES || !process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200 --interrupt-budget=300000');
}

const LOOK_MILLISECONDS = 50;
/** The collector works harder long before this, so what fills the heap that far is not garbage. */
const FULL = 0.9;
/** The part of the heap's stated limit that is for new objects only. */
const YOUNG_BYTES = 48 * 2 ** 20;

/** A full heap ends the process with a dump, which cannot be caught. This gives a function that throws shortly before. */
export function heapWatch(): () => void {
  let nextLook = performance.now() + 2 * LOOK_MILLISECONDS;
  return () => {
    if (performance.now() < nextLook) return;
    nextLook = performance.now() + LOOK_MILLISECONDS;
    const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
    const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
    if (used < FULL * (limit - YOUNG_BYTES)) return;
    const more = `NODE_OPTIONS=--max-old-space-size=${2 * Math.round(limit / 2 ** 20)}`;
    throw new InputError(`${OUT_OF_MEMORY} Or let Node use more, as with ${more}.`);
  };
}
