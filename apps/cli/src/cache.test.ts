import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createUser } from './testing/user.js';

const CACHE = '.cache/loadstone/metadata';
const listWith = (late) => `groups: [{ name: L, after: default }]\nplugins: [{ name: ${late}, group: L }]\n`;

function setUp(files = {}) {
  const user = createUser({ 'm.yaml': listWith('A.esp'), 'p.txt': 'A.esp\nB.esp\n', ...files });
  const sort = (...flags) => user.cli(['sort', '--masterlist', '~/m.yaml', '--plugins', '~/p.txt', ...flags]);
  return { ...user, sort, entries: () => fs.readdirSync(user.at(CACHE)).map((name) => user.at(`${CACHE}/${name}`)) };
}

test('a cached run reuses its entry, and prints the same order and warnings as one without', async () => {
  const { sort, at, entries } = setUp();
  const uncached = await sort('--no-cache');
  expect(uncached.stderr).toContain('loot-incompatible');
  expect(fs.existsSync(at(CACHE))).toBe(false);

  expect(await sort()).toEqual(uncached);
  fs.utimesSync(entries()[0], 1, 1);
  expect(await sort()).toEqual(uncached);
  expect(entries().map((entry) => fs.statSync(entry).mtimeMs)).toEqual([1000]);
});

test('a changed masterlist of the same size is read anew', async () => {
  const { sort, write } = setUp();
  expect((await sort()).stdout).toBe('B.esp\nA.esp\n');
  write({ 'm.yaml': listWith('B.esp') });
  expect((await sort()).stdout).toBe('A.esp\nB.esp\n');
});

test.each([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, -9)],
  ['altered but still JSON', (text) => text.replace('A.esp', 'B.esp')],
])('an entry that was %s changes nothing', async (_, damage) => {
  const { sort, entries } = setUp();
  const expected = await sort();
  fs.writeFileSync(entries()[0], damage(fs.readFileSync(entries()[0], 'latin1')), 'latin1');
  expect(await sort()).toEqual(expected);
});

test('a cache that cannot be written changes nothing', async () => {
  const { sort } = setUp({ '.cache': 'a file in the way' });
  expect(await sort()).toEqual(await sort('--no-cache'));
});

test('only a large userlist is cached', async () => {
  const { sort, entries } = setUp({ 'small.yaml': '{}', 'large.yaml': `{} #${'-'.repeat(40_000)}` });
  await sort('--userlist', '~/small.yaml', '--userlist', '~/large.yaml');
  expect(entries()).toHaveLength(2);
});
