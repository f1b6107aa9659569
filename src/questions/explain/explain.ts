import { numbering } from '../../base/arguments.ts';
import type { TableEvidence } from '../../base/found.ts';
import { compare, type Fraction, fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import { checkGame, type Game } from '../../games/kinds.ts';
import { asStated, namesOf, unscaled } from '../../rules/units.ts';
import { isProportional } from '../../table/form.ts';
import type { AmountStyle } from '../../write/amounts.ts';
import { requestOf, type SolveOptions, solveRequest } from '../solve.ts';
import { type Contribution, type Explanation, makeExplanation, type Standing } from './explanation.ts';
import { graphAccount } from './graph-account.ts';
import { Narrator } from './narrator.ts';
import { pairOf, partnerSentence } from './partner.ts';
import type { Account, Group, Joining, Obstacle, Reason } from './reason.ts';
import { reasonSentences } from './sentences.ts';
import { tableAccount } from './table-account.ts';

/**
 * Why a player gets this much, in sentences and as facts. It solves the game, and takes the options of `solve`.
 *
 * @example
 * console.log(explain(rides, 'Bo').sentences.join('\n'));
 * @throws InputError if there is no such player, and whatever `solve` throws.
 */
export function explain(game: Game, player: string | number, options: SolveOptions = {}): Explanation {
  return explainer(game, options)(player);
}

/** `explain` for any number of players. The game is solved once, for the first of them. */
export function explainer(
  game: Game,
  options: SolveOptions = {},
  style: AmountStyle = {},
): (player: string | number) => Explanation {
  checkGame(game, 'explain');
  const request = requestOf(game, options);
  const numberOf = numbering(game.players);
  let solved: { account: Account; warnings: readonly string[] } | undefined;
  const solveOnce = (): NonNullable<typeof solved> => {
    const { solution, evidence } = solveRequest(game, request);
    const account =
      game.kind === 'table'
        ? tableAccount(evidence as TableEvidence, solution.dimension > 0)
        : graphAccount(game, request, solution, evidence);
    return { account, warnings: solution.warnings };
  };
  return (name) => {
    const player = numberOf(name, 'explain');
    solved ??= solveOnce();
    const { account, warnings } = solved;
    const say = new Narrator(game, request.rule, player, style, request.utility !== undefined, account.mate);
    return explanationOf(say, account, warnings);
  };
}

function explanationOf(say: Narrator, account: Account, warnings: readonly string[]): Explanation {
  const { game, rule, player } = say;
  const gain = account.gains[player];
  const reason = tidied(say, gain, account.reasonFor(player));
  const pair = game.kind === 'matching' ? pairOf(game, account, player) : undefined;
  const opening = game.kind === 'matching' ? [partnerSentence(say, game, account.total, pair)] : [];
  return makeExplanation({
    rule,
    player: say.name,
    sentences: [...opening, ...reasonSentences(say, account, reason)],
    payoff: asStated(game, [player], gain),
    ...(say.isCost && { saving: unscaled(game, gain) }),
    ...(game.kind === 'matching' && { pair: pair ? standingOf(game, pair) : null }),
    level: null,
    ifHigher: [],
    ifLower: [],
    complete: true,
    ...factsOf(say, account, reason),
    warnings,
  });
}

/** A player at the floor needs no other reason to get no less. */
function tidied({ game, player, criterion }: Narrator, gain: Fraction, reason: Reason): Reason {
  if (reason.kind !== 'settled') return reason;
  const { floor } = criterion;
  // Those who lose directly come first: the others if the player gets more, and its own coalitions if it gets less.
  const tidy = ({ groups, floors, isPartial }: Obstacle, ownFirst: boolean): Obstacle => {
    const rank = ({ members }: Group): number => Number(members.includes(player) !== ownFirst);
    const sorted = distinct(groups).sort((a, b) => rank(a) - rank(b));
    return { groups: sorted, floors: floor === 'none' ? [] : [...new Set(floors)], isPartial };
  };
  const lowest = floor === 'own' && game.kind === 'table' ? game.table.at(1 << player) : 0n;
  const isAtFloor = floor !== 'none' && compare(gain, fraction(lowest)) === 0;
  const less = isAtFloor ? { groups: [], floors: [player] } : tidy(reason.less, true);
  return { ...reason, more: tidy(reason.more, false), less };
}

function distinct(groups: readonly Group[]): Group[] {
  return [...new Map(groups.map((group) => [Int32Array.from(group.members).sort().join(), group])).values()];
}

function factsOf(
  { game, player, isCost, criterion }: Narrator,
  { levels }: Account,
  reason: Reason,
): Partial<Explanation> {
  /** A greater gain is a smaller payment. */
  const asPayoffs = <T>(lower: T, higher: T): T[] => (isCost ? [higher, lower] : [lower, higher]);
  const stated = (gain: Fraction): Rational => asStated(game, [player], gain);
  if (reason.kind === 'open') {
    const [least, most] = asPayoffs(reason.least, reason.most).map(stated);
    return least.equals(most) ? {} : { range: { least, most } };
  }
  if (reason.kind === 'averaged') {
    const contribution = (joined: Joining): Contribution => ({
      ...standingOf(game, joined),
      added: stated(fraction(joined.added)),
    });
    const [least, most] = asPayoffs(reason.least, reason.most).map(contribution);
    return { contributions: { least, most, last: contribution(reason.last) } };
  }
  const [ifLower, ifHigher] = asPayoffs(reason.less, reason.more).map(({ groups }) =>
    groups.map((group) => standingOf(game, group)),
  );
  const level = levels[reason.level];
  return {
    level: isProportional(criterion.tax) ? Rational.reduce(level) : unscaled(game, level),
    ifHigher,
    ifLower,
    complete: !reason.more.isPartial && !reason.less.isPartial,
  };
}

function standingOf(game: Game, { members, value, payoff }: Group): Standing {
  return {
    coalition: namesOf(
      game,
      members.toSorted((a, b) => a - b),
    ),
    value: asStated(game, members, fraction(value)),
    payoff: asStated(game, members, payoff),
  };
}
