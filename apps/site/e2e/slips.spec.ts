import { expect } from '@playwright/test';
import { test as testServed } from './player.js';
import { FILES, siteOn, test } from './site.js';

const paste = (page, text) =>
  page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);

test('without a masterlist Problems says so, and without any rules no order is copied', async ({ site, page }) => {
  await site.open({ 'plugins.txt': FILES['plugins.txt'] });
  await site.show('Problems');
  await expect(site.problems).toContainText('There is no masterlist');
  await expect(page.getByText('No errors and no warnings')).toHaveCount(0);
  await site.button('More').click();
  await expect(site.button('Download the userlist')).toBeVisible();
  await expect(site.button('Copy the sorted order')).toHaveCount(0);
});

test('a pasted sentence or a readme replaces the load order only after asking', async ({ site, page }) => {
  await site.open(FILES);
  const readme =
    'Thank you for downloading.\n\nLoad them in this order:\n\nInn.esp\nInn Patch.esp\nRoad.esp\n\nHave fun.\n';
  for (const give of [() => paste(page, 'Have you tried Inn.esp'), () => site.drop({ 'readme.txt': readme })]) {
    await give();
    await expect(site.dialog).toContainText('may not be a load order');
    await site.button('Keep what is open').click();
    await expect(site.order).toHaveText(['B.esp', 'A.esp']);
  }
  await paste(page, 'C.esp\nD.esp\nE.esp\n');
  await expect(site.dialog).toContainText('3 plugins: C.esp, D.esp, E.esp');
  await site.button('Replace it').click();
  await expect(site.order).toHaveText(['C.esp', 'D.esp', 'E.esp']);
});

for (const [name, text] of Object.entries({
  'userlist.yaml': 'plugins\n  - name A.esp\n    group: Late\n',
  'my rules.yaml': 'plugins:\n  - name: A.esp\n   group: [Late\n',
})) {
  test(`a malformed "${name}" opens, and is mended in the page`, async ({ site, page }) => {
    await site.open({ 'masterlist.yaml': FILES['masterlist.yaml'], 'plugins.txt': FILES['plugins.txt'], [name]: text });
    await expect(page.getByRole('main')).toContainText('No order until');
    await site.button('YAML').click();
    await expect(site.yaml).toContainText('A.esp');
    await site.yaml.fill(FILES['userlist.yaml']);
    await expect(site.order).toHaveText(['B.esp', 'A.esp']);
  });
}

test('what one plugin lacks is told once, with advice', async ({ site }) => {
  const req = "[{ name: Menu.esp, display: '[Menus](https://example.org)' }, X.esp, Y.esp]";
  await site.open({
    'masterlist.yaml': `plugins: [{ name: A.esp, req: ${req} }]`,
    'snapshot.json': JSON.stringify({ plugins: [{ name: 'A.esp', masters: ['Menu.esp'] }] }),
  });
  await site.show('Problems');
  await expect(site.problems).toHaveText([/Menus, X\.esp and Y\.esp are missing.*Install them/s]);
});

test('a misspelt plugin is not assigned, and the right one is offered', async ({ site, page }) => {
  await site.show('Groups');
  await site.group('Lanterns').click();
  await site.details.getByLabel('Plugin to assign').fill('Beter Roads.esp');
  await site.button('Assign').click();
  await expect(page.getByRole('alert')).toContainText('Beter Roads.esp is not in the load order');
  await site.button('Assign Better Roads.esp').click();
  await expect(site.group('Lanterns')).toHaveAccessibleName(/2 plugins/);
});

test('long links never run along one another', async ({ site, page }) => {
  const chain = Array.from({ length: 20 }, (_, n) => ({ name: `G${n}`, after: [n ? `G${n - 1}` : 'default'] }));
  const own = [1, 2, 3].map((n) => ({ name: `G${20 - n}`, after: [`G${n}`] }));
  await site.open({
    'masterlist.yaml': JSON.stringify({ groups: chain }),
    'userlist.yaml': JSON.stringify({ groups: own }),
  });
  await site.show('Groups');
  const links = page.locator('.react-flow__edge .link.user .react-flow__edge-path');
  await expect(links).toHaveCount(3);
  const shared = await links.evaluateAll((paths) => {
    const points = paths.map((path) =>
      Array.from({ length: path.getTotalLength() / 4 }, (_, n) => path.getPointAtLength(4 * n)),
    );
    const isNear = (a) => (b) => Math.hypot(a.x - b.x, a.y - b.y) < 4;
    return points.map(
      (own) => own.filter((a) => points.some((other) => other !== own && other.some(isNear(a)))).length,
    );
  });
  // A crossing shares a few points.
  expect(Math.max(...shared)).toBeLessThan(10);
});

test('a typed description outlasts Esc, and saving it leaves the zoom alone', async ({ site, page }) => {
  await site.show('Groups');
  await site.group('Lanterns').click();
  const zoom = () =>
    page.locator('.react-flow__viewport').evaluate((view) => /scale\((.*)\)/.exec(view.style.transform)[1]);
  const fitted = await zoom();
  await site.button('Zoom out').click();
  await expect.poll(zoom).not.toBe(fitted);
  const chosen = await zoom();

  await site.button('Describe').click();
  await site.dialog.getByRole('textbox').fill('Long thought about');
  for (let press = 0; press < 3; press++) await page.keyboard.press('Escape');
  await expect(site.dialog.getByRole('textbox')).toHaveValue('Long thought about');
  await site.button('Save').click();
  await expect(site.details).toContainText('Long thought about');
  await page.setViewportSize({ width: 1366, height: 600 });
  await site.settle();
  expect(await zoom()).toBe(chosen);
  await site.button('Describe').click();
  await page.keyboard.press('Escape');
  await expect(site.dialog).toHaveCount(0);
});

test('Ctrl+Z takes back a rule that was just typed in', async ({ site, page }) => {
  await site.plugin('Better Roads.esp').click();
  await page.getByLabel('Other plugin').pressSequentially('Sharper Swords.esp\n');
  await site.expectBefore('Sharper Swords.esp', 'Better Roads.esp');
  await page.keyboard.press('Control+z');
  await site.expectBefore('Better Roads.esp', 'Sharper Swords.esp');
});

test('a view that failed to load recovers', async ({ page }) => {
  const site = siteOn(page);
  await site.visit('./');
  await page.route('**/groups-view-*', (route) => route.abort());
  await site.show('Groups');
  await expect(page.getByRole('alert')).toContainText('could not be loaded');
  await page.unroute('**/groups-view-*');
  await site.button('Try again').click();
  await expect(site.group('default')).toBeVisible();
});

testServed("a served page's copy of the masterlist outlasts a reload", async ({ player, site, page }) => {
  await player.start();
  await site.menu('Edit a copy of the masterlist');
  await site.addRule('Mountain Herbs.esp', 'Loads after', 'Quiet Horses.esp');
  await site.expectBefore('Quiet Horses.esp', 'Mountain Herbs.esp');
  page.once('dialog', (dialog) => dialog.accept());
  await page.reload();
  await expect(site.banners).toContainText('Edits go to a copy of the masterlist');
  await site.expectBefore('Quiet Horses.esp', 'Mountain Herbs.esp');
  await site.button('Discard the copy').click();
  await site.expectBefore('Mountain Herbs.esp', 'Quiet Horses.esp');
});
