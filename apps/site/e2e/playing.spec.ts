import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect } from '@playwright/test';
import { MASTERLIST, PLUGINS_TXT, test, USERLIST } from './player.js';
import { siteOn } from './site.js';

test('Apply shows the moves, writes the order on the page, and is undone byte for byte', async ({ player, site }) => {
  const before = player.read(PLUGINS_TXT);
  await player.start();
  const shown = await site.order.allTextContents();
  expect(shown).toEqual(player.sorted());
  await site.button('Apply…').click();
  await expect(site.dialog.getByRole('listitem').filter({ hasText: /^Community Fixes/ })).toContainText('23 → 5');
  expect(player.read(PLUGINS_TXT)).toBe(before);
  await site.dialog.getByRole('button', { name: 'Apply', exact: true }).click();
  await expect(site.details).toContainText('Already in order');
  expect(player.order()).toEqual(shown);
  await expect(site.status).not.toContainText('moved');

  await site.button('Undo that').click();
  await expect(site.details).toContainText('Sorting moves');
  await expect(site.status).not.toContainText('moved');
  expect(player.read(PLUGINS_TXT)).toBe(before);
});

test('Apply shows the whole order, though the list was narrowed to the moves', async ({ player, site, page }) => {
  await player.start();
  const shown = await site.order.allTextContents();
  await page.getByRole('button', { name: /^Moved/ }).click();
  await expect(site.order).not.toHaveCount(shown.length);
  await site.apply();
  await expect(site.details).toContainText('Already in order');
  await expect(site.order).toHaveText(shown);
});

test('an earlier order is restored after a reload', async ({ player, site, page }) => {
  const before = player.read(PLUGINS_TXT);
  await player.start();
  await site.apply();
  await expect(site.status).toContainText('Applied');
  await page.reload();
  await site.menu('Earlier load orders');
  await site.button('Restore').click();
  await expect(site.status).toContainText('earlier order again');
  expect(player.read(PLUGINS_TXT)).toBe(before);
});

