import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createUser } from '../testing/user.js';

const INSTALL = ['--game', 'skyrimse', '--game-path', '~/game', '--local-path', '~/local'];
const listOf = (letters) => [...letters].map((letter) => `*${letter}.esp\r\n`).join('');

/** The order was ABC, then BAC, then BCA. */
async function setUp() {
  const plugins = { 'Skyrim.esm': { master: true }, 'A.esp': {}, 'B.esp': {}, 'C.esp': {} };
  const user = createUser({ 'local/Plugins.txt': listOf('ABC') }, plugins);
  for (const other of ['B.esp', 'C.esp']) {
    user.write({ 'm.yaml': `plugins: [{ name: A.esp, after: [${other}] }]` });
    await user.json(['sort', '--apply', '--masterlist', '~/m.yaml', ...INSTALL]);
  }
  return { ...user, numbers: async () => (await user.json(['backups'])).backups.map(({ number }) => number) };
}

test('any backup can be restored, and undo takes that back', async () => {
  const { cli, numbers, read } = await setUp();
  expect(await numbers()).toEqual([2, 1]);
  expect(await cli(['backups', 'restore', '1'])).toMatchObject({ status: 0 });
  expect(read('local/Plugins.txt')).toBe(listOf('ABC'));
  await cli(['undo']);
  expect(read('local/Plugins.txt')).toBe(listOf('BCA'));
  expect(await cli(['backups', 'restore', '9'])).toMatchObject({ status: 1 });
  expect(await cli(['backups', 'restore', 'one'])).toMatchObject({ status: 2 });
});

test('pruning keeps the newest, and a dry run all', async () => {
  const { json, numbers } = await setUp();
  expect(await json(['backups', 'prune', '--keep', '1', '--dry-run'])).toMatchObject({ removed: [{ number: 1 }] });
  expect(await numbers()).toEqual([2, 1]);
  await json(['backups', 'prune', '--keep', '1']);
  expect(await numbers()).toEqual([2]);
});

test('an order that cannot be written is failed I/O', async () => {
  const { json, write } = await setUp();
  write({ 'm.yaml': 'plugins: [{ name: B.esp, after: [A.esp] }]' });
  const rename = vi.spyOn(fs, 'renameSync').mockImplementation(() => {
    throw Object.assign(new Error('full'), { code: 'ENOSPC', syscall: 'rename' });
  });
  onTestFinished(() => rename.mockRestore());
  const result = await json(['sort', '--apply', '--masterlist', '~/m.yaml', ...INSTALL]);
  expect(result).toMatchObject({ status: 2, codes: ['io'], applied: false, inForce: 'old' });
});

test('a refusal says which order is in force, and how to go ahead', async () => {
  const { cli } = await setUp();
  const sort = ['sort', '--apply', ...INSTALL, '--my-games-path', '~/typo'];
  expect(await cli(sort)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--force.*old one is still in force/s),
  });
  expect(await cli([...sort, '--force'])).toMatchObject({ status: 0 });
});
