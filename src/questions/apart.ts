// The players in the groups that do best, each of which divides its own total.
import type { Members } from '../base/oracle.ts';
import { reportProgress } from '../base/run.ts';
import { tableOf } from '../base/values.ts';
import { InputError, within } from '../errors.ts';
import { fraction, ZERO } from '../exact/fraction.ts';
import type { Game } from '../games/kinds.ts';
import { restrictionOf } from '../games/variants.ts';
import { option } from '../mention.ts';
import type { Rule } from '../rules/rule.ts';
import { membersOf } from '../table/coalition.ts';
import { bestPartition, MOST_APART } from '../table/partition.ts';
import { grouped, quote } from '../text.ts';
import type { Checked, Split } from './gate.ts';
import type { RuleOptions } from './options.ts';
import { checkTakesVariants, findSplit, optionsAmong, requestOf } from './route.ts';

const FROM_WEAKEST: readonly Checked[] = ['sum', 'formula', 'optimality'];

export function bestParts(game: Game): Members[] {
  const { length } = game.players;
  if (length > MOST_APART) {
    const size = `${MOST_APART} players, and this ${game.noun} has ${grouped(length)}`;
    throw new InputError(`${option('apart')} has a limit of ${size}. Merge some players.`);
  }
  return bestPartition(tableOf(game), reportProgress).map(membersOf);
}

/** The splits of the parts, as one of the whole game. It has no levels, as those of different parts do not compare. */
export function splitApart(game: Game, parts: readonly Members[], rule: Rule, options: RuleOptions): Split {
  checkTakesVariants(rule);
  const among = optionsAmong(game, options);
  const splits = parts.map((members): Split => {
    if (members.length === 1) {
      const gains = [fraction(game.gain(members))];
      return { gains, payoffs: [game.stated(members, gains[0])], checked: 'sum' };
    }
    const part = restrictionOf(game, members);
    return within(`in the part ${quote(part.players.join(' + '))}`, () =>
      findSplit(part, rule, requestOf(part, among(part))),
    );
  });
  const byPlayer = <Entry>(entriesOf: (split: Split) => readonly Entry[]): Entry[] => {
    const entries: Entry[] = [];
    for (const [k, members] of parts.entries()) {
      for (const [i, player] of members.entries()) entries[player] = entriesOf(splits[k])[i];
    }
    return entries;
  };
  const divided = splits.filter(({ gains }) => gains.length > 1);
  const dimension = splits.reduce((total, split) => total + (split.dimension ?? 0), 0);
  const equalities = splits.flatMap((split, k) => {
    const fixed = split.dimension ? (split.equalities ?? []) : split.gains.map((value, i) => ({ members: [i], value }));
    return fixed.map(({ members, value }) => ({ members: members.map((i) => parts[k][i]), value }));
  });
  return {
    gains: byPlayer(({ gains }) => gains),
    payoffs: byPlayer(({ payoffs }) => payoffs),
    checked: FROM_WEAKEST.find((checked) => divided.some((split) => split.checked === checked)) ?? 'sum',
    dimension,
    ...(dimension > 0 && { equalities }),
    ...(splits.some(({ origin }) => origin) && { origin: byPlayer(({ origin, gains }) => origin ?? gains) }),
    ...(options.samples && { variances: byPlayer(({ variances }) => variances ?? [ZERO]) }),
  };
}
