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

test('the program that BROWSER names is given the address', async () => {
  const { read, onFailure } = open("require('fs').writeFileSync(__dirname + '/seen.txt', 'opened')");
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
