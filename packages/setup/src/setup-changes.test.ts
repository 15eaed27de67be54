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
