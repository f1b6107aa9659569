import { headOf } from '../base/reading.ts';
import { type AmountStyle, inWords, isWholeAt, shareInWords, termsFor } from '../base/words.ts';
import { magnitude, type Rational } from '../exact/rational.ts';
import { formatUnits } from '../exact/round.ts';
import type { Game } from '../games/kinds.ts';
import { type Check, type CheckOptions, check } from '../questions/check.ts';
import { routeOf } from '../questions/route.ts';
import { nearestStable } from '../rules/nearest-stable.ts';
import type { Setting } from './layout.ts';
import { among, coalitionName, couldDoBetter, type Findings, leaving, scopeOf } from './wording.ts';

/** `rescue` is what `toleranceThatPasses` found. */
export function* checkText(
  { game, style }: Setting,
  result: Check,
  options: CheckOptions,
  rescue: string | undefined,
  payoffsPath: string,
): Iterable<string> {
  const { verdict, details } = checkFindings(game, result, options, style);
  yield* [...headOf(game), '', ...verdict, '', ...details];
  if (rescue) yield* ['', `If the amounts are rounded, allow for that: with --tolerance ${rescue} the split passes.`];
  else if (!result.passes && canRepair(game)) {
    yield '';
    yield `For the least change that makes it stable, run solve with --rule ${nearestStable.name} --near ${payoffsPath}`;
  }
}

export function canRepair(game: Game): boolean {
  return !routeOf(game, nearestStable).limit;
}

/** For a split that fails: one unit of its last decimal, if it passes when each amount may be off by that. */
export function toleranceThatPasses(
  game: Game,
  payoffs: ReadonlyMap<string, Rational>,
  options: CheckOptions,
): string | undefined {
  const areWholeAt = (places: number): boolean => [...payoffs.values()].every((amount) => isWholeAt(amount, places));
  if (options.tolerance !== undefined || areWholeAt(0) || !areWholeAt(400)) return undefined;
  // Doubles count as nine places.
  let places = 1;
  while (places < 9 && !areWholeAt(places)) places++;
  const tolerance = formatUnits(1n, places);
  return check(game, payoffs, { ...options, tolerance }).passes ? tolerance : undefined;
}

export function checkFindings(game: Game, result: Check, options: CheckOptions, style: AmountStyle): Findings {
  const { tax, epsilon, tolerance } = options;
  const membership = (isIn: boolean, set: string): string => {
    if (!isIn) return `The split is not in the ${set}.`;
    const passes = `passes the test for the ${set}, with ${tolerance} for each player allowed on every sum`;
    return among(scopeOf(game, result.finished), `The split ${tolerance === undefined ? `is in the ${set}` : passes}.`);
  };
  return {
    verdict: [plainVerdict(game, result, style), ...(result.caveat ? [result.caveat] : [])],
    details: [
      ...(tax ? [membership(result.passes, `${tax} ε-core for ε = ${epsilon}`)] : []),
      membership(result.inCore, 'core'),
      ...figures(game, result, style),
    ],
  };
}

function plainVerdict(game: Game, { inCore, efficient, worstExcess, finished }: Check, style: AmountStyle): string {
  if (!efficient) return 'The amounts do not add up to the total.';
  if (!worstExcess || worstExcess.value.numerator <= 0n) return `No ${couldDoBetter(scopeOf(game, finished))}.`;
  if (inCore) return `Within the tolerance, no ${couldDoBetter(scopeOf(game, finished))}.`;
  return `This split may not hold: ${leaving(game, worstExcess.coalition, worstExcess.value, style)}.`;
}

function* figures(
  { cost }: Game,
  { total, sum, worstRatio, worstExcess }: Check,
  style: AmountStyle,
): Iterable<string> {
  const gap = sum.subtract(total);
  if (gap.numerator === 0n) {
    yield `The amounts add up to the total, ${inWords(total, style)}.`;
  } else {
    const off = `${inWords(magnitude(gap), style)} ${gap.numerator > 0n ? 'more' : 'less'}`;
    yield `The amounts add up to ${off} than the total, ${inWords(total, style)}.`;
  }
  if (worstRatio) {
    const share = style.exact ? String(worstRatio.value) : shareInWords(worstRatio.value, 'about');
    const outcome = `${termsFor(cost).keeps} ${share} ${termsFor(cost).ofItsOwn}`;
    yield `Worst by ratio:  ${coalitionName(worstRatio.coalition)} ${outcome}.`;
  }
  if (worstExcess) {
    const { coalition, value } = worstExcess;
    const sign = value.compare(0n);
    const amount = inWords(magnitude(value), style);
    const outcome = sign === 0 ? 'neither gain nor lose' : `${sign < 0 ? 'lose' : termsFor(cost).gain} ${amount}`;
    yield `Worst by amount: ${coalitionName(coalition)} would ${outcome} by leaving.`;
  }
}
