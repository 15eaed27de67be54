import { expect } from '@playwright/test';
import { FILES, siteOn, test } from './site.js';

test("two tabs follow each other, so neither's work is lost", async ({ site, page, context }) => {
  await site.open(FILES);
  await expect(site.status).toContainText('Saved in this browser');
  const other = siteOn(await context.newPage());
  await other.visit('./');
  await site.addGroup('First');
  await expect(other.status).toContainText('another tab');
  await other.addGroup('Second');
  await expect(site.group('Second')).toBeVisible();
  await page.reload();
  expect(String(await site.userlist())).toMatch(/First.*Second/s);
});

test('a tab that missed the other\'s change does not say "Saved", and both versions survive', async ({
  site,
  context,
}) => {
  await site.open(FILES);
  await expect(site.status).toContainText('Saved in this browser');
  const deaf = await context.newPage();
  await deaf.addInitScript(() => Object.defineProperty(BroadcastChannel.prototype, 'onmessage', { set() {} }));
  const other = siteOn(deaf);
  await other.visit('./');
  await expect(other.order).toHaveCount(2);
  await site.addGroup('First');
  await expect(site.status).toContainText('Saved in this browser');
  await other.addGroup('Second');
  await expect(other.status).toContainText('Not saved');
  await other.button("Load the other tab's").click();
  await expect(other.group('First')).toBeVisible();
  await other.button('Undo that').click();
  await expect(other.group('Second')).toBeVisible();
});

test('a plugins.txt alone drops the example, and says what is still needed and where', async ({ site, page }) => {
  await site.open({ 'plugins.txt': FILES['plugins.txt'] });
  await expect(page.getByRole('main')).toContainText('Still needed');
  await expect(page.getByRole('main')).toContainText('%LOCALAPPDATA%\\LOOT\\games');
  await expect(page.getByRole('main')).not.toContainText(/moved|in order/i);
  await expect(site.button('Download order')).toBeDisabled();
  await site.show('Groups');
  await expect(page.locator('.group-name')).toHaveText(['default']);
});

test('a preview from names downloads only after a warning, and under another name', async ({ site }) => {
  await site.open(FILES);
  await expect(site.banners).toContainText('not an order to play with');
  await site.button('Download order').click();
  await expect(site.dialog).toContainText('not an order to play with');
  const file = await site.download(() => site.button('Download the preview').click());
  expect(file.fileName).toBe('loadorder-preview.txt');
  expect(String(file)).toMatch(/^# A preview.*\r\nB\.esp\r\nA\.esp\r\n$/);
});

test("choosing an example leaves the user's files as they were", async ({ site, page }) => {
  await site.open(FILES);
  await expect(site.order).toHaveCount(2);
  await site.choose('A cycle');
  await site.button('Unlink "Fixes" after "Lanterns"').click();
  await expect(site.order).toHaveCount(12);
  await site.button('Back to my files').click();
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);

  await expect(site.status).toContainText('Saved in this browser');
  await site.choose('A small load order');
  await page.reload();
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);
});

test('a stray or empty file replaces nothing', async ({ site, page }) => {
  await site.open(FILES);
  const strays = {
    'empty.txt': '',
    'userlist.yaml': ' \n',
    'readme.txt': 'Thank you for downloading.\nCopy the files into your Data folder.\n',
    'modlist.txt': '+Some Mod\n-Another Mod\n',
    'settings.yaml': 'name: mine\nvolume: 3\n',
    'package.json': '{ "name": "mine" }',
  };
  for (const [name, text] of Object.entries(strays)) {
    await site.open({ [name]: text });
    await expect(page.getByRole('alert')).toContainText(`Nothing was opened`);
    await expect(page.getByRole('alert')).toContainText(name);
  }
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);
  expect(String(await site.userlist())).toBe(FILES['userlist.yaml']);
});

test('Fit shows every one of 45 groups, on a phone too', async ({ site, page }) => {
  const groups = Array.from({ length: 44 }, (_, i) => ({ name: `G${i}`, after: [i % 7 ? `G${i - 1}` : 'default'] }));
  await site.open({ 'masterlist.yaml': JSON.stringify({ groups }) });
  await site.show('Groups');
  await expect(page.locator('.group-node')).toHaveCount(45);
  const countOutside = () =>
    page.locator('.graph-frame').evaluate((frame) => {
      const { left, right, top, bottom } = frame.getBoundingClientRect();
      const boxes = [...frame.querySelectorAll('.group-node')].map((node) => node.getBoundingClientRect());
      return boxes.filter((box) => box.left < left || box.right > right || box.top < top || box.bottom > bottom).length;
    });
  for (const width of [1366, 360]) {
    await page.setViewportSize({ width, height: 768 });
    await site.button('Zoom in').click({ clickCount: 5 });
    await expect.poll(countOutside).toBeGreaterThan(0);
    await site.button('Fit the graph').click();
    await expect.poll(countOutside).toBe(0);
  }
});

test('a notice covers nothing', async ({ site, page }) => {
  await site.dragAbove('Better Roads.esp', 'Update.esm');
  const notice = await page.getByRole('alert').boundingBox();
  const main = await page.getByRole('main').boundingBox();
  expect(notice.y).toBeGreaterThanOrEqual(main.y + main.height);
});

test('after a fix the keyboard carries on in the list', async ({ site, page }) => {
  await site.choose('A cycle');
  await site.button('Unlink "Fixes" after "Lanterns"').press('Enter');
  await expect(page.getByRole('listbox')).toBeFocused();
});

test('Shift-click selects a range', async ({ site, page }) => {
  await site.order.nth(4).click();
  await site.order.nth(8).click({ modifiers: ['Shift'] });
  await expect(page.getByRole('listbox').getByRole('option', { selected: true })).toHaveCount(5);
  await site.order.nth(2).click({ modifiers: ['Shift'] });
  await expect(page.getByRole('listbox').getByRole('option', { selected: true })).toHaveCount(3);
});

test('while sorting, old errors are marked as such, and the sort can be cancelled', async ({ site, page }) => {
  await site.choose('A cycle');
  await expect(site.problems).toHaveCount(1);
  await site.button('YAML').click();
  await expect(page.locator('.cm-lintRange-error')).toHaveCount(1);
  await site.settle();
  // A worker that hears nothing is as good as a slow one.
  await page.evaluate(() => {
    window.postToWorker = Worker.prototype.postMessage;
    Worker.prototype.postMessage = () => {};
  });
  await site.yaml.fill('groups: []');
  await expect(page.getByText('Checking again…')).toBeVisible();
  await expect(page.locator('.stale .problem')).toHaveCount(1);
  await expect(site.button('Unlink "Fixes" after "Lanterns"')).toBeDisabled();

  await site.button('Cancel').click();
  await page.evaluate(() => {
    Worker.prototype.postMessage = window.postToWorker;
  });
  await site.button('Run again').click();
  await expect(site.order).toHaveCount(12);
});
