// The rules that divide an amount in proportion to one number for each player. They differ in the amount and the numbers.

import type { Request } from '../base/abilities.ts';
import type { BaseGame } from '../base/game.ts';
import { marginalsOf, swingsOf } from '../base/values.ts';
import { termsFor } from '../base/words.ts';
import { fraction } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { shown } from '../exact/shown.ts';
import { overOneDenominator, sum, type Vector } from '../exact/vector.ts';
import { counted, quote } from '../text.ts';
import type { Rule } from './rule.ts';

/** One number for each player: `parts` over `denominator`, in the user's units. */
export interface Key {
  readonly parts: Vector;
  readonly denominator: bigint;
  /** What one of them is, as in "Ann's own cost". */
  readonly noun: string;
  /** Whether they are not in the game's unit: tonnes, say, where the game is in euros. */
  readonly isForeign?: boolean;
}

interface Division<Name extends string> extends Omit<Rule<Name>, 'solve'> {
  /** The total as the user stated it; the gain, which in a cost game is the saving; or the gain beyond the own values. */
  readonly divides: 'total' | 'gain' | 'surplus';
  keyOf(game: BaseGame, request: Request): Key;
}

function inProportion<Name extends string>({
  divides,
  keyOf,
  ...described
}: Division<Name>): Rule<Name> & Required<Pick<Rule, 'explain'>> {
  /** In whole units: what is divided, and the gain of a player who gets none of it. A payment counts against that. */
  const termsOf = (game: BaseGame): { amount: bigint; bases: Vector; sign: bigint } => {
    if (divides === 'total' && game.cost) return { amount: sum(game.alone) - game.total, bases: game.alone, sign: -1n };
    const bases = divides === 'surplus' ? game.singles : game.players.map(() => 0n);
    return { amount: game.total - sum(bases), bases, sign: 1n };
  };
  const hasNoSurplus = (game: BaseGame): boolean => divides === 'surplus' && termsOf(game).amount === 0n;
  return {
    obstacle(game, request) {
      if (hasNoSurplus(game)) return undefined;
      const { parts, denominator, noun } = keyOf(game, request);
      const player = parts.findIndex((part) => part < 0n);
      if (player < 0)
        return sum(parts) === 0n ? `every player's ${noun} is 0, so there is nothing to go by` : undefined;
      return `the ${noun} of ${quote(game.players[player])} is ${shown(fraction(parts[player], denominator))}, and a share cannot be negative`;
    },
    solve(game, request) {
      const { amount, bases, sign } = termsOf(game);
      if (hasNoSurplus(game)) return { gains: bases.map((base) => fraction(base)) };
      const { parts } = keyOf(game, request);
      const all = sum(parts);
      return { gains: parts.map((part, player) => fraction(bases[player] * all + sign * amount * part, all)) };
    },
    explain(game, say, _, request) {
      const { name, player } = say;
      if (hasNoSurplus(game))
        return { sentences: ['Together the players do no better than alone, so there is nothing to share.'] };
      const { parts, denominator, noun, isForeign } = keyOf(game, request);
      const [own, all] = [parts[player], sum(parts)].map((part) =>
        say[isForeign ? 'quantity' : 'number'](Rational.reduce(fraction(part, denominator))),
      );
      const share = say.percent(Rational.reduce(fraction(parts[player], sum(parts))));
      const whole = say.number(game.unscaled(fraction(termsOf(game).amount)));
      let outcome = `${termsFor(game.cost).gets} that share of the total`;
      if (divides !== 'total' && game.cost) outcome = `gets that share of the whole saving, ${whole}`;
      else if (divides === 'surplus') outcome = `gets that share of the surplus, ${whole}, on top of its own value`;
      const measure = `${name}'s ${noun} is ${own}. That is ${share} of the sum for all players, ${all}.`;
      return { sentences: [measure, `So ${name} ${outcome}.`] };
    },
    ...described,
  };
}

