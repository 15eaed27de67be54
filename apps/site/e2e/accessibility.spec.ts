import { expect } from '@playwright/test';
import { test } from './player.js';
import { test as testAlone } from './site.js';

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing serious in any view of a game, ${colorScheme}`, async ({ player, site, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await player.start();
    await site.expectAccessible();
    await site.addRule('Warm Interiors.esp', 'Loads after', 'Northern Skies.esp');
    await site.button('YAML').click();
    await expect(site.yaml).toContainText('Northern Skies.esp');
    await site.dragAbove('Roadside Inns.esp', 'Shared Assets.esm');
    await expect(page.getByRole('alert')).toBeVisible();
    await site.expectAccessible();
    await site.button('YAML').click();
    await site.show('Groups');
    await site.group('Fixes').click();
    await site.expectAccessible();
    await site.show('Problems');
    await site.button('Show 1 note').click();
    await site.button('More').click();
    await site.expectAccessible();
    await site.button('Apply…').click();
    await site.expectAccessible();
  });

  testAlone(`axe finds nothing serious in the site alone, ${colorScheme}`, async ({ site, page }) => {
    await page.emulateMedia({ colorScheme });
    await site.expectAccessible();
    await site.open({ 'plugins.txt': '*A.esp\n*B.esp\n' });
    await site.expectAccessible();
    await site.button('Open files').click();
    await site.expectAccessible();
  });
}

test('on a phone each view fits the width', async ({ player, site, page }) => {
  await player.start();
  await page.setViewportSize({ width: 360, height: 740 });
  const expectFit = async (content) => {
    await expect(content).toBeInViewport();
    await expect(site.button('Apply…')).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  };
  await site.plugin('Update.esm').click();
  await expectFit(site.details);
  const tops = await Promise.all(['Undo', 'More'].map(async (name) => (await site.button(name).boundingBox()).y));
  expect(tops[0]).toBe(tops[1]);
  await site.button('YAML').click();
  await expectFit(site.yaml);
  await site.show('Groups');
  await expectFit(site.group('Fixes'));
  await site.show('Problems');
  await expectFit(site.problems.first());
  await site.expectAccessible();
});
