import { once } from 'node:events';
import { request } from 'node:http';
import { expect } from '@playwright/test';
import { PLUGINS_TXT, test, USERLIST } from './player.js';

async function statusOf(address, changes = {}, { method = 'POST', path = '/api/session', body = '[]' } = {}) {
  const { origin, hash } = new URL(address);
  const all = { origin, 'x-loadstone-key': hash.replace('#key=', ''), 'content-length': body.length, ...changes };
  const headers = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  const [response] = await once(request(origin, { method, path, headers, agent: false }).end(body), 'response');
  response.resume();
  return response.statusCode;
}

test('the built program refuses each kind of request that its own page would not make', async ({ player }) => {
  const before = player.read(PLUGINS_TXT);
  const { address } = await player.serve();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#key=[\w-]{32}$/);
  const userlistOfItsOwn = JSON.stringify([{ folder: player.at('game'), userlists: [player.at('other.yaml')] }]);
  expect({
    right: await statusOf(address),
    noKey: await statusOf(address, { 'x-loadstone-key': undefined }),
    wrongKey: await statusOf(address, { 'x-loadstone-key': 'k'.repeat(32) }),
    wrongHost: await statusOf(address, { host: 'elsewhere.test', origin: 'http://elsewhere.test' }),
    noOrigin: await statusOf(address, { origin: undefined }),
    wrongOrigin: await statusOf(address, { origin: 'http://elsewhere.test' }),
    get: await statusOf(address, {}, { method: 'GET' }),
    outsideSite: await statusOf(address, {}, { method: 'GET', path: '/../loadstone.js' }),
    namedFile: await statusOf(address, {}, { path: '/api/choose', body: userlistOfItsOwn }),
    unknownCall: await statusOf(address, {}, { path: '/api/constructor' }),
    notJson: await statusOf(address, {}, { body: '[' }),
    tooLarge: await statusOf(address, { 'content-length': 2 ** 31 }),
    writeToSite: await statusOf(address, {}, { path: '/index.html' }),
    otherSetup: await statusOf(address, {}, { path: '/api/save', body: '["other","",{"userlist":"groups: []"}]' }),
  }).toEqual({
    right: 200,
    noKey: 403,
    wrongKey: 403,
    wrongHost: 403,
    noOrigin: 403,
    wrongOrigin: 403,
    get: 405,
    outsideSite: 404,
    namedFile: 400,
    unknownCall: 404,
    notJson: 400,
    tooLarge: 413,
    writeToSite: 405,
    otherSetup: 409,
  });
  expect([player.read(PLUGINS_TXT), player.exists(USERLIST)]).toEqual([before, false]);
});

test('a page without the key shows nothing of the game, and says what to open', async ({ player, site, page }) => {
  await page.goto((await player.serve()).address.replace(/#.*/, ''));
  await expect(page.getByRole('alert')).toContainText('open the whole address');
  await expect(site.order).toHaveCount(0);
  expect(player.faults.splice(0)).toEqual([expect.stringContaining('403')]);
});

test('the server outlives its first tab, and stops after its last', async ({ player, page, context }) => {
  const { address, child } = await player.start();
  const other = await context.newPage();
  await other.goto(address);
  await expect(other.locator('.plugin-name')).toHaveCount(23);
  await page.close();
  await other.waitForTimeout(7000);
  expect(child.exitCode).toBeNull();
  const [[status]] = await Promise.all([once(child, 'exit'), other.close()]);
  expect(status).toBe(0);
});