/** The user's key, or else what each player is worth alone or would pay alone. */
export function ownKey(game: BaseGame, { key }: Request): Key {
  if (!key) return { parts: game.alone, denominator: game.scale, noun: `own ${termsFor(game.cost).value}` };
  const { numerators, denominator } = overOneDenominator(key);
  return { parts: numerators, denominator, noun: 'part of the key', isForeign: true };
}

export const equal = inProportion({
  name: 'equal',
  title: 'equal split',
  idea: 'gives every player the same',
  costIdea: 'has every player pay the same',
  aliases: ['egalitarian'],
  needs: 'few values',
  divides: 'total',
  keyOf: ({ players }) => ({ parts: players.map(() => 1n), denominator: 1n, noun: 'part' }),
  explain: ({ players }) => ({
    sentences: [`The total is divided equally among ${counted(players.length, 'player')}, whatever each brings.`],
  }),
});

export const proportional = inProportion({
  name: 'proportional',
  title: 'proportional split',
  idea: 'divides the total in proportion to a key, or else to what each player is worth alone',
  costIdea: 'divides the cost in proportion to a key, or else to what each player would pay alone',
  aliases: ['pro rata', 'stand-alone'],
  needs: 'few values',
  takes: ['key'],
  instead: ['proportional-awards', 'equal', 'marginal'],
  divides: 'total',
  keyOf: ownKey,
});

export const marginal = inProportion({
  name: 'marginal',
  title: 'marginal split',
  idea: 'divides the total in proportion to what each player adds on joining last',
  costIdea: 'divides the saving in proportion to what each player adds to it on joining last',
  aliases: ['marginal contribution'],
  needs: 'few values',
  instead: ['shapley', 'equal'],
  divides: 'gain',
  keyOf: (game) => ({
    parts: marginalsOf(game),
    denominator: game.scale,
    noun: game.cost ? 'marginal contribution to the saving' : 'marginal contribution',
  }),
});

/** Gately (1974). For costs it is the alternative cost avoided method, and SCRB without benefits. */
export const gately = inProportion({
  name: 'gately',
  title: 'Gately point',
  idea: 'gives each player its own value, and divides the rest in proportion to what each adds beyond that on joining last',
  costIdea:
    'has each player pay the cost that it adds on joining last, and divides the rest in proportion to the cost that each then avoids',
  aliases: ['ACA', 'ACAM', 'SCRB', 'alternative cost avoided', 'separable costs remaining benefits'],
  needs: 'few values',
  instead: ['shapley', 'equal'],
  divides: 'surplus',
  keyOf: (game) => {
    const { singles } = game;
    return {
      parts: marginalsOf(game).map((marginal, player) => marginal - singles[player]),
      denominator: game.scale,
      noun: game.cost ? 'avoided cost' : 'marginal contribution beyond its own value',
    };
  },
});

const byBanzhafValue = inProportion({
  name: 'banzhaf',
  title: 'Banzhaf split',
  idea: 'divides the total in proportion to what each player adds on average, over all coalitions of the others',
  costIdea:
    'divides the saving in proportion to what each player adds to it on average, over all coalitions of the others',
  aliases: ['Penrose', 'Banzhaf-Coleman', 'normalised Banzhaf', 'normalized Banzhaf'],
  instead: ['shapley', 'equal'],
  divides: 'gain',
  keyOf: (game) => ({
    parts: swingsOf(game),
    denominator: game.scale << BigInt(game.players.length - 1),
    noun: game.cost ? 'Banzhaf value in the savings' : 'Banzhaf value',
  }),
});

export const banzhaf: Rule<'banzhaf'> = {
  ...byBanzhafValue,
  explain(game, say, found, request) {
    if (game.family !== 'voting') return byBanzhafValue.explain(game, say, found, request);
    const swings = swingsOf(game);
    const share = Rational.reduce(fraction(swings[say.player], sum(swings)));
    const sentences = [
      `${say.name} casts the deciding vote ${say.often(swings[say.player], 1n << BigInt(swings.length - 1), 'ways')} in which the others can vote.`,
      `Of all the deciding votes that are cast in this way, ${say.name} has ${say.percent(share)}, and gets that share.`,
    ];
    return { sentences };
  },
};
