// Games from models: how the runs of HiGHS and the time grow.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Bench, markdownTable, verdict } from './bench.ts';
import { timeCommand } from './measure.ts';
import { households, shops } from './models.ts';

const TARGET = { units: 300, searches: 60 };

/** The case is kept beside the folder of the published files. */
function caseOf(name: string, { data }: Bench): string | undefined {
  const file = join(data, '../models.json');
  const cases: { name: string; files: object }[] = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [];
  return Object.values(cases.find((entry) => entry.name === name)?.files ?? {})[0];
}

export function modelSection(bench: Bench): void {
  const print = markdownTable(['model', 'levels', 'coalitions solved', 'MILPs', 'command (s)', 'in U', 'target', 'MB']);
  const inputs = [
    { name: 'model: the case of 30 households', text: caseOf('30 households', bench), target: TARGET },
    ...[15, 30, 45, 60].map((size) => ({
      name: `model: ${size} households`,
      text: households(size, 0.93),
      target: undefined,
    })),
    { name: 'model: 30 shops and 8 depots', text: shops(30, 8), target: undefined },
  ];
  for (const { name, text, target } of inputs.filter(bench.wants)) {
    if (text === undefined) {
      console.log(`\nNot measured: ${name}.`);
      continue;
    }
    const file = join(bench.scratch, 'model.lp');
    writeFileSync(file, text);
    const { seconds, megabytes, opening, unit } = bench.withUnit(() =>
      timeCommand(['solve', file, '--rule', 'prenucleolus'], bench.scratch, 3),
    );
    const { levels, caveat } = JSON.parse(opening);
    const [, solved, searches] = /([\d,]+) of the (?:about )?\S+ coalitions .* in (\d+) run/.exec(caveat) as string[];
    const isMet = target !== undefined && seconds <= target.units * unit && Number(searches) <= target.searches;
    print([
      name,
      String(levels.length),
      solved,
      searches,
      seconds.toFixed(2),
      (seconds / unit).toFixed(0),
      target ? verdict(`${target.units} U, ${target.searches} MILPs`, isMet) : '',
      megabytes.toFixed(0),
    ]);
  }
}
