// Runs the built script on Windows' Node, since the packaged program cannot be stopped in the middle of a write.
import fs from 'node:fs';
import { editTogether } from '@loadstone/testing/edit-together';
import { createInstall, createSandbox } from '@loadstone/testing/sandbox';
import { findLeftovers, SIGNALLER } from '@loadstone/testing/stop-at-step';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { windowsNode } from '../../apps/cli/packaging/node-binaries.mjs';
import { inApp } from '../../apps/cli/packaging/paths.mjs';
import { startWine } from '../../apps/cli/packaging/wine.mjs';

const FILES = ['--masterlist', 'm.yaml', '--userlist', 'u.yaml'];
const METADATA = { 'm.yaml': 'plugins: []\n', 'u.yaml': 'plugins: []\n' };
const add = (name) => ['rules', 'add', name, '--after', 'A.esp', ...FILES];

let wine: Awaited<ReturnType<typeof startWine>>;
let node: string;
beforeAll(async () => {
  node = windowsNode();
  wine = await startWine();
});
afterAll(() => wine?.close());

function run(cwd, args, signal?) {
  const preload = signal ? ['--require', SIGNALLER] : [];
  return wine.start(node, [...preload, inApp('dist/loadstone.js'), ...args], { cwd, env: signal }).ended;
}

test('six processes that edit one userlist for a dozen rounds lose no edit', async () => {
  const { root, read } = createSandbox(METADATA);
  const { saved, lost } = await editTogether(
    async (args) => (await run(root, [...args, ...FILES])).status,
    () => read('u.yaml'),
  );
  expect([lost, findLeftovers(root)]).toEqual([[], []]);
  // On a busy machine, one may give up waiting and say so.
  expect(saved).toBeGreaterThan(60);
});

test.each([
  ['symbolic link', fs.symlinkSync],
  ['hard link', fs.linkSync],
])('a read-only userlist is written through a %s, and stays read-only', async (_, link) => {
  const { root, at, read } = createSandbox({ 'm.yaml': 'plugins: []\n', 'real/u.yaml': 'plugins: []\n' });
  link(at('real/u.yaml'), at('u.yaml'));
  fs.chmodSync(at('u.yaml'), 0o444);
  const { status, stderr } = await run(root, add('X.esp'));
  expect([status, stderr]).toEqual([0, expect.stringContaining('read-only')]);
  expect([read('real/u.yaml'), read('u.yaml')]).toEqual(Array(2).fill(expect.stringContaining('X.esp')));
  expect(fs.statSync(at('u.yaml')).mode & 0o222).toBe(0);
});

test('a first userlist is made, also at the end of a symbolic link', async () => {
  const { root, at, read } = createSandbox({ 'm.yaml': 'plugins: []\n' });
  expect(await run(root, add('X.esp'))).toMatchObject({ status: 0 });
  fs.rmSync(at('u.yaml'));
  fs.symlinkSync(at('real.yaml'), at('u.yaml'));
  expect(await run(root, add('Y.esp'))).toMatchObject({ status: 0 });
  expect([read('real.yaml'), findLeftovers(root)]).toEqual([expect.stringContaining('Y.esp'), []]);
});

test('a killed apply blocks nobody, is reported, and is mended by undo', async () => {
  const { root, open } = createInstall(
    'oblivion',
    { 'C.esp': {}, 'B.esp': {}, 'A.esp': {} },
    { 'm.yaml': 'plugins: [{ name: B.esp, after: [A.esp] }, { name: C.esp, after: [B.esp] }]' },
  );
  const sort = ['sort', '--game', 'oblivion', '--game-path', 'game', '--local-path', 'local', '--masterlist', 'm.yaml'];
  await run(root, [...sort, '--apply'], { SIGNAL: 'SIGKILL', CALL: 'utimesSync', ENDING: '.esp', COUNT: '2' });
  expect((await run(root, sort)).stderr).toMatch(/interrupted-write.*cut short/);
  expect(await run(root, ['undo'])).toMatchObject({ status: 0 });
  expect(open().install.plugins.map(({ name }) => name)).toEqual(['C.esp', 'B.esp', 'A.esp']);
  expect([(await run(root, sort)).stderr.includes('interrupted-write'), findLeftovers(root)]).toEqual([false, []]);
});
