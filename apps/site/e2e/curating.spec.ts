import { expect } from '@playwright/test';
import { MASTERLIST, PLUGINS_TXT, test, USERLIST } from './player.js';
import { test as testAlone } from './site.js';

const CHOICES = USERLIST.replace('userlist', 'loadstone');
const chip = (page, name) => page.getByRole('search').getByRole('button', { name });
const choicesOf = (player) => (player.exists(CHOICES) ? player.read(CHOICES) : '');

async function freeze(site) {
  await site.button('Keep current order…').click();
  await site.button('Freeze it').click();
  await expect(site.status).toContainText('Froze');
}

async function apply(site) {
  await site.button('Apply…').click();
  await site.button('Apply').click();
  await expect(site.status).toContainText('Applied');
}

test('a frozen order stays, a returning plugin is placed in it, and the command line agrees', async ({
  player,
  site,
  page,
}) => {
  await player.start();
  const order = player.order();
  await expect(site.banners).toContainText(/Sorting moves \d+ of 23 plugins/);
  await site.button('Keep current order…').click();
  await expect(site.dialog).toContainText(/LOOT itself does not obey.*rules that LOOT also obeys/s);
  await site.expectAccessible();
  await site.button('Freeze it').click();
  await expect(site.order).toHaveText(order);
  await expect(site.banners).not.toContainText('Sorting moves');
  await expect.poll(player.sorted).toEqual(order);
  expect(player.exists(USERLIST)).toBe(false);

  await site.plugin('Community Fixes.esp').click();
  await site.button('Thaw it').click();
  await chip(page, 'New').click();
  await expect(site.order).toHaveText(['Community Fixes.esp']);
  await chip(page, 'New').click();
  await chip(page, 'Frozen').click();
  await expect(site.order).toHaveCount(22);
  await site.expectAccessible();
  await chip(page, 'Frozen').click();
  await apply(site);
  expect(player.order()).toEqual(player.sorted());
  expect(player.order().indexOf('Community Fixes.esp')).toBeLessThan(10);
  expect(player.order().filter((name) => name !== 'Community Fixes.esp')).toEqual(order.slice(0, -1));
});

test('a selection is frozen, Undo takes that off the disk, and an outside change is followed', async ({
  player,
  site,
  page,
}) => {
  await player.start();
  await site.plugin('Warm Interiors.esp').click();
  await site.plugin('Better Roads.esp').click({ modifiers: ['Control'] });
  await site.button('Freeze them').click();
  await site.expectBefore('Warm Interiors.esp', 'Better Roads.esp');
  await expect.poll(() => choicesOf(player)).toContain('Better Roads.esp');
  await site.button('Undo').click();
  await expect.poll(() => choicesOf(player)).not.toContain('Better Roads.esp');

  player.write(CHOICES, 'frozen: [Quiet Horses.esp]\n');
  await expect(chip(page, 'Frozen')).toHaveText('Frozen 1');
  await expect(site.status).toContainText('loadstone.yaml was changed outside');
  player.write(CHOICES, 'frozen: [Quiet Horses.esp\n');
  await expect(page.getByRole('main')).toContainText('No order until');
  await expect(site.button('Apply…')).toBeDisabled();
});

test("a move among frozen plugins waits for Apply, which keeps the file's order in step", async ({ player, site }) => {
  await player.start();
  await freeze(site);
  await expect.poll(() => choicesOf(player)).toMatch(/Quick Inventory.*Travel Journal/s);
  const frozen = choicesOf(player);
  await site.dragAbove('Travel Journal.esp', 'Quick Inventory.esp');
  await site.expectBefore('Travel Journal.esp', 'Quick Inventory.esp');
  expect(choicesOf(player)).toBe(frozen);
  await apply(site);
  expect(choicesOf(player)).toMatch(/Travel Journal.*Quick Inventory/s);
  expect([player.exists(USERLIST), player.sorted()]).toEqual([false, player.order()]);
  await site.button('Undo that').click();
  await expect.poll(() => choicesOf(player)).toBe(frozen);
});

test('Apply puts the moves that change a winner first, and both lists can be cut down to them', async ({
  player,
  site,
  page,
}) => {
  await player.start();
  await chip(page, 'Changes a winner').click();
  await expect(site.order).not.toHaveCount(23);
  const decisive = await site.order.allTextContents();
  await site.button('Apply…').click();
  const moves = site.dialog.locator('.moved-name');
  await expect(site.dialog).toContainText(/Warm Interiors\.esp.*gains 2 records from Roadside Inns\.esp/s);
  const all = await moves.allTextContents();
  expect(all.length).toBeGreaterThan(decisive.length);
  expect(all.slice(0, decisive.length).sort()).toEqual(decisive.toSorted());
  await site.button('Show only those').click();
  await expect(moves).toHaveCount(decisive.length);
  await site.expectAccessible();
});

