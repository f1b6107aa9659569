import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM || onPath.find(existsSync);

/** A group of tests that need Chromium. Without one they are skipped, unless REQUIRE_BROWSER is set. */
export function describeInBrowser(name, tests) {
  const skipped = !executablePath && !process.env.REQUIRE_BROWSER;
  if (skipped) {
    process.stderr.write(`Skipped the browser tests of ${name}: put Chromium on PATH, or its path in CHROMIUM.\n`);
  }
  describe.skipIf(skipped)(name, () => {
    let browser = null;
    beforeAll(async () => {
      if (!executablePath) throw new Error('REQUIRE_BROWSER is set, but Chromium was not found.');
      browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    }, 120_000);
    afterAll(() => browser?.close(), 120_000);
    // A tab takes longer to start than most tests take to run, so tests with the same options share one.
    const tabs = new Map();
    tests(async (url, options = {}) => {
      const key = JSON.stringify(options);
      if (!tabs.has(key)) tabs.set(key, await browser.newPage(options));
      return visit(tabs.get(key), url, options);
    });
  });
}

/** The test fails if the tab throws, opens an alert or asks for any address but its own. */
async function visit(tab, url, { viewport = { width: 1280, height: 900 } }) {
  const faults = [];
  tab.setDefaultTimeout(120_000);
  tab.on('pageerror', (error) => faults.push(error.message));
  tab.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  tab.context().on('request', (request) => {
    if (request.url() !== url && !/^(blob|data):/.test(request.url())) faults.push(request.url());
  });
  onTestFinished(async () => {
    for (const event of ['pageerror', 'dialog']) tab.removeAllListeners(event);
    tab.context().removeAllListeners('request');
    await tab.evaluate(() => sessionStorage.clear());
    expect(faults).toEqual([]);
  });
  await tab.setViewportSize(viewport);
  await tab.goto(url);
  return tab;
}
