import { expect } from '@playwright/test';
import { test } from './site.js';

test('a selected plugin shows why it moved', async ({ site }) => {
  await site.plugin('Community Fixes.esp').click();
  await expect(site.details).toContainText('Position 4 (was 12)');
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

test("the specification's examples sort as they say", async ({ site }) => {
  await site.choose('A group after default');
  await expect(site.order.last()).toHaveText('Atlas Markers.esp');
  await site.choose('Extending default');
  await expect(site.order.nth(1)).toHaveText('Unofficial Patch.esp');
});

test('HTML in a name, a description or a message stays text', async ({ site }) => {
  const text =
    '**bold** <img src=x onerror=alert(1)> <script>alert(1)</script> [run](javascript:alert(1)) ' +
    '![picture](http://127.0.0.1:4739/picture.png) [home](https://example.org/)';
  const groups = [{ name: '<b>"__proto__', description: text, after: ['default'] }];
  await site.open({ 'userlist.yaml': JSON.stringify({ groups, globals: [{ type: 'warn', content: text }] }) });
  const expectInert = async () => {
    await expect(site.details).toContainText('<script>alert(1)</script>');
    await expect(site.details.locator('img, script')).toHaveCount(0);
    await expect(site.details.locator('a[href="https://example.org/"]')).toHaveText('home');
    await expect(site.details.locator('a:not([href^=http])')).toHaveCount(0);
  };

  await site.group('<b>"__proto__').click();
  await expect(site.details.locator('strong')).toHaveText('bold');
  await expectInert();
  await site.details.getByRole('button', { name: /^Problems/ }).click();
  await expectInert();
});

test('on a phone each view fits the width', async ({ site, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const contents = { 'Load order': site.plugin('Skyrim.esm'), YAML: site.yaml, Groups: site.group('default') };
  for (const [view, content] of Object.entries(contents)) {
    await site.button(view).click();
    await expect(content).toBeInViewport();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});
