import { onPresent } from '../base/game.ts';
import { inRun } from '../base/run.ts';
import { tableLimitOf, worthsOf } from '../base/values.ts';
import { abs } from '../exact/integer.ts';
import { ListedGame } from '../games/dear/listed.ts';
import { PartialGame } from '../games/dear/partial.ts';
import { checkGame, type Game } from '../games/kinds.ts';
import { MatchingGame } from '../games/matching/game.ts';
import { coalitionOf } from '../table/coalition.ts';
import { quote } from '../text.ts';
import { type Claim, readClaim } from '../verify/claim.ts';
import { MOST } from '../verify/proof.ts';
import { need, Refused } from '../verify/refusal.ts';
import { Values } from '../verify/values.ts';
import { verifyClaim } from '../verify/verify.ts';

export interface Verification {
  readonly holds: boolean;
  /** What was proved and of which game, or else why the proof is refused. The text is for people. */
  readonly sentences: readonly string[];
}

/**
 * Whether a proof holds, and with a game, whether it is also of that game. It takes the proof or its JSON text.
 *
 * @example
 * verify(prove(rides).proof, rides).holds; // true
 */
export function verify(proof: unknown, game?: Game): Verification {
  if (game !== undefined) checkGame(game, 'verify');
  return verifyWithin((work) => work(), proof, game);
}

/** `limit` runs the work on the proof itself, and may end it by throwing `Refused`. */
export function verifyWithin(limit: <Result>(work: () => Result) => Result, proof: unknown, game?: Game): Verification {
  try {
    const [claim, sentences] = limit(() => {
      const read = readClaim(typeof proof === 'string' ? parsed(proof) : proof);
      return [read, verifyClaim(read)] as const;
    });
    if (game) sentences.push(inRun({}, () => onPresent(game, (present) => compared(claim, present))));
    return { holds: true, sentences };
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    return refusal(error.message);
  }
}

export function refusal(reason: string): Verification {
  return { holds: false, sentences: [`The proof is refused: ${reason}.`] };
}

export function hasLongNumber(text: string): boolean {
  return new RegExp(`(?<!\\d)\\d{${MOST.digits + 1}}`).test(text);
}

function parsed(text: string): unknown {
  need(!hasLongNumber(text), `a number has more than ${MOST.digits} digits`);
  try {
    return JSON.parse(text);
  } catch {
    throw new Refused('the file is not JSON');
  }
}

function same(condition: unknown, difference: () => string): asserts condition {
  if (!condition) throw new Refused(`it holds, but not of the given game: ${difference()}`);
}

/** Players are matched by name, in any order. The proof has been verified, so its data is well formed. */
function compared(claim: Claim, game: Game): string {
  const numbers = new Map(game.players.map((name, player) => [name, player]));
  const stranger = claim.names.find((name) => !numbers.has(name));
  same(stranger === undefined, () => `that has no player ${quote(stranger as string)}`);
  same(claim.size === numbers.size, () => 'that has more players');
  same(
    claim.cost === game.cost,
    () => `the proof is of ${claim.cost ? 'costs' : 'gains'}, and that was not read as such`,
  );
  const own = (members: readonly number[]): number[] =>
    members.map((player) => numbers.get(claim.names[player]) as number).sort((a, b) => a - b);
  const compare = (members: readonly number[], value: bigint, worth: bigint | undefined): void => {
    const isNear = worth !== undefined && abs(value * game.scale - worth * claim.scale) <= game.tolerance * claim.scale;
    same(isNear, () => `they differ at ${game.namesOf(members).map(quote).join(' + ')}`);
  };

  if (claim.game.kind === 'graph') {
    same(game instanceof MatchingGame, () => 'that is no graph');
    const { ends } = game.graph;
    const key = (u: number, v: number): number => Math.min(u, v) * claim.size + Math.max(u, v);
    const weights = new Map(game.weights.map((weight, e) => [key(ends[2 * e], ends[2 * e + 1]), weight]));
    const unseen = new Set(weights.keys());
    for (const [first, second, weight] of claim.game.edges as [number, number, string][]) {
      const [u, v] = own([first, second]);
      compare([u, v], BigInt(weight), weights.get(key(u, v)));
      unseen.delete(key(u, v));
    }
    same(unseen.size === 0, () => 'that has more pairs');
    return 'It is of the given game.';
  }

  const listed = new Values(claim);
  const coalitions = (): number[][] => listed.allPlaces().map((place) => own(listed.membersAt(place)));
  const isWhole = listed.count === 2 ** claim.size - 1;
  if (!(game instanceof PartialGame)) game.prepare?.(coalitions);
  const table = isWhole && !(game instanceof ListedGame) && !tableLimitOf(game) ? worthsOf(game) : undefined;
  for (const place of listed.allPlaces()) {
    const [members, value] = [own(listed.membersAt(place)), listed.values.at(place)];
    if (table) compare(members, value, table.at(coalitionOf(members)));
    else compare(members, value, game instanceof PartialGame && !game.has(members) ? undefined : game.worth(members));
  }
  same(listed.tolerance * game.scale <= game.tolerance * claim.scale, () => 'the proof allows a larger tolerance');
  if (game.refine && !isWhole)
    return "Its listed values are the given game's, within the tolerance. No bound was compared.";
  const count = game instanceof PartialGame ? game.listed.coalitions.length : 2 ** claim.size - 1;
  same(listed.count === count, () => 'that has more coalitions');
  if (game.tolerance > 0n) return 'It is of the given game, within the tolerance.';
  const doubt = game.caveat && !game.lacksValues ? ` As for the values that were compared: ${game.caveat}` : '';
  return `It is of the given game.${doubt}`;
}
