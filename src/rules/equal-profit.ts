// The equal profit method of Frisk, Göthe-Lundgren, Jörnsten and Rönnqvist (2010). Their LP can have many optima, so it
// goes on here, to the next largest difference and so on, until one split is left.

import { termsFor } from '../base/words.ts';
import { checkListed } from '../engines/simplex/check.ts';
import { maximise } from '../engines/simplex/engine.ts';
import { ListedSource } from '../engines/simplex/listed.ts';
import { type Pool, poolOf } from '../engines/simplex/pool.ts';
import { divisionsOf, fractionsOf, type Row } from '../engines/simplex/row.ts';
import { fraction } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { shown } from '../exact/shown.ts';
import type { Vector } from '../exact/vector.ts';
import { option } from '../mention.ts';
import { quote } from '../text.ts';
import { ownKey } from './proportional.ts';
import type { Rule } from './rule.ts';
import { stableSet } from './stable.ts';

export const equalProfit: Rule<'equal-profit'> = {
  name: 'equal-profit',
  title: 'equal profit split',
  idea: 'is the stable split in which the payoffs, each over a key or else over its own value, are most alike',
  costIdea: 'is the stable split in which the payments, each over a key or else over its own cost, are most alike',
  aliases: ['EPM', 'Frisk'],
  needs: 'search',
  takes: ['key'],
  isStable: true,
  instead: ['nearest-stable', 'prenucleolus'],
  obstacle(game, request) {
    const { parts, denominator, noun } = ownKey(game, request);
    const player = parts.findIndex((part) => part <= 0n);
    if (player < 0) return undefined;
    const cause = `the ${noun} of ${quote(game.players[player])} is ${shown(fraction(parts[player], denominator))}`;
    return `${cause}, and a ratio needs a positive one${request.key ? '' : ` (a ${option('key')} can take its place)`}`;
  },
  solve(game, request) {
    const stable = stableSet(game, request.onProgress);
    // A payment is the cost alone minus the saving. Its sign does not matter to a difference.
    const offsets = game.alone.map((alone) => (game.cost ? alone * stable.factor : 0n));
    const rows = differenceRows(ownKey(game, request).parts, offsets);
    // A difference stands in both directions, so no level is above 0.
    const differences = poolOf(new ListedSource(offsets.length, rows, 1n));
    const pool: Pool = {
      cap: differences.cap,
      violatedOutside(span) {
        const violated = differences.violatedOutside(span);
        return (point) => violated(point) ?? stable.violated(fractionsOf(point));
      },
    };
    const start = divisionsOf(
      stable.total,
      offsets.map(() => stable.floor),
    );
    const outcome = maximise(start, pool);
    checkListed(start, outcome, rows, stable.isRow);
    return { gains: stable.checkedGains(fractionsOf(outcome.face.point)) };
  },
  explain(game, say, { gains }, request) {
    const { parts, denominator, noun } = ownKey(game, request);
    const ratios = gains.map((gain, i) =>
      game.stated([i], gain).divide(Rational.reduce(fraction(parts[i], denominator))),
    );
    const write = (ratio: Rational): string => (request.key ? say.number(ratio) : say.percent(ratio));
    const sorted = ratios.toSorted((a, b) => a.compare(b));
    const [least, most] = [sorted[0], sorted[sorted.length - 1]];
    const { payoff } = termsFor(game.cost);
    const ratio = request.key ? `${payoff} for each unit of the key` : `${payoff} as a share of the ${noun}`;
    const sentences = [
      `${say.name}'s ${payoff} is ${write(ratios[say.player])} ${request.key ? 'for each unit ' : ''}of ${say.name}'s ${noun}.`,
      least.equals(most)
        ? `The ${ratio} is the same for every player.`
        : `The ${ratio} runs from ${write(least)} to ${write(most)} among the players, and in no stable split are those two closer.`,
    ];
    return { sentences };
  },
};

/** For each i and j: (x[i] − offsets[i]) / key[i] − (x[j] − offsets[j]) / key[j] ≥ t. */
function differenceRows(key: Vector, offsets: Vector): Row[] {
  return [...key.keys()].flatMap((i) =>
    [...key.keys()]
      .filter((j) => j !== i)
      .map((j) => ({
        members: [i, j],
        factors: [key[j], -key[i]],
        a: offsets[i] * key[j] - offsets[j] * key[i],
        b: key[i] * key[j],
      })),
  );
}
