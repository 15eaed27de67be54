import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';

function siteOn(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  return {
    button,
    group: (name) => page.locator('.group-node').filter({ has: page.getByText(name, { exact: true }) }),
    plugin: (name) => page.getByRole('listbox').getByRole('option').filter({ hasText: name }),
    order: page.locator('.plugin-name'),
    yaml: page.getByLabel('Userlist text'),
    details: page.getByRole('complementary', { name: 'Details' }),
    dialog: page.getByRole('dialog'),
    choose: (example) => page.getByLabel('Example').selectOption({ label: example }),

    async open(files) {
      await button('Open files').click();
      const picked = Object.entries(files).map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) }));
      await page.locator('input[type=file][multiple]').setInputFiles(picked);
      await expect(page.getByRole('dialog').locator('.notice')).toBeVisible();
      await button('Done').click();
    },

    async download(label) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(label).click()]);
      return readFileSync(await download.path());
    },
  };
}

/** Opens the site, and fails any test in which the page logs an error or reaches beyond its own folder. */
export const test = base.extend({
  site: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    await page.context().route(
      (url) => !url.href.startsWith(baseURL),
      (route) => {
        faults.push(route.request().url());
        return route.abort();
      },
    );
    await page.goto('./');
    const site = siteOn(page);
    await expect(site.group('default')).toBeVisible();
    await use(site);
    expect(faults).toEqual([]);
  },
});
