// npm run bench -- [--large] [--data FOLDER] [--beside CHECKOUT] [WORD ...]
// Prints Markdown tables, and exits with 1 if a target is missed. docs/benchmark.md explains the columns.

import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { MatchingGame } from '../src/games/matching/game.ts';
import { matchingGame } from '../src/index.ts';
import { batchSection } from './batch-section.ts';
import type { Bench } from './bench.ts';
import { CLASSIC_JOBS } from './classic-jobs.ts';
import { DEAL_JOBS } from './deal-jobs.ts';
import { graphSection } from './graph-section.ts';
import { GROUP_JOBS } from './group-jobs.ts';
import { referenceGraph } from './inputs.ts';
import { jobSection } from './job-section.ts';
import { compileLemon, timeLemon } from './measure.ts';
import { modelSection } from './model-section.ts';
import { proofSection } from './proof-section.ts';
import { pythonSection } from './python-section.ts';
import { readingSection } from './reading-section.ts';
import { rivalSection } from './rival-section.ts';
import { ROUTE_JOBS } from './route-jobs.ts';
import { ARRAY_JOBS, MEMORY_JOBS, RULE_JOBS } from './rule-jobs.ts';
import { startSection } from './start-section.ts';
import { tableSection } from './table-section.ts';

const { values: flags, positionals: words } = parseArgs({
  allowPositionals: true,
  options: {
    large: { type: 'boolean' },
    beside: { type: 'string' },
    data: { type: 'string', default: '../shared/cases/files' },
  },
});
const scratch = mkdtempSync(join(tmpdir(), 'nucleon-bench-'));

try {
  const lemonProgram = compileLemon(scratch);
  const reference = matchingGame(referenceGraph().edges);
  const unitNow = (): number => timeLemon(lemonProgram, reference as MatchingGame, 5)?.seconds as number;
  const withUnit: Bench['withUnit'] = (work) => {
    const before = unitNow();
    return { ...work(), unit: (before + unitNow()) / 2 };
  };
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}.`);
  const wants: Bench['wants'] = ({ name, large }) =>
    (!large || flags.large === true) && words.every((word) => name.includes(word));
  const bench = { withUnit, lemonProgram, scratch, data: flags.data, wants };
  startSection(bench);
  if (flags.beside) rivalSection(bench, flags.beside);
  batchSection(bench);
  pythonSection(bench, flags.beside);
  tableSection(bench);
  jobSection(bench, ARRAY_JOBS);
  jobSection(bench, RULE_JOBS);
  jobSection(bench, DEAL_JOBS);
  jobSection(bench, CLASSIC_JOBS);
  jobSection(bench, GROUP_JOBS);
  jobSection(bench, ROUTE_JOBS);
  jobSection(bench, MEMORY_JOBS);
  modelSection(bench, flags.beside);
  await graphSection(bench);
  proofSection(bench);
  readingSection(bench);
} finally {
  rmSync(scratch, { recursive: true });
}
