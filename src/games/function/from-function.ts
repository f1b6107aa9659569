import type { Members } from '../../base/oracle.ts';
import { InputError } from '../../errors.ts';
import { checkOptions, SWITCH, TEXT, whole } from '../../options.ts';
import type { GameOfValues } from '../kinds.ts';
import { partsOf } from '../table/from-values.ts';
import { FunctionGame } from './game.ts';
import { type Answer, Ledger, type Source } from './ledger.ts';

export interface FunctionGameOptions {
  /** Whether the values are costs to be shared. */
  readonly cost?: boolean | undefined;
  /** The path of a file in which every value is kept as it comes. It needs Node. */
  readonly cache?: string | undefined;
  /** For an asynchronous function: the most calls that are under way at a time. 1 by default. */
  readonly jobs?: number | undefined;
}

/** A question has come to values that are still on their way. */
class Pending extends InputError {
  constructor(readonly arrival: Promise<void>) {
    super('the function is asynchronous. Put the question like this: await withValues(() => solve(game)).');
    // Whoever waits for it hears of its failure.
    arrival.catch(() => {});
  }
}

/**
 * The game of a function of a coalition. A value is asked for only when a rule needs it, and only once.
 *
 * @example
 * solve(functionGame(firms, (coalition) => simulate(coalition), { cost: true }), { rule: 'marginal' });
 */
export function functionGame(
  players: Iterable<string | number>,
  value: (coalition: string[]) => Answer | PromiseLike<Answer>,
  options: FunctionGameOptions = {},
): GameOfValues {
  checkOptions(options, { cost: SWITCH, cache: TEXT, jobs: whole(1) });
  const { cost, cache, jobs = 1 } = options;
  const usage = "functionGame takes a list of players, such as ['A', 'B'], and a function of a coalition.";
  const parts = partsOf(players, cost, typeof value === 'function', usage);
  return new FunctionGame(new Ledger(parts, sourceOf(parts.players, value, jobs), cache), jobs);
}

/**
 * Puts a question to a game whose function is asynchronous. The question is put again whenever values have arrived.
 *
 * @example
 * const { payoffs } = await withValues(() => solve(game, { rule: 'nucleolus' }));
 */
export async function withValues<Result>(question: () => Result): Promise<Result> {
  for (;;) {
    try {
      return question();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      await error.arrival;
    }
  }
}

function sourceOf(players: readonly string[], value: Parameters<typeof functionGame>[1], jobs: number): Source {
  let underWay: Promise<void> | undefined;
  /** The function's own error, with the coalition named. */
  const named = (error: unknown, members: Members): unknown => {
    const coalition = members.map((player) => players[player]);
    if (error instanceof Error) Reflect.set(error, 'coalition', coalition);
    return error;
  };
  const call = (members: Members): Answer | PromiseLike<Answer> => {
    try {
      return value(members.map((player) => players[player]));
    } catch (error) {
      throw named(error, members);
    }
  };
  return (coalitions, take) => {
    if (underWay) throw new Pending(underWay);
    let next = 0;
    /** Goes on from one answer until no coalition is left, or any call has failed. */
    const work = async (first?: PromiseLike<Answer>): Promise<void> => {
      for (
        let [place, given] = [first ? next - 1 : next++, first];
        place < coalitions.length;
        [place, given] = [next++, undefined]
      ) {
        try {
          take(place, await (given ?? call(coalitions[place])));
        } catch (error) {
          next = coalitions.length;
          throw named(error, coalitions[place]);
        }
      }
    };
    while (next < coalitions.length) {
      const answer = call(coalitions[next++]);
      if (!isPromised(answer)) {
        take(next - 1, answer);
        continue;
      }
      const workers = Array.from({ length: Math.min(jobs, coalitions.length) }, (_, k) =>
        work(k === 0 ? answer : undefined),
      );
      // Calls that are under way when one fails are waited for, so that their values are kept.
      underWay = Promise.allSettled(workers).then(async () => {
        underWay = undefined;
        await Promise.all(workers);
      });
      throw new Pending(underWay);
    }
  };
}

function isPromised(answer: unknown): answer is PromiseLike<Answer> {
  return typeof (answer as PromiseLike<Answer> | undefined)?.then === 'function';
}
