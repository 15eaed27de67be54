import { expect } from '@playwright/test';
import { test } from './site.js';

const FILES = {
  'masterlist.yaml': 'prelude:\n  common:\n    - &late Stand-in\ngroups:\n  - name: *late\n    after: [default]\n',
  'prelude.yaml': 'common:\n  - &late Late\n',
  'userlist.yaml': '# Mine\r\nplugins:\r\n  - name: A.esp # first\r\n    group: Late\r\n',
  'plugins.txt': '*A.esp\r\n*B.esp\r\n',
};

test('it opens on the example, already sorted', async ({ site }) => {
  await expect(site.order).toHaveCount(12);
  await expect(site.order.last()).toHaveText('Merged Patch.esp');
  await expect(site.group('Lanterns')).toHaveAccessibleName('Lanterns: 1 plugin, yours');
});

test('picked files are recognised and sorted together', async ({ site, page }) => {
  await site.open(FILES);
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);
  await expect(site.group('Late')).toBeVisible();
  await expect(page.getByText('A preview from names alone, without masters or overlaps.')).toBeVisible();
});

test('a dropped file is opened', async ({ site, page }) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['Warm Interiors.esp\nOther.esp\n'], 'loadorder.txt'));
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(site.order).toHaveText(['Other.esp', 'Warm Interiors.esp']);
});

test('a web page saved as a masterlist is refused, and the work stays', async ({ site, page }) => {
  await site.open({ 'masterlist.yaml': '<!DOCTYPE html><html><body>Not found</body></html>' });
  await expect(page.getByRole('alert')).toContainText(/web page|HTML/);
  await expect(site.order).toHaveCount(12);
});

test('a masterlist alone has no problems', async ({ site }) => {
  await site.open({ 'masterlist.yaml': 'groups: [{ name: Late, after: [default] }]' });
  await expect(site.group('Late')).toBeVisible();
  await expect(site.details.locator('.tally')).toHaveText('0');
});

test('the order downloads, and so does the userlist with its comments, line ends and encoding', async ({ site }) => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  await site.open({ ...FILES, 'userlist.yaml': utf16(FILES['userlist.yaml']) });
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);
  expect(String(await site.download('Download the sorted order'))).toBe('B.esp\r\nA.esp\r\n');

  await site.plugin('A.esp').dragTo(site.group('default'));
  await expect(site.order).toHaveText(['A.esp', 'B.esp']);
  expect(await site.download('Download userlist')).toEqual(utf16(FILES['userlist.yaml'].replace('Late', 'default')));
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
  await expect(site.order).toHaveCount(12);
});

test('a sort that never ends can be cancelled and undone', async ({ site }) => {
  await site.open({
    'userlist.yaml': "plugins: [{ name: '(a+)+b\\.esp', group: Fixes }]",
    'plugins.txt': `${'a'.repeat(60)}.esp`,
  });
  await site.button('Cancel').click();
  await expect(site.button('Run again')).toBeVisible();
  await site.button('Undo').click();
  await expect(site.order).toHaveCount(12);
});
