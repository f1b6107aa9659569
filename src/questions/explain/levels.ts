// The reason for a payoff of a lexicographic rule, in words and as facts.

import type { Criterion } from '../../base/abilities.ts';
import { type Facts, type Group, MOST_NAMED, type Narrator, type Told } from '../../base/narrator.ts';
import { termsFor } from '../../base/words.ts';
import { compare, type Fraction, fraction } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import type { Game } from '../../games/kinds.ts';
import { isProportional } from '../../table/tax.ts';
import { counted, grouped, listed } from '../../text.ts';
import { statedLevel } from '../solve.ts';
import { reasonsOf } from './from-evidence.ts';
import type { Obstacle, Open, Settled, Solved } from './reason.ts';

/** A sentence names no more coalitions than this. */
const MOST_COALITIONS = 3;

interface Run extends Solved {
  readonly criterion: Criterion;
  /** For a reader who wants the gist: no word of levels, and one coalition for each direction. */
  readonly isBrief?: boolean;
}

export function levelTeller(run: Run): (say: Narrator) => Told {
  const reasons = reasonsOf(run);
  return (say) => {
    const reason = reasons.of(say.player);
    return reason.kind === 'open' ? open(run, say, reason) : settled(run, say, tidied(run, say, reason));
  };
}

function open({ game, rule, request }: Run, say: Narrator, reason: Open): Told {
  const { name, player, isCost } = say;
  if (compare(reason.least, reason.most) === 0) {
    if (game.players.length === 1) return { sentences: [`${name} is the only player.`] };
    return { sentences: ['There is no gain to share, so there is no choice.'] };
  }
  const [least, most] = say.byPayoff(reason.least, reason.most).map((gain) => game.stated([player], gain));
  const range = `${termsFor(isCost).get} anything from ${say.number(least)} to ${say.number(most)}`;
  const among = request.utility ? ', among those of the greatest utility' : '';
  const sentences = [
    `The ${rule.title} is not unique in this game: it lets ${name} ${range}.`,
    `Where the rule leaves a choice, the split that shares the gain most equally is given${among}.`,
  ];
  return { sentences, facts: { range: { least, most } } };
}

/** A player at the floor needs no other reason to get no less. */
function tidied({ game, criterion: { floor } }: Run, { player, gains }: Narrator, reason: Settled): Settled {
  // Those who lose directly come first: the others if the player gets more, and its own coalitions if it gets less.
  const tidy = ({ groups, floors, ...rest }: Obstacle, ownFirst: boolean): Obstacle => {
    const rank = ({ members }: Group): number => Number(members.includes(player) !== ownFirst);
    const sorted = distinct(groups).sort((a, b) => rank(a) - rank(b));
    return { ...rest, groups: sorted, floors: floor === 'none' ? [] : [...new Set(floors)] };
  };
  const lowest = floor === 'own' ? game.singles[player] : 0n;
  const isAtFloor = floor !== 'none' && compare(gains[player], fraction(lowest)) === 0;
  const less = isAtFloor ? { groups: [], floors: [player] } : tidy(reason.less, true);
  return { ...reason, more: tidy(reason.more, false), less };
}

function distinct(groups: readonly Group[]): Group[] {
  return [...new Map(groups.map((group) => [Int32Array.from(group.members).sort().join(), group])).values()];
}

function settled(run: Run, say: Narrator, reason: Settled): Told {
  const { game, rule, found } = run;
  const { levels = [], dimension } = found;
  const { name, isCost } = say;
  const aim = 'The rule makes the worst-treated coalitions as well off as it can, then the next worst, and so on';
  const where =
    levels.length === 1 ? 'the only level' : `level ${grouped(reason.level + 1)} of ${grouped(levels.length)}`;
  const meaning = levelClause(run, say, levels[reason.level]);
  const sentences = [
    ...deciders(game, say, reason),
    `${aim}${floorClause(run)}.`,
    run.isBrief
      ? 'So an amount is settled where any change to it would hurt a coalition that the rule puts first.'
      : `${name}'s ${termsFor(isCost).payoff} was settled at ${where}, where each deciding coalition ${meaning}.`,
    ...obstacle(run, say, reason.level, reason.more, termsFor(isCost).more),
    ...obstacle(run, say, reason.level, reason.less, termsFor(isCost).less),
  ];
  if (dimension)
    sentences.push(`The ${rule.title} is not unique in this game, but all of its splits treat ${name} the same.`);

  const [ifLower, ifHigher] = say
    .byPayoff(reason.less, reason.more)
    .map(({ groups }): Facts['ifLower'] => groups.map((group) => say.standing(group)));
  const complete = !reason.more.isPartial && !reason.less.isPartial;
  return { sentences, facts: { level: statedLevel(game, rule, levels[reason.level]), ifHigher, ifLower, complete } };
}

