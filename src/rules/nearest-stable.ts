// The least change to a given split that makes it hold.
import { termsFor } from '../base/words.ts';
import { project } from '../engines/projection/project.ts';
import { compare, times } from '../exact/fraction.ts';
import { counted, listed } from '../text.ts';
import { equal } from './proportional.ts';
import type { Rule } from './rule.ts';
import { stableSet } from './stable.ts';

/** A sentence names no more coalitions than this. */
const MOST_COALITIONS = 3;

export const nearestStable: Rule<'nearest-stable'> = {
  name: 'nearest-stable',
  title: 'nearest stable split',
  idea: 'changes a given split, or else the equal one, by the least sum of squares that makes it stable',
  aliases: ['least variance', 'minimum variance', 'MinVar', 'least squares'],
  needs: 'search',
  takes: ['near'],
  isStable: true,
  solve(game, request) {
    const { gains: origin } = request.near?.split() ?? equal.solve(game, request);
    const stable = stableSet(game, request.onProgress);
    const { x, active } = project(
      origin.map((gain) => times(gain, stable.factor)),
      stable,
    );
    const binding = active.filter(({ multiplier }) => multiplier.numerator > 0n).map(({ row }) => row.members);
    return { gains: stable.checkedGains(x), origin, evidence: { engine: 'active set', binding } };
  },
  explain(game, say, { gains, origin = gains, evidence }, { near }) {
    const { name, player, isCost } = say;
    const before = `Under ${near?.title ?? `the ${equal.title}`}, ${name} ${termsFor(isCost).gets}`;
    if (gains.every((gain, i) => compare(gain, origin[i]) === 0)) {
      return { sentences: [`${before} the same. That split is stable as it is.`] };
    }
    const start = say.before(origin[player]);
    const { size, sign } = say.changeFrom(start);
    const now = sign === 0 ? 'the same' : `${size} ${sign > 0 ? 'more' : 'less'}`;
    const binding = evidence?.engine === 'active set' ? evidence.binding : [];
    const own = binding.filter((members) => members.includes(player));
    const named = say.groups(own.slice(0, MOST_COALITIONS).map((members) => ({ members, value: game.gain(members) })));
    if (own.length > named.length) named.push(counted(own.length - named.length, 'more coalition'));
    const sentences = [
      `${before} ${say.number(start)}. That split is not stable, and in the nearest one that is, ${name} ${termsFor(isCost).gets} ${now}.`,
      own.length > 0
        ? `The change is forced by coalitions that have no more than a stable split must give them. ${name} is in ${listed(named, 'and')}.`
        : `${name} is in none of the coalitions that force the change. All such players change by the same amount.`,
    ];
    return { sentences };
  },
};
