import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../src/limits.ts';
import { CLI, folderWith, nucleon } from '../support/command.ts';

const FILES = {
  'rides.csv': 'Ann,Bo,5\nBo,Cy,4\nCy,Di,2\n',
  'loop.csv': 'Ann,Bo,5\nBo,Bo,4\nCy,Di,2\n',
  'poor.csv': 'A,3\nB,3\nA+B,4\n',
  'owners.csv': 'Ann,North\nBo,South\nCy,North\nDi,East\n',
  split: 'Ann,4\nBo,1\nCy,1\nDi,1\n',
};
const GOOD = { id: 'good', args: ['solve', 'g'], files: { g: 'A,1\nB,2\nA+B,1000\n' } };

/** A request is an object, or else the line itself. */
function batch(requests, options) {
  const lineOf = (request) => (typeof request === 'string' || request.buffer ? request : JSON.stringify(request));
  const input = Buffer.concat(requests.flatMap((request) => [Buffer.from(lineOf(request)), Buffer.from('\n')]));
  const { status, stdout, stderr } = nucleon('batch', { input, maxBuffer: 2 ** 26, ...options });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.split(/(?<=\n)/).map((line) => JSON.parse(line));
}

function started() {
  const child = spawn(process.execPath, [CLI, 'batch']);
  onTestFinished(() => void child.kill());
  return child;
}

test("each answer is the command's, whether its files come with it or are on disk", () => {
  const cwd = folderWith(FILES);
  const lines = [
    'solve rides.csv',
    'solve loop.csv',
    'solve rides.csv --owners owners.csv --rule shapley',
    'solve rides.csv --rule proportional --key split',
    'solve rides.csv --rule nearest-stable --near split',
    'solve poor.csv --rule nucleolus',
    'solve poor.csv --cost',
    'solve poor.csv',
    'solve none.csv',
    'compare poor.csv',
    'core poor.csv',
    'check rides.csv split',
    'explain rides.csv Bo',
    'table rides.csv',
    'whatif rides.csv --then loop.csv --without Ann',
    'sensitivity poor.csv --cost',
  ];
  const expected = lines.map((line, id) => {
    const { status, stdout, stderr } = nucleon(`${line} --json`, { cwd });
    if (!stdout) return { id, exit: status, error: stderr.slice('error: '.length, -1) };
    const warnings = stderr.match(/(?<=^warning: ).*/gm) ?? undefined;
    return { id, exit: status, result: JSON.parse(stdout), warnings };
  });
  expect(new Set(expected.map(({ exit }) => exit))).toEqual(new Set([0, 1, 2, 3]));
  const requests = lines.map((line, id) => ({ id, args: line.split(' ') }));
  expect(batch(requests, { cwd })).toEqual(expected);
  const decoys = folderWith({ 'rides.csv': 'X,Y,1', 'owners.csv': '' });
  const withFiles = requests.map((request) => ({ ...request, files: FILES }));
  expect(batch(withFiles, { cwd: decoys })).toEqual(expected);
}, 30_000);

test('a report and the help come as text, and -o writes a file', () => {
  const cwd = folderWith(FILES);
  const lines = ['report rides.csv', 'report rides.csv -o r.html', 'solve rides.csv -o rides.csv', 'core --help'];
  const [html, written, refused, help] = batch(
    lines.map((line) => ({ args: line.split(' ') })),
    { cwd },
  );
  expect(html.result).toBe(nucleon('report rides.csv', { cwd }).stdout);
  expect([written, readFileSync(join(cwd, 'r.html'), 'utf8')]).toEqual([
    { id: null, exit: 0, result: null },
    html.result,
  ]);
  expect(refused).toMatchObject({ exit: 2, error: expect.stringContaining("the game's own file") });
  expect(help).toEqual({ id: null, exit: 0, result: nucleon('core --help').stdout });
});

