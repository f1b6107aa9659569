import { inWords, shareInWords } from '../base/words.ts';
import type { Rational } from '../exact/rational.ts';
import type { Check, CheckOptions } from '../questions/check.ts';
import { routeOf } from '../questions/route.ts';
import { nearestStable } from '../rules/nearest-stable.ts';
import type { Setting } from './layout.ts';
import { coalitionName } from './wording.ts';

/** `rescue` is a tolerance under which a split that fails would pass. */
export function* checkText(
  { game, style }: Setting,
  result: Check,
  { tax, epsilon, tolerance }: CheckOptions,
  rescue: string | undefined,
  payoffsPath: string,
): Iterable<string> {
  const { passes, inCore, total, sum, worstRatio, worstExcess } = result;
  const cost = game.cost;
  const verdict = (isIn: boolean, set: string): string => {
    if (tolerance === undefined || !isIn) return `The split is ${isIn ? '' : 'not '}in the ${set}.`;
    return `The split passes the test for the ${set}, with ${tolerance} for each player allowed on every sum.`;
  };
  yield game.summary;
  yield '';
  if (tax) yield verdict(passes, `${tax} ε-core for ε = ${epsilon}`);
  yield verdict(inCore, 'core');
  yield '';

  const gap = sum.subtract(total);
  if (gap.numerator === 0n) {
    yield `The amounts add up to the total, ${inWords(total, style)}.`;
  } else {
    const off = `${inWords(magnitude(gap), style)} ${gap.numerator > 0n ? 'more' : 'less'}`;
    yield `The amounts add up to ${off} than the total, ${inWords(total, style)}.`;
  }
  if (worstRatio) {
    const share = style.exact ? String(worstRatio.value) : shareInWords(worstRatio.value, 'about');
    const outcome = cost ? `saves ${share} of what it could save on its own` : `gets ${share} of its own value`;
    yield `Worst by ratio:  ${coalitionName(worstRatio.coalition)} ${outcome}.`;
  }
  if (worstExcess) {
    const { coalition, value } = worstExcess;
    const sign = value.compare(0n);
    const amount = inWords(magnitude(value), style);
    const outcome = sign === 0 ? 'neither gain nor lose' : `${sign < 0 ? 'lose' : cost ? 'save' : 'gain'} ${amount}`;
    yield `Worst by amount: ${coalitionName(coalition)} would ${outcome} by leaving.`;
  }
  if (result.caveat) yield* ['', result.caveat];
  if (rescue) yield* ['', `If the amounts are rounded, allow for that: with --tolerance ${rescue} the split passes.`];
  else if (!passes && !routeOf(game, nearestStable).limit) {
    yield* [
      '',
      `For the least change that makes it stable, run solve with --rule ${nearestStable.name} --near ${payoffsPath}`,
    ];
  }
}

function magnitude(amount: Rational): Rational {
  return amount.numerator < 0n ? amount.multiply(-1n) : amount;
}
