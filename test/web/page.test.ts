import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { shops } from '../../bench/models.ts';
import { core, readGame } from '../../src/index.ts';
import { tableCsv } from '../../src/write/table.ts';
import { EXAMPLES } from '../../web/examples.ts';
import { fragmentOf, openFragment } from '../../web/link.ts';
import { describeInBrowser } from '../support/browser.ts';
import { CLI, folderWith, nucleon, ROOT } from '../support/command.ts';
import { MARKUP_GAME, MARKUP_NAMES, networkText } from '../support/networks.ts';
import { workbook } from '../support/writers.ts';

const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');
const rowsOf = (text) => text.match(/^[^#\n].*/gm).map((line) => line.split(','));
const button = (tab, name) => tab.getByRole('button', { name, exact: true });
const field = (tab, name) => tab.getByLabel(name, { exact: true });
const settled = (tab) => tab.waitForFunction(() => document.getElementById('cancel').hidden);

async function payoffs(tab) {
  await settled(tab);
  return (await tab.locator('#answer tbody strong').allTextContents()).join(' ');
}

/** Returns once the page has taken the file. */
async function drop(tab, name, content) {
  // Else a change of the status may be the last game's.
  await settled(tab);
  await tab.evaluate(
    ([name, base64]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      const status = document.getElementById('status');
      return new Promise((taken) => new MutationObserver(() => taken()).observe(status, { childList: true }));
    },
    [name, Buffer.from(content).toString('base64')],
  );
}

/** Until the new game is read, the last one's table is on show, and takes no typing. */
async function choose(tab, example) {
  await field(tab, 'Example').selectOption(example);
  await settled(tab);
}

async function downloaded(tab, name, encoding = 'utf8') {
  const [download] = await Promise.all([tab.waitForEvent('download'), button(tab, name).click()]);
  return readFileSync(await download.path(), encoding);
}

/** Through the browser's own clipboard, so that a field takes what the page lets pass. */
async function paste(tab, target, text) {
  await tab.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await target.focus();
  await tab.evaluate((text) => navigator.clipboard.writeText(text), text);
  await tab.keyboard.press('ControlOrMeta+V');
}

async function newGame(tab, names, shared) {
  await button(tab, 'New game…').click();
  await tab.locator('#names').fill(names);
  await field(tab, shared).check();
  await button(tab, 'Make the table').click();
  await settled(tab);
}

/** Sets fields by their ids in one go. One at a time, each would start a run that the next one ends, with its worker. */
function enter(tab, values) {
  return tab.evaluate((values) => {
    for (const [id, value] of Object.entries(values)) {
      const target = Object.assign(document.getElementById(id), { value });
      for (const type of ['input', 'change']) target.dispatchEvent(new Event(type, { bubbles: true }));
    }
  }, values);
}

async function ownCheck(tab) {
  await settled(tab);
  return tab.locator('#own-verdict .findings').evaluate((findings) => {
    const { top, bottom } = findings.getBoundingClientRect();
    return {
      verdict: findings.textContent,
      isInView: top >= 0 && bottom <= innerHeight,
      repaired: document.getElementById('split').value,
      offersRepair: document.getElementById('repair').checkVisibility(),
    };
  });
}

const messageOf = (tab) => settled(tab).then(() => tab.locator('#error').textContent());

describeInBrowser('the page', (visit) => {
  let server = null;
  let url = '';
  beforeAll(async () => {
    execFileSync(process.execPath, ['--import', 'tsx', 'web/build.ts'], { cwd: ROOT });
    server = spawn(process.execPath, [CLI, 'web', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
    const [output] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    [url] = /http:\S+/.exec(output);
  }, 300_000);
  afterAll(() => server?.kill());

  async function open(address = url, options = {}) {
    const tab = await visit(address, options);
    await settled(tab);
    return tab;
  }

  test('is served on loopback, and no other file is', async () => {
    expect(new URL(url).hostname).toBe('127.0.0.1');
    expect((await fetch(`${url}package.json`)).status).toBe(404);
    const again = nucleon(`web --port ${new URL(url).port}`);
    expect(again).toMatchObject({ status: 2, stderr: expect.stringContaining('it is in use') });
  });

  test('carries the licence of every library in it', async () => {
    const page = await (await fetch(url)).text();
    const notices = page.matchAll(/<h3>(\S+) \S+<\/h3><p>.*?(?:Permission|public domain)/g);
    const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const bundled = Object.keys(dependencies).filter((name) => !['commander', 'string-width'].includes(name));
    expect(Array.from(notices, ([, name]) => name)).toEqual(expect.arrayContaining([...bundled, 'd3-quadtree']));
  });

  test('cannot reach even its own server, nor can its workers', async () => {
    const tab = await open();
    const attempt = (address) =>
      fetch(address, { mode: 'no-cors' }).then(
        () => 'reached',
        () => 'refused',
      );
    expect(await attempt(url)).toBe('reached');
    const outcomes = await Promise.all([tab, ...tab.workers()].map((place) => place.evaluate(attempt, url)));
    expect(outcomes).toEqual(['refused', 'refused', 'refused']);
  });

  test('shows the fields that a rule heeds, and repairs a split of my own', async () => {
    const tab = await open();
    await drop(tab, 'game.csv', 'A,0\nB,0\nC,0\nA+B,8\nA+C,0\nB+C,0\nA+B+C,9');
    await tab.locator('#rule').selectOption('nearest-stable');
    expect(await payoffs(tab)).toBe('4 4 1');
    expect(await tab.locator('#asked > label:not(:has(#apart)):visible').count()).toBe(1);
    await tab.locator('#near').selectOption('my own split');
    await tab.locator('#split').fill('A,5\nB,1\nC,3');
    expect(await payoffs(tab)).toBe('6 2 1');
    await tab.locator('#near').selectOption('proportional');
    await tab.locator('#key').fill('A,1\nB,5\nZ,3');
    await settled(tab);
    expect(await tab.locator('#refusal').textContent()).toMatch(/^The key: .*"Z"/);
    await tab.locator('#rule').selectOption('shapley');
    await tab.locator('#samples').fill('10');
    await settled(tab);
    expect(await tab.locator('#answer').textContent()).toContain('10 random orders');
  });

  test('names an option by its label, and leaves a name that looks like a flag', async () => {
    const tab = await open();
    await drop(tab, 'game.csv', '--cost,B,1\nB,--cost,2');
    expect(await messageOf(tab)).toMatch(/"--cost" and "B" .* use “Repeated rows: max”/);
    await drop(tab, 'game.csv', 'coalition,cost\nA,1\nB,2\nA+B,4');
    await settled(tab);
    expect(await tab.locator('.warning').textContent()).toContain('“The values are costs”');
    await tab.locator('#rule').selectOption('cost-nucleon');
    await settled(tab);
    expect(await tab.locator('#refusal').textContent()).toContain('give “The values are costs”');
    expect(await tab.locator('main').textContent()).not.toMatch(/\s--[a-z]+[ .,]|\ufdd0/);
  });

  const links = readFileSync(join(ROOT, 'test/released/ab5528d/links.jsonl'), 'utf8').trimEnd().split('\n');
  test.each(links.map((line) => JSON.parse(line)))('opens a released link with $name whole', async (link) => {
    const tab = await open();
    const linked = await openFragment(link.fragment);
    await tab.evaluate((fragment) => location.assign(fragment), link.fragment);
    await tab.waitForFunction((text) => document.getElementById('text').value === text, linked.given.text);
    expect(await payoffs(tab)).not.toBe('');
    for (const [id, value] of Object.entries(link.fields))
      expect(await tab.locator(`#${id}`).inputValue(), id).toBe(value.replace(', ', ','));
    // An edit reads every field back.
    await tab.locator('#options').dispatchEvent('input');
    await button(tab, 'Share…').click();
    expect(await openFragment(new URL(await tab.locator('#link').inputValue()).hash)).toEqual(linked);
  });

  test('solves a model, shows its runs, and cancels a long one', async () => {
    const tab = await open();
    await drop(tab, 'community.lp', example('community.lp'));
    await settled(tab);
    expect(await tab.locator('#answer').textContent()).toMatch(/HiGHS.*Aspen/s);
    await drop(tab, 'shops.lp', shops(150, 40));
    await tab.locator('#note', { hasText: /\d+ runs/ }).waitFor();
    await button(tab, 'Cancel').click();
    expect(await tab.locator('#status').textContent()).toContain('Cancelled');
  });

  test('solves every example, from a disk and on a phone', async () => {
    const saved = pathToFileURL(join(ROOT, 'web/dist/index.html')).href;
    const tab = await open(saved, { offline: true, viewport: { width: 360, height: 700 } });
    for (const { name, title, rule = 'nucleon' } of EXAMPLES) {
      await choose(tab, title);
      expect(await tab.locator('#answer h1 + p').textContent()).toContain(name);
      expect(await tab.locator('#rule').inputValue()).toBe(rule);
      expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });

  test.each([
    ['network.csv', networkText(40, 2), 'nucleolus'],
    ['partners.csv.gz', gzipSync(example('partners.csv')), 'nucleon'],
    ['partners.xlsx', workbook({ Game: rowsOf(example('partners.csv')) }), 'nucleon'],
    [
      'path.gml',
      'graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value 3 ] edge [ source 2 target 3 value 2 ] ]',
      'shapley',
    ],
  ])("gives the command's bytes for a dropped %s", async (name, content, rule) => {
    const tab = await open();
    await drop(tab, name, content);
    await tab.locator('#rule').selectOption(rule);
    await settled(tab);
    const cwd = folderWith({ [name]: content });
    const command = (args) => nucleon(`${args} ${name} --rule ${rule}`, { cwd }).stdout;
    expect(await downloaded(tab, 'JSON')).toBe(command('solve --json'));
    expect(await downloaded(tab, 'CSV')).toBe(command('solve --csv'));
    command('report -o report.xlsx');
    expect(await downloaded(tab, 'Workbook', 'hex')).toBe(readFileSync(join(cwd, 'report.xlsx'), 'hex'));
    for (const [label, file] of Object.entries({ Proof: 'proof.json', 'Proof as workbook': 'proof.xlsx' })) {
      const isWritten = command(`solve --proof ${file}`) !== '';
      expect(await button(tab, label).isEnabled()).toBe(isWritten);
      if (isWritten) expect(await downloaded(tab, label, 'hex')).toBe(readFileSync(join(cwd, file), 'hex'));
    }
    // The last digits of a layout depend on the engine's sines.
    const withoutNetwork = (page) => page.replace(/(?<=<section id="network">).*?(?=<\/section>)/s, '');
    expect(withoutNetwork(await downloaded(tab, 'Report'))).toBe(withoutNetwork(command('report')));
  });

  test('stops a long run on Cancel, and then solves the next game', async () => {
    const tab = await open();
    await tab.locator('#rule').selectOption('nucleolus');
    await settled(tab);
    // A vote of 100 takes far longer than any click.
    await drop(
      tab,
      'vote.txt',
      `[2600; ${Array.from({ length: 100 }, (_, i) => Math.round(1000 / (i + 1))).join(', ')}]`,
    );
    await tab.getByText('Solving…').waitFor();
    const ended = Promise.race(tab.workers().map((worker) => once(worker, 'close')));
    await button(tab, 'Cancel').click();
    await ended;
    expect([await tab.getByRole('status').textContent(), await payoffs(tab)]).toEqual(['Cancelled.', '']);
    expect(await button(tab, 'CSV').isDisabled()).toBe(true);
    await field(tab, 'Example').selectOption({ index: 1 });
    await tab.locator('#rule').selectOption('nucleon');
    expect(await payoffs(tab)).toBe('0.67 4.33 1.00 1.00');
  });

  test("shows a bad file's message beside its text, until it is mended", async () => {
    const tab = await open();
    const bad = 'A,B,4\nB,C,lots\nC,D,2\n';
    await drop(tab, 'bad.csv', bad);
    expect(await payoffs(tab)).toBe('');
    const message = nucleon('solve -', { input: bad }).stderr.replace('error: standard input: ', '').trim();
    expect(await tab.locator('.input [role=alert]').textContent()).toContain(message);
    await button(tab, 'Go to line 2').click();
    await tab.keyboard.insertText('B,C,3');
    expect(await payoffs(tab)).toBe('0.80 3.20 1.00 1.00');
    expect(await tab.locator('#error').textContent()).toBe('');
  });

  test('offers the option that a message asks for', async () => {
    const tab = await open();
    await drop(tab, 'vector.txt', '0 0 0 6 0 0 6');
    expect(await messageOf(tab)).toMatch(/^(?!.*--).*“Order of the values: size”/);
    await field(tab, 'Order of the values').selectOption('size');
    expect(await payoffs(tab)).toBe('3 3 0');
  });

  test("makes a file's owners the players", async () => {
    const tab = await open();
    await tab.getByText('How to read the file').click();
    const [chooser] = await Promise.all([tab.waitForEvent('filechooser'), tab.locator('#owners').click()]);
    await chooser.setFiles(join(folderWith({ 'owners.csv': 'Ann,North\nBo,North\nCy,South\nDi,South' }), 'owners.csv'));
    await button(tab, 'North').waitFor();
    expect(await payoffs(tab)).toBe('5 2');
  });

  test('follows edits of the pairs, and marks a row that is wrong', async () => {
    const tab = await open();
    await button(tab, 'Add a pair').press('Enter');
    for (const text of ['Eve, Jr.', '#1', 'x']) {
      await tab.keyboard.insertText(text);
      await tab.keyboard.press('Tab');
    }
    await settled(tab);
    expect(await field(tab, 'Gain of pair 4').getAttribute('aria-invalid')).toBe('true');
    await field(tab, 'Gain of pair 4').fill('3');
    await button(tab, 'Remove pair 2').click();
    expect(await payoffs(tab)).toBe('2.50 2.50 1.00 1.00 1.50 1.50');
    expect(await tab.locator('#answer tbody th').allTextContents()).toEqual([
      'Ann',
      'Bo',
      'Cy',
      'Di',
      'Eve, Jr.',
      '#1',
    ]);
  });

  test('follows edits of the coalitions of a cost game', async () => {
    const tab = await open();
    await field(tab, 'Example').selectOption("Three villages' cost");
    await button(tab, 'Remove player 2').click();
    await field(tab, 'Name of player 2').fill('Elm');
    await field(tab, 'Value of Alder + Elm').fill('1400');
    expect(await payoffs(tab)).toBe('550 850');
    await button(tab, 'Add a player').click();
    expect([await messageOf(tab), await payoffs(tab)]).toEqual([expect.stringMatching(/^4 of the 7 cells/), '']);
    expect(await tab.locator('#sheet input:placeholder-shown').count()).toBe(4);
  });

  test('keeps the input through other input and a reload', async () => {
    const tab = await open();
    const mine = '# mine\nX,Y,2\nY,Z,1';
    await field(tab, 'Text').check();
    await field(tab, 'The game as text').fill(mine);
    await choose(tab, { index: 2 });
    await button(tab, 'Back to the previous input').click();
    await settled(tab);
    await field(tab, 'Gain of pair 1').fill('9');
    await button(tab, 'Back to the previous input').click();
    await tab.reload();
    expect(await field(tab, 'The game as text').inputValue()).toBe(mine);
  });

  test('says what is wrong with a name, and keeps the table through a reload and a removal', async () => {
    const tab = await open();
    await choose(tab, { index: 2 });
    const error = () => messageOf(tab);
    for (const [name, words] of [
      ['', 'Player 1 has no name'],
      ['R+D', 'Rename "R+D"'],
      ['Bo', 'Two players are called "Bo"'],
    ]) {
      await field(tab, 'Name of player 1').fill(name);
      expect(await error()).toContain(words);
    }
    await tab.reload();
    expect(await error()).toContain('Two players');
    await field(tab, 'Name of player 1').fill('Acme (UK), Ltd');
    await field(tab, 'Value of Bo + Cy').fill('26');
    await button(tab, 'Remove player 3').click();
    await button(tab, 'Back to the previous input').click();
    expect(await field(tab, 'Value of Bo + Cy').inputValue()).toBe('26');
    await button(tab, 'Acme (UK), Ltd').waitFor();
  });

  test('takes rows that are pasted into the table, and blames the rule if it has no solution', async () => {
    const tab = await open();
    await field(tab, 'Player of pair 1').evaluate((target) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', 'Coalition\tValue\r\nA\t-1\r\nB\t2\r\nA+B\t5\r\n');
      target.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    });
    await settled(tab);
    const messages = () => tab.locator('#error, #refusal').allTextContents();
    expect(await messages()).toEqual(['', expect.stringContaining('the nucleon has no solution')]);
    await tab.locator('#rule').selectOption('nucleolus');
    expect([await payoffs(tab), ...(await messages())]).toEqual(['1 4', '', '']);
  });

  test('explains a player, by keyboard or by a click in the picture', async () => {
    const tab = await open();
    const explanation = async () => {
      await tab.locator('#reasons p').first().waitFor();
      const sentences = await tab.locator('#reasons p').allTextContents();
      await tab.keyboard.press('Escape');
      return sentences;
    };
    await button(tab, 'Bo').press('Enter');
    expect(await explanation()).toContain('Under the nucleon, Bo gets 4.33 of the total of 7.');
    expect(await tab.locator(':focus').textContent()).toBe('Bo');
    await tab.locator('#rule').selectOption('nucleolus');
    await settled(tab);
    await tab.locator('.wide circle[data-player="2"]').click();
    expect(await explanation()).toContain('Under the nucleolus, Cy gets 1 of the total of 7.');
  });

  test('goes from New game through a pasted column to the report', async () => {
    const tab = await open();
    await newGame(tab, 'Alder\nBirch\nAlder', 'A cost');
    expect(await tab.locator('#names-error').textContent()).toContain('Two players are called "Alder"');
    await tab.locator('#names').fill('Alder\nBirch\nCedar\n');
    await button(tab, 'Make the table').click();
    expect(await messageOf(tab)).toMatch(/^7 of the 7 cells are still blank/);
    expect(await tab.locator(':focus').getAttribute('aria-label')).toBe('Value of Alder');

    await paste(tab, field(tab, 'Value of Alder'), '600\r\n500\r\n900\r\n');
    expect(await messageOf(tab)).toMatch(/^4 of the 7/);
    await paste(tab, field(tab, 'Value of Alder + Birch'), '1\n2\n3\n4\n5');
    expect(await messageOf(tab)).toMatch(/^Nothing was pasted: the column has 5 cells.* room for 4/);
    expect(await tab.locator('#sheet input:placeholder-shown').count()).toBe(4);
    await paste(tab, field(tab, 'Value of Alder + Birch'), '950\n1,300.00\n1,050.00\n1,500.00');
    await tab.getByText('Title, unit and decimals').click();
    for (const [name, text] of Object.entries({ Title: 'Water', Unit: '€', Decimals: '0' }))
      await field(tab, name).fill(text);
    await settled(tab);
    const { stdout } = nucleon('report - --cost --title Water --unit € --round 0', { input: example('villages.csv') });
    // The two files spell their amounts differently, and so the proofs have different scales.
    const withoutReading = (page) => page.replace(/<p class="note read">.*?<\/p>|%22scale%22.*?(?=%22rounds)/g, '');
    expect(withoutReading(await downloaded(tab, 'Report'))).toBe(withoutReading(stdout));
    expect(stdout).toContain('No member or group could do better on its own.');
  });

  test('fills a column under its heading, and adds pairs for one that is longer', async () => {
    const tab = await open();
    await paste(tab, field(tab, 'Player of pair 3'), 'Cy\nEve');
    await paste(tab, field(tab, 'Partner of pair 3'), 'Di\nFay');
    await paste(tab, field(tab, 'Gain of pair 1'), 'saving\n2\n0\n4\n6');
    expect(await payoffs(tab)).toBe('1 1 2 2 3 3');
    await button(tab, 'Back to the previous input').click();
    await settled(tab);
    expect(await field(tab, 'Gain of pair 1').inputValue()).toBe('5');
  });

  test('keeps the cost tick for the file that it was set for, and neither it nor the title for the next', async () => {
    const tab = await open();
    await field(tab, 'The values are costs').check();
    await drop(tab, 'villages.csv', example('villages.csv'));
    await settled(tab);
    expect(await tab.locator('h1').textContent()).toMatch(/^A cost of 1,500/);
    await tab.getByText('Title, unit and decimals').click();
    await field(tab, 'Title').fill('Water');
    await drop(tab, 'rides.csv', example('rides.csv'));
    await settled(tab);
    expect(await tab.locator('h1').textContent()).toMatch(/^A gain of 7/);
  });

  test.each([
    ['A;950\nB;600,5\nA+B;1.800\n', '1.850', '155,5'],
    ['A,950\nB,600.5\nA+B,"1,800"\n', '1,850', '155.5'],
  ])("gives the command's answer after edits in the decimal style of %j", async (text, both, alone) => {
    const tab = await open();
    await drop(tab, 'game.csv', text);
    await tab.locator('#rule').selectOption('shapley');
    await field(tab, 'Value of A + B').fill(both);
    await field(tab, 'Value of B').fill(alone);
    expect(await payoffs(tab)).toBe('1,322.25 527.75');
    const input = text.replace(/1.800/, both).replace(/600.5/, alone);
    expect(await downloaded(tab, 'CSV')).toBe(nucleon('solve - --rule shapley --csv', { input }).stdout);
    await field(tab, 'Value of A + B').fill(alone.replace(/155(.)5/, '1$1300'));
    await settled(tab);
    expect(await tab.locator('.warning').textContent()).toContain('If it is 1300');
  });

  test.each([
    ['Power in a vote', 'Weight of voter 1', '40\n30\n20', 'Quota', '51', '0.667 0.167 0.166'],
    ['An estate, by claims', 'Claim of claimant 1', '100\n200\n300', 'Estate', '300', '50 100 150'],
    ['The length of a route', 'x of place 2', '1\t0\n2\t0\n5\t0', 'Depot', 'Depot', '0.67 1.67 7.66'],
    ['The gains of pairs', 'Gain of pair 1', '6\n0\n0', undefined, undefined, '3 3 0'],
  ])('starts a new game: %s', async (kind, first, cells, option, value, expected) => {
    const tab = await open();
    await newGame(tab, 'A\nB\nC', kind);
    await paste(tab, field(tab, first), cells);
    if (option) await tab.locator('#beside').getByLabel(option).fill(value);
    await tab.locator('#rule').selectOption('shapley');
    expect(await payoffs(tab)).toBe(expected);
  });

  const linkOf = async (tab) => {
    await button(tab, 'Share…').click();
    const { hash } = new URL(await field(tab, 'The link').inputValue());
    await tab.keyboard.press('Escape');
    return hash;
  };

  test('keeps a half-filled table through a link and an edit as text', async () => {
    const tab = await open();
    await newGame(tab, 'A\nB', 'A gain');
    await field(tab, 'Value of A').fill('1');
    const hash = await linkOf(tab);
    await choose(tab, { index: 1 });
    await tab.evaluate((hash) => location.assign(hash), hash);
    expect(await field(tab, 'Value of A').inputValue()).toBe('1');
    await field(tab, 'Text').check();
    await field(tab, 'The game as text').fill('coalition,value\nA,1\nB,2\nA+B,');
    expect(await messageOf(tab)).toMatch(/^1 of the 3 cells is still blank/);
    await field(tab, 'Table').check();
    await field(tab, 'Value of A + B').fill('6');
    expect(await payoffs(tab)).toBe('2 4');
  });

  test.each([
    ['airport', 'user,cost\nA,6\nB,12'],
    ['tree', ',O,A,B\nO,0,3,5\nA,3,0,4\nB,5,4,0'],
  ])("shares a workbook's %s after a reload", async (game, text) => {
    const tab = await open();
    await drop(tab, 'list.xlsx', workbook({ Game: rowsOf(text) }));
    await settled(tab);
    await tab.locator('#reading').evaluate((details) => Object.assign(details, { open: true }) && null);
    await field(tab, 'Kind of game').selectOption(game);
    await tab.reload();
    expect(await payoffs(tab)).not.toBe('');
    const { given } = await openFragment(await linkOf(tab));
    const [linked, meant] = [await readGame(given.text, given.options), await readGame(text, { game })];
    expect([...tableCsv(linked)]).toEqual([...tableCsv(meant)]);
  });

  test('reaches by Back all that was typed, after any steps', async () => {
    const tab = await open();
    const text = field(tab, 'The game as text');
    const rows = (mark) => `P,Q,${mark}\nQ,R,1`;
    const asText = () => field(tab, 'Text').check();
    const STEPS = {
      typeInTable: async (mark) => {
        await field(tab, 'Table').check();
        await button(tab, 'Add a pair').click();
        for (const cell of [`X${mark}`, 'Y', mark])
          await tab.keyboard.insertText(cell).then(() => tab.keyboard.press('Tab'));
      },
      typeOverText: (mark) => asText().then(() => text.fill(rows(mark))),
      pasteOverText: (mark) =>
        asText()
          .then(() => text.selectText())
          .then(() => paste(tab, text, rows(mark))),
      pasteRows: (mark) => paste(tab, button(tab, 'New game…'), rows(mark)),
      openWorkbook: () => drop(tab, 'pairs.xlsx', workbook({ Game: rowsOf(rows(2)) })),
      openExample: () => field(tab, 'Example').selectOption({ index: 1 }),
      reload: () => tab.reload(),
    };
    const order = fc.shuffledSubarray(Object.keys(STEPS), { minLength: 7 });
    const marks = [];
    for (const [i, step] of fc.sample(order, { seed: 1998, numRuns: 2 }).flat().entries()) {
      await STEPS[step](`${7000 + i}`);
      await settled(tab);
      if (/^(?:type|paste)/.test(step)) marks.push(`${7000 + i}`);
    }
    await tab.reload();
    const seen = await tab.evaluate(() =>
      Array.from({ length: 30 }, () => {
        const { value } = document.querySelector('textarea');
        document.getElementById('back').click();
        return value;
      }),
    );
    expect(marks.filter((mark) => !seen.join().includes(mark))).toEqual([]);
  });

  test('checks a pasted split of my own, and repairs it', async () => {
    const tab = await open();
    await drop(tab, 'game.csv', 'A,0\nB,0\nC,0\nA+B,8\nA+C,0\nB+C,0\nA+B+C,9');
    await tab.getByText('Check my own split').click();
    const verdict = () => settled(tab).then(() => tab.locator('#own-verdict').textContent());
    await paste(tab, tab.locator('#split'), 'A\t5\nB\t1\nC\t3');
    expect(await verdict()).toMatch(/^This split may not hold: A \+ B would gain 2 by leaving/);
    await button(tab, 'Repair it with the least change').click();
    expect(await payoffs(tab)).toBe('6 2 1');
    expect(await verdict()).toMatch(/^No member or group could do better/);
    await button(tab, 'Back to my own split').click();
    expect(await verdict()).toMatch(/^This split may not hold/);
    await tab.locator('#rule').selectOption('nucleolus');
    await tab.locator('#split').fill('A,6\nB,2\nZ,1');
    expect([await verdict(), await payoffs(tab)]).toEqual([expect.stringContaining('"Z"'), '4.25 4.25 0.50']);
    await tab.locator('#split').fill('A,6\nB,2\nC,1');
    expect(await verdict()).toMatch(/^No member or group could do better/);
    expect(await tab.locator('#repair').isHidden()).toBe(true);
  });

  test('goes from a failing split through Repair to a passing check, on every example with a core', async () => {
    const tab = await open();
    await tab.getByText('Check my own split').click();
    // Each step would solve all the other rules again, and the check needs none of them.
    await tab.getByText('Rules to compare, and ties').click();
    for (const isTicked of [true, false]) await field(tab, 'All rules').setChecked(isTicked);
    await tab.getByText('Rules to compare, and ties').click();
    for (const { name, title, options } of EXAMPLES) {
      const game = await readGame(example(name), { ...options, name });
      const { empty, total } = core(game);
      const split = game.players.map((player, i) => `${player},${i ? 0 : total.toFixed(2)}`).join('\n');
      await enter(tab, { example: title, split });
      expect((await ownCheck(tab)).verdict, name).toMatch(empty ? /^No split can pass/ : /^This split may not hold/);
      await tab.locator('#repair').click();
      const { verdict, repaired, isInView, offersRepair } = await ownCheck(tab);
      expect(verdict, name).toMatch(empty ? /^No split can pass/ : /^No member or group could do better/);
      expect([isInView, offersRepair], name).toEqual([true, false]);
      expect(repaired.match(/(?<=,)-?[\d./]+$/gm).join(' '), name).toBe((await payoffs(tab)).replaceAll('−', '-'));
    }
  });

  test("passes the van's own CSV, but not a split that is a cent off", async () => {
    const tab = await open();
    await choose(tab, "A van's round");
    await tab.getByText('Check my own split').click();
    const verdictOn = async (split) => {
      await tab.locator('#split').fill(split);
      return settled(tab).then(() => tab.locator('#own-verdict').textContent());
    };
    expect(await verdictOn(await downloaded(tab, 'CSV'))).toMatch(/^No member or group/);
    expect(await verdictOn('Cafe,6.59\nSchool,6.07\nHotel,6.46\nKiosk,7.05')).toMatch(/^No member or group/);
    expect(await verdictOn('Cafe,6.59\nSchool,6.07\nHotel,6.46\nKiosk,7.04')).toMatch(/^The amounts do not add up/);
    expect(await verdictOn('Cafe,10.79\nSchool,5.08\nHotel,5.08\nKiosk,5.22')).toMatch(/^This split may not hold/);
  });

  test('keeps the looks and the ticks for an example, and the answer after a typo in Decimals', async () => {
    const tab = await open();
    for (const name of ['Title, unit and decimals', 'Rules to compare, and ties']) await tab.getByText(name).click();
    for (const [name, text] of Object.entries({ Title: 'Ours', Unit: '€' })) await field(tab, name).fill(text);
    await field(tab, 'All rules').check();
    await field(tab, 'Example').selectOption("Three partners' profit");
    await field(tab, 'Decimals').fill('2x');
    expect(await payoffs(tab)).toMatch(/^41\.67 /);
    expect(await tab.locator('#looks-error').textContent()).toMatch(/^“Decimals” cannot be "2x"/);
    expect(await tab.locator('h1').textContent()).toBe('Ours');
    expect(await tab.locator('#rules .amounts thead').allTextContents()).toContainEqual(
      expect.stringMatching(/Gately point.*\(€\)/),
    );
  });

  test('explains a name that is clicked on the map or the tetrahedron, in the unit', async () => {
    const tab = await open();
    await enter(tab, { unit: 'km', example: "A van's round" });
    await settled(tab);
    for (const picture of ['#network', '#triangle']) {
      await tab.locator(`${picture} .wide text`, { hasText: 'Hotel' }).click();
      expect(await tab.locator('#reasons p').first().textContent(), picture).toMatch(/Hotel pays 6\.4\d.km of/);
      await tab.keyboard.press('Escape');
    }
  });

  test('gives a route demands in its table, and explains the owner of a stop that is clicked', async () => {
    const tab = await open();
    await choose(tab, "A van's round");
    await button(tab, 'Add demands').click();
    await paste(tab, field(tab, 'Demand of place 2'), '1\n1\n1\n1');
    await field(tab, 'Capacity').fill('2');
    await settled(tab);
    expect(await tab.locator('#answer').textContent()).toContain('takes 2 trips');
    await tab.getByText('How to read the file').click();
    const [chooser] = await Promise.all([tab.waitForEvent('filechooser'), tab.locator('#owners').click()]);
    await chooser.setFiles(join(folderWith({ 'vans.csv': 'Cafe,Red\nSchool,Red\nHotel,Red\nKiosk,Blue' }), 'vans.csv'));
    await tab.locator('#network:not(.stale):has(h3) .wide text', { hasText: 'Hotel' }).first().click();
    expect(await tab.locator('#reasons p').first().textContent()).toContain('Red pays');
  });

  test('says that a download is on its way, and delivers it through Cancel and another game', async () => {
    const tab = await open();
    const arrival = tab.waitForEvent('download');
    const sign = await tab.evaluate(() => {
      for (const id of ['csv', 'cancel']) document.getElementById(id).click();
      return document.getElementById('saving').textContent;
    });
    await field(tab, 'Example').selectOption({ index: 2 });
    expect(sign).toBe('Preparing rides-nucleon.csv…');
    expect(readFileSync(await (await arrival).path(), 'utf8')).toBe(nucleon('solve examples/rides.csv --csv').stdout);
    expect(await tab.locator('#saving').textContent()).toBe('');
  });

  test("asks what if, keeps the answer through a typo there, and downloads the command's report", async () => {
    const tab = await open();
    await choose(tab, "Three partners' profit");
    await button(tab, 'What if…').click();
    await tab.keyboard.insertText('Cyd');
    expect(await payoffs(tab)).toMatch(/^41\.67 /);
    expect(await tab.locator('#whatif-error').textContent()).toContain('Did you mean "Cy"?');
    await enter(tab, { without: 'Cy', set: 'Ann + Bo = 70', by: '10%' });
    await tab.reload();
    await settled(tab);
    const { stdout } = nucleon('report examples/partners.csv --rule shapley --without Cy --set Ann+Bo=70 --by 10%');
    expect(await downloaded(tab, 'Report')).toBe(stdout);
    expect(await tab.locator('#whatif tfoot td').allTextContents()).toEqual(['90.00', '70.00', '−20.00']);
  });

  test("reads a new value with the game's decimal mark, and a scenario like the game", async () => {
    const tab = await open();
    await drop(tab, 'game.csv', 'A;950\nB;600,5\nA+B;1.800\n');
    await settled(tab);
    await button(tab, 'What if…').click();
    const totals = () => settled(tab).then(() => tab.locator('#whatif tfoot td').allTextContents());
    await tab.locator('#set').fill('A+B=1.850');
    expect(await totals()).toEqual(['1,800.00', '1,850.00', '50.00']);
    await tab.locator('#set').fill('');
    await button(tab, 'Start the scenario from this game').click();
    await tab.locator('#scenario').fill((await tab.locator('#scenario').inputValue()).replace('1.800', '1.900'));
    expect(await totals()).toEqual(['1,800.00', '1,900.00', '100.00']);
  });

  test('lets groups go apart, and explains a player within its group', async () => {
    const tab = await open();
    await drop(tab, 'game.csv', 'A,1\nB,1\nC,5\nA+B,8\nA+C,6\nB+C,6\nA+B+C,9');
    await settled(tab);
    expect(await tab.locator('.cooperation').textContent()).toMatch(/gain 4 more .* With “Let groups go apart”/);
    await field(tab, 'Let groups go apart').check();
    expect(await payoffs(tab)).toBe('4 4 5');
    expect(await button(tab, 'Proof').isDisabled()).toBe(true);
    await button(tab, 'C').click();
    expect(await tab.locator('#reasons p').textContent()).toBe('C stays alone.');
    await enter(tab, { split: 'A,4\nB,4\nC,5' });
    expect(await tab.locator('#own-verdict .note').textContent()).toContain('does not let groups go apart');
  });

  test('compares the rules that are ticked, and picks from a set by a utility', async () => {
    const tab = await open();
    await drop(tab, 'pair.csv', 'A,B,6\nB,C,0');
    await tab.getByText('Rules to compare, and ties').click();
    for (const tick of await tab.locator('#rivals input').all()) await tick.uncheck();
    await field(tab, 'equal split').check();
    await tab.locator('#maximize').fill('B=1');
    expect(await payoffs(tab)).toBe('0 6 0');
    expect(await tab.locator('#rules .whole tbody th').allTextContents()).toEqual(['nucleon', 'equal split']);
  });

  test('shares a workbook with its options by a link, which a fresh tab opens', async () => {
    const tab = await open();
    await field(tab, 'The values are costs').check();
    await drop(tab, 'costs.xlsx', workbook({ Game: rowsOf(example('villages.csv')) }));
    await tab.locator('#rule').selectOption('proportional');
    await tab.locator('#key').fill('Alder,1\nBirch,1\nCedar,2');
    expect(await payoffs(tab)).toBe('375 375 750');
    await button(tab, 'Share…').click();
    const link = await field(tab, 'The link').inputValue();

    const fresh = await tab.context().browser().newPage();
    const requests = [];
    fresh.on('request', (request) => requests.push(request.url()));
    await fresh.goto(link);
    await button(fresh, 'Cedar').waitFor();
    expect([await payoffs(fresh), fresh.url()]).toEqual(['375 375 750', url]);
    await field(fresh, 'Value of Alder + Birch + Cedar').fill('1600');
    await fresh.reload();
    expect(await payoffs(fresh)).toBe('400 400 800');
    expect(requests.filter((address) => !address.startsWith('blob:'))).toEqual([url, url]);
    await fresh.close();
  });

  test('keeps the texts of a pasted link as text, and shows no game for one that is cut off', async () => {
    const tab = await open();
    const [markup] = MARKUP_NAMES;
    const given = { name: markup, text: MARKUP_GAME, options: {} };
    const fragment = fragmentOf({
      given,
      asked: { rule: 'shapley', title: markup, unit: markup, split: `${markup},1` },
    });
    await paste(tab, button(tab, 'New game…'), `https://elsewhere.example/${fragment}`);
    await button(tab, markup).waitFor();
    await settled(tab);
    expect([await tab.locator('h1').textContent(), await tab.locator('img, b').count()]).toEqual([markup, 0]);
    await tab.evaluate((hash) => Object.assign(location, { hash }) && null, fragment.slice(0, -3));
    await tab.getByText('Cannot open the link: it is cut off').waitFor();
    expect(await payoffs(tab)).toBe('');
  });

  test('keeps names as text', async () => {
    const tab = await open();
    await drop(tab, `${MARKUP_NAMES[0]}.csv`, MARKUP_GAME);
    await settled(tab);
    expect(await tab.locator('#answer tbody th').allTextContents()).toEqual(MARKUP_NAMES);
    await button(tab, MARKUP_NAMES[0]).click();
    expect(await tab.locator('#reasons p').first().textContent()).toContain(MARKUP_NAMES[0]);
    expect(await tab.locator('img, b, main script, dialog script').count()).toBe(0);
  });

  test('a table that is half filled in is solved if asked, and the cells to fill in next are marked', async () => {
    const tab = await open();
    await drop(tab, 'villages.csv', example('villages.csv'));
    await tab.check('#cost');
    await settled(tab);
    for (const name of ['Alder + Birch', 'Alder + Cedar']) await field(tab, `Value of ${name}`).fill('');
    await button(tab, 'Solve with what is there').click();
    await tab.locator('input.next').nth(1).waitFor();
    expect(await tab.locator('#answer').textContent()).toContain('No listed member or group');
    await field(tab, 'Value of Alder + Birch').fill('950');
    await tab.locator('#answer', { hasText: '6 of 7 coalitions' }).waitFor();
    await settled(tab);
    expect(await tab.locator('input.next').getAttribute('aria-label')).toBe('Value of Alder + Cedar');
  });
});
