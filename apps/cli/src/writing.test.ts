// What only real processes show: signals, and locks between processes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { editTogether } from '@loadstone/testing/edit-together';
import { createInstall, createSandbox } from '@loadstone/testing/sandbox';
import { findLeftovers, SIGNALLER } from '@loadstone/testing/stop-at-step';
import { expect, test } from 'vitest';
import { useBuiltProgram } from './testing/built-program.js';

const built = useBuiltProgram();
const FILES = ['--masterlist', 'm.yaml', '--userlist', 'u.yaml'];

function start(root, args, signal?) {
  const env = { HOME: join(root, 'home'), ...signal };
  const preload = signal ? ['--require', SIGNALLER] : [];
  return spawn(process.execPath, [...preload, built('loadstone.js'), ...args], { cwd: root, env, stdio: 'ignore' });
}
const run = async (root, args, signal?) => (await once(start(root, args, signal), 'exit'))[0];

test('six processes that edit one userlist for a dozen rounds lose no edit', { timeout: 300_000 }, async () => {
  const { root, read } = createSandbox({ 'm.yaml': 'plugins: []\n', 'u.yaml': 'plugins: []\n' });
  const outcome = await editTogether(
    (args) => run(root, [...args, ...FILES]),
    () => read('u.yaml'),
  );
  expect([outcome, findLeftovers(root)]).toEqual([{ saved: 72, lost: [] }, []]);
});

test('an edit waits for a process that is writing, and goes ahead once that is killed', async () => {
  const { root, read } = createSandbox({ 'm.yaml': 'plugins: []\n', 'u.yaml': 'plugins: []\n' });
  const add = (name) => ['rules', 'add', name, '--after', 'A.esp', ...FILES];
  const first = start(root, add('X.esp'), { SIGNAL: 'SIGSTOP', CALL: 'renameSync', ENDING: '.bak' });
  await expect.poll(() => findLeftovers(root).length, { timeout: 30_000 }).toBe(2);
  const second = run(root, add('Y.esp'));
  const pause = new Promise((resolve) => setTimeout(resolve, 1500, 'waiting'));
  const meanwhile = await Promise.race([second, pause]);
  first.kill('SIGKILL');
  expect([meanwhile, await second, findLeftovers(root)]).toEqual(['waiting', 0, []]);
  expect(read('u.yaml')).toContain('Y.esp');
});

test.each([
  ['SIGINT', 'A.esp B.esp C.esp'],
  ['SIGTERM', 'A.esp B.esp C.esp'],
  ['SIGHUP', 'A.esp B.esp C.esp'],
  ['SIGKILL', 'C.esp B.esp A.esp'],
])('%s while times are written leaves %s, after an undo if that is needed', async (SIGNAL, expected) => {
  const { root, open } = createInstall(
    'oblivion',
    { 'C.esp': {}, 'B.esp': {}, 'A.esp': {} },
    { 'm.yaml': 'plugins: [{ name: B.esp, after: [A.esp] }, { name: C.esp, after: [B.esp] }]' },
  );
  const apply = [
    'sort',
    '--apply',
    '--game',
    'oblivion',
    '--game-path',
    'game',
    '--local-path',
    'local',
    '--masterlist',
    'm.yaml',
  ];
  await run(root, apply, { SIGNAL, CALL: 'utimesSync', ENDING: '.esp', COUNT: '2' });
  if (SIGNAL === 'SIGKILL') {
    expect(await run(root, apply)).not.toBe(0);
    expect(await run(root, ['undo'])).toBe(0);
  }
  const names = open().install.plugins.map(({ name }) => name);
  expect([names.join(' '), findLeftovers(root)]).toEqual([expected, []]);
});
