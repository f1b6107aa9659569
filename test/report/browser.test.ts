import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { readGame } from '../../src/index.ts';
import { report } from '../../src/report/report.ts';
import { describeInBrowser } from '../support/browser.ts';
import { folderWith, ROOT } from '../support/command.ts';
import { MARKUP_GAME, MARKUP_NAMES, networkText } from '../support/networks.ts';

const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');

const GAMES = {
  'a path': example('rides.csv'),
  'three partners': example('partners.csv'),
  'long names': example('partners.csv').replace(/Ann|Bo|Cy/g, 'The Municipal Waterworks Company of $&'),
  'a core that is a side': 'coalition,value\nA,0\nB,0\nC,0\nA+B,90\nA+C,10\nB+C,10\nA+B+C,90',
  'twelve players': networkText(12, 2, (i) => `Player ${i}`),
  'seventy players': networkText(70, 2, (i) => `Player ${i}`),
  'a crowd': networkText(200, 1),
};

/** Runs in the tab: the labels that leave their picture or run into another, and how many there are in all. */
function measureLabels() {
  const faults = [];
  let count = 0;
  for (const picture of document.querySelectorAll('.picture')) {
    if (!picture.checkVisibility()) continue;
    const frame = picture.getBoundingClientRect();
    const labels = [...picture.querySelectorAll('text')].map((text) => [
      text.textContent,
      text.getBoundingClientRect(),
    ]);
    count += labels.length;
    for (const [i, [words, a]] of labels.entries()) {
      const margins = [a.left - frame.left, frame.right - a.right, a.top - frame.top, frame.bottom - a.bottom];
      if (Math.min(...margins) < -2) faults.push(`${words} is clipped`);
      for (const [other, b] of labels.slice(0, i)) {
        // A line's box has some air above and below its letters.
        const shared = Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top);
        if (shared > 3) faults.push(`${words} covers ${other}`);
      }
    }
  }
  return { faults, count };
}

describeInBrowser('the report', (visit) => {
  async function open(game, options) {
    const cwd = folderWith({ 'report.html': report(await readGame(game), { rule: 'nucleon' }) });
    return visit(pathToFileURL(join(cwd, 'report.html')).href, options);
  }

  test.each(Object.keys(GAMES))('of %s has no clipped or colliding label, on a desk or a phone', async (name) => {
    const tab = await open(GAMES[name]);
    for (const width of [1280, 360]) {
      await tab.setViewportSize({ width, height: 800 });
      const { faults, count } = await tab.evaluate(measureLabels);
      expect(faults).toEqual([]);
      expect(count).toBeGreaterThan(10);
      expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });

  test('shows long amounts and names whole on a phone', async () => {
    const game = example('partners.csv').replace(/Ann/g, 'Northumberland').replace(/\d+/g, '$&000000.25');
    const tab = await open(game, { viewport: { width: 360, height: 700 } });
    const faults = await tab.evaluate(() =>
      [
        ...[...document.querySelectorAll('.scrolls')].filter((box) => box.scrollWidth > box.clientWidth),
        ...[...document.querySelectorAll('table bdi')].filter((name) => name.getClientRects().length > 1),
      ].map(({ textContent }) => textContent),
    );
    expect(faults).toEqual([]);
  });

  test('keeps names as text', async () => {
    const tab = await open(MARKUP_GAME);
    expect(await tab.locator('#answer tbody th').allTextContents()).toEqual(MARKUP_NAMES);
    expect(await tab.locator('img, script, b').count()).toBe(0);
  });

  test('follows dark mode on the screen, but prints dark on white', async () => {
    const tab = await open(GAMES['a path'], { colorScheme: 'dark' });
    const paper = () => tab.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await paper()).toBe('rgb(20, 25, 31)');
    await tab.emulateMedia({ media: 'print' });
    expect(await paper()).toBe('rgb(255, 255, 255)');
  });
});
