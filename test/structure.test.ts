// A rule needs no more than its entry in a list, a kind no more than its values, and the folders import one way.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { Command } from 'commander';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { BaseGame } from '../src/base/game.ts';
import { addSolveCommand } from '../src/cli/commands.ts';
import { fraction } from '../src/exact/fraction.ts';
import { check, compare, core, explain, InternalError, matchingGame, solve, tableGame } from '../src/index.ts';
import { findSplit, requestOf } from '../src/questions/route.ts';
import { report } from '../src/report/report.ts';
import { RULES, ruleNamed, ruleNames } from '../src/rules/rules.ts';
import { solveText } from '../src/write/solve-text.ts';
import { tableCsv } from '../src/write/table.ts';
import { ROOT } from './support/command.ts';

/** A coalition is worth, or costs, the longest of its members' names. */
class LongestName extends BaseGame {
  kind = 'table';
  title = 'game of names';
  worth(members) {
    return BigInt(Math.max(...members.map((player) => this.players[player].length)));
  }
}

/** Its name is made to mislead. */
const firstTakesAll = {
  name: 'proportional-nucleolus',
  title: 'toy split',
  idea: 'gives all of the gain to the first player',
  solve: (game) => ({ gains: game.players.map((_, player) => fraction(player === 0 ? game.total : 0n)) }),
};

RULES.push(firstTakesAll);
afterAll(() => void RULES.pop());

const rule = firstTakesAll.name;
const players = ['Al', 'Bea', 'Carla'];
const textOf = (game, options) =>
  [...solveText({ game, style: {}, widthOf: (text) => text.length }, solve(game, options), false)].join('\n');

describe.each([false, true])('a kind that gives only its values, with cost: %s', (cost) => {
  const toy = new LongestName({ players, cost });
  const table = tableGame(players, (names) => Math.max(...names.map(({ length }) => length)), { cost });
  const outcome = (ask) => {
    try {
      // Only values that the user gave are taken for granted, so more is checked of the table's answers.
      return JSON.stringify(ask(), (key, value) => (key === 'checked' ? undefined : value));
    } catch (error) {
      return `${error.name}: ${error.message}`;
    }
  };

  test('has the answers of its table', () => {
    const questions = [
      core,
      compare,
      (game) => check(game, { Al: 1, Bea: 1, Carla: 3 }),
      (game) => [...tableCsv(game)],
      ...ruleNames().flatMap((rule) => [(game) => solve(game, { rule }), (game) => explain(game, 'Bea', { rule })]),
    ];
    for (const ask of questions) expect(outcome(() => ask(toy))).toBe(outcome(() => ask(table)));
    expect(String(toy.value(['Al', 'Bea']))).toBe('3');
    // Only a table's values are estimates, each of which could change by itself.
    const page = (game) =>
      report(game, { rule: 'shapley' })
        .replace(game.summary, '')
        .replace(/<section id="sensitivity">.*?<\/section>\n/s, '');
    expect(page(toy)).toBe(page(table));
    expect(textOf(toy, { rule: 'shapley' })).toMatch(/^game of names: 3 players\n/);
  });

  test('is refused past the reach of a table', () => {
    const large = new LongestName({ players: Array.from({ length: 27 }, (_, i) => `p${i}`), cost });
    expect(() => solve(large)).toThrow(/limit of 26 players, and this game has 27/);
    expect(() => core(large)).toThrow(/limit of 26 players/);
  });
});

