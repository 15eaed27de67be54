import { expect } from '@playwright/test';
import { test } from './site.js';

const FILES = {
  'masterlist.yaml': 'prelude:\n  common:\n    - &late Stand-in\ngroups:\n  - name: *late\n    after: [default]\n',
  'prelude.yaml': 'common:\n  - &late Late\n',
  'userlist.yaml': '# Mine\r\nplugins:\r\n  - name: A.esp # first\r\n    group: Late\r\n',
  'plugins.txt': '*A.esp\r\n*B.esp\r\n',
};

test('an example is already sorted, and the order downloads', async ({ site }) => {
  await expect(site.order).toHaveCount(12);
  await expect(site.order.last()).toHaveText('Merged Patch.esp');
  const shown = await site.order.allTextContents();
  expect(String(await site.download(() => site.button('Download order').click()))).toBe(`${shown.join('\r\n')}\r\n`);
  await site.show('Groups');
  await expect(site.group('Lanterns')).toHaveAccessibleName('Lanterns: 1 plugin, yours');
});

test('picked files are recognised and sorted together', async ({ site }) => {
  await site.open(FILES);
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);
  await expect(site.plugin('A.esp')).toContainText('Late');
});

test('a dropped list is read from its bytes, in whatever encodings its lines have', async ({ site, page }) => {
  await site.open(FILES);
  const bytes = [...Buffer.from('A.esp\nCafé.esp\n', 'latin1'), ...Buffer.from('Łódź.esp\n')];
  const dataTransfer = await page.evaluateHandle((list) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(list)], 'loadorder.txt'));
    return transfer;
  }, bytes);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(site.order).toHaveText(['Café.esp', 'Łódź.esp', 'A.esp']);
});

test('a list copied from LOOT is pasted', async ({ site }) => {
  await site.open(FILES);
  await site.button('Open files').click();
  await site.button('Paste a list').click();
  await site.dialog.getByRole('textbox').fill('  0  0     Skyrim.esm\n  1  1     A.esp\n254 FE   0 Small.esp\n');
  await site.button('Open the list').click();
  await expect(site.order).toHaveText(['Skyrim.esm', 'Small.esp', 'A.esp']);
  await expect(site.status).toContainText('LOOT');
});

test('a web page saved as a masterlist is refused, and the work stays', async ({ site, page }) => {
  await site.open({ 'masterlist.yaml': '<!DOCTYPE html><html><body>Not found</body></html>' });
  await expect(page.getByRole('alert')).toContainText(/web page|HTML/);
  await expect(site.order).toHaveCount(12);
});

test('a masterlist alone has no problems', async ({ site, page }) => {
  await site.open({ 'masterlist.yaml': 'groups: [{ name: Late, after: [default] }]' });
  await site.show('Problems');
  await expect(page.getByText('No errors and no warnings.')).toBeVisible();
});

test('the userlist downloads with its comments, line ends and encoding', async ({ site }) => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  await site.open({ ...FILES, 'userlist.yaml': utf16(FILES['userlist.yaml']) });
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);

  await site.show('Groups');
  await site.group('Late').click();
  await site.details.locator('[draggable]', { hasText: 'A.esp' }).dragTo(site.group('default'));
  await expect(site.status).toContainText('Put A.esp in "default"');
  const saved = await site.download(() => site.menu('Download the userlist'));
  expect([...saved]).toEqual([...utf16(FILES['userlist.yaml'].replace('Late', 'default'))]);
});

test('work, its undo history and the theme survive a reload', async ({ site, page }) => {
  await site.open(FILES);
  await site.button('Use the dark theme').click();
  await expect(site.order).toHaveCount(2);
  await expect(page.getByText('Saved in this browser')).toBeVisible();
  await page.reload();
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await site.button('Undo').click();
  await expect(page.getByRole('main')).toContainText('Still needed');
});
