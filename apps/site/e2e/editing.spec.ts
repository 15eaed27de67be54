import { expect } from '@playwright/test';
import { test } from './site.js';

test.beforeEach(async ({ site }) => {
  await site.show('Groups');
  await site.button('YAML').click();
});

test('a group is added, filled, renamed and removed by pointer, and each step undoes', async ({ site }) => {
  const original = await site.download(() => site.menu('Download the userlist'));
  await site.button('Add group').click();
  await site.dialog.getByLabel('Name').fill('Last');
  await site.dialog.getByLabel('Loads after').selectOption({ label: 'Generated Patches' });
  await site.button('Add').click();
  await expect(site.yaml).toContainText('name: Last');

  await site.details.getByLabel('Plugin to assign').fill('Sharper*.esp');
  await site.button('Assign').click();
  await expect(site.status).toContainText('That moved Sharper Swords.esp');

  await site.details.getByRole('button', { name: 'Rename' }).click();
  await site.dialog.getByLabel('Name').fill('Final');
  await site.dialog.getByRole('button', { name: 'Rename' }).click();
  await expect(site.group('Final')).toHaveAccessibleName('Final: 1 plugin, yours');

  await site.details.getByRole('button', { name: 'Remove' }).click();
  await site.dialog.getByRole('button', { name: 'Remove' }).click();
  await expect(site.group('Final')).toHaveCount(0);

  for (let step = 0; step < 4; step++) await site.button('Undo').click();
  expect(await site.download(() => site.menu('Download the userlist'))).toEqual(original);
});

test('a link is drawn by dragging, and removed again', async ({ site, page }) => {
  await site.group('Fixes').hover();
  const handle = page.locator('.react-flow__node').filter({ hasText: 'Fixes' }).locator('.link-start');
  await handle.dragTo(site.group('Lanterns'), { force: true, steps: 5 });
  const link = page.getByLabel('Lanterns loads after Fixes (user link)');
  await expect(link).toHaveCount(1);

  await site.group('Lanterns').click();
  await site.button('Unlink Fixes').click();
  await expect(link).toHaveCount(0);
});

test('groups are added, linked, described and undone by keyboard', async ({ site, page }) => {
  await site.group('Official Files').focus();
  await page.keyboard.press('ArrowRight');
  await expect(site.group('Fixes')).toBeFocused();
  await page.keyboard.press('n');
  await page.keyboard.type('Mine\n');
  await expect(page.getByLabel('Mine loads after Fixes (user link)')).toHaveCount(1);

  await site.group('Mine').press('l');
  await site.group('Lighting').press('Enter');
  await expect(page.getByLabel('Lighting loads after Mine (user link)')).toHaveCount(1);

  await site.group('Mine').press('d');
  await page.keyboard.type('All mine');
  await site.button('Save').press('Enter');
  await expect(site.yaml).toContainText('All mine');
  await expect(site.dialog).toHaveCount(0);
  await page.keyboard.press('Control+z');
  await expect(site.yaml).not.toContainText('All mine');
});

test('a link that would make a cycle is refused with the reason', async ({ site, page }) => {
  await site.group('Lanterns').press('l');
  await site.group('Fixes').click();
  await expect(page.getByRole('alert')).toContainText('"Fixes" cannot load after "Lanterns"');
  await expect(site.button('Undo')).toBeDisabled();
});

test('a cycle is marked, and one click mends it', async ({ site }) => {
  await site.choose('A cycle');
  await expect(site.group('Lanterns')).toHaveAccessibleName(/in a cycle/);
  await site.show('Problems');
  await expect(site.problems).toHaveCount(1);
  await site.button('Unlink "Fixes" after "Lanterns"').click();
  await expect(site.problems).toHaveCount(0);
  await site.show('Groups');
  await expect(site.group('Lanterns')).not.toHaveAccessibleName(/in a cycle/);
});

test('a missing group is marked, and its likely spelling offered', async ({ site }) => {
  await site.choose('A missing group');
  await expect(site.group('Lightning')).toHaveAccessibleName(/missing/);
  await site.group('Lightning').click();
  await site.button('Use "Lighting" instead').click();
  await expect(site.group('Lightning')).toHaveCount(0);
  await expect(site.yaml).toContainText('- Lighting');
});

test('typed YAML is checked in place and changes the graph', async ({ site, page }) => {
  await site.yaml.fill('groups: [{ name: Typed, after: [Nowhere] }]');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('Nowhere');
  await expect(site.group('Typed')).toBeVisible();
});
