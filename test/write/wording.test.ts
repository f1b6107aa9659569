// What a newcomer reads first: the verdict, the help, and a report for a board.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { makeProgram, runProgram } from '../../src/cli/program.ts';
import { PROCESS } from '../../src/cli/surroundings.ts';
import {
  check,
  core,
  explain,
  matchingGame,
  NoSolutionError,
  Rational,
  readGame,
  solve,
  tableGame,
} from '../../src/index.ts';
import { report } from '../../src/report/report.ts';
import { ruleNames } from '../../src/rules/rules.ts';
import { findings, NONE_HOLDS } from '../../src/write/wording.ts';
import { folderWith, nucleon, ROOT } from '../support/command.ts';
import { forAll, graphs } from '../support/graphs.ts';
import { networkText } from '../support/networks.ts';
import { graphGameOf } from '../support/tables.ts';

const section = (page, id) => new RegExp(`<section id="${id}">(.*?)</section>`, 's').exec(page)?.[1];
const textOf = (markup) => markup.replace(/<[^>]*>/g, ' ').replace(/[ \n]+/g, ' ');
const three = (values, options) => tableGame(['A', 'B', 'C'], values, { order: 'size', ...options });
const values = fc.array(fc.integer({ min: -1, max: 9 }), { minLength: 7, maxLength: 7 });
const games = fc.oneof(
  fc
    .tuple(values, fc.boolean(), fc.nat(12))
    .map(([listed, cost, more]) => three(listed.with(6, listed[6] + more), { cost })),
  graphs(1, 6).map(graphGameOf),
);

test('the first sentence is true under every rule, for gains and for costs', () => {
  const seen = new Set();
  forAll(games, 60, (game) => {
    for (const rule of ruleNames()) {
      let solution = null;
      try {
        solution = solve(game, { rule });
      } catch (error) {
        if (error instanceof NoSolutionError) continue;
        throw error;
      }
      const [plain] = findings(game, solution, {}, false).verdict;
      const { inCore, worstExcess } = check(game, solution.payoffs);
      expect(plain === 'No member or group could do better on its own.').toBe(inCore);
      if (plain === NONE_HOLDS) expect(core(game).empty).toBe(true);
      else if (!inCore)
        expect(plain).toContain(`${worstExcess.coalition.join(' + ')} would ${game.cost ? 'save' : 'gain'}`);
      seen.add(plain.slice(0, 7) + game.cost);
    }
  });
  expect(seen.size).toBe(6);
});

describe('on a terminal', () => {
  async function shown(args, height) {
    let lines = [];
    const write = async (content) => {
      lines = [...content];
    };
    await runProgram(makeProgram({ ...PROCESS, isTerminal: true, height, write }), args, PROCESS);
    return lines;
  }

  test('the verdict and its caveat come again after a table that fills the screen', async () => {
    const game = join(folderWith({ 'game.csv': networkText(40, 2) }), 'game.csv');
    const args = ['solve', game, '--rule', 'shapley', '--samples', '5'];
    const [whole, long] = [await shown(args, 200), await shown(args, 24)];
    expect(long).toEqual([...whole, '', whole[4], whole[5]]);
    expect(long.slice(-2).join(' ')).toMatch(/^This split may not hold: .* estimated from 5 random orders/);
  });

  test("each command's help has an example of its own, which runs", () => {
    const example = (name) => readFileSync(join(ROOT, 'examples', name));
    const files = { 'rides.csv': example('rides.csv'), 'partners.csv': example('partners.csv') };
    const split = 'Alder,525\nBirch,287.5\nCedar,687.5';
    const commands = [...nucleon('--help').stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
    expect(commands).toEqual(expect.arrayContaining(['solve', 'template', 'web']));
    // The example of batch is a request.
    for (const command of commands.filter((name) => name !== 'batch')) {
      const lines = nucleon(`${command} --help`).stdout.match(/^ {2}nucleon \S.*/gm);
      expect(lines).toEqual([expect.stringMatching(`^  nucleon ${command} `)]);
      if (command === 'web') continue;
      const args = lines[0].match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      const cwd = folderWith({ ...files, 'costs.csv': example('villages.csv'), 'split.csv': split });
      if (command === 'verify') nucleon('solve costs.csv --cost --proof proof.json', { cwd });
      execFileSync(process.execPath, [join(ROOT, 'dist/cli.js'), ...args.slice(1)], { cwd });
    }
  });
});

test('batch answers with an error where it would wait for ever, or put JSON in a workbook', () => {
  const cwd = folderWith({ 'g.csv': 'A,B,5\nB,C,4' });
  const requests = [
    ['web'],
    ['solve', 'g.csv', '-o', 'x.xlsx'],
    ['template', 'A', 'B', '-o', '/dev/null'],
    ['template', 'A', 'B'],
  ];
  const input = requests.map((args) => JSON.stringify({ args })).join('\n');
  const answers = nucleon('batch', { cwd, input })
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers.map(({ exit, error, result }) => [exit, error ?? result])).toEqual([
    [2, expect.stringContaining("unknown command 'web'")],
    [2, expect.stringContaining('result is JSON')],
    [2, expect.stringContaining('a pipe or a device')],
    [0, 'coalition,value\nA,\nB,\nA+B,\n'],
  ]);
});