test('a rule is added on the card, saved with a backup, and removed', async ({ player, site }) => {
  player.write(USERLIST, '# Mine\r\nplugins: []\r\n');
  await player.start();
  await site.addRule('Mountain Herbs.esp', 'Loads after', 'horses');
  await site.expectBefore('Quiet Horses.esp', 'Mountain Herbs.esp');
  await expect(site.status).toContainText(/That moved (Mountain Herbs|Quiet Horses)\.esp/);
  await expect.poll(() => player.read(USERLIST)).toMatch(/^# Mine\r\n.*Quiet Horses\.esp/s);
  expect(readdirSync(dirname(player.at(USERLIST))).filter((name) => name.endsWith('.bak'))).toHaveLength(1);

  await site.button('Remove the rule: loads after Quiet Horses.esp').click();
  await site.expectBefore('Mountain Herbs.esp', 'Quiet Horses.esp');
  await expect.poll(() => player.read(USERLIST)).not.toContain('Quiet Horses');
});

test('a rule that would close a loop is refused with the loop', async ({ player, site, page }) => {
  await player.start();
  await site.addRule('Better Roads.esp', 'Loads after', 'Roadside Inns.esp');
  await expect(page.getByRole('alert')).toContainText('masterlist "after" rule');
  expect(player.exists(USERLIST)).toBe(false);
});

test("a new rule's condition is answered from the disk", async ({ player, site }) => {
  player.write('game/Data/textures/herbs.dds', '');
  await player.start();
  await site.addRule('Campfire Cooking.esp', 'Loads after', 'Quiet Horses.esp', 'file("textures/absent.dds")');
  await expect(site.status).toContainText('Nothing moved');
  await site.addRule('Mountain Herbs.esp', 'Loads after', 'Quiet Horses.esp', 'file("textures/herbs.dds")');
  await site.expectBefore('Quiet Horses.esp', 'Mountain Herbs.esp');
  const shown = await site.order.allTextContents();
  await site.apply();
  await expect(site.status).toContainText('Applied');
  expect(player.order()).toEqual(shown);
});

test('a dragged plugin gets the rule that holds it, and the next sort leaves it', async ({ player, site }) => {
  await player.start();
  await site.dragAbove('Sharper Swords.esp', 'Weapon Overhaul.esp');
  await expect(site.status).toContainText('Added a rule: Weapon Overhaul.esp loads after Sharper Swords.esp');
  await site.expectBefore('Sharper Swords.esp', 'Weapon Overhaul.esp');
  const shown = await site.order.allTextContents();
  await site.apply();
  await expect(site.status).toContainText('Applied');
  expect(player.order()).toEqual(shown);
  expect(player.sorted()).toEqual(shown);
});

test('a drag that needs no rule survives a reload, and is applied', async ({ player, site, page }) => {
  await player.start();
  await site.dragAbove('Quiet Horses.esp', 'Wandering Bards.esp');
  await expect(site.status).toContainText('No rule is needed');
  await expect(site.status).not.toContainText('Saving');
  await page.reload();
  await site.expectBefore('Quiet Horses.esp', 'Wandering Bards.esp');
  await site.apply();
  await expect(site.status).toContainText('Applied');
  expect(player.order().join()).toContain('Quiet Horses.esp,Wandering Bards.esp');
  expect(player.exists(USERLIST)).toBe(false);
});

test('a forbidden place is refused with what forbids it, and the nearest is offered', async ({
  player,
  site,
  page,
}) => {
  await player.start();
  const before = await site.order.allTextContents();
  await site.dragAbove('Mountain Herbs.esp', 'Shared Assets.esm');
  await expect(page.getByRole('alert')).toContainText('masters load before non-masters');
  await expect(site.order).toHaveText(before);
  await site.button('Move it as far as it may go').click();
  await expect(site.order.nth(4)).toHaveText('Mountain Herbs.esp');
});

test('plugins are moved by keyboard', async ({ player, site, page }) => {
  await player.start();
  await site.plugin('Sharper Swords.esp').click();
  await page.keyboard.press('Alt+ArrowUp');
  await site.expectBefore('Sharper Swords.esp', 'Weapon Overhaul.esp');
  await expect(site.status).toContainText('That moved Sharper Swords.esp');

  for (const key of ['m', 'End', 'Enter']) await page.keyboard.press(key);
  await expect(site.order.last()).toHaveText('Sharper Swords.esp');
  await expect(page.getByRole('listbox')).toBeFocused();
});

test('one button keeps the current order, but for what cannot be kept', async ({ player, site }) => {
  await player.start();
  await site.button('Keep current order…').click();
  await site.button('Write rules').click();
  await expect(site.status).toContainText('Sorting now keeps your order, but for');
  await expect(site.status).toContainText('Better Roads.esp loads before Roadside Inns.esp');
  await expect(site.details).toContainText('Sorting moves 1 plugin');
  await expect(site.status).toContainText('That put back');
  await expect(site.status).toContainText('Userlist saved');
  await expect(site.order).toHaveText(player.sorted());
});

test("another program's change to the load order is shown", async ({ player, site }) => {
  await player.start();
  player.write(PLUGINS_TXT, player.read(PLUGINS_TXT).replace('*Quiet Horses', 'Quiet Horses'));
  await expect(site.plugin('Quiet Horses.esp')).toContainText('inactive');
});

test('Apply writes nothing if the game no longer sorts as shown', async ({ player, site, page }) => {
  player.write('game/Data/textures/other.dds', '');
  const rule = `{ name: Quiet Horses.esp, condition: 'file("textures/herbs.dds")' }`;
  player.write(USERLIST, `plugins:\n  - name: Mountain Herbs.esp\n    after: [${rule}]\n`);
  const before = player.read(PLUGINS_TXT);
  await player.start();
  await page.route('**/api/poll', (route) => route.fulfill({ json: {} }));
  player.write('game/Data/textures/herbs.dds', '');
  await site.apply();
  await expect(site.dialog.getByRole('alert')).toContainText('now sorts differently');
  expect(player.read(PLUGINS_TXT)).toBe(before);
  await site.expectBefore('Quiet Horses.esp', 'Mountain Herbs.esp');
});

test('half-typed YAML does not reach the real userlist', async ({ player, site }) => {
  await player.start();
  await site.button('YAML').click();
  await site.yaml.fill('plugins: [{ name: Quiet Horses.esp, ');
  await expect(site.banners).toContainText('the YAML has errors');
  expect(player.exists(USERLIST)).toBe(false);
  await site.yaml.fill('plugins: [{ name: Quiet Horses.esp, group: Fixes }]');
  await expect(site.status).toContainText('Userlist saved');
  expect(player.read(USERLIST)).toContain('group: Fixes');
});

test("two tabs on one game see each other's edits", async ({ player, site, page, context }) => {
  const { address } = await player.start();
  const other = siteOn(await context.newPage());
  await other.visit(address);
  await other.addRule('Mountain Herbs.esp', 'Loads after', 'Quiet Horses.esp');
  await page.bringToFront();
  await site.expectBefore('Quiet Horses.esp', 'Mountain Herbs.esp');
  await site.addRule('Travel Journal.esp', 'Loads before', 'Quick Inventory.esp');
  await expect.poll(() => player.read(USERLIST)).toMatch(/Quiet Horses.*Travel Journal/s);
});

test('edits aimed at a copy of the masterlist are shown and downloaded, never saved', async ({ player, site }) => {
  const original = player.read(MASTERLIST);
  await player.start();
  await site.menu('Edit a copy of the masterlist');
  await site.addRule('Mountain Herbs.esp', 'Loads after', 'Quiet Horses.esp');
  await site.expectBefore('Quiet Horses.esp', 'Mountain Herbs.esp');
  await expect(site.button('Apply…')).toBeDisabled();
  const copy = String(await site.download(() => site.button('Download the masterlist').click()));
  expect(copy.startsWith(original)).toBe(true);
  expect(copy).toContain('Quiet Horses.esp');

  await site.button('Skyrim Special Edition').click();
  await expect(site.dialog).toContainText('changes that are not saved');
  await site.button('Close').click();

  await site.button('Discard the copy').click();
  await site.expectBefore('Mountain Herbs.esp', 'Quiet Horses.esp');
  expect([player.read(MASTERLIST), player.exists(USERLIST)]).toEqual([original, false]);
});

test('a card gives the reasons first, then what is known of the plugin', async ({ player, site }) => {
  await player.start();
  await site.plugin('Warm Interiors.esp').click();
  await expect(site.details.getByRole('heading', { level: 3 }).first()).toHaveText('Why it loads here');
  for (const text of ['version 3.2', 'C.Light', /CRC[\dA-F]{8}/, /Roadside Inns\.esp2 records; this one wins/])
    await expect(site.details).toContainText(text);
  await expect(site.details.getByRole('link', { name: 'patch' })).toBeVisible();
});

test('each filter shows its plugins', async ({ player, site, page }) => {
  player.write(USERLIST, 'plugins:\n  - name: Quiet Horses.esp\n    after: [Wandering Bards.esp]\n');
  await player.start();
  const filtered = {
    'With problems': ['Quick Inventory.esp', 'Travel Journal.esp', 'Warm Interiors.esp'],
    'My rules': ['Wandering Bards.esp', 'Quiet Horses.esp'],
    Inactive: ['Old Watchtowers.esp'],
  };
  for (const [name, plugins] of Object.entries(filtered)) {
    await page.getByRole('search').getByRole('button', { name }).click();
    await expect(site.order).toHaveText(plugins);
    await page.getByRole('search').getByRole('button', { name }).click();
  }
  const moved = await page.getByRole('listbox').locator('.shift').count();
  await site.button('Show the moves').click();
  await expect(site.order).toHaveCount(moved);
  await page.getByLabel('Show one group').selectOption({ label: 'Fixes' });
  await expect(site.order).toHaveText(['Community Fixes.esp']);

  await site.plugin('Community Fixes.esp').click();
  await site.button('Show in the list').click();
  await expect(site.order).toHaveText([
    'Update.esm',
    'Community Fixes.esp',
    'Weapon Overhaul.esp',
    'Warm Interiors.esp',
  ]);
});

test('a cause is told once, in Markdown, and notes only on request', async ({ player, site, page }) => {
  await player.start();
  await site.show('Problems');
  await expect(site.problems).toHaveText([
    /^Script Loader is missing.*Quick Inventory\.esp.*Travel Journal\.esp/s,
    /darkens/,
  ]);
  await expect(site.problems.locator('strong')).toHaveText('Roadside Inns');
  await page.setViewportSize({ width: 1366, height: 260 });
  await site.button('Show 1 note').click();
  await expect(site.problems.last()).toContainText('Choose your recipes');
  await expect(site.problems.last()).toBeInViewport();
});

test("another program's order is not told as an edit's doing", async ({ player, site }) => {
  await player.start();
  await site.addRule('Travel Journal.esp', 'Loads after', 'Quick Inventory.esp');
  await expect(site.status).toContainText('Nothing moved');
  await expect(site.status).toContainText('Userlist saved');
  player.write(PLUGINS_TXT, player.read(PLUGINS_TXT).replace(/(\*Wandering.*\r\n)(\*Quiet.*\r\n)/, '$2$1'));
  await site.expectBefore('Quiet Horses.esp', 'Wandering Bards.esp');
  await expect(site.status).toContainText('The load order was changed outside this page');
  await expect(site.status).not.toContainText('moved');
});

test('the list has the room for twenty rows and for long names', async ({ player, site }) => {
  await player.start();
  await site.plugin('Update.esm').click();
  await expect(site.order.nth(19)).toBeInViewport({ ratio: 1 });
  expect(await site.order.evaluateAll((names) => names.some((name) => name.scrollWidth > name.clientWidth))).toBe(
    false,
  );
  await expect(site.yaml).toHaveCount(0);
});

test("a missing group is replaced by one of the user's choosing", async ({ player, site, page }) => {
  player.write(USERLIST, 'plugins:\n  - name: Quiet Horses.esp\n    group: Stables\n');
  await site.visit((await player.serve()).address);
  await page.getByRole('combobox', { name: 'Use instead' }).selectOption({ label: 'Weather' });
  await site.button('Replace').click();
  await expect(site.plugin('Quiet Horses.esp')).toContainText('Weather');
});
