import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare, core, matchingGame, Rational, readGame, solve, tableGame, votingGame } from '../../src/index.ts';
import { rulesToCompare, SideBySide } from '../../src/questions/compare.ts';
import { worstTreated } from '../../src/report/answer-sections.ts';
import { html } from '../../src/report/markup.ts';
import { partToDraw } from '../../src/report/network/part.ts';
import { brief, formatFor, percent } from '../../src/report/numbers.ts';
import { report, reportSheets } from '../../src/report/report.ts';
import { reportedOf } from '../../src/report/reported.ts';
import { USUAL_RULES as RULES } from '../../src/rules/rules.ts';
import { folderWith, nucleon, ROOT } from '../support/command.ts';
import { coalitionValues, forAll, graphs } from '../support/graphs.ts';
import { networkText } from '../support/networks.ts';
import { gameOf, graphGameOf, LARGE, members, paidTo, properSets, SMALL, tables } from '../support/tables.ts';

const rivalsOf = (sides, chosen) => sides.rivals(rulesToCompare(sides.game, {}, [chosen]), chosen);

const section = (page, id) => new RegExp(`<section id="${id}">(.*?)</section>`, 's').exec(page)?.[1];
const textOf = (markup) => markup.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
const three = (values, options) => tableGame(['A', 'B', 'C'], values, { order: 'size', ...options });

test('markup escapes text, at any depth, and spells out what would reorder it', () => {
  const inner = html`<b title="${'"x"'}">${['<i>', ['&\u202e']]}</b>`;
  expect(html`${inner}${false}${1 / 3}`.source).toBe('<b title="&#34;x&#34;">&#60;i&#62;&#38;\\u202e</b>0.33');
});

test.each([
  ['1234567.891', '1,234,567.89'],
  ['-1/3', '−0.333'],
  ['2.5', '2.5'],
  ['1200', '1,200'],
  ['0.00012345', '0.000123'],
  ['12345e400', '1.235e404'],
  ['-1e-400', '−1.000e−400'],
])('%s is written as %s', (amount, written) => {
  expect(brief(Rational.from(amount))).toBe(written);
});

test('a share is never overstated, and a tiny loss keeps its sign', () => {
  expect(percent(Rational.from('0.999999'))).toBe('99.99%');
  expect(formatFor([Rational.from(100)])(Rational.from('-1e-9'))).toBe('−0.00');
});

