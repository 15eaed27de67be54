import { expect } from '@playwright/test';
import { MASTERLIST, PLUGINS_TXT, test, USERLIST } from './player.js';

test('of several games one is chosen, remembered, and changed again', async ({ player, site, page }) => {
  player.listTwoGames();
  await page.goto((await player.serve([])).address);
  await expect(page.locator('.offer')).toHaveCount(2);
  await site.expectAccessible();
  await page.locator('.offer', { hasText: 'second' }).click();
  await expect(site.order).toHaveCount(22);

  await page.goto((await player.serve([])).address);
  await expect(site.order).toHaveCount(22);
  await page.locator('.game-button').click();
  await page.locator('.offer[aria-current=false]').click();
  await expect(site.order).toHaveCount(23);
});

test('with no game found it asks for a folder, and says what is wrong with one', async ({ player, site, page }) => {
  await page.goto((await player.serve([])).address);
  await expect(page.getByText('No game was found')).toBeVisible();
  const folder = page.getByLabel('The folder of a game');
  await folder.fill(player.at('nowhere'));
  await folder.press('Enter');
  await expect(page.getByRole('alert')).toContainText('There is no folder');

  await folder.fill(`"${player.at('game/SkyrimSE.exe')}"`);
  await page.getByText('More options').click();
  await page.getByLabel('The folder of Plugins.txt').fill(player.at('local'));
  await site.button('Open this folder').click();
  await expect(site.order).toHaveCount(23);
});

test('a failed download leaves the page working, and a later one is used', async ({ player, site, page }) => {
  player.remove(MASTERLIST);
  await player.start();
  await site.button('Download the masterlist').click();
  await expect(page.getByRole('alert')).toContainText('The download failed, so sorting goes on without a masterlist');
  await expect(page.getByRole('alert')).toContainText('503');
  await expect(site.order).toHaveCount(23);

  Object.assign(player.mirror, { 'masterlist.yaml': '<!DOCTYPE html>', 'prelude.yaml': 'common: []\n' });
  await site.button('Download the masterlist').click();
  await expect(page.getByRole('alert')).toContainText('not a masterlist');

  player.mirror['masterlist.yaml'] = player.read('masterlist.yaml');
  await site.button('Download the masterlist').click();
  await expect(site.order.last()).toHaveText('Merged Patch.esp');
  await expect(site.troubles).toHaveCount(0);
  expect(player.exists(MASTERLIST)).toBe(false);
});

test('a group that an update removed is one card, whose first offer is its successor', async ({ player, site }) => {
  player.remove(MASTERLIST);
  const original = player.read('masterlist.yaml');
  Object.assign(player.mirror, { 'masterlist.yaml': original, 'prelude.yaml': 'common: []\n' });
  player.write(
    USERLIST,
    'groups:\n  - name: Mine\n    after: [Weather]\nplugins:\n  - name: Quiet Horses.esp\n    group: Weather\n',
  );
  await site.visit((await player.serve()).address);
  await site.button('Download the masterlist').click();
  await expect(site.order).toHaveCount(23);

  player.mirror['masterlist.yaml'] = original.replace('&weather Weather', '&weather Climate');
  await site.menu('Update the masterlist');
  await expect(site.problems).toHaveCount(1);
  await expect(site.problems).toContainText('Quiet Horses.esp is in it');
  await expect(site.problems).toContainText('"Mine" loads after it');
  await site.expectAccessible();
  const first = site.problems.locator('.fixes button').first();
  await expect(first).toHaveText('Use "Climate" instead');
  await first.click();
  await expect(site.plugin('Quiet Horses.esp')).toContainText('Climate');
  await expect.poll(() => player.read(USERLIST)).toContain('after: [Climate]');
});

test("Mod Organizer 2's folder opens its profile, and Apply warns of a lock and writes there", async ({
  player,
  site,
  page,
}) => {
  const before = player.read(PLUGINS_TXT);
  player.addInstance('Main');
  player.write('mo2/profiles/Main/lockedorder.txt', 'Community Fixes.esp|21\r\n');
  await page.goto((await player.serve([])).address);
  await page.getByLabel('The folder of a game').fill(player.at('mo2'));
  await site.button('Open this folder').click();
  await expect(site.order).toHaveCount(23);
  const shown = await site.order.allTextContents();

  await site.button('Apply…').click();
  await expect(site.dialog).toContainText('Mod Organizer 2 has locked it');
  await site.button('Apply').click();
  await expect(site.status).toContainText('Applied');
  expect(player.read('mo2/profiles/Main/loadorder.txt').match(/^[^#\r\n]+/gm)).toEqual(shown);
  expect(player.read(PLUGINS_TXT)).toBe(before);
});