describe('a report', () => {
  test('has columns that add up, and the same amounts in its reasons and its chart', () => {
    const costs = fc.array(fc.integer({ min: 100, max: 9000 }), { minLength: 7, maxLength: 7 });
    forAll(fc.tuple(costs, fc.constantFrom(undefined, 0, 1, 3)), 30, ([listed, round]) => {
      const page = report(three(listed, { cost: true }), { rule: 'shapley', round });
      const rows = [...section(page, 'answer').matchAll(/<tr><th scope="row">.*?<\/tr>/g)].map(([row]) =>
        textOf(row).trim().split(' ').slice(1, 4),
      );
      const amount = (text) => Rational.from(text.replace('−', '-').replaceAll(',', ''));
      for (const column of [0, 1, 2]) {
        const [a, b, c, total] = rows.map((row) => amount(row[column]));
        expect(a.add(b).add(c)).toEqual(total);
      }
      for (const [i, name] of ['A', 'B', 'C'].entries()) {
        expect(textOf(section(page, 'why'))).toContain(`${name} pays ${rows[i][1]} `);
        expect(textOf(section(page, 'rules'))).toContain(`${name} ${rows[i][1]}`);
      }
    });
  });

  test('has its title and its unit as text', () => {
    const game = three([600, 500, 900, 950, 1300, 1050, 1500], { cost: true });
    const page = report(game, { title: '</title><b>', unit: '<i>' });
    expect(page).not.toMatch(/<b>|<i>/);
    expect(page).toContain('<h1>&#60;/title&#62;&#60;b&#62;</h1>');
    expect(textOf(report(game, { unit: '€' }))).toMatch(
      /A cost of €1,500, .* Pays\s\(€\) .*\(costs €[\d,]+ on its own/,
    );
    expect(report(game, { unit: 'kWh' })).toContain('A cost of 1,500\u00a0kWh,');
  });

  test('does not round a threat down to nothing', () => {
    const page = report(three([0, 0, 0, 60.2, 0, 0, 90]), { rule: 'equal', round: 0, unit: '$' });
    expect(page).toContain('A + B would gain $0.2 by leaving');
  });

  test('ends with the exact input, if that is small', async () => {
    const appendixOf = (game) => section(report(game, {}), 'appendix');
    expect(textOf(appendixOf(three([1, 2, 3, 4.125, 5, 6, 7000])))).toContain(
      'A + B 4.125 A + C 5.000 B + C 6.000 A + B + C 7,000.000',
    );
    expect(textOf(appendixOf(await readGame('A,B,1/3\nB,C,2')))).toContain('Pair Gain A + B 1/3 B + C 2');
    expect(appendixOf(await readGame(networkText(150, 1)))).toBeUndefined();
  });
});

test('on a large graph, an explanation leads with the few who decide, and describes coalitions truly', () => {
  const triangles = Array.from({ length: 30 }, (_, i) => [`P${i}`, `P${i % 3 === 2 ? i - 2 : i + 1}`]);
  const game = matchingGame([...triangles, ['Ann', 'Bo', 5], ['Bo', 'Cy', 4], ['Cy', 'Di', 2]]);
  const { sentences, ifHigher } = explain(game, 'P0');
  expect(sentences[2]).toMatch(/^The players who decide this are P0, P[12] and P[12]\.$/);
  const named = [
    ...sentences.at(-2).matchAll(/a coalition (?:with (.*?))?(?: but )?(?:without (.*?))? \((\d+) players/g),
  ];
  expect(named.length).toBeGreaterThan(0);
  for (const [, inside = '', outside = '', size] of named) {
    const fits = ({ coalition }) =>
      coalition.length === Number(size) &&
      (inside.match(/P\d+/g) ?? []).every((name) => coalition.includes(name)) &&
      (outside.match(/P\d+/g) ?? []).every((name) => !coalition.includes(name));
    expect(ifHigher.some(fits)).toBe(true);
  }
  expect(sentences.join(' ')).not.toMatch(/\d others/);
});
