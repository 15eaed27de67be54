import { delimiter } from 'node:path';
import { createSandbox } from '@loadstone/testing/sandbox';
import { expect, test, vi } from 'vitest';
import { openBrowser } from './open-browser.js';

const PATIENT = { timeout: 30_000 };

/** Node stands in for the browser, so the address is a script. */
function open(script, browser = process.execPath) {
  const { at, root, read } = createSandbox({ 'page.cjs': script });
  const onFailure = vi.fn();
  openBrowser(at('page.cjs'), { env: { BROWSER: browser }, home: root, platform: process.platform }, onFailure);
  return { read, onFailure };
}

test.each([
  ['a program', process.execPath],
  ['a command', `"${process.execPath}" --no-warnings`],
  ['a command with a place for it', `"${process.execPath}" %s --new-tab`],
  [
    'the first in a list that works',
    ['no-such-browser', '', `${process.execPath}/x`, process.execPath].join(delimiter),
  ],
])('%s in BROWSER is given the address', async (_, browser) => {
  const { read, onFailure } = open("require('fs').writeFileSync(__dirname + '/seen.txt', 'opened')", browser);
  await expect.poll(() => read('seen.txt'), PATIENT).toBe('opened');
  expect(onFailure).not.toHaveBeenCalled();
});

test.each([
  ['fails', 'process.exit(3)', undefined],
  ['is not there', '', 'no-such-browser'],
])('a browser that %s is reported', async (_, script, browser) => {
  const { onFailure } = open(script, browser);
  await expect.poll(() => onFailure.mock.calls.length, PATIENT).toBe(1);
});
