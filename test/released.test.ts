// What was released keeps working. The files in released/ were made with version 1, and are never made again.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, nucleon, ROOT } from './support/command.ts';

const released = (name) => readFileSync(join(ROOT, 'test/released', name), 'utf8');
const { games, runs } = JSON.parse(released('results.json'));

test('a typed program against the released library compiles, and prints the same', () => {
  const cwd = folderWith({ 'package.json': '{ "type": "module" }', 'program.ts': released('program.ts') });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/nucleon-games'));
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } });
  node(
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'program.ts',
  );
  expect(node('program.js')).toBe(released('program.txt'));
});

/** Later releases may add fields to an object, entries to the end of a list, and columns and rows to the end of a CSV. */
function cutToShapeOf(old, now) {
  if (typeof old !== 'object' || old === null || typeof now !== 'object' || now === null) return now;
  return Array.isArray(old)
    ? old.map((entry, i) => cutToShapeOf(entry, now[i]))
    : Object.fromEntries(Object.keys(old).map((key) => [key, cutToShapeOf(old[key], now[key])]));
}

const parsed = (args, output) => {
  if (args.includes('--csv'))
    return output
      .trimEnd()
      .split('\n')
      .map((line) => line.split(','));
  return JSON.parse(output, (key, value) => (['sentences', 'reason', 'warnings'].includes(key) ? typeof value : value));
};

test.each(runs.filter(({ args }) => /--json|--csv/.test(args)))(
  '$args gives what it gave',
  ({ args, status, stdout }) => {
    const now = nucleon(args, { cwd: folderWith(games) });
    expect(now.status).toBe(status);
    expect(cutToShapeOf(parsed(args, stdout), parsed(args, now.stdout))).toEqual(parsed(args, stdout));
  },
);

test.each(runs.filter(({ checked }) => checked))('check reads what $args saved', ({ stdout, checked }) => {
  const now = nucleon(checked.args, { cwd: folderWith({ ...games, saved: stdout }) });
  expect(JSON.parse(now.stdout)).toMatchObject(checked.result);
});