describe('the worst-treated coalitions', () => {
  /** Compares the list with the head of the ranking of all `sets`, by brute force. */
  function expectWorst({ by: ranking, coalitions }, values, sets, x) {
    const alone = (set) => members(set).reduce((sum, i) => sum + values[1 << i], 0n);
    const terms = (set) =>
      ({
        additive: [values[set], 1n],
        'per-capita': [values[set], BigInt(members(set).length)],
        surplus: [alone(set), values[set] - alone(set)],
      })[ranking] ?? [0n, values[set]];
    const levelOf = (set) => paidTo(set, x).subtract(terms(set)[0]).divide(terms(set)[1]);
    const ranked = sets.filter((set) => terms(set)[1] > 0n).map(levelOf);
    const listed = coalitions.map((coalition) => coalition.members.reduce((set, i) => set | (1 << i), 0));
    expect(new Set(listed).size).toBe(listed.length);
    expect(listed.map(levelOf)).toEqual(ranked.sort((a, b) => a.compare(b)).slice(0, 8));
  }

  test('of a table are the worst of all', () => {
    forAll(fc.tuple(tables(1, 6, [...SMALL, ...LARGE]), fc.constantFrom(...RULES)), 100, ([values, rule]) => {
      const game = gameOf(values);
      const solution = solve(game, { rule });
      expectWorst(worstTreated(reportedOf(game, solution, {})), values, properSets(values), [
        ...solution.payoffs.values(),
      ]);
    });
  });

  test('of a graph are its worst pairs, and no coalition has a smaller share than the first', () => {
    forAll(graphs(3, 8), 50, (graph) => {
      const [game, values] = [graphGameOf(graph), coalitionValues(graph)];
      const solution = solve(game);
      const [worst, x] = [worstTreated(reportedOf(game, solution, {})), [...solution.payoffs.values()]];
      const sets = properSets(values).filter((set) => values[set] > 0n);
      expectWorst(
        worst,
        values,
        sets.filter((set) => members(set).length === 2),
        x,
      );
      const least = Rational.reduce(worst.coalitions[0].level);
      expect(sets.filter((set) => paidTo(set, x).divide(values[set]).compare(least) < 0)).toEqual([]);
    });
  });

  test.each([
    ['per-capita-nucleolus', /lose at least 10 per member/, 'Per member A + B 50 70 20 10 '],
    ['surplus-nucleon', /at least 155\.55%/, /Share of surplus A \+ B [\d. ]+ 155\.55% /],
  ])('under %s begin with the guarantee', (rule, guarantee, row) => {
    const page = report(three([1, 2, 3, 50, 40, 30, 90]), { rule });
    expect(textOf(section(page, 'answer'))).toMatch(guarantee);
    expect(textOf(section(page, 'worst'))).toMatch(row);
  });

  test.each([
    [[0, 0, 0, 80, 70, 60, 90], 'nucleon', 'Worse off by Share A + B 80.00 68.57 11.43 '],
    [[0, 0, 0, 80, 70, 60, 90], 'nucleolus', 'worse (−) A + B 80 70 −10 A + C 70 60 −10 B + C 60 50 −10 C 0 20 +20 '],
    [[0, 0, 0, 60, 60, 60, 89.997], 'nucleon', 'A + B 60 60 0 99.99% '],
  ])('of %j under the %s say who is worse off, and by how much', (values, rule, words) => {
    expect(textOf(section(report(three(values), { rule }), 'worst'))).toContain(words);
  });

  test('of a cost game show costs and payments', () => {
    const page = report(three([600, 500, 900, 950, 1300, 1050, 1500], { cost: true }), { rule: 'nucleolus' });
    expect(textOf(section(page, 'worst'))).toContain('A 600.00 525.00 75.00 B + C 1,050.00 975.00 75.00 A + B 950.00');
  });
});

