// A function game in `batch`: the caller is asked for the values, in the midst of its request. docs/batch.md has the lines.

import { valueOfGame } from '../base/arguments.ts';
import type { Members } from '../base/oracle.ts';
import { InputError } from '../errors.ts';
import { type Numeric, Rational } from '../exact/rational.ts';
import { FunctionGame } from '../games/function/game.ts';
import { type Answer, Ledger, type Source } from '../games/function/ledger.ts';
import type { Game } from '../games/kinds.ts';
import { lookalikeWarnings } from '../games/lookalikes.ts';
import { option } from '../mention.ts';
import { isGiven, whole } from '../options.ts';
import { readOptions } from '../read/kinds.ts';
import { toDigits } from '../read/numbers.ts';
import { OWNERS } from '../read/options.ts';
import type { InputFlags } from './input.ts';
import { areNames, isObject } from './request.ts';

export interface Caller {
  tell(fields: object): void;
  /** The next line that is not blank. */
  listen(): Readonly<Record<string, unknown>>;
}

const HEEDED = ['cost', 'cache', 'jobs', 'digits'];

export function remoteGame(described: unknown, flags: InputFlags, caller: Caller): Game {
  const { players, known = [], runs = 0, ...rest } = isObject(described) ? described : { players: undefined };
  const arePlayers = areNames(players) && players.length > 0;
  if (!arePlayers || !Array.isArray(known) || !whole(0).accepts(runs) || Object.keys(rest).length > 0) {
    throw new InputError(
      '"function" must be like {"players": ["Ann", "Bo"]}, with different names, and perhaps "known" and "runs".',
    );
  }
  for (const [name, record] of Object.entries({ ...readOptions(), ...OWNERS })) {
    if (HEEDED.includes(name) || !isGiven(flags[name as keyof InputFlags], record)) continue;
    throw new InputError(`${option(name)} has no meaning for a function. Leave it out.`);
  }
  const rounded = (value: unknown): Numeric =>
    flags.digits
      ? Rational.reduce(toDigits(valueOfGame(value as Numeric, 'a value'), flags.digits))
      : (value as Numeric);
  const answerOf = (given: unknown): Answer => {
    if (!isObject(given)) return rounded(given);
    const prices = Array.isArray(given.prices) && given.prices.length === players.length ? given.prices : [];
    return {
      value: rounded(given.value),
      constant: given.constant as Numeric,
      prices: prices.map((price, i) => [players[i], price] as const),
    };
  };
  const ledger = new Ledger(
    { players, cost: flags.cost, warnings: lookalikeWarnings(players) },
    sourceOf(caller, answerOf),
    flags.cache,
  );
  const isCoalition = (members: unknown): members is Members =>
    Array.isArray(members) &&
    members.length > 0 &&
    members.every((player, i) => whole(i > 0 ? members[i - 1] + 1 : 0, players.length - 1).accepts(player));
  for (const entry of known) {
    if (!Array.isArray(entry) || !isCoalition(entry[0]))
      throw new InputError('"known" must list rising coalitions with their values, as in [[[0, 2], 5]].');
    ledger.recall(entry[0], answerOf(entry[1]));
  }
  ledger.runs = runs;
  return new FunctionGame(ledger, flags.jobs ?? 1);
}

/** All lines of a reply are read, also after a wrong value. Otherwise the rest would be taken for requests. */
function sourceOf(caller: Caller, answerOf: (given: unknown) => Answer): Source {
  return (coalitions, take, ahead) => {
    caller.tell({ ask: coalitions, ahead });
    const open = new Set(coalitions.keys());
    const faults: unknown[] = [];
    while (open.size > 0) {
      const { values, stop } = caller.listen();
      if (!Array.isArray(values) || !values.every((entry) => Array.isArray(entry) && open.delete(entry[0]))) {
        throw new InputError('a reply must be like {"values": [[0, 5.5], [1, "1/3"]]}, with each place in "ask" once.');
      }
      for (const [place, given] of values) {
        try {
          take(place, answerOf(given));
        } catch (error) {
          faults.push(error);
        }
      }
      if (stop) throw new InputError('the caller has stopped the request.');
    }
    if (faults.length > 0) throw faults[0];
  };
}
