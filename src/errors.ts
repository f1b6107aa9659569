import { asProperty, worded } from './mention.ts';

/** Bad input or usage, or input past a stated limit. The command exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The line of the input at fault, counted from 1, where there is one. */
  readonly line: number | undefined;
  /** @internal The message, with its options as marks. */
  readonly text: string;

  constructor(message: string, line?: number) {
    const text = line === undefined ? `${message}` : `line ${line}: ${message}`;
    super(worded(text, asProperty));
    [this.line, this.text] = [line, text];
  }

  /** @internal The same, after the name of the input that it is about. */
  at(place: string): InputError {
    return Object.assign(new InputError(`${place}: ${this.text}`), { cause: this });
  }

  /** @internal The same line, with another whole message. */
  saying(text: string): InputError {
    return Object.assign(new InputError(text), { line: this.line });
  }
}

/** A game that is too large for one rule, though others reach it. */
export class OutOfReach extends InputError {
  constructor(
    /** The cause, without the advice. */
    readonly reason: string,
    rule: string,
    remedy: string,
    verdict = 'does not reach this size',
  ) {
    super(`the rule ${rule} ${verdict}: ${reason}. ${remedy}`);
  }
}

/** Values that are needed are not listed, or are past the limit on runs. */
export class Unvalued extends InputError {
  constructor(readonly reason: string) {
    super(`this cannot be done: ${reason}.`);
  }
}

/** The rule has no solution for this game. The message names the cause and a rule that applies. The command exits with 3. */
export class NoSolutionError extends Error {
  override readonly name = 'NoSolutionError';
  /** @internal The message, with its options as marks. */
  readonly text: string;

  /** @internal */
  constructor(
    /** @internal The cause, without the advice. */
    readonly reason: string,
    rule: string,
    remedy: string,
  ) {
    const text = `the ${rule} has no solution here: ${reason}. ${remedy}`;
    super(worded(text, asProperty));
    this.text = text;
  }
}

/** Does some work, and puts the place before the message if its input is bad or has no solution. */
export function within<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof NoSolutionError)
      throw Object.assign(error, { text: `${place}: ${error.text}`, message: `${place}: ${error.message}` });
    throw error instanceof InputError ? error.at(place) : error;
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

export const OUT_OF_MEMORY = 'there is not enough memory for this game. Merge some players, or round the values.';

/** How V8, SpiderMonkey and JavaScriptCore say that an array, a string, a map or a number could not be made. */
const FAILED_ALLOCATION =
  /allocation (?:failed|size overflow)|out of memory|invalid (?:string|(?:typed )?array) length|maximum (?:BigInt )?size exceeded|cannot create a string longer|could not allocate|too large to allocate/i;

/** The library's own errors quote users' text, and so are never taken for one. */
export function isOutOfMemory(error: unknown): boolean {
  if (error instanceof InputError || error instanceof NoSolutionError) return false;
  return FAILED_ALLOCATION.test(error instanceof Error ? error.message : String(error));
}
