import { baseline } from './baseline.ts';
import { type Bench, markdownTable, verdict } from './bench.ts';
import { MOST_MEGABYTES } from './inputs.ts';
import { timeCommand } from './measure.ts';
import { TABLES, vectorArguments } from './tables.ts';

const HEADINGS = ['input', 'players', 'rule', 'HiGHS (s)', 'its error', 'command (s)', 'in U', 'target', 'MB'];
const MOST_FOR_BASELINE = 20;
const MOST_BASELINE_SECONDS = 20;

export function tableSection({ wants, scratch, withUnit }: Bench): void {
  const print = markdownTable(HEADINGS);
  for (const { name, make, target, large } of TABLES.filter(wants)) {
    const values = make();
    const size = Math.log2(values.length);
    const vector = vectorArguments(values, scratch);
    for (const rule of ['nucleon', 'nucleolus']) {
      const { seconds, megabytes, opening, unit } = withUnit(() =>
        timeCommand(['solve', ...vector, '--rule', rule], scratch, large ? 1 : 3),
      );
      print([
        name,
        String(size),
        rule,
        ...(size <= MOST_FOR_BASELINE ? baselineCells(values, rule, JSON.parse(opening).payoffs) : ['', '']),
        seconds.toFixed(2),
        (seconds / unit).toFixed(0),
        target === undefined ? '' : verdict(String(target), seconds <= target * unit && megabytes <= MOST_MEGABYTES),
        megabytes.toFixed(0),
      ]);
    }
  }
}

/** Its time, and how far it is from the exact payoffs at most. */
function baselineCells(values: Float64Array, rule: string, exact: readonly { value: number }[]): string[] {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const timeUp = new Error('out of time');
  try {
    const payoffs = baseline(values, rule, () => {
      if (seconds() > MOST_BASELINE_SECONDS) throw timeUp;
    });
    return [
      seconds().toFixed(2),
      Math.max(...payoffs.map((payoff, i) => Math.abs(payoff - exact[i].value))).toExponential(0),
    ];
  } catch (error) {
    if (error !== timeUp) throw error;
    return [`over ${MOST_BASELINE_SECONDS}`, ''];
  }
}
