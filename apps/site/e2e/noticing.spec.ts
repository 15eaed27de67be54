import fs from 'node:fs';
import { expect } from '@playwright/test';
import { MASTERLIST, PLUGINS_TXT, test, USERLIST } from './player.js';

test('installing what a mod needs ends its error', async ({ player, site }) => {
  await player.start();
  await site.show('Problems');
  await expect(site.problems.first()).toContainText('Script Loader is missing');
  player.write(`game/${/\.\.\/([\w.]+)/.exec(player.read(MASTERLIST))[1]}`, '');
  await expect(site.problems).toHaveText([/darkens/]);
});

test('a plugin that is put in an empty overwrite folder appears', async ({ player, site }) => {
  fs.mkdirSync(player.at('mo2/overwrite'), { recursive: true });
  await player.start(player.addInstance('Default'));
  fs.copyFileSync(player.at('game/Data/Quiet Horses.esp'), player.at('mo2/overwrite/New.esp'));
  await expect(site.plugin('New.esp')).toBeVisible();
});

test('a game folder or a list that was briefly unreadable is read again', async ({ player, site, page }) => {
  await player.start();
  await site.addRule('Mountain Herbs.esp', 'Loads after', 'Quiet Horses.esp');
  await expect(site.status).toContainText('Userlist saved');
  fs.renameSync(player.at('game'), player.at('away'));
  await expect(page.getByRole('alert')).toContainText('does not exist');
  fs.renameSync(player.at('away'), player.at('game'));
  await expect(site.order).toHaveCount(23);
  await expect(site.button('Undo')).toBeEnabled();

  const list = player.read(PLUGINS_TXT);
  player.remove(PLUGINS_TXT);
  fs.mkdirSync(player.at(PLUGINS_TXT));
  await expect(page.getByText('No order until')).toBeVisible();
  player.remove(PLUGINS_TXT);
  player.write(PLUGINS_TXT, list);
  await expect(site.order).toHaveCount(23);
});

test('a download that hangs holds nothing up and is cancelled, and a failure stays', async ({ player, site, page }) => {
  player.mirror['masterlist.yaml'] = null;
  await player.start();
  await site.menu('Update the masterlist');
  await expect(site.banners).toContainText('Downloading the masterlist');
  await site.addRule('Mountain Herbs.esp', 'Loads after', 'Quiet Horses.esp');
  await site.apply();
  await expect(site.status).toContainText('Applied');
  expect(player.read(USERLIST)).toContain('Quiet Horses');
  await site.button('Cancel').click();
  await expect(site.troubles).toHaveCount(0);

  player.mirror['masterlist.yaml'] = undefined;
  await site.menu('Update the masterlist');
  await expect(site.banners).toContainText('503');
  await site.button('Undo').click();
  await expect(site.status).not.toContainText('Saving');
  await page.reload();
  await expect(site.banners).toContainText('The download failed');
  await site.button('Not now').click();
  await expect(site.troubles).toHaveCount(0);
});

test('a downloaded masterlist that is damaged offers Update', async ({ player, site }) => {
  Object.assign(player.mirror, { 'masterlist.yaml': player.read(MASTERLIST), 'prelude.yaml': 'common: []\n' });
  player.remove(MASTERLIST);
  await player.start();
  await site.button('Download the masterlist').click();
  await expect(site.status).toContainText('Downloaded');
  const stored = fs
    .readdirSync(player.at('data'), { recursive: true })
    .find((path) => path.endsWith('masterlist.yaml'));
  player.write(`data/${stored}`, 'plugins: [{ name: ');
  await expect(site.banners).toContainText('The masterlist is damaged');
  await site.banners.getByRole('button', { name: 'Update the masterlist' }).click();
  await expect(site.order).toHaveCount(23);
  await expect(site.troubles).toHaveCount(0);
});

test('the page outlasts refused requests, and then saves what it could not', async ({ player, site, page }) => {
  let isAsleep = true;
  await page.route('**/api/stay', (route) => (isAsleep ? route.abort() : route.fallback()));
  const { child } = await player.start();
  await site.button('YAML').click();
  await page.route('**/api/*', (route) => (isAsleep ? route.abort() : route.fallback()));
  await site.yaml.fill('plugins: [{ name: Quiet Horses.esp, group: Fixes }]');
  await expect(site.banners).toContainText('keeps trying');
  // Longer than the server waits after a goodbye.
  await page.waitForTimeout(6500);
  expect(child.exitCode).toBeNull();
  isAsleep = false;
  await expect(site.status).toContainText('Userlist saved');
  await expect(site.plugin('Quiet Horses.esp')).toContainText('Fixes');
  await expect(site.troubles).toHaveCount(0);
  expect(player.read(USERLIST)).toContain('Fixes');
  expect(player.faults.splice(0).filter((fault) => !fault.includes('net::ERR_'))).toEqual([]);
});

test('the server waits for a tab that went without a goodbye', async ({ player, site, page }) => {
  // A tab that the browser discards is told nothing.
  await page.addInitScript(() => addEventListener('pagehide', (event) => event.stopImmediatePropagation()));
  const { address } = await player.start();
  await page.goto('about:blank');
  await page.waitForTimeout(6500);
  await page.goto(address);
  await expect(site.order).toHaveCount(23);
});

test('with the server gone the page says so, and not that there is no game', async ({ player, site, page }) => {
  (await player.start()).child.kill();
  await expect(page.getByRole('alert')).toContainText('no longer running');
  await page.locator('.game-button').click();
  await expect(site.dialog).toContainText('not answering');
  await expect(site.dialog).not.toContainText('No game was found');
  await page.close();
  expect(player.faults.splice(0).filter((fault) => !fault.includes('net::ERR_'))).toEqual([]);
});
