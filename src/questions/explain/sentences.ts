// The payoff and its reason in words. Names stay as they are: the caller makes them safe to show.
import { compare, type Fraction, negate } from '../../exact/fraction.ts';
import { Rational } from '../../exact/rational.ts';
import { unscaled } from '../../rules/units.ts';
import { isProportional } from '../../table/form.ts';
import { counted, grouped } from '../../text.ts';
import type { Narrator } from './narrator.ts';
import type { Account, Averaged, Joining, Obstacle, Open, Reason, Settled } from './reason.ts';

/** A sentence names no more coalitions than this. */
const MOST_COALITIONS = 3;

export function* reasonSentences(say: Narrator, account: Account, reason: Reason): Iterable<string> {
  yield payoffSentence(say, account);
  if (reason.kind === 'averaged') yield* averaged(say, reason);
  else if (reason.kind === 'open') yield* open(say, reason);
  else yield* settled(say, account, reason);
}

function payoffSentence(say: Narrator, { gains, total }: Account): string {
  const { game, name, player } = say;
  const share = `${say.amount([player], gains[player])} of the total of ${say.amount([...game.players.keys()], total)}`;
  const opening = `Under the ${say.ruleName}, ${name} ${say.isCost ? 'pays' : 'gets'} ${share}`;
  if (game.kind === 'matching') return `${opening}.`;
  const alone = say.amount([player], game.table.at(1 << player));
  if (!say.isCost) return `${opening}, and would get ${alone} alone.`;
  const change = `${gains[player].numerator < 0n ? 'loss' : 'saving'} of ${magnitude(say, gains[player])}`;
  return `${opening}, and would pay ${alone} alone: a ${change}.`;
}

function* averaged(say: Narrator, { least, most, last }: Averaged): Iterable<string> {
  const { name, player, isCost } = say;
  const what = isCost ? 'cost' : 'value';
  yield `That is what ${name} adds to the ${what} on average, if the players join one by one in a random order.`;
  if (least.added === most.added) {
    yield `${name} adds ${say.amount([player], last.added)} in every order.`;
    return;
  }
  const adding = (joined: Joining): string =>
    `${say.amount([player], joined.added)}, ${joined.members.length > 0 ? `on joining ${say.group(joined)}` : 'on coming first'}`;
  yield `The least that ${name} adds is ${adding(isCost ? most : least)}.`;
  yield `The most is ${adding(isCost ? least : most)}.`;
  if ([least, most].every(({ members }) => members.length < last.members.length)) {
    yield `Coming last, ${name} adds ${adding(last)}.`;
  }
}

function* open(say: Narrator, { least, most }: Open): Iterable<string> {
  const { game, name, player, isCost } = say;
  if (compare(least, most) === 0) {
    yield game.players.length === 1
      ? `${name} is the only player.`
      : 'There is no gain to share, so there is no choice.';
    return;
  }
  const [from, to] = (isCost ? [most, least] : [least, most]).map((gain) => say.amount([player], gain));
  yield `The ${say.ruleName} is not unique in this game: it lets ${name} ${isCost ? 'pay' : 'get'} anything from ${from} to ${to}.`;
  const among = say.isMaximized ? ', among those of the greatest utility' : '';
  yield `The amount given is from the split that shares the gain most equally${among}.`;
}

function* settled(say: Narrator, { levels, isSet }: Account, reason: Settled): Iterable<string> {
  const { name, isCost } = say;
  const aim = 'The rule makes the worst-treated coalitions as well off as it can, then the next worst, and so on';
  yield `${aim}${floorClause(say)}.`;

  const where =
    levels.length === 1 ? 'the only level' : `level ${grouped(reason.level + 1)} of ${grouped(levels.length)}`;
  const meaning = levelClause(say, levels[reason.level]);
  yield `${name}'s ${isCost ? 'payment' : 'payoff'} was settled at ${where}, where each deciding coalition ${meaning}.`;
  yield* obstacle(say, reason.level, reason.more, isCost ? 'less' : 'more');
  yield* obstacle(say, reason.level, reason.less, isCost ? 'more' : 'less');
  if (isSet) yield `The ${say.ruleName} is not unique in this game, but all of its splits treat ${name} the same.`;
}

function floorClause({ game, criterion: { floor }, isCost }: Narrator): string {
  if (floor === 'none') return '';
  if (isCost) return '; nobody may pay more than alone';
  return `; nobody may get less than ${floor === 'zero' || game.kind === 'matching' ? '0' : 'alone'}`;
}

function levelClause(say: Narrator, level: Fraction): string {
  const { tax } = say.criterion;
  if (isProportional(tax)) {
    const share = say.percent(Rational.reduce(level));
    if (say.isCost) return `saves ${share} of what it could save on its own`;
    if (tax === 'multiplicative' || say.game.kind === 'matching') return `gets ${share} of what it is worth on its own`;
    return `gets its members' own values, plus ${share} of what it is worth beyond those`;
  }
  const [verb, reference] = say.isCost ? ['pays', 'it would pay on its own'] : ['gets', 'it is worth on its own'];
  if (level.numerator === 0n) return `${verb} exactly what ${reference}`;
  const direction = level.numerator > 0n === say.isCost ? 'less' : 'more';
  return `${verb} ${magnitude(say, level)} ${direction}${tax === 'per-capita' ? ' per member' : ''} than ${reference}`;
}

function* obstacle(say: Narrator, level: number, found: Obstacle, change: string): Iterable<string> {
  const { groups, floors, isPartial } = found;
  const { name, player, isCost } = say;
  const [verb, past] = isCost ? ['pay', 'paid'] : ['get', 'got'];
  const limit = `the ${isCost ? 'most' : 'least'} that the rule allows`;
  if (groups.length === 0 && floors.length === 1 && floors[0] === player) {
    yield `${name} cannot ${verb} ${change}: this is already ${limit}.`;
    return;
  }

  const named = groups.length > MOST_COALITIONS ? groups.slice(0, MOST_COALITIONS - 1) : groups;
  const victims = say.groups(named);
  const unnamed = groups.length - named.length;
  if (isPartial) victims.push(`${victims.length > 0 ? 'another' : 'a'} coalition at that level`);
  else if (unnamed > 0) victims.push(`one of ${counted(unnamed, 'more coalition')} at that level`);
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

function magnitude(say: Narrator, gain: Fraction): string {
  return say.number(unscaled(say.game, gain.numerator < 0n ? negate(gain) : gain));
}