/** On a large graph each coalition holds a crowd that only sets the level. So the few on whom the amount turns come first. */
function* deciders(game: Game, { player, name }: Narrator, { more, less }: Settled): Iterable<string> {
  if (![...more.groups, ...less.groups].some(({ members }) => members.length > 2 * MOST_NAMED)) return;
  const chains = [more, less].map(({ through, groups }) => through ?? groups.flatMap(({ marks = [] }) => marks));
  const byNearness = chains.flatMap((chain) => [...chain.entries()]).sort(([one], [other]) => one - other);
  const others = [...new Set(byNearness.map(([, other]) => other))].filter((other) => other !== player);
  if (others.length === 0) return;
  const names = (some: readonly number[]): string => listed(game.namesOf(some), 'and');
  yield others.length < MOST_NAMED
    ? `The players who decide this are ${names([player, ...others])}.`
    : `${grouped(others.length + 1)} players decide this. The nearest to ${name} are ${names(others.slice(0, MOST_NAMED - 2))}.`;
}

function floorClause({ game, criterion: { floor } }: Run): string {
  if (floor === 'none') return '';
  if (game.cost) return '; nobody may pay more than alone';
  return `; nobody may get less than ${floor === 'zero' || game.singlesAreZero ? '0' : 'alone'}`;
}

function levelClause({ game, criterion }: Run, say: Narrator, level: Fraction): string {
  const { tax } = game.simplest(criterion);
  if (tax === 'cost')
    return `pays ${say.percent(Rational.from(1n).subtract(Rational.reduce(level)))} of what it would pay on its own`;
  if (isProportional(tax)) {
    const share = say.percent(Rational.reduce(level));
    if (say.isCost) return `saves ${share} of what it could save on its own`;
    if (tax === 'multiplicative') return `gets ${share} of what it is worth on its own`;
    return `gets its members' own values, plus ${share} of what it is worth beyond those`;
  }
  const [verb, reference] = say.isCost ? ['pays', 'it would pay on its own'] : ['gets', 'it is worth on its own'];
  if (level.numerator === 0n) return `${verb} exactly what ${reference}`;
  const direction = level.numerator > 0n === say.isCost ? 'less' : 'more';
  return `${verb} ${say.magnitude(level)} ${direction}${tax === 'per-capita' ? ' per member' : ''} than ${reference}`;
}

function* obstacle({ isBrief }: Run, say: Narrator, level: number, found: Obstacle, change: string): Iterable<string> {
  const { groups, floors, isPartial } = found;
  const { name, player, isCost } = say;
  const [verb, past] = isCost ? ['pay', 'paid'] : ['get', 'got'];
  const limit = `the ${isCost ? 'most' : 'least'} that the rule allows`;
  if (groups.length === 0 && floors.length === 1 && floors[0] === player) {
    yield `${name} cannot ${verb} ${change}: this is already ${limit}.`;
    return;
  }

  const named =
    groups.length > MOST_COALITIONS || isBrief ? groups.slice(0, isBrief ? 1 : MOST_COALITIONS - 1) : groups;
  const alike = isBrief ? 'that the rule ranks the same' : 'at that level';
  const victims = say.groups(named);
  const unnamed = groups.length - named.length;
  if (isPartial && victims.length === 0) victims.push(`a coalition ${isBrief ? 'that the rule puts first' : alike}`);
  else if (isPartial || unnamed === 1) victims.push(`another coalition ${alike}`);
  else if (unnamed > 0) victims.push(`one of ${counted(unnamed, 'more coalition')} ${alike}`);
  if (level > 0) victims.push('a coalition that is already treated worse');
  if (victims.length === 0) {
    yield `${name} cannot ${verb} ${change}: everybody else already ${verb}s ${limit}.`;
    return;
  }
  yield `If ${name} ${past} ${change}, that would hurt ${victims.join(', or ')}.`;
  const others = floors.filter((other) => other !== player);
  if (others.length > 0) {
    yield `${say.list(others)} already ${verb}${others.length === 1 ? 's' : ''} ${limit}, and can give up nothing.`;
  }
}