test('a bad request gets its error, and the next one is served', () => {
  const solve = (...args) => ({ id: 1, args: ['solve', ...args], files: GOOD.files });
  const cases = [
    ['{"id": 1', /not JSON/],
    [Buffer.from([0x22, 0xff, 0x22]), /not UTF-8/],
    ['[1]', /is an object/],
    ['null', /is an object/],
    ['{"id": 12345678901234567891, "args": ["--version"]}', /"id"/],
    [`{"id": ${'['.repeat(100_000)}${']'.repeat(100_000)}}`, /"id"/],
    [Buffer.alloc(LIMITS.requestBytes.most + 1, 'x'), /past the limit of 100,000,000 bytes/],
    [{ id: 1 }, /"args"/],
    [{ id: 1, args: 'solve g' }, /"args"/],
    [solve('g', '--samples', 5), /"args"/],
    [solve('g\0'), /"args"/],
    [{ ...solve('g'), file: {} }, /no field "file"/],
    [{ ...solve('g'), files: { g: 5 } }, /"files"/],
    [{ ...solve('g'), files: { g: '\ud800,\ud801,5' } }, /"files"/],
    [{ id: 1, args: ['slove'] }, /unknown command 'slove'/],
    [{ id: 1, args: ['batch'] }, /unknown command 'batch'/],
    [{ id: 1, args: ['--', 'batch'] }, /unknown command 'batch'/],
    [solve('g', '--rule'), /argument missing/],
    [solve('g', '--csv'), /cannot be used with/],
    [solve('constructor'), /no such file/],
    [solve('-'), /standard input holds the requests/],
    [solve('/dev/stdin'), /standard input holds the requests/],
    [solve('g', '--rule', 'proportional', '--key', '-'), /standard input holds the requests/],
    [solve('g', '-o', '/dev/stdout'), /holds the requests or the answers/],
  ];
  const answers = batch([GOOD, '', ' \r', ...cases.flatMap(([request]) => [request, GOOD])]);
  const good = answers[0];
  expect(good.result.payoffs[0].exact).toBe('1000/3');
  const failure = ([{ id = null }, message]) => ({ id, exit: 2, error: expect.stringMatching(message) });
  expect(answers).toEqual([good, ...cases.flatMap((entry) => [failure(entry), good])]);
}, 30_000);

test('names are for the players of a bare vector', () => {
  const vector = { args: ['explain', 'v', 'a+b, c', '--order', 'size', '--cost'], files: { v: '4\n6\n8' } };
  const [named, short, twice, table] = batch([
    { ...vector, names: ['2', 'a+b, c'] },
    { ...vector, names: ['a'] },
    { ...vector, names: ['a', 'a'] },
    { ...GOOD, names: ['B', 'A'] },
  ]);
  expect(named.result.sentences[0]).toMatch(/a\+b, c pays 5 of the total of 8, and would pay 6 alone/);
  expect([short.error, twice.error, table.error].join('\n')).toMatch(
    /1 name for 2 players.*\n.*different.*\n.*bare vector/,
  );
});

test('long lines, split characters, CRLF and a last line without an end are read', () => {
  const name = (i) => `${'é€'.repeat(20)}\u2028${i}`;
  const rows = Array.from({ length: 1000 }, (_, i) => [name(2 * i), name(2 * i + 1), 2]);
  const request = { id: '\u009b', args: ['solve', '-', '--rule', 'nucleolus'], files: { '-': JSON.stringify(rows) } };
  const path = join(
    folderWith({ requests: `\ufeff${JSON.stringify(request)}\r\n${JSON.stringify(GOOD)}` }),
    'requests',
  );
  const input = openSync(path);
  const { stdout } = nucleon('batch', { stdio: [input, 'pipe', 'pipe'] });
  closeSync(input);
  const [long, last] = stdout.split('\n', 2).map((line) => JSON.parse(line));
  expect(long.result.pairs).toEqual(rows.map((row) => row.slice(0, 2)));
  expect([long.id, last.id, /[\u009b\u2028]/.test(stdout)]).toEqual(['\u009b', 'good', false]);
});

test('an answer comes before the next request, and the exit code is 0 whatever they were', async () => {
  const child = started();
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  for (const [id, exit] of [0, 2].entries()) {
    child.stdin.write(`${JSON.stringify({ ...GOOD, id, files: exit ? {} : GOOD.files })}\n`);
    expect(JSON.parse((await answers.next()).value)).toMatchObject({ id, exit });
  }
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('it ends when nobody reads the answers', async () => {
  const child = started();
  child.stdout.destroy();
  child.stdin.write(`${JSON.stringify(GOOD)}\n`);
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a proof may be a workbook, though the result cannot', () => {
  const cwd = folderWith(FILES);
  const solving = (...more) => ({ args: ['solve', 'rides.csv', ...more] });
  const [proved, refused] = batch([solving('--proof', 'proof.xlsx'), solving('-o', 'split.xlsx')], { cwd });
  expect([proved.result.checked, refused.exit]).toEqual(['optimality', 2]);
  nucleon('solve rides.csv --proof direct.xlsx', { cwd });
  expect(readFileSync(join(cwd, 'proof.xlsx'))).toEqual(readFileSync(join(cwd, 'direct.xlsx')));
});