describe('the triangle', () => {
  const triangleOf = (game) => section(report(game, { rule: 'prenucleolus' }), 'triangle');

  test('has a core exactly when the game has one', () => {
    const values = fc.array(fc.integer({ min: -2, max: 6 }), { minLength: 7, maxLength: 7 });
    forAll(fc.tuple(values, fc.boolean()), 50, ([listed, cost]) => {
      const game = three(listed, { cost });
      const triangle = triangleOf(game);
      expect(triangle.includes('<path class="core"')).toBe(!core(game).empty);
      expect(triangle).not.toMatch(/NaN|Infinity/);
    });
  });

  test.each([
    [[0, 0, 0, 80, 70, 60, 90], 'The core is empty'],
    [[0, 0, 0, 100, 0, 0, 90], 'get ≥ 100'],
    [[0, 0, 0, 60, 60, 60, 90], 'The core is a single point'],
    [[0, 0, 0, 90, 10, 10, 90], 'The core is a line segment'],
  ])('of %j says: %s', (values, words) => {
    expect(triangleOf(three(values))).toContain(words);
  });

  test("puts a rule's marker at its split", () => {
    const game = three([10, 5, 0, 60, 45, 25, 90]);
    const triangle = triangleOf(game);
    const numbers = (pattern) =>
      pattern
        .exec(triangle)[1]
        .match(/[\d.]+/g)
        .map(Number);
    const corners = numbers(/class="frame" d="([^"]*)"/);
    const shares = [...solve(game, { rule: 'prenucleolus' }).payoffs.values()].map((x, i) => (x - [10, 5, 0][i]) / 75);
    const along = (axis) => shares.reduce((sum, share, i) => sum + share * corners[2 * i + axis], 0);
    expect(numbers(/marker rule-2" transform="([^"]*)"/)).toEqual([0, 1].map((axis) => expect.closeTo(along(axis), 1)));
  });

  test('gives rules with one split one marker', () => {
    const triangle = triangleOf(three([0, 0, 0, 40, 40, 40, 90]));
    expect(triangle).toMatch(/prenucleolus = nucleon = nucleolus = .* = Shapley value/);
    expect(triangle).not.toContain('rule-1');
  });
});

describe('the network', () => {
  const partOf = async (text) => {
    const game = await readGame(text);
    const solution = solve(game);
    const part = partToDraw(game.details().network, solution);
    const matched = part.links.filter((link) => link.matched);
    const pairs = matched.map(({ ends }) =>
      ends
        .map((dot) => game.players[part.dots[dot].player])
        .sort()
        .join(),
    );
    return { ...part, pairs, all: solution.pairs.map((pair) => pair.toSorted().join()) };
  };

  test('keeps the whole matching when it leaves out other pairs', async () => {
    const { dots, thinned, pairs, all } = await partOf(networkText(80, 40));
    expect([dots.length, thinned, pairs.sort()]).toEqual([80, true, all.sort()]);
  });

  test('leaves out a crowd of players who are in no pair, and says so', async () => {
    const network = section(report(await readGame('p edge 60 2\ne 1 2 3\ne 2 3 4'), { rule: 'nucleon' }), 'network');
    expect(new Set(network.match(/data-player="\d+"/g)).size).toBe(3);
    expect(network).toContain('Left out: 57 players with no possible partner.');
  });

  test('past 3,000 players is an excerpt, in which nobody lacks their partner', async () => {
    const { dots, pairs, all } = await partOf(networkText(3001, 1));
    expect(dots.length).toBeOneOf([400, 401]);
    expect(2 * pairs.length).toBe(dots.filter((dot) => dot.matched).length);
    expect(all).toEqual(expect.arrayContaining(pairs));
  });
});

test('every rule of every small game has a report with finite coordinates', () => {
  const games = fc.oneof(
    tables(1, 4, [...SMALL, ...LARGE]).map((values) => gameOf(values)),
    graphs(1, 7).map(graphGameOf),
  );
  forAll(fc.tuple(games, fc.constantFrom(...RULES)), 50, ([game, rule]) => {
    const page = report(game, { rule });
    expect(page).not.toMatch(/NaN|Infinity|undefined/);
    expect(section(page, 'triangle') !== undefined).toBe([3, 4].includes(game.players.length));
  });
});

test("the Shapley value's report says whether it is in the core", () => {
  const verdicts = [2, 5].map((weight) => {
    const game = matchingGame([
      ['A', 'B', 5],
      ['B', 'C', weight - 2],
      ['C', 'D', 2],
    ]);
    const { inCore } = compare(game).rules.find(({ rule }) => rule === 'shapley');
    return [inCore, /This split is (not in|in) the core/.exec(report(game, { rule: 'shapley' }))[1]];
  });
  expect(verdicts).toEqual([
    [true, 'in'],
    [false, 'not in'],
  ]);
});

describe('the rules side by side', () => {
  const splits = ({ rules, skipped }) => [rules.map((row) => JSON.stringify(row)).sort(), skipped];

  test('are those of compare, with the chosen rule first', () => {
    const games = fc.oneof(
      tables(1, 4, SMALL).map((values) => gameOf(values)),
      graphs(1, 6).map(graphGameOf),
    );
    forAll(fc.tuple(games, fc.constantFrom(...RULES)), 30, ([game, rule]) => {
      const rivals = rivalsOf(new SideBySide(game, {}), rule);
      expect(rivals.rules[0].rule).toBe(rule);
      expect(splits(rivals)).toEqual(splits(compare(game)));
    });
  });

  test('wait for a slow rule only if it is chosen', () => {
    const seats = Object.fromEntries(Array.from({ length: 51 }, (_, i) => [`party ${i}`, 1]));
    const rules = new SideBySide(votingGame(seats, { quota: 51 }), {});
    const rulesFor = (chosen) => rules.rivals(['nucleolus', 'shapley'], chosen);
    expect(rulesFor('shapley').skipped).toEqual([{ rule: 'nucleolus', reason: expect.stringMatching(/chosen/) }]);
    expect(rulesFor('nucleolus').skipped).toEqual([]);
  });
});

describe('the words and amounts', () => {
  const partners = three([10, 5, 0, 60, 45, 25, 90]);

  test('give a player one amount in every section', () => {
    const page = report(partners, { rule: 'shapley' });
    const paid = / C ([\d.]+)/.exec(textOf(section(page, 'answer')))[1];
    expect(textOf(section(page, 'why'))).toContain(`C gets ${paid}`);
    expect(textOf(section(page, 'worst'))).toContain(` C 0.00 ${paid} ${paid} `);
    expect(new Set(textOf(page).match(/\b19\.1\d\b/g))).toEqual(new Set([paid]));
  });

  test('give a shortfall one amount, in the verdict and in the table', () => {
    const values = fc.array(fc.integer({ min: 0, max: 40 }), { minLength: 7, maxLength: 7 });
    forAll(fc.tuple(values, fc.boolean()), 40, ([listed, cost]) => {
      const page = report(three(listed, { cost }), { rule: 'shapley', rules: ['shapley'], round: 0 });
      const threat = /This split may not hold: (?:after rounding, )?([A-C +]+) would \w+ (?:about )?(\d+) by/.exec(
        page,
      );
      if (!threat) return;
      const row = new RegExp(`(?<!\\+) ${threat[1].replaceAll('+', '\\+')} −?\\d+ −?\\d+ −?(\\d+) `);
      expect(row.exec(textOf(section(page, 'worst')))[1]).toBe(threat[2]);
    });
    const page = report(three([0, 0, 0, 80, 70, 15, 100]), { rule: 'shapley', round: 0 });
    expect(page).toContain('before rounding, A + B would gain about 1 by leaving');
  });

  test('give the split that a rule starts from one amount, in the table and in the reasons', () => {
    const page = report(three([0, 0, 0, 80, 70, 15, 100]), { rule: 'nearest-stable', near: 'shapley', round: 1 });
    const [, before, change] = / A [\d.]+ ([\d.]+) ([\d.]+) B /.exec(textOf(section(page, 'answer')));
    expect(section(page, 'why')).toContain(
      `A gets ${before}. That split is not stable, and in the nearest one that is, A gets ${change} more.`,
    );
  });

  test('put claims and a standard error into the unit', async () => {
    const claims = await readGame('name,claim\nBank,1000000\nTax,2500000', { game: 'claims', estate: 2000000 });
    const page = textOf(report(claims, { unit: '€', rule: 'shapley', samples: 50 }));
    expect(page).toMatch(/Claim \(€\) .* Bank 1,000,000 .* Bank claims €1,000,000\. .* standard error is €\d/);
  });

  test('say whether the rounded amounts hold', () => {
    expect(report(partners, { rule: 'shapley' })).toContain('no member or group would gain by leaving them');
  });

  test("keep a key out of the report's unit, and put the pictures into it", () => {
    const looks = { unit: '€', round: 1 };
    const page = report(partners, { rule: 'proportional', key: { A: 120, B: 60, C: 20.25 }, ...looks });
    expect(section(page, 'why')).toMatch(/part of the key is 20\.25\. .* for all players, 200\.25\./);
    expect(section(report(three([10, 5, 0, 60.24, 45, 25, 90]), looks), 'triangle')).toContain('get ≥ €60.2<');
    const four = votingGame({ A: 40, B: 30, C: 20, D: 10 }, { quota: 91 });
    expect(textOf(section(report(four, looks), 'triangle'))).toMatch(/gets €1 .* A \(€\) .* 1\.0 /);
  });

  test.each(['tau', 'equal-profit', 'equal', 'shapley'])('of %s stand alone at the top of the reasons', (rule) => {
    const why = section(report(three([10, 10, 10, 30, 30, 30, 60]), { rule }), 'why') ?? '';
    expect(/<\/h2><p>(.*?)<\/p>/.exec(why)?.[1] ?? '').not.toMatch(/(?:^|\. )(?:It|That|The most) is|second amount/);
    expect(why !== '').toBe(rule !== 'equal');
  });

  test("show none of a solver's noise", async () => {
    const game = await readGame(readFileSync(join(ROOT, 'examples/community.lp')), { name: 'community.lp' });
    expect(report(game, { rules: ['nucleolus'] }).match(/.{20}\de−\d/g)).toBe(null);
  });

  test('of a titled workbook name the rule', () => {
    const [{ title, notes }] = reportSheets(new SideBySide(partners, {}), { rule: 'shapley', title: 'Water' });
    expect([title, notes[0]]).toEqual(['Water', expect.stringMatching(/^Split by the Shapley value\./)]);
  });
});

describe('a deal', () => {
  const FOUR = tableGame(
    [...'ABCD'],
    (names) => {
      const has = (pair) => [...pair].every((name) => names.includes(name));
      return names.length === 4 ? 290 : 100 * names.length - (has('AB') ? 80 : 0) - (has('CD') ? 70 : 0);
    },
    { cost: true },
  );
  const partners = three([10, 5, 0, 60, 45, 25, 90]);

  test('is shown in the rounded amounts of solve, under every rule', () => {
    forAll(fc.tuple(tables(2, 4, SMALL), fc.constantFrom(...RULES)), 20, ([values, rule]) => {
      const page = report(gameOf(values), { rule, round: 0, rules: [rule] });
      const shown = section(page, 'answer').matchAll(/<strong>([−\d,]+)<\/strong>/g);
      const { rounded } = solve(gameOf(values), { rule, round: 0 });
      expect(Array.from(shown, ([, amount]) => amount.replace('−', '-'))).toEqual([...rounded.values()]);
    });
  });

  test('names the groups that would do better, and with apart explains each as its own game', () => {
    expect(textOf(section(report(FOUR, {}), 'answer'))).toContain('would save 40 more in 2 groups: A + B, and C + D');
    const page = report(FOUR, { apart: true, rule: 'shapley' });
    expect(textOf(section(page, 'answer'))).toMatch(/A cost of 250.* A 100 60 40 .* D 100 65 35 Total 400 250 150/);
    expect(textOf(section(page, 'why'))).toMatch(
      /C pays 65 C is in the group C \+ D, which divides 130\. .* adds is 30, on joining D /,
    );
    expect(['rules', 'triangle', 'proof', 'sensitivity'].map((id) => section(page, id)).join('')).toBe('');
    expect(() => report(FOUR, { apart: true, by: '5%' })).toThrow(/all together/);
  });

  test("has a tornado whose bars are in proportion to the most moved player's changes", () => {
    const chart = /<svg.*?<\/svg>/s.exec(section(report(partners, { rule: 'shapley', by: '10%' }), 'sensitivity'))[0];
    // A tenth of 90 is shared by three, and of 60 it costs the third player a third.
    expect(textOf(chart)).toMatch(/^ A \+ B \+ C A's payoff \+3\.00 −3\.00 A \+ B C's payoff −2\.00 \+2\.00 /);
    const bars = Array.from(chart.matchAll(/class="swing[^"]*" d="M([\d.]+) [\d.]+L([\d.]+)/g), ([, a, b]) => b - a);
    expect(bars.slice(0, 4).map((length) => (3 * length) / bars[0])).toEqual(
      [3, -3, -2, 2].map((x) => expect.closeTo(x, 2)),
    );
  });

  test('has a tornado that tells coalitions of long names apart', () => {
    const names = ['Nordfracht Logistik', 'Baltic Forwarding', 'Cargo Süd und Söhne'];
    const game = tableGame(names, [10, 5, 0, 60, 45, 25, 90], { order: 'size' });
    const chart = textOf(section(report(game, { rule: 'shapley' }), 'sensitivity'));
    expect(chart).toMatch(/All together .* All but Cargo Süd und Söhne /);
  });

  test('leaves a key to the rule that it is for', () => {
    const options = { rules: ['proportional'], key: { A: 1, B: 2, C: 3 }, without: ['C'], apart: true };
    expect(textOf(section(report(partners, options), 'whatif'))).toMatch(/C leaves.* Total 90\.00 60\.00 −30\.00/);
  });

  test('takes its changes from the command, and has them in the workbook', () => {
    const { stdout } = nucleon('report examples/partners.csv --rule shapley --set Ann+Bo=66 --by 10% --unit €');
    expect(textOf(section(stdout, 'whatif'))).toMatch(/Ann \+ Bo is worth €66\. .* Cy 19\.1\d 17\.1\d −2\.00/);
    expect(section(stdout, 'sensitivity')).toContain('by 10%');
    const sheets = reportSheets(new SideBySide(partners, {}), { without: ['C'] });
    expect(sheets.map(({ name }) => name)).toEqual(['Split', 'Reasons', 'Rules', 'What if', 'Sensitivity']);
  });

  test('of owners has their plan, and no sensitivity of values that nobody estimated', () => {
    const cwd = folderWith({ 'pairs.csv': 'a,b,4\nb,c,3', 'owners.csv': 'a,North\nb,South\nc,North' });
    const { stdout } = nucleon('report pairs.csv --owners owners.csv', { cwd });
    expect(textOf(section(stdout, 'answer'))).toMatch(
      /The plan .* a \(North\) \+ b \(South\) .* What the split rests on/,
    );
    expect(section(stdout, 'sensitivity')).toBeUndefined();
  });
});

