import { InputError } from './errors.ts';
import { grouped } from './text.ts';

/** The stated limits on input. docs/formats.md lists them. */
export const LIMITS = {
  players: { most: 1_000_000, of: 'players' },
  pairs: { most: 5_250_000, of: 'listed pairs' },
  tablePlayers: { most: 26, of: 'players in a table' },
  longValues: { most: 4_194_304, of: 'values of more than 31 digits in a table' },
  bytes: { most: 250_000_000, of: 'bytes in a file' },
  // A vector is read from its bytes, and never becomes one string.
  vectorBytes: { most: 2_000_000_000, of: 'bytes in a bare vector' },
  // As many as pairs, so that a file with too many is refused before it is parsed.
  lines: { most: 5_250_000, of: 'lines in a file' },
  columns: { most: 1_000, of: 'columns in an edge list, or attributes' },
  cells: { most: 1_000_001, of: 'cells in a row' },
  depth: { most: 100, of: 'levels of nesting' },
  entities: { most: 0, of: 'entities that an XML file declares' },
  unpackedBytes: { most: 250_000_000, of: 'bytes unpacked from a workbook or a gzip file' },
  digits: { most: 2_000, of: 'digits in a number' },
  payoffDigits: { most: 1_000_000, of: 'digits in a payoff' },
  denominatorDigits: { most: 4_000, of: 'digits in the common denominator of all weights' },
} as const;

export type Limit = (typeof LIMITS)[keyof typeof LIMITS];

/** The refusal of input that is past a limit. */
export function pastLimit(limit: Limit, remedy: string, line?: number): InputError {
  return new InputError(`the input is past the limit of ${grouped(limit.most)} ${limit.of}. ${remedy}`, line);
}

/** Refuses a file of too many bytes. The command asks before it has read them all. */
export function checkFileSize(bytes: number, mayBeVector = true): void {
  if (bytes > LIMITS.bytes.most && !mayBeVector) {
    throw pastLimit(LIMITS.bytes, 'Solve a smaller game, or give --order if this is a bare vector.');
  }
  if (bytes > LIMITS.vectorBytes.most) throw pastLimit(LIMITS.vectorBytes, 'Round the values, or merge some players.');
}
