import { createInstall } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { openSetup } from './open-setup.js';

async function openPlayer() {
  const install = createInstall(
    'skyrimse',
    { 'Skyrim.esm': { master: true }, 'Inn.esp': {}, 'Road.esp': {} },
    {
      'local/Plugins.txt': '*Inn.esp\r\n*Road.esp\r\n',
      'masterlist.yaml': 'plugins: [{ name: Inn.esp, after: [Road.esp] }]',
      'userlist.yaml': '{}',
    },
  );
  const { at, machine } = install;
  const files = { masterlist: at('masterlist.yaml'), userlists: [at('userlist.yaml')] };
  const { setup } = await openSetup({
    game: 'skyrimse',
    gamePath: at('game'),
    localPath: at('local'),
    ...files,
    machine,
  });
  return { ...install, setup };
}

test('a freeze is obeyed once it is committed, and no longer once another program empties the file', async () => {
  const { setup, write } = await openPlayer();
  const plan = setup.plan({ kind: 'freeze' });
  expect(setup.sort().moves).toHaveLength(1);
  expect(setup.commit(plan)).toMatchObject({ ok: true, written: true });
  expect(setup.sort().moves).toEqual([]);
  write({ 'loadstone.yaml': 'frozen: []' });
  expect(setup.sort().moves).toHaveLength(1);
});

test('a plan does not overwrite what another program has written since', async () => {
  const { setup, write, read } = await openPlayer();
  const freezing = setup.plan({ kind: 'freeze' });
  write({ 'loadstone.yaml': 'frozen: [Inn.esp, Road.esp]\n' });
  expect(setup.commit(freezing)).toMatchObject({ ok: false, isStale: true });

  const moving = setup.plan({ kind: 'move', plugins: ['Road.esp'], before: 'Inn.esp' });
  const theirs = 'frozen: [Inn.esp, Road.esp] # mine\n';
  write({ 'loadstone.yaml': theirs });
  expect(setup.commit(moving)).toMatchObject({ ok: false, isStale: true });
  expect([read('loadstone.yaml'), read('local/Plugins.txt')]).toEqual([theirs, '*Inn.esp\r\n*Road.esp\r\n']);
});
