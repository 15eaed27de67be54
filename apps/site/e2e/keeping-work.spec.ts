import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect } from '@playwright/test';
import { PLUGINS_TXT, test, USERLIST } from './player.js';

const entry = (name, group) => `  - name: ${name}\n    group: ${group}\n`;
const OLD = `plugins:\n${entry('Wandering Bards.esp', 'Fixes')}`;

async function move(site) {
  await site.dragAbove('Sharper Swords.esp', 'Weapon Overhaul.esp');
  await expect(site.status).toContainText('1 move not applied yet');
  await site.expectBefore('Sharper Swords.esp', 'Weapon Overhaul.esp');
  await expect(site.status).not.toContainText('Saving');
}

test('a move and its rule wait for Apply, and Undo that takes back both', async ({ player, site }) => {
  player.write(USERLIST, OLD);
  const before = player.read(PLUGINS_TXT);
  await player.start();
  await move(site);
  await expect(site.status).not.toContainText('Userlist saved');
  await expect(site.plugin('Sharper Swords.esp')).toContainText('not applied yet');
  await expect(site.details).toContainText(/Loads before Weapon Overhaul\.esp\s*not applied yet/);
  await site.expectAccessible();
  expect(player.read(USERLIST)).toBe(OLD);
  const shown = await site.order.allTextContents();
  await site.button('Apply…').click();
  await expect(site.dialog).toContainText('Add: Weapon Overhaul.esp loads after Sharper Swords.esp');
  await site.button('Apply').click();
  await expect(site.status).toContainText('Userlist saved');
  await expect(site.troubles).toHaveCount(0);
  expect([player.order(), player.sorted()]).toEqual([shown, shown]);
  await site.button('Undo that').click();
  await expect(site.status).toContainText('earlier order again');
  await expect(site.troubles).toHaveCount(0);
  expect([player.read(PLUGINS_TXT), player.read(USERLIST)]).toEqual([before, OLD]);
});

test('a move outlasts a reload, which warns, and outside changes, until it is discarded', async ({
  player,
  site,
  page,
}) => {
  await player.start();
  await site.addRule('Travel Journal.esp', 'Loads after', 'Quiet Horses.esp');
  await expect(site.status).toContainText('That moved');
  await site.settle();
  await move(site);
  const warnings = [];
  page.on('dialog', (dialog) => warnings.push(dialog.type()) && dialog.accept());
  await page.reload();
  expect(warnings).toEqual(['beforeunload']);
  player.write(USERLIST, OLD);
  player.write(PLUGINS_TXT, player.read(PLUGINS_TXT).replace(/(\*Quick Inv.*\r\n)(.*\r\n)/, '$2$1'));
  await expect(site.plugin('Wandering Bards.esp')).toContainText('Fixes');
  await site.expectBefore('Sharper Swords.esp', 'Weapon Overhaul.esp');
  await site.button('Discard').click();
  await expect(site.order).toHaveText(player.sorted());
  await expect(site.status).not.toContainText('not applied');
  expect(player.read(USERLIST)).toBe(OLD);
});

test('Keep current order after a drag keeps what is on screen', async ({ player, site }) => {
  await player.start();
  await move(site);
  const shown = await site.order.allTextContents();
  await site.button('Keep current order…').click();
  await site.button('Write rules').click();
  await expect(site.status).toContainText('keeps your order');
  await site.apply();
  await expect(site.status).toContainText('Applied');
  expect([player.order(), player.sorted()]).toEqual([shown, shown]);
});

async function typeAtEnd({ player, site, page }, text) {
  player.write(USERLIST, OLD);
  await player.start();
  await site.button('YAML').click();
  await site.yaml.press('Control+End');
  await page.keyboard.insertText(text);
  await expect.poll(() => player.read(USERLIST)).toBe(OLD + text);
  await expect(site.status).toContainText('Userlist saved');
}

const MINE = entry('Quiet Horses.esp', 'Weather');
const THEIRS = OLD.replace('plugins:\n', `plugins:\n${entry('Mountain Herbs.esp', 'Fixes')}`);

for (const [choice, result] of [
  ['Keep mine', `${OLD}${MINE}# more`],
  ['Take theirs', THEIRS],
  ['Merge', `${THEIRS}${MINE}# more\n`],
]) {
  test(`typing goes on when an older copy is saved over it, until ${choice}`, async ({ player, site, page }) => {
    await typeAtEnd({ player, site, page }, MINE);
    player.write(USERLIST, THEIRS);
    await expect(site.banners).toContainText('not saved over it');
    await page.keyboard.type('# more');
    await expect(site.button('Apply…')).toBeDisabled();
    const backups = readdirSync(dirname(player.at(USERLIST))).filter((name) => name.endsWith('.bak'));
    expect(backups.map((name) => player.read(`${dirname(USERLIST)}/${name}`))).toContain(OLD + MINE);
    expect(player.read(USERLIST)).toBe(THEIRS);

    await site.button(choice).click();
    await expect(site.status).toContainText('Userlist saved');
    await expect.poll(() => player.read(USERLIST)).toBe(result);
    await expect(site.troubles).toHaveCount(0);
    await site.button('Undo').click();
    await expect.poll(() => player.read(USERLIST)).toBe(choice === 'Take theirs' ? `${OLD}${MINE}# more` : THEIRS);
  });
}

test('the caret stays in its rule while another program adds others around it', async ({ player, site, page }) => {
  await typeAtEnd({ player, site, page }, MINE.trimEnd());
  const around = (mine) => `${THEIRS}${mine}\n${entry('Campfire Cooking.esp', 'Weather')}`;
  player.write(USERLIST, around(MINE.trimEnd()));
  await expect(site.status).toContainText('changed outside this page');
  await expect(site.troubles).toHaveCount(0);
  await page.keyboard.type(' # here');
  await expect.poll(() => player.read(USERLIST)).toBe(around(`${MINE.trimEnd()} # here`));
});

test('an outside change is one more step, and the text that it replaced is kept', async ({ player, site, page }) => {
  await player.start();
  await site.addRule('Travel Journal.esp', 'Loads after', 'Quiet Horses.esp');
  await expect(site.status).toContainText('Userlist saved');
  const mine = player.read(USERLIST);
  player.write(USERLIST, OLD);
  await expect(site.plugin('Wandering Bards.esp')).toContainText('Fixes');
  await expect(site.button('Keep mine')).toBeVisible();
  await site.button('Undo').click();
  await expect.poll(() => player.read(USERLIST)).toBe(mine);
  await expect(site.troubles).toHaveCount(0);

  await page.goto((await player.serve()).address);
  await site.menu('Earlier userlists');
  await site.dialog.getByRole('listitem').filter({ hasText: 'Found in the file' }).getByRole('button').click();
  await expect.poll(() => player.read(USERLIST)).toBe(OLD);
});

test("an edit made before another program's change is noticed does not overwrite it", async ({
  player,
  site,
  page,
}) => {
  await player.start();
  await page.route('**/api/poll', (route) => route.fulfill({ json: {} }));
  player.write(USERLIST, OLD);
  await site.addRule('Mountain Herbs.esp', 'Loads after', 'Quiet Horses.esp');
  await expect(site.banners).toContainText('not saved over it');
  expect(player.read(USERLIST)).toBe(OLD);
  await site.button('Merge').click();
  await expect.poll(() => player.read(USERLIST)).toMatch(/Wandering Bards.*Quiet Horses/s);
});