test('an earlier order is compared with the current one, and adopted on Apply', async ({ player, site }) => {
  await player.start();
  const order = player.order();
  await apply(site);
  const sorted = player.order();
  await site.menu('Earlier load orders');
  await site.button('Compare').click();
  await expect(site.dialog).toContainText(/From that order to yours, \d+ plugins moved/);
  await site.expectAccessible();
  await site.button('Adopt that order').click();
  await expect(site.order).toHaveText(order);
  await expect(site.banners).toContainText('not applied yet');
  expect(player.order()).toEqual(sorted);
  await apply(site);
  expect(player.order()).toEqual(order);
  await expect(site.banners).not.toContainText('not applied yet');
});

test('a dropped list is compared, and a file that is none is refused', async ({ player, site }) => {
  await player.start();
  const before = player.read(PLUGINS_TXT);
  await site.drop({ 'notes.txt': 'Nothing to see here.\n' });
  await expect(site.dialog.getByRole('alert')).toBeVisible();
  await site.drop({ 'theirs.txt': '*Quiet Horses.esp\n*Gone.esp\n*Mountain Herbs.esp\n' });
  await expect(site.dialog.getByRole('region', { name: 'Only in that one' })).toContainText('Gone.esp');
  await site.button('Adopt that order').click();
  await site.expectBefore('Quiet Horses.esp', 'Mountain Herbs.esp');
  await site.button('Discard it').click();
  await site.expectBefore('Mountain Herbs.esp', 'Quiet Horses.esp');
  expect(player.read(PLUGINS_TXT)).toBe(before);
});

test('a message is hidden, stays so after a reload, and is brought back', async ({ player, site, page }) => {
  player.write(MASTERLIST, 'plugins: [{ name: Quiet Horses.esp, msg: [{ type: warn, content: Neighs. }] }]\n');
  await player.start();
  await site.show('Problems');
  await site.problems.filter({ hasText: 'Neighs' }).getByRole('button', { name: 'Hide this' }).click();
  await expect(page.getByText('but for the hidden ones')).toBeVisible();
  await expect.poll(() => choicesOf(player)).toContain('Neighs.');
  await page.reload();
  await site.show('Problems');
  await site.button('Show 1 hidden').click();
  await site.expectAccessible();
  await site.button('Bring this back').click();
  await expect(page.getByRole('heading', { name: '0 errors, 1 warning' })).toBeVisible();
  await expect.poll(() => choicesOf(player)).not.toContain('Neighs.');
});

const SNAPSHOT = JSON.stringify({ plugins: ['A.esp', 'B.esp', 'C.esp'].map((name) => ({ name })) });
const RULES = 'plugins: [{ name: A.esp, after: [B.esp] }]\n';

testAlone(
  "a cycle offers to ignore the masterlist's rule, and the plugin's card takes that back",
  async ({ site, page }) => {
    const userlist = 'plugins: [{ name: B.esp, after: [A.esp] }]\n';
    await site.open({ 'masterlist.yaml': RULES, 'userlist.yaml': userlist, 'snapshot.json': SNAPSHOT });
    await expect(site.button('Hide this')).toHaveCount(0);
    await site.button("Ignore the masterlist's rule: A.esp after B.esp").click();
    await expect(site.order).toHaveText(['A.esp', 'B.esp', 'C.esp']);
    expect(String(await site.download(() => site.menu('Download loadstone.yaml')))).toMatch(/ignore:.*A\.esp.*B\.esp/s);
    await site.plugin('A.esp').click();
    await site.button('Stop ignoring').click();
    await expect(page.getByRole('main')).toContainText('No order until');
  },
);

testAlone(
  'the site alone obeys a dropped loadstone.yaml, keeps it, and adopts a pasted order',
  async ({ site, page }) => {
    await site.open({ 'masterlist.yaml': RULES, 'snapshot.json': SNAPSHOT });
    await site.expectBefore('B.esp', 'A.esp');
    await site.drop({ 'loadstone.yaml': 'frozen: [A.esp, B.esp]\nuserlists: [list/rules.yaml]\n' });
    await site.expectBefore('A.esp', 'B.esp');
    await expect(site.status).toContainText('Saved in this browser');
    await page.reload();
    await expect(site.plugin('C.esp')).toContainText('new');
    await site.show('Problems');
    await expect(page.getByRole('main')).toContainText('names userlists, which this site cannot open');
    await expect(site.button('Thaw A.esp')).toBeVisible();

    await site.menu('Compare with another order');
    await site.dialog.getByRole('textbox').fill('C.esp\nA.esp\nB.esp\n');
    await site.button('Compare').click();
    await site.button('Adopt that order').click();
    await expect(site.order).toHaveText(['C.esp', 'A.esp', 'B.esp']);
    await freeze(site);
    await expect(site.button('Discard it')).toHaveCount(0);
    await expect(site.order).toHaveText(['C.esp', 'A.esp', 'B.esp']);
    expect(String(await site.download(() => site.menu('Download loadstone.yaml')))).toMatch(/C\.esp, A\.esp, B\.esp/);
  },
);
