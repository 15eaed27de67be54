import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { findGame } from '@loadstone/model';
import { createChangingInstall } from '@loadstone/testing/changing-install';
import { expect, test, vi } from 'vitest';
import { createUser } from './testing/user.js';

const CACHE = '.cache/loadstone/plugins';
/** Longer than a file takes to become old enough for the cache. */
const SETTLED_MS = 60;

function setUp(id, seed) {
  const user = createUser();
  const game = findGame(id);
  const { masterlist, change } = createChangingInstall(game, user.at(`game/${game.dataFolder}`), seed);
  user.write({ 'm.yaml': masterlist, 'game/Morrowind.ini': '[Game Files]\n' });
  const inputs = ['--game', id, '--game-path', '~/game', '--local-path', '~/local', '--masterlist', '~/m.yaml'];
  const run = async (...args) => {
    const { ms: _, ...printed } = await user.json([...args, ...inputs]);
    return printed;
  };
  // A snapshot holds every shared record and asset, so it shows a stale one that leaves the order as it is.
  const answers = async (...flags) => ({
    sort: await run('sort', ...flags),
    check: await run('check', ...flags),
    snapshot: (await user.cli(['snapshot', ...inputs, ...flags])).stdout,
  });
  return { ...user, change, run, answers };
}

test.each([
  ['skyrimse', 1],
  ['fallout4', 2],
  ['starfield', 3],
  ['oblivion', 4],
  ['morrowind', 5],
])(
  'in %s, whatever changes on disk, the answers are those of --no-cache',
  async (id, seed) => {
    const { change, run, answers, at } = setUp(id, seed);
    const done = [];
    const snapshots = new Set();
    for (let step = 0; step < 30; step++) {
      if (step % 4 !== 3) await setTimeout(SETTLED_MS);
      const expected = await answers('--no-cache');
      expect(await answers(), done.join(', ')).toEqual(expected);
      snapshots.add(expected.snapshot);
      if (step % 7 === 6) done.push(`apply: ${(await run('sort', '--apply', '--force')).status}`);
      if (step % 14 === 13) done.push(`undo: ${(await run('undo')).status}`);
      done.push(change());
    }
    expect(snapshots.size).toBeGreaterThan(15);
    expect(fs.readdirSync(at(CACHE))).toHaveLength(1);
  },
  120_000,
);

test('after applying and undoing by file times, a sort reads no plugin', async () => {
  const { run, write } = setUp('oblivion', 4);
  write({ 'm.yaml': 'plugins: [{ name: A.esp, after: [F.esp] }]' });
  await setTimeout(SETTLED_MS);
  for (const args of [['sort', '--apply'], ['undo']]) {
    expect(await run(...args)).toMatchObject({ status: 0, backup: expect.any(String) });
    const read = vi.spyOn(fs, 'readSync');
    await run('sort');
    // Only plugins and archives are read at a position.
    expect(read.mock.calls.filter((call) => typeof call[4] === 'number' && call[4] >= 0)).toEqual([]);
    await run('sort', '--no-cache');
    expect(read.mock.calls.filter((call) => call[4] === 0)).not.toEqual([]);
    read.mockRestore();
  }
});

test('--no-cache stores nothing about plugins', async () => {
  const { answers, at } = setUp('skyrimse', 1);
  await setTimeout(SETTLED_MS);
  await answers('--no-cache');
  expect(fs.existsSync(at(CACHE))).toBe(false);
});