describe('nucleon report', () => {
  test('picks the point of a set by --maximize, in every section', () => {
    const { stdout } = nucleon('report - --maximize B=1', { input: 'A,B,6\nB,C,0' });
    expect(textOf(section(stdout, 'answer'))).toMatch(/ A B 0 B A 6 .* of the greatest utility/);
    expect(textOf(section(stdout, 'rules'))).toMatch(/A 0 3 B 6 3 .* greatest utility: the nucleon and surplus/);
  });

  test('writes the answer, the guarantee and every rule, with the same bytes each time', () => {
    const file = join(folderWith({}), 'report.html');
    expect(nucleon(`report examples/rides.csv -o ${file}`)).toEqual({ status: 0, stdout: '', stderr: '' });
    const page = readFileSync(file, 'utf8');
    expect(nucleon('report examples/rides.csv').stdout).toBe(page);
    expect(textOf(section(page, 'answer'))).toMatch(
      / Bo Ann 4\.33 13\/3 .* Total 7\.00.* at least 100% of its own value/,
    );
    expect(textOf(section(page, 'rules'))).toMatch(
      /nucleon = surplus nucleon 100\.00% yes .* Shapley value 93\.33% no/,
    );
  });

  test.each([
    ['negative.csv -o out.html', 3, 'no solution'],
    ['bad.csv -o out.html', 2, 'line 2'],
    ['large.csv --rule shapley -o out.html', 2, 'does not reach'],
    ['negative.csv -o out.pdf', 2, 'print it as PDF'],
  ])('%s writes nothing, and exits with %i', (args, status, words) => {
    const cwd = folderWith({
      'negative.csv': 'coalition,value\nA,-1\nB,2\nA+B,5',
      'bad.csv': 'A,B,1\nB,C,lots\nC,D,2',
      'large.csv': networkText(30, 1),
    });
    expect(nucleon(`report ${args}`, { cwd })).toMatchObject({ status, stderr: expect.stringContaining(words) });
    expect(existsSync(join(cwd, args.split(' ').at(-1)))).toBe(false);
  });

  test('names a rule that does not apply, with the reason', () => {
    const { stdout } = nucleon('report - --rule nucleolus', { input: 'coalition,value\nA,-1\nB,2\nA+B,5' });
    expect(textOf(section(stdout, 'rules'))).toMatch(/No nucleon: .*A.*-1/);
  });
});
