import { expect } from '@playwright/test';
import { test } from './site.js';

test.use({ example: '' });

async function link(site, earlier) {
  const form = site.details.getByRole('form', { name: 'Loads after' });
  await form.getByRole('combobox').selectOption({ label: earlier });
  await form.getByRole('button', { name: 'Link' }).click();
}

/** Each step's title, and what its lesson tells the reader to do. */
const STEPS = {
  'Define a group': async (site) => {
    await site.button('Add group').click();
    await site.dialog.getByLabel('Name').fill('Lights');
    await site.button('Add').click();
  },
  'Load it after another': (site) => link(site, 'default'),
  'Put a plugin in it': async (site) => {
    await site.details.getByRole('combobox', { name: 'Move to group' }).selectOption({ label: 'Lights' });
    await site.button('Assign').click();
    await expect(site.status).toContainText('That moved Bright Lanterns.esp');
  },
  'Extend default': async (site) => {
    await link(site, 'Fixes');
    await expect(site.status).toContainText('That moved Bug Fixes.esp');
  },
  'Merge two files': (site) => link(site, 'Lights'),
  'An error: a missing group': (site) => site.button('Use "Lights" instead').click(),
  'An error: a cycle': (site) => site.button('Unlink "Lights" after "Weather"').click(),
};

for (const viewport of [
  { width: 1366, height: 768 },
  { width: 360, height: 740 },
]) {
  test(`a first visit teaches groups, and each step can be done as told, ${viewport.width} wide`, async ({
    site,
    page,
  }) => {
    await page.setViewportSize(viewport);
    for (const term of ['A group is', 'masterlist', 'userlist']) await expect(site.lesson).toContainText(term);
    await expect(site.order).toHaveCount(6);
    await site.expectAccessible();
    for (const [title, act] of Object.entries(STEPS)) {
      await site.button('Next').click();
      await expect(site.lesson.getByRole('heading')).toContainText(title);
      await site.settle();
      await expect(site.lesson.locator('.task:not(.done)')).toBeInViewport({ ratio: 1 });
      await expect(page.locator('[data-pointed]')).toBeInViewport({ ratio: 1 });
      await act(site);
      await expect(site.lesson.locator('.task.done')).toBeInViewport({ ratio: 1 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
    }
    await expect(site.order.nth(1)).toHaveText('Bug Fixes.esp');
    await site.expectAccessible();
    await site.button('Open my files').click();
    await expect(site.dialog).toContainText('Choose files');
  });
}

test('each step can be left to the page, and its excerpt is what the userlist then holds', async ({ site }) => {
  for (const _ of Object.keys(STEPS)) {
    await site.button('Next').click();
    await site.button('Do it for me').click();
    await expect(site.lesson.locator('.task.done')).toBeVisible();
    const userlist = String(await site.download(() => site.menu('Download the userlist')));
    for (const excerpt of await site.lesson.getByRole('figure', { name: 'userlist' }).locator('pre').allTextContents())
      expect(userlist).toContain(excerpt.replace(/^groups:\n/, ''));
  }
  await site.button('Undo').click();
  await expect(site.button('Do it for me')).toBeVisible();
});

test('a later visit goes on where the guide was left', async ({ site, page }) => {
  await site.button('Next').click();
  await site.button('Do it for me').click();
  await expect(site.group('Lights')).toBeVisible();
  await page.reload();
  await expect(site.lesson.locator('.task.done')).toContainText('now defines Lights');
});

test("on a phone the other examples' lessons show too, and can be folded away", async ({ site, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await site.choose('A dropped group rule');
  await expect(site.lesson.getByText('Groups give way')).toBeInViewport();
  await site.button('Hide the lesson').click();
  await expect(site.lesson).not.toContainText('Groups give way');
});
