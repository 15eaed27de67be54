import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';

/** A user's own files, which sort to B.esp, A.esp. */
export const FILES = {
  'masterlist.yaml': 'groups: [{ name: Late, after: [default] }]\n',
  'userlist.yaml': 'plugins: [{ name: A.esp, group: Late }]\n',
  'plugins.txt': '*A.esp\r\n*B.esp\r\n',
};

export function siteOn(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const named = (locator, name) => locator.filter({ has: page.getByText(name, { exact: true }) });
  const plugin = (name) => named(page.getByRole('listbox').getByRole('option'), name);
  const pick = (files) =>
    page
      .locator('input[type=file][multiple]')
      .setInputFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) })));
  return {
    button,
    plugin,
    lesson: page.getByRole('region', { name: 'Lesson' }),
    group: (name) => named(page.locator('.group-node'), name),
    order: page.locator('.plugin-name'),
    yaml: page.getByLabel('Userlist text'),
    details: page.getByRole('complementary', { name: 'Details' }),
    dialog: page.getByRole('dialog'),
    status: page.locator('.status-bar'),
    banners: page.getByRole('region', { name: 'Notices' }),
    /** The banners but for the offer to freeze, which the example game's first sort brings. */
    troubles: page.locator('.banners .banner', { hasNotText: 'Freeze the current order' }),
    problems: page.locator('.view .problem'),
    visit: (address) => page.goto(address),
    choose: (example) => page.getByLabel('Example').selectOption({ label: example }),
    show: (view) => page.getByRole('navigation').getByRole('button', { name: view }).click(),
    /** Waits until the page shows the outcome of every change, checks included. */
    settle: () => expect(page.locator('main[aria-busy=true], .stale, .busy')).toHaveCount(0),

    async apply() {
      await button('Apply…').click();
      await button('Apply').click();
    },

    async menu(item) {
      await button('More').click();
      await page.locator('.menu').getByRole('button', { name: item }).click();
    },

    async open(files) {
      if (await button('Dismiss').isVisible()) await button('Dismiss').click();
      await button('Open files').click();
      await pick(files);
      await expect(page.getByRole('dialog').locator('.notice')).toBeVisible();
      await button('Done').click();
    },

    async download(act) {
      const [download] = await Promise.all([page.waitForEvent('download'), act()]);
      return Object.assign(readFileSync(await download.path()), { fileName: download.suggestedFilename() });
    },

    userlist() {
      return this.download(() => this.menu('Download the userlist'));
    },

    async drop(files) {
      const dataTransfer = await page.evaluateHandle((entries) => {
        const transfer = new DataTransfer();
        for (const [name, text] of entries) transfer.items.add(new File([text], name));
        return transfer;
      }, Object.entries(files));
      await page.dispatchEvent('main', 'drop', { dataTransfer });
    },

    async addGroup(name) {
      await this.show('Groups');
      await button('Add group').click();
      await this.dialog.getByLabel('Name').fill(name);
      await button('Add').click();
      await expect(this.group(name)).toBeVisible();
    },

    async addRule(name, relation, other, condition) {
      await plugin(name).click();
      await page.getByLabel('Kind of rule').selectOption({ label: relation });
      await page.getByLabel('Other plugin').fill(other);
      if (condition) await page.getByLabel('Condition').fill(condition);
      await button('Add').click();
    },

    dragAbove: (name, other) => plugin(name).dragTo(plugin(other), { targetPosition: { x: 200, y: 3 }, steps: 3 }),

    async expectBefore(earlier, later) {
      const gap = async () => {
        const names = await page.locator('.plugin-name').allTextContents();
        return names.includes(earlier) ? names.indexOf(later) - names.indexOf(earlier) : 0;
      };
      await expect.poll(gap).toBeGreaterThan(0);
    },

    async expectAccessible() {
      await expect(page.locator('main[aria-busy=true], .stale, .busy')).toHaveCount(0);
      const { violations } = await new AxeBuilder({ page }).analyze();
      const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    },
  };
}

/** Gives what went wrong: errors thrown or logged, and requests for what is not its own, which are stopped. */
export async function watchForFaults(page, isOwn) {
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.context().route(
    (url) => !isOwn(url),
    (route) => {
      faults.push(route.request().url());
      return route.abort();
    },
  );
  return faults;
}

/** Opens the site alone, and fails any test in which the page logs an error or reaches beyond its own folder. */
export const test = base.extend({
  /** The one to start from. Without it the site is as on a first visit. */
  example: ['A small load order', { option: true }],
  site: async ({ page, baseURL, example }, use) => {
    const faults = await watchForFaults(page, (url) => url.href.startsWith(baseURL));
    await page.goto('./');
    const site = siteOn(page);
    if (example) {
      await site.choose(example);
      await expect(site.order).toHaveCount(12);
    }
    await use(site);
    expect(faults).toEqual([]);
  },
});
