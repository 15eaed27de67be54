import { expect } from '@playwright/test';
import { FILES, test } from './site.js';

const OWN = {
  ...FILES,
  'masterlist.yaml': "groups: [{ name: Late Loaders, after: [default], description: 'Goes *last* <img src=x>' }]\n",
  'userlist.yaml': 'plugins:\r\n  - name: A.esp\r\n    ',
};

test.beforeEach(async ({ site, page }) => {
  await site.open(OWN);
  await expect(site.order).toHaveCount(2);
  await site.button('YAML').click();
  await site.yaml.click();
  await page.keyboard.press('ControlOrMeta+End');
});

test('keys, groups and installed plugins are completed, and a group is explained on hover', async ({ site, page }) => {
  const take = async (typed, label) => {
    await page.keyboard.type(typed);
    await page.locator('.cm-tooltip-autocomplete').getByText(label, { exact: true }).click();
  };
  await take('gr', 'group');
  await take('La', 'Late Loaders');
  await page.keyboard.press('Enter');
  await take('af', 'after');
  await take("[ 'B", 'B.esp');
  await page.keyboard.type(' ]');
  await site.expectBefore('B.esp', 'A.esp');
  expect(String(await site.userlist())).toBe(
    "plugins:\r\n  - name: A.esp\r\n    group: Late Loaders\r\n    after: [ 'B.esp' ]",
  );

  await site.yaml.locator('.cm-line', { hasText: 'Late Loaders' }).hover({ position: { x: 130, y: 8 } });
  const hover = page.locator('.editor-hover');
  await expect(hover.locator('em')).toHaveText('last');
  await expect(hover).toContainText('<img src=x>');
  await expect(hover).toContainText('Loads after default');
});

test('the list opens by keyboard where nothing is typed yet', async ({ site, page }) => {
  await page.keyboard.type('group: ');
  await page.keyboard.press('Control+Space');
  await expect(page.locator('.cm-tooltip-autocomplete li')).toHaveText(['Late Loaders', 'default']);
  await site.expectAccessible();
});
