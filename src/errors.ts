/** Bad input or usage, or input past a stated limit. The command exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The line of the input at fault, counted from 1, where there is one. */
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(line === undefined ? message : `line ${line}: ${message}`);
    this.line = line;
  }
}

/** The rule has no solution for this game. The message names the cause and a rule that applies. The command exits with 3. */
export class NoSolutionError extends Error {
  override readonly name = 'NoSolutionError';

  /** @internal */
  constructor(
    /** @internal The cause, without the advice. */
    readonly reason: string,
    rule: string,
    remedy: string,
  ) {
    super(`the ${rule} has no solution here: ${reason}. ${remedy}`);
  }
}

/** A solver's result failed its own exact check: a bug in this package. The command exits with 70. */
export class InternalError extends Error {
  override readonly name = 'InternalError';
}

/** Stops with an `InternalError` unless a claim that the answer rests on is true. Never switched off. */
export function ensure(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new InternalError(otherwise);
}
