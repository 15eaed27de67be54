import { expect } from '@playwright/test';
import { test } from './site.js';

test('a selected plugin shows why it moved', async ({ site }) => {
  await site.plugin('Community Fixes.esp').click();
  await expect(site.details).toContainText('Position 4 (12 in your current order)');
  await expect(site.details).toContainText('group "Fixes" loads before group "default"');
});

test('two plugins show the rule that beat their groups', async ({ site, page }) => {
  await site.choose('A dropped group rule');
  await expect(site.plugin('Sharper Swords.esp')).toContainText('Fixes');
  await site.plugin('Sharper Swords.esp').click();
  await site.plugin('Weapon Overhaul.esp').click({ modifiers: ['Control'] });
  await expect(site.details).toContainText('This group rule was dropped');
  await site.details.getByRole('button', { name: 'userlist:5' }).click();
  await expect(page.locator('.cm-activeLine')).toContainText('Weapon Overhaul.esp');
});

test('the order can be searched', async ({ site, page }) => {
  await page.getByRole('searchbox').fill('ROAD');
  await expect(site.order).toHaveText(['Better Roads.esp', 'Roadside Inns.esp']);
});

test('HTML in a name, a description or a message stays text', async ({ site }) => {
  const text =
    '**bold** <img src=x onerror=alert(1)> <script>alert(1)</script> [run](javascript:alert(1)) ' +
    '![picture](http://127.0.0.1:4739/picture.png) [home](https://example.org/)';
  const groups = [{ name: '<b>"__proto__', description: text, after: ['default'] }];
  const userlist = JSON.stringify({ groups, globals: [{ type: 'warn', content: text }] });
  await site.open({ 'userlist.yaml': userlist, 'plugins.txt': '*A.esp\n' });
  const expectInert = async (part) => {
    await expect(part).toContainText('<script>alert(1)</script>');
    await expect(part.locator('img, script')).toHaveCount(0);
    await expect(part.locator('a[href="https://example.org/"]')).toHaveText('home');
    await expect(part.locator('a:not([href^=http])')).toHaveCount(0);
  };

  await site.show('Groups');
  await site.group('<b>"__proto__').click();
  await expect(site.details.locator('strong')).toHaveText('bold');
  await expectInert(site.details);
  await site.show('Problems');
  await expectInert(site.problems.filter({ hasText: 'bold' }));
});

test("a preview's reasons say what is a guess", async ({ site }) => {
  await site.open({ 'masterlist.yaml': 'groups: [{ name: Late }]', 'loadorder.txt': 'Skyrim.esm\nBetter Roads.esp\n' });
  await site.plugin('Better Roads.esp').click();
  await expect(site.details).toContainText('probably');
});
