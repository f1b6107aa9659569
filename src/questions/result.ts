// Results are plain objects that also know their JSON form.

import type { Effort, Found } from '../base/abilities.ts';
import type { BaseGame } from '../base/game.ts';
import { readingOf } from '../base/reading.ts';
import { caveatsOfRun } from '../base/run.ts';
import { STOPPED } from '../base/settle.ts';
import { inWords, termsFor } from '../base/words.ts';
import { Rational } from '../exact/rational.ts';

export interface Result {
  /** What the command prints with `--json`. */
  toJSON(): Record<string, unknown>;
}

/** A result that can lack a proof. */
export interface Provable extends Partial<Effort> {
  /** False if it rests on a sample, or on an optimum that only a solver in floating point vouches for. */
  readonly proved: boolean;
  /** Only if it is not proved: what it rests on. The text is for people. */
  readonly caveat?: string;
}

export interface Warned {
  readonly warnings: readonly string[];
}

export function provenance(...caveats: readonly (string | undefined)[]): Provable {
  const caveat = [...new Set(caveats)].filter(Boolean).join(' ');
  return caveat ? { proved: false, caveat } : { proved: true };
}

/** A list in the JSON form. Its entries are made one at a time, as all of them together may fill a gigabyte. */
export type JsonList = () => Iterable<unknown>;

/** The fields of the JSON form, in order. One that is undefined is left out, and one may be another result. */
export type JsonFields = Record<string, JsonList | string | number | boolean | object | null | undefined>;

/** A coalition, by its members' names, with an amount that belongs to it. */
export interface CoalitionAmount {
  readonly coalition: readonly string[];
  readonly value: Rational;
}

const forms = new WeakMap<Result, () => JsonFields>();

export function withJson<Parts extends object>(parts: Parts, fields: () => JsonFields): Parts & Result {
  const plain = (value: JsonFields[string]): unknown =>
    typeof value === 'function' ? [...value()] : isResult(value) || value instanceof Rational ? value.toJSON() : value;
  const toJSON = (): object => Object.fromEntries(jsonFields(result).map(([name, value]) => [name, plain(value)]));
  const result = Object.defineProperty({ ...parts }, 'toJSON', { value: toJSON }) as Parts & Result;
  forms.set(result, fields);
  return result;
}

/** The answer to a question. Its JSON has the same parts, some of them `rewritten`, and says how the game was read. */
export function answerOf<Parts extends object>(
  game: BaseGame,
  parts: Parts,
  { warnings, ...proof }: Provable & Warned,
  rewritten: () => JsonFields,
): Parts & Result & Provable & Warned {
  return withJson({ ...parts, ...proof, warnings }, () => ({
    ...parts,
    ...rewritten(),
    ...provenanceJson(proof),
    read: readingOf(game)?.line,
    warnings: () => warnings,
  }));
}

export function isResult(value: unknown): value is Result {
  return forms.has(value as Result);
}

export function jsonFields(result: Result): [string, JsonFields[string]][] {
  const fields = forms.get(result) as () => JsonFields;
  return Object.entries(fields()).filter(([, value]) => value !== undefined);
}

export function jsonList<T>(entries: Iterable<T>, toJson: (entry: T) => unknown): JsonList {
  return function* () {
    for (const entry of entries) yield toJson(entry);
  };
}

export function coalitionJson(amount: CoalitionAmount | null): object | null {
  return amount && { coalition: amount.coalition, ...amount.value.toJSON() };
}

/** What an answer rests on: the splits in it, the present run, and the game itself. */
export function provenanceOf(
  game: BaseGame,
  splits: readonly Pick<Found, 'caveats'>[] = [],
  gains?: Found['gains'],
): Provable {
  const caveats = [...splits.flatMap(({ caveats = [] }) => caveats), ...caveatsOfRun()];
  const effort = game.effort?.(!caveats.includes(STOPPED), gains);
  const shortfall =
    effort?.shortfall &&
    `No coalition could ${termsFor(game.cost).gain} more than ${inWords(effort.shortfall)} by leaving.`;
  return { ...provenance(...caveats, shortfall || undefined, game.caveat), ...effort };
}

/** For the JSON form. */
export function provenanceJson({ shortfall, ...rest }: Provable): JsonFields {
  return { ...rest, shortfall: shortfall?.toJSON() ?? shortfall };
}
