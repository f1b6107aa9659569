import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { shops } from '../bench/models.ts';
import { explain, readGame } from '../src/index.ts';
import { EXAMPLES } from '../web/examples.ts';
import { describeInBrowser } from './support/browser.ts';
import { folderWith, nucleon, ROOT } from './support/command.ts';
import { MARKUP_GAME, MARKUP_NAMES, networkText } from './support/networks.ts';
import { workbook } from './support/writers.ts';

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

async function downloaded(tab, name) {
  const [download] = await Promise.all([tab.waitForEvent('download'), button(tab, name).click()]);
  return readFileSync(await download.path(), 'utf8');
}

describeInBrowser('the page', (visit) => {
  let server = null;
  let url = '';
  beforeAll(async () => {
    const env = { ...process.env, PORT: '0' };
    server = spawn(process.execPath, ['--import', 'tsx', 'web/serve.ts'], {
      cwd: ROOT,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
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
    expect(await tab.locator('#asked label:visible').count()).toBe(1);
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
    for (const { name, title } of EXAMPLES) {
      await field(tab, 'Example').selectOption(title);
      await settled(tab);
      expect(await tab.locator('#answer h1 + p').textContent()).toContain(name);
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
    // The last digits of a layout depend on the engine's sines.
    const withoutNetwork = (page) => page.replace(/(?<=<section id="network">).*?(?=<\/section>)/s, '');
    expect(withoutNetwork(await downloaded(tab, 'Report'))).toBe(withoutNetwork(command('report')));
  });

  test('stops a long run on Cancel, and then solves the next game', async () => {
    const tab = await open();
    await tab.locator('#rule').selectOption('nucleolus');
    await settled(tab);
    // Near ties and an empty core, at the limit of this rule: far longer than any click takes.
    await drop(
      tab,
      'ties.csv',
      networkText(599, 6).replace(/\d+$/gm, (weight) => 100 + (weight % 5)),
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
    await field(tab, '--order').selectOption('size');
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
    await tab.locator('#rule').selectOption('shapley');
    expect(await payoffs(tab)).toBe('550 850 0');
  });

  test('keeps the input through other input and a reload', async () => {
    const tab = await open();
    const mine = '# mine\nX,Y,2\nY,Z,1';
    await field(tab, 'Text').check();
    await field(tab, 'The game as text').fill(mine);
    await field(tab, 'Example').selectOption({ index: 2 });
    await button(tab, 'Back to the previous input').click();
    await field(tab, 'Gain of pair 1').fill('9');
    await button(tab, 'Back to the previous input').click();
    await tab.reload();
    expect(await field(tab, 'The game as text').inputValue()).toBe(mine);
  });

  test('says what is wrong with a name, and keeps the table through a reload and a removal', async () => {
    const tab = await open();
    await field(tab, 'Example').selectOption({ index: 2 });
    const error = () => settled(tab).then(() => tab.locator('#error').textContent());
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
    const game = await readGame(example('rides.csv'));
    const explanation = async () => {
      await tab.locator('dialog p').first().waitFor();
      const sentences = await tab.locator('dialog p').allTextContents();
      await tab.keyboard.press('Escape');
      return sentences;
    };
    await button(tab, 'Bo').press('Enter');
    expect(await explanation()).toEqual(explain(game, 'Bo').sentences);
    expect(await tab.locator(':focus').textContent()).toBe('Bo');
    await tab.locator('#rule').selectOption('nucleolus');
    await settled(tab);
    await tab.locator('.wide circle[data-player="2"]').click();
    expect(await explanation()).toEqual(explain(game, 'Cy', { rule: 'nucleolus' }).sentences);
  });

  test('keeps names as text', async () => {
    const tab = await open();
    await drop(tab, `${MARKUP_NAMES[0]}.csv`, MARKUP_GAME);
    await settled(tab);
    expect(await tab.locator('#answer tbody th').allTextContents()).toEqual(MARKUP_NAMES);
    await button(tab, MARKUP_NAMES[0]).click();
    expect(await tab.locator('dialog p').first().textContent()).toContain(MARKUP_NAMES[0]);
    expect(await tab.locator('img, b, main script, dialog script').count()).toBe(0);
  });
});
