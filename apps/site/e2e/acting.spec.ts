import { expect } from '@playwright/test';
import { PLUGINS_TXT, test, USERLIST } from './player.js';
import { siteOn } from './site.js';

const LONG = 'Survival with seasons and needs, second playthrough';
const listOf = (profile) => `mo2/profiles/${profile}/loadorder.txt`;

test('Apply and Restore write the profile on show, and a switch is offered', async ({ player, site, page }) => {
  await player.start(player.addInstance('Default', LONG));
  const before = player.read(listOf(LONG));
  player.write('mo2/ModOrganizer.ini', player.read('mo2/ModOrganizer.ini').replace('=Default', `="${LONG}"`));
  await expect(site.banners).toContainText('This page shows and writes "Default"');
  await site.apply();
  await expect(site.status).toContainText('Applied');
  expect(player.read(listOf('Default'))).not.toBe(before);
  await site.menu('Earlier load orders');
  await site.button('Restore').click();
  await expect(site.status).toContainText('earlier order again');
  expect([player.read(listOf('Default')), player.read(listOf(LONG))]).toEqual([before, before]);

  await site.button(`Switch to ${LONG}`).click();
  const name = page.locator('.game-button .with-profile');
  await expect(name).toContainText(LONG);
  expect(await name.evaluate((shown) => shown.scrollWidth <= shown.clientWidth)).toBe(true);
  await expect(site.troubles).toHaveCount(0);
  await site.button('Apply…').click();
  await expect(site.dialog.getByRole('heading')).toContainText(LONG);
});

test('a portable instance offers its profiles, and stays in the chooser', async ({ player, site, page }) => {
  player.listTwoGames();
  player.addInstance('Default', 'Survival');
  await page.goto((await player.serve([])).address);
  await page.getByLabel('The folder of a game').fill('~/mo2');
  await site.button('Open this folder').click();
  await page.locator('.game-button').click();
  await expect(page.locator('.offer[aria-current=true]')).toContainText('"Default"');
  await page.locator('.offer', { hasText: 'second' }).click();
  await expect(site.order).toHaveCount(22);

  await page.goto((await player.serve([])).address);
  await page.locator('.game-button').click();
  await expect(page.locator('.offer')).toHaveCount(4);
  await page.locator('.offer', { hasText: 'Survival' }).click();
  await expect(page.locator('.game-button')).toContainText('Survival');
});

test("another tab's choice of game leaves an open Apply dialog with its own", async ({
  player,
  site,
  page,
  context,
}) => {
  player.listTwoGames();
  const second = player.read(`second/${PLUGINS_TXT}`);
  const { address } = await player.start();
  const shown = await site.order.allTextContents();
  await site.button('Apply…').click();
  const other = await context.newPage();
  await other.goto(address);
  await other.locator('.game-button').click();
  await other.locator('.offer', { hasText: 'second' }).click();
  await expect(siteOn(other).order).toHaveCount(22);
  await page.waitForResponse('**/api/poll');
  await site.button('Apply').click();
  await expect(site.status).toContainText('Applied');
  expect([player.order(), player.read(`second/${PLUGINS_TXT}`)]).toEqual([shown, second]);
  await page.reload();
  await expect(site.order).toHaveCount(23);
});

test('a double click on Undo that takes back one apply', async ({ player, site }) => {
  await player.start();
  await site.apply();
  await expect(site.status).toContainText('Applied');
  const first = player.read(PLUGINS_TXT);
  await site.dragAbove('Quiet Horses.esp', 'Wandering Bards.esp');
  await site.apply();
  await expect(site.status).toContainText('Applied');
  await site.button('Undo that').dblclick();
  await expect(site.status).toContainText('earlier order again');
  await site.settle();
  expect(player.read(PLUGINS_TXT)).toBe(first);
});

test("a double click on a rule's X removes that rule alone, and says so", async ({ player, site }) => {
  player.write(
    USERLIST,
    'plugins:\n  - name: Mountain Herbs.esp\n    after: [Quiet Horses.esp, Wandering Bards.esp]\n',
  );
  await player.start();
  await site.plugin('Mountain Herbs.esp').click();
  for (const delay of [0, 150]) {
    await site.button('Remove the rule: loads after Quiet Horses.esp').dblclick({ delay });
    await expect(site.status).toContainText('Removed');
    await expect(site.status).toContainText('Userlist saved');
    expect(player.read(USERLIST)).toContain('after: [Wandering Bards.esp]');
    await site.button('Undo').click();
  }
});

test('an earlier order says how it differs, and restoring it is undone', async ({ player, site }) => {
  await player.start();
  await site.apply();
  await expect(site.status).toContainText('Applied');
  player.write(PLUGINS_TXT, player.read(PLUGINS_TXT).replace('*Quiet Horses', 'Quiet Horses'));
  const present = player.read(PLUGINS_TXT);
  await expect(site.plugin('Quiet Horses.esp')).toContainText('inactive');
  await site.menu('Earlier load orders');
  await expect(site.dialog).toContainText(/Before "Sort" was applied.*moves \d+ plugins; activates Quiet Horses\.esp/);
  await site.expectAccessible();
  await site.button('Restore').click();
  await expect(site.plugin('Quiet Horses.esp')).not.toContainText('inactive');
  await site.button('Undo that').click();
  await expect(site.plugin('Quiet Horses.esp')).toContainText('inactive');
  expect(player.read(PLUGINS_TXT)).toBe(present);
});

test('Apply stays on the screen with large text', async ({ player, site, page }) => {
  await player.start(player.addInstance(LONG));
  await page.addStyleTag({ content: '.button, .tab, .modal, .modal p, .modal li { font-size: 26px !important }' });
  for (const size of [
    { width: 1366, height: 600 },
    { width: 910, height: 510 },
    { width: 360, height: 640 },
  ]) {
    await page.setViewportSize(size);
    await expect(site.button('Apply…')).toBeInViewport({ ratio: 0.99 });
    await site.button('Apply…').click();
    await expect(site.button('Apply')).toBeInViewport({ ratio: 0.99 });
    await site.button('Cancel').click();
  }
});