describe('a rule that gives only its split', () => {
  const triangle = matchingGame([
    ['A', 'B'],
    ['B', 'C'],
    ['C', 'A'],
  ]);
  const idea = 'The toy split gives all of the gain to the first player.';

  test('is not said to be in the core because of its name', () => {
    const verdict = 'This split may not hold: B + C would gain 1 by leaving.';
    expect(textOf(triangle, { rule })).toContain(`${verdict}\nThis split is not in the core.\n${idea}`);
    expect(report(triangle, { rule })).toContain(verdict);
    expect(
      textOf(
        matchingGame([
          ['A', 'B'],
          ['A', 'C'],
        ]),
        { rule },
      ),
    ).toContain('This split is in the core');
  });

  test('has true sentences on the new kind too', () => {
    const toy = new LongestName({ players, cost: true });
    expect(textOf(toy, { rule })).toContain('This split may not hold: Bea + Carla would save 3 by leaving.');
    expect(explain(toy, 'Al', { rule }).sentences).toEqual([
      'Under the toy split, Al pays -3 of the total of 5, and would pay 2 alone: a saving of 5.',
      idea,
    ]);
    const page = report(toy, { rule });
    expect(page).toContain('A cost of 5, split by the toy split');
    expect(page).toContain('Bea + Carla would save 3 by leaving');
  });

  test('has a marker of its own, and its help', () => {
    const markerOf = (page, title) =>
      new RegExp(`<path class="(marker[^"]*)"[^>]* d="([^"]*)"/></svg><span>${title}\\b`).exec(page).slice(1);
    const game = tableGame(['A', 'B', 'C'], [1, 2, 0, 7, 3, 6, 14], { order: 'size' });
    const [one, other] = [rule, 'shapley'].map((rule) => report(game, { rule }));
    expect(markerOf(one, 'toy split')).not.toEqual(markerOf(one, 'Shapley value'));
    expect(markerOf(one, 'Shapley value')).toEqual(markerOf(other, 'Shapley value'));

    let help = '';
    const program = new Command().configureOutput({ writeOut: (text) => (help += text) });
    addSolveCommand(program);
    program.commands[0].outputHelp();
    expect(help.replace(/\s+/g, ' ')).toContain(`${rule} ${firstTakesAll.idea}`);
  });

  test.each([
    ['no evidence', () => ({})],
    ['the evidence of a checked engine', (game, request) => findSplit(game, ruleNamed('nucleon'), request)],
  ])('is stopped if its payoffs do not add up, with %s', (_, proofOf) => {
    const solveWrongly = (game, request) => ({ ...proofOf(game, request), gains: players.map(() => fraction(9n)) });
    RULES.push({ ...firstTakesAll, name: 'wrong', solve: solveWrongly });
    onTestFinished(() => void RULES.pop());
    const [wrong, failure] = [{ rule: 'wrong' }, new InternalError('the payoffs do not add up')];
    for (const game of [triangle, new LongestName({ players, cost: true })]) {
      expect(findSplit(game, ruleNamed('nucleon'), requestOf(game, {})).evidence).toBeDefined();
      expect(() => solve(game, wrong)).toThrow(failure);
      expect(() => explain(game, game.players[0], wrong)).toThrow(failure);
      expect(() => compare(game, { rules: ['wrong'] })).toThrow(failure);
      expect(() => report(game, wrong)).toThrow(failure);
    }
  });
});

describe('the imports', () => {
  const source = join(ROOT, 'src');
  const modules = readdirSync(source, { recursive: true }).filter(
    (name) => name.endsWith('.ts') && name !== 'index.ts',
  );
  const importsOf = (name) =>
    [...readFileSync(join(source, name), 'utf8').matchAll(/(?:from |import\()'(\.[^']*\.ts)'/g)].map(([, path]) =>
      relative(source, join(source, dirname(name), path)),
    );

  test('point up the list of folders in the manual', () => {
    const manual = readFileSync(join(ROOT, 'docs/development.md'), 'utf8');
    const folders = [...manual.matchAll(/^\| `src\/(\w+)\/`/gm)].map(([, folder]) => folder);
    const rankOf = (name) => (name.includes(sep) ? folders.indexOf(name.split(sep)[0]) : -1);
    expect(modules.filter((name) => name.includes(sep) && rankOf(name) < 0)).toEqual([]);
    const downwards = modules.flatMap((name) =>
      importsOf(name)
        .filter((other) => rankOf(other) > rankOf(name))
        .map((other) => `${name} > ${other}`),
    );
    expect(downwards).toEqual([]);
  });

  test('of the verifier are exact arithmetic only', () => {
    const imports = modules.filter((name) => dirname(name) === 'verify').flatMap(importsOf);
    expect(new Set(imports.map(dirname))).toEqual(new Set(['exact', 'verify']));
  });

  test('have no circles', () => {
    const cleared = new Set();
    const visit = (name, path) => {
      expect(path, `a circle through ${name}`).not.toContain(name);
      if (!cleared.has(name)) for (const other of importsOf(name)) visit(other, [...path, name]);
      cleared.add(name);
    };
    for (const name of modules) visit(name, []);
  });
});
