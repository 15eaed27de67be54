import { createPlayer } from '@loadstone/testing/player';
import { expect, test } from 'vitest';

test('a move is not written over an order that was applied after it was planned', async () => {
  const { addSteamGame, addGame, open, read } = createPlayer();
  const list = addSteamGame('skyrimse', '*B.esp\r\n*A.esp\r\n*C.esp\r\n');
  addGame('skyrimse', '.local/share/Steam/steamapps/common/skyrimse', ['C.esp']);
  const setup = await open({ game: 'skyrimse' });
  const [first, second] = ['A.esp', 'C.esp'].map((name) =>
    setup.plan({ kind: 'move', plugins: [name], before: 'B.esp' }),
  );
  expect(setup.commit(first)).toMatchObject({ ok: true, written: true });
  expect(setup.commit(second)).toMatchObject({ ok: false, written: false, isStale: true });
  expect(read(list)).toBe('*A.esp\r\n*B.esp\r\n*C.esp\r\n');
});

test.each(['freeze', 'keep'])('%s goes by the order that another program has saved since it was read', async (kind) => {
  const { addSteamGame, open, write } = createPlayer();
  const list = addSteamGame('skyrimse', '*B.esp\r\n*A.esp\r\n');
  const setup = await open({ game: 'skyrimse' });
  const plan = setup.plan({ kind });
  write({ [list]: '*A.esp\r\n*B.esp\r\n' });
  expect(setup.commit(plan)).toMatchObject({ ok: false, written: false, isStale: true });
  const { committed, curation, kept } = setup.edit({ kind });
  expect([committed.ok, curation?.frozen ?? kept.order]).toEqual([true, ['Skyrim.esm', 'A.esp', 'B.esp']]);
});

test('a move that needs no rule is not written against one that was saved after it was planned', async () => {
  const { addSteamGame, open, read, write, at } = createPlayer();
  const list = addSteamGame('skyrimse', '*B.esp\r\n*A.esp\r\n');
  write({ 'u.yaml': 'plugins: []' });
  const setup = await open({ game: 'skyrimse', userlists: [at('u.yaml')] });
  const plan = setup.plan({ kind: 'move', plugins: ['A.esp'], before: 'B.esp' });
  expect(plan.text).toBe(plan.before);
  write({ 'u.yaml': 'plugins: [{ name: A.esp, after: [B.esp] }]' });
  expect(setup.commit(plan)).toMatchObject({ ok: false, written: false, isStale: true });
  expect(read(list)).toBe('*B.esp\r\n*A.esp\r\n');
});
