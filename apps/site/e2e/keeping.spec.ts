import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { FILES, test } from './site.js';

const savedBy = (release) =>
  JSON.parse(readFileSync(new URL(`fixtures/saved-work-${release}.json`, import.meta.url), 'utf8'));

/** Writes as a tab of an earlier release does. */
const saveAsOldTab = (page, work) =>
  page.evaluate(async (value) => {
    const database = await new Promise((resolve) => {
      indexedDB.open('loadstone').onsuccess = ({ target }) => resolve(target.result);
    });
    const transaction = database.transaction('site', 'readwrite');
    transaction.objectStore('site').put(value, 'work');
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  }, work);

const fillStorage = () => {
  window.putForReal = IDBObjectStore.prototype.put;
  IDBObjectStore.prototype.put = () => {
    throw new DOMException('The storage is full.', 'QuotaExceededError');
  };
};
const blockStorage = () => {
  for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException('Access is denied.', 'SecurityError');
      },
    });
};

for (const release of ['0.1.0', '0.2.0']) {
  test(`work saved by ${release} opens whole, with its history, and again after that`, async ({ site, page }) => {
    const saved = savedBy(release);
    await saveAsOldTab(page, saved);
    for (let visit = 0; visit < 2; visit++) {
      await page.reload();
      await expect(site.order).toHaveText(['B.esp', 'C.esp', 'Café.esp']);
    }
    await expect(site.banners).not.toContainText('older version');
    expect((await site.userlist()).toString('utf16le')).toBe(`\uFEFF${saved.history.present.userlist.text}`);
    await site.button('Open files').click();
    await expect(site.dialog.getByRole('combobox', { name: /^Game/ })).toHaveValue('skyrimse');
    await site.button('Done').click();

    await site.show('Groups');
    await site.button('Redo').click();
    await expect(site.group('Undone')).toBeVisible();
    await expect(site.status).toContainText('Saved in this browser');
    for (let step = 0; step <= saved.history.past.length; step++) await site.button('Undo').click();
    await expect(site.group('Lanterns')).toBeVisible();
  });
}

test("an earlier release's work opens even when the storage is too full to move it", async ({ site, page }) => {
  await saveAsOldTab(page, savedBy('0.2.0'));
  await page.addInitScript(fillStorage);
  for (let visit = 0; visit < 2; visit++) {
    await page.reload();
    await expect(site.order).toHaveText(['B.esp', 'C.esp', 'Café.esp']);
  }
});

test("a tab of the first release does not overwrite today's work, and its own is offered", async ({ site, page }) => {
  await site.open(FILES);
  await expect(site.status).toContainText('Saved in this browser');
  await saveAsOldTab(page, savedBy('0.1.0'));
  await page.reload();
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);
  await site.button('Open that work').click();
  await expect(site.order).toHaveText(['B.esp', 'C.esp', 'Café.esp']);
  await expect(site.status).toContainText('Saved in this browser');
  await page.reload();
  await site.button('Undo').click();
  await expect(site.order).toHaveText(['B.esp', 'A.esp']);
  await expect(site.banners).not.toContainText('older version');
});

for (const [state, spoil] of Object.entries({ full: fillStorage, blocked: blockStorage })) {
  test(`with storage ${state}, the user's own files download, and a reload asks`, async ({ site, page }) => {
    await page.addInitScript(spoil);
    await page.reload();
    await site.open({ 'masterlist.yaml': FILES['masterlist.yaml'] });
    await expect(site.status).toContainText('Not saved');
    await site.choose('A cycle');
    await expect(site.button('Download my userlist')).toHaveCount(0);
    const file = await site.download(() => site.button('Download my masterlist').click());
    expect(String(file)).toBe(FILES['masterlist.yaml']);

    const asked = page.waitForEvent('dialog');
    await page.evaluate(() => void setTimeout(() => location.reload()));
    expect((await asked).type()).toBe('beforeunload');
    await (await asked).dismiss();
    if (state === 'blocked') return;
    await page.evaluate(() => {
      IDBObjectStore.prototype.put = window.putForReal;
    });
    await site.button('Try again').click();
    await site.button('Back to my files').click();
    await expect(site.status).toContainText('Saved in this browser');
  });
}

test("an edited example's rules stay out of the user's files", async ({ site }) => {
  await site.addRule('Better Roads.esp', 'Loads after', 'Sharper Swords.esp');
  await expect(site.status).toContainText('Added a rule');
  await site.open({ 'masterlist.yaml': FILES['masterlist.yaml'], 'plugins.txt': FILES['plugins.txt'] });
  await expect(site.order).toHaveText(['A.esp', 'B.esp']);
  expect(String(await site.userlist())).toBe('');
});

test('a copy of the masterlist outlasts a reload, undoes far, takes no moves, and is discarded', async ({
  site,
  page,
}) => {
  test.slow();
  const masterlist = `${FILES['masterlist.yaml']}${'# A line of the kind that makes a real masterlist so long.\n'.repeat(20_000)}`;
  const plugins = ['A.esp', 'B.esp'].map((name) => ({ name }));
  await site.open({ 'masterlist.yaml': masterlist, 'snapshot.json': JSON.stringify({ plugins }) });
  await site.menu('Edit a copy of the masterlist');
  await site.dragAbove('B.esp', 'A.esp');
  await expect(page.getByRole('alert')).toContainText('cannot be held by the masterlist');

  await site.show('Groups');
  for (let n = 0; n < 18; n++) await site.addGroup(`G${n}`);
  await expect(site.status).toContainText('Saved in this browser');
  await page.reload();
  await expect(site.banners).toContainText('Edits go to a copy of the masterlist');
  await site.addGroup('Later');
  const copy = () => site.download(() => site.button('Download the masterlist').click());
  expect(String(await copy())).toContain('Later');
  expect(String(await site.userlist())).toBe('');

  await site.button('Discard the copy').click();
  await expect(page.locator('.group-name')).toHaveText(['default', 'Late']);
  await site.button('Undo that').click();
  await expect(site.group('Later')).toBeVisible();
  for (let n = 0; n < 18; n++) await site.button('Undo').click();
  await expect(page.locator('.group-name')).toHaveCount(3);
});
