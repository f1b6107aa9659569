import { headOf } from '../base/reading.ts';
import { inWords, isWholeAt, placesToShow, termsFor } from '../base/words.ts';
import type { Rational } from '../exact/rational.ts';
import { roundUp } from '../exact/round.ts';
import type { Game } from '../games/kinds.ts';
import type { Core } from '../questions/core.ts';
import type { Properties, Property } from '../questions/properties.ts';
import type { CoalitionAmount } from '../questions/result.ts';
import { type Tax, taxesOf } from '../table/tax.ts';
import { counted } from '../text.ts';
import { textAmounts } from './amounts.ts';
import { type Setting, table } from './layout.ts';
import { among, coalitionName, couldDoBetter, NONE_HOLDS, scopeOf } from './wording.ts';

const MOST_BLOCKING_SHOWN = 30;

const CLAIMS: Record<Tax, string> = {
  additive: 'v(S) - ε',
  multiplicative: '(1 - ε) v(S)',
  'per-capita': 'v(S) - ε |S|',
  surplus: 'v(S) - ε (v(S) - sum of its v(i))',
  cost: 'v(S) - ε c(S)',
};

export function coreVerdict(game: Game, { empty, caveat, finished }: Core): string[] {
  const scope = scopeOf(game, finished);
  return [
    empty ? NONE_HOLDS : `The total can be split so that no ${couldDoBetter(scope)}.`,
    ...(caveat ? [caveat] : []),
    empty ? 'The core is empty.' : among(scope, 'The core is not empty.'),
  ];
}

export function* coreText(setting: Setting, result: Core): Iterable<string> {
  const { game, style } = setting;
  const { empty, least, skipped } = result;
  yield* headOf(game);
  yield '';
  yield* coreVerdict(game, result);
  if (empty) yield* blockingText(setting, result);
  yield '';

  const write = (epsilon: Rational): string => {
    const places = style.round ?? placesToShow([epsilon], 1);
    return style.exact ? String(epsilon) : (isWholeAt(epsilon, places) ? '' : '~') + roundUp(epsilon, places);
  };
  const rows = taxesOf(game).map((tax) => [tax, CLAIMS[tax], least[tax] ? write(least[tax]) : '-']);
  const claim = `each coalition S ${termsFor(game.cost).keeps} at least`;
  yield* table(setting, [['ε-core', claim, 'least ε'], ...rows], { names: 2 });

  const notes = skipped.map(({ tax, reason }) => `As for the least ${tax} ε, ${reason}.`);
  if (game.cost) notes.unshift('v(S) is what a coalition saves on its own, and c(S) what it costs.');
  if (taxesOf(game).some((tax) => (least[tax]?.numerator ?? 0n) < 0n)) notes.push('A negative ε is room to spare.');
  if (rows.some(([, , shown]) => shown.startsWith('~'))) notes.push('~ means rounded up. --exact shows fractions.');
  if (notes.length > 0) yield* ['', ...notes];
  if (result.properties) yield* ['', ...propertiesText(setting, result.properties)];
  if (result.corners?.length) yield* ['', ...cornersText(setting, result.corners)];
}

function propertiesText({ game: { cost }, style }: Setting, { monotone, superadditive, convex }: Properties): string[] {
  const amount = ({ value }: CoalitionAmount): string => inWords(value, style);
  const fact = (one: CoalitionAmount): string =>
    `${coalitionName(one.coalition) || 'nobody'} ${termsFor(cost).isWorth} ${amount(one)}`;
  const apart = ([s, t, union, common]: readonly CoalitionAmount[]): string => {
    const overlap = common?.coalition.length ? ` and ${fact(common)}` : '';
    const sums = `${[union, ...(overlap ? [common] : [])].map(amount).join(' + ')} ${cost ? '>' : '<'} ${amount(s)} + ${amount(t)}`;
    return `${fact(s)} and ${fact(t)}, but ${fact(union)}${overlap} (${sums})`;
  };
  const line = (name: string, { holds, counterexample }: Property, why: typeof apart): string =>
    `The ${cost ? 'costs are' : 'game is'} ${holds ? name : `not ${name}: ${why(counterexample)}`}.`;
  return [
    line('monotone', monotone, ([s, t]) => `${fact(s)}, but ${fact(t)}`),
    line(cost ? 'subadditive' : 'superadditive', superadditive, apart),
    line(cost ? 'concave' : 'convex', convex, apart),
  ];
}

function* cornersText(setting: Setting, corners: readonly (readonly Rational[])[]): Iterable<string> {
  const { game, style } = setting;
  const { write, note } = textAmounts(corners.flat(), 1, style);
  yield corners.length === 1 ? 'The core is a single split:' : `The core has ${corners.length} corners:`;
  yield '';
  const rows = corners.map((corner, i) => [String(i + 1), ...corner.map(write)]);
  yield* table(setting, [['corner', ...game.players], ...rows], { names: 1 });
  if (note.length > 0) yield* ['', 'These amounts are rounded.'];
}

function* blockingText(setting: Setting, { blocking, total }: Core): Iterable<string> {
  const { game, style } = setting;
  const cost = game.cost;
  const together = blocking.map(({ value, weight }) => value.multiply(weight)).reduce((sum, term) => sum.add(term));
  const [theirs, whole] = [together, total].map((amount) => inWords(amount, style));
  yield 'These coalitions block it. With these weights they cover every player exactly once,';
  yield cost
    ? `and cost only ${theirs}, while all together cost ${whole}.`
    : `and are worth ${theirs}, while all together have only ${whole}.`;
  yield '';

  const shown = blocking.slice(0, MOST_BLOCKING_SHOWN);
  const values = shown.map(({ value }) => value);
  const { write } = textAmounts(values, 1, style);
  const rows = shown.map(({ coalition, weight, value }) => [coalitionName(coalition), String(weight), write(value)]);
  yield* table(setting, [['coalition', 'weight', termsFor(cost).value], ...rows], { names: 1 });
  if (blocking.length > shown.length)
    yield `and ${counted(blocking.length - shown.length, 'other')}; --json lists them all.`;
}
