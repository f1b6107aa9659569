// The sentences that every output for people shares. Names stay as they are: the caller makes them safe to show.
import { floorDivide } from '../exact/integer.ts';
import type { Rational } from '../exact/rational.ts';
import { formatUnits } from '../exact/round.ts';
import type { Game } from '../games/kinds.ts';
import type { Solution } from '../questions/solution.ts';
import { counted, grouped } from '../text.ts';
import { type AmountStyle, inWords } from './amounts.ts';

const MOST_NAMED = 26;

export function isCostGame(game: Game): boolean {
  return game.kind === 'table' && game.cost;
}

/** `matching game: 34 players, 78 pairs`. */
export function gameSummary(game: Game): string {
  const players = counted(game.players.length, 'player');
  if (game.kind === 'matching') return `matching game: ${players}, ${counted(game.weights.length, 'pair')}`;
  return `${game.cost ? 'cost' : 'table'} game: ${players}, ${counted(game.table.all, 'coalition')}`;
}

/** `Ann + Bo`, or `Ann + Bo + Cy and 412 others`. */
export function coalitionName(members: readonly string[]): string {
  if (members.length <= MOST_NAMED) return members.join(' + ');
  return `${members.slice(0, 3).join(' + ')} and ${counted(members.length - 3, 'other')}`;
}

/** Rounded down, so that "at least" stays true. */
export function percentBelow({ numerator, denominator }: Rational): string {
  return `${formatUnits(floorDivide(numerator * 10_000n, denominator), 2).replace(/\.?0+$/, '')}%`;
}

/** `96.29% (26/27)`: the fraction is added where it is short and says more. */
export function shareInWords(ratio: Rational): string {
  const { numerator, denominator } = ratio;
  const isExact = (numerator * 10_000n) % denominator === 0n;
  const isShort = denominator < 1_000_000n && numerator > 0n && numerator < 1_000_000_000n;
  const percent = percentBelow(ratio);
  return isExact || !isShort ? percent : `${percent} (${grouped(Number(numerator))}/${grouped(Number(denominator))})`;
}

export function emptyCoreSentence(game: Game): string {
  return `The core is empty: whatever the split, some coalition would ${isCostGame(game) ? 'pay less' : 'earn more'} on its own.`;
}

/** What a solution says about the game, a sentence at a time. */
export function* findings(game: Game, solution: Solution, style: AmountStyle = {}): Iterable<string> {
  const { payoffs, pairs, dimension } = solution;
  if (game.kind === 'matching') {
    if (pairs.length === 0) {
      yield 'No pair gains anything, so everybody stays unmatched and there is nothing to share.';
      yield 'The core is not empty: every coalition gets its own value, which is 0.';
      return;
    }
    const unmatched = payoffs.size - 2 * pairs.length;
    const rest =
      unmatched === 0 ? 'nobody stays' : `${counted(unmatched, 'player')} ${unmatched === 1 ? 'stays' : 'stay'}`;
    yield `The best matching forms ${counted(pairs.length, 'pair')}; ${rest} unmatched.`;
  }
  yield* guarantee(game, solution, style);
  if (dimension > 0) yield* freedom(game, solution, style);
}

function* guarantee(game: Game, { rule, levels: [level] }: Solution, style: AmountStyle): Iterable<string> {
  const cost = isCostGame(game);
  if (rule === 'shapley') {
    yield `Each player ${cost ? 'pays the cost' : 'gets the value'} that it adds on joining, averaged over all orders of joining.`;
    return;
  }
  const isShare = rule.endsWith('nucleon');
  const isEmpty = level !== undefined && level.compare(isShare ? 1n : 0n) < 0;
  if (isEmpty) yield emptyCoreSentence(game);

  const amount = (): string =>
    inWords(level.multiply(isEmpty ? -1n : 1n), style) + (rule.startsWith('per-capita') ? ' per member' : '');
  let promise = cost
    ? 'no coalition would pay less on its own'
    : `every coalition gets at least ${game.kind === 'matching' ? '100% of ' : ''}its own value`;
  if (isShare && level) promise = `every coalition ${shareOf(game, rule, shareInWords(level))}`;
  else if (isEmpty) promise = `no coalition would ${cost ? 'save' : 'gain'} more than ${amount()} by leaving`;
  else if (level?.numerator) promise = `every coalition would lose at least ${amount()} by leaving`;

  const isBounded = rule !== 'nucleon' && !rule.endsWith('prenucleolus') && game.kind === 'table';
  const rivals = isBounded ? 'no split that suits each single player' : 'no split';
  yield isEmpty
    ? `In this split ${promise}; ${rivals} promises more.`
    : `The core is not empty, and this split is in it: ${promise}.`;
}

function shareOf(game: Game, rule: Solution['rule'], share: string): string {
  if (isCostGame(game)) return `saves at least ${share} of what it could save on its own`;
  if (rule === 'nucleon' || game.kind === 'matching') return `gets at least ${share} of its own value`;
  return `gains at least ${share} of its own surplus over its members' values`;
}

function* freedom(game: Game, { rule, dimension, equalities, pairs }: Solution, style: AmountStyle): Iterable<string> {
  if (game.kind === 'matching') {
    yield `The ${rule} is not unique: ${pairs[0].join(' and ')} may divide the total in any way.`;
    return;
  }
  const cost = isCostGame(game);
  const floor = cost ? 'pays more than alone' : `gets less than ${rule === 'nucleon' ? '0' : 'alone'}`;
  yield `The ${rule} is not unique: it is a set of dimension ${dimension}. It has every split in which nobody ${floor}, and`;
  for (const { coalition, value } of equalities) {
    const verb = (cost ? 'pay' : 'get') + (coalition.length === 1 ? 's' : '');
    yield `  ${coalitionName(coalition)} ${verb} ${inWords(value, style)}`;
  }
}

/** Which point of a set is shown. */
export function choiceSentence(game: Game, { rule }: Solution, isMaximized: boolean): string {
  const ofWhat = isCostGame(game) ? ' of the savings' : rule === 'surplus-nucleon' ? ' of the surplus' : '';
  return `This is the most equal split${ofWhat}${isMaximized ? ' among those of the greatest utility' : ''}.`;
}
