import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';
import { launch } from 'puppeteer-core';
import { findProgram } from './find-chromium.mjs';
import { PLUGINS_TXT, test } from './player.js';

/** No update checks and no telemetry. Whatever else it would fetch goes to a proxy on this machine, which hangs up. */
const quietWith = (proxyPort) => ({
  'app.update.auto': false,
  'app.update.disabledForTesting': true,
  'app.normandy.enabled': false,
  'browser.search.update': false,
  'extensions.update.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.unified': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': proxyPort,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': proxyPort,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
});

// Playwright drives only its own build of Firefox.
test('in Firefox the site teaches and keeps work, and the served page applies an order', async ({
  player,
  baseURL,
}) => {
  test.slow();
  const executablePath = findProgram('firefox-esr', 'firefox');
  expect(executablePath, 'This test needs firefox-esr or firefox on the PATH.').toBeDefined();
  const proxy = createServer((socket) => socket.destroy());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox: quietWith(proxy.address().port),
    defaultViewport: { width: 1366, height: 768 },
    timeout: 90_000,
  });
  try {
    const page = await browser.newPage();
    page.on('pageerror', (error) => player.faults.push(error.message));
    const texts = (selector) => page.$$eval(selector, (all) => all.map((each) => each.textContent));
    const shows = (selector, text) => expect.poll(async () => (await texts(selector)).join()).toContain(text);
    const press = (name) =>
      page.locator(`::-p-xpath(//button[normalize-space()="${name}"][not(@aria-disabled)])`).click();

    await page.goto(baseURL);
    await shows('.plugin-name', 'Bright Lanterns.esp');
    await press('Next');
    await press('Do it for me');
    await shows('.group-name', 'Lights');
    await press('YAML');
    await shows('.cm-content', 'Lights');

    await press('Open files');
    await (await page.waitForSelector('input[multiple]')).uploadFile(
      player.at('masterlist.yaml'),
      player.at(PLUGINS_TXT),
    );
    await shows('.plugin-name', 'Mountain Herbs.esp');
    await shows('.save-status', 'Saved in this browser');
    await page.reload();
    await shows('.plugin-name', 'Mountain Herbs.esp');

    const sorted = player.sorted();
    expect(player.order()).not.toEqual(sorted);
    await page.goto((await player.serve()).address);
    await press('Apply…');
    await press('Apply');
    await expect.poll(player.order).toEqual(sorted);
  } finally {
    await browser.close();
    proxy.close();
  }
});
