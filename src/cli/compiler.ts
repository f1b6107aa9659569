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
